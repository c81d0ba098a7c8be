//! Scales of condition grades, and how much life each grade leaves. `docs/owner.md` has their sources.

use super::columns::{ScaleColumn, in_brackets};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::tables::catalogue::rows::as_written;
use crate::tables::header::{Header, votes_of};
use crate::text::{fold, name_key, quote, trim};
use crate::value::unit::{Dimension, Unit};
use crate::value::{DecimalMark, Value, Written};
use crate::workbook::reader::rules::{UNKNOWN_UNIT, VALUE_OUT_OF_RANGE};
use crate::workbook::reader::{Field, Read, Reader};
use crate::workbook::{Cell, Row, Workbook};

/// In years. More is probably the year in which the life ends.
const MOST_LIFE_LEFT: f64 = 500.0;

/// What a survey finds to be left of a life.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LifeLeft {
    /// Of the expected life.
    Percent(Value),
    Years(Value),
}

impl LifeLeft {
    /// Reads a percentage or a time. A bare number is in years only if `years_by_default`.
    pub(crate) fn read(
        reader: &mut Reader,
        mut field: Field,
        years_by_default: bool,
    ) -> Read<Self> {
        let text = field.cell.text();
        let typed = Written::parse(&text).ok().and_then(|written| written.unit);
        let unit = typed.or(field.unit.as_ref().map(|unit| &*unit.0));
        let is_share = unit.is_some_and(|unit| Unit::size_of(unit, Dimension::Ratio).is_some());
        if is_share || matches!(field.cell, Cell::Percent(_)) {
            field.unit.take_if(|_| matches!(field.cell, Cell::Percent(_)));
            let Some(share) = reader.measured(&field, Dimension::Ratio, 1.0)? else {
                return Ok(None);
            };
            if share.upper() > 1.0 + 1e-9 {
                return Err(reader.refuse(
                    &VALUE_OUT_OF_RANGE,
                    field.at,
                    "is over 100 % of the life",
                ));
            }
            return Ok(Some(Self::Percent(as_written(&share.scaled(100.0)))));
        }
        let Some(years) = reader.measured(&field, Dimension::Time, 1.0)? else { return Ok(None) };
        if field.is_bare_number() && !years_by_default && years.upper() > 0.0 {
            return Err(reader.refuse(&UNKNOWN_UNIT, field.at, "could be in percent or in years"));
        }
        if years.upper() > MOST_LIFE_LEFT {
            let is = "is no number of years that can be left";
            let remedy = "Give the years that are left, not the year in which the life ends.";
            return Err(reader.refuse_with(&VALUE_OUT_OF_RANGE, field.at, is, remedy));
        }
        Ok(Some(Self::Years(as_written(&years))))
    }

    /// The amount, and its unit as a workbook spells it.
    pub(crate) fn amount(&self) -> (&Value, &'static str) {
        match self {
            Self::Percent(value) => (value, "percent"),
            Self::Years(value) => (value, "year"),
        }
    }
}

/// A cell of a column whose header may give its unit, as in `RUL (months)`.
pub(super) fn with_header_unit<'a>(row: Row<'a>, header: Row<'a>, index: u16) -> Field<'a> {
    let mut field = Field::at_index(row, index);
    if let Cell::Text(title) = header.cell(index) {
        let is_unit = |unit: &&str| {
            [Dimension::Time, Dimension::Ratio].iter().any(|&of| Unit::size_of(unit, of).is_some())
        };
        field.unit =
            in_brackets(title).filter(is_unit).map(|it| (it.into(), header.at_index(index)));
    }
    field
}

/// The parts of a grade such as `3 - Fair` or `Grade c`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Parts {
    /// A whole number or a single letter.
    code: Option<String>,
    words: String,
}

impl Parts {
    /// `None` for what lies between grades, such as `2-3`, `2.5` or `B+`.
    fn of(text: &str) -> Option<Self> {
        let text = fold(text);
        if text.contains('+') || text.starts_with('-') || text.ends_with('-') {
            return None;
        }
        let text = text.strip_suffix(".0").or(text.strip_suffix(",0")).unwrap_or(&text);
        let mut parts = Self::default();
        for token in text.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()) {
            let code = match (token, token.parse::<u32>()) {
                ("grade" | "condition", _) => continue,
                (_, Ok(number)) => number.to_string(),
                _ if token.len() == 1 && token != "v" => token.to_owned(),
                _ => {
                    parts.words += if token == "v" { "very" } else { token };
                    continue;
                }
            };
            if parts.code.replace(code).is_some() {
                return None;
            }
        }
        Some(parts)
    }

    fn has_number(&self) -> bool {
        self.code.as_ref().is_some_and(|code| code.starts_with(|c: char| c.is_ascii_digit()))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Grade {
    /// As a drop-down shows it.
    pub label: String,
    pub meaning: String,
    pub left: LifeLeft,
    parts: Parts,
}

impl Grade {
    fn new(label: String, meaning: &str, left: LifeLeft) -> Self {
        let mut parts = Parts::of(&label).unwrap_or_default();
        if parts.words.is_empty() {
            parts.words = name_key(meaning);
        }
        Self { label, meaning: meaning.to_owned(), left, parts }
    }

    fn built_in(code: impl ToString, word: &str, meaning: &str, percent: [f64; 3]) -> Self {
        let label = [&*code.to_string(), word]
            .into_iter()
            .filter(|it| !it.is_empty())
            .collect::<Vec<_>>()
            .join(" - ");
        let [lower, mode, upper] = percent;
        let share = as_written(&Value::Bounded { lower, mode, upper });
        Self::new(label, meaning, LifeLeft::Percent(share))
    }
}

/// Grades, the best first.
#[derive(Clone, Debug)]
pub(crate) struct Scale(pub Vec<Grade>);

#[rustfmt::skip]
const WORDS: [(&str, &str, [f64; 3]); 5] = [
    ("Very good", "As new. It needs only planned maintenance.", [80.0, 95.0, 100.0]),
    ("Good", "Slight wear, and no defect that matters.", [60.0, 75.0, 80.0]),
    ("Fair", "Plain wear. It works, with some repairs.", [40.0, 50.0, 60.0]),
    ("Poor", "Serious defects, or frequent repairs.", [20.0, 30.0, 40.0]),
    ("Very poor", "Failed, or about to.", [0.0, 5.0, 20.0]),
];

#[rustfmt::skip]
const LETTERS: [(&str, &str, &str, [f64; 3]); 4] = [
    ("A", "Good", "It works as it should.", [75.0, 90.0, 100.0]),
    ("B", "Satisfactory", "It works, and shows some wear.", [30.0, 55.0, 75.0]),
    ("C", "Poor", "It has major defects, or does not work as it should.", [5.0, 15.0, 30.0]),
    ("D", "Bad", "Its life is over, or it is about to fail.", [0.0; 3]),
];

impl Scale {
    /// The scale that needs no name.
    pub(crate) fn words() -> Self {
        Self(WORDS.map(|(word, meaning, left)| Grade::built_in("", word, meaning, left)).into())
    }

    fn letters() -> Self {
        Self(
            LETTERS
                .map(|(code, word, meaning, left)| Grade::built_in(code, word, meaning, left))
                .into(),
        )
    }

    pub(crate) fn built_in(name: &str) -> Option<Self> {
        let numbered = |codes: [u8; 5]| {
            let grades = codes.into_iter().zip(WORDS);
            grades
                .map(|(code, (word, meaning, left))| Grade::built_in(code, word, meaning, left))
                .collect()
        };
        let halving = |(grade, word): (i32, &str)| {
            let upper = 100.0 * 0.5_f64.powi(grade - 1);
            let lower = if grade == 6 { 0.0 } else { upper / 2.0 };
            Grade::built_in(grade, word, "", [lower, lower.midpoint(upper), upper])
        };
        let tenths = |grade: u8| {
            Grade::built_in(
                grade,
                "",
                "",
                [-10.0, -5.0, 0.0].map(|less| f64::from(grade) * 10.0 + less),
            )
        };
        Some(Self(match &*name_key(name).replace("to", "") {
            "15" => numbered([1, 2, 3, 4, 5]),
            "51" => numbered([5, 4, 3, 2, 1]),
            "16" => (1..)
                .zip(["Excellent", "Good", "Fair", "Poor", "Bad", "Very bad"])
                .map(halving)
                .collect(),
            "101" => (1..=10).rev().map(tenths).collect(),
            "ad" => Self::letters().0,
            _ => return None,
        }))
    }

    /// The scale on a file's first sheet that has one. A fault in it would change every survey,
    /// so it is refused.
    pub(super) fn in_book(book: &Workbook, decimal: Option<DecimalMark>) -> Result<Option<Self>> {
        let Some(header) = book.sheets().iter().find_map(Header::<ScaleColumn>::find) else {
            return Ok(None);
        };
        let refuse = |row: Row, column: ScaleColumn, message: &str| {
            let place = header.place(book, row.number, header.index(&column));
            Error::at(ErrorKind::WrongContent, &place, message)
        };
        let mut reader = Reader::new(book, decimal, votes_of::<ScaleColumn>);
        let (mut grades, index) = (Vec::<Grade>::new(), header.index(&ScaleColumn::LifeLeft));
        for row in header.rows() {
            let label = trim(&header.cell(row, &ScaleColumn::Grade).text()).to_owned();
            let field = with_header_unit(row, header.row, index.unwrap_or_default());
            if label.is_empty() && !field.is_given() {
                continue;
            }
            let Ok(Some(left)) = LifeLeft::read(&mut reader, field, false) else {
                let cause =
                    reader.findings.pop().map_or("The cell is empty.".into(), |it| it.message);
                let message =
                    format!("{cause} Give a share such as 50 %, or a time such as 5 years.");
                return Err(refuse(row, ScaleColumn::LifeLeft, &message));
            };
            if label.is_empty() || grades.iter().any(|grade| fold(&grade.label) == fold(&label)) {
                let message =
                    format!("{} is no new grade. Give each grade one row.", quote(&label));
                return Err(refuse(row, ScaleColumn::Grade, &message));
            }
            let meaning = header.cell(row, &ScaleColumn::Meaning).text();
            grades.push(Grade::new(label, trim(&meaning), left));
        }
        Ok((!grades.is_empty()).then_some(Self(grades)))
    }

    fn by_code(&self, parts: &Parts) -> Option<&Grade> {
        self.0.iter().find(|grade| parts.code.is_some() && grade.parts.code == parts.code)
    }

    fn by_words(&self, parts: &Parts) -> Option<&Grade> {
        self.0.iter().find(|grade| !parts.words.is_empty() && grade.parts.words == parts.words)
    }

    /// Whether some of its grades are those of the other.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let is_shared = |grade: &Grade| match grade.parts.code {
            Some(_) => other.by_code(&grade.parts).is_some(),
            None => other.0.iter().any(|it| it.parts == grade.parts),
        };
        self.0.iter().any(is_shared)
    }
}

/// Why a text is no grade.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NoGrade {
    /// It is a number, and no scale says which number is best.
    NeedsScale,
    /// Reads after the quoted text.
    Unknown(String),
}

/// The scales that a survey's grades are looked up in: its own, the run's, then letters and words.
pub(crate) struct Grader {
    given: Vec<Scale>,
    letters: Option<Scale>,
    words: Option<Scale>,
}

impl Grader {
    pub(crate) fn new<'s>(given: impl IntoIterator<Item = &'s Scale>) -> Self {
        let given: Vec<Scale> = given.into_iter().cloned().collect();
        // A scale of the user's with a "Good" of its own is not filled up with our "Fair".
        let is_free = |scale: &Scale| !given.iter().any(|own| own.overlaps(scale));
        let [letters, words] =
            [Scale::letters(), Scale::words()].map(|it| Some(it).filter(is_free));
        Self { given, letters, words }
    }

    pub(crate) fn life_left(&self, text: &str) -> std::result::Result<LifeLeft, NoGrade> {
        let mut grades = self.given.iter().flat_map(|scale| &scale.0);
        if let Some(grade) = grades.clone().find(|grade| fold(&grade.label) == fold(text)) {
            return Ok(grade.left.clone());
        }
        let parts = Parts::of(text).ok_or_else(|| self.unknown())?;
        let mut scales = self.given.iter().chain(&self.letters);
        if let Some(grade) = scales.find_map(|scale| scale.by_code(&parts)) {
            return Self::unless_contradicted(grade, &parts);
        }
        let has_numbers = grades.any(|grade| grade.parts.has_number());
        let is_off_scale = parts.code.is_some() && (has_numbers || !parts.has_number());
        let by_words = self.given.iter().chain(&self.words).find_map(|it| it.by_words(&parts));
        match by_words.filter(|_| !is_off_scale) {
            Some(grade) => Ok(grade.left.clone()),
            None if parts.has_number() && !has_numbers => Err(NoGrade::NeedsScale),
            None => Err(self.unknown()),
        }
    }

    /// `5 - Very good` shows that a scale on which 5 is worst is not the survey's.
    fn unless_contradicted(grade: &Grade, parts: &Parts) -> std::result::Result<LifeLeft, NoGrade> {
        let above_half = |grade: &Grade| match &grade.left {
            LifeLeft::Percent(share) => share.likely() - 50.0,
            LifeLeft::Years(_) => 0.0,
        };
        let of_word = Scale::words().by_words(parts).map_or(0.0, above_half);
        if parts.words != grade.parts.words && of_word * above_half(grade) < 0.0 {
            return Err(NoGrade::Unknown(format!(
                "contradicts the scale, which has {}",
                quote(&grade.label)
            )));
        }
        Ok(grade.left.clone())
    }

    fn unknown(&self) -> NoGrade {
        let labels = |scale: &Scale| {
            scale.0.iter().take(12).map(|grade| &*grade.label).collect::<Vec<_>>().join(", ")
        };
        NoGrade::Unknown(match self.given.first() {
            Some(scale) => format!("is none of the grades {}", labels(scale)),
            None => format!(
                "is none of the grades {}, nor a letter from A to D",
                labels(&Scale::words())
            ),
        })
    }
}
