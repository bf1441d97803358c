//! Moves polylines over a mesh a stretch at a time, and never so that they gain a crossing.
//!
//! Straightening keeps a curve as the edges that it crosses, which is all that a geodesic needs. A
//! curve that keeps a distance, from where it was or from its neighbours, must also bend inside faces.
//! So here it is a [chain](chains) of segments whose ends are on an integer [grid](super::grid).
//! Floating point proposes a new stretch, and an exact count of its crossings accepts or rejects it.
//!
//! | File | Does |
//! |---|---|
//! | [`bigons`] | Removes the crossings that parting the given curves has made |
//! | [`shortcuts`] | Shortens curves, as far as a given test allows |
//! | [`smooth`] | Does so within a distance of where they were |
//! | [`clearance`] | Finds what comes near a curve |
//! | [`spread`] | Pushes curves away from that |

mod bigons;
mod chains;
mod clearance;
mod output;
mod ray;
mod shortcuts;
mod smooth;
mod spread;
mod stretch;

pub(super) use spread::keep_gap;
