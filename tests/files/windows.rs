//! What differs on Windows. `.ci/windows test` runs these under Wine.

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;

use super::common::{Folder, xlsx};
use super::races::refusals_for;
use super::{assert_refused, done, with_example};

const HELD: &str = "probably Excel, has it open. Close it there";

/// Opens a file for writing, and lets others only read it, as Excel does.
fn hold(folder: &Folder, name: &str) -> File {
    const SHARE_READING: u32 = 1;
    File::options()
        .read(true)
        .write(true)
        .share_mode(SHARE_READING)
        .open(folder.path(name))
        .unwrap()
}

fn checked_files(folder: &Folder, arguments: &str) -> Vec<String> {
    let json = done(folder, &format!("check {arguments} --json")).json();
    let files = json["files"].as_array().unwrap().iter();
    files.map(|file| file["file"].as_str().unwrap().to_owned()).collect()
}

fn with_copies(names: &[&str]) -> Folder {
    let folder = with_example();
    for name in names {
        fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        folder.write(name, folder.read("in.xlsx"));
    }
    folder
}

#[test]
fn an_output_that_excel_holds_stays_and_is_written_once_it_is_closed() {
    let folder = with_example();
    done(&folder, "convert in.xlsx sheets");
    done(&folder, "check in.xlsx --report list.csv");
    folder.write("out.xlsx", "my own");
    for (line, name) in [
        ("update in.xlsx -o out.xlsx --force", "out.xlsx"),
        ("check in.xlsx --report page.html --report list.csv", "list.csv"),
        ("convert in.xlsx sheets --force", "sheets/Type.csv"),
        ("update in.xlsx --in-place", "in.xlsx"),
    ] {
        let (before, held) = ((folder.names(), folder.read(name)), hold(&folder, name));
        let own_name = name.rsplit('/').next().unwrap();
        assert_refused(&folder, line, &format!("{own_name}: Not written. Another program, {HELD}"));
        assert!((folder.names(), folder.read(name)) == before, "{line}");
        drop(held);
        done(&folder, line);
    }
}

#[test]
fn if_excel_opens_one_output_during_the_run_none_is_written() {
    let folder = with_example();
    done(&folder, "convert in.xlsx sheets");
    done(&folder, "check in.xlsx --report list.csv");
    for (line, name) in [
        ("check in.xlsx --report page.html --report list.csv", "list.csv"),
        ("convert in.xlsx sheets --force", "sheets/Type.csv"),
    ] {
        let mut held = None;
        assert_eq!(refusals_for(HELD, &folder, &[line], || held = Some(hold(&folder, name))), 1);
        assert_eq!(folder.names(), ["in.xlsx", "list.csv", "sheets"]);
    }
}

#[test]
fn an_input_that_is_open_in_excel_is_read_as_it_was_saved_with_one_note() {
    let folder = with_example();
    folder.write("~$in.xlsx", "the owner's name");
    let notes = || done(&folder, "update in.xlsx --force").stderr.matches("not yet saved").count();
    assert_eq!(notes(), 0, "an owner file alone is left from a crash");
    let _held = hold(&folder, "in.xlsx");
    assert_eq!(notes(), 1);
}

#[test]
fn an_input_that_another_program_keeps_to_itself_is_refused_with_the_remedy() {
    let folder = with_example();
    let _held = File::options().read(true).share_mode(0).open(folder.path("in.xlsx")).unwrap();
    assert_refused(&folder, "check in.xlsx", HELD);
}

#[test]
fn a_pattern_stands_for_its_files_in_order_without_excels_owner_files() {
    let folder = with_copies(&["B.XLSX", "a [1].xlsx", "-x.xlsx", "Süd/é.xlsx", "west/é.xlsx"]);
    folder.write("~$in.xlsx", "the owner's name").write("in.xlsx.bak", "");
    assert_eq!(checked_files(&folder, "*.xlsx"), [r".\-x.xlsx", "a [1].xlsx", "B.XLSX", "in.xlsx"]);
    assert_eq!(checked_files(&folder, "--strict ?.xlsx *[1]*"), ["B.XLSX", "a [1].xlsx"]);
    assert_eq!(checked_files(&folder, r"*\É.*"), [r"Süd\é.xlsx", r"west\é.xlsx"]);
    let verbatim = fs::canonicalize(folder.path("west")).unwrap();
    let run = folder.run(&["check", &format!(r"{}\*.xlsx", verbatim.display())]);
    assert_eq!(run.status, 0, "{run:?}");
    done(&folder, r"merge *\é.xlsx -o merged.xlsx");
    assert_refused(&folder, "check *.ifc", "*.ifc: No file matches it.");
}

#[test]
fn a_pattern_after_a_flag_gives_the_flag_each_file() {
    let folder = with_example();
    folder.write("done-1.csv", "Asset,Date\nChiller,2024-01-01\n");
    folder.write("done-2.csv", "Asset,Date\nChiller,2025-01-01\n");
    for flag in ["--history done-*.csv", "--history=done-?.csv"] {
        let json =
            done(&folder, &format!("update --period 30 {flag} i*.xlsx --dry-run --json")).json();
        let tables = json["owner_tables"].as_array().unwrap().iter();
        assert_eq!(Vec::from_iter(tables.map(|it| &it["file"])), ["done-1.csv", "done-2.csv"]);
    }
}

#[test]
fn a_pattern_never_names_an_output_nor_stands_for_text() {
    let folder = with_copies(&["other.xlsx"]);
    assert_refused(&folder, "convert *.xlsx --force", "It matches 2 files");
    for line in [
        "convert in.xlsx oth*.xlsx",
        "update in.xlsx -o oth*.xlsx",
        "plan in.xlsx --report oth*.xlsx",
    ] {
        assert_refused(&folder, &format!("{line} --force"), "Windows allows no * in a name");
    }
    assert!(folder.read("other.xlsx") == folder.read("in.xlsx"));
    assert_refused(&folder, "update in.xlsx --author oth*", "\"oth*\"");
    assert_refused(&folder, "explain in.xlsx oth*", "\"oth*\"");
}

#[test]
fn a_name_that_windows_has_no_file_for_is_refused() {
    let folder = with_example();
    for (line, cause) in [
        ("convert in.xlsx NUL", "for a device"),
        ("export in.xlsx -o com1", "for a device"),
        ("check CON", "for a device"),
        ("plan in.xlsx --report plan-12:30.html", "allows no : in a name"),
        ("update in.xlsx -o in.xlsx:new.xlsx", "allows no : in a name"),
        ("new what?.xlsx", "allows no ? in a name"),
        ("convert in.xlsx sheets./", "no point or space at the end"),
    ] {
        assert_refused(&folder, line, cause);
    }
    let run = folder.run(&["convert", "in.xlsx", "sheets "]);
    assert!(run.status == 2 && run.stderr.contains("no point or space at the end"), "{run:?}");
    // Windows 11 has such a file, and earlier versions have not.
    let run = folder.run(&["new", "aux.xlsx"]);
    let written = folder.names() == ["aux.xlsx", "in.xlsx"];
    assert!(
        written || run.stderr.contains("for a device") && folder.names() == ["in.xlsx"],
        "{run:?}"
    );
}

#[test]
fn a_long_path_works_with_a_note_that_excel_may_not_open_it() {
    let deep = ["a-folder-with-a-long-name"; 12].join(r"\");
    let folder = with_copies(&[&format!(r"{deep}\in.xlsx")]);
    let run = done(&folder, &format!(r"update {deep}\*.xlsx"));
    assert!(run.stderr.contains("so Excel may not open it"), "{run:?}");
    done(&folder, &format!(r"update {deep}\in.updated.xlsx --in-place --period 30"));
    done(&folder, &format!(r"convert {deep}\in.updated.xlsx {deep}\sheets"));
    done(&folder, &format!(r"check {deep}\sheets"));
    assert!(!done(&folder, "update in.xlsx").stderr.contains("Excel"));
}

#[test]
fn names_that_differ_only_in_case_are_one_file() {
    let folder = with_example();
    assert_refused(&folder, "update in.xlsx -o IN.XLSX --force", "It is the input");
    assert_refused(&folder, "plan in.xlsx --report In.xlsx --force", "It is an input");
    assert_eq!(done(&folder, "check in.xlsx --report a.html --report A.HTML").status, 0);
    assert_eq!(folder.names(), ["a.html", "in.xlsx"]);
    assert!(done(&folder, "plan in.xlsx IN.xlsx --samples 0").stderr.contains("named twice"));
}

#[test]
fn redirected_text_is_utf_8_and_json_is_ascii() {
    let (folder, name) = (Folder::new(), "Süd-泵-🏢.xlsx");
    folder.write(name, xlsx("[Type]\nName\nPump"));
    assert!(done(&folder, &format!("check {name}")).stdout.contains(name));
    let run = done(&folder, &format!("check {name} --json"));
    assert!(run.stdout.is_ascii());
    assert_eq!(run.json()["files"][0]["file"], name);
}
