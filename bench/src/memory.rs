//! The heap that a count and a prepared surface take, as a counting allocator sees it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use multicurve::{Surface, Workspace};

use crate::families::chosen;
use crate::inputs::{Mesh, polygon};
use crate::timing::table;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }

    /// It takes the system's time, but has the peak of an allocator that cannot grow a block in place.
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(size, Relaxed) + size, Relaxed);
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.realloc(block, layout, size) }
    }
}

/// The bytes that a call leaves held by its result, and the most that it held at once.
pub fn measure<T>(call: impl FnOnce() -> T) -> (f64, f64) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let _result = call();
    ((HELD.load(Relaxed) - before) as f64, (PEAK.load(Relaxed) - before) as f64)
}

pub fn run() {
    table(&["Count of 10⁶ steps", "Peak bytes a step"]);
    for &(name, make) in chosen() {
        let case = make(1_000_000);
        let (surface, curves) = (&case.surface, case.curves.as_curves());
        let (_, peak) =
            measure(|| surface.intersection_number(&mut Workspace::new(), curves).unwrap());
        println!("| {name} | {:.1} |", peak / case.steps() as f64);
    }

    println!();
    table(&["Prepared surface", "Bytes a half-edge", "Peak while preparing"]);
    let meshes = ["refined_elephant.off", "cheese.off", "elephant-with-holes.off"];
    let meshes = meshes.map(|name| (format!("`{name}`"), Mesh::load(name).surface));
    let polygons = [(1000, 0), (1000, 1000)].map(|(genus, holes)| {
        (format!("One vertex, genus {genus}, {holes} holes"), polygon(genus, holes))
    });
    for (name, like) in meshes.into_iter().chain(polygons) {
        let prepare = || Surface::from_half_edges(&mut Workspace::new(), like.next(), like.holes());
        let ((held, peak), half_edges) = (measure(|| prepare().unwrap()), like.next().len() as f64);
        println!("| {name} | {:.1} | {:.1} |", held / half_edges, peak / half_edges);
    }
}
