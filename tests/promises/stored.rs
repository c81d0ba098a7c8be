//! `fixtures/stored`: files that releases wrote. None is changed or removed, and each opens whole.
//!
//! A catalogue's name starts with `catalogue`. A file whose results a user changed has `edited` in its name.

use std::fs;
use std::time::{Duration, UNIX_EPOCH};

use cobie::{Catalogue, Format, Settings, UpdateOptions, Workbook};
use serde_json::Value;

use crate::common::project;
use crate::record::{Facts, entries, file_name};
use crate::tables::{self, Rows};

const CHECKSUMS: &str = "tests/promises/stored.txt";

fn files() -> Vec<(String, Vec<u8>)> {
    let paths = entries("fixtures/stored");
    paths.iter().map(|path| (file_name(path).to_owned(), fs::read(path).unwrap())).collect()
}

fn is_catalogue(name: &str) -> bool {
    name.starts_with("catalogue")
}

/// Every stored file but the catalogues, budgets, scenarios and project files, with its bytes and as we read it.
fn workbooks() -> Vec<(String, Vec<u8>, Workbook)> {
    let files = files().into_iter().filter(|(name, _)| {
        !is_catalogue(name)
            && !["budget", "scenarios", "project", "page"].iter().any(|kind| name.starts_with(kind))
    });
    let read = |(name, bytes): (String, Vec<u8>)| {
        let book = Workbook::read(&name, bytes.clone()).unwrap();
        (name, bytes, book)
    };
    files.map(read).collect()
}

#[test]
fn no_stored_file_is_changed_or_removed_and_each_is_listed() {
    let line = |(name, bytes): &(String, Vec<u8>)| {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        format!("{name} {} bytes, CRC-32 {:08x}", bytes.len(), crc.sum())
    };
    let today: Facts = files().iter().map(line).collect();
    let listing = fs::read_to_string(project(CHECKSUMS)).unwrap();
    let listed: Facts = listing.lines().map(str::to_owned).collect();
    let lost: Vec<_> = listed.difference(&today).collect();
    assert!(lost.is_empty(), "Changed or removed: {lost:#?}. Bring them back, and add a new file.");
    let new: Vec<_> = today.difference(&listed).map(String::as_str).collect();
    assert!(new.is_empty(), "Add to {CHECKSUMS}:\n{}", new.join("\n"));
}

/// The rows that have a value, each cut down to its values.
fn filled(sheets: Vec<(String, Rows)>) -> std::collections::BTreeMap<String, Rows> {
    let values = |row: Vec<String>| row.into_iter().filter(|cell| !cell.is_empty()).collect();
    let rows = |rows: Rows| rows.into_iter().map(values).filter(|row: &Vec<_>| !row.is_empty());
    sheets.into_iter().map(|(name, all)| (name, rows(all).collect())).collect()
}

/// What we read is written out again, and compared with the file by other readers than ours.
#[test]
fn every_stored_workbook_and_model_opens_whole() {
    for (name, bytes, book) in workbooks() {
        let again = |format| book.convert(format, &Settings::default()).unwrap().bytes;
        let sheets_of =
            |json: &[u8]| serde_json::from_slice::<Value>(json).unwrap()["sheets"].take();
        let row_count = |sheet: &Value| sheet["rows"].as_array().unwrap().len();
        let read = sheets_of(&again(Format::Json));
        let read = read.as_array().unwrap();
        match name.rsplit('.').next().unwrap() {
            "json" => assert!(sheets_of(&bytes).as_array().unwrap() == read, "{name}"),
            "xlsx" | "xlsm" => {
                let written = filled(tables::xlsx_sheets(&again(Format::Xlsx)));
                for (sheet, rows) in filled(tables::xlsx_sheets(&bytes)) {
                    assert!(written[&sheet] == rows, "{name}: {sheet}");
                }
            }
            "zip" => {
                let written = filled(tables::zipped_csv_sheets(&again(Format::Csv)));
                for (sheet, rows) in filled(tables::zipped_csv_sheets(&bytes)) {
                    assert!(written[&sheet] == rows, "{name}: {sheet}");
                }
            }
            "sqlite" => {
                let written = again(Format::Sqlite);
                let names = "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c
                    WHERE t.type = 'table' AND c.name = '_row'";
                let names: Vec<String> =
                    tables::query(&bytes, names).into_iter().skip(1).flatten().collect();
                assert!(names.iter().any(|table| table == "Component"), "{name}");
                for table in names {
                    let all = format!("SELECT * FROM \"{table}\"");
                    assert!(
                        tables::query(&written, &all) == tables::query(&bytes, &all),
                        "{name}: {table}"
                    );
                }
            }
            // Which of a model's entities become rows is our reading of it, so the snapshots hold that.
            "ifc" | "ifczip" | "ifcxml" => {
                let components = read.iter().find(|sheet| sheet["name"] == "Component");
                assert!(row_count(components.unwrap()) > 0, "{name}");
            }
            _ => panic!("{name}: say here how a file of this kind is shown to be whole"),
        }
    }
}

#[test]
fn the_results_in_every_stored_file_are_still_known_as_ours() {
    let options = UpdateOptions::new(UNIX_EPOCH + Duration::from_secs(1_780_315_200));
    for (name, _, book) in workbooks() {
        let summary = cobie::update(&book, &options).unwrap().summary;
        assert!(summary.components_with_life > 0, "{name}");
        // A row that is not known would count as the user's edit, or be added a second time.
        if !name.contains("edited") {
            assert_eq!((summary.written.rows_edited, summary.written.rows_added), (0, 0), "{name}");
        }
    }
}

/// What a catalogue gives is held by its snapshot.
#[test]
fn every_stored_catalogue_opens_without_a_finding() {
    let book = Workbook::example(cobie::Region::Us);
    for (name, bytes) in files().into_iter().filter(|(name, _)| is_catalogue(name)) {
        let mut options = UpdateOptions::new(UNIX_EPOCH);
        options.settings.catalogues.push(Catalogue::read(&name, bytes).unwrap());
        let mut findings = cobie::update(&book, &options).unwrap().summary.findings;
        findings.retain(|finding| *finding.file == *name);
        assert_eq!(findings, [], "{name}");
    }
}

#[test]
fn the_stored_budget_gives_its_amounts() {
    let mut options = cobie::PlanOptions::new(2029);
    let bytes = fs::read(project("fixtures/stored/budget-2.csv")).unwrap();
    (options.budget, options.samples) =
        (Some(cobie::Budget::read("budget-2.csv", bytes).unwrap()), 0);
    let years = cobie::plan(&Workbook::example(cobie::Region::Us), &options).unwrap().years;
    assert_eq!([years[0].budget, years[1].budget], [Some(10_000.0), Some(40_000.0)]);
}

/// `tests/project` holds what each key of `project-1.toml` means.
#[test]
fn every_stored_project_file_opens() {
    for (name, bytes) in files().into_iter().filter(|(name, _)| name.ends_with(".toml")) {
        let options = cobie::Options::from_toml(&name, &bytes).unwrap();
        assert!(!options.files.workbooks.is_empty(), "{name}");
    }
}

/// Its files are held against the zip crate's reading, and each must reach the results.
#[test]
fn the_stored_project_archive_opens_whole() {
    let bytes = fs::read(project("fixtures/stored/project-2.cobie")).unwrap();
    let archive = cobie::ProjectArchive::read("project-2.cobie", bytes.clone()).unwrap();
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    assert_eq!(archive.files().count() + 1, zip.len());
    let mut source = cobie::InMemory::default();
    for (name, bytes) in archive.files().chain([("cobie.toml", archive.toml().as_bytes())]) {
        let mut theirs = Vec::new();
        std::io::Read::read_to_end(&mut zip.by_name(name).unwrap(), &mut theirs).unwrap();
        assert!(bytes == theirs, "{name}");
        source = source.with(name, bytes);
    }
    let project = cobie::Project::new(archive.options().unwrap(), source);
    assert!(project.check(|_| {}).unwrap()[0].summary.passed);
    for (asset, words) in [
        ("Toilet 1", "28 years"),
        ("Toilet 1", "1,200 dollars"),
        ("Lift 1", "33 years"),
        ("AHU 1", "2025-03-31: graded \"4\""),
        ("Boiler 1", "2025-06-30"),
    ] {
        let text = project.explain(0, asset).unwrap().to_string();
        assert!(text.contains(words), "{words} is not in {text}");
    }
    let portfolio = project.plan(UNIX_EPOCH, |_| {}).unwrap();
    let plan = &portfolio.plans()[0];
    assert_eq!((plan.years.len(), plan.years[0].budget), (30, Some(10_000.0)));
    assert!(plan.assumptions.discount == 3.5 && !plan.scenarios.is_empty());
}
