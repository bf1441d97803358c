//! Memory grows in proportion to the genus, as an allocator counts it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use multicurve::{Curves, Mesh, MeshOptions, Route, TraceOptions, Workspace};

// The bytes that this thread holds, and the most that it has held.
thread_local!(static BYTES: Cell<[isize; 2]> = const { Cell::new([0; 2]) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn note(change: isize) {
    let [held, most] = BYTES.get();
    BYTES.set([held + change, most.max(held + change)]);
}

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}

/// The number of the vertex at (x, y, z) of a strip.
fn at(x: u32, y: u32, z: u32) -> u32 {
    8 * x + 2 * y + z
}

/// The surface of a strip of unit cubes, three wide and one thick. Every second cube of the middle
/// row is missing.
fn strip(genus: u32) -> Mesh {
    let cells = 2 * genus + 1;
    let is_solid = |[x, y, z]: [u32; 3]| x < cells && y < 3 && z == 0 && (y != 1 || x % 2 == 0);
    let mut indices = Vec::new();
    for cell in (0..3 * cells).map(|cell| [cell / 3, cell % 3, 0]).filter(|&cell| is_solid(cell)) {
        for (axis, far) in [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1)] {
            let mut beyond = cell;
            beyond[axis] = (beyond[axis] + 2 * far).wrapping_sub(1);
            if !is_solid(beyond) {
                indices.extend([[0, 0], [far, 1 - far], [1, 1], [1 - far, far]].map(|[u, v]| {
                    let mut corner = cell;
                    (0..3).for_each(|turn| corner[(axis + turn) % 3] += [far, u, v][turn]);
                    at(corner[0], corner[1], corner[2])
                }));
            }
        }
    }
    let point = |vertex: u32| [vertex / 8, vertex / 2 % 4, vertex % 2].map(f64::from);
    let points: Vec<_> = (0..8 * (cells + 1)).map(point).collect();
    let offsets: Vec<_> = (0..=indices.len()).step_by(4).collect();
    let mesh = Mesh::new(&mut Workspace::new(), &points, &indices, &offsets, MeshOptions::new());
    mesh.inspect(|mesh| assert_eq!(mesh.surface().genus(), Some(genus as _))).unwrap()
}

/// Checks that `call` holds at most 12 times the memory on a strip of ten times the genus.
fn assert_linear(genus: u32, call: impl Fn(&mut Workspace, &Mesh, u32)) {
    let [small, large] = [genus, 10 * genus].map(|genus| {
        let mesh = strip(genus);
        BYTES.set([0; 2]);
        call(&mut Workspace::new(), &mesh, genus);
        BYTES.get()[1]
    });
    assert!(large <= 12 * small, "{small} bytes, and then {large}");
}

/// Loops in the middle of a strip, with the least length of each: round a long side, round a
/// hole, and round a long side and along it.
fn loops(genus: u32) -> [(Vec<u32>, f64); 3] {
    let x = genus | 1;
    let round = |x, y| vec![at(x, y, 0), at(x, y + 1, 0), at(x, y + 1, 1), at(x, y, 1)];
    let hole = vec![at(x, 1, 0), at(x + 1, 1, 0), at(x + 1, 2, 0), at(x, 2, 0)];
    let detour = [at(x + 1, 3, 1), at(x + 2, 3, 1), at(x + 2, 3, 0), at(x + 1, 3, 0)];
    let long = [&[at(x, 3, 0), at(x, 2, 0), at(x, 2, 1), at(x, 3, 1)][..], &detour].concat();
    [(round(x, 0), 4.0), (hole, 4.0), (long, 4.0)]
}

#[test]
fn short_drawings_take_linear_memory_and_are_shortest() {
    for index in 0..3 {
        assert_linear(100, |workspace, mesh, genus| {
            let (vertices, least) = &loops(genus)[index];
            let routes = [Route::Vertices(vertices)];
            let traced = mesh.trace(workspace, &routes, &[], TraceOptions::new()).unwrap();
            let drawing = traced.short_minimal_position(workspace).unwrap();
            assert_eq!(mesh.length(drawing.curves().steps()), *least);
            assert!(drawing.is_shortest());
        });
    }
}

/// Both strips are large enough to be searched on a coarse map.
#[test]
fn geodesics_take_linear_memory() {
    assert_linear(520, |workspace, mesh, genus| {
        let loops = loops(genus);
        let routes = loops.each_ref().map(|(vertices, _)| Route::Vertices(vertices));
        let traced = mesh.trace(workspace, &routes, &[], TraceOptions::new()).unwrap();
        let drawn = traced.untangle(workspace, Some(0.0)).unwrap();
        assert!(drawn.curves().all(|curve| (curve.length - 4.0).abs() < 1e-9));
    });
}

#[test]
fn shortest_paths_take_linear_memory() {
    let check = |workspace: &mut Workspace, mesh: &Mesh, vertices: &[u32], least: usize| {
        let path = mesh.surface().paths_from_vertices(workspace, Curves::single(vertices)).unwrap();
        let found = mesh.shortest_homotopic_paths(workspace, path.as_curves()).unwrap();
        assert_eq!(found.as_curves().steps().len(), least);
    };
    for index in 0..3 {
        assert_linear(100, |workspace, mesh, genus| {
            let vertices = &loops(genus)[index].0;
            check(workspace, mesh, &[vertices, &vertices[..1]].concat(), 4);
        });
    }
    // From end to end, and once round the long side on the way.
    assert_linear(30, |workspace, mesh, genus| {
        let x = genus | 1;
        let turn = [at(x, 1, 0), at(x, 1, 1), at(x, 0, 1)];
        let side = |x| at(x, 0, 0);
        let path = (0..=x).map(side).chain(turn).chain((x..=2 * genus).map(side));
        check(workspace, mesh, &path.collect::<Vec<_>>(), 2 * genus as usize + 4);
    });
}
