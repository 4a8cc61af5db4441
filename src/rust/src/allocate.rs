//! Allocating R's vectors without letting R's error jump over Rust's frames,
//! which would leak all that they own.

use std::ffi::c_void;

use extendr_api::{prelude::*, rtype_to_sxp, SEXP};

/// Catching an error costs R some microseconds, which a short vector is not worth.
const LONG: usize = 1 << 14;

// extendr's `catch_r_error` panics inside a C callback, which ends the process.
#[allow(improper_ctypes, reason = "a SEXP is a plain pointer")]
extern "C" {
    fn Rf_allocVector(kind: u32, length: isize) -> SEXP;
    fn R_tryCatchError(
        body: extern "C" fn(*mut c_void) -> SEXP,
        body_data: *mut c_void,
        handler: extern "C" fn(SEXP, *mut c_void) -> SEXP,
        handler_data: *mut c_void,
    ) -> SEXP;
}

struct Request {
    kind: u32,
    length: isize,
    has_failed: bool,
}

/// A vector that is yet to be filled. If R has no room, this panics: that frees
/// what the callers own, and extendr then raises the message as an R error.
pub fn allocate(kind: Rtype, length: usize) -> Robj {
    let kind = rtype_to_sxp(kind);
    if length < LONG {
        return Robj::alloc_vector(kind, length);
    }
    let mut request = Request { kind: kind as u32, length: length as isize, has_failed: false };
    let data = (&raw mut request).cast();
    // SAFETY: this is R's thread, and `request` outlives the call. R's error jumps
    // only out of `attempt`, which owns nothing.
    let vector = unsafe { Robj::from_sexp(R_tryCatchError(attempt, data, note_failure, data)) };
    assert!(
        !request.has_failed,
        "R cannot allocate a vector of {length} values. Free some memory."
    );
    vector
}

extern "C" fn attempt(request: *mut c_void) -> SEXP {
    // SAFETY: `allocate` passes its `Request`.
    unsafe {
        let request = &*request.cast::<Request>();
        Rf_allocVector(request.kind, request.length)
    }
}

extern "C" fn note_failure(condition: SEXP, request: *mut c_void) -> SEXP {
    // SAFETY: `allocate` passes its `Request`.
    unsafe { (*request.cast::<Request>()).has_failed = true };
    condition
}
