//! The names in a project file. Each stays inside it on every system, also once it is unzipped.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use crate::formats::project_file::is_system_litter;
use crate::text::quote;
use crate::{Error, ErrorKind, Result};

/// Alike for two names that Windows or macOS takes for one.
pub fn key(name: &str) -> String {
    name.nfc().flat_map(char::to_lowercase).collect()
}

/// On Windows, such a name means a device in every folder, whatever its extension.
fn is_device(part: &str) -> bool {
    let stem = part.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&&*stem)
        || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
}

/// A name with `/` between its folders, and without `./`. Refuses one that may lead outside.
pub fn inside(name: &str) -> Result<String> {
    let parts = Vec::from_iter(name.split(['/', '\\']).filter(|part| !["", "."].contains(part)));
    // Windows drops the spaces after `..`, and a colon names a drive or a hidden stream.
    let leads_out = |part: &&str| part.trim_matches(['.', ' ']).is_empty() || part.contains(':');
    let why = if name.starts_with(['/', '\\']) || parts.iter().any(leads_out) {
        "may lead outside the project file. Give the file a plain name, without a drive, a colon or \"..\"."
    } else if name.contains(char::is_control) || parts.iter().any(|part| is_device(part)) {
        "is not allowed on Windows. Rename the file."
    } else {
        return Ok(parts.join("/"));
    };
    Err(Error::new(ErrorKind::WrongContent, format!("The name {} {why}", quote(name))))
}

/// Refuses a name that would not be read back as it is.
pub fn check_writable(name: &str) -> Result<()> {
    const LONGEST: usize = u16::MAX as usize;
    if inside(name)? != name || name.is_empty() || name.len() > LONGEST || is_system_litter(name) {
        let message = format!("A project file cannot hold the name {}. Rename it.", quote(name));
        return Err(Error::new(ErrorKind::Unwritable, message));
    }
    Ok(())
}

/// Refuses two names of which only one would be left after unzipping.
pub fn check_distinct<'a>(names: impl Iterator<Item = &'a str>) -> Result<()> {
    let clash = |one: &str, other: &str| {
        let message = format!(
            "The names {} and {} are the same to Windows and macOS. Rename one of the files.",
            quote(one),
            quote(other)
        );
        Err(Error::new(ErrorKind::WrongContent, message))
    };
    let mut seen = BTreeMap::new();
    for name in names {
        if let Some(other) = seen.insert(key(name), name) {
            return clash(other, name);
        }
    }
    for (key, file) in &seen {
        let folder = format!("{key}/");
        let inside = seen.range(folder.clone()..).next().filter(|it| it.0.starts_with(&folder));
        if let Some((_, other)) = inside {
            return clash(file, other);
        }
    }
    Ok(())
}
