//! Surfaces and curves written as words.

mod common;

use multicurve::{
    CurveList, Error, ErrorKind, Punctures, Surface, Workspace,
    limits::{MAX_WORD_NESTING, MAX_WORD_STEPS},
};
use proptest::prelude::*;

fn polygon(word: &str) -> Surface {
    Surface::from_polygon(&mut Workspace::new(), word).unwrap()
}

fn rotation(word: &str) -> Surface {
    Surface::from_rotation(&mut Workspace::new(), word).unwrap()
}

fn parse(surface: &Surface, words: &[&str]) -> Result<CurveList, Error> {
    surface.curves_from_words(&mut Workspace::new(), words)
}

fn walk(surface: &Surface, word: &str) -> Vec<u32> {
    parse(surface, &[word]).unwrap().as_curves().steps().to_vec()
}

fn count(surface: &Surface, words: &[&str]) -> u64 {
    let curves = parse(surface, words).unwrap();
    surface.intersection_number(&mut Workspace::new(), curves.as_curves()).unwrap()
}

/// The genus and the holes of each component.
fn topology(surface: &Surface) -> Vec<(u32, u32)> {
    surface.components().iter().map(|component| (component.genus, component.holes)).collect()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, part: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(part), "{error:?}");
}

#[test]
fn the_two_readings_give_their_known_values() {
    assert_eq!(count(&polygon("abABcdCD"), &["aabb", "acbd", "aBd"]), 18);
    assert_eq!(count(&polygon("abAB"), &["aabbb", "a"]), 3);
    let crossed = rotation("abcdABCD | holes: all");
    assert_eq!(count(&crossed, &["aBd"]), 0);
    assert_eq!(count(&crossed, &["abbCbbC"]), 4);
    assert_eq!(count(&polygon("abcdABCD | holes: all"), &["aBd"]), 1);
}

#[test]
fn every_notation_gives_the_same_torus() {
    for word in [
        "a b a^-1 b^-1",
        "a b -a -b",
        "a b ~a ~b",
        "aba'b'",
        "a*b*a^{-1}*b^(-1)",
        "a * b * a**-1 * b**-1",
        "aba⁻¹b⁻¹",
        "α β Α Β",
        "a1b1A1B1",
        "a₁ a₂ A1 A2",
        "x_1 x_2 X_1 X_2",
        "1 2 -1 -2",
        "0, 1, ~0, ~1",
        "a;b;A;B;",
        "\u{feff}a\tb\tA\tB # a torus\r\n\r\n",
        "top left top^-1 left^-1",
        "top left Top LEFT",
        "top, left, -top, -left",
        "(a, b, ~a,\n ~b)",
        "(1 2 3 4) | edges: (1 3)(2 4)",
        "(north east south west) edges: (north south), (east west)",
    ] {
        assert_eq!(polygon(word).next(), [2, 3, 1, 0], "{word}");
    }
}

#[test]
fn every_notation_gives_the_same_curve() {
    let torus = polygon("abAB");
    for word in [
        "aBaB",
        "a b^-1 a -b",
        "a ~b a b'",
        "a*b^-1*a*B^+1",
        "(aB)^2",
        "(bA)^-2",
        "-(bA)²",
        "a,B,a,B\n",
        "((b a')')^{2}",
        "a(Ba)^1 B (ab)^0 ()^7",
        "-A B'' a b ^ -1 # twice",
    ] {
        assert_eq!(walk(&torus, word), [0, 3, 0, 3], "{word}");
    }
    assert_eq!(walk(&polygon("a1 a12 A1 A12"), "a12a1^2"), [2, 0, 0]);
    assert_eq!(walk(&polygon("up right -up -right"), "right^2 Up"), [2, 2, 1]);
    assert_eq!(walk(&rotation("(1 2 3 4) edges: (1 3)(2 4)"), "1 4 -3"), [0, 3, 0]);
    assert_eq!(parse(&torus, &["", "()"]).unwrap().offsets(), [0, 0, 0]);
}

#[test]
fn faces_borders_and_holes() {
    for (word, expected) in [
        ("aA", &[(0, 0)][..]),
        ("a", &[(0, 1)]),
        ("abAc", &[(0, 2)]),
        ("abABc", &[(1, 1)]),
        ("abc | ABC", &[(1, 0)]),
        ("abc\nABC\nholes: a", &[(1, 1)]),
        ("(abc)(ABC) holes: a, b, A", &[(1, 2)]),
        ("abc | ABCd | holes: all", &[(1, 3)]),
        ("abAB | cdCDefEF | hole: c", &[(1, 0), (2, 1)]),
    ] {
        assert_eq!(topology(&polygon(word)), expected, "{word}");
    }
    for (word, expected) in [
        ("abAB", (1, 0)),
        ("abABc", (1, 1)),
        ("aAbB | holes: all", (0, 3)),
        ("aAbB | holes: a", (0, 1)),
        ("abAc", (0, 2)),
    ] {
        assert_eq!(topology(&rotation(word)), [expected], "{word}");
    }
}

#[test]
fn standard_surfaces_have_the_topology_asked_for() {
    let workspace = &mut Workspace::new();
    for (genus, holes) in (0..4).flat_map(|genus| (0..4).map(move |holes| (genus, holes))) {
        assert_eq!(
            topology(&Surface::standard(workspace, genus, holes).unwrap()),
            [(genus, holes)]
        );
    }
    let surface = Surface::standard(workspace, 2, 2).unwrap();
    assert_eq!(count(&surface, &["a1", "b1", "a2", "c1", "c2"]), 1);
    assert_eq!(count(&surface, &["c1^3"]), 2);
    assert_refused(Surface::standard(workspace, u32::MAX, 0), ErrorKind::TooLarge, "genus");
}

#[test]
fn a_bad_surface_is_refused_at_its_place() {
    use ErrorKind::{BadWord, NonOrientable};
    for (word, kind, part) in [
        ("", BadWord, "no sides"),
        ("abaB", NonOrientable, "surface \"abaB\", character 3: \"a\" comes a second time"),
        ("abab", NonOrientable, "character 3"),
        ("αβ?", BadWord, "character 3: expected a name, but found '?'"),
        ("a^2 b", BadWord, "power 1 or -1"),
        ("abc, ABC", BadWord, "character 6: commas"),
        ("a b a-1 b-1", BadWord, "a^-1"),
        ("ab(AB)", BadWord, "every side or none"),
        ("(ab)(ba)^-1", BadWord, "cannot nest or have a power"),
        ("(ab)(AB", BadWord, "character 5: this bracket is not closed"),
        ("(1,2,3,4)", BadWord, "\"1\" has no twin"),
        ("(1 2 3 4) edges: (1 2 3)", BadWord, "edges are pairs"),
        ("(1 2 3 4) edges: (1 2)(2 3)", BadWord, "second time"),
        ("abAB | holes: c", BadWord, "character 15: there is no side \"c\""),
    ] {
        assert_refused(Surface::from_polygon(&mut Workspace::new(), word), kind, part);
    }
}

#[test]
fn a_bad_curve_is_refused_at_its_place() {
    use ErrorKind::{BadWord, BrokenWalk, OpenWalk};
    let annulus = polygon("abAc");
    for (word, kind, part) in [
        ("bbx", BadWord, "curve 1 \"bbx\", character 3: the surface has no side \"x\""),
        ("b2", BadWord, "no side \"b2\""),
        ("2b", BadWord, "write a power as a^2"),
        ("b^", BadWord, "whole number"),
        ("b^1.5", BadWord, "character 4"),
        ("b^2^3", BadWord, "needs brackets"),
        ("b^{2", BadWord, "not closed"),
        ("b(b(b)", BadWord, "character 2: this bracket is not closed"),
        ("b)", BadWord, "closes none"),
        ("b-", BadWord, "the word ends"),
        ("bb, bb", BadWord, "a word of its own"),
        ("b\nb", BadWord, "a word of its own"),
        ("[b,b]", BadWord, "found '['"),
        ("bc", BrokenWalk, "character 2"),
        ("(ab)^2 A", BrokenWalk, "only a closed path has powers"),
        ("ab", OpenWalk, "does not end"),
    ] {
        assert_refused(parse(&annulus, &["b", word]), kind, part);
    }
    let unnamed = Surface::from_half_edges(&mut Workspace::new(), &[0, 1], &[]).unwrap();
    assert_refused(parse(&unnamed, &["0"]), ErrorKind::InvalidArgument, "no names");
    assert_refused(annulus.spell(&mut Workspace::new(), &[0, 6]), ErrorKind::OutOfRange, "step 1");
}

#[test]
fn limits_refuse_before_anything_is_expanded() {
    let (torus, workspace) = (polygon("abAB"), &mut Workspace::new());
    workspace.set_memory_limit(Some(1 << 20));
    let mut steps = |words: &[&str]| {
        torus.curves_from_words(workspace, words).map(|curves| curves.as_curves().steps().len())
    };
    let half = format!("a^{}", MAX_WORD_STEPS / 2);
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")'".repeat(depth));
    for words in [
        &["((a^99999)^99999)^99999"][..],
        &["a^-99999999999999999999999999999"],
        &[&half, &half, "a"],
        &[&"(".repeat(1_000_000)],
        &[&nested(MAX_WORD_NESTING + 1)],
    ] {
        assert_refused(steps(words), ErrorKind::TooLarge, "beyond the limit");
    }
    assert_refused(steps(&[&half, &half]), ErrorKind::MemoryLimit, "memory");
    assert_eq!(steps(&[&nested(MAX_WORD_NESTING)]), Ok(1));
    assert_eq!(
        steps(&["((()^99999999999999999999)^99999999999999999999 a^0)^99999999999999"]),
        Ok(0)
    );
    assert_eq!(steps(&[&"((ab)^9999999)^0".repeat(10_000)]), Ok(0));
}

#[test]
fn a_hundred_thousand_names() {
    let workspace = &mut Workspace::new();
    let surface = Surface::standard(workspace, 50_000, 0).unwrap();
    let steps: Vec<u32> = (0..200_000).rev().collect();
    assert_eq!(walk(&surface, &surface.spell(workspace, &steps).unwrap()), steps);
}

/// A word with brackets and powers, and its steps by plain recursion.
fn expression() -> impl Strategy<Value = (String, Vec<u32>)> {
    let letter = (0..4_usize).prop_map(|step| ("aAbB"[step..=step].to_string(), vec![step as u32]));
    letter.prop_recursive(4, 24, 4, |inner| {
        (prop::collection::vec(inner, 0..4), -3..=3_i32).prop_map(|(parts, power)| {
            let (texts, walks): (String, Vec<_>) = parts.into_iter().unzip();
            let mut steps = walks.concat().repeat(power.unsigned_abs() as usize);
            if power < 0 {
                steps = steps.iter().rev().map(|step| step ^ 1).collect();
            }
            (format!("({texts})^{power}"), steps)
        })
    })
}

proptest! {
    #![proptest_config(common::config(256))]

    #[test]
    fn powers_expand_as_by_recursion(words in prop::collection::vec(expression(), 0..4)) {
        let texts: Vec<&str> = words.iter().map(|(text, _)| text.as_str()).collect();
        let expected = CurveList::from_walks(words.iter().map(|(_, steps)| steps));
        prop_assert_eq!(parse(&polygon("abAB"), &texts), expected);
    }

    /// A word of letters alone is read without tokens, unless a space follows it.
    #[test]
    fn plain_words_are_read_as_any_others(word in "[abAB]{0,4}[a-dA-D@`{\\[é]?") {
        for surface in ["abABcdCD", "abc", "ab | A | B", "aB | b", "ab x1 AB X1"].map(polygon) {
            let read = |word: &str| {
                let path = surface.paths_from_words(&mut Workspace::new(), &[word]);
                [parse(&surface, &[word]), path].map(|read| read.map_err(|error| error.place()))
            };
            prop_assert_eq!(read(&word), read(&format!("{word} ")));
        }
    }

    #[test]
    fn a_spelled_walk_parses_back(steps in prop::collection::vec(0..4_u32, 0..8)) {
        for word in [
            "abAB", "BAba", "a1 b A1 B", "1 12 -1 -12", "up in Up In", "ß 字 -ß -字", "ℂ İ -ℂ -İ",
            "(1 2 3 4) edges: (1 3)(2 4)",
        ] {
            let surface = polygon(word);
            prop_assert_eq!(&walk(&surface, &surface.spell(&mut Workspace::new(), &steps)?), &steps);
        }
    }

    /// Ten letters in any order and any polygons, some of them holes or borders.
    #[test]
    fn the_two_readings_are_dual(
        letters in Just("aAbBcCdD|e".chars().collect::<Vec<_>>()).prop_shuffle(),
        holes in "( \\| holes: [aAbB]{1,2})?",
        words in prop::collection::vec("[aAbBcCdD]{1,4}", 60),
    ) {
        let word = String::from_iter(letters);
        let pierced = polygon(&format!("{word}{holes}"));
        let dual = pierced.dual(&mut Workspace::new(), Punctures::None)?;
        let sorted = |mut topology: Vec<_>| { topology.sort(); topology };
        prop_assert_eq!(sorted(topology(&dual)), sorted(topology(&pierced)));

        let dual = polygon(&word).dual(&mut Workspace::new(), Punctures::All)?;
        let crossed = rotation(&format!("{word} | holes: all"));
        prop_assert_eq!(sorted(topology(&dual)), sorted(topology(&crossed)));
        for word in &words {
            prop_assert_eq!(parse(&dual, &[word]).is_ok(), parse(&crossed, &[word]).is_ok());
            if parse(&dual, &[word]).is_ok() {
                prop_assert_eq!(count(&dual, &[word]), count(&crossed, &[word]));
            }
        }
    }

    #[test]
    fn any_text_is_read_or_refused_with_its_place(
        text in "([abAB12()|,;^*'~{}#é⁻²\n -]|holes:|edges:|all){0,12}",
    ) {
        let workspace = &mut Workspace::new();
        for result in [
            Surface::from_polygon(workspace, &text).map(drop),
            Surface::from_rotation(workspace, &text).map(drop),
            parse(&polygon("abAB"), &[&text]).map(drop),
        ] {
            prop_assert!(result.err().is_none_or(|error| error.message().contains(", character ")));
        }
    }
}
