//! What went into a catalogue, in a few lines.

use std::fmt;

use crate::catalogue::{Declaration, ListedType, TypeList};
use crate::report::terminal::{paragraph, table};
use crate::text::{count_of, quote};

impl fmt::Display for TypeList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |label: &str, counts: fn(&ListedType) -> bool| {
            let types = self.types.iter().filter(|listed| counts(listed));
            let components = types.clone().map(|listed| listed.components).sum();
            vec![
                label.to_owned(),
                count_of(types.count(), "type"),
                count_of(components, "component"),
            ]
        };
        let lines = [
            line("Listed", |_| true),
            line("With a life already", |listed| listed.life.is_some()),
            line("With a suggestion from the starter", |listed| {
                listed.life.is_none() && listed.suggestion.is_some()
            }),
            line("With neither", |listed| listed.life.is_none() && listed.suggestion.is_none()),
        ];
        table(f, "<>>", &lines)
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        paragraph(f, "", &format!("{}: {}", self.file, self.product))?;
        let scenarios = match &self.scenarios[..] {
            [] => String::new(),
            names => format!(", in scenario {}", names.join(" and ")),
        };
        let rows = count_of(self.rows, "row");
        paragraph(
            f,
            "  ",
            &format!("{rows} per {} for the type {}{scenarios}.", self.per, quote(&self.type_name)),
        )?;
        if self.indicators_left_out.is_empty() {
            return Ok(());
        }
        paragraph(
            f,
            "  ",
            &format!(
                "Left out, as ISO 15686-4 has no such indicator: {}.",
                self.indicators_left_out.join(", ")
            ),
        )
    }
}
