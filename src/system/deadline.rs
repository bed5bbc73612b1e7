//! A time limit, and work that is left behind if it overruns it.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// How long work has to notice the deadline by itself, and to hand over what it has.
const GRACE: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, Default)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    pub fn after(duration: Option<Duration>) -> Self {
        Deadline(duration.and_then(|duration| Instant::now().checked_add(duration)))
    }

    pub fn has_passed(self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn left(self) -> Option<Duration> {
        self.0.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// When half of the time that is left has gone.
    pub fn halved(self) -> Self {
        Deadline::after(self.left().map(|left| left / 2))
    }

    /// The result of the work, or `None` soon after the deadline. The work then goes on unheeded until it next looks
    /// at the clock, so that no slow step can hold up the caller.
    pub fn bound<T: Send + 'static>(self, work: impl FnOnce() -> T + Send + 'static) -> Result<Option<T>> {
        let Some(left) = self.left() else { return Ok(Some(work())) };
        let (sender, receiver) = channel();
        let worker = std::thread::Builder::new()
            .stack_size(8 << 20)
            .spawn(move || _ = sender.send(work()))
            .map_err(|cause| Error::environment(format!("cannot start a thread: {cause}")))?;
        match receiver.recv_timeout(left.saturating_add(GRACE)) {
            Ok(result) => Ok(Some(result)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends no result"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_looks_at_the_clock_is_left_behind() {
        let (_keeps_it_waiting, never) = channel::<()>();
        let deadline = Deadline::after(Some(Duration::ZERO));
        assert!(deadline.bound(move || never.recv()).unwrap().is_none());
        assert_eq!(Deadline::after(Some(Duration::from_secs(600))).bound(|| 7).unwrap(), Some(7));
    }
}
