//! The flags that every calculating command shares.

use cobie::{DecimalMark, Level, Settings};

use super::Result;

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

#[derive(Debug, clap::Args)]
pub struct SettingsArgs {
    /// The study period, in years
    #[arg(long, value_name = "N", default_value_t = 60, allow_negative_numbers = true, value_parser = years)]
    period: u32,
    /// The decimal mark of text such as 2,000: with comma it is two, with point two thousand
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
}

fn years(text: &str) -> std::result::Result<u32, &'static str> {
    text.parse().map_err(|_| "the period must be a whole number of years above zero")
}

impl SettingsArgs {
    /// The files that these flags read, which no output may replace.
    pub fn inputs(&self) -> Vec<&std::path::Path> {
        Vec::new()
    }

    pub fn load(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.period = self.period;
        settings.decimal = self.decimal.map(DecimalMark::from);
        Ok(settings)
    }
}
