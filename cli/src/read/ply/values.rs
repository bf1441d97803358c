//! The values after a PLY header, as text or binary.

use anyhow::{Result, bail, ensure};

use super::header::{Kind, Type};
use crate::read::{
    mesh::scanner::{Scanner, is_padding},
    text::{self, quoted},
};

/// A source of values. `None` and `false` mean that the file has ended.
pub trait Values {
    /// Starts an element.
    fn start(&mut self) -> bool;
    /// A coordinate.
    fn real(&mut self, of: &Type) -> Result<Option<f64>>;
    /// A length or a vertex, which may be negative.
    fn whole(&mut self, of: &Type) -> Result<Option<i64>>;
    fn skip(&mut self, of: &Type) -> Result<bool>;
    /// Ends an element.
    fn finish(&mut self) -> Result<()>;
    /// Adds the place to an error.
    fn locate(&self, error: anyhow::Error) -> anyhow::Error;
    /// Refuses whatever follows the last element.
    fn end(&mut self) -> Result<()>;
}

/// An element starts a line and ends one, but may run over several.
impl Values for Scanner<'_> {
    fn start(&mut self) -> bool {
        self.advance()
    }

    fn real(&mut self, _: &Type) -> Result<Option<f64>> {
        if self.has_more() { Scanner::real(self) } else { Ok(None) }
    }

    fn whole(&mut self, _: &Type) -> Result<Option<i64>> {
        let Some(field) = self.has_more().then(|| self.field()).flatten() else { return Ok(None) };
        Ok(Some(if field == "-1" { -1 } else { text::whole(field)?.into() }))
    }

    fn skip(&mut self, _: &Type) -> Result<bool> {
        Ok(self.has_more() && self.field().is_some())
    }

    fn finish(&mut self) -> Result<()> {
        ensure!(
            self.at_line_end(),
            "the line holds more values than the header lists, or the one before it too few"
        );
        Ok(())
    }

    fn locate(&self, error: anyhow::Error) -> anyhow::Error {
        error.context(format!("line {}", self.line().number))
    }

    fn end(&mut self) -> Result<()> {
        let Some(line) = self.next_line() else { return Ok(()) };
        bail!("line {}: the file holds more elements than its header promises", line.number)
    }
}

pub struct Binary<'a> {
    pub bytes: &'a [u8],
    pub big_endian: bool,
}

impl<'a> Binary<'a> {
    fn take(&mut self, of: &Type) -> Result<Option<&'a [u8]>> {
        let Some(size) = of.bytes else {
            bail!("the size of the type {} is unknown; save the mesh as text", quoted(&of.name));
        };
        Ok(self.bytes.split_off(..size))
    }
}

impl Values for Binary<'_> {
    fn start(&mut self) -> bool {
        true
    }

    fn real(&mut self, of: &Type) -> Result<Option<f64>> {
        let Some(bytes) = self.take(of)? else { return Ok(None) };
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits =
            if self.big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) };
        Ok(Some(match (of.kind, bytes.len()) {
            (Some(Kind::Unsigned), ..=8) => bits as f64,
            (Some(Kind::Signed), size @ ..=8) => {
                let unused = 64 - 8 * size;
                ((bits << unused) as i64 >> unused) as f64
            }
            (Some(Kind::Real), 4) => f32::from_bits(bits as u32).into(),
            (Some(Kind::Real), 8) => f64::from_bits(bits),
            _ => bail!("numbers of the type {} are not read; use float or int", quoted(&of.name)),
        }))
    }

    fn whole(&mut self, of: &Type) -> Result<Option<i64>> {
        let Some(value) = self.real(of)? else { return Ok(None) };
        ensure!(value.fract() == 0.0, "expected a whole number, found {value}");
        Ok(Some(value as i64))
    }

    fn skip(&mut self, of: &Type) -> Result<bool> {
        Ok(self.take(of)?.is_some())
    }

    fn finish(&mut self) -> Result<()> {
        Ok(())
    }

    fn locate(&self, error: anyhow::Error) -> anyhow::Error {
        error
    }

    fn end(&mut self) -> Result<()> {
        let extra = self.bytes.len();
        ensure!(
            is_padding(self.bytes),
            "the file holds {extra} bytes more than its header promises"
        );
        Ok(())
    }
}
