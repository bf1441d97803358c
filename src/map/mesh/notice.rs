//! Reports of the repairs made to a mesh.

use alloc::vec::Vec;
use core::fmt;

/// What was repaired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// Some faces were wound against their neighbours, and were reversed.
    WindingRepaired,
    /// Sheets of the surface met only at some vertices, and each got its own copy of them.
    PinchSplit,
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

    /// The numbers of the faces that were reversed, or of the vertices that were split, in order.
    pub fn places(&self) -> &[u32] {
        &self.places
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        let count = self.places.len();
        let (verb, nouns, why) = match self.kind {
            NoticeKind::WindingRepaired => {
                ("reversed", ["face", "faces"], " to make the winding consistent")
            }
            NoticeKind::PinchSplit => {
                ("split", ["pinched vertex", "pinched vertices"], ", where separate sheets touch")
            }
        };
        write!(formatter, "{verb} {count} {}{why}", nouns[usize::from(count != 1)])?;
        for (index, place) in self.places.iter().take(SHOWN).enumerate() {
            write!(formatter, "{} {place}", if index == 0 { ':' } else { ',' })?;
        }
        formatter.write_str(if count > SHOWN { ", ..." } else { "" })
    }
}
