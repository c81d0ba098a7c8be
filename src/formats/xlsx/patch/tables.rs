//! A sheet's tables: how far each reaches after the edits, and its part's XML then.

use foldhash::HashSet;

use super::formula::moved_down;
use super::growth::Extent;
use super::widening::Widened;
use crate::diagnostics::error::Result;
use crate::formats::package::Package;
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::names;
use crate::formats::xlsx::parts::relationships;
use crate::formats::xml::{Element, Splices, escape};
use crate::workbook::SheetEdits;

#[derive(Debug)]
pub(super) struct ExcelTable {
    pub path: String,
    pub area: Area,
    has_header_row: bool,
    has_totals_row: bool,
    /// Whether a query or an XML map lays down its columns.
    is_linked: bool,
    titles: Vec<String>,
    calculated: Vec<CalculatedColumn>,
}

#[derive(Debug)]
struct CalculatedColumn {
    column: u16,
    /// As it stands in the table's first row of data.
    formula: String,
    is_array: bool,
}

/// What a calculated column holds in one row.
pub(super) struct Formula {
    pub column: u16,
    pub text: String,
    pub is_array: bool,
}

impl ExcelTable {
    pub fn of_sheet(package: &Package, sheet_path: &str) -> Result<Vec<Self>> {
        let mut tables = Vec::new();
        for link in relationships(package, sheet_path)? {
            if link.is("table") && package.has(&link.path) {
                tables.extend(package.parse(&link.path, |root| Self::read(&link.path, root))?);
            }
        }
        Ok(tables)
    }

    fn read(path: &str, table: &Element) -> Option<Self> {
        let area = Area::parse(&table.get("ref")?)?;
        let columns = || table.items("tableColumns", "tableColumn");
        let calculated = (area.left..=area.right).zip(columns()).filter_map(|(column, element)| {
            let formula = element.child("calculatedColumnFormula")?;
            let (is_array, formula) = (formula.is_set("array"), formula.text());
            let formula = formula.trim().trim_start_matches('=').to_owned();
            (!formula.is_empty()).then_some(CalculatedColumn { column, formula, is_array })
        });
        let title =
            |column: &Element| names::decode(&column.get("name").unwrap_or_default()).into();
        Some(Self {
            path: path.to_owned(),
            area,
            has_header_row: table.number("headerRowCount") != Some(0),
            has_totals_row: table.number("totalsRowCount").unwrap_or(0) > 0,
            is_linked: table.get("tableType").is_some_and(|kind| kind != "worksheet"),
            titles: columns().map(title).collect(),
            calculated: calculated.collect(),
        })
    }

    /// Its area with the new rows. They come below a totals row, which has to stay the last.
    fn grown(&self, extent: &Extent) -> Area {
        let bottom = extent.grown_table(self.area).filter(|_| !self.has_totals_row);
        Area { bottom: bottom.unwrap_or(self.area.bottom), ..self.area }
    }

    /// Its area with the new rows and columns. `others` are what a table may not overlap.
    pub fn resized(&self, extent: &Extent, others: &[Area]) -> Widened {
        let (area, columns) = (self.grown(extent), &extent.columns);
        let widened = columns.widened(area, others);
        let mut taken: HashSet<_> = self.titles.iter().map(|title| title.to_lowercase()).collect();
        let has_own_title =
            |column| columns.title(column).is_some_and(|title| taken.insert(title.to_lowercase()));
        let obstacle = if widened.area == area {
            return widened;
        } else if self.is_linked {
            "its columns come from a query"
        } else if (self.has_header_row && !columns.is_header(area.top))
            || !(area.right + 1..=widened.area.right).all(has_own_title)
        {
            "each column of a table needs a header of its own, typed as text"
        } else if widened.area.left < area.left {
            // A formula that counts the table's columns would go wrong if its first one changed.
            let area = Area { left: area.left, ..widened.area };
            return Widened { area, obstacle: Some("they stand to its left") };
        } else {
            return widened;
        };
        Widened { area, obstacle: Some(obstacle) }
    }

    pub fn has_formulas(&self) -> bool {
        !self.calculated.is_empty()
    }

    /// The formulas that Excel would fill into a new row, if the table takes that row in.
    pub fn formulas(&self, row: u32, extent: &Extent) -> impl Iterator<Item = Formula> {
        let first = self.area.top + u32::from(self.has_header_row);
        let is_inside = self.has_formulas()
            && (first..=self.grown(extent).bottom - u32::from(self.has_totals_row)).contains(&row);
        self.calculated.iter().filter(move |_| is_inside).map(move |own| Formula {
            column: own.column,
            text: moved_down(&own.formula, row - first),
            is_array: own.is_array,
        })
    }

    /// Gives the table its new area, and keeps its columns' names the same as its header's
    /// cells, as Excel demands.
    pub fn mend(&self, table: &Element, new: Area, extent: &Extent, edits: &SheetEdits) -> Splices {
        let (old, mut splices) = (self.area, Splices::default());
        if new != old {
            let area = new.to_string();
            let mut changes = vec![("ref", Some(area.as_str()))];
            changes.extend((new.bottom > old.bottom).then_some(("insertRow", None)));
            splices.extend(table, &changes, "");
            let last_row = new.bottom - u32::from(self.has_totals_row);
            for kind in ["autoFilter", "sortState", "sortCondition"] {
                for element in table.descendants(kind) {
                    let Some(own) = element.get("ref").as_deref().and_then(Area::parse) else {
                        continue;
                    };
                    let right = if kind == "sortCondition" { own.right } else { new.right };
                    splices.set(
                        element,
                        "ref",
                        &Area { bottom: last_row, right, ..own }.to_string(),
                    );
                }
            }
        }
        let Some(list) = table.child("tableColumns") else { return splices };
        let columns = || table.items("tableColumns", "tableColumn");
        for (column, content) in edits.row(old.top).filter(|_| self.has_header_row) {
            let position = column.checked_sub(old.left).filter(|_| !content.as_cell().is_blank());
            if let Some(element) = position.and_then(|position| columns().nth(position.into())) {
                splices.set(element, "name", &names::encode(&content.as_cell().text()));
            }
        }
        if new.right > old.right {
            let last_id = columns().filter_map(|column| column.number("id")).max().unwrap_or(0);
            let element = |(column, id): (u16, u64)| {
                let name = names::encode(extent.columns.title(column).unwrap_or_default());
                format!("<{}tableColumn id=\"{id}\" name=\"{}\"/>", list.prefix(), escape(&name))
            };
            let added = (old.right + 1..=new.right).zip(u64::from(last_id) + 1..).map(element);
            let count = (new.right - new.left + 1).to_string();
            splices.extend(list, &[("count", Some(&count))], &added.collect::<String>());
        }
        splices
    }
}
