//! Braids in Dynnikov's coordinates, against the rule by which they are usually moved.

use multicurve::{Curves, IdealTriangulation, Integer, Surface, Workspace};
use proptest::prelude::*;

use crate::common::config;
use crate::integers;

/// Dynnikov's rule for one generator, with the signs of braidlab. An inverse is its mirror image.
fn slow_generator(a: &mut [i64], b: &mut [i64], generator: i64) {
    let mirror = |a: &mut [i64]| a.iter_mut().for_each(|a| *a *= generator.signum());
    mirror(a);
    match generator.unsigned_abs() as usize - 1 {
        0 => (a[0], b[0]) = ((a[0] + b[0].max(0)).max(0) - b[0], a[0] + b[0].max(0)),
        right if right == a.len() => {
            let (i, sum) = (right - 1, a[right - 1] + b[right - 1].min(0));
            (a[i], b[i]) = (sum.min(0) - b[i], sum);
        }
        j => {
            let i = j - 1;
            let c = a[i] - a[j] - b[j].max(0) + b[i].min(0);
            a[i] -= b[i].max(0) + (b[j].max(0) + c).max(0);
            a[j] -= b[j].min(0) + (b[i].min(0) - c).min(0);
            (b[i], b[j]) = (b[j] + c.min(0), b[i] - c.min(0));
        }
    }
    mirror(a);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn braids_agree_with_dynnikovs_rule(
        pairs in prop::collection::vec((-9..10_i64, -9..10_i64), 1..7),
        letters in prop::collection::vec((0..100_usize, any::<bool>()), 0..30),
    ) {
        let (workspace, punctures) = (&mut Workspace::new(), pairs.len() + 2);
        let disc = Surface::disc(workspace, punctures as u32).unwrap();
        let disc = IdealTriangulation::new(workspace, &disc).unwrap();
        let (mut a, mut b): (Vec<i64>, Vec<i64>) = pairs.into_iter().unzip();
        let before = disc.coordinates_from_dynnikov(workspace, &integers(&[&a[..], &b].concat())).unwrap();
        prop_assert!(disc.components(workspace, &before).unwrap().iter().all(|part| !part.peripheral));
        let mut word = String::new();
        for (place, inverse) in letters {
            let generator = (1 + place % (punctures - 1)) as i64 * if inverse { -1 } else { 1 };
            slow_generator(&mut a, &mut b, generator);
            word += &format!("{generator} ");
        }
        // Curves round the punctures and the rim do not show.
        let padded: Vec<u64> = crate::small(&before).iter().map(|weight| weight + 2).collect();
        for before in [before, integers(&padded)] {
            let after = disc.apply(workspace, &before, &word, Curves::default()).unwrap();
            prop_assert_eq!(disc.dynnikov_from_coordinates(workspace, &after), Ok(integers(&[&a[..], &b].concat())));
        }
    }
}

#[test]
fn the_taffy_puller_gives_twice_a_fibonacci_number() {
    let workspace = &mut Workspace::new();
    let disc = Surface::disc(workspace, 3).unwrap();
    let (triangulation, pair) =
        (IdealTriangulation::new(workspace, &disc).unwrap(), Curves::single(&[0, 2]));
    let before = triangulation.coordinates_from_curves(workspace, pair).unwrap();
    let after = triangulation.apply(workspace, &before, "(s1 S2)^50", Curves::default()).unwrap();
    let expected = "708449696358523830150".parse::<Integer>();
    assert_eq!(triangulation.intersection_number_between(workspace, &before, &after), expected);
    assert_eq!(triangulation.intersection_number_with(workspace, &after, pair), expected);
}
