//! The machine's commands, and a count of those that are inferences.

/// Declares the commands, each with the name by which an article or a report knows it.
macro_rules! commands {
    (plain { $($plain:ident $plain_name:literal)* } inferences { $($rule:ident $rule_name:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Command {
            $($rule,)*
            $($plain,)*
        }

        impl Command {
            const INFERENCES: &[Command] = &[$(Command::$rule),*];

            #[inline]
            pub(super) fn is_inference(self) -> bool {
                (self as usize) < Command::INFERENCES.len()
            }

            pub const fn name(self) -> &'static str {
                match self {
                    $(Command::$plain => $plain_name,)*
                    $(Command::$rule => $rule_name,)*
                }
            }
        }
    };
}

// Operands lie on the stack as the article format has them. For the rules that it lacks, the terms
// come first and then the premises, in order.
commands! {
    plain {
        AbsTerm "absTerm" AppTerm "appTerm" Cons "cons" Const "const" ConstTerm "constTerm" Def "def"
        HdTl "hdTl" Nil "nil" OpType "opType" Pop "pop" Ref "ref" Remove "remove" TypeOp "typeOp"
        Var "var" VarTerm "varTerm" VarType "varType"
    }
    inferences {
        AbsThm "absThm" AppThm "appThm" Assume "assume" Axiom "axiom" BetaConv "betaConv"
        DeductAntisym "deductAntisym" DefineConst "defineConst" DefineConstList "defineConstList"
        DefineTypeOp "defineTypeOp" DefineTypeOpLegacy "defineTypeOp" EqMp "eqMp" ProveHyp "proveHyp"
        Refl "refl" Subst "subst" Sym "sym" Trans "trans"
        Choose "choose" Conj "conj" Conjunct1 "conjunct1" Conjunct2 "conjunct2" Contr "contr"
        Disch "disch" Disj1 "disj1" Disj2 "disj2" DisjCases "disjCases" Exists "exists" Gen "gen"
        ImpAntisym "impAntisym" NotElim "notElim" NotIntro "notIntro" Spec "spec"
    }
}

/// How often each rule was applied.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inferences([u64; Command::INFERENCES.len()]);

impl Default for Inferences {
    fn default() -> Self {
        Inferences([0; Command::INFERENCES.len()])
    }
}

impl Inferences {
    #[inline]
    pub(super) fn count(&mut self, command: Command) {
        self.0[command as usize] += 1;
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    /// The rules that were applied at all, with their counts.
    pub fn by_rule(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        Command::INFERENCES.iter().map(|rule| rule.name()).zip(self.0).filter(|&(_, count)| count > 0)
    }
}
