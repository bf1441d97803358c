//! The readers of the command, and the meshes that come of them.
//!
//! The first byte says what the rest is.

use std::path::Path;

use multicurve::{Curves, Surface};
use multicurve_cli::read::{
    Format, MeshFormat, Reading, Repairs, curves,
    domain::{self, Obstacles},
    json::{self, Cases},
    part::Part,
    plane, points,
    table::{self, Content, Table},
    text,
};

use crate::choices::Choices;
use crate::common::list;
use crate::meshes;
use crate::verdict::{accepted, check_components, drawn, workspace};

pub fn run(bytes: &[u8]) {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    // The bytes from 200 on choose among the later readers, so that the others keep their corpus.
    let name = match (kind, kind % 10) {
        (200.., 0..=2) => "a.glb",
        (200.., 3..=5) => "a.geojson",
        (200.., _) => return check_tables(&text::decode(bytes)),
        (_, 0) => return meshes::run(&mut Choices(bytes)),
        (_, 1) => return check_text(bytes),
        (_, 2) => return check_curve_lists(&text::decode(bytes)),
        (_, other) => {
            ["a.off", "a.obj", "a.ply", "a.stl", "a.json", "a.jsonl", "-"][other as usize - 3]
        }
    };
    match Format::detect(Path::new(name), bytes) {
        Ok(Format::Mesh(format)) => check_mesh(format, bytes),
        Ok(Format::Json) => check_cases(&text::decode(bytes), name == "a.jsonl"),
        Ok(Format::Shapes) => check_shapes(&text::decode(bytes)),
        Err(_) => None,
    };
}

/// Text reads the same in every encoding, and with every line end.
fn check_text(bytes: &[u8]) {
    let text = text::decode(bytes);
    assert!(!text.contains('\r') && !text.starts_with('\u{feff}'));
    if text.contains('\0') {
        return;
    }
    for end in ["\n", "\r\n", "\r"] {
        let saved = format!("\u{feff}{}", text.replace('\n', end));
        let forms: [Vec<u8>; 4] = [
            saved.bytes().collect(),
            saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            saved.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        ];
        assert!(forms.iter().all(|form| text::decode(form) == text));
    }
}

/// Lists that were read are read the same when they are written plainly.
fn check_curve_lists(text: &str) {
    for pairs in [false, true] {
        let read = |text: &str| {
            let lists = curves::number_lists(text, pairs).ok()?;
            let _ = curves::check_not_columns(&lists);
            Some(lists.into_iter().map(|(_, list)| list).collect::<Vec<_>>())
        };
        let Some(lists) = read(text) else { continue };
        let plain: String = lists.iter().map(|list| format!("{list:?}\n")).collect();
        let plain = plain.replace('[', "(").replace(']', ")");
        assert_eq!(read(&plain), Some(lists), "{plain}");
    }
}

/// Points that were read are read the same when they are written plainly.
fn check_tables(text: &str) {
    for content in [Content::Numbers, Content::Words] {
        if let Ok(Table::Curves(rows)) = table::read(text, content, &|_| {}) {
            let _ = curves::of_rows(&rows, curves::Entries::Numbers);
        }
    }
    for (part, dimension) in [(Part::Curves, 2), (Part::Curves, 3), (Part::Arcs, 3)] {
        let read = |text: &str| {
            let lists = points::lists(text, part, dimension, &|_| {}).ok()?.into_iter();
            let cut = |list: Vec<[f64; 3]>| {
                Vec::from_iter(list.iter().map(|it| it[..dimension].to_vec()))
            };
            Some(lists.map(|(_, list)| cut(list)).collect::<Vec<_>>())
        };
        let Some(lists) = read(text) else { continue };
        let is_plain =
            |list: &Vec<Vec<f64>>| list.len() > 1 && list.concat().iter().all(|x| x.is_finite());
        if lists.iter().all(is_plain) {
            assert_eq!(read(&format!("{lists:?}")), Some(lists));
        }
    }
}

/// The obstacles of a plane that was prepared make that plane again.
fn check_shapes(text: &str) -> Option<()> {
    let _ = domain::boundary(text);
    let mut obstacles = plane::of_shapes(text, text.len() & 1 != 0).ok()?.plane;
    obstacles.merge |= text.len() & 2 != 0;
    let workspace = &mut workspace(1 << 20);
    let plane = accepted(obstacles.prepare(workspace))?;
    let again = Obstacles::of(&plane).prepare(workspace).ok()?;
    assert_eq!(again.surface().components(), plane.surface().components());
    Some(())
}

fn check_mesh(format: MeshFormat, bytes: &[u8]) -> Option<()> {
    let mut mesh = format.read_with(bytes, Reading { attributes: true, folder: None }).ok()?;
    // Attributes change nothing else.
    let plain = format.read(bytes).unwrap();
    assert!(plain.points == mesh.points && plain.faces().eq(mesh.faces()));
    if let Ok(loops) = curves::from_polylines(&mesh.polylines) {
        // Chaining loses no segment, and uses none twice.
        let segments = |lists: &curves::NumberLists| -> usize {
            lists.iter().map(|(_, list)| list.len().saturating_sub(1)).sum()
        };
        assert_eq!(segments(&loops), segments(&mesh.polylines));
    }
    let workspace = &mut workspace(1 << 20);
    let repairs = Repairs { weld: bytes.len() & 1 != 0, repair: bytes.len() & 2 != 0 };
    let surface = mesh.surface(workspace, repairs).ok()?;
    assert!(mesh.indices.iter().all(|&vertex| mesh.point(vertex).is_finite()));
    let attributes = mesh.attributes.as_ref().unwrap();
    let mut colours = (0..mesh.indices.len()).filter_map(|at| attributes.colours.at(&mesh, at));
    assert!(colours.all(|colour| colour.min_element() >= 0.0 && colour.max_element() <= 1.0));
    let faces = Curves::new(&mesh.indices, &mesh.offsets).unwrap();
    meshes::check(workspace, &mut Choices(bytes), &surface, faces, mesh.first_number)
}

fn check_cases(text: &str, named_batch: bool) -> Option<()> {
    match json::split(text, named_batch).ok()? {
        Cases::One(text) => check_case(&text),
        Cases::Batch(lines) => lines.iter().try_for_each(|line| check_case(line.text)),
    }
}

fn check_case(text: &str) -> Option<()> {
    if plane::case(text).ok()?.is_some() {
        // The target of that name goes on from here.
        return Some(());
    }
    let (case, workspace) = (json::case(text).ok()?, &mut workspace(1 << 20));
    let surface = accepted(Surface::from_half_edges(workspace, &case.next, &case.holes))?;
    check_components(&surface);
    let curves = list(&case.curves?);
    let fewest = accepted(surface.intersection_number(workspace, curves.as_curves()))?;
    if let Some(lanes) = case.lanes {
        let drawing = accepted(surface.drawing(workspace, curves.as_curves(), &lanes))?;
        assert!(drawing.crossings() >= fewest);
    }
    drawn(workspace, &surface, curves.as_curves()).map(drop)
}
