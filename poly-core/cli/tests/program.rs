//! The program as a user runs it.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const CIRCLE: &str = "x, y\n0\nx^2 + y^2 = 2,\ny = x";

fn start(words: &str, input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_poly"));
    command.args(words.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    // After a bad option the program ends without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit code, standard output and standard error.
fn finish(child: Child) -> (i32, String, String) {
    let output = child.wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, errors)
}

fn output(words: &str, input: &str) -> String {
    let (code, out, errors) = finish(start(words, input));
    assert_eq!(code, 0, "{errors}");
    out
}

fn object(words: &str, input: &str) -> Value {
    output(&format!("{words} --json"), input).parse().unwrap()
}

#[test]
fn each_command_prints_its_answer() {
    let rotation =
        r#"{"kind": "permutation", "field": "GF(4)", "vars": ["x", "y"], "generators": [[2, 1]]}"#;
    for (words, input, expected) in [
        ("groebner -", CIRCLE, "x - y\ny^2 - 1\n"),
        ("groebner - --order grlex --order=lex --print leading", CIRCLE, "y^2\nx\n"),
        ("groebner - --eliminate 1", CIRCLE, "y^2 - 1\n"),
        ("groebner - --dialect singular", "x,y\n7\n2x2y-1", "x^2*y + 3\n"),
        ("eliminate - y", CIRCLE, "x^2 - 1\n"),
        (
            "eliminate - t(1), t2",
            "x, t(1), t(2), y\n0\nx - t(1), t(1) - t(2)^2, y - t(2)",
            "y^2 - x\n",
        ),
        (
            "solve -",
            "x\n0\n(x^2 - 2)*(x^2 + 1)",
            "2 real solutions of 4 complex\n-1.414213562373095049\n1.414213562373095049\n",
        ),
        ("solve -", "x\n11\nx^2 - 4", "2 solutions in GF(11) of 2 in its closure\n2\n9\n"),
        (
            "solve -",
            "x\nGF(4)\nx^2 + x + 1",
            "2 solutions in GF(2)[a]/(a^2 + a + 1) of 2 in its closure\na\na+1\n",
        ),
        ("factor -", "x\nZZ\n2x^2 - 2, 0, 6", "2*(x + 1)*(x - 1)\n0\n6\n"),
        ("factor -", "x\nQQ[i]/(i^2 + 1)\nx^2 + 1", "(x + i)*(x - i)\n"),
        ("groebner - --print leading", "x, y\nZZ\n2x + 2, 3y", "3*y\n2*x\nx*y\n"),
        (
            "eliminate - t",
            "t, x, y\nZZ\n6t*x - 4, 9t^2 - y, 10x*y",
            "40\n20*y\n10*x*y\n2*x^2*y - 8\n",
        ),
        (
            "betti -",
            "x, y\nGF(4)\nx^2, x*y",
            "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 1\n",
        ),
        (
            "betti - --weights 1,2 --length 1",
            "x, y\n0\nx^2 - y, y",
            "       0 1\ntotal: 1 2\n    0: 1 .\n    1: . 2\n(partial)\n",
        ),
        ("syzygies -", "x, y\n7\nx^2, x*y, 0", "[0, 0, 1]\n[6*y, x, 0]\n"),
        ("radical -", "x, y\n0\nx^2*y", "x*y\n"),
        ("primes -", "x, y\nGF(4)\nx*y, x*(x^2 + x + a)", "ideal(x)\nideal(y, x^2 + x + a)\n"),
        (
            "decompose -",
            "x, y\n7\nx^2, x*y",
            "ideal(x) with prime ideal(x)\nideal(y, x^2) with prime ideal(y, x)\n",
        ),
        ("invariants -", rotation, "x + y\nx*y\n"),
    ] {
        assert_eq!(output(words, input), expected, "{words}");
    }
}

#[test]
fn json_holds_the_answer_and_what_it_rests_on() {
    let parametric = "x, y\nQQ(a)\nx + y, x + a*y";
    assert_eq!(
        object("groebner -", parametric),
        json!({
            "field": "QQ(a)", "variables": ["x", "y"], "order": "grevlex", "eliminated": [],
            "basis": ["y", "x"], "proved": true, "conditions": ["a - 1"],
        })
    );
    assert!(finish(start("groebner -", parametric)).2.ends_with("is 0: a - 1\n"));
    let solver = object("solver - --name cut --saturate x", "x\nQQ(a)\nx^3 = a*x");
    assert_eq!([&solver["count"], &solver["parameters"]], [&json!("2"), &json!(["a"])]);
    assert!(solver["source"].as_str().unwrap().contains("pub mod r#cut {"));
    let solved = object("solve -", "x\n0\nx^2*(2x - 1)");
    assert_eq!([&solved["count"], &solved["count_with_multiplicity"]], ["2", "3"]);
    assert_eq!(solved["solutions"], json!([["0.000000000000000000"], ["0.500000000000000000"]]));
    assert_eq!(solved["boxes"].as_array().unwrap().len(), 2);
    assert_eq!(
        object("factor -", "x\n0\n-x^2/2")["factorizations"],
        json!([{"constant": "-1/2", "factors": [{"factor": "x", "multiplicity": 2}]}])
    );
}

#[test]
fn a_failure_names_its_cause() {
    for (words, input, code, cause) in [
        (
            "groebner -",
            "x\n0\nx + w",
            1,
            "standard input: line 3, column 5: the ring has no variable",
        ),
        ("groebner missing.ms", "", 1, "missing.ms: "),
        ("solve -", "x\nZZ\nx", 1, "this needs a field"),
        ("betti -", CIRCLE, 1, "not homogeneous"),
        ("betti - --weights 1", CIRCLE, 1, "2"),
        ("groebner - --timeout 0", CIRCLE, 1, "time limit"),
        ("groebner - --memory 0", CIRCLE, 1, "memory limit"),
        ("groebner - --timeout=-1", CIRCLE, 2, "--timeout"),
        ("groebner - --eliminate 3", CIRCLE, 1, "cannot eliminate 3 of 2"),
        ("eliminate - w", CIRCLE, 1, "no variable `w`"),
        ("eliminate -", CIRCLE, 2, "VARIABLES"),
        ("solve -", "x, y\n0\nx", 1, "dimension 1; `poly primes`"),
        ("invariants -", "[{}, {}]", 1, "give the id"),
    ] {
        let (found, out, errors) = finish(start(words, input));
        assert!(found == code && out.is_empty() && errors.contains(cause), "{words}: {errors}");
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for command in [
        "",
        "groebner ",
        "solve ",
        "eliminate ",
        "factor ",
        "primes ",
        "betti ",
        "syzygies ",
        "invariants ",
    ] {
        assert!(output(&format!("{command}--help"), "").contains("Examples:\n  poly "));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(output(&format!("completions {shell}"), "").contains("checkpoint"));
    }
}

#[cfg(not(feature = "mpi"))]
#[test]
fn ranks_need_their_feature() {
    let (code, out, errors) = finish(start("groebner - --mpi", ""));
    assert!(code == 1 && out.is_empty() && errors.contains("--features mpi"), "{errors}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start("groebner -", "x, y, z\n0\n(x + y + z + 1)^60");
    drop(child.stdout.take());
    assert_eq!(finish(child), (0, String::new(), String::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_cancels_and_keeps_the_finished_primes() {
    let directory = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("interrupted");
    if directory.exists() {
        std::fs::remove_dir_all(&directory).unwrap();
    }
    let primes = || {
        let files = std::fs::read_dir(&directory).into_iter().flatten();
        files
            .filter(|file| {
                file.as_ref().unwrap().path().extension().is_some_and(|end| end == "prime")
            })
            .count()
    };
    // The lex basis has coefficients of millions of digits.
    let system = "x, y, z, w\n0\nx^5 + 7^30*y*z + w, y^5 + 5^30*x*w + 1, z^5 + x*y*w + 3^50, w^5 + 11^20*x + y^3 + z";
    let mut child = start("groebner - --order lex --checkpoint interrupted --timeout 100", system);
    while primes() == 0 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let (code, out, errors) = finish(child);
    assert!(code == 130 && out.is_empty() && errors.contains("cancelled"), "{errors}");
    assert!(primes() > 0);
}
