//! Tar archives. Their files are handed over in memory, so no name in one ever reaches the disk.

use std::io::{self, Read};

use super::stream::{Stream, explain};
use crate::{Error, Result};

const BLOCK: usize = 512;

/// Far above any path, and any set of extended attributes.
const MOST_METADATA: u64 = 1 << 20;

/// Whether `head` starts with a tar header. The oldest kind has only its checksum to show.
pub(super) fn is_tar(head: &[u8]) -> bool {
    let sum = |block: &[u8]| {
        let outside = block[..148].iter().chain(&block[156..]);
        outside.map(|&byte| u32::from(byte)).sum::<u32>() + 8 * u32::from(b' ')
    };
    head.get(257..262) == Some(b"ustar")
        || head.get(..BLOCK).is_some_and(|block| {
            tar::Header::from_byte_slice(block).cksum().is_ok_and(|stated| stated == sum(block))
        })
}

/// Calls `visit` with the path and the content of each regular file. Links and devices are skipped, as
/// are the `._` files in which macOS keeps attributes. A path that leaves the archive is refused.
pub(crate) fn for_each_file(stream: Stream, mut visit: impl FnMut(&str, &[u8]) -> Result<()>) -> Result<()> {
    let (name, limits) = (stream.name().to_owned(), stream.limits());
    let damaged = |cause: io::Error| match cause.downcast::<Error>() {
        Ok(error) => explain(&name, io::Error::other(error)),
        Err(cause) => Error::invalid(format!("the tar archive is damaged or cut short: {cause}")).at(&name),
    };
    let mut archive = tar::Archive::new(stream);
    let (mut content, mut long_path) = (Vec::new(), None::<Vec<u8>>);
    // Raw entries, because the library would read a long name of any size into memory.
    for entry in archive.entries().map_err(damaged)?.raw(true) {
        let mut entry = entry.map_err(damaged)?;
        let (kind, size) = (entry.header().entry_type(), entry.size());
        let is_metadata = kind.is_gnu_longname() || kind.is_pax_local_extensions();
        if size > limits.max_file {
            return Err(limits.file_exceeded("an entry of the archive").at(&name));
        }
        if is_metadata && size > MOST_METADATA {
            return Err(damaged(io::Error::other("an entry's name is too long")));
        }
        content.clear();
        if (entry.read_to_end(&mut content).map_err(damaged)? as u64) < size {
            return Err(damaged(io::Error::other("an entry ends early")));
        }
        if kind.is_gnu_longname() {
            long_path = content.split(|&byte| byte == 0).next().map(<[u8]>::to_vec);
        } else if kind.is_pax_local_extensions() {
            let path = tar::PaxExtensions::new(&content).flatten().find(|field| field.key() == Ok("path"));
            long_path = path.map(|field| field.value_bytes().to_vec());
        } else if kind.is_file() || kind.is_contiguous() {
            let path = long_path.take().map_or_else(|| entry.path_bytes(), Into::into);
            let path = String::from_utf8_lossy(&path);
            let path = path.trim_start_matches("./");
            if path.starts_with('/') || path.split('/').any(|part| part == "..") {
                return Err(Error::invalid(format!("the entry {path:?} leads out of the archive")).at(&name));
            }
            if !path.rsplit('/').next().is_some_and(|file| file.starts_with("._")) {
                visit(path, &content)?;
            }
        } else if !kind.is_gnu_longlink() {
            long_path = None;
        }
    }
    // A compressed stream has its checksum at the very end.
    io::copy(&mut archive.into_inner(), &mut io::sink()).map(drop).map_err(damaged)
}
