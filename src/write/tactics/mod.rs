//! The projects that give Coq and Lean their tactics, and the proofs that those tactics get back.

mod vocabulary;

use super::backend::data::{self, Tokens};
use super::backend::{Naming, Rendered, Syntax, Tree, explicit_text};
use super::{coq, lean};
use crate::Result;
use crate::kernel::Thm;
use crate::logic::theory::Theory;
use crate::solve::Section;
use crate::solve::goal::{self, Facts};
use crate::translate::language::Language;
use crate::translate::lowering::lower;
use crate::translate::terms::{Global, LemmaId, Logic};
use vocabulary::Words;

/// The latest version of the exchange between a tactic and `holport goal`.
pub(crate) const EXCHANGE: u32 = 2;

macro_rules! sources {
    ($folder:literal: $($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../theories/", $folder, $name)))),*]
    };
}

/// The full name of a constant of the tactics' library. A term of the goal is `e'` and its number.
fn name(words: &Words, (language, exchange): (Language, u32), global: Global) -> data::Name {
    match (global, language) {
        (Global::External(number), _) => ("e'".to_owned(), Some(number)),
        (Global::Logic(Logic::Antisym), Language::Coq) if exchange > 1 => {
            ("HolTactics.Private_words.antisym".to_owned(), None)
        }
        (Global::Logic(logic), Language::Coq) => {
            let library = if exchange > 1 { "HolTactics" } else { "HolTactics.HolLogic" };
            (coq::qualified(logic).replacen("HolLogic", library, 1), None)
        }
        (Global::Logic(logic), Language::Lean) => (lean::qualified(logic, "HolTactics.Private"), None),
        (_, Language::Coq) if matches!(global, Global::Lemma(_)) => {
            (format!("HolTactics.Private_lemmas.{}", words.name(global)), None)
        }
        (_, Language::Coq) => (format!("HolTactics.Private_words.{}", words.name(global)), None),
        (_, Language::Lean) => (format!("HolTactics.Private.{}", words.name(global)), None),
    }
}

/// The theorem's proof, in the format of direct proofs.
pub(crate) fn proof(
    theory: &Theory,
    (language, exchange): (Language, u32),
    theorem: Thm,
    facts: &Facts,
) -> Vec<u8> {
    let mut words = Words::new(&theory.kernel, facts);
    words.spells_numerals_out = language == Language::Lean;
    let proof = lower(&mut words, (&theory.kernel, &theory.derivations), theorem, &[]);
    // The tactic knows its goal.
    let statement = words.exprs.logic(Logic::True, &[]);
    let lemma = Rendered {
        id: LemmaId(0),
        content: Tokens::of(&words.exprs, [statement, proof], Naming::Typed),
        globals: Vec::new(),
    };
    data::pack(&|_| "the goal", &[&lemma], &|global| name(&words, (language, exchange), global), None).bytes
}

/// The library's lemmas in the target, each with the tactic that proves those of its section.
fn lemmas(
    language: Language,
    sections: &[Section],
    state: impl Fn(&str, &str, &str) -> String,
) -> Result<String> {
    let (mut theory, facts, mut text) = (Theory::new(true), Facts::default(), String::new());
    for (section, lemma) in goal::lemmas(&mut theory)?.iter().filter(|it| sections.contains(&it.0)) {
        let mut words = Words::new(&theory.kernel, &facts);
        let statement = words.statement(lemma);
        let global = |global: Global, text: &mut String| match global {
            Global::Logic(_) => *text += &format!("@{}", name(&words, (language, EXCHANGE), global).0),
            _ => *text += words.name(global),
        };
        let variable = |level: usize, text: &mut String| *text += &format!("x{level}");
        let (arrow, pi) = if language == Language::Coq { (" -> ", "forall ") } else { (" → ", "∀ ") };
        let syntax = Syntax {
            universe: &|_| "Type".to_owned(),
            arrow,
            lambda: ["fun ", " =>"],
            pi: [pi, ","],
            let_end: "",
            global: &global,
            variable: &variable,
        };
        text += &state(
            &lemma.name,
            &explicit_text(&words.exprs, statement, Naming::Sparing, &syntax),
            section.name(),
        );
    }
    Ok(text)
}

fn tree<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Tree {
    files.into_iter().map(|(name, text)| (name.to_owned(), text.as_bytes().to_vec())).collect()
}

const PLUGIN: coq::Plugin = coq::Plugin {
    folder: "",
    package: "holport-tactics",
    file: "holport_tactics.cmxs",
    part: "plugins.ltac",
    sources: &["hol_data.ml", "hol_goal.ml", "hol_facts.ml", "hol_prover.ml", "hol_tactics.mlg"],
    is_installed: true,
};

/// Each file, and what it loads.
const COQ_JOBS: [(&str, &[&str]); 8] = [
    ("HolRealLemmas", &[]),
    ("HolSolver", &[]),
    ("Private_logic", &[]),
    ("Private_rules", &[]),
    ("Private_words", &["HolRealLemmas.vo"]),
    ("Private_lemmas", &["Private_words.vo"]),
    ("Itauto", &[PLUGIN.file, "Private_logic.vo"]),
    ("Tactics", &["Itauto.vo", "Private_lemmas.vo", "Private_rules.vo"]),
];

fn coq_files() -> Result<Tree> {
    let sections = [Section::Logic, Section::Num, Section::Int, Section::Real, Section::Mixed];
    let state = |name: &str, statement: &str, section: &str| {
        format!("\nLemma {name} : {statement}.\nProof. prove_{section}. Qed.\n")
    };
    let lemmas = format!(
        "(** The lemmas that the provers use. Written by holport. *)\n\nFrom HolTactics Require Import Private_words.\n{}",
        lemmas(Language::Coq, &sections, state)?
    );
    let own = sources!("coq/tactics/": "_CoqProject", "META.holport-tactics", "Tactics.v", "Itauto.v", "Private_logic.v", "Private_words.v",
        "Private_rules.v", "hol_goal.ml", "hol_facts.ml", "hol_prover.ml", "hol_tactics.mlg");
    let shared = [
        &sources!("coq/solver/": "HolRealLemmas.v", "HolSolver.v")[..],
        &sources!("coq/plugin/": "hol_data.ml", "build.sh"),
    ];
    let sources = tree(own.into_iter().chain(shared.concat()).chain([("Private_lemmas.v", &*lemmas)]));
    let job = |(path, inputs): (&str, &[&str])| coq::Job {
        path: path.to_owned(),
        inputs: inputs.iter().map(|&it| it.to_owned()).collect(),
        weight: 0,
    };
    let jobs = coq::Jobs {
        root: "HolTactics",
        summary: "The tactics hol_smt and hol_itauto",
        all: COQ_JOBS.map(job).into(),
        plugin: Some(&PLUGIN),
        examined: Vec::new(),
        bases: &[],
        packages: &[],
        extras: &[],
    };
    Ok([sources, coq::installable(&jobs, &["Tactics", "HolSolver"])].concat())
}

fn lean_files() -> Result<Tree> {
    let state = |name: &str, statement: &str, section: &str| {
        format!("\ntheorem {name} : {statement} := by\n  prove_{section}\n")
    };
    let lemmas = format!(
        "import HolTactics.Words\n\n/-! The lemmas that the provers use. Written by holport. -/\n\n\
         set_option linter.all false\n\nnamespace HolTactics.Private\n{}\nend HolTactics.Private\n",
        lemmas(Language::Lean, &[Section::Logic, Section::Num, Section::Int], state)?
    );
    // Under a name of its own, so that a file can import a project that holport wrote as well.
    let (loader, toolchain) =
        (lean::LOADER.1.replace("Hol.Load", "HolTactics.Load"), lean::toolchain(lean::LEAN_VERSION));
    let own = sources!("lean/tactics/": "lakefile.toml", "HolTactics.lean", "HolTactics/Words.lean", "HolTactics/Rules.lean", "HolTactics/Goal.lean");
    Ok(tree(own.into_iter().chain([
        ("HolTactics/Lemmas.lean", &*lean::as_module(&lemmas)),
        ("HolTactics/Load.lean", &loader),
        ("lean-toolchain", &toolchain),
    ])))
}

pub(crate) fn files(language: Language) -> Result<Tree> {
    if language == Language::Coq { coq_files() } else { lean_files() }
}
