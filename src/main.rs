//! The `holport` command.

#[path = "system/memory/mod.rs"]
mod memory;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

fn main() -> std::process::ExitCode {
    memory::report_exhausted_stacks();
    // A limit on the size of files then fails a write, as a full disk does, instead of killing the process.
    // SAFETY: no handler is installed, and no other thread runs yet.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    holport::run_command_line()
}
