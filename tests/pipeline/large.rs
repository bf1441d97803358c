//! Large inputs whose answers are known, and maps of awkward shape.

use multicurve::{Curves, Workspace};

use crate::common::{Random, list, map::Map, reversed};

/// Each is the image of `a` under a homeomorphism of the handle that `a` and `b` span.
#[test]
fn fibonacci_words_are_simple() {
    let (surface, workspace) = (Map::polygon("abABcdCD").surface(), &mut Workspace::new());
    let (mut shorter, mut word) = (vec![2], vec![0]);
    while word.len() < 50_000 {
        (shorter, word) = (word.clone(), [word, shorter].concat());
        assert_eq!(surface.intersection_number(workspace, Curves::single(&word)), Ok(0));
        let drawing = surface.minimal_position(workspace, Curves::single(&word)).unwrap();
        assert_eq!(
            surface.drawing(workspace, drawing.curves(), drawing.lanes()).unwrap().crossings(),
            0
        );
    }
}

/// Long enough for several buckets of the radix sort, for its ties, and for giving it up.
#[test]
fn long_curves_count_as_their_drawings_recount() {
    let (random, workspace) = (&mut Random(5), &mut Workspace::new());
    let octagon = Map::polygon("abABcdCD");
    for map in [
        octagon.with_all_faces_holes(),
        Map::polygon("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        octagon,
    ] {
        let mut word =
            |length| Vec::from_iter((0..length).map(|_| random.below(map.next.len()) as u32));
        let (long, motif) = (word(40_000), word(300));
        let repeats = (0..60).flat_map(|_| [word(500), motif.clone()].concat()).collect();
        let crowd = (0..6000).map(|length| word(1 + length % 9)).collect();
        let near_copies = vec![long.clone(), [long.clone(), vec![0]].concat()];
        for curves in [vec![long], vec![repeats], crowd, near_copies] {
            let (surface, curves) = (map.surface(), list(&curves));
            let drawing = surface.minimal_position(workspace, curves.as_curves()).unwrap();
            assert_eq!(
                surface.intersection_number(workspace, curves.as_curves()),
                Ok(drawing.crossings())
            );
            assert_eq!(surface.drawing(workspace, drawing.curves(), drawing.lanes()), Ok(drawing));
        }
    }
}

/// The octagon with its side `a` cut into a path of many edges, or with as many hung from a corner.
#[test]
fn deep_maps_and_crowded_vertices_need_little_stack() {
    for deep in [true, false] {
        let (mut map, mut a) = (Map::polygon("abABcdCD"), vec![0]);
        // `b` follows `a`, and comes before `A`.
        for new in (8..200_000).step_by(2) {
            let last = a[a.len() - 1];
            let after = std::mem::replace(&mut map.next[last as usize], new);
            if deep {
                map.next[2] = new + 1;
                map.next.extend([after, last ^ 1]);
                a.push(new);
            } else {
                map.next.extend([new + 1, after]);
            }
        }
        let curves = list(&[
            [&a[..], &a, &[2, 2]].concat(),
            [&a[..], &[4, 2, 6]].concat(),
            [&a[..], &[3, 6]].concat(),
        ]);
        let untangle =
            move || map.surface().minimal_position(&mut Workspace::new(), curves.as_curves());
        let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(untangle).unwrap();
        assert_eq!(thread.join().unwrap().unwrap().crossings(), 18);
    }
}

/// The octagon hangs on a long stalk, and the trees grow from the stalk's far end. Every path through
/// their root goes down the stalk and back, which must cost nothing.
#[test]
fn a_drawing_far_from_the_root_does_not_pay_for_the_distance() {
    const STALK: u32 = 200_000;
    let on_octagon =
        |word: &str| Vec::from_iter(Map::letters(word).iter().map(|side| STALK + side));
    let stalk = Vec::from_iter((0..STALK).step_by(2));
    let face = [stalk.clone(), on_octagon("abABcdCD"), reversed(&stalk)].concat();
    let (surface, workspace) = (Map::from_face(&face).surface(), &mut Workspace::new());
    // The callback is first polled after tens of thousands of steps of work.
    workspace.set_cancel(Some(Box::new(|| true)));
    workspace.set_memory_limit(Some(1 << 16));
    let curves = list(&["aabb", "acbd", "aBd"].map(on_octagon));
    assert_eq!(surface.minimal_position(workspace, curves.as_curves()).unwrap().crossings(), 18);
}

/// The far side of a ring of triangles is as short as the near one, and only one may be kept.
#[test]
fn both_sides_of_a_ring_are_one_class() {
    let (surface, workspace) = (Map::polygon("abABcdCD").surface(), &mut Workspace::new());
    for code in 0..8_u32.pow(4) {
        let [x, y, z, by] = [0, 3, 6, 9].map(|shift| code >> shift & 7);
        let mut relator = Map::letters("abABcdCD");
        relator.rotate_left(by as usize);
        let (plain, disguised) = ([x, y, z], [&[z][..], &relator, &[x, y]].concat());
        assert_eq!(surface.are_freely_homotopic(workspace, &plain, &disguised), Ok(true));
    }
}
