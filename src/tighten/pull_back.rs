//! Pulls walks of the model back into the user's map. Tight walks stay tight.

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::passes, error::Stop, words::Words};
use crate::map::{Map, Slot};
use crate::model::{Hand, Kind, Model};

/// Scratch memory for pulling back.
#[derive(Default)]
pub(crate) struct PullBack {
    spokes: Words<Slot>,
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
        if let Some(&first) = word.first() {
            let component = model.component_at(first);
            if model.cut.components[component].kind() == Kind::Hyperbolic {
                self.along_spokes(budget, map, model, component, word, walks)?;
            } else {
                for (before, step) in passes(word) {
                    let [before, step] = [before, step].map(|slot| model.loop_at[slot as usize]);
                    self.join(budget, map, model, [before, step], walks)?;
                }
            }
        }
        walks.close_loop(budget, |half_edge| half_edge ^ 1)
    }

    /// Goes through the spanning tree from the head of `before` to the tail of `step`, and takes it.
    pub fn join(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        [before, step]: [u32; 2],
        walks: &mut Words<u32>,
    ) -> Result<(), Stop> {
        let ends = [before ^ 1, step].map(|half_edge| model.cut.tail_node(map, half_edge));
        model.cut.tree.walk(budget, ends, &mut self.descent, walks)?;
        walks.step(budget, step, step ^ 1)
    }

    fn along_spokes(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        component: usize,
        word: &[Slot],
        walks: &mut Words<u32>,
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

        let sides = model.cut.sides(component);
        let sides = sides.start as usize..sides.end as usize;
        let (outward, tips) = (&model.side_slot[sides.clone()], &model.spokes.tip[sides]);
        let tip = |spoke: Slot| {
            let spoke = spoke.min(triangles.twin(spoke));
            tips[outward.partition_point(|&slot| slot < spoke)]
        };
        let spokes = &self.spokes.letters;
        let mut from = spokes.last().map_or(0, |&spoke| tip(spoke));
        for &spoke in spokes {
            let ends = [core::mem::replace(&mut from, tip(spoke)), from];
            if triangles.leaves_centre(spoke) {
                model.spokes.tree.walk(budget, ends, &mut self.descent, walks)?;
            } else {
                let leaving = ends.map(|tip| model.spokes.tree.nodes[tip as usize].up);
                let ends = leaving.map(|half_edge| model.cut.tail_node(map, half_edge));
                model.cut.tree.walk(budget, ends, &mut self.descent, walks)?;
            }
        }
        Ok(())
    }
}
