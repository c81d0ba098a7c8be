//! Reading a condition survey.

use std::borrow::Cow;
use std::sync::Arc;

use foldhash::HashMap;

use super::assets::{DateOfAll, SheetReader, Target, When};
use super::columns::Column;
use super::grades::{Grader, LifeLeft, NoGrade, Scale, with_header_unit};
use super::overrides::read_priority;
use super::rows::{LineId, OwnerRows};
use super::rules::{ROW_NOT_USED, UNKNOWN_GRADE};
use super::{OwnerTable, sheets};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Place;
use crate::diagnostics::hint::Hint;
use crate::tables::catalogue::columns::HELP_SHEET;
use crate::tables::header::{Header, TableColumn};
use crate::text::{count_of, quote, same_name, shorten, trim};
use crate::value::DecimalMark;
use crate::workbook::reader::Field;
use crate::workbook::reader::rules::DATE_ASSUMED;
use crate::workbook::{Row, Workbook};

/// The label, on the help sheet of a survey that we wrote, of the day on which we did.
pub(crate) const PREPARED_ON: &str = "Prepared on";

#[derive(Debug)]
pub(crate) struct SurveyRow {
    pub line: LineId,
    pub target: Target,
    pub when: When,
    /// As it was typed.
    pub grade: Option<Arc<str>>,
    pub left: Option<LifeLeft>,
    pub priority: Option<u8>,
    /// The cell that says what was found.
    pub place: Place,
    pub source: Arc<str>,
}

pub(super) fn read(
    book: &Workbook,
    scale: Option<&Scale>,
    decimal: Option<DecimalMark>,
    rows: &mut OwnerRows,
) -> Result<()> {
    let own_scale = Scale::in_book(book, decimal)?;
    let mut grades =
        Grades { grader: Grader::new(own_scale.iter().chain(scale)), known: HashMap::default() };
    for header in
        sheets::holding(book, OwnerTable::Survey).into_iter().filter_map(Header::<Column>::find)
    {
        let date_column = header.survey_date();
        let mut sheet = SheetReader::new(book, header, date_column, decimal, rows);
        sheet.refuse_bare_numbers(&mut grades)?;
        sheet.warn_of_second_columns();
        let mut undated = sheet.date_of_all();
        sheet.data_rows().for_each(|row| sheet.survey(row, &mut grades, &mut undated));
        sheet.warn_if_date_is_assumed(undated);
        sheet.warn_of_ungraded_visits();
        sheet.finish();
    }
    Ok(())
}

type Graded = std::result::Result<(Arc<str>, LifeLeft), NoGrade>;

/// A survey has few distinct grades, and each is looked up once.
struct Grades<'a> {
    grader: Grader,
    known: HashMap<Cow<'a, str>, Graded>,
}

impl<'a> Grades<'a> {
    fn of(&mut self, field: &Field<'a>) -> Graded {
        let look_up =
            |text: &Cow<str>| Ok((shorten(trim(text), 80).into(), self.grader.life_left(text)?));
        self.known.entry(field.cell.text()).or_insert_with_key(look_up).clone()
    }
}

impl<'a> SheetReader<'_, 'a> {
    fn survey(&mut self, row: Row<'a>, grades: &mut Grades<'a>, of_all: &mut Option<DateOfAll>) {
        let [condition, remaining, priority] =
            [Column::Condition, Column::RemainingLife, Column::Priority]
                .map(|it| self.field(row, it));
        let cells = [
            (&remaining, Column::RemainingLife),
            (&condition, Column::Condition),
            (&priority, Column::Priority),
        ];
        let Some(place) = cells
            .iter()
            .find_map(|(field, column)| Some(self.place(row, field.as_ref()?.at.column, *column)))
        else {
            self.rows.file().blank += 1;
            return;
        };
        self.rows.file().rows += 1;
        let Some(target) = self.target(row) else { return };
        let (mut grade, mut left) = (None, None);
        if let Some(index) = remaining.and_then(|field| field.at.column) {
            let field = with_header_unit(row, self.header.row, index);
            let Ok(read) = LifeLeft::read(&mut self.reader, field, true) else { return };
            (grade, left) = (condition.map(|it| shorten(trim(&it.cell.text()), 80).into()), read);
        } else if let Some(field) = condition {
            match grades.of(&field) {
                Ok(graded) => (grade, left) = (Some(graded.0), Some(graded.1)),
                Err(cause) => return self.refuse_grade(&field, cause),
            }
        }
        let priority = priority.and_then(|field| read_priority(&mut self.reader, &field).ok());
        if left.is_none() && priority.is_none() {
            return;
        }
        let Some(when) = self.when(row, of_all.as_mut()) else { return };
        let (facility, source) = (self.named(row, Column::Facility), self.source(row, "survey"));
        let line = self.rows.add_line(facility);
        self.rows.surveys.push(SurveyRow {
            line,
            target,
            when,
            grade,
            left,
            priority,
            place,
            source,
        });
    }

    fn refuse_grade(&mut self, field: &Field, cause: NoGrade) {
        match cause {
            NoGrade::Unknown(is) => _ = self.reader.refuse(&UNKNOWN_GRADE, field.at, is),
            NoGrade::NeedsScale => {
                self.reader.refuse(&UNKNOWN_GRADE, field.at, NEEDS_SCALE);
                let finding = self.reader.findings.pop().map(|it| it.with_hint(Hint::ChooseGrades));
                self.reader.findings.extend(finding);
            }
        }
    }

    /// A plan without most of a survey would mislead, so that is no mere finding.
    fn refuse_bare_numbers(&self, grades: &mut Grades<'a>) -> Result<()> {
        let graded =
            self.data_rows().filter(|&row| self.field(row, Column::RemainingLife).is_none());
        let (mut first, mut numbers, mut others) = (None, 0, 0);
        for field in graded.filter_map(|row| self.field(row, Column::Condition)) {
            if matches!(grades.of(&field), Err(NoGrade::NeedsScale)) {
                numbers += 1;
                first.get_or_insert(field);
            } else {
                others += 1;
            }
        }
        let Some(first) = first.filter(|_| numbers > others) else { return Ok(()) };
        let message = format!("{} {NEEDS_SCALE}.", quote(&first.cell.text()));
        Err(Error::at(ErrorKind::InvalidOption, &self.book.place(first.at), message)
            .with_hint(Hint::ChooseGrades))
    }

    /// A row with a date and no grade may be of a component that the surveyor did not find.
    fn warn_of_ungraded_visits(&mut self) {
        let Some(index) = self.date_column else { return };
        let is_ungraded = |row: &Row<'a>| {
            [Column::Condition, Column::RemainingLife, Column::Priority]
                .iter()
                .all(|&it| self.field(*row, it).is_none())
        };
        let rows: Vec<Row> = self
            .data_rows()
            .filter(|row| !row.cell(index).is_placeholder())
            .filter(is_ungraded)
            .collect();
        if let Some(&first) = rows.first() {
            let message = format!(
                "A date without a grade changes nothing; that is so in {}.",
                count_of(rows.len(), "row")
            );
            let finding = ROW_NOT_USED.at(self.place(first, Some(index), Column::Date), message);
            self.rows.findings.push(
                finding.with_remedy("If a component is gone, give it Exclude in an override."),
            );
        }
    }

    /// Other columns are the surveyor's own business, but a second grade or date may be the one meant.
    fn warn_of_second_columns(&mut self) {
        for (index, cell) in self.header.row.cells() {
            let title = cell.text();
            let matters = |column: &Column| {
                matches!(column, Column::Condition | Column::RemainingLife | Column::SurveyDate)
            };
            let first = Column::named(&title).filter(matters).and_then(|it| self.header.index(&it));
            if let Some(first) = first.filter(|&first| first != index) {
                let message = format!(
                    "{} means the same as {}, so it is not used.",
                    quote(&title),
                    quote(&self.header.row.cell(first).text())
                );
                let finding = ROW_NOT_USED
                    .at(self.header.place(self.book, self.header.row.number, Some(index)), message);
                self.rows
                    .findings
                    .push(finding.with_remedy("Rename the one that you do not mean."));
            }
        }
    }

    /// A date above the header, beside a label such as `Survey date`; else the day on which we wrote the sheet.
    fn date_of_all(&self) -> Option<DateOfAll> {
        let is_date =
            |label: &str| matches!(Column::named(label), Some(Column::Date | Column::SurveyDate));
        let titles =
            self.header.row.sheet.all_rows().take_while(|row| row.number < self.header.row.number);
        let stated = titles.filter_map(|row| self.labelled_date(row, is_date)).next();
        let help = self.book.sheets().iter().filter(|sheet| same_name(&sheet.name, HELP_SHEET));
        let prepared = || {
            let mut rows = help.flat_map(|sheet| sheet.all_rows());
            rows.find_map(|row| self.labelled_date(row, |label| same_name(label, PREPARED_ON)))
        };
        let is_assumed = stated.is_none();
        stated.or_else(prepared).map(|when| DateOfAll { when, is_assumed, uses: 0 })
    }

    /// The date after a label, in the same cell or in the next.
    fn labelled_date(&self, row: Row<'a>, is_label: impl Fn(&str) -> bool) -> Option<When> {
        let next_cells = row.cells().skip(1).map(Some).chain([None]);
        row.cells().zip(next_cells).find_map(|((index, cell), next)| {
            let text = cell.text();
            let (label, rest) = text.split_once(':').unwrap_or((&text, ""));
            let own =
                Some((index, crate::workbook::Cell::Text(rest))).filter(|_| !trim(rest).is_empty());
            let (index, date) = own.or(next).filter(|_| is_label(label))?;
            Some(When {
                day: self.order.day(date).ok()?,
                place: self.place(row, Some(index), Column::Date),
            })
        })
    }

    fn warn_if_date_is_assumed(&mut self, of_all: Option<DateOfAll>) {
        if let Some(DateOfAll { when, uses: uses @ 1.., is_assumed: true }) = of_all {
            let place = self.place(self.header.row, self.date_column, Column::Date);
            let rows = count_of(uses, "row");
            let message = format!(
                "For {rows} without a date, {} is assumed, the day on which the sheet was made.",
                when.day
            );
            self.rows.findings.push(
                DATE_ASSUMED.at(place, message).with_remedy("Fill in the day of the survey."),
            );
        }
    }
}

const NEEDS_SCALE: &str =
    "is a number, and 5 is the best grade in some countries and the worst in others";
