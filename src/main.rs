fn main() -> std::process::ExitCode {
    hmend::main()
}
