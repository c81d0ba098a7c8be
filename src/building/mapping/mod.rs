//! From a workbook's cells and the catalogues' rows to a [`Building`].

mod assets;
mod attributes;
mod catalogues;
mod conflicts;
mod copies;
mod dates;
mod exported;
mod floor_area;
mod impacts;
mod jobs;
mod kinds;
mod lives;
mod market;
mod offers;
mod owner;
mod quantities;
mod sizes;
mod type_cells;
mod typical;
mod units;
mod warranties;

use std::ops::{Deref, DerefMut};

use foldhash::{HashMap, HashSet};

pub(crate) use floor_area::space_area;
pub(crate) use owner::{AssetFinder, distinguishing_cells, distinguishing_texts};
pub(crate) use type_cells::Filled;

use super::settings::Settings;
use super::{Address, Building, InputId, Origin, TakenFor, TypeId};
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Table};
use crate::tables::owner::rows::OwnerRows;
use crate::tables::owner::scenarios::ScenarioRows;
use crate::value::Value;
use crate::value::currency::Currency;
use crate::workbook::reader::{Reader, workbook_votes};
use crate::workbook::{Addresses, At, Row, Workbook};
use owner::Owner;

/// A building in the making, with the workbook that it is read from.
struct Mapper<'a> {
    building: Building,
    book: &'a Workbook,
    /// Reads lives, factors and impacts, and collects the findings about them.
    reader: Reader<'a>,
    /// Reads dates, warranties and jobs, whose faults change no life or total.
    schedule_reader: Reader<'a>,
    /// Quantities are read only where an impact needs them.
    unread_quantities: Vec<quantities::Unread<'a>>,
    /// The same, for those in exporters' own columns and attributes.
    exported_quantities: Vec<exported::Exported>,
    /// The Attribute rows that give an IFC predefined type.
    predefined_types: Vec<Row<'a>>,
    /// The rows that record what the owner knows, and those that give a condition or its date.
    record_rows: Vec<Row<'a>>,
    assessment_rows: Vec<Row<'a>>,
    /// The catalogues' values from rows that name their type exactly.
    exact_offers: HashSet<InputId>,
    /// The currency that typical prices name; `None` if the facility names it in words of its own.
    price_currency: Option<Currency>,
    /// What was recognised, for the types whose kind is given.
    overruled_kinds: HashMap<TypeId, TakenFor>,
}

/// What only some jobs ask for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extras {
    /// What earlier runs copied from catalogues counts no more.
    pub withdraw: bool,
    /// Sizes are read even if no value needs them.
    pub sizes: bool,
    pub kinds: Recognise,
    /// The settings' scenarios give components their successors.
    pub scenarios: bool,
    /// Components whose type is missing are recognised even without a catalogue.
    pub stand_ins: bool,
    /// Equal values are not shared, so that each keeps its own cell; and what lost is kept.
    pub traceable: bool,
}

/// Which types are recognised even if no value needs their kind. That takes time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Recognise {
    #[default]
    None,
    /// Those with a life, to hold it against the typical one.
    WithLife,
    All,
}

impl Deref for Mapper<'_> {
    type Target = Building;

    fn deref(&self) -> &Building {
        &self.building
    }
}

impl DerefMut for Mapper<'_> {
    fn deref_mut(&mut self) -> &mut Building {
        &mut self.building
    }
}

pub(super) fn building(
    book: &Workbook,
    settings: &Settings,
    owner_rows: &OwnerRows,
    scenarios: &[ScenarioRows],
    extras: Extras,
) -> Building {
    let reader = Reader::new(book, settings.decimal, workbook_votes);
    let building = Building { addresses: Addresses::of(book), ..Building::default() };
    let mut mapper = Mapper {
        building,
        book,
        schedule_reader: reader.fork(),
        reader,
        unread_quantities: Vec::new(),
        exported_quantities: Vec::new(),
        predefined_types: Vec::new(),
        record_rows: Vec::new(),
        assessment_rows: Vec::new(),
        exact_offers: HashSet::default(),
        price_currency: None,
        overruled_kinds: HashMap::default(),
    };
    mapper.read_assets();
    let attributes = mapper.find_attributes();
    mapper.read_impact_rows();
    mapper.read_type_cells(&attributes);
    mapper.read_attributes(attributes);
    let mut owner = Owner::new(&mut mapper, owner_rows, settings, extras);
    let gives_values = owner.gives_values() || !scenarios.is_empty();
    let has_tables = !settings.catalogues.is_empty() || gives_values;
    let has_typical = |building: &Building| building.inputs.iter().any(|it| it.origin.is_typical());
    let needs_kinds = has_tables || extras.withdraw || has_typical(&mapper);
    mapper.recognise_types(if needs_kinds { Recognise::All } else { extras.kinds });
    if has_tables || extras.stand_ins {
        mapper.add_stand_ins();
    }
    owner.override_kinds(&mut mapper);
    owner.read_copies(&mut mapper);
    mapper.read_floor_area();
    if extras.sizes || gives_values || mapper.may_need_sizes(settings) {
        mapper.read_sizes();
    }
    let offered = mapper.match_catalogues(settings, extras);
    owner.override_values(&mut mapper);
    let treated = owner.match_scenarios(&mut mapper, scenarios);
    // A successor of another kind takes typical prices, as a job that asks for sizes does.
    mapper.give_catalogues(
        offered,
        settings,
        Extras { sizes: extras.sizes || !treated.is_empty(), ..extras },
    );
    mapper.give_typical_successors(treated);
    mapper.settle_units();
    mapper.keep_exported_quantities(extras.sizes);
    mapper.read_quantities();
    mapper.reader.report_guesses();
    mapper.warn_of_earlier_values(settings);
    mapper.read_warranties();
    mapper.read_jobs();
    mapper.schedule_reader.report_guesses();
    owner.finish(&mut mapper);

    let Mapper { mut building, reader, schedule_reader, .. } = mapper;
    building.decimal_habits = reader.habits();
    building.findings.reading.clone_from(&book.findings);
    building.findings.values = reader.findings;
    building.findings.schedule.splice(0..0, schedule_reader.findings);
    let is_place = |table| matches!(table, Table::Space | Table::Zone | Table::Floor);
    let mut places = building.subjects.iter().filter(|it| is_place(it.table)).map(|it| &it.facts);
    building.places_matter =
        places.any(|it| !it.grades.is_empty() || it.utilization.is_some() || !it.gaps.is_empty());
    building.uses_typical = settings.uses_typical() || has_typical(&building);
    building.set_aside_excluded();
    building.resolve_recipes(extras.traceable);
    building.resolve_successors();
    building
}

impl Mapper<'_> {
    fn report(&mut self, finding: Finding) {
        self.reader.findings.push(finding);
    }

    fn address(&self, at: At) -> Address {
        Address::in_workbook(self.book, at)
    }

    /// Stores a value, with the state of the row of ours that gave it, if one did.
    fn add_input(&mut self, value: Value, origin: Origin) -> InputId {
        let row = origin.at().map(|at| (at, self.book.row_at(at)));
        let stamp =
            row.filter(|(at, row)| *at == row.at(Col::Value)).and_then(|it| self.stamp(it.1));
        let input = self.building.add_input(value, origin);
        self[input].stamp = stamp;
        input
    }
}
