//! Time against length, for each family.

use multicurve::CurveList;
use plotters::prelude::*;

use crate::abi::Session;
use crate::families::chosen;
use crate::timing::{in_rounds, show, sort, table, typical};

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
    table(&["Family", "Count, 10⁵", "10⁶", "10⁷", "Growth", "Sorts at 10⁶", "Drawing, 10⁶"]);
    println!("| `sort_unstable` | {} | 1 | |", cells(sorts));
    for &(name, make) in chosen() {
        let mut cases = SIZES.map(|size| {
            let case = make(size);
            (Session::new(&case.surface), case.expected(), size as f64 / case.steps() as f64, case)
        });
        let mut time = |size: usize, query: fn(&mut Session, &CurveList) -> u64| {
            let (session, expected, scale, case) = &mut cases[size];
            let (seconds, crossings) = typical(|| query(session, &case.curves));
            assert_eq!(crossings, *expected, "{name}: a wrong answer");
            seconds * *scale
        };
        let [small, medium, large, sorting, draw] = in_rounds(|| {
            let [small, medium, large] = [0, 1, 2].map(|size| time(size, Session::count));
            [small, medium, large, sort(SIZES[1]), time(1, Session::draw)]
        });
        let count = [small, medium, large];
        println!("| {name} | {} | {:.1} | {} |", cells(count), medium / sorting, show(draw));
        curves.push((name, count));
    }
    let path = std::env::current_exe().unwrap().with_file_name("../bench/scaling.svg");
    plot(&path, &curves).unwrap();
    println!("\nThe plot is in target/bench/scaling.svg.");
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
