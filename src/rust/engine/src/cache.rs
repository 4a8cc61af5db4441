//! Asking for memory ahead of need.
//!
//! On many machines a read also waits until every earlier write knows its address.
//! A loop that writes where its last read points then takes its misses one by one.
//! So the hot loops read a block first, and write afterwards.

/// Bytes in a cache line.
const LINE: usize = 64;

/// About the edges of a graph that a core's own cache holds.
pub const CACHED_EDGES: usize = 100_000;

/// About the numbers that the cache shared by all cores holds.
const SHARED_NUMBERS: usize = 1 << 19;

/// Reads the `numbers` at `places`, if they are too many to be cached. As with
/// [`warm`], the misses overlap here and would not in a loop that branches on them.
#[inline]
pub fn warm_at(numbers: &[u32], places: &[u32]) {
    if numbers.len() > SHARED_NUMBERS {
        std::hint::black_box(places.iter().fold(0, |all, &place| all | numbers[place as usize]));
    }
}

/// Reads a number from each cache line of `numbers`.
///
/// Done for many short lists in a row, the misses overlap. The loop that then
/// works on them would have waited for each in turn.
#[inline]
pub fn warm<T: Copy + Into<u64>>(numbers: &[T]) {
    let lines = numbers.iter().step_by(LINE / size_of::<T>()).chain(numbers.last());
    std::hint::black_box(lines.fold(0, |all, &number| all | number.into()));
}
