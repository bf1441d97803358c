//! Tabulates self-intersection numbers by word length, as Chas and Phillips did for the punctured
//! torus.
//!
//! ```text
//! cargo run --release --example tabulate -- 'abAB | holes: all' 10
//! ```
//!
//! The surface word is the cyclic order round a vertex. Row L of the table counts the primitive free
//! homotopy classes whose shortest words have L letters, by their fewest self-crossings from 0 up. A
//! curve and its reverse count apart.

use std::process::ExitCode;

use multicurve::{CensusOptions, Error, Surface, Workspace};

/// The rows for the lengths from 1 to `longest`.
fn tabulate(surface_word: &str, longest: usize) -> Result<Vec<Vec<u64>>, Error> {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_rotation(workspace, surface_word)?;
    (1..=longest).map(|length| surface.census(workspace, length, CensusOptions::new())).collect()
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (Some(word), Some(Ok(longest))) =
        (arguments.first(), arguments.get(1).map(|text| text.parse::<u8>()))
    else {
        eprintln!("usage: tabulate SURFACE-WORD LONGEST-LENGTH");
        return ExitCode::from(2);
    };
    match tabulate(word, longest.into()) {
        Ok(rows) => {
            let columns = rows.iter().map(Vec::len).max().unwrap_or(0) as u64;
            let cells =
                |row: &[u64]| row.iter().map(|cell| format!("{cell:>7}")).collect::<String>();
            println!("length{}", cells(&Vec::from_iter(0..columns)));
            (1..).zip(&rows).for_each(|(length, row)| println!("{length:>6}{}", cells(row)));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// On the closed torus, the classes of length L are the pairs (p, q) with |p| + |q| = L.
#[test]
fn the_closed_torus_has_one_simple_class_for_each_coprime_pair() {
    assert_eq!(tabulate("abAB", 6).unwrap(), [[4], [4], [8], [8], [16], [8]]);
}
