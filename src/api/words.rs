//! Surfaces and curves as words.

use alloc::string::String;
use core::cell::LazyCell;

use super::{Surface, Workspace};
use crate::base::{
    budget::Budget,
    curves::CurveList,
    error::{Error, refuse},
};
use crate::map::{
    Form, Labels, Map, Subject,
    word::{Names, Reading, parse_curves, parse_surface, standard_surface},
};
use crate::twist::Standard;

impl Surface {
    /// Glues polygons whose sides `word` lists counter-clockwise. Curves **follow** the sides.
    ///
    /// Side `a` is glued to its inverse, written `A`, `a^-1`, `-a`, `~a` or `a'`. A side without
    /// one lies on a border. Polygons are separated by `|`, or bracketed as the cycles of a
    /// permutation. A closing `| holes: a B` makes holes of the faces on the left of `a` and `B`,
    /// and `| holes: all` of every face. Edges are numbered as they first appear, and lower case is
    /// the even half-edge.
    ///
    /// # Errors
    ///
    /// [`BadWord`](crate::ErrorKind::BadWord) for text that cannot be read;
    /// [`NonOrientable`](crate::ErrorKind::NonOrientable) for a side that comes twice one way.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let torus = Surface::from_polygon(&mut Workspace::new(), "abAB")?;
    /// assert_eq!(torus.next(), [2, 3, 1, 0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn from_polygon(workspace: &mut Workspace, word: &str) -> Result<Self, Error> {
        workspace.run(|budget, _| Self::from_word(budget, word, Reading::Polygon))
    }

    /// Reads `word` as the half-edges that leave a vertex, counter-clockwise. Seen as a polygon
    /// round that vertex, curves **cross** the sides: `a` goes out through side `a` and comes back
    /// in through `A`.
    ///
    /// The notation is that of [`Self::from_polygon`]. The surface is closed unless the word says
    /// otherwise: the free-group setting of Birman–Series and Chas needs `| holes: all`.
    ///
    /// # Errors
    ///
    /// As for [`Self::from_polygon`].
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let pants = Surface::from_rotation(&mut Workspace::new(), "aAbB | holes: all")?;
    /// assert_eq!(pants.holes().len(), 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn from_rotation(workspace: &mut Workspace, word: &str) -> Result<Self, Error> {
        workspace.run(|budget, _| Self::from_word(budget, word, Reading::Rotation))
    }

    /// The polygon `a1 b1 A1 B1 a2 b2 A2 B2 ... c1 c2 ...`, with one vertex, where each `c` is a
    /// loop round a hole. The sphere has the one loop `c1`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let surface = Surface::standard(&mut workspace, 1, 2)?;
    /// assert_eq!(surface.spell(&mut workspace, &[0, 3, 6])?, "a1 B1 c2");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn standard(workspace: &mut Workspace, genus: u32, holes: u32) -> Result<Self, Error> {
        workspace.run(|budget, _| Self::with_names(budget, standard_surface(budget, genus, holes)?))
    }

    fn from_word(budget: &Budget, word: &str, reading: Reading) -> Result<Self, Error> {
        Self::with_names(budget, parse_surface(budget, word, reading)?)
    }

    fn with_names(budget: &Budget, (map, names): (Map, Names)) -> Result<Self, Error> {
        Ok(Self { labels: Labels::Names(names), ..Self::prepare(budget, map)? })
    }

    /// Reads one curve from each word, such as `aB`, `a b^-1`, `a1*b1'` or `(ab)^5`.
    ///
    /// # Errors
    ///
    /// [`BadWord`](crate::ErrorKind::BadWord) for text that cannot be read or an unknown name;
    /// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) or [`OpenWalk`](crate::ErrorKind::OpenWalk)
    /// unless each word is a closed walk; [`TooLarge`](crate::ErrorKind::TooLarge), before anything
    /// is expanded, beyond the [`limits`](crate::limits);
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the edges have no names.
    ///
    /// ```
    /// use multicurve::{CurveList, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let torus = Surface::from_polygon(&mut workspace, "abAB")?;
    /// let curves = torus.curves_from_words(&mut workspace, &["(aB)^2", "b^-4"])?;
    /// assert_eq!(curves, CurveList::from_walks([[0, 3, 0, 3], [3, 3, 3, 3]])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn curves_from_words(
        &self,
        workspace: &mut Workspace,
        words: &[impl AsRef<str>],
    ) -> Result<CurveList, Error> {
        self.read_words(workspace, Form::Curve, words)
    }

    /// Reads one path from each word. Unlike a curve, it need not close.
    ///
    /// # Errors
    ///
    /// As for [`Self::curves_from_words`].
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let triangle = Surface::from_polygon(workspace, "abc")?;
    /// let paths = triangle.paths_from_words(workspace, &["ab", "C"])?;
    /// let paths: Vec<_> = paths.as_curves().iter().collect();
    /// assert!(triangle.are_homotopic_paths(workspace, paths[0], paths[1])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn paths_from_words(
        &self,
        workspace: &mut Workspace,
        words: &[impl AsRef<str>],
    ) -> Result<CurveList, Error> {
        self.read_words(workspace, Form::Path, words)
    }

    /// Reads one [arc](crate::Curves::with_arcs) from each word: its first corner, its steps and its
    /// last corner, with colons between, as in `a:bc:D` or `a::b`. The empty arc is `()`.
    ///
    /// # Errors
    ///
    /// As for [`Self::curves_from_words`], and [`BadEnd`](crate::ErrorKind::BadEnd) for an end that
    /// is missing or in no hole.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
    /// let arcs = torus.arcs_from_words(workspace, &["A : a b^2 : a"])?;
    /// assert_eq!(arcs.as_curves().steps(), [1, 0, 2, 2, 0]);
    /// assert_eq!(torus.spell_arc(workspace, arcs.as_curves().steps())?, "A:abb:a");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn arcs_from_words(
        &self,
        workspace: &mut Workspace,
        words: &[impl AsRef<str>],
    ) -> Result<CurveList, Error> {
        self.read_words(workspace, Form::Arc, words)
    }

    fn read_words(
        &self,
        workspace: &mut Workspace,
        form: Form,
        words: &[impl AsRef<str>],
    ) -> Result<CurveList, Error> {
        let names = self.names()?;
        let standard = LazyCell::new(|| Standard::of(&self.map, self.components()));
        let compounds = |name: &str| (*standard)?.named_curve(name);
        workspace.run(|budget, _| {
            parse_curves(budget, &self.map, (names, &compounds), form, words).map(CurveList)
        })
    }

    /// Writes half-edges as a word that [`Self::curves_from_words`] reads back. The empty walk
    /// is `()`.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a step that is no named half-edge;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the edges have no names.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let torus = Surface::from_polygon(&mut workspace, "x y x^-1 y^-1")?;
    /// assert_eq!(torus.spell(&mut workspace, &[0, 0, 3])?, "xxY");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn spell(&self, workspace: &mut Workspace, walk: &[u32]) -> Result<String, Error> {
        let names = self.names()?;
        workspace.run(|budget, _| names.spell(budget, walk, Form::Curve))
    }

    /// Writes an arc as a word that [`Self::arcs_from_words`] reads back. See there for an example.
    ///
    /// # Errors
    ///
    /// As for [`Self::spell`], and those of [every query](Surface#errors-of-queries).
    pub fn spell_arc(&self, workspace: &mut Workspace, arc: &[u32]) -> Result<String, Error> {
        let names = self.names()?;
        self.map.check_arc(Subject::the("arc"), arc)?;
        workspace.run(|budget, _| names.spell(budget, arc, Form::Arc))
    }

    fn names(&self) -> Result<&Names, Error> {
        let Labels::Names(names) = &self.labels else {
            refuse!(
                InvalidArgument,
                "the surface was not made from a word, so its edges have no names"
            );
        };
        Ok(names)
    }
}
