//! The cobie library, as the page's workers call it. Requests and results are JSON, and the build
//! declares their types for the page's scripts. A refusal is thrown as a string, and a crash as an `Error`.

#![forbid(unsafe_code)]

mod downloads;
mod draft;
mod entries;
mod hints;
mod notes;
mod project_file;
mod store;
mod views;
mod work;

use std::time::{Duration, UNIX_EPOCH};

use cobie::{Format, Hinted, MAX_FILE_BYTES, Region, Settings, Workbook, printable};
use wasm_bindgen::prelude::*;

use downloads::{Download, Wanted};
use project_file::OpenedProject;
use store::Store;
use work::{Results, Work};

/// Why a request was not done, in words for the user.
pub struct Refusal(String);

type Result<T> = std::result::Result<T, Refusal>;

impl From<cobie::Error> for Refusal {
    fn from(error: cobie::Error) -> Self {
        Self(error.worded(hints::of).to_string())
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self(format!("The page and its library disagree: {error}."))
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        refusal.0.into()
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// The files that the page has handed over, and the results that the next request may need again.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    store: Store,
    results: Results,
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
        Self::default()
    }

    /// Refuses a file by its size, before any of it is in memory.
    pub fn check_size(&self, name: &str, size: f64) -> Result<()> {
        if size <= MAX_FILE_BYTES as f64 {
            return Ok(());
        }
        Err(Refusal(format!(
            "{}: It is past the limit of {} GiB. Split it by building or by trade.",
            printable(name),
            MAX_FILE_BYTES >> 30
        )))
    }

    pub fn keep(&mut self, id: String, name: String, bytes: Vec<u8>) {
        self.store.keep(id, name, bytes);
    }

    pub fn forget(&mut self, id: &str) {
        self.store.forget(id);
    }

    /// A `Recognised`, for a file that is kept.
    pub fn recognise(&self, id: &str) -> Result<String> {
        Ok(serde_json::to_string(&self.store.file(id)?.recognise()?)?)
    }

    pub fn open_project(&self, id: &str) -> Result<OpenedProject> {
        OpenedProject::read(self.store.file(id)?)
    }

    /// A kept product declaration as a catalogue for one type.
    pub fn declare(&self, id: &str, type_name: &str) -> Result<Download> {
        Download::of_declaration(self.store.file(id)?, type_name)
    }

    /// One of the example buildings, as an xlsx file.
    pub fn example(&self, is_british: bool, has_faults: bool) -> Result<Vec<u8>> {
        let region = if is_british { Region::Uk } else { Region::Us };
        let make = if has_faults { Workbook::example_with_faults } else { Workbook::example };
        Ok(make(region).convert(Format::Xlsx, &Settings::default())?.bytes)
    }

    /// What a `View` shows of a `Draft`. `now` is in seconds since 1970, as WebAssembly has no clock.
    pub fn show(&self, draft: &str, view: &str, now: f64) -> Result<String> {
        serde_json::from_str::<views::View>(view)?.show(&self.work(draft, now)?)
    }

    /// The file that is `Wanted`.
    pub fn save(&self, draft: &str, wanted: &str, now: f64) -> Result<Download> {
        serde_json::from_str::<Wanted>(wanted)?.make(&self.work(draft, now)?)
    }

    fn work(&self, draft: &str, now: f64) -> Result<Work<'_>> {
        let now = UNIX_EPOCH + Duration::from_secs(now as u64);
        Work::new(serde_json::from_str(draft)?, &self.store, &self.results, now)
    }
}
