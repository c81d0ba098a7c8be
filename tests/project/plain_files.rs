//! Whoever is given one of our files may have no terminal, so none names a flag or a command.

use std::io::{Cursor, Read};

use regex::Regex;

use crate::common::{Folder, project};

/// A file's text, with that of each part if it is a zip.
fn text_of(bytes: Vec<u8>) -> String {
    let Ok(mut zip) = zip::ZipArchive::new(Cursor::new(&bytes)) else {
        return String::from_utf8_lossy(&bytes).into_owned();
    };
    let part = |index| {
        let mut bytes = Vec::new();
        zip.by_index(index).unwrap().read_to_end(&mut bytes).unwrap();
        text_of(bytes)
    };
    (0..zip::ZipArchive::new(Cursor::new(&bytes)).unwrap().len()).map(part).collect()
}

fn terminal_words() -> Regex {
    let commands =
        "check|fix|update|explain|catalogue|plan|survey|convert|export|new|diff|merge|init";
    Regex::new(&format!(r"[ `(>]--[a-z]{{2}}|\bcobie ({commands})\b|\bJSON\b")).unwrap()
}

#[test]
fn no_file_names_a_flag_or_a_command_though_the_terminal_does() {
    let folder = Folder::new();
    folder
        .write("pumps.ifc", std::fs::read(project("fixtures/pumps.ifc")).unwrap())
        .write("prices.csv", "Type,Life,ReplacementCost\nGas boiler,31,100\nToilet,\"2,000\",5")
        .write("grades.csv", "Asset,Date,Condition\nBoiler 1,2025-01-31,3");
    let mut terminal = String::new();
    for command in [
        "new good.xlsx --example",
        "new bad.xlsx --example --faults",
        "new empty.xlsx",
        "check bad.xlsx --by trade --since good.xlsx --report c.html --report c.xlsx --report c.csv --report c.bcf",
        "check pumps.ifc --report m.html --report m.csv --report m.bcf",
        "fix bad.xlsx",
        "update bad.xlsx --catalogue prices.csv --catalogue typical",
        "plan bad.xlsx --catalogue prices.csv --survey grades.csv --grades 1-5 --samples 0 --report p.html --report p.xlsx --report p.csv",
        "plan good.xlsx --catalogue typical --budget 900 --samples 0 --report e.html --report e.xlsx",
        "plan empty.xlsx pumps.ifc --report n.html --report n.xlsx",
        "diff good.xlsx bad.xlsx --report d.html",
        "diff good.xlsx bad.xlsx --plan --report d.xlsx",
        "merge good.xlsx bad.xlsx -o merged.xlsx",
        "catalogue bad.xlsx -o types.xlsx",
        "catalogue bad.xlsx -o types.csv",
        "survey bad.xlsx -o survey.xlsx",
        "survey bad.xlsx -o survey.csv",
        "export bad.xlsx -o register.xlsx",
        "export bad.xlsx -o register.zip",
        "convert bad.xlsx model.ifc",
    ] {
        let run = folder.run(&Vec::from_iter(command.split(' ')));
        assert!(run.status < 2, "{command}: {run:?}");
        terminal += &(run.stdout + &run.stderr);
    }
    for words in ["cobie fix", "--decimal", "--catalogue typical", "--plan"] {
        assert!(
            terminal.contains(words) && terminal_words().is_match(&format!(" {words}")),
            "{words}"
        );
    }
    // A page's own styles and script are no words. `cobie catalogue` alone in a cell is the
    // stored mark of a copied value.
    let unseen =
        Regex::new(r"(?s)<style>.*?</style>|<script>.*?</script>|>cobie catalogue<").unwrap();
    assert_eq!(folder.names().len(), 32);
    for name in folder.names() {
        let text = text_of(folder.read(&name));
        let text = unseen.replace_all(&text, "");
        let found = terminal_words().find(&text).map(|it| &text[it.start()..]);
        assert_eq!(found.map(|rest| String::from_iter(rest.chars().take(80))), None, "{name}");
    }
}

#[test]
fn no_rule_names_a_flag_or_a_command() {
    for rule in cobie::RuleDescription::all() {
        let text = format!("{} {} {}", rule.title, rule.why, rule.remedy);
        assert!(!terminal_words().is_match(&text), "{text}");
    }
}
