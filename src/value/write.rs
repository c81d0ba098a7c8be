//! Writing values as text that reads back the same, and numbers for people to read.

use super::{DecimalMark, Value};
use crate::text::grouped;

/// `number`, rounded to this many significant digits.
pub(crate) fn significant(number: f64, digits: usize) -> f64 {
    significant_by_scaling(number, digits).unwrap_or_else(|| significant_by_text(number, digits))
}

/// `None` wherever the error of scaling could decide the last digit. Otherwise a whole number
/// and a power of ten, which are both exact, give the nearest number as reading its digits would.
fn significant_by_scaling(number: f64, digits: usize) -> Option<f64> {
    const POWERS: [f64; 23] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];
    let size = Some(number.abs()).filter(|size| size.is_normal() && digits <= 12)?;
    let shift = digits as i32 - 1 - size.log10().floor() as i32;
    let power = *POWERS.get(shift.unsigned_abs() as usize)?;
    let scaled = if shift < 0 { size / power } else { size * power };
    let whole = scaled.round();
    let is_sure =
        (POWERS[digits - 1]..POWERS[digits]).contains(&scaled) && (scaled - whole).abs() < 0.499;
    is_sure.then(|| (if shift < 0 { whole * power } else { whole / power }).copysign(number))
}

/// The plain twin of [`significant_by_scaling`], which takes every number.
fn significant_by_text(number: f64, digits: usize) -> f64 {
    let rounded: f64 = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    // Adding zero turns a negative zero into a plain one.
    if rounded.is_finite() { rounded + 0.0 } else { number }
}

/// Six significant digits; with a comma, at least as many decimals as the standard prints.
fn digits(number: f64, mark: DecimalMark, decimals: usize) -> String {
    let text = significant(number, 6).to_string();
    if mark == DecimalMark::Point {
        return text;
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    format!("{whole},{fraction:0<decimals$}")
}

impl Value {
    pub(crate) fn to_text(&self, mark: DecimalMark) -> String {
        match *self {
            Self::Single(value) => digits(value, mark, 3),
            Self::Bounded { lower, mode, upper } => {
                [lower, mode, upper].map(|value| digits(value, mark, 3)).join(", ")
            }
            Self::Table(ref points) => {
                let point = |point: &super::Point| {
                    let percent = digits(point.chance * 100.0, mark, 1);
                    format!("({}; {percent})", digits(point.value, mark, 1))
                };
                points.iter().map(point).collect::<Vec<_>>().join(", ")
            }
        }
    }
}

/// `1 year`, `22.8 years`.
pub(crate) fn years_text(years: f64) -> String {
    format!("{} year{}", readable(years), if years == 1.0 { "" } else { "s" })
}

/// A number for a summary: `1,250,400`, `22.8`, `0.9474`.
pub(crate) fn readable(number: f64) -> String {
    let size = significant(number.abs(), 4);
    let sign = if number < 0.0 { "-" } else { "" };
    if size >= 1e15 || (size > 0.0 && size < 1e-6) {
        format!("{sign}{size:e}")
    } else if size >= 1000.0 {
        format!("{sign}{}", grouped(number.abs().round()))
    } else {
        format!("{sign}{size}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(20_000))]

        /// Few digits give ties, and nines give the edges of the powers of ten.
        #[test]
        fn rounding_by_scaling_agrees_with_rounding_the_digits(
            text in "-?([0-9]{1,17}|[059]{1,17}|9{1,17}|10{0,16}1?)e-?[0-3]?[0-9]",
            digits in 1..=15_usize,
        ) {
            let number: f64 = text.parse().unwrap();
            let [quick, plain] = [significant, significant_by_text].map(|it| it(number, digits));
            assert_eq!(quick.to_bits(), plain.to_bits());
        }
    }
}
