//! A plan as an Excel workbook: a summary with native charts, and a sheet for each table.

use rust_xlsxwriter::{
    self as excel, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartMarker,
    ChartMarkerType, ChartSolidFill, ChartType, Format, FormatAlign, Workbook, Worksheet,
};

use super::chart::Chart;
use super::table::{Entry, Table};
use super::words::with_unit;
use crate::error::Result;
use crate::formats::xlsx::create::{self, failed, header_format, write_cell};
use crate::plan::Plan;
use crate::text::shorten;
use crate::workbook::Cell;

/// The summary's columns, in characters, and a chart's size in pixels and rows.
const WIDTHS: [u16; 7] = [24, 14, 12, 13, 13, 13, 46];
const CHART: (u32, u32, u32) = (976, 440, 23);

const A4: u8 = 9;

pub(super) fn workbook(plans: &[Plan]) -> Result<Vec<u8>> {
    let mut workbook = create::workbook();
    for (index, plan) in plans.iter().enumerate() {
        // A currency is the user's text, which a tab's name may not be able to hold.
        let code =
            plan.currency.as_ref().filter(|c| c.len() < 12 && c.chars().all(char::is_alphabetic));
        let suffix = match code {
            _ if plans.len() == 1 => String::new(),
            Some(code) => format!(" {code}"),
            None => format!(" {}", index + 1),
        };
        add_plan(&mut workbook, plan, &suffix)?;
    }
    create::finish(workbook)
}

fn add_plan(workbook: &mut Workbook, plan: &Plan, suffix: &str) -> Result<()> {
    let charts = plan.charts();
    let data = chart_data(plan, &charts);
    let sheet = workbook.add_worksheet().set_name(format!("Summary{suffix}")).map_err(failed)?;
    let mut row = summary(sheet, plan)?;
    let (mut column, mut breaks) = (1, Vec::new());
    for (index, chart) in charts.iter().enumerate() {
        // Two charts fit on the first page.
        breaks.extend((index == 2).then_some(row));
        let native = native(chart, &format!("Chart data{suffix}"), &mut column);
        sheet.insert_chart(row, 0, &native).map_err(failed)?;
        row += CHART.2;
    }
    sheet.set_page_breaks(&breaks).map_err(failed)?;
    let tables = [
        plan.facilities_table(),
        plan.years_table(true),
        plan.due_table(usize::MAX),
        plan.largest_table(),
        plan.groups_table(true),
        plan.drivers_table(),
        plan.indicators_table(),
        plan.apart_table(),
        plan.warranties_table(),
        plan.jobs_table(),
        plan.lives_table(),
        plan.sources_table(),
        plan.findings_table(usize::MAX),
        data.filter(|_| !charts.is_empty()),
    ];
    tables.iter().flatten().try_for_each(|table| add_table(workbook, table, suffix))
}

fn write(sheet: &mut Worksheet, row: u32, column: u16, entry: &Entry) -> Result<()> {
    let showing = |code: &str| Some(Format::new().set_num_format(code));
    let (cell, format) = match *entry {
        Entry::Empty => return Ok(()),
        Entry::Text(ref text) => {
            let format = Format::new().set_align(FormatAlign::Left).set_indent(1);
            let wrapped = Some(if text.len() > 70 { format.set_text_wrap() } else { format });
            return write_cell(
                sheet,
                row,
                column,
                Cell::Text(&shorten(text, 16_000)),
                wrapped.as_ref(),
            );
        }
        Entry::Lacking(why) => {
            (Cell::Text(why), Some(Format::new().set_italic().set_align(FormatAlign::Right)))
        }
        Entry::Year(year) => (Cell::Number(year.into()), None),
        Entry::Date(date) => (
            Cell::Date(date.into()),
            Some(Format::new().set_align(FormatAlign::Left).set_indent(1)),
        ),
        Entry::Money(money) => (Cell::Number(money), showing("#,##0")),
        Entry::Number(n) if n.fract() == 0.0 || n.abs() >= 100.0 => {
            (Cell::Number(n), showing("#,##0"))
        }
        Entry::Number(n) if n.abs() >= 0.1 => (Cell::Number(n), showing("0.00")),
        Entry::Number(n) => (Cell::Number(n), None),
        Entry::Share(share) => (Cell::Number(share), showing("0%")),
    };
    write_cell(sheet, row, column, cell, format.as_ref())
}

/// A title stands on the same side as what is below it.
fn write_header(
    sheet: &mut Worksheet,
    row: u32,
    column: u16,
    title: &str,
    is_numeric: bool,
) -> Result<()> {
    let format = match is_numeric {
        true => header_format().set_align(FormatAlign::Right),
        false => header_format().set_align(FormatAlign::Left).set_indent(1),
    };
    write_cell(sheet, row, column, Cell::Text(title), Some(&format))
}

fn add_table(workbook: &mut Workbook, table: &Table, suffix: &str) -> Result<()> {
    let width = |column: &super::table::Column| {
        let longest = column.entries.iter().map(|entry| entry.to_string().chars().count()).max();
        let word = column.title.split(' ').map(str::len).max().unwrap_or(0);
        (longest.unwrap_or(0) + 4).max(word + 4).clamp(11, 72) as u16
    };
    let columns: Vec<(&str, u16)> = table.columns.iter().map(|c| (&*c.title, width(c))).collect();
    let sheet =
        create::add_table(workbook, &format!("{}{suffix}", table.name), &columns, table.rows)?;
    sheet
        .set_paper_size(A4)
        .set_landscape()
        .set_print_fit_to_pages(u16::from(columns.len() <= 24), 0);
    sheet.set_header("&L&A&RPage &P of &N").set_row_height(0, 48).map_err(failed)?;
    sheet.set_repeat_rows(0, 0).and_then(|sheet| sheet.set_repeat_columns(0, 0)).map_err(failed)?;
    sheet.set_freeze_panes(1, 1).map_err(failed)?;
    for (index, column) in (0..).zip(&table.columns) {
        write_header(sheet, 0, index, &column.title, column.is_numeric)?;
    }
    for row in 0..table.rows {
        for (column, (_, entry)) in (0..).zip(table.row(row)) {
            write(sheet, row as u32 + 1, column, entry)?;
        }
    }
    Ok(())
}

/// Writes the headline figures, gaps and assumptions, and gives the first free row.
fn summary(sheet: &mut Worksheet, plan: &Plan) -> Result<u32> {
    sheet.set_screen_gridlines(false).set_paper_size(A4).set_print_fit_to_pages(1, 0);
    for (column, width) in (0..).zip(WIDTHS) {
        sheet.set_column_width(column, width).map_err(failed)?;
    }
    let title = format!("Replacement plan: {}, {}", shorten(&plan.name, 200), plan.years_covered());
    write_cell(sheet, 0, 0, Cell::Text(&title), Some(&Format::new().set_bold().set_font_size(16)))?;
    for (column, title) in (0..).zip(["Figure", "Likely", "Unit", "P10", "P50", "P90", "Note"]) {
        write_header(sheet, 2, column, title, matches!(column, 1 | 3..=5))?;
    }
    let mut row = 3;
    for line in plan.headlines() {
        let range = line.range.filter(|_| line.value.is_some());
        let [p10, p50, p90] = range.map_or([None; 3], |of| [of.p10, of.p50, of.p90].map(Some));
        let [p10, p50, p90] = [p10, p50, p90].map(|value| value.map(Entry::Money).into());
        let value = line.value.map_or(Entry::Lacking("unpriced"), Entry::Money);
        let [label, unit, note] = [line.label, line.unit, line.note].map(Entry::Text);
        for (column, entry) in (0..).zip([label, value, unit, p10, p50, p90, note]) {
            write(sheet, row, column, &entry)?;
        }
        row += 1;
    }
    let gaps = plan.gaps().into_iter().map(|(gap, remedy)| ("Missing", format!("{gap} {remedy}")));
    let top = Format::new().set_align(FormatAlign::Top).set_align(FormatAlign::Left).set_indent(1);
    for (label, text) in gaps.chain(plan.all_assumptions()) {
        row += 1;
        write_cell(sheet, row, 0, Cell::Text(label), Some(&top.clone().set_bold()))?;
        let text = shorten(&text, 16_000);
        sheet.merge_range(row, 1, row, 6, &text, &top.clone().set_text_wrap()).map_err(failed)?;
        sheet
            .set_row_height(row, 15.5 * text.len().div_ceil(110).min(20) as f64)
            .map_err(failed)?;
    }
    Ok(row + 2)
}

/// The charts' series, in the order in which [`native`] takes them.
fn chart_data(plan: &Plan, charts: &[Chart]) -> Option<Table> {
    let slots: Vec<usize> = (0..plan.years.len()).collect();
    let mut table =
        Table::of(&slots, "Chart data", "").column("Year", |&t| Entry::Year(plan.years[t].year));
    for chart in charts {
        for series in &chart.series {
            table = table.column(with_unit(&series.name, &chart.unit), |&t| series.values[t]);
        }
        table = table.when(chart.has_ranges(), |table| {
            table
                .column(with_unit("P10", &chart.unit), |&t| chart.ranges[t].0)
                .column(with_unit("P90", &chart.unit), |&t| chart.ranges[t].1)
        });
    }
    table.note("")
}

/// An Excel chart over the columns of the sheet `data` from `column` on.
fn native(chart: &Chart, data: &str, column: &mut u16) -> excel::Chart {
    let last = chart.years() as u32;
    let mut add = |to: &mut excel::Chart,
                   name: &str,
                   format: &mut ChartFormat,
                   marker: Option<&ChartMarker>| {
        let series = to.add_series().set_name(name).set_categories((data, 1, 0, last, 0));
        series.set_values((data, 1, *column, last, *column)).set_format(format).set_gap(30);
        if let Some(marker) = marker {
            series.set_marker(marker);
        }
        *column += 1;
    };
    let kind = if chart.is_running { ChartType::AreaStacked } else { ChartType::ColumnStacked };
    let mut native = excel::Chart::new(kind);
    for series in &chart.series {
        let mut fill = ChartSolidFill::new();
        add(
            &mut native,
            &series.name,
            ChartFormat::new().set_solid_fill(fill.set_color(series.colour)),
            None,
        );
    }
    if chart.has_ranges() {
        let mut lines = excel::Chart::new(ChartType::Line);
        for (name, kind) in [("P10", ChartMarkerType::Circle), ("P90", ChartMarkerType::Triangle)] {
            let (mut marker, mut fill) = (ChartMarker::new(), ChartSolidFill::new());
            marker.set_type(kind).set_size(4);
            marker.set_format(
                ChartFormat::new().set_solid_fill(fill.set_color(0x1c2630)).set_no_line(),
            );
            add(&mut lines, name, ChartFormat::new().set_no_line(), Some(&marker));
        }
        native.combine(&lines);
    }
    native.title().set_name(chart.title).set_font(ChartFont::new().set_size(13));
    // A name with a `!` or a leading `=` would be taken for a formula.
    let unit = shorten(&chart.unit, 60).replace(['!', '='], " ");
    let grid = ChartLine::new().set_color(0xd9dfe5).set_width(0.5).clone();
    native
        .y_axis()
        .set_name(&*unit)
        .set_num_format("#,##0")
        .set_major_gridlines(true)
        .set_major_gridlines_line(&grid);
    native.x_axis().set_name("Year").set_label_interval(last.div_ceil(20) as u16);
    native.legend().set_position(ChartLegendPosition::Bottom);
    native.set_width(CHART.0).set_height(CHART.1).set_alt_text(chart.title);
    native
}
