//! `Type.ExpectedLife` and `Type.ReplacementCost`.

use super::entries::duration_unit;
use super::sheets::Record;
use crate::ifc::entry::Entry;
use crate::ifc::roles::Role;
use crate::ifc::values::ValueCells;
use crate::schema::Col;
use crate::schema::terms::{COST, LifeKind};
use crate::value::currency::Currency;

/// The position of the one single reference life among these entries.
fn plain_life(entries: &[Entry]) -> Option<usize> {
    let has = |role: Role| entries.iter().position(|entry| entry.role == role && entry.is_given());
    let stated = has(Role::Life(Some(LifeKind::Stated)));
    let is_reference = |entry: &&Entry| entry.kind == Some(LifeKind::Reference) && entry.is_given();
    let only = || {
        // A kind in another set would qualify a bare `ServiceLifeDuration` in the workbook.
        let kind = has(Role::LifeType)
            .map(|at| LifeKind::named(&entries[at].shown.value.as_cell().text()));
        let other_kind = kind.flatten().is_some_and(|kind| kind != LifeKind::Reference);
        let at = entries.iter().position(|entry| is_reference(&entry))?;
        (entries.iter().filter(is_reference).count() == 1 && !other_kind).then_some(at)
    };
    let fits = |&at: &usize| {
        let entry = &entries[at];
        entry.mark.is_none()
            && !entry.was_row
            && (stated.is_some() || entry.shown.number().is_some())
    };
    stated.or_else(only).filter(fits)
}

/// A type's only life, if that is a single expected or actual one: it stands in for a reference life.
fn stand_in(entries: &[Entry]) -> Option<ValueCells> {
    let mut lives = entries.iter().filter(|entry| matches!(entry.role, Role::Life(_)));
    let only = lives.next().filter(|_| lives.next().is_none())?;
    let is_final = matches!(only.kind, Some(LifeKind::Expected | LifeKind::Actual));
    (is_final && only.shown.number().is_some()).then(|| only.shown.clone())
}

fn plain_cost(entries: &[Entry]) -> Option<usize> {
    entries.iter().position(|entry| {
        entry.role == Role::ReplacementCost
            && entry.mark.is_none()
            && !entry.was_row
            && entry.is_given()
    })
}

/// The life and the cost that all elements of a type give alike.
#[derive(Debug, Default)]
pub(super) struct SharedByElements(Option<[Option<ValueCells>; 2]>);

impl SharedByElements {
    pub fn add_element(&mut self, entries: &[Entry]) {
        let given =
            [plain_life(entries), plain_cost(entries)].map(|at| at.map(|at| &entries[at].shown));
        let agreed = self.0.get_or_insert_with(|| given.map(|shown| shown.cloned()));
        for (agreed, given) in agreed.iter_mut().zip(given) {
            agreed.take_if(|agreed| Some(&*agreed) != given);
        }
    }
}

pub(super) fn fill_life_and_cost(
    record: &mut Record,
    entries: &mut Vec<Entry>,
    shared: &SharedByElements,
    currency: Option<&str>,
) {
    let [agreed_life, agreed_cost] = shared.0.clone().unwrap_or_default();
    // A cell that we filled comes back from its record, and anything of the user's stays a row.
    let filled = |entries: &[Entry], role| {
        entries
            .iter()
            .find(|entry| entry.role == role && entry.is_intact())
            .map(|entry| entry.shown.clone())
    };
    let life = filled(entries, Role::FilledLife).or_else(|| match plain_life(entries) {
        Some(at) => {
            let life = entries.remove(at);
            entries.retain(|entry| entry.role != Role::LifeType || life.role != Role::Life(None));
            Some(life.shown)
        }
        None => {
            agreed_life.filter(|_| !entries.iter().any(|entry| matches!(entry.role, Role::Life(_))))
        }
    });
    let life = life.or_else(|| stand_in(entries));
    // Converters write zero where a workbook had nothing.
    let is_given = |shown: &ValueCells| shown.number() != Some(0.0);
    if let Some(life) = life.filter(is_given) {
        record
            .set(Col::DurationUnit, duration_unit(crate::value::unit::without_chance(&life.unit)));
        record.set(Col::ExpectedLife, life.value);
    }
    let is_facilitys = |cost: &ValueCells| match crate::value::unit::without_chance(&cost.unit) {
        "" | "currency" => true,
        unit => currency.is_some_and(|own| Currency::from_text(own) == Currency::from_text(unit)),
    };
    let is_cost = |entry: &Entry| {
        entry.role == Role::ReplacementCost
            || entry.impact.as_ref().is_some_and(|it| it.indicator == COST)
    };
    let cost = filled(entries, Role::FilledCost).or_else(|| match plain_cost(entries) {
        Some(at) => is_facilitys(&entries[at].shown).then(|| entries.remove(at).shown),
        None => agreed_cost.filter(|cost| is_facilitys(cost) && !entries.iter().any(is_cost)),
    });
    record.set_if_empty(Col::ReplacementCost, cost.filter(is_given).map(|cost| cost.value));
}
