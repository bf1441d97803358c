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

use std::collections::HashSet;
use std::process::ExitCode;

use multicurve::{Direction, Error, ErrorKind, Surface, Workspace};

struct Census {
    surface: Surface,
    workspace: Workspace,
    /// The classes met so far. On a closed surface, different words can be one class.
    seen: HashSet<Vec<u32>>,
}

impl Census {
    /// Adds to `row` each new class among the words of this length that start with `word`.
    fn extend(
        &mut self,
        word: &mut Vec<u32>,
        length: usize,
        row: &mut Vec<u64>,
    ) -> Result<(), Error> {
        if word.len() == length {
            return self.record(word, row);
        }
        // Some rotation of each word starts with its least letter.
        for letter in word.first().copied().unwrap_or(0)..self.surface.next().len() as u32 {
            let follows = |&last: &u32| {
                letter != last ^ 1 && self.surface.origin(letter) == self.surface.origin(last ^ 1)
            };
            if word.last().is_none_or(follows) {
                word.push(letter);
                self.extend(word, length, row)?;
                word.pop();
            }
        }
        Ok(())
    }

    fn record(&mut self, word: &[u32], row: &mut Vec<u64>) -> Result<(), Error> {
        let key = match self.surface.canonical_key(&mut self.workspace, word, Direction::Directed) {
            Err(error) if error.kind() == ErrorKind::OpenWalk => return Ok(()),
            key => key?,
        };
        if self.seen.insert(key) {
            let class = self.surface.classify(&mut self.workspace, word)?;
            if class.exponent == 1 {
                row.resize(row.len().max(class.crossings as usize + 1), 0);
                row[class.crossings as usize] += 1;
            }
        }
        Ok(())
    }
}

/// The rows for the lengths from 1 to `longest`.
fn tabulate(surface_word: &str, longest: usize) -> Result<Vec<Vec<u64>>, Error> {
    let mut workspace = Workspace::new();
    let surface = Surface::from_rotation(&mut workspace, surface_word)?;
    let mut census = Census { surface, workspace, seen: HashSet::new() };
    let mut rows = vec![Vec::new(); longest];
    for (length, row) in (1..).zip(&mut rows) {
        census.extend(&mut Vec::new(), length, row)?;
    }
    Ok(rows)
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

/// Chas and Phillips, *Self-intersection numbers of curves on the punctured torus* (2010), give the
/// greatest number at each length, and how many classes reach it.
#[test]
fn the_punctured_torus_has_the_published_maxima() {
    let rows = tabulate("abAB | holes: all", 11).unwrap();
    for (length, row) in (4..).zip(&rows[3..]) {
        let (even, odd) = ((length - 2) * (length - 2), (length - 1) * (length - 3));
        let expected = if length % 2 == 0 { (even / 4, even + 4) } else { (odd / 4, 2 * odd + 8) };
        assert_eq!((row.len() as u64 - 1, row[row.len() - 1]), expected, "length {length}");
    }
}

/// On the closed torus, the classes of length L are the pairs (p, q) with |p| + |q| = L.
#[test]
fn the_closed_torus_has_one_simple_class_for_each_coprime_pair() {
    assert_eq!(tabulate("abAB", 6).unwrap(), [[4], [4], [8], [8], [16], [8]]);
}
