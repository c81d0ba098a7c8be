//! A double click on `cobie.exe`, or a file dropped on it. Windows opens a window for the program,
//! and closes it before anyone can read why nothing was done.

use std::io::{self, IsTerminal, Write};

const ADVICE: &str = "
cobie.exe works by typed commands, and has changed nothing.

To type them, go to your workbook's folder in File Explorer, type cmd into the address bar
and press Enter. Drag cobie.exe into the window that opens, and type after it:

    check handover.xlsx

To work with the mouse instead, open cobie.html, which is in the same download.

Press Enter to close this window.";

/// Says how the program is used and waits, if its window would otherwise close.
pub fn keep_window_open() {
    // A program that starts us out of sight gives us a console too, and nobody to press a key.
    if is_alone_in_console() && io::stdin().is_terminal() && io::stderr().is_terminal() {
        let _ = writeln!(io::stderr(), "{ADVICE}");
        let _ = io::stdin().read_line(&mut String::new());
    }
}

/// A shell that started us would share the console.
#[cfg(windows)]
#[allow(unsafe_code, reason = "the standard library cannot ask this")]
fn is_alone_in_console() -> bool {
    use windows_sys::Win32::System::Console::GetConsoleProcessList;
    let mut processes = [0; 2];
    // SAFETY: The function writes at most as many ids as it is told that the buffer holds.
    unsafe { GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 }
}

#[cfg(not(windows))]
fn is_alone_in_console() -> bool {
    false
}
