//! The plane.

mod cases;
mod clearance;
mod crossing;
mod examples;
mod random;
mod sliding;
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
        // Ends that have slid are new corners, so keys are compared in a plane that has them all.
        let has_same_classes = |drawn: &Polylines<2>| {
            let (workspace, way) = (&mut Workspace::new(), Direction::Directed);
            let (mut curves, mut arcs) = (lend(&self.curves), lend(&self.arcs));
            curves.extend(drawn.curves().map(|line| line.points));
            arcs.extend(drawn.arcs().map(|line| line.points));
            let both = plane.trace(workspace, &curves, &arcs, ends).unwrap();
            let (surface, walks) = (both.surface(), both.curves());
            let curves: Vec<_> =
                walks.iter().map(|it| surface.canonical_key(workspace, it, way).unwrap()).collect();
            let arcs = walks
                .arcs()
                .iter()
                .map(|it| surface.canonical_arc_key(workspace, it, ends, way).unwrap());
            [curves, arcs.collect()]
                .iter()
                .all(|keys| keys[..keys.len() / 2] == keys[keys.len() / 2..])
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
            assert!(has_same_classes(&drawn), "gap {gap}: {self:?}");
            let ends = |line: &[Point]| [line.first().copied(), line.last().copied()];
            let pairs = drawn.iter().zip(taut.iter());
            for (loose, taut) in pairs.filter(|(a, b)| a.closed || ends(a.points) == ends(b.points))
            {
                assert!(taut.length <= loose.length * (1.0 + 1e-9), "gap {gap}: {self:?}");
            }
        }
        matrix
    }
}
