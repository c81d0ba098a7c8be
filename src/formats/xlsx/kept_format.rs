//! The number formats that are kept with a cell: those that show a currency or a time.
//! Excel stores a typed `£200` as 200 with such a format, and `06:00` as 0.25.

use std::sync::Arc;

use foldhash::HashMap;

use super::number_format::Shown;
use crate::formats::xml::Element;
use crate::value::currency::Currency;
use crate::workbook::NumberFormat;

/// A format, if it is one to keep.
pub(in crate::formats) type KeptFormat = Option<Arc<NumberFormat>>;

/// What a cell's format makes of a number.
#[derive(Clone, Default)]
pub(in crate::formats) struct Style {
    pub shown: Shown,
    pub kept: KeptFormat,
}

impl Style {
    pub fn of_code(code: &str) -> Self {
        Self { shown: Shown::of_code(code), kept: of_code(code) }
    }

    pub fn built_in(id: u32) -> Self {
        Self { shown: Shown::built_in(id), kept: built_in(id) }
    }

    /// One for each cell format of a style sheet.
    pub(super) fn of_cell_formats(styles: &Element) -> Vec<Self> {
        let read =
            |f: &Element| Some((f.number("numFmtId")?, Self::of_code(&f.get("formatCode")?)));
        let custom: HashMap<u32, Self> =
            styles.items("numFmts", "numFmt").filter_map(read).collect();
        let ids = styles.items("cellXfs", "xf").map(|xf| xf.number("numFmtId").unwrap_or(0));
        ids.map(|id| custom.get(&id).cloned().unwrap_or_else(|| Self::built_in(id))).collect()
    }
}

pub(in crate::formats) const TIME_OF_DAY: &str = "hh:mm:ss";
pub(in crate::formats) const DURATION: &str = "[h]:mm:ss";

pub(in crate::formats) fn of_code(code: &str) -> KeptFormat {
    let currency = match Shown::of_code(code) {
        Shown::Time => None,
        _ => Some(currency_of(code)?),
    };
    Some(Arc::new(NumberFormat { code: code.to_owned(), currency }))
}

/// A built-in format that the file does not spell out shows the currency of whoever opens it,
/// and so has none. The codes are those of ECMA-376 part 1, 18.8.30.
fn built_in(id: u32) -> KeptFormat {
    of_code(match id {
        18 => "h:mm AM/PM",
        20 => "h:mm",
        45 => "mm:ss",
        46 => DURATION,
        _ if Shown::built_in(id) == Shown::Time => TIME_OF_DAY,
        _ => return None,
    })
}

/// Judges a format code by the text that its first section shows beside the number.
fn currency_of(code: &str) -> Option<Currency> {
    let mut shown = String::new();
    let mut chars = code.chars();
    while let Some(symbol) = chars.next() {
        match symbol {
            ';' => break,
            '"' => shown.extend(chars.by_ref().take_while(|&c| c != '"')),
            '\\' => shown.extend(chars.next()),
            // These only pad with the next character, or with its width.
            '_' | '*' => drop(chars.next()),
            '[' => {
                let inside: String = chars.by_ref().take_while(|&c| c != ']').collect();
                let Some(tagged) = inside.strip_prefix('$') else { continue };
                let sign = tagged.split('-').next().unwrap_or_default().trim();
                if sign.len() == 3 && sign.bytes().all(|byte| byte.is_ascii_uppercase()) {
                    return Some(Currency::from_text(sign));
                }
                shown.push_str(sign);
            }
            '0' | '#' | '?' | ',' | '.' | '+' | '-' | '(' | ')' => {}
            _ => shown.push(symbol),
        }
    }
    Currency::named(shown.replace('￥', "¥").split('/').next()?.trim())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_or_code_is_a_currency_and_a_locale_or_padding_is_none() {
        for (code, currency) in [
            (r##""£"#,##0;[Red]\-"£"#,##0"##, Some("GBP")),
            ("[$£-809]#,##0.00", Some("GBP")),
            (r"#,##0.00\ [$€-407]", Some("EUR")),
            (r#"0.00 "€/m²""#, Some("EUR")),
            (r#"_("$"* #,##0.00_)"#, Some("$")),
            ("[$$-409]#,##0.00", Some("$")),
            (r"[$USD]\ #,##0", Some("USD")),
            ("¥#,##0", Some("JPY")),
            ("[$-409]#,##0.00", None),
            (r"#,##0.00\ _€", None),
            ("[$R$-416] #,##0", None),
            (r#"0 "months""#, None),
            ("General", None),
        ] {
            assert_eq!(currency_of(code), currency.map(Currency::from_text), "{code}");
        }
    }
}
