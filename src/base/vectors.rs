//! The choice, at run time, of wider vector instructions.
//!
//! A loop is written once, in plain Rust, and compiled twice. So both versions give the same result.

use super::budget::Budget;

impl Budget<'_> {
    /// Runs a closure, compiled for AVX2 if the processor has that. Only code that is inlined into
    /// it gains, so mark it and its hot callees `#[inline(always)]`.
    #[inline(always)]
    pub fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !cfg!(least_code)
            && self.instructions == super::budget::Instructions::Native
            && avx2::get()
        {
            // SAFETY: the processor has the features that the function is compiled for.
            #[allow(unsafe_code)]
            return unsafe { with_avx2(work) };
        }
        work()
    }

    /// A budget under which [`Self::vectorised`] takes the portable path on any processor.
    #[cfg(test)]
    pub fn portable() -> Self {
        Self { instructions: super::budget::Instructions::Portable, ..Self::default() }
    }
}

// A kernel's target has no `sse2`, since it must leave the vector registers alone.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(avx2, "avx2", "bmi1", "bmi2", "popcnt");

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
