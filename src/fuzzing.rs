//! What must hold for any input to our parsers. The targets in `fuzz/` call these.

use std::cell::RefCell;
use std::io::{Cursor, Write};
use std::path::Path;

use crate::crawl::robots::Robots;
use crate::harmless;
use crate::http::{Client, ClientOptions, Jar, Secrets, curl};
use crate::names::{Options, is_known_word};
use crate::page::{self, Article, Block, Credit, Labels, Piece};
use crate::people::Collector;

const MAX_BYTES: u64 = 4 << 20;

/// Reads a body as the file `name` would be read.
pub fn file(name: &str, body: &[u8]) {
    let (blocks, _) = read(name, body);
    for block in &blocks {
        assert_is_sound(block);
        assert_is_sound(&block.visible());
    }
    let _ = Article::find(&blocks);
}

/// Takes the parts of an office file, since a changed archive would only fail its checksum.
/// Each is a line of `==> ` and its name, then its content.
pub fn office(parts: &[u8]) {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for line in parts.split_inclusive(|&byte| byte == b'\n') {
        let is_written = match line.strip_prefix(b"==> ") {
            Some(name) => archive.start_file(String::from_utf8_lossy(name).trim(), stored).is_ok(),
            None => archive.write_all(line).is_ok(),
        };
        if !is_written {
            return;
        }
    }
    if let Ok(archive) = archive.finish() {
        file("a.docx", archive.get_ref());
    }
}

/// From a page to its rows, roles included.
pub fn people(html: &[u8]) {
    let (blocks, credits) = read("a.html", html);
    let options = Options { pattern: None, keep_mentions: true };
    let mut collector = Collector::new(options).with_roles(None);
    for block in &blocks {
        collector.read(&block.clone().into());
    }
    for credit in &credits {
        collector.read_credit(credit);
    }
    for person in collector.people() {
        assert!(!person.name().is_empty() && harmless::line(person.name()) == person.name());
        for mention in &person.mentions {
            let text = &blocks[mention.block as usize].text;
            assert!(
                text.get(mention.start as usize..mention.end as usize).is_some(),
                "{person:?} in {text:?}"
            );
        }
    }
}

/// Nothing is sent. A command may name a file to read, so none with a slash is tried.
pub fn curl_command(rest: &str) {
    if rest.replace("://", "").contains(['/', '~']) {
        return;
    }
    let client = Client::new(ClientOptions::default());
    let shown = curl::parse(&format!("curl {rest}")).and_then(|pasted| {
        let preview = client.preview(&pasted.request, Secrets::Shown)?;
        Ok(preview + &client.curl_command(&pasted.request) + &pasted.unsupported.concat())
    });
    let shown = shown.unwrap_or_else(|error| error.message);
    assert_eq!(harmless::lines(&shown), shown);
}

/// A file that loads is written back with the same cookies.
pub fn cookie_file(bytes: &[u8]) {
    if let Some(jar) = jar_of(bytes) {
        assert_eq!(jar_of(&jar.to_netscape()).map(|jar| jar.list()), Some(jar.list()));
    }
}

pub(crate) fn jar_of(bytes: &[u8]) -> Option<Jar> {
    let (file, jar) = (tempfile::NamedTempFile::new().unwrap(), Jar::default());
    std::fs::write(&file, bytes).unwrap();
    jar.load(file.path()).ok().map(|()| jar)
}

/// The first line is also the path that is asked about.
pub fn robots(bytes: &[u8]) {
    let path = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
    if let Ok(url) = format!("http://a.test/{}", String::from_utf8_lossy(path)).parse() {
        let has_no_rule = !bytes.to_ascii_lowercase().windows(8).any(|word| word == b"disallow");
        assert!(Robots::parse(bytes).allows(&url) || !has_no_rule);
    }
}

pub fn sitemap(text: &str) {
    assert!(crate::crawl::sitemap::parse(text).addresses.concat().len() <= text.len());
}

fn read(name: &str, body: &[u8]) -> (Vec<Block>, Vec<Credit>) {
    let labels = Labels { lexicon: Some(is_known_word), ..Labels::of_file(Path::new(name)) };
    let found = RefCell::new((Vec::new(), Vec::new()));
    let (_, result) = page::read(body, &labels, MAX_BYTES, &|piece| match piece {
        Piece::Block(block) => found.borrow_mut().0.push(block),
        Piece::Credit(credit) => found.borrow_mut().1.push(credit),
        _ => {}
    });
    // The guard around a document's reader would hide its panic.
    assert!(!result.is_err_and(|error| error.is_readers_fault()));
    found.into_inner()
}

fn assert_is_sound(block: &Block) {
    let text = &block.text;
    assert_eq!(harmless::lines(text), *text);
    let links = block.links.iter().map(|link| &link.range);
    let mut ranges = links.chain(block.cells.iter().map(|(range, _)| range)).chain(&block.hidden);
    assert!(ranges.all(|range| text.get(range.clone()).is_some()), "{block:?}");
    assert!(block.seams.iter().all(|&seam| text.is_char_boundary(seam)), "{block:?}");
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seeds include each input that once failed.
    #[test]
    fn every_seed_passes() {
        for folder in Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").read_dir().unwrap() {
            let folder = folder.unwrap();
            for seed in folder.path().read_dir().unwrap() {
                let bytes = std::fs::read(seed.unwrap().path()).unwrap();
                match folder.file_name().to_str().unwrap() {
                    "office" => office(&bytes),
                    "people" => people(&bytes),
                    "curl" => curl_command(str::from_utf8(&bytes).unwrap()),
                    "cookies" => cookie_file(&bytes),
                    "robots" => robots(&bytes),
                    "sitemap" => sitemap(str::from_utf8(&bytes).unwrap()),
                    ending => file(&format!("a.{ending}"), &bytes),
                }
            }
        }
    }
}
