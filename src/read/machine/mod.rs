//! The stack-and-dictionary machine that the article and XML readers drive. It is not trusted: all that
//! it does with types, terms and theorems goes through the kernel.

mod command;
mod definitions;
mod execute;
mod link;
mod object;
mod store;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(crate) use command::{Command, Inferences};
pub(crate) use link::{Linker, Scope};
pub(crate) use object::{Object, Operand, Operator};

use crate::Error;
use crate::kernel::{Name, Reason, RuleError, Rules, Term, Thm, Type};
use crate::logic::syntax;
use crate::logic::theory::Spellings;
use crate::system::limits::Limits;
use store::{Dictionary, Lists};

pub(crate) struct Machine<'a> {
    pub kernel: Rules<'a>,
    pub linker: &'a dyn Linker,
    pub inferences: Inferences,
    /// The axioms made so far, each once.
    pub assumptions: Vec<Thm>,
    /// The theorems that the linker gave in place of axioms, each once.
    pub satisfied: Vec<Thm>,
    /// Whether new terms get a spelling.
    pub spells: bool,
    spellings: &'a mut Spellings,
    limits: Limits,
    stack: Vec<Object>,
    dictionary: Dictionary,
    lists: Lists,
    axioms: FxHashMap<SmallVec<[Term; 8]>, Thm>,
    /// Variables, bodies and their abstractions. A newer one takes the place of an older.
    recent_lambdas: Vec<Option<(Term, Term, Term)>>,
    /// Kept between substitutions for their capacity.
    type_pairs: Vec<(Name, Type)>,
    term_pairs: Vec<(Term, Term)>,
}

/// Why a command failed. [`Machine::explain`] puts it in words.
pub(crate) struct Fault(Box<Cause>);

enum Cause {
    Rule(RuleError),
    /// The stack did not hold the kind of object that the command takes.
    Operand {
        expected: &'static str,
        found: Option<Object>,
    },
    /// A side condition of the machine's own, with the terms at fault.
    Condition(&'static str, Vec<(&'static str, Term)>),
    Other(Error),
}

pub(crate) type Outcome<T = ()> = Result<T, Fault>;

impl From<RuleError> for Fault {
    #[cold]
    fn from(error: RuleError) -> Fault {
        Fault(Box::new(Cause::Rule(error)))
    }
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Fault {
        Fault(Box::new(Cause::Other(error)))
    }
}

impl Fault {
    #[cold]
    pub fn condition(message: &'static str, terms: &[(&'static str, Term)]) -> Fault {
        Fault(Box::new(Cause::Condition(message, terms.to_vec())))
    }

    #[cold]
    fn operand(expected: &'static str, found: Option<Object>) -> Fault {
        Fault(Box::new(Cause::Operand { expected, found }))
    }
}

impl<'a> Machine<'a> {
    pub fn new(
        mut kernel: Rules<'a>,
        spellings: &'a mut Spellings,
        linker: &'a dyn Linker,
        limits: Limits,
    ) -> Machine<'a> {
        kernel.set_node_limit(limits.nodes());
        Machine {
            kernel,
            linker,
            inferences: Inferences::default(),
            assumptions: Vec::new(),
            satisfied: Vec::new(),
            spells: true,
            spellings,
            limits,
            stack: Vec::new(),
            dictionary: Dictionary::default(),
            lists: Lists::default(),
            axioms: FxHashMap::default(),
            recent_lambdas: Vec::new(),
            type_pairs: Vec::new(),
            term_pairs: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, object: Object) {
        self.stack.push(object);
    }

    #[inline]
    pub fn pop<T: Operand>(&mut self) -> Outcome<T> {
        match self.stack.pop() {
            Some(object) => object.expect(),
            None => Err(Fault::operand(T::KIND, None)),
        }
    }

    /// The elements of a list object.
    pub fn elements<T: Operand>(&self, list: Object) -> Outcome<SmallVec<[T; 4]>> {
        self.lists.iter(list.expect()?).map(Object::expect).collect()
    }

    pub fn pop_list<T: Operand>(&mut self) -> Outcome<SmallVec<[T; 4]>> {
        let list = self.pop::<object::List>()?;
        self.elements(Object::List(list))
    }

    pub fn stack(&self) -> &[Object] {
        &self.stack
    }

    pub fn height(&self) -> usize {
        self.stack.len()
    }

    #[inline(always)]
    pub fn store(&mut self, key: i64, object: Object) {
        self.dictionary.insert(key, object);
    }

    #[inline]
    pub fn stored(&self, key: i64) -> Option<Object> {
        self.dictionary.get(key)
    }

    pub fn has_stored_objects(&self) -> bool {
        !self.dictionary.is_empty()
    }

    /// Forgets the stack, the dictionary and all lists.
    pub fn clear(&mut self) {
        self.stack.clear();
        self.dictionary.clear();
        self.lists.clear();
    }

    /// Fails once the kernel or the machine has outgrown the limit. Readers call it every so often.
    pub fn check_size(&self) -> Outcome {
        let objects = self.stack.len() + self.lists.len() + self.dictionary.sparse_len();
        if self.kernel.is_exhausted() || objects > self.limits.nodes() {
            return Err(self.limits.nodes_exceeded().into());
        }
        Ok(())
    }

    /// The error for a fault of the command or element that the input calls `what`.
    #[cold]
    pub fn explain(&self, what: &'static str, fault: Fault) -> Error {
        // An exhausted kernel gives meaningless terms, which may fail any check.
        if self.kernel.is_exhausted() {
            return self.limits.nodes_exceeded();
        }
        let failure = |message: &str| Error::invalid(format!("{what}: {message}"));
        match *fault.0 {
            Cause::Rule(error) if error.reason == Reason::Exhausted => self.limits.nodes_exceeded(),
            Cause::Rule(error) => syntax::rule_error(&self.kernel, RuleError { rule: what, ..error }),
            Cause::Operand { expected, found: None } => {
                failure(&format!("expected {expected}, but the stack is empty"))
            }
            Cause::Operand { expected, found: Some(object) } => {
                failure(&format!("expected {expected}, but found {}", object.kind()))
            }
            Cause::Condition(message, terms) => {
                let printer = syntax::Printer::new(&self.kernel).detail(syntax::Detail::Exact).brief();
                terms
                    .into_iter()
                    .fold(failure(message), |error, (label, term)| error.with(label, printer.term(term)))
            }
            Cause::Other(error) => error,
        }
    }
}
