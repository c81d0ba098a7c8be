//! Writing a zipped file again, with some parts changed and the others copied raw.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use zip::ZipWriter;
use zip::result::ZipError;

use super::fault::{Fault, Parsed, past_limit};
use super::in_order::InOrder;
use super::package::Package;
use crate::diagnostics::error::Result;
use crate::diagnostics::limits::MAX_INFLATED_BYTES;

/// The fastest level that fits its codes to the data; level 1 uses fixed ones.
const LEVEL: u32 = 2;
/// Pieces that may wait for a thread. Past that, the writer deflates its own.
const WAITING_PIECES: usize = 4;
/// Deflated bytes that are kept together: enough for the system to take their memory back.
const RUN_BYTES: usize = if cfg!(test) { 500 } else { 8 << 20 };
/// An empty deflate block that is marked as the last.
const LAST_BLOCK: [u8; 2] = [0x03, 0x00];

/// Takes a part's XML, piece by piece.
pub(super) type Sink<'a> = &'a mut dyn FnMut(Vec<u8>);

/// A part's deflated bytes.
#[derive(Default)]
pub(super) struct Deflated {
    /// One after another. Each is freed once it is in the zip, so a large part is not held twice.
    runs: Vec<Vec<u8>>,
    checksum: Crc,
    size: u64,
}

impl Deflated {
    /// Ends on a whole byte and refers to nothing before it, so pieces can be joined.
    fn piece(xml: &[u8]) -> io::Result<Self> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(LEVEL));
        encoder.write_all(xml)?;
        encoder.flush()?;
        let mut checksum = Crc::new();
        checksum.update(xml);
        Ok(Self { runs: vec![std::mem::take(encoder.get_mut())], checksum, size: xml.len() as u64 })
    }

    fn push(&mut self, bytes: Vec<u8>) {
        match self.runs.last_mut().filter(|last| last.len() < RUN_BYTES) {
            Some(last) => last.extend(bytes),
            None => self.runs.push(bytes),
        }
    }

    fn append(&mut self, piece: Self) {
        piece.runs.into_iter().for_each(|bytes| self.push(bytes));
        self.checksum.combine(&piece.checksum);
        self.size += piece.size;
    }

    /// Deflates the pieces in parallel while `write` is making the next.
    pub fn from_pieces<T>(write: impl FnOnce(Sink) -> Parsed<T>) -> Parsed<(Self, T)> {
        let (sender, receiver) = mpsc::channel();
        let (sender, waiting) = (&sender, &AtomicUsize::new(0));
        let (mut count, mut whole) = (0, Self::default());
        let mut in_order = InOrder::new(|piece| {
            whole.append(piece);
            Ok(())
        });
        let result = rayon::in_place_scope(|scope| {
            write(&mut |xml| {
                let index = count;
                count += 1;
                let deflate = move || {
                    // The receiver outlives the scope.
                    sender.send((index, Self::piece(&xml).map_err(Fault::from))).ok();
                    waiting.fetch_sub(1, Ordering::Relaxed);
                };
                let room = WAITING_PIECES * rayon::current_num_threads();
                if waiting.fetch_add(1, Ordering::Relaxed) < room {
                    scope.spawn(move |_| deflate());
                } else {
                    deflate();
                }
                receiver.try_iter().for_each(|(index, piece)| in_order.add(index, piece));
            })
        })?;
        receiver.try_iter().for_each(|(index, piece)| in_order.add(index, piece));
        in_order.finish()?;
        whole.push(LAST_BLOCK.into());
        if whole.size > MAX_INFLATED_BYTES {
            let limit = MAX_INFLATED_BYTES >> 30;
            return Err(past_limit(format_args!("{limit} GiB once unzipped")).into());
        }
        Ok((whole, result))
    }

    /// The zip crate takes deflated bytes only from another zip, so they get a local header.
    fn move_to(self, name: &str, zip: &mut ZipWriter<Cursor<Vec<u8>>>) -> Parsed<()> {
        // Version 2.0, no flags, deflated, dated 1 January 1980 as Excel's parts are.
        let mut header = b"PK\x03\x04\x14\0\0\0\x08\0\0\0\x21\0".to_vec();
        let length: usize = self.runs.iter().map(Vec::len).sum();
        for field in [self.checksum.sum(), length as u32, self.size as u32] {
            header.extend(field.to_le_bytes());
        }
        // A name of one letter, and no extra field.
        header.extend(b"\x01\0\0\0x");
        let mut entry = Drain { current: Cursor::new(header), rest: self.runs.into_iter() };
        let file = zip::read::read_zipfile_from_stream(&mut entry)?;
        Ok(zip.raw_copy_file_rename(file.ok_or(ZipError::FileNotFound)?, name)?)
    }
}

/// Reads runs of bytes in turn, and frees each that was read.
struct Drain {
    current: Cursor<Vec<u8>>,
    rest: std::vec::IntoIter<Vec<u8>>,
}

impl Read for Drain {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.current.position() == self.current.get_ref().len() as u64
            && let Some(next) = self.rest.next()
        {
            self.current = Cursor::new(next);
        }
        self.current.read(buffer)
    }
}

/// The changes to a package's parts.
pub(super) struct Repack<'a> {
    package: &'a Package<'a>,
    /// By entry; none removes it.
    changed: BTreeMap<usize, Option<Deflated>>,
    added: Vec<(String, Deflated)>,
}

impl<'a> Repack<'a> {
    pub fn new(package: &'a Package<'a>) -> Self {
        Self { package, changed: BTreeMap::new(), added: Vec::new() }
    }

    pub fn is_unchanged(&self) -> bool {
        self.changed.is_empty() && self.added.is_empty()
    }

    /// The first path that no part has, of those that `path` makes from 1, 2, 3 and so on.
    pub fn free_path(&self, path: impl Fn(usize) -> String) -> String {
        let taken = |p: &String| self.package.has(p) || self.added.iter().any(|a| a.0 == *p);
        (1..).map(path).find(|path| !taken(path)).unwrap_or_default()
    }

    pub fn put(&mut self, path: &str, part: Deflated) {
        match self.package.index(path) {
            Some(index) => drop(self.changed.insert(index, Some(part))),
            None => self.added.push((path.to_owned(), part)),
        }
    }

    pub fn put_text(&mut self, path: &str, xml: String) -> Result<()> {
        let part = Deflated::from_pieces(|sink| {
            sink(xml.into_bytes());
            Ok(())
        });
        self.put(path, part.map_err(|fault| fault.in_part(path))?.0);
        Ok(())
    }

    pub fn remove(&mut self, path: &str) {
        self.changed.extend(self.package.index(path).map(|index| (index, None)));
    }

    pub fn finish(mut self) -> Parsed<Vec<u8>> {
        let mut old = self.package.zip.clone();
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        zip.set_raw_comment(old.comment().into())?;
        for index in 0..old.len() {
            let entry = old.by_index_raw(index)?;
            match self.changed.remove(&index) {
                None => zip.raw_copy_file(entry)?,
                Some(Some(part)) => part.move_to(&entry.name()?, &mut zip)?,
                Some(None) => {}
            }
        }
        for (path, part) in self.added {
            part.move_to(&path, &mut zip)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}
