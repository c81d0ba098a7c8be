//! A file as an output. It never replaces an input, nor what someone else saved meanwhile.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::lock::FolderLock;
use super::{
    Snapshot, cannot_write, changed_meanwhile, extension, folder, held, names, note_written,
    real_path, refuse_held, refuse_inputs, refuse_name,
};
use crate::cli::{Failure, Result};

/// A file that may be written.
#[derive(Debug)]
pub struct Target {
    pub path: PathBuf,
    /// What may be replaced.
    pub seen: Snapshot,
    /// Whether only an earlier report of the same kind may be replaced.
    same_kind: bool,
}

/// A target's new content, in a temporary file beside it.
struct Staged<'a> {
    target: &'a Target,
    bytes: &'a [u8],
    /// Through a link, the file that it points to is the one to replace.
    real: PathBuf,
    temporary: NamedTempFile,
}

impl Target {
    /// Refuses, before any work, a path that is or is in one of the `inputs` under any
    /// name, that exists unless `replace` allows it, or that another program has open.
    pub fn new(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let refuse = |kind: io::ErrorKind| Err(cannot_write(path, &kind.into()));
        refuse_name(path)?;
        let seen = Snapshot::of(path);
        let old = fs::metadata(path);
        if old.as_ref().is_ok_and(|old| !old.is_file()) {
            return refuse(io::ErrorKind::IsADirectory);
        }
        refuse_inputs(path, inputs)?;
        match old {
            _ if !replace && (seen != Snapshot::Absent || path.is_symlink()) => {
                refuse(io::ErrorKind::AlreadyExists)
            }
            Ok(old) if old.permissions().readonly() => refuse(io::ErrorKind::PermissionDenied),
            Err(_) if !folder(path).is_dir() => refuse(io::ErrorKind::NotFound),
            _ => refuse_held(path).map(|()| Self { path: path.to_owned(), seen, same_kind: false }),
        }
    }

    /// Like [`Self::new`] for a report. Without `force`, a page or a CSV file replaces
    /// only an earlier report; a workbook, which people edit, replaces nothing.
    pub fn report(path: &Path, force: bool, inputs: &[PathBuf]) -> Result<Self> {
        let is_text = !extension(path).starts_with("xls");
        Ok(Self { same_kind: !force, ..Self::new(path, force || is_text, inputs)? })
    }

    /// Whether the file is missing, or begins as these bytes do.
    pub fn begins_like(&self, bytes: &[u8]) -> bool {
        let (own, mut old) = (&bytes[..bytes.len().min(32)], Vec::new());
        let read = File::open(&self.path)
            .and_then(|file| file.take(own.len() as u64).read_to_end(&mut old));
        read.is_err() || old.is_empty() || old == own
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        Self::write_all(&[(self, bytes)])
    }

    /// Writes each to a temporary file, and renames those only once none can be refused.
    pub fn write_all(outputs: &[(&Self, &[u8])]) -> Result<()> {
        let mut all: Vec<Staged> = Vec::new();
        for (target, bytes) in outputs {
            let staged = target.stage(bytes)?;
            match all.iter().find(|other| names::are_alike(&other.real, &staged.real)) {
                None => all.push(staged),
                Some(other) if other.bytes == *bytes => {}
                Some(other) => {
                    return Err(Failure::of_file(
                        &target.path,
                        format!(
                            "Not written. It is the same file as {}. Choose another name.",
                            other.target.path.display()
                        ),
                    ));
                }
            }
        }
        // Every run locks in the same order, so that two never wait for each other.
        let folders: BTreeSet<&Path> = all.iter().map(|staged| folder(&staged.real)).collect();
        let lock = |folder| FolderLock::take(folder).map_err(|error| cannot_write(folder, &error));
        let _locks = folders.into_iter().map(lock).collect::<Result<Vec<_>>>()?;
        for Staged { target, .. } in &all {
            refuse_held(&target.path)?;
            if Snapshot::of(&target.path) != target.seen {
                return Err(changed_meanwhile(&target.path));
            }
        }
        all.into_iter().try_for_each(Staged::rename)
    }

    fn stage<'a>(&'a self, bytes: &'a [u8]) -> Result<Staged<'a>> {
        if self.same_kind && !self.begins_like(bytes) {
            return Err(cannot_write(&self.path, &io::ErrorKind::AlreadyExists.into()));
        }
        let real = real_path(&self.path);
        let write = || {
            let mut builder = tempfile::Builder::new();
            let mut temporary = builder
                .prefix(".cobie-")
                .suffix(".tmp")
                .make_in(folder(&real), |path| File::create_new(path))?;
            if let Ok(old) = fs::metadata(&real) {
                temporary.as_file().set_permissions(old.permissions())?;
            }
            temporary.write_all(bytes)?;
            temporary.as_file().sync_all()?;
            Ok(temporary)
        };
        let temporary = write().map_err(|error| cannot_write(&self.path, &error))?;
        Ok(Staged { target: self, bytes, real, temporary })
    }
}

impl Staged<'_> {
    fn rename(self) -> Result<()> {
        let Self { target, real, temporary, .. } = self;
        let is_new = target.seen == Snapshot::Absent && !real.is_symlink();
        let mut waiting = Some(temporary);
        let rename = || {
            let Some(file) = waiting.take() else { return Ok(()) };
            let renamed = if is_new { file.persist_noclobber(&real) } else { file.persist(&real) };
            renamed.map(drop).map_err(|refused| {
                waiting = Some(refused.file);
                refused.error
            })
        };
        held::patiently(rename).map_err(|error| cannot_write(&target.path, &error))?;
        note_written(&target.path);
        // Not every system can sync a folder, and the file is whole either way.
        let _ = File::open(folder(&real)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}
