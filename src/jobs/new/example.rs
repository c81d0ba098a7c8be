//! The example building, from `data/example.txt`, which explains its own notation, and its faults.

use uuid::Uuid;

use super::Region;
use crate::diagnostics::error::Result;
use crate::schema::{Col, Table};
use crate::workbook::{Cell, Sheet};

const DATA: &str = include_str!("../../../data/example.txt");
pub(super) const FAULTS: &str = include_str!("../../../data/example-faults.txt");

/// What every sheet's rows have.
const COMMON: [(&str, &str); 4] = [
    ("CreatedBy", "facilities@example.com"),
    ("CreatedOn", "2026-01-12T09:00:00"),
    ("ExtSystem", "Example survey"),
    ("ExternalSystem", "Example survey"),
];

/// `text` once for each number of its `{01..08}`, with that number; else as it is.
fn numbered(text: &str) -> Vec<(String, String)> {
    let range = || {
        let (before, rest) = text.split_once('{')?;
        let (range, after) = rest.split_once('}')?;
        let (first, last) = range.split_once("..")?;
        let each = |n: u32| (format!("{before}{n:0w$}{after}", w = first.len()), n.to_string());
        Some((first.parse().ok()?..=last.parse().ok()?).map(each).collect())
    };
    range().unwrap_or_else(|| vec![(text.to_owned(), String::new())])
}

fn listed(text: &str) -> String {
    let names: Vec<_> = text.split(',').flat_map(numbered).map(|(name, _)| name).collect();
    names.join(",")
}

fn cell(text: &str) -> Cell<'_> {
    if text.is_empty() {
        return Cell::Empty;
    }
    let number = text.parse().ok().filter(|number: &f64| number.to_string() == text);
    number.map_or(Cell::Text(text), Cell::Number)
}

/// What one of the lines of `faults` puts into a cell of the row of this name.
fn fault<'a>(faults: &'a str, table: Table, name: &str, col: Col) -> Option<&'a str> {
    faults.lines().find_map(|line| {
        let [sheet, rows, column, value] = line.split('|').collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_row = rows.strip_suffix('*').map_or(rows == name, |start| name.starts_with(start));
        (sheet == table.name() && is_row && column == col.name()).then_some(value)
    })
}

fn sheet(table: Table, lines: &[&str], region: Region, faults: &str) -> Result<Sheet> {
    let defaults: Vec<_> = lines.iter().map_while(|line| line.split_once('=')).collect();
    let mut lines = lines[defaults.len()..].iter().map(|line| line.split('|').collect::<Vec<_>>());
    let header = lines.next().unwrap_or_default();
    let columns = || table.columns().iter().map(|column| column.col);
    let mut rows = vec![columns().map(|col| col.name().to_owned()).collect::<Vec<_>>()];
    for line in lines {
        for (name, n) in numbered(line[0]) {
            let mut own: Vec<_> = header.iter().copied().zip(line.iter().copied()).collect();
            own[0].1 = &name;
            let text = |col: Col| {
                if let Some(faulty) = fault(faults, table, &name, col) {
                    return faulty.to_owned();
                }
                let mut all = own.iter().chain(&defaults).chain(&COMMON);
                let given = all.find(|(title, text)| *title == col.name() && !text.is_empty());
                let text = given.map_or("n/a", |given| given.1);
                let id =
                    Uuid::new_v5(&Uuid::NAMESPACE_OID, format!("{table}/{name}/{col}").as_bytes());
                let text = (listed(text).replace("{n}", &n).replace("{id}", &id.to_string()))
                    .replace("{row}", &format!("{:03}", rows.len()))
                    .replace("{currency}", if region == Region::Uk { "Pounds" } else { "Dollars" });
                own.iter()
                    .fold(text, |text, (title, own)| text.replace(&format!("{{{title}}}"), own))
            };
            let row = columns().map(text).collect();
            rows.push(row);
        }
    }
    Sheet::from_rows(table.name(), rows.iter().map(|row| row.iter().map(|text| cell(text))))
}

pub(super) fn sheets(region: Region, faults: &str) -> Result<Vec<Sheet>> {
    let of_table = |&table: &Table| {
        let heading = format!("[{table}]");
        let below = DATA.lines().skip_while(|line| *line != heading).skip(1);
        sheet(table, &below.take_while(|line| !line.is_empty()).collect::<Vec<_>>(), region, faults)
    };
    Table::ALL.iter().map(of_table).collect()
}
