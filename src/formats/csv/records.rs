//! Splitting CSV text into fields.
//!
//! The csv crate skips empty lines, which Excel numbers; takes a quote that is never closed for
//! one long field; and does not tell `"20"` from `20`. Each of those matters here.

use std::borrow::Cow;

use memchr::{memchr, memchr3};

pub(super) struct Field<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
}

/// What was odd about a record's quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quotes {
    Sound,
    /// A field goes on after its closing quote, so its quotes were taken as text.
    Stray,
    /// The last field opens a quote that the file never closes.
    Unclosed,
}

pub(super) struct Records<'a> {
    rest: &'a str,
    separator: u8,
}

impl<'a> Records<'a> {
    /// `separator` is ASCII.
    pub fn new(text: &'a str, separator: u8) -> Self {
        Self { rest: text, separator }
    }

    fn field_end(&self, from: usize) -> usize {
        let rest = &self.rest.as_bytes()[from..];
        from + memchr3(self.separator, b'\n', b'\r', rest).unwrap_or(rest.len())
    }

    fn closing_quote(&self, open: usize) -> Option<usize> {
        let (bytes, mut at) = (self.rest.as_bytes(), open + 1);
        loop {
            at += memchr(b'"', &bytes[at..])?;
            if bytes.get(at + 1) != Some(&b'"') {
                return Some(at);
            }
            at += 2;
        }
    }

    /// The next field, and where it ends.
    fn field(&self, quotes: &mut Quotes) -> (Field<'a>, usize) {
        // People type a space after the separator.
        let open = self.rest.len() - self.rest.trim_start_matches(' ').len();
        if self.rest[open..].starts_with('"') {
            match self.closing_quote(open).map(|close| (close, self.field_end(close))) {
                Some((close, end)) if self.rest[close + 1..end].bytes().all(|b| b == b' ') => {
                    let text = &self.rest[open + 1..close];
                    let doubled = text.contains('"');
                    let text =
                        if doubled { text.replace("\"\"", "\"").into() } else { text.into() };
                    return (Field { text, quoted: true }, end);
                }
                Some(_) => *quotes = Quotes::Stray,
                None => *quotes = Quotes::Unclosed,
            }
        }
        let end = self.field_end(0);
        (Field { text: self.rest[..end].into(), quoted: false }, end)
    }

    /// Gives each field of the next record to `take`; none at the end of the text.
    pub fn next(&mut self, mut take: impl FnMut(Field<'a>)) -> Option<Quotes> {
        if self.rest.is_empty() {
            return None;
        }
        let mut quotes = Quotes::Sound;
        loop {
            let (field, end) = self.field(&mut quotes);
            take(field);
            let rest = &self.rest[end..];
            if rest.as_bytes().first() == Some(&self.separator) && quotes != Quotes::Unclosed {
                self.rest = &rest[1..];
                continue;
            }
            // The first comes of a program that writes CRLF into a file opened as text.
            let mut line_ends = ["\r\r\n", "\r\n", "\n", "\r"].into_iter();
            self.rest = line_ends.find_map(|end| rest.strip_prefix(end)).unwrap_or_default();
            return Some(quotes);
        }
    }
}

/// How many rows tell the separator.
const ROWS: usize = 60;

/// Whether the other separators stand only within quotes, as in our own files.
fn has_only_commas(text: &str) -> bool {
    let (mut records, mut plain) = (Records::new(text, b','), true);
    let mut next =
        || records.next(|field| plain &= field.quoted || !field.text.contains([';', '\t', '|']));
    std::iter::from_fn(&mut next).take(ROWS).all(|quotes| quotes == Quotes::Sound) && plain
}

/// The separator that splits most of the first rows, and splits them alike. A title above the
/// header, and decimal commas between semicolons, do not mislead it.
pub(super) fn separator(text: &str) -> u8 {
    if has_only_commas(text) {
        return b',';
    }
    let score = |&separator: &u8| {
        let (mut records, mut widths) = (Records::new(text, separator), Vec::new());
        let (mut rows, mut width, mut filled) = (0, 0usize, false);
        while rows < ROWS
            && let Some(quotes) = records.next(|field| {
                width += 1;
                filled |= !field.text.trim().is_empty() && !field.text.starts_with('#');
            })
        {
            rows += usize::from(filled);
            widths.extend((filled && width > 1 && quotes == Quotes::Sound).then_some(width));
            (width, filled) = (0, false);
        }
        widths.sort_unstable();
        let (alike, width) =
            widths.chunk_by(|a, b| a == b).map(|run| (run.len(), run[0])).max().unwrap_or((0, 0));
        // A sign in one cell of a single column is no separator.
        let telling = separator == b',' || alike > 1 || alike == rows || widths.len() * 2 > rows;
        (if telling { widths.len() + alike } else { 0 }, width * usize::from(telling))
    };
    // Of equals the last wins.
    [b'|', b'\t', b';', b','].into_iter().max_by_key(score).unwrap_or(b',')
}
