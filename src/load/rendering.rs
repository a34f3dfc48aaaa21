//! Takes a body through the browser on its way to the worker.

use std::time::Duration;

use bytes::Bytes;
use tokio::sync::mpsc;
use url::Url;

use super::input::Supply;
use super::task::{Line, read};
use super::worker::Work;
use super::{BodyForm, CHANNEL_CAPACITY, Error, Event, Order, Outcome, Wants};
use crate::browser::{Browser, NO_HOST, Page};
use crate::http::{Client, Head, Request};
use crate::page::Labels;

const HTML_IN_UTF8: &str = "text/html; charset=utf-8";

/// Where a body is from.
pub(super) struct Origin<'a> {
    /// A file has none.
    pub exchange: Option<(&'a Request, &'a Head)>,
    pub client: &'a Client,
    /// Of `--max-time`, the exchange has had this much.
    pub time_used: Duration,
}

/// As [`read`], with the page that the scripts build in place of an HTML body.
pub(super) async fn render_and_read(
    mut work: Work,
    browser: &Browser,
    origin: Origin<'_>,
    line: &Line,
) -> Result<(Outcome, String), Error> {
    let url = address(&work.supply, &origin);
    let started = std::time::Instant::now();
    let mut body = whole_body(&mut work, line).await?;
    work.labels.content_encoding.clear();
    let mut was_still_growing = false;
    if is_html(&work.labels, &body) {
        let Origin { exchange, client, time_used } = origin;
        let max_time = client.options().max_time;
        let time_left = max_time.map(|limit| limit.saturating_sub(time_used + started.elapsed()));
        let max_bytes = work.reading.max_bytes;
        let page = Page { url, body: &body, exchange, client, max_bytes, time_left };
        let rendered = tokio::select! {
            rendered = browser.render(&page) => rendered.map_err(Error::Browser)?,
            () = line.until(Order::Stop) => return Err(Error::Stopped),
        };
        (body, was_still_growing) = (rendered.html.into(), !rendered.has_settled);
        HTML_IN_UTF8.clone_into(&mut work.labels.content_type);
    }
    work.supply = supply_of(body);
    let (mut outcome, opening) = read(work, line).await;
    outcome.summary.was_still_growing = was_still_growing;
    Ok((outcome, opening))
}

fn address(supply: &Supply, origin: &Origin<'_>) -> Url {
    let known = match (origin.exchange, supply) {
        (Some((_, head)), _) => Some(head.url.clone()),
        (None, Supply::File(path)) => {
            std::path::absolute(path).ok().and_then(|path| Url::from_file_path(path).ok())
        }
        (None, _) => None,
    };
    known.unwrap_or_else(|| format!("http://{NO_HOST}/").parse().expect("the address is valid"))
}

/// Uses up the supply, within the size limit and with its content coding undone.
async fn whole_body(work: &mut Work, line: &Line) -> Result<Vec<u8>, Error> {
    let raw = Work {
        wants: Wants { body: Some(BodyForm::Bytes), ..Wants::default() },
        reading: work.reading.clone(),
        labels: work.labels.clone(),
        record: work.record.clone(),
        supply: std::mem::replace(&mut work.supply, supply_of(Vec::new())),
    };
    let (events, mut parts) = mpsc::channel(CHANNEL_CAPACITY);
    let own_line = Line { events, ..line.clone() };
    let reading = async move { read(raw, &own_line).await.0.result };
    let collecting = async {
        let mut body = Vec::new();
        while let Some((_, event)) = parts.recv().await {
            match event {
                Event::Bytes(bytes) => body.extend(bytes),
                Event::Progress { .. } => line.send(event).await,
                _ => {}
            }
        }
        body
    };
    let (result, body) = tokio::join!(reading, collecting);
    result.map(|()| body)
}

fn supply_of(body: Vec<u8>) -> Supply {
    let (sender, chunks) = mpsc::channel(1);
    let length = body.len() as u64;
    sender.try_send(Ok(Bytes::from(body))).ok();
    Supply::Chunks(chunks, Some(length))
}

/// Documents and data have no scripts, and are read as they are.
fn is_html(labels: &Labels, body: &[u8]) -> bool {
    // Passing over all that is not printable ASCII also passes a byte-order mark, in any encoding.
    let start: Vec<u8> = body.iter().take(1024).copied().filter(u8::is_ascii_graphic).collect();
    let essence = labels.content_type.split(';').next().unwrap_or_default().to_ascii_lowercase();
    let is_markup = start.starts_with(b"<") && !start.starts_with(b"<?xml");
    let is_document = start.starts_with(b"%PDF-") || body.starts_with(b"PK\x03\x04");
    if essence.is_empty() { is_markup } else { essence.contains("html") && !is_document }
}
