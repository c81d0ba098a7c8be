use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Reader, Xlsx};
use cobie::{ErrorKind, Format, Settings, Workbook};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use serde_json::json;

use crate::{assert_same, common, convert, example, lossless, sheet, update, updated};

/// Every cell by its address, as calamine reads it.
fn cells(bytes: &[u8], sheet: &str) -> BTreeMap<(usize, usize), calamine::Data> {
    let range = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_range(sheet).unwrap();
    let (top, left) = range.start().unwrap_or_default();
    let cell = |(row, column, data): (_, _, &calamine::Data)| {
        ((row + top as usize, column + left as usize), data.clone())
    };
    range.used_cells().map(cell).collect()
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "=1+1", "+44 20", "-", "@", "'", "\"", ",", ";", "|", "\t", "\n", " ", "007", "1", "20", ".5", "E5", "%", "1,000",
    "é", "日本", "😀", "\u{a0}", "\u{1}", "\u{1a}", "\u{feff}", "_x000D_", "<r>", "</r>", "&amp;", "n/a", "TRUE",
    "sep=", "#N/A", "Mar", "2020-01-02", "_row", "Name", "name", "\\", "=\"a\"", "12345678901234567",
];

fn awkward(seed: u64) -> Vec<u8> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut below = move |end: usize| rng.next_u32() as usize % end;
    let mut book = rust_xlsxwriter::Workbook::new();
    for name in ["Type", "Notes <1%>"] {
        let (sheet, top, width) =
            (book.add_worksheet().set_name(name).unwrap(), below(3) as u32, 1 + below(6) as u16);
        for (row, column) in (0..60).flat_map(|row| (0..width).map(move |column| (row, column))) {
            let text: String = (0..below(4)).map(|_| PIECES[below(PIECES.len())]).collect();
            let number = (below(2_000_000) as f64 - 1e6) / 7f64.powi(below(30) as i32 - 15);
            match below(6) {
                _ if (row, column, name) == (top, 0, "Type") => sheet.write(row, column, "Name"),
                0 => sheet.write(row, column, number),
                _ => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn awkward_cells_come_back_from_every_format_at_their_addresses() {
    for seed in 0..8 {
        let bytes = awkward(seed);
        let book = Workbook::read("awkward.xlsx", bytes.clone()).unwrap();
        for format in lossless() {
            let there = Workbook::read("there", convert(&book, format)).unwrap();
            assert_eq!(there.format(), format);
            let back = convert(&there, Format::Xlsx);
            for name in ["Type", "Notes <1%>"] {
                assert_eq!(cells(&back, name), cells(&bytes, name), "seed {seed}, {format:?}");
            }
            assert_same(&book, &there);
        }
    }
}

#[test]
fn dates_percentages_errors_and_hidden_sheets_keep_their_kind() {
    let cells = json!({
        "Name": "007", "A": {"date": "2020-02-29T08:30:00"}, "B": {"percent": 0.125},
        "C": {"error": "#N/A"}, "D": true, "E": 20, "F": "20",
    });
    let columns = ["Name", "A", "B", "C", "D", "E", "F"].map(|name| json!({"name": name}));
    let stored =
        json!({"name": "Type", "hidden": true, "columns": columns, "rows": [{"cells": cells}]});
    let document = json!({"format": "cobie", "version": 1, "sheets": [stored]});
    let book = Workbook::read("in.json", document.to_string()).unwrap();
    for format in lossless().filter(|&format| format != Format::Csv) {
        let sheet = sheet(&Workbook::read("there", convert(&book, format)).unwrap(), "Type");
        assert_eq!(
            (&sheet["rows"][0]["cells"], &sheet["hidden"]),
            (&cells, &json!(true)),
            "{format:?}"
        );
    }
}

#[test]
fn rows_that_update_wrote_stay_its_own_in_every_format() {
    let book = updated(&example());
    for format in lossless() {
        let there = Workbook::read("there", convert(&book, format)).unwrap();
        let again = update(&there);
        assert!(again.changes.is_empty() && again.summary.findings.is_empty(), "{format:?}");
    }
}

#[test]
fn the_same_workbook_gives_the_same_bytes() {
    for format in lossless() {
        assert!(convert(&example(), format) == convert(&example(), format), "{format:?}");
    }
}

#[test]
fn what_excel_has_no_room_for_is_refused_and_not_cut() {
    let long = format!("Name,Description\nPump,{}\n", "x".repeat(32_768));
    let tall = format!("Name,Description{}Pump,last\n", "\n".repeat(1_048_576));
    for (text, words) in
        [(long, "Type!B2 would pass Excel's limit of 32,767"), (tall, "1,048,576 rows")]
    {
        let book = Workbook::read("Type.csv", text).unwrap();
        let error = book.convert(Format::Xlsx, &Settings::default()).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(words), "{error}");
        assert_same(&book, &Workbook::read("out.json", convert(&book, Format::Json)).unwrap());
    }
}

#[test]
fn a_conversion_names_the_formulas_that_become_values() {
    let book = common::book("[Type]\nName|ExpectedLife\nPump|=10*2→20");
    let findings = book.convert(Format::Json, &Settings::default()).unwrap().findings;
    let found: Vec<_> = findings.iter().map(|finding| (finding.rule, finding.address())).collect();
    assert_eq!(found, [("not-carried-over", "Type!B2".to_owned())]);
}

#[test]
fn damage_to_any_format_is_refused_or_read_without_a_panic() {
    let book = common::book("[Type]\nName|ExpectedLife\nPump|20\nFan|%0.5");
    let mut files: Vec<_> = lossless().map(|format| convert(&book, format)).collect();
    files.extend(crate::office::samples());
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for bytes in files {
        let mut refused = 0;
        for round in 0..45 {
            let (mut damaged, at) = (bytes.clone(), rng.next_u32() as usize % bytes.len());
            if round % 3 == 0 {
                damaged.truncate(at);
            } else {
                damaged[at] = rng.next_u32() as u8;
            }
            refused += usize::from(Workbook::read("damaged", damaged).is_err());
        }
        assert!(refused >= 12, "only {refused} of 15 cuts were noticed");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_corpus_workbook_comes_back_from_every_format() {
    for path in common::corpus() {
        let book = Workbook::read("corpus", std::fs::read(path).unwrap()).unwrap();
        for format in lossless() {
            assert_same(&book, &Workbook::read("there", convert(&book, format)).unwrap());
        }
    }
}
