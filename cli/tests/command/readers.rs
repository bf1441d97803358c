//! The dialects of each mesh format, and damaged files.

use multicurve::Workspace;
use multicurve_cli::read::{
    MeshFormat::{self, Obj, Off, Ply, Stl},
    curves, json, text,
};
use proptest::prelude::*;

use crate::{Folder, common::config};

const POINTS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [1.5, 0.0, 0.0], [0.0, 2.0, 0.0], [1.0, 1.0, 0.0]];
const FACES: [[u32; 3]; 2] = [[0, 1, 2], [2, 1, 3]];

pub fn binary_stl() -> Vec<u8> {
    let mut bytes = format!("{:80}\x02\0\0\0", "solid, though binary").into_bytes();
    for (face, zero) in FACES.iter().zip([0.0, -0.0]) {
        let values = face.map(|vertex| POINTS[vertex as usize]).concat();
        bytes.extend([0; 12]);
        bytes.extend(values.iter().flat_map(|&x| if x == 0.0 { zero } else { x }.to_le_bytes()));
        bytes.extend([0; 2]);
    }
    bytes
}

pub fn binary_ply(endian: &str, faces: u32) -> Vec<u8> {
    let word = if endian == "big" { u32::to_be_bytes } else { u32::to_le_bytes };
    let mut bytes = format!(
        "ply\nformat binary_{endian}_endian 1.0\nelement vertex 4\nproperty float x\n\
         property float y\nproperty float z\nproperty uchar red\nelement nothing 4000000000\n\
         element face {faces}\nproperty list uchar int vertex_index\nend_header\n"
    )
    .into_bytes();
    for point in POINTS {
        bytes.extend(point.iter().flat_map(|value| word(value.to_bits())).chain([255]));
    }
    for face in FACES {
        bytes.extend([3].into_iter().chain(face.into_iter().flat_map(word)));
    }
    bytes
}

/// One mesh, in every dialect.
fn dialects() -> Vec<(MeshFormat, Vec<u8>)> {
    let (points, faces) = ("0 0 0\n1.5 0 0\n0 2 0\n1 1 0\n", "3 0 1 2\n3 2 1 3\n");
    let with = |lines: &str, end: &str| lines.replace('\n', &format!("{end}\n"));
    let v: String = points.lines().map(|line| format!("v {line}\n")).collect();
    let facet = |a, b, c| {
        format!(
            "FACET NORMAL nan 0 0\nouter loop\nvertex {a}\nvertex {b}\nvertex {c}\nendloop\nendfacet\n"
        )
    };
    let texts = [
        (Off, format!("OFF\n4 2 0\n{points}{faces}")),
        (Off, format!("OFF 4 2 5\n{points}{faces}")),
        (Off, format!("OFF4 2 0\n{points}{faces}")),
        (Off, format!("4 2\n{points}{faces}")),
        (
            Off,
            format!(
                "# c\nSTCNOFF\n4 2 0\n{}{}",
                with(points, " 0 0 1 9 9 9 9 0 0#c"),
                with(faces, " 1 0 0")
            ),
        ),
        (Off, format!("4OFF\n4 2 0\n0 0 0 1\n3 0 0 2\n0 2 0 1\n1 1 0 1\n{faces}")),
        (Off, format!("nOFF\n2\n4 2 0\n0 0\n1.5 0\n0 2\n1 1\n{faces}")),
        (
            Obj,
            format!("mtllib m\n{v}vn 0 0 1\nvt 0 0\ng a\nf 1/1 2/1/1 3//1\ns off\nf -2 \\\n-3 -1"),
        ),
        (
            Ply,
            format!(
                "ply\nformat ascii 1.0\nelement vertex 4\nproperty double x\nproperty double y\n\
             property double z\nproperty float nx\nelement face 2\nproperty list uchar uint \
             vertex_indices\nproperty list uchar float texcoord\nelement edge 1\nproperty int a\n\
             end_header\n{}{}7\n",
                with(points, " nan"),
                with(faces, " 2 .5 .5")
            ),
        ),
        (
            Stl,
            format!(
                "solid\n{}endsolid\nsolid b\n{}endsolid b",
                facet("0 0 0", "1.5 0 0", "0 2 0"),
                facet("-0 2 0", "15e-1 -0.0 0", "1 1 0")
            ),
        ),
    ];
    let binaries =
        [(Stl, binary_stl()), (Ply, binary_ply("big", 2)), (Ply, binary_ply("little", 2))];
    texts.into_iter().map(|(format, text)| (format, text.into_bytes())).chain(binaries).collect()
}

#[test]
fn every_dialect_gives_the_same_mesh() {
    for (index, (format, bytes)) in dialects().into_iter().enumerate() {
        let mesh = format.read(&bytes).unwrap_or_else(|error| panic!("{index}: {error:#}"));
        let points: Vec<_> = mesh.points.iter().map(|point| point.as_vec3().to_array()).collect();
        assert_eq!(points, POINTS, "{index}");
        let faces = FACES.map(|face| face.map(|vertex| vertex + mesh.first_number));
        assert_eq!(mesh.faces().collect::<Vec<_>>(), faces, "{index}");
    }
}

#[test]
fn a_binary_file_cut_anywhere_is_refused() {
    for (format, bytes) in [(Stl, binary_stl()), (Ply, binary_ply("little", 2))] {
        (0..bytes.len()).for_each(|length| assert!(format.read(&bytes[..length]).is_err()));
    }
}

#[test]
fn refusals_name_the_place() {
    let folder = Folder::new();
    let edit =
        |sample: &str, from: &str, to: &str| folder.read(sample).replacen(from, to, 1).into();
    let faults: [(_, Vec<u8>, _); 15] = [
        (Off, edit("torus.off", "12 12", "12 13"), "ends after 12 faces"),
        (Off, edit("torus.off", "12 12", "11 12"), "line 15: face 0"),
        (Off, edit("torus.off", "4 0 3 4 1", "4 0 3 4"), "line 16: face 0: it promises 4"),
        (Off, edit("torus.off", "1.5 0 0.75", "1,5 0 0,75"), "line 5: the commas"),
        (Off, edit("torus.off", "1.5", "nan"), "line 5: expected a finite number"),
        (Off, "OFF 3 1 0\n0 0 0\n0 1 0\n1 0 0\n3 1 2 3".into(), "counts from 0"),
        (Obj, edit("torus.obj", "f 1 ", "f 0 "), "line 14: there is no vertex 0"),
        (Obj, edit("torus.obj", "f 1 ", "f -13 "), "line 14: -13 reaches back"),
        (Obj, edit("torus.obj", "f 1 ", "f1 "), "line 14: expected a record"),
        (Obj, edit("torus.obj", "f 1 ", "f 1\u{feff}1 "), "line 14: expected a whole number"),
        (Obj, "v 0 0 0".into(), "no faces"),
        (Ply, edit("torus.ply", "face 12", "face 11"), "line 34: the file holds more"),
        (Ply, binary_ply("big", 1), "bytes more than its header promises"),
        (Ply, binary_ply("big", 3), "ends at face 2"),
        (Stl, edit("tetrahedron.stl", "endsolid tetrahedron", ""), "without endsolid"),
    ];
    for (format, bytes, cause) in faults {
        let message = format!("{:#}", format.read(&bytes).unwrap_err());
        assert!(message.contains(cause), "wanted {cause:?}, got {message:?}");
    }
}

#[test]
fn joined_files_keep_their_curves_apart() {
    let read = |joined: &str| curves::number_lists(&text::decode(joined.as_bytes()), false);
    let lists = read("\u{feff}0 1\r\n\x1a\u{feff}2 3\x1a").unwrap();
    assert_eq!(lists, [(1, vec![0, 1]), (2, vec![2, 3])]);
    assert!(read("0 1\u{feff}2 3").is_err() && read("0 1\x1a2 3").is_err());
}

proptest! {
    #![proptest_config(config(2000))]

    /// What a damaged file yields is a mesh whose faces have only vertices that exist, or an error.
    #[test]
    fn damage_never_panics(
        (format, mut bytes) in prop::sample::select(dialects()),
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(b"\0\n\r -/\\,#019eO\xff")), 1..4),
    ) {
        for (place, byte) in edits {
            *place.get_mut(&mut bytes) = byte;
        }
        if let Ok(mesh) = format.read(&bytes) && mesh.surface(&mut Workspace::new()).is_ok() {
            prop_assert!(mesh.indices.iter().all(|&vertex| mesh.point(vertex).is_finite()));
        }
        let text = text::decode(&bytes);
        prop_assert!(json::case(&text).is_err());
        if let Ok(lists) = curves::number_lists(&text, true) {
            prop_assert_eq!(lists.len(), text::lines(&text).count());
        }
    }
}
