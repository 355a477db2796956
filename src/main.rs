fn main() -> std::process::ExitCode {
    gwar_auth::run()
}
