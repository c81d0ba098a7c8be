//! Files that another program has open. Windows lets nobody replace those, and Excel holds each
//! workbook and CSV file for as long as it shows it.

use std::io;
use std::path::Path;
use std::time::Duration;

const SHARING_VIOLATION: i32 = 32;
const LOCK_VIOLATION: i32 = 33;

/// A virus scanner or the search index holds a file only for a moment, so we look again after these.
const PAUSES_IN_MS: [u64; 4] = [20, 80, 200, 500];

pub const CAUSE: &str = "Another program, probably Excel, has it open.";

/// Whether Windows refused because another program holds the file.
pub fn is_cause_of(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Whether Excel's owner file stands beside a workbook. A crash leaves it there too.
pub fn has_owner_file(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| path.with_file_name(format!("~${}", name.display())).exists())
}

/// Whether Excel has a workbook open, and so may have changes that the file has not.
pub fn is_in_excel(path: &Path) -> bool {
    has_owner_file(path) && open_for_replacing(path).is_err_and(|error| is_cause_of(&error))
}

/// Fails if the file is held for more than a moment. Any other fault is left to the writing.
pub fn ensure_free(path: &Path) -> io::Result<()> {
    patiently(|| {
        open_for_replacing(path).or_else(|it| if is_cause_of(&it) { Err(it) } else { Ok(()) })
    })
}

/// Tries `work` for up to a second while it fails as it would on a file that is held.
pub fn patiently(mut work: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    // To renaming, such a file is one that may not be changed.
    let may_pass = |error: &io::Error| {
        is_cause_of(error) || cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied
    };
    for pause in PAUSES_IN_MS {
        match work() {
            Err(error) if may_pass(&error) => std::thread::sleep(Duration::from_millis(pause)),
            outcome => return outcome,
        }
    }
    work()
}

/// Asks for the right that replacing needs, and makes no use of it.
#[cfg(windows)]
fn open_for_replacing(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    use windows_sys::Win32::Storage::FileSystem::DELETE;
    std::fs::File::options().access_mode(DELETE).open(path).map(drop)
}

#[cfg(not(windows))]
fn open_for_replacing(_: &Path) -> io::Result<()> {
    Ok(())
}
