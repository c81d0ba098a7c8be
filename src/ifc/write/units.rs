//! Units as IFC defines them, under the names that they are read back by.

use super::Writer;
use crate::ifc::columns::{PREFIXES, SI_UNITS, SiUnit};
use crate::ifc::property::Measure;
use crate::ifc::step::{Id, Schema, real, string};
use crate::value::close;
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, ImpactUnit, Kind, SECOND, Unit};

/// The prefix and symbol of the SI unit that this is.
fn si_unit(unit: Unit) -> Option<(&'static str, String)> {
    let symbol = SI_UNITS.iter().find(|known| known.dimension == unit.dimension)?.symbol;
    // Beyond these, a symbol such as `Mm` would be taken for another.
    let prefixes = &PREFIXES[..if unit.dimension == Dimension::Energy { 6 } else { 4 }];
    prefixes.iter().map(|&(name, letter, _)| (name, format!("{letter}{symbol}"))).find(
        |(prefix, symbol)| {
            let is_millijoule = unit.dimension == Dimension::Energy && *prefix == "MILLI";
            !is_millijoule
                && Unit::size_of(symbol, unit.dimension).is_some_and(|size| close(size, unit.size))
        },
    )
}

/// What a unit measures, and the name under which it is written, if it needs one.
pub(super) fn classify(text: &str, is_money: bool) -> (Measure, Option<String>) {
    let own = Some(text.to_owned());
    let Some(unit) = ImpactUnit::named(text, is_money).filter(|_| !text.contains('/')) else {
        return (Measure::Plain, own);
    };
    match unit.kind {
        _ if unit.per.is_some() || unit.yearly => (Measure::Plain, own),
        Some(Kind::Money(currency)) => (Measure::Money, currency.map(|code| code.to_string())),
        Some(Kind::Physical(Dimension::Ratio, _)) if unit.size == 1.0 => {
            (Measure::Of(Dimension::Ratio), None)
        }
        Some(Kind::Physical(dimension, None)) => (
            Measure::Of(dimension),
            si_unit(Unit { dimension, size: unit.size }).map(|si| si.1).or(own),
        ),
        Some(Kind::Physical(dimension, _)) => (Measure::Of(dimension), own),
        _ => (Measure::Plain, own),
    }
}

/// A currency's code in ISO 4217, if its name leaves no doubt.
pub(super) fn iso_code(name: &str) -> Option<String> {
    let code = Currency::from_text(name).to_string();
    (code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_uppercase())).then_some(code)
}

impl Writer {
    pub(super) fn currency(&mut self, code: &str) -> Id {
        self.out.share(format!("IFCMONETARYUNIT({})", string(code)))
    }

    pub(super) fn unit(&mut self, name: &str, measure: Measure) -> Id {
        let size = ImpactUnit::named(name, false).map_or(1.0, |unit| unit.size);
        let known = SI_UNITS.iter().find(|known| Measure::Of(known.dimension) == measure);
        let exponents = known.map_or("0,0,0", |known| known.exponents);
        let si = Unit::named(name).and_then(si_unit).filter(|si| si.1 == name);
        // IFC2x3 knows only a fixed list of currencies.
        let is_money = measure == Measure::Money && self.schema == Schema::Ifc4;
        if let Some(code) = iso_code(name).filter(|_| is_money) {
            return self.currency(&code);
        }
        if let (Some(known), Some((prefix, _))) = (known, si) {
            return self.si(known.keyword, prefix, known.name);
        }
        let exponents = self.out.share(format!("IFCDIMENSIONALEXPONENTS({exponents},0,0,0,0)"));
        let Some(&SiUnit { dimension, keyword: word, name: si_name, .. }) = known else {
            return self.out.share(format!(
                "IFCCONTEXTDEPENDENTUNIT({exponents},.USERDEFINED.,{})",
                string(name)
            ));
        };
        let (prefix, factor) = match dimension {
            Dimension::Mass => ("KILO", size),
            Dimension::Energy => ("MEGA", size),
            Dimension::Time => ("", (size / SECOND).round()),
            _ => ("", size),
        };
        let base = self.si(word, prefix, si_name);
        let factor = self
            .out
            .share(format!("IFCMEASUREWITHUNIT(IFC{word}MEASURE({}),{base})", real(factor)));
        self.out.share(format!(
            "IFCCONVERSIONBASEDUNIT({exponents},.{word}UNIT.,{},{factor})",
            string(name)
        ))
    }

    fn si(&mut self, word: &str, prefix: &str, name: &str) -> Id {
        let prefix = if prefix.is_empty() { "$".to_owned() } else { format!(".{prefix}.") };
        self.out.share(format!("IFCSIUNIT(*,.{word}UNIT.,{prefix},.{name}.)"))
    }
}
