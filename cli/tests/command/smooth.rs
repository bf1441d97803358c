//! `smooth`

use crate::Folder;

#[test]
fn a_sketch_is_smoothed_and_then_split_along() {
    let folder = Folder::new();
    folder.write("plate.obj", "v 0 0 0\nv 9 0 0\nv 9 9 0\nv 0 9 0\nf 1 2 3 4\n");
    folder.write("sketch.txt", "2 2 0\n7 2 0\n7 7 0\n2 7 0\n");
    let line = "smooth plate.obj --curves sketch.txt --as points --distance 0.5";
    let length = folder.json(line)["lengths"][0].as_f64().unwrap();
    assert!((17.1..17.5).contains(&length), "{length}");
    for file in ["smooth.txt", "smooth.json", "smooth.geojson", "smooth.obj"] {
        assert_eq!(folder.text(&format!("{line} --output {file}")), "0\n");
        let again = format!("plate.obj --curves {file} --as points");
        assert_eq!(folder.text(&format!("split {again}")), "2\n");
        let kept = folder.json(&format!("smooth {again} --distance 0"))["lengths"][0].as_f64();
        assert!((kept.unwrap() - length).abs() < 1e-6);
    }
    assert_eq!(folder.text(&format!("{line} --output smooth.svg")), "0\n");
    assert!(folder.read("smooth.svg").contains("before"));
}
