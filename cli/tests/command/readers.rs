//! The dialects of each mesh format, and damaged files.

use multicurve::Workspace;
use multicurve_cli::read::{
    Format,
    MeshFormat::{self, Obj, Off, Ply, Stl},
    Repairs, curves, json, text,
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
    let texts = texts.into_iter().chain(free_texts(points, faces));
    texts.map(|(format, text)| (format, text.into_bytes())).chain(binaries()).collect()
}

/// The texts that use the freedoms of their formats.
fn free_texts(points: &str, faces: &str) -> Vec<(MeshFormat, String)> {
    let (flat, wrapped) = (|lines: &str| lines.replace('\n', " "), "3 0\n1\n2 9 9 9\n3\n2 1 3\n");
    let with = |end: &str| points.replace('\n', end);
    let ply = |vertex: &str, rest: &str| {
        format!(
            "ply\r\nformat ascii 1.0\ncomment before end_header\rMade by a program\n\
             element vertex 4\nproperty float x\nproperty float y\nproperty float z\n{vertex}{rest}"
        )
    };
    let face = "element face 2\nproperty list uint8 int64 vertex_indices\nend_header\n";
    let strips = "element tristrips 1\nproperty list int int vertex_indices\nend_header\n";
    let odd = "property quaternion a.b[0] (µm)\nproperty float x\nproperty list int word 2d\n";
    let stl = "solid my vertex facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1.5 0 0 vertex 0 2 \
               0 endloop endfacet facet normal -1.#IND 0 0\nouter loop vertex 0 2 0 vertex 1.5 0 0 \
               vertex 1 1 0 end loop end facet end solid my vertex";
    vec![
        (Off, format!("OFF\n4 2 0\n{points}{wrapped}")),
        (Off, format!("OFF\n4 2 0 {points}{faces}")),
        (Off, format!("OFF\n4\n2\n0\n{points}{faces}")),
        (Off, format!("OFF\n4 2 0\n0 0 0 1.5 0 0\n0 2 0 1 1 0\n{faces}")),
        (Off, format!("OFF\n4 2 0\n{}{faces}", points.replace(' ', "\n"))),
        (Off, format!("OFF\n4 2 0\n{}{faces}", with(" 3 2 1\n"))),
        (Off, format!("COFF\n4 2 0\n{}{wrapped}", with(" 3 2 1\n"))),
        (Off, format!("CNOFF\n4 2 0\n{}\n{faces}", with(" 0 0 1 9 9 9 9 "))),
        (Off, format!("OFF 4 2 0 {}{}", flat(points), flat(faces))),
        (Ply, ply(odd, &format!("{face}{}{faces}", with(" q 7 2 a b\n")))),
        (Ply, ply("", &format!("{strips}{points}4 0 1 2 3\n"))),
        (Ply, ply("", &format!("{strips}{points}9 0 1 2 -1 1 1 2 3 -1\n"))),
        (Stl, format!("{stl}\n\0")),
        (Stl, format!("{}\0\0\0", stl.replace("1.5 ", "\n1.5\n"))),
    ]
}

fn binary_off(keyword: &str, extras: usize, colour: u32) -> Vec<u8> {
    let vertices =
        POINTS.iter().flat_map(|point| point.map(f32::to_bits).into_iter().chain(vec![7; extras]));
    let faces =
        FACES.map(|[a, b, c]| [vec![3, a, b, c, colour], vec![7; colour as usize]].concat());
    let values = [4, 2, 5].into_iter().chain(vertices).chain(faces.concat());
    keyword.bytes().chain(values.flat_map(u32::to_be_bytes)).collect()
}

/// Wide and odd types, in what is read and in what is skipped. Its data start with a line feed.
fn wide_ply(line_end: &str, last_line_end: &str) -> Vec<u8> {
    let header = "ply\nformat binary_little_endian 1.0\ncomment see end_header\nelement vertex 4\n\
                  property float16 a.b\nproperty double x\nproperty int64 y\nproperty short z\n\
                  element face 2\nproperty list uint64 int64 vertex_indices\n\
                  property list uchar bool flags\nend_header";
    let mut bytes = (header.replace('\n', line_end) + last_line_end).into_bytes();
    for [x, y, _] in POINTS {
        bytes.extend(
            [&b"\n\r"[..], &f64::from(x).to_le_bytes(), &(y as i64).to_le_bytes(), &[0; 2]]
                .concat(),
        );
    }
    for [a, b, c] in FACES {
        bytes.extend([3, a, b, c].map(|value| u64::from(value).to_le_bytes()).concat());
        bytes.extend([2, 1, 1]);
    }
    bytes
}

fn binaries() -> Vec<(MeshFormat, Vec<u8>)> {
    let mut uncounted = binary_stl();
    uncounted[80] = 0;
    let padded = |bytes: &[u8], byte, count| [bytes, &vec![byte; count]].concat();
    vec![
        (Stl, binary_stl()),
        (Stl, padded(&binary_stl(), 0, 328)),
        (Stl, padded(&binary_stl(), 0xff, 100)),
        (Stl, padded(&uncounted, 0, 128)),
        (Stl, uncounted),
        (Ply, binary_ply("big", 2)),
        (Ply, binary_ply("little", 2)),
        (Ply, wide_ply("\n", "\n")),
        (Ply, wide_ply("\n", "\r\n")),
        (Ply, wide_ply("\r\n", "\n")),
        (Ply, wide_ply("\r", "\r")),
        (Off, binary_off("OFF BINARY\n", 0, 0)),
        (Off, binary_off("# c\r\nSTCNOFF BINARY # c\r\n", 9, 4)),
    ]
}

#[test]
fn every_dialect_gives_the_same_mesh() {
    for (index, (format, bytes)) in dialects().into_iter().enumerate() {
        let mesh = format.read(&bytes).unwrap_or_else(|error| panic!("{index}: {error:#}"));
        let points: Vec<_> = mesh.points.iter().map(|point| point.as_vec3().to_array()).collect();
        assert_eq!(points, POINTS, "{index}");
        let faces = FACES.map(|face| face.map(|vertex| vertex + mesh.first_number));
        assert_eq!(mesh.faces().collect::<Vec<_>>(), faces, "{index}");
        assert_eq!(mesh.notices, [""; 0], "{index}");
    }
}

#[test]
fn the_content_names_the_format() {
    let mut uncounted = binary_stl();
    uncounted[..84].fill(0);
    for (format, bytes) in [
        (Obj, b"usemtl a\nv 0 0 0".to_vec()),
        (Obj, ["# a long licence\n".repeat(9000), "vn 0 0 1".into()].concat().into_bytes()),
        (Off, binary_off("OFF BINARY\n", 0, 0)),
        (Stl, uncounted),
        (Stl, b"SOLID a".to_vec()),
    ] {
        assert_eq!(Format::detect("a.txt".as_ref(), &bytes).unwrap(), Format::Mesh(format));
    }
}

#[test]
fn what_follows_the_promised_faces_is_ignored_with_a_notice() {
    let off = Off.read(b"OFF 3 1 3\n0 0 0\n0 1 0\n1 0 0\n3 0 1 2\n\n0 1\n1 2\n2 0\n").unwrap();
    assert_eq!(off.notices, ["ignored line 7 and all after it: the header promises only 1 faces"]);
    let stl = Stl.read(&[binary_stl(), b"endsolid".into()].concat()).unwrap();
    assert_eq!(stl.notices, ["ignored the last 8 bytes: the header promises only 2 triangles"]);
}

#[test]
fn a_binary_file_cut_anywhere_is_refused() {
    let off = binary_off("COFF BINARY\n", 4, 3);
    for (format, bytes) in [(Stl, binary_stl()), (Ply, binary_ply("little", 2)), (Off, off)] {
        (0..bytes.len()).for_each(|length| assert!(format.read(&bytes[..length]).is_err()));
    }
}

#[test]
fn refusals_name_the_place() {
    let folder = Folder::new();
    let edit =
        |sample: &str, from: &str, to: &str| folder.read(sample).replacen(from, to, 1).into();
    let (mut unknown_type, mut undercounted) = (wide_ply("\n", "\n"), binary_stl());
    let at = unknown_type.windows(7).position(|word| word == b"float16").unwrap();
    unknown_type[at..at + 7].copy_from_slice(b"notype ");
    undercounted[80] = 1;
    let faults: [(_, Vec<u8>, _); 22] = [
        (Off, edit("torus.off", "1.5 0 0.75", "1.5 0"), "line 5: a vertex needs 3 coordinates"),
        (Off, "OFF 3 2 0\n0 0 0 0 1 0\n1 0 0\n3 0\n1\n2\n3 0\n1 x".into(), "line 8: face 1"),
        (Ply, edit("torus.ply", "face 12", "face"), "\"element face\" is not complete"),
        (Ply, edit("torus.ply", "4 0 3 4 1", "4 0 3 4 -1"), "there is no vertex -1"),
        (Ply, unknown_type, "property a.b: the size of the type \"notype\" is unknown"),
        (
            Stl,
            edit("tetrahedron.stl", "vertex", "# vertex"),
            "needs 3 vertices, but this one has 2",
        ),
        (Stl, undercounted, "promises 1 triangles, but the file holds 2"),
        (Off, edit("torus.off", "12 12", "12 13"), "ends after 12 faces"),
        (Off, edit("torus.off", "12 12", "11 12"), "line 15: face 0"),
        (Off, edit("torus.off", "4 0 3 4 1", "4 0 3 4"), "line 16: face 0: it promises 4"),
        (Off, edit("torus.off", "1.5 0 0.75", "1,5 0 0,75"), "line 5: the commas"),
        (Off, edit("torus.off", "1.5", "nan"), "vertex 1 has a coordinate that is not a finite"),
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
        if let Ok(mut mesh) = format.read(&bytes) && mesh.surface(&mut Workspace::new(), Repairs { weld: true, repair: true }).is_ok() {
            prop_assert!(mesh.indices.iter().all(|&vertex| mesh.point(vertex).is_finite()));
        }
        let text = text::decode(&bytes);
        prop_assert!(json::case(&text).is_err());
        if let Ok(lists) = curves::number_lists(&text, true) {
            prop_assert_eq!(lists.len(), text::lines(&text).count());
        }
    }
}
