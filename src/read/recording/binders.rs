//! Keeps the binder names of a recording's terms, and spells out only those of named statements.

use rustc_hash::FxHashMap;

use crate::kernel::{Name, deep};
use crate::logic::theory::{Spelling, Spellings};

#[derive(Clone, Copy)]
enum Shape {
    WithoutBinders,
    App(u32, u32),
    Lambda(Name, u32),
}

/// Has an entry for each term of the recording, by its number there.
#[derive(Default)]
pub(super) struct Binders {
    shapes: Vec<Shape>,
    spelled: FxHashMap<u32, Spelling>,
}

impl Binders {
    pub fn push_leaf(&mut self) {
        self.shapes.push(Shape::WithoutBinders);
    }

    pub fn push_app(&mut self, function: usize, argument: usize) {
        self.shapes.push(match (self.shapes[function], self.shapes[argument]) {
            (Shape::WithoutBinders, Shape::WithoutBinders) => Shape::WithoutBinders,
            _ => Shape::App(function as u32, argument as u32),
        });
    }

    pub fn push_lambda(&mut self, binder: Name, body: usize) {
        self.shapes.push(Shape::Lambda(binder, body as u32));
    }

    pub fn spelling(&mut self, term: u32, spellings: &mut Spellings) -> Spelling {
        if let Some(&known) = self.spelled.get(&term) {
            return known;
        }
        let spelling = deep(|| match self.shapes[term as usize] {
            Shape::WithoutBinders => Spelling::NONE,
            Shape::App(function, argument) => {
                let (function, argument) =
                    (self.spelling(function, spellings), self.spelling(argument, spellings));
                spellings.app(function, argument)
            }
            Shape::Lambda(binder, body) => {
                let body = self.spelling(body, spellings);
                spellings.lambda(binder, body)
            }
        });
        self.spelled.insert(term, spelling);
        spelling
    }
}
