//! Giving each component its surveys and replacements, and the date that follows from them.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::finder::subjects;
use super::outcomes::Outcome;
use super::records::Record;
use super::{Owner, assessed};
use crate::building::mapping::Mapper;
use crate::building::{Address, Building, ComponentId, Condition, Event, Known, Origin, Stated};
use crate::diagnostics::finding::Finding;
use crate::schema::Table;
use crate::tables::owner::assets::{Target, When};
use crate::tables::owner::rows::{LineId, Named};
use crate::tables::owner::rules::{DOUBTFUL_ROW, FUTURE_DATE, ROW_NOT_USED, SHARED_ASSET};
use crate::text::quote;
use crate::workbook::reader::rules::CONFLICTING_VALUES;

/// Of two entries for one day, the later of these counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    WorkbooksType,
    WorkbooksComponent,
    RecordOfSeveral,
    RecordOfOne,
    RowOfType,
    RowOfFloor,
    RowOfSpace,
    RowOfAsset,
}

pub(super) struct Entry<T> {
    pub component: ComponentId,
    pub standing: Standing,
    pub event: Event<T>,
}

fn standing(target: &Target) -> Standing {
    match target {
        _ if !target.names.is_empty() => Standing::RowOfAsset,
        Target { space: Some(_), .. } => Standing::RowOfSpace,
        Target { floor: Some(_), .. } => Standing::RowOfFloor,
        _ => Standing::RowOfType,
    }
}

fn recorded<T: Clone>(building: &Building, records: &[Record<Event<T>>]) -> Vec<Entry<T>> {
    let mut entries = Vec::new();
    for Record { value, subjects, .. } in records {
        let of_types = subjects.types.iter().flat_map(|&id| &building[id].components);
        let standing = if subjects.components.len() == 1 {
            Standing::RecordOfOne
        } else {
            Standing::RecordOfSeveral
        };
        entries.extend(subjects.components.iter().chain(of_types).map(|&component| Entry {
            component,
            standing,
            event: value.clone(),
        }));
    }
    entries
}

impl<'r, 'a> Owner<'r, 'a> {
    pub(super) fn add_events(&mut self, mapper: &mut Mapper<'a>) {
        let mut surveys = assessed::read(mapper, self.scale, self.today);
        surveys.extend(recorded(mapper, &self.records.surveys));
        let mut priorities = recorded(mapper, &self.records.priorities);
        let mut replacements = recorded(mapper, &self.records.replacements);
        for row in &self.rows.surveys {
            let (day, standing) = (row.when.day, standing(&row.target));
            for component in self.components_of(mapper, row.line, &row.target, &row.when) {
                let origin = || Origin::Survey {
                    cell: Address::elsewhere(row.place.clone()),
                    source: row.source.clone(),
                };
                let condition =
                    row.left.clone().map(|left| Condition { grade: row.grade.clone(), left });
                surveys.extend(condition.map(|value| Entry {
                    component,
                    standing,
                    event: Event { day, value, origin: origin() },
                }));
                priorities.extend(row.priority.map(|value| Entry {
                    component,
                    standing,
                    event: Event { day, value, origin: origin() },
                }));
            }
        }
        for row in &self.rows.replacements {
            for component in self.components_of(mapper, row.line, &row.target, &row.when) {
                let origin = Origin::History {
                    cell: Address::elsewhere(row.when.place.clone()),
                    source: row.source.clone(),
                };
                replacements.push(Entry {
                    component,
                    standing: standing(&row.target),
                    event: Event { day: row.when.day, value: (), origin },
                });
            }
        }
        give(mapper, surveys, |known| &mut known.surveys);
        give(mapper, priorities, |known| &mut known.priorities);
        give(mapper, replacements, |known| &mut known.replacements);
        for id in mapper.component_ids() {
            settle_installation(mapper, id);
            let doubts = close_replacements(mapper, id);
            mapper.findings.owner.extend(doubts);
        }
    }

    /// The components that a row is about; none if it is not used.
    fn components_of(
        &mut self,
        building: &mut Building,
        line: LineId,
        target: &'r Target,
        when: &'r When,
    ) -> Vec<ComponentId> {
        if !self.outcomes.is_for_here(line) {
            return Vec::new();
        }
        let first = target.names.first().map(|it| &it.0).or(target.type_name.as_deref());
        let found = match target.names.is_empty() {
            true => self.of_type_in_place(building, target, when),
            false => self.named_asset(building, target).map(|id| vec![id]),
        };
        // A day's grace, as the clock may be in another time zone.
        let is_future = self.today.is_some_and(|today| (when.day - today).num_days() > 1);
        let (outcome, components) = match found {
            Err(outcome) => (outcome, Vec::new()),
            Ok(_) if self.outcomes.is_contested(line) => (
                Outcome::InSeveralFacilities(first.map_or(&when.place, |it| &it.place)),
                Vec::new(),
            ),
            Ok(_) if is_future => {
                let finding =
                    FUTURE_DATE.at(when.place.clone(), format!("{} is in the future.", when.day));
                (Outcome::Refused(finding.with_value(&when.day.to_string()).into()), Vec::new())
            }
            Ok(components) => (Outcome::Used, components),
        };
        if let (&[only], false) = (&components[..], target.names.is_empty()) {
            let doubt = self.other_space(building, only, target);
            building.findings.owner.extend(doubt);
        }
        self.outcomes.set(line, outcome);
        components
    }

    /// A row that puts its asset into another of the workbook's spaces may name the wrong asset.
    fn other_space(
        &self,
        building: &Building,
        id: ComponentId,
        target: &Target,
    ) -> Option<Finding> {
        let named = target.space.as_ref().filter(|_| !building[id].spaces.is_empty())?;
        let spaces: Vec<_> = building.find(Table::Space, &named.text).collect();
        (!spaces.is_empty() && !self.meets(building, id, Table::Space, &spaces)).then(|| {
            let (name, own) =
                (quote(building.component_name(id)), quote(&building[id].named_spaces));
            let message = format!(
                "The workbook has {name} in {own}, not in {}. The row counts for it all the same.",
                quote(&named.text)
            );
            DOUBTFUL_ROW
                .at(named.place.clone(), message)
                .with_remedy("Check that the row names the right asset.")
        })
    }

    /// The first column that names any component decides, and the others narrow it down.
    fn named_asset(
        &self,
        building: &Building,
        target: &'r Target,
    ) -> Result<ComponentId, Outcome<'r>> {
        let finder = &self.finder;
        let mut names = target.names.iter();
        let first = names
            .by_ref()
            .map(|(named, col)| (named, finder.find(building, &named.text, *col)))
            .find(|it| !it.1.is_empty());
        let (named, mut found) =
            first.ok_or(Outcome::Unknown(Table::Component, &target.names[0].0))?;
        for (other, col) in names {
            if let [only] = *found {
                let is_another =
                    || matches!(*finder.find(building, &other.text, *col), [id] if id != only);
                if !finder.is_called(building, only, &other.text) && is_another() {
                    return Err(Outcome::Refused(contradiction(named, other).into()));
                }
                continue;
            }
            let others = finder.find(building, &other.text, *col);
            let both: Vec<_> =
                others.iter().copied().filter(|id| found.binary_search(id).is_ok()).collect();
            if !both.is_empty() {
                found = both.into();
            }
        }
        let count = found.len();
        for (table, condition) in [
            (Table::Space, &target.space),
            (Table::Type, &target.type_name),
            (Table::Floor, &target.floor),
        ] {
            if let Some(condition) = condition.as_ref().filter(|_| found.len() > 1) {
                let wanted = subjects(building, table, &condition.text).0;
                found.to_mut().retain(|&id| self.meets(building, id, table, &wanted));
            }
        }
        if let [only] = *found { Ok(only) } else { Err(Outcome::Shared(named, count)) }
    }

    fn meets(
        &self,
        building: &Building,
        id: ComponentId,
        table: Table,
        wanted: &[crate::building::SubjectId],
    ) -> bool {
        match table {
            Table::Type => building[id]
                .type_id
                .is_some_and(|it| wanted.binary_search(&building[it].subject).is_ok()),
            _ => self.finder.is_in(building, id, table, wanted),
        }
    }

    fn of_type_in_place(
        &self,
        building: &Building,
        target: &'r Target,
        when: &'r When,
    ) -> Result<Vec<ComponentId>, Outcome<'r>> {
        let mut found: Option<Vec<ComponentId>> = None;
        for (table, named) in [
            (Table::Space, &target.space),
            (Table::Type, &target.type_name),
            (Table::Floor, &target.floor),
        ] {
            let Some(named) = named.as_deref() else { continue };
            let wanted = Some(subjects(building, table, &named.text).0).filter(|it| !it.is_empty());
            let wanted = wanted.ok_or(Outcome::Unknown(table, named))?;
            let of_types = || {
                wanted
                    .iter()
                    .filter_map(|&it| building.type_of(it))
                    .flat_map(|id| &building[id].components)
                    .copied()
                    .collect()
            };
            let first = || {
                if table == Table::Type {
                    of_types()
                } else {
                    self.finder.members(building, table, &wanted)
                }
            };
            found.get_or_insert_with(first).retain(|&id| self.meets(building, id, table, &wanted));
        }
        let place = target.type_name.as_ref().map_or(&when.place, |named| &named.place);
        found.filter(|it| !it.is_empty()).ok_or(Outcome::NoMatch(place))
    }
}

fn contradiction(first: &Named, second: &Named) -> Finding {
    let message = format!(
        "{} is another component than {} in {}.",
        quote(&second.text),
        quote(&first.text),
        first.place
    );
    SHARED_ASSET
        .at(second.place.clone(), message)
        .with_value(&second.text)
        .with_remedy("Correct one of the two.")
}

/// Gives each component one entry a day. A record that never counts beside this run's rows is stale.
fn give<T: PartialEq>(
    mapper: &mut Mapper,
    mut entries: Vec<Entry<T>>,
    list: fn(&mut Known) -> &mut Vec<Event<T>>,
) {
    entries.sort_by_key(|it| (it.component, it.event.day, Reverse(it.standing)));
    let (mut kept, mut replaced, mut warned) = (HashSet::default(), Vec::new(), HashSet::default());
    let mut entries = entries.into_iter().peekable();
    while let Some(first) = entries.next() {
        let is_record = |it: &Entry<T>| {
            matches!(it.standing, Standing::RecordOfSeveral | Standing::RecordOfOne)
        };
        while let Some(other) =
            entries.next_if(|it| it.component == first.component && it.event.day == first.event.day)
        {
            let cell = other.event.origin.address();
            match is_record(&other) {
                true if first.standing > Standing::RecordOfOne => replaced.extend(cell.at),
                true => kept.extend(cell.at),
                false => {}
            }
            if other.standing == first.standing
                && other.event.value != first.event.value
                && warned.insert(cell.place.clone())
            {
                let (name, counts) =
                    (quote(mapper.component_name(first.component)), first.event.origin.address());
                let message = format!(
                    "This disagrees with {} {counts}, which is for {name} on the same day. That other row counts, and this one does not.",
                    counts.file()
                );
                mapper.findings.owner.push(cell.finding(&CONFLICTING_VALUES, message));
            }
        }
        kept.extend(first.event.origin.at());
        list(&mut mapper[first.component].known).push(first.event);
    }
    mapper.stored_records.stale.extend(replaced.into_iter().filter(|at| !kept.contains(at)));
}

/// Of an override's date and the latest replacement, the later counts. A replacement from before
/// the workbook's own date cannot have been of this component.
fn settle_installation(mapper: &mut Mapper, id: ComponentId) {
    let component = &mapper[id];
    let overridden = mapper.overrides_of(component).find_map(|it| it.installed.clone());
    let replaced = component
        .known
        .replacements
        .last()
        .map(|it| Stated { value: it.day, origin: it.origin.clone() });
    if let (None, Some(replaced), Some(stated)) = (&overridden, &replaced, component.installed())
        && replaced.value < stated.day
    {
        let message = format!(
            "This replacement of {} is from before {}, the date in {}, which counts.",
            quote(mapper.component_name(id)),
            stated.day,
            mapper.place(stated.at)
        );
        let finding = replaced.origin.address().finding(&ROW_NOT_USED, message);
        return mapper.findings.owner.push(finding.with_remedy(
            "If the workbook's date is wrong, give an InstallationDate in an override.",
        ));
    }
    mapper[id].known.installed =
        overridden.into_iter().chain(replaced).max_by_key(|it| it.value).map(Box::new);
}

/// Two replacements within a month are probably one, entered twice. It would count as a very short life.
fn close_replacements(building: &Building, id: ComponentId) -> Option<Finding> {
    let mut pairs = building[id].known.replacements.windows(2).map(|pair| [&pair[0], &pair[1]]);
    let [first, second] =
        pairs.find(|[first, second]| (second.day - first.day).num_days() <= 31)?;
    let message = format!(
        "{} was replaced on {}, and again on {}.",
        quote(building.component_name(id)),
        first.day,
        second.day
    );
    let finding = second.origin.address().finding(&DOUBTFUL_ROW, message);
    Some(finding.with_remedy(
        "If that is one replacement, take one row out. It spoils a life that is learnt from it.",
    ))
}
