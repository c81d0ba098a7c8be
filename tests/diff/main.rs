//! `cobie diff`.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

use cobie::{ChangeKind, Diff, Settings};
use common::{Folder, book, records, xlsx};
use serde_json::json;

const OLD: &str = "
[Type]
Name|ExpectedLife|ReplacementCost
Pump|20|1000
[Component]
Name|TypeName|ExtIdentifier|SerialNumber
P1|Pump|id1|'007
P2|Pump|id2|n/a
P3|Pump|id3|n/a
[Attribute]
Name|SheetName|RowName|Value
Colour|Component|P2|Red";

fn diff(old: &str, new: &str) -> Diff {
    cobie::diff(&book(old), &book(new), &Settings::default()).unwrap()
}

/// Each row that differs, with the columns of a row that both have.
fn changes(diff: &Diff) -> Vec<String> {
    let rows = diff.sheets.iter().flat_map(|sheet| &sheet.rows);
    rows.map(|row| {
        let paired = row.cells.iter().filter(|_| row.change >= ChangeKind::Renamed);
        paired
            .fold(format!("{:?} {}", row.change, row.name), |line, cell| line + " " + &cell.column)
    })
    .collect()
}

#[test]
fn order_titles_and_numbers_as_text_are_no_change() {
    let new = "
        [Attribute]
        Value|RowName|SheetName|Name|Unit
        Red|P2|Component|Colour
        [component]
        Components as built
        SerialNumber|ExternalIdentifier|Name|TypeName
        n/a|id3|P3|Pump
        '007|id1|P1|Pump
        n/a|id2|P2|Pump
        [Zone]
        Name|SpaceNames
        [PickLists]
        AssetType
        Fixed
        [Type]
        Name|ReplacementCost|ExpectedLife
        Pump|'1000.00|'20";
    assert!(diff(OLD, new).is_empty(), "{}", diff(OLD, new));
}

#[test]
fn lost_leading_zeros_are_a_change() {
    assert_eq!(changes(&diff(OLD, &OLD.replace("'007", "7"))), ["Changed P1 SerialNumber"]);
}

#[test]
fn a_renamed_row_is_known_by_its_identifier_and_its_attributes_follow_it() {
    let new = OLD.replace("P2", "Standby").replace("P3|Pump|id3", "P4|Pump|id4");
    let expected =
        ["Removed P3", "Added P4", "Renamed Standby Name", "Changed Colour (Standby) RowName"];
    assert_eq!(changes(&diff(OLD, &new)), expected);
}

#[test]
fn rows_of_one_name_are_told_apart_and_counted() {
    let header = "[Component]\nName|ExtIdentifier|Space\n";
    let (old, new) =
        ("Lamp|a|1\nLamp|b|2\nLamp|n/a|3\nLamp|n/a|3", "Lamp|n/a|3\nLamp|b|9\nLamp|a|1");
    let diff = diff(&format!("{header}{old}"), &format!("{header}{new}"));
    assert_eq!(changes(&diff), ["Removed Lamp", "Changed Lamp Space"]);
    assert_eq!(
        (diff.sheets[0].rows[1].old_row, diff.sheets[0].rows[1].new_row),
        (Some(3), Some(3))
    );
}

#[test]
fn the_users_own_sheets_and_columns_and_each_pick_list_are_compared() {
    let old = "[Type]\nName|Size\nPump|1\n[Notes]\nTopic|Text\nRoof|ok\n[PickLists]\nAssetType|FloorType\nFixed|Site\n|Roof";
    let new = "[Type]\nName|Size|Owner\nPump|1|Us\n[Notes]\nText|Topic\nleaks|Roof\n[PickLists]\nFloorType|AssetType\nRoof|Fixed\nSite|Hired";
    let diff = diff(old, new);
    assert_eq!(
        changes(&diff),
        ["Changed Pump Owner", "Added Hired (AssetType)", "Changed leaks Text"]
    );
    assert_eq!(diff.sheets[0].added_columns, ["Owner"]);
}

#[test]
fn a_shorter_life_shows_in_the_lives_and_the_totals() {
    let diff = serde_json::to_value(diff(OLD, &OLD.replace("Pump|20", "Pump|15"))).unwrap();
    let (life, cost) = (&diff["lives"][0], &diff["totals"][0]);
    assert_eq!([&life["old"]["likely"], &life["new"]["likely"]], [20.0, 15.0]);
    assert_eq!(life["components"], json!(["P1", "P2", "P3"]));
    // Three pumps are renewed twice in 60 years, and then three times.
    assert_eq!(
        [&cost["old"]["total"]["likely"], &cost["new"]["total"]["likely"]],
        [6000.0, 9000.0]
    );
}

#[test]
fn the_status_tells_of_changes_and_users_text_stays_text_in_every_report() {
    let folder = Folder::new();
    folder
        .write("a.xlsx", xlsx(OLD))
        .write("b.xlsx", xlsx(&OLD.replace("Red", "=1+1<script>\u{1b}[2J")));
    assert_eq!(folder.run(&["diff", "a.xlsx", "a.xlsx"]).status, 0);
    let run = folder.run(&["diff", "a.xlsx", "b.xlsx", "--report", "r.html"]);
    assert!(
        run.status == 1 && run.stdout.contains("\\u{1b}") && !run.stdout.contains('\u{1b}'),
        "{run:?}"
    );
    assert!(!String::from_utf8(folder.read("r.html")).unwrap().contains("1<script>"));

    let json = folder.run(&["diff", "a.xlsx", "b.xlsx", "--json", "--report", "r.xlsx"]).json();
    assert_eq!((&json["version"], &json["sheets"][0]["changed"]), (&json!(1), &json!(1)));
    let line = &records(&folder.read("r.xlsx"), "Changes")[0];
    assert_eq!(
        [&line["Column"], &line["Before"], &line["Now"]],
        ["Value", "Red", "=1+1<script>\u{1b}[2J"]
    );
    for report in ["r.xlsx", "b.xlsx", "r.pdf"] {
        assert_eq!(folder.run(&["diff", "a.xlsx", "b.xlsx", "--report", report]).status, 2);
    }
}

#[test]
fn the_workbook_has_numbers_as_numbers_and_the_values_of_whole_rows() {
    use calamine::{Data, Reader};
    let old = "[Type]\nName|ExpectedLife|ModelNumber\nPump|20|'007\nFan|12|F1";
    let new = "[Type]\nName|ExpectedLife|ModelNumber\nPump|15.5|'008\nLift|30|L1";
    let bytes = diff(old, new).to_xlsx().unwrap();
    let sheet =
        calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap().worksheet_range("Changes");
    let sides: Vec<_> = sheet.unwrap().rows().map(|row| row[6..].to_vec()).collect();
    let text = |text: &str| Data::String(text.to_owned());
    for expected in [
        [text("Before"), text("Now")],
        [text("Name: Fan · ExpectedLife: 12 · ModelNumber: F1"), Data::Empty],
        [Data::Empty, text("Name: Lift · ExpectedLife: 30 · ModelNumber: L1")],
        [Data::Float(20.0), Data::Float(15.5)],
        [text("007"), text("008")],
    ] {
        assert!(sides.contains(&expected.to_vec()), "{expected:?} in {sides:?}");
    }
}

#[test]
fn the_workbook_keeps_its_sheets_and_headers_when_nothing_changed() {
    use calamine::Reader;
    let bytes = diff(OLD, OLD).to_xlsx().unwrap();
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
    assert_eq!(book.sheet_names(), ["Summary", "Changes", "Lives", "Totals"]);
    let header = book.worksheet_range("Changes").unwrap().headers().unwrap();
    assert_eq!(header.join("|"), "Sheet|Change|Name|Row before|Row now|Column|Before|Now");
}

#[test]
fn our_own_findings_sheet_is_no_change() {
    let folder = Folder::new();
    folder.write("a.xlsx", xlsx(OLD));
    folder.run(&["convert", "a.xlsx", "a.json"]);
    for (input, marked) in [("a.xlsx", "b.xlsx"), ("a.json", "c.xlsx")] {
        folder.run(&["check", input, "--report", marked]);
        assert!(!records(&folder.read(marked), "Findings").is_empty());
        assert_eq!(folder.run(&["diff", "a.xlsx", marked]).status, 0);
    }
}

#[test]
fn rows_without_a_key_are_alike_with_a_date_and_with_its_text() {
    use serde_json::json;
    let [old, new] = [json!({"date": "2020-01-01T00:00:00"}), json!("2020-01-01")].map(|when| {
        let types = json!({"name": "Type", "columns": [{"name": "Name"}], "rows": []});
        let row = json!({"cells": {"When": when}});
        let columns = json!([{"name": "Who"}, {"name": "When"}]);
        let log = json!({"name": "Log", "columns": columns, "rows": [row, row]});
        let book = json!({"format": "cobie", "version": 1, "sheets": [types, log]});
        cobie::Workbook::read("log.json", book.to_string()).unwrap()
    });
    assert!(cobie::diff(&old, &new, &Default::default()).unwrap().is_empty());
}

#[test]
fn a_life_that_no_delivery_gave_is_marked_as_typical() {
    let with_life = |life| {
        format!(
            "[Type]\nName|ExpectedLife\nRadiator|{life}\n[Component]\nName|TypeName\nR1|Radiator"
        )
    };
    let mut settings = Settings::default();
    settings.catalogues.push(cobie::Catalogue::typical());
    let diff = cobie::diff(&book(&with_life("n/a")), &book(&with_life("5")), &settings).unwrap();
    assert_eq!((diff.lives[0].old_indicative, diff.lives[0].new_indicative), (true, false));
    assert!(diff.to_html().contains("none given; typically"));
    assert_eq!(records(&diff.to_xlsx().unwrap(), "Lives")[0]["Only typical"], "before");
}

#[test]
fn two_different_buildings_get_a_warning_but_a_renamed_or_refitted_one_does_not() {
    let of = |facility, names: &str| {
        format!("[Facility]\nName\n{facility}\n[Component]\nName\n{}", names.replace(' ', "\n"))
    };
    let school = of("School", "A B C");
    let other = diff(&school, &of("Library", "A X Y"));
    assert!(other.different_buildings);
    for text in [other.to_string(), other.to_html()] {
        assert!(text.contains("two different buildings"), "{text}");
    }
    assert!(!diff(&school, &of("Academy", "A B Y")).different_buildings);
    assert!(!diff(&school, &of("School", "X Y Z")).different_buildings);
}
