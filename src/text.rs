//! Comparing, quoting and showing the text that people type.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

/// White space, including the invisible characters that pasted text brings.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(is_space),
    }
}

/// Appends `text` trimmed, with inner white space as one space, in lower case,
/// and with accents joined to their letters, which macOS keeps apart.
pub(crate) fn fold_into(text: &str, out: &mut String) {
    let text = trim(text);
    if is_plain(text) {
        return push_lowered(text, out);
    }
    for (index, word) in text.split(is_space).filter(|word| !word.is_empty()).enumerate() {
        if index > 0 {
            out.push(' ');
        }
        if word.is_ascii() {
            push_lowered(word, out);
        } else {
            out.extend(word.nfc().flat_map(char::to_lowercase));
        }
    }
}

/// Whether text is printable ASCII without a doubled space. No test ends early, so that the
/// processor can take many bytes at once.
fn is_plain(text: &str) -> bool {
    let (bytes, next) = (text.as_bytes(), text.as_bytes().get(1..).unwrap_or_default());
    bytes.iter().fold(true, |all, byte| all & (b' '..0x7f).contains(byte))
        && !bytes.iter().zip(next).fold(false, |any, (&a, &b)| any | ((a == b' ') & (b == b' ')))
}

fn push_lowered(ascii: &str, out: &mut String) {
    let start = out.len();
    out.push_str(ascii);
    out[start..].make_ascii_lowercase();
}

/// The form in which references to rows are compared; see [`fold_into`].
pub(crate) fn fold(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    fold_into(text, &mut out);
    out
}

fn name_chars(text: &str) -> impl Iterator<Item = char> + '_ {
    text.chars()
        .filter(|&c| !is_space(c) && !matches!(c, '_' | '-' | '\u{2010}'..='\u{2015}'))
        .flat_map(char::to_lowercase)
}

/// The form in which names with a meaning are compared: lower case, without
/// spaces, hyphens and underscores.
pub(crate) fn name_key(text: &str) -> String {
    if !text.is_ascii() {
        return name_chars(text).collect();
    }
    let mut key = String::with_capacity(text.len());
    key.extend(ascii_name_bytes(text).map(char::from));
    key
}

/// The [`name_key`] of the value whose unit has this name: `expectedlife` for `ExpectedLifeUnit`.
pub(crate) fn unit_for(name: &str) -> Option<String> {
    let key = name_key(name);
    key.strip_suffix("unit").or(key.strip_suffix("units")).map(str::to_owned)
}

/// Whether two names have the same [`name_key`].
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    match (initial(a), initial(b)) {
        (Some(one), Some(other)) if one != other => false,
        _ if a == b => true,
        _ if a.is_ascii() && b.is_ascii() => ascii_name_bytes(a).eq(ascii_name_bytes(b)),
        _ => name_chars(a).eq(name_chars(b)),
    }
}

/// As [`name_chars`], for text that is ASCII.
fn ascii_name_bytes(text: &str) -> impl Iterator<Item = u8> {
    let counts = |byte: &u8| !matches!(byte, b'\t'..=b'\r' | b' ' | b'_' | b'-');
    text.bytes().filter(counts).map(|byte| byte.to_ascii_lowercase())
}

/// The start of a text's [`name_key`], where its first byte shows that.
fn initial(text: &str) -> Option<u8> {
    match text.as_bytes() {
        [first, ..] if first.is_ascii_alphanumeric() => Some(first.to_ascii_lowercase()),
        _ => None,
    }
}

/// Whether text stands where a value is not given: `n/a`, `TBC`, `CIC 5` and their like.
pub(crate) fn is_placeholder(text: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: &[&str] = &[
        "", "n/a", "na", "n\\a", "n.a.", "n.a", "tbc", "tbd", "tba", "none", "unknown", "undefined",
        "notdefined", "unset", "usertopopulate", "notapplicable", "notknown", "null", "?",
    ];
    let text = trim(text);
    // Nearly every cell is asked, and most start as no placeholder does.
    if text.len() > 24 || !matches!(initial(text), None | Some(b'c' | b'n' | b't' | b'u')) {
        return false;
    }
    if text == "n/a" {
        return true;
    }
    let key = name_key(text);
    // UK files name the delivery stage at which the value is due.
    let stage = key.strip_prefix("cic").is_some_and(|rest| {
        rest.len() == 1 && text.contains(is_space) && rest.chars().all(char::is_alphanumeric)
    });
    stage || WORDS.contains(&key.as_str())
}

/// Text made safe for a terminal: control characters and those that reorder
/// text are shown as escapes.
///
/// ```
/// assert_eq!(cobie::printable("a\u{1b}[2Jb"), "a\\u{1b}[2Jb");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    let hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(hidden) {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if hidden(c) {
            let _ = write!(out, "{}", c.escape_default());
        } else {
            out.push(c);
        }
    }
    Cow::Owned(out)
}

/// At most `most` characters of `text`, the last being `…` if it was cut.
pub(crate) fn shorten(text: &str, most: usize) -> Cow<'_, str> {
    if text.len() <= most {
        return Cow::Borrowed(text);
    }
    match text.char_indices().nth(most.saturating_sub(1)) {
        Some((end, _)) if text[end..].chars().nth(1).is_some() => {
            Cow::Owned(format!("{}…", &text[..end]))
        }
        _ => Cow::Borrowed(text),
    }
}

/// Sorts `Room 2` before `Room 10`.
pub(crate) fn natural_key(text: &str) -> String {
    let (text, mut key) = (fold(text), String::new());
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let zeros = if run[0].is_ascii_digit() { 12_usize.saturating_sub(run.len()) } else { 0 };
        key.extend(std::iter::repeat_n('0', zeros));
        key += &String::from_utf8_lossy(run);
    }
    key
}

/// A path's last part, whichever system wrote it.
pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or_default()
}

/// A file's name without its extension, and without what our jobs add to it: `a/east.updated.xlsx` is `east`.
pub(crate) fn file_stem(path: &str) -> &str {
    let name = file_name(path);
    let mut stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    while let Some(rest) = stem.strip_suffix(".updated").or(stem.strip_suffix(".fixed")) {
        stem = rest;
    }
    stem
}

/// A user's text in quotes, short enough for a message.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(text, 80))
}

/// The up to five names most like `name`, quoted and joined, for a message.
pub(crate) fn nearest<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> String {
    nearest_few(name, names, 5)
}

pub(crate) fn nearest_few<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str>,
    most: usize,
) -> String {
    let scored = by_likeness(name, names);
    scored.iter().take(most).map(|scored| quote(scored.1)).collect::<Vec<_>>().join(", ")
}

/// The name most like `name`, if it holds that or is so like it that it may be meant.
pub(crate) fn near<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LEAST_LIKENESS: f64 = 0.6;
    by_likeness(name, names).first().filter(|it| it.0 >= LEAST_LIKENESS).map(|it| it.1)
}

fn by_likeness<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Vec<(f64, &'a str)> {
    let wanted = fold(&shorten(name, 200));
    let likeness = |name: &str| {
        let name = fold(&shorten(name, 200));
        strsim::normalized_damerau_levenshtein(&wanted, &name) + f64::from(name.contains(&wanted))
    };
    let mut scored: Vec<(f64, &str)> = names.map(|name| (likeness(name), name)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
    scored.dedup_by_key(|scored| scored.1);
    scored
}

/// `a, b and c`, with any word as the last `joint`.
pub(crate) fn listed(items: &[String], joint: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} {joint} {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// A count with thousands separators: `5,071`.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let mut out = String::with_capacity(digits.len() + 4);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// A count and its regular noun: `1 type`, `5,071 components`.
pub(crate) fn count_of(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_ignores_case_and_outer_or_doubled_space() {
        assert_eq!(fold(" Door\u{a0} TYPE  É "), "door type é");
        assert_eq!(fold("Door  Type"), "door type");
        assert_eq!(fold("TU\u{308}R"), "tür");
        assert_eq!(fold("Door Type "), "door type");
    }

    #[test]
    fn names_match_whatever_their_case_spaces_and_hyphens() {
        assert!(same_name("Pset_Service-Life", "pset ServiceLife"));
        assert!(same_name("A1–A3", "a1-a3"));
        assert!(!same_name("Area", "AreaUnit"));
    }

    #[test]
    fn placeholders_are_told_from_values() {
        for text in ["N/A", "n\\a", " ", "-", "TBC", "User to populate", "CIC  2", "unknown "] {
            assert!(is_placeholder(text), "{text}");
        }
        for text in ["#N/A", "0", "-5", "Nail", "CIC1", "Cicada 1"] {
            assert!(!is_placeholder(text), "{text}");
        }
    }

    #[test]
    fn long_text_is_cut_at_a_character() {
        assert_eq!(shorten("ééééé", 5), "ééééé");
        assert_eq!(shorten("éééééé", 5), "éééé…");
        assert_eq!(count_of(1_234_567, "row"), "1,234,567 rows");
    }
}
