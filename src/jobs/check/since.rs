//! What was mended since an earlier delivery, what remains, and what is new.
//!
//! Rows move between deliveries, so a finding is known by its rule, its column and its asset.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashSet;
use serde::Serialize;

use super::assets::identifier;
use super::causes::Traced;
use super::deliverable::Deliverable;
use crate::diagnostics::finding::{Asset, Finding};
use crate::jobs::diff::queues::Queues;
use crate::schema::{Col, Table};
use crate::text::fold;

/// A deliverable's findings beside those of an earlier one, which was checked in the same way.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Since {
    /// The earlier file.
    pub file: String,
    /// How many of its findings are gone.
    pub mended: usize,
    /// How many of those went only because their asset is no longer in the deliverable.
    pub removed: usize,
    /// How many are still there.
    pub remaining: usize,
    /// How many findings it did not have.
    pub new: usize,
    /// The same for each root cause, the one that changed most first.
    pub root_causes: Vec<CauseProgress>,
    /// The findings that are gone, at their places in the earlier file.
    pub mended_findings: Vec<Finding>,
}

/// What became of one root cause's findings.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct CauseProgress {
    /// The cause's [id](crate::RootCause::id).
    pub id: String,
    /// Its title.
    pub title: String,
    /// How many of its findings are gone.
    pub mended: usize,
    /// How many are still there.
    pub remaining: usize,
    /// How many are new.
    pub new: usize,
}

/// One of the two deliveries.
pub(super) struct Delivery<'d, 'a> {
    pub deliverable: &'d Deliverable<'a>,
    pub traced: &'d Traced,
}

/// What tells a finding from the others, in whatever row it stands.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    rule: &'static str,
    table: Option<Table>,
    column: Option<Cow<'static, str>>,
    requirement: Option<Arc<str>>,
    /// Its identifier if both deliveries have that, else its name.
    asset: Option<(&'static str, String)>,
    /// The name of a row that belongs to the asset. For a finding on no row, its message.
    detail: String,
}

fn identifiers(deliverable: &Deliverable) -> HashSet<String> {
    use Table::*;
    let rows = [Contact, Facility, Floor, Space, Zone, Type, Component, System]
        .map(|it| deliverable.rows(it));
    rows.into_iter().flatten().filter_map(identifier).collect()
}

fn identity(deliverable: &Deliverable, finding: &Finding, shared: &HashSet<String>) -> Identity {
    let table = deliverable.table_of(finding);
    let known_as = |asset: &Asset| match &asset.identifier {
        Some(identifier) if shared.contains(identifier) => (asset.sheet, identifier.clone()),
        _ => (asset.sheet, fold(&asset.name)),
    };
    let detail = match (deliverable.row_of(finding), &finding.asset) {
        (Some(_), Some(asset)) if table.map(Table::name) == Some(asset.sheet) => String::new(),
        (Some(row), _) => fold(&row.text(Col::Name)),
        // Such a message counts and lists its cases after a colon.
        (None, _) => finding
            .message
            .split(':')
            .next()
            .unwrap_or_default()
            .replace(|c: char| c.is_ascii_digit(), ""),
    };
    Identity {
        rule: finding.rule,
        table,
        column: finding.column.clone(),
        requirement: finding.requirement.clone(),
        asset: finding.asset.as_deref().map(known_as),
        detail,
    }
}

/// Also marks each of today's `findings` as new or not.
pub(super) fn compare(
    earlier: Delivery,
    earlier_findings: Vec<Finding>,
    now: Delivery,
    findings: &mut [Finding],
) -> Since {
    let mut shared = identifiers(earlier.deliverable);
    let present = identifiers(now.deliverable);
    shared.retain(|identifier| present.contains(identifier));
    let known_as = |finding| Some(identity(earlier.deliverable, finding, &shared));
    let mut open = Queues::new(earlier_findings.iter().map(known_as));
    let start = |cause: &super::RootCause| CauseProgress {
        id: cause.id.clone(),
        title: cause.title.clone(),
        ..Default::default()
    };
    let mut causes: Vec<CauseProgress> =
        now.traced.causes.iter().chain(&earlier.traced.causes).map(start).collect();
    let mut remains = vec![false; earlier_findings.len()];
    for finding in findings {
        let twin = open.take(&identity(now.deliverable, finding, &shared), 1, |_| true);
        let cause = &mut causes[finding.root_cause.unwrap_or_default() as usize];
        finding.is_new = Some(twin.is_none());
        match twin {
            Some(position) => (remains[position], cause.remaining) = (true, cause.remaining + 1),
            None => cause.new += 1,
        }
    }

    let is_gone = |asset: &Asset| {
        let has_name = |table| !now.deliverable.target(table).index.find(&asset.name).is_empty();
        asset.row.is_some()
            && !asset.identifier.as_ref().is_some_and(|identifier| shared.contains(identifier))
            && !Table::named(asset.sheet).is_some_and(has_name)
    };
    let mut since = Since { file: earlier.deliverable.book.name().to_owned(), ..Since::default() };
    for (position, mut finding) in
        earlier_findings.into_iter().enumerate().filter(|(at, _)| !remains[*at])
    {
        let key = &earlier.traced.keys[earlier.traced.narrow[position] as usize];
        let own = now.traced.causes.len() + finding.root_cause.take().unwrap_or_default() as usize;
        causes[now.traced.position_of(key).unwrap_or(own)].mended += 1;
        since.removed += usize::from(finding.asset.as_deref().is_some_and(is_gone));
        since.mended_findings.push(finding);
    }
    causes.retain(|cause| cause.mended + cause.remaining + cause.new > 0);
    causes.sort_by_key(|cause| Reverse(cause.mended + cause.new));
    since.mended = since.mended_findings.len();
    since.remaining = causes.iter().map(|cause| cause.remaining).sum();
    since.new = causes.iter().map(|cause| cause.new).sum();
    Since { root_causes: causes, ..since }
}
