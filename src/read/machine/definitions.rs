//! The commands that define symbols. Each pushes the symbols, and gives the theorem that goes on top.

use indexmap::IndexMap;

use super::object::{List, Var};
use super::{Command, Fault, Machine, Object, Operator, Outcome};
use crate::kernel::{Name, Substitution, Term, TermView, Thm, TypeSignature};

impl Machine<'_> {
    pub(super) fn define_const(&mut self) -> Outcome<Thm> {
        let (name, body) = self.pop_two()?;
        let name = self.linker.rename_constant(&mut self.kernel, name);
        let (constant, definition) = self.kernel.define_constant(name, body)?;
        self.push(Object::Const(constant));
        Ok(definition)
    }

    /// From `{v₁ = t₁, …} ⊢ p`, a constant for each `vᵢ` and `⊢ p[c₁/v₁, …]`.
    pub(super) fn define_const_list(&mut self) -> Outcome<Thm> {
        let (theorem, wanted) = (self.pop::<Thm>()?, self.pop_list::<Object>()?);
        let mut bodies = self.defining_hypotheses(theorem)?;
        let free = self.kernel.free_variables(&[self.kernel.conclusion(theorem)]);
        if let Some(&variable) = free.iter().find(|&variable| !bodies.contains_key(variable)) {
            let message = "the conclusion has a free variable that no hypothesis defines";
            return Err(Fault::condition(message, &[("variable", variable)]));
        }
        let (mut terms, mut definitions) = (Vec::new(), Vec::new());
        for pair in wanted {
            let (name, Var(variable)) = self.pair(pair)?;
            let body = bodies.swap_remove(&variable).ok_or_else(|| {
                let message = "the variable is listed twice, or no hypothesis defines it";
                Fault::condition(message, &[("variable", variable)])
            })?;
            let name = self.linker.rename_constant(&mut self.kernel, name);
            let (constant, definition) = self.kernel.define_constant(name, body)?;
            let ty = self.kernel.type_of(variable);
            terms.push((variable, self.kernel.const_term(constant, ty)?));
            definitions.push((constant, definition));
        }
        if let Some(&variable) = bodies.keys().next() {
            let message = "a hypothesis defines a variable that is not listed";
            return Err(Fault::condition(message, &[("variable", variable)]));
        }
        let mut theorem = self.kernel.subst(Substitution { types: &[], terms: &terms }, theorem)?;
        let mut constants = List::NIL;
        for &(constant, definition) in definitions.iter().rev() {
            theorem = self.kernel.prove_hyp(definition, theorem)?;
            constants = self.lists.cons(Object::Const(constant), constants);
        }
        self.push(Object::List(constants));
        Ok(theorem)
    }

    /// The hypotheses `v = t` of the theorem, as a map from `v` to `t`.
    fn defining_hypotheses(&self, theorem: Thm) -> Outcome<IndexMap<Term, Term>> {
        let mut bodies = IndexMap::new();
        for &hypothesis in self.kernel.hypotheses(theorem) {
            let failure = |message| Fault::condition(message, &[("hypothesis", hypothesis)]);
            let sides = self.kernel.dest_eq(hypothesis);
            let (variable, body) = sides
                .filter(|&(left, _)| matches!(self.kernel.view(left), TermView::Var(..)))
                .ok_or_else(|| failure("the hypothesis does not equate a variable with a term"))?;
            if bodies.insert(variable, body).is_some() {
                return Err(failure("two hypotheses define the same variable"));
            }
        }
        Ok(bodies)
    }

    pub(super) fn define_type_op(&mut self, version: Command) -> Outcome<Thm> {
        let (inhabited, variables) = (self.pop::<Thm>()?, self.pop_list::<Name>()?);
        let (rep, abs, name) = (self.pop()?, self.pop()?, self.pop()?);
        let claim = self.kernel.conclusion(inhabited);
        let TermView::App(predicate, witness) = self.kernel.view(claim) else {
            let message = "the theorem does not apply a predicate to a witness";
            return Err(Fault::condition(message, &[("found", claim)]));
        };
        let (abs_rep, rep_abs) =
            self.define_type([name, abs, rep], &variables, predicate, witness, inhabited)?;
        if version == Command::DefineTypeOpLegacy {
            self.push(Object::Thm(abs_rep));
            return Ok(rep_abs);
        }
        // Version 6 has `⊢ (λa. abs (rep a)) = λa. a` and `⊢ (λr. rep (abs r) = r) = λr. P r`.
        let rep_abs = self.kernel.sym(rep_abs)?;
        let abs_rep = self.abstract_variables(abs_rep)?;
        self.push(Object::Thm(abs_rep));
        self.abstract_variables(rep_abs)
    }

    fn abstract_variables(&mut self, equation: Thm) -> Outcome<Thm> {
        let variables = self.kernel.free_variables(&[self.kernel.conclusion(equation)]);
        Ok(variables.into_iter().try_fold(equation, |equation, x| self.kernel.abs_thm(x, equation))?)
    }

    /// Pushes the operator and its two functions, and gives the two halves of the bijection.
    fn define_type(
        &mut self,
        [name, abs, rep]: [Name; 3],
        variables: &[Name],
        predicate: Term,
        witness: Term,
        inhabited: Thm,
    ) -> Outcome<(Thm, Thm)> {
        let name = self.linker.rename_type_op(&mut self.kernel, name);
        let [abs, rep] = [abs, rep].map(|name| self.linker.rename_constant(&mut self.kernel, name));
        let signature = TypeSignature { name, abs, rep, variables };
        let defined = self.kernel.define_type(signature, predicate, witness, inhabited)?;
        self.push(Object::TypeOp(Operator::Known(defined.op)));
        self.push(Object::Const(defined.abs));
        self.push(Object::Const(defined.rep));
        Ok((defined.abs_rep, defined.rep_abs))
    }

    /// A type definition as HOL Light makes it, from the predicate, the witness and the theorem on the
    /// stack. The arguments are sorted by name, and the two theorems are conjoined.
    pub fn introduce_type(&mut self, names: [Name; 3]) -> Outcome {
        self.inferences.count(Command::DefineTypeOp);
        let (inhabited, (predicate, witness)) = (self.pop()?, self.pop_two()?);
        let predicate = self.kernel.canonical(predicate);
        let mut variables = self.kernel.term_type_variables(&[predicate]);
        variables.sort_by_key(|&name| self.kernel.text(name));
        let (abs_rep, rep_abs) = self.define_type(names, &variables, predicate, witness, inhabited)?;
        let both = self.kernel.conj(abs_rep, rep_abs)?;
        self.push(Object::Thm(both));
        Ok(())
    }
}
