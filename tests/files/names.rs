//! Names that are made from users' text are good on Windows, wherever they are made.

use super::common::{Folder, records, xlsx};
use super::{assert_refused, done, with_example};

#[test]
fn a_sheet_that_is_named_like_a_device_gets_a_file_and_comes_back() {
    let sheets = [
        ("CON", "%43ON.csv"),
        ("com1", "%63om1.csv"),
        ("LPT²", "%4CPT².csv"),
        ("Aux. plant", "%41ux. plant.csv"),
        ("NUL .old", "%4EUL .old.csv"),
        ("CONOUT$", "%43ONOUT$.csv"),
        ("a<b>\"c\"", "a%3Cb%3E%22c%22.csv"),
        ("Notes.", "Notes..csv"),
        ("COM10", "COM10.csv"),
        ("Controls", "Controls.csv"),
    ];
    let own: String = sheets.iter().map(|(name, _)| format!("[{name}]\nSheet\n{name}\n")).collect();
    let folder = Folder::new();
    folder.write("in.xlsx", xlsx(&format!("[Type]\nName\nPump\n{own}")));
    done(&folder, "convert in.xlsx sheets");
    done(&folder, "convert sheets back.xlsx");
    for (sheet, file) in sheets {
        assert!(folder.path("sheets").join(file).is_file(), "{file}");
        assert_eq!(records(&folder.read("back.xlsx"), sheet)[0]["Sheet"], sheet);
    }
}

#[test]
fn a_name_that_is_too_long_for_the_drive_is_refused_with_a_remedy() {
    let folder = with_example();
    // Drives take 255 characters, so only the output's name is too long.
    let name = format!("{}.xlsx", "a".repeat(248));
    folder.write(&name, folder.read("in.xlsx"));
    assert_refused(&folder, &format!("update {name}"), "Not written. Its name is too long");
    assert_eq!(folder.names(), [&name, "in.xlsx"]);
}
