//! Values that must come from a list: the workbook's pick lists, and an attribute's `AllowedValues`.

use std::borrow::Cow;
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use super::forms::{pieces, plain_number};
use crate::schema::List;
use crate::text::{name_key, same_name, trim};
use crate::value::classification::{Classification, classes};
use crate::value::currency::Currency;
use crate::value::prefix::prefixes_differ;
use crate::value::suggest::Suggester;
use crate::value::unit::Unit;
use crate::value::{Magnitude, Written};
use crate::workbook::{Cell, Workbook};

pub(crate) struct PickList<'a> {
    list: List,
    /// The header of its column.
    pub title: String,
    values: Vec<Cow<'a, str>>,
    exact: HashSet<Cow<'a, str>>,
    /// Classifications have thousands of values, so these are made only when a value is not exact.
    loose: OnceLock<LooseIndex>,
    suggester: OnceLock<Suggester>,
}

#[derive(Default)]
struct LooseIndex {
    /// `None` where several spellings have one key.
    by_key: HashMap<String, Option<usize>>,
    codes: HashSet<String>,
}

impl<'a> PickList<'a> {
    pub fn new(book: &'a Workbook, list: List) -> Option<Self> {
        let sheet = book.pick_lists()?;
        let column = sheet.column(list)?;
        let trimmed = |(_, value)| match value {
            Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
            owned => owned,
        };
        let values: Vec<_> = sheet.values(column).map(trimmed).collect();
        values.iter().any(|value| !super::forms::is_na(value)).then(|| Self {
            list,
            title: sheet.header.cell(column).text().into_owned(),
            exact: values.iter().cloned().collect(),
            values,
            loose: OnceLock::new(),
            suggester: OnceLock::new(),
        })
    }

    fn loose(&self) -> &LooseIndex {
        self.loose.get_or_init(|| {
            let mut loose = LooseIndex::default();
            for (position, value) in self.values.iter().enumerate() {
                let first = loose.by_key.entry(name_key(value)).or_insert(Some(position));
                first.take_if(|first| self.values[*first] != *value);
                loose.codes.extend(classes(value).iter().flat_map(Classification::codes));
            }
            loose
        })
    }

    /// Whether the list has the value in any case and spacing, or its classification code.
    pub fn has(&self, value: &str) -> bool {
        if self.exact.contains(trim(value)) || self.loose().by_key.contains_key(&name_key(value)) {
            return true;
        }
        // A cell may hold several classifications, or several plain values.
        let mut keys: Vec<String> = classes(value).iter().flat_map(Classification::codes).collect();
        if keys.is_empty() {
            keys.extend(pieces(value).map(name_key));
        }
        let LooseIndex { by_key, codes } = self.loose();
        !keys.is_empty() && keys.iter().all(|key| codes.contains(key) || by_key.contains_key(key))
    }

    /// The one listed value that certainly means the same: `Year` or `Years` for `year`.
    pub fn spelling(&self, value: &str) -> Option<&str> {
        if let Some(exact) = self.exact.get(trim(value)) {
            return Some(exact);
        }
        if let Some(&position) = self.loose().by_key.get(&name_key(value)) {
            return Some(&*self.values[position?]).filter(|listed| !prefixes_differ(listed, value));
        }
        let only = |same: &dyn Fn(&str) -> bool| {
            let mut found = self.values.iter().filter(|listed| same(listed));
            found.next().filter(|_| found.next().is_none()).map(|listed| &**listed)
        };
        match self.list {
            List::DurationUnit | List::LinearUnit | List::AreaUnit | List::VolumeUnit => {
                let unit = Unit::named(value)?;
                only(&|listed| Unit::named(listed) == Some(unit))
            }
            List::CostUnit => {
                let currency = Currency::named(value)?;
                only(&|listed| Currency::named(listed).as_ref() == Some(&currency))
            }
            _ => None,
        }
    }

    pub fn suggestion(&self, value: &str) -> Option<&str> {
        self.spelling(value).or_else(|| {
            let names = || Suggester::new(self.values.iter().map(|value| &**value).zip(0..));
            Some(&self.values[self.suggester.get_or_init(names).nearest(value)?])
        })
    }
}

/// Whether two choices are the same word, number or truth value.
pub(super) fn same_choice(a: &str, b: &str) -> bool {
    let truth = |text: &str| {
        let is = |words: [&str; 3]| words.iter().any(|word| trim(text).eq_ignore_ascii_case(word));
        (is(["true", "yes", ".t."]).then_some(true)).or(is(["false", "no", ".f."]).then_some(false))
    };
    match [a, b].map(|text| plain_number(Cell::Text(text))) {
        [Some(a), Some(b)] => a == b,
        _ => same_name(a, b) || (truth(a).is_some() && truth(a) == truth(b)),
    }
}

/// Whether `AllowedValues`, a comma list or a range such as `0 to 10`, holds a value.
pub(super) fn is_allowed(value: &str, allowed: &str) -> bool {
    let choices = || allowed.split([',', ';']).chain([allowed]);
    let listed = |value: &str| choices().any(|choice| same_choice(choice, value));
    let read = |text| Written::parse(text).ok()?.with_decimal_marks(Magnitude::Any).ok();
    let within = || {
        let (range, value) =
            (read(allowed).filter(|_| !allowed.contains([',', ';']))?, read(value)?);
        Some(range.lower() <= value.lower() && value.upper() <= range.upper())
    };
    listed(value) || pieces(value).all(listed) || within() == Some(true)
}
