//! Work done ahead on another thread, so that unpacking, splitting and checking overlap.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::sync_channel;

const CHUNK: usize = 1 << 18;
const CHUNKS_AHEAD: usize = 8;

/// The same items as `source`, up to `lead` of them early. They are made in place if no thread can be started.
pub(crate) fn ahead<I>(source: I, lead: usize) -> Box<dyn Iterator<Item = I::Item> + Send>
where
    I: Iterator<Item: Send> + Send + 'static,
{
    let ((sender, items), (handover, taken)) = (sync_channel(lead), sync_channel::<I>(1));
    let thread = std::thread::Builder::new()
        .spawn(move || taken.recv().into_iter().flatten().try_for_each(|item| sender.send(item).ok()));
    if let Err(unsent) = handover.send(source) {
        return Box::new(unsent.0);
    }
    // A thread that panicked must not pass for the end of the input.
    let mut thread = thread.ok();
    Box::new(items.into_iter().chain(std::iter::from_fn(move || {
        thread.take()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        None
    })))
}

struct Chunks {
    coming: Box<dyn Iterator<Item = io::Result<Vec<u8>>> + Send>,
    current: Cursor<Vec<u8>>,
}

/// The same bytes as `source`.
pub(super) fn read_ahead(source: impl Read + Send + 'static) -> Box<dyn Read + Send> {
    let mut source = Some(source);
    let chunks = std::iter::from_fn(move || {
        let mut chunk = Vec::with_capacity(CHUNK);
        let result = source.as_mut()?.take(CHUNK as u64).read_to_end(&mut chunk);
        source.take_if(|_| !matches!(result, Ok(1..)));
        Some(result.map(|_| chunk))
    });
    Box::new(Chunks { coming: ahead(chunks, CHUNKS_AHEAD), current: Cursor::default() })
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64
            && let Some(chunk) = self.coming.next()
        {
            self.current = Cursor::new(chunk?);
        }
        self.current.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn items_keep_their_order() {
        assert!(super::ahead(0..1000, 4).eq(0..1000));
    }

    #[test]
    #[should_panic(expected = "broken source")]
    fn a_panic_is_not_the_end_of_the_items() {
        super::ahead((0..10).inspect(|&item| assert!(item < 5, "broken source")), 4).for_each(drop);
    }
}
