//! Filling a maintenance system's own import sheet.

mod filler;
mod headers;
mod units;

use std::cmp::Reverse;
use std::sync::Arc;

use super::rules::{TEMPLATE_EXAMPLE, TEMPLATE_ROW_REPLACED, TEMPLATE_UNIT};
use super::summary::{ExportedTable, TemplateColumn};
use super::table::{self, ExportTable, TableKind};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::diagnostics::limits::MAX_CELLS;
use crate::formats::csv::{Dialect, PlainWriter};
use crate::formats::xlsx::{self, Kind};
use crate::formats::{self, Saved};
use crate::text::{count_of, file_name, grouped, listed, quote, trim};
use crate::workbook::{Cell, Content, Edits, Format, NumberFormat, Row, Sheet, Workbook};
use filler::{Filler, braced};

/// A maintenance system's own import sheet: a header, and perhaps below it what fills each column.
#[derive(Clone, Debug)]
pub struct Template {
    book: Arc<Workbook>,
    dialect: Dialect,
}

/// The first row with more than a title in it; else the first row.
fn header(sheet: &Sheet) -> Option<Row<'_>> {
    let filled = |row: &Row| row.cells().filter(|cell| !cell.1.is_blank()).count();
    let mut rows = sheet.all_rows().take(20).filter(|row| filled(row) > 0);
    rows.clone().find(|row| filled(row) > 1).or_else(|| rows.next())
}

fn second_row(sheet: &Sheet) -> Option<Row<'_>> {
    header(sheet).map(|header| sheet.row(header.number + 1))
}

impl Template {
    /// Reads a workbook or a CSV file. `name` is for messages.
    ///
    /// # Errors
    ///
    /// The file is neither.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let bytes = bytes.into();
        let dialect = Dialect::of(&bytes);
        let book = formats::read_sheets(name, bytes)?;
        let is_csv = book.format() == Format::Csv;
        Ok(Self { book: book.into(), dialect: if is_csv { dialect } else { Dialect::default() } })
    }

    /// The names in braces that may be attributes.
    pub(super) fn braced_names(&self) -> Vec<String> {
        let cells = self.book.sheets().iter().filter_map(second_row).flat_map(Row::cells);
        let mut names = Vec::new();
        for (_, cell) in cells {
            let text = cell.text();
            let bare =
                braced(&text).flat_map(|name| [name, name.split(':').next().unwrap_or(name)]);
            names.extend(bare.filter(|name| !headers::is_other_name(name)).map(str::to_owned));
        }
        names
    }
}

/// One sheet that is filled.
#[derive(Clone, Debug)]
struct SheetForm {
    sheet: usize,
    header: u32,
    kind: TableKind,
    columns: Vec<(u16, Filler)>,
}

/// A template, with what fills it.
#[derive(Clone, Debug)]
pub(super) struct Form {
    template: Template,
    sheets: Vec<SheetForm>,
}

/// A sheet that may be meant to be filled.
#[derive(Clone, Copy)]
struct Candidate<'t> {
    index: usize,
    header: Row<'t>,
    kind: TableKind,
    /// How many of its columns get a field.
    known: usize,
    /// Whether its name or its second row says that it is.
    is_meant: bool,
}

impl<'t> Candidate<'t> {
    fn of(index: usize, sheet: &'t Sheet, tables: &[ExportTable], is_alone: bool) -> Option<Self> {
        let (header, below) = (header(sheet)?, second_row(sheet)?);
        let known = |kind: TableKind| {
            let table = &tables[kind as usize];
            let is_known = |&(at, title): &(u16, Cell)| {
                let filler = Filler::new(table, &title.text(), below.cell(at));
                filler.is_ok_and(|it| it.has_field()) || table.headed(&title.text()).is_some()
            };
            header.cells().filter(is_known).count()
        };
        let named = TableKind::named(&sheet.name);
        // A name such as "PM system import" may say nothing of the table, so the headers count too.
        let score =
            |&kind: &TableKind| Reverse(known(kind) * 2 + usize::from(Some(kind) == named) * 5);
        let kind = TableKind::ALL.into_iter().min_by_key(score)?;
        let has_braces = below.cells().any(|cell| braced(&cell.1.text()).next().is_some());
        // Beside other sheets, one that is already full is a list to choose from.
        let is_list = sheet
            .all_rows()
            .filter(|row| row.number > header.number && !row.is_blank())
            .nth(5)
            .is_some();
        let is_meant = has_braces || (named == Some(kind) && !is_list && known(kind) > 1);
        (has_braces || (known(kind) > 0 && (is_alone || !is_list))).then(|| Self {
            index,
            header,
            kind,
            known: known(kind),
            is_meant,
        })
    }

    /// Warns of fixed values, not in quotes, below the headers of what each row has for itself.
    fn example_values(
        &self,
        book: &Workbook,
        table: &ExportTable,
        columns: &[(u16, Filler)],
    ) -> Option<Finding> {
        let (header, below) = (self.header, self.header.sheet.row(self.header.number + 1));
        let is_suspect = |&at: &u16| {
            table.headed(&header.cell(at).text()).is_some_and(|field| table.differs_by_row(field))
                && !trim(&below.cell(at).text()).starts_with(['"', '“'])
        };
        let fixed = columns.iter().filter(|it| it.1.is_fixed()).map(|it| it.0);
        let suspects: Vec<u16> = fixed.filter(is_suspect).collect();
        let place = book.place(below.at_index(*suspects.first()?));
        let said = |&at: &u16| {
            let (value, title) = (table::shown(below.cell(at)), header.cell(at).text());
            format!("{} as its {}", quote(&value), trim(&title))
        };
        let all = listed(&suspects.iter().map(said).collect::<Vec<_>>(), "and");
        Some(
            TEMPLATE_EXAMPLE
                .at(place, format!("Every row gets {all}. That looks like an example.")),
        )
    }

    fn form(
        &self,
        book: &Workbook,
        tables: &[ExportTable],
        findings: &mut Vec<Finding>,
    ) -> Result<SheetForm> {
        let (Self { header, kind, .. }, table) = (*self, &tables[self.kind as usize]);
        let below = header.sheet.row(header.number + 1);
        let filler = |at: u16, below: Cell| {
            let place = || book.place(header.sheet.row(header.number + 1).at_index(at));
            Filler::new(table, &header.cell(at).text(), below)
                .map_err(|why| Error::at(ErrorKind::InvalidOption, &place(), why))
        };
        // One id for all rows cannot be meant.
        let is_example = header.cells().any(|(at, title)| {
            table.headed(&title.text()) == Some(0)
                && filler(at, below.cell(at)).is_ok_and(|it| it.is_fixed())
        });
        let last_used = header.number + u32::from(!is_example);
        let mut examples =
            header.sheet.all_rows().filter(|row| row.number > last_used && !row.is_blank());
        if let Some(first) = examples.next() {
            let message = format!(
                "The exported rows take the place of {}.",
                count_of(examples.count() + 1, "row")
            );
            let at = first.at_index(first.cells().next().map_or(0, |cell| cell.0));
            findings.push(TEMPLATE_ROW_REPLACED.at(book.place(at), message));
        }
        let column =
            |(at, _)| Ok((at, filler(at, if is_example { Cell::Empty } else { below.cell(at) })?));
        let mut columns: Vec<_> =
            header.cells().filter(|it| !it.1.is_blank()).map(column).collect::<Result<_>>()?;
        for (at, filler) in &mut columns {
            let warning = filler.suit(table, &header.cell(*at).text());
            findings
                .extend(warning.map(|it| TEMPLATE_UNIT.at(book.place(header.at_index(*at)), it)));
        }
        findings.extend(self.example_values(book, table, &columns));
        if table.values().len().saturating_mul(header.sheet.width().into()) > MAX_CELLS {
            let message = format!(
                "Filled, it would be past the limit of {} cells. Leave out columns.",
                grouped(MAX_CELLS)
            );
            return Err(Error::new(ErrorKind::Limit, message).in_file(book.name()));
        }
        Ok(SheetForm { sheet: self.index, header: header.number, kind, columns })
    }
}

impl Form {
    /// Fills the sheets that are meant to be; if none says so, the one with the most known columns.
    pub fn new(
        template: &Template,
        tables: &[ExportTable],
        findings: &mut Vec<Finding>,
    ) -> Result<Self> {
        let (book, is_alone) = (&*template.book, template.book.sheets().len() == 1);
        let sheets = book.sheets().iter().enumerate().filter(|it| !it.1.hidden);
        let mut all: Vec<_> =
            sheets.filter_map(|(at, sheet)| Candidate::of(at, sheet, tables, is_alone)).collect();
        let best = all.iter().min_by_key(|it| Reverse(it.known)).map(|it| it.index);
        all.retain(|it| it.is_meant || Some(it.index) == best);
        if all.is_empty() {
            let message = "No header of the template is known. Below each header, write the field that \
                           fills it, such as {AssetId}, {Name} or {SerialNumber}.";
            return Err(Error::new(ErrorKind::WrongContent, message).in_file(book.name()));
        }
        let sheets = all.iter().map(|it| it.form(book, tables, findings)).collect::<Result<_>>()?;
        Ok(Self { template: template.clone(), sheets })
    }

    fn sheet(&self, form: &SheetForm) -> &Sheet {
        &self.template.book.sheets()[form.sheet]
    }

    pub fn summary(&self, tables: &[ExportTable]) -> Vec<ExportedTable> {
        let of_sheet = |form: &SheetForm| {
            let (sheet, table) = (self.sheet(form), &tables[form.kind as usize]);
            let column = |(at, filler): &(u16, Filler)| TemplateColumn {
                title: trim(&sheet.row(form.header).cell(*at).text()).to_owned(),
                filled_with: filler.described(table),
                filled: table.values().filter(|row| filler.fills(row)).count(),
            };
            let (name, columns) =
                (file_name(&sheet.name).to_owned(), form.columns.iter().map(column).collect());
            ExportedTable { name, columns, ..ExportedTable::of(table) }
        };
        self.sheets.iter().map(of_sheet).collect()
    }

    pub fn to_csv(&self, position: usize, tables: &[ExportTable], is_raw: bool) -> PlainWriter {
        let form = &self.sheets[position];
        let (sheet, mut out) = (self.sheet(form), PlainWriter::new(self.template.dialect, is_raw));
        let width = form.columns.last().map_or(0, |column| column.0 + 1);
        (1..=form.header)
            .for_each(|number| out.row((0..width).map(|at| sheet.row(number).cell(at))));
        let mut cells = vec![Content::Empty; width.into()];
        for row in tables[form.kind as usize].values() {
            form.columns
                .iter()
                .for_each(|(at, filler)| cells[usize::from(*at)] = filler.content(row));
            out.row(cells.iter().map(Content::as_cell));
        }
        out
    }

    /// An Excel workbook keeps its look and its other sheets.
    pub fn to_xlsx(&self, tables: &[ExportTable], findings: &mut Vec<Finding>) -> Result<Vec<u8>> {
        let (book, mut edits) = (&*self.template.book, Edits::default());
        if book.has_macros() {
            let message = "The template has macros, which an .xlsx file cannot hold. Save it as .xlsx, or write CSV.";
            return Err(Error::new(ErrorKind::Unwritable, message).in_file(book.name()));
        }
        let as_day = Arc::new(NumberFormat { code: xlsx::create::DATE.into(), currency: None });
        for form in &self.sheets {
            let sheet = self.sheet(form);
            let edits = edits.sheet(&sheet.name);
            edits.header = Some(form.header);
            for row in sheet.all_rows().filter(|row| row.number > form.header) {
                row.cells().for_each(|(at, _)| edits.set(row.number, at, Content::Empty));
            }
            for (row, number) in tables[form.kind as usize].values().zip(form.header + 1..) {
                for (at, filler) in form.columns.iter().filter(|column| column.1.fills(row)) {
                    let content = filler.content(row);
                    if matches!(content, Content::Date(_)) {
                        edits.number_formats.insert((number, *at), Some(as_day.clone()));
                    }
                    edits.set(number, *at, content);
                }
            }
        }
        if !book.is_patchable() {
            return xlsx::write(&book.edited(&edits)?);
        }
        let Saved { bytes, findings: of_saving } = formats::save(book, &edits)?;
        findings.extend(of_saving);
        xlsx::with_kind(bytes, Kind::Workbook)
    }
}
