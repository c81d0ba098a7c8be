//! Real workbooks, against the COBie QC Reporter's findings on them.

use std::collections::BTreeSet;

use calamine::{Reader, Xlsx, open_workbook};
use cobie::{CheckOptions, Finding, Phase, RuleDescription, RuleSet, Workbook};

use crate::building::{check, read};
use crate::common::{corpus, shared};
use crate::fixing::{fix, update};

type Cell = (String, u32, String, &'static str);

fn cell(finding: &Finding) -> Cell {
    let column = finding.column.as_deref().unwrap_or("-");
    (finding.sheet.to_string(), finding.row, column.to_owned(), finding.rule)
}

pub fn assert_no_new_error(before: &Workbook, after: &Workbook) {
    let errors = |book| {
        check(book).findings.iter().filter(|f| f.is_error()).map(cell).collect::<BTreeSet<_>>()
    };
    assert_eq!(errors(after).difference(&errors(before)).next(), None);
}

fn reported(name: &str, phase: Phase) -> BTreeSet<Cell> {
    let rules = RuleDescription::all();
    let text =
        std::fs::read_to_string(shared(&format!("corpus/expected/{name}.{phase}.tsv"))).unwrap();
    let cell = |line: &str| {
        let [sheet, row, column, kind] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let rule =
            rules.iter().find(|rule| rule.nbims.is_some_and(|names| names.contains(kind))).unwrap();
        (sheet.to_owned(), row.parse().unwrap(), column.replace("PrimaryKey", "Name"), rule.name)
    };
    text.lines().skip(1).map(cell).collect()
}

/// Shaped like COBie's dates, which is enough for the QC Reporter, but no moment.
fn is_impossible_date(text: &str) -> bool {
    let parts: Vec<u32> =
        text.split(['-', 'T', ':']).filter_map(|part| part.parse().ok()).collect();
    matches!(parts[..], [_, month, _, _, _, second] if month > 12 || second > 59)
}

/// Whether two rows above have this Attribute row's key. The QC Reporter reports only the second of them.
fn is_third_or_later(attributes: &calamine::Range<calamine::Data>, row: u32) -> bool {
    let headers = attributes.headers().unwrap();
    let columns = ["Name", "Category", "SheetName", "RowName"]
        .map(|name| headers.iter().position(|h| h == name).unwrap());
    let key = |row: usize| columns.map(|column| &attributes[(row - 1, column)]);
    (2..row as usize).filter(|&earlier| key(earlier) == key(row as usize)).count() >= 2
}

#[test]
#[ignore = "needs ../shared"]
fn nbims_finds_what_the_qc_reporter_does_and_only_impossible_dates_and_further_repeats_besides() {
    for (name, dates, repeats) in [
        ("clinic-handover", 311, 0),
        ("dormitory", 0, 0),
        ("duplex-design", 19, 0),
        ("duplex-handover", 19, 0),
        ("lakeside", 0, 0),
        ("obn1-uk2014", 0, 37),
    ] {
        let path = shared(&format!("corpus/{name}.xlsx"));
        let book = read(std::fs::read(&path).unwrap());
        let attributes =
            open_workbook::<Xlsx<_>, _>(&path).unwrap().worksheet_range("Attribute").unwrap();
        for phase in [Phase::Design, Phase::Construction] {
            let mut options = CheckOptions::default();
            (options.rules, options.phase) = (RuleSet::Nbims, phase);
            let (mut ours, mut theirs) =
                (cobie::check(&book, &options).unwrap().findings, reported(name, phase));
            ours.retain(|finding| !theirs.remove(&cell(finding)));
            assert_eq!(theirs.first(), None, "{name}, {phase}");
            let is_date = |f: &&Finding| {
                f.rule == "invalid-date" && is_impossible_date(f.value.as_ref().unwrap())
            };
            let is_repeat =
                |f: &&Finding| f.rule == "duplicate-key" && is_third_or_later(&attributes, f.row);
            let counts = [
                ours.iter().filter(is_date).count(),
                ours.iter().filter(is_repeat).count(),
                ours.len(),
            ];
            assert_eq!(counts, [dates, repeats, dates + repeats], "{name}, {phase}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_rules_beyond_nbims_find_the_known_faults() {
    let count = |name: &str, rule: &str, column: &str| {
        let findings = check(&read(std::fs::read(shared(name)).unwrap())).findings;
        findings.iter().filter(|f| f.rule == rule && f.column.as_deref() == Some(column)).count()
    };
    assert_eq!(count("corpus/clinic-handover.xlsx", "broken-reference", "RowName"), 87);
    assert_eq!(count("corpus/duplex-design.xlsx", "placeholder", "InstallationDate"), 232);
}

#[test]
#[ignore = "needs ../shared"]
fn update_and_fix_add_no_error() {
    for path in corpus() {
        let bytes = std::fs::read(&path).unwrap();
        let updated = update(bytes.clone());
        assert_no_new_error(&read(bytes.clone()), &read(updated.clone()));
        fix(bytes, true);
    }
}
