//! A project file's zip, read within the limits and written the same each time.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, System, ZipArchive, ZipWriter};

use super::{check_limits, names};
use crate::formats::project_file::{self, SETTINGS, is_system_litter};
use crate::text::{quote, shorten};
use crate::{Error, ErrorKind, Result};

type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A file, as the zip's directory describes it.
struct Entry {
    index: usize,
    name: String,
    size: u64,
}

/// What a project file holds.
pub struct Contents {
    pub toml: Vec<u8>,
    /// All other files, by name.
    pub files: BTreeMap<String, Vec<u8>>,
}

fn damaged(cause: impl Display) -> Error {
    let message = format!(
        "The project file is cut short or damaged ({}). Copy or download it again.",
        shorten(&cause.to_string(), 200)
    );
    Error::new(ErrorKind::Unreadable, message)
}

fn not_one() -> Error {
    let message = format!(
        "This is not a project file, which is a zip that holds one {SETTINGS}. Choose a project that was saved as NAME.cobie."
    );
    Error::new(ErrorKind::WrongContent, message)
}

pub fn read(bytes: &[u8]) -> Result<Contents> {
    crate::formats::check_size(bytes)?;
    let mut zip = match project_file::whole_zip(bytes) {
        Some(zip) if project_file::is_one(bytes) => zip,
        None if bytes.starts_with(b"PK") => return Err(damaged("its list of files is lost")),
        _ => return Err(not_one()),
    };
    let entries = entries(&zip)?;
    let names = || entries.iter().map(|entry| entry.name.as_str());
    names::check_distinct(names())?;
    let settings = project_file::settings_among(names()).ok_or_else(not_one)?;
    let folder = &settings[..settings.len() - SETTINGS.len()];
    let (mut toml, mut files) = (Vec::new(), BTreeMap::new());
    for entry in &entries {
        let Some(name) = entry.name.strip_prefix(folder) else {
            let message = format!(
                "Its file {} lies outside the folder of {SETTINGS}. Zip that folder alone.",
                quote(&entry.name)
            );
            return Err(Error::new(ErrorKind::WrongContent, message));
        };
        let content = inflate(&mut zip, entry)?;
        if entry.name == settings {
            toml = content;
        } else {
            files.insert(name.to_owned(), content);
        }
    }
    Ok(Contents { toml, files })
}

/// The user's files. Nothing is inflated until all have passed.
fn entries(zip: &Zip) -> Result<Vec<Entry>> {
    if zip.has_duplicate_names() {
        return Err(damaged("two of its files have one name"));
    }
    let (mut entries, mut total) = (Vec::new(), 0u64);
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index).map_err(damaged)?;
        let written = project_file::name_of(&entry);
        let name = names::inside(&written)?;
        if entry.is_symlink() {
            let message = format!(
                "Its file {} is a link, which may lead outside the project file. Put the file itself in its place.",
                quote(&name)
            );
            return Err(Error::new(ErrorKind::WrongContent, message));
        }
        if entry.encrypted() {
            let message =
                "The project file has a password. Unzip it, and zip it again without one.";
            return Err(Error::new(ErrorKind::Encrypted, message));
        }
        if written.ends_with(['/', '\\']) || name.is_empty() || is_system_litter(&name) {
            continue;
        }
        total = total.saturating_add(entry.size());
        entries.push(Entry { index, name, size: entry.size() });
        check_limits(entries.len(), total)?;
    }
    Ok(entries)
}

fn inflate(zip: &mut Zip, entry: &Entry) -> Result<Vec<u8>> {
    let in_file = |cause: &dyn Display| damaged(format!("{}: {cause}", quote(&entry.name)));
    let input = zip.by_index(entry.index).map_err(|error| in_file(&error))?;
    let mut content = Vec::new();
    // The limits were tested on the stated size, so no more than that is inflated.
    input.take(entry.size + 1).read_to_end(&mut content).map_err(|error| in_file(&error))?;
    if content.len() as u64 != entry.size {
        return Err(in_file(&"it is not of the size that the zip states"));
    }
    Ok(content)
}

pub fn write<'a>(files: impl Iterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<u8>> {
    let write = || -> ZipResult<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            // A workbook is a zip itself, and would not shrink again.
            let is_packed = bytes.starts_with(b"PK\x03\x04");
            let method =
                if is_packed { CompressionMethod::Stored } else { CompressionMethod::Deflated };
            let options = SimpleFileOptions::DEFAULT.system(System::Unix);
            zip.start_file(name, options.compression_method(method))?;
            zip.write_all(bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    };
    write().map_err(|error| {
        Error::new(ErrorKind::Unwritable, format!("The project file cannot be made: {error}."))
    })
}
