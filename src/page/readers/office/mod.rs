//! Reads office files: ZIP archives of XML, in Office Open XML (ECMA-376) or in `OpenDocument`.

mod dates;
mod flow;
mod open_document;
mod open_xml;
mod package;
mod workbook;

use super::content::Content;
use super::guard::{Allowance, Output};
use crate::page::error::Fault;
use flow::Flow;
use package::{Event, Package};

/// Whether an archive whose first entry has this name could be an office file.
pub(super) fn may_start_with(entry: &[u8]) -> bool {
    const ENTRIES: &str = "mimetype [Content_Types] [trash] _rels docProps word xl ppt customXml \
        docMetadata META-INF Configurations2 Thumbnails Pictures content.xml styles.xml meta.xml \
        settings.xml manifest.rdf";
    ENTRIES.split(' ').any(|start| entry.starts_with(start.as_bytes()))
}

pub(super) fn read(file: Vec<u8>, allowance: &Allowance, output: &Output) -> Result<(), Fault> {
    let mut package = Package::open(file, allowance)?;
    let flow = &mut Flow::new(output, allowance);
    for properties in ["docProps/core.xml", "meta.xml"] {
        let (mut title, mut is_inside) = (String::new(), false);
        package.walk_if_present(properties, &mut |event| {
            match event {
                Event::Open(name, _) => is_inside = name == "title",
                Event::Text(text) if is_inside => title.push_str(text),
                _ => is_inside = false,
            }
            Ok(())
        })?;
        if !title.is_empty() {
            output.send(Content::Title(title))?;
        }
    }
    if package.has("META-INF/manifest.xml") || package.has("content.xml") {
        return open_document::read(&mut package, flow);
    }
    let relations = package.relations("")?;
    let main = relations.iter().find(|relation| relation.kind == "officeDocument");
    let main = &main.ok_or(Fault::OtherArchive)?.target;
    match main.rsplit('/').next().unwrap_or_default() {
        "workbook.bin" => Err(Fault::OldOffice),
        name if name.starts_with("workbook") => workbook::read(&mut package, main, flow),
        name if name.starts_with("presentation") => open_xml::read_slides(&mut package, main, flow),
        _ => open_xml::read_document(&mut package, main, flow),
    }
}

/// Says why a compound file is not read. Office also wraps a new file in one to encrypt it.
pub(super) fn refuse_compound_file(file: Vec<u8>, _: &Allowance, _: &Output) -> Result<(), Fault> {
    let stream: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let is_encrypted = memchr::memmem::find(&file, &stream).is_some();
    drop(file);
    Err(if is_encrypted { Fault::Password } else { Fault::OldOffice })
}
