//! The steps to an expected life.

use super::{Explainer, Section, Step, step};
use crate::building::{Estimate, LifeRecipe, Recipe};
use crate::building::{IndicatorId, InputId};
use crate::schema::terms::Factor;
use crate::text::quote;
use crate::value::Figure;
use crate::value::{Value, readable};

impl Explainer<'_> {
    pub(super) fn figure(&self, input: InputId, unit: &str) -> String {
        let table = if matches!(self.building[input].value, Value::Table(_)) {
            ", a table's median and ends"
        } else {
            ""
        };
        Figure::from(Estimate::of(self.building, input)).with_unit(unit) + table
    }

    pub(super) fn life(&mut self, recipe: &Recipe) -> Section {
        let mut steps = match &recipe.life {
            None if recipe.apart.is_some() => {
                vec![step("Reference life", "none is needed".to_owned(), Vec::new())]
            }
            None => {
                let text = "not given. Enter Type.ExpectedLife, or use a catalogue.".to_owned();
                vec![step("Reference life", text, Vec::new())]
            }
            Some(life) if life.is_given => {
                let text = format!(
                    "{}, given for this component and used as it is",
                    self.figure(life.base, "years")
                );
                vec![self.input("Expected life", life.base, text)]
            }
            Some(life) => self.life_steps(life),
        };
        let residual = recipe.residual.filter(|_| !recipe.residual_is_share);
        for (label, input) in [("Residual life", residual), ("Design life", recipe.design)] {
            steps.extend(input.map(|input| self.input(label, input, self.figure(input, "years"))));
        }
        steps.extend(self.gaps(recipe, None));
        Section { title: "Service life".to_owned(), steps }
    }

    fn life_steps(&mut self, life: &LifeRecipe) -> Vec<Step> {
        let building = self.building;
        let draw = |input| Estimate::of(building, input);
        let mut steps =
            vec![self.input("Reference life", life.base, self.figure(life.base, "years"))];
        steps.extend(self.working(life.base));
        steps.extend(self.beaten(life.base, "years"));
        let mut product = readable(draw(life.base).likely);
        for applied in &life.factors {
            let label = match &applied.factor {
                Factor::Standard(index) => format!("Factor {}", char::from(b'A' + index)),
                Factor::Own(_) => "Own factor".to_owned(),
            };
            let text = format!("{} {}", applied.factor.name(), self.figure(applied.input, ""));
            steps.push(self.input(&label, applied.input, text));
            steps.extend(self.beaten(applied.input, ""));
            let (given, value) = (draw(applied.input), applied.value(building, &draw).likely);
            if let Some((grade, at)) = applied.grade {
                let g = grade.position();
                let (sign, from, to) = if g < 0.0 {
                    ('−', given.likely, given.lower)
                } else {
                    ('+', given.upper, given.likely)
                };
                let [mode, g, from, to, value] =
                    [given.likely, g.abs(), from, to, value].map(readable);
                steps.push(step(
                    &format!("  graded {grade}"),
                    format!("{mode} {sign} {g} × ({from} − {to}) = {value}"),
                    vec![self.cite(at)],
                ));
            }
            product += &format!(" × {}", readable(value));
        }
        let estimated = Figure::from(life.estimated(building, &draw));
        let expected = Figure::from(life.expected(building, &draw)).with_unit("years");
        let used = life.reference_use.or(life.actual_use).is_some();
        if !used {
            let text = if life.factors.is_empty() {
                format!("{expected}, as no factor or utilization is given")
            } else {
                format!("{product} = {expected}")
            };
            steps.push(step("Expected life", text, Vec::new()));
            return steps;
        }
        if !life.factors.is_empty() {
            steps.push(step(
                "Estimated life",
                format!("{product} = {}", estimated.with_unit("years")),
                Vec::new(),
            ));
        }
        let [reference, actual] = [
            ("Reference utilization", life.reference_use),
            ("Actual utilization", life.actual_use),
        ]
        .map(|(label, input)| {
            steps.push(match input {
                Some(input) => self.input(
                    label,
                    input,
                    Figure::from(draw(input) * 100.0.into()).with_unit("%"),
                ),
                None => step(label, "100 %, as none is given".to_owned(), Vec::new()),
            });
            readable(input.map_or(1.0, |input| draw(input).likely))
        });
        steps.push(step(
            "Expected life",
            format!("{} × {reference} / {actual} = {expected}", readable(estimated.likely)),
            Vec::new(),
        ));
        steps
    }

    /// The cells that the life, or an indicator, had to do without.
    pub(super) fn gaps(&mut self, recipe: &Recipe, indicator: Option<IndicatorId>) -> Vec<Step> {
        let of_life: Vec<_> = recipe.gaps_of(None).filter(|_| indicator.is_some()).collect();
        let gaps = recipe.gaps_of(indicator).filter(|gap| !of_life.contains(gap));
        let left_out = |gap: &crate::building::Gap| {
            let what =
                gap.cell.as_ref().map_or("a catalogue's value".to_owned(), |it| quote(&it.text));
            let text = match gap.needs {
                Some(measure) => format!("no {measure:?} is given, so this is incomplete"),
                None => format!("{what} could not be used, so this is incomplete"),
            };
            step("Left out", text, gap.cell.iter().map(|cell| self.cite_address(cell)).collect())
        };
        let mut steps: Vec<Step> = gaps.map(left_out).collect();
        // A catalogue's stages have no cells to tell them apart.
        steps.dedup_by(|a, b| a.text == b.text && a.cells == b.cells);
        steps
    }
}
