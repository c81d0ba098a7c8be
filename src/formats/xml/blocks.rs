//! A long list of elements, such as a sheet's rows, streamed in blocks of whole items.

use std::io::{Cursor, Read};

use encoding_rs::UTF_8;
use memchr::memmem;

use super::{Shape, Tags};
use crate::diagnostics::limits::MAX_PIECE_BYTES;
use crate::formats::fault::{Parsed, damaged};
use crate::formats::package::piece_too_large;

/// Fits a processor's cache. Tests take less, so that small sheets span many blocks.
const BLOCK_BYTES: usize = if cfg!(test) { 300 } else { 256 << 10 };

pub(crate) struct Blocks<'a> {
    input: Box<dyn Read + Send + 'a>,
    buffer: Vec<u8>,
    /// The document up to and with the list's opening tag, which is never `<list/>`.
    pub head: String,
    /// The list's prefix with its colon, or nothing.
    pub prefix: String,
    list: String,
    item_end: String,
    list_ended: bool,
}

impl<'a> Blocks<'a> {
    /// Reads as far as the element `list`, whose children are named `item`.
    pub fn open(input: impl Read + Send + 'a, list: &str, item: &str) -> Parsed<Self> {
        let [head, prefix, name, item_end] = Default::default();
        let (input, buffer) = (Box::new(input), Vec::new());
        let mut blocks =
            Self { input, buffer, head, prefix, list: name, item_end, list_ended: false };
        blocks.fill()?;
        if super::encoding(&blocks.buffer) != UTF_8 {
            while blocks.fill()? {}
            let text = super::decode(std::mem::take(&mut blocks.buffer))?;
            blocks.input = Box::new(Cursor::new(text));
        }
        loop {
            let mut tags = Tags::new(&blocks.buffer);
            let found = tags.find(|t| t.shape != Shape::Close && t.local_name() == list.as_bytes());
            if let Some(tag) = found {
                blocks.prefix = String::from_utf8_lossy(tag.prefix()).into_owned();
                blocks.list = format!("{}{list}", blocks.prefix);
                blocks.item_end = format!("</{}{item}>", blocks.prefix);
                let mut end = tag.end;
                if tag.shape == Shape::Empty {
                    blocks.buffer.splice(end - 2..end, format!("></{}>", blocks.list).bytes());
                    end -= 1;
                }
                blocks.head = super::decode(blocks.split(end))?;
                return Ok(blocks);
            }
            if !blocks.fill()? {
                return Err(damaged(format_args!("it has no <{list}>")));
            }
        }
    }

    /// Reads more, if there is any. Doubling keeps the search for a long item's end linear.
    fn fill(&mut self) -> Parsed<bool> {
        if self.buffer.len() >= MAX_PIECE_BYTES {
            return Err(piece_too_large().into());
        }
        let more = self.buffer.len().max(BLOCK_BYTES).min(MAX_PIECE_BYTES - self.buffer.len());
        self.buffer.reserve_exact(more);
        Ok(self.input.by_ref().take(more as u64).read_to_end(&mut self.buffer)? > 0)
    }

    fn split(&mut self, length: usize) -> Vec<u8> {
        let rest = self.buffer.split_off(length);
        std::mem::replace(&mut self.buffer, rest)
    }

    /// Where the buffer's last whole item ends, and whether the list ends there.
    fn cut(&self) -> (usize, bool) {
        let has = |text: &str| memmem::find(&self.buffer, text.as_bytes()).is_some();
        if !has("<!") && !has("<?") && !has(&self.list) {
            let last = memmem::rfind(&self.buffer, self.item_end.as_bytes());
            if let Some(start) = last {
                return (start + self.item_end.len(), false);
            }
        }
        let close = memmem::Finder::new(self.item_end.trim_end_matches('>'));
        let mut tags = Tags::new(&self.buffer);
        let mut end = 0;
        while let Some(tag) = tags.next() {
            if tag.shape == Shape::Close && tag.name == self.list.as_bytes() {
                return (tag.start, true);
            }
            if tags.leap(&tag, &close).is_err() {
                break;
            }
            end = tags.position;
        }
        (end, false)
    }

    fn block(&mut self) -> Parsed<Vec<u8>> {
        loop {
            let more = self.fill()?;
            let length;
            (length, self.list_ended) = self.cut();
            if length > 0 || self.list_ended {
                return Ok(self.split(length));
            }
            if !more {
                return Err(damaged("it ends too early, or an element is not closed"));
            }
        }
    }

    /// The document without the list's items. The list must not have ended before the last.
    pub fn frame(self) -> Parsed<String> {
        let (head, list_end) = (self.head.clone(), format!("</{}>", self.list));
        let tail = self.tail()?;
        if Tags::new(tail.as_bytes()).skip(1).any(|tag| tail[tag.start..].starts_with(&list_end)) {
            return Err(damaged(format_args!("{list_end} comes twice")));
        }
        Ok(head + &tail)
    }

    /// The document from the list's closing tag on. Blocks not yet read are passed over.
    pub fn tail(mut self) -> Parsed<String> {
        self.by_ref().try_for_each(|block| block.map(drop))?;
        while self.fill()? {}
        super::decode(self.buffer)
    }
}

impl Iterator for Blocks<'_> {
    type Item = Parsed<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.list_ended).then(|| self.block().inspect_err(|_| self.list_ended = true))
    }
}
