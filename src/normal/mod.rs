//! Simple multicurves of any length, as their weights on the edges of an ideal triangulation.
//!
//! [`gate`] counts the crossings of any walk with a multicurve. [`induction`] takes a multicurve
//! apart, and with gates as its labels counts the crossings of two. [`twist`] moves a multicurve by
//! counting its crossings with moved edges. [`chart`] connects all this with walks on a surface.
//! [`thurston`] finds the type of a mapping class from how it moves multicurves. [`flips`] changes
//! the triangulation, and [`closed`] lets curves pass over its vertex. [`periodic`] and [`transport`]
//! flip until given [`arcs`] are edges.

mod action;
mod arcs;
mod chart;
mod closed;
mod components;
mod dynnikov;
mod flips;
mod forecast;
mod gate;
mod induction;
mod intersection;
mod multicurve;
mod periodic;
mod thurston;
mod transport;
mod triangles;
mod twist;

pub(crate) use action::Action;
pub(crate) use chart::Chart;
pub(crate) use closed::{ClosedAxis, ClosedTwister};
pub(crate) use components::Parallels;
pub(crate) use intersection::Intersector;
pub(crate) use multicurve::{Follower, Multicurve};
pub(crate) use periodic::{Periodic, Rotation};
pub use thurston::Singularity;
pub(crate) use thurston::{Decomposition, Power, scattered};
pub(crate) use transport::Transport;
pub(crate) use triangles::Triangles;
pub(crate) use twist::{Axis, Twister};
