//! The names and statements under the built-in maps are released: users' proofs rest on them.

use crate::support::{exits, holport, repo, shared};

const MAPS: [(&str, &str); 8] = [
    ("coq", "std"),
    ("coq", "std-nat"),
    ("coq", "none"),
    ("coq", "native"),
    ("lean", "std"),
    ("lean", "none"),
    ("lean", "native"),
    ("lean", "mathlib"),
];

fn listing(mut command: std::process::Command, (target, map): (&str, &str)) -> String {
    exits(0, command.args(["--to", target, "--map", map])).stdout
}

#[test]
fn the_example_is_stated_as_it_was_released() {
    for (target, map) in MAPS {
        let mut command = holport();
        command.arg("list").arg(repo("examples/arith.holp"));
        let released =
            std::fs::read_to_string(repo(&format!("tests/fixtures/released/arith-{target}-{map}.txt")))
                .unwrap();
        let listed = listing(command, (target, map));
        for (now, then) in listed.lines().zip(released.lines()) {
            assert_eq!(now, then, "{target} under {map}");
        }
        assert_eq!(listed.lines().count(), released.lines().count(), "{target} under {map}");
    }
}

#[test]
fn the_public_libraries_are_stated_as_they_were_released() {
    let Some(corpus) = shared("") else { return };
    let digests = std::fs::read_to_string(repo("tests/fixtures/released/digests.txt")).unwrap();
    for line in digests.lines().filter(|line| !line.starts_with('#')) {
        let [digest, target, map, input] = Vec::from_iter(line.split(' '))[..] else { panic!("{line}") };
        let mut command = holport();
        command.args(["list", input, "--lib", "opentheory/theories"]).current_dir(&corpus);
        assert_eq!(
            sha1_smol::Sha1::from(listing(command, (target, map))).digest().to_string(),
            digest,
            "{line}"
        );
    }
}

fn import_notes(status: i32, map: &str) -> String {
    let (folder, mut command) = (tempfile::tempdir().unwrap(), holport());
    command.arg("import").arg(repo("examples/arith.holp")).args([
        "--to",
        "lean",
        "--statements",
        "--map",
        map,
        "-o",
    ]);
    exits(status, command.arg(folder.path())).stderr
}

#[test]
fn a_bare_name_is_the_first_edition_and_import_mentions_the_latest_once() {
    for (target, map) in MAPS {
        let [bare, first] = [map.to_owned(), format!("{map}@1")].map(|map| {
            let mut command = holport();
            command.arg("list").arg(repo("examples/arith.holp"));
            listing(command, (target, &map))
        });
        assert!(bare == first, "{target} under {map}");
    }
    for (map, mentions) in
        [("native", 1), ("mathlib", 1), ("native@1", 0), ("native@2", 0), ("mathlib@2", 0), ("std", 0)]
    {
        assert_eq!(import_notes(0, map).matches("@2").count(), mentions, "{map}");
    }
    for (map, latest) in
        [("native@3", "native@2"), ("native@0", "native@2"), ("std@2", "std@1"), ("none@", "none@1")]
    {
        assert!(import_notes(2, map).contains(latest), "{map}");
    }
}
