//! Reading one cell as a life, factor, utilization, quantity or impact.

mod amounts;
mod currency;
mod doubts;
mod field;
mod impacts;
pub(crate) mod rules;

use std::sync::OnceLock;

pub(crate) use amounts::workbook_votes;
pub(crate) use field::Field;

use crate::diagnostics::finding::{Finding, Rule};
use crate::diagnostics::limits::MAX_VALUE;
use crate::text::{count_of, quote};
use crate::value::currency::Currency;
use crate::value::prefix::{CaseDoubt, case_doubt, same_spelling};
use crate::value::unit::{self, Dimension, ImpactUnit, Kind, Unit};
use crate::value::{DecimalMark, Guess, Magnitude, Value, ValueError, Votes, Written};
use crate::workbook::{At, Cell, Workbook};
pub(crate) use impacts::{Cycle, Impact};
use rules::*;

/// A cell could not be used, and a finding says why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unreadable(pub At);

/// A value, `None` if it is not given, or the cell that could not be used.
pub(crate) type Read<T> = Result<Option<T>, Unreadable>;

/// What reading a workbook has shown of its decimal marks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DecimalHabits {
    chosen: Option<DecimalMark>,
    saw_commas: bool,
}

impl DecimalHabits {
    /// The mark in which bounded and table results suit the workbook, which has these `votes`.
    pub(crate) fn writing_mark(self, votes: &Votes) -> DecimalMark {
        let shown = if self.saw_commas { DecimalMark::Comma } else { DecimalMark::Point };
        self.chosen.or_else(|| votes.convention()).unwrap_or(shown)
    }
}

/// Reads the values of one file, by its own convention, and collects the findings.
#[derive(Debug)]
pub(crate) struct Reader<'a> {
    book: &'a Workbook,
    chosen: Option<DecimalMark>,
    vote: fn(&Workbook) -> Votes,
    convention: OnceLock<Option<DecimalMark>>,
    facility_currency: OnceLock<Option<Currency>>,
    saw_decimal_commas: bool,
    /// For each reason: the first cell, its reading, and how many cells there were.
    guesses: Vec<(Guess, At, String, usize)>,
    pub findings: Vec<Finding>,
}

impl<'a> Reader<'a> {
    /// `vote` is asked for the file's convention, once and only if it is needed.
    pub(crate) fn new(
        book: &'a Workbook,
        chosen: Option<DecimalMark>,
        vote: fn(&Workbook) -> Votes,
    ) -> Self {
        let (convention, guesses, findings) = (OnceLock::new(), Vec::new(), Vec::new());
        Self {
            book,
            chosen,
            vote,
            convention,
            facility_currency: OnceLock::new(),
            saw_decimal_commas: false,
            guesses,
            findings,
        }
    }

    /// A reader of the same file and convention, with no findings yet.
    pub(crate) fn fork(&self) -> Self {
        Self { convention: self.convention.clone(), ..Self::new(self.book, self.chosen, self.vote) }
    }

    fn convention(&self) -> Option<DecimalMark> {
        *self.convention.get_or_init(|| (self.vote)(self.book).convention())
    }

    pub(crate) fn habits(&self) -> DecimalHabits {
        DecimalHabits { chosen: self.chosen, saw_commas: self.saw_decimal_commas }
    }

    /// Reports that a cell's text, quoted, `is` unusable.
    pub(crate) fn refuse(&mut self, rule: &Rule, at: At, is: impl std::fmt::Display) -> Unreadable {
        let text = self.book.cell_at(at).text();
        let message = format!("{} {is}.", quote(&text));
        self.findings.push(rule.at(self.book.place(at), message).with_value(&text));
        Unreadable(at)
    }

    /// The same, with a remedy for this case.
    pub(crate) fn refuse_with(
        &mut self,
        rule: &Rule,
        at: At,
        is: impl std::fmt::Display,
        remedy: &'static str,
    ) -> Unreadable {
        let unreadable = self.refuse(rule, at, is);
        let finding = self.findings.pop().map(|finding| finding.with_remedy(remedy));
        self.findings.extend(finding);
        unreadable
    }

    /// Gives one warning for each reason by which a doubtful mark was settled.
    pub(crate) fn report_guesses(&mut self) {
        for (guess, at, reading, count) in std::mem::take(&mut self.guesses) {
            let reason = match guess {
                Guess::Convention(mark) => {
                    format!("this file's other numbers have a decimal {mark}")
                }
                Guess::Standard => {
                    "the marks in ISO 15686-4's bounded values are decimal ones".into()
                }
                Guess::Order => "no other reading has the numbers in order".into(),
                Guess::Point => "COBie's decimal mark is the point".into(),
            };
            let others = match count - 1 {
                0 => String::new(),
                others => format!("; likewise {}", count_of(others, "more cell")),
            };
            self.refuse(
                &DECIMAL_MARK_ASSUMED,
                at,
                format!("was read as {reading}, since {reason}{others}"),
            );
        }
    }

    fn written<'f>(&mut self, field: &Field<'f>) -> Read<Written<'f>> {
        let is = match field.cell {
            _ if !field.is_given() => return Ok(None),
            Cell::Number(n) | Cell::Percent(n) => return Ok(Some(Written::from_number(n))),
            Cell::Text(text) => match Written::parse(text) {
                Ok(written) => return Ok(Some(written)),
                Err(error) => error.to_string(),
            },
            Cell::Empty => {
                let finding = UNREADABLE_VALUE
                    .at(self.book.place(field.at), "The cell has a formula, but no saved result.")
                    .with_remedy("Open the workbook in Excel and save it.");
                self.findings.push(finding);
                return Err(Unreadable(field.at));
            }
            Cell::Date(_) => "is a date; Excel turns a range such as 10-15 into one".into(),
            Cell::Bool(_) => "is not a number".into(),
            Cell::Error(_) => "is a formula's error".into(),
        };
        Err(self.refuse(&UNREADABLE_VALUE, field.at, is))
    }

    fn resolve(
        &mut self,
        field: &Field,
        written: &Written,
        size: Magnitude,
    ) -> Result<Value, Unreadable> {
        let resolved = written.resolve(size, field.our_mark.or(self.chosen), || self.convention());
        let (value, guess) = resolved.map_err(|error| match error {
            ValueError::InDoubt(_) => self.refuse(&AMBIGUOUS_NUMBER, field.at, error),
            _ => self.refuse(&UNREADABLE_VALUE, field.at, error),
        })?;
        if value.lower().abs().max(value.upper().abs()) > MAX_VALUE {
            return Err(self.refuse(&VALUE_OUT_OF_RANGE, field.at, "is past the limit of 10¹⁸"));
        }
        self.saw_decimal_commas |= field.our_mark.is_none()
            && written.may_have_decimal_commas()
            && written.with_decimal_marks(size).as_ref() == Ok(&value);
        if let Some(guess) = guess {
            match self.guesses.iter_mut().find(|earlier| earlier.0 == guess) {
                Some(earlier) => earlier.3 += 1,
                None => self.guesses.push((guess, field.at, value.to_text(DecimalMark::Point), 1)),
            }
        }
        Ok(value)
    }

    /// Refuses a unit whose case leaves its prefix open, and warns of one that may have lost it.
    pub(crate) fn check_case(&mut self, unit: Option<(&str, At)>) -> Result<(), Unreadable> {
        let Some((text, at)) = unit else { return Ok(()) };
        let (rule, is) = match case_doubt(text) {
            None => return Ok(()),
            Some(CaseDoubt::Open(meanings)) => (&UNKNOWN_UNIT, format!("could mean {meanings}")),
            Some(CaseDoubt::Assumed(meaning)) => {
                (&VALUE_ASSUMED, format!("is all in one case, and was read as {meaning}"))
            }
        };
        let remedy =
            "Write the unit in its proper case, as in mg CO2e or Mg CO2e, or use kg or m3.";
        let unreadable = self.refuse_with(rule, at, is, remedy);
        if rule.name == UNKNOWN_UNIT.name { Err(unreadable) } else { Ok(()) }
    }

    /// A value in the dimension's base unit; without a unit it is in `size` of them.
    pub(crate) fn measured(
        &mut self,
        field: &Field,
        dimension: Dimension,
        size: f64,
    ) -> Read<Value> {
        let Some(written) = self.written(field)? else { return Ok(None) };
        if dimension != Dimension::Time {
            self.check_case(field.unit_of(&written))?;
        }
        let size = match field.unit_of(&written) {
            None => size,
            Some((unit, at)) => Unit::size_of(unit, dimension).ok_or_else(|| {
                let of = format!("{dimension:?}").to_lowercase();
                let is = format!("does not give a unit of {of}");
                self.refuse_with(&UNKNOWN_UNIT, at, is, dimension.remedy())
            })?,
        };
        let years = dimension == Dimension::Time && size == 1.0;
        let magnitude = if years { Magnitude::Small } else { Magnitude::Any };
        let value = self.resolve(field, &written, magnitude)?.scaled(size);
        if value.lower() < 0.0 {
            return Err(self.refuse(&VALUE_OUT_OF_RANGE, field.at, "is below zero"));
        }
        Ok(Some(value))
    }

    /// Like [`Self::measured`], where zero stands for "not given".
    pub(crate) fn positive(
        &mut self,
        field: &Field,
        dimension: Dimension,
        size: f64,
    ) -> Read<Value> {
        if matches!(field.cell, Cell::Number(0.0) | Cell::Text("0")) {
            return Ok(None);
        }
        match self.measured(field, dimension, size)?.filter(|value| value.upper() > 0.0) {
            Some(value) => self.above_zero(field, value).map(Some),
            None => Ok(None),
        }
    }

    fn above_zero(&mut self, field: &Field, value: Value) -> Result<Value, Unreadable> {
        if value.lower() > 1.0 / MAX_VALUE {
            Ok(value)
        } else {
            Err(self.refuse(&VALUE_OUT_OF_RANGE, field.at, "must be above zero"))
        }
    }

    /// A life in years.
    pub(crate) fn life(&mut self, field: &Field) -> Read<Value> {
        self.positive(field, Dimension::Time, 1.0)
    }

    /// One of a cycle's times, in years; 0 if it is not given.
    pub(crate) fn time(&mut self, field: &Field) -> Result<f64, Unreadable> {
        match self.measured(field, Dimension::Time, 1.0)? {
            None => Ok(0.0),
            Some(value) if value.upper() < 1.0 / MAX_VALUE => Ok(0.0),
            Some(value) if value.is_certain() => Ok(value.likely()),
            Some(_) => Err(self.refuse(&UNREADABLE_VALUE, field.at, "must be a single time")),
        }
    }

    /// A ratio, and whether its cell or unit said what it is a ratio of.
    fn ratio(&mut self, field: &Field, magnitude: Magnitude) -> Read<(Value, bool)> {
        let Some(written) = self.written(field)? else { return Ok(None) };
        let size = match field.unit_of(&written) {
            _ if matches!(field.cell, Cell::Percent(_)) => Some(1.0),
            None => None,
            Some((unit, at)) => Some(Unit::size_of(unit, Dimension::Ratio).ok_or_else(|| {
                self.refuse(&UNKNOWN_UNIT, at, "gives a unit other than percent or ratio")
            })?),
        };
        let value = self.resolve(field, &written, magnitude)?.scaled(size.unwrap_or(1.0));
        Ok(Some((self.above_zero(field, value)?, size.is_some())))
    }

    pub(crate) fn factor(&mut self, field: &Field) -> Read<Value> {
        Ok(self.ratio(field, Magnitude::Factor)?.map(|(value, _)| value))
    }

    /// A share of the time, from above 0 to 1.
    pub(crate) fn utilization(&mut self, field: &Field) -> Read<Value> {
        let Some((value, has_unit)) = self.ratio(field, Magnitude::Small)? else { return Ok(None) };
        let value = if !has_unit && value.upper() > 1.0 { value.scaled(0.01) } else { value };
        if value.upper() > 1.0 + 1e-12 {
            return Err(self.refuse(&VALUE_OUT_OF_RANGE, field.at, "is a utilization over 100 %"));
        }
        Ok(Some(value))
    }

    /// An impact in base units, and the rest of what its unit says.
    pub(crate) fn impact(&mut self, field: &Field, is_cost: bool) -> Read<(Value, ImpactUnit)> {
        let Some(written) = self.written(field)? else { return Ok(None) };
        self.check_case(field.unit_of(&written))?;
        let named = |text: &str| ImpactUnit::named(text, is_cost);
        let beside = field.unit_of(&Written::from_number(0.0));
        let mut unit = match beside {
            None => ImpactUnit::NONE,
            Some((text, at)) => named(text).ok_or_else(|| {
                self.refuse(
                    &UNKNOWN_UNIT,
                    at,
                    "is per something other than area, volume, length, mass or time",
                )
            })?,
        };
        if let Some(text) =
            written.unit.filter(|text| !beside.is_some_and(|b| same_spelling(b.0, text)))
        {
            let Some(typed) = named(text).filter(|_| unit::is_known(text)) else {
                return Err(self.refuse(
                    &UNKNOWN_UNIT,
                    field.at,
                    "ends in something that is no unit",
                ));
            };
            unit = typed.or_per(&unit);
        }
        let money = is_cost || matches!(unit.kind, Some(Kind::Money(_)));
        if money
            && matches!(unit.kind, None | Some(Kind::Money(None)))
            && let Some(currency) = self.formatted_currency(field)
        {
            unit.kind = Some(Kind::Money(Some(currency)));
        }
        let value =
            self.resolve(field, &written, if money { Magnitude::Money } else { Magnitude::Any })?;
        Ok(Some((value.scaled(unit.size / unit.divisor), unit)))
    }
}
