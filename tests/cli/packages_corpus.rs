//! Packages and `convert` on the public corpus, against the results of the `opentheory` tool.

use std::path::Path;

use serde_json::Value;

use crate::support::{exits, holport, shared};

fn check(input: &Path) -> Value {
    serde_json::from_str(&exits(0, holport().args(["check", "--json"]).arg(input)).stdout).unwrap()
}

fn lengths<const N: usize>(report: &Value, keys: [&str; N]) -> [usize; N] {
    keys.map(|key| report[key].as_array().unwrap().len())
}

#[test]
fn every_package_agrees_with_the_reference_tool() {
    let Some(folder) = shared("opentheory") else { return };
    let report = check(&folder.join("theories"));
    let (packages, expected) =
        (report["inputs"].as_array().unwrap(), std::fs::read_to_string(folder.join("expected.tsv")).unwrap());
    let row = |package: &Value| {
        let name = package["name"].as_str().unwrap().rsplit_once('-').unwrap().0;
        format!(
            "{name}\t{}\t{}\t{}\t{}",
            package["theorems"], package["assumptions"], package["types"], package["constants"]
        )
    };
    let rows: Vec<String> = packages.iter().map(row).collect();
    let wrong: Vec<&str> =
        expected.lines().skip(1).filter(|line| !rows.iter().any(|row| row == line)).collect();
    assert_eq!((wrong, rows.len()), (vec![], expected.lines().count() - 1));
    // These still use a constant that natural-bits has since renamed.
    let unsatisfied: Vec<&Value> = packages
        .iter()
        .filter(|package| package["unsatisfied"] != 0)
        .map(|package| &package["name"])
        .collect();
    assert_eq!(
        unsatisfied,
        ["group-1.10", "group-mult-1.9", "group-mult-add-1.8", "group-mult-add-thm-1.11"]
    );
    assert_eq!(report["unsatisfied"][1]["nearest"]["statement"], "Bits.fromList [] = 0");
}

#[test]
fn single_packages_report_the_same_counts() {
    let Some(folder) = shared("opentheory") else { return };
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for name in ["base", "axiom", "word10", "list-length", "empty"] {
        let report = check(&folder.join(format!("theories/{name}/{name}.thy")));
        let [theorems, assumptions, types, constants, unsatisfied] =
            lengths(&report, ["theorems", "assumptions", "types", "constants", "unsatisfied"]);
        assert!(
            expected.contains(&format!("\n{name}\t{theorems}\t{assumptions}\t{types}\t{constants}\n")),
            "{name}"
        );
        assert_eq!(unsatisfied, 0, "{name}");
    }
    let report = check(&folder.join("tarballs/bool-def-1.11.tgz"));
    assert_eq!(lengths(&report, ["theorems", "assumptions", "constants"]), [10, 0, 10]);
}

#[test]
fn a_linked_package_rests_on_the_three_axioms_alone() {
    let Some(theories) = shared("opentheory/theories") else { return };
    let listed =
        exits(0, holport().args(["list", "word10", "--axioms", "--json", "--lib"]).arg(&theories)).stdout;
    let listed: Vec<Value> = serde_json::from_str(&listed).unwrap();
    let axioms: std::collections::BTreeSet<&str> = listed
        .iter()
        .flat_map(|row| row["axioms"].as_array().unwrap())
        .map(|axiom| axiom.as_str().unwrap())
        .collect();
    assert_eq!(Vec::from_iter(axioms), ["choice", "extensionality", "infinity"]);
    let checked = check(&theories.join("word10/word10.thy"));
    let statement = |row: &Value| row["statement"].clone();
    assert!(listed.iter().map(statement).eq(checked["theorems"].as_array().unwrap().iter().map(statement)));
}

fn assert_convert_keeps(input: &str, theorems: usize) {
    let Some(input) = shared(input) else { return };
    let folder = tempfile::tempdir().unwrap();
    let article = folder.path().join("converted.art");
    exits(0, holport().arg("convert").arg(&input).arg("-o").arg(&article));
    let list = |input: &Path| exits(0, holport().args(["list", "--types"]).arg(input)).stdout;
    let (before, after) = (list(&input), list(&article));
    assert_eq!(before.lines().zip(after.lines()).find(|(before, after)| before != after), None);
    assert_eq!(lengths(&check(&article), ["theorems", "assumptions", "unsatisfied"]), [theorems, 3, 0]);
}

#[test]
fn convert_keeps_base() {
    assert_convert_keeps("opentheory/theories/base/base.thy", 1340);
    assert_convert_keeps("opentheory/base-1.221.art.xz", 1340);
}

#[test]
fn convert_keeps_arith_extended() {
    assert_convert_keeps("proofrecording/arith-extended.tar.xz", 445);
}

#[test]
fn convert_keeps_arith_basic() {
    assert_convert_keeps("proofrecording/arith-basic.tar.xz", 445);
}
