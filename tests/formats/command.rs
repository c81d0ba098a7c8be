use crate::common::{self, Folder};

fn with_example() -> Folder {
    let folder = Folder::new();
    folder.run(&["new", "--example", "a.xlsx"]);
    folder
}

#[test]
fn a_folder_of_csv_files_is_updated_into_a_new_workbook_and_never_in_place() {
    let folder = with_example();
    assert_eq!(folder.run(&["convert", "a.xlsx", "rev.2/"]).status, 0);
    assert_eq!(std::fs::read_dir(folder.path("rev.2")).unwrap().count(), 20);
    let refused = folder.run(&["update", "rev.2", "--in-place"]);
    assert!(refused.status == 2 && refused.stderr.contains("Leave out --in-place"), "{refused:?}");

    let run = folder.run(&["update", "rev.2/", "--json"]);
    assert_eq!(run.json()["findings"][0]["rule"], "not-carried-over");
    folder.run(&["update", "a.xlsx"]);
    assert_eq!(folder.run(&["diff", "a.updated.xlsx", "rev.2.updated.xlsx"]).status, 0);
}

#[test]
fn a_folder_is_replaced_only_with_force_and_only_if_it_holds_csv_alone() {
    let folder = with_example();
    std::fs::create_dir(folder.path("out")).unwrap();
    folder.write("out/Stale.csv", "x");
    assert_eq!(folder.run(&["convert", "a.xlsx", "out"]).status, 2);
    assert_eq!(folder.run(&["convert", "a.xlsx", "out", "--force"]).status, 0);
    assert!(!folder.path("out/Stale.csv").exists());
    assert_eq!(folder.run(&["convert", "out", "out", "--force"]).status, 2);
    folder.write("out/letter.docx", "mine");
    assert_eq!(folder.run(&["convert", "a.xlsx", "out", "--force"]).status, 2);
    assert_eq!(folder.read("out/letter.docx"), b"mine");
    assert_eq!(folder.names(), ["a.xlsx", "out"]);
}

#[test]
fn a_refused_conversion_writes_nothing() {
    let folder = with_example();
    folder.write("cut.xlsx", &folder.read("a.xlsx")[..9000]);
    for (args, words) in [
        (["convert", "a.xlsx", "b.csv"], "Name a folder"),
        (["convert", "a.xlsx", "b.xls"], "not written"),
        (["convert", "a.xlsx", "a.xlsx"], "an input"),
        (["convert", "a.xlsx", "none/b"], "does not exist"),
        (["convert", "cut.xlsx", "b"], "cut short"),
        (["new", "--example", "a.xlsx"], "--force"),
    ] {
        let run = folder.run(&args);
        assert!(run.status == 2 && run.stderr.contains(words), "{run:?}");
    }
    assert_eq!(folder.names(), ["a.xlsx", "cut.xlsx"]);
}

#[test]
fn fix_on_json_writes_a_workbook() {
    let folder = Folder::new();
    folder.write(
        "a.xlsx",
        common::xlsx("[Type]\nName|Size\nPump|1\n[Component]\nName|TypeName\nP1|pump "),
    );
    folder.run(&["convert", "a.xlsx", "b.json"]);
    folder.run(&["fix", "b.json"]);
    assert_eq!(common::records(&folder.read("b.fixed.xlsx"), "Component")[0]["TypeName"], "Pump");
}
