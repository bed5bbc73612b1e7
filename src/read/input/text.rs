//! Text as editors and other systems save it.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use crate::{Error, Result};

pub(super) enum Encoding {
    /// UTF-8, or whatever an XML declaration says.
    Bytes,
    Utf16(&'static encoding_rs::Encoding),
}

impl Encoding {
    /// The encoding of a text that starts with `head`, and the length of its byte-order mark. Every
    /// format starts with an ASCII character, which gives UTF-16 away even without a mark.
    pub fn detect(head: &[u8]) -> Result<(Encoding, usize)> {
        Ok(match head {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(Error::invalid("the text is in UTF-32").with("help", "save it as UTF-8"));
            }
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Bytes, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16(UTF_16LE), 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16(UTF_16BE), 2),
            [1..=0x7f, 0, ..] => (Encoding::Utf16(UTF_16LE), 0),
            [0, 1..=0x7f, ..] => (Encoding::Utf16(UTF_16BE), 0),
            _ => (Encoding::Bytes, 0),
        })
    }
}

/// The text of the file `name`, with `\n` for every line end. It is in UTF-8 unless a byte-order mark,
/// the zero bytes of UTF-16 or an XML declaration say otherwise; no other encoding is guessed.
pub(crate) fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let (encoding, mark) = Encoding::detect(bytes).map_err(|error| error.at(name))?;
    let bytes = &bytes[mark..];
    let encoding = match encoding {
        Encoding::Utf16(encoding) => encoding,
        Encoding::Bytes if mark > 0 => UTF_8,
        Encoding::Bytes => declared_encoding(bytes).map_err(|error| error.at(name))?,
    };
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
        let (lossy, _) = encoding.decode_without_bom_handling(bytes);
        let line = lossy.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count() + 1;
        return Err(not_encoded(encoding.name()).at(format!("{name}:{line}")));
    };
    Ok(with_line_feeds(text))
}

/// The text of a problem, with its line ends as they are. Solvers read bytes, so a file that is no UTF-8 is taken for
/// Latin-1, which keeps all different names apart.
pub(super) fn decode_problem(name: &str, mut bytes: Vec<u8>) -> Result<String> {
    let (Encoding::Bytes, mark) = Encoding::detect(&bytes).map_err(|error| error.at(name))? else {
        return Ok(decode(name, &bytes)?.into_owned());
    };
    bytes.drain(..mark);
    Ok(String::from_utf8(bytes)
        .unwrap_or_else(|error| encoding_rs::mem::decode_latin1(error.as_bytes()).into_owned()))
}

/// The text with `\n` for every line end.
pub(crate) fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    text.replace("\r\n", "\n").replace('\r', "\n").into()
}

pub(crate) fn not_encoded(encoding: &str) -> Error {
    Error::invalid(format!("the text is not valid {encoding}"))
        .with("help", "the file is cut short or in another encoding; save it as UTF-8")
}

fn declared_encoding(bytes: &[u8]) -> Result<&'static encoding_rs::Encoding> {
    let label = || {
        let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
        let declaration = &rest[..memchr::memchr(b'>', rest)?];
        let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
        value.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)
    };
    let Some(label) = label() else { return Ok(UTF_8) };
    match encoding_rs::Encoding::for_label_no_replacement(label) {
        // The declaration was just read as ASCII, so it is left over from before a conversion.
        Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => Ok(UTF_8),
        Some(encoding) => Ok(encoding),
        None => Err(Error::invalid(format!("the encoding \"{}\" is not known", label.escape_ascii()))),
    }
}

/// Turns UTF-16 into UTF-8. It fails on bad text: replacing it could make two names equal.
pub(super) struct Utf16Reader<R> {
    source: R,
    decoder: Option<Decoder>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R> Utf16Reader<R> {
    pub fn new(encoding: &'static encoding_rs::Encoding, source: R) -> Self {
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        Utf16Reader { source, decoder, decoded: io::Cursor::default() }
    }
}

impl<R: BufRead> Read for Utf16Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let input = self.source.fill_buf()?;
            let (mut output, is_last) = (vec![0; 2 * input.len() + 8], input.is_empty());
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(input, &mut output, is_last);
            self.source.consume(read);
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::other(not_encoded("UTF-16")));
            }
            output.truncate(written);
            self.decoded = io::Cursor::new(output);
            if is_last {
                self.decoder = None;
            }
        }
        self.decoded.read(buffer)
    }
}

/// The decimal number of at most seven digits at the start of `text`, and its length. `None` also if
/// `text` has under eight bytes. Proofs are mostly short numbers, and this reads one without a branch.
#[inline(always)]
pub(crate) fn leading_number(text: &[u8]) -> Option<(u32, usize)> {
    const BYTES: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*text.first_chunk()?) ^ (BYTES * u64::from(b'0'));
    let not_digits = (digits | digits.wrapping_add(BYTES * (0x80 - 10))) & (BYTES * 0x80);
    let length = not_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) {
        return None;
    }
    // Joins neighbouring digits into pairs, the pairs into fours, and the fours.
    let digits = digits << (64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000) + (fours >> 32)) as u32, length))
}
