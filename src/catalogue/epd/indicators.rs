//! Which of our indicators a declared one is. The unit decides with the name, since
//! EN 15804+A2 kept names such as AP and changed what they measure.

use super::document::Declared;
use crate::store::terms::{CLIMATE_CHANGE, Standard};
use crate::text::{name_key, same_name};
use crate::value::unit::ImpactUnit;

pub(super) const RENEWABLE: &str = "RenewableEnergyConsumption";
pub(super) const NON_RENEWABLE: &str = "NonRenewableEnergyConsumption";
pub(super) const TOTAL_ENERGY: &str = "TotalPrimaryEnergyConsumption";

/// A short name, the start of its data set's UUID, and the indicator of ISO 15686-4.
#[rustfmt::skip]
const STANDARD: &[(&str, &str, &str)] = &[
    ("GWP", "77e416eb", CLIMATE_CHANGE), ("GWP-total", "6a37f984", CLIMATE_CHANGE),
    ("PERT", "53f97275", RENEWABLE), ("PENRT", "06159210", NON_RENEWABLE),
    ("FW", "3cf952c8", "WaterConsumption"), ("HWD", "430f9e0f", "HazardousWaste"),
    ("NHWD", "b29ef66b", "NonHazardousWaste"), ("RWD", "3449546e", "RadioactiveWaste"),
    ("AP", "b4274add", "AtmosphericAcidification"), ("EP", "f58827d0", "Eutrophication"),
    ("ADPE", "f7c73bb9", "ResourceDepletion"), ("ADP-minerals&metals", "b2ad6494", "ResourceDepletion"),
    ("ODP", "06dcd26f", "StratosphericOzoneLayerDestruction"), ("ODP", "b5c629d6", "StratosphericOzoneLayerDestruction"),
    ("POCP", "1e84a202", "PhotochemicalOzoneFormation"),
];

/// The successors in EN 15804+A2, under names of their own: short name, UUID, name and unit.
#[rustfmt::skip]
const SUCCESSORS: &[(&str, &str, &str, &str)] = &[
    ("AP", "b5c611c6", "AcidificationAccumulatedExceedance", "mol H+"),
    ("POCP", "b5c610fe", "PhotochemicalOzoneFormationNMVOC", "kg NMVOC"),
    ("EP-freshwater", "b53ec18f", "EutrophicationFreshwater", "kg P"),
    ("EP-freshwater", "b53ec18f", "EutrophicationFreshwaterPhosphate", "kg PO4"),
    ("EP-marine", "b5c619fa", "EutrophicationMarine", "kg N"),
    ("EP-terrestrial", "b5c614d2", "EutrophicationTerrestrial", "mol N"),
];

#[derive(Clone, Debug)]
pub(super) struct Target {
    pub name: &'static str,
    pub unit: String,
    /// The declared unit's size in `unit`.
    pub size: f64,
}

/// What becomes of a declared indicator.
pub(super) enum Fate {
    Kept(Target),
    /// One that we would keep, but not in this unit.
    OddUnit,
    LeftOut,
}

pub(super) fn fate(declared: &Declared) -> Fate {
    let is = |short: &str, uuid: &str| {
        same_name(short, &declared.short_name) || declared.uuid.starts_with(uuid)
    };
    let mut fate = Fate::LeftOut;
    let key = name_key(&declared.unit).replace('.', "");
    let endings = ["equivalents", "equivalent", "equiv", "äqv", "äq", "eqv", "eq", "e"];
    let bare = endings.iter().find_map(|ending| key.strip_suffix(ending)).unwrap_or(&key);
    for &(_, _, name, unit) in SUCCESSORS.iter().filter(|row| is(row.0, row.1)) {
        if same_name(bare, unit) || (unit == "kg PO4" && bare == "kgpo43") {
            return Fate::Kept(Target { name, unit: format!("{unit} eq"), size: 1.0 });
        }
        fate = Fate::OddUnit;
    }
    let Some(standard) =
        STANDARD.iter().find(|row| is(row.0, row.1)).and_then(|row| Standard::named(row.2))
    else {
        return fate;
    };
    match ImpactUnit::named(&declared.unit, false) {
        Some(ImpactUnit { kind: Some(kind), size, per: None, yearly: false, .. })
            if kind.adds_to(&standard.kind) =>
        {
            Fate::Kept(Target { name: standard.name, unit: standard.kind.to_string(), size })
        }
        _ => Fate::OddUnit,
    }
}
