//! Decoding values with calamine's streaming cell reader.
//!
//! calamine reads a sheet from a zip entry, on one thread. So the values of each
//! block are gathered into a little sheet of their own, which any thread can read.

use std::io::{BufReader, Cursor, Write};
use std::ops::Range;

use calamine::{DataRef, XlsxCellReader};
use chrono::NaiveDateTime;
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

    fn push(&mut self, data: &DataRef) {
        let value = match data {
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
        };
        self.list.push(value);
    }
}

/// Whether a part's root keeps the spaces at the edges of all its text, as Excel would.
pub(super) fn keeps_spaces(head: &str) -> bool {
    let root = Tags::new(head.as_bytes()).next();
    root.is_some_and(|root| root.attribute("xml:space") == Some(b"preserve"))
}

/// Values still to be decoded.
pub(super) struct Batch {
    xml: Vec<u8>,
    count: u32,
    keep_spaces: bool,
}

impl Batch {
    pub fn new(keep_spaces: bool) -> Self {
        Self { xml: b"<sheetData>".to_vec(), count: 0, keep_spaces }
    }

    /// Adds a cell's type and the pieces of its `<v>` or `<is>`, and gives the value's index.
    pub fn push(&mut self, kind: &[u8], value: &[&[u8]]) -> u32 {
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
        self.count += 1;
        self.count - 1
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
        let mut values = Values::default();
        if self.count == 0 {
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
        values.list.reserve_exact(self.count as usize);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            values.push(cell.get_value());
        }
        if values.list.len() != self.count as usize {
            return Err(damaged("a value holds stray markup"));
        }
        Ok(values)
    }
}
