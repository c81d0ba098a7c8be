//! The project, actors, places and groups of a new model.

use std::collections::BTreeSet;

use super::amounts::SourceCell;
use super::new::{NewModel, Relation, text};
use super::subjects::{OBJECTS, Subject};
use super::units::{classify, iso_code};
use crate::ifc::columns::FACILITY_UNITS;
use crate::ifc::property::Measure;
use crate::ifc::roles::Role;
use crate::ifc::rules::Loss;
use crate::ifc::step::{Id, list, real};
use crate::schema::meaning::{IN_FACILITY, ON_FLOOR};
use crate::schema::{Col, Table};
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, Unit};
use crate::workbook::{Row, Sheet};

const BUILDING_TAIL: &str = "$,$,$,$,.ELEMENT.,$,$,$";

impl NewModel<'_> {
    pub(super) fn project(&mut self) {
        use Col::{
            CurrencyUnit, Description, ExternalFacilityIdentifier, ExternalProjectIdentifier,
            ExternalSiteIdentifier, Name, Phase, ProjectDescription, ProjectName, SiteDescription,
            SiteName,
        };
        let (book, subject) = (self.amounts.book, self.subjects.all(Table::Facility).first());
        let rows = subject.map_or(&[][..], |subject| &subject.rows);
        let any = OBJECTS
            .iter()
            .flat_map(|&table| book.rows(table))
            .chain(book.sheets().iter().flat_map(Sheet::all_rows));
        if let Some(row) = rows.iter().copied().chain(any).next() {
            self.history = self.writer.history(row, None);
        }
        let mut units = vec![self.writer.unit("kg", Measure::Of(Dimension::Mass))];
        for (dimension, col) in FACILITY_UNITS {
            let given =
                book.setting(col).filter(|(unit, _)| Unit::size_of(unit, dimension).is_some());
            let name = given.and_then(|(unit, _)| classify(&unit, false).1);
            units.extend(name.map(|name| self.writer.unit(&name, Measure::Of(dimension))));
        }
        if let Some((name, at)) = book.setting(CurrencyUnit) {
            let is_dollar = Currency::from_text(&name).is_any_dollar();
            if iso_code(&name).is_none() {
                self.amounts.note(if is_dollar { Loss::Dollars } else { Loss::NoCurrency }, at);
            }
            let code = iso_code(&name).or(is_dollar.then(|| "USD".into()));
            units.extend(code.map(|code| self.writer.currency(&code)));
        }
        let units = self.writer.out.add(format_args!("IFCUNITASSIGNMENT({})", list(units)));
        let tail = format!("$,$,{},$,{units}", text(rows, Phase));
        let [project, site, building] = [
            (
                "IfcProject",
                [ProjectName, ExternalProjectIdentifier, ProjectDescription],
                tail.as_str(),
            ),
            (
                "IfcSite",
                [SiteName, ExternalSiteIdentifier, SiteDescription],
                "$,$,$,$,.ELEMENT.,$,$,$,$,$",
            ),
            ("IfcBuilding", [Name, ExternalFacilityIdentifier, Description], BUILDING_TAIL),
        ]
        .map(|(class, [name, identifier, description], tail)| {
            let global_id = self.global_id(rows, class, [name, identifier]);
            self.object(rows, class, global_id, [name, description], tail)
        });
        self.relate(Relation::Aggregates, project, site);
        self.relate(Relation::Aggregates, site, building);
        self.building = building;
        subject.inspect(|subject| self.describe((Table::Facility, 0), subject, building));
        for (at, subject) in self.subjects.all(Table::Facility).iter().enumerate().skip(1) {
            let (class, rows) = ("IfcBuilding", &subject.rows);
            let global_id = self.global_id(rows, class, [Name, ExternalFacilityIdentifier]);
            let building = self.object(rows, class, global_id, [Name, Description], BUILDING_TAIL);
            self.relate(Relation::Aggregates, site, building);
            self.describe((Table::Facility, at), subject, building);
        }
    }

    /// The floor or building that an attribute puts a subject in, else the first building.
    pub(super) fn place_of(&self, subject: &Subject) -> Id {
        let place = |&row: &Row| {
            let table = match row.text(Col::Name).as_ref() {
                ON_FLOOR => Table::Floor,
                IN_FACILITY => Table::Facility,
                _ => return None,
            };
            self.members(row, (table, Col::Value)).first().copied()
        };
        subject.links.iter().find_map(place).unwrap_or(self.building)
    }

    pub(super) fn actors(&mut self, users: &[Option<Id>]) {
        for (at, (subject, user)) in self.subjects.all(Table::Contact).iter().zip(users).enumerate()
        {
            let Some(user) = user else {
                self.amounts.note(Loss::Merged, subject.rows[0].at(Col::Email));
                continue;
            };
            let global_id =
                self.global_id(&subject.rows, "IfcActor", [Col::Email, Col::ExternalIdentifier]);
            let actor = self.object(
                &subject.rows,
                "IfcActor",
                global_id,
                [Col::Email, Col::Description],
                &format!("$,{user}"),
            );
            self.describe((Table::Contact, at), subject, actor);
        }
    }

    /// The positions of the subjects that a cell names.
    fn named(&self, row: Row, (table, col): (Table, Col)) -> Vec<usize> {
        let (found, is_whole) = self.subjects.members(table, &row.text(col));
        if !is_whole {
            self.amounts.note(Loss::NoMember, row.at(col));
        }
        found
    }

    fn objects_of(&self, table: Table, subjects: impl IntoIterator<Item = usize>) -> Vec<Id> {
        subjects
            .into_iter()
            .filter_map(|at| self.objects.get(&(table, at)))
            .flatten()
            .copied()
            .collect()
    }

    /// The objects that a cell names.
    pub(super) fn members(&self, row: Row, target: (Table, Col)) -> Vec<Id> {
        self.objects_of(target.0, self.named(row, target))
    }

    pub(super) fn places(&mut self) {
        for (at, subject) in self.subjects.all(Table::Floor).iter().enumerate() {
            let row = subject.rows[0];
            let given = SourceCell {
                name: "",
                role: Role::Other,
                row,
                at: row.at(Col::Elevation),
                unit: None,
                is_number: true,
            };
            let elevation =
                row.given(Col::Elevation).and_then(|_| self.amounts.property(given).form.upper());
            let tail = format!("$,$,$,$,.ELEMENT.,{}", elevation.map_or("$".into(), real));
            let floor = self.plain_object(&subject.rows, "IfcBuildingStorey", &tail);
            self.relate(Relation::Aggregates, self.place_of(subject), floor);
            self.describe((Table::Floor, at), subject, floor);
        }
        for (at, subject) in self.subjects.all(Table::Space).iter().enumerate() {
            let tail = format!("$,$,$,{},.ELEMENT.,$,$", text(&subject.rows, Col::Description));
            let space = self.plain_object(&subject.rows, "IfcSpace", &tail);
            let floor = subject.rows.iter().find_map(|&row| {
                self.members(row, (Table::Floor, Col::FloorName)).first().copied()
            });
            self.relate(
                Relation::Aggregates,
                floor.unwrap_or_else(|| self.place_of(subject)),
                space,
            );
            self.describe((Table::Space, at), subject, space);
        }
    }

    pub(super) fn groups(&mut self, table: Table, members: (Table, Col)) {
        for (at, subject) in self.subjects.all(table).iter().enumerate() {
            let (class, tail) =
                if table == Table::Zone { ("IfcZone", "$,$") } else { ("IfcSystem", "$") };
            let (group, mut named) =
                (self.plain_object(&subject.rows, class, tail), BTreeSet::new());
            for &row in &subject.rows {
                if row.text(Col::Category) != subject.rows[0].text(Col::Category) {
                    self.amounts.note(Loss::Merged, row.at(Col::Category));
                }
                named.extend(self.named(row, members));
            }
            for member in self.objects_of(members.0, named) {
                self.relate(Relation::Groups, group, member);
            }
            self.describe((table, at), subject, group);
        }
    }
}
