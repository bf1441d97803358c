//! Some other project's static library, with its own copy of `std`. It allocates and unwinds.

#[unsafe(no_mangle)]
pub extern "C" fn sixth_of_ones(length: usize) -> usize {
    std::panic::catch_unwind(|| vec![1; length][5]).unwrap_or(0)
}
