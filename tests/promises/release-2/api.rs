//! The public API of this release, written by `record_api.py`. Never edit it: if it does not
//! compile, a program written against the release does not either.

#![allow(dead_code, deprecated, non_snake_case, unused_variables, clippy::all)]

use crate::same_type::{exactly, has_type};

fn Address_file<'this>(this: &'this cobie::Address) -> &'this str { exactly(cobie::Address::file(this)) }
fn Address_sheet<'this>(this: &'this cobie::Address) -> &'this str { exactly(cobie::Address::sheet(this)) }
fn Address_row(this: &cobie::Address) -> u32 { exactly(cobie::Address::row(this)) }
fn Address_traits() {
    fn has<T: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Address>();
}

fn Asset_fields(it: cobie::Asset) {
    has_type::<String>(it.name);
    has_type::<&'static str>(it.sheet);
    has_type::<Option<String>>(it.identifier);
}
fn Asset_traits() {
    fn has<T: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Asset>();
}

fn AssetCompleteness_fields(it: cobie::AssetCompleteness) {
    has_type::<String>(it.name);
    has_type::<Option<String>>(it.identifier);
    has_type::<u32>(it.row);
    has_type::<usize>(it.required);
    has_type::<usize>(it.given);
    has_type::<std::sync::Arc<[String]>>(it.missing);
}
fn AssetCompleteness_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::AssetCompleteness>();
}

fn Backlog_fields(it: cobie::Backlog) {
    has_type::<u64>(it.renewals);
    has_type::<u64>(it.unpriced);
    has_type::<f64>(it.cost);
    has_type::<Option<cobie::Percentiles>>(it.cost_range);
}
fn Backlog_traits() {
    fn has<T: Clone + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Backlog>();
}

const _: () = assert!(cobie::Breakdown::Type as isize == 0);
const _: () = assert!(cobie::Breakdown::Category as isize == 1);
const _: () = assert!(cobie::Breakdown::System as isize == 2);
const _: () = assert!(cobie::Breakdown::Floor as isize == 3);
const _: () = assert!(cobie::Breakdown::Space as isize == 4);
const _: () = assert!(cobie::Breakdown::Facility as isize == 5);
fn Breakdown_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Breakdown>();
}

fn Budget_read(name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<cobie::Budget> { exactly(cobie::Budget::read(name, bytes)) }
fn Budget_traits() {
    fn has<T: Clone + From<f64> + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Budget>();
}

fn BudgetLevel_fields(it: cobie::BudgetLevel) {
    has_type::<Option<f64>>(it.budget);
    has_type::<bool>(it.is_given);
    has_type::<Vec<f64>>(it.condition_index);
}
fn BudgetLevel_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::BudgetLevel>();
}

fn Building_name<'this>(this: &'this cobie::Building) -> &'this str { exactly(cobie::Building::name(this)) }
fn Building_components(this: &cobie::Building) -> impl Iterator<Item = cobie::ComponentRecord> { cobie::Building::components(this) }
fn Building_types(this: &cobie::Building) -> impl Iterator<Item = cobie::TypeRecord> { cobie::Building::types(this) }
fn Building_groups(this: &cobie::Building) -> impl Iterator<Item = cobie::GroupRecord> { cobie::Building::groups(this) }
fn Building_jobs(this: &cobie::Building) -> impl Iterator<Item = cobie::JobRecord> { cobie::Building::jobs(this) }
fn Building_table_uses<'this>(this: &'this cobie::Building) -> &'this [cobie::TableUse] { exactly(cobie::Building::table_uses(this)) }
fn Building_findings(this: &cobie::Building) -> Vec<cobie::Finding> { exactly(cobie::Building::findings(this)) }
fn Building_new(book: &cobie::Workbook, settings: &cobie::Settings) -> cobie::Result<cobie::Building> { exactly(cobie::Building::new(book, settings)) }
fn Building_plan(this: &cobie::Building, options: &cobie::PlanOptions, progress: impl FnMut(f64)) -> cobie::Result<cobie::Plan> { exactly(cobie::Building::plan(this, options, progress)) }
fn Building_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Building>();
}

fn Catalogue_read(name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<cobie::Catalogue> { exactly(cobie::Catalogue::read(name, bytes)) }
fn Catalogue_starter() -> cobie::Catalogue { exactly(cobie::Catalogue::starter()) }
fn Catalogue_typical() -> cobie::Catalogue { exactly(cobie::Catalogue::typical()) }
fn Catalogue_name<'this>(this: &'this cobie::Catalogue) -> &'this str { exactly(cobie::Catalogue::name(this)) }
fn Catalogue_traits() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Catalogue>();
}

fn CatalogueDraft_fields(it: cobie::CatalogueDraft) {
    has_type::<cobie::CatalogueSheet>(it.sheet);
    has_type::<cobie::TypeList>(it.list);
    has_type::<bool>(it.only_gaps);
    has_type::<Option<cobie::LearntLives>>(it.learnt);
    has_type::<Vec<cobie::Declaration>>(it.declarations);
}
fn CatalogueDraft_add_declaration(this: &mut cobie::CatalogueDraft, name: &str, bytes: &[u8], type_name: Option<&str>) -> cobie::Result<()> { exactly(cobie::CatalogueDraft::add_declaration(this, name, bytes, type_name)) }
fn CatalogueDraft_findings<'this>(this: &'this cobie::CatalogueDraft) -> impl Iterator<Item = &'this cobie::Finding> { cobie::CatalogueDraft::findings(this) }
fn CatalogueDraft_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CatalogueDraft>();
}

fn CatalogueOptions_fields(it: cobie::CatalogueOptions) {
    has_type::<bool>(it.all);
}
fn CatalogueOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CatalogueOptions>();
}

fn CatalogueRow_fields(it: cobie::CatalogueRow) {
    has_type::<std::sync::Arc<str>>(it.file);
    has_type::<std::sync::Arc<str>>(it.sheet);
    has_type::<u32>(it.row);
    has_type::<String>(it.label);
}
fn CatalogueRow_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CatalogueRow>();
}

fn CatalogueSheet_add_declaration(this: &mut cobie::CatalogueSheet, name: &str, bytes: &[u8], type_name: Option<&str>) -> cobie::Result<cobie::Declaration> { exactly(cobie::CatalogueSheet::add_declaration(this, name, bytes, type_name)) }
fn CatalogueSheet_new() -> cobie::CatalogueSheet { exactly(cobie::CatalogueSheet::new()) }
fn CatalogueSheet_add_list(this: &mut cobie::CatalogueSheet, list: &cobie::TypeList) { exactly(cobie::CatalogueSheet::add_list(this, list)) }
fn CatalogueSheet_add_learnt(this: &mut cobie::CatalogueSheet, learnt: &cobie::LearntLives) { exactly(cobie::CatalogueSheet::add_learnt(this, learnt)) }
fn CatalogueSheet_add_type(this: &mut cobie::CatalogueSheet, name: &str, life: &str, cost: &str, source: &str) { exactly(cobie::CatalogueSheet::add_type(this, name, life, cost, source)) }
fn CatalogueSheet_add_kind(this: &mut cobie::CatalogueSheet, name: &str, kind: &str, source: &str) { exactly(cobie::CatalogueSheet::add_kind(this, name, kind, source)) }
fn CatalogueSheet_kind_names() -> Vec<&'static str> { exactly(cobie::CatalogueSheet::kind_names()) }
fn CatalogueSheet_to_catalogue(this: &cobie::CatalogueSheet, name: &str) -> cobie::Result<cobie::Catalogue> { exactly(cobie::CatalogueSheet::to_catalogue(this, name)) }
fn CatalogueSheet_to_xlsx(this: &cobie::CatalogueSheet) -> cobie::Result<Vec<u8>> { exactly(cobie::CatalogueSheet::to_xlsx(this)) }
fn CatalogueSheet_to_csv(this: &cobie::CatalogueSheet) -> Vec<u8> { exactly(cobie::CatalogueSheet::to_csv(this)) }
fn CatalogueSheet_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CatalogueSheet>();
}

fn Cause_fields(it: cobie::Cause) {
    has_type::<&'static str>(it.rule);
    has_type::<cobie::Severity>(it.severity);
    has_type::<usize>(it.count);
    has_type::<String>(it.message);
    has_type::<bool>(it.uniform);
    has_type::<std::borrow::Cow<'static, str>>(it.remedy);
    has_type::<Vec<String>>(it.columns);
    has_type::<Vec<String>>(it.cells);
}
fn Cause_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Cause>();
}

fn CauseProgress_fields(it: cobie::CauseProgress) {
    has_type::<String>(it.id);
    has_type::<String>(it.title);
    has_type::<usize>(it.mended);
    has_type::<usize>(it.remaining);
    has_type::<usize>(it.new);
}
fn CauseProgress_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CauseProgress>();
}

fn CellChange_fields(it: cobie::CellChange) {
    has_type::<String>(it.column);
    has_type::<Option<String>>(it.old);
    has_type::<Option<String>>(it.new);
}
fn CellChange_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CellChange>();
}

const _: () = assert!(cobie::ChangeKind::Removed as isize == 0);
const _: () = assert!(cobie::ChangeKind::Added as isize == 1);
const _: () = assert!(cobie::ChangeKind::Renamed as isize == 2);
const _: () = assert!(cobie::ChangeKind::Changed as isize == 3);
fn ChangeKind_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ChangeKind>();
}

const _: () = assert!(cobie::ChangeReason::Date as isize == 0);
const _: () = assert!(cobie::ChangeReason::Condition as isize == 1);
const _: () = assert!(cobie::ChangeReason::Life as isize == 2);
const _: () = assert!(cobie::ChangeReason::Price as isize == 3);
const _: () = assert!(cobie::ChangeReason::Added as isize == 4);
const _: () = assert!(cobie::ChangeReason::Removed as isize == 5);
const _: () = assert!(cobie::ChangeReason::Budget as isize == 6);
fn ChangeReason_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ChangeReason>();
}

fn Changes_is_empty(this: &cobie::Changes<'_>) -> bool { exactly(cobie::Changes::is_empty(this)) }
fn Changes_save(this: &cobie::Changes<'_>, format: cobie::Format) -> cobie::Result<cobie::Output> { exactly(cobie::Changes::save(this, format)) }
fn Changes_save_as_template(this: &cobie::Changes<'_>) -> cobie::Result<cobie::Output> { exactly(cobie::Changes::save_as_template(this)) }
fn Changes_traits<'a>() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Changes<'a>>();
}

fn Check_fields(it: cobie::Check) {
    has_type::<cobie::CheckSummary>(it.summary);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Check_marked<'a>(this: &cobie::Check, book: &'a cobie::Workbook) -> cobie::Changes<'a> { exactly(cobie::Check::marked(this, book)) }
fn Check_report<'this>(this: &'this cobie::Check) -> cobie::Report<'this> { exactly(cobie::Check::report(this)) }
fn Check_unread(file: &str, reason: &str, options: &cobie::CheckOptions) -> cobie::Check { exactly(cobie::Check::unread(file, reason, options)) }
fn Check_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Check>();
}

const _: () = assert!(cobie::CheckBy::Trade as isize == 0);
fn CheckBy_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CheckBy>();
}

fn CheckOptions_fields(it: cobie::CheckOptions) {
    has_type::<cobie::Phase>(it.phase);
    has_type::<cobie::RuleSet>(it.rules);
    has_type::<Vec<String>>(it.ignore);
    has_type::<bool>(it.strict);
    has_type::<Vec<String>>(it.exclude_kinds);
    has_type::<Vec<String>>(it.exclude_categories);
    has_type::<Option<f64>>(it.pass_mark);
    has_type::<Option<cobie::CheckBy>>(it.by);
    has_type::<Option<std::sync::Arc<cobie::Workbook>>>(it.since);
    has_type::<Option<cobie::DecimalMark>>(it.decimal);
    has_type::<Vec<cobie::Requirements>>(it.requirements);
    has_type::<Option<Vec<String>>>(it.documents);
}
fn CheckOptions_scope(this: &cobie::CheckOptions) -> cobie::Result<cobie::Scope> { exactly(cobie::CheckOptions::scope(this)) }
fn CheckOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CheckOptions>();
}

fn CheckReport_bcf(this: &cobie::CheckReport<'_>, now: std::time::SystemTime) -> cobie::Result<Vec<u8>> { exactly(cobie::CheckReport::bcf(this, now)) }
fn CheckReport_csv(this: &cobie::CheckReport<'_>) -> Vec<u8> { exactly(cobie::CheckReport::csv(this)) }
const _: &'static str = cobie::CheckReport::STYLE;
const _: &'static str = cobie::CheckReport::SCRIPT;
fn CheckReport_new<'a>(checks: &'a [cobie::Check]) -> cobie::CheckReport<'a> { exactly(cobie::CheckReport::new(checks)) }
fn CheckReport_report<'a>(this: &cobie::CheckReport<'a>) -> cobie::Report<'a> { exactly(cobie::CheckReport::report(this)) }
fn CheckReport_html<'a>(this: &cobie::CheckReport<'a>) -> String { exactly(cobie::CheckReport::html(this)) }
fn CheckReport_html_body<'a>(this: &cobie::CheckReport<'a>) -> String { exactly(cobie::CheckReport::html_body(this)) }
fn CheckReport_traits<'a>() {
    fn has<T: Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CheckReport<'a>>();
}

fn CheckSummary_fields(it: cobie::CheckSummary) {
    has_type::<String>(it.file);
    has_type::<Option<String>>(it.checksum);
    has_type::<Option<String>>(it.facility);
    has_type::<cobie::Phase>(it.phase);
    has_type::<cobie::RuleSet>(it.rules);
    has_type::<bool>(it.passed);
    has_type::<usize>(it.errors);
    has_type::<usize>(it.warnings);
    has_type::<usize>(it.ignored);
    has_type::<Option<f64>>(it.pass_mark);
    has_type::<Option<f64>>(it.score);
    has_type::<Vec<String>>(it.shortfalls);
    has_type::<Vec<cobie::RootCause>>(it.root_causes);
    has_type::<cobie::Completeness>(it.completeness);
    has_type::<Vec<cobie::Fitness>>(it.fitness);
    has_type::<Vec<cobie::LeftOut>>(it.out_of_scope);
    has_type::<Vec<cobie::SpecificationResult>>(it.specifications);
    has_type::<Vec<cobie::Trade>>(it.trades);
    has_type::<Option<cobie::Since>>(it.since);
    has_type::<Vec<cobie::SheetSummary>>(it.sheets);
    has_type::<Vec<cobie::Cause>>(it.causes);
}
fn CheckSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CheckSummary>();
}

fn ColumnSummary_fields(it: cobie::ColumnSummary) {
    has_type::<&'static str>(it.name);
    has_type::<bool>(it.required);
    has_type::<usize>(it.given);
    has_type::<usize>(it.findings);
}
fn ColumnSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ColumnSummary>();
}

fn Completeness_fields(it: cobie::Completeness) {
    has_type::<usize>(it.required);
    has_type::<usize>(it.given);
    has_type::<f64>(it.share);
    has_type::<Vec<cobie::AssetCompleteness>>(it.assets);
}
fn Completeness_complete_assets(this: &cobie::Completeness) -> usize { exactly(cobie::Completeness::complete_assets(this)) }
fn Completeness_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Completeness>();
}

fn ComponentRecord_fields(it: cobie::ComponentRecord) {
    has_type::<String>(it.name);
    has_type::<u32>(it.row);
    has_type::<Option<String>>(it.type_name);
    has_type::<Vec<String>>(it.spaces);
    has_type::<Option<cobie::DateRecord>>(it.installed);
    has_type::<Option<cobie::DateRecord>>(it.warranty_start);
    has_type::<Option<cobie::Fact>>(it.reference_life);
    has_type::<Option<cobie::Figure>>(it.expected_life);
    has_type::<Vec<cobie::Fact>>(it.facts);
    has_type::<u8>(it.priority);
    has_type::<Option<i32>>(it.renew_in);
    has_type::<Vec<cobie::SurveyRecord>>(it.surveys);
    has_type::<Vec<cobie::DateRecord>>(it.replacements);
}
fn ComponentRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ComponentRecord>();
}

fn Conflict_fields(it: cobie::Conflict) {
    has_type::<String>(it.sheet);
    has_type::<u32>(it.row);
    has_type::<String>(it.name);
    has_type::<String>(it.column);
    has_type::<cobie::ConflictCell>(it.kept);
    has_type::<cobie::ConflictCell>(it.dropped);
}
fn Conflict_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Conflict>();
}

fn ConflictCell_fields(it: cobie::ConflictCell) {
    has_type::<String>(it.file);
    has_type::<String>(it.cell);
    has_type::<String>(it.value);
}
fn ConflictCell_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ConflictCell>();
}

fn CountedApart_fields(it: cobie::CountedApart) {
    has_type::<usize>(it.lasting);
    has_type::<usize>(it.parts);
    has_type::<usize>(it.needing_quantity);
}
fn CountedApart_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CountedApart>();
}

fn CsvFiles_fields(it: cobie::CsvFiles) {
    has_type::<Vec<(String, Vec<u8>)>>(it.files);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn CsvFiles_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::CsvFiles>();
}

fn DateRecord_fields(it: cobie::DateRecord) {
    has_type::<String>(it.day);
    has_type::<cobie::Origin>(it.origin);
}
fn DateRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::DateRecord>();
}

const _: () = assert!(cobie::DecimalMark::Comma as isize == 0);
const _: () = assert!(cobie::DecimalMark::Point as isize == 1);
fn DecimalMark_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::DecimalMark>();
}

fn Decision_fields(it: cobie::Decision) {
    has_type::<usize>(it.facility);
    has_type::<String>(it.name);
    has_type::<String>(it.type_name);
    has_type::<usize>(it.components);
    has_type::<String>(it.place);
    has_type::<u8>(it.priority);
    has_type::<i32>(it.year_due);
    has_type::<Option<i32>>(it.year_paid);
    has_type::<f64>(it.cost);
}
fn Decision_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Decision>();
}

fn Declaration_fields(it: cobie::Declaration) {
    has_type::<String>(it.file);
    has_type::<String>(it.product);
    has_type::<String>(it.type_name);
    has_type::<&'static str>(it.per);
    has_type::<usize>(it.rows);
    has_type::<Vec<String>>(it.scenarios);
    has_type::<Vec<String>>(it.indicators_left_out);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Declaration_is_one(bytes: &[u8]) -> bool { exactly(cobie::Declaration::is_one(bytes)) }
fn Declaration_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Declaration>();
}

fn Diff_fields(it: cobie::Diff) {
    has_type::<String>(it.old);
    has_type::<String>(it.new);
    has_type::<u32>(it.period);
    has_type::<bool>(it.different_buildings);
    has_type::<Vec<cobie::SheetDiff>>(it.sheets);
    has_type::<Vec<cobie::LifeChange>>(it.lives);
    has_type::<Vec<cobie::TotalChange>>(it.totals);
    has_type::<Option<cobie::PlanChange>>(it.plan);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Diff_report<'this>(this: &'this cobie::Diff) -> cobie::Report<'this> { exactly(cobie::Diff::report(this)) }
fn Diff_to_html(this: &cobie::Diff) -> String { exactly(cobie::Diff::to_html(this)) }
fn Diff_to_xlsx(this: &cobie::Diff) -> cobie::Result<Vec<u8>> { exactly(cobie::Diff::to_xlsx(this)) }
fn Diff_is_empty(this: &cobie::Diff) -> bool { exactly(cobie::Diff::is_empty(this)) }
fn Diff_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Diff>();
}

const _: () = assert!(cobie::DrivenTotal::PresentValue as isize == 0);
const _: () = assert!(cobie::DrivenTotal::Carbon as isize == 1);
const _: () = assert!(cobie::DrivenTotal::Renewals as isize == 2);
fn DrivenTotal_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::DrivenTotal>();
}

fn DueRenewal_fields(it: cobie::DueRenewal) {
    has_type::<usize>(it.facility);
    has_type::<std::sync::Arc<str>>(it.name);
    has_type::<i32>(it.year);
    has_type::<Option<i32>>(it.overdue_since);
    has_type::<u64>(it.renewals);
    has_type::<u64>(it.unpriced);
    has_type::<Option<f64>>(it.cost);
    has_type::<Option<f64>>(it.carbon);
}
fn DueRenewal_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::DueRenewal>();
}

fn EndingWarranty_fields(it: cobie::EndingWarranty) {
    has_type::<usize>(it.facility);
    has_type::<String>(it.ends);
    has_type::<String>(it.name);
    has_type::<&'static str>(it.covers);
    has_type::<Option<String>>(it.guarantor);
    has_type::<usize>(it.components);
}
fn EndingWarranty_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::EndingWarranty>();
}

fn Error_hint(this: &cobie::Error) -> Option<cobie::Hint> { exactly(cobie::Error::hint(this)) }
fn Error_file<'this>(this: &'this cobie::Error) -> Option<&'this str> { exactly(cobie::Error::file(this)) }
fn Error_sheet<'this>(this: &'this cobie::Error) -> Option<&'this str> { exactly(cobie::Error::sheet(this)) }
fn Error_cell<'this>(this: &'this cobie::Error) -> Option<&'this str> { exactly(cobie::Error::cell(this)) }
fn Error_reason(this: &cobie::Error) -> String { exactly(cobie::Error::reason(this)) }
fn Error_kind(this: &cobie::Error) -> cobie::ErrorKind { exactly(cobie::Error::kind(this)) }
fn Error_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Error>();
}

const _: () = assert!(cobie::ErrorKind::Unreadable as isize == 0);
const _: () = assert!(cobie::ErrorKind::Encrypted as isize == 1);
const _: () = assert!(cobie::ErrorKind::WrongContent as isize == 2);
const _: () = assert!(cobie::ErrorKind::Limit as isize == 3);
const _: () = assert!(cobie::ErrorKind::InvalidOption as isize == 4);
const _: () = assert!(cobie::ErrorKind::NotFound as isize == 5);
const _: () = assert!(cobie::ErrorKind::Unwritable as isize == 6);
fn ErrorKind_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ErrorKind>();
}

fn Explained_fields(it: cobie::Explained) {
    has_type::<String>(it.title);
    has_type::<cobie::Level>(it.level);
    has_type::<Option<String>>(it.type_name);
    has_type::<Option<cobie::Figure>>(it.life);
    has_type::<Vec<cobie::IndicatorTotal>>(it.totals);
    has_type::<Vec<cobie::Section>>(it.sections);
}
fn Explained_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Explained>();
}

fn Explanation_fields(it: cobie::Explanation) {
    has_type::<String>(it.file);
    has_type::<u32>(it.period);
    has_type::<Vec<cobie::Explained>>(it.subjects);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Explanation_report<'this>(this: &'this cobie::Explanation) -> cobie::Report<'this> { exactly(cobie::Explanation::report(this)) }
fn Explanation_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Explanation>();
}

fn Export_to_xlsx(this: &cobie::Export) -> cobie::Result<cobie::Exported> { exactly(cobie::Export::to_xlsx(this)) }
fn Export_to_csv_files(this: &cobie::Export) -> cobie::Exported { exactly(cobie::Export::to_csv_files(this)) }
fn Export_to_zip(this: &cobie::Export) -> cobie::Result<cobie::Exported> { exactly(cobie::Export::to_zip(this)) }
fn Export_to_csv(this: &cobie::Export, kind: Option<cobie::TableKind>) -> cobie::Result<cobie::Exported> { exactly(cobie::Export::to_csv(this, kind)) }
fn Export_table<'this>(this: &'this cobie::Export, kind: cobie::TableKind) -> &'this cobie::ExportTable { exactly(cobie::Export::table(this, kind)) }
fn Export_summary<'this>(this: &'this cobie::Export) -> &'this cobie::ExportSummary { exactly(cobie::Export::summary(this)) }
fn Export_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Export>();
}

fn ExportOptions_fields(it: cobie::ExportOptions) {
    has_type::<cobie::Settings>(it.settings);
    has_type::<cobie::Scope>(it.scope);
    has_type::<usize>(it.id_length);
    has_type::<Vec<String>>(it.attributes);
    has_type::<bool>(it.raw);
    has_type::<Option<cobie::Template>>(it.template);
    has_type::<Option<String>>(it.installed);
    has_type::<std::time::SystemTime>(it.now);
}
fn ExportOptions_new(now: std::time::SystemTime) -> cobie::ExportOptions { exactly(cobie::ExportOptions::new(now)) }
fn ExportOptions_traits() {
    fn has<T: Clone + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ExportOptions>();
}

fn ExportSummary_fields(it: cobie::ExportSummary) {
    has_type::<Vec<cobie::ExportedTable>>(it.tables);
    has_type::<Vec<String>>(it.left_out);
    has_type::<usize>(it.assets);
    has_type::<usize>(it.identifiers_kept);
    has_type::<usize>(it.out_of_scope);
    has_type::<usize>(it.added);
    has_type::<usize>(it.excluded);
    has_type::<usize>(it.formulas);
    has_type::<usize>(it.guarded);
    has_type::<Vec<cobie::TableUse>>(it.owner_tables);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn ExportSummary_report<'this>(this: &'this cobie::ExportSummary) -> cobie::Report<'this> { exactly(cobie::ExportSummary::report(this)) }
fn ExportSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ExportSummary>();
}

fn ExportTable_kind(this: &cobie::ExportTable) -> cobie::TableKind { exactly(cobie::ExportTable::kind(this)) }
fn ExportTable_columns<'this>(this: &'this cobie::ExportTable) -> &'this [String] { exactly(cobie::ExportTable::columns(this)) }
fn ExportTable_rows<'this>(this: &'this cobie::ExportTable) -> impl std::iter::ExactSizeIterator<Item = Vec<std::borrow::Cow<'this, str>>> { cobie::ExportTable::rows(this) }
fn ExportTable_traits() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ExportTable>();
}

fn Exported_fields(it: cobie::Exported) {
    has_type::<Vec<(String, Vec<u8>)>>(it.files);
    has_type::<cobie::ExportSummary>(it.summary);
}
fn Exported_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Exported>();
}

fn ExportedTable_fields(it: cobie::ExportedTable) {
    has_type::<String>(it.name);
    has_type::<cobie::TableKind>(it.table);
    has_type::<usize>(it.rows);
    has_type::<Vec<cobie::TemplateColumn>>(it.columns);
}
fn ExportedTable_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ExportedTable>();
}

fn FacilityPlan_fields(it: cobie::FacilityPlan) {
    has_type::<String>(it.name);
    has_type::<String>(it.label);
    has_type::<String>(it.file);
    has_type::<cobie::PlanCoverage>(it.coverage);
    has_type::<cobie::PlanTotals>(it.totals);
}
fn FacilityPlan_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::FacilityPlan>();
}

fn Fact_fields(it: cobie::Fact) {
    has_type::<&'static str>(it.kind);
    has_type::<String>(it.name);
    has_type::<cobie::Figure>(it.value);
    has_type::<String>(it.unit);
    has_type::<Option<&'static str>>(it.stage);
    has_type::<Option<f64>>(it.cycle);
    has_type::<cobie::Origin>(it.origin);
}
fn Fact_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Fact>();
}

fn Figure_fields(it: cobie::Figure) {
    has_type::<f64>(it.lower);
    has_type::<f64>(it.likely);
    has_type::<f64>(it.upper);
}
fn Figure_traits() {
    fn has<T: Clone + Copy + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Figure>();
}

fn Finding_fields(it: cobie::Finding) {
    has_type::<&'static str>(it.rule);
    has_type::<cobie::Severity>(it.severity);
    has_type::<std::sync::Arc<str>>(it.file);
    has_type::<std::sync::Arc<str>>(it.sheet);
    has_type::<u32>(it.row);
    has_type::<Option<std::borrow::Cow<'static, str>>>(it.column);
    has_type::<Option<String>>(it.cell);
    has_type::<Option<String>>(it.value);
    has_type::<String>(it.message);
    has_type::<std::borrow::Cow<'static, str>>(it.remedy);
    has_type::<Option<std::sync::Arc<cobie::Asset>>>(it.asset);
    has_type::<Option<u32>>(it.root_cause);
    has_type::<Option<std::sync::Arc<str>>>(it.requirement);
    has_type::<Option<std::sync::Arc<str>>>(it.trade);
    has_type::<Option<bool>>(it.is_new);
    has_type::<Option<cobie::Hint>>(it.hint);
}
fn Finding_address(this: &cobie::Finding) -> String { exactly(cobie::Finding::address(this)) }
fn Finding_is_error(this: &cobie::Finding) -> bool { exactly(cobie::Finding::is_error(this)) }
fn Finding_reading(this: &cobie::Finding, mark: cobie::DecimalMark) -> Option<String> { exactly(cobie::Finding::reading(this, mark)) }
fn Finding_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Finding>();
}

fn Fitness_fields(it: cobie::Fitness) {
    has_type::<cobie::Purpose>(it.purpose);
    has_type::<bool>(it.fit);
    has_type::<usize>(it.components);
    has_type::<usize>(it.ready);
    has_type::<Vec<cobie::FitnessGap>>(it.gaps);
}
fn Fitness_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Fitness>();
}

fn FitnessGap_fields(it: cobie::FitnessGap) {
    has_type::<&'static str>(it.need);
    has_type::<usize>(it.components);
}
fn FitnessGap_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::FitnessGap>();
}

fn Fix_fields<'a>(it: cobie::Fix<'a>) {
    has_type::<cobie::Changes<'a>>(it.changes);
    has_type::<cobie::FixSummary>(it.summary);
}
fn Fix_traits<'a>() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Fix<'a>>();
}

fn FixOptions_fields(it: cobie::FixOptions) {
    has_type::<cobie::Phase>(it.phase);
    has_type::<bool>(it.number_components);
    has_type::<cobie::CheckOptions>(it.check);
}
fn FixOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::FixOptions>();
}

fn FixSummary_fields(it: cobie::FixSummary) {
    has_type::<Vec<cobie::Mend>>(it.changes);
    has_type::<usize>(it.findings_gone);
    has_type::<usize>(it.findings_remaining);
    has_type::<usize>(it.errors_remaining);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn FixSummary_report<'this>(this: &'this cobie::FixSummary) -> cobie::Report<'this> { exactly(cobie::FixSummary::report(this)) }
fn FixSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::FixSummary>();
}

const _: () = assert!(cobie::Format::Xlsx as isize == 0);
const _: () = assert!(cobie::Format::Xlsb as isize == 1);
const _: () = assert!(cobie::Format::Xls as isize == 2);
const _: () = assert!(cobie::Format::Ods as isize == 3);
const _: () = assert!(cobie::Format::SpreadsheetMl as isize == 4);
const _: () = assert!(cobie::Format::Csv as isize == 5);
const _: () = assert!(cobie::Format::Json as isize == 6);
const _: () = assert!(cobie::Format::Sqlite as isize == 7);
const _: () = assert!(cobie::Format::Ifc as isize == 8);
const _: () = assert!(cobie::Format::IfcZip as isize == 9);
const _: () = assert!(cobie::Format::IfcXml as isize == 10);
fn Format_is_model(this: cobie::Format) -> bool { exactly(cobie::Format::is_model(this)) }
fn Format_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Format>();
}

fn GroupRecord_fields(it: cobie::GroupRecord) {
    has_type::<cobie::Level>(it.level);
    has_type::<String>(it.name);
    has_type::<Option<String>>(it.floor);
    has_type::<Vec<u32>>(it.component_rows);
    has_type::<Vec<cobie::Fact>>(it.facts);
}
fn GroupRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::GroupRecord>();
}

fn Hint_EnterValue(it: cobie::Hint) { if let cobie::Hint::EnterValue {  } = it {  } }
fn Hint_SpellOutDate(it: cobie::Hint) { if let cobie::Hint::SpellOutDate {  } = it {  } }
fn Hint_RemoveSpace(it: cobie::Hint) { if let cobie::Hint::RemoveSpace {  } = it {  } }
fn Hint_MatchSpelling(it: cobie::Hint) { if let cobie::Hint::MatchSpelling {  } = it {  } }
fn Hint_RemoveListPiece(it: cobie::Hint) { if let cobie::Hint::RemoveListPiece {  } = it {  } }
fn Hint_NumberComponents(it: cobie::Hint) { if let cobie::Hint::NumberComponents {  } = it {  } }
fn Hint_ClearOutdatedRows(it: cobie::Hint) { if let cobie::Hint::ClearOutdatedRows {  } = it {  } }
fn Hint_UpdateAfterMerge(it: cobie::Hint) { if let cobie::Hint::UpdateAfterMerge {  } = it {  } }
fn Hint_WithdrawCatalogue(it: cobie::Hint) { if let cobie::Hint::WithdrawCatalogue {  } = it {  } }
fn Hint_CheckAfterConverting(it: cobie::Hint) { if let cobie::Hint::CheckAfterConverting {  } = it {  } }
fn Hint_ConvertFromV3(it: cobie::Hint) { if let cobie::Hint::ConvertFromV3 {  } = it {  } }
fn Hint_CorrectNames(it: cobie::Hint) { if let cobie::Hint::CorrectNames {  } = it {  } }
fn Hint_CorrectValues(it: cobie::Hint) { if let cobie::Hint::CorrectValues {  } = it {  } }
fn Hint_IncludeClass(it: cobie::Hint) { if let cobie::Hint::IncludeClass {  } = it {  } }
fn Hint_ChooseDecimalMark(it: cobie::Hint) { if let cobie::Hint::ChooseDecimalMark {  } = it {  } }
fn Hint_ConfirmDecimalMark(it: cobie::Hint) { if let cobie::Hint::ConfirmDecimalMark {  } = it {  } }
fn Hint_StartCatalogue(it: cobie::Hint) { if let cobie::Hint::StartCatalogue {  } = it {  } }
fn Hint_FillInLives(it: cobie::Hint) { if let cobie::Hint::FillInLives {  } = it {  } }
fn Hint_UseTypicalLives(it: cobie::Hint) { if let cobie::Hint::UseTypicalLives {  } = it {  } }
fn Hint_AcceptSuggestion(it: cobie::Hint) { if let cobie::Hint::AcceptSuggestion {  } = it {  } }
fn Hint_UseCatalogue(it: cobie::Hint) { if let cobie::Hint::UseCatalogue {  } = it {  } }
fn Hint_GiveInstallationDate(it: cobie::Hint) { if let cobie::Hint::GiveInstallationDate {  } = it {  } }
fn Hint_CorrectInstallationDate(it: cobie::Hint) { if let cobie::Hint::CorrectInstallationDate {  } = it {  } }
fn Hint_ChooseStartYear(it: cobie::Hint) { if let cobie::Hint::ChooseStartYear {  } = it {  } }
fn Hint_FewerSamples(it: cobie::Hint) { if let cobie::Hint::FewerSamples {  } = it {  } }
fn Hint_ShorterPeriod(it: cobie::Hint) { if let cobie::Hint::ShorterPeriod {  } = it {  } }
fn Hint_RateInRange(it: cobie::Hint) { if let cobie::Hint::RateInRange { 0: field_0 } = it { has_type::<cobie::Rate>(field_0); } }
fn Hint_SmallerRate(it: cobie::Hint) { if let cobie::Hint::SmallerRate { 0: field_0 } = it { has_type::<cobie::Rate>(field_0); } }
fn Hint_RateInPercent(it: cobie::Hint) { if let cobie::Hint::RateInPercent { 0: field_0, 1: field_1 } = it { has_type::<cobie::Rate>(field_0); has_type::<f64>(field_1); } }
fn Hint_AllInResult(it: cobie::Hint) { if let cobie::Hint::AllInResult {  } = it {  } }
fn Hint_AllInReport(it: cobie::Hint) { if let cobie::Hint::AllInReport {  } = it {  } }
fn Hint_EveryChange(it: cobie::Hint) { if let cobie::Hint::EveryChange {  } = it {  } }
fn Hint_EveryFinding(it: cobie::Hint) { if let cobie::Hint::EveryFinding {  } = it {  } }
fn Hint_UseTypicalPrices(it: cobie::Hint) { if let cobie::Hint::UseTypicalPrices {  } = it {  } }
fn Hint_NameCurrency(it: cobie::Hint) { if let cobie::Hint::NameCurrency {  } = it {  } }
fn Hint_SetPriceFactor(it: cobie::Hint) { if let cobie::Hint::SetPriceFactor { 0: field_0 } = it { has_type::<f64>(field_0); } }
fn Hint_KeepPriceFactor(it: cobie::Hint) { if let cobie::Hint::KeepPriceFactor { 0: field_0 } = it { has_type::<f64>(field_0); } }
fn Hint_ChooseGrades(it: cobie::Hint) { if let cobie::Hint::ChooseGrades {  } = it {  } }
fn Hint_UseOverride(it: cobie::Hint) { if let cobie::Hint::UseOverride {  } = it {  } }
fn Hint_GiveForEachTable(it: cobie::Hint) { if let cobie::Hint::GiveForEachTable {  } = it {  } }
fn Hint_CorrectBudget(it: cobie::Hint) { if let cobie::Hint::CorrectBudget {  } = it {  } }
fn Hint_CorrectReserve(it: cobie::Hint) { if let cobie::Hint::CorrectReserve {  } = it {  } }
fn Hint_ChooseMonth(it: cobie::Hint) { if let cobie::Hint::ChooseMonth {  } = it {  } }
fn Hint_ChooseCatchUp(it: cobie::Hint) { if let cobie::Hint::ChooseCatchUp {  } = it {  } }
fn Hint_OnCostInRange(it: cobie::Hint) { if let cobie::Hint::OnCostInRange {  } = it {  } }
fn Hint_ComparePlans(it: cobie::Hint) { if let cobie::Hint::ComparePlans {  } = it {  } }
fn Hint_WriteRaw(it: cobie::Hint) { if let cobie::Hint::WriteRaw {  } = it {  } }
const fn Hint_text(this: cobie::Hint) -> &'static str { cobie::Hint::text(this) }
fn Hint_traits() {
    fn has<T: Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Hint>();
}

fn Hinted_word<T: cobie::Hinted>(this: &mut T, wording: cobie::Wording) { exactly(cobie::Hinted::word(this, wording)) }
fn Hinted_worded<T: cobie::Hinted>(this: T, wording: cobie::Wording) -> T { exactly(cobie::Hinted::worded(this, wording)) }
struct AnyHinted;
impl cobie::Hinted for AnyHinted { fn word(self: &mut Self, wording: cobie::Wording) { loop {} } }

fn InMemory_with(this: cobie::InMemory, name: impl Into<std::path::PathBuf>, bytes: impl Into<Vec<u8>>) -> cobie::InMemory { exactly(cobie::InMemory::with(this, name, bytes)) }
fn InMemory_traits() {
    fn has<T: Default + Send + Sync + Unpin + cobie::Source + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::InMemory>();
}

fn IndicatorChange_fields(it: cobie::IndicatorChange) {
    has_type::<String>(it.indicator);
    has_type::<String>(it.unit);
    has_type::<f64>(it.change);
    has_type::<usize>(it.one_sided);
}
fn IndicatorChange_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::IndicatorChange>();
}

fn IndicatorTotal_fields(it: cobie::IndicatorTotal) {
    has_type::<String>(it.indicator);
    has_type::<String>(it.unit);
    has_type::<Option<cobie::Figure>>(it.total);
    has_type::<Vec<cobie::StageTotal>>(it.stages);
    has_type::<usize>(it.covered);
    has_type::<usize>(it.incomplete);
    has_type::<cobie::TotalDetails>(it.details);
}
fn IndicatorTotal_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::IndicatorTotal>();
}

fn InputFiles_fields(it: cobie::InputFiles) {
    has_type::<Vec<std::path::PathBuf>>(it.workbooks);
    has_type::<Vec<std::path::PathBuf>>(it.catalogues);
    has_type::<Vec<std::path::PathBuf>>(it.overrides);
    has_type::<Vec<std::path::PathBuf>>(it.surveys);
    has_type::<Vec<std::path::PathBuf>>(it.grades);
    has_type::<Vec<std::path::PathBuf>>(it.histories);
    has_type::<Vec<std::path::PathBuf>>(it.requirements);
    has_type::<Option<std::path::PathBuf>>(it.documents);
    has_type::<Option<std::path::PathBuf>>(it.budget);
    has_type::<Option<std::path::PathBuf>>(it.since);
    has_type::<Vec<std::path::PathBuf>>(it.scenarios);
    has_type::<Option<std::path::PathBuf>>(it.template);
}
fn InputFiles_to_toml(this: &cobie::InputFiles) -> cobie::Result<String> { exactly(cobie::InputFiles::to_toml(this)) }
fn InputFiles_paths(this: &cobie::InputFiles) -> Vec<std::path::PathBuf> { exactly(cobie::InputFiles::paths(this)) }
fn InputFiles_paths_mut<'this>(this: &'this mut cobie::InputFiles) -> impl Iterator<Item = &'this mut std::path::PathBuf> { cobie::InputFiles::paths_mut(this) }
fn InputFiles_traits() {
    fn has<T: Clone + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::InputFiles>();
}

const _: () = assert!(cobie::InputRole::Workbook as isize == 0);
const _: () = assert!(cobie::InputRole::Catalogue as isize == 1);
const _: () = assert!(cobie::InputRole::Overrides as isize == 2);
const _: () = assert!(cobie::InputRole::Survey as isize == 3);
const _: () = assert!(cobie::InputRole::Grades as isize == 4);
const _: () = assert!(cobie::InputRole::History as isize == 5);
const _: () = assert!(cobie::InputRole::Requirements as isize == 6);
const _: () = assert!(cobie::InputRole::Budget as isize == 7);
const _: () = assert!(cobie::InputRole::Scenarios as isize == 8);
fn InputRole_of(name: &str, bytes: &[u8]) -> cobie::Result<Vec<cobie::InputRole>> { exactly(cobie::InputRole::of(name, bytes)) }
fn InputRole_of_tried(name: &str, bytes: &[u8], as_workbook: std::result::Result<&cobie::Workbook, &cobie::Error>) -> cobie::Result<Vec<cobie::InputRole>> { exactly(cobie::InputRole::of_tried(name, bytes, as_workbook)) }
fn InputRole_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::InputRole>();
}

fn Inventory_fields(it: cobie::Inventory) {
    has_type::<Option<String>>(it.project);
    has_type::<Option<String>>(it.site);
    has_type::<usize>(it.floors);
    has_type::<usize>(it.spaces);
    has_type::<usize>(it.systems);
    has_type::<usize>(it.documents);
    has_type::<usize>(it.components);
    has_type::<Vec<cobie::TypeMembers>>(it.types);
}
fn Inventory_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Inventory>();
}

fn JobHours_fields(it: cobie::JobHours) {
    has_type::<usize>(it.facility);
    has_type::<String>(it.name);
    has_type::<String>(it.type_name);
    has_type::<usize>(it.components);
    has_type::<Option<f64>>(it.hours_each);
    has_type::<Option<f64>>(it.times_a_year);
    has_type::<Option<f64>>(it.hours_a_year);
}
fn JobHours_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::JobHours>();
}

fn JobRecord_fields(it: cobie::JobRecord) {
    has_type::<String>(it.name);
    has_type::<Vec<String>>(it.type_names);
    has_type::<Option<f64>>(it.hours);
    has_type::<Option<f64>>(it.interval);
    has_type::<cobie::Origin>(it.origin);
}
fn JobRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::JobRecord>();
}

fn KindRecord_fields(it: cobie::KindRecord) {
    has_type::<&'static str>(it.id);
    has_type::<&'static str>(it.name);
    has_type::<String>(it.reason);
}
fn KindRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::KindRecord>();
}

fn KnownValue_fields(it: cobie::KnownValue) {
    has_type::<f64>(it.likely);
    has_type::<String>(it.text);
    has_type::<String>(it.unit);
    has_type::<String>(it.source);
    has_type::<&'static str>(it.from);
    has_type::<bool>(it.from_catalogue);
    has_type::<bool>(it.indicative);
}
fn KnownValue_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::KnownValue>();
}

fn LearnOptions_fields(it: cobie::LearnOptions) {
    has_type::<Option<String>>(it.as_of);
    has_type::<Option<String>>(it.history_from);
}
fn LearnOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LearnOptions>();
}

fn LearntLife_fields(it: cobie::LearntLife) {
    has_type::<String>(it.name);
    has_type::<bool>(it.is_kind);
    has_type::<f64>(it.life);
    has_type::<f64>(it.lower);
    has_type::<f64>(it.upper);
    has_type::<f64>(it.shape);
    has_type::<usize>(it.finished);
    has_type::<usize>(it.unfinished);
}
fn LearntLife_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LearntLife>();
}

fn LearntLives_fields(it: cobie::LearntLives) {
    has_type::<String>(it.as_of);
    has_type::<Vec<cobie::LearntLife>>(it.lives);
    has_type::<Vec<String>>(it.too_few);
    has_type::<usize>(it.left_out);
    has_type::<Vec<cobie::TableUse>>(it.owner_tables);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn LearntLives_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LearntLives>();
}

fn LeftOut_fields(it: cobie::LeftOut) {
    has_type::<String>(it.scope);
    has_type::<usize>(it.types);
    has_type::<usize>(it.components);
    has_type::<usize>(it.findings);
    has_type::<Vec<String>>(it.type_names);
}
fn LeftOut_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LeftOut>();
}

const _: () = assert!(cobie::Level::Component as isize == 0);
const _: () = assert!(cobie::Level::Type as isize == 1);
const _: () = assert!(cobie::Level::System as isize == 2);
const _: () = assert!(cobie::Level::Space as isize == 3);
const _: () = assert!(cobie::Level::Zone as isize == 4);
const _: () = assert!(cobie::Level::Floor as isize == 5);
const _: () = assert!(cobie::Level::Facility as isize == 6);
fn Level_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Level>();
}

fn LifeChange_fields(it: cobie::LifeChange) {
    has_type::<Option<String>>(it.type_name);
    has_type::<Option<cobie::Figure>>(it.old);
    has_type::<Option<cobie::Figure>>(it.new);
    has_type::<bool>(it.old_indicative);
    has_type::<bool>(it.new_indicative);
    has_type::<Vec<String>>(it.components);
}
fn LifeChange_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LifeChange>();
}

fn LifeComparison_fields(it: cobie::LifeComparison) {
    has_type::<usize>(it.facility);
    has_type::<&'static str>(it.sheet);
    has_type::<String>(it.name);
    has_type::<&'static str>(it.kind);
    has_type::<f64>(it.life);
    has_type::<usize>(it.components);
    has_type::<Option<f64>>(it.shortest);
    has_type::<Option<f64>>(it.longest);
    has_type::<usize>(it.shorter);
}
fn LifeComparison_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::LifeComparison>();
}

fn ListedType_fields(it: cobie::ListedType) {
    has_type::<String>(it.name);
    has_type::<String>(it.category);
    has_type::<String>(it.description);
    has_type::<usize>(it.components);
    has_type::<Option<cobie::KnownValue>>(it.life);
    has_type::<Option<String>>(it.life_doubt);
    has_type::<Option<cobie::KnownValue>>(it.cost);
    has_type::<Option<String>>(it.cost_doubt);
    has_type::<Option<cobie::KindRecord>>(it.kind);
    has_type::<Option<cobie::Suggestion>>(it.suggestion);
    has_type::<Vec<cobie::Suggestion>>(it.candidates);
    has_type::<Option<cobie::KnownValue>>(it.typical_price);
    has_type::<Option<cobie::KnownValue>>(it.typical_carbon);
    has_type::<f64>(it.money);
}
fn ListedType_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ListedType>();
}

const _: u64 = cobie::MAX_FILE_BYTES;

fn Mend_fields(it: cobie::Mend) {
    has_type::<cobie::MendKind>(it.kind);
    has_type::<std::sync::Arc<str>>(it.sheet);
    has_type::<u32>(it.row);
    has_type::<&'static str>(it.column);
    has_type::<String>(it.cell);
    has_type::<String>(it.before);
    has_type::<String>(it.after);
    has_type::<bool>(it.had_finding);
}
fn Mend_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Mend>();
}

const _: () = assert!(cobie::MendKind::Spaces as isize == 0);
const _: () = assert!(cobie::MendKind::Reference as isize == 1);
const _: () = assert!(cobie::MendKind::EmptyCell as isize == 2);
const _: () = assert!(cobie::MendKind::Date as isize == 3);
const _: () = assert!(cobie::MendKind::PickList as isize == 4);
const _: () = assert!(cobie::MendKind::ListPiece as isize == 5);
const _: () = assert!(cobie::MendKind::Numbering as isize == 6);
fn MendKind_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::MendKind>();
}

fn Merge_fields<'a>(it: cobie::Merge<'a>) {
    has_type::<cobie::Changes<'a>>(it.changes);
    has_type::<cobie::MergeSummary>(it.summary);
}
fn Merge_traits<'a>() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Merge<'a>>();
}

fn MergeOptions_fields(it: cobie::MergeOptions) {
    has_type::<cobie::Prefer>(it.prefer);
}
fn MergeOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::MergeOptions>();
}

fn MergeSummary_fields(it: cobie::MergeSummary) {
    has_type::<Vec<cobie::MergedSheet>>(it.sheets);
    has_type::<Vec<cobie::Conflict>>(it.conflicts);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn MergeSummary_report<'this>(this: &'this cobie::MergeSummary) -> cobie::Report<'this> { exactly(cobie::MergeSummary::report(this)) }
fn MergeSummary_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::MergeSummary>();
}

fn MergedSheet_fields(it: cobie::MergedSheet) {
    has_type::<String>(it.sheet);
    has_type::<usize>(it.added);
    has_type::<usize>(it.joined);
    has_type::<usize>(it.filled);
    has_type::<usize>(it.conflicts);
}
fn MergedSheet_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::MergedSheet>();
}

fn Money_traits() {
    fn has<T: Clone + From<&'static str> + From<f64> + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Money>();
}

fn OldAndNew_fields(it: cobie::OldAndNew) {
    has_type::<f64>(it.old);
    has_type::<f64>(it.new);
}
fn OldAndNew_traits() {
    fn has<T: Clone + Copy + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::OldAndNew>();
}

fn Options_fields(it: cobie::Options) {
    has_type::<cobie::InputFiles>(it.files);
    has_type::<cobie::Settings>(it.settings);
    has_type::<cobie::ReadOptions>(it.ifc);
    has_type::<cobie::CheckOptions>(it.check);
    has_type::<cobie::FixOptions>(it.fix);
    has_type::<cobie::UpdateOptions>(it.update);
    has_type::<cobie::PlanOptions>(it.plan);
    has_type::<cobie::MergeOptions>(it.merge);
    has_type::<cobie::CatalogueOptions>(it.catalogue);
    has_type::<cobie::SurveyOptions>(it.survey);
    has_type::<cobie::LearnOptions>(it.history);
    has_type::<cobie::ExportOptions>(it.export);
}
fn Options_from_toml(path: impl std::convert::AsRef<std::path::Path>, bytes: &[u8]) -> cobie::Result<cobie::Options> { exactly(cobie::Options::from_toml(path, bytes)) }
fn Options_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Options>();
}

fn Origin_Workbook(it: cobie::Origin) { if let cobie::Origin::Workbook { cell: field_cell, bounds: field_bounds, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<Vec<cobie::Address>>(field_bounds); } }
fn Origin_Catalogue(it: cobie::Origin) { if let cobie::Origin::Catalogue { cell: field_cell, source: field_source, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<std::sync::Arc<str>>(field_source); } }
fn Origin_Typical(it: cobie::Origin) { if let cobie::Origin::Typical { cell: field_cell, source: field_source, working: field_working, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<std::sync::Arc<str>>(field_source); has_type::<std::sync::Arc<[String]>>(field_working); } }
fn Origin_Override(it: cobie::Origin) { if let cobie::Origin::Override { cell: field_cell, source: field_source, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<std::sync::Arc<str>>(field_source); } }
fn Origin_Survey(it: cobie::Origin) { if let cobie::Origin::Survey { cell: field_cell, source: field_source, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<std::sync::Arc<str>>(field_source); } }
fn Origin_History(it: cobie::Origin) { if let cobie::Origin::History { cell: field_cell, source: field_source, .. } = it { has_type::<cobie::Address>(field_cell); has_type::<std::sync::Arc<str>>(field_source); } }
fn Origin_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Origin>();
}

fn Output_fields(it: cobie::Output) {
    has_type::<Vec<u8>>(it.bytes);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Output_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Output>();
}

const _: () = assert!(cobie::OwnerTable::Overrides as isize == 0);
const _: () = assert!(cobie::OwnerTable::Survey as isize == 1);
const _: () = assert!(cobie::OwnerTable::History as isize == 2);
fn OwnerTable_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::OwnerTable>();
}

const _: [&str; 5] = cobie::OwnerTables::SCALES;
fn OwnerTables_add(this: &mut cobie::OwnerTables, table: cobie::OwnerTable, name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<()> { exactly(cobie::OwnerTables::add(this, table, name, bytes)) }
fn OwnerTables_add_scale(this: &mut cobie::OwnerTables, name: &str) -> cobie::Result<()> { exactly(cobie::OwnerTables::add_scale(this, name)) }
fn OwnerTables_read_scale(this: &mut cobie::OwnerTables, name: &str, bytes: impl Into<Vec<u8>>, decimal: Option<cobie::DecimalMark>) -> cobie::Result<()> { exactly(cobie::OwnerTables::read_scale(this, name, bytes, decimal)) }
fn OwnerTables_is_empty(this: &cobie::OwnerTables) -> bool { exactly(cobie::OwnerTables::is_empty(this)) }
fn OwnerTables_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::OwnerTables>();
}

fn Percentiles_fields(it: cobie::Percentiles) {
    has_type::<f64>(it.p10);
    has_type::<f64>(it.p50);
    has_type::<f64>(it.p90);
    has_type::<f64>(it.mean);
}
fn Percentiles_traits() {
    fn has<T: Clone + Copy + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Percentiles>();
}

const _: () = assert!(cobie::Phase::Design as isize == 0);
const _: () = assert!(cobie::Phase::Construction as isize == 1);
fn Phase_traits() {
    fn has<T: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Phase>();
}

fn Plan_fields(it: cobie::Plan) {
    has_type::<String>(it.name);
    has_type::<Option<String>>(it.currency);
    has_type::<cobie::PlanAssumptions>(it.assumptions);
    has_type::<cobie::PlanCoverage>(it.coverage);
    has_type::<cobie::PlanTotals>(it.totals);
    has_type::<Vec<cobie::PlanYear>>(it.years);
    has_type::<Vec<cobie::FacilityPlan>>(it.facilities);
    has_type::<Vec<cobie::PlanGroup>>(it.groups);
    has_type::<Vec<cobie::PlanGroup>>(it.largest);
    has_type::<Vec<cobie::DueRenewal>>(it.due);
    has_type::<Vec<cobie::Decision>>(it.decisions);
    has_type::<Vec<cobie::Decision>>(it.unfunded);
    has_type::<Vec<cobie::BudgetLevel>>(it.budget_levels);
    has_type::<Vec<cobie::ScenarioPlan>>(it.scenarios);
    has_type::<Vec<cobie::SpreadDriver>>(it.drivers);
    has_type::<Vec<cobie::Quotation>>(it.quotations);
    has_type::<Option<cobie::PriceLevel>>(it.price_level);
    has_type::<Vec<cobie::LifeComparison>>(it.lives);
    has_type::<Vec<cobie::EndingWarranty>>(it.warranties);
    has_type::<f64>(it.labour_hours);
    has_type::<Vec<cobie::JobHours>>(it.jobs);
    has_type::<Vec<cobie::PlanSource>>(it.sources);
    has_type::<Vec<cobie::TableUse>>(it.owner_tables);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn Plan_report<'this>(this: &'this cobie::Plan) -> cobie::Report<'this> { exactly(cobie::Plan::report(this)) }
fn Plan_to_html(this: &cobie::Plan) -> String { exactly(cobie::Plan::to_html(this)) }
fn Plan_to_html_body(this: &cobie::Plan) -> String { exactly(cobie::Plan::to_html_body(this)) }
fn Plan_to_xlsx(this: &cobie::Plan) -> cobie::Result<Vec<u8>> { exactly(cobie::Plan::to_xlsx(this)) }
fn Plan_to_csv(this: &cobie::Plan) -> cobie::Result<Vec<u8>> { exactly(cobie::Plan::to_csv(this)) }
fn Plan_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Plan>();
}

fn PlanAmount_fields(it: cobie::PlanAmount) {
    has_type::<f64>(it.total);
    has_type::<f64>(it.renewal);
    has_type::<f64>(it.parts);
    has_type::<f64>(it.maintenance);
    has_type::<f64>(it.r#use);
    has_type::<Option<cobie::Percentiles>>(it.total_range);
}
fn PlanAmount_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanAmount>();
}

fn PlanAssumptions_fields(it: cobie::PlanAssumptions) {
    has_type::<i32>(it.start);
    has_type::<u32>(it.period);
    has_type::<f64>(it.discount);
    has_type::<f64>(it.escalation);
    has_type::<Option<String>>(it.installed);
    has_type::<Option<cobie::Breakdown>>(it.by);
    has_type::<u32>(it.samples);
    has_type::<u32>(it.samples_by_year);
    has_type::<u64>(it.seed);
    has_type::<f64>(it.price_factor);
    has_type::<u32>(it.year_start);
    has_type::<f64>(it.on_cost);
    has_type::<Option<f64>>(it.budget);
    has_type::<Option<String>>(it.budget_file);
    has_type::<f64>(it.reserve);
    has_type::<f64>(it.interest);
    has_type::<bool>(it.lapse);
    has_type::<u32>(it.catch_up);
}
fn PlanAssumptions_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanAssumptions>();
}

fn PlanChange_fields(it: cobie::PlanChange) {
    has_type::<Option<String>>(it.currency);
    has_type::<cobie::PlanAssumptions>(it.assumptions);
    has_type::<cobie::OldAndNew>(it.cost);
    has_type::<cobie::OldAndNew>(it.present_value);
    has_type::<cobie::OldAndNew>(it.backlog);
    has_type::<Vec<cobie::TypeChange>>(it.by_type);
}
fn PlanChange_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanChange>();
}

fn PlanCoverage_fields(it: cobie::PlanCoverage) {
    has_type::<usize>(it.components);
    has_type::<usize>(it.with_life);
    has_type::<usize>(it.priced);
    has_type::<usize>(it.indicative);
    has_type::<usize>(it.surveyed);
    has_type::<usize>(it.uncertain);
    has_type::<usize>(it.dated_by_installation);
    has_type::<usize>(it.dated_by_warranty);
    has_type::<usize>(it.dated_by_option);
    has_type::<usize>(it.dated_by_start);
    has_type::<usize>(it.unreadable_dates);
    has_type::<usize>(it.typical_price);
    has_type::<usize>(it.spend_based);
    has_type::<usize>(it.dated_by_owner);
    has_type::<usize>(it.added);
    has_type::<usize>(it.excluded);
    has_type::<cobie::CountedApart>(it.apart);
}
fn PlanCoverage_is_mostly_unpriced(this: &cobie::PlanCoverage) -> bool { exactly(cobie::PlanCoverage::is_mostly_unpriced(this)) }
fn PlanCoverage_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanCoverage>();
}

fn PlanExcerpt_Budget(it: cobie::PlanExcerpt) { if let cobie::PlanExcerpt::Budget {  } = it {  } }
fn PlanExcerpt_Year(it: cobie::PlanExcerpt) { if let cobie::PlanExcerpt::Year { 0: field_0 } = it { has_type::<i32>(field_0); } }
fn PlanExcerpt_Scenarios(it: cobie::PlanExcerpt) { if let cobie::PlanExcerpt::Scenarios {  } = it {  } }
fn PlanExcerpt_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanExcerpt>();
}

fn PlanGroup_fields(it: cobie::PlanGroup) {
    has_type::<Option<usize>>(it.facility);
    has_type::<String>(it.name);
    has_type::<usize>(it.components);
    has_type::<Option<i32>>(it.next_due);
    has_type::<u64>(it.renewals);
    has_type::<u64>(it.unpriced);
    has_type::<f64>(it.cost);
    has_type::<f64>(it.present_value);
    has_type::<Option<f64>>(it.carbon);
    has_type::<Vec<f64>>(it.costs);
}
fn PlanGroup_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanGroup>();
}

fn PlanIndicator_fields(it: cobie::PlanIndicator) {
    has_type::<String>(it.indicator);
    has_type::<String>(it.unit);
    has_type::<cobie::PlanAmount>(it.amount);
    has_type::<f64>(it.backlog);
    has_type::<f64>(it.first_installation);
    has_type::<f64>(it.final_disposal);
    has_type::<f64>(it.beyond);
    has_type::<usize>(it.covered);
    has_type::<usize>(it.incomplete);
    has_type::<cobie::TotalDetails>(it.details);
}
fn PlanIndicator_traits() {
    fn has<T: Clone + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanIndicator>();
}

fn PlanOptions_fields(it: cobie::PlanOptions) {
    has_type::<cobie::Settings>(it.settings);
    has_type::<i32>(it.start);
    has_type::<f64>(it.discount);
    has_type::<f64>(it.escalation);
    has_type::<Option<String>>(it.installed);
    has_type::<Option<cobie::Breakdown>>(it.by);
    has_type::<u32>(it.samples);
    has_type::<u64>(it.seed);
    has_type::<bool>(it.keep_events);
    has_type::<bool>(it.samples_are_chosen);
    has_type::<u32>(it.year_start);
    has_type::<f64>(it.on_cost);
    has_type::<Option<cobie::Budget>>(it.budget);
    has_type::<Option<cobie::Money>>(it.reserve);
    has_type::<f64>(it.interest);
    has_type::<bool>(it.lapse);
    has_type::<u32>(it.catch_up);
}
const _: i32 = cobie::PlanOptions::THIS_YEAR;
fn PlanOptions_new(start: i32) -> cobie::PlanOptions { exactly(cobie::PlanOptions::new(start)) }
fn PlanOptions_traits() {
    fn has<T: Clone + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanOptions>();
}

fn PlanSource_fields(it: cobie::PlanSource) {
    has_type::<Option<String>>(it.source);
    has_type::<usize>(it.components);
}
fn PlanSource_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanSource>();
}

fn PlanTotals_fields(it: cobie::PlanTotals) {
    has_type::<u64>(it.renewals);
    has_type::<Option<cobie::Percentiles>>(it.renewals_range);
    has_type::<u64>(it.unpriced);
    has_type::<f64>(it.cost);
    has_type::<Option<cobie::Percentiles>>(it.cost_range);
    has_type::<f64>(it.present_value);
    has_type::<Option<cobie::Percentiles>>(it.present_value_range);
    has_type::<f64>(it.residual_value);
    has_type::<Option<cobie::Percentiles>>(it.residual_value_range);
    has_type::<f64>(it.annual_equivalent);
    has_type::<Option<cobie::Percentiles>>(it.annual_equivalent_range);
    has_type::<f64>(it.reserve_contribution);
    has_type::<Option<cobie::Percentiles>>(it.reserve_contribution_range);
    has_type::<f64>(it.reserve_contribution_without_backlog);
    has_type::<Option<f64>>(it.floor_area);
    has_type::<cobie::Backlog>(it.backlog);
    has_type::<cobie::ReplacementValue>(it.replacement_value);
    has_type::<Option<f64>>(it.condition_index);
    has_type::<Option<f64>>(it.needed_budget);
    has_type::<Option<f64>>(it.budget_suffices);
    has_type::<Option<cobie::Waiting>>(it.waiting);
    has_type::<Vec<cobie::PlanIndicator>>(it.indicators);
}
fn PlanTotals_traits() {
    fn has<T: Clone + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanTotals>();
}

fn PlanYear_fields(it: cobie::PlanYear) {
    has_type::<i32>(it.year);
    has_type::<u64>(it.renewals);
    has_type::<Option<cobie::Percentiles>>(it.renewals_range);
    has_type::<u64>(it.unpriced);
    has_type::<f64>(it.cost);
    has_type::<Option<cobie::Percentiles>>(it.cost_range);
    has_type::<f64>(it.escalated_cost);
    has_type::<f64>(it.present_value);
    has_type::<f64>(it.reserve_balance);
    has_type::<Option<f64>>(it.budget);
    has_type::<Option<f64>>(it.interest);
    has_type::<f64>(it.spent);
    has_type::<Option<f64>>(it.lapsed);
    has_type::<Option<f64>>(it.balance);
    has_type::<u64>(it.waiting);
    has_type::<f64>(it.waiting_cost);
    has_type::<Option<f64>>(it.condition_index);
    has_type::<Vec<cobie::PlanAmount>>(it.indicators);
}
fn PlanYear_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PlanYear>();
}

fn Portfolio_sum(plans: impl IntoIterator<Item = cobie::Plan>) -> cobie::Result<cobie::Portfolio> { exactly(cobie::Portfolio::sum(plans)) }
fn Portfolio_of(buildings: &[cobie::Building], options: &cobie::PlanOptions, progress: impl FnMut(f64)) -> cobie::Result<cobie::Portfolio> { exactly(cobie::Portfolio::of(buildings, options, progress)) }
fn Portfolio_plans<'this>(this: &'this cobie::Portfolio) -> &'this [cobie::Plan] { exactly(cobie::Portfolio::plans(this)) }
fn Portfolio_findings<'this>(this: &'this cobie::Portfolio) -> impl Iterator<Item = &'this cobie::Finding> { cobie::Portfolio::findings(this) }
fn Portfolio_excerpt<'this>(this: &'this cobie::Portfolio, which: cobie::PlanExcerpt) -> cobie::Report<'this> { exactly(cobie::Portfolio::excerpt(this, which)) }
fn Portfolio_report<'this>(this: &'this cobie::Portfolio) -> cobie::Report<'this> { exactly(cobie::Portfolio::report(this)) }
fn Portfolio_to_html(this: &cobie::Portfolio) -> String { exactly(cobie::Portfolio::to_html(this)) }
fn Portfolio_to_xlsx(this: &cobie::Portfolio) -> cobie::Result<Vec<u8>> { exactly(cobie::Portfolio::to_xlsx(this)) }
fn Portfolio_to_csv(this: &cobie::Portfolio) -> cobie::Result<Vec<u8>> { exactly(cobie::Portfolio::to_csv(this)) }
fn Portfolio_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Portfolio>();
}

const _: () = assert!(cobie::Prefer::First as isize == 0);
const _: () = assert!(cobie::Prefer::Last as isize == 1);
fn Prefer_traits() {
    fn has<T: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Prefer>();
}

fn PriceLevel_fields(it: cobie::PriceLevel) {
    has_type::<f64>(it.factor);
    has_type::<usize>(it.kinds);
}
fn PriceLevel_traits() {
    fn has<T: Clone + Copy + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::PriceLevel>();
}

fn Project_draft_catalogue<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime) -> std::result::Result<cobie::CatalogueDraft, S::Error> { exactly(cobie::Project::draft_catalogue(this, now)) }
fn Project_plan_options<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime) -> std::result::Result<cobie::PlanOptions, S::Error> { exactly(cobie::Project::plan_options(this, now)) }
fn Project_plan<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime, progress: impl Fn(f64) + Sync) -> std::result::Result<cobie::Portfolio, S::Error> { exactly(cobie::Project::plan(this, now, progress)) }
fn Project_buildings<S: cobie::Source>(this: &cobie::Project<S>, options: &cobie::PlanOptions) -> std::result::Result<Vec<cobie::Building>, S::Error> { exactly(cobie::Project::buildings(this, options)) }
fn Project_diff_with_plan<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime) -> std::result::Result<cobie::Diff, S::Error> { exactly(cobie::Project::diff_with_plan(this, now)) }
fn Project_database<S: cobie::Source>(this: &cobie::Project<S>, index: usize, now: std::time::SystemTime) -> std::result::Result<cobie::Output, S::Error> { exactly(cobie::Project::database(this, index, now)) }
fn Project_survey_sheet<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime) -> std::result::Result<cobie::SurveySheet, S::Error> { exactly(cobie::Project::survey_sheet(this, now)) }
fn Project_learn_lives<S: cobie::Source>(this: &cobie::Project<S>, now: std::time::SystemTime) -> std::result::Result<cobie::LearntLives, S::Error> { exactly(cobie::Project::learn_lives(this, now)) }
fn Project_new<S: cobie::Source>(options: cobie::Options, source: S) -> cobie::Project<S> { exactly(cobie::Project::new(options, source)) }
fn Project_options<'this, S: cobie::Source>(this: &'this cobie::Project<S>) -> &'this cobie::Options { exactly(cobie::Project::options(this)) }
fn Project_workbook<'this, S: cobie::Source>(this: &'this cobie::Project<S>, index: usize) -> std::result::Result<&'this cobie::Workbook, S::Error> { exactly(cobie::Project::workbook(this, index)) }
fn Project_close<S: cobie::Source>(this: &mut cobie::Project<S>, index: usize) { exactly(cobie::Project::close(this, index)) }
fn Project_settings<'this, S: cobie::Source>(this: &'this cobie::Project<S>) -> std::result::Result<&'this cobie::Settings, S::Error> { exactly(cobie::Project::settings(this)) }
fn Project_check<S: cobie::Source>(this: &cobie::Project<S>, progress: impl Fn(f64)) -> std::result::Result<Vec<cobie::Check>, S::Error> { exactly(cobie::Project::check(this, progress)) }
fn Project_fix<'this, S: cobie::Source>(this: &'this cobie::Project<S>, index: usize) -> std::result::Result<cobie::Fix<'this>, S::Error> { exactly(cobie::Project::fix(this, index)) }
fn Project_update<'this, S: cobie::Source>(this: &'this cobie::Project<S>, index: usize, now: std::time::SystemTime) -> std::result::Result<cobie::Update<'this>, S::Error> { exactly(cobie::Project::update(this, index, now)) }
fn Project_explain<S: cobie::Source>(this: &cobie::Project<S>, index: usize, name: &str) -> std::result::Result<cobie::Explanation, S::Error> { exactly(cobie::Project::explain(this, index, name)) }
fn Project_list_types<S: cobie::Source>(this: &cobie::Project<S>) -> std::result::Result<cobie::TypeList, S::Error> { exactly(cobie::Project::list_types(this)) }
fn Project_diff<S: cobie::Source>(this: &cobie::Project<S>) -> std::result::Result<cobie::Diff, S::Error> { exactly(cobie::Project::diff(this)) }
fn Project_merge<'this, S: cobie::Source>(this: &'this cobie::Project<S>) -> std::result::Result<cobie::Merge<'this>, S::Error> { exactly(cobie::Project::merge(this)) }
fn Project_convert<S: cobie::Source>(this: &cobie::Project<S>, index: usize, format: cobie::Format) -> std::result::Result<cobie::Output, S::Error> { exactly(cobie::Project::convert(this, index, format)) }
fn Project_convert_to_csv_files<S: cobie::Source>(this: &cobie::Project<S>, index: usize) -> std::result::Result<cobie::CsvFiles, S::Error> { exactly(cobie::Project::convert_to_csv_files(this, index)) }
fn Project_export<S: cobie::Source>(this: &cobie::Project<S>, index: usize, now: std::time::SystemTime) -> std::result::Result<cobie::Export, S::Error> { exactly(cobie::Project::export(this, index, now)) }
fn Project_scope<S: cobie::Source>(this: &cobie::Project<S>) -> std::result::Result<cobie::Scope, S::Error> { exactly(cobie::Project::scope(this)) }
fn Project_traits() {
    fn has<T: Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Project<cobie::InMemory>>();
}

fn ProjectArchive_new(settings_toml: impl Into<String>) -> cobie::ProjectArchive { exactly(cobie::ProjectArchive::new(settings_toml)) }
fn ProjectArchive_with(this: cobie::ProjectArchive, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> cobie::ProjectArchive { exactly(cobie::ProjectArchive::with(this, name, bytes)) }
fn ProjectArchive_is_one(bytes: &[u8]) -> bool { exactly(cobie::ProjectArchive::is_one(bytes)) }
fn ProjectArchive_read(name: &str, bytes: Vec<u8>) -> cobie::Result<cobie::ProjectArchive> { exactly(cobie::ProjectArchive::read(name, bytes)) }
fn ProjectArchive_to_bytes(this: &cobie::ProjectArchive) -> cobie::Result<Vec<u8>> { exactly(cobie::ProjectArchive::to_bytes(this)) }
fn ProjectArchive_toml<'this>(this: &'this cobie::ProjectArchive) -> &'this str { exactly(cobie::ProjectArchive::toml(this)) }
fn ProjectArchive_files<'this>(this: &'this cobie::ProjectArchive) -> impl Iterator<Item = (&'this str, &'this [u8])> { cobie::ProjectArchive::files(this) }
fn ProjectArchive_options(this: &cobie::ProjectArchive) -> cobie::Result<cobie::Options> { exactly(cobie::ProjectArchive::options(this)) }
fn ProjectArchive_traits() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ProjectArchive>();
}

const _: () = assert!(cobie::Purpose::AssetRegister as isize == 0);
const _: () = assert!(cobie::Purpose::MaintenanceSchedule as isize == 1);
const _: () = assert!(cobie::Purpose::WarrantyClaims as isize == 2);
const _: () = assert!(cobie::Purpose::RenewalPlan as isize == 3);
fn Purpose_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Purpose>();
}

fn Quotation_fields(it: cobie::Quotation) {
    has_type::<usize>(it.facility);
    has_type::<String>(it.name);
    has_type::<Option<&'static str>>(it.kind);
    has_type::<usize>(it.components);
    has_type::<f64>(it.price);
    has_type::<&'static str>(it.per);
    has_type::<f64>(it.cost);
    has_type::<f64>(it.lower);
    has_type::<f64>(it.upper);
}
fn Quotation_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Quotation>();
}

const _: () = assert!(cobie::Rate::Discount as isize == 0);
const _: () = assert!(cobie::Rate::Escalation as isize == 1);
const _: () = assert!(cobie::Rate::Interest as isize == 2);
fn Rate_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Rate>();
}

fn ReadOptions_fields(it: cobie::ReadOptions) {
    has_type::<Vec<String>>(it.include);
    has_type::<Vec<String>>(it.exclude);
}
fn ReadOptions_traits() {
    fn has<T: Clone + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ReadOptions>();
}

const _: () = assert!(cobie::Region::Us as isize == 0);
const _: () = assert!(cobie::Region::Uk as isize == 1);
fn Region_traits() {
    fn has<T: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Region>();
}

fn ReplacementValue_fields(it: cobie::ReplacementValue) {
    has_type::<f64>(it.cost);
    has_type::<Option<f64>>(it.per_m2);
    has_type::<usize>(it.components);
    has_type::<f64>(it.typical_share);
}
fn ReplacementValue_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ReplacementValue>();
}

const _: &'static str = cobie::Report::STYLE;
const _: &'static str = cobie::Report::SCRIPT;
fn Report_prepared_on<'a>(this: cobie::Report<'a>, time: std::time::SystemTime) -> cobie::Report<'a> { exactly(cobie::Report::prepared_on(this, time)) }
fn Report_text<'a>(this: &cobie::Report<'a>) -> String { exactly(cobie::Report::text(this)) }
fn Report_html<'a>(this: &cobie::Report<'a>) -> String { exactly(cobie::Report::html(this)) }
fn Report_html_fragment<'a>(this: &cobie::Report<'a>) -> String { exactly(cobie::Report::html_fragment(this)) }
fn Report_xlsx<'a>(this: &cobie::Report<'a>) -> cobie::Result<Vec<u8>> { exactly(cobie::Report::xlsx(this)) }
fn Report_traits<'a>() {
    fn has<T: Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug>() {}
    has::<cobie::Report<'a>>();
}

fn Requirements_read(name: &str, bytes: impl Into<Vec<u8>>, decimal: Option<cobie::DecimalMark>) -> cobie::Result<cobie::Requirements> { exactly(cobie::Requirements::read(name, bytes, decimal)) }
fn Requirements_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Requirements>();
}

fn Result_alias<T>(it: cobie::Result<T>) -> std::result::Result<T, cobie::Error> { exactly(it) }

fn RootCause_fields(it: cobie::RootCause) {
    has_type::<String>(it.id);
    has_type::<String>(it.title);
    has_type::<usize>(it.count);
    has_type::<cobie::Severity>(it.severity);
    has_type::<usize>(it.errors);
    has_type::<usize>(it.warnings);
    has_type::<usize>(it.assets);
    has_type::<String>(it.remedy);
    has_type::<Vec<&'static str>>(it.rules);
    has_type::<Vec<String>>(it.columns);
    has_type::<Vec<cobie::Finding>>(it.examples);
}
fn RootCause_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::RootCause>();
}

fn RowChange_fields(it: cobie::RowChange) {
    has_type::<cobie::ChangeKind>(it.change);
    has_type::<String>(it.name);
    has_type::<Option<u32>>(it.old_row);
    has_type::<Option<u32>>(it.new_row);
    has_type::<Vec<cobie::CellChange>>(it.cells);
}
fn RowChange_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::RowChange>();
}

fn RuleDescription_fields(it: cobie::RuleDescription) {
    has_type::<&'static str>(it.name);
    has_type::<&'static str>(it.group);
    has_type::<cobie::Severity>(it.severity);
    has_type::<&'static str>(it.title);
    has_type::<&'static str>(it.why);
    has_type::<&'static str>(it.remedy);
    has_type::<Option<&'static str>>(it.nbims);
    has_type::<Vec<String>>(it.applies_to);
}
fn RuleDescription_all() -> Vec<cobie::RuleDescription> { exactly(cobie::RuleDescription::all()) }
fn RuleDescription_named(name: &str) -> cobie::Result<cobie::RuleDescription> { exactly(cobie::RuleDescription::named(name)) }
fn RuleDescription_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::RuleDescription>();
}

const _: () = assert!(cobie::RuleSet::All as isize == 0);
const _: () = assert!(cobie::RuleSet::Nbims as isize == 1);
fn RuleSet_traits() {
    fn has<T: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::RuleSet>();
}

fn ScenarioPlan_fields(it: cobie::ScenarioPlan) {
    has_type::<String>(it.name);
    has_type::<usize>(it.components);
    has_type::<f64>(it.cost);
    has_type::<Option<cobie::Percentiles>>(it.cost_range);
    has_type::<f64>(it.present_value);
    has_type::<Option<cobie::Percentiles>>(it.present_value_range);
    has_type::<f64>(it.residual_value);
    has_type::<Option<f64>>(it.needed_budget);
    has_type::<Option<f64>>(it.budget_suffices);
    has_type::<Option<cobie::Waiting>>(it.waiting);
    has_type::<f64>(it.net_savings);
    has_type::<Option<cobie::Percentiles>>(it.net_savings_range);
    has_type::<bool>(it.compares_energy);
    has_type::<Option<i32>>(it.payback_year);
    has_type::<Option<f64>>(it.cost_per_tonne);
    has_type::<Vec<cobie::IndicatorChange>>(it.indicators);
    has_type::<Vec<cobie::PlanYear>>(it.years);
}
fn ScenarioPlan_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::ScenarioPlan>();
}

fn Scenarios_add(this: &mut cobie::Scenarios, name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<()> { exactly(cobie::Scenarios::add(this, name, bytes)) }
fn Scenarios_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Scenarios>();
}

fn Scope_is_whole(this: &cobie::Scope) -> bool { exactly(cobie::Scope::is_whole(this)) }
fn Scope_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Scope>();
}

fn Section_fields(it: cobie::Section) {
    has_type::<String>(it.title);
    has_type::<Vec<cobie::Step>>(it.steps);
}
fn Section_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Section>();
}

fn Settings_fields(it: cobie::Settings) {
    has_type::<Option<cobie::DecimalMark>>(it.decimal);
    has_type::<u32>(it.period);
    has_type::<Vec<cobie::Catalogue>>(it.catalogues);
    has_type::<Option<String>>(it.currency);
    has_type::<f64>(it.price_factor);
    has_type::<cobie::OwnerTables>(it.owner);
    has_type::<cobie::Scenarios>(it.scenarios);
    has_type::<Option<std::time::SystemTime>>(it.today);
}
fn Settings_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Settings>();
}

const _: () = assert!(cobie::Severity::Error as isize == 0);
const _: () = assert!(cobie::Severity::Warning as isize == 1);
fn Severity_traits() {
    fn has<T: Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Severity>();
}

fn SheetDiff_fields(it: cobie::SheetDiff) {
    has_type::<String>(it.sheet);
    has_type::<usize>(it.added);
    has_type::<usize>(it.removed);
    has_type::<usize>(it.renamed);
    has_type::<usize>(it.changed);
    has_type::<usize>(it.unchanged);
    has_type::<Vec<String>>(it.added_columns);
    has_type::<Vec<String>>(it.removed_columns);
    has_type::<Vec<cobie::RowChange>>(it.rows);
}
fn SheetDiff_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SheetDiff>();
}

fn SheetSummary_fields(it: cobie::SheetSummary) {
    has_type::<String>(it.name);
    has_type::<usize>(it.rows);
    has_type::<Option<f64>>(it.completeness);
    has_type::<usize>(it.errors);
    has_type::<usize>(it.warnings);
    has_type::<Vec<cobie::ColumnSummary>>(it.columns);
}
fn SheetSummary_completeness(this: &cobie::SheetSummary) -> Option<f64> { exactly(cobie::SheetSummary::completeness(this)) }
fn SheetSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SheetSummary>();
}

fn Since_fields(it: cobie::Since) {
    has_type::<String>(it.file);
    has_type::<usize>(it.mended);
    has_type::<usize>(it.removed);
    has_type::<usize>(it.remaining);
    has_type::<usize>(it.new);
    has_type::<Vec<cobie::CauseProgress>>(it.root_causes);
    has_type::<Vec<cobie::Finding>>(it.mended_findings);
}
fn Since_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Since>();
}

fn Source_bytes<T: cobie::Source>(this: &T, name: &std::path::Path) -> std::result::Result<Vec<u8>, T::Error> { exactly(cobie::Source::bytes(this, name)) }
fn Source_workbook<T: cobie::Source>(this: &T, name: &std::path::Path, options: &cobie::ReadOptions) -> std::result::Result<std::sync::Arc<cobie::Workbook>, T::Error> { exactly(cobie::Source::workbook(this, name, options)) }
fn Source_catalogue<T: cobie::Source>(this: &T, name: &std::path::Path) -> std::result::Result<cobie::Catalogue, T::Error> { exactly(cobie::Source::catalogue(this, name)) }
fn Source_documents<T: cobie::Source>(this: &T, folder: &std::path::Path) -> std::result::Result<Vec<String>, T::Error> { exactly(cobie::Source::documents(this, folder)) }
fn Source_leaves_out<T: cobie::Source>(this: &T, _name: &std::path::Path) -> bool { exactly(cobie::Source::leaves_out(this, _name)) }
struct AnySource;
impl cobie::Source for AnySource { type Error = cobie::Error; fn bytes(self: &Self, name: &std::path::Path) -> std::result::Result<Vec<u8>, Self::Error> { loop {} } }

fn SpecificationResult_fields(it: cobie::SpecificationResult) {
    has_type::<String>(it.file);
    has_type::<String>(it.name);
    has_type::<cobie::SpecificationStatus>(it.status);
    has_type::<usize>(it.applicable);
    has_type::<usize>(it.failed);
    has_type::<usize>(it.not_checked);
}
fn SpecificationResult_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SpecificationResult>();
}

const _: () = assert!(cobie::SpecificationStatus::Passed as isize == 0);
const _: () = assert!(cobie::SpecificationStatus::Failed as isize == 1);
const _: () = assert!(cobie::SpecificationStatus::NotChecked as isize == 2);
const _: () = assert!(cobie::SpecificationStatus::NotApplicable as isize == 3);
fn SpecificationStatus_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SpecificationStatus>();
}

fn SpreadDriver_fields(it: cobie::SpreadDriver) {
    has_type::<usize>(it.facility);
    has_type::<cobie::DrivenTotal>(it.total);
    has_type::<String>(it.name);
    has_type::<String>(it.input);
    has_type::<String>(it.cell);
    has_type::<f64>(it.down);
    has_type::<f64>(it.up);
    has_type::<f64>(it.share);
}
fn SpreadDriver_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SpreadDriver>();
}

fn StageTotal_fields(it: cobie::StageTotal) {
    has_type::<&'static str>(it.stage);
    has_type::<cobie::Figure>(it.total);
}
fn StageTotal_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::StageTotal>();
}

fn Step_fields(it: cobie::Step) {
    has_type::<String>(it.label);
    has_type::<String>(it.text);
    has_type::<Vec<String>>(it.cells);
}
fn Step_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Step>();
}

fn Suggestion_fields(it: cobie::Suggestion) {
    has_type::<String>(it.asset);
    has_type::<f64>(it.years);
    has_type::<String>(it.source);
}
fn Suggestion_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Suggestion>();
}

fn SurveyAsset_fields(it: cobie::SurveyAsset) {
    has_type::<String>(it.asset);
    has_type::<String>(it.name);
    has_type::<String>(it.facility);
    has_type::<String>(it.floor);
    has_type::<String>(it.space);
    has_type::<String>(it.space_description);
    has_type::<String>(it.type_name);
    has_type::<String>(it.tag);
    has_type::<String>(it.bar_code);
    has_type::<String>(it.serial_number);
    has_type::<Option<f64>>(it.age);
    has_type::<Option<i32>>(it.end_of_life);
    has_type::<Option<String>>(it.last_survey);
    has_type::<Option<f64>>(it.renewal_cost);
    has_type::<Option<usize>>(it.rank);
}
fn SurveyAsset_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SurveyAsset>();
}

fn SurveyOptions_fields(it: cobie::SurveyOptions) {
    has_type::<Option<usize>>(it.top);
}
fn SurveyOptions_traits() {
    fn has<T: Clone + Default + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SurveyOptions>();
}

fn SurveyRecord_fields(it: cobie::SurveyRecord) {
    has_type::<String>(it.day);
    has_type::<Option<String>>(it.grade);
    has_type::<cobie::Figure>(it.life_left);
    has_type::<&'static str>(it.unit);
    has_type::<bool>(it.counts);
    has_type::<cobie::Origin>(it.origin);
}
fn SurveyRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SurveyRecord>();
}

fn SurveySheet_fields(it: cobie::SurveySheet) {
    has_type::<String>(it.prepared_on);
    has_type::<usize>(it.components);
    has_type::<Vec<cobie::SurveyAsset>>(it.assets);
    has_type::<Vec<cobie::TableUse>>(it.owner_tables);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn SurveySheet_to_csv(this: &cobie::SurveySheet) -> Vec<u8> { exactly(cobie::SurveySheet::to_csv(this)) }
fn SurveySheet_to_xlsx(this: &cobie::SurveySheet) -> cobie::Result<Vec<u8>> { exactly(cobie::SurveySheet::to_xlsx(this)) }
fn SurveySheet_report<'this>(this: &'this cobie::SurveySheet) -> cobie::Report<'this> { exactly(cobie::SurveySheet::report(this)) }
fn SurveySheet_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::SurveySheet>();
}

const _: () = assert!(cobie::TableKind::Assets as isize == 0);
const _: () = assert!(cobie::TableKind::Locations as isize == 1);
const _: () = assert!(cobie::TableKind::Schedule as isize == 2);
const _: () = assert!(cobie::TableKind::Spares as isize == 3);
const _: () = assert!(cobie::TableKind::Vendors as isize == 4);
const _: () = assert!(cobie::TableKind::Documents as isize == 5);
fn TableKind_name(this: cobie::TableKind) -> &'static str { exactly(cobie::TableKind::name(this)) }
fn TableKind_named(name: &str) -> Option<cobie::TableKind> { exactly(cobie::TableKind::named(name)) }
fn TableKind_traits() {
    fn has<T: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TableKind>();
}

fn TableUse_fields(it: cobie::TableUse) {
    has_type::<std::sync::Arc<str>>(it.file);
    has_type::<cobie::OwnerTable>(it.table);
    has_type::<usize>(it.rows);
    has_type::<usize>(it.used);
    has_type::<usize>(it.for_other_facilities);
    has_type::<usize>(it.blank);
    has_type::<Vec<String>>(it.other_columns);
    has_type::<bool>(it.is_recorded);
}
fn TableUse_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TableUse>();
}

fn Template_read(name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<cobie::Template> { exactly(cobie::Template::read(name, bytes)) }
fn Template_traits() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Template>();
}

fn TemplateColumn_fields(it: cobie::TemplateColumn) {
    has_type::<String>(it.title);
    has_type::<Option<String>>(it.filled_with);
    has_type::<usize>(it.filled);
}
fn TemplateColumn_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TemplateColumn>();
}

fn TotalChange_fields(it: cobie::TotalChange) {
    has_type::<String>(it.indicator);
    has_type::<Option<cobie::IndicatorTotal>>(it.old);
    has_type::<Option<cobie::IndicatorTotal>>(it.new);
}
fn TotalChange_traits() {
    fn has<T: Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TotalChange>();
}

fn TotalDetails_fields(it: cobie::TotalDetails) {
    has_type::<f64>(it.typical_share);
    has_type::<f64>(it.typical_amount_share);
    has_type::<f64>(it.spend_share);
    has_type::<Option<f64>>(it.per_m2);
    has_type::<Option<f64>>(it.embodied);
    has_type::<Option<f64>>(it.embodied_per_m2);
}
fn TotalDetails_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TotalDetails>();
}

fn Trade_fields(it: cobie::Trade) {
    has_type::<String>(it.name);
    has_type::<usize>(it.errors);
    has_type::<usize>(it.warnings);
    has_type::<Vec<cobie::RootCause>>(it.root_causes);
}
fn Trade_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Trade>();
}

fn TypeChange_fields(it: cobie::TypeChange) {
    has_type::<String>(it.type_name);
    has_type::<cobie::ChangeReason>(it.reason);
    has_type::<usize>(it.components);
    has_type::<f64>(it.cost);
    has_type::<f64>(it.present_value);
}
fn TypeChange_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TypeChange>();
}

fn TypeCount_fields(it: cobie::TypeCount) {
    has_type::<String>(it.name);
    has_type::<usize>(it.components);
    has_type::<bool>(it.needs_no_life);
}
fn TypeCount_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TypeCount>();
}

fn TypeList_fields(it: cobie::TypeList) {
    has_type::<Vec<cobie::ListedType>>(it.types);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn TypeList_keep_gaps(this: &mut cobie::TypeList) { exactly(cobie::TypeList::keep_gaps(this)) }
fn TypeList_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TypeList>();
}

fn TypeMembers_fields(it: cobie::TypeMembers) {
    has_type::<String>(it.name);
    has_type::<Vec<String>>(it.components);
}
fn TypeMembers_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TypeMembers>();
}

fn TypeRecord_fields(it: cobie::TypeRecord) {
    has_type::<String>(it.name);
    has_type::<String>(it.description);
    has_type::<String>(it.category);
    has_type::<Vec<String>>(it.codes);
    has_type::<Option<cobie::KindRecord>>(it.kind);
    has_type::<Vec<u32>>(it.component_rows);
    has_type::<Option<cobie::Fact>>(it.reference_life);
    has_type::<Vec<cobie::Fact>>(it.facts);
    has_type::<Vec<cobie::WarrantyRecord>>(it.warranties);
}
fn TypeRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::TypeRecord>();
}

const _: () = assert!(cobie::Uncertainty::Bounded as isize == 0);
const _: () = assert!(cobie::Uncertainty::Table as isize == 1);
fn Uncertainty_traits() {
    fn has<T: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Uncertainty>();
}

fn Update_fields<'a>(it: cobie::Update<'a>) {
    has_type::<cobie::UpdateSummary>(it.summary);
    has_type::<cobie::Changes<'a>>(it.changes);
}
fn Update_traits<'a>() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Update<'a>>();
}

fn UpdateOptions_fields(it: cobie::UpdateOptions) {
    has_type::<cobie::Settings>(it.settings);
    has_type::<Vec<cobie::Level>>(it.totals);
    has_type::<Option<cobie::DecimalMark>>(it.write_decimal);
    has_type::<cobie::Uncertainty>(it.uncertainty);
    has_type::<Option<String>>(it.author);
    has_type::<bool>(it.withdraw);
    has_type::<std::time::SystemTime>(it.now);
}
fn UpdateOptions_new(now: std::time::SystemTime) -> cobie::UpdateOptions { exactly(cobie::UpdateOptions::new(now)) }
fn UpdateOptions_traits() {
    fn has<T: Clone + Send + Sync + Unpin + for<'de> serde::Deserialize<'de> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::UpdateOptions>();
}

fn UpdateSummary_fields(it: cobie::UpdateSummary) {
    has_type::<String>(it.file);
    has_type::<Option<String>>(it.author);
    has_type::<u32>(it.period);
    has_type::<usize>(it.components);
    has_type::<usize>(it.components_with_life);
    has_type::<usize>(it.indicative_lives);
    has_type::<Vec<cobie::TypeCount>>(it.types_without_life);
    has_type::<Vec<cobie::CatalogueRow>>(it.unmatched_catalogue_rows);
    has_type::<Vec<String>>(it.types_overruling_catalogues);
    has_type::<Vec<cobie::IndicatorTotal>>(it.totals);
    has_type::<Option<f64>>(it.floor_area);
    has_type::<cobie::CountedApart>(it.apart);
    has_type::<Vec<cobie::Quotation>>(it.quotations);
    has_type::<Vec<cobie::TableUse>>(it.owner_tables);
    has_type::<usize>(it.added);
    has_type::<usize>(it.excluded);
    has_type::<cobie::Written>(it.written);
    has_type::<Vec<cobie::Finding>>(it.findings);
}
fn UpdateSummary_report<'this>(this: &'this cobie::UpdateSummary) -> cobie::Report<'this> { exactly(cobie::UpdateSummary::report(this)) }
fn UpdateSummary_traits() {
    fn has<T: Clone + Send + Sync + Unpin + cobie::Hinted + serde::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::UpdateSummary>();
}

fn Waiting_fields(it: cobie::Waiting) {
    has_type::<i32>(it.year);
    has_type::<u64>(it.renewals);
    has_type::<f64>(it.cost);
}
fn Waiting_traits() {
    fn has<T: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Waiting>();
}

fn WarrantyRecord_fields(it: cobie::WarrantyRecord) {
    has_type::<&'static str>(it.covers);
    has_type::<f64>(it.years);
    has_type::<Option<String>>(it.guarantor);
    has_type::<cobie::Origin>(it.origin);
}
fn WarrantyRecord_traits() {
    fn has<T: Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::WarrantyRecord>();
}

fn Wording_alias(it: cobie::Wording) -> fn(cobie::Hint) -> std::borrow::Cow<'static, str> { exactly(it) }

fn Workbook_has_macros(this: &cobie::Workbook) -> bool { exactly(cobie::Workbook::has_macros(this)) }
fn Workbook_convert(this: &cobie::Workbook, format: cobie::Format, settings: &cobie::Settings) -> cobie::Result<cobie::Output> { exactly(cobie::Workbook::convert(this, format, settings)) }
fn Workbook_convert_to_csv_files(this: &cobie::Workbook) -> cobie::Result<cobie::CsvFiles> { exactly(cobie::Workbook::convert_to_csv_files(this)) }
fn Workbook_inventory(this: &cobie::Workbook) -> cobie::Inventory { exactly(cobie::Workbook::inventory(this)) }
fn Workbook_empty(region: cobie::Region) -> cobie::Workbook { exactly(cobie::Workbook::empty(region)) }
fn Workbook_example(region: cobie::Region) -> cobie::Workbook { exactly(cobie::Workbook::example(region)) }
fn Workbook_example_with_faults(region: cobie::Region) -> cobie::Workbook { exactly(cobie::Workbook::example_with_faults(region)) }
fn Workbook_read(name: &str, bytes: impl Into<Vec<u8>>) -> cobie::Result<cobie::Workbook> { exactly(cobie::Workbook::read(name, bytes)) }
fn Workbook_read_with(name: &str, bytes: impl Into<Vec<u8>>, options: &cobie::ReadOptions) -> cobie::Result<cobie::Workbook> { exactly(cobie::Workbook::read_with(name, bytes, options)) }
fn Workbook_read_csv_files(name: &str, files: Vec<(String, Vec<u8>)>) -> cobie::Result<cobie::Workbook> { exactly(cobie::Workbook::read_csv_files(name, files)) }
fn Workbook_is_csv_file(name: &str) -> bool { exactly(cobie::Workbook::is_csv_file(name)) }
fn Workbook_name<'this>(this: &'this cobie::Workbook) -> &'this str { exactly(cobie::Workbook::name(this)) }
fn Workbook_format(this: &cobie::Workbook) -> cobie::Format { exactly(cobie::Workbook::format(this)) }
fn Workbook_was_zipped(this: &cobie::Workbook) -> bool { exactly(cobie::Workbook::was_zipped(this)) }
fn Workbook_traits() {
    fn has<T: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Workbook>();
}

fn Written_fields(it: cobie::Written) {
    has_type::<usize>(it.type_lives);
    has_type::<usize>(it.type_costs);
    has_type::<usize>(it.rows_added);
    has_type::<usize>(it.rows_refreshed);
    has_type::<usize>(it.rows_marked);
    has_type::<usize>(it.values_withdrawn);
    has_type::<usize>(it.rows_cleared);
    has_type::<usize>(it.rows_edited);
    has_type::<usize>(it.pick_list_values);
    has_type::<usize>(it.owner_records);
    has_type::<usize>(it.cells);
}
fn Written_traits() {
    fn has<T: Clone + Default + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {}
    has::<cobie::Written>();
}

fn check(book: &cobie::Workbook, options: &cobie::CheckOptions) -> cobie::Result<cobie::Check> { exactly(cobie::check(book, options)) }

fn diff(old: &cobie::Workbook, new: &cobie::Workbook, settings: &cobie::Settings) -> cobie::Result<cobie::Diff> { exactly(cobie::diff(old, new, settings)) }

fn diff_with_plan(old: &cobie::Workbook, new: &cobie::Workbook, options: &cobie::PlanOptions) -> cobie::Result<cobie::Diff> { exactly(cobie::diff_with_plan(old, new, options)) }

fn digest(findings: &[cobie::Finding]) -> String { exactly(cobie::digest(findings)) }

fn digest_worded(findings: &[cobie::Finding], wording: cobie::Wording) -> String { exactly(cobie::digest_worded(findings, wording)) }

fn explain(book: &cobie::Workbook, name: &str, settings: &cobie::Settings) -> cobie::Result<cobie::Explanation> { exactly(cobie::explain(book, name, settings)) }

fn export(book: &cobie::Workbook, options: &cobie::ExportOptions) -> cobie::Result<cobie::Export> { exactly(cobie::export(book, options)) }

fn fix<'a>(book: &'a cobie::Workbook, options: &cobie::FixOptions) -> cobie::Result<cobie::Fix<'a>> { exactly(cobie::fix(book, options)) }

fn list_types<'a>(books: impl IntoIterator<Item = &'a cobie::Workbook>, settings: &cobie::Settings) -> cobie::Result<cobie::TypeList> { exactly(cobie::list_types(books, settings)) }

fn merge(books: &[cobie::Workbook], prefer: cobie::Prefer) -> cobie::Result<cobie::Merge<'_>> { exactly(cobie::merge(books, prefer)) }

fn plan(book: &cobie::Workbook, options: &cobie::PlanOptions) -> cobie::Result<cobie::Plan> { exactly(cobie::plan(book, options)) }

fn plan_with_progress(book: &cobie::Workbook, options: &cobie::PlanOptions, progress: impl FnMut(f64)) -> cobie::Result<cobie::Plan> { exactly(cobie::plan_with_progress(book, options, progress)) }

fn printable(text: &str) -> std::borrow::Cow<'_, str> { exactly(cobie::printable(text)) }

fn update<'a>(book: &'a cobie::Workbook, options: &cobie::UpdateOptions) -> cobie::Result<cobie::Update<'a>> { exactly(cobie::update(book, options)) }
