//! Each step from the input cells to a result.

mod beaten;
mod impacts;
mod life;
mod report;
mod story;
mod typical;

use foldhash::HashSet;
use serde::Serialize;

use crate::building::Extras;
use crate::building::Recipe;
use crate::building::settings::Settings;
use crate::building::{
    Address, AssetFinder, Building, Component, ComponentId, Group, InputId, Level, Origin,
    SubjectId, TakenFor, TypeId,
};
use crate::calc::Results;
use crate::calc::figure::IndicatorTotal;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::schema::Table;
use crate::text::{count_of, nearest, quote};
use crate::value::Figure;
use crate::workbook::{At, Workbook};

/// How the figures of whatever has one name came about. `Display` gives it as text.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The workbook's name.
    pub file: String,
    /// The study period in years.
    pub period: u32,
    /// One for each thing of that name; components with equal figures share one.
    pub subjects: Vec<Explained>,
    /// The findings about the cells that the steps use.
    pub findings: Vec<Finding>,
}

/// One component, type or group of components.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Explained {
    /// What it is, and where, in a line.
    pub title: String,
    /// Whether it is a component, a type or a group. One name may mean several of these.
    pub level: Level,
    /// The name of the type, or of the component's type.
    #[serde(rename = "type")]
    pub type_name: Option<String>,
    /// The expected life in years, if it has one.
    pub life: Option<Figure>,
    /// Its totals over the study period.
    pub totals: Vec<IndicatorTotal>,
    /// The life, then each indicator, then its kind if that matters, then a component's story.
    pub sections: Vec<Section>,
}

/// The steps to one result.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Section {
    /// The result's name.
    pub title: String,
    /// The steps, in order.
    pub steps: Vec<Step>,
}

/// One input, or one piece of arithmetic. The wording is for people, and may change.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Step {
    /// What the step gives.
    pub label: String,
    /// The value, or the arithmetic.
    pub text: String,
    /// The cells that it reads, such as `Type!R2`.
    pub cells: Vec<String>,
}

/// Explains the life and impacts of the component or type of this name or identifier, or the
/// totals of a system, space, zone, floor or the facility.
///
/// # Errors
///
/// Nothing has that name; the message gives the nearest ones.
pub fn explain(book: &Workbook, name: &str, settings: &Settings) -> Result<Explanation> {
    const LEVELS: [(Table, Level); 7] = [
        (Table::Component, Level::Component),
        (Table::Type, Level::Type),
        (Table::System, Level::System),
        (Table::Space, Level::Space),
        (Table::Zone, Level::Zone),
        (Table::Floor, Level::Floor),
        (Table::Facility, Level::Facility),
    ];
    let building =
        Building::for_job(book, settings, Extras { traceable: true, ..Extras::default() })?;
    let results = Results::new(&building, settings.period);
    let mut explainer = Explainer {
        building: &building,
        results: &results,
        cells: HashSet::default(),
        credited: HashSet::default(),
        component: None,
        type_id: None,
    };
    let mut subjects = Vec::new();
    for (table, level) in LEVELS {
        for subject in building.find(table, name) {
            let group = building
                .groups_of(level)
                .into_iter()
                .find(|group| group.subject == Some(subject))
                .unwrap_or_default();
            explainer.note_kept_lives(&group);
            match building.type_of(subject) {
                _ if level == Level::Component => {
                    subjects.extend(explainer.components(&group.components));
                    subjects.extend(explainer.excluded(subject));
                }
                Some(type_id) => subjects.push(explainer.of_type(type_id, &group)),
                None => subjects.push(explainer.group(subject, level, &group)),
            }
        }
    }
    if subjects.is_empty() {
        subjects = explainer.components(&AssetFinder::new(book).find(&building, name, None));
    }
    if subjects.is_empty() {
        let known = building
            .subjects
            .iter()
            .filter(|subject| LEVELS.iter().any(|level| level.0 == subject.table));
        let near = nearest(name, known.map(|subject| &*subject.name));
        let hint = if near.is_empty() {
            "The workbook has none.".to_owned()
        } else {
            format!("The nearest names are {near}.")
        };
        let message = format!("No component or type is named {}. {hint}", quote(name));
        return Err(Error::new(ErrorKind::NotFound, message).in_file(book.name()));
    }
    let used =
        |finding: &&Finding| explainer.cells.contains(&(finding.sheet.to_string(), finding.row));
    let general = |finding: &&Finding| {
        finding.rule == crate::workbook::reader::rules::DECIMAL_MARK_ASSUMED.name
            || *finding.file != *book.name()
            || book.findings.contains(finding)
    };
    let findings = building
        .result_findings(false)
        .iter()
        .filter(|finding| used(finding) || general(finding))
        .cloned()
        .collect();
    Ok(Explanation { file: book.name().to_owned(), period: settings.period, subjects, findings })
}

struct Explainer<'e> {
    building: &'e Building,
    results: &'e Results,
    /// The sheets and rows that the steps cite.
    cells: HashSet<(String, u32)>,
    /// The publications that were named, each of which is named once.
    credited: HashSet<&'e str>,
    /// What is being explained.
    component: Option<ComponentId>,
    type_id: Option<TypeId>,
}

fn step(label: &str, text: String, cells: Vec<String>) -> Step {
    Step { label: label.to_owned(), text, cells }
}

impl Explainer<'_> {
    fn cite(&mut self, at: At) -> String {
        let place = self.building.place(at);
        self.cells.insert((place.sheet.to_string(), place.row));
        place.to_string()
    }

    fn cite_address(&mut self, address: &Address) -> String {
        address.at.map_or_else(|| format!("{} {address}", address.file()), |at| self.cite(at))
    }

    /// Has the findings about a group's given lives shown, though no step may cite them.
    fn note_kept_lives(&mut self, group: &Group) {
        for &id in &group.components {
            let life = self.building.recipe_of(id).life.as_ref();
            let given =
                life.filter(|life| life.is_given).map(|life| &self.building[life.base].origin);
            given.and_then(Origin::at).map(|at| self.cite(at));
        }
    }

    /// A step that reads an input: `text`, then what the cell holds if that reads differently.
    fn input(&mut self, label: &str, input: InputId, text: String) -> Step {
        let origin = &self.building[input].origin;
        let cells = match origin {
            Origin::Workbook { cell, bounds } => {
                [cell].into_iter().chain(bounds).map(|it| self.cite_address(it)).collect()
            }
            _ => vec![self.cite_address(origin.address())],
        };
        let typed = match origin {
            Origin::Workbook { cell, bounds } if bounds.is_empty() => Some(&*cell.text),
            _ => None,
        };
        let typed = typed
            .filter(|typed| !text.split([' ', ',']).any(|word| word == *typed))
            .map(|typed| format!(", written {}", quote(typed)));
        let source = match origin {
            Origin::Typical { .. } => Some(", indicative".to_owned()),
            Origin::Override { source, .. } => Some(format!(", your override, from {source}")),
            Origin::Survey { source, .. } => Some(format!(", from {source}")),
            _ => origin.source().map(|source| format!(", from the catalogue: {source}")),
        };
        step(label, text + &typed.or(source).unwrap_or_default(), cells)
    }

    fn recipe(
        &mut self,
        title: String,
        taken_for: Option<&TakenFor>,
        recipe: &Recipe,
        totals: Vec<IndicatorTotal>,
    ) -> Explained {
        let outcome = recipe.estimate(self.building, self.results.period);
        let mut sections = vec![self.life(recipe)];
        sections.extend(self.impacts(recipe, &outcome));
        sections.extend(self.kind(taken_for, recipe));
        let level = if self.component.is_some() { Level::Component } else { Level::Type };
        let (type_name, life) = (self.type_name(self.type_id), outcome.life.map(Figure::from));
        Explained { title, level, type_name, life, totals, sections }
    }

    fn type_name(&self, id: Option<TypeId>) -> Option<String> {
        id.map(|id| self.building.type_name(id).to_owned())
    }

    fn totals(&self, group: &Group) -> Vec<IndicatorTotal> {
        self.results.indicator_totals(self.building, group)
    }

    fn components(&mut self, ids: &[ComponentId]) -> Vec<Explained> {
        let building = self.building;
        let kind = |&id: &ComponentId| {
            let known = &building[id].known;
            let has_story = known.overrides.is_some()
                || !known.surveys.is_empty()
                || !known.replacements.is_empty();
            (
                building[id].type_id,
                building[id].recipe,
                building[id].installed().map(|it| it.day),
                has_story.then_some(id),
            )
        };
        let mut ids = ids.to_vec();
        ids.sort_by_key(kind);
        let explain = |alike: &[ComponentId]| {
            let first = &building[alike[0]];
            let mut title = self.title(first);
            (self.component, self.type_id) = (Some(alike[0]), first.type_id);
            if alike.len() > 1 {
                title += &format!(", and {} of that name", count_of(alike.len() - 1, "more row"));
            }
            title += &match first.type_id {
                Some(id) => format!(
                    ", of type {} [{}]",
                    quote(building.type_name(id)),
                    self.cite(building[id].rows[0])
                ),
                None => ", of no known type".to_owned(),
            };
            let totals = self.totals(&Group { components: vec![alike[0]], ..Group::default() });
            let mut explained = self.recipe(
                title,
                building.taken_for(alike[0]),
                building.recipe_of(alike[0]),
                totals,
            );
            explained.sections.push(self.story(alike[0]));
            explained
        };
        ids.chunk_by(|a, b| kind(a) == kind(b)).map(explain).collect()
    }

    fn title(&mut self, component: &Component) -> String {
        let name = quote(&self.building[component.subject].name);
        match component.is_added() {
            true => format!("Component {name}"),
            false => format!("Component {name} [{}]", self.cite(component.at)),
        }
    }

    fn excluded(&mut self, subject: SubjectId) -> Vec<Explained> {
        let building = self.building;
        let explain = |component: &Component| Explained {
            title: self.title(component),
            level: Level::Component,
            type_name: self.type_name(component.type_id),
            life: None,
            totals: Vec::new(),
            sections: vec![self.exclusion(component)],
        };
        building.excluded.iter().filter(|it| it.subject == subject).map(explain).collect()
    }

    fn of_type(&mut self, id: TypeId, group: &Group) -> Explained {
        (self.component, self.type_id) = (None, Some(id));
        let (building, recipe) = (self.building, self.building.type_recipe(id));
        let title = format!(
            "Type {} [{}], with {}. These steps are for one that has no values of its own and is in no space.",
            quote(building.type_name(id)),
            self.cite(building[id].rows[0]),
            count_of(group.components.len(), "component"),
        );
        let mut explained =
            self.recipe(title, Some(&building[id].taken_for), &recipe, self.totals(group));
        let differs = |id: &&ComponentId| (*building.recipe_of(**id)) != recipe;
        let others: Vec<&ComponentId> = group.components.iter().filter(differs).collect();
        let mut section = self.sums("All its components", group);
        if let Some(first) = others.first() {
            let text = format!(
                "{}, such as {}; each has an explanation of its own",
                count_of(others.len(), "component"),
                quote(building.component_name(**first))
            );
            section.steps.push(step("With other inputs", text, Vec::new()));
        }
        explained.sections.extend((!section.steps.is_empty()).then_some(section));
        explained
    }

    fn group(&mut self, subject: SubjectId, level: Level, group: &Group) -> Explained {
        (self.component, self.type_id) = (None, None);
        let of = &self.building[subject];
        let title = format!(
            "{} {} [{}], with {}",
            of.table,
            quote(&of.name),
            self.cite(of.at),
            count_of(group.components.len(), "component")
        );
        let mut sections = Vec::new();
        if let Some(id) = self.building.recipe_of_other(subject) {
            sections = self.impacts(&self.building.recipes[id], &self.results.outcomes[id]);
        }
        let mut section = self.sums("Totals", group);
        if section.steps.is_empty() {
            section.steps.push(step(
                "None",
                "no cost or impact is given for its components".to_owned(),
                Vec::new(),
            ));
        }
        sections.push(section);
        sections.extend(self.largest_types(group));
        Explained {
            title,
            level,
            type_name: None,
            life: None,
            totals: self.totals(group),
            sections,
        }
    }
}
