//! What went into a catalogue, in a few lines.

use std::fmt;

use crate::jobs::catalogue::{Declaration, LearntLives, ListedType, TypeList};
use crate::report::{Part, Table};
use crate::text::{count_of, quote};
use crate::value::readable;

impl fmt::Display for TypeList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |label, counts: fn(&ListedType) -> bool| {
            let types = self.types.iter().filter(|listed| counts(listed));
            (label, types.clone().count(), types.map(|listed| listed.components).sum::<usize>())
        };
        let lines = [
            count("Listed", |_| true),
            count("With a life already", |of| of.life.is_some()),
            count("With a typical life to suggest", |of| {
                of.life.is_none() && of.suggestion.is_some()
            }),
            count("With neither", |of| of.life.is_none() && of.suggestion.is_none()),
        ];
        let table = Table::of(lines, "Types", "")
            .column("", |(label, ..)| label)
            .column("Types", |(_, types, _)| types)
            .column("Components", |(.., components)| components);
        let mut part = Part::default();
        part.tables([table.finish()]);
        f.write_str(&part.text())
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, name) = (count_of(self.rows, "row"), quote(&self.type_name));
        let mut text =
            format!("{}: {} gives {rows} for the type {name}", self.file, quote(&self.product));
        if !self.scenarios.is_empty() {
            text += &format!(", in scenario {}", self.scenarios.join(" and "));
        }
        text += &format!(". They are per {}", self.per);
        if let Some(carbon) = self.production_carbon {
            text += &format!(", and producing one emits {} kgCO2e", readable(carbon));
        }
        if !self.indicators_left_out.is_empty() {
            let names = self.indicators_left_out.join(", ");
            text += &format!(
                ". Left out, as they are part of another indicator or not in ISO 15686-4: {names}"
            );
        }
        let mut part = Part::default();
        part.paragraph(text + ".");
        f.write_str(&part.text())
    }
}

impl fmt::Display for LearntLives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = Table::of(
            &self.lives,
            "Lives",
            format!("Lives learnt from your replacements to {}", self.as_of),
        )
        .column("Type or kind", |it| {
            if it.is_kind { format!("{} (kind)", it.name) } else { it.name.clone() }
        })
        .column("Years", |it| readable(it.life))
        .column("90 % interval", |it| format!("{} to {}", readable(it.lower), readable(it.upper)))
        .column("Finished", |it| it.finished)
        .column("Unfinished", |it| it.unfinished);
        let mut part = Part::default();
        part.tables([table.finish()]);
        let none = self.lives.is_empty().then(|| ("Learnt", "No life.".to_owned()));
        let gaps = [("Too few", self.too_few_sentence()), ("Left out", self.left_out_sentence())];
        let gaps = gaps.into_iter().filter_map(|(label, text)| Some((label, text?)));
        part.facts("", self.owner_tables.iter().map(|table| table.line()).chain(none).chain(gaps));
        f.write_str(&part.text())
    }
}
