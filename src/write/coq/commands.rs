//! The sentences that declare a project's symbols, facts and theorems.

use super::spelling::{internal, internal_term, public_atom, public_term};
use super::{Coq, fact_proof};
use crate::logic::symbol::Symbol;
use crate::translate::planning::ProofStyle;
use crate::translate::readable::{Definition, Readable, Scoped};
use crate::translate::signature::Role;
use crate::translate::terms::{Declaration, Expr, Global, LemmaId};
use crate::write::backend::{Assembly, Spelling, WIDTH, hanging};

fn sentence(head: &str, body: &str) -> String {
    hanging(head, head.len() + body.len(), body) + "."
}

fn spaced(name: &str, binders: &str) -> String {
    match binders.len() {
        0 => name.to_owned(),
        length if length < WIDTH / 2 => format!("{name} {binders}"),
        _ => format!("{name}\n    {}", binders.replace('\n', "\n    ")),
    }
}

impl Spelling for Coq<'_> {
    fn readable(&self) -> &Readable<'_> {
        &self.readable
    }

    fn explicit(&self, module: usize, declaration: &Declaration, root: Expr) -> String {
        public_term(self.project, &self.readable, module, &declaration.exprs, root)
    }
}

impl Coq<'_> {
    pub fn definition(&self, module: usize, symbol: Symbol) -> Option<String> {
        let project = self.project;
        let (name, global) = (self.readable.name(symbol), Global::of(symbol));
        if let Some(Definition { binders, ty, body }) = self.readable.proved_instance(module, symbol) {
            return Some(sentence(
                &format!("#[global] Instance {} : {ty} :=", spaced(name, &binders)),
                &body,
            ));
        }
        if project.role(symbol) == Role::Mapped {
            return self.user_instance(module, symbol, name);
        }
        if let Some(block) = project.mapping.blocks.of(symbol) {
            return self.block(module, block);
        }
        let explicit = |global: Global| {
            let declaration = project.declaration(global);
            [declaration.ty, declaration.value.unwrap_or(declaration.ty)]
                .map(|root| self.explicit(module, &declaration, root))
        };
        let readable = self.readable.definition(module, symbol);
        let is_readable = readable.is_some();
        let Definition { binders, ty, body } = readable.unwrap_or_else(|| {
            let [ty, body] = explicit(global);
            Definition { binders: String::new(), ty, body }
        });
        let mut text = sentence(
            &format!("Definition {} : {} :=", spaced(name, &binders), ty.replace('\n', "\n    ")),
            &body,
        );
        text.insert_str(0, &self.readable.doc_comment(symbol));
        if !is_readable {
            text.push_str(&self.implicit_arguments(symbol, name));
        }
        // Were the operation in a part unfolded before the part is, Coq would evaluate the whole tree under it.
        if project.theory.is_problem(module) && matches!(symbol, Symbol::Constant(_)) {
            text += &format!("\nStrategy -1 [{name}].");
        }
        if let Symbol::Type(op) = symbol {
            let [ty, body] = match binders.is_empty() && is_readable {
                true => [format!("Inhabited {name}"), "subtype_inhabited _".to_owned()],
                false => [
                    self.readable
                        .inhabited(module, op)
                        .unwrap_or_else(|| explicit(Global::Inhabitant(op))[0].clone()),
                    "ltac:(intros; apply subtype_inhabited)".to_owned(),
                ],
            };
            // At cost 0, Coq would try it first for a type that is not known yet, and then for its argument, forever.
            text.push_str(&format!(
                "\n#[global] {}",
                sentence(&format!("Instance {name}_inhabited : {ty} | 1 :="), &body)
            ));
            text.push_str(&format!("\n#[global] Typeclasses Opaque {name}."));
        }
        Some(text)
    }

    /// The `Arguments` command that makes a definition in explicit form read like a readable one.
    fn implicit_arguments(&self, symbol: Symbol, name: &str) -> String {
        let (kernel, signature) = (&self.project.theory.kernel, &self.project.signature);
        let parameters = signature.members(signature.parameters(symbol)).iter();
        let mut arguments: String =
            parameters
                .map(|it| {
                    if matches!(it, crate::translate::signature::Parameter::Type(_)) {
                        " _ {_}"
                    } else {
                        " _"
                    }
                })
                .collect();
        let (count, ty) = match symbol {
            Symbol::Type(op) => (kernel.type_op(op).arity, " _"),
            Symbol::Constant(constant) => {
                (kernel.type_variables([kernel.constant(constant).ty]).len(), " {_}")
            }
        };
        let (generic, classes) = (self.project.constraints.generic(symbol), &self.project.mapping.classes);
        arguments.extend(
            classes
                .variables(kernel, generic)
                .map(|_| if self.readable.infers_variables(symbol) { " {_}" } else { " _" }),
        );
        for position in 0..count {
            arguments
                .extend([ty, if self.project.inhabitation.takes(symbol, position) { " {_}" } else { "" }]);
        }
        arguments.extend(classes.trailing(kernel, generic).map(|_| " {_}"));
        if arguments.contains('{') { format!("\nArguments {name}{arguments}.") } else { String::new() }
    }

    /// The instance for a mapped type whose entry names an inhabitant. Any other instance goes first,
    /// so that Coq finds the same one for a type whichever HOL type it stands for.
    fn user_instance(&self, module: usize, symbol: Symbol, name: &str) -> Option<String> {
        let (Symbol::Type(op), Some(rendering)) = (symbol, self.project.mapping.rendering(symbol)) else {
            return None;
        };
        let inhabitant = rendering.inhabitant.as_ref()?;
        let types: Vec<char> = ('A'..='Z').take(self.project.theory.kernel.type_op(op).arity).collect();
        let binders: String =
            types.iter().map(|ty| format!(" ({ty} : Type) {{_ : Inhabited {ty}}}")).collect();
        let arguments: String = types.iter().map(|ty| format!(" {ty}")).collect();
        let head = match self.readable.operator(module, op, Global::Inhabitant(op)) {
            Some([binders, ty]) => {
                format!("#[global] Instance {name}_inhabited {binders} : Inhabited ({ty})%type | 100 :=")
            }
            None => format!(
                "#[global] Instance {name}_inhabited{binders} : Inhabited (({}){arguments}) | 100 :=",
                rendering.term
            ),
        };
        Some(sentence(&head, &format!("inhabit ({})", inhabitant.replace('$', ""))))
    }

    /// `borrowed` is the internal name that a base has for the same.
    pub fn alias_sentence(&self, module: usize, global: Global, borrowed: Option<String>) -> String {
        let declaration = self.project.declaration(global);
        let ty = internal_term(&declaration.exprs, declaration.ty, ProofStyle::Plain, "")
            .replace('U', "Private_logic.U");
        let head = format!("Definition {} : {ty} :=", internal(global));
        sentence(
            &head,
            &borrowed.unwrap_or_else(|| public_atom(self.project, &self.readable, module, global)),
        )
    }

    pub fn fact_sentence(&self, module: usize, (index, lemma): (u32, LemmaId)) -> String {
        let statement = self.readable.fact(module, index);
        let is_readable = statement.is_some();
        let statement = statement.unwrap_or_else(|| self.explicit_type(module, Global::Fact(index)));
        let name = internal(Global::Fact(lemma.0));
        let (proved, adapter) =
            match self.readable.unbundled_fact(index, &format!("bundled_{name}")).filter(|_| is_readable) {
                Some(term) => (format!("bundled_{name}"), format!("\nDefinition {name} := {term}.")),
                None => (name, String::new()),
            };
        let head = sentence(&format!("Lemma {proved} :"), &statement);
        let fact = &self.project.mapping.facts[index as usize];
        format!(
            "{head}\n{}{adapter}",
            fact_proof(&fact.method.as_ref().map_or_else(|| fact.proof.clone(), |it| self.proof_by(it)))
        )
    }

    /// It starts with a line that opens scopes, if its statement counts on any.
    pub fn theorem_sentence(&self, assembly: &Assembly, position: usize) -> String {
        let name = self.project.names.theorem(position);
        let scoped = |scopes: &[&str], text: String| match scopes {
            [] => text,
            _ => format!(
                "{}\n\n{text}",
                Vec::from_iter(
                    scopes.iter().map(|key| format!("{OPEN}{}.", self.project.mapping.scope(key)))
                )
                .join(" ")
            ),
        };
        let Some(lemma) = self.project.public_theorem(position).lemma else {
            return match self.readable.proposition(position) {
                Some(Scoped { text: [binders, body], scopes, .. }) => scoped(
                    &scopes,
                    sentence(&format!("Definition {} : Prop :=", spaced(name, &binders)), &body),
                ),
                None => sentence(&format!("Definition {name} :="), &self.explicit_statement(position)),
            };
        };
        let lemma = format!(
            "{}.{}",
            assembly.files[assembly.file_of(lemma)].module(),
            internal(Global::Lemma(lemma))
        );
        let (Scoped { text, scopes, has_large_literals }, proof) = match self.readable.theorem(position) {
            Some(statement) => (statement, self.readable.bundled(position, &lemma).unwrap_or(lemma)),
            None => (
                Scoped {
                    text: self.explicit_statement(position),
                    scopes: Vec::new(),
                    has_large_literals: false,
                },
                lemma,
            ),
        };
        let proof = if has_large_literals {
            format!("Private_literals.exact_with_literals ({proof})")
        } else {
            format!("exact {proof}")
        };
        scoped(&scopes, format!("{}\nProof. {proof}. Qed.", sentence(&format!("Theorem {name} :"), &text)))
    }
}

pub(super) const OPEN: &str = "Local Open Scope ";

/// The entries, without the lines that open what is open already.
pub(super) fn without_reopening(entries: &[String], mut open: String) -> impl Iterator<Item = &str> {
    entries.iter().map(move |entry| match entry.split_once("\n\n").filter(|_| entry.starts_with(OPEN)) {
        Some((line, rest)) if std::mem::replace(&mut open, line.to_owned()) == line => rest,
        _ => entry.as_str(),
    })
}
