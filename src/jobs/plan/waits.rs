//! What waits for the budget, by type, and for how long.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::planner::{Course, Planner};
use crate::building::Group;
use crate::calc::plan::calendar::slot_of;

/// The renewals of one type that fall due in one year, and are paid together in a later one or never.
#[derive(Clone, Debug)]
pub(super) struct Wait {
    pub facility: usize,
    pub name: Arc<str>,
    pub year_due: i32,
    /// `None` if they still wait at the period's end.
    pub year_paid: Option<i32>,
    pub renewals: u64,
    /// At the first year's prices.
    pub cost: f64,
}

impl Wait {
    pub fn goes_on_after(&self, year: i32) -> bool {
        self.year_due <= year && self.year_paid.is_none_or(|paid| paid > year)
    }
}

impl Planner<'_> {
    pub(super) fn waits(&self, course: &Course, types: &[(String, Group)]) -> Vec<Wait> {
        let (model, calendar, mut waits) = (&self.model, self.terms.calendar, Vec::new());
        for (name, set) in types.iter().filter(|_| self.terms.budgets.is_some()) {
            let (name, seats): (Arc<str>, _) =
                (name.as_str().into(), course.seats(self.assets_of(set)));
            let mut by_years = BTreeMap::new();
            for (cohort, span, seats) in course.lives(&seats) {
                let first = slot_of(span.due);
                if first >= model.period || !span.waits_after(first) {
                    continue;
                }
                let year_due = calendar.year_of(span.due);
                let paid = Some(slot_of(span.renewed)).filter(|&paid| paid < model.period);
                let year_paid = paid.map(|paid| calendar.start + paid as i32);
                let wait = by_years.entry((year_due, year_paid)).or_insert_with(|| Wait {
                    facility: 0,
                    name: name.clone(),
                    year_due,
                    year_paid,
                    renewals: 0,
                    cost: 0.0,
                });
                let price = model.price(model.next_recipe(*cohort), &model.likely());
                wait.renewals += seats.len() as u64;
                wait.cost += price.unwrap_or(0.0) * seats.len() as f64;
            }
            waits.extend(by_years.into_values());
        }
        waits.shrink_to_fit();
        waits
    }
}
