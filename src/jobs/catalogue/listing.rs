//! A workbook's types, with what is known about each and what is typical of its kind.

use foldhash::HashMap;
use serde::Serialize;

use crate::building::settings::Settings;
use crate::building::{Building, InputId, KindRecord, TypeId};
use crate::building::{Extras, Recognise};
use crate::diagnostics::error::Result;
use crate::diagnostics::finding::Finding;
use crate::kinds::typical::{Impacts, Indicator, Life, Source, Stage};
use crate::kinds::{Kind, Unit};
use crate::text::{fold, trim};
use crate::value::{DecimalMark, significant};
use crate::workbook::Workbook;

/// The types of one or more workbooks; see [`list_types`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TypeList {
    /// The largest money first, and then the most components.
    pub types: Vec<ListedType>,
    /// Values that could not be used, in the workbooks and the catalogues.
    pub findings: Vec<Finding>,
}

/// A type, and what is known about it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedType {
    /// Its name. Types whose names differ only in case or spacing are listed once.
    pub name: String,
    /// Its `Category`; empty if none is given.
    pub category: String,
    /// Its `Description`; empty if none is given.
    pub description: String,
    /// How many components it has.
    pub components: usize,
    /// Its reference life, in years.
    pub life: Option<KnownValue>,
    /// Why that life is worth a second look, if it is far from what such things last.
    pub life_doubt: Option<String>,
    /// The price of renewing one component.
    pub cost: Option<KnownValue>,
    /// Why that price is worth a second look, if it is far from the typical one.
    pub cost_doubt: Option<String>,
    /// The kind of thing that it is taken for.
    pub kind: Option<KindRecord>,
    /// The typical life of that kind, whether or not typical values are in use.
    pub suggestion: Option<Suggestion>,
    /// Where its kind is too broad to have a life: the narrower kinds that have one.
    pub candidates: Vec<Suggestion>,
    /// The typical price of its kind and size.
    pub typical_price: Option<KnownValue>,
    /// The typical `ClimateChange` of its production.
    pub typical_carbon: Option<KnownValue>,
    /// The price of renewing all its components once, at the known price or else the typical one.
    pub money: f64,
}

/// A life, cost or impact that the workbook, an override or a catalogue gives.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct KnownValue {
    /// The likely value.
    pub likely: f64,
    /// The whole value, with decimal points: `20` or `15, 20, 30`.
    pub text: String,
    /// Its unit, such as `year`, `EUR` or `EUR/m2`.
    pub unit: String,
    /// The workbook's cell, or the catalogue's source.
    pub source: String,
    /// Who gives it: `workbook`, `override`, `catalogue` or `typical`.
    pub from: &'static str,
    /// Whether a catalogue or an override gave it. If not, it is the workbook's own.
    pub from_catalogue: bool,
    /// Whether it is only typical of that kind of thing.
    pub indicative: bool,
}

/// A typical life.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// The kind's name.
    pub asset: String,
    /// Its life in years.
    pub years: f64,
    /// The publication and the place in it, with any credit that it asks for.
    pub source: String,
}

/// Lists the types of these workbooks, with the lives and costs that they, and the
/// overrides and catalogues in `settings`, give. A type that several workbooks name is listed once, and
/// has a life or cost only if it has one in all.
///
/// # Errors
///
/// The settings are impossible.
pub fn list_types<'a>(
    books: impl IntoIterator<Item = &'a Workbook>,
    settings: &Settings,
) -> Result<TypeList> {
    let (mut types, mut findings): (Vec<ListedType>, Vec<Finding>) = Default::default();
    let mut positions: HashMap<String, usize> = HashMap::default();
    for (index, book) in books.into_iter().enumerate() {
        let extras = Extras { sizes: true, kinds: Recognise::All, ..Extras::default() };
        let building = Building::for_job(book, settings, extras)?;
        // A catalogue's faults are the same for every workbook.
        let new = |finding: &&Finding| index == 0 || *finding.file == *book.name();
        findings.extend_from_slice(&book.findings);
        findings.extend(building.findings.values.iter().filter(new).cloned());
        for id in building.type_ids().filter(|&id| !trim(building.type_name(id)).is_empty()) {
            let listed = listed(&building, id);
            let position = *positions.entry(fold(&listed.name)).or_insert(types.len());
            let Some(first) = types.get_mut(position) else {
                types.push(listed);
                continue;
            };
            first.components += listed.components;
            first.money += listed.money;
            first.life.take_if(|_| listed.life.is_none());
            first.cost.take_if(|_| listed.cost.is_none());
        }
    }
    let mut list = TypeList { types, findings };
    list.sort();
    Ok(list)
}

impl TypeList {
    /// Keeps only the types that have no life.
    pub fn keep_gaps(&mut self) {
        self.types.retain(|listed| listed.life.is_none());
    }

    fn sort(&mut self) {
        self.types
            .sort_by(|a, b| b.money.total_cmp(&a.money).then(b.components.cmp(&a.components)));
    }
}

fn listed(building: &Building, id: TypeId) -> ListedType {
    let (product, kind) = (building.product(id), building[id].taken_for.kind);
    let suggestion = |kind: Kind| {
        let life = Life::of(kind)?;
        let source =
            format!("{} {} {}", life.source.described(), life.citation(), life.source.credit);
        Some(Suggestion { asset: kind.name().to_owned(), years: life.years.likely, source })
    };
    let too_broad = kind.filter(|&kind| Life::of(kind).is_none());
    let narrower = too_broad
        .into_iter()
        .flat_map(|kind| Kind::all().filter(move |it| it.parent() == Some(kind)));
    let (life, price) = building.overridden_life_and_price(id);
    let price = price.map(|flow| &building[flow]);
    let typical_price = building.typical_price(id);
    let impacts = kind.and_then(|kind| Impacts::of(kind, &building[id].size).ok());
    let counting = price.map(|flow| (building[flow.value].value.likely(), flow.per));
    let counting = counting.or(typical_price.map(|it| (it.amount.likely, it.per.measure())));
    ListedType {
        name: product.name.to_owned(),
        category: trim(product.category).to_owned(),
        description: trim(product.description).to_owned(),
        components: building[id].components.len(),
        life: life.map(|life| known(building, life, "year".to_owned())),
        life_doubt: life.and_then(|life| building.life_doubt(life, kind)),
        cost: price.map(|flow| known(building, flow.value, building.flow_unit(flow))),
        cost_doubt: price.zip(typical_price).and_then(|(own, typical)| {
            let ratio = building[own.value].value.likely() / typical.amount.likely;
            price_doubt(ratio).filter(|_| own.per == typical.per.measure())
        }),
        kind: building[id].taken_for.record(),
        suggestion: kind.and_then(suggestion),
        candidates: narrower.filter_map(suggestion).collect(),
        typical_price: typical_price.zip(building.market).map(|(price, market)| {
            typical(price.amount.likely, market.currency.code(), price.per, price.book)
        }),
        typical_carbon: impacts.and_then(|it| {
            let amount = it.get(Indicator::ClimateChange, Stage::Production)?;
            Some(typical(amount.likely, "kgCO2e", it.per, it.source))
        }),
        money: counting
            .map_or(0.0, |(price, per)| significant(price * building.total_quantity(id, per), 5)),
    }
}

/// Typical prices are rough, so only a wide gap says anything.
fn price_doubt(ratio: f64) -> Option<String> {
    match ratio {
        10.0.. => Some(format!("That is {} times the typical price.", significant(ratio, 2))),
        ..0.1 => Some("That is under a tenth of the typical price.".to_owned()),
        _ => None,
    }
}

fn typical(amount: f64, unit: &str, per: Unit, source: &Source) -> KnownValue {
    let likely = significant(amount, 5);
    KnownValue {
        likely,
        text: likely.to_string(),
        unit: per.measure().map_or(unit.to_owned(), |measure| format!("{unit}/{}", measure.base())),
        source: format!("{} {}", source.described(), source.credit),
        from: "typical",
        from_catalogue: true,
        indicative: true,
    }
}

fn known(building: &Building, id: InputId, unit: String) -> KnownValue {
    let (value, origin) = (&building[id].value, &building[id].origin);
    KnownValue {
        likely: value.likely(),
        text: value.to_text(DecimalMark::Point),
        unit,
        source: origin.source().map_or_else(|| building.place_of(id).to_string(), str::to_owned),
        from: origin.giver(),
        from_catalogue: origin.source().is_some(),
        indicative: origin.is_typical(),
    }
}
