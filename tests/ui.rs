//! Programs that must not compile, with the messages they get.

use std::process::Command;

/// The snapshots quote this compiler's wording.
const SNAPSHOT_RUSTC: &str = "rustc 1.95.";

/// Set in the child process that another compiler's run is made in.
const CHILD: &str = "POLY_UI_CHILD";

#[test]
fn mistakes_do_not_compile() {
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().expect("rustc runs").stdout;
    if std::env::var_os(CHILD).is_some() {
        trybuild::TestCases::new().compile_fail(format!("{}/*.rs", copies().display()));
    } else if version.starts_with(SNAPSHOT_RUSTC.as_bytes()) {
        trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
    } else {
        check_without_snapshots();
    }
}

/// When told to overwrite snapshots, trybuild only checks that each case fails. It is told so by an
/// environment variable, hence the child process, and it gets copies to write beside.
fn check_without_snapshots() {
    let _ = std::fs::remove_dir_all(copies());
    std::fs::create_dir_all(copies()).unwrap();
    for case in std::fs::read_dir("tests/ui").unwrap().map(Result::unwrap) {
        std::fs::copy(case.path(), copies().join(case.file_name())).unwrap();
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let status = child.env(CHILD, "1").env("TRYBUILD", "overwrite").status().unwrap();
    assert!(status.success(), "a case compiled");
}

fn copies() -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui")
}
