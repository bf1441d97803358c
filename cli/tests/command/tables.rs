//! The same curves in every kind of table and file of points.

use multicurve_cli::read::{part::Part, points, text};
use serde_json::json;

use crate::{Folder, lists::with_list, points::PLATE};

type Curves = Vec<Vec<[f64; 3]>>;

fn two_curves() -> Curves {
    vec![
        vec![[1.5, -2.25, 0.5], [6.5, 1.0, 0.5], [6.0, 5.5, -0.125]],
        vec![[7.0, 1.5, 0.0], [7.5, 3.0, 0.25], [7.0, 5.0, 0.0]],
    ]
}

/// The curves of a text, less a repeated first point, and the notices.
fn read(text: &str) -> anyhow::Result<(Curves, String)> {
    let notices = std::cell::RefCell::new(String::new());
    let lists = points::lists(text, Part::Curves, 3, &|text| notices.borrow_mut().push_str(text))?;
    let open = |(_, mut list): (usize, Vec<_>)| {
        list.truncate(list.len() - usize::from(list.len() > 1 && list.first() == list.last()));
        list
    };
    Ok((lists.into_iter().map(open).collect(), notices.take()))
}

/// A header, a row for each point by a pattern, and something between the curves.
fn table(header: &str, row: &str, between: &str) -> String {
    let (mut text, mut index) = (header.to_owned(), 0);
    for (curve, points) in two_curves().iter().enumerate() {
        text.push_str(if curve > 0 { between } else { "" });
        for [x, y, z] in points {
            let cells = [("X", x), ("Y", y), ("Z", z)].map(|(key, it)| (key, format!("{it:?}")));
            let labels = [("I", index.to_string()), ("C", curve.to_string())];
            let fill = |row: String, (key, value): (&str, String)| row.replace(key, &value);
            text += &(cells.into_iter().chain(labels).fold(row.into(), fill) + "\n");
            index += 1;
        }
    }
    text
}

/// A table as spreadsheets and Windows save it.
fn saved(text: &str) -> Vec<String> {
    let quote = |row: &str| format!("\"{}\"\n", row.replace(',', "\",\""));
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![
        text.into(),
        text.replace(',', ";"),
        text.replace(',', "\t"),
        text.replace('\n', ",,\n"),
        text.lines().map(quote).collect(),
        format!("sep=,\n{text},,,\n"),
        text::decode(&wide).into(),
    ]
}

#[test]
fn tables_of_points_give_the_same_curves() {
    for (header, row, between, notice) in [
        ("", "X,Y,Z", ",,\n", ""),
        ("x,y,z\n", "X,Y,Z", ",,\n", ""),
        ("Z (mm),Y (mm),X (mm)\n", "Z,Y,X", "\n", ""),
        (",x,y,z\n", "I,X,Y,Z", ",,,\n", ""),
        ("x,y,z\n", "I,X,Y,Z", "\n", ""),
        ("id,x,y,z,curve_id\n", "I,X,Y,Z,C", "", ""),
        ("Name,Easting,Northing,Elevation\n", "fence C,X,Y,Z", "", ""),
        ("Points:0,Points:1,Points:2\n", "X,Y,Z", "\n", ""),
        ("curve,x,y,z,nx,ny,nz\n", "C,X,Y,Z,0,0,1", "", "ignored the cells under \"nx\""),
        ("Survey of May\n\nx,y,z\n", "X,Y,Z", "\n", "skipped the title on line"),
        ("x,y,z\n", "X,Y,Z", "x,y,z\n", "the header comes again"),
        (",0,1,2\n", "I,X,Y,Z", ",,,\n", "and the index column"),
        ("0,1,2\n", "X,Y,Z", "\n", "skipped the header"),
        ("V1,V2,V3\n", "X,Y,Z", "\n", "skipped the header"),
    ] {
        for text in saved(&table(header, row, between)) {
            let (curves, notices) = read(&text).unwrap_or_else(|error| panic!("{text}{error:#}"));
            assert_eq!(curves, two_curves(), "{text}");
            assert!(
                notices.contains(notice) && notices.is_empty() == notice.is_empty(),
                "{text}{notices}"
            );
        }
    }
}

#[test]
fn other_programs_points_give_the_same_curves() {
    let listed = format!("{:?}", two_curves());
    let closed = |curve: &Vec<_>| [&curve[..], &curve[..1]].concat();
    let rings: Curves = two_curves().iter().map(closed).collect();
    let spaced = |ring: &Vec<[f64; 3]>, between: &str| {
        Vec::from_iter(ring.iter().map(|[x, y, z]| format!("{x} {y} {z}"))).join(between)
    };
    let each = |form: &str, between: &str| -> String {
        rings.iter().map(|ring| form.replace('@', &spaced(ring, between))).collect()
    };
    let feature = |ring| {
        json!({"type": "Feature", "properties": null,
               "geometry": {"type": "LineString", "coordinates": ring}})
    };
    let features: Vec<_> = rings.iter().map(feature).collect();
    for text in [
        table("# curve z y x\n", "C Z Y X", ""),
        table("     x    y    z\n", "I  X  Y  Z", "\n"),
        table("x;y;z\n", "X;Y;Z", ";;\n").replace('.', ","),
        table("", "X\tY\tZ", "\n").replace('.', ","),
        table("", "(X, Y, Z)", "\n"),
        listed.replace(',', "").replace("] [", "]\n ["),
        listed
            .replace("[[[", "[array([[")
            .replace("]], [[", "]]),\n array([[")
            .replace("]]]", "]])]"),
        two_curves().iter().map(|curve| format!("{curve:?}\n")).collect(),
        each("4 @\n", " "),
        each("4\n@\n", "\n"),
        each("LINESTRING Z (@)\n", ", "),
        "WKT,name\n".to_owned() + &each("\"SRID=1;linestring(@)\",fence\n", ",\n"),
        format!("MULTIPOLYGON Z ({})", each("((@)),", ",").trim_end_matches(',')),
        json!({"type": "FeatureCollection", "features": features}).to_string(),
        format!("{}\n{}", features[0], features[1]),
        format!("{:#}", json!({"type": "Polygon", "coordinates": rings})),
        each("v @\ndeg 1\ncurv 0 3 -4 -3 -2 -1\nend\n", "\nv "),
    ] {
        let found = read(&text).unwrap_or_else(|error| panic!("{text}\n{error:#}"));
        assert_eq!(found, (two_curves(), String::new()), "{text}");
    }
    let rounded = "v 1 0 0\nv 0 1 0\nv -1 0 0\nv 1 -2.4e-16 0\nl 1 2 3 4";
    assert_eq!(read(rounded).unwrap().0[0].len(), 3);
}

#[test]
fn doubtful_points_get_a_notice_or_a_refusal() {
    for (text, notice) in [
        (table("# first\n", "X Y Z", "# second\n"), "line 6: the curve goes on after the comment"),
        (table("x,y,z\n", "X,Y,Z", "# second\n"), "line 6: the curve goes on after the comment"),
        (table("", "X,Y,Z,Y,X,Z,Z,Y,X", ""), "each line has 9 numbers"),
        (table("fibre,x,y,z\n", "C,X,Y,Z", ""), "call it curve"),
        (",x,y,z\n0,1,1,1\n1,2,2,2\n0,3,3,3".into(), "line 4: the index starts again"),
        ("x,y,z\n".into(), "no rows below the header"),
        ("x,y,z\n1,1,1\n,,\n2,2,2\n3,3,4".into(), "line 2: this point is a whole curve"),
        ("0,1,2\n6,1,0\n6,5,0".into(), "like a header"),
        ("LINESTRING (0 0, 1 0, 0 1, 0 0)".into(), "z = 0"),
        (
            "v 0 0 0\nv 1 0 0\nl 1 2 1\ndeg 3\ncurv 0 1 1 2 1 2".into(),
            "line 5: ignored a free-form",
        ),
    ] {
        assert!(read(&text).unwrap().1.contains(notice), "{text}");
    }
    for (text, cause) in [
        (table("", "X Y Z\n", ""), "just one point"),
        (table("", "C X Y Z", ""), "line 1: a point has 3 coordinates, but here are 4 numbers; if"),
        (table("x,y,z\n", "(Y),X,Z", ""), "line 2: \"(-2.25)\" stands in brackets"),
        (table("", "(X),Y,Z", ""), "line 1: a number stands alone in brackets"),
        (table("x,y,z,x,y,z\n", "X,Y,Z,X,Y,Z", ""), "several columns hold x"),
        (table("x,y\n", "X,Y", ""), "the header has no z"),
        (table("x,y,z\n", "X,,Z", ""), "line 2: the cell under \"y\" is empty"),
        (table("x,y,z\n", "X,Y,Z", "").replace('.', ","), "the row has 6 cells"),
        (table("lat,lon,alt\n", "X,Y,Z", ""), "a header calls its columns x, y and z"),
        ("1,500;2,250;3,125\n1,000;2,000;3,000".into(), "line 1: the comma in \"1,500\""),
        ("# nothing\n".into(), "no curves"),
        ("LINESTRING Z (0 0 0, 1 0 0)".into(), "--arcs"),
        ("POINT (1 2)".into(), "single points"),
        ("LINESTRING (0 0, 1 1)\nCIRCULARSTRING (0 0, 1 1, 2 0)".into(), "line 2: expected a type"),
        ("GEOMETRYCOLLECTION (".repeat(100_000), "too deep"),
    ] {
        let message = format!("{:#}", read(&text).unwrap_err());
        assert!(message.contains(cause), "wanted {cause:?}, got {message:?}");
    }
}

#[test]
fn tables_of_vertices_and_words_have_the_same_forms() {
    let folder = Folder::new();
    let loops = ("torus.off", "'0 1 2' '0 3 6 9'");
    for ((surface, operands), table) in [
        (loops, "curve,vertex\na,0\nb,0\na,1\na,2\nb,3\nb,6\nb,9\n"),
        (loops, ",Loop ID,Vertex index\n0,1,0\n1,,1\n2,,2\n3,2,0\n4,,3\n5,,6\n6,,9\n"),
        (loops, "vertex\n0\n1\n2\n,\n0\n3\n6\n9\n"),
        (loops, "Loops\nname,vertices\ninner,0 1 2\nouter,[0 3 6 9]\n"),
        (loops, "v0,v1,v2,v3\n0,1,2,\n0,3,6,9\n"),
        (("--polygon abAB", "aab b"), "Words of May\n\nname,word\nfirst,aab\nsecond,b\n"),
        (("--polygon abAB", "aab b"), ",name,word\n0,first,aab\n1,second,b\n"),
    ] {
        let line = format!("untangle {surface} --best-lanes");
        let expected = folder.text(&format!("{line} {operands}"));
        for text in saved(table) {
            assert_eq!(with_list(&folder, &line, &text).0, expected, "{text}");
        }
    }
}

#[test]
fn a_scene_with_its_curves_first_and_points_without_their_option() {
    let folder = Folder::new();
    let mesh = PLATE.replace("f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n", "");
    let faces = "f -8 -7 -3 -4\nf -7 -6 -2 -3\nf -6 -5 -1 -2\nf -5 -8 -4 -1\n";
    let twice = "v 1.5 1 0\nv 6 1 0\nv 6 5 0\nv 1 5 0\nl 1 2 3 4 1 2 3 4 1\n";
    folder.write("scene.obj", format!("{twice}{mesh}{faces}"));
    assert_eq!(folder.text("count scene.obj"), "1\n");
    for text in [twice, "[[[1.5, 1, 0], [6, 1, 0], [6, 5, 0]]]", "x,y,z\n1.5,1,0\n6,1,0\n"] {
        folder.write("points", text);
        folder.fails("count torus.off --curves points", 1, "add --as points");
    }
}
