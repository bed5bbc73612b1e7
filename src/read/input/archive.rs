//! Tar archives. Their files are handed over in memory, so no name in one ever reaches the disk.
//!
//! The blocks are walked here and only decoded by the `tar` crate, whose own walk is slower
//! and reads a long name of any size into memory.

use std::borrow::Cow;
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

#[derive(Clone, Copy)]
pub(crate) enum Entry<'a> {
    File(&'a [u8]),
    /// Has the content that the entry at this path has now.
    HardLink(&'a str),
    /// Leads to this path of the archive.
    SymbolicLink(&'a str),
}

/// The path without `.`, `..` and doubled slashes. `None` if it leads out of the archive.
pub(crate) fn normalised(path: &str) -> Option<Cow<'_, str>> {
    if !path.split('/').any(|part| ["", ".", ".."].contains(&part)) {
        return Some(path.into());
    }
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    (!path.starts_with('/')).then(|| parts.join("/").into())
}

/// Calls `visit` with the path of each file and link, in order; a path may come again. Devices are skipped, as are
/// links that leave the archive, and the `._` files in which macOS keeps attributes. A path with `..` is refused.
pub(crate) fn for_each_entry(stream: Stream, mut visit: impl FnMut(&str, Entry) -> Result<()>) -> Result<()> {
    let (name, limits) = (stream.name().to_owned(), stream.limits());
    let failure = |problem: &str| Error::invalid(format!("the tar archive {problem}")).at(&name);
    let (mut stream, mut long_path, mut long_target) =
        (stream.read_ahead(), None::<Vec<u8>>, None::<Vec<u8>>);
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
        let text = || content.split(|&byte| byte == 0).next().map(<[u8]>::to_vec);
        if kind.is_gnu_longname() {
            long_path = text();
        } else if kind.is_gnu_longlink() {
            long_target = text();
        } else if kind.is_pax_local_extensions() {
            [long_path, long_target] = ["path", "linkpath"].map(|key| {
                let mut fields = tar::PaxExtensions::new(content).map_while(Result::ok);
                fields.find(|field| field.key() == Ok(key)).map(|field| field.value_bytes().to_vec())
            });
        } else if kind.is_file() || kind.is_contiguous() || kind.is_hard_link() || kind.is_symlink() {
            let written = long_path.take().map_or_else(|| header.path_bytes(), Into::into);
            let written = String::from_utf8_lossy(&written);
            let path = normalised(&written).filter(|_| !written.split('/').any(|part| part == ".."));
            let path =
                path.ok_or_else(|| failure(&format!("has the entry {written:?}, which leads out of it")))?;
            let (folder, file) = path.rsplit_once('/').unwrap_or((".", &path));
            let target =
                long_target.take().map(Cow::Owned).or_else(|| header.link_name_bytes()).unwrap_or_default();
            let target = String::from_utf8_lossy(&target);
            let mut visit =
                |path: &str, entry: Entry| if file.starts_with("._") { Ok(()) } else { visit(path, entry) };
            if kind.is_hard_link() {
                normalised(&target).map_or(Ok(()), |target| visit(&path, Entry::HardLink(&target)))?;
            } else if kind.is_symlink() {
                let joined = format!("{folder}/{target}");
                let target = normalised(&joined).filter(|_| !target.starts_with('/'));
                target.map_or(Ok(()), |target| visit(&path, Entry::SymbolicLink(&target)))?;
            } else {
                visit(&path, Entry::File(content))?;
            }
        } else {
            (long_path, long_target) = (None, None);
        }
        stream.consume(length);
    }
}
