//! The standard polygon `a1 b1 A1 B1 ... c1 c2 ... | C1 | C2 ... | holes: C1 C2 ...`, in linear time.

use super::names::{Name, Names, Reading};
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    limits::MAX_HALF_EDGES,
    text::Text,
};
use crate::map::Map;

/// The map and the names that parsing its word would give.
pub(crate) fn standard_surface(
    budget: &Budget,
    genus: u32,
    holes: u32,
) -> Result<(Map, Names), Error> {
    if 4 * u64::from(genus) + 2 * u64::from(holes) > MAX_HALF_EDGES as u64 {
        refuse!(
            TooLarge,
            "genus {genus} with {holes} holes is beyond the limit of {MAX_HALF_EDGES} half-edges"
        );
    }
    // A sphere is two discs with one rim.
    let discs = if genus == 0 { holes.max(1) } else { holes };
    let (handles, count) = (4 * genus, 4 * genus + 2 * discs);
    let (mut next, mut named) =
        (budget.with_capacity(count as usize)?, budget.with_capacity(holes as usize)?);
    for a in (0..handles).step_by(4) {
        next.extend([a + 2, a + 3, a + 1, (a + 4) % count]);
        budget.tick(4)?;
    }
    for c in (handles..count).step_by(2) {
        next.extend([(c + 2) % count, c + 1]);
        named.extend((holes > 0).then_some(c + 1));
        budget.tick(2)?;
    }

    let (mut text, mut end) = (Text::new(budget), 0);
    let mut sorted = budget.with_capacity(count as usize / 2)?;
    for (letter, last, first, stride) in
        [('a', genus, 0, 4), ('b', genus, 2, 4), ('c', discs, handles, 2)]
    {
        for number in as_in_a_dictionary(last) {
            write!(text, "{letter}{number}")?;
            let start = end;
            end += 2 + number.ilog10() as usize;
            sorted.push(Name { start, end, half_edge: first + stride * (number - 1) });
        }
    }
    let names =
        Names::new(budget, &text.finish(), sorted, count as usize, Reading::Polygon, false)?;
    Ok((Map::new(budget, next, named)?, names))
}

/// The numbers from 1 to `last`, in the order of their digits: 1, 10, 11, 2, and so on.
fn as_in_a_dictionary(last: u32) -> impl Iterator<Item = u32> {
    let after = move |&(mut number): &u32| {
        if number <= last / 10 {
            return Some(10 * number);
        }
        while number % 10 == 9 || number == last {
            number /= 10;
        }
        (number > 0).then_some(number + 1)
    };
    core::iter::successors((last > 0).then_some(1), after)
}

#[cfg(test)]
mod tests {
    use alloc::{format, string::String, vec::Vec};

    use crate::{Surface, Workspace};

    #[test]
    fn is_what_its_word_gives() {
        let workspace = &mut Workspace::new();
        for (genus, holes) in
            [(0, 1), (0, 3), (1, 0), (2, 1), (9, 10), (10, 19), (123, 0), (1, 200)]
        {
            let each = |last: u32, part: &str| -> String {
                (1..=last).map(|number| part.replace('#', &format!("{number}"))).collect()
            };
            let [rims, discs, named] = ["c# ", "| C# ", " C#"].map(|part| each(holes, part));
            let word = format!("{}{rims}{discs}| holes:{named}", each(genus, "a# b# A# B# "));
            let parsed = Surface::from_polygon(workspace, &word).unwrap();
            let made = Surface::standard(workspace, genus, holes).unwrap();
            assert_eq!((made.next(), made.holes()), (parsed.next(), parsed.holes()));
            let all = Vec::from_iter(0..made.next().len() as u32);
            let spelt = parsed.spell(workspace, &all).unwrap();
            assert_eq!(made.spell(workspace, &all).unwrap(), spelt);
            assert_eq!(
                made.curves_from_words(workspace, &[spelt]).unwrap().as_curves().steps(),
                all
            );
        }
    }
}
