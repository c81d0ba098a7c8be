//! Where each row and cell stands in a block of a sheet's XML. Values are not decoded here.

use memchr::{memchr, memmem::Finder};

use super::area::{Area, address, row_number};
use crate::diagnostics::limits::{EXCEL_COLUMNS, EXCEL_ROWS};
use crate::formats::fault::{Fault, Parsed, damaged};
use crate::formats::xml::{Shape, Tag, Tags, whole_number};

fn outside(address: &[u8]) -> Fault {
    damaged(format_args!("Excel has no row or cell {}", String::from_utf8_lossy(address)))
}

fn misplaced(tag: &Tag) -> Fault {
    damaged(format_args!("<{}> is misplaced", String::from_utf8_lossy(tag.name)))
}

/// The end of some tags, which is a fault if they stopped at a broken one.
fn end<T>(tags: &Tags) -> Parsed<Option<T>> {
    match memchr(b'<', &tags.xml[tags.position..]) {
        Some(_) => Err(damaged("a tag is broken")),
        None => Ok(None),
    }
}

pub(super) struct RowXml<'a> {
    pub tag: Tag<'a>,
    /// None if the row simply follows the one before it.
    pub number: Option<u32>,
    pub content: &'a [u8],
    /// Where the row ends in its block.
    pub end: usize,
}

impl<'a> RowXml<'a> {
    pub fn cells(&self) -> Cells<'a> {
        Cells { tags: Tags::new(self.content), column: 0, extensions: &[] }
    }

    /// The style of the cells that the row does not list.
    pub fn style(&self) -> Option<u32> {
        let applies = matches!(self.tag.attribute("customFormat"), Some(b"1" | b"true"));
        self.tag.attribute("s").and_then(whole_number).filter(|_| applies)
    }
}

pub(super) struct Rows<'a> {
    tags: Tags<'a>,
    close: Finder<'static>,
}

impl<'a> Rows<'a> {
    pub fn new(block: &'a [u8], prefix: &str) -> Self {
        Self { tags: Tags::new(block), close: Finder::new(&format!("</{prefix}row")).into_owned() }
    }

    pub fn next(&mut self) -> Parsed<Option<RowXml<'a>>> {
        let Some(tag) = self.tags.next() else { return end(&self.tags) };
        if tag.shape == Shape::Close || tag.local_name() != b"row" {
            return Err(misplaced(&tag));
        }
        let content = &self.tags.xml[tag.end..self.tags.leap(&tag, &self.close)?];
        let mut row = RowXml { tag, number: None, content, end: self.tags.position };
        if let Some(digits) = tag.attribute("r") {
            row.number = Some(row_number(digits).ok_or_else(|| outside(digits))?);
        }
        let mut cells = row.cells();
        while row.number.is_none()
            && let Some(cell) = cells.next()?
        {
            row.number = cell.row;
        }
        Ok(Some(row))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct CellXml<'a> {
    /// The whole element.
    pub source: &'a [u8],
    /// None if the cell has no address of its own.
    pub row: Option<u32>,
    pub column: u16,
    pub style: u32,
    /// The `t` attribute.
    pub kind: &'a [u8],
    /// The whole `<v>` or `<is>`, or nothing.
    pub value: &'a [u8],
    pub formula: bool,
    /// The cells that an array formula, a spill or a data table fills from here.
    pub fills: Option<Area>,
}

pub(super) struct Cells<'a> {
    tags: Tags<'a>,
    /// Where a cell without an address stands.
    column: u16,
    /// The row's `<extLst>`, once it has been passed.
    pub extensions: &'a [u8],
}

impl<'a> Cells<'a> {
    #[inline(always)]
    pub fn next(&mut self) -> Parsed<Option<CellXml<'a>>> {
        match usual_cell(&self.tags.xml[self.tags.position..]) {
            Some(cell) => {
                self.tags.position += cell.source.len();
                self.column = cell.column + 1;
                Ok(Some(cell))
            }
            None if self.tags.position == self.tags.xml.len() => Ok(None),
            None => self.any_cell(),
        }
    }

    /// The plain twin of [`usual_cell`], which takes every form.
    pub fn any_cell(&mut self) -> Parsed<Option<CellXml<'a>>> {
        let xml = self.tags.xml;
        let tag = loop {
            let Some(tag) = self.tags.next() else { return end(&self.tags) };
            match (tag.shape, tag.local_name()) {
                (Shape::Open | Shape::Empty, b"c") => break tag,
                (Shape::Open | Shape::Empty, b"extLst") => self.tags.pass(&tag)?,
                _ => return Err(misplaced(&tag)),
            };
            self.extensions = &xml[tag.start..self.tags.position];
        };
        let mut cell = CellXml { column: self.column, ..CellXml::default() };
        for (name, value) in tag.each_attribute() {
            match name {
                b"r" => {
                    let (row, column) = address(value).ok_or_else(|| outside(value))?;
                    (cell.row, cell.column) = (Some(row), column);
                }
                b"s" => cell.style = whole_number(value).unwrap_or(0),
                b"t" => cell.kind = value,
                _ => {}
            }
        }
        if cell.column >= EXCEL_COLUMNS {
            return Err(outside(b"right of column XFD"));
        }
        if tag.shape == Shape::Open {
            self.read_children(&tag, &mut cell)?;
        }
        cell.source = &xml[tag.start..self.tags.position];
        self.column = cell.column + 1;
        Ok(Some(cell))
    }

    fn read_children(&mut self, tag: &Tag, cell: &mut CellXml<'a>) -> Parsed<()> {
        loop {
            let child = self.tags.next().ok_or_else(|| damaged("a cell is not closed"))?;
            if child.shape == Shape::Close {
                return if child.name == tag.name { Ok(()) } else { Err(misplaced(&child)) };
            }
            self.tags.pass(&child)?;
            let source = &self.tags.xml[child.start..self.tags.position];
            match child.local_name() {
                b"is" => cell.value = source,
                b"v" if cell.value.is_empty() => cell.value = source,
                b"v" | b"extLst" => {}
                b"f" => {
                    cell.formula = true;
                    if matches!(child.attribute("t"), Some(b"array" | b"dataTable")) {
                        let area = child.attribute("ref").and_then(|r| str::from_utf8(r).ok());
                        cell.fills = area.and_then(Area::parse);
                    }
                }
                _ => return Err(misplaced(&child)),
            }
        }
    }
}

/// Splits after an attribute's value, leaving out the closing quote.
#[inline]
fn quoted(xml: &[u8]) -> Option<(&[u8], &[u8])> {
    let end = xml.iter().position(|&byte| byte == b'"')?;
    Some((&xml[..end], &xml[end + 1..]))
}

/// The number at the start of `xml`, of at most seven digits, and what follows its closing quote.
#[inline]
fn quoted_number(mut xml: &[u8]) -> Option<(u32, &[u8])> {
    let mut number = 0;
    for count in 0..8 {
        match xml {
            [digit @ b'0'..=b'9', rest @ ..] => {
                (number, xml) = (number * 10 + u32::from(digit - b'0'), rest);
            }
            [b'"', rest @ ..] if count > 0 => return Some((number, rest)),
            _ => break,
        }
    }
    None
}

/// A cell without a formula, spelled exactly as Excel spells it: nearly every cell there is.
#[inline(always)]
fn usual_cell(xml: &[u8]) -> Option<CellXml<'_>> {
    let letter = |letter: &u8| u16::from(letter - b'A');
    let (column, rest) = match xml.strip_prefix(b"<c r=\"")? {
        [a @ b'A'..=b'Z', b @ b'A'..=b'Z', rest @ ..] => ((letter(a) + 1) * 26 + letter(b), rest),
        [a @ b'A'..=b'Z', rest @ ..] => (letter(a), rest),
        _ => return None,
    };
    let (row, mut rest) = quoted_number(rest).filter(|(row, _)| (1..=EXCEL_ROWS).contains(row))?;
    let mut cell = CellXml { row: Some(row), column, ..CellXml::default() };
    if let Some(after) = rest.strip_prefix(b" s=\"") {
        (cell.style, rest) = quoted_number(after)?;
    }
    if let Some(after) = rest.strip_prefix(b" t=\"") {
        (cell.kind, rest) = quoted(after)?;
    }
    let after = if let Some(text) = rest.strip_prefix(b"><v>") {
        text[text.iter().position(|&byte| byte == b'<')?..].strip_prefix(b"</v></c>")?
    } else if let Some(text) = rest.strip_prefix(b"><is><t>") {
        text[memchr(b'<', text)?..].strip_prefix(b"</t></is></c>")?
    } else {
        cell.source = &xml[..xml.len() - rest.strip_prefix(b"/>")?.len()];
        return Some(cell);
    };
    cell.value = &rest[">".len()..rest.len() - after.len() - "</c>".len()];
    cell.source = &xml[..xml.len() - after.len()];
    Some(cell)
}
