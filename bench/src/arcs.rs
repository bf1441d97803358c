//! A million steps in arcs, beside the same steps in closed curves.

use fastrand::Rng;
use multicurve::{Curves, Ends, Workspace};

use crate::inputs::{fibonacci, list, polygon, random_walks};
use crate::timing::{in_rounds, show, table, typical};

const STEPS: usize = 1_000_000;

pub fn run() {
    // The one vertex has one corner in the hole, which a loop goes round.
    let surface = polygon(2, 1);
    let corner = surface.holes()[0];
    let walks = |count, steps| random_walks(&surface, &mut Rng::with_seed(7), count, steps);
    let stem = walks(1, STEPS / 4).remove(0);
    let families = [
        ("One long", walks(1, STEPS)),
        ("10⁵ of 10 steps", walks(STEPS / 10, 10)),
        ("Four side by side", [0, 2, 4, 6].map(|last| [&stem[..], &[last]].concat()).to_vec()),
        ("One Fibonacci word", vec![fibonacci(STEPS)]),
    ];
    table(&["Walks", "Count, closed", "Fixed", "Sliding", "Drawing, closed", "Fixed", "Sliding"]);
    for (name, walks) in families {
        let arcs = walks.iter().map(|walk| [&[corner], &walk[..], &[corner]].concat());
        let (closed, arcs) = (list(&walks), list(&arcs.collect::<Vec<_>>()));
        let with = |ends| Curves::default().with_arcs(arcs.as_curves(), ends);
        let (forms, workspace) =
            ([closed.as_curves(), with(Ends::Fixed), with(Ends::Slide)], &mut Workspace::new());
        let expected = forms.map(|curves| {
            let drawing = surface.minimal_position(workspace, curves).unwrap();
            let drawn = drawing.curves().with_arcs(drawing.arcs(), Ends::Fixed);
            let lanes = [drawing.lanes(), drawing.arc_lanes()].concat();
            surface.drawing(workspace, drawn, &lanes).unwrap().crossings()
        });
        let times: [f64; 6] = in_rounds(|| {
            std::array::from_fn(|column| {
                let curves = forms[column % 3];
                let (seconds, crossings) = typical(|| match column {
                    ..3 => surface.intersection_number(workspace, curves).unwrap(),
                    _ => surface.minimal_position(workspace, curves).unwrap().crossings(),
                });
                assert_eq!(crossings, expected[column % 3], "{name}: a wrong answer");
                seconds
            })
        });
        let cells = times.chunks(3).map(|row| {
            format!("{} | {:.2}× | {:.2}×", show(row[0]), row[1] / row[0], row[2] / row[0])
        });
        println!("| {name} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}
