//! What merging has to warn of.

use crate::diagnostics::finding::rules;
use crate::diagnostics::hint::Hint;

rules! { ALL:
    MERGE_CONFLICT = "merge-conflict", Warning,
        "A sheet has cells on which the workbooks disagree",
        "The merged workbook can hold only one value in each.",
        "Go through the listed conflicts, and correct the cells where the other value is right.";
    SHARED_NAME = "merge-shared-name", Warning,
        "Two different assets or facilities were both kept",
        "They do not say the same, so neither can stand for the other.",
        "If they are one, delete a row. If not, give each a name of its own.";
    SHARED_IDENTIFIER = "merge-shared-identifier", Warning,
        "One model object has different names in two workbooks",
        "Both rows were kept, since other rows refer to each name. It may now count twice.",
        "If they are one, give it the same name in both workbooks and merge again.";
    DIFFERENT_UNITS = "merge-different-units", Error,
        "The workbooks use units that cannot be converted",
        "Amounts in another currency or an unknown unit are copied as they are, so those of one workbook are now read in a wrong unit.",
        "Convert that workbook's numbers and its unit, and merge again.";
    UNITS_CONVERTED = "merge-units-converted", Warning,
        "A workbook's lengths, areas or volumes were converted",
        "The merged workbook states each unit once, and those of the first workbook hold.",
        "Look over your own columns, which are converted only if they are named for their measure.";
    UNIT_IN_DOUBT = "merge-unit-in-doubt", Warning,
        "A number without a unit may be a length, area or volume, and was not converted",
        "If it is one, it is now read in the first workbook's unit.",
        "Give each of them its unit, and merge again.";
    DIFFERENT_DECIMAL_MARKS = "merge-different-decimal-marks", Error,
        "The workbooks use different decimal marks",
        "Text such as 1,200 is read by the marks of a file's other numbers, so merging changes it a thousandfold.",
        "Retype that workbook's amounts as numbers, without thousands marks, and merge again.";
    STALE_RESULTS = "merge-stale-results", Warning,
        "The calculated lives and totals are from before the merge",
        "Each workbook's totals cover only its own components.",
        Hint::UpdateAfterMerge.text();
}
