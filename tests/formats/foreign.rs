//! Files that are no workbook as they stand.

use std::io::{Cursor, Write};

use cobie::{Format, Settings, Workbook};

use crate::common::{Folder, records, xlsx};

const TYPES: &str = "[Type]\nName|ExpectedLife\nPump|20";

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn life(bytes: impl Into<Vec<u8>>) -> String {
    let output = Workbook::read("file", bytes).unwrap().convert(Format::Xlsx, &Settings::default());
    records(&output.unwrap().bytes, "Type")[0]["ExpectedLife"].clone()
}

#[test]
fn the_one_workbook_in_a_zip_is_read_and_the_zip_is_never_replaced() {
    let zip = zipped(&[
        ("a/Handover.XLSX", &xlsx(TYPES)),
        ("__MACOSX/a/._Handover.XLSX", b"x"),
        ("a/list.csv", b"x"),
    ]);
    assert_eq!(life(&zip[..]), "20");
    let folder = Folder::new();
    assert_eq!(folder.write("h.zip", &zip).run(&["fix", "h.zip", "--in-place"]).status, 2);
    assert_eq!(folder.read("h.zip"), zip);
}

#[test]
fn a_flat_opendocument_spreadsheet_is_read() {
    let text = |text| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let document = format!(
        r#"<?xml version="1.0"?><office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
        <office:body><office:spreadsheet><table:table table:name="Type"><table:table-row>{}{}</table:table-row>
        <table:table-row>{}<table:table-cell office:value-type="float" office:value="20"/></table:table-row>
        </table:table></office:spreadsheet></office:body></office:document>"#,
        text("Name"),
        text("ExpectedLife"),
        text("Pump")
    );
    assert_eq!(life(document), "20");
}

#[test]
fn what_is_not_read_is_named_with_a_way_out() {
    let two = zipped(&[("a.xlsx", &xlsx(TYPES)), ("b.xlsx", &xlsx(TYPES))]);
    for (bytes, what, way_out) in [
        (
            &br#"<?xml version="1.0"?><c:Facility xmlns:c="urn:cobielite"/>"#[..],
            "COBieLite",
            "COBie spreadsheet",
        ),
        (br#"{"doctype": "openEPD", "impacts": {}}"#, "openEPD", "ILCD+EPD"),
        (
            b"Name,TypeName,Space,SerialNumber\nP-1,Pump,G01,7\n",
            "the Component sheet",
            "into one zip",
        ),
        (&two, "several workbooks", "choose one"),
        (&zipped(&[("manual.pdf", b"%PDF")]), "manual.pdf", "Unzip it"),
        (b"<!DOCTYPE html><html><table/></html>", "web page", ".xlsx"),
    ] {
        let message = Workbook::read("export.csv", bytes).unwrap_err().to_string();
        assert!(message.contains(what) && message.contains(way_out), "{message}");
    }
}
