//! Files that are not read, so that a refusal can say what they are and what to do.

use std::path::Path;

use anyhow::{Result, ensure};

use super::extension;

const EXPORT: &str = "export it as OBJ, PLY, OFF, STL or GLB";
const TESSELLATE: &str = "export it as a mesh, in OBJ or STL";
const SURFACE: &str = "export its surface as OBJ, PLY or STL";
const RECONSTRUCT: &str = "a surface needs faces, so mesh it first";
const UNPACK: &str = "unpack it first";
const CONVERT: &str = "convert it to GeoJSON";

/// A kind of file, its extensions, the ways in which it starts, and the advice.
type Known = (&'static str, &'static [&'static str], &'static [&'static [u8]], &'static str);

const KNOWN: [Known; 20] = [
    ("an FBX file", &["fbx"], &[b"Kaydara FBX", b"; FBX"], EXPORT),
    ("a COLLADA file", &["dae"], &[], EXPORT),
    ("a 3MF file", &["3mf"], &[], EXPORT),
    ("an AMF file", &["amf"], &[], EXPORT),
    ("a 3DS file", &["3ds"], &[], EXPORT),
    ("a Blender file", &["blend"], &[b"BLENDER"], EXPORT),
    ("a USD file", &["usd", "usda", "usdc", "usdz"], &[b"#usda", b"PXR-USDC"], EXPORT),
    ("a VRML or X3D file", &["wrl", "vrml", "x3d"], &[b"#VRML"], EXPORT),
    ("a Draco file", &["drc"], &[b"DRACO"], EXPORT),
    ("a VTK file", &["vtk", "vtp", "vtu"], &[b"# vtk DataFile", b"<VTKFile"], SURFACE),
    ("a Gmsh or Medit file", &["msh", "mesh"], &[b"$MeshFormat", b"MeshVersion"], SURFACE),
    ("a STEP file", &["step", "stp"], &[b"ISO-10303"], TESSELLATE),
    ("an IGES file", &["iges", "igs"], &[], TESSELLATE),
    ("a Rhino file", &["3dm"], &[b"3D Geometry File"], TESSELLATE),
    ("an AutoCAD file", &["dxf", "dwg"], &[], TESSELLATE),
    ("a point cloud", &["las", "laz", "pcd", "xyz", "e57"], &[b"LASF", b"# .PCD"], RECONSTRUCT),
    ("a volume", &["nii", "nrrd", "dcm", "mha"], &[b"NRRD"], RECONSTRUCT),
    ("a shapefile, GeoPackage or KML file", &["shp", "gpkg", "kml", "kmz"], &[], CONVERT),
    ("a spreadsheet", &["xlsx", "xls", "ods"], &[], "save it as CSV"),
    (
        "a compressed file",
        &["gz", "zip", "xz", "bz2", "zst"],
        &[b"\x1f\x8b", b"PK\x03\x04"],
        UNPACK,
    ),
];

/// What to say of a file in a known format that is not read.
pub fn refusal(path: &Path, bytes: &[u8]) -> Option<String> {
    let extension = extension(path);
    let by_name = KNOWN.iter().find(|known| known.1.contains(&&*extension));
    let by_start = || KNOWN.iter().find(|known| known.2.iter().any(|it| bytes.starts_with(it)));
    let (kind, .., advice) = by_name.or_else(by_start)?;
    Some(format!("this is {kind}, which is not read; {advice}"))
}

/// Refuses the stub that a clone without Git LFS has in the place of a large file.
pub fn check_not_pointer(bytes: &[u8]) -> Result<()> {
    ensure!(
        !bytes.starts_with(b"version https://git-lfs"),
        "this is only a Git LFS pointer; fetch the file itself with git lfs pull"
    );
    Ok(())
}
