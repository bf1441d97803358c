//! The tree-cotree decomposition that every model starts from.
//!
//! A spanning tree joins the vertices. A dual forest, rooted at the holes or else at one face,
//! joins the faces across the other edges. Erasing the edges that it crosses leaves one region for
//! each root. The **rim** of a region reads, counter-clockwise, as **sides**, the half-edges in
//! neither tree, with **corners**, the stretches of spanning tree, between them.
//!
//! ```text
//!   corner 3 ·───side 2───· corner 2      Side i runs from corner i to corner i + 1.
//!            │          ↗ │
//!        side 3    h  ╱   side 1          The erased half-edge h is homotopic to the
//!            │      ╱     │               stretch of rim between its corners: sides 0, 1.
//!   corner 0 ·───side 0───· corner 1
//! ```
//!
//! A rim starts on its hole, so such a stretch never goes round the hole or wraps past the start.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::forest::{Forest, Node};
use crate::base::{NONE, budget::Budget, cyclic::passes, error::Stop, words::Words};
use crate::map::{Map, orbit};

/// The topology and size of one connected component of a surface.
///
/// ```
/// use multicurve::{Surface, Workspace};
///
/// let torus = Surface::from_half_edges(&mut Workspace::new(), &[2, 3, 1, 0], &[])?;
/// let [component] = torus.components() else { unreachable!() };
/// assert_eq!((component.genus, component.holes), (1, 0));
/// assert_eq!((component.vertices, component.edges, component.faces), (1, 2, 1));
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The number of handles.
    pub genus: u32,
    /// The number of boundary components and punctures.
    pub holes: u32,
    /// The number of vertices.
    pub vertices: u32,
    /// The number of edges.
    pub edges: u32,
    /// The number of faces that are not holes.
    pub faces: u32,
}

/// What the decomposition makes of an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Tree,
    Erased,
    Side,
}

/// Marks the sides among the entries of [`Cut::corners`].
const SIDE: u32 = 1 << 31;

/// The decomposition of every component. Sides are numbered through all rims, in order.
#[derive(Debug, Default)]
pub(crate) struct Cut {
    pub components: Vec<Component>,
    pub tree: Forest,
    /// The node of each vertex in `tree`.
    pub node_of: Vec<u32>,
    /// The half-edge of each side.
    pub rim: Vec<u32>,
    /// The first side of each rim, and the end of the last.
    pub rim_starts: Vec<u32>,
    /// The root of each component's tree.
    pub roots: Vec<u32>,
    /// The first side of each component, and the end of the last.
    side_starts: Vec<u32>,
    /// For each edge, the corners that its two half-edges leave; zeros for a tree edge.
    corners: Vec<[u32; 2]>,
}

/// What the search of the faces leaves for the [`Spokes`](super::Spokes): a forest of walks that go
/// counter-clockwise round each face, from the corner where the search entered it.
#[derive(Default)]
pub(super) struct FaceWalks {
    /// A node for each half-edge, at its head, and a root for each region.
    pub nodes: Vec<Node>,
    /// Each side, with the node at its tail.
    pub sides: Vec<(u32, u32)>,
}

impl Cut {
    pub(super) fn new(budget: &Budget, map: &Map) -> Result<(Self, FaceWalks), Stop> {
        let (mut cut, mut walks) = (Self::default(), FaceWalks::default());
        let mut roles = budget.filled(map.next.len() / 2, Role::Side)?;
        cut.grow_spanning_forest(budget, map, &mut roles)?;
        let regions = cut.grow_dual_forest(budget, map, &mut roles, &mut walks)?;
        cut.tour_regions(budget, map, &roles, &regions)?;
        Ok((cut, walks))
    }

    /// Finds the components, with a breadth-first tree of each.
    fn grow_spanning_forest(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &mut [Role],
    ) -> Result<(), Stop> {
        self.node_of = budget.filled(map.leaving.len(), NONE)?;
        // One spare node lets every neighbour be written down before it is known to be new.
        let mut nodes = budget.filled(map.leaving.len() + 1, Node { parent: 0, up: 0 })?;
        let mut count = 0;
        for (vertex, &leaving) in map.leaving.iter().enumerate() {
            if self.node_of[vertex] != NONE {
                continue;
            }
            let root = count;
            (self.node_of[vertex], nodes[root as usize]) =
                (root, Node { parent: root, up: leaving });
            count += 1;
            let (mut parent, mut half_edges) = (root, 0);
            while parent < count {
                for half_edge in map.fan(nodes[parent as usize].up) {
                    let node = &mut self.node_of[map.head(half_edge) as usize];
                    nodes[count as usize] = Node { parent, up: half_edge ^ 1 };
                    (*node, count) = (count.min(*node), count + u32::from(*node == NONE));
                    half_edges += 1;
                }
                parent += 1;
                budget.tick(4)?;
            }
            for node in &nodes[root as usize + 1..count as usize] {
                roles[node.up as usize / 2] = Role::Tree;
            }
            let (vertices, edges) = (parent - root, half_edges / 2);
            let component = Component { genus: 0, holes: 0, vertices, edges, faces: 0 };
            budget.push(&mut self.components, component)?;
            budget.push(&mut self.roots, root)?;
        }
        nodes.pop();
        self.tree = Forest { nodes };
        Ok(())
    }

    /// Erases edges breadth-first from the root faces. Returns each region's component and a
    /// half-edge of its root face, in order.
    fn grow_dual_forest(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &mut [Role],
        FaceWalks { nodes: queue, sides }: &mut FaceWalks,
    ) -> Result<Vec<(usize, u32)>, Stop> {
        let count = map.next.len();
        budget.reserve(queue, count + map.holes.len().min(count) + self.roots.len())?;
        let mut seen = budget.filled(count, false)?;
        // Queues a face from `first` on, unless it has been seen. The tail of `first` is at the
        // node `from`, or at a new root.
        let mut enter_face = |queue: &mut Vec<Node>, first: u32, from: Option<u32>| {
            if seen[first as usize] {
                return false;
            }
            let mut parent = from.unwrap_or(queue.len() as u32);
            queue.extend(from.is_none().then_some(Node { parent, up: first ^ 1 }));
            for half_edge in map.face(first) {
                seen[half_edge as usize] = true;
                queue.push(Node { parent, up: half_edge ^ 1 });
                parent = queue.len() as u32 - 1;
            }
            true
        };

        let mut regions = Vec::new();
        for &hole in &map.holes {
            if enter_face(queue, hole, None) {
                let component = self.component_of(map, hole);
                self.components[component].holes += 1;
                budget.push(&mut regions, (component, hole))?;
            }
        }
        for (component, &root) in self.roots.iter().enumerate() {
            if self.components[component].holes == 0 {
                let half_edge = self.tree.nodes[root as usize].up;
                enter_face(queue, half_edge, None);
                budget.push(&mut regions, (component, half_edge))?;
            }
        }
        regions.sort_unstable();

        let mut done = 0;
        while let Some(&Node { parent, up }) = queue.get(done) {
            let role = &mut roles[up as usize / 2];
            if *role == Role::Side {
                if enter_face(queue, map.next[up as usize], Some(parent)) {
                    *role = Role::Erased;
                } else {
                    budget.push(sides, (up ^ 1, parent))?;
                }
            }
            done += 1;
            budget.tick(1)?;
        }
        Ok(regions)
    }

    /// Walks round each region, numbering its sides and noting the corner of every half-edge.
    fn tour_regions(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &[Role],
        regions: &[(usize, u32)],
    ) -> Result<(), Stop> {
        let role = |half_edge: u32| roles[half_edge as usize / 2];
        // Along an edge of the rim, or on round the same vertex past an erased one.
        let onward = |half_edge: u32| {
            let [along, past] = [half_edge, half_edge ^ 1].map(|side| map.next[side as usize]);
            select_unpredictable(role(half_edge) == Role::Erased, past, along)
        };
        self.corners = budget.filled(roles.len(), [0; 2])?;
        self.rim = budget.with_capacity(2 * roles.iter().filter(|&&r| r == Role::Side).count())?;
        self.rim_starts = budget.with_capacity(regions.len() + 1)?;
        self.side_starts = budget.with_capacity(self.components.len() + 1)?;

        for (index, rims) in regions.chunk_by(|a, b| a.0 == b.0).enumerate() {
            let component = &mut self.components[index];
            let first_side = self.rim.len() as u32;
            self.side_starts.push(first_side);
            for &(_, mut start) in rims {
                if component.holes == 0 {
                    // Any start will do, and after a side it leaves no corner cut in two.
                    let side =
                        orbit(start, onward).find(|&half_edge| role(half_edge) == Role::Side);
                    start = side.map_or(start, onward);
                }
                self.rim_starts.push(self.rim.len() as u32);
                for half_edge in orbit(start, onward) {
                    let (role, corner) = (role(half_edge), self.rim.len() as u32);
                    let entry = &mut self.corners[half_edge as usize / 2][half_edge as usize % 2];
                    *entry = select_unpredictable(role == Role::Tree, 0, corner);
                    if role == Role::Side {
                        *entry |= SIDE;
                        self.rim.push(half_edge);
                    }
                }
            }
            budget.tick(component.edges as usize)?;
            // Euler's formula, for the one-vertex map of the sides and then for the component.
            let loops = (self.rim.len() as u32 - first_side) / 2;
            component.genus = (loops + 1 - rims.len() as u32) / 2;
            component.faces =
                component.edges + 2 - 2 * component.genus - component.vertices - component.holes;
        }
        self.rim_starts.push(self.rim.len() as u32);
        self.side_starts.push(self.rim.len() as u32);
        Ok(())
    }

    /// Appends the closed walk that takes these steps off the spanning tree, and keeps to the tree
    /// between them. `descent` is scratch.
    pub fn close_in_tree(
        &self,
        budget: &Budget,
        map: &Map,
        off_tree: &[u32],
        descent: &mut Vec<u32>,
        walks: &mut Words<u32>,
    ) -> Result<(), Stop> {
        budget.reserve(&mut walks.letters, off_tree.len())?;
        for (before, step) in passes(off_tree) {
            if map.head(before) != map.tail(step) {
                let ends = [before ^ 1, step].map(|half_edge| self.tail_node(map, half_edge));
                self.tree.walk(budget, ends, descent, walks)?;
            }
            budget.push(&mut walks.letters, step)?;
        }
        walks.close(budget)
    }

    /// Whether a half-edge lies in the spanning tree.
    pub(super) fn in_tree(&self, map: &Map, half_edge: u32) -> bool {
        let [tail, head] = [half_edge, half_edge ^ 1].map(|end| self.tail_node(map, end));
        tail != head && self.tree.nodes[tail.max(head) as usize].up / 2 == half_edge / 2
    }

    /// The node in the spanning tree of the vertex that a half-edge leaves.
    #[inline]
    fn tail_node(&self, map: &Map, half_edge: u32) -> u32 {
        self.node_of[map.tail(half_edge) as usize]
    }

    /// The component of a half-edge.
    #[inline]
    pub fn component_of(&self, map: &Map, half_edge: u32) -> usize {
        let node = self.tail_node(map, half_edge);
        self.roots.partition_point(|&root| root <= node) - 1
    }

    /// The sides of a component.
    #[inline]
    pub fn sides(&self, component: usize) -> Range<u32> {
        self.side_starts[component]..self.side_starts[component + 1]
    }

    /// The corner that a half-edge off the tree leaves. For a side, that is its own number.
    #[inline]
    pub fn corner(&self, half_edge: u32) -> u32 {
        self.stretch(half_edge)[0]
    }

    /// The corners between which the rim is homotopic to a half-edge, once the tree is contracted.
    /// They are equal for a tree edge. The last side of a rim ends at the corner one past it.
    #[inline]
    pub fn stretch(&self, half_edge: u32) -> [u32; 2] {
        let corners = &self.corners[half_edge as usize / 2];
        let (from, to) = (corners[half_edge as usize % 2], corners[1 - half_edge as usize % 2]);
        [from & !SIDE, select_unpredictable(from >= SIDE, (from & !SIDE) + 1, to)]
    }

    /// On a torus component, whose rim is a square, the homology class of a stretch of it.
    #[inline]
    pub fn translation(&self, component: usize, stretch: [u32; 2]) -> [i32; 2] {
        const SQUARE: [[i32; 2]; 5] = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]];
        // A tree edge has corner 0 at both ends, whatever its component.
        let first = self.side_starts[component];
        let [from, to] = stretch.map(|corner| SQUARE[corner.saturating_sub(first) as usize]);
        [to[0] - from[0], to[1] - from[1]]
    }

    /// The side along the same edge, the other way.
    pub fn twin_side(&self, side: u32) -> u32 {
        self.corner(self.rim[side as usize] ^ 1)
    }

    /// The side that follows on the same rim.
    pub fn next_side(&self, side: u32) -> u32 {
        let rim = self.rim_starts.partition_point(|&start| start <= side);
        if side + 1 < self.rim_starts[rim] { side + 1 } else { self.rim_starts[rim - 1] }
    }
}
