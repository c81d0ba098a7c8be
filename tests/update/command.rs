use common::Folder;

use super::*;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("in.xlsx", building(WORKED_EXAMPLE));
    folder
}

/// Runs a command that must be refused, and checks that it wrote nothing.
fn assert_refused(folder: &Folder, args: &[&str], says: &str) {
    let (names, input) = (folder.names(), folder.read("in.xlsx"));
    let run = folder.run(args);
    assert!(
        run.status == 2 && run.stdout.is_empty() && run.stderr.contains(says),
        "{args:?}: {run:?}"
    );
    assert!(folder.names() == names && folder.read("in.xlsx") == input, "{args:?}");
}

#[test]
fn the_output_goes_beside_the_input_and_is_the_same_each_time() {
    let folder = folder();
    let run = folder.run(&["update", "in.xlsx"]);
    assert!(
        run.status == 0 && run.stderr.is_empty() && run.stdout.lines().count() <= 24,
        "{run:?}"
    );
    assert!(run.stdout.contains("1 of 1 component has a life"));
    let first = folder.read("in.updated.xlsx");
    assert_refused(&folder, &["update", "in.xlsx"], "--force");
    assert_eq!(folder.run(&["update", "in.xlsx", "--force"]).status, 0);
    assert!(folder.read("in.updated.xlsx") == first);
    assert_eq!(folder.run(&["update", "in.xlsx", "--in-place"]).status, 0);
    assert!(folder.read("in.xlsx") == first);
    assert_eq!(folder.names(), ["in.updated.xlsx", "in.xlsx"]);
}

#[test]
fn a_dry_run_gives_the_json_and_writes_nothing() {
    let folder = folder();
    let json = folder.run(&["update", "in.xlsx", "--dry-run", "--json", "--period", "19"]).json();
    assert!(json["version"] == 1 && json["output"].is_null() && json["components_with_life"] == 1);
    assert_eq!(
        json["totals"][0]["total"],
        serde_json::json!({"lower": 13.5, "likely": 18.0, "upper": 27.0})
    );
    assert_eq!(folder.names(), ["in.xlsx"]);
}

#[test]
fn an_unreadable_cell_gives_status_1_and_the_rest_is_done() {
    let folder = Folder::new();
    folder.write("in.xlsx", building("[Type]\nPump|20||\u{1b}[2Jcheap\u{9b}"));
    let run = folder.run(&["update", "in.xlsx", "--json"]);
    let finding = &run.json()["findings"][0];
    let place = ["severity", "file", "sheet", "column", "cell"]
        .map(|field| finding[field].as_str().unwrap());
    assert_eq!((run.status, place), (1, ["error", "in.xlsx", "Type", "ReplacementCost", "D2"]));
    assert!(
        run.stderr.contains("in.xlsx Type!D2")
            && !(run.stderr + &run.stdout).contains(['\u{1b}', '\u{9b}'])
    );
    assert_eq!(records(&folder.read("in.updated.xlsx"), "Attribute").len(), 2);
}

#[test]
fn a_file_that_cannot_be_used_gets_one_message() {
    let whole = building("");
    let encrypted = [
        b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1".to_vec(),
        "EncryptedPackage".bytes().flat_map(|b| [b, 0]).collect(),
    ]
    .concat();
    let folder = Folder::new();
    for (bytes, says) in [
        (Vec::new(), "empty"),
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (encrypted, "password"),
        (xlsx("[Budget]\nItem|Price"), "not a COBie workbook"),
    ] {
        folder.write("in.xlsx", bytes);
        assert_refused(&folder, &["update", "in.xlsx"], says);
        assert_refused(&folder, &["explain", "in.xlsx", "P1"], "in.xlsx");
    }
    assert_refused(&folder, &["update", "other.xlsx"], "other.xlsx: There is no such file");
}

#[test]
fn impossible_options_and_outputs_are_refused_by_name() {
    let folder = folder();
    std::fs::hard_link(folder.path("in.xlsx"), folder.path("link.xlsx")).unwrap();
    for (args, says) in [
        (["-o", "missing/out.xlsx"], "folder does not exist"),
        (["-o", "out.xlsm"], ".xlsx"),
        (["-o", "./in.xlsx"], "--in-place"),
        (["-o", "link.xlsx"], "--in-place"),
        (["--period", "0"], "period"),
        (["--period", "-5"], "period"),
        (["--period", "1001"], "limit of 1,000"),
        (["--author", "nobody@example.com"], "Contact sheet"),
    ] {
        assert_refused(&folder, &[&["update", "in.xlsx", "--force"][..], &args].concat(), says);
    }
}

#[test]
fn a_read_only_input_is_not_replaced() {
    let folder = folder();
    let mut permissions = std::fs::metadata(folder.path("in.xlsx")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("in.xlsx"), permissions).unwrap();
    assert_refused(&folder, &["update", "in.xlsx", "--in-place"], "read-only");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = folder();
    let output = folder.command(&["explain", "in.xlsx", "P1"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn a_report_replaces_an_earlier_one_but_not_a_catalogue() {
    let folder = folder();
    folder.write("mine.csv", "Type,Life\nPump,20\n");
    for command in ["plan", "check"] {
        let run = folder.run(&[command, "in.xlsx", "--report", "mine.csv"]);
        assert!(run.status == 2 && run.stderr.contains("--force"), "{run:?}");
        assert_eq!(folder.read("mine.csv"), b"Type,Life\nPump,20\n");
        for _ in 0..2 {
            assert_ne!(
                folder.run(&[command, "in.xlsx", "--report", &format!("{command}.csv")]).status,
                2
            );
        }
    }
}
