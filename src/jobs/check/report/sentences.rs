//! A check's verdict and standing, in the words that every report shares.

use crate::jobs::check::{CheckSummary, Fitness, Phase, RuleSet, SpecificationStatus};
use crate::report::{Style, Tone};
use crate::text::{count_of, grouped, listed, shorten};

impl Fitness {
    pub(super) fn share(&self) -> f64 {
        self.ready as f64 / self.components.max(1) as f64
    }
}

impl CheckSummary {
    pub(super) fn tone(&self) -> Tone {
        if self.passed { Tone::Good } else { Tone::Error }
    }

    /// `Failed: 3 errors, 1 warning`.
    pub(super) fn verdict(&self) -> String {
        let verdict = if self.passed { "Passed" } else { "Failed" };
        let (errors, warnings) =
            (count_of(self.errors, "error"), count_of(self.warnings, "warning"));
        let counts = match (self.errors, self.warnings) {
            (0, 0) => "no findings".to_owned(),
            (0, _) => format!("no errors, {warnings}"),
            (_, 0) => errors,
            _ => format!("{errors}, {warnings}"),
        };
        let Some((score, mark)) = self.score.zip(self.pass_mark) else {
            return format!("{verdict}: {counts}");
        };
        // Rounded down, so that a fail never shows the pass mark.
        let (shown, is_enough) = ((score * 10.0 + 1e-9).floor() / 10.0, score >= mark);
        let but = match &self.shortfalls[..] {
            [first, others @ ..] if is_enough => {
                let more = match others.len() {
                    0 => String::new(),
                    count => format!(", and {}", count_of(count, "more shortfall")),
                };
                let first = shorten(first.trim_end_matches('.'), 200);
                format!(
                    ", but {}{more}",
                    first.replacen("The ", "the ", usize::from(first.starts_with("The ")))
                )
            }
            _ => String::new(),
        };
        format!("{verdict}: {counts}; score {shown}%, pass mark {mark}%{but}")
    }

    /// What the verdict rests on.
    pub(super) fn terms(&self) -> String {
        let rules =
            if self.rules == RuleSet::Nbims { "the NBIMS-US V3 rules" } else { "all rules" };
        let mut terms = format!("{} phase, {rules}", self.phase);
        if self.is_strict && !self.passed {
            terms += ", strict";
        }
        if self.ignored > 0 {
            terms += &format!(", {} ignored", count_of(self.ignored, "finding"));
        }
        let is_open = |it: &&crate::jobs::check::SpecificationResult| {
            it.status == SpecificationStatus::NotChecked
        };
        match self.specifications.iter().filter(is_open).count() {
            0 => terms,
            count => format!("{terms}, {} not checked", count_of(count, "specification")),
        }
    }

    /// How an error differs from a warning, in one line.
    pub(super) fn severities(&self) -> &'static str {
        match (self.is_strict, self.pass_mark) {
            (true, _) => {
                "An error breaks a rule. A warning is only doubtful, but this check is strict, so it counts too."
            }
            (_, Some(_)) => {
                "An error breaks a rule, and counts towards the score. A warning is doubtful, and worth a look."
            }
            _ => {
                "An error breaks a rule, and fails the delivery. A warning is doubtful and worth a look, but does not fail it."
            }
        }
    }

    /// What the words of [`Self::terms`] and of the verdict mean.
    pub(super) fn glossary(&self) -> [(&'static str, String); 3] {
        let phase = match self.phase {
            Phase::Design => {
                "This is checked as a design, in which products, dates and files may still be n/a. At handover, in the construction phase, they must be given."
            }
            Phase::Construction => {
                "This is checked as a handover, in the construction phase, so products, dates and files must be given. In the design phase they may still be n/a."
            }
        };
        let used = match self.rules {
            RuleSet::Nbims => "Only its rules were used.",
            RuleSet::All => "Its rules were used, and further ones.",
        };
        let standard = "NBIMS-US V3 is the National BIM Standard of the United States, which sets a quality check for COBie.";
        [
            ("Error and warning", self.severities().to_owned()),
            ("Phase", phase.to_owned()),
            ("NBIMS", format!("{standard} {used}")),
        ]
    }

    pub(super) fn completeness_sentence(&self) -> Option<String> {
        let of = &self.completeness;
        let (share, assets) =
            (Style::Progress.show(of.share), count_of(of.assets.len(), "component"));
        (of.required > 0).then(|| {
            format!(
                "{share} of the required values are given. Complete: {} of {assets}.",
                grouped(of.complete_assets())
            )
        })
    }

    pub(super) fn fitness_sentence(&self) -> Option<String> {
        let purposes = |wanted: fn(&Fitness) -> bool, lead: &str, joint| {
            let name = |it: &Fitness| match it.fit || it.ready == 0 {
                true => it.purpose.to_string(),
                false => format!("{} ({})", it.purpose, Style::Progress.show(it.share())),
            };
            let names: Vec<String> =
                self.fitness.iter().filter(|it| wanted(it)).map(name).collect();
            (!names.is_empty()).then(|| format!("{lead} {}.", listed(&names, joint)))
        };
        let sentences = [
            purposes(|it| it.fit, "Fit for", "and"),
            purposes(|it| !it.fit && it.ready > 0, "Partly fit for", "and"),
            purposes(|it| it.ready == 0, "Not fit for", "or"),
        ];
        (!self.fitness.is_empty())
            .then(|| sentences.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }

    pub(super) fn scope_sentence(&self) -> Option<String> {
        let sum = |count: fn(&crate::jobs::check::LeftOut) -> usize, noun| {
            count_of(self.out_of_scope.iter().map(count).sum(), noun)
        };
        let used = self.out_of_scope.iter().filter(|it| it.types + it.components > 0);
        let scopes: Vec<String> = used.map(|it| it.scope.clone()).collect();
        if scopes.is_empty() {
            return (!self.out_of_scope.is_empty())
                .then(|| "Nothing is of a kind or category that is out of scope.".to_owned());
        }
        Some(format!(
            "Left out of scope: {} and {} with {}, of {}.",
            sum(|it| it.types, "type"),
            sum(|it| it.components, "component"),
            sum(|it| it.findings, "finding"),
            super::first_of(&scopes, 3)
        ))
    }

    pub(super) fn since_sentence(&self) -> Option<String> {
        let since = self.since.as_ref()?;
        let removed = match since.removed {
            0 => String::new(),
            count => format!(" ({} by taking the asset out)", grouped(count)),
        };
        let [mended, remaining, new] = [since.mended, since.remaining, since.new].map(grouped);
        Some(format!(
            "Since {}: {mended} mended{removed}, {remaining} remaining, {new} new.",
            since.file
        ))
    }
}
