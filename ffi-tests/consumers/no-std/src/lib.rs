//! A `no_std` user of the core. On wasm, `cases.mjs` feeds it cases.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;

use multicurve::{
    CurveList, Ends, Error, Mesh, MeshOptions, Plane, Polylines, Route, Surface, TraceOptions,
    Workspace,
};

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

/// A hash of all the bits of some drawings with coordinates. With a `size` of 100 the mesh is large
/// enough for every stage of untangling.
pub fn geometry(size: u32) -> Result<u64, Error> {
    let (workspace, mut state) = (&mut Workspace::new(), u64::from(size));
    let mut share = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 40) as f64 / f64::from(1 << 24)
    };
    let [curve, wire, pegs] = [(); 3].map(|()| [(); 12].map(|()| [share(), share()]));

    let block = [[2.0, 0.0], [3.0, 0.3], [2.1, 0.9]];
    let plane = Plane::new(workspace, &pegs, &[&block])?;
    let traced = plane.trace(workspace, &[&curve], &[&wire], Ends::Fixed)?;
    let mut all = 0;
    for gap in [Some(0.0), None] {
        let drawn = traced.untangle(workspace, gap)?;
        all = hash(workspace, all, &drawn)?;
    }

    // A saddle of squares, on which the pegs are the ends of arcs.
    let lift = |[x, y]: [f64; 2]| [x, y, (x - 0.4) * (y - 0.7)];
    let spot = |at: u32| [at % size, at / size].map(|part| f64::from(part) / f64::from(size - 1));
    let points: Vec<_> = (0..size * size).map(spot).map(lift).collect();
    let corners = (0..size * (size - 1)).filter(|at| at % size + 1 < size);
    let faces = CurveList::from_walks(corners.map(|at| [at, at + 1, at + size + 1, at + size]))?;
    let (indices, options) = (faces.as_curves().steps(), MeshOptions::new());
    let mesh = Mesh::new(workspace, &points, indices, faces.offsets(), options)?;
    let [curve, pegs] = [curve, pegs].map(|line| line.map(lift));
    let arcs = [Route::Points(&pegs[..6]), Route::Points(&pegs[6..])];
    let traced = mesh.trace(workspace, &[Route::Points(&curve)], &arcs, TraceOptions::new())?;
    for gap in [Some(0.0), None] {
        let drawn = traced.untangle(workspace, gap)?;
        all = hash(workspace, all, &drawn)?;
    }
    Ok(all)
}

fn hash<const N: usize>(
    workspace: &mut Workspace,
    start: u64,
    drawn: &Polylines<N>,
) -> Result<u64, Error> {
    let crossings = drawn.crossing_points(workspace)?;
    let points =
        drawn.iter().flat_map(|line| line.points).chain(crossings.iter().map(|it| &it.point));
    let numbers = points.flatten().copied().chain(drawn.iter().map(|line| line.length));
    let mix =
        |hash: u64, bits: u64| (hash.rotate_left(7) ^ bits).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    Ok(numbers.map(f64::to_bits).fold(start, mix))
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

    #[unsafe(no_mangle)]
    extern "C" fn geometry(size: u32) -> u64 {
        super::geometry(size).unwrap()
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
