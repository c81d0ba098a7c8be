//! The components one by one, and the steps to the figures of one of them or of a type.

use cobie::{Explained, Level, SurveyAsset};
use serde::Serialize;
use tsify::Tsify;

use crate::entries::TYPED_SOURCE;
use crate::notes::{Note, notes};
use crate::work::Work;
use crate::{Refusal, Result};

#[derive(Serialize, Tsify)]
pub struct Assets {
    assets: Vec<SurveyAsset>,
}

pub fn list(work: &Work) -> Result<Assets> {
    let all = work.variant(|options| options.survey.top = None);
    Ok(Assets { assets: all.survey_sheet(work.now)?.assets })
}

#[derive(Serialize, Tsify)]
pub struct Explanation {
    subjects: Vec<Explained>,
    notes: Vec<Note>,
}

/// Of an estate's buildings, the first that has this name; `facility` goes before the others.
pub fn explain(
    work: &Work,
    name: &str,
    level: Level,
    facility: Option<&str>,
) -> Result<Explanation> {
    let mut order = Vec::from_iter(0..work.buildings());
    if let Some(wanted) = facility {
        let plan = work.unlimited_plan()?;
        let facilities = Vec::from_iter(plan.plans().iter().flat_map(|plan| &plan.facilities));
        order.sort_by_key(|&index| {
            let file = work.project.options().files.workbooks[index].as_path();
            let is_named = facilities.iter().any(|it| *it.file == *file && it.name == wanted);
            !(is_named || file.file_stem() == Some(wanted.as_ref()) || *file == *wanted)
        });
    }
    let mut refusal = Refusal("The project has no workbook.".to_owned());
    for index in order {
        match work.project.explain(index, name) {
            Ok(mut found) => {
                // A type and its components may share a name.
                if found.subjects.iter().any(|subject| subject.level == level) {
                    found.subjects.retain(|subject| subject.level == level);
                }
                found.subjects.iter_mut().for_each(|subject| cite_the_page(subject, work));
                return Ok(Explanation { subjects: found.subjects, notes: notes(&found.findings) });
            }
            Err(error) => refusal = error,
        }
    }
    Err(refusal)
}

/// The user has never seen the cells in which their entries are kept.
fn cite_the_page(subject: &mut Explained, work: &Work) {
    let steps = subject.sections.iter_mut().flat_map(|section| &mut section.steps);
    for step in steps {
        let is_typed = |cell: &&mut String| {
            work.assembled.entry_tables.keys().any(|file| cell.starts_with(file))
        };
        for cell in step.cells.iter_mut().filter(is_typed) {
            TYPED_SOURCE.clone_into(cell);
            step.text = step.text.replace(&format!(", from {TYPED_SOURCE}"), "");
        }
    }
}
