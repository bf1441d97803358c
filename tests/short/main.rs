//! Short and shortest minimal drawings, and shortest homotopic paths.

#[path = "../common/mod.rs"]
mod common;

mod exact;
mod exhaustive;
mod meshes;
mod short;

use multicurve::{Curves, Drawing, Ends, MeshOptions, Surface, Workspace};

use common::arcs::{homotopic_arcs, inner};
use common::{Random, freely_reduced, group::homotopic, list, map::Map, walks, without_spurs};

/// A map, with or without weights.
struct Scene {
    map: Map,
    surface: Surface,
    weights: Option<Vec<u32>>,
}

impl Scene {
    fn new(map: Map) -> Self {
        Self { surface: map.surface(), map, weights: None }
    }

    /// Any map, and weights that may be equal, zero, huge, or far apart.
    fn random(random: &mut Random) -> Self {
        let map = Map::random(random);
        Self::weighed(map, random)
    }

    fn weighed(map: Map, random: &mut Random) -> Self {
        let scene = Self::new(map);
        let choices: [&[u32]; 7] =
            [&[], &[], &[0], &[0, 1, 2], &[1, 2], &[3, 4, 5, 7, 11], &[0, 1, 1000, u32::MAX]];
        let choices = random.pick(&choices);
        let weights = (0..scene.map.next.len() / 2).map(|_| random.pick(choices));
        Self { weights: (!choices.is_empty()).then(|| weights.collect()), ..scene }
    }

    fn short(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Drawing {
        match &self.weights {
            None => self.surface.short_minimal_position(workspace, curves),
            Some(all) => self.surface.weighted_short_minimal_position(workspace, curves, all),
        }
        .unwrap()
    }

    fn length(&self, steps: &[u32]) -> u64 {
        let weight = |&step: &u32| self.weights.as_ref().map_or(1, |all| all[step as usize / 2]);
        steps.iter().map(weight).map(u64::from).sum()
    }

    fn shortest(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Drawing {
        let drawing =
            self.surface.shortest_minimal_position(workspace, curves, self.weights.as_deref());
        drawing.inspect(|drawing| assert!(drawing.is_shortest())).unwrap()
    }

    fn shortest_paths(&self, workspace: &mut Workspace, paths: &[Vec<u32>]) -> Vec<Vec<u32>> {
        let (paths, weights) = (list(paths), self.weights.as_deref());
        let found = self.surface.shortest_homotopic_paths(workspace, paths.as_curves(), weights);
        walks(found.unwrap().as_curves())
    }

    /// The length of each curve of a drawing, and then of each arc.
    fn lengths(&self, drawing: &Drawing) -> Vec<u64> {
        let arcs = drawing.arcs().iter().map(|arc| if arc.is_empty() { arc } else { inner(arc) });
        drawing.curves().iter().chain(arcs).map(|steps| self.length(steps)).collect()
    }

    /// Checks by the slow routines that a drawing is one of these curves, with the fewest crossings.
    fn check(&self, given: Curves<'_>, drawing: &Drawing) {
        let (map, curves, arcs) = (&self.map, walks(drawing.curves()), walks(drawing.arcs()));
        let fewest = self.surface.intersection_number(&mut Workspace::new(), given).unwrap();
        assert_eq!(drawing.crossings(), fewest);
        let lanes = [drawing.lanes(), drawing.arc_lanes()].concat();
        assert_eq!(common::arcs::crossings(map, &curves, &arcs, &lanes).len() as u64, fewest);
        assert_eq!((curves.len(), arcs.len()), (given.len(), given.arcs().len()));
        for (drawn, given) in curves.iter().zip(given.iter()) {
            assert!(homotopic(map, drawn, given));
            assert_eq!(drawn.is_empty(), homotopic(map, given, &[]));
            assert_eq!(drawn, &without_spurs(drawn));
        }
        let slides = |_| given.ends() == Ends::Slide;
        for (drawn, given) in arcs.iter().zip(given.arcs().iter()) {
            assert!(homotopic_arcs(map, drawn, given, slides));
            assert_eq!(drawn.is_empty(), homotopic_arcs(map, given, &[], slides));
            assert!(drawn.is_empty() || inner(drawn) == freely_reduced(inner(drawn)));
        }
    }
}

/// A grid of quadrilaterals whose rows are rings: a torus, or else a tube.
fn grid(rows: u32, columns: u32, torus: bool) -> Surface {
    let vertex = |row: u32, column: u32| row % rows * columns + column % columns;
    let cells = (0..rows - u32::from(!torus)).flat_map(|r| (0..columns).map(move |c| (r, c)));
    let indices: Vec<u32> = cells
        .flat_map(|(r, c)| [vertex(r, c), vertex(r, c + 1), vertex(r + 1, c + 1), vertex(r + 1, c)])
        .collect();
    let offsets: Vec<usize> = (0..=indices.len()).step_by(4).collect();
    Surface::from_faces(&mut Workspace::new(), &indices, &offsets, MeshOptions::new()).unwrap()
}

fn random_word(random: &mut Random, letters: usize, length: usize) -> Vec<u32> {
    without_spurs(&(0..length).map(|_| random.below(letters) as u32).collect::<Vec<_>>())
}
