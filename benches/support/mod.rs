//! Times whole processes, and holds the figures against their targets.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

/// What `xz -t -T1` takes on [`CORE`] on the machine that the budgets are for.
pub const REFERENCE_XZ_SECONDS: f64 = 1.3;
pub const CORE: &str = "proofrecording/core-extended.tar.xz";

pub fn xz_seconds(core: &Path) -> f64 {
    measure(Command::new("xz").args(["-t", "-T1"]).arg(core)).cpu
}

/// What a process and the children that it waited for used.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// Seconds by the clock.
    pub wall: f64,
    /// Seconds of all processors, in user and system mode.
    pub cpu: f64,
    /// The largest resident size of any one process, in megabytes.
    pub memory: f64,
}

/// Runs the command, which must succeed, and drops what it prints to standard output.
pub fn measure(command: &mut Command) -> Usage {
    let (has_succeeded, usage) = attempt(command.stdout(Stdio::null()));
    assert!(has_succeeded, "{command:?} failed");
    usage
}

/// Runs the command, and tells whether it succeeded.
#[allow(clippy::zombie_processes, reason = "wait4 reaps the child")]
pub fn attempt(command: &mut Command) -> (bool, Usage) {
    let start = Instant::now();
    let child = command.spawn().unwrap_or_else(|cause| panic!("{command:?}: {cause}"));
    // SAFETY: all zeros is a valid `rusage`, and both pointers are to live locals.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    let waited = unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    let usage = Usage {
        wall: start.elapsed().as_secs_f64(),
        cpu: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        memory: usage.ru_maxrss as f64 * unit / 1e6,
    };
    (waited > 0 && status == 0, usage)
}

/// The medians for each command. They take turns, so that a change in the machine's load hits all.
pub fn compare<const N: usize>(rounds: usize, mut commands: [&mut Command; N]) -> [Usage; N] {
    let runs: Vec<[Usage; N]> =
        (0..rounds).map(|_| commands.each_mut().map(|command| measure(command))).collect();
    std::array::from_fn(|index| {
        let median = |figure: fn(&Usage) -> f64| {
            let mut figures: Vec<f64> = runs.iter().map(|run| figure(&run[index])).collect();
            figures.sort_by(f64::total_cmp);
            figures[figures.len() / 2]
        };
        Usage { wall: median(|u| u.wall), cpu: median(|u| u.cpu), memory: median(|u| u.memory) }
    })
}

/// What follows `cargo bench --`, without the flags that cargo adds.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect()
}

pub fn megabytes_in(folder: &Path) -> f64 {
    let entries = walkdir::WalkDir::new(folder).into_iter().flatten().flat_map(|entry| entry.metadata());
    entries.filter(|entry| entry.is_file()).map(|file| file.len() as f64 / 1e6).sum()
}

/// Prints figures beside their targets, and remembers whether one was missed.
#[derive(Default)]
pub struct Scorecard {
    has_missed: bool,
}

impl Scorecard {
    pub fn at_most(&mut self, what: &str, figure: f64, target: f64) {
        let verdict = if figure <= target { "met" } else { "MISSED" };
        println!("  {what:<44} {figure:>8.2}   at most {target:<6} {verdict}");
        self.has_missed |= verdict != "met";
    }

    pub fn show(&self, what: &str, figure: f64) {
        println!("  {what:<44} {figure:>8.2}");
    }

    pub fn exit_code(&self) -> ExitCode {
        if self.has_missed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}
