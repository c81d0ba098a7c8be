//! The public workbooks.

use std::fs;
use std::path::Path;

use super::twin::assert_calamine_agrees;
use super::{changed_parts, patched};
use crate::schema::Table;
use crate::workbook::{Content, Edits, Workbook};

fn corpus() -> impl Iterator<Item = Workbook> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|p| p.extension().is_some_and(|e| e == "xlsx")).collect();
    assert_eq!(paths.len(), 8);
    paths.into_iter().map(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        Workbook::read(&name, fs::read(&path).unwrap()).unwrap()
    })
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_reads_as_calamine_alone_reads_it() {
    corpus().for_each(|book| assert_calamine_agrees(&book));
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_takes_new_rows_and_keeps_its_other_parts() {
    for book in corpus() {
        let mut edits = Edits::default();
        for table in [Table::Attribute, Table::Impact] {
            let sheet = book.sheet(table).unwrap();
            for row in sheet.last_row() + 1..sheet.last_row() + 30 {
                for column in 0..table.columns().len() as u16 {
                    let content = if column == 6 { 19.5.into() } else { Content::from("R&D <1>") };
                    edits.sheet(&sheet.name).set(row, column, content);
                }
            }
        }
        let new = patched(&book, &edits);
        let changed = changed_parts(&book, &new);
        assert!(changed.len() <= 4, "{}: {changed:?}", book.name);
        assert_calamine_agrees(&new);
    }
}
