//! Tightens walks, and pulls them back into the user's map, where they stay tight.
//!
//! A walk is first written as its steps off the spanning tree, and its spurs cancel in that form.
//! Only then are the tree's paths filled in, so none of them is walked just to be undone. Shortcuts
//! play no part: with holes, a walk comes back along the sides that it stands for.

use alloc::vec::Vec;

use super::{
    Tightener,
    stretches::{length, steps},
};
use crate::base::{budget::Budget, curves::Ends, error::Stop, limits::MAX_STEPS, lists::Lists};
use crate::map::{Map, Slot, twin};
use crate::model::{Hand, Kind, Model, RimEnd};

/// Scratch memory for pulling back.
#[derive(Default)]
pub(crate) struct PullBack {
    spokes: Lists<Slot>,
    off_tree: Lists<u32>,
    path: Lists<u32>,
    descent: Vec<u32>,
}

impl PullBack {
    /// Appends to `walks` a tight walk without spurs whose power by `exponent` is homotopic to a
    /// valid closed `curve`. There must be one.
    pub fn append_root(
        &mut self,
        budget: &Budget,
        (map, model): (&Map, &Model),
        tightener: &mut Tightener,
        (curve, exponent): (&[u32], usize),
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let Some(&first) = curve.first() else { return walks.close(budget) };
        let (cut, component) = (&model.cut, model.cut.component_of(map, first));
        self.off_tree.clear();
        let kind = cut.components[component].kind();
        if kind == Kind::Holed {
            tightener.stretches.follow(budget, cut, curve)?;
            tightener.stretches.close(cut);
            let path = tightener.stretches.all();
            let sides = path.iter().map(|&stretch| u64::from(length(stretch))).sum::<u64>();
            let period = sides / exponent as u64;
            if period > MAX_STEPS as u64 {
                return Err(Stop::TooManySteps);
            }
            budget.reserve(&mut self.off_tree.items, period as usize)?;
            for step in path.iter().flat_map(|&stretch| steps(cut, stretch)).take(period as usize) {
                self.off_tree.items.push(step);
                budget.tick(1)?;
            }
        } else {
            let tight = tightener.tighten(budget, map, model, [curve])?.list(0);
            let period = &tight[..tight.len() / exponent];
            if kind == Kind::Hyperbolic {
                self.along_spokes(budget, model, component, period)?;
            } else if kind == Kind::Torus {
                let mut loops = [0; 4];
                let first_slot = model.slots(component).start as usize;
                for side in cut.sides(component).map(|side| side as usize) {
                    loops[model.side_slot[side].index() - first_slot] = cut.rim[side];
                }
                budget.reserve(&mut self.off_tree.items, period.len())?;
                self.off_tree
                    .items
                    .extend(period.iter().map(|slot| loops[slot.index() - first_slot]));
            }
        }
        cut.close_in_tree(budget, map, &self.off_tree.items, &mut self.descent, walks)
    }

    /// Appends to `arcs` a tight arc without spurs that is homotopic to a valid one.
    pub fn append_arc(
        &mut self,
        budget: &Budget,
        (map, model): (&Map, &Model),
        tightener: &mut Tightener,
        (arc, ends): (&[u32], Ends),
        arcs: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let Some(ends) = tightener.follow_arc(budget, map, model, arc, ends)? else {
            return arcs.close(budget);
        };
        let mut corners = [arc[0], arc[arc.len() - 1]];
        // A place between two slots need not have a corner of the hole, so every end that slides
        // goes back along its rim to the first corner. They do not pass one another on the way.
        let (cut, mut sides) = (&model.cut, [&[][..]; 2]);
        for which in (0..2).filter(|&which| ends[which].slides()) {
            let side = ends[which].corner;
            let rim = cut.rim_of(side);
            sides[which] = &cut.rim[cut.rim_starts[rim] as usize..side as usize];
            corners[which] = cut.rim_firsts[rim];
        }
        self.off_tree.clear();
        let loops = tightener.stretches.all().iter().flat_map(|&stretch| steps(cut, stretch));
        let back = sides[1].iter().rev().map(|&side| twin(side));
        for step in sides[0].iter().copied().chain(loops).chain(back) {
            self.off_tree.step(budget, step, twin(step))?;
            budget.tick(1)?;
        }

        self.path.clear();
        let mut at = corners[0];
        for &step in &self.off_tree.items {
            cut.join_in_tree(budget, map, [at, step], &mut self.descent, &mut self.path)?;
            budget.push(&mut self.path.items, step)?;
            at = twin(step);
        }
        cut.join_in_tree(budget, map, [at, corners[1]], &mut self.descent, &mut self.path)?;
        let path = map.slide_ends(&mut corners, &self.path.items, ends.map(RimEnd::slides));
        budget.reserve(&mut arcs.items, path.len() + 2)?;
        arcs.items.extend([&corners[..1], path, &corners[1..]].into_iter().flatten());
        arcs.close(budget)
    }

    fn along_spokes(
        &mut self,
        budget: &Budget,
        model: &Model,
        component: usize,
        reduced: &[Slot],
    ) -> Result<(), Stop> {
        let triangles = model.triangulation(component);
        self.spokes.clear();
        let mut take = |spoke: Slot| self.spokes.step(budget, spoke, triangles.twin(spoke));
        for &step in reduced {
            if triangles.leaves_centre(step) == triangles.leaves_centre(triangles.twin(step)) {
                // A diagonal, in either direction, gives way to the rest of its red triangle.
                take(triangles.to_apex(step, Hand::red(step)))?;
                take(triangles.off_apex(step, Hand::red(step)))?;
            } else {
                take(step)?;
            }
        }
        self.spokes.close_loop(budget, |spoke| triangles.twin(spoke))?;

        // Spokes now go in and out by turns. Each pair is a path from one corner to another.
        let spokes = &mut self.spokes.items;
        if spokes.first().is_some_and(|&first| triangles.leaves_centre(first)) {
            spokes.rotate_left(1);
        }
        let sides = model.cut.sides(component);
        let outward = &model.side_slot[sides.start as usize..sides.end as usize];
        let corner = |spoke: Slot| sides.start + outward.partition_point(|&at| at < spoke) as u32;
        for &[inward, out] in spokes.as_chunks().0 {
            let ends = [corner(triangles.twin(inward)), corner(out)];
            model.spokes.walk(budget, &model.cut, ends, &mut self.descent, &mut self.off_tree)?;
        }
        self.off_tree.close_loop(budget, twin)
    }
}
