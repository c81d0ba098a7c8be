//! An update's summary, which fits one screen.

use std::collections::BTreeMap;

use super::{TypeCount, UpdateSummary, Written};
use crate::building::rules::MISSING_QUANTITY;
use crate::calc::figure::IndicatorTotal;
use crate::diagnostics::finding::Finding;
use crate::diagnostics::hint::Hint;
use crate::jobs::changed_scope;
use crate::jobs::typical_report::{details_table, quotations_table};
use crate::report::{
    Cell, Medium, Part, Prose, Report, Style, Table, display_as_report, with_unit,
};
use crate::schema::terms::{CLIMATE_CHANGE, COST};
use crate::tables::catalogue::CatalogueRow;
use crate::text::{count_of, grouped, shorten};

impl UpdateSummary {
    /// The lives, the changes, the totals, and what is missing.
    pub fn report(&self) -> Report<'_> {
        Report::new("update", format!("Update of {}", self.file), |medium| vec![self.part(medium)])
    }

    fn part(&self, medium: Medium) -> Part<'_> {
        let is_short = medium == Medium::Terminal;
        let first = |table, most| {
            Table::first(table, if is_short { most } else { usize::MAX }, Hint::AllInResult)
        };
        let mut part = Part::new(if is_short { "" } else { &self.file });
        part.kind = "Update".to_owned();
        let changes = changes(&self.written, self.author.as_deref());
        let owners = self
            .owner_tables
            .iter()
            .map(|table| table.line())
            .chain(changed_scope(self.added, self.excluded));
        part.facts(
            "",
            [("Lives", self.lives())].into_iter().chain(owners).chain([("Changes", changes)]),
        );
        part.tables([first(self.totals_table(), 8)]);
        let is_main =
            |of: &&IndicatorTotal| [COST, CLIMATE_CHANGE].contains(&&*of.indicator) || !is_short;
        let totals = self
            .totals
            .iter()
            .filter(is_main)
            .map(|of| (with_unit(&of.indicator, &of.unit), of.details));
        let quotations = quotations_table(&self.quotations, "Cost", |_| None);
        let left_out: &[&str] = &["Taken for", "Per", "Typical price"];
        let tables = [details_table(totals, self.floor_area), quotations];
        part.tables(tables.map(|table| if is_short { table.brief(left_out) } else { table }));
        part.warnings("Missing", self.gaps());
        part.tables([first(self.lifeless_table(), 5)]);
        part.tables([first(self.overruling_table(), 5)]);
        let sheets =
            self.unmatched_catalogue_rows.chunk_by(|a, b| a.file == b.file && a.sheet == b.sheet);
        part.tables(sheets.map(|rows| first(unmatched_table(rows), 5)));
        part
    }

    fn covers(&self, count: usize) -> String {
        format!("{} of {}", grouped(count), count_of(self.components, "component"))
    }

    fn lives(&self) -> String {
        let verb = if self.components == 1 { "has" } else { "have" };
        let mut text = format!("{} {verb} a life.", self.covers(self.components_with_life));
        if self.indicative_lives > 0 {
            let count = grouped(self.indicative_lives);
            text += &format!(
                " For {count} it is only indicative: a typical life of that kind of thing."
            );
        }
        text + &self.apart.sentence().map_or(String::new(), |apart| format!(" {apart}"))
    }

    fn lifeless_types(&self) -> impl Iterator<Item = &TypeCount> {
        self.types_without_life.iter().filter(|of| !of.needs_no_life)
    }

    fn totals_table(&self) -> Table<'_> {
        let coverage = |of: &IndicatorTotal| match of.incomplete {
            0 => self.covers(of.covered),
            count => format!("{}; incomplete for {}", self.covers(of.covered), grouped(count)),
        };
        let is_typical = self.totals.iter().any(|of| of.details.typical_share > 0.0);
        let totals = if is_typical { "Indicative totals" } else { "Totals" };
        let title = format!(
            "{totals} over {}, of the listed assets only",
            count_of(self.period as usize, "year")
        );
        Table::of(&self.totals, "Totals", title)
            .column("Indicator", |of| &of.indicator)
            .column("Total", |of| match of.total {
                Some(total) => Cell::Number(total.likely, Style::Precise),
                None => Cell::Lacking("unknown"),
            })
            .column("Unit", |of| shorten(&of.unit, 16).into_owned())
            .column("Range", |of| of.total.map(|total| total.range()))
            .column("Covers", |of| Cell::prose(coverage(of)))
            .finish()
    }

    fn gaps(&self) -> Vec<Prose<'static>> {
        let typed: usize = self.lifeless_types().map(|of| of.components).sum();
        let lifeless = self.components - self.components_with_life;
        let untyped = lifeless.saturating_sub(self.apart.without_life() + typed);
        let errors = self.findings.iter().filter(|finding| finding.is_error()).count();
        let mut gaps = Vec::new();
        if self.components == 0 {
            gaps.push(
                "The Component sheet has no rows, so there is nothing to give a life to.".into(),
            );
        } else if self.totals.is_empty() {
            gaps.push(Prose::hinted(
                "No cost or impact is given, so there are no totals.",
                Hint::UseTypicalPrices,
            ));
        }
        gaps.extend(
            self.apart.quantity_gap().map(|(gap, remedy)| format!("{gap} {remedy}").into()),
        );
        gaps.extend(self.catalogue_quantity_gaps());
        if untyped > 0 {
            let which = count_of(untyped, "component");
            gaps.push(
                format!("No type, and so no life, for {which}. Correct Component.TypeName.").into(),
            );
        }
        if errors > 0 {
            gaps.push(
                (count_of(errors, "cell") + " could not be used; the errors name them.").into(),
            );
        }
        if typed > 0 {
            let types = count_of(self.lifeless_types().count(), "type");
            let gap = format!("No life for {} of {types}.", count_of(typed, "component"));
            let hint =
                if self.indicative_lives == 0 { Hint::UseTypicalLives } else { Hint::FillInLives };
            gaps.push(Prose::hinted(gap, hint));
        }
        gaps
    }

    /// For each of the owner's files, its values that are per a quantity which is not given.
    fn catalogue_quantity_gaps(&self) -> impl Iterator<Item = Prose<'static>> {
        let mut by_file = BTreeMap::<&str, (usize, &Finding)>::new();
        let lacking = self.findings.iter().filter(|it| it.rule == MISSING_QUANTITY.name);
        for finding in lacking.filter(|finding| *finding.file != *self.file) {
            by_file.entry(&finding.file).or_insert((0, finding)).0 += 1;
        }
        by_file.into_iter().map(|(file, (count, first))| {
            let (values, Finding { message, remedy, .. }) = (count_of(count, "value"), first);
            format!("The totals lack {values} of {file}. {message} {remedy}").into()
        })
    }

    fn overruling_table(&self) -> Table<'_> {
        let title = "Your catalogue's life or price is not used for these types, unless you give it as an override";
        Table::of(&self.types_overruling_catalogues, "Not used", title)
            .column("", |name| name)
            .finish()
    }

    fn lifeless_table(&self) -> Table<'_> {
        Table::of(self.lifeless_types(), "Without a life", "Types without a life")
            .column("Components", |of| of.components)
            .column("Type", |of| &of.name)
            .finish()
    }
}

display_as_report!(UpdateSummary);

/// Of the rows of one catalogue's sheet. Neighbours with one label share a line.
fn unmatched_table(rows: &[CatalogueRow]) -> Table<'_> {
    let CatalogueRow { file, sheet, .. } = &rows[0];
    let mut title = format!("Matched no type: {} of {file}", count_of(rows.len(), "row"));
    if !file.contains(&**sheet) {
        title += &format!(", sheet {sheet}");
    }
    Table::of(rows.chunk_by(|a, b| a.label == b.label && a.row + 1 == b.row), "Unmatched", title)
        .column("", |run| match run {
            [first, .., last] => format!("rows {} to {}", first.row, last.row),
            _ => format!("row {}", run[0].row),
        })
        .column("", |run| &*run[0].label)
        .finish()
}

fn changes(written: &Written, author: Option<&str>) -> String {
    let parts = [
        (written.type_lives, "ExpectedLife cell", "filled"),
        (written.type_costs, "ReplacementCost cell", "filled"),
        (written.type_units, "DurationUnit cell", "filled"),
        (written.type_cells_restored, "Type cell", "put back as before"),
        (written.rows_added, "row", "added"),
        (written.rows_refreshed, "row", "refreshed"),
        (written.rows_marked, "row", "marked anew as ours"),
        (written.values_withdrawn, "catalogue value", "withdrawn"),
        (written.rows_cleared, "outdated row", "cleared"),
        (written.pick_list_values, "pick-list value", "added"),
    ];
    let done: Vec<String> = parts
        .iter()
        .filter(|part| part.0 > 0)
        .map(|(count, noun, verb)| {
            format!("{} {} {verb}", count_of(*count, noun), if *count == 1 { "is" } else { "are" })
        })
        .collect();
    let done = match &done[..] {
        [] => format!("The workbook changes in {}", count_of(written.cells, "cell")),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    };
    let mut text = match author.filter(|_| written.rows_added + written.rows_refreshed > 0) {
        _ if written.cells == 0 => "None: there is nothing new to write.".to_owned(),
        Some(author) => format!("{done}, as {author}."),
        None => format!("{done}."),
    };
    if written.owner_records > 0 {
        text +=
            &format!(" What you know is recorded in {}.", count_of(written.owner_records, "row"));
    }
    if written.rows_edited > 0 {
        text += &format!(" Kept as you edited: {}.", count_of(written.rows_edited, "row"));
    }
    text
}
