//! No command loses a file, misnames one, or is wrong about having written one.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;
mod inputs;
mod kinds;
mod names;
mod races;
#[cfg(windows)]
mod windows;

use common::{Folder, Run};

/// A folder with the example building as `in.xlsx`.
fn with_example() -> Folder {
    let folder = Folder::new();
    folder.write("in.xlsx", std::fs::read(common::project("fixtures/example.xlsx")).unwrap());
    folder
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[track_caller]
fn done(folder: &Folder, line: &str) -> Run {
    let run = folder.run(&words(line));
    assert!(run.status < 2, "{line}: {run:?}");
    run
}

#[track_caller]
fn assert_refused(folder: &Folder, line: &str, cause: &str) {
    let run = folder.run(&words(line));
    assert!(run.status == 2 && run.stderr.contains(cause), "{line}: {run:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn with_a_full_standard_output_status_2_still_means_that_nothing_was_written() {
    for (line, status) in [
        ("update in.xlsx -o out.xlsx", 1),
        ("fix in.xlsx -o out.xlsx --json", 1),
        ("check in.xlsx --report out.html", 1),
        ("convert in.xlsx out", 1),
        ("update in.xlsx --dry-run", 2),
        ("check in.xlsx", 2),
    ] {
        let (folder, full) = (with_example(), std::fs::File::create("/dev/full").unwrap());
        let output = folder.command(&words(line)).stdout(full).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}: {said}");
        assert_eq!(folder.names().len() == 2, status == 1, "{line}");
        assert_eq!(said.contains("Written all the same: out"), status == 1, "{said}");
    }
}

#[test]
fn if_one_report_is_refused_none_is_written() {
    let folder = with_example();
    folder.write("own.csv", "my own list");
    for command in ["check", "plan"] {
        let line = format!("{command} in.xlsx --report a.xlsx --report a.html --report own.csv");
        assert_refused(&folder, &line, "--force");
        assert_eq!(folder.names(), ["in.xlsx", "own.csv"]);
    }
    done(&folder, "check in.xlsx --report a.html --report ./a.html");
}
