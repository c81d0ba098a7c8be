//! What a file held when we looked at it, to tell whether it has changed since.

use std::fs::{self, File};
use std::hash::{BuildHasher, Hasher};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

#[derive(Clone, Debug, PartialEq)]
pub enum Snapshot {
    Absent,
    /// A hash of the content. Times are too coarse on some drives, and copying tools keep them.
    Content(u64),
    Unreadable {
        size: u64,
        modified: Option<SystemTime>,
    },
}

impl Snapshot {
    pub fn of(path: &Path) -> Self {
        let Ok(metadata) = fs::metadata(path) else { return Self::Absent };
        // Reading a pipe would use it up.
        match metadata.is_file().then(|| hash(path)) {
            Some(Ok(hash)) => Self::Content(hash),
            _ => Self::Unreadable { size: metadata.len(), modified: metadata.modified().ok() },
        }
    }
}

fn hash(path: &Path) -> io::Result<u64> {
    const BLOCK_BYTES: u64 = 256 << 10;
    let (file, mut block) = (File::open(path)?, Vec::with_capacity(BLOCK_BYTES as usize));
    let mut hasher = foldhash::quality::FixedState::default().build_hasher();
    while (&file).take(BLOCK_BYTES).read_to_end(&mut block)? > 0 {
        hasher.write(&block);
        block.clear();
    }
    Ok(hasher.finish())
}
