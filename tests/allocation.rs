//! With a warm workspace, a count allocates nothing.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use multicurve::{Curves, Ends, Surface, Workspace};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on to the system's allocator. Growing a block goes through `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn a_warm_count_allocates_nothing() {
    let digits = (1..4000_u64)
        .map(|number| (number * number * number % 7919).to_string())
        .collect::<String>();
    let letters = ["a1", "b1", "A1", "B1"];
    let irregular = digits.bytes().map(|digit| letters[usize::from(digit) % 4]).collect::<String>();
    let words = ["a1 a1 b1 b1", "a1^5000 b1", "((a1 b1)^30 a1)^70", &irregular];

    for (genus, holes) in [(1, 0), (2, 0), (2, 3), (300, 0)] {
        let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
        let lists = words
            .map(|word| surface.curves_from_words(&mut Workspace::new(), &[word, "b1"]).unwrap());
        // Where there is a hole, each curve comes with an arc that follows it.
        let arcs = lists.each_ref().map(|list| {
            let corner = surface.holes().get(..1).unwrap_or_default();
            [corner, &list.as_curves().steps()[..corner.len() * list.offsets()[1]], corner].concat()
        });
        let workspace = &mut Workspace::new();
        let mut count_all = || {
            let before = ALLOCATIONS.get();
            let counts = [0, 1, 2, 3].map(|at| {
                let all = lists[at].as_curves().with_arcs(Curves::single(&arcs[at]), Ends::Slide);
                let all = if holes > 0 { all } else { lists[at].as_curves() };
                surface.intersection_number(workspace, all).unwrap()
            });
            (counts, ALLOCATIONS.get() - before)
        };
        let (counts, cold) = count_all();
        assert!(cold > 0);
        assert_eq!(count_all(), (counts, 0), "genus {genus}, {holes} holes");
    }
}
