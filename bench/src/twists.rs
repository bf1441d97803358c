//! Normal coordinates, beside curver and far beyond its reach; and twists of long walks.

use std::io::Write;
use std::num::Wrapping;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use fastrand::Rng;
use multicurve::{Curves, IdealTriangulation, Integer, Surface, Workspace};

use crate::memory::measure;
use crate::timing::{once, show, table, typical};

/// A surface with one puncture, and twists along curves that fill it.
struct Setting {
    triangulation: IdealTriangulation,
    /// Each name, with the coordinates of its axis.
    twists: Vec<(String, Vec<Integer>)>,
    workspace: Workspace,
    random: Rng,
}

impl Setting {
    fn new(genus: u32) -> Self {
        let mut workspace = Workspace::new();
        let surface = Surface::standard(&mut workspace, genus, 1).unwrap();
        let triangulation = IdealTriangulation::new(&mut workspace, &surface).unwrap();
        let loops = (1..=genus).flat_map(|i| [format!("a{i}"), format!("b{i}")]);
        let links = (1..genus).map(|i| (format!("d{i}"), format!("b{i} A{i} B{i} a{}", i + 1)));
        let twists = loops.map(|name| (name.clone(), name)).chain(links).map(|(name, axis)| {
            let axis = surface.curves_from_words(&mut workspace, &[axis]).unwrap();
            (name, triangulation.coordinates_from_curves(&mut workspace, axis.as_curves()).unwrap())
        });
        Self { twists: twists.collect(), triangulation, workspace, random: Rng::with_seed(16) }
    }

    /// A random word, as text and as signed numbers. Each `b` turns left and the others right, so
    /// that nothing cancels.
    fn word(&mut self, letters: u64) -> (String, Vec<i64>) {
        let letter = |_| {
            let index = self.random.usize(..self.twists.len());
            let name = &self.twists[index].0;
            let sign = if name.starts_with('b') { -1 } else { 1 };
            (format!("{name}^{sign} "), sign * (index as i64 + 1))
        };
        (0..letters).map(letter).unzip()
    }

    fn apply(&mut self, curve: &[Integer], word: &str) -> Vec<Integer> {
        self.triangulation.apply(&mut self.workspace, curve, word, Curves::default()).unwrap()
    }

    /// A random image of `a1`, whose greatest coordinate has at least these bits.
    fn curve(&mut self, bits: u64) -> Vec<Integer> {
        let mut curve = self.twists[0].1.clone();
        while let missing @ 1.. = bits.saturating_sub(most_bits(&curve)) {
            let word = self.word(missing.div_ceil(2)).0;
            curve = self.apply(&curve, &word);
        }
        curve
    }

    /// Even coordinates of exactly these bits, which are always valid.
    fn random_multicurve(&mut self, bits: u64) -> Vec<Integer> {
        let weight = |_| {
            let mut limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.random.u64(..)).collect();
            let top = limbs.len() - 1;
            limbs[top] = (limbs[top] | 1 << 63) >> (bits.wrapping_neg() % 64);
            limbs[0] &= !1;
            Integer::from_limbs(false, &limbs).unwrap()
        };
        (0..self.triangulation.edges()).map(weight).collect()
    }

    fn count(&mut self, first: &[Integer], second: &[Integer]) -> Integer {
        self.triangulation.intersection_number_between(&mut self.workspace, first, second).unwrap()
    }

    /// The seconds that bench/curver_peer.py takes for a task, and its answer.
    fn curver(&self, task: &str, rows: &[String]) -> (f64, Vec<Integer>) {
        let installed = std::env::current_exe().unwrap().with_file_name("../bench/venv/bin/python");
        let python = std::env::var_os("MULTICURVE_PYTHON").map_or(installed, PathBuf::from);
        let mut command = Command::new(python);
        command.args(["bench/curver_peer.py", task]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let next = row(self.triangulation.next());
        writeln!(child.stdin.take().unwrap(), "{next}\n{}", rows.join("\n")).unwrap();
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        let (seconds, answer) = output.split_once(' ').unwrap();
        (
            seconds.parse().unwrap(),
            answer.split_whitespace().map(|it| it.parse().unwrap()).collect(),
        )
    }
}

fn most_bits(numbers: &[Integer]) -> u64 {
    numbers.iter().map(Integer::bits).max().unwrap()
}

fn row(numbers: &[impl ToString]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn compare(name: &str, ours: (f64, Vec<Integer>), theirs: (f64, Vec<Integer>)) {
    assert!(ours.1 == theirs.1, "{name}: the answers differ");
    println!("| {name} | {} | {} | {:.0}× |", show(theirs.0), show(ours.0), theirs.0 / ours.0);
}

pub fn run_curver() {
    table(&["Workload", "curver", "Ours", "Faster"]);
    for (genus, bits) in [(2, 64), (2, 256), (2, 1000), (5, 64)] {
        let mut setting = Setting::new(genus);
        let [first, second] = [(); 2].map(|()| setting.curve(bits));
        let ours = typical(|| vec![setting.count(&first, &second)]);
        let theirs = setting.curver("count", &[row(&first), row(&second)]);
        compare(&format!("Intersection number, genus {genus}, {bits} bits"), ours, theirs);
    }
    for genus in [2, 5] {
        let mut setting = Setting::new(genus);
        let ((word, letters), curve) = (setting.word(1000), setting.twists[0].1.clone());
        let ours = typical(|| setting.apply(&curve, &word));
        let axes = setting.twists.iter().map(|twist| row(&twist.1));
        let rows: Vec<_> = [row(&curve), row(&letters)].into_iter().chain(axes).collect();
        let name = format!("1,000 twists, genus {genus}, to {} bits", most_bits(&ours.1));
        compare(&name, ours, setting.curver("twist", &rows));
    }
}

pub fn run() {
    table(&[
        "Bits, on genus 2",
        "Intersection number",
        "Growth",
        "Peak memory",
        "Components",
        "Peak memory",
    ]);
    let mut before = None;
    for bits in [100, 1000, 10_000, 100_000] {
        let mut setting = Setting::new(2);
        let [first, second] = [(); 2].map(|()| setting.random_multicurve(bits));
        // The one that comes first is taken apart, so each order checks the other.
        let (mut peak, mut count) = (0.0, Integer::default());
        let (there, ()) = typical(|| peak = measure(|| count = setting.count(&first, &second)).1);
        let (back, ()) = typical(|| assert!(setting.count(&second, &first) == count));
        let seconds = there.midpoint(back);
        let (Setting { triangulation, workspace, .. }, mut parts) = (&mut setting, Vec::new());
        let (parting, (_, parts_peak)) =
            typical(|| measure(|| parts = triangulation.components(workspace, &first).unwrap()));
        let low = |number: &Integer| Wrapping(number.limbs().first().copied().unwrap_or(0));
        for (edge, weight) in first.iter().enumerate() {
            let each = parts.iter().map(|it| low(&it.copies) * low(&it.normal_coordinates[edge]));
            assert_eq!(each.sum::<Wrapping<u64>>(), low(weight));
        }
        let growth =
            before.replace(seconds).map_or("".into(), |it| format!("{:.0}×", seconds / it));
        let [peak, parts_peak] = [peak, parts_peak].map(|bytes| format!("{:.0} kB", bytes / 1e3));
        println!(
            "| {bits} | {} | {growth} | {peak} | {} | {parts_peak} |",
            show(seconds),
            show(parting)
        );
    }

    println!();
    table(&[
        "One twist of a walk, genus 2",
        "Steps given",
        "Steps made",
        "Time",
        "For each of them",
    ]);
    for (holes, rounds) in [(0, 7), (0, 9), (1, 7), (1, 9)] {
        let workspace = &mut Workspace::new();
        let surface = Surface::standard(workspace, 2, holes).unwrap();
        let word = format!("(a1 B1 d1 B2)^{rounds}");
        let curve =
            surface.apply(workspace, Curves::single(&[0]), &word, Curves::default()).unwrap();
        let (curve, axis) = (curve.as_curves(), Curves::single(&[0]));
        let (seconds, image) = once(|| surface.twist(workspace, curve, axis.steps(), 3).unwrap());
        let mut meet =
            |other| surface.intersection_number_between(workspace, curve, other).unwrap();
        assert_eq!(meet(image.as_curves()), 3 * meet(axis).pow(2));
        let (given, made) = (curve.steps().len(), image.as_curves().steps().len());
        let each = 1e9 * seconds / (given + made) as f64;
        println!("| {holes} holes | {given} | {made} | {} | {each:.0} ns |", show(seconds));
    }
}

pub fn run_closed() {
    table(&["Closed surface", "Twists", "Digits", "Crossings", "Equality"]);
    for (genus, letters) in [(2, 1000), (2, 10_000), (5, 1000), (20, 1000)] {
        let (word, workspace) = (Setting::new(genus).word(letters).0, &mut Workspace::new());
        let surface = Surface::standard(workspace, genus, 0).unwrap();
        let f = surface.mapping_class(workspace, &word, Curves::default()).unwrap();
        let (seconds, count) = typical(|| f.intersection_number(workspace, &[0], &[2]).unwrap());
        let inverse = f.inverse(workspace).unwrap();
        assert!(inverse.intersection_number(workspace, &[2], &[0]).unwrap() == count);
        let (equality, ()) = once(|| assert!(f.equals(workspace, &f).unwrap()));
        let digits = count.to_string().len();
        println!(
            "| Genus {genus} | {letters} | {digits} | {} | {} |",
            show(seconds),
            show(equality)
        );
    }
}
