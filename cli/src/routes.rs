//! Curves and arcs on a mesh just as the user wrote them, before they become walks.

use anyhow::Result;
use multicurve::{Error, Route};

/// One of them.
#[derive(Debug)]
pub enum OwnedRoute {
    Vertices(Vec<u32>),
    Waypoints(Vec<u32>),
    Points(Vec<[f64; 3]>),
}

/// The closed curves, or the arcs.
#[derive(Debug, Default)]
pub struct Routes {
    /// Each with the line of its file that it starts on, or 0.
    pub lists: Vec<(usize, OwnedRoute)>,
    /// How messages call the place that they come from.
    pub origin: Option<String>,
}

impl Routes {
    fn borrowed(&self) -> Vec<Route<'_>> {
        let routes = self.lists.iter().map(|(_, route)| match route {
            OwnedRoute::Vertices(vertices) => Route::Vertices(vertices),
            OwnedRoute::Waypoints(vertices) => Route::Waypoints(vertices),
            OwnedRoute::Points(points) => Route::Points(points),
        });
        routes.collect()
    }
}

/// Calls `read` with the curves and the arcs. An error that it finds in one gets its file and line.
pub fn with_routes<T>(
    given: &[Routes; 2],
    read: impl FnOnce([&[Route<'_>]; 2]) -> Result<T>,
) -> Result<T> {
    let [curves, arcs] = given.each_ref().map(Routes::borrowed);
    read([&curves, &arcs]).map_err(|mut error| {
        let place = error.downcast_ref::<Error>().map(Error::place).unwrap_or_default();
        let Some((part, index)) =
            place.curve.map(|curve| (&given[0], curve)).or(place.arc.map(|arc| (&given[1], arc)))
        else {
            return error;
        };
        if let line @ 1.. = part.lists[index].0 {
            error = error.context(format!("from line {line}"));
        }
        part.origin.iter().fold(error, |error, origin| error.context(origin.clone()))
    })
}
