//! The `holport` command.

fn main() -> std::process::ExitCode {
    holport::run_command_line()
}
