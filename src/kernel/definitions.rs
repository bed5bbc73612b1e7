//! The two principles of definition.

use super::same;
use super::theorems::Hyps;
use super::{
    Const, ConstOrigin, Kernel, Name, Reason, RuleError, Rules, Step, Substitution, Term, TermView, Thm,
    Type, TypeOp, TypeOrigin,
};

/// The names that a type definition introduces, and the order of the new operator's arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeSignature<'a> {
    pub name: Name,
    pub abs: Name,
    pub rep: Name,
    pub variables: &'a [Name],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeDefinition {
    pub op: TypeOp,
    pub abs: Const,
    pub rep: Const,
    /// `⊢ abs (rep a) = a`
    pub abs_rep: Thm,
    /// `⊢ P r ⇔ rep (abs r) = r`
    pub rep_abs: Thm,
}

/// The parts of a defined type, at the type variables of its definition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bijection {
    pub predicate: Term,
    pub abs: (Const, Term),
    pub rep: (Const, Term),
    pub defined: Type,
    pub carrier: Type,
}

impl Rules<'_> {
    fn admit_definition(&mut self, rule: &'static str, term: Term) -> Result<Term, RuleError> {
        let term = self.admit(rule, term)?;
        match self.free_variables(&[term]).first() {
            Some(&variable) => {
                Err(Reason::OpenDefinition.at(rule).with("variable", variable).with("term", term))
            }
            None => Ok(term),
        }
    }

    /// A new constant `c` with `⊢ c = body`. The body is closed, and its type has all of its type
    /// variables. The same name and body give the same constant.
    pub fn define_constant(&mut self, name: Name, body: Term) -> Result<(Const, Thm), RuleError> {
        let body = self.admit_definition("defineConst", body)?;
        let ty = self.type_of(body);
        let visible = self.type_variables([ty]);
        if let Some(&hidden) = self.term_type_variables(&[body]).iter().find(|v| !visible.contains(v)) {
            let error = Reason::HiddenTypeVariable.at("defineConst");
            return Err(error.with("type variable", hidden).with("term", body).with("its type", ty));
        }
        let constant = self.recognise_connective(name, body);
        let constant =
            constant.unwrap_or_else(|| self.symbols.add_constant(name, ty, ConstOrigin::Defined(body)));
        let mut theorem = self.definition(constant)?;
        // A quantifier may have been defined before with another name for its type variable.
        let (first, mut types) = (self.constant(constant).ty, Vec::new());
        if first != ty && self.match_type(first, ty, &mut types) {
            theorem = self.subst(Substitution { types: &types, terms: &[] }, theorem)?;
        }
        Ok((constant, theorem))
    }

    /// `⊢ c = body`, for a constant that was defined so.
    pub fn definition(&mut self, constant: Const) -> Result<Thm, RuleError> {
        let info = self.constant(constant);
        let ConstOrigin::Defined(body) = info.origin else {
            return Err(Reason::NotDefined.at("defineConst").with("constant", info.name));
        };
        let defined = self.intern(TermView::Const(constant, info.ty));
        self.conclude_equal(Hyps::default(), defined, body, Step::Definition(constant))
    }

    /// A new type in bijection with the closed `predicate`, given `⊢ predicate witness`.
    pub fn define_type(
        &mut self,
        signature: TypeSignature,
        predicate: Term,
        witness: Term,
        inhabited: Thm,
    ) -> Result<TypeDefinition, RuleError> {
        let TypeSignature { name, abs, rep, variables } = signature;
        let predicate = self.admit_definition("defineTypeOp", predicate)?;
        self.expect_witness(predicate, witness, inhabited)?;
        let (mut needed, mut listed) = (self.term_type_variables(&[predicate]), variables.to_vec());
        needed.sort_unstable();
        listed.sort_unstable();
        if needed != listed {
            let error = Reason::WrongTypeVariables.at("defineTypeOp").with("predicate", predicate);
            let error = needed.iter().fold(error, |error, &variable| error.with("it has", variable));
            return Err(variables.iter().fold(error, |error, &variable| error.with("listed", variable)));
        }
        let origin = TypeOrigin::Defined { predicate, variables: variables.into(), abs, rep };
        let op = self.symbols.add_type_op(name, variables.len(), origin);
        let Bijection { abs, rep, .. } = self.bijection(op)?;
        let (abs_rep, rep_abs) = (self.abs_rep(op)?, self.rep_abs(op, witness, inhabited)?);
        Ok(TypeDefinition { op, abs: abs.0, rep: rep.0, abs_rep, rep_abs })
    }

    fn expect_witness(&mut self, predicate: Term, witness: Term, inhabited: Thm) -> Result<(), RuleError> {
        if let Some(&hyp) = self.hypotheses(inhabited).first() {
            return Err(Reason::HasHypothesis.at("defineTypeOp").with("hypothesis", hyp));
        }
        let claim = self.app(predicate, witness)?;
        let claim = self.admit("defineTypeOp", claim)?;
        same("defineTypeOp", Reason::WitnessMismatch, claim, self.conclusion(inhabited))
    }

    /// `outer (inner x) = x` for the variable `x` of this name, and that variable.
    fn round_trip(
        &mut self,
        name: &str,
        ty: Type,
        inner: Term,
        outer: Term,
    ) -> Result<(Term, Term), RuleError> {
        let name = self.name(name);
        let variable = self.var(name, ty);
        let there = self.app(inner, variable)?;
        let back = self.app(outer, there)?;
        Ok((self.equation(back, variable)?, variable))
    }

    /// `⊢ abs (rep a) = a`
    pub fn abs_rep(&mut self, op: TypeOp) -> Result<Thm, RuleError> {
        let Bijection { abs, rep, defined, .. } = self.bijection(op)?;
        let (equation, _) = self.round_trip("a", defined, rep.1, abs.1)?;
        self.conclude(Hyps::default(), equation, Step::AbsRep(op))
    }

    /// `⊢ P r ⇔ rep (abs r) = r`, given `⊢ P witness`.
    ///
    /// Only this half needs the witness: read the new type as the values that satisfy `P`, or as all
    /// values if none does.
    pub fn rep_abs(&mut self, op: TypeOp, witness: Term, inhabited: Thm) -> Result<Thm, RuleError> {
        let Bijection { predicate, abs, rep, carrier, .. } = self.bijection(op)?;
        self.expect_witness(predicate, witness, inhabited)?;
        let (equation, r) = self.round_trip("r", carrier, abs.1, rep.1)?;
        let (holds, witness) = (self.app(predicate, r)?, self.canonical(witness));
        self.conclude_equal(Hyps::default(), holds, equation, Step::RepAbs(op, witness, inhabited))
    }
}

impl Kernel {
    pub fn bijection(&mut self, op: TypeOp) -> Result<Bijection, RuleError> {
        let info = self.type_op(op).clone();
        let not_defined = || Reason::NotDefined.at("defineTypeOp").with("type", info.name);
        let TypeOrigin::Defined { predicate, ref variables, abs, rep } = info.origin else {
            return Err(not_defined());
        };
        let (carrier, _) = self.dest_fun_type(self.type_of(predicate)).ok_or_else(not_defined)?;
        let arguments: Vec<Type> = variables.iter().map(|&variable| self.type_var(variable)).collect();
        let defined = self.intern_type_app(op, &arguments);
        let mut function = |name: Name, from: Type, to: Type, origin: ConstOrigin| {
            let ty = self.fun_type(from, to);
            let constant = self.symbols.add_constant(name, ty, origin);
            (constant, self.intern(TermView::Const(constant, ty)))
        };
        let abs = function(abs, carrier, defined, ConstOrigin::Abs(op));
        let rep = function(rep, defined, carrier, ConstOrigin::Rep(op));
        Ok(Bijection { predicate, abs, rep, defined, carrier })
    }
}
