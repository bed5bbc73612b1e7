//! How explicit terms are spelt in Lean.

use std::fmt::Write;

use crate::kernel::Connective;
use crate::translate::project::Project;
use crate::translate::terms::{Expr, Exprs, Global, LemmaId, Logic, Universe};
use crate::write::backend::{Naming, Syntax, explicit_text, internal_name};

/// The namespace of everything internal, inside the project's own. No HOL name is given this spelling.
/// Lean neither suggests nor indexes what is under a name that starts with `_`.
pub(super) const PRIVATE: &str = "_internal";

/// The namespace of `HolLogic.lean` that holds the rules.
pub(super) const RULES: &str = "Hol.Rule";

/// Where a constant of the logic is declared.
pub(super) enum Home {
    /// In full, after `@` if it has implicit arguments.
    Atom(&'static str),
    /// In [`RULES`].
    Rule(&'static str),
}

pub(super) fn home(logic: Logic) -> Home {
    use Home::{Atom, Rule};
    match logic {
        Logic::Eq => Atom("@Eq"),
        Logic::Iff => Atom("Iff"),
        Logic::And => Atom("And"),
        Logic::Or => Atom("Or"),
        Logic::Not => Atom("Not"),
        Logic::True => Atom("True"),
        Logic::False => Atom("False"),
        Logic::Exists => Atom("@Exists"),
        Logic::Truth => Atom("True.intro"),
        Logic::Ind => Atom("Hol.Ind"),
        Logic::Inhabited => Atom("Nonempty"),
        Logic::PropInhabited => Atom("Hol.nonemptyProp"),
        Logic::IndInhabited => Atom("Hol.nonemptyInd"),
        Logic::FunctionInhabited => Atom("@Hol.nonemptyFunction"),
        Logic::Select => Atom("@Classical.epsilon"),
        Logic::Arbitrary => Atom("@Hol.arbitrary"),
        Logic::Subtype => Atom("@Hol.Subset"),
        Logic::SubtypeInhabited => Atom("@Hol.nonemptySubset"),
        Logic::SubtypeAbs => Atom("@Hol.Subset.abs"),
        Logic::SubtypeRep => Atom("@Hol.Subset.rep"),
        Logic::Witness => Rule("witness"),
        Logic::AbsRep => Rule("absRep"),
        Logic::RepAbs => Rule("repAbs"),
        Logic::Refl => Rule("refl"),
        Logic::Sym => Rule("sym"),
        Logic::Trans => Rule("tran"),
        Logic::AppThm => Rule("appThm"),
        Logic::AbsThm => Rule("absThm"),
        Logic::EqMp => Rule("mp"),
        Logic::EqMpBack => Rule("mpr"),
        Logic::Rewrite => Rule("rew"),
        Logic::RewriteBack => Rule("rewr"),
        Logic::Antisym => Rule("antisym"),
        Logic::Conj => Rule("conj"),
        Logic::Conjunct1 => Rule("conj1"),
        Logic::Conjunct2 => Rule("conj2"),
        Logic::Disj1 => Rule("disj1"),
        Logic::Disj2 => Rule("disj2"),
        Logic::DisjCases => Rule("disjCases"),
        Logic::Contr => Rule("contr"),
        Logic::ExistsIntro => Rule("existsIntro"),
        Logic::ExistsElim => Rule("existsElim"),
        Logic::IffIntro => Rule("iffIntro"),
        Logic::IffForward => Rule("iffForward"),
        Logic::IffBackward => Rule("iffBackward"),
        Logic::Ascribe => Rule("ascribe"),
        Logic::Atoms | Logic::NoAtoms | Logic::MoreAtoms => unreachable!("only Coq has a checker"),
        Logic::ToIff => Rule("toIff"),
        Logic::FromIff => Rule("fromIff"),
        Logic::ChoiceAxiom => Rule("choiceAxiom"),
        Logic::InfinityAxiom => Rule("infinityAxiom"),
        Logic::Definition(Connective::True) => Rule("trueDef"),
        Logic::Definition(Connective::And) => Rule("andDef"),
        Logic::Definition(Connective::Implies) => Rule("impliesDef"),
        Logic::Definition(Connective::Forall) => Rule("forallDef"),
        Logic::Definition(Connective::Exists) => Rule("existsDef"),
        Logic::Definition(Connective::Or) => Rule("orDef"),
        Logic::Definition(Connective::False) => Rule("falseDef"),
        Logic::Definition(Connective::Not) => Rule("notDef"),
    }
}

/// The full name of the constant, if the rules are in this namespace.
pub(crate) fn qualified(logic: Logic, rules: &str) -> String {
    match home(logic) {
        Home::Atom(name) => name.trim_start_matches('@').to_owned(),
        Home::Rule(name) => format!("{rules}.{name}"),
    }
}

/// The name inside [`PRIVATE`] of a symbol or a lemma, and the atom for a constant of the logic.
pub(super) fn internal(global: Global) -> String {
    match global {
        Global::Logic(logic) => match home(logic) {
            Home::Atom(name) | Home::Rule(name) => name.to_owned(),
        },
        _ => {
            let mut name = String::new();
            internal_name(global, &mut name);
            name
        }
    }
}

/// The full name of a base's lemma, or of its internal name for a symbol, as its stem and its number.
pub(super) fn borrowed(assembly: &crate::write::backend::Assembly, global: Global) -> Option<(String, u32)> {
    let (file, (stem, number)) = assembly.borrowed(global)?;
    Some((format!("{}.{PRIVATE}.{stem}", assembly.files.root_of(file)), number))
}

/// A fact is named after the one lemma that uses it.
pub(super) fn within(lemma: LemmaId, global: Global) -> Global {
    if matches!(global, Global::Fact(_)) { Global::Fact(lemma.0) } else { global }
}

/// The command that declares the universes which explicit terms name, if there are any.
pub(super) fn universes(project: &Project) -> String {
    let names: String = (0..project.universe_count()).map(|position| format!(" u{position}")).collect();
    if names.is_empty() { names } else { format!("universe{names}\n") }
}

/// A term for the internal files, where nothing else is spelt as a letter and a number. `lent` spells the one lemma of a
/// base that it may use.
pub(super) fn internal_term(
    project: &Project,
    exprs: &Exprs,
    root: Expr,
    naming: Naming,
    (lemma, lent): (LemmaId, &str),
) -> String {
    let global = |global: Global, text: &mut String| {
        if matches!(global, Global::Borrowed(_)) {
            return text.push_str(lent);
        }
        text.extend(matches!(global, Global::Fact(_)).then_some('@'));
        text.push_str(&internal(within(lemma, global)));
    };
    let variable = |level: usize, text: &mut String| {
        let _ = write!(text, "{}{}", char::from(b'a' + (level % 26) as u8), level / 26);
    };
    spell(project, exprs, root, naming, &global, &variable)
}

/// A term for the public files, where a readable one would be too large.
pub(super) fn public_term(
    project: &Project,
    exprs: &Exprs,
    root: Expr,
    atom: &(dyn Fn(Global) -> String + Sync),
) -> String {
    let variable = |level: usize, text: &mut String| text.push_str(&format!("x'{level}"));
    spell(project, exprs, root, Naming::Eager, &|global, text| text.push_str(&atom(global)), &variable)
}

/// Lean takes an argument as part of a `let`'s value only if it stands to the right of that `let`. So each
/// `let` starts a line, and every other line is indented further.
fn spell(
    project: &Project,
    exprs: &Exprs,
    root: Expr,
    naming: Naming,
    global: &(dyn Fn(Global, &mut String) + Sync),
    variable: &(dyn Fn(usize, &mut String) + Sync),
) -> String {
    let variable = |level: usize, text: &mut String| {
        if let Some(before) = text.strip_suffix("let ") {
            text.truncate(before.trim_end().len());
            text.push_str("\nlet ");
        }
        variable(level, text);
    };
    let common = if project.universe().is_some() { "Type _" } else { "Type" };
    let universe = |universe: Universe| match universe {
        Universe::Common => common.to_owned(),
        Universe::Own(position) => format!("Type u{position}"),
        Universe::OfClass => "Sort _".to_owned(),
    };
    let syntax = Syntax {
        universe: &universe,
        arrow: " → ",
        lambda: ["fun ", " =>"],
        pi: ["∀ ", ","],
        let_end: ";",
        global,
        variable: &variable,
    };
    explicit_text(exprs, root, naming, &syntax).replace('\n', "\n ")
}
