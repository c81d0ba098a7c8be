//! Currencies by their codes, signs and names.

use std::fmt;

use super::unit::unit_key;
use crate::text::fold;

/// An ISO 4217 code, or `$` for a dollar of no named country.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Currency(String);

/// Each code with its signs and names, which are in the singular and without spaces or stops.
#[rustfmt::skip]
const CURRENCIES: &[(&str, &[&str])] = &[
    ("$", &["dollar"]),
    ("USD", &["us$", "$us", "usdollar", "unitedstatesdollar", "americandollar"]),
    ("EUR", &["€", "euro"]),
    ("GBP", &["£", "pound", "sterling", "poundsterling", "poundssterling", "britishpound", "ukpound", "gbpound",
        "britishpoundsterling", "britishpoundssterling", "greatbritishpound"]),
    ("AUD", &["a$", "au$", "australiandollar"]),
    ("CAD", &["c$", "ca$", "canadiandollar", "dollarcanadien"]),
    ("NZD", &["nz$", "nzdollar", "newzealanddollar"]),
    ("SGD", &["s$", "singaporedollar"]),
    ("CHF", &["swissfranc", "franken", "schweizerfranken", "francsuisse"]),
    ("DKK", &["danishkrone", "danishkroner", "danskekroner"]),
    ("NOK", &["norwegiankrone", "norwegiankroner", "norskekroner"]),
    ("SEK", &["swedishkrona", "swedishkronor", "svenskakronor"]),
    ("HKD", &["hk$"]), ("JPY", &["¥", "yen"]), ("INR", &["₹", "rupee"]), ("CNY", &["yuan", "rmb"]),
    ("PLN", &[]), ("CZK", &[]), ("HUF", &[]), ("RON", &[]), ("AED", &[]), ("SAR", &[]), ("QAR", &[]),
    ("ZAR", &[]), ("BRL", &[]), ("MXN", &[]), ("KRW", &[]), ("MYR", &[]), ("TRY", &[]), ("ILS", &[]),
];

/// The code of the currency of which `text` is the code, a sign or a name.
pub(crate) fn code_of(text: &str) -> Option<&'static str> {
    let key = unit_key(text);
    let singular = key.strip_suffix('s').unwrap_or(&key);
    let is_it = |(code, names): &&(&str, &[&str])| {
        code.eq_ignore_ascii_case(&key) || names.iter().any(|&name| name == key || name == singular)
    };
    CURRENCIES.iter().find(is_it).map(|&(code, _)| code)
}

impl Currency {
    /// A currency that we know by sign, code or name, as in `United States dollar (USD)`.
    pub(crate) fn named(text: &str) -> Option<Self> {
        let of_parts = || text.split(['(', ')']).filter_map(code_of).max_by_key(|code| code.len());
        code_of(text).or_else(of_parts).map(|code| Self(code.to_owned()))
    }

    /// Like [`Self::named`], but any other text is a currency of its own.
    pub(crate) fn from_text(text: &str) -> Self {
        Self::named(text).unwrap_or_else(|| Self(fold(text).to_uppercase()))
    }

    pub(crate) fn is_any_dollar(&self) -> bool {
        self.0 == "$"
    }

    /// Whether the two may be one currency: a plain dollar may be any country's.
    pub(crate) fn may_be(&self, other: &Self) -> bool {
        let dollar = |c: &Self| ["$", "USD", "CAD", "AUD", "NZD", "SGD", "HKD"].contains(&&*c.0);
        self == other
            || ((self.is_any_dollar() || other.is_any_dollar()) && dollar(self) && dollar(other))
    }

    /// Whether this currency, as a number format shows it, may be `other`. Some signs stand for several.
    pub(crate) fn may_stand_for(&self, other: &Self) -> bool {
        let sharing_its_sign: &[&str] = match &*self.0 {
            "$" => &["DOLLAR", "PESO", "MXN", "ARS", "CLP", "COP", "TWD"],
            "JPY" => &["CNY"],
            "GBP" => &["EGP"],
            _ => &[],
        };
        self.may_be(other) || sharing_its_sign.iter().any(|name| other.0.contains(name))
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if self.is_any_dollar() { "dollars" } else { &self.0 })
    }
}
