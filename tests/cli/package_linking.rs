//! How packages satisfy each other's assumptions.

use serde_json::Value;

use crate::package_library::*;
use crate::support::exits;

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
