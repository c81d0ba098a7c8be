//! Units in the spellings that people use, and their sizes.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use super::currency::Currency;
use super::number::{Number, with_unit};
use super::{prefix, substance};
use crate::text::{fold, name_key, trim};

pub(crate) const MONTH: f64 = 1.0 / 12.0;
pub(crate) const DAY: f64 = 1.0 / 365.25;
pub(crate) const WEEK: f64 = 7.0 * DAY;
pub(crate) const HOUR: f64 = DAY / 24.0;
pub(crate) const MINUTE: f64 = HOUR / 60.0;
pub(crate) const SECOND: f64 = MINUTE / 60.0;

const FOOT: f64 = 0.3048;
const INCH: f64 = FOOT / 12.0;
const POUND: f64 = 0.453_592_37;
const BTU: f64 = 0.001_055_055_852_62;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Dimension {
    Area,
    Volume,
    Length,
    Mass,
    Time,
    Energy,
    Ratio,
}

impl Dimension {
    /// The measures of a component, in the order in which they scale a type's values.
    pub(crate) const MEASURES: [Self; 4] = [Self::Area, Self::Volume, Self::Length, Self::Mass];

    /// What to do about a unit that is none of this dimension.
    pub(crate) fn remedy(self) -> &'static str {
        match self {
            Self::Area => "Use a unit of area, such as m2 or ft2.",
            Self::Volume => "Use a unit of volume, such as m3, litre or ft3.",
            Self::Length => "Use a unit of length, such as m, mm, ft or inch.",
            Self::Mass => "Use a unit of mass, such as kg, tonne or lb.",
            Self::Time => "Use a unit of time: year, quarter, month, week, day, hour or minute.",
            Self::Energy => "Use a unit of energy, such as MJ or kWh.",
            Self::Ratio => "Use ratio or percent.",
        }
    }

    /// The unit in which values are stored.
    pub(crate) fn base(self) -> &'static str {
        match self {
            Self::Area => "m2",
            Self::Volume => "m3",
            Self::Length => "m",
            Self::Mass => "kg",
            Self::Time => "year",
            Self::Energy => "MJ",
            Self::Ratio => "ratio",
        }
    }
}

/// A unit's dimension, and its size in that dimension's base unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    pub dimension: Dimension,
    pub size: f64,
}

#[rustfmt::skip]
const UNITS: &[(Dimension, f64, &[&str])] = {
    use Dimension::*;
    &[
        (Time, 1.0, &["year", "yr", "y", "a", "annum", "jahr", "jahre", "jahren", "an", "année"]),
        (Time, 0.25, &["quarter", "quartal", "quartale", "trimestre"]),
        (Time, MONTH, &["month", "mo", "mth", "monat", "monate", "monaten", "mois"]),
        (Time, WEEK, &["week", "wk", "woche", "wochen", "semaine"]),
        (Time, DAY, &["day", "d", "tag", "tage", "tagen", "jour"]),
        (Time, HOUR, &["hour", "hr", "h", "stunde", "stunden", "heure"]),
        (Time, MINUTE, &["minute", "min", "minuten"]),
        (Time, SECOND, &["second", "sec", "s", "sekunde", "sekunden", "seconde"]),
        (Mass, 1.0, &["kg", "kilogram", "kilogramme", "kilo"]), (Mass, 1e-3, &["g", "gram", "gramme"]),
        (Mass, 1e-6, &["mg", "milligram"]), (Mass, 1e3, &["t", "tonne", "metricton", "metrictonne", "megagram"]),
        (Mass, 1e-9, &["µg", "μg", "microgram"]), (Mass, 1e6, &["kt", "kilotonne", "gg", "gigagram"]),
        (Mass, 1e9, &["megatonne"]),
        (Mass, POUND, &["lb", "pound"]),
        (Energy, 1.0, &["mj", "megajoule"]), (Energy, 1e-6, &["j", "joule"]),
        (Energy, 1e-3, &["kj", "kilojoule"]), (Energy, 1e3, &["gj", "gigajoule"]),
        (Energy, 3.6e-3, &["wh", "watthour"]), (Energy, 3.6, &["kwh", "kilowatthour"]),
        (Energy, 3.6e3, &["mwh", "megawatthour"]), (Energy, 3.6e6, &["gwh", "gigawatthour"]),
        (Energy, 1e-9, &["millijoule"]), (Energy, 3.6e-6, &["milliwatthour"]),
        (Energy, 1e6, &["tj", "terajoule"]), (Energy, BTU, &["btu"]),
        (Energy, 1e3 * BTU, &["kbtu"]), (Energy, 1e5 * BTU, &["therm"]), (Energy, 1e6 * BTU, &["mmbtu"]),
        (Volume, 1e-3, &["l", "litre", "liter"]), (Volume, 1e-6, &["ml", "millilitre", "milliliter"]),
        (Volume, 1.0, &["kl", "kilolitre", "kiloliter"]), (Volume, 1e3, &["megalitre", "megaliter"]),
        (Volume, FOOT * FOOT * FOOT, &["cf"]), (Area, FOOT * FOOT, &["sf"]), (Area, 1.0, &["qm"]),
        (Length, 1.0, &["m", "metre", "meter", "lm"]), (Length, 1e3, &["km", "kilometre", "kilometer"]),
        (Length, 1e-2, &["cm", "centimetre", "centimeter"]),
        (Length, 1e-3, &["mm", "millimetre", "millimeter"]),
        (Length, FOOT, &["ft", "foot", "feet", "lf"]), (Length, INCH, &["in", "inch", "inches"]),
        (Length, 3.0 * FOOT, &["yd", "yard"]),
        (Ratio, 0.01, &["%", "percent", "percentage", "pct"]),
        (Ratio, 1.0, &["ratio", "factor", "fraction", "positiveratio", "normalisedratio"]),
    ]
};

/// The form in which units are compared. It loses the case, which [`prefix`] reads from the text.
pub(crate) fn unit_key(text: &str) -> String {
    let plain = |c| match c {
        '²' | '₂' => Some('2'),
        '³' | '₃' => Some('3'),
        '₄' => Some('4'),
        '₁' => Some('1'),
        '⁺' => Some('+'),
        '.' | '^' | '(' | ')' | '[' | ']' | '⁻' | '−' => None,
        _ => Some(c),
    };
    let key = name_key(text);
    if key.is_ascii() {
        return key.chars().filter_map(plain).collect();
    }
    key.nfc().filter_map(plain).collect()
}

fn listed(key: &str) -> Option<Unit> {
    let find = |key: &str| UNITS.iter().find(|(_, _, names)| names.contains(&key));
    // `ms` is no plural of `m`.
    let singular = || key.strip_suffix('s').filter(|stem| stem.len() > 1).and_then(find);
    find(key).or_else(singular).map(|&(dimension, size, _)| Unit { dimension, size })
}

impl Unit {
    pub(crate) fn named(text: &str) -> Option<Self> {
        Self::starting(&unit_key(text), text)
    }

    /// The unit of this key, with which `text` begins.
    pub(crate) fn starting(key: &str, text: &str) -> Option<Self> {
        let key = prefix::spelt_out(key, text)?;
        let power = |prefixes: &[&str], suffix: &str, dimension: Dimension, power: i32| {
            let stems = prefixes.iter().filter_map(|prefix| key.strip_prefix(prefix));
            let length = stems.chain(key.strip_suffix(suffix)).find_map(listed)?;
            let size = length.size.powi(power);
            (length.dimension == Dimension::Length).then_some(Self { dimension, size })
        };
        listed(key)
            .or_else(|| power(&["square", "sq"], "2", Dimension::Area, 2))
            .or_else(|| power(&["cubic", "cu"], "3", Dimension::Volume, 3))
    }

    /// The size of a unit of this dimension.
    pub(crate) fn size_of(text: &str, dimension: Dimension) -> Option<f64> {
        Self::named(text).filter(|unit| unit.dimension == dimension).map(|unit| unit.size)
    }
}

/// What an impact is measured in. Only amounts of one kind add up.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// In the dimension's base unit; a mass may be of a reference substance, such as `CO2e`.
    Physical(Dimension, Option<&'static str>),
    /// `None` is the facility's currency.
    Money(Option<Currency>),
    /// A unit that we do not convert, as the user spelt it.
    Other(String),
}

impl Kind {
    /// The kind and size of a unit. Where `money` is expected, a pound is not a mass.
    fn named(text: &str, money: bool) -> (Self, f64) {
        let key = unit_key(text);
        let currency = Currency::named(text).map(|currency| (Self::Money(Some(currency)), 1.0));
        let physical = Unit::named(text).map(|u| (Self::Physical(u.dimension, None), u.size));
        if ["currency", "cost", "money"].contains(&key.as_str()) {
            return (Self::Money(None), 1.0);
        }
        let known = if money { currency.or(physical) } else { physical.or(currency) };
        known.or_else(|| Self::equivalent_mass(&key, text)).unwrap_or_else(|| {
            let code = money && key.len() == 3;
            let other = || Self::Other(text.trim().to_owned());
            (if code { Self::Money(Some(Currency::from_text(text))) } else { other() }, 1.0)
        })
    }

    fn equivalent_mass(key: &str, text: &str) -> Option<(Self, f64)> {
        let (mass, label) = substance::of_equivalent(key)?;
        let unit = Unit::starting(mass, text).filter(|unit| unit.dimension == Dimension::Mass)?;
        Some((Self::Physical(Dimension::Mass, Some(label)), unit.size))
    }

    /// Whether amounts of the two kinds may be added.
    pub(crate) fn adds_to(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Physical(a, x), Self::Physical(b, y)) => {
                a == b && (x == y || x.is_none() || y.is_none())
            }
            (Self::Money(Some(a)), Self::Money(Some(b))) => a.may_be(b),
            (Self::Money(a), Self::Money(b)) => a == b,
            (Self::Other(a), Self::Other(b)) => {
                unit_key(a) == unit_key(b) && !prefix::prefixes_differ(a, b)
            }
            _ => false,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Physical(dimension, of) => write!(f, "{}{}", dimension.base(), of.unwrap_or("")),
            Self::Money(Some(currency)) => write!(f, "{currency}"),
            Self::Money(None) => f.write_str("currency"),
            Self::Other(text) => f.write_str(text),
        }
    }
}

/// An impact's whole unit, such as `t CO2e per m2`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ImpactUnit {
    /// `None` where only the divisor is given, as in `per m2`.
    pub kind: Option<Kind>,
    /// The size of `kind` in base units.
    pub size: f64,
    /// The size of all that the value is per, in base units.
    pub divisor: f64,
    /// One of [`Dimension::MEASURES`].
    pub per: Option<Dimension>,
    pub yearly: bool,
}

/// Drops the `, percent` that the unit of a table value ends in.
pub(crate) fn without_chance(unit: &str) -> &str {
    let chance = |text: &str| Unit::size_of(text, Dimension::Ratio).is_some();
    unit.rsplit_once([',', ';']).filter(|(_, end)| chance(end)).map_or(unit, |(unit, _)| unit)
}

pub(super) fn says_per(text: &str) -> bool {
    trim(text).starts_with('/') || fold(text).starts_with("per ")
}

impl ImpactUnit {
    pub(crate) const NONE: Self =
        Self { kind: None, size: 1.0, divisor: 1.0, per: None, yearly: false };

    /// This unit, per what `other` is per unless it says so itself.
    pub(crate) fn or_per(self, other: &Self) -> Self {
        if self.per.is_some() || self.yearly || self.divisor != 1.0 {
            return self;
        }
        Self { kind: self.kind, size: self.size, ..*other }
    }

    /// The divisor alone, from a functional unit such as `m2`, `per m2` or `1 m2`.
    pub(crate) fn per(text: &str) -> Option<Self> {
        Self::named(&format!("{}{text}", if says_per(text) { "" } else { "/" }), false)
    }

    /// `None` if the unit divides by something that is no measure, time or piece.
    pub(crate) fn named(text: &str, money: bool) -> Option<Self> {
        let words = text.split_whitespace();
        let words: Vec<_> =
            words.map(|w| if w.eq_ignore_ascii_case("per") { "/" } else { w }).collect();
        let text = words.join(" ");
        let mut parts = text.split('/');
        let mut unit = Self::NONE;
        if let Some(top) = parts.next().filter(|top| !top.trim().is_empty()) {
            let sign = top.trim_end_matches(|c: char| c.is_ascii_digit() || ".,' ".contains(c));
            let holds_its_number = text.contains('/') && Currency::named(sign).is_some();
            let (kind, size) = Kind::named(if holds_its_number { sign } else { top }, money);
            (unit.kind, unit.size) = (Some(kind), size);
        }
        for part in parts {
            let (count, part) = counted(part)?;
            unit.divisor *= count;
            if is_piece(part) {
                continue;
            }
            let divisor = Unit::named(part)?;
            unit.divisor *= divisor.size;
            match divisor.dimension {
                Dimension::Time if !unit.yearly => unit.yearly = true,
                measure if Dimension::MEASURES.contains(&measure) && unit.per.is_none() => {
                    unit.per = Some(measure);
                }
                _ => return None,
            }
        }
        (1e-18..1e18).contains(&unit.divisor).then_some(unit)
    }
}

/// Whether a unit counts pieces.
pub(crate) fn is_piece(text: &str) -> bool {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "unit", "item", "piece", "pc", "each", "ea", "nr", "no", "component", "stk", "stück",
    ];
    let key = unit_key(text);
    PIECES.contains(&key.strip_suffix('s').unwrap_or(&key))
}

/// The count and the unit of `100 m2`, `one piece` or `kg`; `None` if the count is in doubt.
fn counted(text: &str) -> Option<(f64, &str)> {
    let text = trim(text);
    match (with_unit(text), text.split_once(' ')) {
        (Some((Number::Certain(1.0, _), "")), _) => Some((1.0, "piece")),
        (Some((Number::Certain(count, _), unit)), _) => (count > 0.0).then_some((count, unit)),
        (Some((Number::Ambiguous { .. }, _)), _) => None,
        (None, Some((one, unit))) if one.eq_ignore_ascii_case("one") => Some((1.0, unit)),
        (None, _) => Some((1.0, text)),
    }
}

/// Whether text after a number is a unit or currency that we know.
pub(crate) fn is_known(text: &str) -> bool {
    ImpactUnit::named(text, false).is_some_and(|unit| !matches!(unit.kind, Some(Kind::Other(_))))
}
