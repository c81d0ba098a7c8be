//! A project's jobs, and when it reads its inputs.

use std::path::Path;
use std::sync::{Arc, Mutex, Weak};
use std::time::{Duration, SystemTime};

use cobie::{
    Catalogue, ErrorKind, Format, InMemory, Options, Phase, PlanOptions, Project, ReadOptions,
    Region, Source, Workbook,
};
use serde_json::{json, to_value};

const EXAMPLE: &[u8] = include_bytes!("../../fixtures/example.xlsx");
const CATALOGUE: &[u8] = b"Type,Life\nNothing of this name,10\n";

/// 1 June 2026.
fn now() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_780_315_200)
}

fn options(value: serde_json::Value) -> Options {
    serde_json::from_value(value).unwrap()
}

/// Gives the example under any name, and notes what was asked for.
#[derive(Default)]
struct Watched {
    asked: Mutex<Vec<String>>,
    given: Mutex<Vec<Weak<Workbook>>>,
}

impl Source for &Watched {
    type Error = cobie::Error;

    fn bytes(&self, name: &Path) -> cobie::Result<Vec<u8>> {
        self.asked.lock().unwrap().push(name.display().to_string());
        Ok(CATALOGUE.to_vec())
    }

    fn workbook(&self, name: &Path, _: &ReadOptions) -> cobie::Result<Arc<Workbook>> {
        self.asked.lock().unwrap().push(name.display().to_string());
        let (book, mut given) =
            (Arc::new(Workbook::example(Region::Uk)), self.given.lock().unwrap());
        given.retain(|earlier| earlier.strong_count() > 0);
        assert!(given.len() < 4, "more than four workbooks are in memory");
        given.push(Arc::downgrade(&book));
        Ok(book)
    }
}

#[test]
fn an_input_is_read_once_and_only_when_a_job_needs_it() {
    let source = Watched::default();
    let files = json!({"workbooks": ["a"], "catalogues": ["prices", "Starter"]});
    let project = Project::new(options(json!({"files": files, "plan": {"samples": 0}})), &source);
    assert!(source.asked.lock().unwrap().is_empty());
    project.check(|_| {}).unwrap();
    project.fix(0).unwrap();
    assert_eq!(*source.asked.lock().unwrap(), ["a"]);
    project.plan(now(), |_| {}).unwrap();
    project.update(0, now()).unwrap();
    project.explain(0, "Chiller").unwrap();
    project.list_types().unwrap();
    project.merge().unwrap();
    project.convert(0, Format::Json).unwrap();
    assert!(project.diff().unwrap_err().to_string().contains("two workbooks, not 1"));
    assert_eq!(*source.asked.lock().unwrap(), ["a", "prices"]);
}

#[test]
fn an_estate_is_planned_and_checked_a_few_workbooks_at_a_time() {
    let (source, names) = (Watched::default(), Vec::from_iter('a'..='i'));
    let options = options(json!({"files": {"workbooks": names}, "plan": {"samples": 0}}));
    let (project, shares) = (Project::new(options, &source), Mutex::new(Vec::new()));
    let estate = project.plan(now(), |share| shares.lock().unwrap().push(share)).unwrap();
    assert_eq!(estate.plans()[0].facilities.len(), 9);
    assert_eq!(project.check(|_| {}).unwrap().len(), 9);
    let shares = shares.into_inner().unwrap();
    assert!(shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
}

#[test]
fn the_shared_settings_and_this_year_reach_the_plan() {
    let options = options(json!({
        "files": {"workbooks": ["a.xlsx"], "catalogues": ["starter"]},
        "settings": {"period": 25},
        "plan": {"discount": 3, "samples": 50},
    }));
    let project = Project::new(options, InMemory::default().with("a.xlsx", EXAMPLE));
    let mut same = PlanOptions::new(2026);
    (same.settings.period, same.discount, same.samples) = (25, 3.0, 50);
    same.settings.catalogues.push(Catalogue::starter());
    let plan = cobie::plan(&Workbook::read("a.xlsx", EXAMPLE).unwrap(), &same).unwrap();
    assert_eq!(to_value(project.plan(now(), |_| {}).unwrap()).unwrap(), to_value(plan).unwrap());
}

#[test]
fn an_unreadable_workbook_stops_a_plan_but_not_the_check_of_the_others() {
    let mut options =
        options(json!({"files": {"workbooks": ["bad.xlsx", "a.xlsx", "absent.xlsx"]}}));
    options.check.phase = Phase::Design;
    let files = InMemory::default().with("a.xlsx", EXAMPLE).with("bad.xlsx", "");
    let project = Project::new(options, files);
    let checks = project.check(|_| {}).unwrap();
    assert_eq!(
        Vec::from_iter(checks.iter().map(|check| check.summary.passed)),
        [false, true, false]
    );
    assert!(project.plan(now(), |_| {}).unwrap_err().to_string().starts_with("bad.xlsx: "));
    assert_eq!(project.workbook(2).unwrap_err().kind(), ErrorKind::NotFound);
    assert_eq!(project.workbook(3).unwrap_err().kind(), ErrorKind::InvalidOption);
}

#[test]
fn a_project_without_a_workbook_gives_no_verdict_and_no_plan() {
    let project = Project::new(Options::default(), InMemory::default());
    assert!(project.check(|_| {}).is_err() && project.plan(now(), |_| {}).is_err());
}
