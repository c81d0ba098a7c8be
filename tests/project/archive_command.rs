//! The commands on a project file, `NAME.cobie`.

use std::fs;

use cobie::ProjectArchive;

use crate::common::{Folder, Run};

const EXAMPLE: &[u8] = include_bytes!("../../fixtures/example.xlsx");
const PRICES: &str = "Type,Life\nToilet,12\n";
const TOML: &str = "[files]\nworkbooks = ['a.xlsx']\ncatalogues = ['prices.csv']\n\
    documents = 'manuals'\n[plan]\ndiscount = 3.5\nsamples = 0";

fn packed(toml: &str) -> Folder {
    let archive = (ProjectArchive::new(toml).with("a.xlsx", EXAMPLE).with("b.xlsx", EXAMPLE))
        .with("prices.csv", PRICES)
        .with("manuals/chiller-commissioning.pdf", "");
    let folder = Folder::new();
    folder.write("p.cobie", archive.to_bytes().unwrap());
    folder
}

fn run(folder: &Folder, command: &str) -> Run {
    folder.run(&Vec::from_iter(command.split_whitespace()))
}

#[track_caller]
fn done(folder: &Folder, command: &str) -> String {
    let run = run(folder, command);
    assert!(run.status < 2 && !run.stdout.is_empty(), "{command}: {run:?}");
    run.stdout
}

#[track_caller]
fn assert_refused(folder: &Folder, command: &str, words: &str) {
    let run = run(folder, command);
    assert!(run.status == 2 && run.stderr.contains(words), "{command}: {run:?}");
}

#[test]
fn it_gives_byte_for_byte_what_the_unzipped_folder_gives() {
    let (packed, loose) = (packed(TOML), Folder::new());
    let file = fs::File::open(packed.path("p.cobie")).unwrap();
    zip::ZipArchive::new(file).unwrap().extract(loose.path("")).unwrap();
    for (command, rest, output) in [
        ("check", "--report out.html", "out.html"),
        ("fix", "", "a.fixed.xlsx"),
        ("update", "", "a.updated.xlsx"),
        ("plan", "--report plan.xlsx", "plan.xlsx"),
        ("catalogue", "-o types.xlsx", "types.xlsx"),
        ("survey", "-o survey.csv", "survey.csv"),
        ("export", "-o assets.csv", "assets.csv"),
        ("explain", "Toilet", ""),
    ] {
        let expected = done(&loose, &format!("{command} {rest} --json"));
        for way in [format!("p.cobie {rest}"), format!("{rest} --project p.cobie")] {
            assert_eq!(done(&packed, &format!("{command} {way} --json")), expected, "{command}");
            if !output.is_empty() {
                assert!(packed.read(output) == loose.read(output), "{output}");
                fs::remove_file(packed.path(output)).unwrap();
            }
        }
    }
    done(&packed, "convert p.cobie out.json");
    done(&loose, "convert a.xlsx out.json --project");
    assert!(packed.read("out.json") == loose.read("out.json"));
}

#[test]
fn outputs_go_beside_it_and_never_over_it() {
    let folder = packed(TOML);
    let before = folder.read("p.cobie");
    fs::create_dir(folder.path("site")).unwrap();
    folder.write("site/p.zip", &before);
    done(&folder, "update site/p.zip");
    assert!(folder.path("site/a.updated.xlsx").exists() && !folder.path("a.updated.xlsx").exists());
    assert_refused(&folder, "update p.cobie --in-place", "Leave out --in-place");
    assert_refused(&folder, "fix --project p.cobie --in-place", "never written over");
    assert_refused(&folder, "convert site/p.zip site/p.zip --force", "an input of this run");
    assert!(folder.read("p.cobie") == before && folder.read("site/p.zip") == before);
}

#[test]
fn a_flag_names_the_disk_and_the_project_file_never_does() {
    let folder = packed(TOML);
    let life = |flags: &str| done(&folder, &format!("explain p.cobie Toilet {flags}"));
    assert_refused(&folder, "plan p.cobie --catalogue prices.csv", "no such file");
    folder.write("prices.csv", "Type,Life\nToilet,47\n").write("a.xlsx", "not a workbook");
    assert!(life("").contains("12 years") && !life("").contains("47 years"));
    assert!(life("--catalogue prices.csv").contains("47 years"));
    // The packed catalogue is still in use here, under the same name.
    assert!(life("--override prices.csv").contains("47 years"));
}

#[test]
fn its_workbooks_are_merged_compared_or_chosen() {
    let folder = packed("[files]\nworkbooks = ['a.xlsx', 'b.xlsx']");
    done(&folder, "merge p.cobie -o all.xlsx");
    assert_eq!(run(&folder, "diff p.cobie").status, 0);
    assert_refused(&folder, "diff p.cobie all.xlsx", "two workbooks, not 3");
    assert_refused(
        &folder,
        "explain p.cobie Toilet",
        "cobie explain a.xlsx NAME --project p.cobie",
    );
    assert_refused(&folder, "export p.cobie -o r.xlsx", "export a.xlsx -o FILE --project p.cobie");
    done(&folder, "explain b.xlsx Toilet --project p.cobie");
    assert_refused(&folder, "plan p.cobie --project p.cobie", "a second project");
}
