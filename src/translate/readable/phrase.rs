//! The state of printing one statement: its variables and its brackets.

use indexmap::IndexMap;
use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Readable;
use super::binders::Binder;
use super::template::{Piece, Template};
use super::types::TypeArgument;
use crate::kernel::{Kernel, Name, Term, Type};
use crate::logic::symbol::Symbol;
use crate::translate::language::Profile;
use crate::translate::language::{APPLICATION, ATOM, BINDER, Looseness};
use crate::translate::mapping::{free_identifiers, identifiers};
use crate::translate::project::Project;
use crate::translate::signature::{Parameter, Role};

pub(super) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Deeper lines are indented no further, since the blanks would take quadratic room.
const DEEPEST_INDENT: usize = 64;

pub(super) trait Indented {
    fn indented(self, columns: isize) -> Self;
}

impl Indented for Doc<'_> {
    fn indented(self, columns: isize) -> Self {
        let (arena, inner) = (self.0, self.into_doc());
        let further = DocBuilder(arena, inner.into()).nest(columns).into_doc();
        arena.nesting(move |indent| if indent < DEEPEST_INDENT { further } else { inner })
    }
}

/// The statement is too large to read, and is better written with its sharing.
pub(super) struct TooLarge;

pub(super) type Printed<T> = Result<T, TooLarge>;

/// Far above any statement of a real library, and low enough to keep lines and stacks in bounds.
const MOST_PHRASES: usize = 20_000;

/// A problem is as long as it is. Only one that is much longer without its sharing is better off with `let`s.
const MOST_PHRASES_OF_PROBLEM: usize = 500_000;

#[derive(Clone)]
pub(super) struct Phrase<'a> {
    pub doc: Doc<'a>,
    pub looseness: Looseness,
    /// Whether it ends in a binder's body, which would swallow whatever follows.
    pub is_open: bool,
}

impl<'a> Phrase<'a> {
    pub fn new(doc: Doc<'a>, looseness: Looseness) -> Self {
        Phrase { doc, looseness, is_open: looseness == BINDER }
    }

    pub fn bracketed(self) -> Self {
        Phrase::new(self.doc.indented(1).parens(), ATOM)
    }

    /// The phrase for a place that allows so much, and after which nothing follows if `is_last`.
    pub fn fit(self, allowed: Looseness, is_last: bool) -> Self {
        let fits = match self.looseness {
            _ if allowed == BINDER => true,
            BINDER => is_last && allowed > APPLICATION,
            looseness => looseness <= allowed && (is_last || !self.is_open),
        };
        if fits { self } else { self.bracketed() }
    }
}

pub(super) struct Printer<'a> {
    pub readable: &'a Readable<'a>,
    pub project: &'a Project<'a>,
    pub kernel: &'a Kernel,
    pub profile: &'static Profile,
    pub arena: &'a Arena<'a>,
    pub module: usize,
    /// The names that the statement's symbols are written with.
    mentioned: FxHashSet<String>,
    /// Whether the notations that the project gives to unmapped symbols are in force.
    pub uses_own_notations: bool,
    /// `Some` where the proof can make a literal of a numeral that is too large for `nat`. It tells whether there is any.
    pub large_literals: Option<std::cell::Cell<bool>>,
    pub type_variables: Vec<(Name, String)>,
    /// Those of them that are bound as dimensions.
    pub dimensions: Vec<Name>,
    /// The constraints that have a binder.
    pub given: Vec<Type>,
    pub free: IndexMap<Term, Binder, FxBuildHasher>,
    /// Every name that a variable has had. A problem has too many variables for a search among them.
    pub given_names: FxHashSet<String>,
    /// The variables of the λs that have been entered, innermost last.
    pub bound: Vec<Binder>,
    /// The other names in scope: those made by η-expansion.
    pub invented: Vec<String>,
    /// The other arguments of a notation whose binder is about to be entered. It must hide none of their variables.
    pub beside: Vec<Term>,
    /// The Coq scope in which notations are read here.
    pub scope: Option<&'a str>,
    /// Those under it, the outermost first.
    pub outer_scopes: Vec<&'a str>,
    /// The scope and the symbols of each notation that its place did not settle.
    pub open_notations: Vec<(&'a str, String)>,
    /// What [`Printer::infer`] has found.
    pub undetermined: FxHashSet<Term>,
    pub phrases_left: usize,
    /// The symbols that are being declared, and so have no notation yet.
    pub declaring: Vec<Symbol>,
    /// Whether a new variable would be taken for a constructor of that name.
    pub is_in_pattern: bool,
    /// Whether the text is read where equations between naturals are decided by a procedure.
    pub decides_naturals: bool,
}

impl<'a> Printer<'a> {
    pub fn new(readable: &'a Readable<'a>, arena: &'a Arena<'a>, module: usize, symbols: &[Symbol]) -> Self {
        let project = readable.project;
        let mut printer = Printer {
            readable,
            project,
            kernel: &project.theory.kernel,
            profile: project.language.profile(),
            arena,
            module,
            mentioned: FxHashSet::default(),
            uses_own_notations: true,
            large_literals: None,
            type_variables: Vec::new(),
            dimensions: Vec::new(),
            given: Vec::new(),
            free: IndexMap::default(),
            given_names: FxHashSet::default(),
            bound: Vec::new(),
            invented: Vec::new(),
            beside: Vec::new(),
            scope: readable.default_scope(module),
            outer_scopes: Vec::new(),
            open_notations: Vec::new(),
            undetermined: FxHashSet::default(),
            declaring: Vec::new(),
            is_in_pattern: false,
            decides_naturals: false,
            phrases_left: if project.theory.is_problem(module) {
                MOST_PHRASES_OF_PROBLEM
            } else {
                MOST_PHRASES
            },
        };
        symbols.iter().for_each(|&symbol| printer.mention(symbol));
        printer
    }

    /// Keeps variables from hiding the names that the symbol is written with.
    pub fn mention(&mut self, symbol: Symbol) {
        match self.project.mapping.wording(symbol) {
            Some(rendering) => {
                let template = rendering.notation.iter().flat_map(|notation| identifiers(&notation.template));
                self.mentioned.extend(free_identifiers(&rendering.term).chain(template).map(str::to_owned));
            }
            None if self.project.role(symbol) == Role::Parameter => {
                self.mentioned.extend([self.readable.name(symbol).to_owned()])
            }
            None => {
                self.mentioned.extend(self.readable.reference(symbol).split('.').next().map(str::to_owned))
            }
        }
    }

    pub fn reserve(&mut self, name: &str) {
        self.mentioned.insert(name.to_owned());
    }

    /// The module's own notations are declared only after its definitions.
    pub fn start_definition(&mut self, symbols: &[Symbol]) {
        (self.uses_own_notations, self.declaring) = (false, symbols.to_vec());
        self.scope = self.scope.filter(|&scope| Some(scope) != self.readable.own_scope(self.module));
    }

    pub fn finished(&self, doc: Doc<'a>) -> String {
        doc.pretty(self.readable.width.unwrap_or(usize::MAX / 2)).to_string()
    }

    pub fn spend(&mut self) -> Printed<()> {
        self.phrases_left = self.phrases_left.checked_sub(1).ok_or(TooLarge)?;
        Ok(())
    }

    pub fn text(&self, text: impl Into<String>) -> Doc<'a> {
        self.arena.text(text.into())
    }

    pub fn atom(&self, text: impl Into<String>) -> Phrase<'a> {
        Phrase::new(self.text(text), ATOM)
    }

    /// `head argument …`
    pub fn applied(&self, head: Phrase<'a>, arguments: Vec<Phrase<'a>>) -> Phrase<'a> {
        if arguments.is_empty() {
            return head;
        }
        let arguments =
            arguments.into_iter().map(|argument| self.arena.line().append(argument.fit(ATOM, false).doc));
        Phrase::new(
            head.fit(APPLICATION, false).doc.append(self.arena.concat(arguments).indented(2)).group(),
            APPLICATION,
        )
    }

    /// A name like `wanted` that hides nothing for which `is_needed` holds.
    pub fn fresh(&self, wanted: &str, is_needed: impl Fn(&str) -> bool) -> String {
        let mut name = self.project.names.variable(wanted);
        loop {
            // One-letter names such as `R` and `N` are too common to give up where they hide nothing.
            let is_reserved = self.project.names.is_reserved_in(self.module, &name) && name.len() > 1
                || self.is_in_pattern && self.project.names.is_constant_in(self.module, &name);
            let is_taken =
                self.type_variables.iter().any(|entry| entry.1 == name) || self.invented.contains(&name);
            if !(is_reserved
                || is_taken
                || self.profile.is_vocabulary(&name)
                || self.mentioned.contains(&name)
                || is_needed(&name))
            {
                return name;
            }
            name.push('\'');
        }
    }

    pub fn is_in_scope(&self, name: &str) -> bool {
        self.given_names.contains(name)
            && self.bound.iter().chain(self.free.values()).any(|known| known.name == name)
    }

    /// Names a type variable. Those that HOL invented get the first free letter.
    pub fn name_type_variable(&mut self, variable: Name, all: &[Name], is_dimension: bool) -> String {
        let (own, all) = match self.readable.uses_letters {
            true => ("", &[][..]),
            false => (self.kernel.text(variable).trim_start_matches('\''), all),
        };
        let name = if own.starts_with(char::is_alphabetic) {
            self.fresh(own, |name| self.is_in_scope(name))
        } else {
            let is_wanted = |name: &str| all.iter().any(|&other| self.kernel.text(other) == name);
            let customary = if is_dimension { "NMPQ" } else { "" };
            let mut letters = customary.chars().chain('A'..='Z').map(String::from);
            let free = letters.find(|letter| {
                !is_wanted(letter) && self.fresh(letter, |name| self.is_in_scope(name)) == *letter
            });
            free.unwrap_or_else(|| {
                self.fresh(&format!("A{}", self.type_variables.len()), |name| self.is_in_scope(name))
            })
        };
        self.type_variables.push((variable, name.clone()));
        name
    }

    /// A defined symbol or a parameter, applied to the parameters that it takes.
    pub fn symbol(&self, symbol: Symbol) -> Phrase<'a> {
        if self.project.role(symbol) == Role::Parameter {
            return self.atom(self.readable.name(symbol));
        }
        let head = self.atom(self.readable.reference(symbol));
        let (signature, mut arguments) = (&self.project.signature, Vec::new());
        for &parameter in signature.members(signature.parameters(symbol)) {
            match parameter {
                Parameter::Type(op) => {
                    arguments.push(self.atom(self.readable.name(Symbol::Type(op))));
                    arguments.extend(self.explicit_inhabitant(op).map(|proof| self.atom(&proof)));
                }
                Parameter::Constant(constant) => {
                    arguments.push(self.atom(self.readable.name(Symbol::Constant(constant))));
                }
                Parameter::Hypothesis(_) => {}
            }
        }
        let variables =
            self.project.mapping.classes.variables(self.kernel, self.project.constraints.generic(symbol));
        arguments
            .extend(variables.filter(|_| !self.readable.infers_variables(symbol)).map(|it| self.atom(it.1)));
        self.applied(head, arguments)
    }

    /// The template with its holes filled. It breaks after an infix that stands between two holes.
    pub fn fill(
        &mut self,
        template: &Template,
        types: &[TypeArgument],
        mut hole: impl FnMut(&mut Self, usize, super::template::Part) -> Printed<Phrase<'a>>,
    ) -> Printed<Phrase<'a>> {
        let (mut doc, mut is_open) = (self.arena.nil(), false);
        for (index, piece) in template.pieces.iter().enumerate() {
            doc = doc.append(match *piece {
                Piece::Text(text) if text.ends_with(' ') && index > 0 => {
                    self.text(text.trim_end()).append(self.arena.line())
                }
                Piece::Text(text) => self.text(text),
                Piece::Type(position) => {
                    let before = index.checked_sub(1).map(|before| &template.pieces[before]);
                    let is_typing =
                        matches!(before, Some(Piece::Text(text)) if text.trim_end().ends_with(':'));
                    let TypeArgument { ty, is_dimension } = *types.get(position).ok_or(TooLarge)?;
                    let print = match (is_dimension, is_typing) {
                        (true, _) => Self::dimension,
                        (_, true) => Self::ty,
                        _ => Self::type_argument,
                    };
                    print(self, ty)?.fit(ATOM, false).doc
                }
                Piece::Hole { argument, part, allowed, is_last, .. } => {
                    let phrase = hole(self, argument, part)?.fit(allowed, is_last);
                    is_open = is_last && phrase.is_open;
                    phrase.doc
                }
            });
        }
        let is_infix =
            matches!(template.pieces[..], [Piece::Hole { .. }, Piece::Text(_), Piece::Hole { .. }]);
        let doc = match template.pieces.first() {
            _ if is_infix => doc.group(),
            // Lean ends the value of a `let` at a line that starts further left.
            Some(Piece::Text("let ")) if self.project.mapping.blocks.is_on() => doc.nest(2).align().group(),
            _ => doc.indented(2).group(),
        };
        Ok(Phrase { doc, looseness: template.looseness, is_open: is_open || template.looseness == BINDER })
    }
}
