//! The loops of handles, their kinds, and their removal.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    f64::consts::TAU,
};

use multicurve::{
    CappedMesh, CycleKind, ErrorKind, Handle, HandleKind, Mesh, MeshOptions, RemovalOptions, Route,
    Workspace,
};

use crate::{
    checks::{minus, norm},
    common::{Random, list, walks},
    shapes::{Point, Shape, share},
    welds::cubes,
};

type Cell = [i32; 3];

const ALL: f64 = f64::INFINITY;

fn handles(mesh: &Mesh, max_length: f64) -> Vec<Handle> {
    mesh.handles(&mut Workspace::new(), max_length).unwrap()
}

fn kinds(shape: &Shape) -> Vec<&'static str> {
    handles(&shape.mesh(), ALL).iter().map(|handle| handle.kind.name()).collect()
}

fn remove(mesh: &Mesh, max_length: f64, options: RemovalOptions<'_>) -> (CappedMesh, Shape) {
    let capped = mesh.remove_handles(&mut Workspace::new(), max_length, options).unwrap();
    let shape = Shape { points: capped.vertices().into(), faces: walks(capped.faces()) };
    (capped, shape)
}

/// A torus round a circle of radius 3, whose section turns `twists` times on the way.
fn torus(size: [u32; 2], radius: f64, twists: f64) -> Shape {
    Shape::grid(size, [true; 2], |x, y| {
        let u = TAU * x / f64::from(size[0]);
        let v = TAU * y / f64::from(size[1]) + twists * u;
        [(3.0 + radius * v.cos()) * u.cos(), (3.0 + radius * v.cos()) * u.sin(), radius * v.sin()]
    })
}

/// Cubes at even coordinates, with random bars and plates between them. No two only touch.
fn scaffold(random: &mut Random, side: i32) -> BTreeSet<Cell> {
    let grid = (0..side.pow(3)).map(|at| [at % side, at / side % side, at / side / side]);
    let mut cells = BTreeSet::new();
    for (odd, tenths) in [(0, 10), (1, 7), (2, 4), (3, 10)] {
        for cell in grid.clone().filter(|cell| cell.iter().filter(|&x| x % 2 == 1).count() == odd) {
            let mut around = neighbours(cell).filter(|&(axis, _)| cell[axis] % 2 == 1);
            if around.all(|(_, other)| cells.contains(&other)) && random.below(10) < tenths {
                cells.insert(cell);
            }
        }
    }
    cells
}

fn neighbours(cell: Cell) -> impl Iterator<Item = (usize, Cell)> {
    (0..6).map(move |side| {
        let mut other = cell;
        other[side / 2] += side as i32 % 2 * 2 - 1;
        (side / 2, other)
    })
}

fn solid(cells: &BTreeSet<Cell>) -> Shape {
    let (points, faces) = cubes(cells, false);
    Shape { points, faces }
}

/// Whether a loop of the lattice links some cycle through these cells. Such a cycle passes through the
/// curtain above the loop more often in one direction than in the other.
fn links(corners: &[Cell], cells: &BTreeSet<Cell>) -> bool {
    let through_curtain = |axis: usize, from: Cell, to: Cell| -> i32 {
        let (corner, along) = (from.max(to), 1 - axis.min(1));
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let below = sides.filter(|&(a, b)| a.min(b)[..2] == corner[..2] && a[2] <= corner[2]);
        let sign = [1, -1, 0][axis] * (to[axis] - from[axis]);
        below.map(|(a, b)| sign * (b[along] - a[along])).sum()
    };
    let mut sums = HashMap::new();
    for &root in cells {
        let mut waiting = Vec::from_iter((!sums.contains_key(&root)).then_some((root, 0)));
        while let Some((cell, sum)) = waiting.pop() {
            match sums.insert(cell, sum) {
                Some(old) if old != sum => return true,
                Some(_) => {}
                None => {
                    let onward = neighbours(cell).filter(|(_, other)| cells.contains(other));
                    waiting.extend(
                        onward.map(|(axis, to)| (to, sum + through_curtain(axis, cell, to))),
                    );
                }
            }
        }
    }
    false
}

/// The Euler characteristic and the number of border edges. It checks that the faces are a manifold.
fn euler(shape: &Shape) -> (i64, usize) {
    let mut turns = HashMap::new();
    for face in &shape.faces {
        for at in 0..face.len() {
            let [a, b, c] = [0, 1, 2].map(|more| face[(at + more) % face.len()]);
            assert!(turns.insert((b, a), c).is_none(), "two faces run from {a} to {b}");
        }
    }
    let borders = turns.keys().filter(|&&(b, a)| !turns.contains_key(&(a, b))).count();
    let mut fans = HashMap::<u32, Vec<u32>>::new();
    turns.keys().for_each(|&(vertex, from)| fans.entry(vertex).or_default().push(from));
    for (&vertex, fan) in &fans {
        let length = |&first: &u32| {
            let turn = |at: &u32| turns.get(&(vertex, *at)).copied().filter(|&to| to != first);
            std::iter::successors(Some(first), turn).count()
        };
        assert!(fan.iter().map(length).max().unwrap() >= fan.len(), "{vertex} is pinched");
    }
    (fans.len() as i64 - (turns.len() + borders) as i64 / 2 + shape.faces.len() as i64, borders)
}

#[test]
fn a_torus_has_a_handle_and_a_tunnel_wherever_it_is_and_however_it_is_wound() {
    for (scale, shift) in [(1.0, 0.0), (-1.0, 0.0), (1e-200, 0.0), (1e307, 0.0), (0.1, 5.4e6)] {
        let placed = |shape: Shape| shape.moved(|point| point.map(|x| scale * x + shift));
        assert_eq!(kinds(&placed(torus([16, 8], 1.0, 0.0))), ["handle", "tunnel"]);
        assert_eq!(kinds(&placed(torus([16, 8], 2.5, 0.0))), ["tunnel", "handle"]);
        let mesh = placed(torus([16, 4], 1.0, 0.0)).mesh();
        let length = handles(&mesh, ALL)[0].length;
        assert!((length / scale.abs() - 32_f64.sqrt()).abs() < 1e-6);
        assert_eq!([length * 0.999_999, length].map(|it| handles(&mesh, it).len()), [0, 1]);
    }
    assert_eq!(kinds(&torus([24, 3], 0.5, 1.0)), ["handle", "mixed"]);
    assert_eq!(kinds(&torus([48, 3], 0.5, 2.0)), ["handle", "mixed"]);
    assert_eq!(
        kinds(&torus([16, 8], 1.0, 0.0).with_holes(&mut Random(1), 5)),
        ["handle", "tunnel"]
    );
    assert!(kinds(&Shape::flat(3)).is_empty());
}

#[test]
fn each_link_of_a_chain_has_a_tunnel() {
    let mut chain = torus([16, 8], 0.5, 0.0);
    let other = torus([16, 8], 0.6, 0.0).moved(|[x, y, z]| [x + 3.0, z, y]);
    chain.faces.extend(other.faces.iter().map(|face| face.iter().map(|it| it + 128).collect()));
    chain.points.extend(other.points);
    assert_eq!(kinds(&chain), ["handle", "handle", "tunnel", "tunnel"]);
}

#[test]
fn kinds_agree_with_linking_numbers_in_the_lattice() {
    let mut seen = HashMap::<_, u32>::new();
    for seed in 0..60 {
        let random = &mut Random(seed);
        let inside = scaffold(random, 5);
        let grid = (0..343).map(|at| [at % 7 - 1, at / 7 % 7 - 1, at / 49 - 1]);
        let outside = grid.filter(|cell| !inside.contains(cell)).collect();
        let lattice = solid(&inside);
        // Uneven steps make other loops the shortest, and keep the faces flat.
        let steps: Vec<_> = (0..18).map(|_| 0.95 * share(random)).collect();
        let uneven = |point: Point| [0, 1, 2].map(|i| point[i] + steps[6 * i + point[i] as usize]);
        let shape = lattice.clone().moved(uneven);
        let mesh = if seed % 2 == 0 { shape.mesh() } else { lattice.mesh() };
        if mesh.surface().components().len() > 1 {
            continue;
        }
        for handle in handles(&mesh, ALL) {
            let corner = |&vertex: &u32| lattice.points[vertex as usize].map(|x| x as i32);
            let corners: Vec<_> = handle.vertices.iter().map(corner).collect();
            let expected = match [&outside, &inside].map(|cells| links(&corners, cells)) {
                [false, true] => HandleKind::Handle,
                [true, false] => HandleKind::Tunnel,
                _ => HandleKind::Mixed,
            };
            assert_eq!(handle.kind, expected, "seed {seed}: {corners:?}");
            *seen.entry(expected).or_default() += 1;
        }
    }
    assert!(seen[&HandleKind::Handle] > 100 && seen[&HandleKind::Tunnel] > 100, "{seen:?}");
}

/// A scaffold in squares or triangles, whose vertices are shaken.
fn shaken(seed: u64) -> Shape {
    let random = &mut Random(seed);
    let mut shape = solid(&scaffold(random, if seed.is_multiple_of(10) { 9 } else { 5 }));
    if !seed.is_multiple_of(3) {
        shape = shape.in_triangles(random);
    }
    shape.moved(|point| point.map(|x| x + (seed % 4) as f64 * 0.15 * share(random)))
}

#[test]
fn the_loops_are_the_start_of_a_shortest_basis() {
    let workspace = &mut Workspace::new();
    for seed in 0..40 {
        let mesh = shaken(seed).mesh();
        let basis = walks(mesh.shortest_homology_basis(workspace).unwrap().as_curves());
        let lengths: Vec<_> = basis.iter().map(|cycle| mesh.length(cycle)).collect();
        for limit in [ALL, 4.1, 5.5] {
            let (found, count) =
                (handles(&mesh, limit), lengths.partition_point(|&it| it <= limit));
            assert_eq!(found.len(), count, "seed {seed}");
            for (handle, expected) in found.iter().zip(&lengths) {
                assert!((handle.length - expected).abs() < 1e-6, "seed {seed}");
                assert_eq!(HashSet::<&u32>::from_iter(&handle.vertices).len(), handle.steps.len());
            }
            let routes: Vec<_> = found.iter().map(|it| Route::Vertices(&it.vertices)).collect();
            let traced = mesh.trace(workspace, &routes, &[], Default::default()).unwrap();
            assert!(traced.curves().iter().eq(found.iter().map(|it| &it.steps[..])));
        }
    }
}

#[test]
fn removal_leaves_a_manifold_without_short_loops_and_touches_nothing_else() {
    let (workspace, mut total) = (&mut Workspace::new(), 0);
    for seed in 0..40 {
        let old = shaken(seed).with_holes(&mut Random(seed), seed as usize % 5 * 2);
        let (mesh, (old_euler, old_borders)) = (old.mesh(), euler(&old));
        for limit in [0.0, 4.1, 4.6, 7.0, ALL] {
            let (capped, new) = remove(&mesh, limit, RemovalOptions::new());
            assert_eq!(euler(&new), (old_euler + 2 * capped.removed() as i64, old_borders));
            let again = new.mesh();
            assert_eq!(again.surface().components().len(), mesh.surface().components().len());
            let left = again.shortest_cycle(workspace, CycleKind::NonSeparating).unwrap();
            assert!(left.is_none_or(|cycle| again.length(&cycle) > limit), "seed {seed}");
            assert_eq!(capped.removed() == 0, handles(&mesh, limit).is_empty());
            total += capped.removed();

            assert_eq!(new.points[..old.points.len()], old.points);
            let source = |&vertex: &u32| capped.old_vertices()[vertex as usize];
            for (at, face) in new.faces.iter().enumerate() {
                let expected = old.faces.get(at);
                assert_eq!(capped.old_faces()[at], expected.map_or(u32::MAX, |_| at as u32));
                assert!(
                    expected.map_or(face.len() == 3, |it| face.iter().map(source).eq(it.clone()))
                );
            }
            let distinct =
                HashSet::<_>::from_iter(new.points.iter().map(|it| it.map(f64::to_bits)));
            assert!(seed % 4 == 0 || distinct.len() == new.points.len(), "seed {seed}");
        }
    }
    assert!(total > 1000);
}

#[test]
fn a_kind_chooses_between_severing_and_filling() {
    for radius in [1.0, 2.5] {
        let mesh = torus([16, 8], radius, 0.0).mesh();
        for (kind, from_axis) in [(HandleKind::Handle, 3.0), (HandleKind::Tunnel, 0.0)] {
            let length = handles(&mesh, ALL).iter().find(|it| it.kind == kind).unwrap().length;
            let options = RemovalOptions::new().kind(kind);
            assert_eq!(remove(&mesh, 0.99 * length, options).0.removed(), 0);
            let (_, new) = remove(&mesh, length, options);
            assert_eq!(euler(&new), (2, 0));
            let centre = *new.points.last().unwrap();
            assert!((norm(minus(centre, [0.0; 3])) - from_axis).abs() < 0.05, "{centre:?}");
        }
    }
    for (seed, kind) in (0..20).zip([HandleKind::Handle, HandleKind::Tunnel].repeat(10)) {
        let mesh = shaken(4 * seed).mesh();
        let (_, new) = remove(&mesh, ALL, RemovalOptions::new().kind(kind));
        assert_eq!(euler(&new), (2 * mesh.surface().components().len() as i64, 0), "seed {seed}");
    }
}

#[test]
fn only_the_chosen_borders_are_capped() {
    let cone = Shape::grid([8, 3], [true, false], |x, y| {
        [(1.0 + y) * (TAU * x / 8.0).cos(), (1.0 + y) * (TAU * x / 8.0).sin(), y]
    });
    let (mesh, none) = (cone.mesh(), RemovalOptions::new());
    let last = |options| {
        let new = remove(&mesh, 0.0, options).1;
        (euler(&new), new.points.last().unwrap()[2])
    };
    assert_eq!(last(none), ((0, 16), 3.0));
    assert_eq!(last(none.cap(&[2, 3])), ((1, 8), 0.0));
    assert_eq!(last(none.cap(&[30])), ((1, 8), 3.0));
    assert_eq!(last(none.cap_length(7.0)), ((1, 8), 0.0));
    assert_eq!(last(none.cap_length(ALL)).0, (2, 0));

    let mixed = none.kind(HandleKind::Mixed);
    let bad = [(-1.0, none), (f64::NAN, none), (1.0, none.cap_length(-1.0)), (1.0, mixed)];
    for (length, options) in bad.into_iter().chain([(1.0, none.cap(&[9])), (1.0, none.cap(&[99]))])
    {
        let error = mesh.remove_handles(&mut Workspace::new(), length, options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn voxels_that_touch_come_out_as_a_manifold_in_the_same_numbers() {
    let workspace = &mut Workspace::new();
    for seed in 0..100 {
        let random = &mut Random(seed);
        let grid = (0..125).map(|at| [at % 5, at / 5 % 5, at / 25]);
        let old = solid(&grid.filter(|_| random.below(10) < 6).collect());
        let faces =
            list(&Vec::from_iter(old.faces.iter().map(|it| it.iter().map(|v| v + 1).collect())));
        let (indices, options) = (faces.as_curves().steps(), MeshOptions::new().first_number(1));
        let mesh =
            Mesh::new(workspace, &old.points, indices, faces.offsets(), options.repair(true));
        let mesh = mesh.unwrap();
        for limit in [0.0, 2.0, ALL] {
            let (capped, mut new) = remove(&mesh, limit, RemovalOptions::new());
            new.faces.iter_mut().flatten().for_each(|vertex| *vertex -= 1);
            let spheres =
                mesh.surface().components().iter().map(|part| 2 - 2 * i64::from(part.genus));
            assert_eq!(
                euler(&new),
                (spheres.sum::<i64>() + 2 * capped.removed() as i64, 0),
                "seed {seed}"
            );
            assert!(
                capped.old_faces()[..old.faces.len()]
                    .iter()
                    .copied()
                    .eq(1..=old.faces.len() as u32)
            );
        }
    }
}
