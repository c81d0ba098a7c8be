//! A project's catalogue to fill in.

use std::time::SystemTime;

use super::{Project, Source};
use crate::{CatalogueSheet, Declaration, Finding, Hinted, LearntLives, TypeList, Wording};

/// The choices of [`Project::draft_catalogue`].
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CatalogueOptions {
    /// Whether every type is listed, even those to which a catalogue gives a life.
    pub all: bool,
}

/// A catalogue to fill in, and what went into it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CatalogueDraft {
    /// The sheet to save.
    pub sheet: CatalogueSheet,
    /// The types that it lists.
    pub list: TypeList,
    /// Whether those are only the types that the project's catalogues leave without a life.
    pub only_gaps: bool,
    /// The lives that the replacements show, if the project has any, or a day for them.
    pub learnt: Option<LearntLives>,
    /// The product declarations that were added.
    pub declarations: Vec<Declaration>,
}

impl CatalogueDraft {
    /// Adds a product declaration's rows, as [`CatalogueSheet::add_declaration`] does, and fails as that does.
    pub fn add_declaration(
        &mut self,
        name: &str,
        bytes: &[u8],
        type_name: Option<&str>,
    ) -> crate::Result<()> {
        self.declarations.push(self.sheet.add_declaration(name, bytes, type_name)?);
        Ok(())
    }

    /// The findings of the list, the declarations and the learnt lives.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        let of_declarations = self.declarations.iter().flat_map(|it| &it.findings);
        let of_learnt = self.learnt.iter().flat_map(|it| &it.findings);
        self.list.findings.iter().chain(of_declarations).chain(of_learnt)
    }
}

/// This words the findings. The sheet's help stays plain, since anyone may be given the file.
impl Hinted for CatalogueDraft {
    fn word(&mut self, wording: Wording) {
        self.list.word(wording);
        self.declarations.word(wording);
        self.learnt.iter_mut().for_each(|learnt| learnt.word(wording));
    }
}

impl<S: Source> Project<S> {
    /// The catalogue to fill in for all the workbooks, with the lives that their replacements show
    /// up to `now`. Where the project has catalogues, it lists only the types that still lack a life,
    /// unless its options ask for all.
    pub fn draft_catalogue(&self, now: SystemTime) -> Result<CatalogueDraft, S::Error> {
        let only_gaps = !self.options.catalogue.all && !self.settings()?.catalogues.is_empty();
        let mut list = self.list_types()?;
        if only_gaps {
            list.keep_gaps();
        }
        let history = &self.options.history;
        let has_history = history.as_of.is_some()
            || history.history_from.is_some()
            || !self.options.files.histories.is_empty();
        let learns = has_history && !self.workbooks.is_empty();
        let learnt = learns.then(|| self.learn_lives(now)).transpose()?;
        let mut sheet = CatalogueSheet::new();
        sheet.add_list(&list);
        learnt.iter().for_each(|learnt| sheet.add_learnt(learnt));
        Ok(CatalogueDraft { sheet, list, only_gaps, learnt, declarations: Vec::new() })
    }
}
