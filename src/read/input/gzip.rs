//! gzip data as `gzip -d` reads it: several members, and then maybe the zeros with which tapes are padded.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

/// `None` after the last member.
pub(super) struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Members<R> {
    pub fn new(input: R) -> Self {
        Members(Some(GzDecoder::new(input)))
    }
}

/// Whether a member comes next. If a zero does, all that is left must be zeros.
fn has_member(input: &mut impl BufRead) -> io::Result<bool> {
    if input.fill_buf()?.first().is_some_and(|&byte| byte != 0) {
        return Ok(true);
    }
    while let padding @ [_, ..] = input.fill_buf()? {
        if padding.iter().any(|&byte| byte != 0) {
            return Err(io::Error::other("there is more after the padding at its end"));
        }
        let length = padding.len();
        input.consume(length);
    }
    Ok(false)
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            match member.read(buffer)? {
                0 if has_member(member.get_mut())? => {
                    self.0 = self.0.take().map(|it| GzDecoder::new(it.into_inner()))
                }
                0 => self.0 = None,
                count => return Ok(count),
            }
        }
        Ok(0)
    }
}
