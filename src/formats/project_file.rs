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

/// What a file is, of the things that no reader may take for a workbook.
enum Container {
    /// Whole or cut short.
    ProjectFile,
    /// Another zip, of which only a zip inside it is whole.
    CutShort,
}

fn container(bytes: &[u8]) -> Option<Container> {
    /// Where a zip has the name of its first file.
    const FIRST_NAME: usize = 30;
    bytes.strip_prefix(b"PK\x03\x04")?;
    // We write the settings first, so a file that is cut short is still known.
    let starts_with_settings =
        bytes.get(FIRST_NAME..).is_some_and(|rest| rest.starts_with(SETTINGS.as_bytes()));
    match ZipArchive::new(Cursor::new(bytes)) {
        Ok(zip) if zip.offset() == 0 => {
            let paths = Vec::from_iter(zip.file_names_raw().map(String::from_utf8_lossy));
            settings_among(paths.iter().map(|path| &**path)).map(|_| Container::ProjectFile)
        }
        _ if starts_with_settings => Some(Container::ProjectFile),
        inner => inner.ok().map(|_| Container::CutShort),
    }
}

pub(crate) fn is_one(bytes: &[u8]) -> bool {
    matches!(container(bytes), Some(Container::ProjectFile))
}

/// Refuses a project file, whole or cut short, where one of a project's own files is wanted.
pub(crate) fn refuse(bytes: &[u8]) -> Result<()> {
    match container(bytes) {
        None => Ok(()),
        Some(Container::ProjectFile) => Err(Error::new(
            ErrorKind::WrongContent,
            "This is a project file, not a workbook or a table. Open it as a project, under a name that ends in .cobie, or unzip it and choose one of its files.",
        )),
        Some(Container::CutShort) => Err(Error::new(
            ErrorKind::Unreadable,
            "This zip is cut short, so that only a file inside it is whole. Copy or download it again.",
        )),
    }
}
