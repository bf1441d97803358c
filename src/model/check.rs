//! What the proofs assume of a model. Builds with debug assertions check it of every one.

use super::{Kind, Model, Turn};
use crate::map::{Map, Ribbon, Slot};

impl Model {
    /// Panics unless each component's model is a map of the right kind and genus. It allocates
    /// nothing, so that tests of lack of memory see the same requests in every build.
    pub(super) fn check(&self, map: &Map) {
        for (index, component) in self.cut.components.iter().enumerate() {
            let (slots, sides) = (self.slots(index), self.cut.sides(index));
            for slot in slots.clone().map(Slot) {
                let twin = self.twin(slot);
                assert!(twin != slot && self.twin(twin) == slot && slots.contains(&twin.0));
            }
            assert_eq!(sides.len() as u32, 4 * component.genus + 2 * (component.holes.max(1) - 1));
            for side in sides {
                let (half_edge, next) = (self.cut.rim[side as usize], self.cut.next_side(side));
                assert_eq!(self.cut.stretch(half_edge), [side, side + 1]);
                assert_eq!(self.cut.component_of(map, half_edge), index);
                if component.kind() != Kind::Hyperbolic {
                    self.check_face(index, side, next);
                }
            }
            if component.kind() == Kind::Hyperbolic {
                self.check_triangulation(index);
            }
        }
    }

    /// In a one-vertex model, the face on the left of a side is its rim, or with shortcuts the
    /// triangle that it makes with those to its ends. The last shortcut alone bounds the hole.
    fn check_face(&self, component: usize, side: u32, next: u32) {
        let after = |slot: Slot| self.clockwise(component, self.twin(slot));
        let slot = self.side_slot[side as usize];
        if !self.is_inner(side) && !self.is_inner(next) {
            return assert_eq!(after(slot), self.side_slot[next as usize]);
        }
        let back = after(slot);
        match self.shortcut_from(next) {
            Some(shortcut) => assert_eq!(back, shortcut),
            None => assert_eq!(after(self.twin(back)), self.twin(back)),
        }
        match self.shortcut_from(side) {
            Some(shortcut) => {
                assert!(after(back) == self.twin(shortcut) && after(after(back)) == slot)
            }
            None => assert_eq!(after(back), slot),
        }
    }

    /// A reducing triangulation: faces are triangles, red and blue by turns, and degrees are at
    /// least 8.
    fn check_triangulation(&self, component: usize) {
        let (triangles, slots) = (self.triangulation(component), self.slots(component));
        let at_centre = slots.clone().filter(|&slot| triangles.leaves_centre(Slot(slot))).count();
        assert!(at_centre >= 8 && slots.len() - at_centre >= 8);
        for slot in slots.map(Slot) {
            let second = triangles.after(slot, Turn(1));
            assert_eq!(triangles.after(triangles.after(second, Turn(1)), Turn(1)), slot);
            assert!(second.0 % 2 == slot.0 % 2 && self.twin(slot).0 % 2 != slot.0 % 2);
        }
    }
}
