//! Where a proof needs a type to be inhabited, a variable of that type is witness enough.

use super::types::{Inhabitation, Need, Needs, World};
use crate::kernel::{Connective, Const, Kernel, Name, Rules, Term, Thm, Type, TypeView, deep};
use crate::logic::derived::Proved;
use crate::translate::signature::Closure;

/// The type variable that is the term's type.
pub(crate) fn witnessed_by(kernel: &Kernel, term: Term) -> Option<Name> {
    match kernel.type_view(kernel.type_of(term)) {
        TypeView::Var(name) => Some(name),
        TypeView::App(..) => None,
    }
}

/// Those of the type variables of which no outermost quantifier has a variable.
pub(crate) fn unwitnessed(kernel: &mut Kernel, names: &[Name], mut conclusion: Term) -> Proved<Vec<Name>> {
    let mut names = names.to_vec();
    while let Some((variable, body)) = kernel.open_forall(conclusion)? {
        names.retain(|&name| Some(name) != witnessed_by(kernel, variable));
        conclusion = body;
    }
    Ok(names)
}

impl Inhabitation {
    /// Notes which of the closure's type variables it does without an inhabitant of, given what its proof needs.
    pub(crate) fn spare(&mut self, world: World, closure: &mut Closure, conclusion: Term, proof: Needs) {
        if !self.is_sparing || closure.type_variables.is_empty() {
            return;
        }
        let stated = self.of_terms(world, &[&closure.hypotheses[..], &[conclusion]].concat());
        let has_witness =
            |name: Name| closure.variables.iter().any(|&it| witnessed_by(world.kernel, it) == Some(name));
        let is_spared = |&name: &Name| {
            !self.has(stated, Need::Inhabitant(name))
                && (!self.has(proof, Need::Inhabitant(name)) || has_witness(name))
        };
        closure.spared = closure.type_variables.iter().copied().filter(is_spared).collect();
    }

    /// What a use of a lemma with this closure needs.
    pub(crate) fn of_closure(&mut self, closure: &Closure) -> Needs {
        self.set(
            closure.type_variables.iter().copied().filter(|&name| closure.takes(name)).map(Need::Inhabitant),
        )
    }

    /// What it takes to give a value to each variable of `inner` that is not among those of `outer`, nor `bound`.
    pub(crate) fn of_dropped(
        &mut self,
        world: World,
        inner: Needs,
        outer: Needs,
        bound: Option<Term>,
    ) -> Needs {
        let mut needs = Needs::default();
        for position in 0..self.members(inner).len() {
            if let need @ Need::Variable(variable) = self.members(inner)[position]
                && Some(variable) != bound
                && !self.has(outer, need)
            {
                let value = self.of_value(world, world.kernel.type_of(variable));
                needs = self.union(needs, value);
            }
        }
        needs
    }

    pub(crate) fn without_variables(&mut self, needs: Needs) -> Needs {
        self.filter(needs, |_, need| matches!(need, Need::Inhabitant(_)))
    }
}

impl Rules<'_> {
    /// The same theorem, by a proof that first introduces the statement's own variables, so that they witness the
    /// `wanted` types. `None` if they witness none.
    pub(crate) fn with_witnesses(&mut self, theorem: Thm, wanted: &[Name]) -> Proved<Option<Thm>> {
        let conclusion = self.conclusion(theorem);
        if wanted.is_empty() {
            return Ok(None);
        }
        if let Some((variable, _)) = self.open_forall(conclusion)? {
            let (instance, witness) = (self.spec(variable, theorem)?, self.witness(variable, wanted)?);
            let name = witness.and_then(|witness| witnessed_by(self, witness));
            let rest = Vec::from_iter(wanted.iter().copied().filter(|&it| Some(it) != name));
            let inner = deep(|| self.with_witnesses(instance, &rest))?;
            let Some(mut body) = inner.or(witness.map(|_| instance)) else { return Ok(None) };
            if let Some(witness) = witness.filter(|&witness| witness != variable) {
                let ty = self.type_of(witness);
                let stand_in = self.fresh_variable(ty);
                let general = self.generalise(stand_in, body)?;
                body = self.spec(witness, general)?;
            }
            return self.generalise(variable, body).map(Some);
        }
        if let Some((premise, _)) = self.operands(Connective::Implies, conclusion) {
            let assumed = self.assume(premise)?;
            let rest = self.mp(theorem, assumed)?;
            return deep(|| self.with_witnesses(rest, wanted))?
                .map(|rest| self.disch(premise, rest))
                .transpose();
        }
        if self.operands(Connective::And, conclusion).is_none() {
            return Ok(None);
        }
        let parts = [self.conjunct1(theorem)?, self.conjunct2(theorem)?];
        let [left, right] = parts.map(|part| deep(|| self.with_witnesses(part, wanted)));
        match (left?, right?) {
            (None, None) => Ok(None),
            (left, right) => self.conj(left.unwrap_or(parts[0]), right.unwrap_or(parts[1])).map(Some),
        }
    }

    /// The same theorem, from a `case` that says it is enough to prove it for each value of the type variable.
    pub(crate) fn with_empty_case(&mut self, theorem: Thm, name: Name, case: Thm) -> Proved {
        let ty = self.type_var(name);
        let witness = self.fresh_variable(ty);
        let general = self.generalise(witness, theorem)?;
        self.mp(case, general)
    }

    /// A term of a wanted type: the variable, or its value at arguments that need no wanted type themselves.
    fn witness(&mut self, mut term: Term, wanted: &[Name]) -> Proved<Option<Term>> {
        while let Some((from, _)) = self.dest_fun_type(self.type_of(term)) {
            if self.type_variables([from]).iter().any(|name| wanted.contains(name)) {
                return Ok(None);
            }
            let argument = self.anything(from)?;
            term = self.app(term, argument)?;
        }
        Ok(witnessed_by(self, term).filter(|name| wanted.contains(name)).map(|_| term))
    }

    /// `εx. T`
    fn anything(&mut self, ty: Type) -> Proved<Term> {
        let (variable, truth) = (self.fresh_variable(ty), self.formula(Connective::True, &[])?);
        let predicate = self.lambda(variable, truth)?;
        let from = self.type_of(predicate);
        let own = self.fun_type(from, ty);
        let select = self.const_term(Const::SELECT, own)?;
        self.app(select, predicate)
    }
}
