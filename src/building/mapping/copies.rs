//! What becomes of the values that an earlier run wrote.

use super::Mapper;
use crate::building::settings::Settings;
use crate::building::{FactKind, Facts, InputId, TypeId};
use crate::schema::Col;
use crate::tables::catalogue::Catalogue;
use crate::tables::catalogue::rules::EARLIER_VALUE;
use crate::text::{count_of, quote};
use crate::workbook::Row;
use crate::workbook::reader::rules::{UNMARKED_ROW, VALUE_ASSUMED};
use crate::workbook::stamp::{Edit, has_anothers_fingerprint, is_unmarked};

impl Mapper<'_> {
    fn may_be_edited(&self, copy: InputId) -> bool {
        self[copy].stamp.is_some_and(|stamp| stamp.edit == Edit::Unknown)
    }

    /// A copy that the user may have edited is not replaced by another value, and a warning says so.
    pub(super) fn respect_doubtful_copies(&mut self, id: TypeId, offered: &mut Facts) {
        let copied = &self[id].catalogue;
        let mut kept = Vec::new();
        let mut stays = |copy: Option<InputId>, offer: InputId| {
            let differs = |&copy: &InputId| !self[copy].value.agrees_with(&self[offer].value);
            let copy = copy.filter(differs).filter(|&copy| self.may_be_edited(copy));
            kept.extend(copy);
            copy.is_some()
        };
        offered.lives.retain(|&(_, life)| !stays(copied.reference_life(), life));
        offered.factors.retain(|(factor, input)| !stays(copied.factor(factor), *input));
        offered.utilization.take_if(|input| stays(copied.utilization, *input));
        for copy in copied.flows.iter().map(|&flow| &self[flow]) {
            let rivals =
                || offered.flows.iter().map(|&it| &self[it]).filter(|it| it.slot() == copy.slot());
            let is_offered = rivals().any(|rival| {
                rival.cycle == copy.cycle
                    && self[rival.value].value.agrees_with(&self[copy.value].value)
            });
            if !is_offered && rivals().next().is_some() && self.may_be_edited(copy.value) {
                offered.flows.retain(|&flow| self[flow].slot() != copy.slot());
                kept.push(copy.value);
            }
        }
        for copy in kept {
            let message = format!(
                "This value of {} came from a catalogue and may have been edited since, so it counts in place of today's.",
                quote(self.type_name(id))
            );
            let finding = VALUE_ASSUMED.at(self.place_of(copy), message);
            self.report(finding.with_remedy("Delete the row to take the catalogue's value."));
        }
    }

    /// Takes back a type's copies, but for those that may have been edited, and those for
    /// which today's catalogue has a value that cannot be used.
    pub(super) fn withdraw_copies(&mut self, id: TypeId, offered: &Facts) {
        let mut copied = std::mem::take(&mut self[id].catalogue);
        let mut withdrawn = Vec::new();
        let mut stays = |input: InputId, what: FactKind| {
            let stays = offered.lacks(&what) || self.may_be_edited(input);
            withdrawn
                .extend(self[input].origin.at().filter(|_| !stays && !self.gives(offered, &what)));
            stays
        };
        copied.lives.retain(|&(_, life)| stays(life, FactKind::Life));
        copied.factors.retain(|(factor, input)| stays(*input, FactKind::Factor(factor.clone())));
        copied.utilization.take_if(|input| !stays(*input, FactKind::Utilization));
        copied.flows.retain(|&flow| {
            stays(self[flow].value, FactKind::Flow(self[flow].indicator, Some(self[flow].stage)))
        });
        self[id].catalogue = copied;
        self.earlier_run.withdrawn.extend(withdrawn);
    }

    /// Today's typical values replace all earlier ones, as the kind or the market may have changed.
    pub(super) fn drop_typical_copies(&mut self, id: TypeId) {
        let mut copied = std::mem::take(&mut self[id].catalogue);
        let stays = |input: InputId| !self[input].origin.is_typical() || self.may_be_edited(input);
        copied.lives.retain(|&(_, life)| stays(life));
        copied.flows.retain(|&flow| stays(self[flow].value));
        self[id].catalogue = copied;
    }

    /// Takes back the kind that an earlier catalogue gave.
    pub(super) fn withdraw_kind(&mut self, id: TypeId) {
        if let Some(recognised) = self.overruled_kinds.remove(&id) {
            let copied = std::mem::replace(&mut self[id].taken_for, recognised);
            self.earlier_run.withdrawn.extend(copied.given.and_then(|origin| origin.at()));
        }
    }

    /// Takes back the copies whose type is gone.
    pub(super) fn withdraw_orphans(&mut self) {
        for at in std::mem::take(&mut self.earlier_run.orphans) {
            let (row, place) = (self.book.row_at(at), self.book.place(at));
            if self.stamp(row).is_some_and(|stamp| stamp.is_ours()) {
                self.earlier_run.withdrawn.insert(row.at(Col::Value));
                self.reader.findings.retain(|it| it.row != place.row || it.sheet != place.sheet);
            }
        }
    }

    /// Warns of a total that is left out of the input although it may be the user's own row.
    pub(super) fn warn_if_doubtful_total(&mut self, row: Row) {
        let (why, remedy) = if is_unmarked(row) {
            let remedy = match row.get(Col::ExtIdentifier).is_placeholder() {
                true => {
                    "An update marks it again. If the row is your own, give it another name and description."
                }
                false => UNMARKED_ROW.remedy,
            };
            ("has lost both our marks, but still looks like a total that we calculated", remedy)
        } else if has_anothers_fingerprint(row) {
            let remedy =
                "If the row is your own, empty its ExtSystem, ExtIdentifier and Description.";
            ("has the marks of a total that we calculated", remedy)
        } else {
            return;
        };
        let message = format!("{} {why}, so it is not counted.", quote(&row.text(Col::Name)));
        self.report(UNMARKED_ROW.at(self.place(row.at(Col::Value)), message).with_remedy(remedy));
    }

    /// Warns of each value that an earlier run copied, and that still counts although the user's
    /// catalogues no longer give it. The built-in values are no such surprise. The types that
    /// today's catalogues say nothing about share one warning, as a short list of corrections is usual.
    pub(super) fn warn_of_earlier_values(&mut self, settings: &Settings) {
        if settings.catalogues.iter().all(Catalogue::is_built_in) {
            return;
        }
        let (building, mut findings) = (&self.building, Vec::new());
        let (mut of_unlisted, mut unlisted_types) = (Vec::new(), 0);
        for id in self.type_ids() {
            let kept = &building[id].catalogue;
            // A copy that an override repeats is the owner's word, whatever the catalogues give.
            let overrides = building[id].overrides.as_ref().and_then(|it| it.facts);
            let is_repeated = |input: InputId| {
                let flows = overrides.iter().flat_map(|&it| &building[it].flows);
                let life = overrides.and_then(|it| building[it].reference_life());
                let mut given = flows.map(|&flow| building[flow].value).chain(life);
                given.any(|other| building[other].value.agrees_with(&building[input].value))
            };
            let lives = kept.reference_life().map(|life| ("life", life));
            let factors = kept.factors.iter().map(|(factor, input)| (factor.name(), *input));
            let utilization = kept.utilization.map(|input| ("utilization", input));
            let flows = kept
                .flows
                .iter()
                .map(|&id| &building[id])
                .map(|it| (&*building[it.indicator].name, it.value));
            let values = lives.into_iter().chain(factors).chain(utilization).chain(flows);
            let (copies, todays): (Vec<_>, Vec<_>) = values
                .filter(|&(_, input)| !building[input].origin.is_typical())
                .partition(|&(_, input)| building[input].origin.at().is_some());
            let warning = |(what, input): (&str, InputId)| {
                let message = format!(
                    "This {what} of {} came from an earlier catalogue and still counts, though today's do not give it.",
                    quote(building.type_name(id))
                );
                EARLIER_VALUE.at(building.place_of(input), message)
            };
            let sure = copies
                .into_iter()
                .filter(|&(_, input)| !self.may_be_edited(input) && !is_repeated(input));
            let mut warnings = Vec::from_iter(sure.map(warning));
            if todays.is_empty() {
                unlisted_types += usize::from(!warnings.is_empty());
                of_unlisted.append(&mut warnings);
            }
            findings.append(&mut warnings);
        }
        let count = of_unlisted.len();
        findings.extend(of_unlisted.into_iter().next().map(|mut first| {
            if count > 1 {
                first.message = format!(
                    "{} from earlier catalogues still count, for {} that today's say nothing about. This is the first.",
                    count_of(count, "value"),
                    count_of(unlisted_types, "type")
                );
            }
            first
        }));
        self.reader.findings.append(&mut findings);
    }
}
