//! One number, with whatever marks and unit people type around it.

use super::DecimalMark;
use super::duration::iso_duration;
use crate::text::{is_space, trim};

/// What the digits and marks of one number say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Number {
    /// One sensible reading, which may show the writer's decimal mark.
    Certain(f64, Option<DecimalMark>),
    /// Like `2,000`: two if `mark` is the decimal one, else two thousand.
    Ambiguous { mark: DecimalMark, decimal: f64, thousands: f64 },
}

impl Number {
    /// The reading in which `mark` is the decimal mark.
    pub fn with_mark(self, decimal_mark: DecimalMark) -> f64 {
        match self {
            Self::Ambiguous { mark, thousands, .. } if mark != decimal_mark => thousands,
            _ => self.as_decimal(),
        }
    }

    /// The reading in which a doubtful mark is a decimal one.
    pub fn as_decimal(self) -> f64 {
        match self {
            Self::Certain(value, _) | Self::Ambiguous { decimal: value, .. } => value,
        }
    }

    fn scaled(self, by: f64) -> Self {
        match self {
            Self::Certain(value, mark) => Self::Certain(value * by, mark),
            Self::Ambiguous { mark, decimal, thousands } => {
                Self::Ambiguous { mark, decimal: decimal * by, thousands: thousands * by }
            }
        }
    }
}

fn strip_sign(text: &str) -> (f64, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (-1.0, rest.trim_start_matches(is_space)),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads `20`, `20 years`, `-$1,250.00` or `P24Y`, giving the number and the text of its unit.
pub(super) fn with_unit(text: &str) -> Option<(Number, &str)> {
    let text = trim(text);
    if let Some(years) = iso_duration(text) {
        return Some((Number::Certain(years, None), "year"));
    }
    let (outer_sign, text) = strip_sign(text);
    let start = text.find(|c: char| c.is_ascii_digit() || matches!(c, '.' | ',' | '-' | '−'))?;
    let (whole, prefix) = (text, trim(&text[..start]));
    let (sign, text) = strip_sign(&text[start..]);
    let (digits, rest) = text.split_at(digits_end(text));
    let (exponent, suffix) = exponent(rest);
    let number = match (plain(digits)?, exponent) {
        (number, None) => number,
        (Number::Certain(value, mark), Some(power)) => {
            Number::Certain(shifted(value, power)?, mark)
        }
        (Number::Ambiguous { mark, decimal, .. }, Some(power)) => {
            Number::Certain(shifted(decimal, power)?, Some(mark))
        }
    };
    let unit = match (prefix, trim(suffix)) {
        ("", unit) if unit.is_empty() || starts_like_unit(unit) => unit,
        (sign, "") if super::currency::Currency::named(sign).is_some() => sign,
        // The unit of `£950/m²` stands on both sides of its number.
        (sign, per)
            if super::currency::Currency::named(sign).is_some() && super::unit::says_per(per) =>
        {
            whole
        }
        _ => return None,
    };
    (outer_sign > 0.0 || sign > 0.0).then(|| (number.scaled(outer_sign * sign), unit))
}

fn starts_like_unit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || "%$€£¥₹".contains(c))
}

fn shifted(value: f64, power: i32) -> Option<f64> {
    format!("{value}e{power}").parse().ok().filter(|value: &f64| value.is_finite())
}

fn is_group_gap(c: char) -> bool {
    matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
}

fn digits_end(text: &str) -> usize {
    let three_digits = |rest: &str| rest.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let outside = |&(at, c): &(usize, char)| match c {
        '0'..='9' | '.' | ',' => false,
        _ => !(is_group_gap(c) && three_digits(&text[at + c.len_utf8()..])),
    };
    text.char_indices().find(outside).map_or(text.len(), |(at, _)| at)
}

fn exponent(text: &str) -> (Option<i32>, &str) {
    let read = || {
        let rest = text.strip_prefix(['e', 'E'])?;
        let sign = usize::from(rest.starts_with(['+', '-']));
        let end = sign + rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
        Some((Some(rest[..end].parse().ok()?), &rest[end..]))
    };
    read().unwrap_or((None, text))
}

/// Whether `whole` is digits in groups of three, or in India's twos before a last three.
fn is_grouped(whole: &str, gap: impl Fn(char) -> bool) -> bool {
    let groups: Vec<&str> = whole.split(gap).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return false };
    let sized = |size: usize| first.len() <= size && middle.iter().all(|g| g.len() == size);
    groups.iter().all(|g| !g.is_empty() && g.bytes().all(|b| b.is_ascii_digit()))
        && !first.starts_with('0')
        && last.len() == 3
        && (sized(3) || sized(2))
}

fn plain(text: &str) -> Option<Number> {
    let value = |whole: &str, fraction: &str| {
        let digits: String = whole.chars().filter(char::is_ascii_digit).collect();
        format!("{digits}.{fraction}").parse().ok().filter(|value: &f64| value.is_finite())
    };
    let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let Some(at) = text.rfind(['.', ',']) else {
        let valid = all_digits(text) || is_grouped(text, is_group_gap);
        return valid.then(|| value(text, "")).flatten().map(|value| Number::Certain(value, None));
    };
    let (whole, fraction) = (&text[..at], &text[at + 1..]);
    let mark = if text[at..].starts_with(',') { DecimalMark::Comma } else { DecimalMark::Point };
    if !all_digits(fraction) || (fraction.is_empty() && mark == DecimalMark::Comma) {
        return None;
    }
    if is_grouped(text, |c| c == mark.as_char()) {
        let thousands = value(text, "")?;
        return Some(if whole.contains(mark.as_char()) {
            Number::Certain(thousands, Some(mark.other()))
        } else {
            Number::Ambiguous { mark, decimal: value(whole, fraction)?, thousands }
        });
    }
    let valid = all_digits(whole)
        || is_grouped(whole, is_group_gap)
        || is_grouped(whole, |c| c == mark.other().as_char());
    valid.then(|| value(whole, fraction)).flatten().map(|value| Number::Certain(value, Some(mark)))
}
