//! From the project file and the flags to the library's `Project`.

use std::path::{Path, PathBuf};

use cobie::Options;

use super::disk::Disk;
use super::flags::set_list;
use super::packed::{self, Packed};
use super::{Failure, Result, console, estate, files};

pub const FILE_NAME: &str = "cobie.toml";

pub type Project = cobie::Project<Disk>;

/// The flags that every command with a workbook has.
#[derive(Debug, clap::Args)]
pub struct ProjectArgs {
    /// Take files and options from cobie.toml, or from FILE (.toml or .cobie), even if a workbook is named
    #[arg(long, value_name = "FILE")]
    project: Option<Option<PathBuf>>,
    /// From an IFC model, also take these classes as components, such as IfcWall,IfcSlab
    #[arg(long, value_name = "CLASSES", value_delimiter = ',')]
    include: Vec<String>,
    /// From an IFC model, leave out these classes
    #[arg(long, value_name = "CLASSES", value_delimiter = ',')]
    exclude: Vec<String>,
}

/// The options of a run, while the command puts its flags into them.
pub struct Setup {
    pub options: Options,
    /// The project file and the files that it names, whether or not this run reads them.
    project_files: Vec<PathBuf>,
    /// Whether the workbooks are the project file's.
    from_file: bool,
    /// The `.cobie` file, if the options are from one.
    packed: Option<Packed>,
    disk: Disk,
}

impl ProjectArgs {
    /// Starts from the project file if it is asked for, or if no workbook is `named`.
    /// A `.cobie` file among the `named` gives the options, and stands for its workbooks.
    pub fn setup(mut self, named: impl IntoIterator<Item = PathBuf>) -> Result<Setup> {
        let named = Vec::from_iter(named);
        for path in named.iter().filter(|path| packed::is_one(path)) {
            if self.project.replace(Some(path.clone())).is_some() {
                return Err(Failure::of_file(
                    path,
                    "It is a second project, and a run takes its options from one. Name only one, or unzip this and name its workbook.",
                ));
            }
        }
        if named.is_empty() && self.project.is_none() && !Path::new(FILE_NAME).exists() {
            let remedy = match Path::new(&format!("{FILE_NAME}.txt")).exists() {
                true => format!(
                    "It has {FILE_NAME}.txt, as Notepad saves it. Take the .txt off its name."
                ),
                false => "Name a workbook, or start a project with cobie init.".to_owned(),
            };
            return Err(Failure::new(format!(
                "No workbook is named, and this folder has no {FILE_NAME}. {remedy}"
            )));
        }
        if !named.is_empty() && self.project.is_none() && Path::new(FILE_NAME).is_file() {
            console::note(&format!(
                "{FILE_NAME} is not used, as a workbook is named. To use it, add --project."
            ));
        }
        let from_file = named.is_empty();
        let mut setup =
            Self { project: self.project.or(from_file.then_some(None)), ..self }.start()?;
        setup.from_file = from_file;
        let workbooks = Vec::from_iter(named.into_iter().flat_map(|path| setup.meant_by(path)));
        set_list(&mut setup.options.files.workbooks, workbooks);
        match &setup.project_files[..] {
            [file, ..] if setup.options.files.workbooks.is_empty() => Err(Failure::of_file(
                file,
                "It names no workbook. Add workbooks = [\"NAME.xlsx\"] under [files].",
            )),
            _ => Ok(setup),
        }
    }

    /// As [`Self::setup`], for a run that needs no workbook.
    pub fn start(self) -> Result<Setup> {
        let (mut options, mut project_files) = (Options::default(), Vec::new());
        let mut packed = None;
        if let Some(path) = self.project {
            let path = path.unwrap_or_else(|| FILE_NAME.into());
            let path = if path.is_dir() { path.join(FILE_NAME) } else { path };
            if packed::is_one(&path) {
                let (file, its_options) = Packed::read(&path)?;
                (packed, options) = (Some(file), its_options);
            } else {
                options = read(&path)?;
                project_files.extend(options.files.paths().into_iter().filter(|it| it.is_file()));
            }
            project_files.insert(0, path);
        }
        super::caller::change_options(&mut options, project_files.first().map(PathBuf::as_path))?;
        set_list(&mut options.ifc.include, self.include);
        set_list(&mut options.ifc.exclude, self.exclude);
        Ok(Setup { options, project_files, from_file: false, packed, disk: Disk::default() })
    }
}

fn read(path: &Path) -> Result<Options> {
    if files::extension(path) != "toml" {
        return Err(Failure::of_file(
            path,
            "A project file's name ends in .toml or .cobie. If this is a workbook, put --project after it.",
        ));
    }
    // Its remedies stay in the library's words, since a flag would not mend the file.
    let options = Options::from_toml(path, &files::read(path)?);
    let mut options = options.map_err(Failure::unworded)?;
    // A project that was written on Windows works elsewhere too.
    for path in options.files.paths_mut().filter(|path| !path.exists()) {
        let with_slashes = PathBuf::from(files::name(path).replace('\\', "/"));
        if with_slashes.exists() {
            *path = with_slashes;
        }
    }
    Ok(options)
}

impl Setup {
    /// The workbooks that an argument stands for: all those of the `.cobie` file, or the one of
    /// them that it names if the disk has none of that name, or else itself.
    fn meant_by(&self, argument: PathBuf) -> Vec<PathBuf> {
        let own = &self.options.files.workbooks;
        if self.packed.as_ref().is_some_and(|packed| packed.path == argument) {
            return own.clone();
        }
        let is_named = |path: &&PathBuf| packed::unmarked(path) == Some(&argument);
        vec![own.iter().find(is_named).filter(|_| !argument.exists()).cloned().unwrap_or(argument)]
    }

    /// The `.cobie` file, if the workbooks are in one.
    pub fn holder_of_workbooks(&self) -> Option<PathBuf> {
        let mut workbooks = self.options.files.workbooks.iter();
        let is_packed = workbooks.any(|path| packed::unmarked(path).is_some());
        self.packed.as_ref().filter(|_| is_packed).map(|packed| packed.path.clone())
    }

    /// As [`Self::open`], for a command that takes one workbook. `usage` shows how to name one.
    pub fn open_one(self, usage: &str) -> Result<(Project, Vec<PathBuf>)> {
        let file =
            self.holder_of_workbooks().map_or(String::new(), |it| format!(" {}", it.display()));
        let (project, inputs) = self.open()?;
        if let [first, _, ..] = &project.options().files.workbooks[..] {
            let usage = usage.replacen("IN", &files::name(first), 1);
            return Err(Failure::new(format!(
                "The project has several workbooks. Name one, as in: {usage} --project{file}"
            )));
        }
        Ok((project, inputs))
    }

    /// The project, and the files that no output may replace. A folder that the project file
    /// names stands for the workbooks in it.
    pub fn open(mut self) -> Result<(Project, Vec<PathBuf>)> {
        if self.from_file {
            self.search_folders(&[])?;
            let is_stray = |path: &PathBuf| cobie::Source::leaves_out(&self.disk, path);
            self.options.files.workbooks.retain(|path| !is_stray(path));
            if self.options.files.workbooks.is_empty() {
                return Err(estate::no_workbook(files::folder(&self.disk.found[0])));
            }
        }
        Ok(self.finish())
    }

    /// As [`Self::open`], but any folder stands for the workbooks in it, other than the `reports`.
    pub fn open_estate(mut self, reports: &[PathBuf]) -> Result<(Project, Vec<PathBuf>)> {
        self.search_folders(reports)?;
        Ok(self.finish())
    }

    fn search_folders(&mut self, reports: &[PathBuf]) -> Result<()> {
        let named = std::mem::take(&mut self.options.files.workbooks);
        let all = estate::workbooks(&named, &self.options.files.paths(), reports)?;
        self.disk.found = all.iter().filter(|path| !named.contains(path)).cloned().collect();
        self.options.files.workbooks = all;
        Ok(())
    }

    fn finish(mut self) -> (Project, Vec<PathBuf>) {
        let mut inputs = [self.options.files.paths(), self.project_files].concat();
        inputs.retain(|path| packed::unmarked(path).is_none());
        if let Some(packed) = self.packed {
            self.disk.packed = packed.into_inputs(&mut self.options.files);
        }
        (Project::new(self.options, self.disk), inputs)
    }
}
