//! `cobie completions` and `cobie manual`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Done, Failure, Result, console};

/// Print the completion script for a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  cobie completions bash > ~/.local/share/bash-completion/completions/cobie
  cobie completions powershell >> $PROFILE")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<Done> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "cobie", &mut script);
        console::print(String::from_utf8_lossy(&script))?;
        Ok(Done::Clean)
    }
}

/// Print the manual page, for man
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  cobie manual | man -l -
  cobie manual > ~/.local/share/man/man1/cobie.1")]
pub struct Manual {}

impl Manual {
    pub fn run(self) -> Result<Done> {
        let page =
            page().map_err(|error| Failure::new(format!("The manual cannot be made: {error}.")))?;
        console::print(page)?;
        Ok(Done::Clean)
    }
}

/// One page, with a section for each command.
fn page() -> std::io::Result<String> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    let (man, mut page) = (clap_mangen::Man::new(cli.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    let mut section = |title: &str, text: &str| {
        page += &format!(".SH \"{}\"\n.nf\n", title.to_uppercase());
        // `\&` keeps a line that starts with a point from being read as a request.
        page.extend(text.lines().map(|line| format!("\\&{}\n", line.replace('\\', "\\e"))));
        page += ".fi\n";
    };
    section("Description", &cli.render_long_help().to_string());
    for command in cli.get_subcommands_mut() {
        section(&format!("cobie {}", command.get_name()), &command.render_help().to_string());
    }
    Ok(page)
}
