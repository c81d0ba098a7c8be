//! The frame of a sheet that is added, made to look like its COBie siblings.

use std::fmt::Write;

use super::columns::{ColumnStyles, closed_head};
use super::styles::{Styles, Variant};
use crate::formats::fault::Parsed;
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::parts::Parts;
use crate::formats::xlsx::rows::Rows;
use crate::formats::xml::{Blocks, DECLARATION, Element, escape, whole_number};
use crate::schema::{Column, Table};
use crate::workbook::{RowEdits, Sheet, SheetEdits, Workbook};

/// A sheet's XML up to its first row, with a frozen header. A column is a width and a style.
pub(super) fn head(namespace: &str, area: Area, columns: &[(usize, u32)]) -> String {
    let mut xml = format!(
        "{DECLARATION}<worksheet xmlns=\"{}\"><dimension ref=\"{area}\"/><sheetViews>\
         <sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\" \
         activePane=\"bottomLeft\" state=\"frozen\"/><selection pane=\"bottomLeft\"/>\
         </sheetView></sheetViews>",
        escape(namespace)
    );
    let column = |(number, (width, style)): (u32, &(usize, u32))| {
        format!(
            "<col min=\"{number}\" max=\"{number}\" width=\"{width}\" style=\"{style}\" \
             customWidth=\"1\"/>"
        )
    };
    if !columns.is_empty() {
        write!(xml, "<cols>{}</cols>", (1..).zip(columns).map(column).collect::<String>()).ok();
    }
    xml + "<sheetData>"
}

/// How a COBie sheet of the workbook looks.
#[derive(Default)]
struct SheetLook {
    header_height: Option<u32>,
    columns: Vec<ColumnLook>,
}

/// The styles of a COBie column's header and data.
struct ColumnLook {
    column: &'static Column,
    header: u32,
    data: u32,
}

impl SheetLook {
    fn read(parts: &Parts, sheet: &Sheet, path: &str) -> Parsed<Self> {
        let header = sheet.header().map_or(0, |row| row.number);
        let mut look = Self::default();
        let mut styles = [vec![], vec![]];
        let columns = parts.package.peek(path, |input| {
            let mut blocks = Blocks::open(input, "sheetData", "row")?;
            let prefix = blocks.prefix.clone();
            let columns = ColumnStyles::read(&Element::parse(&closed_head(&blocks.head, &prefix))?);
            let mut number = 0;
            while number <= header
                && let Some(block) = blocks.next().transpose()?
            {
                let mut rows = Rows::new(&block, &prefix);
                while number <= header
                    && let Some(row) = rows.next()?
                {
                    number = row.number.unwrap_or(number + 1);
                    if number == header {
                        let height =
                            row.tag.attribute("ht").and_then(|h| h.split(|&b| b == b'.').next());
                        look.header_height = height.and_then(whole_number);
                    }
                    let mut cells = row.cells();
                    while number >= header
                        && let Some(cell) = cells.next()?
                    {
                        styles[usize::from(number > header)].push((cell.column, cell.style));
                    }
                }
            }
            Ok(columns)
        })?;
        for column in sheet.table().map_or(&[][..], Table::columns) {
            let Some(index) = sheet.column(column.col) else { continue };
            let [header, data] =
                styles.each_ref().map(|row| row.iter().find(|c| c.0 == index).map(|c| c.1));
            let data = columns.get(index).or(data);
            look.columns.push(ColumnLook {
                column,
                header: header.unwrap_or(0),
                data: data.unwrap_or(0),
            });
        }
        Ok(look)
    }

    /// The styles of the same column, else of one that the template colours alike.
    fn styles(&self, column: Option<&Column>) -> (u32, u32) {
        let alike = |own: &Column| {
            let mut same_need = self.columns.iter().filter(|other| other.column.need == own.need);
            same_need.clone().find(|other| other.column.col == own.col).or_else(|| same_need.next())
        };
        match column.and_then(alike) {
            Some(look) => (look.header, look.data),
            None => (self.columns.first().map_or(0, |first| first.header), 0),
        }
    }
}

/// The area from A1 that the edits fill.
pub(super) fn area(edits: &SheetEdits) -> Area {
    let ends = edits
        .rows
        .iter()
        .filter_map(|(&row, cells)| Some(Area::cell(row, cells.iter().next_back()?.0)));
    ends.fold(Area::cell(1, 0), Area::with)
}

/// A sheet with the formats but not yet the values of `edits`, whose row 1 is its header.
pub(super) fn frame(
    book: &Workbook,
    parts: &Parts,
    edits: &SheetEdits,
    styles: &mut Styles,
) -> Parsed<String> {
    const MEASURED_ROWS: usize = 200;
    let siblings = [Table::Attribute, Table::Component, Table::Type].iter().chain(Table::ALL);
    let sibling = siblings.filter_map(|&table| book.sheet(table)).find_map(|sheet| {
        Some((sheet, parts.tabs.iter().find(|tab| *tab.name == *sheet.name)?.path.as_deref()?))
    });
    let look = sibling.map(|(sheet, path)| SheetLook::read(parts, sheet, path)).transpose()?;
    let look = look.unwrap_or_default();

    let area = area(edits);
    let mut columns = vec![(10, 0); usize::from(area.right) + 1];
    for (column, content) in edits.rows.values().take(MEASURED_ROWS).flat_map(RowEdits::iter) {
        let width = &mut columns[usize::from(*column)].0;
        *width = (content.as_cell().text().chars().count() + 3).clamp(*width, 60);
    }
    let mut header = match look.header_height {
        Some(height) => format!("<row r=\"1\" ht=\"{height}\" customHeight=\"1\">"),
        None => "<row r=\"1\">".to_owned(),
    };
    let table = Table::named(&edits.name);
    for (index, title) in edits.row(1) {
        let column = table.and_then(|table| {
            let col = table.column_named(&title.as_cell().text())?;
            table.columns().iter().find(|column| column.col == col)
        });
        let (style, data) = look.styles(column);
        let variant = if style == 0 { Variant::Header } else { Variant::Untinted };
        let style = styles.variant(style, variant)?;
        write!(header, "<c r=\"{}\" s=\"{style}\"/>", Area::cell(1, *index)).ok();
        columns[usize::from(*index)].1 = styles.variant(data, Variant::Untinted)?;
    }
    let head = head(&parts.namespace, area, &columns);
    Ok(format!("{head}{header}</row></sheetData><autoFilter ref=\"{area}\"/></worksheet>"))
}
