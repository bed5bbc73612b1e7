//! Writes a term with every argument, so that the target has nothing to infer.

use super::{Layout, Naming};
use crate::kernel::deep;
use crate::translate::terms::{Expr, Exprs, Global, Local, Logic, Node, Quantifier, Universe};

/// How a target spells explicit terms.
pub(crate) struct Syntax<'a> {
    pub universe: &'a (dyn Fn(Universe) -> String + Sync),
    pub arrow: &'a str,
    /// What stands before and after the binders of a function.
    pub lambda: [&'a str; 2],
    pub pi: [&'a str; 2],
    /// What stands between a `let`'s value and its body.
    pub let_end: &'a str,
    /// Appends an atom.
    pub global: &'a (dyn Fn(Global, &mut String) + Sync),
    /// Appends the name of the variable that has this many others in scope.
    pub variable: &'a (dyn Fn(usize, &mut String) + Sync),
}

/// How much may stand in a place without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Room {
    Atom,
    Application,
    Anything,
}

/// Lines are broken only to keep editors and error messages usable.
const LINE: usize = 200;

pub(crate) fn explicit_text(exprs: &Exprs, root: Expr, naming: Naming, syntax: &Syntax) -> String {
    let mut writer = Writer {
        exprs,
        layout: &Layout::new(exprs, root, naming),
        syntax,
        text: String::new(),
        line_start: 0,
        in_scope: 0,
        locals: vec![0; exprs.local_count()],
        lets: vec![0; exprs.all().len()],
        indexed: Vec::new(),
    };
    writer.body(None, root);
    writer.text
}

struct Writer<'a> {
    exprs: &'a Exprs,
    layout: &'a Layout,
    syntax: &'a Syntax<'a>,
    text: String,
    line_start: usize,
    /// How many variables are in scope. The next three hold the count at which each was bound.
    in_scope: usize,
    locals: Vec<usize>,
    lets: Vec<usize>,
    indexed: Vec<usize>,
}

impl Writer<'_> {
    fn variable(&mut self, level: usize) {
        (self.syntax.variable)(level, &mut self.text);
    }

    fn space(&mut self) {
        if self.text.len() - self.line_start < LINE {
            self.text.push(' ');
        } else {
            self.line_start = self.text.len();
            self.text.push_str("\n ");
        }
    }

    /// The terms that are named just inside the binder of `under`, and then `body`.
    fn body(&mut self, under: Option<Local>, body: Expr) {
        let Some(separate) = self.layout.separate.filter(|separate| separate.body == body) else {
            self.lets(under);
            return self.term(body, Room::Anything);
        };
        let (level, layout) = (self.in_scope, &Layout::new(self.exprs, separate.statement, Naming::Eager));
        self.text.push_str("let ");
        self.variable(level);
        self.text.push_str(":= (");
        let (text, locals, lets) =
            (std::mem::take(&mut self.text), self.locals.clone(), vec![0; self.lets.len()]);
        let mut statement = Writer { layout, text, locals, lets, indexed: Vec::new(), ..*self };
        statement.body(None, separate.statement);
        self.text = statement.text + ")" + self.syntax.let_end + " ";
        self.in_scope += 1;
        self.lets(under);
        (self.syntax.global)(Global::Logic(Logic::Ascribe), &mut self.text);
        self.text.push(' ');
        self.variable(level);
        self.space();
        self.term(separate.proof, Room::Atom);
    }

    fn lets(&mut self, under: Option<Local>) {
        for &value in self.layout.lets_under(under) {
            self.text.push_str("let ");
            self.variable(self.in_scope);
            if let Some(statement) = self.exprs.type_of(value).filter(|_| self.exprs.is_proof(value)) {
                self.text.push_str(": ");
                self.term(statement, Room::Anything);
            }
            self.text.push_str(":= ");
            self.spell(value, Room::Anything);
            self.text.push_str(self.syntax.let_end);
            self.space();
            self.lets[value.index()] = self.in_scope;
            self.in_scope += 1;
        }
    }

    fn term(&mut self, expr: Expr, room: Room) {
        if self.layout.is_named(expr) {
            self.variable(self.lets[expr.index()])
        } else {
            self.spell(expr, room)
        }
    }

    /// Writes the term out, even if it has a name.
    fn spell(&mut self, expr: Expr, room: Room) {
        let needed = match self.exprs.node(expr) {
            Node::Prop => return self.text.push_str("Prop"),
            Node::Type(universe) => {
                let name = (self.syntax.universe)(universe);
                return self.text.push_str(&if room == Room::Atom && name.contains(' ') {
                    format!("({name})")
                } else {
                    name
                });
            }
            Node::Global(global) => return (self.syntax.global)(global, &mut self.text),
            Node::Local(local) => return self.variable(self.locals[local.index()]),
            Node::Bound(index) => {
                return self.variable(self.indexed[self.indexed.len() - 1 - index as usize]);
            }
            Node::App(..) | Node::Ascribed(..) => Room::Application,
            Node::Arrow(..) | Node::Indexed(..) | Node::Named(..) => Room::Anything,
        };
        self.text.extend((room < needed).then_some('('));
        deep(|| match self.exprs.node(expr) {
            Node::App(function, argument) => {
                self.term(function, Room::Application);
                self.space();
                self.term(argument, Room::Atom);
            }
            Node::Arrow(from, to) => {
                self.term(from, Room::Application);
                self.text.push_str(self.syntax.arrow);
                self.term(to, Room::Anything);
            }
            Node::Ascribed(statement, proof) => {
                (self.syntax.global)(Global::Logic(Logic::Ascribe), &mut self.text);
                for part in [statement, proof] {
                    self.space();
                    self.term(part, Room::Atom);
                }
            }
            _ => self.binders(expr),
        });
        self.text.extend((room < needed).then_some(')'));
    }

    /// Writes a run of binders of one kind, and their body.
    fn binders(&mut self, mut expr: Expr) {
        let (in_scope, indexed) = (self.in_scope, self.indexed.len());
        let parts = |expr: Expr| match self.exprs.node(expr) {
            Node::Indexed(quantifier, ty, body) => Some((quantifier, None, ty, body)),
            Node::Named(quantifier, local, body) => {
                Some((quantifier, Some(local), self.exprs.local_type(local), body))
            }
            _ => None,
        };
        let Some((kind, ..)) = parts(expr) else { return };
        let [before, after] = if kind == Quantifier::Lambda { self.syntax.lambda } else { self.syntax.pi };
        self.text.push_str(before);
        let mut last = None;
        while let Some((_, local, ty, body)) = parts(expr).filter(|binder| binder.0 == kind) {
            self.text.push('(');
            self.variable(self.in_scope);
            self.text.push_str(": ");
            self.term(ty, Room::Anything);
            self.text.push(')');
            match local {
                Some(local) => self.locals[local.index()] = self.in_scope,
                None => self.indexed.push(self.in_scope),
            }
            (self.in_scope, expr, last) = (self.in_scope + 1, body, local);
            if self.layout.is_named(body) || (local.is_some() && !self.layout.lets_under(local).is_empty()) {
                break;
            }
        }
        self.text.push_str(after);
        self.space();
        if last.is_some() {
            self.body(last, expr)
        } else {
            self.term(expr, Room::Anything)
        }
        self.in_scope = in_scope;
        self.indexed.truncate(indexed);
    }
}
