//! Prints Lean's terms with every argument written out.

use std::ops::Range;

use pretty::RcDoc;

use super::{ReadValue, Reader};
use crate::kernel::deep;
use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::{Binder, Level, LevelNode, Name, Node, Style, Term, Terms};

const WIDTH: usize = 110;

/// How many parts of a term a message shows.
const BRIEF_PARTS: usize = 200;

type Doc = RcDoc<'static>;

struct Printer<'a> {
    reader: &'a Reader,
    terms: &'a Terms,
    free: &'a [Binder],
    bound: Vec<String>,
    shows_implicit: bool,
    parts_left: usize,
}

/// `text` with each of `values` written out, so that Lean has only universe levels and the instances of
/// notation left to infer.
pub(in crate::write::lean) fn written_out(reader: &Reader, text: &str, values: &[ReadValue]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for ReadValue { span: Range { start, end }, variables, value } in values {
        let terms = &reader.environment.terms;
        let bound = variables.iter().map(|binder| terms.names.text(binder.name)).collect();
        let mut printer =
            Printer { reader, terms, free: &[], bound, shows_implicit: true, parts_left: usize::MAX };
        let value = Doc::hardline().append(printer.term(*value)).nest(2);
        result += &format!("{}{}", text[copied..*start].trim_end(), value.pretty(WIDTH));
        copied = *end;
    }
    result + &text[copied..]
}

/// For messages. `free` are the binders of the free variables.
pub(in crate::write::lean) fn brief(reader: &Reader, free: &[Binder], term: Term) -> String {
    let terms = &reader.environment.terms;
    let mut printer =
        Printer { reader, terms, free, bound: Vec::new(), shows_implicit: false, parts_left: BRIEF_PARTS };
    printer.term(term).pretty(WIDTH).to_string()
}

impl Printer<'_> {
    fn term(&mut self, term: Term) -> Doc {
        let Node::Binding(quantifier, binder, body) = self.terms.node(term) else {
            return self.application(term);
        };
        if self.is_cut_short() {
            return Doc::text("…");
        }
        let (name, ty) = (self.unused_name(binder.name), self.operand(binder.ty));
        let [open, close] = match binder.style {
            Style::Explicit => ['(', ')'],
            Style::Implicit => ['{', '}'],
            Style::Instance => ['[', ']'],
        };
        let is_arrow =
            quantifier == Quantifier::Pi && binder.style == Style::Explicit && !self.mentions_bound(body);
        let opening = match quantifier {
            _ if is_arrow => ty.append(" →"),
            Quantifier::Pi => {
                Doc::text(format!("∀ {open}{name} : ")).append(ty.nest(2)).append(format!("{close},"))
            }
            Quantifier::Lambda => {
                Doc::text(format!("fun {open}{name} : ")).append(ty.nest(2)).append(format!("{close} =>"))
            }
        };
        self.bound.push(name);
        let body = deep(|| self.term(body));
        self.bound.pop();
        opening.append(Doc::line()).append(body).group()
    }

    fn is_cut_short(&mut self) -> bool {
        self.parts_left = self.parts_left.saturating_sub(1);
        self.parts_left == 0
    }

    /// Whether the body of a binder mentions its variable.
    fn mentions_bound(&self, body: Term) -> bool {
        let (mut pending, mut seen) = (vec![(body, 0)], rustc_hash::FxHashSet::default());
        while let Some((term, depth)) = pending.pop() {
            match self.terms.node(term) {
                _ if self.terms.reach(term) <= depth || !seen.insert((term, depth)) => {}
                Node::Bound(index) if index == depth => return true,
                Node::App(function, argument) => pending.extend([(function, depth), (argument, depth)]),
                Node::Binding(_, binder, body) => pending.extend([(binder.ty, depth), (body, depth + 1)]),
                Node::Projection(_, _, value) => pending.push((value, depth)),
                _ => {}
            }
        }
        false
    }

    fn unused_name(&self, name: Name) -> String {
        let mut name = Some(self.terms.names.text(name)).filter(|name| name != "_").unwrap_or("x".to_owned());
        while self.bound.contains(&name) {
            name.push('\'');
        }
        name
    }

    fn operand(&mut self, term: Term) -> Doc {
        let is_binding = matches!(self.terms.node(term), Node::Binding(..));
        if is_binding { self.argument(term) } else { self.term(term) }
    }

    fn argument(&mut self, term: Term) -> Doc {
        let doc = deep(|| self.term(term));
        match self.terms.node(term) {
            _ if self.is_left_to_lean(term) => doc,
            Node::Const(..) | Node::Bound(_) | Node::Free(_) | Node::Unknown(_) | Node::Sort(Level::ZERO) => {
                doc
            }
            _ => Doc::text("(").append(doc.nest(1)).append(")"),
        }
    }

    /// The core library leaves the instances of its notation classes unnamed, so the source never names one.
    fn is_left_to_lean(&self, term: Term) -> bool {
        let class = self.reader.class_of_instance(term).map(|class| self.terms.names.text(class));
        class.is_some_and(|class| !["Nonempty", "Decidable"].contains(&class.as_str()))
    }

    fn application(&mut self, term: Term) -> Doc {
        if self.is_cut_short() {
            return Doc::text("…");
        } else if self.is_left_to_lean(term) {
            return Doc::text("_");
        }
        let (head, mut arguments) = self.terms.spine(term);
        let head = match self.terms.node(head) {
            Node::Const(name, _) => {
                let styles = self.styles(name);
                let has_implicit = styles.iter().any(|&style| style != Style::Explicit);
                let mut styles = styles.into_iter();
                arguments.retain(|_| {
                    self.shows_implicit || styles.next().is_none_or(|style| style == Style::Explicit)
                });
                Doc::text(if has_implicit && self.shows_implicit { "@" } else { "" })
                    .append(self.terms.names.text(name))
            }
            Node::Bound(index) => {
                Doc::text(self.bound.iter().rev().nth(index as usize).cloned().unwrap_or_default())
            }
            Node::Free(index) => Doc::text(self.terms.names.text(self.free[index as usize].name)),
            Node::Unknown(_) => Doc::text("_"),
            Node::Literal(index) => Doc::text(format!("nat_lit {}", self.terms.literal_value(index))),
            Node::Sort(Level::ZERO) => Doc::text("Prop"),
            Node::Sort(Level::ONE) => Doc::text("Type"),
            Node::Sort(level) => Doc::text(format!("Sort {}", self.level(level))),
            Node::Projection(_, field, value) => self.argument(value).append(format!(".{}", field + 1)),
            Node::Binding(..) | Node::App(..) => self.argument(head),
        };
        let arguments =
            arguments.into_iter().map(|argument| Doc::line().append(self.argument(argument)).group());
        head.append(Doc::concat(arguments).nest(2))
    }

    fn styles(&self, constant: Name) -> Vec<Style> {
        let binder = |ty: Term| match self.terms.node(ty) {
            Node::Binding(Quantifier::Pi, binder, body) => Some((binder.style, body)),
            _ => None,
        };
        let first = self.reader.environment.constants.get(&constant).and_then(|constant| binder(constant.ty));
        std::iter::successors(first, |&(_, body)| binder(body)).map(|(style, _)| style).collect()
    }

    fn level(&self, level: Level) -> String {
        match self.terms.levels.node(level) {
            LevelNode::Zero => "0".to_owned(),
            LevelNode::Succ(below) => format!("({} + 1)", self.level(below)),
            LevelNode::Max(a, b) => format!("(max {} {})", self.level(a), self.level(b)),
            LevelNode::IMax(a, b) => format!("(imax {} {})", self.level(a), self.level(b)),
            LevelNode::Parameter(name) => self.terms.names.text(name),
            LevelNode::Unknown(_) => "_".to_owned(),
        }
    }
}
