//! The files in `fixtures/stored` were written by the first release. They are never made again.

use cobie::{ErrorKind, Workbook};

use crate::{assert_refused, assert_same, common, sheet, update};

fn stored(name: &str) -> Workbook {
    Workbook::read(name, std::fs::read(common::project("fixtures/stored").join(name)).unwrap())
        .unwrap()
}

#[test]
fn each_stored_format_still_opens_and_its_results_are_still_known_as_ours() {
    let workbook = stored("updated-1.xlsx");
    assert_eq!(sheet(&workbook, "Component")["rows"].as_array().unwrap().len(), 60);
    let sqlite = cfg!(feature = "sqlite").then_some("updated-1.sqlite");
    for name in ["updated-1.xlsx", "updated-1.json", "updated-1.zip"].into_iter().chain(sqlite) {
        let book = stored(name);
        assert_same(&workbook, &book);
        // A row that was not recognised would be reported as edited.
        assert_eq!(update(&book).summary.findings, [], "{name}");
    }
}

#[test]
fn json_that_is_newer_foreign_or_wrong_is_refused_by_its_cause() {
    assert_refused(
        r#"{"sheets": 5, "format": "cobie", "version": 2}"#,
        ErrorKind::Unreadable,
        "version 2",
    );
    assert_refused(r#"{"type": "FeatureCollection"}"#, ErrorKind::WrongContent, "not a workbook");
    let with_cells = |cells: &str| {
        let sheet = format!(
            r#"{{"name": "Type", "columns": [{{"name": "Name"}}], "rows": [{{"cells": {cells}}}]}}"#
        );
        format!(r#"{{"format": "cobie", "version": 1, "sheets": [{sheet}]}}"#)
    };
    assert_refused(with_cells(r#"{"Nme": 1}"#), ErrorKind::Unreadable, "row 2 has \"Nme\"");
    assert_refused(with_cells(r#"{"Name": [1]}"#), ErrorKind::Unreadable, "line 1 column");
    assert_refused(
        with_cells(r#"{"Name": {"date": "soon"}}"#),
        ErrorKind::Unreadable,
        "no ISO date",
    );
}

#[test]
fn a_stored_model_and_catalogue_still_open_and_need_no_change() {
    let path = common::project("fixtures/stored/catalogue-1.xlsx");
    let catalogue = cobie::Catalogue::read("catalogue", std::fs::read(path).unwrap()).unwrap();
    let model = stored("updated-1.ifc");
    for catalogues in [vec![], vec![catalogue]] {
        let mut options = cobie::UpdateOptions::new(std::time::UNIX_EPOCH);
        options.settings.catalogues = catalogues;
        let update = cobie::update(&model, &options).unwrap();
        assert!(update.changes.is_empty());
        // Two pumps of 20 years, each renewed twice at the catalogue's 1,200.
        assert_eq!(update.summary.totals[0].total.unwrap().likely, 4800.0);
    }
}
