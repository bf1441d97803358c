//! Lengths, and costs that break the ties between them in the same way everywhere.

/// The most steps whose costs can be summed without overflow.
pub(super) const MAX_PATH: usize = 1 << 16;

/// The weights of the edges.
#[derive(Clone, Copy)]
pub(crate) struct Metric<'a> {
    /// `None` if every edge weighs 1.
    weights: Option<&'a [u32]>,
    /// A weight is shifted left by this, which is at least 15, to make a cost.
    scale: u32,
    /// The bits of a cost that break ties.
    noise: u64,
}

impl<'a> Metric<'a> {
    pub fn new(weights: Option<&'a [u32]>) -> Self {
        let all_bits = weights.map_or(1, |all| all.iter().fold(1, |bits, weight| bits | weight));
        let scale = 62 - MAX_PATH.ilog2() - all_bits.ilog2();
        Self { weights, scale, noise: (1 << (scale - 3).min(24)) - 1 }
    }

    /// Whether every edge weighs 1.
    pub(super) fn is_uniform(self) -> bool {
        self.weights.is_none()
    }

    #[inline]
    pub(super) fn weight(self, step: u32) -> u64 {
        self.weights.map_or(1, |weights| u64::from(weights[step as usize / 2]))
    }

    /// The sum of the weights of at most 2³² steps.
    pub(super) fn length(self, steps: &[u32]) -> u64 {
        steps.iter().map(|&step| self.weight(step)).sum()
    }

    /// The weight of a step, scaled, plus a little that depends on its edge alone. It is positive.
    #[inline]
    pub(super) fn cost(self, step: u32) -> u64 {
        let mixed = u64::from(step | 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32;
        (self.weight(step) << self.scale) + (mixed & self.noise) + 1
    }
}
