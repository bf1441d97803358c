//! Points in and polylines out, checked by routines that share no code with the library.

mod braids;
mod cases;
mod chains;
mod checks;
mod coincident;
#[path = "../common/mod.rs"]
mod common;
mod edges;
mod fine;
mod gap;
mod handles;
mod limits;
mod moved;
mod plane;
mod points;
mod random;
mod routes;
mod shapes;
mod smooth;
mod split;
mod views;
mod welds;
