//! Allocating R's vectors without letting R's error jump over Rust's frames,
//! which would leak all that they own.

use std::ffi::{c_int, c_void};

use extendr_api::{prelude::*, rtype_to_sxp, SEXP};

/// Catching an error costs R some microseconds, which a short vector is not worth.
const LONG: usize = 1 << 14;
/// R's `CE_UTF8`.
const UTF8: c_int = 1;

// extendr's `catch_r_error` panics inside a C callback, which ends the process.
#[allow(improper_ctypes, reason = "a SEXP is a plain pointer")]
extern "C" {
    fn Rf_allocVector(kind: u32, length: isize) -> SEXP;
    fn Rf_mkCharLenCE(bytes: *const u8, length: c_int, encoding: c_int) -> SEXP;
    fn SET_STRING_ELT(vector: SEXP, index: isize, string: SEXP);
    fn R_tryCatchError(
        body: extern "C" fn(*mut c_void) -> SEXP,
        body_data: *mut c_void,
        handler: extern "C" fn(SEXP, *mut c_void) -> SEXP,
        handler_data: *mut c_void,
    ) -> SEXP;
}

struct Request<'a> {
    make: &'a dyn Fn() -> SEXP,
    has_failed: bool,
}

/// A vector that is yet to be filled. If R has no room, this panics: that frees
/// what the callers own, and extendr then raises the message as an R error.
pub fn allocate(kind: Rtype, length: usize) -> Robj {
    let kind = rtype_to_sxp(kind) as u32;
    // SAFETY: the closure owns nothing.
    unsafe { guarded(length, &|| Rf_allocVector(kind, length as isize)) }
}

/// `texts` as a character vector. R allocates each string too, so this panics as
/// [`allocate`] does if there is no room for one of them.
pub fn strings(texts: &[impl AsRef<str>]) -> Robj {
    let vector = allocate(Rtype::Strings, texts.len());
    let bytes = texts.iter().map(|text| text.as_ref().len() + 1).sum();
    // SAFETY: `vector` is protected and has a place for each text. The closure only borrows.
    unsafe {
        guarded(bytes, &|| {
            let target = vector.get();
            for (index, text) in (0..).zip(texts.iter().map(AsRef::as_ref)) {
                // R refuses a negative length with an error.
                let length = c_int::try_from(text.len()).unwrap_or(-1);
                SET_STRING_ELT(target, index, Rf_mkCharLenCE(text.as_ptr(), length, UTF8));
            }
            target
        })
    }
}

/// What `make` gives, which allocates `length` values.
///
/// # Safety
///
/// This must be R's thread. R's error jumps out of `make`, which must own nothing.
unsafe fn guarded(length: usize, make: &dyn Fn() -> SEXP) -> Robj {
    if length < LONG {
        return Robj::from_sexp(make());
    }
    let mut request = Request { make, has_failed: false };
    let data = (&raw mut request).cast();
    let vector = Robj::from_sexp(R_tryCatchError(attempt, data, note_failure, data));
    assert!(
        !request.has_failed,
        "R cannot allocate a vector of {length} values. Free some memory."
    );
    vector
}

extern "C" fn attempt(request: *mut c_void) -> SEXP {
    // SAFETY: `guarded` passes its `Request`.
    unsafe { ((*request.cast::<Request>()).make)() }
}

extern "C" fn note_failure(condition: SEXP, request: *mut c_void) -> SEXP {
    // SAFETY: `guarded` passes its `Request`.
    unsafe { (*request.cast::<Request>()).has_failed = true };
    condition
}
