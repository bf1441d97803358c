//! Values from the literature.

use multicurve::{Curves, Workspace};

use crate::common::map::Map;

/// Calls `visit` with each cyclically reduced word that is less than all its other rotations.
fn primitive_classes(word: &mut Vec<u32>, length: usize, visit: &mut impl FnMut(&[u32])) {
    if word.len() == length {
        let least = (1..length).all(|by| word.iter().lt(word[by..].iter().chain(&word[..by])));
        if least && word[0] != word[length - 1] ^ 1 {
            visit(word);
        }
        return;
    }
    for letter in word.first().map_or(0, |&first| first)..4 {
        if word.last() != Some(&(letter ^ 1)) {
            word.push(letter);
            primitive_classes(word, length, visit);
            word.pop();
        }
    }
}

/// Chas and Phillips, *Self-intersection numbers of curves on the punctured torus* (2010).
#[test]
fn greatest_self_intersection_numbers_on_the_punctured_torus() {
    let surface = Map::polygon("abAB").with_all_faces_holes().surface();
    let workspace = &mut Workspace::new();
    for length in 4..=11_u64 {
        let mut counts = Vec::new();
        primitive_classes(&mut Vec::new(), length as usize, &mut |word| {
            counts.push(surface.intersection_number(workspace, Curves::single(word)).unwrap());
        });
        let greatest = *counts.iter().max().unwrap();
        let classes = counts.iter().filter(|&&count| count == greatest).count() as u64;
        let (even, odd) = ((length - 2) * (length - 2), (length - 1) * (length - 3));
        let expected = if length % 2 == 0 { (even / 4, even + 4) } else { (odd / 4, 2 * odd + 8) };
        assert_eq!((greatest, classes), expected, "length {length}");
    }
}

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
