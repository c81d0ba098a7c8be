//! Environmental product declarations (ILCD+EPD, in JSON) as catalogue rows.
//!
//! The `lcax` crate is not used: the choice of scenario, the units and the declared amount
//! are needed here as declared, and it would bring five more crates for one small reader.

mod document;
mod indicators;
mod modules;

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::sheet::{CatalogueSheet, SheetRow};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::schema::terms::{CLIMATE_CHANGE, INDICATORS, Stage};
use crate::tables::catalogue::columns::Column;
use crate::tables::catalogue::rules::DECLARATION;
use crate::tables::selector::pattern;
use crate::text::{quote, shorten};
use crate::value::significant;
use document::Document;
use indicators::{Fate, NON_RENEWABLE, RENEWABLE, TOTAL_ENERGY, Target, fate};
use modules::{Scenarios, Sum};

/// What [`CatalogueSheet::add_declaration`] made of a product declaration.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Declaration {
    /// The file, as it was named when read.
    pub file: String,
    /// The product's name.
    pub product: String,
    /// What stands under `Type` in its rows.
    pub type_name: String,
    /// What its values are per: `kg`, `m`, `m2`, `m3` or `piece`.
    pub per: &'static str,
    /// How many rows it gave.
    pub rows: usize,
    /// The scenarios that were taken, where it has several.
    pub scenarios: Vec<String>,
    /// The short names of the indicators that have no counterpart in ISO 15686-4.
    pub indicators_left_out: Vec<String>,
    /// Any other figures that were left out, and why.
    pub findings: Vec<Finding>,
    /// In kgCO2e for one of what it is `per`.
    #[serde(skip)]
    pub(super) production_carbon: Option<f64>,
}

impl Declaration {
    /// Whether a file is meant as one. [`CatalogueSheet::add_declaration`] may still find it faulty.
    pub fn is_one(bytes: &[u8]) -> bool {
        crate::formats::foreign::is_declaration(bytes)
    }
}

type Staged = (Target, BTreeMap<Stage, Sum>);

impl CatalogueSheet {
    /// Adds a row for each indicator and stage of an ILCD+EPD declaration in JSON. The rows are
    /// for the types that `type_name` matches, by default for one named like the product.
    ///
    /// # Errors
    ///
    /// The file is no such declaration, lacks its declared unit, or has no figure that can be used.
    pub fn add_declaration(
        &mut self,
        name: &str,
        bytes: &[u8],
        type_name: Option<&str>,
    ) -> Result<Declaration> {
        let document = Document::read(bytes).map_err(|error| error.in_file(name))?;
        let (mut notes, mut indicators_left_out) = (Vec::new(), Vec::new());
        let staged = stage(&document, &mut notes, &mut indicators_left_out);
        let product = [&*document.product, name]
            .into_iter()
            .find(|text| !text.is_empty())
            .unwrap_or("Product");
        let type_name =
            type_name.map_or_else(|| pattern::escape(&shorten(product, 250)), str::to_owned);
        let per = document.declared.measure.map(|measure| measure.base());
        let (before, mut scenarios) = (self.rows.len(), BTreeSet::new());
        let mut production_carbon = None;
        for (target, sums) in &staged {
            let unit = per.map_or(target.unit.clone(), |per| format!("{} per {per}", target.unit));
            for (stage, sum) in sums {
                scenarios.extend(sum.scenarios.iter().cloned());
                let value = sum.value * target.size / document.declared.amount;
                if (target.name, *stage) == (CLIMATE_CHANGE, Stage::Production) {
                    production_carbon = Some(value);
                }
                let row = SheetRow::default()
                    .with(Column::Type, &*type_name)
                    .with(Column::ImpactType, target.name)
                    .with(Column::ImpactStage, stage.name())
                    .with(Column::Value, significant(value, 12))
                    .with(Column::ImpactUnit, &*unit)
                    .with(Column::Source, source(&document, sum));
                self.rows.push(row);
            }
        }
        if self.rows.len() == before {
            let message = "The declaration gives no figure by module for any indicator that is known here. Enter its figures in the catalogue by hand.";
            return Err(Error::new(ErrorKind::WrongContent, message).in_file(name));
        }
        let place = Place { file: name.into(), ..Place::default() };
        let mut findings: Vec<Finding> = BTreeSet::from_iter(notes)
            .into_iter()
            .map(|note| DECLARATION.at(place.clone(), note))
            .collect();
        if !gives_carbon(&staged) {
            let message = "The declaration gives no carbon that can be used (GWP-total, GWP or Climate change, in kg CO2 eq), so carbon totals will lack this product.";
            let remedy = "Add its ClimateChange figures to the catalogue by hand.";
            findings.push(DECLARATION.at(place, message).with_remedy(remedy));
        }
        Ok(Declaration {
            file: name.to_owned(),
            product: product.to_owned(),
            type_name,
            per: per.unwrap_or("piece"),
            rows: self.rows.len() - before,
            scenarios: scenarios.into_iter().collect(),
            indicators_left_out,
            findings,
            production_carbon,
        })
    }
}

/// Whether any carbon counts in a total, which module D does not.
fn gives_carbon(staged: &[Staged]) -> bool {
    let carbon = staged.iter().filter(|(target, _)| target.name == CLIMATE_CHANGE);
    carbon.flat_map(|(_, sums)| sums.keys()).any(|&stage| stage != Stage::BeyondLifeCycle)
}

/// Each indicator that is kept, by stage, in the order in which totals are shown.
fn stage(document: &Document, notes: &mut Vec<String>, left_out: &mut Vec<String>) -> Vec<Staged> {
    let scenarios = Scenarios::choose(document);
    let mut staged: Vec<Staged> = Vec::new();
    for declared in &document.indicators {
        let short = quote(&declared.short_name);
        match fate(declared) {
            Fate::Kept(target) if staged.iter().any(|earlier| earlier.0.name == target.name) => {
                notes.push(format!(
                    "{short} gives {} a second time, so it is left out.",
                    target.name
                ));
            }
            Fate::Kept(target) => staged.push((target, scenarios.sums(declared, notes))),
            Fate::OddUnit => notes.push(format!(
                "{short} is in {}, which is not its known unit, so it is left out.",
                quote(&declared.unit)
            )),
            Fate::LeftOut => left_out.push(declared.short_name.clone()),
        }
    }
    staged.extend(total_energy(&staged));
    staged.sort_by_key(|(target, _)| {
        (
            INDICATORS.iter().position(|known| known.name == target.name).unwrap_or(usize::MAX),
            target.name,
        )
    });
    staged
}

/// Renewable and non-renewable primary energy together, where both cover the same modules.
fn total_energy(staged: &[Staged]) -> Option<Staged> {
    let [renewable, other] =
        [RENEWABLE, NON_RENEWABLE].map(|name| staged.iter().find(|one| one.0.name == name));
    let (renewable, other) = (renewable?, other?);
    let add = |(stage, sum): (&Stage, &Sum)| {
        let more = other.1.get(stage).filter(|more| more.modules == sum.modules)?;
        Some((
            *stage,
            Sum { value: sum.value * renewable.0.size + more.value * other.0.size, ..sum.clone() },
        ))
    };
    Some((
        Target { name: TOTAL_ENERGY, size: 1.0, ..renewable.0.clone() },
        renewable.1.iter().filter_map(add).collect(),
    ))
}

fn source(document: &Document, sum: &Sum) -> String {
    let until = document.valid_until.map_or(String::new(), |year| format!("valid until {year}"));
    let about = [&document.number, &document.product, &document.owner, &until]
        .map(|text| shorten(text, 200));
    let about: Vec<&str> =
        about.iter().map(|text| &**text).filter(|text| !text.is_empty()).collect();
    let scenario = if sum.scenarios.is_empty() {
        String::new()
    } else {
        format!(", scenario {}", shorten(&sum.scenarios.join(" and "), 200))
    };
    format!("Declaration {}: {}{scenario}", about.join(", "), sum.modules.join(" + "))
}
