//! Advice whose words depend on the front end: a flag on the command line, a control on the page.

use std::borrow::Cow;
use std::fmt;

/// What a user can do next, as a value. The library words it in plain terms, with [`Self::text`].
/// A front end gives its own [`Wording`], which names its flags or buttons.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Hint {
    /// A cell is empty, which fixing mends.
    EnterValue,
    /// A date is a bare number, which fixing mends.
    SpellOutDate,
    /// A name has a stray space, which fixing removes.
    RemoveSpace,
    /// A reference is spelt otherwise than its row, which fixing mends.
    MatchSpelling,
    /// A list has a piece that names nothing, which fixing removes.
    RemoveListPiece,
    /// Components share a name, and fixing can number them.
    NumberComponents,
    /// Calculated rows are outdated, and an update clears them.
    ClearOutdatedRows,
    /// A merged workbook needs an update.
    UpdateAfterMerge,
    /// An earlier catalogue's values can be withdrawn.
    WithdrawCatalogue,
    /// A workbook that was converted from V3 needs a check.
    CheckAfterConverting,
    /// A V3 workbook must be converted first.
    ConvertFromV3,
    /// A check lists the names to correct.
    CorrectNames,
    /// A check says why values cannot be read.
    CorrectValues,
    /// Further IFC classes can be included.
    IncludeClass,
    /// A number has two readings, and the decimal mark settles it.
    ChooseDecimalMark,
    /// A decimal mark was assumed.
    ConfirmDecimalMark,
    /// A catalogue can start from a list of the workbook's types.
    StartCatalogue,
    /// Lives are missing, though typical ones are in use.
    FillInLives,
    /// Lives are missing, and typical ones are not in use.
    UseTypicalLives,
    /// In a catalogue's help: what the grey columns are for.
    AcceptSuggestion,
    /// In a catalogue's help: how to use it.
    UseCatalogue,
    /// Components have no installation date.
    GiveInstallationDate,
    /// The date for undated components cannot be read.
    CorrectInstallationDate,
    /// A plan's first year is impossible.
    ChooseStartYear,
    /// There are too many samples.
    FewerSamples,
    /// A plan has too many events.
    ShorterPeriod,
    /// A rate is impossible.
    RateInRange(Rate),
    /// A rate gives impossible amounts over the period.
    SmallerRate(Rate),
    /// A rate looks like a fraction. The number is what it would be in percent.
    RateInPercent(Rate, f64),
    /// Ends the sentence "… and 5 more;" below a list that was cut short.
    AllInResult,
    /// The same, where a full report has the rest too.
    AllInReport,
    /// A comparison's summary leaves changes out.
    EveryChange,
    /// A check's summary leaves cells out.
    EveryFinding,
    /// Prices are missing, and typical ones are not in use.
    UseTypicalPrices,
    /// The currency of typical prices is not known.
    NameCurrency,
    /// The user's prices stand at this multiple of the typical ones.
    SetPriceFactor(f64),
    /// An earlier run had this price factor.
    KeepPriceFactor(f64),
    /// A survey's grades are numbers, and no scale says which is best.
    ChooseGrades,
    /// A catalogue's value lost to the workbook's, and would win as an override.
    UseOverride,
    /// A file holds a table for which it was not given.
    GiveForEachTable,
    /// The budget cannot be used.
    CorrectBudget,
    /// The reserve cannot be used.
    CorrectReserve,
    /// A financial year's first month is impossible.
    ChooseMonth,
    /// The years in which a budget should catch up are impossible.
    ChooseCatchUp,
    /// The on-cost is impossible, or looks like a fraction.
    OnCostInRange,
    /// A comparison can include the two plans.
    ComparePlans,
    /// Texts in exported CSV files are guarded.
    WriteRaw,
}

/// One of a plan's yearly rates. It displays as its option's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rate {
    /// The discount rate.
    Discount,
    /// The rise in prices.
    Escalation,
    /// What the fund for renewals earns.
    Interest,
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Discount => "discount",
            Self::Escalation => "escalation",
            Self::Interest => "interest",
        })
    }
}

impl Hint {
    /// The advice in words that suit any front end.
    #[rustfmt::skip]
    pub const fn text(self) -> &'static str {
        match self {
            Self::EnterValue => "Enter the value, or n/a if there is none. Fixing the workbook enters n/a.",
            Self::SpellOutDate => "Enter the date as 2025-03-31. Fixing the workbook does that, unless the number is text or a formula.",
            Self::RemoveSpace => "Remove the space. Fixing the workbook does that.",
            Self::MatchSpelling => "Spell it as the row does. Fixing the workbook does that.",
            Self::RemoveListPiece => "Remove the piece and its comma. Fixing the workbook does that.",
            Self::NumberComponents => "Give each component a name of its own. Fixing the workbook may do that, if it numbers them.",
            Self::ClearOutdatedRows => "Update the workbook, which clears its outdated rows.",
            Self::UpdateAfterMerge => "Update the merged workbook.",
            Self::WithdrawCatalogue => "If it no longer holds, update the workbook with all the catalogues that do hold, and withdraw the others.",
            Self::CheckAfterConverting => "Check the new file to see what 2.4 still needs.",
            Self::ConvertFromV3 => "Convert it to 2.4 first.",
            Self::CorrectNames => "Correct the names; a check of the workbook lists them.",
            Self::CorrectValues => "Correct them; a check of the workbook says why.",
            Self::IncludeClass => "Include a class to take its elements.",
            Self::ChooseDecimalMark => "Say which mark is the decimal one, or enter the value as a number, not as text.",
            Self::ConfirmDecimalMark => "To confirm or change this, say which mark is the decimal one.",
            Self::StartCatalogue => "Start from a list of the workbook's types, made to be filled in.",
            Self::FillInLives => "Enter Type.ExpectedLife, or give the life in a catalogue.",
            Self::UseTypicalLives => "Enter Type.ExpectedLife, give the life in a catalogue, or use the typical values.",
            Self::AcceptSuggestion => "They only inform, and are never read. To accept a suggestion, copy it to Life or ReplacementCost, or use the typical values with your own catalogue.",
            Self::UseCatalogue => "Give this file as a catalogue when you update or plan the workbook.",
            Self::GiveInstallationDate => "Enter Component.InstallationDate, or give one date for all that have none.",
            Self::CorrectInstallationDate => "Give a date such as 2020-03-31.",
            Self::ChooseStartYear => "Give a first year from 1901 to 3000.",
            Self::FewerSamples => "Ask for fewer.",
            Self::ShorterPeriod => "Give a shorter period, or fewer workbooks.",
            Self::RateInRange(_) => "Give it in percent a year, above -100 and up to 100.",
            Self::SmallerRate(_) => "Give a rate nearer to 0, or a shorter period.",
            Self::RateInPercent(..) => "Give the rate in percent: 3.5 for 3.5 %.",
            Self::WriteRaw => "If no spreadsheet will open the file, ask for raw text.",
            Self::AllInResult => "the full result lists all.",
            Self::AllInReport => "the full report lists all.",
            Self::EveryChange => "The full report has every change.",
            Self::EveryFinding => "The full report has every cell, and the reasons for each rule.",
            Self::UseTypicalPrices => "Enter Type.ReplacementCost, give prices in a catalogue, or use the typical values.",
            Self::NameCurrency => "Enter Facility.CurrencyUnit, or name the currency for this run.",
            Self::ChooseGrades => "Choose the scale, named with its best grade first: 1-5, 5-1, 1-6, 10-1 or A-D. Or give a file with the columns Grade and LifeLeft.",
            Self::UseOverride => "To put your value first, give the row as an override.",
            Self::GiveForEachTable => "To use them, give the same file for that kind of table too.",
            Self::KeepPriceFactor(_) => "To keep their level, give that price factor again.",
            Self::CorrectBudget => "Give a yearly amount such as 50000. A table of years goes among the files.",
            Self::CorrectReserve => "Give an amount such as 200000.",
            Self::ChooseMonth => "Give a month from 1 to 12, or its English name.",
            Self::ChooseCatchUp => "Give 1 or more years to catch up in.",
            Self::OnCostInRange => "Give it in percent, from 0 to 500: 25 for a quarter more.",
            Self::ComparePlans => "Comparing the plans shows how those move.",
            Self::SetPriceFactor(_) => "To bring the other typical prices to that level, make it the price factor.",
        }
    }

    /// The hint whose text is the general remedy of this rule.
    pub(crate) fn of_rule(name: &str) -> Option<Self> {
        Some(match name {
            "empty-cell" => Self::EnterValue,
            "bare-date-serial" => Self::SpellOutDate,
            "stray-space" => Self::RemoveSpace,
            "inexact-reference" => Self::MatchSpelling,
            "merge-stale-results" => Self::UpdateAfterMerge,
            "catalogue-value-kept" => Self::WithdrawCatalogue,
            "converted-from-v3" => Self::CheckAfterConverting,
            "ifc-left-out" => Self::IncludeClass,
            "ambiguous-number" => Self::ChooseDecimalMark,
            "decimal-mark-assumed" => Self::ConfirmDecimalMark,
            "catalogue-overruled" => Self::UseOverride,
            "currency-assumed" => Self::NameCurrency,
            _ => return None,
        })
    }
}

/// A front end's words for each hint. It falls back on [`Hint::text`].
pub type Wording = fn(Hint) -> Cow<'static, str>;

/// The library's own wording.
pub(crate) const PLAIN: Wording = |hint| hint.text().into();

/// What carries hints: findings, errors, rules, reports, and the results that hold findings.
///
/// ```
/// use cobie::{Hint, Hinted};
///
/// let book = cobie::Workbook::example(cobie::Region::Uk);
/// let error = cobie::plan(&book, &cobie::PlanOptions::new(27)).unwrap_err();
/// let error = error.worded(|hint| match hint {
///     Hint::ChooseStartYear => "Move the slider.".into(),
///     other => other.text().into(),
/// });
/// assert!(error.to_string().ends_with("Move the slider."));
/// ```
pub trait Hinted {
    /// Puts its hints into a front end's words.
    fn word(&mut self, wording: Wording);

    /// The same, by value.
    #[must_use]
    fn worded(mut self, wording: Wording) -> Self
    where
        Self: Sized,
    {
        self.word(wording);
        self
    }
}

impl<T: Hinted> Hinted for Vec<T> {
    fn word(&mut self, wording: Wording) {
        self.iter_mut().for_each(|item| item.word(wording));
    }
}
