//! `cobie merge`.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod meaning;
mod units;

use cobie::{Format, MergeSummary, Prefer, Region, Settings, Workbook};
use common::{Folder, records, xlsx};
use serde_json::Value;

fn merged(books: &[Workbook], prefer: Prefer) -> (Vec<u8>, MergeSummary) {
    let merge = cobie::merge(books, prefer).unwrap();
    (merge.changes.save(Format::Xlsx).unwrap().bytes, merge.summary)
}

/// Merges workbooks named `1.xlsx`, `2.xlsx` and so on.
fn merge(texts: &[&str], prefer: Prefer) -> (Vec<u8>, MergeSummary) {
    let read = |(number, text): (u8, &&str)| {
        Workbook::read(&format!("{number}.xlsx"), xlsx(text)).unwrap()
    };
    merged(&(1..).zip(texts).map(read).collect::<Vec<_>>(), prefer)
}

/// A sheet's rows, each with its cells in the order of their headers' names.
fn rows(bytes: &[u8], sheet: &str) -> Vec<String> {
    records(bytes, sheet)
        .into_iter()
        .map(|row| row.into_values().collect::<Vec<_>>().join("|"))
        .collect()
}

fn rules(summary: &MergeSummary) -> Vec<&str> {
    summary.findings.iter().map(|finding| finding.rule).collect()
}

/// Two workbooks that each have every second component, with what belongs to it, and all else.
fn split(book: &Workbook) -> [Workbook; 2] {
    let whole: Value =
        serde_json::from_slice(&book.convert(Format::Json, &Settings::default()).unwrap().bytes)
            .unwrap();
    [0, 1].map(|half| {
        let mut json = whole.clone();
        for sheet in json["sheets"].as_array_mut().unwrap() {
            let column = if sheet["name"] == "Component" { "Name" } else { "RowName" };
            let keeps = |row: &Value| {
                row["cells"][column]
                    .as_str()
                    .is_none_or(|name| name.bytes().map(usize::from).sum::<usize>() % 2 == half)
            };
            sheet["rows"].as_array_mut().unwrap().retain(keeps);
        }
        Workbook::read("half.json", json.to_string()).unwrap()
    })
}

fn assert_splits_and_merges(book: Workbook) {
    let halves = split(&book);
    let is_whole = cobie::diff(&book, &halves[0], &Settings::default()).unwrap().is_empty();
    assert_eq!(is_whole, book.name() == "blank-columns", "which alone has no components");
    let (bytes, summary) = merged(&halves, Prefer::First);
    let diff = cobie::diff(&book, &Workbook::read("merged", bytes).unwrap(), &Settings::default())
        .unwrap();
    assert!(diff.sheets.is_empty() && summary.conflicts.is_empty(), "{diff}{summary}");
    assert!(cobie::merge(&[book.clone(), book], Prefer::Last).unwrap().changes.is_empty());
}

#[test]
fn two_halves_give_the_whole_and_a_workbook_with_itself_is_unchanged() {
    assert_splits_and_merges(Workbook::example(Region::Us));
}

#[test]
#[ignore = "needs ../shared"]
fn the_same_holds_for_every_corpus_workbook() {
    for path in common::corpus() {
        assert_splits_and_merges(
            Workbook::read(
                path.file_stem().unwrap().to_str().unwrap(),
                std::fs::read(&path).unwrap(),
            )
            .unwrap(),
        );
    }
}

#[test]
fn a_value_beats_a_placeholder_whichever_is_preferred() {
    let first = "[Type]\nName|CreatedOn|ExpectedLife|ModelNumber|Size\nPump|2020-01-01|0|P-1|Size";
    let second = "[Type]\nSize|Name|ModelNumber|ExpectedLife|CreatedOn|Owner\nLarge|Pump|TBC|20|2021-01-01|Estates";
    for (prefer, day) in [(Prefer::First, "2020"), (Prefer::Last, "2021")] {
        let (bytes, summary) = merge(&[first, second], prefer);
        assert_eq!(rows(&bytes, "Type"), [format!("{day}-01-01|20|P-1|Pump|Estates|Large")]);
        assert!(summary.conflicts.is_empty());
    }
}

#[test]
fn a_conflict_is_listed_with_the_cells_of_the_files_that_gave_it() {
    let books = [
        "[Type]\nName|Size\nFan|1",
        "[Type]\nSize|Name\n2|Pump",
        "[Type]\nName|Color|Size\nLift\nPump|Red|3",
    ];
    for (prefer, size, kept, dropped) in [
        (Prefer::First, 2, "2.xlsx Type!A2", "3.xlsx Type!C3"),
        (Prefer::Last, 3, "3.xlsx Type!C3", "2.xlsx Type!A2"),
    ] {
        let (bytes, summary) = merge(&books, prefer);
        assert_eq!(rows(&bytes, "Type"), ["Fan|1", &format!("Red|Pump|{size}"), "Lift"]);
        let [conflict] = &summary.conflicts[..] else { panic!("{summary}") };
        assert_eq!(
            [&conflict.kept, &conflict.dropped].map(|cell| format!("{} {}", cell.file, cell.cell)),
            [kept, dropped]
        );
    }
}

#[test]
fn an_amount_never_comes_under_the_other_workbooks_unit() {
    let life = |cells: &str| format!("[Type]\nName|ExpectedLife|DurationUnit\nPump|{cells}");
    for (first, second, prefer, expected, conflicts) in [
        ("n/a|year", "240|month", Prefer::First, "month|240|Pump", 0),
        ("20|year", "n/a|month", Prefer::Last, "year|20|Pump", 0),
        ("20|n/a", "240|month", Prefer::First, "n/a|20|Pump", 2),
        ("20|year", "240|month", Prefer::Last, "month|240|Pump", 2),
        ("20|n/a", "20|year", Prefer::First, "year|20|Pump", 0),
    ] {
        let (bytes, summary) = merge(&[&life(first), &life(second)], prefer);
        assert_eq!(
            (rows(&bytes, "Type"), summary.conflicts.len()),
            (vec![expected.to_owned()], conflicts)
        );
    }
}

#[test]
fn distinct_assets_of_one_name_both_stay_with_their_attributes() {
    let trade = |id: &str, watts: u8| {
        format!(
            "[Floor]\nName|ExtIdentifier\nGround|f{id}\n[Component]\nName|ExtIdentifier\nLamp|{id}\n\
             [Attribute]\nName|SheetName|RowName|Value\nWatts|Component|Lamp|{watts}"
        )
    };
    let (bytes, summary) = merge(&[&trade("a", 30), &trade("b", 60)], Prefer::First);
    assert_eq!(rows(&bytes, "Component"), ["a|Lamp", "b|Lamp"]);
    assert_eq!((rows(&bytes, "Attribute").len(), rows(&bytes, "Floor").len()), (2, 1));
    assert!(rules(&summary).contains(&"merge-shared-name"));
}

#[test]
fn where_a_name_repeats_without_identifiers_rows_that_differ_all_stay() {
    let books =
        ["[Component]\nName|Space\nLamp|1\nLamp|2", "[Component]\nName|Space\nLamp|2\nLamp|3"];
    assert_eq!(rows(&merge(&books, Prefer::Last).0, "Component"), ["Lamp|1", "Lamp|2", "Lamp|3"]);
}

#[test]
fn missing_sheets_own_sheets_and_pick_list_values_are_taken() {
    let first = "[Type]\nName|Size\nPump|1\n[Notes]\nText\nA\n[PickLists]\nAssetType|FloorType\nFixed|Site\n|Roof";
    let second = "[Zone]\nName|SpaceNames\nEast|1\n[Notes]\nText\nB\nA\n[PickLists]\nAssetType\nHired\nFixed";
    let (bytes, _) = merge(&[first, second], Prefer::First);
    let all = ["Zone", "Notes", "PickLists"].map(|sheet| rows(&bytes, sheet).join(" "));
    assert_eq!(all, ["East|1", "A B", "Fixed|Site Hired|Roof"]);
}

#[test]
fn a_formula_is_never_overwritten() {
    let (bytes, summary) =
        merge(&["[Type]\nName|Size\nPump|=1+1→2", "[Type]\nName|Size\nPump|3"], Prefer::Last);
    assert_eq!(
        (rows(&bytes, "Type"), &*summary.conflicts[0].dropped.value),
        (vec!["Pump|2".to_owned()], "3")
    );
}

#[test]
fn different_currencies_are_an_error_and_different_spellings_are_not() {
    let facility =
        |units: &str| format!("[Facility]\nName|LinearUnits|CurrencyUnit\nDepot|{units}");
    let errors = |units| {
        let (_, summary) = merge(&[&facility("meters|Pounds"), &facility(units)], Prefer::First);
        summary
            .findings
            .iter()
            .filter(|finding| finding.is_error())
            .map(|f| f.address())
            .collect::<Vec<_>>()
    };
    assert_eq!(errors("feet|Euros"), ["Facility!C2"]);
    assert!(errors("m|GBP").is_empty());
}

#[test]
fn updated_halves_merge_into_what_the_next_update_can_mend() {
    let folder = Folder::new();
    for (name, half) in ["a.xlsx", "b.xlsx"].into_iter().zip(split(&Workbook::example(Region::Us)))
    {
        folder.write(name, half.convert(Format::Xlsx, &Settings::default()).unwrap().bytes);
        folder.run(&["update", name, "--in-place"]);
    }
    let run = folder.run(&["merge", "a.xlsx", "b.xlsx", "-o", "m.xlsx", "--prefer", "last"]);
    assert!(run.status == 0 && run.stderr.contains("merge-stale-results"), "{run:?}");
    folder.run(&["new", "--example", "whole.xlsx"]);
    for name in ["m.xlsx", "whole.xlsx"] {
        folder.run(&["update", name, "--in-place"]);
    }
    let diff = folder.run(&["diff", "whole.xlsx", "m.xlsx"]);
    assert_eq!(diff.status, 0, "{}", diff.stdout);
}

#[test]
fn a_refused_merge_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.xlsx", xlsx("[Type]\nName|Size\nPump|1")).write("bad.xlsx", "text");
    folder.write("v3.xlsx", xlsx("[Component]\nName|Type.Name\nP1|Pump"));
    for (second, output) in
        [("bad.xlsx", "m.xlsx"), ("v3.xlsx", "m.xlsx"), ("a.xlsx", "m.pdf"), ("a.xlsx", "a.xlsx")]
    {
        assert_eq!(folder.run(&["merge", "a.xlsx", second, "-o", output, "--force"]).status, 2);
    }
    assert_eq!(folder.names(), ["a.xlsx", "bad.xlsx", "v3.xlsx"]);
}

#[test]
fn a_report_lists_every_conflict_with_both_cells() {
    let folder = Folder::new();
    for (name, life) in [("a.xlsx", 20), ("b.xlsx", 15)] {
        let rows: String = (1..=150).map(|number| format!("T{number}|{life}\n")).collect();
        folder.write(name, xlsx(&format!("[Type]\nName|ExpectedLife\n{rows}")));
    }
    let merge =
        |report| folder.run(&["merge", "a.xlsx", "b.xlsx", "-o", "m.xlsx", "--report", report]);
    assert_eq!((merge("m.xlsx").status, folder.path("m.xlsx").exists()), (2, false));
    merge("conflicts.html");
    let page = String::from_utf8(folder.read("conflicts.html")).unwrap();
    for part in ["150 conflicts", "a.xlsx Type!B151", "b.xlsx Type!B151"] {
        assert!(page.contains(part), "{part}");
    }
}
