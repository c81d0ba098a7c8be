//! Reading every sheet's cells.
//!
//! Each part is inflated in blocks, which are read in parallel. A block is sifted first: that
//! notes each cell's place, format and formula, and drops the empty cells and the repeated
//! values. What is left is decoded, and the block joins its sheet as soon as its turn has come.
//! The tests hold this against calamine on its own.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;
use memchr::memmem::Finder;
use rayon::prelude::*;

use super::area::Area;
use super::kept_format::Style;
use super::number_format::{Epoch, Shown};
use super::parts::Parts;
use super::rows::Rows;
use super::totals;
use super::values::{Batch, Value, Values, keeps_spaces};
use crate::diagnostics::error::Result;
use crate::diagnostics::limits::{EXCEL_ROWS, MAX_CELLS, MAX_FILLED_CELLS};
use crate::formats::fault::{Fault, Parsed, damaged, past_limit};
use crate::formats::in_order::InOrder;
use crate::formats::xml::{Blocks, Shape, Tags, whole_number};
use crate::text::grouped;
use crate::workbook::{
    Cell, GridBuilder, NumberFormat, NumberFormats, SharedText, Sheet, too_many_cells,
};

/// A cell that has a value or a formula.
#[derive(Clone, Copy)]
struct RawCell {
    row: u32,
    /// An index into the shared strings if `shown` is none, else into the block's values.
    value: u32,
    column: u16,
    shown: Option<Shown>,
    formula: bool,
}

#[derive(Default)]
struct Block {
    raw_cells: Vec<RawCell>,
    values: Values,
    filled: Vec<Area>,
    /// The positions of the cells whose format shows a currency or a time.
    kept: Vec<(usize, Arc<NumberFormat>)>,
    /// How many cells come before the first row that states its number, if one does.
    /// Their rows are counted from the start of the block.
    numbered_from: Option<usize>,
    last_row: u32,
}

/// Counts cells and strings over all threads, so that too many are refused before they are held.
#[derive(Default)]
struct CellCounter(AtomicUsize);

impl CellCounter {
    fn add(&self, count: usize) -> Result<()> {
        let total = self.0.fetch_add(count, Ordering::Relaxed) + count;
        if total > MAX_CELLS { Err(too_many_cells()) } else { Ok(()) }
    }
}

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let parts = Parts::open(bytes)?;
    let formats = match parts.find("styles") {
        Some(path) => parts.package.parse(path, Style::of_cell_formats)?,
        None => Vec::new(),
    };
    let (tabs, counter) = (parts.worksheets(), CellCounter::default());
    let strings = OnceLock::new();
    let read_sheet = |path| -> Parsed<(Filling, String)> {
        let mut filling = Filling::new(parts.epoch, &counter);
        let sift_block = |xml: &[u8], prefix: &str, batch| {
            let block = sift(xml, prefix, batch, &formats)?;
            counter.add(block.raw_cells.len())?;
            Ok(block)
        };
        let frame = read_blocks(&parts, path, ["sheetData", "row"], sift_block, |block| {
            filling.waiting.push(block);
            strings.get().map_or(Ok(()), |strings| filling.catch_up(strings))
        })?;
        Ok((filling, frame))
    };
    let (strings, read) = rayon::join(
        || Strings::read(&parts).map(|read| strings.get_or_init(|| read)),
        || tabs.par_iter().with_max_len(1).map(|tab| read_sheet(tab.1)).collect::<Vec<_>>(),
    );
    let strings = strings?;
    // A sheet's relationships, which list every link, are parsed only if a table may be among them.
    let has_tables = parts.package.paths().any(|path| path.to_lowercase().contains("table"));
    let sheets = read.into_par_iter().zip(&tabs).with_max_len(1).map(|(read, (tab, path))| {
        let in_sheet = |fault: Fault| fault.in_sheet(&tab.name);
        let (mut filling, frame) = read.map_err(in_sheet)?;
        filling.catch_up(strings).map_err(in_sheet)?;
        let mut sheet = Sheet::new(&tab.name, filling.grid);
        sheet.number_formats = NumberFormats::new(filling.kept);
        sheet.epoch_shift = parts.epoch.shift();
        if has_tables {
            sheet.totals = totals::of_sheet(&parts.package, path);
        }
        sheet.hidden = tab.hidden;
        sheet.validations = frame.contains("dataValidation").then(|| frame.into());
        Ok(sheet)
    });
    // Collected first, so that the error is that of the first damaged sheet on every run.
    sheets.collect::<Vec<_>>().into_iter().collect()
}

/// Reads the blocks of a part's list in parallel, while the next are being inflated, and has
/// them taken in their order. Gives the part's XML without the list's items.
fn read_blocks<T: Send>(
    parts: &Parts,
    path: &str,
    [list, item]: [&str; 2],
    read: impl Fn(&[u8], &str, Batch) -> Parsed<T> + Sync,
    take: impl FnMut(T) -> Parsed<()> + Send,
) -> Parsed<String> {
    parts.package.stream(path, |input| {
        let mut blocks = Blocks::open(input, list, item)?;
        let (prefix, keep_spaces) = (blocks.prefix.clone(), keeps_spaces(&blocks.head));
        let in_order = Mutex::new(InOrder::new(take));
        blocks.by_ref().enumerate().par_bridge().try_for_each(|(number, xml)| {
            let result = xml.and_then(|xml| read(&xml, &prefix, Batch::new(keep_spaces)));
            let mut in_order = in_order.lock().unwrap_or_else(PoisonError::into_inner);
            in_order.add(number, result);
            in_order.is_sound().then_some(())
        });
        in_order.into_inner().unwrap_or_else(PoisonError::into_inner).finish()?;
        blocks.frame()
    })
}

/// The index in a shared string's `<v>`; none if that is empty.
fn string_index(value: &[u8]) -> Parsed<Option<u32>> {
    let plain = value.strip_prefix(b"<v>").and_then(|rest| rest.strip_suffix(b"</v>"));
    let digits = plain.unwrap_or_else(|| {
        value.split(|byte| matches!(byte, b'<' | b'>')).nth(2).unwrap_or_default()
    });
    match whole_number(digits) {
        None if !digits.trim_ascii().is_empty() => Err(damaged("a cell's text has no number")),
        index => Ok(index),
    }
}

fn sift(xml: &[u8], prefix: &str, mut batch: Batch, formats: &[Style]) -> Parsed<Block> {
    // About as many cells as there are in the XML that Excel writes.
    let mut block = Block { raw_cells: Vec::with_capacity(xml.len() / 32), ..Block::default() };
    let mut seen: HashMap<(&[u8], &[u8]), u32> = HashMap::default();
    let mut rows = Rows::new(xml, prefix);
    while let Some(row) = rows.next()? {
        if row.number.is_some() {
            block.numbered_from.get_or_insert(block.raw_cells.len());
        }
        block.last_row = row.number.unwrap_or(block.last_row + 1);
        let mut cells = row.cells();
        while let Some(cell) = cells.next()? {
            let shared = if cell.kind == b"s" { string_index(cell.value)? } else { None };
            let xml = if cell.kind == b"s" && shared.is_none() { &[] } else { cell.value };
            if xml.is_empty() && !cell.formula {
                continue;
            }
            block.filled.extend(cell.fills);
            let value = shared.unwrap_or_else(|| {
                *seen.entry((cell.kind, xml)).or_insert_with(|| batch.push_cell(cell.kind, xml))
            });
            let style = || formats.get(cell.style as usize);
            if shared.is_none()
                && let Some(format) = style().and_then(|style| style.kept.clone())
            {
                block.kept.push((block.raw_cells.len(), format));
            }
            let shown = || style().map(|style| style.shown).unwrap_or_default();
            block.raw_cells.push(RawCell {
                row: cell.row.unwrap_or(block.last_row),
                value,
                column: cell.column,
                shown: shared.is_none().then(shown),
                formula: cell.formula,
            });
        }
    }
    block.values = batch.decode()?;
    Ok(block)
}

/// The workbook's shared strings.
#[derive(Default)]
struct Strings {
    blocks: Vec<Values>,
    /// The index that follows each block's last string.
    ends: Vec<usize>,
}

impl Strings {
    fn read(parts: &Parts) -> Result<Self> {
        let Some(path) = parts.find("sharedStrings") else { return Ok(Self::default()) };
        let counter = CellCounter::default();
        let read = |xml: &[u8], prefix: &str, mut batch: Batch| {
            let close = format!("</{prefix}si");
            let (close, mut tags) = (Finder::new(&close), Tags::new(xml));
            while let Some(tag) = tags.next() {
                let content = &xml[tag.end..tags.leap(&tag, &close)?];
                match (tag.shape, tag.local_name()) {
                    (Shape::Open | Shape::Empty, b"si") => batch.push_string(content),
                    (_, b"extLst") => {}
                    _ => return Err(damaged("it holds something other than text")),
                }
            }
            if xml[tags.position..].contains(&b'<') {
                return Err(damaged("a tag is broken"));
            }
            let values = batch.decode()?;
            counter.add(values.list.len())?;
            Ok(values)
        };
        let mut strings = Self::default();
        let outcome = read_blocks(parts, path, ["sst", "si"], read, |block| {
            strings.ends.push(strings.count() + block.list.len());
            strings.blocks.push(block);
            Ok(())
        });
        outcome.map(|_| strings).map_err(|fault| fault.in_part(path))
    }

    fn count(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// `index` is below [`Self::count`].
    fn get(&self, index: usize) -> &str {
        let position = self.ends.partition_point(|&end| end <= index);
        let block = &self.blocks[position];
        match &block.list[block.list.len() - (self.ends[position] - index)] {
            Value::Text(span) => block.text(span),
            _ => "",
        }
    }
}

fn cell<'a>(values: &'a Values, index: usize, shown: Shown, epoch: Epoch) -> Cell<'a> {
    match (&values.list[index], shown) {
        (Value::Empty, _) => Cell::Empty,
        (Value::Text(span), _) => Cell::Text(values.text(span)),
        (Value::Error(span), _) => Cell::Error(values.text(span)),
        (&Value::Number(number), _) => shown.cell(number, epoch),
        (&Value::Bool(value), _) => Cell::Bool(value),
        (&Value::Date(date), _) => Cell::Date(date),
    }
}

/// A sheet whose blocks are coming in.
struct Filling<'a> {
    epoch: Epoch,
    counter: &'a CellCounter,
    /// The blocks that wait for the shared strings to be read.
    waiting: Vec<Block>,
    grid: GridBuilder,
    kept: Vec<((u32, u16), Arc<NumberFormat>)>,
    /// For each shared string: its place in `shared`, counted from 1, once the sheet has used it.
    shared_places: Vec<u32>,
    shared: Vec<SharedText>,
    rows_before: u32,
    /// How many cells array formulas fill.
    filled: u64,
}

impl<'a> Filling<'a> {
    fn new(epoch: Epoch, counter: &'a CellCounter) -> Self {
        let (waiting, grid, kept, shared_places, shared, rows_before, filled) = Default::default();
        Self { epoch, counter, waiting, grid, kept, shared_places, shared, rows_before, filled }
    }

    fn catch_up(&mut self, strings: &Strings) -> Parsed<()> {
        for block in std::mem::take(&mut self.waiting) {
            if self.shared_places.is_empty() && !block.raw_cells.is_empty() {
                // Zeroed memory costs nothing until it is used.
                self.shared_places = vec![0; strings.count()];
            }
            self.cover(&block.filled)?;
            self.add(block, strings)?;
        }
        Ok(())
    }

    /// Puts in the cells that array formulas fill, which the sheet need not list.
    fn cover(&mut self, areas: &[Area]) -> Result<()> {
        for area in areas.iter().filter(|area| area.size() > 1) {
            self.filled += area.size();
            if self.filled > MAX_FILLED_CELLS {
                let limit = grouped(MAX_FILLED_CELLS);
                return Err(past_limit(format_args!(
                    "{limit} cells under a sheet's array formulas"
                )));
            }
            self.counter.add(area.size() as usize)?;
            self.grid.cover(area.cells());
        }
        Ok(())
    }

    fn add(&mut self, block: Block, strings: &Strings) -> Parsed<()> {
        let Self { epoch, rows_before, .. } = *self;
        let Self { grid, shared_places, shared, .. } = self;
        let mut own: Vec<Option<SharedText>> = vec![None; block.values.list.len()];
        let row_of = |position: usize, raw: &RawCell| {
            let numbered = block.numbered_from.is_some_and(|first| position >= first);
            if numbered { raw.row } else { raw.row.saturating_add(rows_before) }
        };
        for (position, format) in block.kept {
            let raw = &block.raw_cells[position];
            self.kept.push(((row_of(position, raw), raw.column), format));
        }
        for (position, raw) in block.raw_cells.iter().enumerate() {
            let row = row_of(position, raw);
            if row > EXCEL_ROWS {
                return Err(damaged("it has more rows than Excel allows"));
            }
            let (index, column) = (raw.value as usize, raw.column);
            let formula = raw.formula || grid.is_covered(row, column);
            let text = match raw.shown.map(|shown| cell(&block.values, index, shown, epoch)) {
                None => {
                    let place = shared_places.get_mut(index).ok_or_else(|| {
                        damaged(format_args!("the text of {} is lost", Area::cell(row, column)))
                    })?;
                    if *place == 0 {
                        shared.push(grid.share(strings.get(index))?);
                        *place = shared.len() as u32;
                    }
                    shared[*place as usize - 1]
                }
                Some(Cell::Text(text)) => match own[index] {
                    Some(text) => text,
                    None => *own[index].insert(grid.share(text)?),
                },
                Some(cell) if formula => {
                    grid.push_formula(row, column, cell)?;
                    continue;
                }
                Some(cell) => {
                    grid.push(row, column, cell)?;
                    continue;
                }
            };
            if formula {
                grid.push_shared_formula(row, column, text)?;
            } else {
                grid.push_shared(row, column, text)?;
            }
        }
        let base = if block.numbered_from.is_some() { 0 } else { rows_before };
        self.rows_before = base.saturating_add(block.last_row);
        Ok(())
    }
}
