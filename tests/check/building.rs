//! A small deliverable without a fault, to put faults into.

use std::io::Cursor;
use std::sync::LazyLock;

use calamine::{Reader, Xlsx};
use cobie::{Check, CheckOptions, RuleSet, Workbook};

use crate::common;

/// Each row's cells, beyond an author, a date and `n/a` everywhere else.
const ROWS: &str = "
    Contact: Email=owner@example.com|Category=Owner|Company=Acme Heating|Phone=555 0100
    Facility: Name=Depot|Category=Office|ProjectName=Depot|SiteName=Yard|LinearUnits=meters|AreaUnits=squaremeters|VolumeUnits=cubicmeters|CurrencyUnit=Euros|AreaMeasurement=Net
    Floor: Name=Ground|Category=Floor
    Space: Name=Plant room|Category=13-11: Rooms|FloorName=Ground|Description=Plant
    Space: Name=Hall, east|Category=13-11: Rooms|FloorName=Ground|Description=Hall
    Space: Name=101|Category=13-11: Rooms|FloorName=Ground|Description=Office
    Zone: Name=Heated|Category=Occupancy|SpaceNames=Plant room, Hall, east,101
    Type: Name=Boiler|Category=23-75 10: Heat generators|AssetType=Fixed|Manufacturer=owner@example.com|ModelNumber=B20|WarrantyGuarantorParts=owner@example.com|WarrantyGuarantorLabor=owner@example.com|WarrantyDurationParts=2|WarrantyDurationUnit=year|ExpectedLife=20|DurationUnit=year
    Component: Name=Boiler 1|TypeName=Boiler|Space=Plant room|Description=Lead|ExtObject=IfcBoiler|ExtIdentifier=id-1|InstallationDate=2020-01-02|WarrantyStartDate=2020-01-02
    Component: Name=Boiler 2|TypeName=Boiler|Space='101|Description=Standby|ExtObject=IfcBoiler|ExtIdentifier=id-2|InstallationDate=2020-01-02|WarrantyStartDate=2020-01-02
    System: Name=Heating|Category=Heat|ComponentNames=Boiler 1,Boiler 2
    Assembly: Name=Cascade|SheetName=Component|ParentName=Boiler 1|ChildNames=Boiler 2|AssemblyType=Fixed
    Connection: Name=Header|ConnectionType=Flow|SheetName=Component|RowName1=Boiler 1|RowName2=Boiler 2|PortName1=Out|PortName2=In
    Spare: Name=Seal|Category=Part|TypeName=Boiler|Suppliers=owner@example.com
    Resource: Name=Spanner|Category=Tools
    Job: Name=Service|Category=PM|Status=Started|TypeName=Boiler|TaskNumber=1|Priors=0|ResourceNames=Spanner
    Impact: Name=Making|ImpactType=ClimateChange|ImpactStage=Production|SheetName=Type|RowName=Boiler|Value=400|ImpactUnit=kg
    Document: Name=Manual|Category=Product Data|Stage=As Built|SheetName=Type|RowName=Boiler|Directory=manuals|File=boiler.pdf
    Attribute: Name=Output|Category=As Built|SheetName=Type|RowName=Boiler|Value=20|Unit=kW
    Coordinate: Name=Origin|Category=point|SheetName=Floor|RowName=Ground|CoordinateXAxis=0|CoordinateYAxis=-1.5|CoordinateZAxis=0
    Issue: Name=Noise|SheetName1=Space|RowName1=101";

/// The COBie sheets with their headers, as the example workbook has them.
static HEADERS: LazyLock<Vec<(String, Vec<String>)>> = LazyLock::new(|| {
    let bytes = std::fs::read(common::project("fixtures/example.xlsx")).unwrap();
    let sheets = Xlsx::new(Cursor::new(bytes)).unwrap().worksheets();
    let headers = sheets.into_iter().filter_map(|(name, cells)| Some((name, cells.headers()?)));
    headers.filter(|(_, header)| header.contains(&"CreatedBy".to_owned())).collect()
});

/// Each sheet's name and rows, the header first, in the notation of [`common::xlsx`].
#[derive(Clone)]
pub struct Building(Vec<(String, Vec<Vec<String>>)>);

impl Building {
    pub fn new() -> Self {
        let mut sheets: Vec<_> =
            HEADERS.iter().map(|(name, header)| (name.clone(), vec![header.clone()])).collect();
        let lists = [
            ["AssetType", "DurationUnit", "Category-Space"],
            ["Fixed", "year", "13-11: Rooms"],
            ["Moveable", "month", "13-21: Halls, large"],
        ];
        sheets
            .push(("PickLists".into(), lists.map(|row| row.map(str::to_owned).to_vec()).to_vec()));
        let rows = ROWS.trim().lines().map(|line| line.trim().split_once(": ").unwrap());
        rows.fold(Self(sheets), |building, (sheet, cells)| building.add(sheet, cells))
    }

    fn rows(&mut self, sheet: &str) -> &mut Vec<Vec<String>> {
        &mut self.0.iter_mut().find(|found| found.0 == sheet).unwrap().1
    }

    /// Sets `Column=value|…` in a row, numbered as in Excel. A new column is added.
    pub fn set(mut self, sheet: &str, row: usize, cells: &str) -> Self {
        let rows = self.rows(sheet);
        for (column, value) in cells.split('|').filter_map(|cell| cell.split_once('=')) {
            let index = rows[0].iter().position(|header| header == column).unwrap_or_else(|| {
                rows.iter_mut().for_each(|row| row.push(String::new()));
                rows[0].pop();
                rows[0].push(column.to_owned());
                rows[0].len() - 1
            });
            rows[row - 1][index] = value.to_owned();
        }
        self
    }

    pub fn add(mut self, sheet: &str, cells: &str) -> Self {
        let rows = self.rows(sheet);
        rows.push(vec!["n/a".to_owned(); rows[0].len()]);
        let row = rows.len();
        self.set(sheet, row, "CreatedBy=owner@example.com|CreatedOn=2024-05-06T07:08:09")
            .set(sheet, row, cells)
    }

    /// Adds a copy of the sheet's first row, but for these cells.
    pub fn copy(mut self, sheet: &str, cells: &str) -> Self {
        let rows = self.rows(sheet);
        rows.push(rows[1].clone());
        let row = rows.len();
        self.set(sheet, row, cells)
    }

    pub fn empty(mut self, sheet: &str) -> Self {
        self.rows(sheet).truncate(1);
        self
    }

    pub fn rename(mut self, sheet: &str, name: &str) -> Self {
        self.0.iter_mut().find(|found| found.0 == sheet).unwrap().0 = name.to_owned();
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        // The notation drops a line's leading space, but not after its mark for text.
        let line = |row: &Vec<String>| {
            let mark = if row[0].starts_with(char::is_whitespace) { "'" } else { "" };
            format!("{mark}{}\n", row.join("|"))
        };
        let sheet = |(name, rows): &(String, Vec<Vec<String>>)| {
            format!("[{name}]\n{}", rows.iter().map(line).collect::<String>())
        };
        common::xlsx(&self.0.iter().map(sheet).collect::<String>())
    }

    pub fn book(&self) -> Workbook {
        read(self.bytes())
    }

    pub fn check_with(&self, set: impl FnOnce(&mut CheckOptions)) -> Check {
        let mut options = CheckOptions::default();
        set(&mut options);
        cobie::check(&self.book(), &options).unwrap()
    }

    pub fn check(&self) -> Check {
        self.check_with(|_| {})
    }

    pub fn found(&self) -> Vec<String> {
        found(&self.check())
    }

    pub fn found_by_nbims(&self) -> Vec<String> {
        found(&self.check_with(|options| options.rules = RuleSet::Nbims))
    }
}

pub fn read(bytes: Vec<u8>) -> Workbook {
    Workbook::read("test.xlsx", bytes).unwrap()
}

pub fn check(book: &Workbook) -> Check {
    cobie::check(book, &CheckOptions::default()).unwrap()
}

/// Each finding as `rule Sheet!A2`.
pub fn found(check: &Check) -> Vec<String> {
    check.findings.iter().map(|finding| format!("{} {}", finding.rule, finding.address())).collect()
}

pub const NOTHING: [&str; 0] = [];
