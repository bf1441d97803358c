//! A list of words in one flat array: the form of curves at every stage of the pipeline.

use alloc::vec::Vec;
use core::ops::Range;

use super::{budget::Budget, error::Stop, limits::MAX_STEPS};

/// Words stored end to end. Letters after the last offset form the word that is being written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Words<T> {
    pub letters: Vec<T>,
    /// Empty while there are no words; otherwise 0, then the end of each word.
    offsets: Vec<usize>,
}

impl<T> Default for Words<T> {
    fn default() -> Self {
        Self { letters: Vec::new(), offsets: Vec::new() }
    }
}

impl<T: Copy> Words<T> {
    pub fn clear(&mut self) {
        self.letters.clear();
        self.offsets.clear();
    }

    /// The number of finished words.
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Word `i` is `letters[offsets[i]..offsets[i + 1]]`.
    pub fn offsets(&self) -> &[usize] {
        if self.offsets.is_empty() { &[0] } else { &self.offsets }
    }

    pub fn range(&self, word: usize) -> Range<usize> {
        self.offsets[word]..self.offsets[word + 1]
    }

    pub fn word(&self, word: usize) -> &[T] {
        &self.letters[self.range(word)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        self.offsets.windows(2).map(|ends| &self.letters[ends[0]..ends[1]])
    }

    /// The word that holds the letter at `position`.
    pub fn word_at(&self, position: usize) -> usize {
        self.offsets.partition_point(|&offset| offset <= position) - 1
    }

    /// Where the word that is being written starts.
    pub fn open_start(&self) -> usize {
        self.offsets.last().copied().unwrap_or(0)
    }

    /// Finishes the word that is being written.
    pub fn close(&mut self, budget: &Budget) -> Result<(), Stop> {
        if self.letters.len() > MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.offsets, 2)?;
        if self.offsets.is_empty() {
            self.offsets.push(0);
        }
        self.offsets.push(self.letters.len());
        Ok(())
    }

    /// Appends a whole word.
    pub fn push(&mut self, budget: &Budget, word: &[T]) -> Result<(), Stop> {
        if word.len() > MAX_STEPS.saturating_sub(self.letters.len()) {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.offsets, 2)?;
        budget.extend(&mut self.letters, word)?;
        self.close(budget)
    }
}

impl<T: Copy + PartialEq> Words<T> {
    /// Appends a step to the open walk, or cancels it against the last step if that is `twin`.
    #[inline]
    pub fn step(&mut self, budget: &Budget, step: T, twin: T) -> Result<(), Stop> {
        if self.letters.last() == Some(&twin) && self.letters.len() > self.open_start() {
            self.letters.pop();
            Ok(())
        } else if self.letters.len() < MAX_STEPS {
            budget.push(&mut self.letters, step)
        } else {
            Err(Stop::TooManySteps)
        }
    }

    /// Finishes a closed walk written with [`Self::step`], and removes the spurs across its ends.
    pub fn close_loop(&mut self, budget: &Budget, twin: impl Fn(T) -> T) -> Result<(), Stop> {
        let start = self.open_start();
        let walk = &mut self.letters[start..];
        let ends = walk.iter().zip(walk.iter().rev());
        let spurs = ends.take_while(|&(&first, &last)| first == twin(last)).count();
        if spurs > 0 {
            let kept = walk.len() - 2 * spurs;
            walk.copy_within(spurs..spurs + kept, 0);
            self.letters.truncate(start + kept);
        }
        self.close(budget)
    }
}
