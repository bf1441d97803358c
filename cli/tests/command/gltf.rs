//! glTF and GLB files that other programs could have written, whole and damaged.

use std::fs;

use base64::{Engine, engine::general_purpose::STANDARD};
use glam::DVec3;
use multicurve_cli::read::{MeshFormat, Reading};
use serde_json::{Value, json};

use crate::{Folder, common::Random, meshes::converted};

/// A unit square with each position followed by a gap, then the indices 0 1 2 and 2 1 3 as bytes.
fn buffer() -> Vec<u8> {
    let points =
        [[0.0, 0.0, 0.0, 9.0], [1.0, 0.0, 0.0, 9.0], [0.0, 1.0, 0.0, 9.0], [1.0, 1.0, 0.0, 9.0]];
    points
        .as_flattened()
        .iter()
        .flat_map(|&x| f32::to_le_bytes(x))
        .chain([0, 1, 2, 2, 1, 3])
        .collect()
}

/// That square as two primitives.
fn square() -> Value {
    let indices = |offset| json!({"bufferView": 1, "byteOffset": offset, "componentType": 5121, "type": "SCALAR", "count": 3});
    json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [
            {"attributes": {"POSITION": 0}, "indices": 1},
            {"attributes": {"POSITION": 0}, "indices": 2},
        ]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 4}, indices(0), indices(3)],
        "bufferViews": [
            {"buffer": 0, "byteLength": 64, "byteStride": 16},
            {"buffer": 0, "byteOffset": 64, "byteLength": 6},
        ],
        "buffers": [{"byteLength": 70, "uri": format!("data:application/octet-stream;base64,{}", STANDARD.encode(buffer()))}],
    })
}

/// The square with the value at one JSON pointer set.
fn changed(pointer: &str, value: Value) -> String {
    let (mut document, (parent, key)) = (square(), pointer.rsplit_once('/').unwrap());
    document.pointer_mut(parent).unwrap()[key] = value;
    document.to_string()
}

fn triangles(folder: &Folder, name: &str) -> Vec<[DVec3; 3]> {
    converted(folder, name).iter().map(|face| [0, 1, 2].map(|at| face[at].point)).collect()
}

#[test]
fn each_way_to_store_a_square_gives_that_square() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("model/data")).unwrap();
    folder.write("model/data/a square.bin", buffer());
    let primitive = |mode| json!([{"attributes": {"POSITION": 0}, "mode": mode}]);
    for (name, text) in [
        ("a.gltf", square().to_string()),
        ("no-extension", format!("\u{feff}{:#}", square())),
        ("model/a.gltf", changed("/buffers/0/uri", json!("data/a%20square.bin"))),
        ("a.gltf", changed("/meshes/0/primitives", primitive(5))),
        ("a.gltf", changed("/scenes", json!([]))),
        ("a.gltf", changed("/extensionsRequired", json!(["KHR_texture_basisu"]))),
    ] {
        folder.write(name, &text);
        let info = folder.text(&format!("info {name}"));
        assert_eq!(info, "component 0: genus 0, holes 1, vertices 4, edges 5, faces 2\n", "{text}");
        assert!(triangles(&folder, name).iter().all(|&[a, b, c]| (b - a).cross(c - a) == DVec3::Z));
    }
    // Vertex 3 is replaced by the second position of the buffer, less its first number.
    let sparse = json!({"count": 1, "values": {"bufferView": 0, "byteOffset": 20},
                        "indices": {"bufferView": 1, "byteOffset": 5, "componentType": 5121}});
    folder.write("a.gltf", changed("/accessors/0/sparse", sparse));
    assert_eq!(triangles(&folder, "a.gltf")[1][2], DVec3::new(0.0, 0.0, 9.0));
}

#[test]
fn nodes_place_each_copy_in_double_precision() {
    let folder = Folder::new();
    let half = std::f64::consts::FRAC_1_SQRT_2;
    let nodes = json!([
        {"children": [1, 2], "translation": [5_400_000.1, 0, 0]},
        {"mesh": 0, "rotation": [0, 0, half, half], "scale": [2, 1, 1], "translation": [0, 0, 3]},
        {"mesh": 0, "matrix": [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1]},
    ]);
    folder.write("a.gltf", changed("/nodes", nodes));
    let found = triangles(&folder, "a.gltf");
    let turned = [[0.0, 0.0, 3.0], [0.0, 2.0, 3.0], [-1.0, 0.0, 3.0]];
    let mirrored = [[0.0, 0.0, 7.0], [0.0, 1.0, 7.0], [-1.0, 0.0, 7.0]];
    for (found, expected) in [found[0], found[2]].concat().iter().zip([turned, mirrored].concat()) {
        assert!(found.distance(DVec3::from(expected) + 5_400_000.1 * DVec3::X) < 1e-8, "{found}");
    }
}

#[test]
fn damaged_files_are_refused_with_their_place() {
    let folder = Folder::new();
    folder.write("a.bin", buffer());
    fs::create_dir(folder.path("model")).unwrap();
    for (pointer, value, cause) in [
        ("/buffers/0/uri", json!("https://example.invalid/a.bin"), "not in the folder"),
        ("/buffers/0/uri", json!("../a.bin"), "not in the folder"),
        ("/buffers/0/uri", json!("%2e%2e/a.bin"), "not in the folder"),
        ("/buffers/0/uri", json!(folder.path("a.bin")), "not in the folder"),
        ("/buffers/0/uri", json!("b.bin"), "buffer 0: cannot read"),
        ("/extensionsRequired", json!(["KHR_draco_mesh_compression"]), "without compression"),
        ("/accessors/0/count", json!(u64::MAX), "primitive 0: accessor 0: it runs past the end"),
        ("/accessors/0/count", json!(3), "primitive 1: it has 3 vertices, but uses vertex 3"),
        ("/accessors/1/count", json!(2), "no whole number of triangles"),
        ("/bufferViews/0/byteStride", json!(0), "only 0 bytes apart"),
        ("/nodes/0/children", json!([0]), "node 0 is in the scene twice"),
        ("/meshes/0/primitives/1/indices", json!(7), "there is no accessor 7"),
    ] {
        folder.write("model/a.gltf", changed(pointer, value));
        folder.fails("info model/a.gltf", 1, cause);
    }
    folder.write("a.gltf", changed("/meshes/0/primitives/1/mode", json!(3)));
    assert!(folder.notices("info a.gltf").contains("points or lines"));
}

#[test]
fn a_binary_file_that_is_cut_short_or_altered_never_panics() {
    let (folder, mut random) = (Folder::new(), Random(5));
    folder.text("cut torus.off --output a.glb");
    let (bytes, reading) =
        (fs::read(folder.path("a.glb")).unwrap(), Reading { attributes: true, folder: None });
    assert!((0..bytes.len()).all(|end| MeshFormat::Gltf.read(&bytes[..end]).is_err()));
    let mut read = 0;
    for _ in 0..2000 {
        let mut altered = bytes.clone();
        altered[random.below(bytes.len())] = random.pick(b"\0\x010123456789\xff");
        read += usize::from(MeshFormat::Gltf.read_with(&altered, reading).is_ok());
    }
    assert!((100..1900).contains(&read), "{read}");
}
