use std::io::Cursor;

use calamine::{Reader, Xlsx};
use cobie::{Format, Region, Workbook};

use crate::common::{self, Folder};
use crate::{convert, example, sheet};

const SHEETS: &str = "Instruction Contact Facility Floor Space Zone Type Component System Assembly Connection Spare \
                      Resource Job Impact Document Attribute Coordinate Issue PickLists";

fn names(bytes: &[u8]) -> String {
    Xlsx::new(Cursor::new(bytes)).unwrap().sheet_names().join(" ")
}

#[test]
fn a_new_workbook_has_the_twenty_sheets_and_its_regions_units() {
    for (region, unit) in [(Region::Us, "feet"), (Region::Uk, "millimeters")] {
        let bytes = convert(&Workbook::empty(region), Format::Xlsx);
        assert_eq!(names(&bytes), SHEETS);
        assert_eq!(common::records(&bytes, "PickLists")[0]["LinearUnit"], unit);
        assert!(common::records(&bytes, "Type").is_empty());
    }
}

#[test]
fn a_conversion_adds_the_missing_sheets_and_lists_the_values_in_use() {
    let book = common::book("[Notes]\nA|B\n1|2\n[Type]\nName|Category\nPump|Pr_65: Pumps");
    let bytes = convert(&book, Format::Xlsx);
    assert_eq!(names(&bytes), format!("{SHEETS} Notes"));
    assert_eq!(common::records(&bytes, "PickLists")[0]["Category-Product"], "Pr_65: Pumps");
}

#[test]
fn the_fixture_is_what_the_command_writes() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["new", "--example", "new.xlsx"]).status, 0);
    let fixture = std::fs::read(common::project("fixtures/example.xlsx")).unwrap();
    let [new, fixture] = [folder.read("new.xlsx"), fixture]
        .map(|bytes| convert(&Workbook::read("x", bytes).unwrap(), Format::Json));
    assert!(new == fixture, "run `cobie new --example fixtures/example.xlsx --force`");
}

#[test]
fn the_example_fills_every_sheet() {
    let book = example();
    for name in SHEETS.split(' ') {
        assert!(sheet(&book, name)["rows"][0].is_object(), "{name}");
    }
}

#[test]
fn the_example_has_no_finding_before_or_after_an_update() {
    for region in ["us", "uk"] {
        let folder = Folder::new();
        folder.run(&["new", "--example", "--region", region, "a.xlsx"]);
        for args in [
            &["check", "--strict", "a.xlsx"][..],
            &["update", "a.xlsx"],
            &["check", "--strict", "a.updated.xlsx"],
        ] {
            let run = folder.run(&[args, &["--json"]].concat());
            assert_eq!(run.status, 0, "{run:?}");
            assert_eq!(run.json()["findings"], serde_json::json!([]), "{args:?}");
        }
    }
}
