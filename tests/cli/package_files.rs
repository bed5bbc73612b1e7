//! Theory files, tarballs and folders of packages, tidy and not.

use std::path::Path;

use crate::package_library::*;
use crate::support::exits;

#[test]
fn wrong_theory_files_are_refused_at_their_line() {
    let library = Library::new();
    library.write("bad/twice.int", "const \"a\" as \"b\"\n\nconst \"a\" as \"c\"\n");
    for (rest, message, place) in [
        ("a { }", "the package has no block `main`", "bad.thy"),
        ("main { }\nmain { }", "two blocks are called `main`", "bad.thy:4"),
        ("main {\nimport: a }", "there is no block `a` to import", "bad.thy:4"),
        (
            "a { import: main }\nmain { import: a }",
            "a cycle of imports among the blocks a, main",
            "bad.thy:3",
        ),
        ("main { article: \"a\" package: b-1 }", "has both an article and a package", "bad.thy:3"),
        ("main { article: \"a\"\narticle: \"b\" }", "has a second `article`", "bad.thy:4"),
        ("main { package: truth }", "expected NAME-VERSION", "bad.thy:3"),
        ("main { imports: a }", "found `imports:`", "bad.thy:3"),
        ("main { article: \"a.art\"", "is it cut short?", "bad.thy:4"),
        ("version: 2\nmain { }", "a second `version` line", "bad.thy:3"),
        ("show: Logic\nmain { }", "expected a namespace in double quotes", "bad.thy:3"),
        ("requires: ../truth\nmain { }", "is not a package name", "bad.thy:3"),
        ("main { interpret: const \"=\" as \"eq\" package: truth-1.0 }", "cannot be renamed", "bad.thy:3"),
        ("main { interpretation: \"twice.int\" package: truth-1.0 }", "is interpreted twice", "twice.int:3"),
        ("main { article: \"/truth/truth.art\" }", "must be relative", "bad.thy:3"),
        ("main { interpretation: \"/a.int\" package: truth-1.0 }", "must be relative", "bad.thy:3"),
    ] {
        library.package("bad", rest);
        library.refuses(1, "bad/bad.thy", &[message, place]);
    }
}

#[test]
fn untidy_files_give_the_clean_result() {
    let library = Library::new();
    let theory = "# first\nname: tidy\nversion: 1.0\nrequires: truth\nshow: \"Logic\"\n\nmain {\n  # why\n  interpretation: \"p.int\"\n  package: param-1.0\n}\n";
    let forms: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.replace('\n', " \t\r\n\r\n").into(),
        |text| format!("\u{feff}{}", text.trim_end()).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for form in forms {
        library.write("tidy/tidy.thy", form(theory));
        library.write("tidy/p.int", form("# p\nconst \"Param.p\" as \"Logic.t\"\n"));
        let report = library.json("tidy/tidy.thy");
        assert_eq!(
            (statements(&report, "theorems"), statements(&report, "unsatisfied")),
            (vec!["t <=> t"], vec![])
        );
    }
    library.write("tidy/p.int", "");
    assert!(library.run(0, "check tidy/tidy.thy").stderr.contains("p.int: the interpretation file is empty"));
}

#[test]
fn tarballs_and_repos_are_searched_and_checksums_verified() {
    let (library, elsewhere) = (Library::new(), Library(tempfile::tempdir().unwrap()));
    let checksum = library.pack("truth", "packed/truth-1.0.tgz");
    library.pack("truth", "repo/packages/truth-1.0/truth-1.0.tgz");
    library.pack("user", "user-1.0.tgz");
    library.write("repo/packages/truth-0.9/truth.thy", "name: truth\nversion: 0.9\nmain { }");
    for lib in ["packed", "repo"] {
        assert_eq!(
            library.json(&format!("user-1.0.tgz --lib {lib}"))["assumptions"][0]["proved_by"],
            "truth-1.0"
        );
    }
    let alone = library.run(0, "check user-1.0.tgz");
    assert!(
        alone.stderr.contains("requires truth, which is not at hand")
            && alone.stdout.contains("(1 unsatisfied)")
    );
    let check = |status: i32, checksum: &str, lib: &Path| {
        elsewhere.package("sum", &format!("main {{ package: truth-1.0 checksum: {checksum} }}"));
        exits(status, elsewhere.command("check sum/sum.thy --lib").arg(lib)).stderr
    };
    assert_eq!(check(0, &checksum, &library.path("packed")), "");
    let stderr = check(1, &"0".repeat(40), &library.path("repo"));
    assert!(
        stderr.contains("bad checksum for truth-1.0") && stderr.contains("included by  sum-1.0"),
        "{stderr}"
    );
    assert!(check(0, &checksum, &library.path("")).contains("the checksum of truth-1.0 is not verified"));
}

#[test]
fn a_folder_is_checked_past_its_failures_with_each_article_once() {
    let library = Library::new();
    library
        .package("again", "a { package: truth-1.0 }\nb { import: a package: user-1.0 }\nmain { import: b }");
    let leaves = library.json("truth/truth.art user/user.art param/param.art")["inferences"].clone();
    assert_eq!(library.json(".")["inferences"], leaves);
    library.leaf("broken", "", "6\nversion\nrefl\n");
    library.package("hopeful", "requires: broken\nmain { }");
    library.write("garbled/garbled.thy", "name: garbled\n{");
    let run = library.run(1, "check .");
    for line in [
        "user-1.0: ok",
        "again-1.0: ok",
        "broken-1.0: FAILED: refl",
        "hopeful-1.0: FAILED",
        "4 checked, 3 failed",
    ] {
        assert!(run.stdout.contains(line), "no {line} in {}", run.stdout);
    }
    assert!(
        run.stderr.contains("broken.art:3") && run.stderr.ends_with("3 packages did not check\n"),
        "{}",
        run.stderr
    );
}

#[test]
fn packages_that_double_are_refused_quickly() {
    let library = Library::new();
    library.package("p0", "main { package: truth-1.0 }");
    for level in 1..80 {
        let inner = format!("package: p{}-1.0", level - 1);
        library.package(&format!("p{level}"), &format!("a {{ {inner} }}\nmain {{ import: a {inner} }}"));
    }
    library.refuses(1, "p79/p79.thy", &["over a limit"]);
}
