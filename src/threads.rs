//! Starts threads on cores of their own. In a virtual machine, Linux often leaves a new thread beside its
//! parent for ten milliseconds while another core idles, which is much of a short run.

use std::io;
use std::sync::Once;
use std::thread::{Builder, JoinHandle};

/// Starts `work` on the `rank`-th core after the caller's, counting from 0. It is then free to move.
pub(crate) fn spawn_apart<T: Send + 'static>(
    rank: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    Builder::new().spawn(work).inspect(|thread| nudge(thread, rank))
}

/// Starts rayon's workers, if nothing has. Call it right before their work, since a worker that has gone to
/// sleep wakes on any core.
pub(crate) fn start_workers() {
    static START: Once = Once::new();
    let spawn = |worker: rayon::ThreadBuilder| spawn_apart(worker.index(), || worker.run()).map(drop);
    START.call_once(|| drop(rayon::ThreadPoolBuilder::new().spawn_handler(spawn).build_global()));
}

#[cfg(target_os = "linux")]
fn nudge<T>(thread: &JoinHandle<T>, rank: usize) {
    use std::os::unix::thread::JoinHandleExt;
    let (size, thread) = (size_of::<libc::cpu_set_t>(), thread.as_pthread_t() as libc::pthread_t);
    // SAFETY: all zeros is an empty set, the cores are within it, and the handle keeps the thread's id valid.
    // A call that fails leaves the thread where it is.
    unsafe {
        let [mut allowed, mut chosen]: [libc::cpu_set_t; 2] = std::mem::zeroed();
        libc::sched_getaffinity(0, size, &mut allowed);
        let cores = Vec::from_iter((0..8 * size).filter(|&core| libc::CPU_ISSET(core, &allowed)));
        let own = usize::try_from(libc::sched_getcpu()).ok();
        let Some(own) = cores.iter().position(|&core| Some(core) == own) else { return };
        libc::CPU_SET(cores[(own + 1 + rank) % cores.len()], &mut chosen);
        for set in [chosen, allowed] {
            libc::pthread_setaffinity_np(thread, size, &set);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn nudge<T>(_: &JoinHandle<T>, _: usize) {}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::channel;
    use std::thread::available_parallelism;

    #[test]
    fn a_thread_keeps_every_core_of_its_parent() {
        let (go, wait) = channel();
        let thread =
            super::spawn_apart(0, move || wait.recv().map(|()| available_parallelism().unwrap())).unwrap();
        go.send(()).unwrap();
        assert_eq!(thread.join().unwrap(), Ok(available_parallelism().unwrap()));
    }
}
