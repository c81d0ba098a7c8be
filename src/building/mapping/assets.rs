//! Mapping contacts, places, types, components and systems.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::Mapper;
use super::attributes::Holder;
use crate::building::{
    Component, ComponentId, Facility, Facts, Space, SpaceId, Subject, SubjectId, System, Type,
    TypeId,
};
use crate::diagnostics::finding::{Finding, Rule};
use crate::schema::{Col, Table};
use crate::text::{quote, trim};
use crate::value::currency::Currency;
use crate::workbook::reader::rules::{UNRESOLVED_NAME, UNRESOLVED_PLACE, VALUE_NOT_USED};
use crate::workbook::stamp::{Maker, wording};
use crate::workbook::{At, NameIndex, Row};

impl<'a> Mapper<'a> {
    pub(super) fn read_assets(&mut self) {
        let emails = self.book.rows(Table::Contact).filter_map(|row| row.given(Col::Email));
        self.contacts = emails.map(Cow::into_owned).collect();
        if let Some(&(subject, row)) = self.read_subjects(Table::Facility).first() {
            let given = |col| Some(trim(&row.given(col)?).to_owned());
            self.facility = Facility {
                subject: Some(subject),
                name: given(Col::Name),
                project: given(Col::ProjectName),
                site: given(Col::SiteName),
                author: given(Col::CreatedBy),
            };
        }
        self.currency =
            self.book.setting(Col::CurrencyUnit).map(|(text, _)| Currency::from_text(&text));
        self.read_places();
        self.read_types();
        self.read_components();
        self.read_systems();
    }

    /// Makes a subject of each distinct name of a sheet, and gives each row's.
    pub(super) fn read_subjects(&mut self, table: Table) -> Vec<(SubjectId, Row<'a>)> {
        let (book, mut names, col) = (self.book, NameIndex::default(), table.name_column());
        let subject = |row: Row<'a>| {
            let name = row.text(col);
            let id = names.find_exact(&name).first().copied().unwrap_or_else(|| {
                let id = self.subjects.len() as u32;
                names.insert(Cow::Owned(name.to_string()), id);
                self.subjects.push(Subject {
                    table,
                    name: name.into_owned(),
                    at: row.at(col),
                    facts: Facts::default(),
                });
                id
            });
            (SubjectId(id), row)
        };
        let rows = book.rows(table).map(subject).collect();
        self.names.insert(table, names);
        rows
    }

    pub(super) fn unresolved(&self, rule: &Rule, at: At, table: Table, name: &str) -> Finding {
        rule.at(self.book.place(at), format!("No {table} is named {}.", quote(name)))
            .with_value(name)
    }

    /// The subjects that a comma list names.
    fn members(&mut self, row: Row<'a>, col: Col, table: Table) -> Vec<SubjectId> {
        let (list, mut members) = (row.text(col), Vec::new());
        for (piece, found) in self.building.names[&table].members(&list) {
            members.extend(found.iter().copied().map(SubjectId));
            if found.is_empty() {
                let finding = self.unresolved(&UNRESOLVED_PLACE, row.at(col), table, piece.trim());
                self.building.findings.places.push(finding);
            }
        }
        members
    }

    fn read_places(&mut self) {
        self.read_subjects(Table::Floor);
        for (subject, row) in self.read_subjects(Table::Space) {
            let floor = self.members(row, Col::FloorName, Table::Floor).first().copied();
            match self.space_of(subject) {
                Some(earlier) => self[earlier].floor = self[earlier].floor.or(floor),
                None => self.spaces.push(Space { subject, floor, zones: Vec::new() }),
            }
        }
        let mut seen = HashSet::default();
        for (zone, row) in self.read_subjects(Table::Zone) {
            for member in self.members(row, Col::SpaceNames, Table::Space) {
                if let Some(space) =
                    self.space_of(member).filter(|&space| seen.insert((zone, space)))
                {
                    self[space].zones.push(zone);
                }
            }
        }
    }

    fn read_types(&mut self) {
        for (subject, row) in self.read_subjects(Table::Type) {
            let id = self.type_of(subject).unwrap_or_else(|| {
                self.types.push(Type {
                    subject,
                    rows: Vec::new(),
                    category: String::new(),
                    description: String::new(),
                    ifc_class: String::new(),
                    components: Vec::new(),
                    taken_for: Default::default(),
                    size: Default::default(),
                    catalogue: Facts::default(),
                    offers: Vec::new(),
                    overrides: None,
                    warranties: Vec::new(),
                    warranty_findings: Vec::new(),
                    filled_life: None,
                    filled_cost: None,
                });
                TypeId(self.types.len() as u32 - 1)
            });
            let record = &mut self[id];
            record.rows.push(row.at(Col::Name));
            for (text, col) in [
                (&mut record.category, Col::Category),
                (&mut record.description, Col::Description),
                (&mut record.ifc_class, Col::ExtObject),
            ] {
                if text.is_empty() {
                    *text = row.given(col).unwrap_or_default().into_owned();
                }
            }
        }
    }

    fn read_components(&mut self) {
        for (subject, row) in self.read_subjects(Table::Component) {
            let name = row.text(Col::TypeName);
            let type_id =
                self.find(Table::Type, &name).next().and_then(|found| self.type_of(found));
            let id = ComponentId(self.components.len() as u32);
            match type_id {
                Some(type_id) => self[type_id].components.push(id),
                None if row.given(Col::TypeName).is_some() => {
                    self.report(self.unresolved(
                        &UNRESOLVED_NAME,
                        row.at(Col::TypeName),
                        Table::Type,
                        &name,
                    ));
                }
                None => {}
            }
            let members = self.members(row, Col::Space, Table::Space);
            let mut spaces: Vec<SpaceId> =
                members.into_iter().filter_map(|s| self.space_of(s)).collect();
            spaces.dedup();
            let (installation, warranty_start) = self.read_component_dates(row);
            let named = |col| row.given(col).unwrap_or_default().into();
            self.components.push(Component {
                subject,
                at: row.at(Col::Name),
                type_id,
                stand_in: None,
                spaces,
                named_type: named(Col::TypeName),
                named_spaces: named(Col::Space),
                installation,
                warranty_start,
                known: Default::default(),
                surveyed: None,
                recipe: 0,
            });
        }
    }

    fn read_systems(&mut self) {
        let mut rows_of: HashMap<SubjectId, Vec<ComponentId>> = HashMap::default();
        for id in self.component_ids() {
            rows_of.entry(self[id].subject).or_default().push(id);
        }
        let first = self.subjects.len() as u32;
        let mut seen = HashSet::default();
        for (subject, row) in self.read_subjects(Table::System) {
            let index = (subject.0 - first) as usize;
            if index == self.systems.len() {
                self.systems.push(System { subject, components: Vec::new() });
            }
            for member in self.members(row, Col::ComponentNames, Table::Component) {
                if seen.insert((subject, member)) {
                    self.systems[index].components.extend(&rows_of[&member]);
                }
            }
        }
    }

    /// The subjects that an Attribute or Impact row is about; if none, a finding says so.
    pub(super) fn owners(&mut self, row: Row<'a>) -> Vec<SubjectId> {
        let (sheet, name) = (row.text(Col::SheetName), row.text(Col::RowName));
        let Some(table) = Table::named(&sheet) else {
            self.reader.refuse(&UNRESOLVED_NAME, row.at(Col::SheetName), "is no COBie sheet");
            return Vec::new();
        };
        if !self.names.contains_key(&table) {
            self.read_subjects(table);
        }
        let mut owners: Vec<SubjectId> = self.find(table, &name).collect();
        if table != Table::Component && table != Table::Type {
            // Anything else counts once.
            owners.truncate(1);
        }
        if owners.is_empty() {
            self.report(self.unresolved(&UNRESOLVED_NAME, row.at(Col::RowName), table, &name));
        } else if table == Table::Facility {
            owners = self.facility.subject.into_iter().collect();
        }
        owners
    }

    /// The types that a row of ours is about; its key stands for all namesakes.
    /// A catalogue's value whose type was renamed may be the only copy, so it is kept.
    pub(super) fn copy_holders(&mut self, row: Row) -> Vec<Holder> {
        let name = row.text(Col::RowName);
        let on_type = Table::named(&row.text(Col::SheetName)) == Some(Table::Type);
        let types = self.namesakes(Table::Type, &name).filter_map(|subject| self.type_of(subject));
        let holders: Vec<Holder> = types.filter(|_| on_type).map(Holder::Copied).collect();
        if holders.is_empty() && Maker::of(row).is_some_and(Maker::is_copy) {
            self.earlier_run.orphans.push(row.at(Col::RowName));
            let finding =
                self.unresolved(&VALUE_NOT_USED, row.at(Col::RowName), Table::Type, &name);
            let remedy = match wording::is_record(&row.text(Col::Name)) {
                true => {
                    "This row records a cell that was filled from a catalogue, and that now counts as your own. Enter the type's new name here to have it follow the catalogue again."
                }
                false => {
                    "This row holds a catalogue's value, which no longer counts. Enter the type's new name here, or delete the row."
                }
            };
            self.report(finding.with_remedy(remedy));
        }
        holders
    }
}
