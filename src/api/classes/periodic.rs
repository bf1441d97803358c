//! Conjugacy of periodic classes.

use alloc::vec::Vec;

use super::{MappingClass, Punctured};
use crate::api::workspace::Scratch;
use crate::base::{budget::Budget, error::Error};
use crate::map::twin;
use crate::normal::{Periodic, Rotation, scattered};
use crate::twist::{Homology, Word, reduce_cyclically};

impl MappingClass {
    /// Whether two classes of this finite order are conjugate, unless the search for the rotation data
    /// of one reaches its limit.
    pub(super) fn has_same_rotations(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        other: &Self,
        order: u32,
    ) -> Result<Option<bool>, Error> {
        let Some(ours) = self.rotations(budget, scratch, order)? else { return Ok(None) };
        Ok(other.rotations(budget, scratch, order)?.map(|theirs| ours == theirs))
    }

    fn rotations(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        order: u32,
    ) -> Result<Option<Vec<Rotation>>, Error> {
        let Punctured { triangulation, action } = self.punctured("conjugacy")?;
        let [letters, _] = reduce_cyclically(budget, &self.word.letters)?;
        let word =
            Word { letters, generators: budget.copied(&self.word.generators)?, ..Word::default() };
        let homology = Homology { word: &word, ..self.homology(budget, scratch)? };
        let basis = self.surface.model.cut.homology_basis(budget, &self.surface.map)?;

        let (mut flows, mut row) =
            (budget.filled(2 * triangulation.edges(), [0_u64; 2])?, Vec::new());
        for (index, walk) in triangulation.dual_walks(budget, basis.as_curves())?.iter().enumerate()
        {
            // How often the cycle takes this loop of the basis, and how often its image does.
            budget.fill(&mut row, homology.rank, 0)?;
            row[index] = 1;
            homology.pull_back(budget, &mut row)?;
            let terms = row.iter().enumerate().map(|(at, entry)| entry.wrapping_mul(scattered(at)));
            let times = [scattered(index), terms.fold(0, u64::wrapping_add)];
            for &step in walk {
                let flow = [0, 1].map(|at| flows[step as usize][at].wrapping_add(times[at]));
                (flows[step as usize], flows[twin(step) as usize]) =
                    (flow, flow.map(u64::wrapping_neg));
            }
            budget.tick(walk.len())?;
        }
        let (triangles, letters) = (&triangulation.triangles, &word.letters);
        Periodic { triangles, action, letters, order: order as usize }.rotations(budget, flows)
    }
}
