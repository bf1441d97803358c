//! The options with which a mesh is read.

/// How a mesh is numbered, and which of its faults to repair instead of refusing them.
///
/// ```
/// use multicurve::{MeshOptions, Surface, Workspace};
///
/// let options = MeshOptions::new().first_number(1).vertex_count(3);
/// let error = Surface::from_faces(&mut Workspace::new(), &[1, 2, 4], &[0, 3], options).unwrap_err();
/// assert!(error.message().starts_with("face 1 has vertex 4"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeshOptions {
    pub(crate) first_number: u32,
    pub(super) vertex_count: Option<u32>,
    pub(super) clean: bool,
    pub(super) repair: bool,
}

impl MeshOptions {
    /// Vertices and faces count from 0, and any vertex number is in range.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of the first vertex and of the first face: 1 for an OBJ file. Every vertex
    /// and face number counts from it, in arguments, results and messages alike.
    #[must_use]
    pub fn first_number(self, first_number: u32) -> Self {
        Self { first_number, ..self }
    }

    /// Sets how many vertices there are, used or not, so that a face beyond them is refused.
    #[must_use]
    pub fn vertex_count(self, vertex_count: u32) -> Self {
        Self { vertex_count: Some(vertex_count), ..self }
    }

    /// Sets whether to drop collapsed faces, duplicate faces and repeated corners, and to take
    /// keyhole polygons, each with a [`Notice`](crate::Notice). The other faces keep their numbers.
    ///
    /// ```
    /// use multicurve::{MeshOptions, NoticeKind, Surface, Workspace};
    ///
    /// let (indices, options) = ([0, 1, 1, 0, 1, 2], MeshOptions::new().clean(true));
    /// let mesh = Surface::from_faces(&mut Workspace::new(), &indices, &[0, 3, 6], options)?;
    /// assert_eq!(mesh.notices()[0].kind(), NoticeKind::CollapsedFaceDropped);
    /// assert_eq!(mesh.left_face(0), Some(1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    #[must_use]
    pub fn clean(self, clean: bool) -> Self {
        Self { clean, ..self }
    }

    /// Sets whether to [`clean`](Self::clean), and then part the sheets at each edge that has three
    /// or more faces. A sheet that has two of them stays joined there, and closed solids stay closed.
    ///
    /// ```
    /// use multicurve::{MeshOptions, Surface, Workspace};
    ///
    /// let (book, options) = ([0, 1, 2, 0, 1, 3, 0, 1, 4], MeshOptions::new().repair(true));
    /// let pages = Surface::from_faces(&mut Workspace::new(), &book, &[0, 3, 6, 9], options)?;
    /// assert_eq!(pages.components().len(), 3);
    /// assert_eq!(pages.notices()[0].places(), [0, 1]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    #[must_use]
    pub fn repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    pub(super) fn cleans(self) -> bool {
        self.clean || self.repair
    }
}
