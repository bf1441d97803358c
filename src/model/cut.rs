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
use core::{hint::select_unpredictable, mem, ops::Range};

use super::forest::{Forest, Node, tree_path};
use crate::base::{
    NONE,
    bits::Bits,
    budget::{Budget, POLL_INTERVAL},
    cyclic::passes,
    error::Stop,
    lists::Lists,
};
use crate::map::{Map, twin};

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
    /// It is erased, and with the spanning tree it encloses a disc of faces.
    Contractible,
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
    /// The half-edge at which each rim starts. With holes, it is in the hole.
    pub rim_firsts: Vec<u32>,
    /// The root of each component's tree.
    pub roots: Vec<u32>,
    /// The first side of each component, and the end of the last.
    side_starts: Vec<u32>,
    /// For each edge, the corners that its two half-edges leave. They are zeros for a tree edge, and
    /// for an edge inside the disc of a contractible one.
    corners: Vec<[u32; 2]>,
}

/// A breadth-first search of the faces.
struct FaceSearch {
    /// For each half-edge, 0 until its face is entered, and then one more than the next on the tour.
    onward: Vec<[u32; 2]>,
    /// The first `count` entries lead out of those faces, across edges in neither tree. There is room
    /// for all half-edges, but no more of it is touched than is needed.
    exits: Vec<u32>,
    count: usize,
    /// The half-edges of those faces.
    met: usize,
}

impl FaceSearch {
    #[inline]
    fn has_entered(&self, half_edge: u32) -> bool {
        self.onward.as_flattened()[half_edge as usize] != 0
    }

    #[inline(always)]
    fn enter(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &[Role],
        first: u32,
    ) -> Result<(), Stop> {
        let (mut count, mut met) = (self.count, self.met);
        for half_edge in map.face(first) {
            self.onward.as_flattened_mut()[half_edge as usize] = map.next[half_edge as usize] + 1;
            // Each half-edge takes one entry at most, so this makes room until the next time.
            if met.is_multiple_of(POLL_INTERVAL) {
                self.exits.resize(map.next.len().min(count + POLL_INTERVAL), 0);
                budget.tick(POLL_INTERVAL.min(met))?;
            }
            self.exits[count] = half_edge;
            count += usize::from(roles[half_edge as usize / 2] == Role::Side);
            met += 1;
        }
        (self.count, self.met) = (count, met);
        Ok(())
    }
}

impl Cut {
    /// Also returns the erased half-edges, in the order in which the tours of the rims meet them.
    pub(super) fn new(budget: &Budget, map: &Map) -> Result<(Self, Vec<u32>), Stop> {
        let mut cut = Self::default();
        let mut roles = budget.filled(map.next.len() / 2, Role::Side)?;
        cut.grow_spanning_forest(budget, map, &mut roles)?;
        // This only saves time, and only where few of the faces are holes or lie at handles. A mesh
        // of triangles then has about three edges for each vertex.
        let is_plain = roles.len() / 4 + 4 * map.holes.len().min(roles.len()) < map.leaving.len();
        if !cfg!(least_code) && is_plain {
            cut.find_contractible_edges(budget, map, &mut roles)?;
        } else {
            cut.corners = budget.filled(roles.len(), [0; 2])?;
        }
        let entered = cut.grow_dual_forest(budget, map, &mut roles)?;
        let erased = cut.tour_regions(budget, &roles, entered)?;
        Ok((cut, erased))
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
                    let node = &mut self.node_of[map.head(half_edge).index()];
                    nodes[count as usize] = Node { parent, up: twin(half_edge) };
                    (*node, count) = (count.min(*node), count + u32::from(*node == NONE));
                    budget.pace(&mut half_edges)?;
                }
                parent += 1;
            }
            for nodes in nodes[root as usize + 1..count as usize].chunks(POLL_INTERVAL) {
                nodes.iter().for_each(|node| roles[node.up as usize / 2] = Role::Tree);
                budget.tick(nodes.len())?;
            }
            let (vertices, edges) = (parent - root, half_edges as u32 / 2);
            let component = Component { genus: 0, holes: 0, vertices, edges, faces: 0 };
            budget.push(&mut self.components, component)?;
            budget.push(&mut self.roots, root)?;
            budget.tick(half_edges)?;
        }
        nodes.pop();
        self.tree = Forest { nodes };
        Ok(())
    }

    /// Marks the edges that any dual forest would erase. On a mesh that is nearly all edges off the tree,
    /// and the later steps need not enter the discs that they enclose. It leaves zeros in `corners`.
    ///
    /// A tour round the spanning tree meets each other edge twice. The edges that enclose discs nest
    /// like brackets, so they cancel on a stack. The tour starts in the root face, so no disc holds that.
    fn find_contractible_edges(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &mut [Role],
    ) -> Result<(), Stop> {
        // The tour goes along an edge of the tree, and round the same vertex past any other.
        self.corners = budget.with_capacity(roles.len())?;
        let edges = map.next.as_chunks().0.chunks(POLL_INTERVAL);
        for (edges, roles) in edges.zip(roles.chunks(POLL_INTERVAL)) {
            self.corners.extend(edges.iter().zip(roles).map(|(&[even, odd], &role)| {
                select_unpredictable(role == Role::Tree, [even, odd], [odd, even])
            }));
            budget.tick(edges.len())?;
        }
        let onward = self.corners.as_flattened_mut();
        let (mut stack, mut toured) = (budget.filled(2, NONE)?, 0);
        for &root in &self.roots {
            let start = self.tree.nodes[root as usize].up;
            let (mut half_edge, mut top) = (start, 0);
            loop {
                if top + 1 == stack.len() {
                    budget.push(&mut stack, NONE)?;
                }
                let role = &mut roles[half_edge as usize / 2];
                let cancels = (stack[top] == twin(half_edge)) & !map.in_hole.contains(half_edge);
                stack[top + 1] = half_edge;
                top = top + usize::from(*role != Role::Tree) - 2 * usize::from(cancels);
                *role = select_unpredictable(cancels, Role::Contractible, *role);
                half_edge = mem::take(&mut onward[half_edge as usize]);
                budget.pace(&mut toured)?;
                if half_edge == start {
                    break;
                }
            }
        }
        budget.free(stack);
        Ok(())
    }

    /// Erases edges breadth-first from the root faces, and finds where each rim starts. Returns how many
    /// half-edges the faces have that it enters.
    ///
    /// For each of these, it leaves in `corners` where the tour of the rim goes on: along an edge of the
    /// rim, or round the same vertex past an erased one. A tour jumps about in memory, so most loads miss
    /// the cache. This way it makes one load a step, and does not wait for the role and then for `next`.
    fn grow_dual_forest(
        &mut self,
        budget: &Budget,
        map: &Map,
        roles: &mut [Role],
    ) -> Result<usize, Stop> {
        let mut search = FaceSearch {
            onward: mem::take(&mut self.corners),
            exits: budget.with_capacity(map.next.len())?,
            count: 0,
            met: 0,
        };
        let mut firsts = Bits::new(budget, map.next.len())?;
        for &hole in &map.holes {
            if !search.has_entered(hole) {
                search.enter(budget, map, roles, hole)?;
                let component = self.component_of(map, hole);
                self.components[component].holes += 1;
                firsts.insert(hole);
            }
            budget.tick(1)?;
        }
        // The rims go component by component, and within one in the order of their first half-edges.
        let (mut free_rim, mut rims) = (budget.with_capacity(self.components.len())?, 0);
        for (component, &root) in self.components.iter().zip(&self.roots) {
            free_rim.push(rims);
            rims += component.holes.max(1);
            if component.holes == 0 {
                let half_edge = self.tree.nodes[root as usize].up;
                search.enter(budget, map, roles, half_edge)?;
                firsts.insert(half_edge);
            }
        }
        self.rim_firsts = budget.filled(rims as usize, 0)?;
        for first in firsts.members() {
            let rim = &mut free_rim[self.component_of(map, first)];
            self.rim_firsts[*rim as usize] = first;
            *rim += 1;
            budget.tick(1)?;
        }

        let (any_closed, mut done) = (self.components.iter().any(|it| it.holes == 0), 0);
        while let Some(&exit) = search.exits[..search.count].get(done) {
            if !search.has_entered(twin(exit)) {
                roles[exit as usize / 2] = Role::Erased;
                search.enter(budget, map, roles, twin(exit))?;
                search.onward[exit as usize / 2].swap(0, 1);
            } else if any_closed
                && let component = self.component_of(map, exit)
                && self.components[component].holes == 0
            {
                // Without a hole any start will do, and after a side it cuts no corner in two.
                self.rim_firsts[free_rim[component] as usize - 1] = map.next[exit as usize];
            }
            budget.pace(&mut done)?;
        }
        self.corners = search.onward;
        Ok(search.met)
    }

    /// Walks round each region, numbering its sides and noting the corner of each half-edge.
    /// Returns the erased half-edges that it meets.
    fn tour_regions(
        &mut self,
        budget: &Budget,
        roles: &[Role],
        entered: usize,
    ) -> Result<Vec<u32>, Stop> {
        let sides = 2 * roles.iter().filter(|&&role| role == Role::Side).count();
        let erased = roles.len() + self.roots.len() - self.node_of.len() - sides / 2;
        self.rim = budget.with_capacity(sides)?;
        self.rim_starts = budget.with_capacity(self.rim_firsts.len() + 1)?;
        self.side_starts = budget.with_capacity(self.components.len() + 1)?;
        // One spare entry lets every half-edge be written down, whatever its role.
        let (mut erased, mut met) = (budget.filled(2 * erased.min(entered) + 1, 0)?, 0);

        let (entries, mut toured) = (self.corners.as_flattened_mut(), 0);
        for component in &mut self.components {
            let rims = &self.rim_firsts[self.rim_starts.len()..][..component.holes.max(1) as usize];
            let first_side = self.rim.len() as u32;
            self.side_starts.push(first_side);
            for &start in rims {
                self.rim_starts.push(self.rim.len() as u32);
                let mut half_edge = start;
                loop {
                    let (role, corner) = (roles[half_edge as usize / 2], self.rim.len() as u32);
                    let mut entry = select_unpredictable(role == Role::Tree, 0, corner);
                    erased[met] = half_edge;
                    met += usize::from(role == Role::Erased);
                    if role == Role::Side {
                        entry |= SIDE;
                        self.rim.push(half_edge);
                    } else if role == Role::Contractible {
                        // The tour skips its disc, and so meets both halves at once.
                        (entries[twin(half_edge) as usize], erased[met + 1]) =
                            (corner, twin(half_edge));
                        met += 2;
                    }
                    half_edge = mem::replace(&mut entries[half_edge as usize], entry) - 1;
                    budget.pace(&mut toured)?;
                    if half_edge == start {
                        break;
                    }
                }
            }
            // Euler's formula, for the one-vertex map of the sides and then for the component.
            let loops = (self.rim.len() as u32 - first_side) / 2;
            component.genus = (loops + 1 - rims.len() as u32) / 2;
            component.faces =
                component.edges + 2 - 2 * component.genus - component.vertices - component.holes;
        }
        self.rim_starts.push(self.rim.len() as u32);
        self.side_starts.push(self.rim.len() as u32);
        erased.truncate(met);
        Ok(erased)
    }

    /// Appends the closed walk that takes these steps off the spanning tree, and keeps to the tree
    /// between them. `descent` is scratch.
    pub fn close_in_tree(
        &self,
        budget: &Budget,
        map: &Map,
        off_tree: &[u32],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        budget.reserve(&mut walks.items, off_tree.len())?;
        for (before, step) in passes(off_tree) {
            self.join_in_tree(budget, map, [twin(before), step], descent, walks)?;
            budget.push(&mut walks.items, step)?;
        }
        walks.close(budget)
    }

    /// Appends to the open walk the tree's path from the tail of one half-edge to that of another.
    #[inline]
    pub fn join_in_tree(
        &self,
        budget: &Budget,
        map: &Map,
        [from, to]: [u32; 2],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        if map.tail(from) == map.tail(to) {
            return Ok(());
        }
        let ends = [from, to].map(|half_edge| self.tail_node(map, half_edge));
        tree_path(budget, ends, |node| self.tree.climb(node), descent, walks)
    }

    /// The node in the spanning tree of the vertex that a half-edge leaves.
    #[inline]
    fn tail_node(&self, map: &Map, half_edge: u32) -> u32 {
        self.node_of[map.tail(half_edge).index()]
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
    #[inline]
    pub fn twin_side(&self, side: u32) -> u32 {
        self.corner(twin(self.rim[side as usize]))
    }

    /// The rim that a side is on.
    pub fn rim_of(&self, side: u32) -> usize {
        self.rim_starts.partition_point(|&start| start <= side) - 1
    }

    /// The sides of a rim.
    #[inline]
    pub fn rim_sides(&self, rim: usize) -> Range<u32> {
        self.rim_starts[rim]..self.rim_starts[rim + 1]
    }

    /// The side that follows on the same rim.
    pub fn next_side(&self, side: u32) -> u32 {
        let rim = self.rim_of(side);
        if side + 1 < self.rim_starts[rim + 1] { side + 1 } else { self.rim_starts[rim] }
    }
}
