//! Pictures, checked by reading their geometry back.

mod common;

use common::{Random, list, map::Map};
use multicurve::{
    CurveList, Curves, Ends, ErrorKind, Surface, Workspace, limits::MAX_PICTURE_PARTS,
};
use proptest::{prelude::*, sample::Index};

type Point = (f64, f64);

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

fn elements<'a>(svg: &'a str, class: &str) -> Vec<&'a str> {
    svg.lines().filter(|line| line.contains(&format!("class=\"{class}\""))).collect()
}

fn points(element: &str) -> Vec<Point> {
    let pairs = attribute(element, "points").split(' ').map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// Where the drawn lines cross. Two strands that cross at a tiny angle may do so three times within
/// the width of the pen, on successive segments, which counts once.
fn crossings(svg: &str) -> Vec<Point> {
    let mut segments = Vec::new();
    for (line, points) in elements(svg, "strand").into_iter().map(points).enumerate() {
        segments.extend(points.windows(2).map(|ends| (line, ends[0], ends[1])));
        // A closed line does not cross itself where it closes.
        if let Some((_, from, to)) = segments.last_mut().filter(|last| last.2 == points[0]) {
            *to = (to.0 + (from.0 - to.0) / 100.0, to.1 + (from.1 - to.1) / 100.0);
        }
    }
    let area = |a: Point, b: Point, c: Point| (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
    let mut found: Vec<([usize; 4], Point)> = Vec::new();
    for (index, &(line, a, b)) in segments.iter().enumerate() {
        for (earlier, &(other, c, d)) in segments[..index.saturating_sub(1)].iter().enumerate() {
            // The shift keeps one line's rounded points off the other line.
            let [c, d] = [c, d].map(|(x, y)| (x + 1.3e-7, y + 0.7e-7));
            if area(a, b, c) * area(a, b, d) < 0.0 && area(c, d, a) * area(c, d, b) < 0.0 {
                let share = area(c, d, a) / (area(c, d, a) - area(c, d, b));
                let point = (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1));
                let undone = |&([lines @ .., one, two], at): &([usize; 4], Point)| {
                    let is_near = one.abs_diff(index).max(two.abs_diff(earlier)) < 12;
                    lines == [line, other] && is_near && distance(at, point) < 2.2
                };
                match found.iter().position(undone) {
                    Some(first) => drop(found.remove(first)),
                    None => found.push(([line, other, index, earlier], point)),
                }
            }
        }
    }
    found.into_iter().map(|(_, point)| point).collect()
}

/// Checks one panel, and returns its number of crossings.
fn check(svg: &str) -> u64 {
    let centre =
        |mark| ["cx", "cy"].map(|name| attribute(mark, name).parse::<f64>().unwrap()).into();
    let marks: Vec<Point> = elements(svg, "crossing").into_iter().map(centre).collect();
    let crossings = crossings(svg);
    assert_eq!(marks.len(), crossings.len());
    for (these, those) in [(&marks, &crossings), (&crossings, &marks)] {
        assert!(these.iter().all(|&this| those.iter().any(|&that| distance(this, that) < 3.0)));
    }
    assert!(svg.contains(&format!("{} crossing", marks.len())));
    marks.len() as u64
}

#[test]
fn before_and_after_stand_side_by_side() {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_polygon(workspace, "abABcdCD").unwrap();
    let curves = surface.curves_from_words(workspace, &["aabcCb", "acbd", "aBd", "dD"]).unwrap();
    let drawing = surface.minimal_position(workspace, curves.as_curves()).unwrap();
    let svg = surface.picture(workspace, &drawing, Some(curves.as_curves())).unwrap();
    let [_, before, after] = svg.split("class=\"panel\"").collect::<Vec<_>>()[..] else { panic!() };
    assert!(check(before) > 18 && before.contains(">aabcCb<"));
    assert_eq!(check(after), 18);
    let colours =
        |panel| elements(panel, "curve").into_iter().map(|g| attribute(g, "stroke")).collect();
    let (before, after): (Vec<_>, Vec<_>) = (colours(before), colours(after));
    assert_eq!(before[..3], after);
    assert!((1..4).all(|curve| !before[..curve].contains(&before[curve])));
    assert!("abABcdCD".chars().all(|side| svg.matches(&format!(">{side}<")).count() == 2));
}

#[test]
fn borders_and_holes_are_shown() {
    let workspace = &mut Workspace::new();
    for (word, is_polygon, borders, holes) in [
        ("abABc", true, 1, 0),
        ("abABc", false, 1, 3),
        ("abAB | holes: all", true, 0, 1),
        ("abAB | holes: all", false, 0, 4),
    ] {
        let read = if is_polygon { Surface::from_polygon } else { Surface::from_rotation };
        let surface = read(workspace, word).unwrap();
        let curves = surface.curves_from_words(workspace, &["aabb"]).unwrap();
        let drawing = surface.minimal_position(workspace, curves.as_curves()).unwrap();
        let svg = surface.picture(workspace, &drawing, None).unwrap();
        let found = (
            elements(&svg, "side").len(),
            elements(&svg, "border").len(),
            elements(&svg, "hole").len(),
        );
        assert_eq!((check(&svg), found), (1, (4, borders, holes)), "{word}");
    }
}

#[test]
fn the_punctures_of_a_disc_are_in_order_and_their_loops_go_clockwise() {
    let workspace = &mut Workspace::new();
    for punctures in 1..8_u32 {
        let disc = Surface::disc(workspace, punctures).unwrap();
        for puncture in 1..=punctures {
            let round = disc.curves_from_words(workspace, &[format!("c{puncture}")]).unwrap();
            let drawing = disc.minimal_position(workspace, round.as_curves()).unwrap();
            let svg = disc.picture(workspace, &drawing, None).unwrap();
            let line = points(elements(&svg, "strand")[0]);
            let x = |element, name| attribute(element, name).parse::<f64>().unwrap();
            let mut holes = Vec::from_iter(elements(&svg, "hole").iter().map(|it| x(it, "cx")));
            holes.sort_by(f64::total_cmp);
            let is_inside =
                |at: f64| line.iter().any(|p| p.0 < at) && line.iter().any(|p| p.0 > at);
            let inside = (1..).zip(&holes).filter(|&(_, &at)| is_inside(at));
            assert!(inside.map(|hole| hole.0).eq([puncture]), "c{puncture} of {punctures}");
            let label = svg.lines().find(|it| it.contains(&format!(">c&#x208{puncture};<")));
            assert_eq!(x(label.unwrap(), "x"), holes[puncture as usize - 1]);
            // The y axis of the page points down.
            let area: f64 = line.windows(2).map(|p| p[0].0 * p[1].1 - p[0].1 * p[1].0).sum();
            assert!(area > 0.0, "c{puncture} of {punctures}");
        }
    }
}

#[test]
fn what_is_too_large_or_from_another_surface_is_refused() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    let large = Surface::standard(workspace, MAX_PICTURE_PARTS as u32, 0).unwrap();
    let mut refusal = |on: &Surface, shown_on: &Surface, words: &[&str], before: &[u32]| {
        let curves = on.curves_from_words(workspace, words).unwrap();
        let drawing = on.minimal_position(workspace, curves.as_curves()).unwrap();
        shown_on.picture(workspace, &drawing, Some(Curves::single(before))).unwrap_err().kind()
    };
    assert_eq!(refusal(&torus, &torus, &["a^5000"], &[]), ErrorKind::TooLarge);
    assert_eq!(refusal(&torus, &torus, &["a^300", "b^300"], &[]), ErrorKind::TooLarge);
    assert_eq!(refusal(&large, &large, &[], &[]), ErrorKind::TooLarge);
    assert_eq!(refusal(&large, &torus, &["a9"], &[]), ErrorKind::OutOfRange);
    assert_eq!(refusal(&torus, &torus, &["a"], &[4]), ErrorKind::OutOfRange);
}

/// A random walk, up to its last return to its start.
fn closed_walk(surface: &Surface, moves: &[Index]) -> Vec<u32> {
    let half_edges = 0..surface.next().len() as u32;
    let mut walk = vec![moves[0].index(half_edges.len()) as u32];
    for choice in &moves[1..] {
        let at = surface.origin(walk[walk.len() - 1] ^ 1);
        walk.push(
            *choice
                .get(&half_edges.clone().filter(|&h| surface.origin(h) == at).collect::<Vec<_>>()),
        );
    }
    let home = walk.iter().rposition(|&step| surface.origin(step ^ 1) == surface.origin(walk[0]));
    walk.truncate(home.map_or(0, |last| last + 1));
    walk
}

/// The end of each strand and the start of the next are one point of two glued sides.
fn check_gluing(svg: &str) {
    if svg.contains(r#"class="disc""#) {
        return;
    }
    let texts: Vec<_> = svg.lines().filter(|line| line.starts_with("<text")).collect();
    let names = texts.iter().map(|text| text.split(['>', '<']).nth(2).unwrap());
    let rims = svg.lines().filter(|line| line.contains("\"side\"") || line.contains("\"border\""));
    let sides: Vec<_> = names.zip(rims.map(points)).collect();
    let locate = |point: Point| {
        let pieces = sides.iter().flat_map(|(name, rim)| {
            rim.windows(2).zip(0..).map(move |(ends, piece)| {
                let (before, after) = (distance(ends[0], point), distance(point, ends[1]));
                let share = (f64::from(piece) + before / (before + after)) / (rim.len() - 1) as f64;
                (before + after - distance(ends[0], ends[1]), *name, share)
            })
        });
        pieces.min_by(|left, right| left.0.total_cmp(&right.0)).unwrap()
    };
    for curve in svg.split("class=\"curve\"").skip(1) {
        let lines: Vec<_> = elements(curve, "strand").into_iter().map(points).collect();
        let joints = lines.len() - elements(curve, "end").len() / 2;
        for (line, next) in lines.iter().zip(lines.iter().cycle().skip(1)).take(joints) {
            let (exit, entry) = (locate(line[line.len() - 1]), locate(next[0]));
            assert!(
                exit.1 != entry.1 && exit.1.eq_ignore_ascii_case(entry.1),
                "{exit:?} {entry:?}"
            );
            assert!((exit.2 + entry.2 - 1.0).abs() < 0.01, "{exit:?} {entry:?}");
        }
    }
}

/// Lanes in any order for the steps on each edge, and for the ends in each corner.
fn random_lanes(random: &mut Random, curves: &[Vec<u32>], arcs: &[Vec<u32>]) -> Vec<u32> {
    let mut places: Vec<_> = curves.concat().iter().map(|step| (false, step / 2)).collect();
    for arc in arcs {
        let is_end = |entry| entry == 0 || entry + 1 == arc.len();
        let place = |(entry, &it)| if is_end(entry) { (true, it) } else { (false, it / 2) };
        places.extend(arc.iter().enumerate().map(place));
    }
    let order = random.permutation(places.len());
    let earlier = |at: usize, other: usize| places[other] == places[at] && order[other] < order[at];
    (0..places.len())
        .map(|at| (0..places.len()).filter(|&it| earlier(at, it)).count() as u32)
        .collect()
}

/// Checks the pictures of random curves and arcs, in any lanes and in minimal position.
fn check_random_arcs(workspace: &mut Workspace, surface: &Surface, seed: u64) {
    let map = Map { next: surface.next().to_vec(), holes: surface.holes().to_vec() };
    let random = &mut Random(seed);
    let (start, length) = (random.below(surface.next().len()) as u32, random.below(3));
    let (curves, arcs) = (vec![map.random_loop(random, start, length)], map.random_arcs(random, 2));
    let lanes = random_lanes(random, &curves, &arcs);
    let (curves, arcs) = (list(&curves), list(&arcs));
    let all =
        curves.as_curves().with_arcs(arcs.as_curves(), random.pick(&[Ends::Fixed, Ends::Slide]));
    let given = surface.drawing(workspace, all, &lanes).unwrap();
    for (drawing, before) in
        [(given, None), (surface.minimal_position(workspace, all).unwrap(), Some(all))]
    {
        let svg = surface.picture(workspace, &drawing, before).unwrap();
        let panels: Vec<_> = svg.split(r#"class="panel""#).skip(1).collect();
        let after = panels[panels.len() - 1];
        assert_eq!(check(after), drawing.crossings());
        assert!(elements(panels[0], "crossing").len() as u64 >= drawing.crossings());
        let drawn = drawing.arcs().iter().filter(|arc| !arc.is_empty()).count();
        assert_eq!(elements(after, "end").len(), 2 * drawn);
        assert_eq!(elements(panels[0], "legend").len(), 1 + arcs.as_curves().len());
        check_gluing(after);
    }
}

#[test]
fn arcs_end_on_borders_and_holes_and_are_named() {
    let workspace = &mut Workspace::new();
    for (word, is_polygon, words, crossings, holes) in [
        ("abcdef", false, &["a::d", "b::e", "c::f"][..], 3, 0),
        ("abcdef", true, &["A:bcd:D", "B:cde:E", "C:def:F"], 3, 0),
        ("abAB | holes: all", false, &["A:a:a", "A:b:a"], 2, 4),
        ("abAB | holes: all", true, &["a::A", "b::B"], 1, 1),
    ] {
        let read = if is_polygon { Surface::from_polygon } else { Surface::from_rotation };
        let surface = read(workspace, word).unwrap();
        let arcs = surface.arcs_from_words(workspace, words).unwrap();
        let arcs = Curves::default().with_arcs(arcs.as_curves(), Ends::Fixed);
        let drawing = surface.best_lanes(workspace, arcs).unwrap();
        let svg = surface.picture(workspace, &drawing, None).unwrap();
        assert_eq!((check(&svg), elements(&svg, "hole").len()), (crossings, holes), "{word}");
        assert!(words.iter().all(|word| svg.contains(&format!(">{word}<"))));

        let number = |element, name| attribute(element, name).parse::<f64>().unwrap();
        for end in elements(&svg, "end") {
            let end = (number(end, "x") + 4.0, number(end, "y") + 4.0);
            let on_hole = elements(&svg, "hole").into_iter().any(|hole| {
                let centre = (number(hole, "cx"), number(hole, "cy"));
                (distance(centre, end) - number(hole, "r")).abs() < 1.0
            });
            let on_border = elements(&svg, "border").into_iter().map(points).any(|side| {
                distance(side[0], end) + distance(end, side[1]) < distance(side[0], side[1]) + 0.1
            });
            assert!(on_hole || on_border, "{word}: {end:?}");
        }
    }
}

#[test]
fn a_dozen_curves_have_a_colour_and_a_line_of_the_legend_each() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    let curves = torus.curves_from_words(workspace, &["a"; 15]).unwrap();
    let drawing = torus.minimal_position(workspace, curves.as_curves()).unwrap();
    let svg = torus.picture(workspace, &drawing, None).unwrap();
    let strokes = |class| elements(&svg, class).into_iter().map(|it| attribute(it, "stroke"));
    assert!(strokes("legend").eq(strokes("curve").take(12)) && svg.contains(">and 3 more<"));
    let channels = |colour: &str| u32::from_str_radix(&colour[1..], 16).unwrap().to_be_bytes();
    let colours: Vec<_> = strokes("legend").map(channels).collect();
    for (index, colour) in colours.iter().enumerate() {
        for other in &colours[..index] {
            let apart: u32 = (1..4).map(|at| u32::from(colour[at].abs_diff(other[at]))).sum();
            assert!(apart >= 80, "{colour:?} {other:?}");
        }
    }
}

proptest! {
    #![proptest_config(common::config(60))]

    #[test]
    fn the_marks_are_the_crossings_of_arcs_too(
        letters in prop::sample::subsequence("aAbBcCdD||".chars().collect::<Vec<_>>(), 5..=10).prop_shuffle(),
        holes in "(\\| holes: all)?",
        is_polygon: bool,
        seed: u64,
    ) {
        let workspace = &mut Workspace::new();
        let read = if is_polygon { Surface::from_polygon } else { Surface::from_rotation };
        let surface = read(workspace, &(String::from_iter(letters) + &holes))?;
        check_random_arcs(workspace, &surface, seed);
    }
}

proptest! {
    #![proptest_config(common::config(20))]

    /// A curve's word is read off the picture, from the rays that go up from the punctures.
    #[test]
    fn a_sphere_with_holes_is_a_disc_with_punctures(holes in 1..6_u32, seed: u64) {
        let workspace = &mut Workspace::new();
        let sphere = Surface::standard(workspace, 0, holes)?;
        check_random_arcs(workspace, &sphere, seed);
        let free = Surface::from_rotation(workspace, "aAbBcC | holes: all")?;
        check_random_arcs(workspace, &free, seed);

        let random = &mut Random(seed);
        let walk: Vec<u32> = (0..6).map(|_| random.below(2 * holes as usize) as u32).collect();
        let drawing = sphere.minimal_position(workspace, Curves::single(&walk))?;
        let svg = sphere.picture(workspace, &drawing, None)?;
        let centre = |hole| ["cx", "cy"].map(|name| attribute(hole, name).parse::<f64>().unwrap());
        let punctures: Vec<_> = elements(&svg, "hole").into_iter().map(centre).collect();
        prop_assert_eq!((punctures.len() as u32 + 1, elements(&svg, "disc").len()), (holes, 1));
        let mut read = Vec::new();
        for ends in elements(&svg, "strand").into_iter().flat_map(points).collect::<Vec<_>>().windows(2) {
            for (edge, &[x, y]) in (0..).zip(&punctures) {
                if (ends[0].0 < x) != (ends[1].0 < x) && ends[0].1 + ends[1].1 < 2.0 * y {
                    read.push(2 * edge + u32::from(ends[1].0 < x));
                }
            }
        }
        prop_assert!(sphere.are_freely_homotopic(workspace, &walk, &read)?);
    }

    #[test]
    fn so_are_spheres_with_borders_nested_loops_or_several_vertices(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        for (word, is_polygon, holes) in [
            ("abAc", true, 2),
            ("axAbyzBc", true, 3),
            ("aB | bC | cA | holes: all", true, 3),
            ("abc | CBA | holes: all", false, 3),
            ("abBAcdDC | holes: all", false, 5),
            ("abc | Afd | BDe | CEF | holes: all", false, 4),
        ] {
            let read = if is_polygon { Surface::from_polygon } else { Surface::from_rotation };
            let sphere = read(workspace, word)?;
            check_random_arcs(workspace, &sphere, seed);
            let map = Map { next: sphere.next().to_vec(), holes: sphere.holes().to_vec() };
            let curves = list(&[(); 2].map(|()| map.random_loop(random, 0, 8)));
            let drawing = sphere.minimal_position(workspace, curves.as_curves())?;
            let svg = sphere.picture(workspace, &drawing, None)?;
            prop_assert_eq!(check(&svg), drawing.crossings());
            prop_assert_eq!((elements(&svg, "disc").len(), elements(&svg, "hole").len()), (1, holes - 1), "{}", word);
        }
    }
}

proptest! {
    #![proptest_config(common::config(100))]

    /// Both readings, several polygons, borders and holes; in minimal position and in any lanes.
    #[test]
    fn the_marks_are_the_crossings_of_the_drawing_and_of_the_lines(
        letters in prop::sample::subsequence("aAbBcCdD||".chars().collect::<Vec<_>>(), 7..=10).prop_shuffle(),
        holes in "(\\| holes: all)?",
        is_polygon in prop::bool::weighted(0.75),
        moves in prop::collection::vec(prop::collection::vec(any::<Index>(), 1..7), 1..4),
    ) {
        let workspace = &mut Workspace::new();
        let read = if is_polygon { Surface::from_polygon } else { Surface::from_rotation };
        let surface = read(workspace, &(String::from_iter(letters) + &holes))?;
        let curves = CurveList::from_walks(moves.iter().map(|moves| closed_walk(&surface, moves)))?;
        let steps = curves.as_curves().steps();
        let earlier = |at: usize| steps[..at].iter().filter(|&step| step / 2 == steps[at] / 2).count() as u32;
        let lanes: Vec<u32> = (0..steps.len()).map(earlier).collect();
        let given = surface.drawing(workspace, curves.as_curves(), &lanes)?;
        for drawing in [given, surface.minimal_position(workspace, curves.as_curves())?] {
            let svg = surface.picture(workspace, &drawing, None)?;
            prop_assert_eq!(check(&svg), drawing.crossings());
            let drawn = drawing.curves().iter().filter(|walk| !walk.is_empty()).count();
            prop_assert_eq!(elements(&svg, "curve").len(), drawn);
            check_gluing(&svg);
        }
    }
}
