//! Many lists in one flat array: the form of curves at every stage of the pipeline.

use alloc::vec::Vec;
use core::ops::Range;

use super::{budget::Budget, error::Stop, limits::MAX_STEPS};

/// Lists stored end to end. Items after the last offset form the list that is being written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lists<T> {
    pub items: Vec<T>,
    /// Empty while there are no lists; otherwise 0, then the end of each list.
    offsets: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), offsets: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    pub fn clear(&mut self) {
        self.items.clear();
        self.offsets.clear();
    }

    /// As [`Budget::free`].
    pub fn free(self, budget: &Budget) {
        budget.free(self.items);
        budget.free(self.offsets);
    }

    /// The number of finished lists.
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// List `i` is `items[offsets[i]..offsets[i + 1]]`.
    pub fn offsets(&self) -> &[usize] {
        if self.offsets.is_empty() { &[0] } else { &self.offsets }
    }

    pub fn range(&self, list: usize) -> Range<usize> {
        self.offsets[list]..self.offsets[list + 1]
    }

    pub fn list(&self, list: usize) -> &[T] {
        &self.items[self.range(list)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        self.offsets.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    /// The list that holds the item at `position`.
    pub fn list_at(&self, position: usize) -> usize {
        self.offsets.partition_point(|&offset| offset <= position) - 1
    }

    /// Where the list that is being written starts.
    pub fn open_start(&self) -> usize {
        self.offsets.last().copied().unwrap_or(0)
    }

    /// Finishes the list that is being written.
    pub fn close(&mut self, budget: &Budget) -> Result<(), Stop> {
        if self.items.len() > MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.offsets, 2)?;
        if self.offsets.is_empty() {
            self.offsets.push(0);
        }
        self.offsets.push(self.items.len());
        Ok(())
    }

    /// Appends a whole list.
    pub fn push(&mut self, budget: &Budget, list: &[T]) -> Result<(), Stop> {
        if list.len() > MAX_STEPS.saturating_sub(self.items.len()) {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.offsets, 2)?;
        budget.extend(&mut self.items, list)?;
        self.close(budget)
    }
}

impl<T: Copy + PartialEq> Lists<T> {
    /// Appends a step to the open walk, or cancels it against the last step if that is `twin`.
    #[inline]
    pub fn step(&mut self, budget: &Budget, step: T, twin: T) -> Result<(), Stop> {
        if self.items.last() == Some(&twin) && self.items.len() > self.open_start() {
            self.items.pop();
            Ok(())
        } else if self.items.len() < MAX_STEPS {
            budget.push(&mut self.items, step)
        } else {
            Err(Stop::TooManySteps)
        }
    }

    /// Finishes a closed walk written with [`Self::step`], and removes the spurs across its ends.
    pub fn close_loop(&mut self, budget: &Budget, twin: impl Fn(T) -> T) -> Result<(), Stop> {
        let start = self.open_start();
        let walk = &mut self.items[start..];
        let ends = walk.iter().zip(walk.iter().rev());
        let spurs = ends.take_while(|&(&first, &last)| first == twin(last)).count();
        if spurs > 0 {
            let kept = walk.len() - 2 * spurs;
            walk.copy_within(spurs..spurs + kept, 0);
            self.items.truncate(start + kept);
        }
        self.close(budget)
    }
}
