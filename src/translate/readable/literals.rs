//! Characters, strings, and lists and sets of any length.

use pretty::DocAllocator;

use super::phrase::{Phrase, Printed, Printer};
use super::template::{Piece, Template};
use super::terms::{Argument, Call, Operand};
use crate::kernel::Term;
use crate::logic::symbol::Symbol;
use crate::translate::language::{APPLICATION, ATOM, BINDER};
use crate::translate::mapping::top_level;

impl<'a> Printer<'a> {
    /// The constant's `literal`, and its arguments.
    fn literal_parts(&self, term: Term) -> Option<(&'a str, Vec<Term>)> {
        Some((
            self.rendering(self.kernel.head_constant(term)?)?.literal.as_deref()?,
            self.kernel.spine(term).1,
        ))
    }

    /// The code of a character whose bits are all given, the most significant first.
    fn code(&self, term: Term) -> Option<u8> {
        let bits = self.literal_parts(term).filter(|it| it.1.len() == 8)?.1;
        bits.into_iter().try_fold(0, |code, bit| {
            let is_set: bool = self.rendering(self.kernel.head_constant(bit)?)?.term.parse().ok()?;
            Some(code << 1 | u8::from(is_set))
        })
    }

    pub fn text_literal(&self, term: Term) -> Option<Phrase<'a>> {
        let template = self.literal_parts(term)?.0;
        let (mut codes, mut rest) = (Vec::new(), term);
        while let Some(&[first, others]) = self.literal_parts(rest).as_ref().map(|it| &it.1[..]) {
            codes.push(self.code(first)?);
            rest = others;
        }
        let is_empty = |constant| {
            self.project.mapping.blocks.inductive.values().any(|it| it.constructors.contains(&constant))
        };
        let quoted = match self.kernel.view(rest) {
            _ if codes.is_empty() => (self.profile.wording.character)(self.code(term)?),
            crate::kernel::TermView::Const(constant, _) if is_empty(constant) => {
                (self.profile.wording.string)(&codes)?
            }
            _ => return None,
        };
        let looseness = if top_level(template).len() == 1 { ATOM } else { APPLICATION };
        Some(Phrase::new(self.text(template.replace("$1", &quoted)), looseness))
    }

    /// Where the call puts elements in front of an enumeration that is `extended-by` its constant: a longer one.
    pub fn enumeration(&mut self, call: &Call<'a>) -> Printed<Option<Phrase<'a>>> {
        let [first, Operand { value: Argument::Term(rest, spelling), .. }] = &call.arguments[..] else {
            return Ok(None);
        };
        let (mut elements, mut rest, mut spelling) = (vec![first.value.clone()], *rest, *spelling);
        let rendering = loop {
            let Some(constant) = self.kernel.head_constant(rest) else { return Ok(None) };
            let (name, rendering) =
                (Symbol::Constant(call.constant).name(self.kernel), self.rendering(constant));
            let last = rendering.filter(|it| it.extended_by.iter().any(|it| it == name));
            if last.is_none() && (constant != call.constant || !self.project.mapping.blocks.is_on()) {
                return Ok(None);
            }
            let mut arguments = Vec::new();
            for argument in self.kernel.spine(rest).1.into_iter().rev() {
                let own;
                (spelling, own) = self.project.theory.spellings.dest_app(spelling);
                arguments.insert(0, Argument::Term(argument, own));
            }
            match (last, &arguments[..]) {
                (Some(rendering), _) => {
                    elements.extend(arguments);
                    break rendering;
                }
                (None, [element, Argument::Term(others, names)]) => {
                    elements.push(element.clone());
                    (rest, spelling) = (*others, *names);
                }
                _ => return Ok(None),
            }
        };
        let Some(template) = rendering.notation.as_ref().map(|it| Template::of(it, self.profile)) else {
            return Ok(None);
        };
        let [Piece::Text(open), _, Piece::Text(separator), .., Piece::Text(close)] = template.pieces[..]
        else {
            return Ok(None);
        };
        let mut doc = self.arena.nil();
        for (position, element) in elements.into_iter().enumerate() {
            let element = self.argument(&Operand::known(element))?.fit(BINDER - 1, false).doc;
            doc = match position {
                0 => element,
                _ => doc
                    .append(separator.trim_end().to_owned())
                    .append(self.arena.line().append(element).group()),
            };
        }
        Ok(Some(Phrase::new(self.text(open).append(doc.nest(2)).append(self.text(close)), ATOM)))
    }
}
