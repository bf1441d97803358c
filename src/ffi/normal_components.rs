//! The components of a multicurve

use alloc::vec::Vec;

use super::{
    call::call,
    integers::{mcv_integer, mcv_integer_list, mcv_integers, with_copies},
    normal::mcv_ideal_triangulation,
    objects::mcv_workspace,
    pointers::{free, peek, write_items},
    status::mcv_status,
};
use crate::NormalComponent;

/// One connected curve of a multicurve. Its numbers are borrowed from its list.
#[repr(C)]
pub struct mcv_normal_component {
    /// The coordinates of one copy.
    pub normal_coordinates: mcv_integers,
    /// How many parallel copies the multicurve has.
    pub copies: mcv_integer,
    /// It goes round one puncture.
    pub peripheral: bool,
    /// It cuts the surface in two. A peripheral curve does.
    pub separating: bool,
}

/// An owned list of components.
pub struct mcv_normal_component_list {
    /// With their coordinates moved into `coordinates`.
    components: Vec<NormalComponent>,
    coordinates: Vec<mcv_integer_list>,
}

/// The distinct connected curves of a multicurve, in the order of their coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_ideal_triangulation_components(
    workspace: *mut mcv_workspace,
    triangulation: *const mcv_ideal_triangulation,
    coordinates: *const mcv_integers,
    out: *mut *mut mcv_normal_component_list,
) -> mcv_status {
    call!(workspace, [triangulation, coordinates, out], {
        let mut components = with_copies(workspace, &[coordinates], |workspace, given| {
            triangulation.components(workspace, &given[0])
        })?;
        let mut lists = workspace.run(|budget, _| Ok(budget.with_capacity(components.len())?))?;
        for component in &mut components {
            let numbers = core::mem::take(&mut component.normal_coordinates);
            lists.push(mcv_integer_list::new(workspace, numbers)?);
        }
        out.give(mcv_normal_component_list { components, coordinates: lists })
    })
}

/// Writes the first `capacity` components to `out`, which may be NULL, and returns how many there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_normal_component_list_items(
    list: *const mcv_normal_component_list,
    out: *mut mcv_normal_component,
    capacity: usize,
) -> usize {
    let Some(list) = (unsafe { peek(list) }) else { return 0 };
    let items = list.components.iter().zip(&list.coordinates).map(|(component, coordinates)| {
        mcv_normal_component {
            normal_coordinates: mcv_integer_list::lend(Some(coordinates)),
            copies: mcv_integer::lend(&component.copies),
            peripheral: component.peripheral,
            separating: component.separating,
        }
    });
    unsafe { write_items(out, capacity, items) };
    list.components.len()
}

/// Frees a list of components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_normal_component_list_free(list: *mut mcv_normal_component_list) {
    unsafe { free(list) }
}
