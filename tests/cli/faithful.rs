//! What is printed is what is proved, and what is assumed is said.

use serde_json::Value;
use tempfile::TempDir;

use crate::commands::*;
use crate::support::{Run, exits, folder_with, holport, make, repo};

fn within(folder: &TempDir, status: i32, arguments: &str) -> Run {
    exits(status, holport().args(arguments.split(' ')).current_dir(folder))
}

fn statements(listing: &str) -> Vec<&str> {
    listing.lines().map(|line| line.split_once(" : ").unwrap().1).collect()
}

fn package(name: &str, requires: &str) -> String {
    format!("name: {name}\nversion: 1.0\n{requires}main {{ article: \"{name}.art\" }}\n")
}

#[test]
fn different_symbols_never_print_alike() {
    let (b, other) = (boolean(), equation(&boolean(), &truth(), &truth()));
    let commands = [
        defined("k", 1, &b, &truth()),
        defined("k", 2, &b, &other),
        defined("Data.Bool.F", 3, &b, &truth()),
        reflexive(&b, &var_term("k", &b)),
        reflexive(&b, &constant("Data.List.nub", &b)),
        reflexive(&b, &constant("Set.nub", &b)),
    ];
    let run = within(&folder_with(&[("a.art", &article(&commands.concat()))]), 0, "list a.art");
    let sides = Vec::from_iter(statements(&run.stdout).into_iter().map(|it| it.split(' ').next().unwrap()));
    assert_eq!(sides, ["k", "k{2}", "F{2}", "k{variable}", "nub", "Set.nub"]);
    assert!(run.stderr.contains("two different constants have the name `k`"), "{}", run.stderr);
    assert!(run.stderr.contains("not as the connective"), "{}", run.stderr);
}

#[test]
fn an_assumption_is_reported_through_a_chain_of_packages() {
    let b = boolean();
    let (wish, claim) = (constant("wish", &b), constant("claim", &b));
    let step = format!("nil\n{}axiom\nnil\n{wish}axiom\neqMp\n", equation(&b, &wish, &claim));
    let folder = folder_with(&[
        ("lib/low/low.thy", &package("low", "")),
        ("lib/low/low.art", &article(&export(&step, &[], &claim))),
        ("lib/mid/mid.thy", &package("mid", "requires: low\n")),
        ("lib/mid/mid.art", &article(&assumed(&claim))),
        ("lib/top/top.thy", &package("top", "requires: mid\n")),
        ("lib/top/top.art", &article(&assumed(&claim))),
    ]);
    let report: Value =
        serde_json::from_str(&within(&folder, 0, "check top --lib lib --json").stdout).unwrap();
    let stated =
        |key: &str| Vec::from_iter(report[key].as_array().unwrap().iter().map(|it| it["statement"].clone()));
    assert_eq!(stated("assumptions"), ["claim"]);
    assert_eq!(stated("unsatisfied"), ["wish <=> claim", "wish"]);
}

#[test]
fn an_unused_axiom_of_an_article_does_not_count() {
    let naming = "\"holport.name\"\n\"NAMED\"\nnil\ncons\ncons\npragma\n";
    let commands = format!(
        "nil\n{}axiom\npop\n{naming}{}",
        constant("idle", &boolean()),
        reflexive(&boolean(), &truth())
    );
    let run = within(&folder_with(&[("a.art", &article(&commands))]), 0, "check a.art");
    assert!(run.stdout.contains("NAMED") && run.stdout.contains("0 assumptions"), "{}", run.stdout);
}

#[test]
fn eta_in_xml_rests_on_extensionality_and_beta_does_not() {
    let tables = r#"<tylist i="6"><tyv n="A"/><tyc n="bool"/><tya><tyc n="fun"/><tyi i="0"/><tyi i="1"/></tya>
        <tya><tyc n="fun"/><tyi i="1"/><tyi i="1"/></tya><tya><tyc n="fun"/><tyi i="1"/><tyi i="3"/></tya>
        <tya><tyc n="fun"/><tyi i="2"/><tyi i="1"/></tya></tylist>
        <tmlist i="12"><tmv n="x" t="0"/><tmv n="P" t="2"/><tmv n="Q" t="2"/><tma f="1" a="0"/><tma f="2" a="0"/>
        <tmc n="=" t="4"/><tma f="5" a="3"/><tma f="6" a="4"/><tml x="0" a="7"/><tmv n="q" t="1"/><tmc n="!" t="5"/>
        <tma f="10" a="8"/></tmlist>"#;
    let proof = |steps: &str| format!(r#"<proof>{tables}<pdisch i="11">{steps}</pdisch></proof>"#);
    let instance = r#"<pspec i="0"><phyp i="11"/></pspec>"#;
    let folder = folder_with(&[
        ("t/facts.lst", "ETA\nBETA\n0\n"),
        ("t/ETA.prf", &proof(&format!(r#"<pabs i="0">{instance}</pabs>"#))),
        ("t/BETA.prf", &proof(instance)),
    ]);
    let listing = within(&folder, 0, "list t --axioms").stdout;
    let axioms = Vec::from_iter(listing.lines().map(|line| line.rsplit("  ").next().unwrap()));
    assert_eq!(axioms, ["[axioms: extensionality]", "[axioms: none]"]);
    assert!(within(&folder, 0, "check t").stdout.contains("AXIOM OF EXTENSIONALITY"));
}

#[test]
fn check_refuses_what_convert_refuses_inside_a_proof() {
    let hidden = format!("{}refl\npop\n", constant("k", &op("ind", &[])));
    let folder = folder_with(&[
        ("lib/low/low.thy", &package("low", "")),
        ("lib/low/low.art", &article(&defined("k", 1, &boolean(), &truth()))),
        ("lib/top/top.thy", &package("top", "requires: low\n")),
        ("lib/top/top.art", &article(&(hidden + &reflexive(&boolean(), &truth())))),
    ]);
    for command in
        ["check top --lib lib", "convert top --lib lib -o t.art", "import top --lib lib --to coq -o out"]
    {
        assert!(within(&folder, 1, command).stderr.contains("top.art:"), "{command}");
    }
}

#[test]
fn a_block_that_lacks_an_import_is_warned_of() {
    let theory = |import: &str| {
        format!(
            "def {{ article: \"d.art\" }}\nuse {{ {import} article: \"u.art\" }}\nmain {{ import: def import: use }}\n"
        )
    };
    let folder = folder_with(&[
        ("lacks.thy", &theory("")),
        ("has.thy", &theory("import: def")),
        ("d.art", &article(&defined("k", 1, &boolean(), &truth()))),
        ("u.art", &article(&reflexive(&boolean(), &constant("k", &boolean())))),
    ]);
    assert!(
        within(&folder, 0, "check lacks.thy").stderr.contains("external in `use`, which lacks `import: def`")
    );
    assert_eq!(within(&folder, 0, "check has.thy").stderr, "");
}

#[test]
fn notations_and_types_mean_the_same_under_any_scope() {
    let (b, num) = (boolean(), op("num", &[]));
    let (pair, n) = (op("prod", &[&num, &num]), var_term("n", &num));
    let boxed = op("box", &[&pair]);
    let size = |ty: &str, name: &str| app(&constant("size", &fun(ty, &num)), &var_term(name, ty));
    let negated = app(&constant("neg", &fun(&b, &b)), &var_term("p", &b));
    let commands = [
        reflexive(&num, &size(&pair, "x")),
        reflexive(&num, &size(&num, "n")),
        reflexive(&boxed, &var_term("y", &boxed)),
        reflexive(&b, &app(&constant("g", &fun(&b, &b)), &negated)),
        reflexive(
            &num,
            &app(&constant("SUC", &fun(&num, &num)), &app(&constant("next", &fun(&num, &num)), &n)),
        ),
    ];
    let toml = "[constants.neg]\ncoq = \"~$1\"\n[constants.next]\ncoq = \"$1+1\"\n";
    let folder = folder_with(&[("a.art", &article(&commands.concat())), ("m.toml", toml)]);
    let common = |command: &str, only: &[&str]| {
        let mut holport = holport();
        holport
            .arg(command)
            .arg(repo("examples/arith.holp"))
            .args(["a.art", "--to", "coq", "--map", "m.toml"]);
        exits(0, holport.args(only).current_dir(&folder)).stdout
    };
    let listing = common("list", &[]);
    let own = Vec::from_iter(listing.lines().rev().take(commands.len()));
    for expected in ["size (N * N)%type _ x", "box (N * N)%type", "g (~p)", "N.succ (n+1)"] {
        assert!(own.iter().any(|line| line.contains(expected)), "{expected}: {own:?}");
    }
    let names = Vec::from_iter(own.iter().map(|line| line.split(' ').next().unwrap())).join(",");
    common("import", &["--only", &names, "-o", "out"]);
    make(&folder.path().join("out"));
}

#[test]
fn a_skeleton_names_type_variables_as_its_facts_will() {
    let [a, b] = ["\"odd.one\"\nvarType\n", "\"A\"\nvarType\n"];
    let (ty, body) = (fun(a, &fun(b, a)), lambda("x", a, &lambda("y", b, &var_term("x", a))));
    let folder = folder_with(&[("a.art", &article(&defined("first", 1, &ty, &body)))]);
    assert!(within(&folder, 0, "map todo a.art --to coq --symbol first").stdout.contains(": A -> B -> A :="));
}
