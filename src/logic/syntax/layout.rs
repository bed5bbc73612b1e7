//! Brackets a tree and breaks it into lines.

use crate::logic::symbol::Symbol;
use std::borrow::Cow;
use std::cell::RefCell;

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::{FxHashMap, FxHashSet};

use super::notation::{
    APPLICATION, ATOM, Associativity, COMMA, COND, CONS, EMPTY, Fixity, INSERT, LOOSEST, NIL, PAIR, PREFIX,
    TYPE_INFIXES, fixity, is_symbol_char, is_word_char, overloaded, quoted, split_name,
};
use super::sugar::{Comprehension, Let, Pattern};
use super::tree::{Id, Node, Tree, Variable};
use super::{Detail, Printer};
use crate::kernel::{Const, ConstOrigin, Type, TypeOp, TypeOrigin, deep};

type Doc<'d> = DocBuilder<'d, Arena<'d>>;
type Token<'d> = (Cow<'d, str>, Fixity);

/// The last root is a conclusion, and those before it are its hypotheses.
pub(super) fn render(tree: &Tree, width: Option<usize>) -> String {
    let arena = Arena::new();
    let mut layout =
        Layout { tree, arena: &arena, unsugared: FxHashSet::default(), constants: RefCell::default() };
    let Some((&conclusion, hypotheses)) = tree.roots.split_last() else { return String::new() };
    let mut doc = layout.whole(conclusion);
    if !hypotheses.is_empty() {
        let hypotheses = layout.separated(hypotheses, ",", Place::ANYWHERE);
        doc = hypotheses.append(arena.line()).append("|- ").append(doc.nest(3));
    }
    doc.group().pretty(width.unwrap_or(usize::MAX / 2)).to_string()
}

/// What may stand somewhere without brackets.
#[derive(Clone, Copy)]
struct Place {
    precedence: u8,
    /// Whether nothing follows that a binder's body would swallow.
    is_last: bool,
}

impl Place {
    const ANYWHERE: Place = Place { precedence: LOOSEST, is_last: true };
    const ARGUMENT: Place = Place { precedence: ATOM, is_last: false };
    const ELEMENT: Place = Place { precedence: COMMA + 1, is_last: false };
}

struct Layout<'d> {
    tree: &'d Tree<'d>,
    arena: &'d Arena<'d>,
    /// The tails of chains that turned out to be no numeral or enumeration, so none is scanned twice.
    unsugared: FxHashSet<Id>,
    /// Spelling a constant costs more than all else about it, and each is asked for many times.
    constants: RefCell<FxHashMap<(Const, Type), Token<'d>>>,
}

impl<'d> Layout<'d> {
    fn text(&self, text: impl Into<Cow<'d, str>>) -> Doc<'d> {
        self.arena.text(text)
    }

    fn whole(&mut self, id: Id) -> Doc<'d> {
        self.at(id, Place::ANYWHERE)
    }

    fn at(&mut self, id: Id, place: Place) -> Doc<'d> {
        deep(|| self.node(id, place)).group()
    }

    fn separated(&mut self, ids: &[Id], separator: &'static str, place: Place) -> Doc<'d> {
        let docs: Vec<Doc> = ids.iter().map(|&id| self.at(id, place)).collect();
        self.arena.intersperse(docs, self.text(separator).append(self.arena.softline())).group()
    }

    fn node(&mut self, id: Id, place: Place) -> Doc<'d> {
        let tree = self.tree;
        match tree.nodes[id] {
            Node::Typed(term, ty) => bracket(true, self.whole(term).append(":").append(self.whole(ty))),
            Node::Universe(ty) => bracket(true, self.text(":").append(self.whole(ty))),
            Node::TypeVar(name) => self.text(type_variable(tree.printer.kernel.text(name))),
            Node::TypeApp(op, ref arguments) => self.type_application(op, arguments, place),
            Node::Labelled(label, inner) => {
                bracket(true, self.text(format!("#{label}: ")).append(self.whole(inner)))
            }
            Node::Again(label, ref variables) if variables.is_empty() => self.text(format!("#{label}")),
            Node::Again(label, ref variables) => {
                let names: Vec<Doc> = variables.iter().map(|&variable| self.binding(variable)).collect();
                self.text(format!("#{label}")).append(self.arena.intersperse(names, " ").brackets())
            }
            Node::Elided => self.text("..."),
            _ => self.closed_form(id).unwrap_or_else(|| self.open_form(id, place)),
        }
    }

    /// The token and the fixity of a variable or a constant.
    fn symbol(&self, id: Id) -> Option<Token<'d>> {
        let tree = self.tree;
        match tree.nodes[id] {
            Node::Bound(variable) => Some(variable_token(&tree.variables[variable].name)),
            Node::Free(name) => Some(match tree.printer.kernel.text(name) {
                name if tree.printer.is_constants_name(name) => {
                    (format!("{}{{variable}}", quoted(name, false)).into(), Fixity::Plain)
                }
                name => variable_token(name),
            }),
            Node::Const(constant, ty) => {
                let mut known = self.constants.borrow_mut();
                Some(known.entry((constant, ty)).or_insert_with(|| self.constant(constant, ty)).clone())
            }
            _ => None,
        }
    }

    fn constant(&self, constant: Const, ty: Type) -> Token<'d> {
        let Printer { kernel, show, detail, .. } = self.tree.printer;
        let name = self.tree.constant_name(constant);
        let token = match constant {
            Const::EQUAL if kernel.dest_fun_type(ty).is_some_and(|(from, _)| from == Type::BOOL) => {
                Some("<=>")
            }
            Const::EQUAL => Some("="),
            Const::SELECT => Some(if self.tree.is_open_theory { "select" } else { "@" }),
            _ if detail == Detail::Origins => {
                let origin = match kernel.constant(constant).origin {
                    ConstOrigin::External => "external".to_owned(),
                    _ => format!("definition {}", constant.index()),
                };
                return (format!("{}{{{origin}}}", quoted(name, true)).into(), Fixity::Plain);
            }
            _ if let Some(token) = self.tree.printer.distinct_name(Symbol::Constant(constant)) => {
                return (token.into(), Fixity::Plain);
            }
            _ => overloaded(name).filter(|_| detail == Detail::Readable),
        };
        if let Some(token) = token {
            return (token.into(), fixity(token));
        }
        // Only the primitives may look like the primitives.
        let is_primitive = |name: &str| matches!(name, "=" | "<=>" | "select");
        let shown = Some(show.apply(name)).filter(|shown| !is_primitive(shown)).unwrap_or(name.into());
        match quoted(&shown, true) {
            _ if is_primitive(&shown) => (format!("`{shown}`").into(), Fixity::Plain),
            Cow::Owned(token) => (token.into(), Fixity::Plain),
            Cow::Borrowed(_) => (shown, fixity(name)),
        }
    }

    /// The forms that need no brackets anywhere.
    fn closed_form(&mut self, id: Id) -> Option<Doc<'d>> {
        let tree = self.tree;
        if !matches!(tree.nodes[id], Node::Bound(_) | Node::Free(_)) && !self.unsugared.contains(&id) {
            match tree.numeral(id) {
                Ok(value) => return Some(self.text(value.to_string())),
                Err(passed) => self.unsugared.extend(passed),
            }
            for (link, end) in [(CONS, NIL), (INSERT, EMPTY)] {
                let (elements, links, rest) = tree.chain(link, id);
                if !elements.is_empty() && tree.applied::<0>(&end, rest).is_some() {
                    return Some(match link {
                        CONS => self.separated(&elements, ";", Place::ANYWHERE).nest(1).brackets(),
                        _ => self.separated(&elements, ",", Place::ELEMENT).nest(1).braces(),
                    });
                }
                self.unsugared.extend(links);
            }
        }
        if let Some((token, fixity)) = self.symbol(id) {
            return Some(self.text(standalone(token, fixity)));
        }
        if tree.applied::<2>(&PAIR, id).is_some() {
            let (mut elements, _, last) = tree.chain(PAIR, id);
            elements.push(last);
            return Some(bracket(true, self.separated(&elements, ",", Place::ELEMENT)));
        }
        let Comprehension { variables, element, condition } = tree.comprehension(id)?;
        let mut doc = self.at(element, Place { precedence: LOOSEST, is_last: false });
        if !variables.is_empty() {
            let names: Vec<Doc> = variables.iter().map(|&variable| self.binding(variable)).collect();
            doc = self.arena.intersperse(names, " ").append(". ").append(doc);
        }
        Some(doc.append(" |").append(self.arena.line()).append(self.whole(condition)).nest(1).braces())
    }

    fn open_form(&mut self, id: Id, place: Place) -> Doc<'d> {
        let (head, arguments) = self.tree.spine(id);
        if let Some(doc) = self.reaching_right(id, head, &arguments) {
            return bracket(!place.is_last || place.precedence >= PREFIX, doc);
        }
        let (precedence, doc) = match (self.symbol(head), &arguments[..]) {
            (Some((_, Fixity::Infix(precedence, side))), [_, _]) => {
                let is_last = place.is_last || precedence < place.precedence;
                (precedence, self.infixes(id, precedence, side, is_last))
            }
            (Some((token, Fixity::Prefix)), &[operand]) => self.prefixed(token, operand),
            _ => {
                // `(f o g) x` and `(if p then f else g) x` take their first arguments themselves.
                let own = match self.symbol(head) {
                    Some((_, Fixity::Infix(..))) => 2,
                    Some((_, Fixity::Prefix)) => 1,
                    _ if self.tree.applied::<0>(&COND, head).is_some() => 3,
                    Some((_, Fixity::Binder)) => 1,
                    _ => usize::from(self.tree.applied::<0>(&["GABS"], head).is_some()),
                };
                let rest = &arguments[if own < arguments.len() { own } else { 0 }..];
                let function = rest.iter().fold(id, |id, _| self.tree.unapply::<1>(id).map_or(id, |f| f.0));
                let function = self.at(function, Place::ARGUMENT);
                let rest = rest.iter().map(|&id| self.arena.softline().append(self.at(id, Place::ARGUMENT)));
                let rest: Vec<Doc> = rest.collect();
                (APPLICATION, function.append(self.arena.concat(rest).nest(2)))
            }
        };
        bracket(precedence < place.precedence, doc)
    }

    fn prefixed(&mut self, token: Cow<'d, str>, operand: Id) -> (u8, Doc<'d>) {
        let inner = self.tree.unapply::<1>(operand).and_then(|(head, _)| self.symbol(head));
        let is_stacked = matches!(&inner, Some((next, _)) if (token == "~" && next == "~") || next == "&");
        let (own, precedence) = match &*token {
            "&" => (APPLICATION, ATOM),
            _ if is_stacked => (PREFIX, PREFIX),
            _ => (PREFIX, APPLICATION),
        };
        let gap = if token.starts_with(is_symbol_char) { "" } else { " " };
        (own, self.text(token).append(gap).append(self.at(operand, Place { precedence, is_last: false })))
    }

    /// A run of infixes of one precedence that associate to the same side.
    fn infixes(&mut self, id: Id, precedence: u8, side: Associativity, is_last: bool) -> Doc<'d> {
        let (mut operands, mut tokens, mut rest) = (Vec::new(), Vec::new(), id);
        while let Some((head, [left, right])) = self.tree.unapply(rest)
            && let Some((token, fixity)) = self.symbol(head)
            && fixity == Fixity::Infix(precedence, side)
            && (rest == id || (side != Associativity::Neither && precedence > 2))
        {
            tokens.push(token);
            operands.push(if side == Associativity::Left { right } else { left });
            rest = if side == Associativity::Left { left } else { right };
        }
        operands.push(rest);
        if side == Associativity::Left {
            operands.reverse();
            tokens.reverse();
        }
        let (mut doc, mut tokens) = (self.arena.nil(), tokens.into_iter());
        for operand in operands {
            let token = tokens.next();
            let place = Place { precedence: precedence + 1, is_last: is_last && token.is_none() };
            doc = doc.append(self.at(operand, place));
            if let Some(token) = token {
                doc = doc.append(" ").append(token).append(self.arena.line());
            }
        }
        doc
    }

    /// Binders, conditionals and `let`, whose last part reaches as far right as it can.
    fn reaching_right(&mut self, id: Id, head: Id, arguments: &[Id]) -> Option<Doc<'d>> {
        let line = self.arena.line();
        if let Some((token, pattern, mut body)) = self.binder(id) {
            let mut patterns = vec![self.pattern(pattern)];
            while let Some((_, pattern, inner)) = self.binder(body).filter(|next| next.0 == token) {
                patterns.push(self.pattern(pattern));
                body = inner;
            }
            let gap = if token.ends_with(is_word_char) { " " } else { "" };
            let patterns = self.arena.intersperse(patterns, self.arena.softline()).nest(2).group();
            let body = line.append(self.whole(body)).nest(2);
            return Some(self.text(token).append(gap).append(patterns).append(".").append(body));
        }
        if let Some([condition, yes, no]) = self.tree.applied(&COND, id) {
            let doc = self.text("if ").append(self.whole(condition).nest(3)).append(line.clone());
            let doc = doc.append("then ").append(self.whole(yes).nest(5)).append(line);
            return Some(doc.append("else ").append(self.whole(no).nest(2)));
        }
        let Let { sign, bindings, body } = self.tree.let_form(id, head, arguments)?;
        let mut doc = self.arena.nil();
        for (index, (pattern, value)) in bindings.into_iter().enumerate() {
            doc = doc.append(if index == 0 { "let " } else { " and " }).append(self.pattern(pattern));
            doc =
                doc.append(format!(" {sign}")).append(line.clone().append(self.whole(value)).nest(4).group());
        }
        Some(doc.append(" in").append(line).append(self.whole(body)))
    }

    fn binder(&self, id: Id) -> Option<(Cow<'d, str>, Pattern, Id)> {
        if let Some((pattern, body)) = self.tree.abstraction(id) {
            return Some(("\\".into(), pattern, body));
        }
        let (head, [predicate]) = self.tree.unapply(id)?;
        let (token, _) = self.symbol(head).filter(|symbol| symbol.1 == Fixity::Binder)?;
        self.tree.abstraction(predicate).map(|(pattern, body)| (token, pattern, body))
    }

    fn pattern(&mut self, pattern: Pattern) -> Doc<'d> {
        match pattern {
            Pattern::Variable(variable) => self.binding(variable),
            Pattern::Tuple(id) => {
                let (mut parts, _, last) = self.tree.chain(PAIR, id);
                parts.push(last);
                let part = |id: Id| match self.tree.nodes[id] {
                    Node::Bound(variable) => self.binding(variable),
                    _ => self.pattern(Pattern::Tuple(id)),
                };
                let parts: Vec<Doc> = parts.into_iter().map(part).collect();
                self.arena.intersperse(parts, ", ").parens()
            }
        }
    }

    fn binding(&mut self, variable: Variable) -> Doc<'d> {
        let binder = &self.tree.variables[variable];
        let (token, fixity) = variable_token(&binder.name);
        let name = self.text(standalone(token, fixity));
        match binder.ty {
            Some(ty) => bracket(true, name.append(":").append(self.whole(ty))),
            None => name,
        }
    }

    fn type_application(&mut self, op: TypeOp, arguments: &[Id], place: Place) -> Doc<'d> {
        let Printer { kernel, show, detail, .. } = self.tree.printer;
        let info = kernel.type_op(op);
        let name = kernel.text(info.name);
        let origin = match info.origin {
            TypeOrigin::External if detail == Detail::Origins => "{external}".to_owned(),
            TypeOrigin::Defined { .. } if detail == Detail::Origins => {
                format!("{{definition {}}}", op.index())
            }
            _ => String::new(),
        };
        let distinct = self.tree.printer.distinct_name(Symbol::Type(op));
        let infix =
            TYPE_INFIXES.iter().filter(|_| distinct.is_none()).find_map(|&(precedence, names, tokens)| {
                Some((precedence, tokens[names.iter().position(|&known| known == name)?]))
            });
        let at = |precedence: u8| Place { precedence, is_last: false };
        if let (Some((precedence, token)), &[left, right]) = (infix, arguments) {
            let doc = self.at(left, at(precedence + 1)).append(format!(" {token}{origin}"));
            let doc = doc.append(self.arena.line()).append(self.at(right, at(precedence)));
            return bracket(precedence < place.precedence, doc);
        }
        let shown = if detail == Detail::Origins { name.into() } else { show.apply(name) };
        let name = distinct.unwrap_or_else(|| format!("{}{origin}", quoted(&shown, true)));
        match arguments {
            [] => self.text(name),
            &[only] => self.at(only, at(ATOM)).append(" ").append(name),
            _ => bracket(true, self.separated(arguments, ",", Place::ANYWHERE)).append(" ").append(name),
        }
    }
}

fn bracket(is_needed: bool, doc: Doc) -> Doc {
    if is_needed { doc.nest(1).group().parens() } else { doc }
}

/// A variable is an infix only if it has a symbolic name that HOL Light keeps for variables.
fn variable_token(name: &str) -> (Cow<'_, str>, Fixity) {
    match fixity(name) {
        infix @ Fixity::Infix(..) if ["<<", "<<<", "<<=", "++", "**", "==="].contains(&name) => {
            (name.into(), infix)
        }
        _ => (quoted(name, false), Fixity::Plain),
    }
}

/// An operator that is not in its operator's place goes in brackets.
fn standalone(token: Cow<'_, str>, fixity: Fixity) -> Cow<'_, str> {
    let is_symbolic =
        !token.starts_with('`') && split_name(&token).1.starts_with(|c| is_symbol_char(c) || c == ',');
    // `case.[].::` reads as one word.
    if fixity != Fixity::Plain || (is_symbolic && !token.contains("case.")) {
        format!("({token})").into()
    } else {
        token
    }
}

/// HOL Light calls the type variables that it invents `?123`.
fn type_variable(name: &str) -> Cow<'_, str> {
    match name.strip_prefix('?') {
        Some(number) if !number.is_empty() && number.chars().all(is_word_char) => name.into(),
        _ => quoted(name, false),
    }
}
