//! A request's body as bytes of a known length, with files left on disk until they are sent.

use std::fmt::Write;
use std::io;
use std::path::{Path, PathBuf};

use bytes::{Bytes, BytesMut};
use futures_util::stream::{self, BoxStream, StreamExt, TryStreamExt};
use tokio::io::AsyncReadExt;

use super::{Body, Content, Field, FormField, Part, RequestError};

const READ_SIZE: usize = 256 * 1024;

#[derive(Clone, Debug)]
pub(super) enum Segment {
    Memory(Bytes),
    File { path: PathBuf, length: u64 },
}

#[derive(Clone, Debug)]
pub(super) struct Payload {
    pub(super) segments: Vec<Segment>,
    pub(super) content_type: &'static str,
    pub(super) boundary: Option<String>,
}

/// A file that was there when the request was built and failed while it was being sent.
#[derive(Debug, thiserror::Error)]
#[error("{} could not be read to its end", path.display())]
pub(super) struct UploadError {
    path: PathBuf,
    source: io::Error,
}

impl Payload {
    pub(super) fn of(body: &Body) -> Result<Option<Self>, RequestError> {
        const FORM: &str = "application/x-www-form-urlencoded";
        let (segment, content_type) = match body {
            Body::None => return Ok(None),
            Body::Multipart(parts) => return Self::multipart(parts).map(Some),
            Body::Form(fields) => (Segment::Memory(FormField::encode_all(fields).into()), FORM),
            Body::Raw(content) => (Segment::of(content, Field::Body)?, FORM),
            Body::Json(content) => (Segment::of(content, Field::Body)?, "application/json"),
        };
        Ok(Some(Self { segments: vec![segment], content_type, boundary: None }))
    }

    fn multipart(parts: &[Part]) -> Result<Self, RequestError> {
        let boundary = format!("{:-<8}{:032x}", "", fastrand::u128(..));
        let mut segments = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let field = Field::Part(index);
            if part.effective_type().is_some_and(|t| t.contains(char::is_control)) {
                let message = "a part's type holds a control character; remove it";
                return Err(RequestError::new(field, message));
            }
            segments.push(Segment::Memory(part_head(part, &boundary).into()));
            segments.push(Segment::of(&part.content, field)?);
            segments.push(Segment::Memory("\r\n".into()));
        }
        segments.push(Segment::Memory(format!("--{boundary}--\r\n").into()));
        Ok(Self { segments, content_type: "multipart/form-data", boundary: Some(boundary) })
    }

    pub(super) fn length(&self) -> u64 {
        let length = |segment: &Segment| match segment {
            Segment::Memory(bytes) => bytes.len() as u64,
            Segment::File { length, .. } => *length,
        };
        self.segments.iter().map(length).sum()
    }

    /// The whole body, from its first byte.
    pub(super) fn stream(&self) -> BoxStream<'static, Result<Bytes, UploadError>> {
        stream::iter(self.segments.clone())
            .flat_map(|segment| match segment {
                Segment::Memory(bytes) => {
                    // In slices, so that progress and stalls show within one large segment.
                    let starts = (0..bytes.len()).step_by(READ_SIZE);
                    let slice = move |start| bytes.slice(start..bytes.len().min(start + READ_SIZE));
                    stream::iter(starts.map(slice).map(Ok)).boxed()
                }
                Segment::File { path, length } => read_exactly(path.clone(), length)
                    .map_err(move |source| UploadError { path: path.clone(), source })
                    .boxed(),
            })
            .boxed()
    }
}

impl Segment {
    fn of(content: &Content, field: Field) -> Result<Self, RequestError> {
        Ok(match content {
            Content::Text(text) => Self::Memory(text.clone().into()),
            Content::Bytes(bytes) => Self::Memory(bytes.clone()),
            Content::File(path) => Self::File {
                path: path.clone(),
                length: readable_length(path).map_err(|error| unreadable(field, path, &error))?,
            },
        })
    }
}

pub(super) fn unreadable(field: Field, path: &Path, error: &io::Error) -> RequestError {
    let message = format!("cannot read {}: {error}; check the path", path.display());
    RequestError::new(field, message)
}

fn readable_length(path: &Path) -> io::Result<u64> {
    // Asked before opening, since opening a named pipe waits for its writer.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    Ok(std::fs::File::open(path)?.metadata()?.len())
}

fn part_head(part: &Part, boundary: &str) -> String {
    let escaped = |text: &str| text.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A");
    let name = escaped(&part.name);
    let mut head = format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{name}\"");
    if let Some(filename) = &part.filename {
        let _ = write!(head, "; filename=\"{}\"", escaped(filename));
    }
    if let Some(content_type) = part.effective_type() {
        let _ = write!(head, "\r\nContent-Type: {content_type}");
    }
    head + "\r\n\r\n"
}

/// The length has been promised, so a file that grew is cut and one that shrank is an error.
fn read_exactly(path: PathBuf, length: u64) -> impl stream::Stream<Item = io::Result<Bytes>> {
    stream::once(tokio::fs::File::open(path))
        .map_ok(move |file| {
            stream::try_unfold(file.take(length), |mut file| async move {
                if file.limit() == 0 {
                    return Ok(None);
                }
                let mut chunk = BytesMut::with_capacity(READ_SIZE);
                match file.read_buf(&mut chunk).await? {
                    0 => Err(io::Error::other("it shrank while it was being sent")),
                    _ => Ok(Some((chunk.freeze(), file))),
                }
            })
        })
        .try_flatten()
}
