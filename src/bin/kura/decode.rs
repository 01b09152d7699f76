//! From a file's bytes to its text. `www/lib/decode.ts` takes the same steps in the same order.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The bytes that are looked at to guess a code page.
const SAMPLE: usize = 1 << 16;

pub fn decode(bytes: Vec<u8>) -> String {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let (encoding, bytes) = match marked {
        Some(encoding) => (encoding, bytes),
        None => match String::from_utf8(bytes) {
            Ok(text) => return text,
            Err(error) => (legacy_encoding(error.as_bytes()), error.into_bytes()),
        },
    };
    encoding.decode_with_bom_removal(&bytes).0.into_owned()
}

/// Boards are ASCII, so in UTF-16 every other byte of them is 0.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (even.abs_diff(odd) > sample.len() / 8).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The encoding of bytes that are not valid UTF-8.
fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let (mut whole, mut broken) = (0, 0);
    for chunk in sample.utf8_chunks() {
        whole += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if whole >= 2 * broken {
        return UTF_8;
    }
    declared_encoding(bytes).unwrap_or_else(|| {
        // Two non-breaking spaces are one character in several Asian encodings, which would bend a row.
        if sample.iter().filter(|&&byte| byte == 0xa0).count() * 2 > broken {
            return WINDOWS_1252;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, start + sample.len() == bytes.len());
        detector.guess(None, Utf8Detection::Deny)
    })
}

/// The code page that an XML declaration names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split('>').next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}
