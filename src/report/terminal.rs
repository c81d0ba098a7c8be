//! Laying out text for a terminal. Everything that passes through here is made printable.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::text::printable;

/// The width that paragraphs are wrapped to.
const WIDTH: usize = 100;

/// Writes `text` wrapped, its first line after `lead` and the rest indented as far.
pub(crate) fn paragraph(out: &mut impl fmt::Write, lead: &str, text: &str) -> fmt::Result {
    let (mut line, mut empty) = (printable(lead).into_owned(), true);
    let indent = " ".repeat(line.width());
    for word in printable(text).split(' ') {
        if !empty && line.width() + 1 + word.width() > WIDTH {
            writeln!(out, "{}", line.trim_end())?;
            (line, empty) = (indent.clone(), true);
        }
        line.extend((!empty).then_some(' '));
        line.push_str(word);
        empty = false;
    }
    writeln!(out, "{}", line.trim_end())
}

/// Writes rows as indented columns. `align` has `<` or `>` for each column; empty columns are left out.
pub(crate) fn table(out: &mut impl fmt::Write, align: &str, rows: &[Vec<String>]) -> fmt::Result {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| printable(cell).width()).max()
    };
    let widths: Vec<usize> = (0..align.len()).map(|column| width(column).unwrap_or(0)).collect();
    for row in rows {
        let mut line = String::new();
        for ((cell, &width), align) in
            row.iter().zip(&widths).zip(align.chars()).filter(|((_, width), _)| **width > 0)
        {
            let cell = printable(cell);
            let padding = " ".repeat(width - cell.width());
            line += &if align == '>' {
                format!("  {padding}{cell}")
            } else {
                format!("  {cell}{padding}")
            };
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
