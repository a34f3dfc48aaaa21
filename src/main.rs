//! The `whoson` program.

fn main() -> std::process::ExitCode {
    whoson::main()
}
