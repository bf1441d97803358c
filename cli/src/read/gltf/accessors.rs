//! The numbers that an accessor stands for. The crate's own readers panic on damaged files, and
//! take no quantized positions.

use std::borrow::Cow;

use anyhow::{Context, Result, anyhow, bail, ensure};
use glam::DVec4;
use gltf::json::{
    Accessor, Index,
    accessor::{ComponentType, Type},
    buffer::View,
    validation::Checked::Valid,
};

use super::Document;
use crate::read::text::exact;

#[derive(Clone, Copy)]
pub(super) struct Accessors<'a> {
    pub document: &'a Document,
    pub buffers: &'a [Result<Cow<'a, [u8]>>],
}

/// How the elements of an array are stored.
#[derive(Clone, Copy)]
struct Layout {
    component: ComponentType,
    /// The components of an element, from 1 to 4.
    width: usize,
    /// Whether whole numbers stand for those from 0, or from −1, to 1.
    normalized: bool,
}

impl Accessors<'_> {
    /// The elements of an accessor. As in a shader, the components that they lack are 0, 0, 0, 1.
    pub fn values(self, index: Index<Accessor>) -> Result<Vec<DVec4>> {
        let accessor = self.document.accessors.get(index.value());
        let accessor = accessor.with_context(|| format!("there is no accessor {index}"))?;
        self.read(accessor).with_context(|| format!("accessor {index}"))
    }

    /// The elements of an accessor that numbers some of `count` vertices.
    pub fn indices(self, index: Index<Accessor>, count: usize) -> Result<Vec<u32>> {
        let vertex = |value: DVec4| {
            let vertex = exact(value.x).filter(|&vertex| (vertex as usize) < count);
            vertex.with_context(|| format!("it has {count} vertices, but uses vertex {}", value.x))
        };
        self.values(index)?.into_iter().map(vertex).collect()
    }

    fn read(self, accessor: &Accessor) -> Result<Vec<DVec4>> {
        let (Valid(component), Valid(kind @ (Type::Scalar | Type::Vec2 | Type::Vec3 | Type::Vec4))) =
            (accessor.component_type, accessor.type_)
        else {
            bail!("its type is not one that a mesh has");
        };
        let (component, normalized) = (component.0, accessor.normalized);
        let layout = Layout { component, width: kind.multiplicity(), normalized };
        let view = accessor.buffer_view.context("it has no bufferView")?;
        let offset = accessor.byte_offset.map_or(0, |offset| offset.0);
        let mut values = self.array(view, offset, accessor.count.0, layout)?;

        // A sparse accessor replaces some of those.
        let Some(sparse) = &accessor.sparse else { return Ok(values) };
        let (at, new, count) = (&sparse.indices, &sparse.values, sparse.count.0);
        let Valid(component) = at.component_type else { bail!("its sparse indices have no type") };
        let of_indices = Layout { component: component.0, width: 1, normalized: false };
        let indices = self.array(at.buffer_view, at.byte_offset.0, count, of_indices)?;
        let replacements = self.array(new.buffer_view, new.byte_offset.0, count, layout)?;
        for (index, replacement) in indices.into_iter().zip(replacements) {
            let value = exact(index.x).and_then(|index| values.get_mut(index as usize));
            *value.context("a sparse index is out of range")? = replacement;
        }
        Ok(values)
    }

    /// The `count` elements that start so many bytes into a view.
    fn array(
        self,
        view: Index<View>,
        offset: u64,
        count: u64,
        layout: Layout,
    ) -> Result<Vec<DVec4>> {
        let missing = || format!("there is no bufferView {view}");
        let view = self.document.buffer_views.get(view.value()).with_context(missing)?;
        let index = view.buffer.value();
        let buffer =
            self.buffers.get(index).with_context(|| format!("there is no buffer {index}"))?;
        let buffer = buffer.as_ref().map_err(|error| anyhow!("buffer {index}: {error:#}"))?;

        let size = layout.component.size() * layout.width;
        let stride = view.byte_stride.map_or(size, |stride| stride.0);
        ensure!(stride >= size, "its elements of {size} bytes are only {stride} bytes apart");
        let elements = || {
            let from = usize::try_from(view.byte_offset.map_or(0, |offset| offset.0)).ok()?;
            let bytes = buffer.get(from..)?.get(..view.byte_length.0.try_into().ok()?)?;
            let elements = bytes.get(offset.try_into().ok()?..)?.windows(size).step_by(stride);
            let count = usize::try_from(count).ok().filter(|&count| count <= elements.len())?;
            Some(elements.take(count).map(|element| layout.decode(element)).collect())
        };
        elements().with_context(|| format!("it runs past the end of its data in buffer {index}"))
    }
}

impl Layout {
    fn decode(self, element: &[u8]) -> DVec4 {
        let mut value = DVec4::W;
        for (axis, bytes) in element.chunks(self.component.size()).enumerate() {
            let bits = bytes.iter().rfold(0, |bits, &byte| bits << 8 | u32::from(byte));
            let (number, full): (f64, f64) = match self.component {
                ComponentType::I8 => ((bits as i8).into(), i8::MAX.into()),
                ComponentType::U8 => (bits.into(), u8::MAX.into()),
                ComponentType::I16 => ((bits as i16).into(), i16::MAX.into()),
                ComponentType::U16 => (bits.into(), u16::MAX.into()),
                ComponentType::U32 => (bits.into(), u32::MAX.into()),
                ComponentType::F32 => (f32::from_bits(bits).into(), 1.0),
            };
            value[axis] = if self.normalized { (number / full).max(-1.0) } else { number };
        }
        value
    }
}
