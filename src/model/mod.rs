//! The model of a surface: for each component, a small map in which tight walks are unique.
//!
//! | Component | Model |
//! |---|---|
//! | sphere | none |
//! | with holes | one vertex, every face a hole, and [shortcuts](loops) on long rims |
//! | torus | one vertex, two loops |
//! | closed, genus ≥ 2 | a reducing triangulation with two vertices |
//!
//! The half-edges of the model are numbered by their [`Slot`], so turning round a vertex is
//! arithmetic. The models of all components share one numbering.

#[cfg(debug_assertions)]
mod check;
mod cut;
mod ends;
mod forest;
mod homology;
mod loops;
mod spokes;
mod triangulation;

use alloc::vec::Vec;
use core::ops::Range;

use crate::base::{bits::Bits, boxed::Boxed, budget::Budget, error::Stop};
use crate::map::{Map, Ribbon, Slot};
pub use cut::Component;
pub(crate) use cut::Cut;
pub(crate) use ends::RimEnd;
use ends::RimEnds;
pub(crate) use forest::tree_path;
pub(crate) use spokes::Spokes;
pub(crate) use triangulation::{Hand, Triangulation, Turn};

/// The four kinds of component, each with its own way to tighten walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Sphere,
    Holed,
    Torus,
    Hyperbolic,
}

impl Component {
    pub(crate) fn kind(&self) -> Kind {
        match (self.holes, self.genus) {
            (1.., _) => Kind::Holed,
            (0, 0) => Kind::Sphere,
            (0, 1) => Kind::Torus,
            (0, 2..) => Kind::Hyperbolic,
        }
    }
}

/// The models of all components, and what leads to them and back.
#[derive(Debug)]
pub(crate) struct Model {
    pub cut: Cut,
    pub spokes: Spokes,
    /// The twin of each slot.
    pub twin: Vec<Slot>,
    /// For side i, its slot in a one-vertex model; in a triangulation, that of spoke i, outward.
    pub side_slot: Vec<Slot>,
    /// The [inner](loops) corners of the rims.
    inner: Bits,
    /// Component i has its first vertex's slots from entry 2i to entry 2i + 1, and those of its
    /// second vertex, if any, from there to entry 2i + 2.
    vertex_starts: Vec<u32>,
    max_degree: u32,
    ends: RimEnds,
    /// For a small map whose model has shortcuts, one without: see [`Self::suited_to`].
    plain: Option<Boxed<Model>>,
}

impl Model {
    /// Builds the models in O(m).
    pub fn new(budget: &Budget, map: &Map) -> Result<Self, Stop> {
        let mut model = Self::with_shortcuts(budget, map, loops::LONGEST_STRETCH)?;
        if map.next.len() <= loops::SMALL_MAP && model.inner.len() > 0 {
            model.plain = Some(budget.boxed(Self::with_shortcuts(budget, map, u32::MAX)?)?);
        }
        Ok(model)
    }

    /// The same, with shortcuts where a step stands for more than `longest` sides: at least 2.
    #[inline(never)]
    pub fn with_shortcuts(budget: &Budget, map: &Map, longest: u32) -> Result<Self, Stop> {
        let (cut, erased) = Cut::new(budget, map)?;
        let (inner, shortcuts) = cut.plan_shortcuts(budget, map, longest)?;
        let slots_per_side = |component: &Component| match component.kind() {
            Kind::Hyperbolic => 3,
            _ => 1,
        };
        let components = cut.components.iter().enumerate();
        let slots = components.map(|(i, part)| cut.sides(i).len() * slots_per_side(part));
        let mut model = Self {
            spokes: Spokes::new(budget, &cut, &erased)?,
            twin: budget.filled(slots.sum::<usize>() + 2 * shortcuts, Slot(0))?,
            side_slot: budget.filled(cut.rim.len(), Slot(0))?,
            inner,
            vertex_starts: budget.with_capacity(2 * cut.components.len() + 1)?,
            max_degree: 0,
            ends: RimEnds::default(),
            plain: None,
            cut,
        };
        let mut start = 0;
        for component in 0..model.cut.components.len() {
            let [middle, end] = match model.cut.components[component].kind() {
                Kind::Hyperbolic => model.add_triangulation(budget, component, start)?,
                _ => [model.add_loops(budget, component, start)?; 2],
            };
            model.vertex_starts.extend([start, middle]);
            model.max_degree = model.max_degree.max(middle - start).max(end - middle);
            start = end;
            budget.tick(1)?;
        }
        model.vertex_starts.push(start);
        model.ends = model.find_ends(budget, map)?;
        #[cfg(debug_assertions)]
        model.check(map);
        Ok(model)
    }

    /// The numbers of the slots of each vertex of the model.
    pub fn vertices(&self) -> impl Iterator<Item = Range<u32>> {
        self.vertex_starts.windows(2).map(|ends| ends[0]..ends[1]).filter(|slots| !slots.is_empty())
    }

    /// The numbers of the slots of one component.
    pub fn slots(&self, component: usize) -> Range<u32> {
        self.vertex_starts[2 * component]..self.vertex_starts[2 * component + 2]
    }

    /// The component of a slot.
    pub fn component_at(&self, slot: Slot) -> usize {
        (self.vertex_starts.partition_point(|&start| start <= slot.0) - 1) / 2
    }

    /// In the one-vertex model of a component, the next slot counter-clockwise.
    #[inline]
    pub fn counter_clockwise(&self, component: usize, slot: Slot) -> Slot {
        let slots = self.slots(component);
        Slot(if slot.0 + 1 < slots.end { slot.0 + 1 } else { slots.start })
    }

    /// The next slot the other way.
    #[inline]
    pub fn clockwise(&self, component: usize, slot: Slot) -> Slot {
        let slots = self.slots(component);
        Slot(if slot.0 > slots.start { slot.0 } else { slots.end } - 1)
    }

    /// The model of a [`Kind::Hyperbolic`] component.
    pub fn triangulation(&self, component: usize) -> Triangulation<'_> {
        let starts = &self.vertex_starts[2 * component..];
        Triangulation::new(&self.twin, [starts[0], starts[1], starts[2]])
    }
}

impl Ribbon for Model {
    type Step = Slot;

    fn number(step: Slot) -> u32 {
        step.0
    }

    fn step(number: u32) -> Slot {
        Slot(number)
    }

    #[inline]
    fn twin(&self, step: Slot) -> Slot {
        self.twin[step.index()]
    }

    #[inline]
    fn slot(&self, step: Slot) -> Slot {
        step
    }

    fn slot_count(&self) -> usize {
        self.twin.len()
    }

    fn max_degree(&self) -> u32 {
        self.max_degree
    }
}
