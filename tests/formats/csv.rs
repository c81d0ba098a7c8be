use cobie::{ErrorKind, Workbook};
use serde_json::json;

use crate::{assert_refused, assert_same, common, sheet, zip};

fn folder(files: &[(&str, &str)]) -> cobie::Result<Workbook> {
    let files = files.iter().map(|(name, text)| ((*name).to_owned(), text.as_bytes().to_vec()));
    Workbook::read_csv_files("folder", files.collect())
}

#[test]
fn separators_encodings_line_ends_and_titles_do_not_matter() {
    let rows = [
        ["Name", "Description", "ExpectedLife"],
        ["Pump é", "a, b; \"c\"", "12,5"],
        ["Fan", "", "1,5"],
    ];
    let clean = common::book(&format!("[Type]\n{}", rows.map(|row| row.join("|")).join("\n")));
    for separator in [",", ";", "\t", "|"] {
        let field = |text: &str| match text.contains(separator) || text.contains('"') {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text.to_owned(),
        };
        for (end, lead) in
            [("\n", ""), ("\r\n", "Types, as built; March"), ("\r", "sep="), ("\r\r\n", " ")]
        {
            let lead = if lead == "sep=" { format!("sep={separator}") } else { lead.to_owned() };
            let text =
                format!("{lead}{end}{}", rows.map(|row| row.map(field).join(separator)).join(end));
            let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
                format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
            };
            for bytes in [
                text.clone().into_bytes(),
                format!("\u{feff}{text}").into_bytes(),
                text.chars().map(|c| c as u8).collect(),
                utf16("\u{feff}", u16::to_le_bytes),
                utf16("\u{feff}", u16::to_be_bytes),
                utf16("", u16::to_le_bytes),
            ] {
                assert_same(&clean, &Workbook::read("Type.csv", bytes).unwrap());
            }
        }
    }
}

#[test]
fn rows_are_numbered_as_excel_shows_them() {
    let book = Workbook::read("Type.csv", "sep=;\nName;Size\n\n\"two\nlines\";1\nFan;2\n").unwrap();
    let rows = json!([
        {"row": 3, "cells": {"Name": "two\nlines", "Size": "1"}},
        {"row": 4, "cells": {"Name": "Fan", "Size": "2"}},
    ]);
    assert_eq!(sheet(&book, "Type")["rows"], rows);
}

#[test]
fn what_excel_would_run_or_change_is_guarded() {
    let book = common::book("[Type]\nName|Size\n=1+1|-5\n+44 20|'007\n1-2|'20\nPump|1.125");
    let files = book.convert_to_csv_files().unwrap().files;
    let expected = "\u{feff}Name,Size\r\n\"'=1+1\",-5\r\n\"'+44 20\",\"\t007\"\r\n\"\t1-2\",\"20\"\r\nPump,1.125\r\n";
    assert_eq!(files, [("Type.csv".to_owned(), expected.into())]);
}

#[test]
fn a_number_does_not_come_under_the_workbooks_decimal_comma() {
    let book = common::book(
        "[Type]\nName|ExpectedLife|ReplacementCost\nPump|12,5|1.125\nFan|7,5|2\n[Component]\nName|TypeName\nP|Pump",
    );
    let files = book.convert_to_csv_files().unwrap().files;
    assert_same(&book, &Workbook::read_csv_files("folder", files).unwrap());
}

#[test]
fn sheets_are_found_under_the_names_that_exporters_give() {
    let (types, components) = ("Name,Size\nPump,1", "Name,TypeName\nP1,Pump");
    let clean = folder(&[("Type.csv", types), ("Component.csv", components)]).unwrap();
    for names in [
        ["06_Type.CSV", "07_Component.csv"],
        ["My office-Type.csv", "My office-Component.csv"],
        ["type.txt", "COMPONENT.tsv"],
    ] {
        let files =
            [(names[0], types), (names[1], components), ("readme.txt", "x"), ("._Type.csv", "\0")];
        assert_same(&clean, &folder(&files).unwrap());
    }
    let zipped =
        zip(&[("a/Type.csv", types.as_bytes()), ("a/Component.csv", components.as_bytes())]);
    assert_same(&clean, &Workbook::read("in.zip", zipped).unwrap());
}

#[test]
fn a_guessed_encoding_is_said() {
    let book = Workbook::read("Type.csv", &b"Name,Size\nCaf\xe9,1"[..]).unwrap();
    let findings = book.convert_to_csv_files().unwrap().findings;
    assert_eq!(
        (findings[0].rule, findings[0].address()),
        ("encoding-assumed", "Type!A2".to_owned())
    );
}

#[test]
fn bad_files_are_refused_by_their_cause() {
    let message = |files: &[_]| folder(files).unwrap_err().to_string();
    assert!(
        message(&[("Type.csv", "Name,Size\nPump,\"cut")])
            .starts_with("folder/Type.csv: The cell B2 opens a quote")
    );
    assert!(message(&[("Type.csv", "Name"), ("type.tsv", "Name")]).contains("two sheets named"));
    assert!(message(&[("photo.jpg", "")]).contains("holds no CSV file"));
    assert!(message(&[("a.csv", "x"), ("b.csv", "y")]).contains("not a COBie workbook"));
    assert_refused("Dear all,\nhello", ErrorKind::Unreadable, "not a workbook");
    assert_refused(",".repeat(16_384) + "x", ErrorKind::Limit, "16,384 columns");
}
