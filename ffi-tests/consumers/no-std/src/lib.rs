//! A `no_std` user of the core. On wasm, `cases.mjs` feeds it cases.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;

use multicurve::{CurveList, Ends, Error, Surface, Workspace};

/// `lists` are `next`, the holes, `[the number of curves, 1 if ends are fixed]`, the curves, and
/// the arcs. The answer is the count, the matrix, the crossings of the drawing, the exponents, and
/// the steps and lanes of the drawing.
pub fn solve(lists: &[Vec<u32>]) -> Result<Vec<u64>, Error> {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_half_edges(workspace, &lists[0], &lists[1])?;
    let (closed, open) = lists[3..].split_at(lists[2][0] as usize);
    let ends = if lists[2][1] == 1 { Ends::Fixed } else { Ends::Slide };
    let (curves, arcs) = (CurveList::from_walks(closed)?, CurveList::from_walks(open)?);
    let all = curves.as_curves().with_arcs(arcs.as_curves(), ends);

    let mut answer = Vec::from([surface.intersection_number(workspace, all)?]);
    answer.extend(surface.intersection_matrix(workspace, all)?);
    let drawing = surface.minimal_position(workspace, all)?;
    answer.push(drawing.crossings());
    for curve in closed {
        answer.push(surface.classify(workspace, curve)?.exponent);
    }
    let (curves, arcs) = (drawing.curves().steps(), drawing.arcs().steps());
    let drawn = [curves, drawing.lanes(), arcs, drawing.arc_lanes()].concat();
    answer.extend(drawn.into_iter().map(u64::from));
    Ok(answer)
}

#[cfg(target_arch = "wasm32")]
mod wasm {
    use core::{alloc::GlobalAlloc, alloc::Layout, arch::wasm32, cell::Cell};

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn read() -> u32;
        safe fn write(number: u64);
    }

    #[unsafe(no_mangle)]
    extern "C" fn run() {
        let list = |_| (0..read()).map(|_| read()).collect();
        let lists: alloc::vec::Vec<_> = (0..read()).map(list).collect();
        super::solve(&lists).unwrap().into_iter().for_each(|number| write(number));
    }

    /// The crossings of a^n and b^n on the octagon.
    #[unsafe(no_mangle)]
    extern "C" fn powers(n: usize) -> u64 {
        let workspace = &mut super::Workspace::new();
        let octagon = super::Surface::from_polygon(workspace, "abABcdCD").unwrap();
        let curves = super::CurveList::from_walks([[0].repeat(n), [2].repeat(n)]).unwrap();
        octagon.intersection_number(workspace, curves.as_curves()).unwrap()
    }

    /// Never frees. Each case gets a new instance, which has one thread.
    struct Bump(Cell<usize>);
    unsafe impl Sync for Bump {}

    #[global_allocator]
    static BUMP: Bump = Bump(Cell::new(0));

    unsafe impl GlobalAlloc for Bump {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            let top = wasm32::memory_size(0) << 16;
            let free = if self.0.get() == 0 { top } else { self.0.get() };
            let start = free.next_multiple_of(layout.align());
            self.0.set(start + layout.size());
            let pages = self.0.get().saturating_sub(top).div_ceil(1 << 16);
            assert!(pages == 0 || wasm32::memory_grow(0, pages.max(top >> 16)) != usize::MAX);
            start as *mut u8
        }

        unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
        wasm32::unreachable()
    }
}
