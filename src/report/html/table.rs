//! A table on a page. Its first rows are markup. All of them also travel as data, from which the
//! script draws those in view, so that a long table opens as fast as a short one.

use askama::Template;
use foldhash::HashMap;
use serde::Serialize;

use crate::report::table::{Column, Layout, PAGE_ROWS, PRINTED_ROWS};
use crate::report::{Cell, Style, Table};

#[derive(Template)]
#[template(path = "table.html")]
struct Listing<'t> {
    table: &'t Table<'t>,
    /// The positions of the columns in each `<td>`: the main one, and those below it.
    stacks: Vec<Vec<usize>>,
    has_menus: bool,
    data: Data<'t>,
}

/// What `templates/report.js` reads.
#[derive(Serialize)]
struct Data<'t> {
    /// The markup of each distinct cell.
    contents: Vec<String>,
    /// The number to sort by, for the positions in `contents` that have one.
    numbers: Vec<(usize, f64)>,
    columns: Vec<ColumnData<'t>>,
}

#[derive(Serialize)]
struct ColumnData<'t> {
    title: &'t str,
    layout: Layout,
    class: String,
    /// For each row, a position in `contents`.
    cells: Vec<usize>,
}

/// What tells cells apart. Text is looked up before it is escaped, as most of it is repeated.
#[derive(PartialEq, Eq, Hash)]
enum Key<'t> {
    Text(&'t str),
    Word(&'t str),
    Markup(String, Option<u64>),
}

fn escape(text: &str) -> String {
    let Ok(escaped) = askama::filters::escape(text, askama::filters::Html);
    escaped.to_string()
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn markup(cell: &Cell) -> String {
    let text = escape(&cell.to_string());
    match cell {
        Cell::Lacking(_) => format!(r#"<i class="lacking">{text}</i>"#),
        Cell::Badge(tone, _) => format!(r#"<span class="badge {}">{text}</span>"#, tone.class()),
        Cell::Term(_, meaning) => format!(r#"<code title="{}">{text}</code>"#, escape(meaning)),
        Cell::Number(_, Style::Progress) => {
            format!(r#"<span class="progress" style="--done:{text}">{text}</span>"#)
        }
        Cell::Link(linked) => {
            format!(
                r#"<button type="button" class="link" data-link="{}">{text}</button>"#,
                escape(&json(&linked.1))
            )
        }
        _ => text,
    }
}

fn class(column: &Column) -> String {
    let tint = column.tint.map(|tone| format!(" tinted {}", tone.class())).unwrap_or_default();
    format!("{}{tint}", if column.is_numeric { "number" } else { "text" })
}

impl<'t> Data<'t> {
    fn of(table: &'t Table) -> Self {
        let (mut contents, mut numbers, mut known) = (Vec::new(), Vec::new(), HashMap::default());
        let mut position = |cell: &'t Cell| {
            let key = match cell {
                Cell::Empty => Key::Text(""),
                Cell::Text(text) => Key::Text(text),
                Cell::Prose(prose) => Key::Text(prose.worded()),
                Cell::Badge(_, word) | Cell::Term(word, _) => Key::Word(word),
                _ => Key::Markup(markup(cell), cell.number().map(f64::to_bits)),
            };
            *known.entry(key).or_insert_with(|| {
                numbers.extend(cell.number().map(|number| (contents.len(), number)));
                contents.push(markup(cell));
                contents.len() - 1
            })
        };
        let column = |of: &'t Column| {
            let cells = of.cells.iter().map(&mut position).collect();
            ColumnData { title: &of.title, layout: of.layout, class: class(of), cells }
        };
        let columns = table.columns.iter().map(column).collect();
        Self { contents, numbers, columns }
    }

    /// JSON that an element holds as plain text.
    fn text(&self) -> String {
        json(self).replace('<', "\\u003c").replace('&', "\\u0026")
    }
}

impl Listing<'_> {
    fn main(&self, stack: &[usize]) -> &Column<'_> {
        &self.table.columns[stack[0]]
    }

    fn content(&self, column: &usize, row: &usize) -> &str {
        &self.data.contents[self.data.columns[*column].cells[*row]]
    }

    fn is_searchable(&self) -> bool {
        self.has_menus
            || self.table.rows > PRINTED_ROWS.min(self.table.page_rows).min(self.table.printed_rows)
    }
}

impl Table<'_> {
    pub(super) fn html(&self) -> String {
        let layout = |&index: &usize| self.columns[index].layout;
        let shown: Vec<_> =
            (0..self.columns.len()).filter(|i| layout(i) != Layout::Hidden).collect();
        let stacks =
            shown.chunk_by(|_, next| layout(next) == Layout::Below).map(Vec::from).collect();
        let has_menus = self.columns.iter().any(|column| column.menu.is_some());
        Listing { table: self, stacks, has_menus, data: Data::of(self) }.to_string()
    }
}
