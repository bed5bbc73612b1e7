//! The graph, `list`, `import` and `convert` on packages.

use std::fs;

use serde_json::Value;

use crate::package_library::*;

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
