//! Excel's two binary formats, xls and xlsb, through calamine.
//!
//! calamine reads `12.5%` as a plain 0.125, and a time of day as a date. So each format also has a
//! scan of its records for the cells' number formats.

mod xls;
mod xlsb;

use calamine::DataRef;
use foldhash::HashMap;

pub(super) use xls::read as read_xls;
pub(super) use xlsb::read as read_xlsb;

use super::sheets::address;
use super::xlsx::number_format::{Epoch, Shown};
use crate::error::Result;
use crate::workbook::{Cell, GridBuilder};

/// The cells of one sheet that show a percentage or a time, by row and column from 0.
type Formats = HashMap<(u32, u32), Shown>;

/// What each cell format makes of a number, from its number format's ID and the custom codes.
fn cell_formats(ids: &[u16], custom: &HashMap<u16, Shown>) -> Vec<Shown> {
    ids.iter().map(|id| custom.get(id).copied().unwrap_or(Shown::built_in((*id).into()))).collect()
}

fn note(formats: &mut Formats, at: (u32, u32), shown: Option<&Shown>) {
    formats.extend(shown.filter(|s| matches!(s, Shown::Percent | Shown::Time)).map(|&s| (at, s)));
}

fn u16_at(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn utf16(bytes: &[u8]) -> String {
    encoding_rs::UTF_16LE.decode_without_bom_handling(bytes).0.into_owned()
}

struct Filler {
    grid: GridBuilder,
    formats: Formats,
    epoch: Epoch,
}

impl Filler {
    fn new(formats: Formats, is_1904: bool) -> Self {
        let epoch = if is_1904 { Epoch::Of1904 } else { Epoch::Of1900 };
        Self { grid: GridBuilder::default(), formats, epoch }
    }

    fn push(&mut self, at: (u32, u32), data: &DataRef) -> Result<()> {
        let number = |number: f64, shown: Shown| {
            self.formats.get(&at).copied().unwrap_or(shown).cell(number, self.epoch)
        };
        let error;
        let cell = match data {
            DataRef::Empty => return Ok(()),
            DataRef::Int(whole) => number(*whole as f64, Shown::Number),
            DataRef::Float(float) => number(*float, Shown::Number),
            DataRef::DateTime(time) if time.is_duration() => Cell::Number(time.as_f64()),
            DataRef::DateTime(date) => number(date.as_f64(), Shown::Date),
            DataRef::Bool(value) => Cell::Bool(*value),
            DataRef::SharedString(text) => Cell::Text(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                Cell::Text(text)
            }
            DataRef::Error(kind) => {
                error = kind.to_string();
                Cell::Error(&error)
            }
        };
        let (row, column) = address(u64::from(at.0) + 1, at.1.into())?;
        self.grid.push(row, column, cell)
    }
}
