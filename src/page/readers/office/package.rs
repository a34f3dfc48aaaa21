//! Streams the XML files in an office archive, within the size limit.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{self, BytesStart};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::page::error::Fault;
use crate::page::readers::guard::Allowance;

const MAX_DEPTH: usize = 1000;
/// What opening a file costs, so that empty ones cannot be opened without end.
const OPENING_BYTES: usize = 1024;

/// Names have no prefix. An empty element opens and closes.
pub(super) enum Event<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    /// `name` has no prefix, or starts with a colon to ask for any prefix.
    pub(super) fn get(self, name: &str) -> Option<String> {
        let found =
            self.0.attributes().with_checks(false).map_while(Result::ok).find(|attribute| {
                attribute.key.local_name().as_ref() == name.as_bytes()
                    || (name.starts_with(':') && attribute.key.as_ref().ends_with(name.as_bytes()))
            })?;
        Some(unescape(str::from_utf8(&found.value).ok()?).ok()?.into_owned())
    }

    pub(super) fn number(self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<(), Fault>;

/// A file that another refers to.
pub(super) struct Relation {
    pub id: String,
    /// The last word of its type, such as `header`.
    pub kind: String,
    pub target: String,
}

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    allowance: &'a Allowance,
}

impl<'a> Package<'a> {
    pub(super) fn open(file: Vec<u8>, allowance: &'a Allowance) -> Result<Self, Fault> {
        let archive = ZipArchive::new(Cursor::new(file)).map_err(|_| Fault::Damaged)?;
        Ok(Self { archive, allowance })
    }

    pub(super) fn has(&self, path: &str) -> bool {
        self.index(path).is_some()
    }

    /// Some writers on Windows put backslashes in the names.
    fn index(&self, path: &str) -> Option<usize> {
        self.archive
            .index_for_name(path)
            .or_else(|| self.archive.index_for_name(&path.replace('/', "\\")))
    }

    pub(super) fn walk_if_present(&mut self, path: &str, visit: Visit<'_>) -> Result<(), Fault> {
        if self.has(path) { self.walk(path, &[], visit) } else { Ok(()) }
    }

    /// Visits all of a file but the elements named in `skipped`, and what is inside them.
    pub(super) fn walk(
        &mut self,
        path: &str,
        skipped: &[&str],
        visit: Visit<'_>,
    ) -> Result<(), Fault> {
        self.allowance.spend(OPENING_BYTES)?;
        let index = self.index(path).ok_or(Fault::Damaged)?;
        let entry = self.archive.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Fault::Password,
            _ => Fault::Damaged,
        })?;
        let mut reader =
            quick_xml::Reader::from_reader(BufReader::new(Metered(entry, self.allowance)));
        reader.config_mut().expand_empty_elements = true;
        let (mut buffer, mut depth, mut skipped_from) = (Vec::new(), 0, None);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|error| fault(&error))? {
                events::Event::Start(tag) if depth < MAX_DEPTH => {
                    depth += 1;
                    let name = utf8(tag.local_name().into_inner())?;
                    skipped_from = skipped_from.or(skipped.contains(&name).then_some(depth));
                    if skipped_from.is_none() {
                        visit(Event::Open(name, Attributes(&tag)))?;
                    }
                }
                events::Event::End(tag) => {
                    if skipped_from.is_none() {
                        visit(Event::Close(utf8(tag.local_name().into_inner())?))?;
                    }
                    skipped_from = skipped_from.filter(|&from| from < depth);
                    depth -= 1;
                }
                events::Event::Eof if depth == 0 => return Ok(()),
                events::Event::Eof | events::Event::Start(_) => return Err(Fault::Damaged),
                _ if skipped_from.is_some() => {}
                events::Event::Text(text) => visit(Event::Text(&String::from_utf8_lossy(&text)))?,
                events::Event::CData(text) => visit(Event::Text(&String::from_utf8_lossy(&text)))?,
                events::Event::GeneralRef(reference) => {
                    let numbered = reference.resolve_char_ref().ok().flatten().map(String::from);
                    let named = resolve_xml_entity(utf8(&reference)?);
                    visit(Event::Text(numbered.as_deref().or(named).unwrap_or_default()))?;
                }
                _ => {}
            }
        }
    }

    /// Those of the file at `path`, or of the whole package if that is empty.
    pub(super) fn relations(&mut self, path: &str) -> Result<Vec<Relation>, Fault> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut relations = Vec::new();
        self.walk_if_present(&resolve(folder, &format!("_rels/{name}.rels")), &mut |event| {
            if let Event::Open("Relationship", attributes) = event {
                let [id, kind, target] =
                    ["Id", "Type", "Target"].map(|name| attributes.get(name).unwrap_or_default());
                let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
                relations.push(Relation { id, kind, target: resolve(folder, &target) });
            }
            Ok(())
        })?;
        Ok(relations)
    }
}

fn utf8(bytes: &[u8]) -> Result<&str, Fault> {
    str::from_utf8(bytes).map_err(|_| Fault::Damaged)
}

fn resolve(folder: &str, target: &str) -> String {
    let mut steps = Vec::new();
    for step in
        if target.starts_with('/') { "" } else { folder }.split('/').chain(target.split('/'))
    {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

fn fault(error: &quick_xml::Error) -> Fault {
    match error {
        quick_xml::Error::Io(error) if error.kind() == io::ErrorKind::FileTooLarge => {
            Fault::TooLarge
        }
        _ => Fault::Damaged,
    }
}

/// Counts what really comes out, since an archive can state any size.
struct Metered<'a, R>(R, &'a Allowance);

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.spend(count).map_err(|_| io::ErrorKind::FileTooLarge)?;
        Ok(count)
    }
}
