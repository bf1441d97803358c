//! The pieces into which a drawing in the model cuts the surface.
//!
//! The chords cut the disc of each vertex into cells. A cell that does not reach the disc's border
//! is a piece by itself, a disc without a hole, and plays no part here: that is why the cost does
//! not follow the number of crossings. The other cells meet the border in **gaps** between the ends
//! of chords, and are joined along the edges by the strips between lanes.

use alloc::vec::Vec;

use super::{Chords, Counter};
use crate::base::{budget::Budget, error::Stop, partition::Partition};
use crate::map::{Ribbon, Slot, Stubbed};
use crate::model::{Kind, Model};
use crate::order::Slots;

/// Whether the best drawing of some tight walks leaves only discs, each with at most one hole. No arc
/// is on a disc.
pub(crate) fn leaves_discs(
    budget: &Budget,
    ribbon: &Stubbed<'_, Model>,
    counter: &mut Counter,
    chords: &mut Chords,
) -> Result<bool, Stop> {
    let mut lanes = Vec::new();
    counter.arrange(budget, ribbon, ribbon.walks, &mut lanes)?;
    let bad_lane = chords.load(budget, ribbon, ribbon.walks, &lanes, Slots::All)?;
    debug_assert!(bad_lane.is_none());
    let (model, starts) = (ribbon.base, &chords.rays.starts);
    let first_end = |slot: u32| starts[ribbon.slot_of(Slot(slot)).index()];
    // Gap i + v lies just before end i, where v is the number of the end's vertex. The ends
    // outside the surface come first, and have no gaps.
    let outside = starts[ribbon.outside() as usize];
    let mut first_gap = budget.with_capacity(model.slot_count())?;
    let count = chords.partner.len() - outside as usize + model.vertices().count();
    let mut gaps = Partition::new(budget, count)?;
    let mut blocks: Vec<(u32, u32)> = Vec::new();
    for (vertex, slots) in (0..).zip(model.vertices()) {
        first_gap.extend(slots.clone().map(|slot| first_end(slot) - outside + vertex));
        // Two gaps share a cell if every chord has both ends or none between them.
        for end in first_end(slots.start)..first_end(slots.end) {
            if let Some(start) = chords.close_block(budget, &mut blocks, end)? {
                gaps.join(start - outside + vertex, end - outside + 1 + vertex);
            }
        }
    }

    let strands = |slot: Slot| starts[ribbon.slot_of(slot).index() + 1] - first_end(slot.0);
    let leftmost_gap = |slot: Slot| first_gap[slot.index()] + strands(slot);
    // The Euler characteristic of the pieces, holes filled in: cells − strips + faces.
    let mut characteristic = gaps.parts as i64;
    for slot in (0..model.slot_count() as u32).map(Slot).filter(|&slot| model.is_even(slot)) {
        for strip in 0..=strands(slot) {
            gaps.join(leftmost_gap(slot) - strip, first_gap[model.twin(slot).index()] + strip);
        }
        characteristic -= i64::from(strands(slot)) + 1;
        budget.tick(strands(slot) as usize + 1)?;
    }

    let (mut pieces, mut all_discs) = (gaps.parts, true);
    let mut holed = Vec::new();
    // A hole on which arcs end is part of the border of some pieces, and lies within none.
    let has_stub_after = |slot: Slot| {
        ribbon.ends.binary_search_by_key(&(slot.0 + 1), |end| end.slots_before).is_ok()
    };
    let mut rims = (0..model.cut.rim_firsts.len()).map(|rim| model.cut.rim_sides(rim));
    for (index, component) in model.cut.components.iter().enumerate() {
        let slots = model.slots(index).len() as i64;
        for rim in rims.by_ref().take(component.holes.max(1) as usize) {
            let before_hole = |corner: u32| model.before_hole(rim.clone(), corner);
            let touched = rim.clone().map(before_hole).any(has_stub_after);
            characteristic -= i64::from(touched);
            if component.holes > 1 && !touched {
                budget.push(&mut holed, gaps.find(leftmost_gap(before_hole(rim.start))))?;
            }
            budget.tick(rim.len())?;
        }
        // The sphere and the disc have no model, and each is one piece.
        pieces += usize::from(slots == 0);
        all_discs &= component.kind() != Kind::Sphere;
        characteristic += match component.kind() {
            Kind::Hyperbolic => slots / 3,
            // Each shortcut cuts off one more face.
            _ => {
                i64::from(component.holes.max(1))
                    + (slots - model.cut.sides(index).len() as i64) / 2
            }
        };
    }
    budget.sort(&mut holed)?;
    // With no two holes in one piece, none is a sphere, and so none has a characteristic above 1.
    all_discs &= holed.windows(2).all(|pair| pair[0] != pair[1]);
    Ok(all_discs && characteristic == pieces as i64)
}
