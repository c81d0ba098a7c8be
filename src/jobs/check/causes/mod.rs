//! Root causes: what must be done, and which findings go away with it.
//!
//! Each finding is [traced](trace) to one narrow cause, such as one column. Where there are too
//! many of those to act on, like ones are [joined](joining).

mod joining;
mod revit;
mod trace;
mod words;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use super::assets::is_detail;
use super::deliverable::Deliverable;
use crate::diagnostics::finding::{Finding, Severity};
use crate::diagnostics::hint::{Hint, Hinted, PLAIN, Wording};
use crate::schema::Table;
pub(super) use joining::LEADING;
pub(super) use trace::Key;
use trace::Tracer;

const EXAMPLES: usize = 3;

/// One thing to do, and the findings that go away with it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RootCause {
    /// A name that is the same in each check, such as `repeated-names:Component`.
    pub id: String,
    /// What is wrong, in a few words.
    pub title: String,
    /// How many findings it explains.
    pub count: usize,
    /// `error` if any of them is one.
    pub severity: Severity,
    /// How many are errors.
    pub errors: usize,
    /// How many are warnings.
    pub warnings: usize,
    /// How many assets they are about.
    pub assets: usize,
    /// What to do; in Revit, if the file came from there.
    pub remedy: String,
    /// The rules of its findings.
    pub rules: Vec<&'static str>,
    /// Where they are, as `Sheet.Column`.
    pub columns: Vec<String>,
    /// Up to three of them, about different assets.
    pub examples: Vec<Finding>,
    /// For each sheet, how many of its assets or rows they are about.
    #[serde(skip)]
    pub(super) subjects: BTreeMap<&'static str, usize>,
    /// The names that are referred to, but missing.
    #[serde(skip)]
    pub(super) missing: Vec<String>,
    /// The remedy's own words, which the hint follows.
    #[serde(skip)]
    advice: Cow<'static, str>,
    #[serde(skip)]
    hint: Option<Hint>,
}

impl Hinted for RootCause {
    fn word(&mut self, wording: Wording) {
        let hint = self.hint.map(wording).unwrap_or_default();
        self.remedy = format!("{} {hint}", self.advice).trim().to_owned();
        self.examples.word(wording);
    }
}

/// A deliverable's root causes, with the way from a narrow cause to the one that holds it.
#[derive(Default)]
pub(super) struct Traced {
    pub causes: Vec<RootCause>,
    /// For each finding, its narrow cause as a position in `keys`.
    pub narrow: Vec<u32>,
    pub keys: Vec<Key>,
    positions: HashMap<Key, usize>,
}

impl Traced {
    /// Also gives each finding the position of its cause.
    pub fn of(deliverable: &Deliverable, findings: &mut [Finding]) -> Self {
        let (mut tracer, mut traced) = (Tracer::new(deliverable), Self::default());
        let (mut known, mut counts) = (HashMap::default(), Vec::new());
        for finding in findings.iter() {
            let position = *known.entry(tracer.trace(finding)).or_insert_with_key(|key: &Key| {
                traced.keys.push(key.clone());
                counts.push(0);
                counts.len() - 1
            });
            counts[position] += 1;
            traced.narrow.push(position as u32);
        }
        let joined = joining::join(&traced.keys, &counts);
        let (mut groups, mut group_of) = (Vec::<(&Key, Vec<usize>)>::new(), HashMap::default());
        let mut group = |key| {
            *group_of.entry(key).or_insert_with(|| {
                groups.push((key, Vec::new()));
                groups.len() - 1
            })
        };
        let of_narrow: Vec<usize> = joined.iter().map(&mut group).collect();
        for (index, &narrow) in traced.narrow.iter().enumerate() {
            groups[of_narrow[narrow as usize]].1.push(index);
        }
        groups.sort_by_cached_key(|(_, members)| {
            (Reverse(members.len()), !members.iter().any(|&at| findings[at].is_error()))
        });
        let words = words::Words::new(deliverable, tracer.missing_names);
        for (position, (key, members)) in groups.into_iter().enumerate() {
            members.iter().for_each(|&at| findings[at].root_cause = Some(position as u32));
            let members: Vec<&Finding> = members.iter().map(|&at| &findings[at]).collect();
            let (advice, hint) = words.remedy(key, &members);
            let cause = RootCause::new(key.id(), words.title(key, &members), advice, hint);
            let cause = RootCause { missing: words.missing_names(key, &members), ..cause };
            traced.causes.push(cause.with(&members));
            traced.positions.insert(key.clone(), position);
        }
        traced
    }

    /// The position of the cause that holds a narrow one, which may be another deliverable's.
    pub fn position_of(&self, key: &Key) -> Option<usize> {
        [key.clone(), key.for_sheet(), key.for_all()]
            .iter()
            .find_map(|key| self.positions.get(key))
            .copied()
    }
}

impl RootCause {
    fn new(id: String, title: String, advice: Cow<'static, str>, hint: Option<Hint>) -> Self {
        let (count, errors, warnings, assets, remedy, rules, columns, examples) =
            Default::default();
        let severity = Severity::Warning;
        Self {
            id,
            title,
            count,
            severity,
            errors,
            warnings,
            assets,
            remedy,
            rules,
            columns,
            examples,
            subjects: BTreeMap::new(),
            missing: Vec::new(),
            advice,
            hint,
        }
        .worded(PLAIN)
    }

    /// The cause of a finding that stands alone.
    pub(super) fn only(finding: &Finding) -> Self {
        Self::new(finding.rule.to_owned(), finding.message.clone(), finding.remedy.clone(), None)
            .with(&[finding])
    }

    /// This cause, counted over these findings.
    pub(super) fn with(&self, findings: &[&Finding]) -> Self {
        let mut cause =
            Self::new(self.id.clone(), self.title.clone(), self.advice.clone(), self.hint);
        let (mut assets, mut places) = (HashSet::default(), HashSet::default());
        for finding in findings {
            cause.errors += usize::from(finding.is_error());
            if let Some(asset) = finding.asset.as_deref() {
                // A zone or system may have a row for each member.
                let is_group = [Table::Zone.name(), Table::System.name()].contains(&asset.sheet);
                let row = asset.row.filter(|_| !is_group);
                if assets.insert((asset.sheet, row, row.is_none().then_some(&asset.name))) {
                    *cause.subjects.entry(asset.sheet).or_default() += 1;
                    cause.assets += usize::from(!is_detail(asset.sheet));
                }
            }
            if !cause.rules.contains(&finding.rule) {
                cause.rules.push(finding.rule);
            }
            if !finding.sheet.is_empty() && places.insert((&finding.sheet, &finding.column)) {
                let column =
                    finding.column.as_ref().map_or(String::new(), |name| format!(".{name}"));
                cause.columns.push(format!("{}{column}", finding.sheet));
            }
        }
        (cause.count, cause.warnings) = (findings.len(), findings.len() - cause.errors);
        cause.missing.clone_from(&self.missing);
        cause.severity = if cause.errors > 0 { Severity::Error } else { Severity::Warning };
        cause.examples = examples(findings);
        cause
    }
}

/// Findings that differ in asset and value if there are such, else in asset, else any.
fn examples(findings: &[&Finding]) -> Vec<Finding> {
    let name = |finding: &Finding| finding.asset.as_ref().map(Arc::clone);
    let have_other_names = |a: &Finding, b: &Finding| match (&a.asset, &b.asset) {
        (Some(a), Some(b)) => a.name != b.name,
        _ => false,
    };
    type Differ<'d> = &'d dyn Fn(&Finding, &Finding) -> bool;
    let tests: [Differ; 4] = [
        &|a, b| have_other_names(a, b) && a.value != b.value,
        &have_other_names,
        &|a, b| name(a) != name(b),
        &|a, b| !std::ptr::eq(a, b),
    ];
    // A finding on a whole sheet names nothing, so it comes last.
    let named = findings.iter().filter(|finding| finding.asset.is_some());
    let candidates = named.chain(findings.iter().filter(|finding| finding.asset.is_none()));
    let mut chosen: Vec<&Finding> = Vec::new();
    for differ in tests {
        for finding in candidates.clone() {
            if chosen.len() == EXAMPLES.min(findings.len()) {
                break;
            }
            if chosen.iter().all(|earlier| differ(earlier, finding)) {
                chosen.push(finding);
            }
        }
    }
    chosen.into_iter().cloned().collect()
}
