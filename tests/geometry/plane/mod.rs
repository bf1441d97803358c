//! The plane.

mod cases;
mod examples;
mod random;
pub mod slow;

use multicurve::{Direction, Ends, Error, Plane, Polylines, Workspace};

type Point = [f64; 2];
type Lines = Vec<Vec<Point>>;

fn lend(lines: &Lines) -> Vec<&[Point]> {
    lines.iter().map(Vec::as_slice).collect()
}

#[derive(Clone, Debug, Default)]
struct Scene {
    points: Vec<Point>,
    polygons: Lines,
    curves: Lines,
    arcs: Lines,
}

impl Scene {
    fn plane(&self) -> Result<Plane, Error> {
        Plane::new(&mut Workspace::new(), &self.points, &lend(&self.polygons))
    }

    fn moved(&self, by: impl Fn(Point) -> Point) -> Self {
        let line = |line: &Vec<Point>| line.iter().map(|&point| by(point)).collect();
        let [polygons, curves, arcs] = [&self.polygons, &self.curves, &self.arcs]
            .map(|lines| lines.iter().map(line).collect());
        Self { points: line(&self.points), polygons, curves, arcs }
    }

    fn untangle(&self, gap: Option<f64>) -> Result<Polylines<2>, Error> {
        let (workspace, plane) = (&mut Workspace::new(), self.plane()?);
        let traced = plane.trace(workspace, &lend(&self.curves), &lend(&self.arcs), Ends::Fixed)?;
        traced.untangle(workspace, gap)
    }

    /// Checks all that the drawings promise, and returns the matrix.
    fn check(&self, ends: Ends) -> Vec<u64> {
        let (workspace, plane) = (&mut Workspace::new(), self.plane().unwrap());
        let traced = plane.trace(workspace, &lend(&self.curves), &lend(&self.arcs), ends).unwrap();
        let (plane, surface) = (traced.plane(), traced.surface());
        let matrix = surface.intersection_matrix(workspace, traced.curves()).unwrap();
        let crossings = surface.intersection_number(workspace, traced.curves()).unwrap();
        let keys = |curves: multicurve::Curves<'_>| -> Vec<Vec<u32>> {
            let (workspace, way) = (&mut Workspace::new(), Direction::Directed);
            let mut keys: Vec<_> =
                curves.iter().map(|curve| surface.canonical_key(workspace, curve, way)).collect();
            let arcs = curves.arcs().iter();
            keys.extend(arcs.map(|arc| surface.canonical_arc_key(workspace, arc, ends, way)));
            keys.into_iter().map(Result::unwrap).collect()
        };

        let (gap, taut) = (plane.default_gap(), traced.untangle(workspace, Some(0.0)).unwrap());
        assert_eq!(taut.crossings(), crossings);
        for gap in [gap, gap * 1e-4, gap * 30.0] {
            let drawn = traced.untangle(workspace, Some(gap)).unwrap();
            assert_eq!(drawn.crossings(), crossings);
            assert_eq!(slow::recount(&drawn), matrix, "gap {gap}: {self:?}");
            for crossing in drawn.crossing_points(workspace).unwrap() {
                let [first, second] = [0, 1].map(|at| {
                    let line = drawn.get(crossing.curves[at]).unwrap();
                    slow::segments(line.points, line.closed)[crossing.segments[at]]
                });
                assert!(slow::cross(first, second), "gap {gap}: {self:?}");
                assert_eq!(slow::turn(first[0], first[1], second[1]), crossing.sign);
            }
            let mut curves: Vec<_> = drawn.iter().map(|line| line.points).collect();
            let arcs = curves.split_off(self.curves.len());
            let again = plane.trace(workspace, &curves, &arcs, ends).unwrap();
            assert_eq!(keys(again.curves()), keys(traced.curves()), "gap {gap}: {self:?}");
            for (loose, taut) in drawn.iter().zip(taut.iter()) {
                assert!(taut.length <= loose.length * (1.0 + 1e-9), "gap {gap}: {self:?}");
            }
        }
        matrix
    }
}
