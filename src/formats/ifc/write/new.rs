//! A new IFC4 model: the project, its places and groups, and what all objects have.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::Writer;
use super::amounts::{Amounts, Given};
use super::contacts::created_on;
use super::pack::{SetNames, pack};
use super::pieces::Piece;
use super::subjects::{OBJECTS, Subject, Subjects};
use super::units::classify;
use crate::formats::Saved;
use crate::formats::ifc::columns::FACILITY_UNITS;
use crate::formats::ifc::entry::NOT_GIVEN;
use crate::formats::ifc::property::Measure;
use crate::formats::ifc::roles::Role;
use crate::formats::ifc::rules::{Loss, NOT_CARRIED};
use crate::formats::ifc::step::{Emitter, Id, PREPROCESSOR, Schema, list, optional, real, string};
use crate::schema::{self, Col, Table};
use crate::text::{count_of, quote, same_name, trim};
use crate::value::DecimalMark;
use crate::value::unit::{Dimension, Unit};
use crate::workbook::{Row, Sheet, Workbook};

/// A relationship from one object to many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tie {
    Aggregates,
    Contains,
    References,
    Groups,
    Defines,
    Classifies,
}

pub(super) struct NewModel<'a> {
    pub writer: Writer,
    pub amounts: &'a Amounts<'a>,
    pub subjects: &'a Subjects<'a>,
    /// The objects of each subject, by sheet.
    pub objects: HashMap<(Table, usize), Vec<Id>>,
    pub building: Id,
    /// Makes derived GlobalIds differ from one facility to the next.
    facility: String,
    /// The GlobalId of each object, which seeds those of its sets and relationships.
    global_ids: HashMap<Id, String>,
    ties: BTreeMap<(Tie, Id), BTreeSet<Id>>,
    history: Id,
}

/// The first of the rows that gives a cell, as a string or `$`.
pub(super) fn text(rows: &[Row], col: Col) -> String {
    optional(rows.iter().find_map(|row| row.given(col)).as_deref().map(trim))
}

pub(in crate::formats::ifc) fn new_model(book: &Workbook, decimal: Option<DecimalMark>) -> Saved {
    let (amounts, subjects) =
        (Amounts::new(book, Schema::Ifc4, decimal), Subjects::of(book, |_| true));
    let (users, histories, objects, global_ids, ties) = Default::default();
    let writer = Writer { out: Emitter::new(), schema: Schema::Ifc4, users, histories };
    let facility =
        book.rows(Table::Facility).next().map(|row| row.text(Col::Name).into()).unwrap_or_default();
    let (building, history) = Default::default();
    let mut model = NewModel {
        writer,
        amounts: &amounts,
        subjects: &subjects,
        objects,
        building,
        facility,
        global_ids,
        ties,
        history,
    };
    let users: Vec<_> =
        subjects.all(Table::Contact).iter().map(|it| model.writer.contact(it.rows[0])).collect();
    model.project();
    model.actors(&users);
    model.places();
    model.types_and_components();
    model.groups(Table::Zone, (Table::Space, Col::SpaceNames));
    model.groups(Table::System, (Table::Component, Col::ComponentNames));
    model.write_ties();
    subjects.ownerless.iter().for_each(|row| amounts.note(Loss::NoOwner, row.at(Col::RowName)));

    let latest =
        Table::ALL.iter().flat_map(|&table| book.rows(table).last()).filter_map(created_on).max();
    let (time, us) =
        (latest.unwrap_or_default().format("%Y-%m-%dT%H:%M:%S"), env!("CARGO_PKG_VERSION"));
    let header = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [NotAssigned]'),'2;1');\n\
         FILE_NAME({},'{time}',(''),(''),'{PREPROCESSOR}{us}','{PREPROCESSOR}{us}','');\n\
         FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n",
        string(&model.facility)
    );
    let mut text = model.writer.out.text;
    text.insert_str(0, &header);
    text.push_str("ENDSEC;\nEND-ISO-10303-21;\n");
    let mut findings = amounts.losses.findings(book);
    let lost = not_carried(book);
    if !lost.is_empty() {
        let message = format!("The model does not carry {}.", lost.join(", "));
        findings.insert(0, NOT_CARRIED.at(book.sheet_place(""), message));
    }
    Saved { bytes: text.into_bytes(), findings }
}

/// The sheets and the user's own columns that have no counterpart.
fn not_carried(book: &Workbook) -> Vec<String> {
    let mut lost = Vec::new();
    for sheet in book.sheets() {
        let is_carried = |table| {
            OBJECTS.contains(&table)
                || [Table::Impact, Table::Attribute, Table::Document].contains(&table)
        };
        if sheet.table().is_some_and(is_carried) {
            let is_used = |index: u16| sheet.rows().any(|row| !row.cell(index).is_placeholder());
            let own = sheet
                .header()
                .into_iter()
                .flat_map(Row::cells)
                .filter(|(index, _)| sheet.col_at(*index).is_none());
            let own = own.filter(|(index, _)| is_used(*index));
            lost.extend(
                own.map(|(_, name)| {
                    format!("the column {} of {}", quote(&name.text()), sheet.name)
                }),
            );
        } else if !schema::is_pick_list_sheet(&sheet.name) && !same_name(&sheet.name, "Instruction")
        {
            let rows = Sheet::rows(sheet).count();
            lost.extend(
                (rows > 0).then(|| {
                    format!("the sheet {} ({})", quote(&sheet.name), count_of(rows, "row"))
                }),
            );
        }
    }
    lost
}

impl<'a> NewModel<'a> {
    /// The row's own GlobalId if it has one that is free, else one derived from its name.
    pub fn global_id(&mut self, rows: &[Row], class: &str, [name, identifier]: [Col; 2]) -> String {
        let cell =
            |col| rows.first().map(|row| trim(&row.text(col)).to_owned()).unwrap_or_default();
        let (given, out) = (cell(identifier), &mut self.writer.out);
        if out.claim(&given) {
            given
        } else {
            out.derive(&format!("{}\n{class}\n{}", self.facility, cell(name)))
        }
    }

    /// Writes an object. `tail` is what follows its description.
    pub fn object(
        &mut self,
        rows: &[Row],
        class: &str,
        global_id: String,
        [name, description]: [Col; 2],
        tail: &str,
    ) -> Id {
        let history = rows.first().map_or(self.history, |&row| self.writer.history(row, None));
        let name = rows.first().map(|row| row.text(name)).filter(|name| !trim(name).is_empty());
        let (name, description) =
            (string(name.as_deref().map_or(NOT_GIVEN, trim)), text(rows, description));
        let class = class.to_ascii_uppercase();
        let id = self
            .writer
            .out
            .add(format_args!("{class}('{global_id}',{history},{name},{description},{tail})"));
        self.global_ids.insert(id, global_id);
        id
    }

    fn plain_object(&mut self, rows: &[Row], class: &str, tail: &str) -> Id {
        let global_id = self.global_id(rows, class, [Col::Name, Col::ExtIdentifier]);
        self.object(rows, class, global_id, [Col::Name, Col::Description], tail)
    }

    pub fn tie(&mut self, tie: Tie, one: Id, other: Id) {
        self.ties.entry((tie, one)).or_default().insert(other);
    }

    /// Writes the sets of these pieces. A type is given none of its objects, and lists them itself.
    pub fn sets(
        &mut self,
        pieces: Vec<Piece>,
        names: &mut SetNames,
        seed: &str,
        objects: &[Id],
    ) -> Vec<Id> {
        let sets = pack(pieces);
        sets.iter()
            .map(|set| self.writer.set(set, &names.free(&set.name, false), seed, objects))
            .collect()
    }

    pub fn seed(&self, object: Id) -> String {
        self.global_ids.get(&object).cloned().unwrap_or_default()
    }

    /// Writes all that a subject says of its one object.
    fn describe(&mut self, (table, at): (Table, usize), subject: &Subject<'a>, object: Id) {
        let mut pieces = self.amounts.cells(table, &subject.rows);
        pieces.extend(self.amounts.rows(&subject.facts));
        self.sets(pieces, &mut SetNames::default(), &self.seed(object), &[object]);
        self.register((table, at), subject, vec![object]);
    }

    /// Gives a subject's objects their category and documents.
    pub fn register(&mut self, (table, at): (Table, usize), subject: &Subject, objects: Vec<Id>) {
        if !matches!(table, Table::Component | Table::Zone | Table::System) {
            subject
                .rows
                .iter()
                .skip(1)
                .for_each(|row| self.amounts.note(Loss::Merged, row.at(table.name_column())));
        }
        if let Some(category) = subject
            .rows
            .iter()
            .find_map(|row| row.given(Col::Category))
            .filter(|_| table != Table::Contact)
        {
            let (code, title) =
                category.split_once(':').map_or((trim(&category), ""), |(a, b)| (trim(a), trim(b)));
            let system = self
                .writer
                .out
                .share(format!("IFCCLASSIFICATION($,$,$,'COBie {table} category',$,$,$)"));
            let body = format!(
                "IFCCLASSIFICATIONREFERENCE($,{},{},{system},$,$)",
                string(code),
                optional(Some(title))
            );
            let reference = self.writer.out.share(body);
            self.global_ids
                .entry(reference)
                .or_insert_with(|| format!("{}\n{table}\n{category}", self.facility));
            objects.iter().for_each(|&object| self.tie(Tie::Classifies, reference, object));
        }
        for &row in &subject.documents {
            let path: Vec<_> =
                [Col::Directory, Col::File].iter().filter_map(|&col| row.given(col)).collect();
            let [reference, name] = [Col::Reference, Col::Name]
                .map(|col| string(&row.given(col).unwrap_or(NOT_GIVEN.into())));
            let [description, category, stage, approval] =
                [Col::Description, Col::Category, Col::Stage, Col::ApprovalBy]
                    .map(|col| text(&[row], col));
            let document = self.writer.out.share(format!(
                "IFCDOCUMENTINFORMATION({reference},{name},{description},{},{category},{stage},{approval},$,$,$,$,$,$,$,$,$,$)",
                optional(Some(path.join("/")))
            ));
            let (seed, history) =
                (format!("{} {name}", self.seed(objects[0])), self.writer.history(row, None));
            self.writer.out.relate(
                "IFCRELASSOCIATESDOCUMENT",
                &seed,
                history,
                format_args!("{},{document}", list(&objects)),
            );
        }
        self.objects.insert((table, at), objects);
    }

    fn project(&mut self) {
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
        units.extend(book.setting(CurrencyUnit).map(|(name, _)| self.writer.currency(&name)));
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
            (
                "IfcBuilding",
                [Name, ExternalFacilityIdentifier, Description],
                "$,$,$,$,.ELEMENT.,$,$,$",
            ),
        ]
        .map(|(class, [name, identifier, description], tail)| {
            let global_id = self.global_id(rows, class, [name, identifier]);
            self.object(rows, class, global_id, [name, description], tail)
        });
        self.tie(Tie::Aggregates, project, site);
        self.tie(Tie::Aggregates, site, building);
        self.building = building;
        subject.inspect(|subject| self.describe((Table::Facility, 0), subject, building));
    }

    fn actors(&mut self, users: &[Option<Id>]) {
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

    /// The objects that a cell names.
    pub fn members(&self, row: Row, (table, col): (Table, Col)) -> Vec<Id> {
        let (found, is_whole) = self.subjects.members(table, &row.text(col));
        if !is_whole {
            self.amounts.note(Loss::NoMember, row.at(col));
        }
        found.iter().filter_map(|&at| self.objects.get(&(table, at))).flatten().copied().collect()
    }

    fn places(&mut self) {
        for (at, subject) in self.subjects.all(Table::Floor).iter().enumerate() {
            let row = subject.rows[0];
            let given = Given {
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
            self.tie(Tie::Aggregates, self.building, floor);
            self.describe((Table::Floor, at), subject, floor);
        }
        for (at, subject) in self.subjects.all(Table::Space).iter().enumerate() {
            let tail = format!("$,$,$,{},.ELEMENT.,$,$", text(&subject.rows, Col::Description));
            let space = self.plain_object(&subject.rows, "IfcSpace", &tail);
            let floor = subject.rows.iter().find_map(|&row| {
                self.members(row, (Table::Floor, Col::FloorName)).first().copied()
            });
            self.tie(Tie::Aggregates, floor.unwrap_or(self.building), space);
            self.describe((Table::Space, at), subject, space);
        }
    }

    fn groups(&mut self, table: Table, members: (Table, Col)) {
        for (at, subject) in self.subjects.all(table).iter().enumerate() {
            let (class, tail) =
                if table == Table::Zone { ("IfcZone", "$,$") } else { ("IfcSystem", "$") };
            let group = self.plain_object(&subject.rows, class, tail);
            for &row in &subject.rows {
                if row.text(Col::Category) != subject.rows[0].text(Col::Category) {
                    self.amounts.note(Loss::Merged, row.at(Col::Category));
                }
                self.members(row, members)
                    .into_iter()
                    .for_each(|member| self.tie(Tie::Groups, group, member));
            }
            self.describe((table, at), subject, group);
        }
    }

    fn write_ties(&mut self) {
        for ((tie, one), others) in std::mem::take(&mut self.ties) {
            let others = list(others);
            let (class, ends) = match tie {
                Tie::Aggregates => ("IFCRELAGGREGATES", format!("{one},{others}")),
                Tie::Contains => ("IFCRELCONTAINEDINSPATIALSTRUCTURE", format!("{others},{one}")),
                Tie::References => {
                    ("IFCRELREFERENCEDINSPATIALSTRUCTURE", format!("{others},{one}"))
                }
                Tie::Groups => ("IFCRELASSIGNSTOGROUP", format!("{others},$,{one}")),
                Tie::Defines => ("IFCRELDEFINESBYTYPE", format!("{others},{one}")),
                Tie::Classifies => ("IFCRELASSOCIATESCLASSIFICATION", format!("{others},{one}")),
            };
            let seed = self.seed(one);
            self.writer.out.relate(class, &seed, self.history, format_args!("{ends}"));
        }
    }
}
