//! The library's remedies name the command line's flags. On screen they name the page's controls.

/// Whole phrases, so that a user's own text is left alone.
const REMEDIES: &[(&str, &str)] = &[
    ("cobie fix does that.", "The fixed workbook does that."),
    ("cobie fix enters n/a.", "The fixed workbook has n/a there."),
    ("Use --include with a class", "On the command line, use --include with a class"),
    (
        "use --decimal comma for the first, --decimal point for the second",
        "choose one at the top of this page",
    ),
    (
        "Confirm or change this with --decimal comma or --decimal point.",
        "Confirm or change this at the top of this page.",
    ),
    (
        "cobie fix --number-components may do that.",
        "The fixed workbook may do that, with “Number repeated component names”.",
    ),
    ("add --catalogue starter for typical lives", "switch on typical lives"),
    ("fill in the sheet that `cobie catalogue` writes", "type it in under Lives and impacts"),
    (
        "InstallationDate, or give --installed",
        "InstallationDate, or fill in “If undated, installed”",
    ),
    ("--discount takes percent", "The discount rate is in percent"),
    ("--escalation takes percent", "The price escalation is in percent"),
    ("explain one by its name", "choose one above"),
];

const PLAN_FIELDS: &[(&str, &str)] = &[
    ("Give --start", "Give a first year"),
    ("Give --discount", "Give it"),
    ("Give --escalation", "Give it"),
    ("Give a --discount", "Give a rate"),
    ("Give a --escalation", "Give a rate"),
    ("give --discount", "enter"),
    ("give --escalation", "enter"),
    ("shorter --period", "shorter period"),
    ("--installed ", "The installation date "),
];

fn replaced(text: &str, phrases: &[(&str, &str)]) -> String {
    phrases.iter().fold(text.to_owned(), |text, (flag, control)| {
        if text.contains(flag) { text.replace(flag, control) } else { text }
    })
}

/// A message or a report's markup, for the page.
pub fn of_page(text: &str) -> String {
    replaced(text, REMEDIES)
}

/// Like [`of_page`], for what concerns a plan.
pub fn of_plan_fields(text: &str) -> String {
    replaced(&of_page(text), PLAN_FIELDS)
}
