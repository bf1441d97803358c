//! Where a step lies among the others on its edge, and an end among the others in its corner.

/// An entry of a drawing, and its place on its edge or in its corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strand {
    pub half_edge: u32,
    /// Whether this is the end of an arc, whose `half_edge` names a corner.
    pub is_end: bool,
    /// The lane, plus a half, plus or minus up to a tenth. That last part keeps the crossings of a
    /// symmetric drawing apart, and off the edges of the triangles.
    pub place: f64,
    pub lanes: f64,
}

impl Strand {
    pub fn new(half_edge: u32, is_end: bool, lane: u32, lanes: u32) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let seed = if is_end { !half_edge } else { half_edge / 2 + 1 };
        let noise = mix(mix(u64::from(seed) << 32 | u64::from(lane))) as f64 / u64::MAX as f64;
        Self { half_edge, is_end, place: f64::from(lane) + 0.4 + 0.2 * noise, lanes: lanes.into() }
    }

    /// Its place, from 0 before the first lane to 1 beyond the last.
    pub fn share(self) -> f64 {
        (self.place + 0.5) / (self.lanes + 1.0)
    }
}
