//! Puts back into rows a table that was drawn column by column or in no order, as Excel draws them.

use super::spans::Span;
use crate::page::readers::content::is_heading_row;

const MIN_ROWS: usize = 3;

/// The indexes of the spans on one baseline, from left to right.
type Line = Vec<usize>;

/// Gives the spans as if each such table had been drawn row by row.
pub(super) fn in_rows(spans: Vec<Span>) -> Vec<Span> {
    let lines = lines(&spans);
    let is_close = |above: &Line, line: &Line| {
        let (above, line) = (&spans[above[0]], &spans[line[0]]);
        line.has_direction_of(above) && line.drop_from(above) < 3.0
    };
    // When its table starts, its row, its place in the row, and when it was drawn.
    let mut turns: Vec<_> = (0..spans.len()).map(|index| (index, 0, 0, index)).collect();
    for run in lines.chunk_by(is_close) {
        let width = run.iter().map(Vec::len).max().unwrap_or(0);
        let is_row = |line: &Line| line.len() > 1 && line.len() * 2 > width;
        let (Some(first), Some(last)) = (run.iter().position(is_row), run.iter().rposition(is_row))
        else {
            continue;
        };
        let table = &run[first..=last];
        if table.iter().filter(|line| is_row(line)).count() < MIN_ROWS
            || !is_shuffled(table, width, &spans)
        {
            continue;
        }
        let start = table.iter().flatten().copied().min().unwrap_or(0);
        let mut is_in_row = vec![false; spans.len()];
        for (row, line) in table.iter().enumerate() {
            for (place, &index) in line.iter().enumerate() {
                (turns[index], is_in_row[index]) = ((start, row, place, index), is_row(line));
            }
        }
        for anchor in (0..spans.len()).filter(|&index| is_in_row[index]) {
            // The other lines of a wrapped cell were drawn right before or after this one.
            let goes_on = |above: usize| is_next_line(&spans[above], &spans[above + 1]);
            let above = (0..anchor).rev().take_while(|&index| !is_in_row[index] && goes_on(index));
            let below = (anchor + 1..spans.len())
                .take_while(|&index| !is_in_row[index] && goes_on(index - 1));
            let (_, row, place, _) = turns[anchor];
            for index in above.take(3).chain(below.take(3)) {
                turns[index] = (start, row, place, index);
            }
        }
    }
    let mut spans: Vec<_> = turns.into_iter().zip(spans).collect();
    spans.sort_by_key(|&(turn, _)| turn);
    spans.into_iter().map(|(_, span)| span).collect()
}

fn lines(spans: &[Span]) -> Vec<Line> {
    let mut order: Vec<usize> = (0..spans.len()).collect();
    order.sort_by(|&one, &other| {
        let (one, other) = (&spans[one], &spans[other]);
        one.angle.total_cmp(&other.angle).then(one.baseline.total_cmp(&other.baseline))
    });
    let lines = order.chunk_by_mut(|&last, &next| {
        spans[next].has_direction_of(&spans[last]) && spans[next].drop_from(&spans[last]) < 0.2
    });
    let sorted = lines.map(|line| {
        line.sort_by(|&one, &other| spans[one].left.total_cmp(&spans[other].left));
        line.to_vec()
    });
    sorted.collect()
}

fn is_next_line(above: &Span, line: &Span) -> bool {
    (0.5..1.45).contains(&line.drop_from(above))
        && line.overlap(above.left, above.right) > 0.0
        && line.has_size_of(above)
}

/// Columns of text or of names also share their baselines. But they have no headings, and the pen
/// goes back up only once for each.
fn is_shuffled(table: &[Line], width: usize, spans: &[Span]) -> bool {
    let mut drawn = table.concat();
    drawn.sort_unstable();
    let height = spans[table[table.len() - 1][0]].baseline - spans[table[0][0]].baseline;
    let rises = || drawn.windows(2).map(|pair| spans[pair[0]].baseline - spans[pair[1]].baseline);
    let long = drawn.iter().filter(|&&index| spans[index].text.split(' ').count() > 5).count();
    let top: Vec<_> = table[0].iter().map(|&index| spans[index].text.clone()).collect();
    let is_erratic =
        width > 2 && rises().filter(|&rise| rise > spans[drawn[0]].size).count() >= width;
    rises().any(|rise| rise > 0.6 * height)
        && long * 4 < drawn.len()
        && (is_erratic || is_heading_row(&top, true))
}
