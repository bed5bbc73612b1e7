//! Lean itself builds what `import --to lean` writes.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::lean::{FIXTURES, arith, fixture, import};
use crate::support::{LEAN_AXIOMS, exits, installed, shared};

/// Imports, and builds `modules`, or else all. A warning counts as a failure.
pub fn build(input: &Path, options: &[&str], modules: &[&str]) -> Option<TempDir> {
    let (mut lake, (folder, _)) = (installed("lake")?, import(0, input, "lean", options));
    exits(0, lake.args(["build", "--wfail"]).args(modules).current_dir(&folder));
    Some(folder)
}

/// What Lean prints for a user's file, which it must accept.
pub fn as_user(project: &TempDir, text: &str) -> String {
    as_file(project, &format!("import HOL\n{text}\n"))
}

/// Likewise for a file with imports of its own.
pub fn as_file(project: &TempDir, text: &str) -> String {
    fs::write(project.path().join("User.lean"), text).unwrap();
    exits(0, installed("lake").unwrap().args(["env", "lean", "User.lean"]).current_dir(project)).stdout
}

#[test]
fn a_user_proves_a_corollary_with_three_axioms() {
    let Some(project) = build(&arith(), &["--only", "MOD_EQ_0"], &[]) else { return };
    let corollary = "theorem corollary (m n k : Nat) (h : m % n = 0) : m * k % n = 0 := by
  obtain ⟨q, rfl⟩ := (HOL.MOD_EQ_0 m n).mp h
  exact (HOL.MOD_EQ_0 _ _).mpr ⟨q * k, by ac_rfl⟩
#print axioms corollary";
    let printed = as_user(&project, corollary);
    let mut axioms: Vec<&str> = printed.split(['[', ']']).nth(1).unwrap().split(", ").collect();
    axioms.sort_unstable();
    assert_eq!(axioms, LEAN_AXIOMS);
}

#[test]
fn unusual_inputs_build_with_and_without_proofs() {
    for name in FIXTURES {
        build(&fixture(name), &[], &[]);
        build(&fixture(name), &["--proofs", "compact"], &[]);
        build(&fixture(name), &["--statements"], &[]);
    }
}

#[test]
fn plain_proofs_build_without_a_mapping_and_under_any_name() {
    build(
        &arith(),
        &["--only", "EXCLUDED_MIDDLE", "--proofs", "plain", "--map", "none", "--name", "Arith"],
        &[],
    );
}

#[test]
fn a_users_mapping_builds_under_any_name() {
    let map = fixture("twice.toml");
    let options = ["--only", "EVEN_ADD", "--map", map.to_str().unwrap(), "--name", "Mine"];
    build(&arith(), &options, &[]);
}

#[test]
fn the_type_of_a_functions_body_is_given_where_lean_would_guess_it() {
    let Some(core) = shared("proofrecording/core-extended.tar.xz") else { return };
    build(&core, &["--statements", "--only", "CARTESIAN_PRODUCT_EMPTY"], &[]);
}

#[test]
fn the_statements_and_facts_of_base_build() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    build(&base, &["--statements"], &[]);
    build(&base, &[], &["HOL.Base1221_facts"]);
}
