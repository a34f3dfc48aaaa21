//! The data of curl's `-d` and its kin: reading it whole, and putting it in a query.

use std::io::{self, Read};
use std::path::PathBuf;

use url::Url;

use crate::http::payload::unreadable;
use crate::http::{Content, Field, RequestError};

/// For what cannot be streamed from disk: pipes, and files that are joined or rewritten.
const MAX_MEBIBYTES_IN_MEMORY: u64 = 1024;

pub(super) fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub(super) fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let limit = MAX_MEBIBYTES_IN_MEMORY << 20;
    let mut bytes = Vec::new();
    if reader.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::Error::other(format!(
            "past {MAX_MEBIBYTES_IN_MEMORY} MiB, only a file given to -F or --data-binary is sent"
        )));
    }
    Ok(bytes)
}

pub(super) fn in_memory(content: Content) -> Result<Vec<u8>, RequestError> {
    match content {
        Content::Text(text) => Ok(text.into()),
        Content::Bytes(bytes) => Ok(bytes.into()),
        Content::File(path) => std::fs::File::open(&path)
            .and_then(read_all)
            .map_err(|error| unreadable(Field::Body, &path, &error)),
    }
}

/// What `-d @file` sends.
pub(super) fn without_line_breaks(content: Content) -> Result<Content, RequestError> {
    let mut bytes = in_memory(content)?;
    bytes.retain(|byte| !b"\r\n\0".contains(byte));
    Ok(bytes.into())
}

pub(super) fn add_query(url: &mut Url, data: &[u8]) {
    let data = percent_encoding::percent_encode(data, percent_encoding::CONTROLS);
    let query = match url.query() {
        None | Some("") => data.to_string(),
        Some(query) => format!("{query}&{data}"),
    };
    url.set_query(Some(&query));
}
