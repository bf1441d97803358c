//! Pulls walks of the model back into the user's map. Tight walks stay tight.
//!
//! A walk is first written as its steps off the spanning tree, and its spurs cancel in that form.
//! Only then are the tree's paths filled in, so none of them is walked just to be undone.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop, words::Words};
use crate::map::{Map, Slot};
use crate::model::{Hand, Kind, Model};

/// Scratch memory for pulling back.
#[derive(Default)]
pub(crate) struct PullBack {
    spokes: Words<Slot>,
    off_tree: Words<u32>,
    descent: Vec<u32>,
}

impl PullBack {
    /// Appends to `walks` the spur-free walk of the user's map that stands for a closed `word`.
    pub fn append(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        word: &[Slot],
        walks: &mut Words<u32>,
    ) -> Result<(), Stop> {
        self.off_tree.clear();
        match word.first().map(|&first| model.component_at(first)) {
            Some(component) if model.cut.components[component].kind() == Kind::Hyperbolic => {
                self.along_spokes(budget, model, component, word)?;
            }
            _ => {
                budget.reserve(&mut self.off_tree.letters, word.len())?;
                self.off_tree.letters.extend(word.iter().map(|&slot| model.loop_at[slot as usize]));
            }
        }
        model.cut.close_in_tree(budget, map, &self.off_tree.letters, &mut self.descent, walks)
    }

    fn along_spokes(
        &mut self,
        budget: &Budget,
        model: &Model,
        component: usize,
        word: &[Slot],
    ) -> Result<(), Stop> {
        let triangles = model.triangulation(component);
        self.spokes.clear();
        let mut take = |spoke: Slot| self.spokes.step(budget, spoke, triangles.twin(spoke));
        for &step in word {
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
        let spokes = &mut self.spokes.letters;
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
