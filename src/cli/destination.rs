//! Where a changed workbook goes: the flags that `update` and `fix` share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cobie::{Changes, Finding, Format, Hinted, Workbook};
use serde::Serialize;

use super::console::{self, Progress, WithOutput};
use super::files::{self, Snapshot, Target};
use super::project::{Project, Setup};
use super::{Done, Failure, Result, caller, wording};

/// What a job that changes a workbook says about it.
pub trait Summary: Serialize + Hinted {
    /// As in `NAME.updated.xlsx`.
    const SUFFIX: &str;
    fn findings(&mut self) -> &mut Vec<Finding>;
    /// For the terminal, with the `headline` that says what was written.
    fn text(&self, headline: &str) -> String;
}

#[derive(Debug, clap::Args)]
pub struct Destination {
    /// Write here, not to a new name beside the input
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Replace the output if it exists
    #[arg(long)]
    pub force: bool,
    /// Change the input itself
    #[arg(long, conflicts_with = "output")]
    in_place: bool,
    /// Say what would change, and write no workbook
    #[arg(long)]
    dry_run: bool,
}

/// A destination that was found usable.
#[derive(Debug)]
struct Resolved {
    /// `None` in a dry run.
    target: Option<Target>,
    format: Format,
    is_template: bool,
    in_place: bool,
}

impl Destination {
    /// Runs a job on each of the project's workbooks in turn, saves its changes and prints its summary.
    pub fn change_each<S: Summary>(
        &self,
        setup: Setup,
        json: bool,
        job: impl Fn(&Project, usize) -> Result<(S, Changes<'_>)>,
    ) -> Result<Done> {
        let holder = setup.holder_of_workbooks();
        if let Some(holder) = holder.as_ref().filter(|_| self.in_place) {
            return Err(Failure::of_file(
                holder,
                "Not changed. A project file is never written over. Leave out --in-place to get a new workbook beside it.",
            ));
        }
        let (mut project, mut inputs) = setup.open()?;
        let workbooks = project.options().files.workbooks.clone();
        if let (Some(output), 2..) = (&self.output, workbooks.len()) {
            let why = "The project has several workbooks. Leave out --output, or name one and add --project.";
            return Err(files::not_written(output, why));
        }
        let (mut files, mut done) = (Vec::new(), Done::Clean);
        for (index, input) in workbooks.iter().enumerate() {
            let progress = Progress::new(3);
            let seen = (self.in_place && !self.dry_run).then(|| Snapshot::of(input));
            let book = progress.step("reading", || project.workbook(index))?;
            let destination =
                self.resolve(input, holder.as_deref(), seen, book, S::SUFFIX, &inputs)?;
            let (mut summary, changes) = progress.step("calculating", || job(&project, index))?;
            summary.findings().extend(progress.step("writing", || destination.write(&changes))?);
            drop(progress);

            summary.word(wording::of);
            console::warn(summary.findings());
            done = done.max(Done::after(summary.findings()));
            if !json {
                let gap = if index == 0 { "" } else { "\n" };
                let title = if workbooks.len() > 1 {
                    format!("{gap}{}\n", cobie::printable(&files::name(input)))
                } else {
                    String::new()
                };
                console::print(title + &summary.text(&destination.headline(&changes)))?;
            }
            files.push(WithOutput { output: destination.name(), summary });
            // `a.xls` and `a.ods` have the same output, and the second must not replace the first's.
            inputs.extend(destination.target.map(|target| target.path));
            if index + 1 < workbooks.len() {
                drop(changes);
                project.close(index);
            } else {
                caller::leave_behind(changes);
            }
        }
        caller::leave_behind(project);
        match &files[..] {
            _ if !json => {}
            [only] => console::print_json(only)?,
            several => console::print_json(&BTreeMap::from([("files", several)]))?,
        }
        Ok(done)
    }

    /// Checks the destination before any work. The default is `NAME.suffix.xlsx`;
    /// the other `inputs` are never replaced. `seen` is what the input held before it was read,
    /// and `holder` the project file that it is in, if any.
    fn resolve(
        &self,
        input: &Path,
        holder: Option<&Path>,
        seen: Option<Snapshot>,
        book: &Workbook,
        suffix: &str,
        inputs: &[PathBuf],
    ) -> Result<Resolved> {
        // A model has room for lives and impacts, but not for the mending of its workbook's cells.
        let is_model = book.format().is_model();
        let stays_model = is_model && suffix == "updated";
        let (workbook, template) =
            if book.has_macros() { ("xlsm", "xltm") } else { ("xlsx", "xltx") };
        let own = match files::extension(input).as_str() {
            "ifczip" if stays_model => "ifczip",
            _ if stays_model && book.format() == Format::IfcXml => "ifcxml",
            _ if stays_model => "ifc",
            _ => workbook,
        };
        let format_of = |extension: &str| match extension {
            "ifc" if stays_model || !is_model => Some(Format::Ifc),
            "ifczip" if stays_model || !is_model => Some(Format::IfcZip),
            "ifcxml" if stays_model || !is_model => Some(Format::IfcXml),
            _ => (extension == workbook || extension == template).then_some(Format::Xlsx),
        };
        let is_excel = |extension: &str| ["xlsx", "xlsm", "xltx", "xltm"].contains(&extension);
        let keeps_name =
            self.in_place && book.format() == Format::Xlsx && is_excel(&files::extension(input));
        let named = if keeps_name { Some(input) } else { self.output.as_deref() };
        let extension = named.map_or(own.to_owned(), files::extension);
        let Some(format) = format_of(&extension) else {
            return Err(Failure::of_file(
                self.output.as_deref().unwrap_or(input),
                format!(
                    "Not written. The result is a workbook, which Excel would not open under this name. End the name in .{workbook}."
                ),
            ));
        };
        let path = match &self.output {
            _ if self.in_place && book.format() == Format::IfcXml => {
                return Err(Failure::of_file(
                    input,
                    "Not changed. An ifcXML model is written anew, not changed as it stands. Leave out --in-place.",
                ));
            }
            _ if self.in_place
                && (book.format() != Format::Xlsx || book.was_zipped())
                && !stays_model =>
            {
                return Err(Failure::of_file(
                    input,
                    "Not changed. A file of this format cannot be changed as it stands. Leave out --in-place to get a new .xlsx workbook.",
                ));
            }
            _ if self.in_place => input.to_owned(),
            Some(path) if holder.is_none() && files::is_same(input, path) => {
                return Err(Failure::of_file(
                    path,
                    "Not written. It is the input. Use --in-place to change the input, or choose another name.",
                ));
            }
            Some(path) => path.clone(),
            None => {
                let unpacked =
                    holder.zip(input.file_name()).map(|(it, name)| it.with_file_name(name));
                files::beside(unpacked.as_deref().unwrap_or(input), &format!("{suffix}.{own}"))
            }
        };
        let mut inputs = inputs.to_vec();
        inputs.retain(|other| !(self.in_place && files::is_same(other, input)));
        let target =
            (!self.dry_run).then(|| Target::new(&path, self.force || self.in_place, &inputs));
        let mut target = target.transpose()?;
        if let Some((target, seen)) = target.as_mut().zip(seen) {
            target.seen = seen;
        }
        Ok(Resolved { target, format, is_template: extension == template, in_place: self.in_place })
    }
}

impl Resolved {
    /// Saves the changes, and gives what the user should know about that.
    fn write(&self, changes: &Changes) -> Result<Vec<Finding>> {
        if self.in_place && changes.is_empty() {
            return Ok(Vec::new());
        }
        let output =
            if self.is_template { changes.save_as_template() } else { changes.save(self.format) }?;
        if let Some(target) = &self.target {
            if self.in_place {
                // This may be the only copy, so it is replaced only by a file that reads.
                Workbook::read(&files::name(&target.path), output.bytes.clone())?;
            }
            target.write(&output.bytes)?;
        }
        Ok(output.findings)
    }

    /// The output's name; `None` in a dry run.
    fn name(&self) -> Option<String> {
        self.target.as_ref().map(|target| files::name(&target.path))
    }

    /// The summary's first line.
    fn headline(&self, changes: &Changes) -> String {
        let line = match self.name() {
            None => "Dry run: nothing was written.".to_owned(),
            Some(name) if self.in_place && changes.is_empty() => format!("Left {name} as it is."),
            Some(name) => format!("Wrote {name}"),
        };
        cobie::printable(&line).into_owned()
    }
}
