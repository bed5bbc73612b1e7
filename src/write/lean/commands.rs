//! The declarations that are written as text: definitions, internal names, facts and statements.

use rustc_hash::FxHashSet;

use super::Lean;
use super::spelling::{PRIVATE, internal, internal_term, public_term, universes};
use crate::kernel::{ConstOrigin, TypeOp};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::top_level;
use crate::translate::readable::{Definition, Readable, Scoped};
use crate::translate::signature::Role;
use crate::translate::terms::{Declaration, Expr, Global, LemmaId};
use crate::write::backend::{Naming, Spelling, Wording, hanging};

/// Statements are long and proofs are deep.
pub(super) const LIMITS: &str = "\
set_option autoImplicit false
set_option linter.all false
set_option maxHeartbeats 0
set_option maxRecDepth 1000000
set_option synthInstance.maxHeartbeats 0
set_option synthInstance.maxSize 100000
";

/// With this, `if` means the same on every condition.
pub(crate) const CLASSICAL: &str = "attribute [local instance high] Classical.propDecidable\n";

/// A declaration.
pub(crate) struct Command {
    pub text: String,
    /// The entry of a mapping file that it comes from.
    pub origin: Option<String>,
}

impl From<String> for Command {
    fn from(text: String) -> Self {
        Command { text, origin: None }
    }
}

fn sentence(head: &str, body: &str) -> String {
    hanging(head, head.rsplit('\n').next().unwrap_or(head).chars().count() + body.chars().count(), body)
}

fn header(keyword: &str, name: &str, binders: &str) -> String {
    format!("{keyword} {name} {}", binders.replace('\n', "\n    ")).trim_end().to_owned()
}

fn former_spelling(former: &str, name: &str) -> String {
    format!("\n\nnoncomputable abbrev «{former}» := @{name}")
}

/// The arguments that pass on `binders`, or only those that are written out.
fn passed_on(binders: &str, only_explicit: bool) -> String {
    let argument = |binder: &str| match binder.split_at(1) {
        ("{" | "[", _) if only_explicit => None,
        ("[", _) => Some(" inferInstance".to_owned()),
        (_, rest) => Some(format!(" {}", rest.split(" :").next()?)),
    };
    top_level(binders).into_iter().filter_map(argument).collect()
}

/// `fun … => …`, taking its instances as ordinary arguments. Lean has no `@` for a `fun`.
fn with_explicit_instances(function: &str) -> String {
    let explicit = |word: &str| match word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(class) => format!("(_ : {class})"),
        None => word.to_owned(),
    };
    Vec::from_iter(top_level(function).into_iter().map(explicit)).join(" ")
}

impl Spelling for Lean<'_> {
    fn readable(&self) -> &Readable<'_> {
        &self.readable
    }

    fn explicit(&self, module: usize, declaration: &Declaration, root: Expr) -> String {
        public_term(self.project, &declaration.exprs, root, &|global| self.atom(module, global))
    }
}

impl Lean<'_> {
    /// What a file of `module` says between its imports and its declarations.
    pub fn preamble(&self, module: usize, namespace: &str) -> String {
        let (commands, mut opened) =
            (self.project.libraries(module).flat_map(|library| &library.prelude), FxHashSet::default());
        let commands = commands
            .filter(|&it| !it.starts_with("import ") && (!it.starts_with("open ") || opened.insert(it)));
        let prelude: String = commands.map(|command| format!("{command}\n")).collect();
        let guard = if prelude.is_empty() { "" } else { "set_option debug.skipKernelTC false\n" };
        // The modules that a file imports may have declared nothing in a base's namespace.
        let bases: String = self
            .project
            .mapping
            .inherited
            .roots()
            .map(|root| format!("namespace {root} end {root}\nopen {root}\n"))
            .collect();
        format!(
            "{LIMITS}{CLASSICAL}{prelude}{bases}{guard}{}\nnamespace {namespace}\n",
            universes(self.project)
        )
    }

    /// `(A : Type) [Nonempty A]` for each argument of the operator, and the mapped type at those.
    fn mapped_type(&self, module: usize, op: TypeOp) -> (String, String) {
        if let Some([binders, ty]) = self.readable.operator(module, op, Global::Inhabitant(op)) {
            return (binders, format!("({ty})"));
        }
        let universe = self.readable.inferred_universe();
        let arity = self.project.theory.kernel.type_op(op).arity;
        let names: Vec<String> = (0..arity).map(|index| format!("A'{index}")).collect();
        let binder = |(position, name): (usize, &String)| match self
            .project
            .inhabitation
            .inhabitant_takes(op, position)
        {
            true => format!("({name} : {universe}) [Nonempty {name}]"),
            false => format!("({name} : {universe})"),
        };
        let binders: Vec<String> = names.iter().enumerate().map(binder).collect();
        let term = &self.project.mapping.types[&op].term;
        (
            binders.join(" "),
            if arity == 0 { format!("({term})") } else { format!("(({term}) {})", names.join(" ")) },
        )
    }

    /// A symbol or a constant of the logic, as an atom that takes every argument explicitly.
    pub fn atom(&self, module: usize, global: Global) -> String {
        let (project, mapping) = (self.project, &self.project.mapping);
        let is_mapped = |symbol: Symbol| project.role(symbol) == Role::Mapped;
        match global {
            Global::Type(op) if let Some([binders, ty]) = self.readable.operator(module, op, global) => {
                match binders.is_empty() {
                    true => format!("({ty})"),
                    false => format!("(fun {} => {ty})", with_explicit_instances(&binders)),
                }
            }
            Global::Type(op) if is_mapped(Symbol::Type(op)) => format!("({})", mapping.types[&op].term),
            Global::Inhabitant(op) if is_mapped(Symbol::Type(op)) => {
                let (binders, ty) = self.mapped_type(module, op);
                let instance = format!("(inferInstance : Nonempty {ty})");
                if binders.is_empty() {
                    instance
                } else {
                    format!("(fun {} => {instance})", with_explicit_instances(&binders))
                }
            }
            Global::Constant(constant) if mapping.is_cut(Symbol::Constant(constant)) => {
                let term =
                    self.readable.mapped_term(module, constant).map(|term| with_explicit_instances(&term));
                format!("({})", term.unwrap_or_else(|| mapping.constants[&constant].term.clone()))
            }
            _ => match self.readable.public_name(global) {
                Some(name) => {
                    self.readable.unbundled(module, global, &name).unwrap_or_else(|| format!("@{name}"))
                }
                None => internal(global),
            },
        }
    }

    /// With `protected` in front, if the mapping asks for that.
    pub fn keyword(&self, keyword: &str) -> String {
        let protected = self
            .project
            .language
            .profile()
            .wording
            .protected
            .filter(|_| self.project.mapping.protects_names());
        format!("{}{keyword}", protected.unwrap_or_default())
    }

    /// What users see of a symbol of `module`. A mapped one has at most an instance.
    pub fn definition(&self, module: usize, symbol: Symbol, wording: Wording) -> Option<Command> {
        if let Some(Definition { binders, ty, body }) = self.readable.proved_instance(module, symbol) {
            let head = header("noncomputable instance", self.readable.name(symbol), &binders);
            return Some(sentence(&format!("{head} : {ty} :="), &body).into());
        }
        if self.project.role(symbol) == Role::Mapped {
            return self.user_instance(module, symbol);
        }
        if let Some(block) = self.project.mapping.blocks.of(symbol) {
            return self.block(module, block).map(Command::from);
        }
        let (name, may_compute) = (
            self.readable.name(symbol),
            matches!(symbol, Symbol::Type(_)) || self.project.mapping.blocks.is_on(),
        );
        let keyword = &self.keyword(if may_compute { "def" } else { "noncomputable def" });
        let readable = self.readable.definition(module, symbol).filter(|_| wording == Wording::Readable);
        let binders = |global: Global| self.readable.binders(module, global).unwrap_or_default();
        let explicit = |global: Global| {
            let value = self.explicit_value(module, &self.project.declaration(global));
            format!("({value}){}", passed_on(&binders(global), false))
        };
        let mut text = match &readable {
            Some(Definition { binders, ty, body }) => sentence(
                &format!("{} : {} :=", header(keyword, name, binders), ty.replace('\n', "\n    ")),
                body,
            ),
            None => {
                let global = Global::of(symbol);
                sentence(&format!("{} :=", header(keyword, name, &binders(global))), &explicit(global))
            }
        };
        text.insert_str(0, &self.readable.doc_comment(symbol));
        if let Symbol::Constant(constant) = symbol
            && let ConstOrigin::Defined(body) = self.project.theory.kernel.constant(constant).origin
        {
            text = self.showing(&[body], text);
        }
        if let Symbol::Type(op) = symbol {
            let binders = binders(Global::Inhabitant(op));
            let head = header("instance", &format!("{name}_inhabited"), &binders);
            let head = format!(
                "{head} : Nonempty ({}{}) :=",
                self.readable.reference(symbol),
                passed_on(&binders, true)
            );
            let proof =
                readable.map_or_else(|| explicit(Global::Inhabitant(op)), |_| "Hol.nonemptySubset _".into());
            text = format!("{text}\n\n{}", sentence(&head, &proof));
        }
        if let Some(former) = self.project.names.former(name) {
            text += &former_spelling(former, name);
            if matches!(symbol, Symbol::Type(_)) {
                text += &former_spelling(&format!("{former}_inhabited"), &format!("{name}_inhabited"));
            }
        }
        Some(text.into())
    }

    /// The instance for a mapped type whose entry names an inhabitant.
    fn user_instance(&self, module: usize, symbol: Symbol) -> Option<Command> {
        let (Symbol::Type(op), Some(rendering)) = (symbol, self.project.mapping.rendering(symbol)) else {
            return None;
        };
        let (binders, ty) = self.mapped_type(module, op);
        let has_letters = self.project.mapping.classes.declared.contains_key(&symbol);
        let holes = ('A'..='Z').enumerate();
        let inhabitant = holes.fold(rendering.inhabitant.clone()?, |text, (index, letter)| {
            text.replace(
                &format!("${letter}"),
                &if has_letters { letter.to_string() } else { format!("A'{index}") },
            )
        });
        let head = header("instance", &format!("{}_inhabited", self.readable.name(symbol)), &binders);
        let text = sentence(&format!("{head} : Nonempty {ty} :="), &format!("Nonempty.intro ({inhabitant})"));
        Some(Command { text, origin: Some(rendering.origin.clone()) })
    }

    /// `borrowed` is the internal name that a base has for the same.
    pub fn alias_command(&self, module: usize, global: Global, borrowed: Option<String>) -> Command {
        let (keyword, symbol) = match global {
            Global::Type(op) if self.project.mapping.classes.declared.contains_key(&Symbol::Type(op)) => {
                ("noncomputable abbrev", Symbol::Type(op))
            }
            Global::Type(op) => ("abbrev", Symbol::Type(op)),
            Global::Inhabitant(op) => ("theorem", Symbol::Type(op)),
            Global::Constant(constant) if self.project.mapping.classes.instances.contains(&constant) => {
                ("noncomputable abbrev", Symbol::Constant(constant))
            }
            Global::Constant(constant) => ("noncomputable def", Symbol::Constant(constant)),
            _ => unreachable!("only symbols and inhabitants have aliases"),
        };
        let declaration = self.project.declaration(global);
        let ty = internal_term(
            self.project,
            &declaration.exprs,
            declaration.ty,
            Naming::Sparing,
            (LemmaId(0), ""),
        );
        let text = sentence(
            &format!("{keyword} {} : {ty} :=", internal(global)),
            &borrowed.unwrap_or_else(|| self.atom(module, global)),
        );
        let shape = if let Global::Constant(constant) = global {
            self.project.mapping.blocks.matches.get(&constant)
        } else {
            None
        };
        let text = self.showing(shape.map(|it| it.term).as_slice(), text);
        Command {
            text,
            origin: self.project.mapping.rendering(symbol).map(|rendering| rendering.origin.clone()),
        }
    }

    /// A fact of the mapping with the user's proof, for the lemma that uses it.
    pub fn fact_command(&self, module: usize, (index, lemma): (u32, LemmaId), wording: Wording) -> Command {
        let statement = self.readable.fact(module, index).filter(|_| wording == Wording::Readable);
        let (project, fact) = (self.project, &self.project.mapping.facts[index as usize]);
        // Lean binds a type variable and its instance by itself only where the statement has them implicit.
        let unbound = match statement {
            None if project.signature.members(project.fact_parameters(index)).is_empty() => {
                let closure = project.fact_closure(index);
                let instances =
                    project.mapping.classes.trailing(&project.theory.kernel, &closure.constraints);
                2 * closure.type_variables.len() - closure.spared.len() + instances.count()
            }
            _ => 0,
        };
        let statement = statement.unwrap_or_else(|| self.explicit_type(module, Global::Fact(index)));
        let head = sentence(&format!("theorem {} :", internal(Global::Fact(lemma.0))), &statement);
        let proof = fact.method.as_ref().map_or_else(|| fact.proof.clone(), |it| self.proof_by(it));
        // A tactic block's later lines must keep their columns relative to its first.
        let text = format!("{head} :={}\n  {}", " fun _ =>".repeat(unbound), proof.replace('\n', "\n  "));
        Command { text: self.showing(&[fact.statement], text), origin: Some(fact.origin.clone()) }
    }

    /// The theorem at `position`, or if proofs are omitted, its statement as a definition.
    pub fn theorem_command(&self, position: usize, wording: Wording) -> Command {
        let name = self.project.names.theorem(position);
        let former = self.project.names.former(name).map(|former| format!("«{former}»"));
        let names = [name].into_iter().chain(former.as_deref());
        Vec::from_iter(names.map(|name| {
            self.showing(
                &[self.project.public_theorem(position).conclusion],
                self.theorem_named(name, position, wording),
            )
        }))
        .join("\n\n")
        .into()
    }

    fn theorem_named(&self, name: &str, position: usize, wording: Wording) -> String {
        if let Some(lemma) = self.project.public_theorem(position).lemma {
            let lemma = format!("{PRIVATE}.{}", internal(Global::Lemma(lemma)));
            let readable = self.readable.theorem(position).filter(|_| wording == Wording::Readable);
            let proof = readable.as_ref().and_then(|_| self.readable.bundled(position, &lemma));
            let statement = readable.map_or_else(|| self.explicit_statement(position), |it| it.text);
            let head = sentence(&format!("theorem {name} :"), &statement);
            return format!("{head} :=\n  {}", proof.unwrap_or(format!("@{lemma}")));
        }
        match self.readable.proposition(position).filter(|_| wording == Wording::Readable) {
            Some(Scoped { text: [binders, body], .. }) => {
                sentence(&format!("{} : Prop :=", header("def", name, &binders)), &body)
            }
            None => sentence(&format!("def {name} :="), &self.explicit_statement(position)),
        }
    }
}
