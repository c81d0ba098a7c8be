//! Dates in the spellings that exporters and people use.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use crate::text::trim;

/// The day from which spreadsheets usually count their serial numbers.
pub(crate) const DAY_ZERO: NaiveDateTime =
    NaiveDate::from_ymd_opt(1899, 12, 30).expect("a day of the calendar").and_time(NaiveTime::MIN);

/// Why text is no usable date. Each reads after the quoted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum DateError {
    #[error("is not a date")]
    NotADate,
    #[error("is shaped like a date, but the calendar or the clock has no such moment")]
    Impossible,
    #[error("could mean {} or {}", day_first.format("%-d %B %Y"), month_first.format("%-d %B %Y"))]
    Ambiguous { day_first: NaiveDateTime, month_first: NaiveDateTime },
    #[error("is a year without a day and month")]
    YearOnly(i32),
}

pub(crate) fn year_start(year: i32) -> NaiveDate {
    NaiveDate::from_yo_opt(year, 1).unwrap_or_default()
}

/// A date in 1900 or before stands for "not given" in COBie.
pub(crate) fn is_placeholder(date: NaiveDateTime) -> bool {
    date.year() <= 1900
}

/// Reads a number in a date column: one of Excel's serial numbers, or `20200131`.
pub(crate) fn from_number(number: f64) -> Result<NaiveDateTime, DateError> {
    const LAST_SERIAL: f64 = 2_958_466.0;
    let whole = number.fract() == 0.0;
    if whole && (1901.0..=2200.0).contains(&number) {
        // As a serial number, a typed 2015 would be a day in 1905.
        return Err(DateError::YearOnly(number as i32));
    }
    if whole && (1e7..1e8).contains(&number) {
        let digits = number as u32;
        return Ok(day(digits / 10_000, digits / 100 % 100, digits % 100)?.into());
    }
    if !(0.0..LAST_SERIAL).contains(&number) {
        return Err(DateError::NotADate);
    }
    Ok(DAY_ZERO + TimeDelta::seconds((number * 86_400.0).round() as i64))
}

/// The day that a number stands for if it is a serial number, and no year, `20200131` or placeholder.
pub(crate) fn from_serial(number: f64) -> Option<NaiveDateTime> {
    from_number(number).ok().filter(|&date| number < 1e7 && !is_placeholder(date))
}

/// A time of day or a duration, given in days, as `06:30:00`.
pub(crate) fn clock_text(days: f64) -> String {
    let (sign, seconds) =
        (if days < 0.0 { "-" } else { "" }, (days.abs() * 86_400.0).round() as u64);
    format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// Reads a date, with or without a time. A fraction of a second and an offset are dropped.
pub(crate) fn parse(text: &str) -> Result<NaiveDateTime, DateError> {
    usual_date(text).map_or_else(|| any_date(text), Ok)
}

/// A sound date in COBie's own spelling, `2025-03-31T12:00:00`: nearly every date there is.
fn usual_date(text: &str) -> Option<NaiveDateTime> {
    const SHAPE: &[u8; 19] = b"0000-00-00T00:00:00";
    let bytes: &[u8; 19] = text.as_bytes().try_into().ok()?;
    let fits =
        |(byte, shape): (&u8, &u8)| byte == shape || (*shape == b'0' && byte.is_ascii_digit());
    let number = |start: usize, length: usize| {
        bytes[start..][..length].iter().fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
    };
    bytes.iter().zip(SHAPE).all(fits).then(|| {
        let day = day(number(0, 4), number(5, 2), number(8, 2)).ok()?;
        day.and_hms_opt(number(11, 2), number(14, 2), number(17, 2))
    })?
}

/// The plain twin of [`usual_date`], which takes every spelling.
fn any_date(text: &str) -> Result<NaiveDateTime, DateError> {
    let text = trim(text);
    if text.len() > 48 {
        return Err(DateError::NotADate);
    }
    let mut scan = Scanner(text);
    let Some((fields, mark)) = scan.date_fields() else {
        let number = text.replace(',', ".").parse().map_err(|_| DateError::NotADate)?;
        return from_number(number);
    };
    let time = scan.time()?;
    let at = |y: Field, m: u32, d: u32| Ok(day(y.year()?, m, d)?.and_time(time));
    match fields {
        [Field::Digits(d, 1..=2), Field::Month(m), y]
        | [Field::Month(m), Field::Digits(d, 1..=2), y] => at(y, m, d),
        [
            y @ Field::Digits(_, 4),
            Field::Digits(m, 1..=2) | Field::Month(m),
            Field::Digits(d, 1..=2),
        ] => at(y, m, d),
        // Nobody puts the month first with points.
        [Field::Digits(d, 1..=2), Field::Digits(m, 1..=2), y] if mark == '.' => at(y, m, d),
        [Field::Digits(a, 1..=2), Field::Digits(b, 1..=2), y] if mark == '/' || y.is_long() => {
            match (at(y, b, a), at(y, a, b)) {
                (Ok(day_first), Ok(month_first)) if day_first != month_first => {
                    Err(DateError::Ambiguous { day_first, month_first })
                }
                (day_first, month_first) => day_first.or(month_first),
            }
        }
        _ => Err(DateError::NotADate),
    }
}

fn day(year: u32, month: u32, day: u32) -> Result<NaiveDate, DateError> {
    NaiveDate::from_ymd_opt(year as i32, month, day).ok_or(DateError::Impossible)
}

#[derive(Clone, Copy)]
enum Field {
    /// A number, and how many digits it has.
    Digits(u32, usize),
    Month(u32),
}

impl Field {
    fn is_long(self) -> bool {
        matches!(self, Self::Digits(_, 4))
    }

    /// Two digits are a year from 1950 to 2049.
    fn year(self) -> Result<u32, DateError> {
        match self {
            Self::Digits(year, 4) => Ok(year),
            Self::Digits(year, 2) => Ok(if year < 50 { 2000 + year } else { 1900 + year }),
            _ => Err(DateError::NotADate),
        }
    }
}

struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !wanted(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    fn eat(&mut self, marks: &[char]) -> bool {
        self.0.strip_prefix(marks).map(|rest| self.0 = rest).is_some()
    }

    fn number(&mut self) -> Option<u32> {
        self.take(|c| c.is_ascii_digit()).parse().ok()
    }

    fn field(&mut self) -> Option<Field> {
        #[rustfmt::skip]
        const MONTHS: [&str; 12] = [
            "january", "february", "march", "april", "may", "june", "july", "august", "september",
            "october", "november", "december",
        ];
        let digits = self.take(|c| c.is_ascii_digit());
        if digits.is_empty() {
            let word = self.take(char::is_alphabetic).to_lowercase();
            let month =
                MONTHS.iter().position(|name| word.len() >= 3 && name.starts_with(&word))?;
            return Some(Field::Month(month as u32 + 1));
        }
        let ordinal = ["st", "nd", "rd", "th"].iter().find_map(|end| self.0.strip_prefix(end));
        self.0 = ordinal.unwrap_or(self.0);
        Some(Field::Digits(digits.parse().ok()?, digits.len()))
    }

    fn date_fields(&mut self) -> Option<([Field; 3], char)> {
        let gap = |c: char| c.is_whitespace() || matches!(c, '-' | '/' | '.' | ',');
        let first = self.field()?;
        let mark = self.take(gap).chars().next()?;
        let second = self.field()?;
        self.take(gap).chars().next()?;
        Some(([first, second, self.field()?], mark))
    }

    fn time(&mut self) -> Result<NaiveTime, DateError> {
        if matches!(self.0, "" | "Z") {
            return Ok(NaiveTime::MIN);
        }
        self.take(|c| c.is_whitespace() || matches!(c, 'T' | 't' | ','));
        let (hour, minute, second) = self.clock().ok_or(DateError::NotADate)?;
        NaiveTime::from_hms_opt(hour, minute, second).ok_or(DateError::Impossible)
    }

    fn clock(&mut self) -> Option<(u32, u32, u32)> {
        let mut hour = self.number()?;
        let minute = self.eat(&[':', '.']).then(|| self.number())??;
        let second = if self.eat(&[':', '.']) { self.number()? } else { 0 };
        if self.eat(&['.', ',']) {
            self.take(|c| c.is_ascii_digit());
        }
        self.take(char::is_whitespace);
        match self.take(char::is_alphabetic).to_ascii_uppercase().as_str() {
            "AM" if hour <= 12 => hour %= 12,
            "PM" if hour <= 12 => hour = hour % 12 + 12,
            "" | "Z" | "UTC" | "GMT" => {}
            _ => return None,
        }
        if self.eat(&['+', '-']) {
            self.take(|c| c.is_ascii_digit() || c == ':').chars().next()?;
        }
        self.0.is_empty().then_some((hour, minute, second))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(2_000))]

        #[test]
        fn the_usual_spelling_reads_as_any_other(
            text in "[0-9]{4}[-/][01][0-9]-[0-3][0-9][T ][0-2][0-9]:[0-6][0-9]:[0-6][0-9a]",
        ) {
            proptest::prop_assert_eq!(parse(&text), any_date(&text));
        }
    }

    #[test]
    fn every_real_spelling_gives_its_moment() {
        for (text, moment) in [
            ("2009-02-12T11:00:00", "2009-02-12 11:00:00"),
            ("2009-02-12T11:00:00.1234567+01:00", "2009-02-12 11:00:00"),
            ("2020-01-02", "2020-01-02 00:00:00"),
            ("2011-09-25T8:30:19", "2011-09-25 08:30:19"),
            ("2023-12-26T14.41.38", "2023-12-26 14:41:38"),
            ("10/31/2024 12:00:00", "2024-10-31 12:00:00"),
            ("31/10/24 1:05 PM", "2024-10-31 13:05:00"),
            ("01.02.2024", "2024-02-01 00:00:00"),
            ("03/03/2024", "2024-03-03 00:00:00"),
            ("1st Mar 2020", "2020-03-01 00:00:00"),
            ("March 1, 2020", "2020-03-01 00:00:00"),
            ("01-Mar-20", "2020-03-01 00:00:00"),
            ("2020/3/1", "2020-03-01 00:00:00"),
            ("20200301", "2020-03-01 00:00:00"),
            ("43831.5", "2020-01-01 12:00:00"),
        ] {
            assert_eq!(parse(text).map(|date| date.to_string()), Ok(moment.to_owned()), "{text}");
        }
    }

    #[test]
    fn broken_and_doubtful_dates_say_what_is_wrong() {
        for text in ["2020-13-45T00:00:00", "2011-09-25T08:30:60", "2011-09-25T08:30:100"] {
            assert_eq!(parse(text), Err(DateError::Impossible), "{text}");
        }
        for text in ["InstallationDate", "", "NaN", "inf", "1-2-3", "2020-01-02 or so", "-4"] {
            assert_eq!(parse(text), Err(DateError::NotADate), "{text}");
        }
        assert_eq!(parse("2015"), Err(DateError::YearOnly(2015)));
        assert_eq!(
            parse("01/02/2024").unwrap_err().to_string(),
            "could mean 1 February 2024 or 2 January 2024"
        );
    }

    #[test]
    fn dates_up_to_1900_are_placeholders() {
        for text in ["1900-12-31T23:59:59", "0001-01-01T00:00:00", "0"] {
            assert!(is_placeholder(parse(text).unwrap()), "{text}");
        }
        assert!(!is_placeholder(parse("1901-01-01").unwrap()));
    }
}
