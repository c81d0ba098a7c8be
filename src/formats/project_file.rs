//! Telling a project file from the other zips, so that no reader takes it for a workbook.

use std::io::Cursor;

use zip::ZipArchive;
use zip::read::ZipFileEntry;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::text::file_name;

/// The entry that makes a zip a project file.
pub(crate) const SETTINGS: &str = "cobie.toml";

/// Whether a file is one that macOS, Windows or Excel put into a folder unasked.
pub(crate) fn is_system_litter(path: &str) -> bool {
    let name = file_name(path);
    path.split(['/', '\\']).any(|folder| folder == "__MACOSX")
        || name.starts_with("._")
        || [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// An entry's name. macOS writes UTF-8 without saying so, and older Windows its own code page.
pub(crate) fn name_of(entry: &ZipFileEntry) -> String {
    match (std::str::from_utf8(entry.name_raw()), entry.name()) {
        (Ok(name), _) => name.to_owned(),
        (_, Ok(name)) => name.into_owned(),
        _ => String::from_utf8_lossy(entry.name_raw()).into_owned(),
    }
}

/// The path of the settings: at the top, or else in an enclosing folder.
pub(crate) fn settings_among<'a>(paths: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let depth = |path: &&str| path.trim_start_matches("./").matches(['/', '\\']).count();
    let is_settings =
        |path: &&str| file_name(path).eq_ignore_ascii_case(SETTINGS) && !is_system_litter(path);
    paths.filter(is_settings).min_by_key(depth).filter(|path| depth(path) <= 1)
}

/// `None` if its list of files is lost. The list of a workbook inside it must not be taken for that.
pub(crate) fn whole_zip(bytes: &[u8]) -> Option<ZipArchive<Cursor<&[u8]>>> {
    ZipArchive::new(Cursor::new(bytes)).ok().filter(|zip| zip.offset() == 0)
}

pub(crate) fn is_one(bytes: &[u8]) -> bool {
    /// Where a zip has the name of its first file.
    const FIRST_NAME: usize = 30;
    if !bytes.starts_with(b"PK\x03\x04") {
        return false;
    }
    let Some(zip) = whole_zip(bytes) else {
        // We write the settings first, so a file that is cut short is still known.
        return bytes.get(FIRST_NAME..).is_some_and(|rest| rest.starts_with(SETTINGS.as_bytes()));
    };
    let paths = Vec::from_iter(zip.file_names_raw().map(String::from_utf8_lossy));
    settings_among(paths.iter().map(|path| &**path)).is_some()
}

/// Refuses a project file, whole or cut short, where one of a project's own files is wanted.
pub(crate) fn refuse(bytes: &[u8]) -> Result<()> {
    if is_one(bytes) {
        let message = "This is a project file, not a workbook or a table. Open it as a project, under a name that ends in .cobie, or unzip it and choose one of its files.";
        return Err(Error::new(ErrorKind::WrongContent, message));
    }
    let is_inner = |zip: ZipArchive<_>| zip.offset() > 0;
    if bytes.starts_with(b"PK\x03\x04") && ZipArchive::new(Cursor::new(bytes)).is_ok_and(is_inner) {
        let message = "This zip is cut short, so that only a file inside it is whole. Copy or download it again.";
        return Err(Error::new(ErrorKind::Unreadable, message));
    }
    Ok(())
}
