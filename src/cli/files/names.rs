//! The names that Windows has no files for, or takes for the same. Other systems take any name.

use std::path::{Component, Path, Prefix};

/// The longest path, with its folders, that every Windows program opens.
pub const LONGEST_USUAL_PATH: usize = 259;
/// The longest name of one file or folder.
const LONGEST_NAME: usize = 255;

/// Why Windows cannot have a file of this name, with the remedy. Written all the same, it would
/// vanish into a device or into a hidden part of another file, or Explorer could not delete it.
pub fn fault(path: &Path) -> Option<String> {
    if !cfg!(windows) {
        return None;
    }
    let names = path.components().filter(|part| matches!(part, Component::Normal(_)));
    let names: Vec<_> = names.map(|name| name.as_os_str().to_string_lossy()).collect();
    let is_forbidden = |c: &char| c.is_ascii_control() || "<>:\"|?*".contains(*c);
    if let Some(sign) = names.iter().flat_map(|name| name.chars()).find(is_forbidden) {
        Some(format!("Windows allows no {sign} in a name. Leave it out."))
    } else if names.last().is_some_and(|name| name.ends_with(['.', ' '])) {
        Some("Windows allows no point or space at the end of a name. Leave it out.".to_owned())
    } else if names.iter().any(|name| name.encode_utf16().count() > LONGEST_NAME) {
        Some(format!(
            "Its name is too long, as Windows allows {LONGEST_NAME} characters. Choose a shorter one."
        ))
    } else if is_device(path) {
        Some("Windows keeps this name for a device, as it does CON, NUL and COM1. Choose another name.".to_owned())
    } else {
        None
    }
}

/// Windows is asked, since its versions differ: `con.xlsx` is a device up to Windows 10.
fn is_device(path: &Path) -> bool {
    let Ok(whole) = std::path::absolute(path) else { return false };
    // What lies below a device is a file on a drive.
    let mut parts = whole.components().filter(|part| *part != Component::RootDir);
    match (parts.next(), parts.next()) {
        (Some(Component::Prefix(prefix)), None) => matches!(prefix.kind(), Prefix::DeviceNS(_)),
        _ => false,
    }
}

/// Whether some Windows programs would fail to open a file for the length of its path.
pub fn is_unusually_long(path: &Path) -> bool {
    let length = |whole: std::path::PathBuf| whole.to_string_lossy().encode_utf16().count();
    cfg!(windows) && std::path::absolute(path).map_or(0, length) > LONGEST_USUAL_PATH
}

/// Whether two real paths name one file, which need not exist yet.
pub fn are_alike(one: &Path, other: &Path) -> bool {
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    one == other || cfg!(windows) && folded(one) == folded(other)
}
