//! Decoding values: plain numbers and text at once, and all else with calamine's cell reader.
//!
//! calamine reads a sheet from a zip entry, on one thread. So the values that are left to it
//! are gathered into a little sheet of their own, which any thread can read.

use std::io::{BufReader, Cursor, Write};
use std::ops::Range;

use calamine::{DataRef, XlsxCellReader};
use chrono::NaiveDateTime;
use memchr::{memchr_iter, memchr3};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::formats::fault::{Parsed, damaged};
use crate::formats::xml::{self, Shape, Tags};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Empty,
    /// A span of [`Values::text`].
    Text(Range<u32>),
    Error(Range<u32>),
    Number(f64),
    Bool(bool),
    Date(NaiveDateTime),
}

#[derive(Debug, Default)]
pub(super) struct Values {
    text: String,
    pub list: Vec<Value>,
}

impl Values {
    pub fn text(&self, span: &Range<u32>) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn store(&mut self, text: &str) -> Range<u32> {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        start..self.text.len() as u32
    }

    fn value_of(&mut self, data: &DataRef) -> Value {
        match data {
            DataRef::Empty => Value::Empty,
            DataRef::Int(number) => Value::Number(*number as f64),
            DataRef::Float(number) => Value::Number(*number),
            DataRef::DateTime(date) => Value::Number(date.as_f64()),
            DataRef::Bool(value) => Value::Bool(*value),
            DataRef::Error(error) => Value::Error(self.store(&error.to_string())),
            DataRef::SharedString(text) => Value::Text(self.store(text)),
            DataRef::String(text) | DataRef::DurationIso(text) => Value::Text(self.store(text)),
            DataRef::DateTimeIso(text) => {
                xml::date(text).map_or_else(|| Value::Text(self.store(text)), Value::Date)
            }
        }
    }
}

/// Whether a part's root keeps the spaces at the edges of all its text, as Excel would.
pub(super) fn keeps_spaces(head: &str) -> bool {
    let root = Tags::new(head.as_bytes()).next();
    root.is_some_and(|root| root.attribute("xml:space") == Some(b"preserve"))
}

fn inside<'a>(xml: &'a [u8], opening: &str, closing: &str) -> Option<&'a [u8]> {
    xml.strip_prefix(opening.as_bytes())?.strip_suffix(closing.as_bytes())
}

/// The number in a `<v>` that holds nothing else.
fn plain_number(xml: &[u8]) -> Option<f64> {
    let digits = inside(xml, "<v>", "</v>")?;
    let is_plain = digits.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'E'));
    str::from_utf8(digits).ok().filter(|_| is_plain)?.parse().ok()
}

/// The text of one `<t>`, if that reads just as it is written.
fn plain_text(xml: &[u8]) -> Option<&str> {
    let is_trimmed = |text: &&[u8]| text.trim_ascii().len() == text.len();
    let text = (inside(xml, "<t>", "</t>").filter(is_trimmed))
        .or_else(|| inside(xml, "<t xml:space=\"preserve\">", "</t>"))?;
    let has_escape =
        memchr_iter(b'_', text).any(|at| matches!(text.get(at + 1), Some(b'x' | b'X')));
    str::from_utf8(text).ok().filter(|_| !has_escape && memchr3(b'<', b'&', b'\r', text).is_none())
}

/// A block's values while they are being gathered.
pub(super) struct Batch {
    values: Values,
    /// The sheet for calamine, and the index of the value that each of its cells gives.
    xml: Vec<u8>,
    deferred: Vec<usize>,
    keep_spaces: bool,
}

impl Batch {
    pub fn new(keep_spaces: bool) -> Self {
        let (values, xml) = (Values::default(), b"<sheetData>".to_vec());
        Self { values, xml, deferred: Vec::new(), keep_spaces }
    }

    /// Adds a cell's type and its `<v>` or `<is>`, and gives the value's index.
    pub fn push_cell(&mut self, kind: &[u8], xml: &[u8]) -> u32 {
        let plain = match kind {
            b"" | b"n" => plain_number(xml).map(Value::Number),
            b"inlineStr" => inside(xml, "<is>", "</is>").and_then(|xml| self.text(xml)),
            _ => None,
        };
        let value = plain.unwrap_or_else(|| self.defer(kind, &[xml]));
        self.values.list.push(value);
        self.values.list.len() as u32 - 1
    }

    /// Adds the content of a shared string's `<si>`.
    pub fn push_string(&mut self, xml: &[u8]) {
        let value = self.text(xml).unwrap_or_else(|| self.defer(b"", &[b"<is>", xml, b"</is>"]));
        self.values.list.push(value);
    }

    fn text(&mut self, xml: &[u8]) -> Option<Value> {
        plain_text(xml).map(|text| Value::Text(self.values.store(text)))
    }

    /// Leaves the next value to calamine, and gives what stands in its place until then.
    fn defer(&mut self, kind: &[u8], value: &[&[u8]]) -> Value {
        // Without a type, calamine gives a number if it is one, and else the text.
        let opening: &[&[u8]] = match kind {
            b"b" | b"d" | b"e" | b"str" => &[b"<c t=\"", kind, b"\">"],
            b"inlineStr" => &[b"<c t=\"str\">"],
            // Of a number, calamine reads only as far as the first entity.
            _ if value.iter().any(|piece| piece.contains(&b'&')) => &[b"<c t=\"str\">"],
            _ => &[b"<c>"],
        };
        for piece in opening.iter().chain(value) {
            self.xml.extend_from_slice(piece);
        }
        self.xml.extend_from_slice(b"</c>");
        self.deferred.push(self.values.list.len());
        Value::Empty
    }

    /// calamine heeds `xml:space` only on the text's own element.
    fn mark_spaces(&mut self) {
        let mut marked = Vec::with_capacity(self.xml.len());
        let mut copied = 0;
        for tag in Tags::new(&self.xml) {
            if tag.shape == Shape::Open && tag.local_name() == b"t" && tag.attributes.is_empty() {
                marked.extend_from_slice(&self.xml[copied..tag.end - 1]);
                marked.extend_from_slice(b" xml:space=\"preserve\">");
                copied = tag.end;
            }
        }
        marked.extend_from_slice(&self.xml[copied..]);
        self.xml = marked;
    }

    pub fn decode(mut self) -> Parsed<Values> {
        let mut values = std::mem::take(&mut self.values);
        if self.deferred.is_empty() {
            return Ok(values);
        }
        if self.keep_spaces {
            self.mark_spaces();
        }
        self.xml.extend_from_slice(b"</sheetData>");
        let mut zip = ZipWriter::new(Cursor::new(Vec::with_capacity(self.xml.len() + 256)));
        let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        zip.start_file("values", stored)?;
        zip.write_all(&self.xml)?;
        let mut zip = zip.finish_into_readable()?;
        let mut xml = quick_xml::Reader::from_reader(BufReader::new(zip.by_index(0)?));
        xml.config_mut().expand_empty_elements = true;
        let mut cells = XlsxCellReader::new(xml, &[], &[], &[], false).map_err(damaged)?;
        let (mut deferred, stray) =
            (self.deferred.iter(), || damaged("a value holds stray markup"));
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let index = *deferred.next().ok_or_else(stray)?;
            values.list[index] = values.value_of(cell.get_value());
        }
        deferred.next().map_or(Ok(values), |_| Err(stray()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn decoded(batch: Batch) -> Option<String> {
        let values = batch.decode().ok()?;
        Some(match &values.list[0] {
            Value::Text(span) => format!("text {}", values.text(span)),
            other => format!("{other:?}"),
        })
    }

    fn by_calamine(kind: &str, xml: &str, keep_spaces: bool) -> Option<String> {
        let mut batch = Batch::new(keep_spaces);
        let value = batch.defer(kind.as_bytes(), &[xml.as_bytes()]);
        batch.values.list.push(value);
        decoded(batch)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2_000))]

        #[test]
        fn plain_values_are_what_calamine_makes_of_them(
            number in "-?[0-9]{0,19}\\.?[0-9]{0,19}(E-?[0-9]{0,3})?",
            text in "(a|é|_|_x0041_|_X0041_|&amp;|>|[ \t\r\n\u{a0}\u{c}\u{feff}]){0,4}",
            opening in "<t( xml:space=\"preserve\")?>",
            keep_spaces: bool,
        ) {
            let text = format!("<is>{opening}{text}</t></is>");
            for (kind, xml) in [("", format!("<v>{number}</v>")), ("inlineStr", text)] {
                let mut batch = Batch::new(keep_spaces);
                batch.push_cell(kind.as_bytes(), xml.as_bytes());
                prop_assert_eq!(decoded(batch), by_calamine(kind, &xml, keep_spaces));
            }
        }
    }
}
