//! Reports of the repairs made to a mesh.

use alloc::vec::Vec;
use core::fmt;

use crate::base::{budget::Budget, error::Stop};

/// What was repaired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// Some faces were wound against their neighbours, and were reversed.
    WindingRepaired,
    /// Sheets of the surface met only at some vertices, and each got its own copy of them.
    PinchSplit,
    /// Some vertices were welded to others, whose numbers stand for them in results.
    VertexWelded,
    /// Some faces were no more than a line or a point, and were dropped.
    CollapsedFaceDropped,
    /// Some faces had a side of no length or a spike, and lost those corners.
    CornerDropped,
    /// Some faces pass a vertex twice, as a polygon does that is slit to a hole. They were kept.
    KeyholeKept,
    /// Some faces had the sides of an earlier one, and were dropped.
    DuplicateFaceDropped,
    /// Some edges had three or more faces, and each sheet got its own copy of them.
    SheetsParted,
}

/// A repair made by [`Surface::from_faces`](crate::Surface::from_faces). It displays as a sentence.
///
/// ```
/// use multicurve::{MeshOptions, NoticeKind, Surface, Workspace};
///
/// let bow_tie = [0, 1, 2, 2, 3, 4];
/// let mesh = Surface::from_faces(&mut Workspace::new(), &bow_tie, &[0, 3, 6], MeshOptions::new())?;
/// let notice = &mesh.notices()[0];
/// assert_eq!((notice.kind(), notice.places()), (NoticeKind::PinchSplit, &[2][..]));
/// assert_eq!(notice.to_string(), "split 1 pinched vertex, where separate sheets touch: 2");
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub(super) kind: NoticeKind,
    pub(super) places: Vec<u32>,
}

impl Notice {
    /// The class of the repair, for programs to match on.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// The numbers of the faces or the vertices, in order. For [`NoticeKind::SheetsParted`] they are
    /// the two vertices of each edge.
    pub fn places(&self) -> &[u32] {
        &self.places
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        const FACES: [&str; 2] = ["face", "faces"];
        let (verb, nouns, why) = match self.kind {
            NoticeKind::WindingRepaired => ("reversed", FACES, " to make the winding consistent"),
            NoticeKind::PinchSplit => {
                ("split", ["pinched vertex", "pinched vertices"], ", where separate sheets touch")
            }
            NoticeKind::VertexWelded => ("welded", ["vertex to another", "vertices to others"], ""),
            NoticeKind::CollapsedFaceDropped => {
                ("dropped", ["collapsed face", "collapsed faces"], "")
            }
            NoticeKind::CornerDropped => ("dropped the repeated corners of", FACES, ""),
            NoticeKind::KeyholeKept => {
                ("kept", ["keyhole face", "keyhole faces"], ", in which a vertex comes twice")
            }
            NoticeKind::DuplicateFaceDropped => {
                ("dropped", ["duplicate face", "duplicate faces"], "")
            }
            NoticeKind::SheetsParted => {
                ("parted the sheets at", ["edge", "edges"], " with three or more faces")
            }
        };
        let places = self.places.chunks(if self.kind == NoticeKind::SheetsParted { 2 } else { 1 });
        let count = places.len();
        write!(formatter, "{verb} {count} {}{why}", nouns[usize::from(count != 1)])?;
        for (index, place) in places.take(SHOWN).enumerate() {
            write!(formatter, "{} {}", if index == 0 { ':' } else { ',' }, place[0])?;
            place[1..].iter().try_for_each(|end| write!(formatter, "-{end}"))?;
        }
        formatter.write_str(if count > SHOWN { ", ..." } else { "" })
    }
}

/// The notices of a mesh that is being built.
#[derive(Default)]
pub(super) struct Notices(pub Vec<Notice>);

impl Notices {
    /// Adds a notice, unless it has no places.
    pub fn add(&mut self, budget: &Budget, kind: NoticeKind, places: Vec<u32>) -> Result<(), Stop> {
        if places.is_empty() { Ok(()) } else { budget.push(&mut self.0, Notice { kind, places }) }
    }

    /// Adds a notice of those places that were repaired.
    pub fn add_where(
        &mut self,
        budget: &Budget,
        kind: NoticeKind,
        repairs: impl Iterator<Item = (u32, bool)>,
    ) -> Result<(), Stop> {
        let mut places = Vec::new();
        for (place, _) in repairs.filter(|&(_, repaired)| repaired) {
            budget.push(&mut places, place)?;
        }
        self.add(budget, kind, places)
    }
}
