//! What a user may choose about a picture of a mesh.

use super::scene::Vector;
use crate::base::error::{Error, refuse};
use crate::geometry::vector::{cross, extent, norm, scale_for, times, unit};

/// The camera, the labels and the colours of a picture of a mesh. See
/// [`Mesh::picture_with`](crate::Mesh::picture_with) for an example.
///
/// Labels and colours are for the closed curves and then the arcs; or, in a picture of a
/// [`SplitMesh`](crate::SplitMesh), for the patches. Any that are left out keep their defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PictureOptions<'a> {
    pub(super) camera: Option<Vector>,
    pub(super) up: Option<Vector>,
    pub(super) labels: &'a [&'a str],
    pub(super) colours: &'a [u32],
}

impl<'a> PictureOptions<'a> {
    /// The view is one that shows the curves, and the legend numbers them.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the direction from the middle of the mesh to the camera, which is infinitely far away.
    #[must_use]
    pub fn camera(self, direction: [f64; 3]) -> Self {
        Self { camera: Some(direction), ..self }
    }

    /// Sets the direction that points up on the page. A camera that is not set then looks from the
    /// side, or from a little above.
    #[must_use]
    pub fn up(self, direction: [f64; 3]) -> Self {
        Self { up: Some(direction), ..self }
    }

    /// Sets the names in the legend. Each is cut short at 36 bytes.
    #[must_use]
    pub fn labels(self, labels: &'a [&'a str]) -> Self {
        Self { labels, ..self }
    }

    /// Sets the colours, each as `0xRRGGBB`.
    #[must_use]
    pub fn colours(self, colours: &'a [u32]) -> Self {
        Self { colours, ..self }
    }

    /// The same options, with directions of length 1.
    pub(super) fn checked(self) -> Result<Self, Error> {
        let (camera, up) = (direction(self.camera, "camera")?, direction(self.up, "up")?);
        if camera.zip(up).is_some_and(|(camera, up)| norm(cross(camera, up)) < 1e-9) {
            refuse!(
                InvalidArgument,
                "the camera looks along the up direction, so that cannot point up"
            );
        }
        if let Some(index) = self.colours.iter().position(|&colour| colour > 0xff_ffff) {
            refuse!(
                InvalidArgument,
                "colour {index} is {:#x}, which is not 0xRRGGBB",
                self.colours[index]
            );
        }
        Ok(Self { camera, up, ..self })
    }
}

fn direction(given: Option<Vector>, name: &str) -> Result<Option<Vector>, Error> {
    let Some(vector) = given else { return Ok(None) };
    if vector == [0.0; 3] || !vector.iter().all(|part| part.is_finite()) {
        refuse!(InvalidArgument, "the {name} direction is {vector:?}, which is no direction");
    }
    Ok(Some(unit(times(vector, scale_for(extent(vector))))))
}
