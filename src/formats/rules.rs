//! What reading and writing files have to warn of.

use crate::finding::{Rule, Severity};

pub(crate) static SIGNATURE_VOIDED: Rule = Rule {
    name: "signature-voided",
    severity: Severity::Warning,
    title: "A digital signature no longer holds",
    why: "A signature vouches for the file exactly as it was signed, so any change voids it.",
    remedy: "Keep the signed original, and have the new file signed if it must be.",
};

pub(crate) static PROTECTED_SHEET: Rule = Rule {
    name: "protected-sheet",
    severity: Severity::Warning,
    title: "A protected sheet or workbook was changed",
    why: "Someone protected it against changes. It is still protected in the new file.",
    remedy: "Tell whoever looks after the workbook about the change.",
};

pub(crate) static ENCODING_ASSUMED: Rule = Rule {
    name: "encoding-assumed",
    severity: Severity::Warning,
    title: "A CSV file's encoding was inferred",
    why: "The file is not Unicode, and does not say which alphabet its accented letters are in.",
    remedy: "If those letters are wrong, save the file again as CSV UTF-8.",
};

pub(crate) static NOT_CARRIED_OVER: Rule = Rule {
    name: "not-carried-over",
    severity: Severity::Warning,
    title: "The new file holds the cells' values, and not all else",
    why: "Only an .xlsx or .xlsm workbook can be changed as it stands. Any other file is made anew.",
    remedy: "Keep the original.",
};

pub(crate) static CONVERTED_FROM_V3: Rule = Rule {
    name: "converted-from-v3",
    severity: Severity::Warning,
    title: "COBie V3 was converted to 2.4",
    why: "V3 renames sheets and columns, and drops some that 2.4 requires, such as a contact's email.",
    remedy: "Run `cobie check` on the new file to see what 2.4 still needs.",
};

pub(crate) static ALL: &[&Rule] = &[
    &SIGNATURE_VOIDED,
    &PROTECTED_SHEET,
    &ENCODING_ASSUMED,
    &NOT_CARRIED_OVER,
    &CONVERTED_FROM_V3,
];
