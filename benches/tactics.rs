//! Measures the tactics beside the targets' own, the kernel's check of the proof included.
//!
//! `cargo bench --bench tactics [-- WHAT...]`, where each WHAT is `coq`, `lean` or `library`. The last puts the tactics
//! in place of Coq's own in some files of its standard library.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode};

use project::problems::pigeonhole;
use project::tactics::Tactics;
use project::{exits, run};
use support::{Scorecard, arguments};

/// For the other tactics. Those of holport have a minute.
const PATIENCE: u32 = 10;

/// A goal in Coq's spelling, and the seconds that `hol_smt` may take.
struct Goal {
    name: String,
    binders: String,
    statement: String,
    target: f64,
}

fn join(parts: impl Iterator<Item = String>, connective: &str) -> String {
    format!("({})", Vec::from_iter(parts).join(connective))
}

fn names(stem: &str, last: usize) -> String {
    String::from_iter((0..=last).map(|number| format!("{stem}{number} ")))
}

fn iterated(count: usize, argument: &str) -> String {
    format!("{}{argument}{}", "(f ".repeat(count), ")".repeat(count))
}

fn goals() -> Vec<Goal> {
    let goal =
        |name: String, binders: String, statement: String, target| Goal { name, binders, statement, target };
    let mut goals = vec![goal(
        "a small goal".into(),
        "(f : Z -> Z) (x y : Z)".into(),
        "x <= y -> y <= x -> f x = f y".into(),
        0.2,
    )];
    for holes in [4, 10] {
        let literal =
            |literal: &i32| format!("{}x{}", if *literal < 0 { "~ " } else { "" }, literal.abs() - 1);
        let clauses = String::from_iter(
            pigeonhole(holes).iter().map(|clause| join(clause.iter().map(literal), " \\/ ") + " -> "),
        );
        let binders = format!("({}: Prop)", names("x", (holes * (holes + 1) - 1) as usize));
        goals.push(goal(format!("pigeonhole, {holes} holes"), binders, clauses + "False", 60.0));
    }
    let ring = join((0..=2000).map(|i| format!("(x{i} <-> x{})", (i + 1) % 2001)), " \\/ ");
    goals.push(goal("de Bruijn, 1000".into(), format!("({}: Prop)", names("x", 2000)), ring, 1.5));
    for (n, m, k) in [(13, 5, 8), (25, 13, 1), (25, 15, 5), (25, 24, 24)] {
        let statement = [n, m, k].map(|count| iterated(count, "x") + " = x").join(" -> ");
        goals.push(goal(
            format!("iterates, {n} {m} {k}"),
            "(A : Type) (f : A -> A) (x : A)".into(),
            statement,
            0.1,
        ));
    }
    let way = |by: &str, i: usize| format!("x{i} = {by}{i} /\\ {by}{i} = f x{}", i + 1);
    let diamonds = join((0..100).map(|i| format!("({} \\/ {})", way("y", i), way("z", i))), " /\\ ");
    let binders =
        format!("(A : Type) (f : A -> A) ({}{}{}: A)", names("x", 100), names("y", 99), names("z", 99));
    goals.push(goal(
        "diamonds, 100".into(),
        binders,
        format!("{diamonds} -> x0 = {}", iterated(100, "x100")),
        10.0,
    ));
    goals
}

/// The seconds by the clock of the tactic and of `Qed`, if it closes the goal.
fn in_coq(tactics: &Tactics, goal: &Goal, tactic: &str, seconds: u32) -> Option<f64> {
    let Goal { binders, statement, .. } = goal;
    let header = "From Coq Require Import ZArith Lia Rtauto.\nFrom HolTactics Require Import Tactics.\nLocal Open Scope Z_scope.";
    let proof =
        format!("Proof. intros. Time Timeout {seconds} solve [{tactic}]. Time Timeout {seconds} Qed.");
    let outcome =
        run(&mut tactics.check(&format!("{header}\nGoal forall {binders}, {statement}.\n{proof}\n")));
    let times = outcome.stdout.lines().filter_map(|line| {
        line.strip_prefix("Finished transaction in ")?.split(' ').next()?.parse::<f64>().ok()
    });
    (outcome.status == Some(0)).then(|| times.sum())
}

/// Likewise, from the start of the tactic until the theorem has been added.
fn in_lean(tactics: &Tactics, goal: &Goal, tactic: &str, seconds: u32) -> Option<f64> {
    let spelt = |text: &str| {
        [("\\/", "∨"), ("/\\", "∧"), ("~", "¬"), ("Z", "Int")]
            .iter()
            .fold(text.to_owned(), |text, (coq, lean)| text.replace(coq, lean))
    };
    let now = "IO.println s!\"at {← IO.monoMsNow}\"";
    let check = tactics.check(&format!(
        "import HolTactics\nset_option Elab.async false\nset_option linter.all false\nset_option maxRecDepth 100000\n\
         set_option maxHeartbeats 0\nelab \"now\" : tactic => do {now}\nelab \"#now\" : command => do {now}\n\
         theorem goal : ∀ {}, {} := by\n  intros\n  now\n  {tactic}\n#now\n",
        spelt(&goal.binders),
        spelt(&goal.statement)
    ));
    let mut limited = Command::new("timeout");
    // Reading the largest statement takes some of the time.
    limited
        .arg((seconds + 20).to_string())
        .arg(check.get_program())
        .args(check.get_args())
        .current_dir(check.get_current_dir()?);
    let outcome = run(limited.envs(check.get_envs().filter_map(|(name, value)| Some((name, value?)))));
    let times = Vec::from_iter(
        outcome.stdout.lines().filter_map(|line| line.rsplit_once("at ")?.1.parse::<f64>().ok()),
    );
    let time = (times.last()? - times.first()?) / 1e3;
    (outcome.status == Some(0) && time <= seconds.into()).then_some(time)
}

fn table(card: &mut Scorecard, target: &str) {
    let (tactics, time) = (Tactics::build(target), if target == "coq" { in_coq } else { in_lean });
    let others: &[&str] = if target == "coq" {
        &["tauto", "rtauto", "intuition congruence", "congruence", "lia"]
    } else {
        &["grind"]
    };
    for goal in goals() {
        println!("{target}: {}", goal.name);
        card.at_most("hol_smt", time(&tactics, &goal, "hol_smt", 60).unwrap_or(f64::INFINITY), goal.target);
        card.show("hol_itauto", time(&tactics, &goal, "hol_itauto", 60).unwrap_or(f64::INFINITY));
        others.iter().for_each(|tactic| {
            card.show(tactic, time(&tactics, &goal, tactic, PATIENCE).unwrap_or(f64::INFINITY))
        });
    }
}

/// Loading the tactics gives `auto with *` more hints, which upsets the scripts of some other files.
const FILES: [&str; 12] = [
    "Bool/Bool.v",
    "Lists/ListDec.v",
    "Lists/ListSet.v",
    "Sorting/PermutSetoid.v",
    "Logic/Decidable.v",
    "ZArith/Zdigits.v",
    "ZArith/Zgcd_alt.v",
    "ZArith/Zpow_facts.v",
    "Reals/Rprod.v",
    "Reals/Cos_plus.v",
    "Reals/Cauchy/QExtra.v",
    "Numbers/Cyclic/ZModulo/ZModulo.v",
];

/// The word in the files, the tactic of Coq's whose goals count there, and ours. The library has no `intuition lia`.
const REPLACEMENTS: [[&str; 3]; 3] =
    [["tauto", "tauto", "hol_itauto"], ["lia", "intuition lia", "hol_itauto lia"], ["lia", "lia", "hol_smt"]];

/// Each goal that Coq's own tactic closes is given to ours first, whose proof the kernel then checks with the rest.
fn library(card: &Scorecard) {
    let (tactics, root) = (Tactics::build("coq"), exits(0, Command::new("coqc").arg("-where")).stdout);
    for [old, theirs, ours] in REPLACEMENTS {
        let header = format!(
            "From Coq Require Import Lia.\nFrom HolTactics Require Import Tactics.\n\
             Ltac counted := tryif (assert_succeeds (solve [{old}]); assert_succeeds (solve [{theirs}]))\n\
             then (idtac \"goal\"; first [solve [{ours}] | idtac \"miss\"; solve [{theirs}]]) else {old}.\n"
        );
        let (mut report, is_in_word) = (String::new(), |c: char| c.is_alphanumeric() || c == '_');
        for file in FILES {
            let source = std::fs::read_to_string(Path::new(root.trim()).join("theories").join(file)).unwrap();
            let replace = |word: &str| {
                if word.trim_end_matches(|c| !is_in_word(c)) == old {
                    word.replace(old, "counted")
                } else {
                    word.to_owned()
                }
            };
            let copy = String::from_iter(source.split_inclusive(|c| !is_in_word(c)).map(replace));
            if copy != source {
                report += &exits(0, &mut tactics.check(&(header.clone() + &copy))).stdout;
            }
        }
        let [goals, misses] =
            ["goal", "miss"].map(|word| report.lines().filter(|line| *line == word).count() as f64);
        card.show(&format!("goals of {theirs}"), goals);
        card.show(&format!("per cent that {ours} closes"), 100.0 * (1.0 - misses / goals));
    }
}

fn main() -> ExitCode {
    let (wanted, mut card) = (arguments(), Scorecard::default());
    for part in ["coq", "lean", "library"]
        .into_iter()
        .filter(|part| wanted.is_empty() || wanted.iter().any(|it| it == part))
    {
        if part == "library" { library(&card) } else { table(&mut card, part) }
    }
    card.exit_code()
}
