//! Groups a page's spans into columns of text and rows of tables, in reading order.
//!
//! Columns and tables look alike, but writers draw a column to its foot before the next, and a
//! table row by row. So the order of drawing groups the spans, and their places order the groups.

use super::spans::Span;
use super::wrapping::is_full;

/// A cell with more lines is a column of text.
const MAX_CELL_LINES: usize = 8;
/// Lines farther apart, in ems, are not in one cell.
const MAX_CELL_LEADING: f32 = 1.75;
/// Ordering compares every pair, so a map's thousands of labels stay as they were drawn.
const MAX_ORDERED_GROUPS: usize = 300;

/// Spans one below the other. It is never empty.
pub(super) type Stack = Vec<Span>;
/// Stacks side by side.
pub(super) type Row = Vec<Stack>;

pub(super) enum Group {
    Column(Stack),
    Table(Vec<Row>),
}

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub left: f32,
    pub right: f32,
    pub top: f32,
    pub bottom: f32,
}

impl Bounds {
    pub(super) fn of<'a>(spans: impl IntoIterator<Item = &'a Span>) -> Self {
        let none = Self { left: f32::MAX, right: f32::MIN, top: f32::MAX, bottom: f32::MIN };
        spans.into_iter().fold(none, |all, span| Self {
            left: all.left.min(span.left),
            right: all.right.max(span.right),
            top: all.top.min(span.baseline - 0.7 * span.size),
            bottom: all.bottom.max(span.baseline),
        })
    }

    pub(super) fn overlap(self, other: Self) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }
}

impl Group {
    fn first(&self) -> &Span {
        match self {
            Self::Column(lines) => &lines[0],
            Self::Table(rows) => &rows[0][0][0],
        }
    }

    fn bounds(&self) -> Bounds {
        match self {
            Self::Column(lines) => Bounds::of(lines),
            Self::Table(rows) => Bounds::of(rows.iter().flatten().flatten()),
        }
    }
}

pub(super) fn groups(spans: Vec<Span>) -> Vec<Group> {
    let mut rows: Vec<Row> = Vec::new();
    for span in spans {
        place(span, &mut rows);
    }
    let is_tabular = tabular_rows(&rows);
    let mut groups = Vec::new();
    for (row, is_tabular) in rows.into_iter().zip(is_tabular) {
        match groups.last_mut() {
            Some(Group::Table(rows)) if is_tabular && follows(&row, &rows[rows.len() - 1]) => {
                rows.push(row);
            }
            _ if is_tabular => groups.push(Group::Table(vec![row])),
            _ => row.into_iter().for_each(|stack| add_column(stack, &mut groups)),
        }
    }
    ordered(groups.into_iter().flat_map(unzipped).collect())
}

fn is_under(span: &Span, above: &Span) -> bool {
    span.has_direction_of(above)
        && span.drop_from(above) > 0.5
        && span.overlap(above.left, above.right) > -2.0 * span.size
}

fn place(span: Span, rows: &mut Vec<Row>) {
    /// No table has more columns.
    const MAX_CELLS: usize = 256;
    let follows_row = matches!(&rows[..], [.., above, _] if above.len() > 1);
    let Some(row) =
        rows.last_mut().filter(|row| row.len() < MAX_CELLS && row[0][0].has_direction_of(&span))
    else {
        return rows.push(vec![vec![span]]);
    };
    let (current, earlier) = (row.len() - 1, &row[..row.len() - 1]);
    let last = &row[current][row[current].len() - 1];
    // Only the lines at its height count: a wide paragraph may end just above a table.
    let is_clear_of =
        |cell: &Stack| span.overlap(cell[cell.len() - 1].left, cell[cell.len() - 1].right) < 0.0;
    let is_clear = earlier.iter().all(is_clear_of);
    let drop = span.drop_from(last);
    let fits_cell = span.overlap(last.left, last.right) > 0.0 && drop < MAX_CELL_LEADING;
    if is_under(&span, last) && is_clear && (fits_cell || (earlier.is_empty() && drop < 4.0)) {
        return row[current].push(span);
    }
    let lowest =
        row.iter().map(|cell| span.drop_from(&cell[cell.len() - 1])).fold(f32::MAX, f32::min);
    let lines_below =
        row[current].iter().rev().take_while(|line| line.drop_from(&span) > -0.5).count();
    let is_beside = drop.abs() < 0.5
        || (is_clear
            && is_clear_of(&row[current])
            && lowest < 0.8
            && lines_below <= MAX_CELL_LINES
            && row.iter().any(|cell| span.drop_from(&cell[0]) > -3.0));
    if !is_beside {
        return rows.push(vec![vec![span]]);
    }
    let is_whole = current > 0 || (follows_row && wraps_before(&row[0], &span));
    let start = if is_whole { 0 } else { first_line_of_cell(&row[0], &span) };
    if start == 0 {
        row.push(vec![span]);
    } else {
        let cell = row[0].split_off(start);
        rows.push(vec![cell, vec![span]]);
    }
}

/// Whether `stack` is one cell that was wrapped for want of room before its neighbour.
fn wraps_before(stack: &Stack, neighbour: &Span) -> bool {
    stack.len() <= 3
        && stack.windows(2).all(|pair| {
            let (line, next) = (&pair[0], &pair[1]);
            (line.has_size_of(next) && line.is_bold == next.is_bold && next.drop_from(line) < 1.45)
                && line.right < neighbour.left
                && is_full(line, next, neighbour.left - line.left)
        })
}

/// Where a row's first cell starts in `stack`, which may also hold the text above the table.
fn first_line_of_cell(stack: &Stack, neighbour: &Span) -> usize {
    let below =
        stack.iter().rev().take_while(|line| line.drop_from(neighbour) > -0.8).count().max(1);
    let mut start = stack.len() - below;
    // A neighbour that is centred in the row has as many lines above it as below.
    let mut spare = stack[start..].iter().filter(|line| line.drop_from(neighbour) > 0.8).count();
    while start > 0 && spare > 0 {
        let (above, line) = (&stack[start - 1], &stack[start]);
        let leading = stack.get(start + 1).map_or(0.0, |next| next.drop_from(line));
        if (line.drop_from(above) - leading).abs() > 0.1
            || above.overlap(neighbour.left, neighbour.right) > 0.0
        {
            break;
        }
        (start, spare) = (start - 1, spare - 1);
    }
    start
}

/// Cards and short columns have several lines in every stack. A table has plainer rows too.
fn tabular_rows(rows: &[Row]) -> Vec<bool> {
    let is_candidate =
        |row: &Row| row.len() > 1 && row.iter().all(|cell| cell.len() <= MAX_CELL_LINES);
    let is_plain = |row: &Row| row.iter().any(|cell| cell.len() == 1);
    let runs =
        rows.chunk_by(|above, row| is_candidate(above) && is_candidate(row) && follows(row, above));
    let verdicts = runs.flat_map(|run| {
        let is_table = is_candidate(&run[0])
            && if run.len() == 1 {
                run[0].iter().all(|cell| cell.len() <= 2) && is_plain(&run[0])
            } else {
                run.iter().any(is_plain)
            };
        std::iter::repeat_n(is_table, run.len())
    });
    verdicts.collect()
}

fn follows(row: &Row, above: &Row) -> bool {
    let (own, other) = (Bounds::of(row.iter().flatten()), Bounds::of(above.iter().flatten()));
    row[0][0].has_direction_of(&above[0][0])
        && own.overlap(other) > 0.0
        && (-0.5..4.0).contains(&((own.top - other.bottom) / row[0][0].size))
}

fn add_column(stack: Stack, groups: &mut Vec<Group>) {
    if let Some(Group::Column(lines)) = groups.last_mut()
        && let Some(last) = lines.last()
        && is_under(&stack[0], last)
        && stack[0].drop_from(last) < 4.0
    {
        lines.extend(stack);
    } else {
        groups.push(Group::Column(stack));
    }
}

/// Takes apart columns of prose that were drawn line by line across the page.
fn unzipped(group: Group) -> Vec<Group> {
    let Group::Table(rows) = group else {
        return vec![group];
    };
    let width = rows[0].len();
    let is_prose = |column: usize| {
        let lines = || rows.iter().filter_map(|row| row.get(column)).flatten();
        let long = lines().filter(|line| line.text.split(' ').count() >= 4).count();
        let continued = lines().filter(|line| line.text.starts_with(char::is_lowercase)).count();
        long * 3 >= lines().count() * 2 && continued * 4 >= lines().count()
    };
    if rows.len() < 3 || rows.iter().any(|row| row.len() > width) || !(0..width).all(is_prose) {
        return vec![Group::Table(rows)];
    }
    let places: Vec<_> = rows[0].iter().map(Bounds::of).collect();
    let mut columns = vec![Stack::new(); width];
    for cell in rows.into_iter().flatten() {
        columns[nearest(&places, Bounds::of(&cell))].extend(cell);
    }
    columns.into_iter().filter(|lines| !lines.is_empty()).map(Group::Column).collect()
}

/// The index of the place that `cell` overlaps most, or misses least.
pub(super) fn nearest(places: &[Bounds], cell: Bounds) -> usize {
    let overlap = |index: &usize| places[*index].overlap(cell);
    (0..places.len())
        .rev()
        .max_by(|one, other| overlap(one).total_cmp(&overlap(other)))
        .unwrap_or(0)
}

/// Keeps the order of drawing, except that a group waits for those above it and before it.
fn ordered(groups: Vec<Group>) -> Vec<Group> {
    if groups.len() > MAX_ORDERED_GROUPS {
        return groups;
    }
    let bounds: Vec<_> = groups.iter().map(Group::bounds).collect();
    let precedes = |one: usize, other: usize| {
        let (own, next, first) = (bounds[one], bounds[other], groups[one].first());
        let is_above = own.overlap(next) > 0.0 && own.bottom < next.top;
        let is_level = own.top < next.bottom && next.top < own.bottom;
        let is_before =
            if first.is_right_to_left { own.left > next.right } else { own.right < next.left };
        first.has_direction_of(groups[other].first())
            && (is_above
                || (is_level
                    && is_before
                    && first.is_right_to_left == groups[other].first().is_right_to_left))
    };
    let all = 0..groups.len();
    let mut awaited: Vec<usize> =
        all.clone().map(|other| all.clone().filter(|&one| precedes(one, other)).count()).collect();
    let (mut waiting, mut order): (Vec<usize>, Vec<usize>) = (all.collect(), Vec::new());
    while !waiting.is_empty() {
        let next =
            waiting.remove(waiting.iter().position(|&index| awaited[index] == 0).unwrap_or(0));
        for &other in &waiting {
            awaited[other] -= usize::from(precedes(next, other));
        }
        order.push(next);
    }
    let mut groups: Vec<_> = groups.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| groups[index].take()).collect()
}
