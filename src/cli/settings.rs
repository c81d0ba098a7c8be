//! The flags that every calculating command shares.

use std::path::{Path, PathBuf};

use cobie::{Catalogue, DecimalMark, Level, Settings};

use super::{Result, files};

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Mark {
    Comma,
    Point,
}

impl From<Mark> for DecimalMark {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Comma => Self::Comma,
            Mark::Point => Self::Point,
        }
    }
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum LevelName {
    Component,
    Type,
    System,
    Space,
    Zone,
    Floor,
    Facility,
}

impl From<LevelName> for Level {
    fn from(level: LevelName) -> Self {
        match level {
            LevelName::Component => Self::Component,
            LevelName::Type => Self::Type,
            LevelName::System => Self::System,
            LevelName::Space => Self::Space,
            LevelName::Zone => Self::Zone,
            LevelName::Floor => Self::Floor,
            LevelName::Facility => Self::Facility,
        }
    }
}

/// The flags about where values come from, and how they are read.
#[derive(Debug, clap::Args)]
pub struct ValueArgs {
    /// Lives, costs and impacts for types that give none: an xlsx or CSV file, or the built-in
    /// `starter` of typical lives. May be repeated; earlier ones go first
    #[arg(long = "catalogue", alias = "catalog", value_name = "FILE|starter")]
    catalogues: Vec<PathBuf>,
    /// The decimal mark of text such as 2,000: with comma it is two, with point two thousand
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
}

#[derive(Debug, clap::Args)]
pub struct SettingsArgs {
    /// The study period, in years
    #[arg(long, value_name = "N", default_value_t = 60, allow_negative_numbers = true, value_parser = years)]
    period: u32,
    #[command(flatten)]
    values: ValueArgs,
}

fn years(text: &str) -> std::result::Result<u32, &'static str> {
    text.parse().map_err(|_| "the period must be a whole number of years above zero")
}

/// A file of that name is given as `./starter`.
fn is_starter(path: &Path) -> bool {
    path.as_os_str().eq_ignore_ascii_case("starter")
}

impl ValueArgs {
    /// The files that these flags read, which no output may replace.
    pub fn inputs(&self) -> Vec<&Path> {
        self.catalogues.iter().map(PathBuf::as_path).filter(|path| !is_starter(path)).collect()
    }

    pub fn load(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.decimal = self.decimal.map(DecimalMark::from);
        for path in &self.catalogues {
            settings.catalogues.push(if is_starter(path) {
                Catalogue::starter()
            } else {
                Catalogue::read(&files::name(path), files::read(path)?)?
            });
        }
        Ok(settings)
    }
}

impl SettingsArgs {
    /// The files that these flags read, which no output may replace.
    pub fn inputs(&self) -> Vec<&Path> {
        self.values.inputs()
    }

    pub fn load(&self) -> Result<Settings> {
        let mut settings = self.values.load()?;
        settings.period = self.period;
        Ok(settings)
    }
}
