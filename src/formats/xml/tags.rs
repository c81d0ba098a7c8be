//! Stepping from tag to tag in any bytes.

use memchr::{memchr, memchr2, memmem};

use crate::formats::fault::{Parsed, damaged};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Open,
    Close,
    /// Such as `<c/>`.
    Empty,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag<'a> {
    pub shape: Shape,
    /// With its prefix.
    pub name: &'a [u8],
    pub attributes: &'a [u8],
    pub start: usize,
    pub end: usize,
}

/// Each attribute's name and its value, still escaped.
pub(super) fn attributes(mut rest: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    std::iter::from_fn(move || {
        let equals = rest.iter().position(|&byte| byte == b'=')?;
        let name = rest[..equals].trim_ascii();
        let (&quote, value) = rest[equals + 1..].trim_ascii_start().split_first()?;
        let end = value.iter().position(|&byte| byte == quote)?;
        rest = &value[end + 1..];
        Some((name, &value[..end]))
    })
}

#[inline]
pub(crate) fn whole_number(digits: &[u8]) -> Option<u32> {
    // Nine digits cannot overflow.
    if (1..=9).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) {
        return Some(digits.iter().fold(0, |number, digit| number * 10 + u32::from(digit - b'0')));
    }
    let digits = digits.trim_ascii();
    let number = digits.iter().try_fold(0u32, |number, byte| {
        number.checked_mul(10)?.checked_add(char::from(*byte).to_digit(10)?)
    });
    number.filter(|_| !digits.is_empty())
}

impl<'a> Tag<'a> {
    /// The prefix with its colon, or nothing.
    pub fn prefix(&self) -> &'a [u8] {
        &self.name[..self.name.iter().position(|&byte| byte == b':').map_or(0, |colon| colon + 1)]
    }

    pub fn local_name(&self) -> &'a [u8] {
        &self.name[self.prefix().len()..]
    }

    pub fn each_attribute(&self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> + use<'a> {
        attributes(self.attributes)
    }

    pub fn attribute(&self, name: &str) -> Option<&'a [u8]> {
        self.each_attribute().find(|found| found.0 == name.as_bytes()).map(|found| found.1)
    }

    /// Writes the tag without its closing `>`, with attributes set (to escaped values) or removed.
    pub fn write_changed(&self, changes: &[(&str, Option<&str>)], out: &mut Vec<u8>) {
        fn write(name: &[u8], value: &[u8], out: &mut Vec<u8>) {
            let quote: &[u8] = if value.contains(&b'"') { b"'" } else { b"\"" };
            for piece in [b" ", name, b"=", quote, value, quote] {
                out.extend_from_slice(piece);
            }
        }
        out.push(b'<');
        out.extend_from_slice(self.name);
        for (name, value) in self.each_attribute() {
            match changes.iter().find(|change| change.0.as_bytes() == name) {
                Some((_, Some(value))) => write(name, value.as_bytes(), out),
                Some((_, None)) => {}
                None => write(name, value, out),
            }
        }
        for (name, value) in changes {
            if let (Some(value), None) = (value, self.attribute(name)) {
                write(name.as_bytes(), value.as_bytes(), out);
            }
        }
    }
}

/// The tags of some XML, without its text, comments and instructions.
/// They end where the bytes do, or at a tag that is cut short.
#[derive(Clone, Debug)]
pub(crate) struct Tags<'a> {
    pub xml: &'a [u8],
    pub position: usize,
}

impl<'a> Tags<'a> {
    pub fn new(xml: &'a [u8]) -> Self {
        Self { xml, position: 0 }
    }

    /// Moves past the end of the element just opened, and gives where its content ends.
    pub fn pass(&mut self, open: &Tag) -> Parsed<usize> {
        if open.shape != Shape::Open {
            return Ok(open.end);
        }
        let mut depth = 0usize;
        for tag in self.by_ref() {
            match tag.shape {
                Shape::Open => depth += 1,
                Shape::Close if depth > 0 => depth -= 1,
                Shape::Close if tag.name == open.name => return Ok(tag.start),
                Shape::Close => break,
                Shape::Empty => {}
            }
        }
        Err(damaged(format_args!("<{}> is not closed", String::from_utf8_lossy(open.name))))
    }

    /// As [`Self::pass`] without looking at the children, none of which may share the
    /// element's name. `close` finds `</` and that name.
    pub fn leap(&mut self, open: &Tag, close: &memmem::Finder) -> Parsed<usize> {
        let rest = &self.xml[self.position..];
        if open.shape == Shape::Open
            && close.needle().get(2..) == Some(open.name)
            && let Some(length) = close.find(rest)
            && rest.get(length + close.needle().len()) == Some(&b'>')
            // A comment or an instruction could hold what looks like the end.
            && memchr2(b'!', b'?', &rest[..length]).is_none()
        {
            let content_end = self.position + length;
            self.position = content_end + close.needle().len() + 1;
            return Ok(content_end);
        }
        self.pass(open)
    }
}

impl<'a> Iterator for Tags<'a> {
    type Item = Tag<'a>;

    fn next(&mut self) -> Option<Tag<'a>> {
        loop {
            let rest = &self.xml[self.position..];
            let start =
                self.position + if *rest.first()? == b'<' { 0 } else { memchr(b'<', rest)? };
            let rest = &self.xml[start + 1..];
            let ending: &[u8] = match rest {
                [b'!', b'-', b'-', ..] => b"-->",
                [b'!', b'[', ..] => b"]]>",
                [b'!', ..] => b">",
                [b'?', ..] => b"?>",
                _ => {
                    let tag = tag_at(rest, start)?;
                    self.position = tag.end;
                    return Some(tag);
                }
            };
            self.position = start + 1 + memmem::find(rest, ending)? + ending.len();
        }
    }
}

/// `rest` follows the `<` at `start`.
fn tag_at(rest: &[u8], start: usize) -> Option<Tag<'_>> {
    let mut length = 0;
    loop {
        match *rest.get(length)? {
            b'>' => break,
            b'<' => return None,
            quote @ (b'"' | b'\'') => {
                length += 2 + rest[length + 1..].iter().position(|&byte| byte == quote)?;
            }
            _ => length += 1,
        }
    }
    let (shape, inside) = match &rest[..length] {
        [b'/', inside @ ..] => (Shape::Close, inside),
        [inside @ .., b'/'] => (Shape::Empty, inside),
        inside => (Shape::Open, inside),
    };
    let name_end = inside.iter().position(u8::is_ascii_whitespace).unwrap_or(inside.len());
    let (name, attributes) = inside.split_at(name_end);
    Some(Tag { shape, name, attributes, start, end: start + length + 2 })
}
