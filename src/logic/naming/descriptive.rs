//! Names for theorems that have none, made from their statements alone.
//!
//! A statement of a shape that its name all but determines gets just that name: `add_comm`,
//! `reverse_reverse`. Any other gets the main words of its conclusion and four digits of its fingerprint.
//! So adding a theorem renames no other, unless both have such a shape and the same name.

use rustc_hash::FxHashMap;

use super::fingerprint;
use super::words::{identifier, is_everyday, namespace_word, symbol_word};
use crate::kernel::{Connective, Const, Kernel, Term, TermView, Thm, Type};
use crate::logic::hol4;
use crate::logic::syntax::split_name;
use crate::logic::theory::Theory;

const MOST_WORDS: usize = 4;
/// Larger statements are not searched for a shape.
const LARGEST: usize = 2000;

/// Gives a name to each theorem without one. Equal statements get the same name.
pub(crate) fn name_theorems(theory: &mut Theory) {
    if theory.theorems().all(|theorem| theorem.name.is_some()) {
        return;
    }
    let kernel = &theory.kernel;
    let mut owners: FxHashMap<String, Thm> = FxHashMap::default();
    for module in &mut theory.modules {
        owners
            .extend(module.theorems.iter().filter_map(|theorem| Some((theorem.name.clone()?, theorem.thm))));
        for theorem in module.theorems.iter_mut().filter(|theorem| theorem.name.is_none()) {
            let sequent = kernel.sequent_terms(theorem.thm);
            let is_free =
                |name: &String| owners.get(name).is_none_or(|&owner| kernel.sequent_terms(owner) == sequent);
            let name = candidates(kernel, theorem.thm).find(is_free).unwrap_or_default();
            owners.insert(name.clone(), theorem.thm);
            theorem.name = Some(name);
        }
    }
}

fn candidates(kernel: &Kernel, thm: Thm) -> impl Iterator<Item = String> {
    let (conclusion, hypotheses) = (kernel.conclusion(thm), kernel.hypotheses(thm));
    let mut prints: Vec<u64> =
        hypotheses.iter().map(|&hyp| fingerprint(kernel, &[conclusion, hyp])).collect();
    prints.push(fingerprint(kernel, &[conclusion]));
    let print = prints.into_iter().fold(0, u64::wrapping_add);
    let namer = Namer { kernel };
    let is_small = kernel.tree_size(conclusion) < LARGEST;
    let shape =
        if is_small && hypotheses.is_empty() { namer.shape(namer.unquantified(conclusion)) } else { None };
    let plain = shape.map(|words| namer.join(&words));
    let stem = plain
        .clone()
        .unwrap_or_else(|| if is_small { namer.summary(conclusion) } else { "theorem".to_owned() });
    let (short, long) = (format!("{stem}_{:04x}", print & 0xffff), format!("{stem}_{print:016x}"));
    plain.into_iter().chain([short, long.clone()]).chain((2..).map(move |number| format!("{long}_{number}")))
}

#[derive(Clone, PartialEq, Eq)]
enum Word {
    Constant(Const),
    Text(String),
}

fn text(word: &str) -> Word {
    Word::Text(word.to_owned())
}

#[derive(Clone, Copy)]
struct Namer<'a> {
    kernel: &'a Kernel,
}

impl Namer<'_> {
    fn unquantified(self, mut term: Term) -> Term {
        while let Some(TermView::Lam(_, body)) =
            self.kernel.operand(Connective::Forall, term).map(|p| self.kernel.view(p))
        {
            term = body;
        }
        term
    }

    fn call(self, term: Term) -> Option<(Const, Vec<Term>)> {
        let (head, arguments) = self.kernel.spine(term);
        let TermView::Const(constant, _) = self.kernel.view(head) else { return None };
        Some((constant, arguments))
    }

    fn binary(self, term: Term) -> Option<(Const, Term, Term)> {
        let (constant, arguments) = self.call(term)?;
        let [left, right] = arguments[..] else { return None };
        Some((constant, left, right))
    }

    fn is_variable(self, term: Term) -> bool {
        matches!(self.kernel.view(term), TermView::Var(..) | TermView::Bound(..))
    }

    fn are_variables(self, terms: &[Term]) -> bool {
        terms.iter().enumerate().all(|(at, term)| self.is_variable(*term) && !terms[..at].contains(term))
    }

    fn name(&self, constant: Const) -> &str {
        self.kernel.text(self.kernel.constant(constant).name)
    }

    /// The words of a statement that has one of the shapes.
    fn shape(self, body: Term) -> Option<Vec<Word>> {
        if let Some((operation, law)) = self.law(body) {
            return Some(vec![self.word(operation, body), text(law)]);
        }
        let mut pattern = Pattern::default();
        match self.kernel.dest_eq(body).filter(|(left, _)| !self.is_variable(*left)) {
            Some((left, right)) => {
                self.read(left, &mut pattern)?;
                let is_atomic =
                    self.is_variable(right) || self.call(right).is_some_and(|call| call.1.is_empty());
                let simplifies = is_atomic || self.numeral(right).is_some();
                if pattern.words.len() == 1
                    || !(simplifies || self.moves_inward(left, right, &pattern.variables))
                {
                    return None;
                }
            }
            None => self.read(body, &mut pattern)?,
        }
        // The words of `finite universe` do not say at which type it holds.
        let is_generic = |word: &Word| matches!(word, Word::Constant(constant) if self.kernel.is_polymorphic(self.kernel.constant(*constant).ty));
        let hides_type = !self.kernel.has_type_variables(body) && pattern.words.iter().all(is_generic);
        match &pattern.words[..] {
            _ if hides_type || pattern.words.len() > MOST_WORDS => None,
            [] | [Word::Constant(Const::EQUAL)] => None,
            [only] => Some(vec![only.clone(), text("holds")]),
            _ => Some(pattern.words),
        }
    }

    /// Whether the equation pushes the head of its left side inward, in the one way that is expected: with
    /// no binder or conditional, and the variables in their order.
    fn moves_inward(self, left: Term, right: Term, variables: &[Term]) -> bool {
        let (mut leaves, mut pending) = (Vec::new(), vec![right]);
        while let Some(term) = pending.pop() {
            match self.kernel.view(term) {
                TermView::App(function, argument) => pending.extend([argument, function]),
                TermView::Lam(..) => return false,
                TermView::Const(constant, _) if self.name(constant) == "Data.Bool.cond" => return false,
                _ => leaves.push(term),
            }
        }
        let head = self.call(left).map(|call| call.0);
        let recurs = leaves.iter().any(|&leaf| self.call(leaf).map(|call| call.0) == head);
        let order: Vec<usize> =
            leaves.iter().filter_map(|leaf| variables.iter().position(|it| it == leaf)).collect();
        let single: Vec<&usize> =
            order.iter().filter(|&at| order.iter().filter(|&it| it == at).count() == 1).collect();
        let is_ordered = match single.len() == order.len() {
            true => variables.len() == 2 || single.is_sorted(),
            false => single.is_sorted() && order.last() == order.iter().max(),
        };
        recurs && is_ordered
    }

    /// The operation and the name of the algebraic law that the statement is.
    fn law(self, body: Term) -> Option<(Const, &'static str)> {
        let kernel = self.kernel;
        let is = |term: Term, operation: Const, left: Term, right: Term| {
            self.binary(term) == Some((operation, left, right))
        };
        let (top, left, right) = self.binary(body)?;
        if left == right && self.is_variable(left) {
            return Some((top, "refl"));
        }
        let (operation, a, b) = self.binary(left)?;
        let is_swapped = self.are_variables(&[a, b]) && is(right, operation, b, a);
        match kernel.as_connective(top) {
            Some(Connective::Or) if is_swapped => return Some((operation, "total")),
            Some(Connective::Implies) if is_swapped => return Some((operation, "symm")),
            None if top == Const::EQUAL && is_swapped => return Some((operation, "comm")),
            _ => {}
        }
        if kernel.as_connective(operation) == Some(Connective::And)
            && let Some((relation, x, y)) = self.binary(a)
            && let Some((_, _, z)) = self.binary(b).filter(|second| (second.0, second.1) == (relation, y))
        {
            if z == x && self.are_variables(&[x, y]) && is(right, Const::EQUAL, x, y) {
                return Some((relation, if top == Const::EQUAL { "antisym_iff" } else { "antisym" }));
            }
            if self.are_variables(&[x, y, z]) && is(right, relation, x, z) && top != Const::EQUAL {
                return Some((relation, "trans"));
            }
        }
        if top != Const::EQUAL {
            return None;
        }
        let regroups = |nested_left: Term, nested_right: Term| {
            let (_, inner, z) = self.binary(nested_left).filter(|outer| outer.0 == operation)?;
            let (_, x, y) = self.binary(inner).filter(|inner| inner.0 == operation)?;
            let (_, first, rest) = self.binary(nested_right).filter(|outer| outer.0 == operation)?;
            (self.are_variables(&[x, y, z]) && first == x && is(rest, operation, y, z)).then_some(())
        };
        if regroups(right, left).is_some() {
            return Some((operation, "assoc"));
        }
        if regroups(left, right).is_some() {
            return Some((operation, "assoc_r"));
        }
        let ((function, xs), (other, ys)) = (self.call(a)?, self.call(b)?);
        let is_injective = operation == Const::EQUAL && function == other && xs.len() == 1 && ys.len() == 1;
        (is_injective && self.are_variables(&[xs[0], ys[0]]) && is(right, Const::EQUAL, xs[0], ys[0]))
            .then_some((function, "inj"))
    }

    /// Equality of propositions is `iff`.
    fn word(self, constant: Const, body: Term) -> Word {
        let compared = self
            .kernel
            .dest_eq(body)
            .map(|(left, _)| self.kernel.dest_eq(left).map_or(left, |inner| inner.0));
        let is_iff =
            constant == Const::EQUAL && compared.is_some_and(|term| self.kernel.type_of(term) == Type::BOOL);
        if is_iff { text("iff") } else { Word::Constant(constant) }
    }

    fn numeral(self, term: Term) -> Option<u64> {
        let (constant, arguments) = self.call(term)?;
        match (self.name(constant), &arguments[..]) {
            ("Number.Natural.zero", []) => Some(0),
            ("Number.Natural.bit0", &[half]) => self.numeral(half).filter(|&half| half > 0)?.checked_mul(2),
            ("Number.Natural.bit1", &[half]) => self.numeral(half)?.checked_mul(2)?.checked_add(1),
            ("HOL4.arithmetic.BIT2", &[half]) => self.numeral(half)?.checked_mul(2)?.checked_add(2),
            ("Number.Real.fromNatural" | hol4::TAG, &[number]) => self.numeral(number),
            _ => None,
        }
    }

    fn numeral_word(self, term: Term) -> Option<Word> {
        let value = self.numeral(term)?;
        let small = usize::try_from(value).ok().and_then(|value| ["zero", "one", "two"].get(value));
        Some(Word::Text(small.map_or_else(|| format!("n{value}"), |&word| word.to_owned())))
    }

    /// Reads a term made of constants and variables, an infix between its operands.
    fn read(self, term: Term, pattern: &mut Pattern) -> Option<()> {
        if self.is_variable(term) {
            match pattern.variables.iter().position(|&variable| variable == term) {
                None => pattern.variables.push(term),
                Some(_) if pattern.variables.len() == 1 => pattern.words.push(text("self")),
                Some(at) => pattern.words.push(text(["left", "right"].get(at)?)),
            }
            return Some(());
        }
        if let Some(word) = self.numeral_word(term) {
            pattern.words.push(word);
            return Some(());
        }
        let (constant, arguments) = self.call(term).filter(|_| pattern.words.len() <= MOST_WORDS)?;
        let is_infix = arguments.len() == 2 && is_infix(symbol_word(self.name(constant), false).1.as_str());
        let generic = self.kernel.constant(constant).ty;
        let arity =
            std::iter::successors(Some(generic), |&ty| Some(self.kernel.dest_fun_type(ty)?.1)).count() - 1;
        let is_operator = !split_name(self.name(constant)).1.starts_with(char::is_alphabetic);
        if arguments.len() > if is_operator { 2 } else { arity } {
            return None;
        }
        let (before, after) = arguments.split_at(usize::from(is_infix));
        let marks = pattern.words.len();
        before.iter().try_for_each(|&argument| self.read(argument, pattern))?;
        let is_iff = constant == Const::EQUAL
            && arguments.first().is_some_and(|&a| self.kernel.type_of(a) == Type::BOOL);
        pattern.words.push(if is_iff { text("iff") } else { Word::Constant(constant) });
        after.iter().try_for_each(|&argument| self.read(argument, pattern))?;
        // Without this, `(x + y) * z` and `x + y * z` would read alike.
        if is_infix
            && pattern.words.len() > marks + 1
            && self.kernel.type_of(term) == self.kernel.type_of(arguments[0])
            && self.is_variable(arguments[1])
            && !pattern.words.last().is_some_and(|word| matches!(word, Word::Text(_)))
            && self.binary(arguments[0]).is_some()
        {
            pattern.words.push(text("l"));
        }
        Some(())
    }

    /// The first few different constants of the conclusion.
    fn summary(self, statement: Term) -> String {
        let mut conclusion = self.unquantified(statement);
        while let Some((_, consequent)) = self.kernel.operands(Connective::Implies, conclusion) {
            conclusion = self.unquantified(consequent);
        }
        let defined = self.kernel.dest_eq(self.unquantified(statement)).and_then(|(left, _)| self.call(left));
        let mut words = Vec::new();
        if let Some((constant, _)) =
            defined.filter(|(head, arguments)| *head != Const::EQUAL && self.are_variables(arguments))
        {
            words.extend([Word::Constant(constant), text("eq")]);
        }
        for (term, with_logic) in [(conclusion, false), (statement, false), (statement, true)] {
            if words.is_empty() || (term == conclusion && !with_logic) {
                self.collect(if with_logic { self.unquantified(term) } else { term }, with_logic, &mut words);
            }
        }
        if words.is_empty() { "theorem".to_owned() } else { self.join(&words) }
    }

    fn collect(self, term: Term, with_logic: bool, words: &mut Vec<Word>) {
        let mut pending = vec![term];
        while let Some(term) = pending.pop().filter(|_| words.len() < MOST_WORDS) {
            let word = self.numeral_word(term).or_else(|| match self.kernel.view(term) {
                TermView::Const(constant, _) => {
                    let is_logic = constant == Const::EQUAL || self.kernel.as_connective(constant).is_some();
                    ((with_logic || !is_logic) && self.name(constant) != hol4::TAG)
                        .then_some(Word::Constant(constant))
                }
                TermView::App(function, argument) => {
                    pending.extend([argument, function]);
                    None
                }
                TermView::Lam(_, body) => {
                    pending.push(body);
                    None
                }
                TermView::Var(..) | TermView::Bound(..) => None,
            });
            words.extend(word.filter(|word| !words.contains(word)));
        }
    }

    /// Namespaces that are not understood by themselves go in front: `real_add_comm`.
    fn join(self, words: &[Word]) -> String {
        let (mut prefixes, mut parts) = (Vec::new(), Vec::new());
        for word in words {
            parts.push(match word {
                Word::Text(text) => text.clone(),
                Word::Constant(constant) => {
                    let qualified =
                        self.kernel.as_connective(*constant).map(|it| format!("Data.Bool.{}", it.name()));
                    let (namespace, word) =
                        symbol_word(qualified.as_deref().unwrap_or(self.name(*constant)), false);
                    let prefix = namespace_word(namespace);
                    if !is_everyday(namespace) && !prefixes.contains(&prefix) {
                        prefixes.push(prefix);
                    }
                    word
                }
            });
        }
        identifier(&[prefixes, parts].concat().join("_"))
    }
}

#[derive(Default)]
struct Pattern {
    words: Vec<Word>,
    variables: Vec<Term>,
}

fn is_infix(word: &str) -> bool {
    let arithmetic =
        ["add", "sub", "mul", "div", "mod", "pow", "le", "lt", "ge", "gt", "min", "max", "gcd", "lcm"];
    let sets = ["union", "intersect", "difference", "delete", "subset", "properSubset", "disjoint", "cross"];
    let others = ["eq", "and", "or", "imp", "append", "compose", "pair", "divides", "distance"];
    arithmetic.contains(&word) || sets.contains(&word) || others.contains(&word)
}
