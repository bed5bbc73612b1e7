//! `match` and its patterns.

use pretty::DocAllocator;

use super::Readable;
use super::phrase::{Doc, Phrase, Printed, Printer};
use super::template::Template;
use super::terms::{Argument, Call, Operand};
use crate::kernel::{Term, TermView, TypeView, deep};
use crate::translate::language::{ATOM, BINDER};
use crate::translate::mapping::{Match, Pattern};

impl Readable<'_> {
    /// Whether a numeral is among the patterns. Lean compares the value with it, by whatever instance it finds.
    pub fn has_numerals<'p>(&self, patterns: impl IntoIterator<Item = &'p Pattern>) -> bool {
        let (kernel, mapping) = (&self.project.theory.kernel, &self.project.mapping);
        let is_natural = |ty| matches!(kernel.type_view(ty), TypeView::App(op, _) if mapping.types.get(&op).is_some_and(|it| it.literals));
        patterns.into_iter().any(|it| {
            it.constructor.is_some() && it.parts.is_empty() && is_natural(it.ty)
                || deep(|| self.has_numerals(&it.parts))
        })
    }

    /// The same for each `match` in the terms.
    pub fn matches_numerals(&self, terms: &[Term]) -> bool {
        let (kernel, matches) = (&self.project.theory.kernel, &self.project.mapping.blocks.matches);
        let shape =
            |part: Term| if let TermView::Const(it, _) = kernel.view(part) { matches.get(&it) } else { None };
        kernel
            .subterms(terms, |_| !matches.is_empty())
            .filter_map(shape)
            .any(|it| self.has_numerals(it.patterns.iter().map(|it| &it.0)))
    }
}

impl<'a> Printer<'a> {
    /// A variable that is not among the `names` is `_`. A part that is among the `aliases` gets that name too.
    pub fn pattern(
        &mut self,
        pattern: &Pattern,
        names: &[(Term, String)],
        aliases: &[(Term, Term)],
    ) -> Printed<Phrase<'a>> {
        let name =
            |variable: Option<Term>| names.iter().find(|it| Some(it.0) == variable).map_or("_", |it| &it.1);
        let Some(constructor) = pattern.constructor else { return Ok(self.atom(name(pattern.term))) };
        let phrase = if let Some((value, scope)) = self.numeral_pattern(pattern) {
            self.in_notation_scope((scope, value.to_string()), None, |this| Ok(this.atom(value.to_string())))?
        } else {
            let parts = pattern
                .parts
                .iter()
                .map(|it| deep(|| self.pattern(it, names, aliases)))
                .collect::<Printed<Vec<_>>>()?;
            match self.project.mapping.constants.get(&constructor).and_then(|it| it.notation.as_ref()) {
                Some(notation) => self
                    .fill(&Template::of(notation, self.profile), &[], |_, part, _| Ok(parts[part].clone()))?,
                None => self.applied(self.atom(self.readable.constructor(constructor)), parts),
            }
        };
        Ok(match aliases.iter().find(|it| Some(it.0) == pattern.term) {
            Some(&(_, variable)) => Phrase::new(
                phrase.fit(ATOM, false).doc.append(format!(" as {}", name(Some(variable)))).parens(),
                ATOM,
            ),
            None => phrase,
        })
    }

    fn numeral_pattern(&self, pattern: &Pattern) -> Option<(usize, Option<&'a str>)> {
        let TypeView::App(op, _) = self.kernel.type_view(pattern.ty) else { return None };
        let naturals = self.project.mapping.types.get(&op).filter(|it| it.literals)?;
        let levels = Vec::from_iter(std::iter::successors(Some(pattern), |it| it.parts.first()));
        levels
            .iter()
            .all(|it| it.constructor.is_some())
            .then(|| (levels.len() - 1, naturals.scope.as_deref()))
    }

    /// Lean ends a row at a line that starts further left, so the rows stand under the `match`.
    pub fn match_doc(
        &self,
        values: Vec<Phrase<'a>>,
        rows: Vec<(Vec<Phrase<'a>>, Phrase<'a>)>,
        is_broken: bool,
    ) -> Doc<'a> {
        let listed = |phrases: Vec<Phrase<'a>>| {
            self.arena.intersperse(phrases.into_iter().map(|it| it.fit(BINDER - 1, false).doc), ", ")
        };
        let line = || if is_broken { self.arena.hardline() } else { self.arena.line() };
        let row = |(patterns, body): (Vec<Phrase<'a>>, Phrase<'a>)| {
            let body = self.arena.line().append(body.doc).nest(4).group();
            line().append("| ").append(listed(patterns).nest(4)).append(" =>").append(body)
        };
        let end = self.profile.wording.match_end.map(|word| line().append(word));
        let head = self.text("match ").append(listed(values).nest(4)).append(" with");
        head.append(self.arena.concat(rows.into_iter().map(row))).append(end).align().group()
    }

    pub fn matching(&mut self, shape: &Match, call: Call<'a>) -> Printed<Phrase<'a>> {
        let arity = 1 + shape.patterns.len();
        self.saturated(call, arity, |this, call| {
            let value = this
                .argument(&Operand { is_known: false, ..Operand::known(call.arguments[0].value.clone()) })?;
            let mut rows = Vec::new();
            for ((pattern, variables), branch) in shape.patterns.iter().zip(&call.arguments[1..]) {
                // The first row tells the type of the others.
                rows.push(this.row(pattern, variables, branch.value.clone(), !rows.is_empty())?);
            }
            if shape.default.is_some() {
                let nothing = this.binding("fun", vec![this.text("_")], &[], " =>", this.atom("False"))?;
                rows.push((
                    vec![this.atom("_")],
                    this.applied(this.atom(this.profile.wording.select), vec![nothing]),
                ));
            }
            let doc = this.match_doc(vec![value], rows, false);
            let phrase = match this.profile.wording.match_end {
                Some(_) => Phrase::new(doc, crate::translate::language::APPLICATION),
                None => Phrase::new(doc.parens(), ATOM),
            };
            this.apply_to(phrase, &call.arguments[arity..])
        })
    }

    /// `branch` is a function of the pattern's `variables`.
    fn row(
        &mut self,
        pattern: &Pattern,
        variables: &[Term],
        mut branch: Argument,
        is_known: bool,
    ) -> Printed<(Vec<Phrase<'a>>, Phrase<'a>)> {
        let (mark, first, mut names, mut extra) = (self.mark(), self.bound.len(), Vec::new(), Vec::new());
        self.is_in_pattern = true;
        for &variable in variables {
            if let Argument::Term(function, spelling) = branch
                && let Some((binder, body, inner)) = self.enter_apart(function, spelling, first)
            {
                names.extend(self.kernel.mentions_index(body, 0).then_some((variable, binder.name)));
                branch = Argument::Term(body, inner);
            } else {
                let (binder, argument) = self.invent(self.kernel.type_of(variable));
                names.push((variable, binder.name));
                extra.push(argument);
            }
        }
        self.is_in_pattern = false;
        self.bound[first..].iter_mut().for_each(|binder| binder.is_predicate = false);
        let row = (
            vec![self.pattern(pattern, &names, &[])?],
            self.call(&Operand { is_known, ..Operand::known(branch) }, extra)?,
        );
        self.leave(mark);
        Ok(row)
    }
}
