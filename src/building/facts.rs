//! The values that are given about a component, a type or a place.

use chrono::NaiveDate;

use super::{Address, Building, FlowId, IndicatorId, InputId, Origin};
use crate::schema::terms::{Factor, Grade, LifeKind, Stage};
use crate::value::Value;
use crate::value::unit::{Dimension, Kind};
use crate::workbook::At;
use crate::workbook::reader::Cycle;
use crate::workbook::stamp::Stamp;

/// A parsed value in base units, and where it came from.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub value: Value,
    pub origin: Origin,
    /// The state of the row of ours that gave it, if one did.
    pub stamp: Option<Stamp>,
    /// The day from which a residual life counts, if that is known.
    pub surveyed: Option<NaiveDate>,
}

#[derive(Clone, Debug)]
pub(crate) struct Indicator {
    pub name: String,
    /// The one unit of all its values.
    pub kind: Kind,
}

impl Indicator {
    pub(crate) fn is_money(&self) -> bool {
        matches!(self.kind, Kind::Money(_))
    }
}

/// When an impact counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Timing {
    /// Once, at the start of a life.
    Start,
    /// Once, at its end.
    End,
    /// Once in each life.
    EachLife,
    /// Once in each whole cycle of this many years.
    Cyclic(f64),
    /// Evenly, once over this many years.
    Continuous(f64),
    /// The price of a renewal.
    Renewal,
    /// Once in each life, apart from all totals.
    Apart,
}

/// One impact: an indicator's value at a stage.
#[derive(Clone, Debug)]
pub(crate) struct Flow {
    pub indicator: IndicatorId,
    pub stage: Stage,
    pub cycle: Cycle,
    pub value: InputId,
    /// The unit that the value states, if any.
    pub kind: Option<Kind>,
    /// The measure that the value is per, if not per piece.
    pub per: Option<Dimension>,
    /// The years that a yearly `…PerUnit` figure is multiplied by.
    pub years: Option<InputId>,
    /// Whether it is a `ReplacementCost`, as opposed to a row for a stage.
    pub is_cost_cell: bool,
}

/// Flows of one slot add up, and replace those of lower rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub indicator: IndicatorId,
    pub stage: Stage,
    /// The price of a renewal is not replaced by the price of a part.
    pub renewal: bool,
}

impl Flow {
    pub(crate) fn timing(&self) -> Timing {
        let length = self.cycle.length();
        match self.stage {
            Stage::Production | Stage::Transportation | Stage::Installation => Timing::Start,
            Stage::WholeLifeCycle => Timing::Start,
            Stage::Disposal => Timing::End,
            Stage::BeyondLifeCycle => Timing::Apart,
            Stage::Replacement if length == 0.0 => Timing::Renewal,
            _ if length == 0.0 => Timing::EachLife,
            Stage::Use if length == self.cycle.duration => Timing::Continuous(length),
            _ => Timing::Cyclic(length),
        }
    }

    pub(crate) fn slot(&self) -> Slot {
        Slot {
            indicator: self.indicator,
            stage: self.stage,
            renewal: self.timing() == Timing::Renewal,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantity {
    pub measure: Dimension,
    pub input: InputId,
    /// Whether it is one of IFC's base quantities.
    pub base: bool,
}

/// What a value is for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FactKind {
    Life,
    Factor(Factor),
    Grade,
    Utilization,
    Quantity,
    /// An indicator's value, at the stage if that could be read.
    Flow(IndicatorId, Option<Stage>),
}

/// A value that is left out, so that results which needed it are incomplete.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Gap {
    pub kind: FactKind,
    /// `None` for a catalogue's value.
    pub cell: Option<Address>,
    /// What the value is per, if it is left out because that quantity is not given.
    pub needs: Option<Dimension>,
}

impl Gap {
    pub(super) fn new(kind: FactKind, cell: Option<Address>) -> Self {
        Self { kind, cell, needs: None }
    }

    /// The gap that a value leaves which was read, but does not fit.
    pub(super) fn of(kind: FactKind, origin: &Origin) -> Self {
        Self::new(kind, origin.at().map(|_| origin.address().clone()))
    }
}

/// How favourable a factor's condition is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FactorGrade {
    pub factor: Factor,
    pub grade: Grade,
    pub at: At,
}

/// Everything that is given about one subject.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub lives: Vec<(LifeKind, InputId)>,
    pub factors: Vec<(Factor, InputId)>,
    pub grades: Vec<FactorGrade>,
    pub utilization: Option<InputId>,
    pub quantities: Vec<Quantity>,
    pub flows: Vec<FlowId>,
    pub gaps: Vec<Gap>,
}

impl Facts {
    pub(crate) fn life(&self, kind: LifeKind) -> Option<InputId> {
        self.lives.iter().find(|life| life.0 == kind).map(|life| life.1)
    }

    pub(crate) fn reference_life(&self) -> Option<InputId> {
        self.life(LifeKind::Reference).or(self.life(LifeKind::Stated))
    }

    /// A life that the user observed or settled on, which no factor changes.
    pub(crate) fn final_life(&self) -> Option<InputId> {
        self.life(LifeKind::Actual).or(self.life(LifeKind::Expected))
    }

    pub(crate) fn factor(&self, factor: &Factor) -> Option<InputId> {
        self.factors.iter().find(|given| given.0.is(factor)).map(|given| given.1)
    }

    pub(crate) fn quantity(&self, measure: Dimension) -> Option<Quantity> {
        self.quantities.iter().find(|quantity| quantity.measure == measure).copied()
    }

    pub(crate) fn is_empty(&self) -> bool {
        let no_life = self.lives.is_empty() && self.factors.is_empty() && self.grades.is_empty();
        no_life
            && self.utilization.is_none()
            && self.quantities.is_empty()
            && self.flows.is_empty()
            && self.gaps.is_empty()
    }

    /// Notes the first cell that leaves something out; findings name them all.
    pub(crate) fn add_gap(&mut self, kind: FactKind, cell: Address) {
        if !self.lacks(&kind) {
            self.gaps.push(Gap::new(kind, Some(cell)));
        }
    }

    pub(crate) fn lacks(&self, kind: &FactKind) -> bool {
        self.gaps.iter().any(|gap| gap.kind == *kind)
    }
}

impl Building {
    /// The lives, factors, utilization and impacts among some facts.
    pub(crate) fn inputs_of<'f>(&'f self, facts: &'f Facts) -> impl Iterator<Item = InputId> {
        let lives = facts.lives.iter().map(|life| life.1);
        let factors = facts.factors.iter().map(|factor| factor.1).chain(facts.utilization);
        lives.chain(factors).chain(facts.flows.iter().map(|&flow| self[flow].value))
    }

    /// Whether these facts hold a value of this kind.
    pub(super) fn gives(&self, facts: &Facts, kind: &FactKind) -> bool {
        match kind {
            FactKind::Life => facts.reference_life().or(facts.final_life()).is_some(),
            FactKind::Factor(factor) => facts.factor(factor).is_some(),
            FactKind::Utilization => facts.utilization.is_some(),
            FactKind::Flow(indicator, stage) => facts.flows.iter().any(|&flow| {
                self[flow].indicator == *indicator && Some(self[flow].stage) == *stage
            }),
            FactKind::Grade | FactKind::Quantity => false,
        }
    }
}
