//! What writing into a workbook has to warn of.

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

pub(crate) static ALL: &[&Rule] = &[&SIGNATURE_VOIDED, &PROTECTED_SHEET];
