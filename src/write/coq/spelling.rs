//! How explicit terms are spelt in Coq.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::FxHashSet;

use crate::kernel::Connective;
use crate::logic::symbol::Symbol;
use crate::translate::planning::ProofStyle;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::translate::signature::Role;
use crate::translate::terms::{Expr, Exprs, Global, Logic, Universe};
use crate::write::backend::{self, Naming, Rendered, Syntax, explicit_text};

/// The name in `HolLogic.v`, and the shortest one.
fn logic_names(logic: Logic) -> (&'static str, Option<&'static str>) {
    match logic {
        Logic::Eq => ("@eq", None),
        Logic::Iff => ("iff", None),
        Logic::And => ("and", None),
        Logic::Or => ("or", None),
        Logic::Not => ("not", None),
        Logic::True => ("True", None),
        Logic::False => ("False", None),
        Logic::Exists => ("@ex", None),
        Logic::Ind => ("ind", None),
        Logic::Inhabited => ("Inhabited", None),
        Logic::PropInhabited => ("Prop_inhabited", None),
        Logic::IndInhabited => ("ind_inhabited", None),
        Logic::FunctionInhabited => ("@function_inhabited", Some("F")),
        Logic::Select => ("@select", None),
        Logic::Arbitrary => ("@arbitrary", None),
        Logic::Subtype => ("@subtype", None),
        Logic::SubtypeInhabited => ("@subtype_inhabited", None),
        Logic::SubtypeAbs => ("@subtype_abs", None),
        Logic::SubtypeRep => ("@subtype_rep", None),
        Logic::Witness => ("witness", None),
        Logic::AbsRep => ("abs_rep", None),
        Logic::RepAbs => ("rep_abs", None),
        Logic::Refl => ("refl", None),
        Logic::Sym => ("sym", None),
        Logic::Trans => ("trans", Some("T")),
        Logic::AppThm => ("app_thm", None),
        Logic::AbsThm => ("abs_thm", Some("L")),
        Logic::EqMp => ("eq_mp", Some("E")),
        Logic::EqMpBack => ("eq_mp_back", Some("E'")),
        Logic::Rewrite => ("rewrite_forward", Some("R")),
        Logic::RewriteBack => ("rewrite_back", Some("R'")),
        Logic::Antisym => ("antisym", Some("A")),
        Logic::Truth => ("I", None),
        Logic::Conj => ("conj_intro", Some("C")),
        Logic::Conjunct1 => ("conjunct1", Some("C'")),
        Logic::Conjunct2 => ("conjunct2", Some("C''")),
        Logic::Disj1 => ("disj1", None),
        Logic::Disj2 => ("disj2", None),
        Logic::DisjCases => ("disj_cases", Some("D")),
        Logic::Contr => ("contr", None),
        Logic::ExistsIntro => ("exists_intro", None),
        Logic::ExistsElim => ("exists_elim", None),
        Logic::IffIntro => ("iff_intro", None),
        Logic::IffForward => ("iff_forward", None),
        Logic::IffBackward => ("iff_backward", None),
        Logic::Atoms => ("atoms", None),
        Logic::NoAtoms => ("no_atoms", None),
        Logic::MoreAtoms => ("more_atoms", None),
        Logic::Ascribe => ("ascribe", None),
        Logic::ToIff => ("to_iff", None),
        Logic::FromIff => ("from_iff", None),
        Logic::ChoiceAxiom => ("choice_axiom", None),
        Logic::InfinityAxiom => ("infinity_axiom", None),
        Logic::Definition(Connective::True) => ("true_def", None),
        Logic::Definition(Connective::And) => ("and_def", None),
        Logic::Definition(Connective::Implies) => ("implies_def", None),
        Logic::Definition(Connective::Forall) => ("forall_def", None),
        Logic::Definition(Connective::Exists) => ("exists_def", None),
        Logic::Definition(Connective::Or) => ("or_def", None),
        Logic::Definition(Connective::False) => ("false_def", None),
        Logic::Definition(Connective::Not) => ("not_def", None),
    }
}

fn internal_name(global: Global, style: ProofStyle, text: &mut String) {
    match global {
        Global::Logic(logic) => {
            let (long, short) = logic_names(logic);
            text.push_str(short.filter(|_| style == ProofStyle::Compact).unwrap_or(long));
        }
        _ => backend::internal_name(global, text),
    }
}

pub(super) fn internal(global: Global) -> String {
    let mut name = String::new();
    internal_name(global, ProofStyle::Plain, &mut name);
    name
}

fn write(
    exprs: &Exprs,
    root: Expr,
    naming: Naming,
    universe: &str,
    global: &(dyn Fn(Global, &mut String) + Sync),
    variable: &(dyn Fn(usize, &mut String) + Sync),
) -> String {
    let name = |it: Universe| if it == Universe::OfClass { "Type" } else { universe }.to_owned();
    let syntax = Syntax {
        universe: &name,
        arrow: " -> ",
        lambda: ["fun", "=>"],
        pi: ["forall", ","],
        let_end: " in",
        global,
        variable,
    };
    explicit_text(exprs, root, naming, &syntax)
}

/// The full name of a base's lemma, or of its internal name for a symbol.
pub(super) fn borrowed(assembly: &backend::Assembly, global: Global) -> Option<String> {
    let (file, (stem, number)) = assembly.borrowed(global)?;
    Some(format!(
        "(@{}.{}.{stem}{number})",
        assembly.files.root_of(file),
        assembly.files[file].path.replace('/', ".")
    ))
}

/// A term for the files under `proofs/`. `fact` spells the one fact, or lemma of a base, that a boundary lemma may use.
pub(super) fn internal_term(exprs: &Exprs, root: Expr, style: ProofStyle, fact: &str) -> String {
    let global = |global: Global, text: &mut String| match global {
        Global::Fact(_) | Global::Borrowed(_) => text.push_str(fact),
        _ => internal_name(global, style, text),
    };
    // A letter and a number: nothing else in those files is spelt so.
    let variable = |level: usize, text: &mut String| {
        text.push(char::from(b'a' + (level % 26) as u8));
        if level >= 26 {
            let _ = write!(text, "{}", level / 26 - 1);
        }
    };
    let naming = if style == ProofStyle::Plain { Naming::Sparing } else { Naming::Eager };
    write(exprs, root, naming, "U", &global, &variable)
}

/// What a symbol's internal name stands for, as an atom that takes every argument explicitly.
pub(super) fn public_atom(project: &Project, readable: &Readable, module: usize, global: Global) -> String {
    let is_mapped = |symbol: Symbol| project.role(symbol) == Role::Mapped;
    match global {
        Global::Type(op) | Global::Inhabitant(op)
            if let Some([binders, ty]) = readable.operator(module, op, global) =>
        {
            let body = if matches!(global, Global::Type(_)) {
                format!("({ty})%type")
            } else {
                format!("(_ : Inhabited ({ty})%type)")
            };
            if binders.is_empty() { body } else { format!("(fun {binders} => {body})") }
        }
        Global::Type(op) if is_mapped(Symbol::Type(op)) => {
            format!("({})%type", project.mapping.types[&op].term)
        }
        Global::Inhabitant(op) if is_mapped(Symbol::Type(op)) => {
            let types: Vec<String> =
                (0..project.theory.kernel.type_op(op).arity).map(|index| format!("A'{index}")).collect();
            let binder = |(position, ty): (usize, &String)| match project.takes_inhabitant(global, position) {
                true => format!("fun ({ty} : Type) (_ : Inhabited {ty}) => "),
                false => format!("fun {ty} : Type => "),
            };
            let binders: String = types.iter().enumerate().map(binder).collect();
            format!(
                "({binders}(_ : Inhabited ({} {})))",
                public_atom(project, readable, module, Global::Type(op)),
                types.join(" ")
            )
        }
        Global::Constant(constant) if project.mapping.is_cut(Symbol::Constant(constant)) => {
            format!(
                "({})",
                readable
                    .mapped_term(module, constant)
                    .unwrap_or_else(|| project.mapping.constants[&constant].term.clone())
            )
        }
        _ => match readable.public_name(global) {
            Some(name) => readable.unbundled(module, global, &name).unwrap_or_else(|| format!("(@{name})")),
            None => format!("({})", internal(global)),
        },
    }
}

/// A term for the public files, where a readable one would be too large.
pub(super) fn public_term(
    project: &Project,
    readable: &Readable,
    module: usize,
    exprs: &Exprs,
    root: Expr,
) -> String {
    let global =
        |global: Global, text: &mut String| text.push_str(&public_atom(project, readable, module, global));
    let variable = |level: usize, text: &mut String| text.push_str(&format!("x'{level}"));
    write(exprs, root, Naming::Eager, "Type", &global, &variable)
}

pub(super) fn strategy(command: &str, names: impl IntoIterator<Item = String>) -> String {
    let names: Vec<String> = names.into_iter().collect();
    names.chunks(16).map(|line| format!("{command} [{}].\n", line.join(" "))).collect()
}

/// Keeps the kernel from unfolding the symbols that the lemmas mention, while it compares terms.
pub(super) fn opaque_aliases<T>(lemmas: &[&Rendered<T>]) -> String {
    let is_alias =
        |global: &Global| matches!(global, Global::Type(_) | Global::Inhabitant(_) | Global::Constant(_));
    let aliases: FxHashSet<Global> =
        lemmas.iter().flat_map(|lemma| &lemma.globals).copied().filter(is_alias).collect();
    strategy("Local Strategy opaque", BTreeSet::from_iter(aliases.into_iter().map(internal)))
}

/// A name for the constant that needs no `Import`.
pub(crate) fn qualified(logic: Logic) -> String {
    use Logic::*;
    let module = match logic {
        Eq | Iff | And | Or | Not | True | False | Exists | Truth => "Init.Logic",
        Ind | Inhabited | PropInhabited | IndInhabited | FunctionInhabited | Select | Arbitrary | Subtype
        | SubtypeInhabited | SubtypeAbs | SubtypeRep => "HolLogic",
        _ => "HolLogic.Private_logic",
    };
    format!("{module}.{}", logic_names(logic).0.trim_start_matches('@'))
}
