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
                    // The faces of a one-vertex model are the rims.
                    let [slot, next] = [side, next].map(|side| self.side_slot[side as usize]);
                    assert_eq!(self.loop_at[slot.index()], half_edge);
                    assert_eq!(self.counter_clockwise(index, next), self.twin(slot));
                }
            }
            if component.kind() == Kind::Hyperbolic {
                self.check_triangulation(index);
            }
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
