//! Converting the units of product data, of which lives and impacts need only a part.

use std::collections::BTreeMap;

use crate::text::{name_key, same_name, trim};
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, ImpactUnit, SECOND, Unit};

/// From one unit to another: `value × slope + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conversion {
    pub slope: f64,
    pub offset: f64,
}

impl Conversion {
    pub fn apply(self, value: f64) -> f64 {
        value * self.slope + self.offset
    }
}

const BASES: [&str; 7] = ["m", "kg", "s", "A", "K", "cd", "rad"];
/// The powers of [`BASES`].
type Powers = [i32; 7];

const POWER: Powers = [2, 1, -3, 0, 0, 0, 0];
const PRESSURE: Powers = [-1, 1, -2, 0, 0, 0, 0];
const FLOW: Powers = [3, 0, -1, 0, 0, 0, 0];
const FREQUENCY: Powers = [0, 0, -1, 0, 0, 0, 0];
const ANGLE: Powers = [0, 0, 0, 0, 0, 0, 1];

/// Units that take a prefix: the symbol, its names, and what it measures.
const SYMBOLS: &[(&str, &[&str], Powers)] = &[
    ("W", &["watt"], POWER),
    ("Pa", &["pascal"], PRESSURE),
    ("V", &["volt"], [2, 1, -3, -1, 0, 0, 0]),
    ("A", &["amp", "ampere"], [0, 0, 0, 1, 0, 0, 0]),
    ("Hz", &["hertz"], FREQUENCY),
    ("N", &["newton"], [1, 1, -2, 0, 0, 0, 0]),
    ("VA", &["voltampere"], POWER),
];
const PREFIXES: &[(&str, &str, f64)] = &[
    ("", "", 1.0),
    ("k", "kilo", 1e3),
    ("K", "kilo", 1e3),
    ("M", "mega", 1e6),
    ("m", "milli", 1e-3),
];
/// Further units: their names, their size in SI units, and what they measure.
const OTHERS: &[(&[&str], f64, Powers)] = &[
    (&["bar"], 1e5, PRESSURE),
    (&["mbar"], 100.0, PRESSURE),
    (&["psi"], 6_894.757_293_168, PRESSURE),
    (&["cfm"], 0.028_316_846_592 / 60.0, FLOW),
    (&["gpm"], 0.003_785_411_784 / 60.0, FLOW),
    (&["lm", "lumen", "cd", "candela"], 1.0, [0, 0, 0, 0, 0, 1, 0]),
    (&["lx", "lux"], 1.0, [-2, 0, 0, 0, 0, 1, 0]),
    (&["rad", "radian"], 1.0, ANGLE),
    (&["°", "deg", "degree"], std::f64::consts::PI / 180.0, ANGLE),
];

/// A unit as its size in SI units, and the power of each base unit and each unknown word in it.
#[derive(Clone, Debug, PartialEq)]
struct Measure {
    size: f64,
    powers: BTreeMap<String, i32>,
}

impl Measure {
    fn new(size: f64, powers: Powers) -> Self {
        let named = BASES.iter().zip(powers).filter(|&(_, power)| power != 0);
        Self { size, powers: named.map(|(base, power)| ((*base).to_owned(), power)).collect() }
    }

    fn times(mut self, other: &Self, power: i32) -> Self {
        self.size *= other.size.powi(power);
        for (base, own) in &other.powers {
            let sum = self.powers.entry(base.clone()).or_default();
            *sum = sum.saturating_add(own.saturating_mul(power));
        }
        self.powers.retain(|_, power| *power != 0);
        self
    }

    fn is_known(&self) -> bool {
        self.powers.keys().all(|base| BASES.contains(&base.as_str()))
    }
}

/// From a scale of temperature to kelvin.
fn temperature(text: &str) -> Option<Conversion> {
    let key = name_key(&text.replace('℃', "c").replace('℉', "f")).replace(['°', 'º', '˚', '.'], "");
    let scale = ["degrees", "degree", "deg", "grad"].iter().find_map(|word| key.strip_prefix(word));
    let (slope, zero) = match scale.unwrap_or(&key) {
        "k" | "kelvin" | "kelvins" => (1.0, 0.0),
        "c" | "celsius" | "centigrade" => (1.0, 273.15),
        "f" | "fahrenheit" => (5.0 / 9.0, 459.67),
        "rankine" => (5.0 / 9.0, 0.0),
        _ => return None,
    };
    Some(Conversion { slope, offset: zero * slope })
}

/// A unit with a name of its own.
fn named(text: &str) -> Option<Measure> {
    let singular = text.strip_suffix(['s', 'S']).unwrap_or(text);
    // The case of a prefix tells a milliwatt from a megawatt. A lone `a` is a year, and `A` an ampere.
    let prefixed = PREFIXES.iter().find_map(|&(letter, word, size)| {
        let is = |&&(symbol, names, _): &&(&str, &[&str], Powers)| {
            text.strip_prefix(letter)
                .is_some_and(|rest| rest.eq_ignore_ascii_case(symbol) && text != "a")
                || names.iter().any(|name| same_name(&format!("{word}{name}"), singular))
        };
        SYMBOLS.iter().find(is).map(|&(symbol, _, powers)| match symbol {
            // Apparent power is not to be taken for real power.
            "VA" => Measure { size, powers: [(symbol.to_owned(), 1)].into() },
            _ => Measure::new(size, powers),
        })
    });
    let other = || {
        let is = |names: &[&str]| {
            names.iter().any(|name| same_name(name, text) || same_name(name, singular))
        };
        OTHERS.iter().find(|other| is(other.0)).map(|&(_, size, powers)| Measure::new(size, powers))
    };
    let degree = || temperature(text).map(|scale| Measure::new(scale.slope, [0, 0, 0, 0, 1, 0, 0]));
    let of_method = || {
        // A minus is a negative power, which the method's units would pass over.
        let Unit { dimension, size } = Unit::named(text)
            .filter(|_| !text.contains(['-', '⁻']) || !text.ends_with(char::is_numeric))?;
        let (scale, [m, kg, s]) = match dimension {
            Dimension::Length => (1.0, [1, 0, 0]),
            Dimension::Area => (1.0, [2, 0, 0]),
            Dimension::Volume => (1.0, [3, 0, 0]),
            Dimension::Mass => (1.0, [0, 1, 0]),
            Dimension::Time => (1.0 / SECOND, [0, 0, 1]),
            Dimension::Energy => (1e6, [2, 1, -2]),
            Dimension::Ratio => (1.0, [0, 0, 0]),
        };
        Some(Measure::new(size * scale, [m, kg, s, 0, 0, 0, 0]))
    };
    prefixed.or_else(other).or_else(degree).or_else(of_method).or((text == "1").then(one))
}

fn one() -> Measure {
    Measure::new(1.0, Powers::default())
}

/// A named unit with a power, such as `s3`; or one before a temperature, as in `m2K`.
fn factor(text: &str) -> Option<Measure> {
    let powered = |text: &str| {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
        let power: i8 = text[stem.len()..].parse().ok()?;
        Some(one().times(&named(stem.trim_end_matches('^'))?, power.into()))
    };
    let single = |text: &str| named(text).or_else(|| powered(text));
    single(text).or_else(|| {
        let (at, _) = text
            .char_indices()
            .rfind(|&(_, c)| c == '°')
            .or(text.char_indices().next_back().filter(|it| it.1 == 'K'))?;
        Some(single(&text[..at])?.times(&named(&text[at..])?, 1))
    })
}

/// Any unit, such as `l/s` or `W/(m²·K)`.
fn measure(text: &str) -> Measure {
    let text = text.replace(" per ", "/").replace('²', "2").replace('³', "3");
    let product = |part: &str| {
        let part = trim(trim(part).trim_matches(['(', ')']));
        let factors = part.split(['·', '⋅', '*', '.', ' ']).filter(|word| !word.is_empty());
        let of_factors =
            || factors.map(factor).try_fold(one(), |all, next| Some(all.times(&next?, 1)));
        let unknown =
            || Measure { size: 1.0, powers: [(format!("?{}", name_key(part)), 1)].into() };
        factor(part).or_else(of_factors).unwrap_or_else(unknown)
    };
    let mut parts = text.split('/').map(product);
    let first = parts.next().unwrap_or_else(one);
    parts.fold(first, |all, divisor| all.times(&divisor, -1))
}

/// From a unit to the SI unit of what it measures, if that is known.
pub(crate) fn to_si(unit: &str) -> Option<Conversion> {
    let of_measure = || {
        Some(measure(unit))
            .filter(Measure::is_known)
            .map(|it| Conversion { slope: it.size, offset: 0.0 })
    };
    temperature(unit).or_else(of_measure)
}

/// `None` if the two measure different things. A temperature is one on its scale, and no difference.
pub(crate) fn conversion(from: &str, to: &str) -> Option<Conversion> {
    if let Some((from, to)) = temperature(from).zip(temperature(to)) {
        return Some(Conversion {
            slope: from.slope / to.slope,
            offset: (from.offset - to.offset) / to.slope,
        });
    }
    ratio(from, to).map(|slope| Conversion { slope, offset: 0.0 })
}

fn ratio(from: &str, to: &str) -> Option<f64> {
    let (a, b) = (measure(from), measure(to));
    if a.powers == b.powers {
        return Some(a.size / b.size);
    }
    if let (Some(a), Some(b)) = (Currency::named(from), Currency::named(to)) {
        return a.may_be(&b).then_some(1.0);
    }
    // Only `kgCO2e` and its like are left; `A` must not be taken for a year here.
    if a.is_known() && b.is_known() {
        return None;
    }
    let (a, b) = (ImpactUnit::named(from, false)?, ImpactUnit::named(to, false)?);
    let alike =
        a.kind.as_ref()?.adds_to(b.kind.as_ref()?) && (a.per, a.yearly) == (b.per, b.yearly);
    alike.then(|| (a.size / a.divisor) / (b.size / b.divisor))
}

/// The SI unit of an IFC measure, such as `IFCPOWERMEASURE`.
pub(crate) fn of_measure(data_type: &str) -> Option<&'static str> {
    let name = data_type.strip_prefix("IFC")?.strip_suffix("MEASURE")?;
    let signs = ["POSITIVE", "NONNEGATIVE", "NORMALISED"];
    Some(match signs.iter().find_map(|sign| name.strip_prefix(sign)).unwrap_or(name) {
        "LENGTH" => "m",
        "AREA" => "m2",
        "VOLUME" => "m3",
        "MASS" => "kg",
        "TIME" => "s",
        "RATIO" => "ratio",
        "PLANEANGLE" => "rad",
        "ENERGY" => "J",
        "POWER" => "W",
        "FORCE" => "N",
        "PRESSURE" => "Pa",
        "FREQUENCY" => "Hz",
        "ELECTRICCURRENT" => "A",
        "ELECTRICVOLTAGE" => "V",
        "THERMODYNAMICTEMPERATURE" => "K",
        "LUMINOUSFLUX" => "lm",
        "ILLUMINANCE" => "lx",
        "LINEARVELOCITY" => "m/s",
        "VOLUMETRICFLOWRATE" => "m3/s",
        "MASSFLOWRATE" => "kg/s",
        "MASSDENSITY" => "kg/m3",
        "THERMALTRANSMITTANCE" => "W/m2K",
        "THERMALCONDUCTIVITY" => "W/mK",
        "THERMALRESISTANCE" => "m2K/W",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(value: f64, from: &str, to: &str) -> f64 {
        conversion(from, to).unwrap_or_else(|| panic!("{from} in {to}")).apply(value)
    }

    #[test]
    fn units_convert_within_what_they_measure() {
        for (from, to, expected) in [
            ("Months", "year", 1.0 / 12.0),
            ("kW", "Watts", 1000.0),
            ("mW", "MW", 1e-9),
            ("bar", "kPa", 100.0),
            ("l/s", "m3/h", 3.6),
            ("W/m²K", "W/(m2·K)", 1.0),
            ("kg/s3/kelvin", "W m-2 K-1", 1.0),
            ("Btu/h", "W", 0.293_071),
            ("Btu/(h·ft²·°F)", "W/m2K", 5.678_26),
            ("CFM", "l/s", 0.471_947),
            ("Square feet", "m2", 0.092_903),
            ("kVA", "VA", 1000.0),
            ("t CO2e", "kgCO2e", 1000.0),
            ("Euros", "EUR", 1.0),
            ("dB(A)", "db(a)", 1.0),
        ] {
            assert!(crate::value::close(converted(1.0, from, to), expected), "{from} in {to}");
        }
        for (from, to) in [
            ("kg", "m"),
            ("A", "year"),
            ("USD", "EUR"),
            ("kW", "kWh"),
            ("dB", "lux"),
            ("kVA", "kW"),
            ("°C", "°"),
        ] {
            assert_eq!(conversion(from, to), None, "{from} in {to}");
        }
    }

    #[test]
    fn temperatures_convert_with_their_zero() {
        for (value, from, to, expected) in [
            (100.0, "°C", "°F", 212.0),
            (-40.0, "Fahrenheit", "degree celsius", -40.0),
            (0.0, "degC", "K", 273.15),
            (300.0, "kelvin", "C", 26.85),
        ] {
            assert!((converted(value, from, to) - expected).abs() < 1e-9, "{from} in {to}");
        }
    }
}
