//! One search, divided among threads, with its results put back into their order.
//!
//! The walks of some fixed number of steps are the **prefixes**, and each belongs to one thread's
//! **share**. Every share goes through the search tree down to the prefixes, and below them only
//! through its own. Results carry the number of their prefix, so merging by that gives the order of
//! a single thread. The shares work in rounds, each until it has used up its **fuel**, an amount of
//! work, or its queue of results is full.

use alloc::vec::Vec;

use super::{
    graph::{Graph, Kind},
    search::{APART, Found, Position, Scope, Search},
    wanted::{Counts, Stage, push_walks},
};
use crate::base::{budget::Budget, cyclic::exponent, error::Stop, limits::MAX_CENSUS_LENGTH};
use crate::map::Slot;
use crate::shorten::Chooser;
use crate::tighten::{Tightener, push_canonical};

/// Roughly how many steps a share tries in a round, and how many between two checks for
/// cancellation.
const ROUND: usize = 1 << 21;
const BURST: isize = 1 << 12;

/// The fuel that each step of a walk costs when it is checked by the exact shortening.
const FUEL_TO_CHOOSE: isize = 32;

/// With this many prefixes, the shares get about equal amounts of work.
const PREFIXES: u64 = 1 << 13;

/// How many numbers a queue holds with one thread, and with several. It is longer then, so that a
/// round does enough work to be worth starting the threads.
const QUEUE: [usize; 2] = [1 << 13, 1 << 19];

/// What becomes of the walks that are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Job {
    /// With holes, their classes are counted.
    Count,
    /// With holes, their classes are queued, as users get them.
    List,
    /// Without holes, each primitive one is queued, followed by the key of its class.
    Keys,
}

/// The head of an entry in a queue: its prefix in two halves, its crossings, and its length.
const HEAD: usize = 4;

/// The searches for each width of mask.
enum AnySearch {
    Short(Search<1>),
    Medium(Search<4>),
    Long(Search<{ MAX_CENSUS_LENGTH / 64 }>),
}

macro_rules! any {
    ($search:expr, $name:ident => $body:expr) => {
        match $search {
            AnySearch::Short($name) => $body,
            AnySearch::Medium($name) => $body,
            AnySearch::Long($name) => $body,
        }
    };
}

#[repr(C)]
struct Share {
    search: AnySearch,
    sink: Sink,
    apart: [u8; APART],
}

/// Where one share puts what its search finds.
#[derive(Default)]
struct Sink {
    /// What the search found last, kept until it has been dealt with, so that an error loses
    /// nothing.
    held: Option<Found>,
    /// Classes without their directions, by the crossings of their roots.
    counts: Counts,
    /// Entries end to end, of which the first `read` numbers have been handed on.
    queue: Vec<u32>,
    read: usize,
    tightener: Tightener,
    key: Vec<Slot>,
}

/// What all shares do in a round.
#[derive(Clone, Copy)]
struct Round {
    stage: Stage,
    job: Job,
    /// A queue that holds this many numbers is full.
    room: usize,
}

pub(super) struct Shares {
    shares: Vec<Share>,
    round: Round,
    /// The share that the last entry came from, and its prefix.
    last: (usize, u64),
}

impl Shares {
    /// One share for each of the budget's threads, for walks of up to `length` steps.
    #[inline(never)]
    pub fn new(budget: &Budget, graph: &Graph<'_>, length: usize) -> Result<Self, Stop> {
        let stage = Stage { exponent: 1, length, max_crossings: 0, directed: false };
        let scope = Scope { stage, closed: false, split: 0, shares: 1, share: 0 };
        let mut shares = budget.with_capacity(budget.threads())?;
        for _ in 0..budget.threads() {
            let search = match length {
                ..=64 => AnySearch::Short(Search::new(budget, graph, scope)?),
                65..=256 => AnySearch::Medium(Search::new(budget, graph, scope)?),
                _ => AnySearch::Long(Search::new(budget, graph, scope)?),
            };
            shares.push(Share { search, sink: Sink::default(), apart: [0; APART] });
        }
        let affordable = budget.limit.map_or(usize::MAX, |limit| limit / 32 / shares.len());
        let room = QUEUE[usize::from(shares.len() > 1)].min(affordable).max(1);
        Ok(Self { shares, round: Round { stage, job: Job::Count, room }, last: (0, u64::MAX) })
    }

    /// Starts a search, in place of the last.
    pub fn start(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        stage: Stage,
        job: Job,
    ) -> Result<(), Stop> {
        let shares = self.shares.len() as u32;
        let mut scope = Scope { stage, closed: job == Job::Keys, split: 0, shares, share: 0 };
        if shares > 1 {
            scope.split =
                any!(&mut self.shares[0].search, it => split(budget, graph, it, scope, job))?;
        }
        for (share, Share { search, sink, .. }) in (0..).zip(&mut self.shares) {
            any!(search, it => it.restart(Scope { share, ..scope }));
            (sink.held, sink.read) = (None, 0);
            sink.counts.0.clear();
            sink.queue.clear();
        }
        (self.round.stage, self.round.job, self.last) = (stage, job, (0, u64::MAX));
        Ok(())
    }

    /// Whether every walk has been found and handed on.
    pub fn are_done(&self) -> bool {
        self.shares.iter().all(|share| share.next_prefix().is_none())
    }

    /// Does one round.
    pub fn work(&mut self, budget: &Budget, graph: &Graph<'_>) -> Result<(), Stop> {
        let round = self.round;
        self.shares.chunks_mut(budget.threads()).try_for_each(|shares| {
            let busy = shares.iter_mut().filter(|share| !share.at().is_done);
            budget.side_by_side(busy, |budget, share| share.work(budget, graph, round))
        })
    }

    /// Once a count is done: pairs of a number of crossings and the number of roots that have it.
    /// Each share gives its own pairs, so the caller must add them up.
    pub fn counts(&self) -> impl Iterator<Item = (u32, u128)> {
        self.shares.iter().flat_map(|share| (0..).zip(share.sink.counts.0.iter().copied()))
    }

    /// Whether the next entry in the order of the search is at hand, for [`Self::pop`].
    #[inline]
    pub fn is_ready(&mut self) -> bool {
        if self.shares[self.last.0].sink.prefix() == Some(self.last.1) {
            return true;
        }
        let fronts = self.shares.iter().enumerate();
        let first = fronts.filter_map(|(index, share)| Some((share.next_prefix()?, index))).min();
        let Some((prefix, index)) = first else { return false };
        self.last = (index, prefix);
        self.shares[index].sink.prefix().is_some()
    }

    /// Removes the entry that is at hand, and returns it with its crossings.
    #[inline]
    pub fn pop(&mut self) -> (&[u32], u32) {
        let Sink { queue, read, .. } = &mut self.shares[self.last.0].sink;
        let (crossings, len) = (queue[*read + 2], queue[*read + 3] as usize);
        *read += HEAD + len;
        (&queue[*read - len..*read], crossings)
    }
}

/// How many steps the prefixes should have. Longer and longer ones are counted, until there are
/// enough to divide the work evenly.
#[inline(never)]
fn split<const N: usize>(
    budget: &Budget,
    graph: &Graph<'_>,
    search: &mut Search<N>,
    scope: Scope,
    job: Job,
) -> Result<usize, Stop> {
    let (Stage { length, max_crossings, .. }, mut split) = (scope.stage, 1);
    while split < length {
        // No prefix falls to a share beyond the last, so this only counts them.
        search.restart(Scope { split, share: scope.shares, ..scope });
        while !search.at.is_done && search.at.prefix < PREFIXES {
            let mut fuel = BURST;
            while search.next(budget, graph, &mut fuel)?.is_some() {}
            budget.tick(BURST as usize)?;
        }
        if !search.at.is_done {
            break;
        }
        split = length.min(split + 1 + split / 8);
    }
    // Threads wait for one whose prefix has more entries than fit its queue. Unless a low bound
    // thins the tree out, prefixes with a few hundred walks each are still a small part of it.
    if job != Job::Count && max_crossings as usize >= length {
        let branches = graph.map.max_degree.max(3) - 1;
        split = split.max(length.saturating_sub(512_u32.ilog(branches) as usize));
    }
    Ok(split)
}

impl Share {
    fn at(&self) -> &Position {
        any!(&self.search, it => &it.at)
    }

    /// No entry that it has yet to hand on has a lesser prefix than this.
    #[inline]
    fn next_prefix(&self) -> Option<u64> {
        self.sink.prefix().or_else(|| (!self.at().is_done).then(|| self.at().prefix))
    }

    fn work(&mut self, budget: &Budget, graph: &Graph<'_>, round: Round) -> Result<(), Stop> {
        let Self { search, sink, .. } = self;
        sink.queue.drain(..core::mem::take(&mut sink.read));
        if round.job != Job::Count {
            // A list has no other memory that grows.
            let most = round.room + 2 * (HEAD + round.stage.length * round.stage.exponent);
            let missing = most.saturating_sub(sink.queue.len());
            budget.reserve(&mut sink.queue, missing)?;
        }
        let capacity = sink.counts.0.capacity();
        let mut run = |chooser: Option<&mut Chooser<'_>>| match search {
            AnySearch::Short(it) if chooser.is_none() => sink.fill_widely(budget, graph, round, it),
            _ => any!(search, it => sink.fill_portably(budget, graph, round, it, chooser)),
        };
        if round.job == Job::Keys || graph.components_with(Kind::SomeHoles).next().is_none() {
            return run(None);
        }
        let used = graph.components_with(Kind::SomeHoles);
        let result = Chooser::with(budget, graph.map, graph.model, used, |it| run(Some(it)));
        // The chooser has given back to the budget all memory that was charged while it lived. The
        // counts outlive it, so their growth is charged again.
        let grown = (sink.counts.0.capacity() - capacity) * size_of::<u128>();
        budget.taken.set(budget.taken.get() + grown);
        result
    }
}

impl Sink {
    /// The prefix of the first entry.
    #[inline]
    fn prefix(&self) -> Option<u64> {
        let &[low, high] = self.queue[self.read..].first_chunk()?;
        Some(u64::from(high) << 32 | u64::from(low))
    }

    /// [`Self::fill`], compiled with the processor's population count instruction where it has one.
    /// Only the searches with masks of one word and no chooser get this copy, since they gain most.
    #[inline(never)]
    fn fill_widely(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        round: Round,
        search: &mut Search<1>,
    ) -> Result<(), Stop> {
        budget.vectorised(
            #[inline(always)]
            || self.fill(budget, graph, round, search, None),
        )
    }

    /// [`Self::fill`] in a frame of its own, so that the stack holds only one width of mask.
    #[inline(never)]
    fn fill_portably<const N: usize>(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        round: Round,
        search: &mut Search<N>,
        chooser: Option<&mut Chooser<'_>>,
    ) -> Result<(), Stop> {
        self.fill(budget, graph, round, search, chooser)
    }

    /// Takes what the search finds in one round.
    #[inline(always)]
    fn fill<const N: usize>(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        round: Round,
        search: &mut Search<N>,
        mut chooser: Option<&mut Chooser<'_>>,
    ) -> Result<(), Stop> {
        let length = round.stage.length;
        // Each round may build a chooser for the whole map, so on a large map the rounds are
        // longer.
        for _ in 0..ROUND.max(graph.links.len().saturating_mul(16)) / BURST as usize {
            let mut fuel = BURST;
            loop {
                if self.queue.len() >= round.room {
                    break;
                }
                if self.held.is_none() {
                    self.held = search.next(budget, graph, &mut fuel)?;
                }
                let (Some(found), at) = (self.held, &search.at) else { break };
                let chooser = chooser.as_deref_mut().filter(|_| at.part.kind == Kind::SomeHoles);
                fuel -= if chooser.is_some() { FUEL_TO_CHOOSE * length as isize } else { 0 };
                match found {
                    Found::Path { steps } => {
                        if !chooser.map_or(Ok(true), |it| it.may_follow(&at.walk[..steps]))? {
                            search.go_back();
                        }
                    }
                    Found::Walk { crossings, ties } => {
                        if chooser.map_or(Ok(true), |it| it.picks(&at.walk[..length]))? {
                            self.take(budget, graph, round, at, [crossings, ties])?;
                        }
                    }
                }
                self.held = None;
            }
            budget.tick((BURST - fuel) as usize)?;
            if search.at.is_done || self.queue.len() >= round.room {
                break;
            }
        }
        Ok(())
    }

    /// Counts or queues a closed walk that the search has found, as the job says.
    #[inline(always)]
    fn take(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        Round { stage, job, .. }: Round,
        at: &Position,
        [crossings, ties]: [u32; 2],
    ) -> Result<(), Stop> {
        let walk = &at.walk[..stage.length];
        let head = |crossings: u32, len: usize| {
            [at.prefix as u32, (at.prefix >> 32) as u32, crossings, len as u32]
        };
        match job {
            Job::Count => {
                // The walk stands for its whole orbit under the symmetries. By the orbit-stabiliser
                // theorem, that has as many classes as there are symmetries, divided by those that
                // fix the walk's class.
                let symmetries = at.part.symmetries;
                debug_assert!(symmetries.is_multiple_of(ties), "a stabiliser is a subgroup");
                let orbit = if ties == 1 { symmetries } else { symmetries / ties };
                self.counts.add(budget, crossings, orbit.into())?;
            }
            Job::List => {
                let head = head(stage.crossings(crossings), stage.length * stage.exponent);
                push_walks(stage, walk, &head, &mut self.queue);
            }
            Job::Keys => {
                let tight = self.tightener.tighten(budget, graph.map, graph.model, [walk])?.list(0);
                if exponent(tight) == 1 {
                    self.key.clear();
                    push_canonical(budget, graph.model, tight, true, &mut self.key)?;
                    budget
                        .extend(&mut self.queue, &head(crossings, walk.len() + self.key.len()))?;
                    budget.extend(&mut self.queue, walk)?;
                    budget.reserve(&mut self.queue, self.key.len())?;
                    self.queue.extend(self.key.iter().map(|slot| slot.0));
                }
            }
        }
        Ok(())
    }
}
