//! Where a step lies among the others on its edge.

use multicurve::EdgePoint;

/// A step of a drawing, and its place on its edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strand {
    pub half_edge: u32,
    /// The lane, plus a half, plus or minus up to a tenth. That last part keeps the crossings of a
    /// symmetric drawing apart, and off the edges of the triangles.
    pub place: f64,
    pub lanes: f64,
}

impl Strand {
    pub fn new(half_edge: u32, EdgePoint { edge, lane, lanes }: EdgePoint) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let noise = mix(mix(u64::from(edge + 1) << 32 | u64::from(lane))) as f64 / u64::MAX as f64;
        Self { half_edge, place: f64::from(lane) + 0.4 + 0.2 * noise, lanes: lanes.into() }
    }
}
