//! Packages, their reports and `convert`, on a small library that the tests write themselves.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{Run, exits, holport};

const BOOL: &str = "\"bool\" typeOp nil opType";

/// A constant of type `bool`.
fn constant(name: &str) -> String {
    format!("\"{name}\" const {BOOL} constTerm")
}

fn lines(words: &str) -> String {
    format!("6 version {words}").split_whitespace().map(|word| format!("{word}\n")).collect()
}

/// Defines `name` as `t = t` for the identity `t` on `ty`, and proves it.
fn defining(name: &str, ty: &str) -> String {
    lines(&format!(
        "\"{ty}\" typeOp nil opType 0 def pop \"x\" 0 ref var 1 def 1 remove varTerm absTerm 2 def refl 3 def pop
         \"->\" typeOp 4 def 0 ref 0 remove nil cons cons opType 5 def pop
         \"{name}\" \"=\" const 4 ref 5 ref 4 remove 5 remove {BOOL} nil cons cons opType nil cons cons opType constTerm
         2 ref appTerm 2 remove appTerm defineConst sym 3 remove eqMp 6 def pop 7 def pop
         6 remove nil 7 remove {BOOL} constTerm thm"
    ))
}

/// Assumes the constant, and proves `name <=> name` from that assumption.
fn using(name: &str) -> String {
    let c = constant(name);
    let equal = format!(
        "\"=\" const \"->\" typeOp {BOOL} \"->\" typeOp {BOOL} {BOOL} nil cons cons opType nil cons cons opType constTerm"
    );
    lines(&format!("nil {c} axiom nil {c} axiom deductAntisym nil {equal} {c} appTerm {c} appTerm thm"))
}

struct Library(TempDir);

impl Library {
    /// `truth` proves `Logic.t`; `user` requires it; `param` assumes `Param.p`.
    fn new() -> Library {
        let library = Library(tempfile::Builder::new().prefix("a librairie é").tempdir().unwrap());
        library.leaf("truth", "", &defining("Logic.t", "bool"));
        library.leaf("user", "requires: truth\nshow: \"Logic\" as \"L\"", &using("Logic.t"));
        library.leaf("param", "", &using("Param.p"));
        library
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn write(&self, file: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    fn package(&self, name: &str, rest: &str) -> PathBuf {
        self.write(&format!("{name}/{name}.thy"), format!("name: {name}\nversion: 1.0\n{rest}\n"))
    }

    fn leaf(&self, name: &str, information: &str, article: &str) -> PathBuf {
        self.write(&format!("{name}/{name}.art"), article);
        self.package(name, &format!("{information}\nmain {{\n  article: \"{name}.art\"\n}}"))
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = holport();
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    fn run(&self, status: i32, arguments: &str) -> Run {
        exits(status, &mut self.command(arguments))
    }

    fn json(&self, inputs: &str) -> Value {
        serde_json::from_str(&self.run(0, &format!("check --json {inputs}")).stdout).unwrap()
    }

    /// Both ways of reading packages must fail, with each of `parts` in the message, in order.
    fn refuses(&self, status: i32, input: &str, parts: &[&str]) {
        for subcommand in ["check", "list"] {
            let stderr = self.run(status, &format!("{subcommand} {input}")).stderr;
            parts.iter().fold(&*stderr, |rest, part| {
                rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in\n{stderr}")).1
            });
        }
    }

    /// Packs a package, and gives the tarball's checksum.
    fn pack(&self, name: &str, tarball: &str) -> String {
        let mut archive = tar::Builder::new(flate2::write::GzEncoder::new(Vec::new(), Default::default()));
        archive.append_dir_all(format!("{name}-1.0"), self.path(name)).unwrap();
        let bytes = archive.into_inner().unwrap().finish().unwrap();
        self.write(tarball, &bytes);
        sha1_smol::Sha1::from(bytes).digest().to_string()
    }
}

fn statements<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    report[key].as_array().unwrap().iter().map(|entry| entry["statement"].as_str().unwrap()).collect()
}

#[test]
fn a_required_package_satisfies_assumptions() {
    let library = Library::new();
    for input in ["user/user.thy", "user", "user-1.0 --lib ."] {
        let report = library.json(input);
        assert_eq!(statements(&report, "theorems"), ["L.t <=> L.t"]);
        assert_eq!(
            (statements(&report, "assumptions"), statements(&report, "unsatisfied")),
            (vec!["L.t"], vec![])
        );
        assert_eq!(
            (&report["assumptions"][0]["proved_by"], &report["constants"]),
            (&"truth-1.0".into(), &Value::Array(vec![]))
        );
    }
    let in_place = exits(0, library.command("check user.thy").current_dir(library.path("user")));
    let expected = "name: user\nversion: 1.0\nrequires: truth-1.0\n2 external type operators: -> bool\n\
        2 external constants: = L.t\n1 assumption:\n  |- L.t\n1 theorem:\n  |- L.t <=> L.t\n\
        3 inferences: axiom=2 deductAntisym=1\nuser-1.0: ok, 1 theorem, 1 assumption (0 unsatisfied), 3 inferences\n";
    assert_eq!(in_place.stdout, expected);
}

#[test]
fn interpretations_compose_from_the_inside_out() {
    let library = Library::new();
    library.write("inner/a b.int", "# a comment\n\nconst \"Param.p\" as \"Middle.p\"\n");
    library.package("inner", "main { interpretation: \"a b.int\" package: param-1.0 }");
    let blocks = "main { import: t import: p }\np { import: t interpret: const \"Middle.p\" as \"Logic.t\" package: inner-1.0 }\nt { package: truth-1.0 }";
    library.package("outer", blocks);
    let report = library.json("outer/outer.thy");
    assert_eq!(statements(&report, "theorems"), ["Logic.t", "Logic.t <=> Logic.t"]);
    assert_eq!((statements(&report, "assumptions").len(), &report["constants"][0]), (0, &"Logic.t".into()));
    let listed = library.run(0, "list outer/outer.thy --axioms").stdout;
    assert_eq!(listed.matches("  [axioms: none]\n").count(), 2, "{listed}");
    assert!(
        library
            .run(0, "list inner/inner.thy --axioms")
            .stdout
            .ends_with(" : Middle.p <=> Middle.p  [axioms: Middle.p]\n")
    );
}

#[test]
fn an_unsatisfied_assumption_comes_with_its_dependents_and_the_nearest_theorem() {
    let library = Library::new();
    library.leaf("astray", "requires: truth", &using("Other.t"));
    let report = library.json("astray/astray.thy");
    let unsatisfied = &report["unsatisfied"][0];
    assert_eq!(unsatisfied["needed_by"], Value::Array(vec![report["theorems"][0]["name"].clone()]));
    assert_eq!(
        unsatisfied["nearest"]["difference"],
        "the assumption has Other.t where the theorem has Logic.t"
    );
    let text = library.run(0, "check --quiet astray/astray.thy").stdout;
    assert!(
        text.contains("needed by 1 theorem\n")
            && text.contains("nearest theorem, in truth-1.0\n      Logic.t\n"),
        "{text}"
    );
}

#[test]
fn a_forgotten_import_is_an_assumption() {
    let library = Library::new();
    library.package("both", "t { package: truth-1.0 }\nu { package: user-1.0 }\nmain { import: u }");
    assert_eq!(statements(&library.json("both/both.thy"), "unsatisfied"), ["Logic.t"]);
}

#[test]
fn packages_may_require_parts_of_each_other() {
    let library = Library::new();
    library.leaf("a-late", "requires: b", &using("Logic.t"));
    library.package("b", "requires: truth\nmain { package: user-1.0 }");
    library.package(
        "a",
        "t { package: truth-1.0 }\nlate { import: t package: a-late-1.0 }\nmain { import: t import: late }",
    );
    let report = library.json("a/a.thy b/b.thy a-late/a-late.thy");
    assert_eq!(
        report["inputs"].as_array().unwrap().iter().map(|input| &input["unsatisfied"]).collect::<Vec<_>>(),
        [0, 0, 0]
    );
}

#[test]
fn earlier_inputs_satisfy_later_ones() {
    let library = Library::new();
    for inputs in
        ["truth/truth.art user/user.art", "truth/truth.thy user/user.art", "truth/truth.art user/user.thy"]
    {
        let report = library.json(inputs);
        assert_eq!(
            (statements(&report, "theorems").len(), statements(&report, "unsatisfied").len()),
            (2, 0),
            "{inputs}"
        );
    }
    assert_eq!(statements(&library.json("user/user.art truth/truth.art"), "unsatisfied"), ["Logic.t"]);
}

#[test]
fn faults_of_the_graph_come_with_their_chain() {
    let library = Library::new();
    library.package("top", "requires: middle\nmain { }");
    let chain = ["included by  middle-1.0 at ", "middle.thy:3", "required by  top-1.0 at top/top.thy:3"];
    for (status, block, message) in [
        (2, "package: truht-1.0", "cannot find the package truht"),
        (1, "package: truth-2.0", "wrong version: truth-2.0 is needed"),
        (1, "package: middle-1.0", "a cycle of packages: middle-1.0 includes middle-1.0"),
    ] {
        library.package("middle", &format!("main {{ {block} }}"));
        library.refuses(status, "top/top.thy", &[&[message], &chain[..]].concat());
    }
    library.package("middle", "requires: top\nmain { }");
    library.refuses(1, "top/top.thy", &["a cycle of packages: top-1.0 requires middle-1.0 requires top-1.0"]);
    library.package("middle", "main { package: user-1.0 }");
    library.write("user/user.art", using("Logic.t").replace("deductAntisym", "eqMp"));
    library.refuses(
        1,
        "top/top.thy",
        &[&["eqMp: ", "user.art:", "article of  user-1.0"], &chain[..]].concat(),
    );
    library.refuses(2, "truht --lib .", &["cannot find the package truht", "did you mean truth?"]);
}

#[test]
fn two_definitions_of_one_name_clash() {
    let library = Library::new();
    library.leaf("rival", "", &defining("Logic.t", "ind"));
    library
        .package("union", "a { package: truth-1.0 }\nb { package: rival-1.0 }\nmain { import: a import: b }");
    library.refuses(
        1,
        "union/union.thy",
        &["a clash of names: a and b define the constant \"Logic.t\" differently", "union.thy:5"],
    );
    library.package("needy", "requires: truth\nrequires: rival\nmain { }");
    library.refuses(1, "needy/needy.thy", &["a clash of names: truth-1.0 and rival-1.0"]);
    library
        .package("twice", "a { package: truth-1.0 }\nb { package: truth-1.0 }\nmain { import: a import: b }");
    assert_eq!(statements(&library.json("twice/twice.thy"), "theorems"), ["Logic.t"]);
}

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
        ("main { article: \"../truth/truth.art\" }", "leads out of its folder", "bad.thy:3"),
        ("main { interpretation: \"/a.int\" package: truth-1.0 }", "leads out of its folder", "bad.thy:3"),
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

#[test]
fn the_graph_is_written_as_dot_with_names_as_text() {
    let library = Library::new();
    library.write("odd/a\"];x[\\.thy", "requires: user\nmain { package: param-1.0 }");
    let expected = "digraph packages {\n  rankdir=BT;\n  node [shape=box];\n  p0 [label=\"a\\\"];x[\\\\\"];\n  \
        p1 [label=\"param-1.0\"];\n  p2 [label=\"user-1.0\"];\n  p3 [label=\"truth-1.0\"];\n  \
        p0 -> p1 [style=dashed];\n  p0 -> p2;\n  p2 -> p3;\n}\n";
    assert_eq!(library.run(0, "check odd/a\"];x[\\.thy --dot -").stdout, expected);
    library.run(0, "check odd/a\"];x[\\.thy --dot graph.dot");
    assert_eq!(fs::read_to_string(library.path("graph.dot")).unwrap(), expected);
}

#[test]
fn list_selects_by_name_and_by_text() {
    let (library, inputs) = (Library::new(), "truth/truth.thy param/param.thy");
    let all: Value = serde_json::from_str(&library.run(0, &format!("list {inputs} --json")).stdout).unwrap();
    let second = format!("{} : Param.p <=> Param.p\n", all[1]["name"].as_str().unwrap());
    assert_eq!(library.run(0, &format!("list {inputs} --grep <=>")).stdout, second);
    assert_eq!(
        library.run(0, &format!("list {inputs} --only {}", all[1]["name"].as_str().unwrap())).stdout,
        second
    );
    assert!(
        library
            .run(2, &format!("list {inputs} --only nothing"))
            .stderr
            .contains("no theorem named \"nothing\"")
    );
}

#[test]
fn list_for_a_target_leaves_out_required_packages() {
    let listed = Library::new().run(0, "list user/user.thy --to coq --map none").stdout;
    assert!(listed.lines().count() == 1 && listed.contains(" <-> "), "{listed}");
}

#[test]
fn import_makes_a_module_for_each_package() {
    let library = Library::new();
    library.run(0, "import user/user.thy --to coq -o out");
    let files = fs::read_to_string(library.path("out/_CoqProject")).unwrap().to_lowercase();
    assert!(files.contains("truth.v") && files.contains("user.v"), "{files}");
}

#[test]
fn convert_links_a_package_into_one_article() {
    let library = Library::new();
    library.run(0, "convert user/user.thy -o whole.art");
    let report = library.json("whole.art");
    assert_eq!(
        (statements(&report, "theorems"), statements(&report, "assumptions")),
        (vec!["Logic.t <=> Logic.t"], vec![])
    );
    let written = fs::read_to_string(library.path("whole.art")).unwrap();
    assert_eq!(library.run(0, "convert user/user.thy -o -").stdout, written);
    library.write("user/user.art", "6\nversion\nrefl\n");
    library.run(1, "convert user/user.thy -o whole.art");
    assert_eq!(fs::read_to_string(library.path("whole.art")).unwrap(), written);
}
