//! The two commands, as a user runs them.

use serde_json::json;

use crate::building::Building;
use crate::common::{Folder, records};

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("good.xlsx", Building::new().bytes());
    folder.write("odd.xlsx", Building::new().set("Floor", 2, "Description=TBC").bytes());
    folder.write("bad.xlsx", Building::new().set("Space", 2, "RoomTag=").bytes());
    folder
}

#[test]
fn errors_fail_and_warnings_fail_only_a_strict_check() {
    let folder = folder();
    let status = |args: &str| folder.run(&args.split(' ').collect::<Vec<_>>()).status;
    assert_eq!(status("check good.xlsx --strict"), 0);
    assert_eq!(status("check odd.xlsx"), 0);
    assert_eq!(status("check odd.xlsx --strict"), 1);
    assert_eq!(status("check odd.xlsx --strict --rules nbims"), 0);
    assert_eq!(status("check good.xlsx bad.xlsx"), 1);
    assert_eq!(status("check bad.xlsx --ignore placeholder,NotEmpty"), 0);
    assert!(
        folder
            .run(&["check", "bad.xlsx", "--ignore", "empty-cell"])
            .stdout
            .contains("1 finding ignored")
    );
}

#[test]
fn json_is_one_document_for_several_files() {
    let json = folder().run(&["check", "good.xlsx", "bad.xlsx", "--json"]).json();
    assert_eq!(
        [&json["version"], &json["passed"], &json["files"][0]["passed"]],
        [&json!(1), &json!(false), &json!(true)]
    );
    let finding = &json["findings"][0];
    let fields =
        ["rule", "severity", "file", "sheet", "row", "column", "cell"].map(|field| &finding[field]);
    assert_eq!(
        json!(fields),
        json!(["empty-cell", "error", "bad.xlsx", "Space", 2, "RoomTag", "J2"])
    );
}

#[test]
fn a_bad_file_stops_no_other_and_stands_in_the_report() {
    let folder = folder();
    folder.write("cut.xlsx", &Building::new().bytes()[..900]);
    let run = folder.run(&["check", "cut.xlsx", "none.xlsx", "good.xlsx", "--report", "all.csv"]);
    assert_eq!(run.status, 2);
    assert!(
        run.stdout.contains("Passed: no findings")
            && run.stdout.contains("1 of the 3 files passed")
    );
    assert!(
        run.stderr.contains("cut.xlsx: ")
            && run.stderr.contains("none.xlsx: There is no such file")
    );
    assert_eq!(
        String::from_utf8(folder.read("all.csv")).unwrap().matches("unreadable-file").count(),
        2
    );
}

#[test]
fn bad_input_gets_status_2_and_a_remedy_and_nothing_is_written() {
    let folder = folder();
    folder.write("empty.xlsx", "").write("needs.csv", "Category,Name\n*,Weight\n");
    let before = (folder.names(), folder.read("bad.xlsx"), folder.read("odd.xlsx"));
    for (args, remedy) in [
        ("check empty.xlsx --report out.html", "The file is empty"),
        ("check empty.xlsx none.xlsx --report out.html", "2 of the 2 files"),
        ("check bad.xlsx --report out.pdf", "End the report's name in"),
        ("check bad.xlsx --report out.xlsm", "End the name in .xlsx"),
        ("check bad.xlsx --report bad.xlsx --force", "It is an input"),
        ("check bad.xlsx --require needs.csv --report needs.csv", "It is an input"),
        ("check bad.xlsx --report odd.xlsx", "--force"),
        ("check bad.xlsx good.xlsx --report out.xlsx", "Check one at a time"),
        ("check bad.xlsx --ignore empty-cel", "\"empty-cell\""),
        ("check --explain brokenref", "\"broken-reference\""),
        ("check bad.xlsx --documents manuals", "no such folder"),
        ("fix bad.xlsx -o odd.xlsx", "--force"),
        ("fix empty.xlsx", "The file is empty"),
    ] {
        let run = folder.run(&args.split(' ').collect::<Vec<_>>());
        assert!(run.status == 2 && run.stderr.contains(remedy), "{args}: {run:?}");
    }
    assert_eq!((folder.names(), folder.read("bad.xlsx"), folder.read("odd.xlsx")), before);
}

#[test]
fn the_same_input_gives_the_same_reports() {
    let folder = folder();
    let reports = || {
        folder.run(&[
            "check", "bad.xlsx", "--force", "--report", "r.html", "--report", "r.xlsx", "--report",
            "r.csv",
        ]);
        ["r.html", "r.xlsx", "r.csv"].map(|name| folder.read(name))
    };
    assert_eq!(reports(), reports());
}

#[test]
fn documents_are_looked_for_in_subfolders() {
    let folder = folder();
    std::fs::create_dir_all(folder.path("files/manuals")).unwrap();
    let status = || folder.run(&["check", "good.xlsx", "--strict", "--documents", "files"]).status;
    assert_eq!(status(), 1);
    folder.write("files/manuals/boiler.pdf", "");
    assert_eq!(status(), 0);
}

#[test]
fn a_rule_of_any_job_is_explained() {
    let explain = |rule| Folder::new().run(&["check", "--explain", rule]).stdout;
    assert!(explain("duplicate-key").contains("Job: Name + TypeName + TaskNumber"));
    assert!(explain("edited-total").contains("Remedy:"));
    assert!(Folder::new().run(&["check", "--explain"]).stdout.contains("ambiguous-number"));
}

#[test]
fn fix_lists_each_change_and_a_dry_run_writes_nothing() {
    let folder = folder();
    let run = folder.run(&["fix", "bad.xlsx", "--dry-run"]);
    assert!(run.stdout.starts_with("Space!J2") && run.stdout.contains("\"\" → \"n/a\""), "{run:?}");
    assert_eq!(folder.names().len(), 3);
    let json = folder.run(&["fix", "bad.xlsx", "--json"]).json();
    assert_eq!([&json["output"], &json["changes"][0]["kind"]], ["bad.fixed.xlsx", "empty-cell"]);
    assert_eq!(records(&folder.read("bad.fixed.xlsx"), "Space")[0]["RoomTag"], "n/a");
}

#[test]
fn fix_reports_every_change_with_its_whole_values() {
    let folder = folder();
    let run = folder.run(&["fix", "bad.xlsx", "--dry-run", "--report", "mends.xlsx", "--json"]);
    let listed = records(&folder.read("mends.xlsx"), "Changes");
    assert_eq!(listed.len(), run.json()["changes"].as_array().unwrap().len());
    assert_eq!([&listed[0]["Cell"], &listed[0]["After"]], ["Space!J2", "n/a"]);
    let refused = folder.run(&["fix", "bad.xlsx", "--report", "bad.xlsx", "--force"]);
    assert!(refused.stderr.contains("Not written"), "{refused:?}");
}
