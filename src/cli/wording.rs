//! The library's hints, in terms of commands and flags. They are for the terminal and for JSON, never for a file.

use std::borrow::Cow;

use cobie::Hint;

#[rustfmt::skip]
pub fn of(hint: Hint) -> Cow<'static, str> {
    use Hint::*;
    match hint {
        EnterValue => "Enter the value, or n/a if there is none. cobie fix enters n/a.".into(),
        SpellOutDate => "Enter the date as 2025-03-31. cobie fix does that, unless the number is text or a formula.".into(),
        RemoveSpace => "Remove the space. cobie fix does that.".into(),
        MatchSpelling => "Spell it as the row does. cobie fix does that.".into(),
        RemoveListPiece => "Remove the piece and its comma. cobie fix does that.".into(),
        NumberComponents => "Give each component a name of its own. cobie fix --number-components may do that.".into(),
        ClearOutdatedRows => "Run cobie update, which clears its outdated rows.".into(),
        UpdateAfterMerge => "Run `cobie update` on the merged workbook.".into(),
        WithdrawCatalogue => "If it no longer holds, update with --withdraw and all the catalogues that do hold.".into(),
        CheckAfterConverting => "Run `cobie check` on the new file to see what 2.4 still needs.".into(),
        ConvertFromV3 => "Make it 2.4 with `cobie convert` first.".into(),
        CorrectNames => "Correct the names; cobie check lists them.".into(),
        CorrectValues => "Correct them; cobie check says why.".into(),
        IncludeClass => "Use --include with a class to take its elements.".into(),
        ChooseDecimalMark => "Use --decimal comma for the first, --decimal point for the second, or enter the value as a number, not as text.".into(),
        ConfirmDecimalMark => "Confirm or change this with --decimal comma or --decimal point.".into(),
        StartCatalogue => "Start from the sheet that `cobie catalogue` writes.".into(),
        FillInLives => "Enter Type.ExpectedLife, or fill in the sheet that `cobie catalogue` writes.".into(),
        UseTypicalLives => "Enter Type.ExpectedLife, or fill in the sheet that `cobie catalogue` writes. For typical values, add --catalogue typical.".into(),
        AcceptSuggestion => "They only inform, and are never read. To accept a suggestion, copy it to Life or ReplacementCost, or add --catalogue typical.".into(),
        UseCatalogue => "cobie update handover.xlsx --catalogue catalogue.xlsx".into(),
        GiveInstallationDate => "Enter Component.InstallationDate, or give --installed.".into(),
        CorrectInstallationDate => "Give --installed a date such as 2020-03-31.".into(),
        ChooseStartYear => "Give --start from 1901 to 3000.".into(),
        FewerSamples => "Give fewer with --samples.".into(),
        ShorterPeriod => "Give a shorter --period, or fewer workbooks.".into(),
        RateInRange(rate) => format!("Give --{rate} in percent a year, above -100 and up to 100.").into(),
        SmallerRate(rate) => format!("Give --{rate} nearer to 0, or a shorter --period.").into(),
        RateInPercent(rate, percent) => format!("For {percent} %, give --{rate} {percent}.").into(),
        WriteRaw => "If no spreadsheet will open the file, add --raw.".into(),
        AllInResult => "--json lists all.".into(),
        AllInReport => "--report and --json list all.".into(),
        EveryChange => "For every change, add --report changes.xlsx or --json.".into(),
        EveryFinding => "Every cell: --report FILE.html, FILE.xlsx or FILE.csv. A rule's reasons: --explain RULE.".into(),
        UseTypicalPrices => "Enter Type.ReplacementCost, give prices in a catalogue, or add --catalogue typical.".into(),
        NameCurrency => "Enter Facility.CurrencyUnit, or give --currency.".into(),
        SetPriceFactor(factor) => format!("To bring the other typical prices to that level, give --price-factor {factor}. It replaces any earlier factor.").into(),
        ChooseGrades => "Give --grades with the best grade first: 1-5, 5-1, 1-6, 10-1 or A-D. Or give it a file with the columns Grade and LifeLeft.".into(),
        UseOverride => "To put your value first, give the file with --override.".into(),
        GiveForEachTable => "To use them, name the same file again after --override, --survey or --history.".into(),
        KeepPriceFactor(factor) => format!("To keep their level, give --price-factor {factor} again.").into(),
        CorrectBudget => "Give --budget a yearly amount such as 50000, or a file with the columns Year and Amount.".into(),
        CorrectReserve => "Give --reserve an amount such as 200000.".into(),
        ChooseMonth => "Give --year-start a month from 1 to 12, or its English name.".into(),
        ChooseCatchUp => "Give --catch-up 1 or more.".into(),
        OnCostInRange => "Give --on-cost in percent, from 0 to 500: 25 for a quarter more.".into(),
        ComparePlans => "To compare the plans, add --plan.".into(),
        other => other.text().into(),
    }
}
