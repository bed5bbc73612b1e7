//! Reads on another thread, so that unpacking overlaps with parsing.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, sync_channel};

const CHUNK: usize = 1 << 18;
const CHUNKS_AHEAD: usize = 8;

struct Ahead {
    chunks: Receiver<io::Result<Vec<u8>>>,
    current: Cursor<Vec<u8>>,
}

/// The same bytes as `source`. It is read in place if no thread can be started.
pub(super) fn read_ahead<R: Read + Send + 'static>(source: R) -> Box<dyn Read + Send> {
    let ((sender, chunks), (handover, taken)) = (sync_channel(CHUNKS_AHEAD), sync_channel::<R>(1));
    let thread = std::thread::Builder::new().spawn(move || {
        let Ok(mut source) = taken.recv() else { return };
        loop {
            let mut chunk = Vec::with_capacity(CHUNK);
            let result = source.by_ref().take(CHUNK as u64).read_to_end(&mut chunk);
            let goes_on = result.as_ref().is_ok_and(|&count| count > 0);
            if sender.send(result.map(|_| chunk)).is_err() || !goes_on {
                return;
            }
        }
    });
    drop(thread);
    match handover.send(source) {
        Ok(()) => Box::new(Ahead { chunks, current: Cursor::default() }),
        Err(unsent) => Box::new(unsent.0),
    }
}

impl Read for Ahead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64
            && let Ok(chunk) = self.chunks.recv()
        {
            self.current = Cursor::new(chunk?);
        }
        self.current.read(buffer)
    }
}
