//! The schema table against the published lists of columns and rules.

use std::collections::BTreeSet;

use super::checks::*;
use super::{Link, List, Need, RowCount, Table};

fn lines(name: &str) -> Vec<Vec<String>> {
    let path = format!("{}/../shared/tables/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

#[test]
fn every_key_and_every_sheet_name_column_is_on_its_sheet() {
    for &table in Table::ALL {
        let has = |col| table.columns().iter().any(|column| column.col == col);
        assert!(table.definition().key.iter().all(|&col| has(col)), "{table}");
        for column in table.columns() {
            assert_eq!(table.column_named(column.col.name()), Some(column.col));
            if let Link::NamedRow(sheet) | Link::NamedRows(sheet) = column.link {
                assert!(has(sheet), "{table}.{}", column.col);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_columns_are_those_of_cobie_2_4() {
    let ours = Table::ALL.iter().flat_map(|&table| table.columns().iter().map(move |c| (table, c)));
    let published = lines("schema-2.4.tsv");
    assert_eq!(ours.clone().count(), published.len());
    for ((table, column), line) in ours.zip(&published) {
        let need = match column.need {
            Need::Required => "required",
            Need::Reference => "reference",
            Need::External => "external",
            Need::Optional => "if-specified",
        };
        assert_eq!([table.name(), column.col.name(), need], [&line[0], &line[1], &line[4]]);
        // For these sheets the NBIMS check has keys of its own, which the next test holds.
        if table.definition().key.contains(&column.col) != (line[3] == "yes") {
            let own_key = [Table::Assembly, Table::Connection, Table::Spare, Table::Attribute];
            assert!(own_key.contains(&table), "{line:?}");
        }
        match column.link {
            Link::Row(to) | Link::Rows(to) => {
                assert_eq!(line[5], format!("{to}.{}", to.name_column()))
            }
            Link::Pick(list) => assert_eq!(List::named(&line[5]["PickLists.".len()..]), Some(list)),
            _ => {}
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_checks_are_the_301_of_nbims() {
    let listed = lines("nbims-rules.tsv");
    assert_eq!(listed.len(), 301);
    let mut published = BTreeSet::new();
    for line in &listed {
        let detail = match &*line[2] {
            "Unique" => line[5].clone(),
            "CrossReference" => {
                let to = if line[4].starts_with('(') { "named" } else { &line[4] };
                let shape = if line[6].starts_with("single") { "single" } else { "list" };
                format!("{to} {shape} {}", line[6].contains("n/a"))
            }
            _ => String::new(),
        };
        let column = if line[2] == "Unique" { "-" } else { &line[1] };
        published.extend(
            line[3]
                .split(',')
                .map(|phase| format!("{phase} {} {column} {} {detail}", line[0], line[2])),
        );
    }
    let mut ours = BTreeSet::new();
    for &table in Table::ALL.iter().filter(|table| table.is_in_nbims()) {
        for phase in ["design", "construction"] {
            let mut add = |column: &str, kind: &str, detail: &str| {
                ours.insert(format!("{phase} {table} {column} {kind} {detail}"));
            };
            let key: Vec<_> = table.definition().key.iter().map(|col| col.name()).collect();
            add("-", "Unique", &key.join("+"));
            match table.definition().rows {
                RowCount::Any => {}
                RowCount::AtLeastOne => add("-", "AtLeastOneRow", ""),
                RowCount::ExactlyOne => add("-", "ExactlyOneRow", ""),
            }
            for column in table.columns() {
                let checks = if phase == "design" { column.design } else { column.construction };
                for (bit, kind) in [
                    (NOT_EMPTY, "NotEmpty"),
                    (NOT_NULL, "NotNull"),
                    (NUMBER, "ValidNumberOrNA"),
                    (NOT_NEGATIVE, "ZeroOrGreaterOrNA"),
                    (EMAIL, "EmailFormat"),
                    (DATE, "ValidDateTime"),
                    (HAS_COMPONENT, "TypeHasComponent"),
                    (TYPE_OR_COMPONENT, "SheetNameAllowed"),
                ] {
                    if checks & bit != 0 {
                        add(column.col.name(), kind, "");
                    }
                }
                let (to, shape) = match column.link {
                    _ if checks & (REFERS | REFERS_OR_NA) == 0 => continue,
                    Link::Row(to) => (to.name(), "single"),
                    Link::Rows(to) => (to.name(), "list"),
                    Link::NamedRow(_) => ("named", "single"),
                    Link::NamedRows(_) => ("named", "list"),
                    Link::None | Link::Pick(_) => ("nothing", ""),
                };
                add(
                    column.col.name(),
                    "CrossReference",
                    &format!("{to} {shape} {}", checks & REFERS_OR_NA != 0),
                );
            }
        }
    }
    assert_eq!(ours.symmetric_difference(&published).collect::<Vec<_>>(), Vec::<&String>::new());
}
