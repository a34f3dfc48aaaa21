//! Shows a workbook's numbers. A date is stored as a count of days, and only its style tells.

use foldhash::HashSet;

use super::package::{Event, Package};
use crate::page::error::Fault;

/// Days from each of Excel's two epochs to 1 January 1970.
const FROM_1900: f64 = 25_569.0;
const FROM_1904: f64 = 24_107.0;

#[derive(Default)]
pub(super) struct Dates {
    /// For each style of cell.
    is_date: Vec<bool>,
    counts_from_1904: bool,
}

impl Dates {
    pub(super) fn read(
        package: &mut Package<'_>,
        workbook: &str,
        styles: &str,
    ) -> Result<Self, Fault> {
        let mut dates = Self::default();
        package.walk(workbook, &[], &mut |event| {
            if let Event::Open("workbookPr", attributes) = event {
                dates.counts_from_1904 =
                    matches!(attributes.get("date1904").as_deref(), Some("1" | "true"));
            }
            Ok(())
        })?;
        // The built-in formats for dates and times (ECMA-376, 18.8.30).
        let mut formats: HashSet<usize> = (14..=22).collect();
        if package.has(styles) {
            package.walk(styles, &["cellStyleXfs", "dxfs"], &mut |event| {
                match event {
                    Event::Open("numFmt", attributes) => {
                        let code = attributes.get("formatCode").unwrap_or_default().to_lowercase();
                        let is_date =
                            ["yy", "dd", "mmm", "h:mm"].iter().any(|part| code.contains(part));
                        formats.extend(attributes.number("numFmtId").filter(|_| is_date));
                    }
                    Event::Open("xf", attributes) => {
                        dates.is_date.push(
                            attributes.number("numFmtId").is_some_and(|id| formats.contains(&id)),
                        );
                    }
                    _ => {}
                }
                Ok(())
            })?;
        }
        Ok(dates)
    }

    pub(super) fn show(&self, number: f64, style: Option<usize>) -> String {
        let is_date = style.and_then(|style| self.is_date.get(style)) == Some(&true);
        if !is_date || !(0.0..3e6).contains(&number) {
            // Excel shows fifteen digits, which hides the error of binary fractions.
            let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
            return if (1e-9..1e21).contains(&rounded.abs()) || rounded == 0.0 {
                rounded.to_string()
            } else {
                format!("{rounded:e}")
            };
        }
        let minutes = (number * 1440.0).round();
        let time = format!("{:02}:{:02}", (minutes / 60.0).floor() % 24.0, minutes % 60.0);
        let day = date(
            (minutes / 1440.0).floor() - if self.counts_from_1904 { FROM_1904 } else { FROM_1900 },
        );
        match (number < 1.0, time == "00:00") {
            (true, _) => time,
            (_, true) => day,
            _ => format!("{day} {time}"),
        }
    }
}

/// The calendar repeats every 400 years, and is simplest if a year starts in March.
fn date(days_since_1970: f64) -> String {
    let mut day = days_since_1970 + 719_468.0;
    let mut year = 0.0;
    for (years, days, most) in [
        (400.0, 146_097.0, f64::MAX),
        (100.0, 36_524.0, 3.0),
        (4.0, 1461.0, 24.0),
        (1.0, 365.0, 3.0),
    ] {
        let count = (day / days).floor().min(most);
        (year, day) = (year + count * years, day - count * days);
    }
    let month = ((5.0 * day + 2.0) / 153.0).floor();
    let day = day - ((153.0 * month + 2.0) / 5.0).floor() + 1.0;
    let (year, month) = if month < 10.0 { (year, month + 3.0) } else { (year + 1.0, month - 9.0) };
    format!("{year}-{month:02}-{day:02}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_a_date_only_by_its_style() {
        let dates = Dates { is_date: vec![false, true], counts_from_1904: false };
        let shown = [36_585.0, 45_292.75, 0.5].map(|number| dates.show(number, Some(1)));
        assert_eq!(shown, ["2000-02-29", "2024-01-01 18:00", "12:00"]);
        assert_eq!(dates.show(0.1 + 0.2, Some(0)), "0.3");
    }
}
