//! Braids from data, against all pairs of points, and their growth against exact coordinates.

use std::f64::consts::TAU;

use multicurve::{Braid, Curves, ErrorKind, IdealTriangulation, Integer, Surface, Workspace};

use crate::common::Random;

type Sample = Vec<[i64; 2]>;

/// The letters of a motion on a small grid, seen along a tilted axis; none if two points collide.
fn slow_letters(samples: &[Sample]) -> Option<Vec<i32>> {
    let (count, mut letters) = (samples[0].len(), Vec::new());
    let seen = |sample: &Sample, point: usize| 1009 * sample[point][0] + sample[point][1];
    let mut order = Vec::from_iter(0..count);
    order.sort_by_key(|&point| seen(&samples[0], point));
    for [from, to] in samples.array_windows() {
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let [p, q] = [from, to].map(|at| [at[b][0] - at[a][0], at[b][1] - at[a][1]]);
            if p[0] * q[1] == p[1] * q[0] && p[0] * q[0] + p[1] * q[1] <= 0 {
                return None;
            }
        }
        loop {
            let swaps = order.array_windows().zip(1..).filter_map(|(&[a, b], place)| {
                let [p, q] = [from, to].map(|at| (seen(at, b) - seen(at, a)) as f64);
                let time = p / (p - q);
                let y = |it: usize| from[it][1] as f64 * (1.0 - time) + to[it][1] as f64 * time;
                (q < 0.0).then_some((time, place, if y(a) < y(b) { 1 } else { -1 }))
            });
            let Some((_, place, sign)) = swaps.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            order.swap(place - 1, place);
            letters.push(sign * place as i32);
        }
    }
    Some(letters)
}

fn spelled(letters: &[i32]) -> String {
    letters.iter().map(|letter| format!("{letter} ")).collect()
}

#[test]
fn motions_on_a_grid_give_the_braid_of_all_pairs_at_any_place_and_scale() {
    let (workspace, random, mut outcomes) = (&mut Workspace::new(), &mut Random(1), [0; 2]);
    for _ in 0..600 {
        let (strands, width) = (2 + random.below(5), 2 + random.below(3));
        let mut point = |_| [random.below(width) as i64, random.below(40) as i64];
        let samples: [Sample; 4] = [(); 4].map(|()| (0..strands).map(&mut point).collect());
        let expected = slow_letters(&samples);
        outcomes[usize::from(expected.is_some())] += 1;
        // Each move is exact, and so are the midpoints.
        let disc = Surface::disc(workspace, strands as u32).unwrap();
        let (far, tiny, huge) = (2_f64.powi(50), f64::from_bits(2), 2_f64.powi(1018));
        for (offset, scale, refined) in
            [(0.0, 1.0, false), (far, 1.0, true), (0.0, tiny, true), (-20.0, huge, false)]
        {
            let mut positions = Vec::new();
            for half in (0..7).filter(|half| refined || half % 2 == 0) {
                let ends = samples[half / 2].iter().zip(&samples[half.div_ceil(2)]);
                let moved = |sum: i64| (sum as f64 / 2.0 + offset) * scale;
                positions.extend(ends.map(|(p, q)| [moved(p[0] + q[0]), moved(p[1] + q[1])]));
            }
            let braid = Braid::from_trajectories(workspace, &positions, strands);
            let Some(expected) = &expected else {
                assert!(braid.unwrap_err().message().contains("collide"), "{samples:?}");
                continue;
            };
            let [ours, theirs] = [braid.unwrap().word(workspace).unwrap(), spelled(expected)]
                .map(|word| disc.mapping_class(workspace, &word, Curves::default()).unwrap());
            let same = match strands {
                2 => ours.word(workspace).unwrap() == reduced(workspace, &disc, expected),
                _ => ours.equals(workspace, &theirs).unwrap(),
            };
            assert!(same, "{samples:?}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

/// A word on two strands, without the letters that cancel.
fn reduced(workspace: &mut Workspace, disc: &Surface, letters: &[i32]) -> String {
    let sum: i32 = letters.iter().sum();
    let word = spelled(&vec![sum.signum(); sum.unsigned_abs() as usize]);
    disc.mapping_class(workspace, &word, Curves::default()).unwrap().word(workspace).unwrap()
}

#[test]
fn a_counter_clockwise_turn_is_the_positive_full_twist_also_from_a_table() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(2));
    // Five points in a row, which are all on one upright line twice.
    let at = |sample: usize, point: usize| {
        let (sine, cosine) = (TAU * (sample % 12) as f64 / 12.0).sin_cos();
        [cosine, sine].map(|part| part * (point as f64 - 2.0))
    };
    let positions = Vec::from_iter((0..65).map(|row| at(row / 5, row % 5)));
    let braid = Braid::from_trajectories(workspace, &positions, 5).unwrap();
    let disc = Surface::disc(workspace, 5).unwrap();
    let [ours, twist] = [&braid.word(workspace).unwrap(), "(1 2 3 4)^5"]
        .map(|word| disc.mapping_class(workspace, word, Curves::default()).unwrap());
    assert!(ours.equals(workspace, &twist).unwrap());

    let rows = random.permutation(65);
    let times = Vec::from_iter(rows.iter().map(|row| f64::from(row / 5) / 10.0 - 0.5));
    let mut names = Vec::from_iter(rows.iter().map(|row| 10 * (row % 5)));
    let points = Vec::from_iter(rows.iter().map(|&row| positions[row as usize]));
    let table = Braid::from_table(workspace, &times, &names, &points).unwrap();
    assert_eq!(
        (table.letters(), table.trajectories()),
        (braid.letters(), &[0, 10, 20, 30, 40][..])
    );

    let gap = Braid::from_table(workspace, &times[1..], &names[1..], &points[1..]).unwrap_err();
    let cause = format!("trajectory {} has no row for time {}", names[0], times[0]);
    assert!(gap.message().starts_with(&cause), "{gap}");
    names[0] = (names[0] + 10) % 50;
    let twice = Braid::from_table(workspace, &times, &names, &points).unwrap_err();
    assert!(twice.message().contains("two rows"), "{twice}");
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    let workspace = &mut Workspace::new();
    let positions = [[9., 9.], [0., 0.], [4., 0.], [9., 9.], [4., 0.], [0., 0.]];
    let error = Braid::from_trajectories(workspace, &positions, 3).unwrap_err();
    let cause = "trajectory 1 and trajectory 2 collide between samples 0 and 1, near [2.0, 0.0]";
    assert_eq!(
        (error.message(), error.place().curve, error.place().step),
        (cause, Some(1), Some(1))
    );
    for (positions, strands, cause) in [
        (&positions[..], 0, "samples of 0"),
        (&positions, 4, "samples of 4"),
        (&positions, 6, "collide at sample 0"),
        (&[], 1, "0 positions"),
        (&[[0.0, f64::NAN]], 1, "not finite"),
    ] {
        let error = Braid::from_trajectories(workspace, positions, strands).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    for letter in [0, 3, -3, i32::MIN] {
        let error = Braid::new(workspace, &[1, letter], 3).unwrap_err();
        assert_eq!((error.kind(), error.place().step), (ErrorKind::OutOfRange, Some(1)));
    }
    assert!(Braid::from_table(workspace, &[], &[], &[]).is_err());
    assert!(Braid::from_table(workspace, &[f64::NAN], &[0], &[[0.0; 2]]).is_err());
    let alone = Braid::new(workspace, &[], 1).unwrap();
    assert!(alone.growth(workspace, 1) == Ok(0.0) && alone.growth(workspace, 0).is_err());
}

/// The growth by exact coordinates. With one more puncture at each end, the lines close up to curves.
fn exact_growth(workspace: &mut Workspace, letters: &[i32], strands: usize) -> f64 {
    let disc = Surface::disc(workspace, strands as u32 + 2).unwrap();
    let disc = IdealTriangulation::new(workspace, &disc).unwrap();
    let lines = Vec::from_iter((0..2 * strands).map(|at| Integer::from(i64::from(at > strands))));
    let lines = disc.coordinates_from_dynnikov(workspace, &lines).unwrap();
    let word = spelled(&Vec::from_iter(letters.iter().map(|it| it + it.signum())));
    let image = disc.apply(workspace, &lines, &word, Curves::default()).unwrap();
    // The edges across, from each puncture to the next, make up the level line.
    let across = &image[strands + 2..2 * strands + 3];
    let top = across.iter().map(|it| it.limbs().len()).max().unwrap() as i32 - 1;
    let limbs = across.iter().flat_map(|it| it.limbs().iter().zip(0..));
    let sum: f64 = limbs.map(|(&limb, at)| limb as f64 * 2_f64.powi(64 * (at - top))).sum();
    (sum / (strands - 1) as f64).ln() + f64::from(64 * top) * 2_f64.ln()
}

#[test]
fn growth_is_that_of_exact_coordinates() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(3));
    let mut word = |length: usize, first: i32, kinds: usize| {
        let letter = |_| (first + random.below(kinds) as i32) * random.pick(&[1, -1]);
        Vec::from_iter((0..length).map(letter))
    };
    // Through a twist of three strands that commutes with u, u is undone.
    let undone = |u: Vec<i32>| {
        let back = Vec::from_iter(u.iter().rev().map(|letter| -letter));
        [u, [1, 2].repeat(3), back].concat()
    };
    let mut cases = Vec::from_iter((2..12).map(|n| (word(n * n * n, 1, n - 1), n)));
    cases.extend([
        (word(5000, 1, 2), 3),
        // One half is stirred beyond the range of a double, and then the other half still more.
        ([[1, -2].repeat(900), [4, -5].repeat(1200)].concat(), 6),
        // The same, but in between one half goes past the other, and back.
        ([[1, -2].repeat(60), [1, 2, 3, 4, 5].repeat(6), [4, -5].repeat(90)].concat(), 6),
        (undone([1, -2].repeat(30)), 4),
        (undone([1, -2].repeat(500)), 4),
    ]);
    for (letters, strands) in cases {
        let growth =
            Braid::new(workspace, &letters, strands).unwrap().growth(workspace, 1).unwrap();
        let exact = exact_growth(workspace, &letters, strands);
        assert!((growth - exact).abs() < 1e-11, "{growth} for {exact}, on {strands} strands");
    }
    let lost = Braid::new(workspace, &undone([1, -2].repeat(2000)), 4).unwrap();
    let small_stack = std::thread::Builder::new().stack_size(32 << 10);
    let refusal =
        small_stack.spawn(move || lost.growth(&mut Workspace::new(), 1).unwrap_err().kind());
    assert_eq!(refusal.unwrap().join().unwrap(), ErrorKind::TooLarge);

    for (letters, dilatation) in
        [(&[1, 2, -3][..], 2.296_630_262_886_5), (&[1, 2, 3, 1, 2, 3, 4, -3], 1.722_083_805_739)]
    {
        let strands = *letters.iter().max().unwrap() as usize + 1;
        let braid = Braid::new(workspace, letters, strands.max(4)).unwrap();
        assert!((braid.growth(workspace, 2000).unwrap().exp() - dilatation).abs() < 1e-11);
    }
}
