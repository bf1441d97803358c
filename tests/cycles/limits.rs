//! Every call keeps to the memory limit and polls the cancel callback.

use multicurve::{Curves, CycleKind, Error, ErrorKind, Surface, Workspace};

use crate::meshes::Mesh;

/// A call, with a number that stands for its answer.
type Call = fn(&Surface, &mut Workspace) -> Result<usize, Error>;

const CALLS: [Call; 6] = [
    |surface, workspace| Ok(surface.edge_width(workspace)?.unwrap()),
    |surface, workspace| Ok(surface.face_width(workspace)?.unwrap()),
    |surface, workspace| {
        Ok(surface.shortest_loop(workspace, 1, CycleKind::NonSeparating, None)?.unwrap().len())
    },
    |surface, workspace| {
        Ok(surface.shortest_homology_basis(workspace, None)?.as_curves().steps().len())
    },
    |surface, workspace| Ok(surface.seams(workspace, &[3, 17], None)?.as_curves().steps().len()),
    |surface, workspace| {
        Ok(surface.cut(workspace, Curves::single(&[0, 2]), None)?.old_vertices().len())
    },
];

#[test]
fn a_call_fails_cleanly_until_the_limit_is_enough() {
    let (workspace, surface) = (&mut Workspace::new(), Mesh::torus(5, 6).surface());
    for call in CALLS {
        let answers = (0..).map(|limit| {
            workspace.set_memory_limit(Some(64 * limit));
            call(&surface, workspace)
        });
        let refused = |answer: &Result<_, Error>| {
            answer.as_ref().is_err_and(|error| error.kind() == ErrorKind::MemoryLimit)
        };
        let (limit, answer) = answers.enumerate().find(|(_, answer)| !refused(answer)).unwrap();
        assert!(limit > 1);
        assert_eq!(answer, call(&surface, &mut Workspace::new()));
    }
}

#[test]
fn a_long_call_is_cancelled() {
    let (workspace, surface) = (&mut Workspace::new(), Mesh::torus(150, 150).surface());
    workspace.set_cancel(Some(Box::new(|| true)));
    for call in CALLS {
        assert_eq!(call(&surface, workspace).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
