//! The input as a stream of choices, and walks made from them.

use crate::common::map::Map;

/// Once the bytes run out, every choice is 0.
pub struct Choices<'a>(pub &'a [u8]);

impl<'a> Choices<'a> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// A number below `bound`, or 0.
    pub fn below(&mut self, bound: usize) -> usize {
        let high = if bound > 256 { usize::from(self.byte()) } else { 0 };
        (high << 8 | usize::from(self.byte())) % bound.max(1)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Any number, though mostly a small one.
    pub fn number(&mut self) -> u32 {
        match self.byte() {
            255 => u32::from_le_bytes([(); 4].map(|()| self.byte())),
            near @ 250.. => u32::MAX - u32::from(254 - near),
            small => small.into(),
        }
    }

    /// Fewer than `bound` items.
    pub fn list<T>(&mut self, bound: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(bound)).map(|_| item(self)).collect()
    }

    pub fn numbers(&mut self) -> Vec<u32> {
        self.list(32, Self::number)
    }

    /// The bytes before the next NUL.
    pub fn text(&mut self) -> &'a [u8] {
        let text = self.0.split(|&byte| byte == 0).next().unwrap_or_default();
        self.0 = self.0.get(text.len() + 1..).unwrap_or_default();
        text
    }

    /// A closed walk from the tail of `start`: fewer than `bound` turns, then the shortest way home.
    pub fn closed_walk(&mut self, map: &Map, start: u32, bound: usize) -> Vec<u32> {
        let mut back = start;
        let mut walk = self.list(bound, |choices| {
            back = choices.pick(&map.fan(back)) ^ 1;
            back ^ 1
        });
        walk.append(map.paths_from(back).get_mut(&map.tail(start)).unwrap());
        walk
    }
}
