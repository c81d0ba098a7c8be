//! A report for a terminal. Everything that passes through here is made printable.

use unicode_width::UnicodeWidthStr;

use super::part::Block;
use super::table::{Column, Layout};
use super::{Cell, Part, Prose, Table};
use crate::text::{printable, shorten};

/// The width that paragraphs are wrapped to.
const WIDTH: usize = 100;
/// Labels are padded to at most this.
const LABEL_WIDTH: usize = 24;
/// Users' text in a table is cut to this.
const CELL_WIDTH: usize = 48;

impl Part<'_> {
    pub fn text(&self) -> String {
        let mut out = paragraph("", &self.title) + &paragraph("", self.subtitle.worded());
        for block in &self.blocks {
            if !out.is_empty() && !matches!(block, Block::Verdict(..)) {
                out.push('\n');
            }
            out += &block_text(block);
        }
        out
    }
}

fn block_text(block: &Block) -> String {
    match block {
        Block::Paragraph(text) | Block::Verdict(_, text) => paragraph("", text.worded()),
        Block::Notice(_, title, items) => {
            let items = items.iter().map(|item| paragraph("  - ", item.worded()));
            paragraph("", title.worded()) + &items.collect::<String>()
        }
        Block::Headlines(title, lines) => table(
            &Table::of(lines, "", title)
                .column("", |line| &line.label)
                .column("", |line| line.value.clone())
                .column("", |line| shorten(&line.unit, 16).into_owned())
                .column("", |line| line.span())
                .column("", |line| Cell::Prose(line.note.clone()))
                .finish(),
        ),
        Block::Facts(title, list) => paragraph("", title) + &facts(indent(title), list),
        Block::Entries(entries) => entries
            .iter()
            .map(|(heading, text)| paragraph("", heading) + &paragraph("  ", text.worded()))
            .collect(),
        Block::Table(of) => table(of),
        Block::Chart(_) | Block::ChartRow(_) | Block::EndOfFront => String::new(),
    }
}

/// What stands under a title is indented.
fn indent(title: &str) -> &'static str {
    if title.is_empty() { "" } else { "  " }
}

/// `text` wrapped, its first line after `lead` and the rest indented as far.
fn paragraph(lead: &str, text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let (mut out, mut line, mut is_fresh) = (String::new(), printable(lead).into_owned(), true);
    let (indent, mut width) = (" ".repeat(line.width()), line.width());
    for word in printable(text).split(' ') {
        if !is_fresh && width + 1 + word.width() > WIDTH {
            out.extend([line.trim_end(), "\n"]);
            (line, width, is_fresh) = (indent.clone(), indent.len(), true);
        }
        line.extend([if is_fresh { "" } else { " " }, word]);
        width += usize::from(!is_fresh) + word.width();
        is_fresh = false;
    }
    out + line.trim_end() + "\n"
}

fn facts(indent: &str, facts: &[(String, Prose)]) -> String {
    let width =
        facts.iter().map(|(label, _)| label.width() + 2).max().unwrap_or(0).min(LABEL_WIDTH);
    let fact = |(label, text): &(String, Prose)| {
        paragraph(&format!("{indent}{:width$}", format!("{label}  ")), text.worded())
    };
    facts.iter().map(fact).collect()
}

fn table(table: &Table) -> String {
    let has_header = table.columns.iter().any(|column| !column.title.is_empty());
    let (indent, mut lines) = (indent(&table.title), Vec::new());
    let shown = table.columns.iter().filter(|column| column.layout != Layout::Hidden);
    for (index, column) in shown.enumerate() {
        let total = if index == 0 { "Total".to_owned() } else { column.total.to_string() };
        let texts = column_texts(column, has_header, table.has_total().then_some(total));
        let width = texts.iter().map(|text| text.width()).max().unwrap_or(0);
        lines.resize(texts.len(), indent.to_owned());
        for (line, text) in lines.iter_mut().zip(&texts).filter(|_| width > 0) {
            let padding = &" ".repeat(width - text.width());
            let [left, right] = if column.is_numeric { [padding, text] } else { [text, padding] };
            line.extend([left, right, "  "]);
        }
    }
    let mut out = paragraph("", &table.title) + &paragraph(indent, table.note.worded());
    out.extend(lines.iter().flat_map(|line| [line.trim_end(), "\n"]));
    out + &paragraph(indent, table.footer.worded())
}

fn column_texts(column: &Column, has_header: bool, total: Option<String>) -> Vec<String> {
    let cells = column.cells.iter().map(|cell| match cell.content() {
        Cell::Text(text) => shorten(text, CELL_WIDTH).into_owned(),
        other => other.to_string(),
    });
    let texts = has_header.then(|| column.title.clone()).into_iter().chain(cells).chain(total);
    texts.map(|text| printable(&text).into_owned()).collect()
}
