//! Decodes a PDF's streams within the size limit, which the parser's own decoding has none of.

use std::io::Read;

use flate2::read::DeflateDecoder;
use hayro_syntax::Filter;
use hayro_syntax::object::{Array, Dict, FromBytes, Name, Stream};
use memchr::memmem;

use crate::page::error::Fault;
use crate::page::readers::guard::Allowance;

/// No deflated or LZW byte stands for more.
const WORST_RATIO: u64 = 2800;
/// An encrypted index cannot be measured beforehand, so its worst case must be below this.
const MAX_UNMEASURED_BYTES: u64 = 2 << 30;
const MAX_DICTIONARY_BYTES: usize = 64 * 1024;

/// What a stream holds, or as much of it as precedes the damage.
pub(super) struct Decoded {
    pub bytes: Vec<u8>,
    pub is_whole: bool,
}

pub(super) fn decode(stream: &Stream<'_>, allowance: &Allowance) -> Result<Decoded, Fault> {
    let mut decoded = apply(&stream.filters(), &stream.raw_data(), allowance)?;
    // Predictors are rare outside images, and by now the size is known to be bearable.
    if stream.dict().contains_key("DecodeParms")
        && let Ok(bytes) = stream.decoded_data()
    {
        decoded.bytes = bytes.into_owned();
    }
    Ok(decoded)
}

/// Measures the streams of objects and cross-references, which the parser inflates by itself.
pub(super) fn measure_indexes(file: &[u8], allowance: &Allowance) -> Result<(), Fault> {
    let is_encrypted = memmem::find(file, b"/Encrypt").is_some();
    let mut previous = 0;
    for at in memmem::find_iter(file, b"stream") {
        let before = &file[previous.max(at.saturating_sub(MAX_DICTIONARY_BYTES))..at];
        previous = at;
        let dictionary = memmem::rfind_iter(before, b"obj")
            .find_map(|start| Dict::from_bytes(before[start + 3..].trim_ascii_start()));
        let Some(dictionary) =
            dictionary.filter(|found| found.contains_key("First") || found.contains_key("W"))
        else {
            continue;
        };
        let (filters, raw) = (filters(&dictionary), file[at + 6..].trim_ascii_start());
        let raw = &raw[..memmem::find(raw, b"endstream").unwrap_or(raw.len())];
        if !apply(&filters, raw, allowance)?.is_whole && is_encrypted {
            let worst =
                filters.iter().fold(raw.len() as u64, |size, _| size.saturating_mul(WORST_RATIO));
            if worst > MAX_UNMEASURED_BYTES.max(allowance.left().saturating_mul(16)) {
                return Err(Fault::TooLarge);
            }
        }
    }
    Ok(())
}

fn filters(dictionary: &Dict<'_>) -> Vec<Filter> {
    let mut names = Vec::from_iter(dictionary.get::<Name<'_>>("Filter"));
    names.extend(dictionary.get::<Array<'_>>("Filter").unwrap_or_default().iter::<Name<'_>>());
    let filter = |name: Name<'_>| match &*name {
        b"FlateDecode" | b"Fl" => Some(Filter::FlateDecode),
        b"LZWDecode" | b"LZW" => Some(Filter::LzwDecode),
        b"ASCII85Decode" | b"A85" => Some(Filter::Ascii85Decode),
        b"ASCIIHexDecode" | b"AHx" => Some(Filter::AsciiHexDecode),
        b"RunLengthDecode" | b"RL" => Some(Filter::RunLengthDecode),
        _ => None,
    };
    names.into_iter().filter_map(filter).collect()
}

fn apply(filters: &[Filter], raw: &[u8], allowance: &Allowance) -> Result<Decoded, Fault> {
    let mut decoded = Decoded { bytes: raw.to_vec(), is_whole: true };
    let most = usize::try_from(allowance.left()).unwrap_or(usize::MAX);
    for filter in filters {
        let (input, mut output) = (&decoded.bytes, Vec::new());
        match filter {
            Filter::FlateDecode => decoded.is_whole &= inflate(input, most, &mut output),
            Filter::LzwDecode => decoded.is_whole &= lzw(input, most, &mut output),
            Filter::RunLengthDecode => run_length(input, most, &mut output),
            Filter::Ascii85Decode => ascii85(input, &mut output),
            Filter::AsciiHexDecode => hexadecimal(input, &mut output),
            Filter::Crypt => continue,
            _ => {}
        }
        if output.len() > most {
            return Err(Fault::TooLarge);
        }
        decoded.bytes = output;
    }
    allowance.spend(decoded.bytes.len())?;
    Ok(decoded)
}

/// Leaves the checksum aside: viewers do, so writers get away with wrong ones.
fn inflate(input: &[u8], most: usize, output: &mut Vec<u8>) -> bool {
    let body = match input {
        [] => return true,
        [method, flags, body @ ..]
            if method & 15 == 8 && u16::from_be_bytes([*method, *flags]).is_multiple_of(31) =>
        {
            body
        }
        _ => input,
    };
    match DeflateDecoder::new(body).take((most as u64).saturating_add(1)).read_to_end(output) {
        Ok(_) => true,
        // Some writers flush a stream and never finish it.
        Err(_) => memmem::rfind(input, b"\0\0\xff\xff").is_some_and(|at| at + 10 >= input.len()),
    }
}

fn lzw(input: &[u8], most: usize, output: &mut Vec<u8>) -> bool {
    const CLEAR: usize = 256;
    const END: usize = 257;
    // Each entry is a stretch of the output: an earlier string and the byte after it.
    let mut table: Vec<std::ops::Range<usize>> = Vec::new();
    let (mut bits, mut count) = (0_usize, 0);
    for &byte in input {
        (bits, count) = ((bits << 8 | usize::from(byte)) & 0xff_ffff, count + 8);
        let width = ((END + 1 + table.len()).ilog2() + 1).min(12);
        if count < width {
            continue;
        }
        count -= width;
        let (code, start) = (bits >> count & ((1 << width) - 1), output.len());
        match (code, u8::try_from(code)) {
            (CLEAR, _) => {
                table.clear();
                continue;
            }
            (END, _) => break,
            (_, Ok(byte)) => output.push(byte),
            _ => match table.get(code - END - 1) {
                Some(entry) => entry.clone().for_each(|index| output.push(output[index])),
                None => return false,
            },
        }
        if output.len() > most {
            break;
        }
        if table.len() < 4096 {
            table.push(start..output.len() + 1);
        }
    }
    true
}

fn run_length(mut input: &[u8], most: usize, output: &mut Vec<u8>) {
    while let [length, rest @ ..] = input
        && output.len() <= most
    {
        let length = usize::from(*length);
        let taken = if length < 128 { length + 1 } else { 1 };
        let Some((run, rest)) = rest.split_at_checked(taken).filter(|_| length != 128) else {
            return;
        };
        output.extend(run.repeat(if length < 128 { 1 } else { 257 - length }));
        input = rest;
    }
}

fn ascii85(input: &[u8], output: &mut Vec<u8>) {
    let mut digits = Vec::with_capacity(input.len());
    for &byte in input.strip_prefix(b"<~").unwrap_or(input) {
        match byte {
            b'~' => break,
            b'z' => digits.extend([0; 5]),
            b'!'..=b'u' => digits.push(byte - b'!'),
            _ => {}
        }
    }
    for group in digits.chunks(5) {
        let padded = group.iter().copied().chain([84; 4]).take(5);
        let value =
            padded.fold(0_u32, |sum, digit| sum.wrapping_mul(85).wrapping_add(digit.into()));
        output.extend(&value.to_be_bytes()[..group.len() - 1]);
    }
}

fn hexadecimal(input: &[u8], output: &mut Vec<u8>) {
    let digits = input.iter().take_while(|&&byte| byte != b'>');
    let digits: Vec<u32> = digits.filter_map(|&byte| char::from(byte).to_digit(16)).collect();
    let byte = |pair: &[u32]| (pair[0] * 16 + pair.get(1).unwrap_or(&0)).to_le_bytes()[0];
    output.extend(digits.chunks(2).map(byte));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(filters: &[Filter], raw: &[u8]) -> Vec<u8> {
        apply(filters, raw, &Allowance::new(1000)).unwrap().bytes
    }

    #[test]
    fn each_filter_decodes() {
        // The example of ISO 32000-1, 7.4.4.2.
        let packed = [0x80, 0x0b, 0x60, 0x50, 0x22, 0x0c, 0x0c, 0x85, 0x01];
        assert_eq!(decoded(&[Filter::LzwDecode], &packed), b"-----A---B");
        assert_eq!(decoded(&[Filter::Ascii85Decode], b"9jqo^z\n9jn~>"), b"Man \0\0\0\0Ma");
        let filters = [Filter::AsciiHexDecode, Filter::RunLengthDecode];
        assert_eq!(decoded(&filters, b"01 4142 fe43 80>"), b"ABCCC");
    }

    #[test]
    fn a_chain_of_filters_stops_at_the_limit() {
        let filters = [Filter::RunLengthDecode; 8];
        let result = apply(&filters, &[129, 129], &Allowance::new(1000));
        assert!(matches!(result, Err(Fault::TooLarge)));
    }
}
