//! The resolved building: all that a workbook and the owner's tables say, parsed and linked,
//! with the origin of each value. Nothing after this reads a fact from a cell.

mod design_life;
mod estimate;
mod evidence;
mod facts;
mod groups;
pub(crate) mod ids;
mod mapping;
mod model;
mod origin;
mod our_rows;
mod owner;
mod precedence;
mod query;
mod range;
mod recipe;
mod resolve;
pub(crate) mod rules;
mod scaling;
mod scenario;
pub(crate) mod scope;
pub(crate) mod settings;
mod typical;

use foldhash::HashMap;

pub(crate) use crate::workbook::reader::Cycle;
pub(crate) use design_life::LifeRequirement;
pub(crate) use estimate::{Amount, Estimate};
pub(crate) use facts::*;
pub(crate) use groups::Group;
pub use groups::Level;
pub(crate) use mapping::{
    AssetFinder, Extras, Filled, Recognise, distinguishing_cells, distinguishing_texts, space_area,
};
pub(crate) use model::*;
pub(crate) use origin::Indicative;
pub use origin::{Address, Origin};
pub(crate) use our_rows::{EarlierRun, Stamps, is_input, meaningful_name};
pub use owner::TableUse;
pub(crate) use owner::{
    Addition, Condition, Event, Known, LifeLeft, Overrides, Stated, StoredRecords,
};
pub use query::{
    ComponentRecord, DateRecord, Fact, GroupRecord, JobRecord, KindRecord, SurveyRecord,
    TypeRecord, WarrantyRecord,
};
pub(crate) use recipe::{LifeRecipe, Recipe, RecipeId, ScaledFlow};
pub(crate) use scenario::{Scenario, Successor, UnusedRow};
pub(crate) use typical::Alike;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::diagnostics::limits::MAX_INDICATORS;
use crate::kinds::typical::Market;
use crate::schema::Table;
use crate::schema::terms::{self, Standard};
use crate::tables::catalogue::CatalogueRow;
use crate::tables::owner::rows::{Estate, OwnerRows};
use crate::text::{count_of, name_key, quote};
use crate::value::Value;
use crate::value::currency::Currency;
use crate::value::unit::Kind;
use crate::workbook::reader::DecimalHabits;
use crate::workbook::{Addresses, At, NameIndex, Workbook};
use settings::Settings;

/// A facility's places, systems, types and components, with their dates, warranties, jobs, lives,
/// factors and impacts. Every job takes its facts from here. It owns its data, and serializes.
///
/// ```
/// use cobie::{Building, Origin, Region, Settings, Workbook};
///
/// let building = Building::new(&Workbook::example(Region::Us), &Settings::default())?;
/// let boiler = building.components().find(|it| it.name == "Boiler 1").unwrap();
/// // The type's 20 years, times a factor of 1.1 for good maintenance.
/// assert_eq!(boiler.expected_life.unwrap().likely, 22.0);
/// assert!(matches!(boiler.reference_life.unwrap().origin, Origin::Workbook { .. }));
/// # Ok::<(), cobie::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Building {
    pub(crate) facility: Facility,
    /// The contacts' addresses, in row order.
    pub(crate) contacts: Vec<String>,
    pub(crate) currency: Option<Currency>,
    /// The currency that the settings name, for a facility that names none or only dollars.
    pub(crate) named_currency: Option<Currency>,
    /// Where typical prices are for; `None` without an exchange rate.
    pub(crate) market: Option<Market>,
    /// In m², if the spaces give it.
    pub(crate) floor_area: Option<f64>,
    /// Whether any value is a built-in one.
    pub(crate) uses_typical: bool,
    pub(crate) subjects: Vec<Subject>,
    pub(crate) types: Vec<Type>,
    /// One for each row, even where names repeat, but for the excluded; then the added ones.
    pub(crate) components: Vec<Component>,
    /// Those that are gone, or not the owner's to renew. They have no id and no recipe.
    pub(crate) excluded: Vec<Component>,
    pub(crate) additions: Vec<Addition>,
    /// The distinct sets of lives, factors and impacts that overrides give.
    overridden: Vec<Facts>,
    pub(crate) stored_records: StoredRecords,
    pub(crate) table_uses: Vec<TableUse>,
    /// Which of the owner's rows it has a claim to.
    pub(crate) claims: Estate,
    pub(crate) stand_ins: Vec<StandIn>,
    /// The quantities that exporters give in columns and attributes of their own.
    /// They count only for the catalogues' values.
    measured: HashMap<ComponentId, Vec<Quantity>>,
    pub(crate) spaces: Vec<Space>,
    pub(crate) systems: Vec<System>,
    pub(crate) jobs: Vec<Job>,
    pub(crate) inputs: Vec<Input>,
    pub(crate) flows: Vec<Flow>,
    pub(crate) indicators: Vec<Indicator>,
    /// The distinct sets of inputs that count. Components with the same inputs share one.
    pub(crate) recipes: Vec<Recipe>,
    /// Whether any place has a grade or a utilization, even an unreadable one.
    pub(crate) places_matter: bool,
    /// The catalogues' rows that matched no type.
    pub(crate) idle_catalogue_rows: Vec<CatalogueRow>,
    /// The types whose own life or price goes before another in the user's catalogues.
    pub(crate) overruling_types: Vec<TypeId>,
    pub(crate) scenarios: Vec<Scenario>,
    pub(crate) earlier_run: EarlierRun,
    pub(crate) decimal_habits: DecimalHabits,
    pub(crate) findings: Findings,
    pub(crate) addresses: Addresses,
    /// The recipes of [`Self::other_subjects`].
    other_recipes: HashMap<SubjectId, RecipeId>,
    /// Each sheet's subjects by name, for the sheets that were needed.
    names: HashMap<Table, NameIndex<'static>>,
    indicator_ids: HashMap<String, IndicatorId>,
}

/// What resolving found, by the jobs that it matters to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// What reading the file lost or had to assume.
    pub reading: Vec<Finding>,
    /// Lives, factors and impacts that cannot be used, in the workbook and in the catalogues.
    pub values: Vec<Finding>,
    /// References to places that lead nowhere.
    pub places: Vec<Finding>,
    /// Values that do not fit together.
    pub recipes: Vec<Finding>,
    /// Overrides, surveys and replacements that cannot be used.
    pub owner: Vec<Finding>,
    /// Dates and jobs, which only a plan needs.
    pub schedule: Vec<Finding>,
}

impl Building {
    /// Resolves a workbook, with the catalogues and the decimal mark of `settings`.
    ///
    /// # Errors
    ///
    /// The settings are impossible, or a survey has numbers on no stated scale. A cell that cannot be used is one of the [findings](Self::findings).
    pub fn new(book: &Workbook, settings: &Settings) -> Result<Self> {
        Self::for_job(
            book,
            settings,
            Extras { kinds: Recognise::All, traceable: true, scenarios: true, ..Extras::default() },
        )
    }

    /// With no more than every job needs, and the `extras`.
    pub(crate) fn for_job(book: &Workbook, settings: &Settings, extras: Extras) -> Result<Self> {
        settings.validate()?;
        let scenarios =
            if extras.scenarios { settings.scenarios.rows(settings.decimal)? } else { Vec::new() };
        let owner_rows = settings.owner.rows(settings.decimal)?;
        Ok(rayon::in_place_scope(|scope| {
            if !settings.catalogues.is_empty() {
                scope.spawn(|_| crate::kinds::load_words());
            }
            mapping::building(book, settings, &owner_rows, &scenarios, extras)
        }))
    }

    /// What a workbook says by itself.
    pub(crate) fn of(book: &Workbook) -> Self {
        mapping::building(book, &Settings::default(), &OwnerRows::default(), &[], Extras::default())
    }

    /// The findings that bear on lives and totals. Broken references to places are among them
    /// if a place has values, or if the job `uses_places`.
    pub(crate) fn result_findings(&self, uses_places: bool) -> Vec<Finding> {
        let Findings { reading, values, places, recipes, owner, .. } = &self.findings;
        let places = if self.places_matter || uses_places { &places[..] } else { &[] };
        [reading, values, owner, places, recipes].concat()
    }

    pub(crate) fn file(&self) -> &str {
        self.addresses.file()
    }

    pub(crate) fn type_ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len() as u32).map(TypeId)
    }

    pub(crate) fn stand_in_ids(&self) -> impl Iterator<Item = StandInId> + use<> {
        (0..self.stand_ins.len() as u32).map(StandInId)
    }

    pub(crate) fn component_ids(&self) -> impl Iterator<Item = ComponentId> + use<> {
        (0..self.components.len() as u32).map(ComponentId)
    }

    pub(crate) fn type_name(&self, id: TypeId) -> &str {
        &self[self[id].subject].name
    }

    pub(crate) fn component_name(&self, id: ComponentId) -> &str {
        &self[self[id].subject].name
    }

    /// What the user gives about a type.
    pub(crate) fn type_facts(&self, id: TypeId) -> &Facts {
        &self[self[id].subject].facts
    }

    pub(crate) fn recipe_of(&self, id: ComponentId) -> &Recipe {
        &self.recipes[self[id].recipe]
    }

    pub(crate) fn recipe_of_other(&self, subject: SubjectId) -> Option<RecipeId> {
        self.other_recipes.get(&subject).copied()
    }

    /// The subjects that a reference names: exactly, else but for case and spacing.
    pub(crate) fn find(
        &self,
        table: Table,
        name: &str,
    ) -> impl Iterator<Item = SubjectId> + use<'_> {
        self.names
            .get(&table)
            .map_or(&[][..], |names| names.find(name))
            .iter()
            .copied()
            .map(SubjectId)
    }

    /// The subjects that a comma list names.
    pub(crate) fn members(&self, table: Table, list: &str) -> Vec<SubjectId> {
        let pieces = self.names.get(&table).map(|names| names.members(list)).unwrap_or_default();
        pieces.iter().flat_map(|piece| piece.1).copied().map(SubjectId).collect()
    }

    /// The subjects whose names differ from `name` at most in case and spacing.
    pub(crate) fn namesakes(
        &self,
        table: Table,
        name: &str,
    ) -> impl Iterator<Item = SubjectId> + use<'_> {
        let found = self.names.get(&table).map_or(&[][..], |names| names.find_folded(name));
        found.iter().copied().map(SubjectId)
    }

    /// The type of a subject on the Type sheet; their ids run in step.
    pub(crate) fn type_of(&self, subject: SubjectId) -> Option<TypeId> {
        let index = subject.0.checked_sub(self.types.first()?.subject.0)?;
        ((index as usize) < self.types.len()).then_some(TypeId(index))
    }

    /// The space of a subject on the Space sheet; their ids run in step.
    pub(crate) fn space_of(&self, subject: SubjectId) -> Option<SpaceId> {
        let index = subject.0.checked_sub(self.spaces.first()?.subject.0)?;
        ((index as usize) < self.spaces.len()).then_some(SpaceId(index))
    }

    fn add_input(&mut self, value: Value, origin: Origin) -> InputId {
        self.inputs.push(Input { value, origin, stamp: None, surveyed: None });
        InputId(self.inputs.len() as u32 - 1)
    }

    /// The indicator of this name, which is added if it is new.
    fn indicator(&mut self, name: &str) -> IndicatorId {
        let standard = Standard::named(name);
        let name = standard.map_or(name.trim(), |standard| standard.name);
        *self.indicator_ids.entry(name_key(name)).or_insert_with(|| {
            let kind = standard.map_or(Kind::Other(String::new()), |known| known.kind.clone());
            self.indicators.push(Indicator { name: name.to_owned(), kind });
            IndicatorId(self.indicators.len() as u32 - 1)
        })
    }

    /// Refuses more indicators than can be planned.
    pub(crate) fn check_indicator_count(&self) -> Result<()> {
        let Some(first_past) = self.indicators.get(MAX_INDICATORS) else { return Ok(()) };
        let flow = self.flows.iter().find(|flow| flow.indicator.0 as usize == MAX_INDICATORS);
        let place = flow.map_or(String::new(), |flow| format!(" at {}", self.place_of(flow.value)));
        let message = format!(
            "It has {}, which is past the limit of {MAX_INDICATORS} for a plan. The first too many \
             is {}{place}. Give like impacts one ImpactType, such as ClimateChange, or remove \
             those that you do not need.",
            count_of(self.indicators.len(), "indicator"),
            quote(&first_past.name)
        );
        Err(Error::new(ErrorKind::Limit, message).in_file(self.file()))
    }

    /// The indicator of a standard name, if anything gives it.
    pub(crate) fn find_indicator(&self, name: &str) -> Option<IndicatorId> {
        self.indicator_ids.get(&name_key(name)).copied()
    }

    /// Sorts the standard's indicators first, then the user's by name.
    pub(crate) fn indicator_order(&self, id: IndicatorId) -> (usize, &str) {
        let name = self[id].name.as_str();
        (terms::INDICATORS.iter().position(|known| known.name == name).unwrap_or(usize::MAX), name)
    }

    /// An indicator's unit for people to read; for money, the currency's name.
    pub(crate) fn unit_label(&self, id: IndicatorId) -> String {
        match (&self[id].kind, &self.currency) {
            (Kind::Money(None), Some(currency)) => currency.to_string(),
            (kind, _) => kind.to_string(),
        }
    }

    /// A flow's unit for people to read, with the measure that it is per.
    pub(crate) fn flow_unit(&self, flow: &Flow) -> String {
        let per = flow.per.map_or(String::new(), |measure| format!("/{}", measure.base()));
        self.unit_label(flow.indicator) + &per
    }

    /// A flow's unit: its own, else the indicator's usual one.
    pub(crate) fn kind_of_flow(&self, id: FlowId) -> Kind {
        let usual = &self[self[id].indicator].kind;
        if let Some(named) = &self.named_currency {
            return match self[id].kind.as_ref().unwrap_or(usual) {
                Kind::Money(own) if own.as_ref().is_none_or(|own| own.may_be(named)) => {
                    Kind::Money(Some(named.clone()))
                }
                other => other.clone(),
            };
        }
        match (&self[id].kind, &self.currency) {
            (Some(Kind::Money(Some(own))), Some(facility)) if own.may_be(facility) => {
                Kind::Money(None)
            }
            (Some(kind), _) => kind.clone(),
            (None, _) => usual.clone(),
        }
    }

    pub(crate) fn place(&self, at: At) -> Place {
        self.addresses.place(at)
    }

    /// The cell, or catalogue cell, that gave a value.
    pub(crate) fn place_of(&self, id: InputId) -> Place {
        self[id].origin.address().place.clone()
    }
}
