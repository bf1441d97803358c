//! The shortest drawing: ties, invariance, and lengths that are known.

use multicurve::{Curves, Ends, Workspace};
use proptest::prelude::*;

use crate::Scene;
use crate::common::{Random, config, list, map::Map, reversed, walks};

/// Maps in which different paths between two points of the cover use the same edges, so that no
/// weights can tell them apart.
const TIED: [&str; 6] = ["abAB", "abcABC", "abcdABCD", "abcdeABCDE", "abcdefABCDEF", "abABcdCD"];

/// The same scene with other numbers, which has other walls; and the new number of each half-edge.
fn renumbered(scene: &Scene, random: &mut Random) -> (Scene, Vec<u32>) {
    let (map, new) = scene.map.renumbered(random);
    let weights = scene.weights.as_ref().map(|old| {
        let mut weights = old.clone();
        old.iter()
            .zip(new.iter().step_by(2))
            .for_each(|(&weight, &at)| weights[at as usize / 2] = weight);
        weights
    });
    (Scene { weights, ..Scene::new(map) }, new)
}

fn relabel(walks: &[Vec<u32>], new: &[u32]) -> Vec<Vec<u32>> {
    walks.iter().map(|walk| walk.iter().map(|&step| new[step as usize]).collect()).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_drawing_is_homotopic_and_minimal(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let curves = list(&scene.map.random_curves(random, 10));
        let arcs = list(&scene.map.random_arcs(random, 6));
        let all = curves.as_curves().with_arcs(arcs.as_curves(), random.pick(&[Ends::Slide, Ends::Fixed]));
        scene.check(all, &scene.shortest(workspace, all));
    }

    #[test]
    fn ties_cost_no_crossings(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let polygon = random.pick(&TIED);
        let scene = Scene::weighed(Map::polygon(polygon), random);
        let mut curves = scene.map.random_curves(random, 60);
        curves.extend((0..6).map(|length| scene.map.random_loop(random, 0, 1 << length)));
        let curves = list(&curves);
        let fewest = scene.surface.intersection_number(workspace, curves.as_curves())?;
        prop_assert_eq!(scene.shortest(workspace, curves.as_curves()).crossings(), fewest);
    }

    #[test]
    fn lengths_depend_on_the_classes_alone(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (scene, ends) = (Scene::random(random), random.pick(&[Ends::Slide, Ends::Fixed]));
        let (curves, arcs) = (scene.map.random_curves(random, 60), scene.map.random_arcs(random, 30));
        let (other, new) = renumbered(&scene, random);
        let others = [
            curves.iter().map(|curve| reversed(&scene.map.disguise(random, curve))).collect(),
            arcs.iter().map(|arc| scene.map.disguise_arc(random, arc)).collect::<Vec<_>>(),
        ].map(|walks| relabel(&walks, &new));
        let lengths = [(&scene, [curves, arcs]), (&other, others)].map(|(scene, given)| {
            let [curves, arcs] = given.map(|walks| list(&walks));
            let all = curves.as_curves().with_arcs(arcs.as_curves(), ends);
            let drawing = scene.shortest(workspace, all);
            assert_eq!(drawing.crossings(), scene.surface.intersection_number(workspace, all).unwrap());
            scene.lengths(&drawing)
        });
        prop_assert_eq!(&lengths[0], &lengths[1]);
    }

    /// A shortest closed walk lifts to a shortest line, so laps of it are a shortest path.
    #[test]
    fn laps_of_a_shortest_curve_are_a_shortest_path(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let drawing = scene.shortest(workspace, list(&scene.map.random_curves(random, 30)).as_curves());
        let mut paths = walks(drawing.curves());
        paths.retain(|walk| !walk.is_empty());
        for path in &mut paths {
            *path = path.repeat(3)[..1 + random.below(3 * path.len())].to_vec();
        }
        let (other, new) = renumbered(&scene, random);
        let given = relabel(&paths, &new);
        for ((found, path), given) in other.shortest_paths(workspace, &given).iter().zip(&paths).zip(&given) {
            prop_assert!(other.surface.are_homotopic_paths(workspace, found, given)?);
            prop_assert_eq!(other.length(found), scene.length(path));
        }
    }

    #[test]
    fn the_lengths_of_paths_depend_on_their_classes_alone(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let scene = Scene::random(random);
        let mut paths = scene.map.random_curves(random, 80);
        paths.iter_mut().for_each(|path| path.truncate(random.below(path.len() + 1)));
        let (other, new) = renumbered(&scene, random);
        let backwards: Vec<_> = relabel(&paths, &new).iter().map(|path| reversed(path)).collect();
        let lengths = [(&scene, paths), (&other, backwards)].map(|(scene, paths)| {
            let found = scene.shortest_paths(workspace, &paths);
            found.iter().map(|path| scene.length(path)).collect::<Vec<_>>()
        });
        prop_assert_eq!(&lengths[0], &lengths[1]);
    }
}

#[test]
fn nothing_is_drawn_for_nothing() {
    let (scene, workspace) = (Scene::new(Map::polygon("abAB")), &mut Workspace::new());
    assert_eq!(scene.shortest(workspace, Curves::single(&[0, 1])).offsets(), [0, 0]);
    assert_eq!(scene.shortest_paths(workspace, &[vec![], vec![0, 2, 1, 3]]), [[]; 2]);
}
