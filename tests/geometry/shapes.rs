//! Meshes to test on, and routes on them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use multicurve::{CurveList, Mesh, MeshOptions, Route, Workspace};

use crate::common::Random;

pub type Point = [f64; 3];

#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub points: Vec<Point>,
    pub faces: Vec<Vec<u32>>,
}

pub fn share(random: &mut Random) -> f64 {
    random.below(1 << 30) as f64 / f64::from(1 << 30)
}

pub fn vertices(lists: &[Vec<u32>]) -> Vec<Route<'_>> {
    lists.iter().map(|list| Route::Vertices(list)).collect()
}

impl Shape {
    pub fn mesh(&self) -> Mesh {
        let faces = CurveList::from_walks(&self.faces).unwrap();
        let (indices, options) = (faces.as_curves().steps(), MeshOptions::new());
        Mesh::new(&mut Workspace::new(), &self.points, indices, faces.offsets(), options).unwrap()
    }

    pub fn from_off(text: &str) -> Self {
        let lines = text.lines().map(|line| line.split('#').next().unwrap().split_whitespace());
        let numbers = lines.skip(1).map(|words| words.map(|word| word.parse().unwrap()).collect());
        let rows: Vec<Vec<f64>> = numbers.filter(|row: &Vec<f64>| !row.is_empty()).collect();
        let (points, faces) = rows[1..].split_at(rows[0][0] as usize);
        let face = |row: &Vec<f64>| row[1..=row[0] as usize].iter().map(|&v| v as u32).collect();
        Self {
            points: points.iter().map(|row| [row[0], row[1], row[2]]).collect(),
            faces: faces[..rows[0][1] as usize].iter().map(face).collect(),
        }
    }

    /// Squares between the points `at(x, y)`, closed up along the axes that `wrap`.
    pub fn grid(size: [u32; 2], wrap: [bool; 2], at: impl Fn(f64, f64) -> Point) -> Self {
        let [width, height] = [0, 1].map(|axis| size[axis] + u32::from(!wrap[axis]));
        let vertex = |x: u32, y: u32| y % height * width + x % width;
        let square =
            |x, y| vec![vertex(x, y), vertex(x + 1, y), vertex(x + 1, y + 1), vertex(x, y + 1)];
        Self {
            points: (0..width * height)
                .map(|v| at((v % width).into(), (v / width).into()))
                .collect(),
            faces: (0..size[0] * size[1])
                .map(|face| square(face % size[0], face / size[0]))
                .collect(),
        }
    }

    pub fn flat(size: u32) -> Self {
        Self::grid([size; 2], [false; 2], |x, y| [x, y, 0.0])
    }

    /// Its x goes round the hole, and its y round the tube.
    pub fn torus(size: [u32; 2]) -> Self {
        Self::grid(size, [true; 2], |x, y| {
            let [a, b] = [x / f64::from(size[0]), y / f64::from(size[1])]
                .map(|turns| turns * std::f64::consts::TAU);
            [(3.0 + b.cos()) * a.cos(), (3.0 + b.cos()) * a.sin(), b.sin()]
        })
    }

    /// The surface of a slab of cubes with `genus` holes through it. Nearly everything on it is tied.
    pub fn slab(genus: i32, thickness: i32) -> Self {
        let is_solid = |[x, y, z]: [i32; 3]| {
            let inside = (0..3 * genus + 2).contains(&x)
                && (0..5).contains(&y)
                && (0..thickness).contains(&z);
            inside && !(x % 3 == 2 && y == 2)
        };
        let (mut shape, mut numbers) = (Self::default(), BTreeMap::new());
        let cubes = (0..3 * genus + 2)
            .flat_map(|x| (0..5).flat_map(move |y| (0..thickness).map(move |z| [x, y, z])));
        for cube in cubes.filter(|&cube| is_solid(cube)) {
            for (axis, up) in (0..6).map(|side| (side / 2, side as i32 % 2)) {
                let mut beyond = cube;
                beyond[axis] += 2 * up - 1;
                if is_solid(beyond) {
                    continue;
                }
                let corners = [[0, 0], [up, 1 - up], [1, 1], [1 - up, up]].map(|[a, b]| {
                    let mut corner = cube;
                    [up, a, b]
                        .iter()
                        .enumerate()
                        .for_each(|(turn, more)| corner[(axis + turn) % 3] += more);
                    *numbers.entry(corner).or_insert_with(|| {
                        shape.points.push(corner.map(f64::from));
                        shape.points.len() as u32 - 1
                    })
                });
                shape.faces.push(corners.to_vec());
            }
        }
        shape
    }

    /// Cuts each square along a random diagonal.
    pub fn in_triangles(mut self, random: &mut Random) -> Self {
        let halves = |mut square: Vec<u32>| {
            square.rotate_left(random.below(2));
            [vec![square[0], square[1], square[2]], vec![square[0], square[2], square[3]]]
        };
        self.faces = self.faces.into_iter().flat_map(halves).collect();
        self
    }

    /// Cuts each triangle into four, at the middles of its sides.
    pub fn quartered(mut self) -> Self {
        let mut middles = BTreeMap::new();
        for face in std::mem::take(&mut self.faces) {
            let [a, b, c] = [0, 1, 2].map(|at| {
                let (from, to) = (face[at], face[(at + 1) % 3]);
                *middles.entry((from.min(to), from.max(to))).or_insert_with(|| {
                    let [from, to] = [from, to].map(|vertex| self.points[vertex as usize]);
                    self.points.push([0, 1, 2].map(|axis| (from[axis] + to[axis]) / 2.0));
                    self.points.len() as u32 - 1
                })
            });
            self.faces.extend(
                [[face[0], a, c], [face[1], b, a], [face[2], c, b], [a, b, c]].map(Vec::from),
            );
        }
        self
    }

    pub fn moved(mut self, mut to: impl FnMut(Point) -> Point) -> Self {
        self.points.iter_mut().for_each(|point| *point = to(*point));
        self
    }

    /// Removes up to `count` faces, which touch no border and no other.
    pub fn with_holes(mut self, random: &mut Random, count: usize) -> Self {
        let sides = self.faces.iter().flat_map(|face| face.iter().zip(face.iter().cycle().skip(1)));
        let sides: BTreeSet<_> = sides.map(|(&from, &to)| (from, to)).collect();
        let on_border = sides.iter().filter(|&&(from, to)| !sides.contains(&(to, from)));
        let mut touched: BTreeSet<u32> = on_border.map(|side| side.0).collect();
        for _ in 0..count {
            let face = random.below(self.faces.len());
            if self.faces[face].iter().all(|vertex| !touched.contains(vertex)) {
                touched.extend(self.faces.swap_remove(face));
            }
        }
        self
    }

    /// A path of vertices through `stops` by fewest edges that passes none of `avoided`, if there is one.
    pub fn path(&self, stops: &[u32], avoided: &[u32]) -> Option<Vec<u32>> {
        let mut neighbours = vec![Vec::new(); self.points.len()];
        for face in &self.faces {
            for (&a, &b) in face.iter().zip(face.iter().cycle().skip(1)) {
                neighbours[a as usize].push(b);
                neighbours[b as usize].push(a);
            }
        }
        let mut path = vec![stops[0]];
        for leg in stops.windows(2) {
            let (mut onward, mut queue) =
                (BTreeMap::from([(leg[1], leg[1])]), VecDeque::from([leg[1]]));
            while !onward.contains_key(&leg[0]) {
                let vertex = queue.pop_front()?;
                for &other in &neighbours[vertex as usize] {
                    if !onward.contains_key(&other)
                        && (other == leg[0] || !avoided.contains(&other))
                    {
                        onward.insert(other, vertex);
                        queue.push_back(other);
                    }
                }
            }
            while let Some(&at) = path.last().filter(|&&at| at != leg[1]) {
                path.push(onward[&at]);
            }
        }
        Some(path)
    }

    /// Loops and paths through random vertices, with copies and powers. The paths share a few ends.
    pub fn routes(&self, random: &mut Random) -> [Vec<Vec<u32>>; 2] {
        let vertex = |random: &mut Random| random.pick(&self.faces)[0];
        let ends: Vec<u32> = (0..random.pick(&[0, 0, 2, 4])).map(|_| vertex(random)).collect();
        [false, true].map(|is_open| {
            let mut lists: Vec<Vec<u32>> = Vec::new();
            for _ in 0..if is_open { ends.len() + ends.len() / 2 } else { 1 + random.below(4) } {
                let mut stops: Vec<u32> = (0..random.below(7)).map(|_| vertex(random)).collect();
                stops.retain(|stop| !ends.contains(stop));
                if is_open {
                    stops = [&[random.pick(&ends)], &stops[..], &[random.pick(&ends)]].concat();
                } else {
                    stops.extend(stops.first().copied());
                }
                let Some(mut list) = Some(&stops)
                    .filter(|stops| !stops.is_empty())
                    .and_then(|stops| self.path(stops, &ends))
                else {
                    continue;
                };
                lists.push(list.clone());
                match random.below(8) {
                    0 => lists.push(list),
                    1 => lists.push(list.into_iter().rev().collect()),
                    2 if !is_open => {
                        list.extend_from_within(..);
                        lists.push(list);
                    }
                    _ => {}
                }
            }
            lists
        })
    }
}
