//! A surface with its weights, loops on it, and checked calls.

use std::cell::RefCell;

use fastrand::Rng;
use multicurve::{CurveList, Curves, Drawing, Punctures, Surface, Workspace};

use super::graph::{Graph, length};
use crate::inputs::{Mesh, list};
use crate::timing::once;

pub struct Setting {
    pub surface: Surface,
    pub graph: Graph,
    /// All ones unless `weighted`.
    pub weights: Vec<u32>,
    weighted: bool,
    workspace: RefCell<Workspace>,
}

/// Both drawings of some curves, and the seconds that each took.
pub struct Trial {
    pub fast: Drawing,
    pub fast_seconds: f64,
    pub short: Drawing,
    pub seconds: f64,
}

pub fn describe(across: bool, weighted: bool) -> String {
    let (way, unit) =
        (if across { "Across" } else { "Along" }, if weighted { "distance" } else { "steps" });
    format!("{way} edges, by {unit}")
}

impl Setting {
    pub fn new(surface: Surface, weights: Option<Vec<u32>>) -> Self {
        Self {
            graph: Graph::new(&surface),
            weighted: weights.is_some(),
            weights: weights.unwrap_or_else(|| vec![1; surface.next().len() / 2]),
            surface,
            workspace: RefCell::default(),
        }
    }

    /// A mesh or its dual. Weights are the distances between vertices, or between centres of faces.
    pub fn of_mesh(name: &str, across: bool, weighted: bool) -> Self {
        let Mesh { mut surface, mut points } = Mesh::load(name);
        if across {
            points = centres(&surface, &points);
            surface = surface.dual(&mut Workspace::new(), Punctures::None).unwrap();
        }
        let point = |half_edge: u32| surface.origin(half_edge).map(|at| points[at as usize]);
        let distance = |half_edge: u32| {
            let ends = point(half_edge).zip(point(half_edge ^ 1));
            ends.map_or(0.0, |(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2]))
        };
        let distances: Vec<f64> =
            (0..surface.next().len() as u32).step_by(2).map(distance).collect();
        let longest = distances.iter().copied().fold(0.0, f64::max);
        let weights = distances.iter().map(|distance| 1 + (distance / longest * 1e6) as u32);
        Self::new(surface, weighted.then(|| weights.collect()))
    }

    /// Three loops, each of shortest paths through so many random vertices.
    pub fn loops(&self, random: &mut Rng, stops: usize) -> CurveList {
        let vertices = self.graph.vertices() as u32;
        list(&[(); 3].map(|()| {
            let stops: Vec<u32> = (0..stops).map(|_| random.u32(..vertices)).collect();
            self.graph.round_trip(&stops, &self.weights)
        }))
    }

    pub fn length(&self, drawing: &Drawing) -> u64 {
        length(&self.weights, drawing.curves().steps())
    }

    /// Draws the curves both ways, and checks every guarantee.
    pub fn trial(&self, curves: &CurveList) -> Trial {
        let (surface, curves) = (&self.surface, curves.as_curves());
        let workspace = &mut *self.workspace.borrow_mut();
        let (fast_seconds, fast) = once(|| surface.minimal_position(workspace, curves).unwrap());
        let (seconds, short) = once(|| self.shorten(workspace, curves));

        let recounted = surface.drawing(workspace, short.curves(), short.lanes()).unwrap();
        assert_eq!(recounted.crossings(), surface.intersection_number(workspace, curves).unwrap());
        for (drawn, given) in short.curves().iter().zip(curves.iter()) {
            assert!(surface.are_freely_homotopic(workspace, drawn, given).unwrap());
        }
        let again = self.shorten(workspace, short.curves());
        assert!([&again, &short, &fast].map(|drawing| self.length(drawing)).is_sorted());
        Trial { fast, fast_seconds, short, seconds }
    }

    /// The time of one more short drawing of curves that have had their trial.
    pub fn seconds(&self, curves: &CurveList) -> f64 {
        let workspace = &mut *self.workspace.borrow_mut();
        once(|| self.shorten(workspace, curves.as_curves())).0
    }

    fn shorten(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Drawing {
        if self.weighted {
            self.surface.weighted_short_minimal_position(workspace, curves, &self.weights).unwrap()
        } else {
            self.surface.short_minimal_position(workspace, curves).unwrap()
        }
    }
}

/// The mean of the corners of each face of a mesh.
fn centres(mesh: &Surface, points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    let mut corners: Vec<Vec<[f64; 3]>> = Vec::new();
    for half_edge in 0..mesh.next().len() as u32 {
        if let Some((face, vertex)) = mesh.left_face(half_edge).zip(mesh.origin(half_edge)) {
            corners.resize(corners.len().max(face as usize + 1), Vec::new());
            corners[face as usize].push(points[vertex as usize]);
        }
    }
    let mean = |corners: &Vec<[f64; 3]>| {
        [0, 1, 2].map(|axis| corners.iter().map(|at| at[axis]).sum::<f64>() / corners.len() as f64)
    };
    corners.iter().map(mean).collect()
}
