//! The sheet for a surveyor to take round. Filled in, it reads back as a survey.

mod urgency;
mod write;

use std::fmt;
use std::time::SystemTime;

use chrono::{DateTime, Datelike, NaiveDate, Utc};
use serde::{Deserialize, Serialize};

use crate::building::settings::Settings;
use crate::building::{AssetFinder, Building, ComponentId, Extras, TableUse};
use crate::calc::next_due::{NextDue, years_between};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::diagnostics::hint::Hint;
use crate::report::{Part, Prose, Report, display_as_report};
use crate::schema::Col;
use crate::tables::owner::grades::Scale;
use crate::text::{count_of, file_stem, fold, grouped, natural_key};
use crate::value::significant;
use crate::workbook::Workbook;
use urgency::Urgency;

/// The choices of [`Project::survey_sheet`](crate::Project::survey_sheet).
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SurveyOptions {
    /// Keeps only this many components: those where a look matters most.
    pub top: Option<usize>,
}

impl SurveyOptions {
    pub(crate) fn validate(&self) -> Result<()> {
        match self.top {
            Some(0) => Err(Error::new(
                ErrorKind::InvalidOption,
                "A survey of the top 0 components is empty. Ask for 1 or more.",
            )),
            _ => Ok(()),
        }
    }
}

/// One component on the surveyor's sheet.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SurveyAsset {
    /// Its name, or an identifier where others share the name.
    pub asset: String,
    /// Its name.
    pub name: String,
    /// The facility's name; its file's where facilities share a name.
    pub facility: String,
    /// The floor of its first space. Like the next texts, it is empty if not known.
    pub floor: String,
    /// Its first space.
    pub space: String,
    /// That space's description; or the name that it gives, if the Space sheet lacks that.
    pub space_description: String,
    /// Its type's name.
    pub type_name: String,
    /// Its `TagNumber`.
    pub tag: String,
    /// Its `BarCode`.
    pub bar_code: String,
    /// Its `SerialNumber`.
    pub serial_number: String,
    /// The years since it was installed.
    pub age: Option<f64>,
    /// The year in which its next renewal is likely due.
    pub end_of_life: Option<i32>,
    /// The latest survey's day and finding.
    pub last_survey: Option<String>,
    /// The likely price of renewing it.
    pub renewal_cost: Option<f64>,
    /// Its place, from 1, among those where a look matters most; set if only those are kept.
    pub rank: Option<usize>,
    #[serde(skip)]
    urgency: Urgency,
    /// Its workbook's position, and its floor's row.
    #[serde(skip)]
    floor_order: (usize, u32),
    /// Whether its row would find other components too.
    #[serde(skip)]
    is_ambiguous: bool,
}

/// The components to survey, by floor and space. `Display` gives a summary.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SurveySheet {
    /// The day on which it was made.
    pub prepared_on: String,
    /// How many components there are to choose from.
    pub components: usize,
    /// Those on the sheet, in its order.
    pub assets: Vec<SurveyAsset>,
    /// How many rows of each of the owner's tables were used.
    pub owner_tables: Vec<TableUse>,
    /// What could not be used.
    pub findings: Vec<Finding>,
    #[serde(skip)]
    scale: Scale,
    #[serde(skip)]
    has_several_facilities: bool,
}

pub(crate) fn survey_sheet(
    books: &[&Workbook],
    settings: &Settings,
    options: &SurveyOptions,
    now: SystemTime,
) -> Result<SurveySheet> {
    options.validate()?;
    let (settings, today) = (settings.at(now), DateTime::<Utc>::from(now).date_naive());
    let (mut assets, mut findings, mut owner_tables, mut names) =
        (Vec::new(), Vec::new(), None, Vec::new());
    for (position, book) in books.iter().enumerate() {
        let building = Building::for_job(book, &settings, Extras::default())?;
        let lister =
            Lister { book, building: &building, finder: AssetFinder::new(book), today, position };
        assets.extend(building.component_ids().map(|id| lister.asset(id)));
        names.push(fold(building.name()));
        findings.extend(
            building
                .result_findings(true)
                .into_iter()
                .filter(|it| it.is_error() || *it.file != *book.name()),
        );
        match &mut owner_tables {
            Some(all) => TableUse::join(all, building.table_uses),
            None => owner_tables = Some(building.table_uses),
        }
    }
    let is_shared: Vec<bool> =
        names.iter().map(|name| names.iter().filter(|it| *it == name).count() > 1).collect();
    for asset in assets.iter_mut().filter(|asset| is_shared[asset.floor_order.0]) {
        let name = books[asset.floor_order.0].name();
        let is_enough =
            books.iter().filter(|it| file_stem(it.name()) == file_stem(name)).count() == 1;
        asset.facility = if is_enough { file_stem(name) } else { name }.to_owned();
    }
    let components = assets.len();
    if let Some(top) = options.top {
        assets.sort_by(|a, b| b.urgency.compare(&a.urgency));
        assets.truncate(top);
        (1..).zip(&mut assets).for_each(|(rank, asset)| asset.rank = Some(rank));
    }
    assets.sort_by_cached_key(|it| {
        (
            it.floor_order,
            it.space.is_empty(),
            [&it.space, &it.type_name, &it.name].map(|text| natural_key(text)),
        )
    });
    let owner_tables = owner_tables.unwrap_or_default();
    let scale = settings.owner.scale.as_deref().cloned().unwrap_or_else(Scale::words);
    Ok(SurveySheet {
        prepared_on: today.to_string(),
        components,
        assets,
        owner_tables,
        findings,
        scale,
        has_several_facilities: books.len() > 1,
    })
}

struct Lister<'l> {
    book: &'l Workbook,
    building: &'l Building,
    finder: AssetFinder<'l>,
    today: NaiveDate,
    position: usize,
}

impl Lister<'_> {
    fn asset(&self, id: ComponentId) -> SurveyAsset {
        let (building, component) = (self.building, &self.building[id]);
        let text = |at, col| self.book.row_at(at).given(col).unwrap_or_default().into_owned();
        let space = component.spaces.first().map(|&space| &building[space]);
        let floor = space.and_then(|space| space.floor).map(|floor| &building[floor]);
        let (name, unique) = (building.component_name(id), self.finder.unique_text(building, id));
        let due = NextDue::of(building, id).and_then(|due| due.days()[1]);
        let found = |survey: &crate::building::Event<crate::building::Condition>| {
            let (left, unit) = survey.value.left.amount();
            let left = || {
                format!(
                    "{} {} left",
                    significant(left.likely(), 3),
                    if unit == "year" { "years" } else { "%" }
                )
            };
            format!(
                "{}: {}",
                survey.day,
                survey.value.grade.as_deref().map_or_else(left, str::to_owned)
            )
        };
        let urgency = Urgency::of(building, id, self.today);
        SurveyAsset {
            is_ambiguous: unique.is_none(),
            asset: unique.unwrap_or_else(|| name.to_owned()),
            name: name.to_owned(),
            facility: building.name().to_owned(),
            floor: floor.map(|floor| floor.name.clone()).unwrap_or_default(),
            space: space.map(|space| building[space.subject].name.clone()).unwrap_or_default(),
            space_description: space
                .map(|space| text(building[space.subject].at, Col::Description))
                .unwrap_or_else(|| text(component.at, Col::Space)),
            type_name: component.named_type.to_string(),
            tag: text(component.at, Col::TagNumber),
            bar_code: text(component.at, Col::BarCode),
            serial_number: text(component.at, Col::SerialNumber),
            age: component
                .installed()
                .map(|it| (years_between(it.day, self.today).max(0.0) * 10.0).round() / 10.0),
            end_of_life: due.map(|day| day.year()),
            last_survey: component.latest_survey().map(found),
            renewal_cost: urgency.price.map(|price| significant(price, 12)),
            rank: None,
            urgency,
            floor_order: (self.position, floor.map_or(u32::MAX, |floor| floor.at.row)),
        }
    }
}

impl SurveySheet {
    /// How many components are listed, and what the choice lacks.
    pub fn report(&self) -> Report<'_> {
        Report::new("survey", "Survey sheet".to_owned(), |_| vec![self.part()])
    }

    fn part(&self) -> Part<'_> {
        let mut part = Part::default();
        let is_chosen = self.assets.iter().any(|asset| asset.rank.is_some());
        let all = count_of(self.components, "component");
        let listed = match is_chosen {
            true => format!(
                "{} of {all}: those with the most money due soon, and the most doubt about when.",
                grouped(self.assets.len())
            ),
            false => format!("{all}, by floor and space."),
        };
        let grades = self.scale.0.iter().map(|grade| &*grade.label).collect::<Vec<_>>().join(", ");
        let tables = self.owner_tables.iter().map(TableUse::line);
        part.facts("", [("Listed", listed), ("Grades", grades + ".")].into_iter().chain(tables));
        let mut gaps: Vec<Prose> = Vec::new();
        let unpriced = self.assets.iter().filter(|asset| asset.renewal_cost.is_none()).count();
        if is_chosen && unpriced > 0 {
            let gap =
                format!("For want of prices, {} chosen by age and doubt alone.", Counted(unpriced));
            gaps.push(Prose::hinted(gap, Hint::UseTypicalPrices));
        }
        if let count @ 1.. = self.assets.iter().filter(|asset| asset.is_ambiguous).count() {
            let gap = format!(
                "{} without a name or identifier of their own, and will be read back only where space and type tell them apart.",
                Counted(count)
            );
            gaps.push(Prose::hinted(gap, Hint::NumberComponents));
        }
        part.warnings("Missing", gaps);
        part
    }
}

display_as_report!(SurveySheet);

/// `1 component is`, `2 components are`.
struct Counted(usize);

impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", count_of(self.0, "component"), if self.0 == 1 { "is" } else { "are" })
    }
}
