//! The project file, `NAME.cobie`, in the library. The zips of other programs are made with the zip crate.

use std::io::{Cursor, Write};
use std::path::Path;

use cobie::{Catalogue, ErrorKind, ProjectArchive, Workbook};
use zip::write::SimpleFileOptions;

const EXAMPLE: &[u8] = include_bytes!("../../fixtures/example.xlsx");
const TOML: &str = "version = 1\n[files]\nworkbooks = ['a.xlsx']\n[plan]\ndiscount = 3.5\n";

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::DEFAULT).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn good() -> Vec<u8> {
    ProjectArchive::new(TOML).with("a.xlsx", EXAMPLE).with("notes.txt", "{}").to_bytes().unwrap()
}

#[track_caller]
fn assert_refused(bytes: Vec<u8>, kind: ErrorKind, words: &str) {
    let error = ProjectArchive::read("p.cobie", bytes).unwrap_err();
    let text = error.to_string();
    assert!(
        error.kind() == kind && text.starts_with("p.cobie") && text.contains(words),
        "{error:?}"
    );
}

#[test]
fn what_is_written_is_read_back_and_is_the_same_in_any_order() {
    let archive = ProjectArchive::read("p.cobie", good()).unwrap();
    assert_eq!(archive.toml(), TOML);
    assert_eq!(Vec::from_iter(archive.files()), [("a.xlsx", EXAMPLE), ("notes.txt", b"{}")]);
    let options = archive.options().unwrap();
    assert_eq!(options.files.workbooks, [Path::new("a.xlsx")]);
    assert_eq!(options.plan.discount, 3.5);
    let other = ProjectArchive::new(TOML).with("notes.txt", "{}").with("a.xlsx", EXAMPLE);
    assert_eq!(other.to_bytes().unwrap(), good());
    assert_eq!(archive.to_bytes().unwrap(), good());
}

#[test]
fn a_folder_that_windows_or_macos_zipped_is_a_project_file() {
    let toml = "\u{feff}[files]\r\nworkbooks = ['.\\Site\\École.xlsx']\r\ndocuments = 'Manuals/'";
    for (folder, part) in [("", "/"), ("My project/", "/"), ("My project\\", "\\")] {
        let bytes = zipped(&[
            ("__MACOSX/My project/._cobie.toml", b"x"),
            (&format!("{folder}.DS_Store"), b"x"),
            (&format!("{folder}site{part}"), b""),
            (&format!("{folder}site{part}e\u{301}cole.xlsx"), EXAMPLE),
            (&format!("{folder}manuals{part}pump.pdf"), b""),
            (&format!("{folder}cobie.toml"), toml.as_bytes()),
        ]);
        assert!(ProjectArchive::is_one(&bytes));
        let archive = ProjectArchive::read("p.zip", bytes).unwrap();
        let names = Vec::from_iter(archive.files().map(|file| file.0));
        assert_eq!(names, ["manuals/pump.pdf", "site/e\u{301}cole.xlsx"]);
        let files = archive.options().unwrap().files;
        assert_eq!(files.workbooks, [Path::new(names[1])]);
        assert_eq!(files.documents.unwrap(), Path::new("manuals"));
    }
}

#[test]
fn no_name_leads_outside() {
    #[rustfmt::skip]
    let names = [
        "../a.xlsx", "b/../../a.xlsx", "..\\a.xlsx", ".. /a.xlsx", "/tmp/a.xlsx", "\\\\host\\a.xlsx",
        "C:\\a.xlsx", "C:a.xlsx", "a.xlsx:stream", "NUL.xlsx", "b/com1",
    ];
    for name in names {
        let entry = zipped(&[("cobie.toml", TOML.as_bytes()), ("a.xlsx", EXAMPLE), (name, b"x")]);
        assert_refused(entry, ErrorKind::WrongContent, "The name");
        assert!(ProjectArchive::new("").with(name, "x").to_bytes().is_err(), "{name}");
        let lists = "workbooks catalogues overrides surveys grades history requirements scenarios";
        let lists = lists.split(' ').map(|key| format!("{key} = ['{name}']"));
        let single =
            ["documents", "budget", "since", "template"].map(|key| format!("{key} = '{name}'"));
        for line in lists.chain(single) {
            let toml = format!("[files]\n{line}");
            assert_refused(
                zipped(&[("cobie.toml", toml.as_bytes())]),
                ErrorKind::WrongContent,
                "The name",
            );
        }
    }
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("cobie.toml", SimpleFileOptions::DEFAULT).unwrap();
    zip.add_symlink("a.xlsx", "../a.xlsx", SimpleFileOptions::DEFAULT).unwrap();
    assert_refused(zip.finish().unwrap().into_inner(), ErrorKind::WrongContent, "is a link");
}

#[test]
fn two_files_of_one_name_are_refused() {
    for other in ["A.XLSX", "./a.xlsx", "a.xlsx/b", "COBIE.toml"] {
        let bytes = zipped(&[("cobie.toml", TOML.as_bytes()), ("a.xlsx", b"x"), (other, b"y")]);
        assert_refused(bytes, ErrorKind::WrongContent, "are the same");
        assert!(ProjectArchive::new(TOML).with("a.xlsx", "x").with(other, "y").to_bytes().is_err());
    }
    let mut bytes = zipped(&[("cobie.toml", TOML.as_bytes()), ("a.xlsx", b"x"), ("b.xlsx", b"y")]);
    while let Some(at) = bytes.windows(6).position(|name| name == b"b.xlsx") {
        bytes[at] = b'a';
    }
    assert_refused(bytes, ErrorKind::Unreadable, "one name");
}

#[test]
fn a_missing_file_a_later_version_and_another_zip_are_refused() {
    let with = |toml: &str| zipped(&[("cobie.toml", toml.as_bytes()), ("b/a.xlsx", b"x")]);
    assert_refused(with(TOML), ErrorKind::NotFound, "\"a.xlsx\", which is not in the project file");
    assert_refused(with("[files]\nworkbooks = ['b']"), ErrorKind::NotFound, "a folder");
    assert_refused(with("version = 2\n[new]"), ErrorKind::InvalidOption, "Install a newer cobie");
    assert_refused(EXAMPLE.to_vec(), ErrorKind::WrongContent, "not a project file");
    assert!(ProjectArchive::new(TOML).to_bytes().unwrap_err().to_string().contains("a.xlsx"));
}

#[test]
fn a_damaged_file_is_refused_or_gives_the_same() {
    let archive = ProjectArchive::new(TOML).with("a.xlsx", "Name,Type\n".repeat(50));
    let whole = archive.to_bytes().unwrap();
    for at in 0..whole.len() {
        assert!(ProjectArchive::read("p.cobie", whole[..at].to_vec()).is_err(), "cut at {at}");
        let mut flipped = whole.clone();
        flipped[at] ^= 0x55;
        if let Ok(read) = ProjectArchive::read("p.cobie", flipped) {
            assert!(read.toml() == TOML && read.files().eq(archive.files()), "byte {at}");
        }
    }
    assert!(ProjectArchive::is_one(&whole[..60]));
    assert_refused(whole[..60].to_vec(), ErrorKind::Unreadable, "cut short");
}

#[test]
fn a_file_that_is_cut_short_is_never_taken_for_a_workbook_inside_it() {
    let toml = "[files]\nworkbooks = ['a.xlsx', 'b.xlsx']";
    let archive = ProjectArchive::new(toml).with("a.xlsx", EXAMPLE).with("b.xlsx", EXAMPLE);
    let whole = archive.to_bytes().unwrap();
    let mut cut = whole[..whole.len() * 3 / 4].to_vec();
    assert!(ProjectArchive::is_one(&cut));
    assert_refused(cut.clone(), ErrorKind::Unreadable, "cut short");
    // A folder that was zipped again has another file first.
    cut[30] = b'x';
    let refusal = cobie::Workbook::read("p.zip", cut).unwrap_err();
    assert!(refusal.to_string().contains("cut short"), "{refusal}");
}

#[test]
fn an_oversized_file_is_refused_whatever_its_headers_say() {
    let stating = |size: u32| {
        let mut bytes = zipped(&[("cobie.toml", b""), ("zeros", &[0; 100_000])]);
        let last = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[last + 24..last + 28].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    assert!(ProjectArchive::read("p.cobie", stating(100_000)).is_ok());
    assert_refused(stating((1 << 30) + 1), ErrorKind::Limit, "1 GiB");
    assert_refused(stating(10), ErrorKind::Unreadable, "damaged");
    assert_refused(stating(100_001), ErrorKind::Unreadable, "damaged");

    let names = Vec::from_iter((0..10_000).map(|n| n.to_string()).chain(["cobie.toml".into()]));
    let files = Vec::from_iter(names.iter().map(|name| (name.as_str(), &b""[..])));
    assert_refused(zipped(&files), ErrorKind::Limit, "10,000 files");
    let many = names[..10_000].iter().fold(ProjectArchive::new(""), |all, name| all.with(name, ""));
    assert_eq!(many.to_bytes().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn no_reader_takes_it_for_the_file_inside() {
    let model = include_bytes!("../../fixtures/pumps.ifc");
    let of_model = ProjectArchive::new("").with("pumps.ifc", model).to_bytes().unwrap();
    for bytes in [good(), of_model] {
        let as_workbook = Workbook::read("p.cobie", bytes.clone()).unwrap_err();
        let as_any = cobie::InputRole::of("p.cobie", &bytes).unwrap_err();
        for error in [as_workbook, as_any, Catalogue::read("p.cobie", bytes).unwrap_err()] {
            assert!(error.to_string().starts_with("p.cobie: This is a project file"), "{error}");
        }
    }
    assert!(!ProjectArchive::is_one(EXAMPLE) && !ProjectArchive::is_one(b"PK"));
}
