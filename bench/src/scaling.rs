//! Time against length, for each family.

use plotters::prelude::*;

use crate::abi::Session;
use crate::families::chosen;
use crate::timing::{best, show, sort, table};

const SIZES: [usize; 3] = [100_000, 1_000_000, 10_000_000];

/// Steps and seconds, at each size.
type Curve = [(f64, f64); 3];

/// How much more ten times the steps cost, from each size to the next.
fn growth(curve: &Curve) -> String {
    let rate = curve.map(|(steps, seconds)| seconds / steps);
    format!("{:.1}, {:.1}", 10.0 * rate[1] / rate[0], 10.0 * rate[2] / rate[1])
}

pub fn run() {
    let sorts: Curve = SIZES.map(|size| (size as f64, sort(size)));
    let mut curves = vec![("sort_unstable", sorts)];
    table(&[
        "Family",
        "Count, 10⁵",
        "10⁶",
        "10⁷",
        "Growth",
        "Sorts at 10⁶",
        "Drawing, 10⁶",
        "Growth",
    ]);
    let times = |curve: &Curve| {
        let scaled = curve
            .iter()
            .zip(SIZES)
            .map(|(&(steps, seconds), size)| show(seconds / steps * size as f64));
        scaled.collect::<Vec<_>>()
    };
    println!("| `sort_unstable` | {} | {} | 1 | | |", times(&sorts).join(" | "), growth(&sorts));
    for &(name, make) in chosen() {
        let measured = SIZES.map(|size| {
            let case = make(size);
            let mut session = Session::new(&case.surface);
            let (count, draw) =
                (best(|| session.count(&case.curves)), best(|| session.draw(&case.curves)));
            assert_eq!([count.1, draw.1], [case.expected(); 2], "{name}: a wrong answer");
            [count.0, draw.0].map(|seconds| (case.steps() as f64, seconds))
        });
        let [count, draw] = [0, 1].map(|call| measured.map(|both| both[call]));
        let in_sorts = count[1].1 / count[1].0 * sorts[1].0 / sorts[1].1;
        println!(
            "| {name} | {} | {} | {in_sorts:.1} | {} | {} |",
            times(&count).join(" | "),
            growth(&count),
            times(&draw)[1],
            growth(&draw)
        );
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
    let area = SVGBackend::new(path, (820, 520)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart =
        (ChartBuilder::on(&area).margin(20).x_label_area_size(45).y_label_area_size(75))
            .build_cartesian_2d((8e4..2e7).log_scale(), (1e-4..2.0).log_scale())?;
    (chart.configure_mesh().x_desc("steps").y_desc("time of the count"))
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|steps| format!("{steps:e}"))
        .y_label_formatter(&|&seconds| show(seconds))
        .draw()?;
    for (index, (name, curve)) in curves.iter().enumerate() {
        let style = match index {
            0 => BLACK.stroke_width(4),
            _ => Palette99::pick(index + 2).stroke_width(2),
        };
        (chart.draw_series(LineSeries::new(*curve, style))?.label(*name))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    (chart.configure_series_labels().position(SeriesLabelPosition::UpperLeft))
        .label_font(("sans-serif", 14))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
