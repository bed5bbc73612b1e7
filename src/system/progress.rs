//! A status line for long runs. It shows only on a terminal, and only once a run has lasted a while.

use std::io::IsTerminal;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

/// A quick command draws nothing.
const PATIENCE: Duration = Duration::from_millis(400);

static LINES: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// One line of progress, which is cleared when it is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// Dropping it wakes the thread that waits to show the bar.
    _running: Option<std::sync::mpsc::Sender<()>>,
}

impl Progress {
    pub fn start(message: impl Into<String>) -> Progress {
        let bar = ProgressBar::hidden().with_message(message.into());
        if !std::io::stderr().is_terminal() {
            return Progress { bar, _running: None };
        }
        bar.set_style(style("{spinner} {elapsed:>3} {wide_msg}"));
        let ((running, ended), shown) = (std::sync::mpsc::channel::<()>(), bar.clone());
        // Without a thread there is no status line, which is no reason to stop.
        let _ = std::thread::Builder::new().spawn(move || {
            let start = Instant::now();
            if ended.recv_timeout(PATIENCE).is_err() && start.elapsed() >= PATIENCE && !shown.is_finished() {
                LINES.add(shown).enable_steady_tick(Duration::from_millis(125));
            }
        });
        Progress { bar, _running: Some(running) }
    }

    pub fn set_message(&self, message: impl Into<String>) {
        self.bar.set_message(message.into());
    }

    /// Shows an empty bar that is full after `length` steps.
    pub fn set_length(&self, length: u64) {
        self.bar.set_style(style("{spinner} {elapsed:>3} [{bar:24}] {percent:>3}% {wide_msg}"));
        self.bar.set_length(length);
        self.bar.set_position(0);
    }

    pub fn advance(&self, steps: u64) {
        self.bar.inc(steps);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        LINES.remove(&self.bar);
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are constant").progress_chars("=> ")
}

/// Takes the status lines off the terminal while `write` runs.
pub(crate) fn suspended<R>(write: impl FnOnce() -> R) -> R {
    LINES.suspend(write)
}
