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

/// The three drawings of some curves, each after the seconds that it took.
pub struct Trial {
    pub fast: (f64, Drawing),
    pub short: (f64, Drawing),
    pub exact: (f64, Drawing),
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

    /// Some loops, each of shortest paths through so many random vertices.
    pub fn loops(&self, random: &mut Rng, count: usize, stops: usize) -> CurveList {
        let vertices = self.graph.vertices() as u32;
        list(&Vec::from_iter((0..count).map(|_| {
            let stops: Vec<u32> = (0..stops).map(|_| random.u32(..vertices)).collect();
            self.graph.round_trip(&stops, &self.weights)
        })))
    }

    pub fn length(&self, drawing: &Drawing) -> u64 {
        length(&self.weights, drawing.curves().steps())
    }

    /// The same surface and curves, with the edges in another order.
    pub fn renumbered(&self, random: &mut Rng, curves: Curves<'_>) -> (Self, CurveList) {
        let mut evens: Vec<u32> = (0..self.weights.len() as u32).map(|edge| 2 * edge).collect();
        random.shuffle(&mut evens);
        let new = |old: &u32| evens[*old as usize / 2] + old % 2;
        let (mut next, mut weights) = (self.surface.next().to_vec(), self.weights.clone());
        for (old, after) in (0..).zip(self.surface.next()) {
            next[new(&old) as usize] = new(after);
            weights[new(&old) as usize / 2] = self.weights[old as usize / 2];
        }
        let holes: Vec<u32> = self.surface.holes().iter().map(new).collect();
        let surface = Surface::from_half_edges(&mut Workspace::new(), &next, &holes).unwrap();
        let walks: Vec<Vec<u32>> =
            curves.iter().map(|walk| walk.iter().map(new).collect()).collect();
        (Self::new(surface, self.weighted.then_some(weights)), list(&walks))
    }

    /// Draws the curves in all three ways, and checks every guarantee.
    pub fn trial(&self, curves: &CurveList) -> Trial {
        let (surface, curves) = (&self.surface, curves.as_curves());
        let workspace = &mut *self.workspace.borrow_mut();
        let fast = once(|| surface.minimal_position(workspace, curves).unwrap());
        let short = once(|| self.shorten(workspace, curves));
        let exact = once(|| self.shortest(workspace, curves));
        for (_, drawing) in [&short, &exact] {
            let recounted = surface.drawing(workspace, drawing.curves(), drawing.lanes()).unwrap();
            assert_eq!(recounted.crossings(), fast.1.crossings());
            for (drawn, given) in drawing.curves().iter().zip(curves.iter()) {
                assert!(surface.are_freely_homotopic(workspace, drawn, given).unwrap());
            }
        }
        assert!([&exact, &short, &fast].map(|(_, drawing)| self.length(drawing)).is_sorted());
        Trial { fast, short, exact }
    }

    pub fn shortest(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Drawing {
        let weights = self.weighted.then_some(&self.weights[..]);
        self.surface.shortest_minimal_position(workspace, curves, weights).unwrap()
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
