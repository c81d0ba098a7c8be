//! The currency that a number format shows. Excel stores a typed `£200` as 200 with such a format.

use std::sync::Arc;

use foldhash::HashMap;

use crate::formats::xml::Element;
use crate::value::unit::Currency;

/// One for each cell format of a style sheet. A built-in format that the file does not spell
/// out shows the currency of whoever opens it, and so has none.
pub(super) fn of_cell_formats(styles: &Element) -> Vec<Option<Arc<Currency>>> {
    let spelt: HashMap<u32, Arc<Currency>> = styles
        .items("numFmts", "numFmt")
        .filter_map(|f| Some((f.number("numFmtId")?, of_code(&f.get("formatCode")?)?.into())))
        .collect();
    styles.items("cellXfs", "xf").map(|xf| spelt.get(&xf.number("numFmtId")?).cloned()).collect()
}

/// Judges a format code by the text that its first section shows beside the number.
fn of_code(code: &str) -> Option<Currency> {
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
            assert_eq!(of_code(code), currency.map(Currency::from_text), "{code}");
        }
    }
}
