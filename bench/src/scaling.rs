//! Time against length, for each family.

use multicurve::Workspace;
use plotters::prelude::*;

use crate::abi::Session;
use crate::families::chosen;
use crate::timing::{in_rounds, show, sort, sort_once, table, typical, typical_for};

const SIZES: [usize; 3] = [100_000, 1_000_000, 10_000_000];

/// The seconds at each size, scaled to exactly that many steps.
type Curve = [f64; 3];

/// The times, and how much more ten times the steps cost from each size to the next.
fn cells(curve: Curve) -> String {
    let growth = [curve[1] / curve[0], curve[2] / curve[1]];
    format!("{} | {:.1}, {:.1}", curve.map(show).join(" | "), growth[0], growth[1])
}

pub fn run() {
    let sorts = in_rounds(|| SIZES.map(sort));
    let mut curves = vec![("sort_unstable", sorts)];
    table(&["Family", "Count, 10⁵", "10⁶", "10⁷", "Growth"]);
    println!("| `sort_unstable` | {} |", cells(sorts));
    for &(name, make) in chosen() {
        let mut cases = SIZES.map(|size| {
            let case = make(size);
            (Session::new(&case.surface), case.expected(), size as f64 / case.steps() as f64, case)
        });
        let count = in_rounds(|| {
            cases.each_mut().map(|(session, expected, scale, case)| {
                let (seconds, crossings) = typical(|| session.count(&case.curves));
                assert_eq!(crossings, *expected, "{name}: a wrong answer");
                seconds * *scale
            })
        });
        println!("| {name} | {} |", cells(count));
        curves.push((name, count));
    }
    let path = std::env::current_exe().unwrap().with_file_name("../bench/scaling.svg");
    plot(&path, &curves).unwrap();
    println!("\nThe plot is in target/bench/scaling.svg.");
}

/// The count and the fast drawing at a million steps, against sorting.
pub fn run_sorts() {
    table(&[
        "Family",
        "Count",
        "Sorts",
        "Drawing",
        "Steps drawn for each given",
        "Sorts, for each step given or drawn",
    ]);
    for &(name, make) in chosen() {
        let case = make(SIZES[1]);
        let (mut session, given) = (Session::new(&case.surface), case.steps());
        let drawing = case.surface.minimal_position(&mut Workspace::new(), case.curves.as_curves());
        let (drawn, expected) = (drawing.unwrap().curves().steps().len(), case.expected());
        // The first calls would also take their memory from the system.
        assert_eq!(
            [session.count(&case.curves), session.draw(&case.curves)],
            [expected; 2],
            "{name}"
        );
        let [count, sorting, draw] = in_rounds(|| {
            let count = typical_for(0.03, || session.count(&case.curves)).0;
            [count, sort_once(given), typical_for(0.03, || session.draw(&case.curves)).0]
        });
        let share = drawn as f64 / given as f64;
        let sorts = [count / sorting, draw / sorting / (1.0 + share)];
        let [count, draw] = [count, draw].map(show);
        println!("| {name} | {count} | {:.2} | {draw} | {share:.1} | {:.2} |", sorts[0], sorts[1]);
    }
}

fn plot(
    path: &std::path::Path,
    curves: &[(&str, Curve)],
) -> Result<(), Box<dyn std::error::Error>> {
    let area = SVGBackend::new(path, (820, 720)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart =
        (ChartBuilder::on(&area).margin(20).x_label_area_size(45).y_label_area_size(75))
            .build_cartesian_2d((9e4..1.1e7).log_scale(), (1e-4..20.0).log_scale())?;
    (chart.configure_mesh().x_desc("steps").y_desc("time of the count"))
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|steps| format!("{steps:e}"))
        .y_label_formatter(&|&seconds| show(seconds))
        .draw()?;
    for (index, (name, curve)) in curves.iter().enumerate() {
        let hue = index as f64 / (curves.len() - 1) as f64;
        let style = match index {
            0 => BLACK.stroke_width(4),
            _ => HSLColor(hue, 0.8, [0.3, 0.55][index % 2]).stroke_width(2),
        };
        (chart
            .draw_series(LineSeries::new(
                SIZES.map(|size| size as f64).into_iter().zip(*curve),
                style,
            ))?
            .label(*name))
        .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    (chart.configure_series_labels().position(SeriesLabelPosition::UpperLeft))
        .label_font(("sans-serif", 14))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
