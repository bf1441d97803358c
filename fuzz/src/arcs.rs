//! Arcs on any map, on meshes with pins, and as words: refused, or counted alike by every route.
//!
//! The first byte picks one of the three.

use multicurve::{
    CurveList, Curves, Direction, Drawing, Ends, MeshOptions, Punctures, Surface, Workspace,
};

use crate::choices::Choices;
use crate::common::{arcs, list, map::Map, slow, walks};
use crate::verdict::{accepted, check_components, fitting, workspace};

/// The slow routines check so many entries.
const FEW: usize = 48;

pub fn run(bytes: &[u8]) {
    let (choices, workspace) = (&mut Choices(bytes), &mut workspace(1 << 20));
    let (form, ends) = (choices.below(3), choices.pick(&[Ends::Slide, Ends::Fixed]));
    [on_a_map, on_a_mesh, as_words][form](workspace, choices, ends);
}

fn map_of(surface: &Surface) -> Map {
    Map { next: surface.next().to_vec(), holes: surface.holes().to_vec() }
}

/// A loop from one corner, and then the shortest way to another.
fn any_arc(choices: &mut Choices<'_>, map: &Map) -> Vec<u32> {
    let corners = map.corners();
    if corners.is_empty() {
        return vec![];
    }
    let (first, last) = (choices.pick(&corners), choices.pick(&corners));
    let laps = choices.pick(&[1, 1, 1, 2, 7]);
    let steps = choices.closed_walk(map, first, 12).repeat(laps);
    match map.paths_from(first).get(&map.tail(last)) {
        Some(way) => [&[first], &steps[..], way, &[last]].concat(),
        None => [&[first], &steps[..], &[first]].concat(),
    }
}

fn any_arcs(choices: &mut Choices<'_>, surface: &Surface) -> CurveList {
    let map = map_of(surface);
    let mut all = vec![any_arc(choices, &map)];
    for _ in 0..choices.below(4) {
        let old = choices.pick(&all);
        all.push(match choices.below(4) {
            0 => old,
            1 => arcs::reversed_arc(&old),
            _ => any_arc(choices, &map),
        });
    }
    list(&all)
}

fn on_a_map(workspace: &mut Workspace, choices: &mut Choices<'_>, ends: Ends) -> Option<()> {
    let mut next: Vec<_> = (0..2 + 2 * choices.below(12) as u32).collect();
    (1..next.len()).for_each(|place| next.swap(place, choices.below(place + 1)));
    let holes = choices.list(5, |choices| choices.below(next.len()) as u32);
    let pins = match choices.below(8) {
        7 => choices.numbers(),
        count => holes[..holes.len().min(count / 2)].to_vec(),
    };
    let surface = &accepted(Surface::from_half_edges_with_pins(workspace, &next, &holes, &pins))?;
    let (map, any) = (map_of(surface), choices.numbers());
    if accepted(surface.classify_arc(workspace, &any, ends)).is_some() {
        check(workspace, surface, Curves::default().with_arcs(Curves::single(&any), ends))?;
    }
    let closed = list(&choices.list(3, |choices| {
        let start = choices.below(next.len()) as u32;
        choices.closed_walk(&map, start, 12)
    }));
    let given = any_arcs(choices, surface);
    check(workspace, surface, closed.as_curves().with_arcs(given.as_curves(), ends))
}

/// A torus of seven vertices or an octahedron, less some faces, so with borders and pinches too.
fn any_mesh(workspace: &mut Workspace, choices: &mut Choices<'_>) -> Option<Surface> {
    let mut faces: Vec<_> = if choices.below(2) == 0 {
        (0..7).flat_map(|i| [[0, 1, 3], [0, 3, 2]].map(|face| face.map(|j| (i + j) % 7))).collect()
    } else {
        (0..4).flat_map(|i| [[i, (i + 1) % 4, 4], [(i + 1) % 4, i, 5]]).collect()
    };
    for _ in 0..choices.below(5) {
        faces.remove(choices.below(faces.len()));
    }
    let offsets: Vec<_> = (0..=faces.len()).map(|face| 3 * face).collect();
    fitting(Surface::from_faces(workspace, faces.as_flattened(), &offsets, MeshOptions::new()))
}

fn on_a_mesh(workspace: &mut Workspace, choices: &mut Choices<'_>, ends: Ends) -> Option<()> {
    let mesh = any_mesh(workspace, choices)?;
    let number = |choices: &mut Choices<'_>| choices.below(8) as u32;
    let (pins, across) = (choices.list(5, number), choices.below(2) == 1);
    let surface = &accepted(match across {
        true => mesh.dual(workspace, Punctures::At(&pins)),
        false => mesh.pin(workspace, &pins),
    })?;
    check_components(surface);
    let genus = |surface: &Surface| surface.components().iter().map(|part| part.genus).sum::<u32>();
    assert_eq!(genus(surface), genus(&mesh));

    let numbers = list(&choices.list(3, |choices| choices.list(7, number)));
    let numbers = numbers.as_curves();
    accepted(surface.paths_from_vertices(workspace, numbers));
    accepted(surface.paths_from_faces(workspace, numbers));
    let forms = [
        surface.arcs_from_vertices(workspace, numbers),
        surface.arcs_from_waypoints(workspace, numbers, None),
        surface.arcs_from_faces(workspace, numbers),
        surface.arcs_from_edges(workspace, numbers),
    ];
    for read in forms.into_iter().filter_map(accepted) {
        // What was read ends at the vertices that were given.
        let paths = fitting(surface.vertex_paths(workspace, read.as_curves()))?;
        for (given, path) in numbers.iter().zip(paths.as_curves().iter()) {
            assert_eq!((given.first(), given.last()), (path.first(), path.last()));
        }
        check(workspace, surface, Curves::default().with_arcs(read.as_curves(), ends))?;
    }
    let given = any_arcs(choices, surface);
    accepted(surface.vertex_paths(workspace, given.as_curves()));
    check(workspace, surface, Curves::default().with_arcs(given.as_curves(), ends))
}

/// The rest of the input is text: a surface, then each arc after an `@`.
fn as_words(workspace: &mut Workspace, choices: &mut Choices<'_>, ends: Ends) -> Option<()> {
    let read = choices.pick(&[Surface::from_polygon, Surface::from_rotation]);
    let text = String::from_utf8_lossy(choices.0);
    let words: Vec<_> = text.split('@').collect();
    let surface = &accepted(read(workspace, words[0]))?;
    accepted(surface.paths_from_words(workspace, &words[1..]));
    let given = accepted(surface.arcs_from_words(workspace, &words[1..]))?;
    let all = Curves::default().with_arcs(given.as_curves(), ends);
    let drawing = fitting(surface.minimal_position(workspace, all))?;
    for arcs in [given.as_curves(), drawing.arcs()] {
        let spell = |arc| fitting(surface.spell_arc(workspace, arc));
        let spelt: Vec<_> = arcs.iter().map(spell).collect::<Option<_>>()?;
        let again = fitting(surface.arcs_from_words(workspace, &spelt))?;
        assert_eq!(walks(again.as_curves()), walks(arcs), "{spelt:?}");
    }
    check(workspace, surface, all)
}

/// Checks valid curves and arcs.
fn check(workspace: &mut Workspace, surface: &Surface, given: Curves<'_>) -> Option<()> {
    let count = fitting(surface.intersection_number(workspace, given))?;
    assert_eq!(slow::upper_sum(&fitting(surface.intersection_matrix(workspace, given))?), count);
    fitting(surface.fills(workspace, given))?;
    let fast = fitting(surface.minimal_position(workspace, given))?;
    check_drawing(workspace, surface, given, &fast, count)?;
    let short = fitting(surface.short_minimal_position(workspace, given))?;
    check_drawing(workspace, surface, given, &short, count)
}

/// The drawing has the given arcs, up to homotopy, and so many crossings.
fn check_drawing(
    workspace: &mut Workspace,
    surface: &Surface,
    given: Curves<'_>,
    drawing: &Drawing,
    count: u64,
) -> Option<()> {
    let ends = given.ends();
    let drawn = drawing.curves().with_arcs(drawing.arcs(), Ends::Fixed);
    let lanes = [drawing.lanes(), drawing.arc_lanes()].concat();
    let again = fitting(surface.drawing(workspace, drawn, &lanes))?;
    assert_eq!((drawing.crossings(), again.crossings()), (count, count));
    assert_eq!(drawing.arcs().len(), given.arcs().len());
    for (before, after) in given.arcs().iter().zip(drawing.arcs().iter()) {
        let mut key =
            |arc| fitting(surface.canonical_arc_key(workspace, arc, ends, Direction::Directed));
        assert_eq!(key(before)?, key(after)?);
    }

    if lanes.len().max(given.arcs().steps().len()).max(surface.next().len() / 2) <= FEW {
        let map = map_of(surface);
        let found = arcs::crossings(&map, &walks(drawing.curves()), &walks(drawing.arcs()), &lanes);
        assert_eq!(found.len() as u64, count);
        assert_eq!(fitting(surface.crossings(workspace, drawing))?.count(), found.len());
        let on_pin = |corner| map.face(corner).iter().any(|side| surface.pins().contains(side));
        let slides = |corner| ends == Ends::Slide || on_pin(corner);
        for (before, after) in given.arcs().iter().zip(drawing.arcs().iter()) {
            assert!(arcs::homotopic_arcs(&map, before, after, slides), "{before:?} {after:?}");
        }
    }
    Some(())
}
