//! The syntax trees of the subset. Notation is gone from them: `a ≤ b` is `LE.le a b`.

use std::ops::Range;
use std::rc::Rc;

use crate::translate::terms::Quantifier;
use crate::write::lean::calculus::Style;

pub(super) type Path<'a> = Vec<&'a str>;

#[derive(Clone, Debug)]
pub(super) struct Syntax<'a> {
    /// The offset in the source.
    pub at: usize,
    pub form: Rc<Form<'a>>,
}

#[derive(Debug)]
pub(super) enum Form<'a> {
    /// `name`, or `@name` with `all_explicit`, and its levels if they are given.
    Name {
        path: Path<'a>,
        all_explicit: bool,
        levels: Vec<LevelSyntax<'a>>,
    },
    /// The constant that a notation stands for, whatever is in scope.
    Notation(&'static str),
    /// An operation such as `HAdd.hAdd`, whose result has the type of its first operand.
    Arithmetic(&'static str, Syntax<'a>, Syntax<'a>),
    Hole,
    Numeral(&'a str),
    RawNumeral(&'a str),
    Sort(LevelSyntax<'a>),
    App(Syntax<'a>, Vec<Syntax<'a>>),
    Field(Syntax<'a>, &'a str),
    Binding(Quantifier, Vec<Variable<'a>>, Syntax<'a>),
    /// Consecutive `let`s and `have`s, and the body.
    Let(Vec<(&'a str, Syntax<'a>)>, Syntax<'a>),
    /// `(term : type)`, or `(term :)` with a hole for the type.
    Ascription(Syntax<'a>, Syntax<'a>),
    /// `⟨a, b⟩`
    Anonymous(Vec<Syntax<'a>>),
}

impl<'a> Syntax<'a> {
    pub fn new(at: usize, form: Form<'a>) -> Self {
        Syntax { at, form: Rc::new(form) }
    }

    pub fn notation(at: usize, constant: &'static str, arguments: Vec<Syntax<'a>>) -> Self {
        Syntax::new(at, Form::App(Syntax::new(at, Form::Notation(constant)), arguments))
    }

    /// Whether Lean refrains from binding the implicit arguments of the expected type around it.
    pub fn is_taken_literally(&self) -> bool {
        match &*self.form {
            Form::Name { all_explicit, .. } => *all_explicit,
            Form::App(head, _) => matches!(*head.form, Form::Name { all_explicit: true, .. }),
            Form::Binding(Quantifier::Lambda, variables, _) => {
                variables.iter().any(|it| it.style != Style::Explicit)
            }
            form => matches!(form, Form::Hole | Form::Ascription(..)),
        }
    }
}

impl Drop for Syntax<'_> {
    fn drop(&mut self) {
        if let Some(form) = Rc::get_mut(&mut self.form) {
            crate::kernel::deep(|| *form = Form::Hole);
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum LevelSyntax<'a> {
    Zero,
    Parameter(&'a str),
    Succ(Box<LevelSyntax<'a>>),
    Max(Box<[LevelSyntax<'a>; 2]>),
}

#[derive(Clone, Debug)]
pub(super) struct Variable<'a> {
    pub name: &'a str,
    pub style: Style,
    pub ty: Syntax<'a>,
}

pub(super) struct Command<'a> {
    pub span: Range<usize>,
    pub action: Action<'a>,
}

pub(super) enum Action<'a> {
    /// Changes nothing that the subset depends on, as `import` and `set_option` do not.
    Skip,
    Namespace(Path<'a>),
    Section,
    End,
    Open(Vec<Path<'a>>),
    /// `export Namespace (names)`
    Export(Path<'a>, Vec<&'a str>),
    Universes(Vec<&'a str>),
    /// `attribute [irreducible] …`
    Seal(Vec<Path<'a>>),
    InitQuot,
    Declare(Header<'a>, Body<'a>),
}

pub(super) struct Header<'a> {
    pub path: Path<'a>,
    /// Those that the name lists, as in `Or.elim.{u}`.
    pub universes: Vec<&'a str>,
    pub variables: Vec<Variable<'a>>,
    pub ty: Syntax<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Def,
    Abbrev,
    Instance,
    Theorem,
}

pub(super) enum Body<'a> {
    /// The value, and where its text lies.
    Value(Keyword, Syntax<'a>, Range<usize>),
    Axiom,
    Constructors(Vec<Header<'a>>),
    Structure {
        constructor: &'a str,
        fields: Vec<Variable<'a>>,
        is_class: bool,
    },
}
