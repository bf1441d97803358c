//! Pulls walks of the model back into the user's map. Tight walks stay tight.
//!
//! A walk is first written as its steps off the spanning tree, and its spurs cancel in that form.
//! Only then are the tree's paths filled in, so none of them is walked just to be undone.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::{End, Map, Slot};
use crate::model::{Hand, Kind, Model};

/// Scratch memory for pulling back.
#[derive(Default)]
pub(crate) struct PullBack {
    spokes: Lists<Slot>,
    off_tree: Lists<u32>,
    path: Lists<u32>,
    descent: Vec<u32>,
}

impl PullBack {
    /// Appends to `walks` the spur-free walk of the user's map that stands for a closed `reduced`.
    pub fn append(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        reduced: &[Slot],
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        self.off_tree.clear();
        match reduced.first().map(|&first| model.component_at(first)) {
            Some(component) if model.cut.components[component].kind() == Kind::Hyperbolic => {
                self.along_spokes(budget, model, component, reduced)?;
            }
            _ => {
                budget.reserve(&mut self.off_tree.items, reduced.len())?;
                self.off_tree.items.extend(reduced.iter().map(|&slot| model.loop_at[slot.index()]));
            }
        }
        model.cut.close_in_tree(budget, map, &self.off_tree.items, &mut self.descent, walks)
    }

    /// Appends to `arcs` the spur-free arc of the user's map that stands for a tight one, with these
    /// `steps` and `ends`. `corners` are those that it was given with.
    pub fn append_arc(
        &mut self,
        budget: &Budget,
        (map, model): (&Map, &Model),
        (steps, ends): (&[Slot], [End; 2]),
        mut corners: [u32; 2],
        arcs: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        // A place between two slots need not have a corner of the hole, so every end that slides
        // goes back along its rim to the first corner. They do not pass one another on the way.
        let (cut, mut sides) = (&model.cut, [&[][..]; 2]);
        for which in (0..2).filter(|&which| ends[which].slides()) {
            let side = model.side_at(ends[which]);
            let rim = cut.rim_of(side);
            sides[which] = &cut.rim[cut.rim_starts[rim] as usize..side as usize];
            corners[which] = cut.rim_firsts[rim];
        }
        self.off_tree.clear();
        let loops = steps.iter().map(|slot| model.loop_at[slot.index()]);
        let back = sides[1].iter().rev().map(|side| side ^ 1);
        for step in sides[0].iter().copied().chain(loops).chain(back) {
            self.off_tree.step(budget, step, step ^ 1)?;
            budget.tick(1)?;
        }

        self.path.clear();
        let mut at = corners[0];
        for &step in &self.off_tree.items {
            cut.join_in_tree(budget, map, [at, step], &mut self.descent, &mut self.path)?;
            budget.push(&mut self.path.items, step)?;
            at = step ^ 1;
        }
        cut.join_in_tree(budget, map, [at, corners[1]], &mut self.descent, &mut self.path)?;
        let path = map.slide_ends(&mut corners, &self.path.items, ends.map(End::slides));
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
        self.off_tree.close_loop(budget, |half_edge| half_edge ^ 1)
    }
}
