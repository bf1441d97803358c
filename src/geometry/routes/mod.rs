//! Shortest routes between two ends, one for each homotopy class: what the plane and meshes share.
//!
//! Both searches are A* in the universal cover, where the classes of routes to the goal are the copies
//! of the goal. They carry intervals of edges away from the start, each with the vertex that it is seen
//! from, and always take next the one through which a route could be shortest. So the copies of the
//! goal are reached in the order of their distances.
//!
//! The cover is infinite, and one fact keeps the search small. If k paths of different classes reach a
//! point sooner than a route does, then each of them, continued as the route is, gives a shorter route
//! of a class of its own. That route is not among the k shortest, and need not be followed further.

pub(super) mod search;

use alloc::{string::String, vec::Vec};

use super::{Polyline, Polylines, polylines::Pen};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_ROUTES,
    lists::Lists,
    text::Text,
};
use crate::count::Chords;

/// Which routes are wanted. See [`Plane::shortest_routes`](crate::Plane::shortest_routes) for an example.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RouteOptions {
    pub(super) count: usize,
    pub(super) clearance: f64,
    pub(super) max_length: f64,
}

impl Default for RouteOptions {
    fn default() -> Self {
        Self { count: 1, clearance: 0.0, max_length: f64::INFINITY }
    }
}

impl RouteOptions {
    /// The one shortest route, however long, which may touch obstacles.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most routes that are returned, up to [`MAX_ROUTES`].
    #[must_use]
    pub fn count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// Sets the distance that routes keep from every obstacle and from the boundary.
    #[must_use]
    pub fn clearance(self, clearance: f64) -> Self {
        Self { clearance, ..self }
    }

    /// Leaves out the routes that are longer than this, which also ends the search sooner.
    #[must_use]
    pub fn max_length(self, max_length: f64) -> Self {
        Self { max_length, ..self }
    }

    pub(super) fn check(self) -> Result<(), Error> {
        let Self { count, clearance, max_length } = self;
        if count > MAX_ROUTES {
            refuse!(TooLarge, "{count} routes are beyond the limit of {MAX_ROUTES}");
        } else if !(0.0..f64::INFINITY).contains(&clearance) {
            refuse!(InvalidArgument, "the clearance is {clearance}, which is no distance");
        } else if max_length.is_nan() || max_length < 0.0 {
            refuse!(InvalidArgument, "the greatest length is {max_length}, which is no distance");
        }
        Ok(())
    }
}

/// Routes between two ends, each the shortest of its homotopy class, with the shortest first. See
/// [`Plane::shortest_routes`](crate::Plane::shortest_routes) for an example.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShortestRoutes<const N: usize = 3> {
    pub(crate) polylines: Polylines<N>,
    pub(crate) keys: Lists<u32>,
    /// Each ends with a NUL, so that C can borrow it.
    pub(crate) signatures: Vec<String>,
}

impl<const N: usize> ShortestRoutes<N> {
    /// The routes. There are none if no way leads from the start to the goal.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = Polyline<'_, N>> + Clone {
        self.polylines.arcs()
    }

    /// The same, for any call that takes a drawing. Crossings mean nothing for routes, and are not
    /// counted.
    pub fn polylines(&self) -> &Polylines<N> {
        &self.polylines
    }

    /// For each route, numbers that are equal for two routes between these ends exactly if they are
    /// homotopic. In the plane they are its [`canonical_path_key`](crate::Plane::canonical_path_key),
    /// with its direction.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.keys.iter()
    }

    /// For each route, a word that names its class among the routes between these ends.
    ///
    /// In the plane it lists the obstacles that lie between the route and the straight line through its
    /// ends, in the order in which it passes them: `p3` for polygon 3, `v3` for a point, `w3` for a
    /// wall and `b3` for a ring of the boundary. The letter is small for an obstacle on the route's
    /// left, and a capital for one on its right. On a mesh the letters stand for loops and paths that
    /// the library chooses, and a capital runs backwards.
    pub fn signatures(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.signatures.iter().map(|text| text.trim_end_matches('\0'))
    }

    /// Draws as many of some routes as `options` ask for, in the order of their
    /// `lengths`. `draw` writes the line and the key of the route with a number, and returns its
    /// signature.
    ///
    /// A search takes routes in order only to within rounding, and a drawn arc is a little longer than
    /// a true one. So the order is settled here, by the lengths that the user will see.
    pub(super) fn new(
        budget: &Budget,
        lengths: &[f64],
        options: RouteOptions,
        mut draw: impl FnMut(usize, &mut Pen<N>, &mut Vec<u32>) -> Result<String, Error>,
    ) -> Result<Self, Error> {
        let mut order = budget.with_capacity(lengths.len())?;
        order.extend((0..lengths.len()).filter(|&route| lengths[route] <= options.max_length));
        budget.sort_by(&mut order, |&a, &b| lengths[a].total_cmp(&lengths[b]).then(a.cmp(&b)))?;
        let (mut pen, mut keys, mut signatures) =
            (Pen::new(budget, 0)?, Lists::default(), Vec::new());
        for &route in order.iter().take(options.count) {
            let signature = draw(route, &mut pen, &mut keys.items)?;
            budget.push(&mut signatures, signature)?;
            keys.close(budget)?;
        }
        let mut polylines = pen.finish(0, &mut Chords::default());
        polylines.is_geodesic = true;
        Ok(Self { polylines, keys, signatures })
    }
}

/// Writes a signature, whose letters are a small character with a number, or its capital.
pub(super) fn spell(
    budget: &Budget,
    letters: impl Iterator<Item = (char, usize, bool)>,
) -> Result<String, Stop> {
    let mut text = Text::new(budget);
    for (index, (letter, number, is_capital)) in letters.enumerate() {
        let letter = if is_capital { letter.to_ascii_uppercase() } else { letter };
        write!(text, "{}{letter}{number}", if index == 0 { "" } else { " " })?;
    }
    write!(text, "\0")?;
    Ok(text.finish())
}
