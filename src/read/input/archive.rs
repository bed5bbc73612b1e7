//! Tar archives. Their files are handed over in memory, so no name in one ever reaches the disk.
//!
//! The blocks are walked here and only decoded by the `tar` crate, whose own walk is slower
//! and reads a long name of any size into memory.

use std::io::BufRead;

use tar::Header;

use super::Stream;
use crate::{Error, Result};

const BLOCK: usize = 512;

/// Whether `head` starts with a tar header. The oldest kind has only its checksum to show.
pub(super) fn is_tar(head: &[u8]) -> bool {
    head.get(257..262) == Some(b"ustar") || head.get(..BLOCK).is_some_and(has_checksum)
}

fn has_checksum(block: &[u8]) -> bool {
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>();
    let expected = sum(block) - sum(&block[148..156]) + sum(&[b' '; 8]);
    Header::from_byte_slice(block).cksum().is_ok_and(|stated| stated == expected)
}

/// Calls `visit` with the path and the content of each regular file. Links and devices are skipped, as
/// are the `._` files in which macOS keeps attributes. A path that leaves the archive is refused.
pub(crate) fn for_each_file(stream: Stream, mut visit: impl FnMut(&str, &[u8]) -> Result<()>) -> Result<()> {
    let (name, limits) = (stream.name().to_owned(), stream.limits());
    let failure = |problem: &str| Error::invalid(format!("the tar archive {problem}")).at(&name);
    let (mut stream, mut long_path) = (stream.read_ahead(), None::<Vec<u8>>);
    loop {
        let block = stream.peek(BLOCK)?.get(..BLOCK).ok_or_else(|| failure("is cut short"))?;
        if block == [0; BLOCK] {
            // A compressed stream has its checksum at the very end.
            return stream.skip_rest();
        }
        let size = Header::from_byte_slice(block).entry_size().ok().filter(|_| has_checksum(block));
        let size = size.ok_or_else(|| failure("is damaged: an entry has a bad header"))?;
        let size = usize::try_from(size).ok().filter(|_| size <= limits.max_file.min(1 << 40));
        let size = size.ok_or_else(|| limits.file_exceeded("an entry of the archive").at(&name))?;
        let length = BLOCK + size.next_multiple_of(BLOCK);
        let entry = stream.peek(length)?.get(..length).ok_or_else(|| failure("is cut short"))?;
        let (header, content) = (Header::from_byte_slice(&entry[..BLOCK]), &entry[BLOCK..][..size]);
        let kind = header.entry_type();
        if kind.is_gnu_longname() {
            long_path = content.split(|&byte| byte == 0).next().map(<[u8]>::to_vec);
        } else if kind.is_pax_local_extensions() {
            let mut fields = tar::PaxExtensions::new(content).map_while(Result::ok);
            long_path =
                fields.find(|field| field.key() == Ok("path")).map(|field| field.value_bytes().to_vec());
        } else if kind.is_file() || kind.is_contiguous() {
            let path = long_path.take().map_or_else(|| header.path_bytes(), Into::into);
            let path = String::from_utf8_lossy(&path);
            let path = path.trim_start_matches("./");
            if path.starts_with('/') || path.as_bytes().split(|&byte| byte == b'/').any(|part| part == b"..")
            {
                return Err(failure(&format!("has the entry {path:?}, which leads out of it")));
            }
            if !path.rsplit('/').next().is_some_and(|file| file.starts_with("._")) {
                visit(path, content)?;
            }
        } else if !kind.is_gnu_longlink() {
            long_path = None;
        }
        stream.consume(length);
    }
}
