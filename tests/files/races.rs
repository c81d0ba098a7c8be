//! A file that changes during a run is not replaced. The tests hold the folder's lock, which
//! stops each run just before its last look at the file.

use std::fs::File;
use std::process::{Child, Stdio};
use std::time::Duration;

use super::common::Folder;
use super::{done, with_example, words};

/// Starts the commands, and lets them finish once each has made its output and `meanwhile` has run.
/// Gives how many were refused for a changed file.
fn refusals(folder: &Folder, lines: &[&str], meanwhile: impl FnOnce()) -> usize {
    refusals_for("changed it during", folder, lines, meanwhile)
}

/// As [`refusals`], for another `cause`.
pub fn refusals_for(
    cause: &str,
    folder: &Folder,
    lines: &[&str],
    meanwhile: impl FnOnce(),
) -> usize {
    let lock = File::create(folder.path(".cobie-lock.tmp")).unwrap();
    lock.lock().unwrap();
    let start = |line: &&str| {
        folder.command(&words(line)).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let mut runs: Vec<Child> = lines.iter().map(start).collect();
    let temporary = || folder.names().iter().filter(|name| name.starts_with(".cobie-")).count();
    while temporary() <= lines.len() {
        assert!(runs.iter_mut().all(|run| run.try_wait().unwrap().is_none()), "{lines:?}");
        std::thread::sleep(Duration::from_millis(5));
    }
    meanwhile();
    drop(lock);
    let was_refused = |run: Child| {
        let output = run.wait_with_output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code() == Some(2), said.contains(cause), "{said}");
        usize::from(output.status.code() == Some(2))
    };
    let refused = runs.into_iter().map(was_refused).sum();
    assert_eq!(temporary(), 0);
    refused
}

#[test]
fn of_two_runs_at_once_the_later_is_refused() {
    for lines in [
        ["update in.xlsx --in-place", "update in.xlsx --in-place --period 30"],
        ["update in.xlsx -o out.xlsx --force", "new out.xlsx --force"],
        ["convert in.xlsx out --force", "new out --force"],
    ] {
        assert_eq!(refusals(&with_example(), &lines, || {}), 1, "{lines:?}");
    }
}

#[test]
fn a_save_during_the_run_stays_even_with_the_same_size_and_time() {
    let folder = with_example();
    done(&folder, "convert in.xlsx sheets");
    folder.write("out.xlsx", "old");
    for (line, name) in [
        ("check in.xlsx --report out.xlsx --force", "out.xlsx"),
        ("convert in.xlsx sheets --force", "sheets/Type.csv"),
        ("update in.xlsx --in-place", "in.xlsx"),
    ] {
        let saved = vec![b'x'; folder.read(name).len()];
        let save = || {
            let time = folder.path(name).metadata().unwrap().modified().unwrap();
            let path = folder.write(name, &saved).path(name);
            File::options().write(true).open(path).unwrap().set_modified(time).unwrap();
        };
        assert_eq!(refusals(&folder, &[line], save), 1, "{line}");
        assert!(folder.read(name) == saved);
    }
}
