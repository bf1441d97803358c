//! Braids from data, and their growth.

use fastrand::Rng;
use multicurve::{Braid, Curves, Surface, Workspace};

use crate::timing::{once, show, table, typical};

pub fn run() {
    let (workspace, random) = (&mut Workspace::new(), &mut Rng::with_seed(7));
    table(&["Growth of a random word", "10⁵ letters", "10⁶", "10⁷", "Ten times the letters"]);
    for strands in [3, 20, 1000] {
        let times = [100_000, 1_000_000, 10_000_000].map(|length| {
            let mut letters: Vec<i32> = Vec::new();
            while letters.len() < length {
                let letter = random.i32(1..strands) * if random.bool() { 1 } else { -1 };
                letters.extend((letters.last() != Some(&-letter)).then_some(letter));
            }
            let braid = Braid::new(workspace, &letters, strands as usize).unwrap();
            typical(|| braid.growth(workspace, 1).unwrap()).0
        });
        let growth = format!("{:.1}, {:.1}", times[1] / times[0], times[2] / times[1]);
        println!("| {strands} strands | {} | {growth} |", times.map(show).join(" | "));
    }

    println!();
    table(&["Points that jump about a square", "Samples", "Letters", "Braid", "For each letter"]);
    for (strands, samples) in [(20, 10_000), (200, 100)] {
        let positions =
            Vec::from_iter((0..strands * samples).map(|_| [random.f64(), random.f64()]));
        let (seconds, braid) = once(|| Braid::from_trajectories(workspace, &positions, strands));
        let letters = braid.unwrap().letters().len();
        let each = 1e9 * seconds / letters as f64;
        println!("| {strands} | {samples} | {letters} | {} | {each:.0} ns |", show(seconds));
    }

    println!();
    table(&["Type of u w u⁻¹, with the least dilatation on 5 strands", "Time"]);
    let disc = Surface::disc(workspace, 5).unwrap();
    for rounds in [0, 20, 200] {
        let u = format!("(1 -2 3 3 -4)^{rounds}");
        let word = format!("{u} 1 2 3 1 2 3 4 -3 ({u})^-1");
        let class = disc.mapping_class(workspace, &word, Curves::default()).unwrap();
        let (seconds, found) = typical(|| class.nielsen_thurston(workspace).unwrap());
        // 1.72208 × 1024 is 1763.4.
        assert_eq!(found.dilatation_bounds(workspace, 10).unwrap()[0], 1763.into());
        println!("| u of {} letters | {} |", 5 * rounds, show(seconds));
    }
}
