//! Reading a table of requirements. A row that cannot be read stops the check, which would else pass too easily.

use super::{Products, Requirement, Requirements, ScopeEntry, TextPattern};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::diagnostics::hint::Hint;
use crate::formats::read_sheets;
use crate::kinds::Kind;
use crate::schema::Table;
use crate::tables::header::{Header, TableColumn};
use crate::text::{quote, same_name, trim};
use crate::value::suggest::meant;
use crate::value::{DecimalMark, Magnitude, ValueError, Votes, Written, readable};
use crate::workbook::reader::rules::DECIMAL_MARK_ASSUMED;
use crate::workbook::{Cell, Row, Sheet, Workbook};

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Category,
    Sheet,
    Name,
    Unit,
    Minimum,
    Maximum,
    Allowed,
    Pattern,
    Identifier,
    Kind,
    Scope,
    PassMark,
}

/// In the order of [`Heading`], each with its own name first.
const HEADINGS: [(Heading, &[&str]); 12] = [
    (Heading::Category, &["Category", "Classification"]),
    (Heading::Sheet, &["Sheet", "SheetName", "AppliesTo", "Level"]),
    (Heading::Name, &["Name", "Attribute", "Property", "Column"]),
    (Heading::Unit, &["Unit", "Units"]),
    (Heading::Minimum, &["Minimum", "Min"]),
    (Heading::Maximum, &["Maximum", "Max"]),
    (Heading::Allowed, &["AllowedValues", "Allowed", "Values"]),
    (Heading::Pattern, &["Pattern", "Regex"]),
    (Heading::Identifier, &["Identifier", "DictionaryIdentifier", "Dictionary", "URI", "GUID"]),
    (Heading::Kind, &["Kind"]),
    (Heading::Scope, &["Scope", "InScope"]),
    (Heading::PassMark, &["PassMark"]),
];

impl TableColumn for Heading {
    fn named(title: &str) -> Option<Self> {
        let is_named = |names: &[&str]| names.iter().any(|name| same_name(name, title));
        HEADINGS.iter().find(|(_, names)| is_named(names)).map(|&(heading, _)| heading)
    }

    fn key(&self) -> Option<String> {
        Some(self.name().to_owned())
    }

    fn holds_amounts(&self) -> bool {
        matches!(self, Self::Minimum | Self::Maximum)
    }

    fn is_header(header: &Header<Self>) -> bool {
        // A deliverable's sheets have Category and Name too.
        let is_cobie = header.row.cells().any(|(_, cell)| same_name(&cell.text(), "CreatedBy"));
        let has = |headings: &[Self]| headings.iter().any(|it| header.index(it).is_some());
        let has_rows = has(&[Self::Category, Self::Kind]) && has(&[Self::Name, Self::Scope]);
        !is_cobie && (has_rows || has(&[Self::PassMark]))
    }
}

impl Heading {
    fn name(self) -> &'static str {
        HEADINGS[self as usize].1[0]
    }
}

/// Whether a sheet has the columns of requirements.
pub(crate) fn is_in(sheet: &Sheet) -> bool {
    Header::<Heading>::find(sheet).is_some()
}

/// What a `Scope` cell says, if it says either.
fn is_out_of_scope(text: &str) -> Option<bool> {
    let is = |words: &[&str]| words.iter().any(|word| same_name(word, text));
    let out = is(&["out", "out of scope", "no", "n", "false", "exclude", "excluded"]);
    (out || is(&["in", "in scope", "yes", "y", "true", "include", "included"])).then_some(out)
}

/// Reads one sheet of requirements.
struct SheetReader<'a> {
    book: &'a Workbook,
    header: Header<'a, Heading>,
    decimal: Option<DecimalMark>,
    votes: Votes,
}

impl Requirements {
    pub(super) fn read_table(
        name: &str,
        bytes: Vec<u8>,
        decimal: Option<DecimalMark>,
    ) -> Result<Self> {
        let book = read_sheets(name, bytes)?;
        let mut all = Self { findings: book.findings.clone(), ..Self::default() };
        for header in book.sheets().iter().filter_map(Header::find) {
            let mut votes = Votes::default();
            header.vote(&mut votes);
            let reader = SheetReader { book: &book, header, decimal, votes };
            reader.check_header()?;
            for row in reader.rows() {
                reader.read_row(row, &mut all)?;
            }
        }
        if all.rows.is_empty() && all.scope.is_empty() && all.pass_mark.is_none() {
            let message = "There is no requirement in it. It needs a header with at least Category and Name, and a row for each requirement.";
            return Err(Error::new(ErrorKind::WrongContent, message).in_file(name));
        }
        Ok(all)
    }
}

impl<'a> SheetReader<'a> {
    /// Other columns are the client's notes, unless they look like a slip.
    fn check_header(&self) -> Result<()> {
        let Header { row, columns } = &self.header;
        let is_read = |index| columns.iter().any(|&(_, read)| read == index);
        // Many a note's heading is a slip away from these two short words.
        let headings = HEADINGS.iter().map(|&(heading, _)| heading);
        let headings = headings.filter(|it| !matches!(it, Heading::Kind | Heading::Scope));
        let lacking = headings.filter(|it| self.header.index(it).is_none()).map(Heading::name);
        for (index, cell) in row.cells().filter(|&(index, _)| !is_read(index)) {
            let problem = if let Some(heading) = Heading::named(&cell.text()) {
                format!("is a second {} column. Keep one", heading.name())
            } else if let Some(name) = meant(&cell.text(), lacking.clone()) {
                format!("is no known column. Did you mean {name}? Rename it")
            } else {
                continue;
            };
            return Err(self.refuse_at(*row, index, &problem));
        }
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = Row<'a>> {
        let columns = &self.header.columns;
        self.header.rows().filter(|row| columns.iter().any(|&(_, at)| !row.cell(at).is_blank()))
    }

    /// A cell's text, unless it says nothing. `None` and the like may be allowed values.
    fn text(&self, row: Row<'a>, heading: Heading) -> Option<String> {
        let text = trim(&self.header.cell(row, &heading).text()).to_owned();
        (!["", "-", "n/a"].iter().any(|null| null.eq_ignore_ascii_case(&text))).then_some(text)
    }

    fn refuse_at(&self, row: Row, index: u16, problem: &str) -> Error {
        let (place, text) = (self.book.place(row.at_index(index)), row.cell(index).text());
        let shown = if text.is_empty() { "The cell".to_owned() } else { quote(&text) };
        Error::at(ErrorKind::WrongContent, &place, format!("{shown} {problem}."))
    }

    fn index(&self, heading: Heading) -> u16 {
        self.header.index(&heading).unwrap_or_default()
    }

    /// A row is a requirement, an entry of the scope, or only the pass mark.
    fn read_row(&self, row: Row<'a>, all: &mut Requirements) -> Result<()> {
        let refuse = |heading, problem: &str| self.refuse_at(row, self.index(heading), problem);
        let has = |heading| self.text(row, heading).is_some();
        if let Some(mark) = self.pass_mark(row)? {
            if all.pass_mark.replace(mark).is_some_and(|earlier| earlier != mark) {
                return Err(refuse(Heading::PassMark, "is a second pass mark. Keep one"));
            }
            if ![Heading::Name, Heading::Scope].into_iter().any(has) {
                return Ok(());
            }
        }
        let is_out = self.text(row, Heading::Scope).map(|text| is_out_of_scope(&text));
        match (is_out, has(Heading::Name)) {
            (Some(Some(true)), true) => {
                let problem =
                    "stands in a row that requires a value. Give it a row of its own, with no Name";
                return Err(refuse(Heading::Scope, problem));
            }
            (Some(None), false) => {
                return Err(refuse(Heading::Scope, "is no scope. Enter out or in"));
            }
            (Some(Some(_)), false) if !has(Heading::Category) && !has(Heading::Kind) => {
                let problem =
                    "is for no product. Enter a Kind or a Category, or * for every category";
                return Err(refuse(Heading::Scope, problem));
            }
            (Some(Some(is_out)), false) => {
                let (products, place) = (self.products(row)?, Some(self.place(row)));
                all.scope.push(ScopeEntry { products, is_out, place });
            }
            _ => all.rows.push(self.requirement(row, &mut all.findings)?),
        }
        Ok(())
    }

    /// In percent.
    fn pass_mark(&self, row: Row<'a>) -> Result<Option<f64>> {
        let Some(text) = self.text(row, Heading::PassMark) else { return Ok(None) };
        let mark = text.trim_end_matches('%').trim_end().replace(',', ".").parse().ok();
        let problem = "is no pass mark. Enter a percentage above 1 and up to 100, such as 95";
        let refusal = || self.refuse_at(row, self.index(Heading::PassMark), problem);
        mark.filter(|&mark| super::is_pass_mark(mark)).map(Some).ok_or_else(refusal)
    }

    fn products(&self, row: Row<'a>) -> Result<Products> {
        let kind = self.text(row, Heading::Kind).filter(|text| text != "*");
        let kind = kind.map(|text| Kind::find(&text)).transpose().map_err(|unknown| {
            self.refuse_at(row, self.index(Heading::Kind), &unknown.to_string())
        })?;
        Ok(Products::new(self.text(row, Heading::Category).as_deref(), kind))
    }

    /// The cell that says which products a row is for.
    fn place(&self, row: Row<'a>) -> Place {
        let is_by_kind = self.text(row, Heading::Kind).is_some();
        let heading = if is_by_kind { Heading::Kind } else { Heading::Category };
        self.book.place(row.at_index(self.index(heading)))
    }

    fn requirement(&self, row: Row<'a>, findings: &mut Vec<Finding>) -> Result<Requirement> {
        let refuse = |heading, problem: &str| self.refuse_at(row, self.index(heading), problem);
        let text = |heading| self.text(row, heading);
        let name = text(Heading::Name).ok_or_else(|| {
            refuse(Heading::Name, "names nothing. Enter the attribute or column that is required")
        })?;
        let is_column_of = |table: Table| table.column_named(&name).is_some();
        let table = match text(Heading::Sheet) {
            Some(sheet) => Table::named(sheet.trim_end_matches(['s', 'S']))
                .filter(|table| matches!(table, Table::Type | Table::Component))
                .ok_or_else(|| {
                    refuse(Heading::Sheet, "is not a sheet of products. Enter Type or Component")
                })?,
            None if is_column_of(Table::Component) && !is_column_of(Table::Type) => {
                Table::Component
            }
            None => Table::Type,
        };
        let mut unit = text(Heading::Unit);
        let minimum = self.limit(row, Heading::Minimum, &mut unit, findings)?;
        let maximum = self.limit(row, Heading::Maximum, &mut unit, findings)?;
        if minimum.zip(maximum).is_some_and(|(minimum, maximum)| minimum > maximum) {
            return Err(refuse(Heading::Maximum, "is below the minimum. Correct one of the two"));
        }
        let anchored = |pattern: String| {
            TextPattern::new(&pattern, &pattern).map_err(|cause| {
                let problem =
                    format!("is not a regular expression ({cause}). Correct it, as in EI[0-9]+");
                refuse(Heading::Pattern, &problem)
            })
        };
        let allowed = text(Heading::Allowed).unwrap_or_default();
        let separator =
            [';', '|', '\n'].into_iter().find(|&mark| allowed.contains(mark)).unwrap_or(',');
        Ok(Requirement {
            place: self.place(row),
            products: self.products(row)?,
            table,
            name,
            unit,
            minimum,
            maximum,
            allowed: allowed
                .split(separator)
                .map(trim)
                .filter(|v| !v.is_empty())
                .map(str::to_owned)
                .collect(),
            pattern: text(Heading::Pattern).map(anchored).transpose()?,
            identifier: text(Heading::Identifier),
        })
    }

    /// A limit in the row's unit, which the limit itself may supply, as in `20 years`.
    fn limit(
        &self,
        row: Row<'a>,
        heading: Heading,
        unit: &mut Option<String>,

        findings: &mut Vec<Finding>,
    ) -> Result<Option<f64>> {
        let refuse = |problem: &str| self.refuse_at(row, self.index(heading), problem);
        let Some(text) = self.text(row, heading) else { return Ok(None) };
        let written = match self.header.cell(row, &heading) {
            Cell::Number(number) => return Ok(Some(number)),
            _ => Written::parse(&text).ok().filter(Written::is_single),
        };
        let written =
            written.ok_or_else(|| refuse("is not a number. Enter one, or leave the cell empty"))?;
        let (value, guess) = written
            .resolve(Magnitude::Any, self.decimal, || self.votes.convention())
            .map_err(|error| match error {
                ValueError::InDoubt(_) => {
                    refuse(&error.to_string()).with_hint(Hint::ChooseDecimalMark)
                }
                _ => refuse(&format!("{error}. Correct it")),
            })?;
        if guess.is_some() {
            let message = format!("{} was read as {}.", quote(&text), readable(value.likely()));
            let place = self.book.place(row.at_index(self.index(heading)));
            findings.push(DECIMAL_MARK_ASSUMED.at(place, message).with_value(&text));
        }
        let Some(own) = written.unit else { return Ok(Some(value.likely())) };
        let required = unit.get_or_insert_with(|| own.to_owned());
        let conversion = super::units::conversion(own, required)
            .ok_or_else(|| refuse(&format!("is not in {required}. Enter the number alone")))?;
        Ok(Some(conversion.apply(value.likely())))
    }
}
