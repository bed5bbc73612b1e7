//! The declarations that are written as text: definitions, internal names, facts and statements.

use super::library;
use super::spelling::{PRIVATE, internal, internal_term, public_term};
use crate::kernel::TypeOp;
use crate::mapping::{Symbol, top_level};
use crate::target::{Declaration, Definition, Expr, Global, LemmaId, Naming, Project, Readable, Role};

/// The columns that public files keep to.
const WIDTH: usize = 96;

/// Statements are long and proofs are deep.
pub(crate) const LIMITS: &str = "\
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
pub(super) struct Command {
    pub text: String,
    /// The entry of a mapping file that it comes from.
    pub origin: Option<String>,
}

impl From<String> for Command {
    fn from(text: String) -> Self {
        Command { text, origin: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    /// As users write, unless that would be too large.
    Readable,
    /// Without any notation.
    Explicit,
}

pub(super) struct Commands<'a> {
    pub project: &'a Project<'a>,
    readable: &'a Readable<'a>,
}

pub(super) fn readable<'a>(project: &'a Project<'a>) -> Readable<'a> {
    Readable::new(project, Some(WIDTH))
}

/// The statement of the theorem at `position`, as the project has it.
pub(crate) fn statement(project: &Project, readable: &Readable, position: usize) -> String {
    Commands { project, readable }.statement(position, Wording::Readable)
}

pub(super) fn global(symbol: Symbol) -> Global {
    match symbol {
        Symbol::Type(op) => Global::Type(op),
        Symbol::Constant(constant) => Global::Constant(constant),
    }
}

/// `head body`, on one line if that fits.
pub(super) fn sentence(head: &str, body: &str) -> String {
    let last_line = head.rsplit('\n').next().unwrap_or(head);
    if last_line.chars().count() + body.chars().count() < WIDTH && !body.contains('\n') {
        return format!("{head} {body}");
    }
    format!("{head}\n  {}", body.trim_start_matches('\n').replace('\n', "\n  "))
}

fn header(keyword: &str, name: &str, binders: &str) -> String {
    format!("{keyword} {name} {}", binders.replace('\n', "\n    ")).trim_end().to_owned()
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

impl<'a> Commands<'a> {
    pub fn new(project: &'a Project<'a>, readable: &'a Readable<'a>) -> Self {
        Commands { project, readable }
    }

    /// What a file of `module` says between its imports and its declarations.
    pub fn preamble(&self, module: usize, namespace: &str) -> String {
        let commands = library::needed(self.project, module).flat_map(|library| &library.prelude);
        let commands = commands.filter(|command| !command.starts_with("import "));
        let prelude: String = commands.map(|command| format!("{command}\n")).collect();
        format!("{LIMITS}{CLASSICAL}{prelude}\nnamespace {namespace}\n")
    }

    fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Type(op) => self.project.names.type_op(op),
            Symbol::Constant(constant) => self.project.names.constant(constant),
        }
    }

    /// `(A : Type) [Nonempty A]` for each argument of the operator, and the mapped type at those.
    fn mapped_type(&self, op: TypeOp) -> (String, String) {
        let arity = self.project.theory.kernel.type_op(op).arity;
        let names: Vec<String> = (0..arity).map(|index| format!("A'{index}")).collect();
        let binders: Vec<String> =
            names.iter().map(|name| format!("({name} : Type) [Nonempty {name}]")).collect();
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
            Global::Type(op) if is_mapped(Symbol::Type(op)) => format!("({})", mapping.types[&op].term),
            Global::Inhabitant(op) if is_mapped(Symbol::Type(op)) => {
                let (binders, ty) = self.mapped_type(op);
                let instance = format!("(inferInstance : Nonempty {ty})");
                if binders.is_empty() {
                    instance
                } else {
                    format!("(fun {} => {instance})", with_explicit_instances(&binders))
                }
            }
            Global::Constant(constant) if is_mapped(Symbol::Constant(constant)) => {
                let term =
                    self.readable.mapped_term(module, constant).map(|term| with_explicit_instances(&term));
                format!("({})", term.as_ref().unwrap_or(&mapping.constants[&constant].term))
            }
            Global::Type(op) => format!("@{}", project.names.type_op(op)),
            Global::Inhabitant(op) => format!("@{}_inhabited", project.names.type_op(op)),
            Global::Constant(constant) => format!("@{}", project.names.constant(constant)),
            _ => internal(global),
        }
    }

    fn explicit(&self, module: usize, declaration: &Declaration, root: Expr) -> String {
        public_term(&declaration.exprs, root, &|global| self.atom(module, global))
    }

    fn explicit_value(&self, module: usize, declaration: &Declaration) -> String {
        self.explicit(module, declaration, declaration.value.unwrap_or(declaration.ty))
    }

    /// What users see of a symbol of `module`. A mapped one has at most an instance.
    pub fn definition(&self, module: usize, symbol: Symbol, wording: Wording) -> Option<Command> {
        if self.project.role(symbol) == Role::Mapped {
            return self.user_instance(symbol);
        }
        let name = self.name(symbol);
        let keyword = if matches!(symbol, Symbol::Type(_)) { "def" } else { "noncomputable def" };
        let readable = self.readable.definition(module, symbol).filter(|_| wording == Wording::Readable);
        let binders = self.readable.binders(module, symbol).unwrap_or_default();
        let explicit = |global: Global| {
            let value = self.explicit_value(module, &self.project.declaration(global));
            format!("({value}){}", passed_on(&binders, false))
        };
        let mut text = match &readable {
            Some(Definition { binders, ty, body }) => sentence(
                &format!("{} : {} :=", header(keyword, name, binders), ty.replace('\n', "\n    ")),
                body,
            ),
            None => sentence(&format!("{} :=", header(keyword, name, &binders)), &explicit(global(symbol))),
        };
        if let Symbol::Type(op) = symbol {
            let head = header("instance", &format!("{name}_inhabited"), &binders);
            let head = format!("{head} : Nonempty ({name}{}) :=", passed_on(&binders, true));
            let proof =
                readable.map_or_else(|| explicit(Global::Inhabitant(op)), |_| "Hol.nonemptySubset _".into());
            text = format!("{text}\n\n{}", sentence(&head, &proof));
        }
        Some(text.into())
    }

    /// The instance for a mapped type whose entry names an inhabitant.
    fn user_instance(&self, symbol: Symbol) -> Option<Command> {
        let (Symbol::Type(op), Some(rendering)) = (symbol, self.project.mapping.rendering(symbol)) else {
            return None;
        };
        let (binders, ty) = self.mapped_type(op);
        let holes = ('A'..='Z').enumerate();
        let inhabitant = holes.fold(rendering.inhabitant.clone()?, |text, (index, letter)| {
            text.replace(&format!("${letter}"), &format!("A'{index}"))
        });
        let head = header("instance", &format!("{}_inhabited", self.name(symbol)), &binders);
        let text = sentence(&format!("{head} : Nonempty {ty} :="), &format!("Nonempty.intro ({inhabitant})"));
        Some(Command { text, origin: Some(rendering.origin.clone()) })
    }

    /// The internal names of the symbols of `module`. Proofs use no others, so they read the same under any
    /// mapping and are never compared by computing with `Nat.add`.
    pub fn aliases(&self, module: usize) -> Vec<Command> {
        let mut commands = Vec::new();
        for &symbol in &self.project.modules[module].symbols {
            let globals = match symbol {
                Symbol::Type(op) => vec![("abbrev", Global::Type(op)), ("theorem", Global::Inhabitant(op))],
                Symbol::Constant(constant) => vec![("noncomputable def", Global::Constant(constant))],
            };
            for (keyword, global) in globals {
                let declaration = self.project.declaration(global);
                let ty = internal_term(&declaration.exprs, declaration.ty, Naming::Sparing, LemmaId(0));
                let text = sentence(
                    &format!("{keyword} {} : {ty} :=", internal(global)),
                    &self.atom(module, global),
                );
                let origin = self.project.mapping.rendering(symbol).map(|rendering| rendering.origin.clone());
                commands.push(Command { text, origin });
            }
        }
        commands
    }

    /// A fact of the mapping with the user's proof, for the lemma that uses it.
    pub fn fact(&self, module: usize, (index, lemma): (u32, LemmaId), wording: Wording) -> Command {
        let statement = self.readable.fact(module, index).filter(|_| wording == Wording::Readable);
        let (project, fact) = (self.project, &self.project.mapping.facts[index as usize]);
        // Lean binds a type variable and its instance by itself only where the statement has them implicit.
        let unbound = match statement {
            None if project.signature.members(project.fact_parameters(index)).is_empty() => {
                project.theory.kernel.term_type_variables(&[fact.statement]).len()
            }
            _ => 0,
        };
        let statement = statement.unwrap_or_else(|| {
            let declaration = project.declaration(Global::Fact(index));
            self.explicit(module, &declaration, declaration.ty)
        });
        let head = sentence(&format!("theorem {} :", internal(Global::Fact(lemma.0))), &statement);
        // A tactic block's later lines must keep their columns relative to its first.
        let text =
            format!("{head} :={}\n  {}", " fun _ _ =>".repeat(unbound), fact.proof.replace('\n', "\n  "));
        Command { text, origin: Some(fact.origin.clone()) }
    }

    pub fn statement(&self, position: usize, wording: Wording) -> String {
        let theorem = self.project.public_theorem(position);
        self.readable.theorem(position).filter(|_| wording == Wording::Readable).unwrap_or_else(|| {
            match theorem.lemma {
                Some(lemma) => {
                    let declaration = self.project.declaration(Global::Lemma(lemma));
                    self.explicit(theorem.module, &declaration, declaration.ty)
                }
                None => self.explicit_value(theorem.module, &self.project.proposition(position)),
            }
        })
    }

    /// The theorem at `position`, or if proofs are omitted, its statement as a definition.
    pub fn theorem(&self, position: usize, wording: Wording) -> Command {
        let name = self.project.names.theorem(position);
        if let Some(lemma) = self.project.public_theorem(position).lemma {
            let head = sentence(&format!("theorem {name} :"), &self.statement(position, wording));
            return format!("{head} :=\n  @{PRIVATE}.{}", internal(Global::Lemma(lemma))).into();
        }
        match self.readable.proposition(position).filter(|_| wording == Wording::Readable) {
            Some([binders, body]) => sentence(&format!("{} : Prop :=", header("def", name, &binders)), &body),
            None => sentence(&format!("def {name} :="), &self.statement(position, Wording::Explicit)),
        }
        .into()
    }
}
