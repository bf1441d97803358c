//! Finds a view that shows the curves, by trying directions all round.
//!
//! The directions lie on a Fibonacci spiral over the sphere. For each, the mesh is rendered into a
//! small depth map. A direction scores for how much of the curves and their crossings it shows, and
//! for how large the mesh looks from there.

use super::{
    depth::{Axes, Depth, span},
    scene::{Scene, Vector},
};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{between, cross, direction, minus, norm, plus, times, unit};

const X: Vector = [1.0, 0.0, 0.0];
const Y: Vector = [0.0, 1.0, 0.0];
const Z: Vector = [0.0, 0.0, 1.0];

/// The most directions to try. A large mesh gets fewer, down to a quarter.
const DIRECTIONS: usize = 64;
/// The pixels across each trial.
const PIXELS: usize = 64;
/// The most curves, segments of a curve, and marks that a trial looks for.
const SAMPLE: usize = 48;

/// With an up direction, the sine of the camera's height above the level is in this range.
const HEIGHTS: [f64; 2] = [0.05, 0.65];

/// The view that the options ask for, with what they leave open chosen to show the curves.
pub(super) fn axes(budget: &Budget, scene: &Scene<'_>) -> Result<Axes, Stop> {
    let eye = scene.options.camera.map_or_else(|| best_eye(budget, scene), Ok)?;
    Ok(upright(eye, scene.options.up.unwrap_or_else(|| best_up(scene, eye))))
}

fn best_eye(budget: &Budget, scene: &Scene<'_>) -> Result<Vector, Stop> {
    // The last of these is the pole of the spiral.
    let frame = match scene.options.up {
        Some(up) => upright(up, if up[0].abs() < 0.5 { X } else { Y }),
        None => [X, Y, Z],
    };
    let [low, high] = if scene.options.up.is_some() { HEIGHTS } else { [-1.0, 1.0] };
    let count = ((1 << 23) / scene.triangles.len().max(1)).clamp(DIRECTIONS / 4, DIRECTIONS);
    let (mut depth, mut trials) = (Depth::default(), budget.with_capacity(count)?);
    for trial in (0..count).map(|trial| trial as f64) {
        // A spiral with steps of the golden angle covers the sphere evenly.
        let z = high - (high - low) * (trial + 0.5) / count as f64;
        let [x, y] = times(direction(2.399_963 * trial - 1.2), libm::sqrt(1.0 - z * z));
        let eye = plus(plus(times(frame[0], x), times(frame[1], y)), times(frame[2], z));
        depth.render(budget, scene, upright(eye, frame[2]), PIXELS)?;
        trials.push((eye, seen(scene, &depth, eye), depth.cover()));
    }
    // A mesh is easiest to make out from near its broad side. Ties go to the side that z points to.
    let broadest = trials.iter().fold(1e-9, |most: f64, trial| most.max(trial.2));
    let merit = |&(eye, seen, cover): &(Vector, f64, f64)| {
        seen + 0.5 * (cover / broadest).min(0.9) + 0.02 * eye[2]
    };
    let best = trials.iter().max_by(|left, right| merit(left).total_cmp(&merit(right)));
    Ok(best.map_or(Z, |trial| trial.0))
}

/// Chooses the up direction: one of the three axes, or the direction that keeps the x axis level,
/// whichever makes the picture least tall. Most meshes stand along y and some along z, so the
/// heights for the others are multiplied by a penalty. A choice that has y pointing down is the
/// last resort.
fn best_up(scene: &Scene<'_>, eye: Vector) -> Vector {
    let level = unit(cross(eye, X));
    let level = times(level, if level[1] + 0.2 * level[2] < 0.0 { -1.0 } else { 1.0 });
    let ups = [(X, 1.5), (Y, 1.0), (Z, 1.2), (level, 1.05)].into_iter();
    let views = ups.filter(|&(up, _)| norm(cross(up, eye)) > 0.04).map(|(up, handicap)| {
        let on_page = upright(eye, up)[1];
        let [low, high] = span(scene, on_page);
        (on_page[1] < -0.3, handicap * (high - low), up)
    });
    let best = views.min_by(|left, right| left.0.cmp(&right.0).then(left.1.total_cmp(&right.1)));
    best.map_or(Y, |view| view.2)
}

fn upright(eye: Vector, up: Vector) -> Axes {
    let right = unit(cross(up, eye));
    [right, cross(eye, right), eye]
}

/// How much of the curves and their crossings can be seen, from 0 to 1.5. Every curve counts alike,
/// by the square root of its visible fraction, so that seeing a little of each beats seeing all of
/// a few. Of two panels, the second counts twice.
fn seen(scene: &Scene<'_>, depth: &Depth, eye: Vector) -> f64 {
    let (mut sum, mut weights) = (0.0, 0.0);
    for (weight, panel) in (1..).map(f64::from).zip(&scene.panels) {
        let lines = sample(panel.lines.iter()).filter(|line| line.len() > 1).map(|line| {
            let (mut shown, mut all) = (0.0, f64::MIN_POSITIVE);
            for ends in sample(line.windows(2)) {
                let step = minus(ends[1], ends[0]);
                all += norm(step);
                shown += norm(cross(step, eye)) * depth.clarity(between(ends[0], ends[1], 0.5));
            }
            libm::sqrt(shown / all)
        });
        let marks = sample(panel.marks.iter()).map(|&mark| depth.clarity(mark));
        sum += weight * (mean(lines) + 0.5 * mean(marks));
        weights += weight;
    }
    sum / weights
}

fn sample<T>(items: impl ExactSizeIterator<Item = T>) -> impl Iterator<Item = T> {
    let step_size = 1 + items.len() / SAMPLE;
    items.step_by(step_size)
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / f64::max(count, 1.0)
}
