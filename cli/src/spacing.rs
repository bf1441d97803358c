//! Widths, radii and room in the plane. The doc comments of the flags are the text of `--help`.

use anyhow::{Result, ensure};
use clap::Args;
use multicurve::{Clearance, Obstacle, Polylines, Spacing};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::{read::text, usage::Usage};

/// The sizes that a case or the command line gives.
#[derive(Clone, Debug, Default, PartialEq, Args, Deserialize, Serialize)]
#[command(next_help_heading = "Clearance in the plane")]
#[serde(default)]
pub struct Sizes {
    #[arg(skip)]
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<f64>,
    /// The width of each closed curve and then of each arc, or of each path; or one for them all
    #[arg(long, value_name = "WIDTH,...", value_delimiter = ',', value_parser = text::distance)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    widths: Vec<f64>,
    /// The radius of each point among the obstacles, or one for them all
    #[arg(long, value_name = "RADIUS,...", value_delimiter = ',', value_parser = text::distance)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    radii: Vec<f64>,
    /// Fail if there is no room, rather than keep a smaller distance there
    #[arg(long)]
    #[serde(skip)]
    strict: bool,
}

impl Sizes {
    /// These flags and a gap, with the sizes of a case for any that are not given.
    pub fn or(&self, gap: Option<f64>, case: &Self) -> Self {
        let either = |own: &[f64], other: &[f64]| if own.is_empty() { other } else { own }.to_vec();
        Self {
            gap: gap.or(case.gap),
            widths: either(&self.widths, &case.widths),
            radii: either(&self.radii, &case.radii),
            strict: self.strict,
        }
    }

    /// The same for a plane of `given` points that has grown to `count` by the ends of arcs.
    pub fn with_ends(mut self, given: usize, count: usize) -> Self {
        if let [first, ..] = self.radii[..] {
            self.radii.resize(given, first);
            self.radii.resize(count, 0.0);
        }
        self
    }

    /// Refuses the flags for a problem that is not in the plane.
    pub fn check_unused(&self) -> Result<()> {
        let usage =
            Usage("--clearance, --widths, --radii and --strict have a meaning only in the plane");
        ensure!(*self == Self::default(), usage);
        Ok(())
    }

    pub fn spacing(&self) -> Spacing<'_> {
        Spacing::new().gap(self.gap).widths(&self.widths).radii(&self.radii).strict(self.strict)
    }
}

/// The narrowest place of a drawing, as JSON.
pub fn least_clearance<const N: usize>(least: Clearance<N>) -> Value {
    let (obstacle, points) = (least.obstacle.to_string(), least.points.map(Vec::from));
    json!({"distance": least.distance, "curve": least.curve, "obstacle": obstacle, "points": points})
}

/// The keys in which JSON tells of the distances that a drawing keeps, and of its classes if its lines
/// run through any of some `points`.
pub fn report(drawn: &Polylines<2>, points: &[[f64; 2]]) -> Map<String, Value> {
    let (mut keys, name) = (Map::new(), |obstacle: Obstacle| obstacle.to_string());
    if let Some(least) = drawn.clearance() {
        keys.insert("least_clearance".into(), least_clearance(least));
    }
    if let Some(cut) = drawn.overfull_cut() {
        let (obstacles, points) = (cut.obstacles.map(name), cut.points);
        let value = json!({"obstacles": obstacles, "points": points, "length": cut.length, "needed": cut.needed});
        keys.insert("overfull_cut".into(), value);
    }
    let lines: Vec<_> = (0..).map_while(|line| drawn.representative(line)).collect();
    if !points.is_empty() && !drawn.iter().map(|line| line.points).eq(lines.iter().copied()) {
        keys.insert("representatives".into(), json!(lines));
    }
    keys
}

/// Says where a drawing keeps less than was asked for.
pub fn tell_shortfall(drawn: &Polylines<2>, notice: &dyn Fn(&str)) {
    if let Some(cut) = drawn.overfull_cut() {
        notice(&cut.to_string());
    } else if !drawn.is_geodesic() {
        notice("the curves are apart, but keep less than the gap and are not the shortest");
    }
}
