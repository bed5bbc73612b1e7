//! Infixes and numerals in Coq for symbols that stay unmapped, so that they too read as in HOL.
//!
//! Each type gets a scope of its own. A numeral is a notation for its HOL term, so it is exact.

use std::collections::BTreeSet;

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Const, ConstOrigin, Term, TermView, Type, TypeOp, TypeView};
use crate::logic::numerals::numeral;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::split_name;
use crate::translate::language::Level;
use crate::translate::mapping::{Notation, Rendering};
use crate::translate::project::Project;
use crate::translate::signature::Role;

/// The infixes that Coq's prelude reserves, with HOL's names for each.
const INFIXES: [(&str, [&str; 2]); 10] = [
    ("+", ["+", "add"]),
    ("-", ["-", "sub"]),
    ("*", ["*", "mul"]),
    ("/", ["/", "DIV"]),
    ("mod", ["mod", "MOD"]),
    ("^", ["^", "EXP"]),
    ("<", ["<", "lt"]),
    ("<=", ["<=", "le"]),
    (">", [">", "gt"]),
    (">=", [">=", "ge"]),
];

#[derive(Default)]
pub(super) struct Notations {
    pub renderings: FxHashMap<Const, Rendering>,
    literals: FxHashMap<Term, (UBig, TypeOp)>,
    /// The key of each type's scope.
    scopes: FxHashMap<TypeOp, String>,
    /// The commands that each module adds after its definitions.
    pub commands: Vec<Vec<String>>,
    /// The first scope, with the module that declares it.
    pub first_scope: Option<(usize, String)>,
    /// Each scope's infixes and numerals so far.
    taken: FxHashSet<(TypeOp, String)>,
}

impl Notations {
    pub fn new(project: &Project) -> Self {
        let mut notations = Notations::default();
        for module in &project.modules {
            notations.commands.push(Vec::new());
            if project.language.profile().elaboration.has_scopes {
                module.symbols.iter().for_each(|&symbol| notations.add_infix(project, symbol));
                notations.add_numerals(project, module);
            }
        }
        notations
    }

    pub fn literal(&self, term: Term) -> Option<(UBig, &str)> {
        self.literals.get(&term).map(|(value, op)| (value.clone(), self.scopes[op].as_str()))
    }

    fn is_plain(project: &Project, symbol: Symbol) -> bool {
        project.role(symbol) == Role::Defined
            && project.signature.members(project.signature.parameters(symbol)).is_empty()
    }

    /// Declares `command` in the scope of the unmapped type `ty`, unless `token` has a meaning there.
    fn declare(&mut self, project: &Project, ty: Type, token: &str, command: &str) -> Option<TypeOp> {
        let TypeView::App(op, []) = project.theory.kernel.type_view(ty) else { return None };
        if !Self::is_plain(project, Symbol::Type(op)) || !self.taken.insert((op, token.to_owned())) {
            return None;
        }
        let module = self.commands.len() - 1;
        let key = self.scopes.entry(op).or_insert_with(|| {
            let key = project.names.type_op(op).to_owned();
            self.commands[module]
                .push(format!("Declare Scope hol_{key}_scope.\nDelimit Scope hol_{key}_scope with {key}."));
            key
        });
        self.first_scope.get_or_insert_with(|| (module, key.clone()));
        self.commands[module].push(format!("{command} : hol_{key}_scope."));
        Some(op)
    }

    fn add_infix(&mut self, project: &Project, symbol: Symbol) {
        let kernel = &project.theory.kernel;
        let Symbol::Constant(constant) = symbol else { return };
        let (ty, name) = (kernel.constant(constant).ty, split_name(symbol.name(kernel)).1);
        let word = if name == "div" { "/" } else { name.rsplit('_').next().unwrap_or(name) };
        let Some(&(token, _)) = INFIXES.iter().find(|infix| infix.1.contains(&word)) else { return };
        let Some(&Level { number: level, associativity, .. }) =
            project.language.profile().precedence.infix(token)
        else {
            return;
        };
        let Some((left, _)) =
            kernel.dest_fun_type(ty).filter(|&(_, rest)| kernel.dest_fun_type(rest).is_some())
        else {
            return;
        };
        let term = project.names.constant(constant).to_owned();
        let grammar = if token == "mod" { " (at level 40, no associativity)" } else { "" };
        if Self::is_plain(project, symbol)
            && project.mapping.wording(symbol).is_none()
            && !kernel.is_polymorphic(ty)
            && let Some(op) =
                self.declare(project, left, token, &format!("Infix \"{token}\" := {term}{grammar}"))
        {
            let notation =
                Some(Notation { template: format!("$1 {token} $2"), level: Some(level), associativity });
            let scope = Some(self.scopes[&op].clone());
            self.renderings.insert(constant, Rendering { term, notation, scope, ..Rendering::default() });
        }
    }

    /// Gives a notation to each whole numeral in the module's statements.
    fn add_numerals(&mut self, project: &Project, module: &crate::translate::planning::ProjectModule) {
        let kernel = &project.theory.kernel;
        let statements: Vec<Term> =
            module.theorems.iter().map(|&at| project.public_theorem(at).conclusion).collect();
        let is_wrapped = kernel.constants().any(|c| {
            Symbol::Constant(c).name(kernel) == "NUMERAL"
                && matches!(kernel.constant(c).origin, ConstOrigin::Defined(_))
        });
        let is_numeral = |term: Term| numeral(kernel, term).is_some();
        let inside = kernel.subterms(&statements, |term| !is_numeral(term)).filter_map(|term| {
            match kernel.view(term) {
                TermView::App(_, part) | TermView::Lam(_, part) => {
                    numeral(kernel, part).map(|(value, digits)| (value, digits, part))
                }
                _ => None,
            }
        });
        for (value, digits, term) in inside.collect::<BTreeSet<_>>() {
            let name = |&digit: &Const| Symbol::Constant(digit).name(kernel);
            let is_whole = !is_wrapped || name(&digits[0]) == "NUMERAL" || name(&digits[0]).contains('.');
            let has_leading_zero = digits.iter().rev().nth(1).is_some_and(|digit| name(digit).ends_with('0'));
            if !is_whole
                || has_leading_zero
                || !digits.iter().all(|&digit| Self::is_plain(project, Symbol::Constant(digit)))
            {
                continue;
            }
            let names: Vec<&str> = digits.iter().map(|&digit| project.names.constant(digit)).collect();
            let command = format!("Notation \"{value}\" := ({}{}", names.join(" ("), ")".repeat(names.len()));
            if let Some(op) = self.declare(project, kernel.type_of(term), &value.to_string(), &command) {
                self.literals.insert(term, (value, op));
            }
        }
    }
}
