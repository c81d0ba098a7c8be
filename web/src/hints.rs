//! The library's hints, in terms of the page's controls.

use std::borrow::Cow;

use cobie::Hint;

#[rustfmt::skip]
pub fn of(hint: Hint) -> Cow<'static, str> {
    use Hint::*;
    match hint {
        EnterValue => "Enter the value, or n/a if there is none. The fixed workbook has n/a there.".into(),
        SpellOutDate => "Enter the date as 2025-03-31. The fixed workbook does that, unless the number is text or a formula.".into(),
        RemoveSpace => "Remove the space. The fixed workbook does that.".into(),
        MatchSpelling => "Spell it as the row does. The fixed workbook does that.".into(),
        RemoveListPiece => "Remove the piece and its comma. The fixed workbook does that.".into(),
        NumberComponents => "Give each component a name of its own. The fixed workbook may do that, with “Number repeated component names” under Downloads.".into(),
        ClearOutdatedRows => "Download the updated workbook, which has its outdated rows cleared.".into(),
        UpdateAfterMerge => "Download the updated workbook, which has them worked out anew.".into(),
        WithdrawCatalogue => "If it no longer holds, tick “Take back earlier values” under Downloads.".into(),
        ConvertFromV3 => "Under Downloads, convert it to an Excel workbook, and open that.".into(),
        CorrectNames => "Correct the names; Check lists them.".into(),
        CorrectValues => "Correct them; Check says why.".into(),
        IncludeClass => "To take its elements, enter the class under Files, in “Also take these IFC classes”.".into(),
        ChooseDecimalMark => "Answer the question at the top of this page.".into(),
        ConfirmDecimalMark => "Confirm or change this at the top of this page.".into(),
        StartCatalogue => "Start from the price list that you can download under Lives and prices.".into(),
        FillInLives => "Type in their lives under Lives and prices.".into(),
        UseTypicalLives => "Under Lives and prices, type in their lives or tick “Fill gaps with typical values”.".into(),
        UseTypicalPrices => "Under Lives and prices, type in their prices or tick “Fill gaps with typical values”.".into(),
        NameCurrency => "Fill in “Currency” under Lives and prices. That counts only for a workbook that names none, or just “Dollars”: in any other, change Facility.CurrencyUnit.".into(),
        SetPriceFactor(factor) => format!("To bring the other typical prices to that level, enter {factor} as “Price factor” under Lives and prices.").into(),
        KeepPriceFactor(factor) => format!("To keep their level, enter {factor} as “Price factor” under Lives and prices.").into(),
        GiveInstallationDate => "Under the budget’s “Assumptions”, fill in “If undated, installed”.".into(),
        ShorterPeriod => "Give a shorter period.".into(),
        RateInPercent(_, percent) => format!("For {percent} %, enter {percent}.").into(),
        ChooseGrades => "Under Condition, choose what the numbers mean in “Grades in files”.".into(),
        UseOverride => "To put your values first, choose “Put before the delivery’s values” under Files.".into(),
        CorrectBudget => "Give a yearly amount such as 50000, or drop a table with the columns Year and Amount.".into(),
        WriteRaw => "If no spreadsheet will open the file, tick “Raw text” under Downloads.".into(),
        other => other.text().into(),
    }
}
