//! The bytes of one input: unpacked, counted against the limits, and named in errors.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::text::{self, Encoding};
use crate::system::limits::Limits;
use crate::{Error, Result};

const BUFFER: usize = 1 << 16;

/// Enough for a recording that was compressed again, twice.
const MOST_LAYERS: usize = 4;

/// The window that a decompressor may ask for. `xz -9` needs 65 MiB.
const WINDOW_BITS: u32 = 28;

type Source = Box<dyn Read + Send>;

pub(crate) struct Stream {
    name: String,
    limits: Limits,
    source: Source,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    total: u64,
    /// How much of the compressed file has been read, if there is one.
    packed: Option<Arc<AtomicU64>>,
}

struct Counted<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

/// Puts an [`Error`] in place of the failures of `reader`, unless a reader under it has done so.
struct Explained<R, F>(R, F);

impl<R: Read, F: Fn(io::Error) -> Error> Read for Explained<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|cause| match cause.kind() {
            io::ErrorKind::Interrupted => cause,
            _ => io::Error::other(cause.downcast::<Error>().unwrap_or_else(&self.1)),
        })
    }
}

impl Stream {
    /// What `reader` holds, with every layer of gzip, xz and zstd taken off.
    pub fn new(
        name: impl Into<String>,
        reader: impl Read + Send + 'static,
        limits: &Limits,
    ) -> Result<Stream> {
        let name = name.into();
        let path = name.clone();
        let packed = Arc::new(AtomicU64::new(0));
        let source = Explained(Counted(reader, packed.clone()), move |cause| {
            Error::io("read", Path::new(&path), cause)
        });
        let mut stream = Stream::plain(name, Box::new(source), *limits);
        for _ in 0..=MOST_LAYERS {
            let (name, head) = (stream.name.clone(), stream.peek(6)?);
            let (method, decoder): (&str, io::Result<Source>) = match head {
                [0x1f, 0x8b, ..] => ("gzip", Ok(Box::new(super::gzip::Members::new(stream)))),
                [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => ("xz", xz(stream)),
                [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => ("zstd", zstd(stream)),
                _ => return Ok(stream),
            };
            let explain = move |cause: io::Error| match cause.kind() {
                io::ErrorKind::UnexpectedEof => Error::invalid(format!("the {method} data is cut short")),
                _ => Error::invalid(format!("the {method} data cannot be unpacked: {cause}")),
            };
            let decoder = decoder.map_err(|cause| explain(cause).at(&name))?;
            stream = Stream::plain(name, Box::new(Explained(decoder, explain)), *limits);
            stream.packed = Some(packed.clone());
        }
        let message = format!("over a limit: the input is compressed more than {MOST_LAYERS} times over");
        Err(Error::invalid(message).at(stream.name))
    }

    fn plain(name: String, source: Source, limits: Limits) -> Stream {
        Stream { name, limits, source, buffer: vec![0; BUFFER], start: 0, end: 0, total: 0, packed: None }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The error to report when reading from this stream failed.
    pub fn error(&self, cause: io::Error) -> Error {
        let error = cause.downcast::<Error>().unwrap_or_else(|cause| match cause.kind() {
            io::ErrorKind::UnexpectedEof => Error::invalid("the file is cut short"),
            _ => Error::invalid(cause.to_string()),
        });
        if error.kind() == crate::ErrorKind::Invalid { error.at(&self.name) } else { error }
    }

    /// What comes next, without consuming it: at least `wanted` bytes, if there are that many.
    #[inline]
    pub fn peek(&mut self, wanted: usize) -> Result<&[u8]> {
        if self.end - self.start < wanted {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            while self.end < wanted {
                if self.end == self.buffer.len() {
                    self.buffer.resize(wanted.min(2 * self.end), 0);
                }
                if self.read_more().map_err(|cause| self.error(cause))? == 0 {
                    break;
                }
            }
        }
        Ok(&self.buffer[self.start..self.end])
    }

    fn read_more(&mut self) -> io::Result<usize> {
        let count = loop {
            match self.source.read(&mut self.buffer[self.end..]) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.end += count;
        self.total += count as u64;
        let packed = self.packed.as_ref().map_or(self.total, |packed| packed.load(Ordering::Relaxed));
        self.limits.check_unpacked(packed, self.total).map_err(io::Error::other)?;
        Ok(count)
    }

    /// The same text without a byte-order mark, and in UTF-8 if it was in UTF-16.
    pub fn into_utf8(mut self) -> Result<Stream> {
        let (encoding, mark) = Encoding::detect(self.peek(4)?).map_err(|error| error.at(&self.name))?;
        self.consume(mark);
        let Encoding::Utf16(encoding) = encoding else { return Ok(self) };
        let (name, limits) = (self.name.clone(), self.limits);
        Ok(Stream::plain(name, Box::new(text::Utf16Reader::new(encoding, self)), limits))
    }

    /// The same stream, unpacked on another thread from here on.
    pub fn read_ahead(self) -> Stream {
        Stream { source: super::ahead::read_ahead(self.source), ..self }
    }

    /// Reads to the end, for the sake of the errors that this may bring.
    pub fn skip_rest(mut self) -> Result<()> {
        io::copy(&mut self, &mut io::sink()).map(drop).map_err(|cause| self.error(cause))
    }

    pub fn into_bytes(mut self) -> Result<Vec<u8>> {
        let (mut bytes, limit) = (Vec::new(), self.limits.max_file);
        let read = self.by_ref().take(limit.saturating_add(1)).read_to_end(&mut bytes);
        if read.map_err(|cause| self.error(cause))? as u64 > limit {
            return Err(self.limits.file_exceeded("the file").at(self.name));
        }
        Ok(bytes)
    }

    /// The rest, as [`text::decode_problem`] reads it.
    pub fn into_problem_text(self) -> Result<String> {
        let name = self.name.clone();
        text::decode_problem(&name, self.into_bytes()?)
    }

    /// The rest, as [`text::decode`] reads it.
    pub fn into_text(self) -> Result<String> {
        let name = self.name.clone();
        Ok(text::decode(&name, &self.into_bytes()?)?.into_owned())
    }
}

fn xz(stream: Stream) -> io::Result<Source> {
    use liblzma::stream::{CONCATENATED, Stream as Lzma};
    let decoder = Lzma::new_stream_decoder(1 << WINDOW_BITS, CONCATENATED)?;
    Ok(Box::new(liblzma::bufread::XzDecoder::new_stream(stream, decoder)))
}

fn zstd(stream: Stream) -> io::Result<Source> {
    let mut decoder = zstd::Decoder::with_buffer(stream)?;
    decoder.window_log_max(WINDOW_BITS)?;
    Ok(Box::new(decoder))
}

impl BufRead for Stream {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.start == self.end {
            (self.start, self.end) = (0, 0);
            self.read_more()?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.start = self.end.min(self.start + count);
    }
}

impl Read for Stream {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
