//! Tells proofs of logic and of arithmetic from others, by what the named theorems under them speak of.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::symbol::Symbol;
use crate::kernel::{Kernel, Term, TermView, Thm};

/// The most that the theorems under a step speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    Logic,
    Arithmetic,
    Other,
}

const LOGIC: &str = "COND ?! _FALSITY_ I Data.Bool.cond Data.Bool.?! Function.id";
const ARITHMETIC: &str = "NUMERAL _0 BIT0 BIT1 SUC PRE + - * EXP <= < >= > DIV MOD EVEN ODD MAX MIN DECIMAL \
    real_of_num real_add real_neg real_sub real_mul real_inv real_div real_pow real_abs real_max real_min real_sgn \
    real_le real_lt real_ge real_gt integer real_of_int int_of_real int_of_num int_add int_neg int_sub int_mul \
    int_pow int_abs int_max int_min int_sgn int_le int_lt int_ge int_gt";

impl Basis {
    pub fn from_code(code: u64) -> Basis {
        [Basis::Logic, Basis::Arithmetic].get(code as usize).copied().unwrap_or(Basis::Other)
    }

    /// Of a theorem that has a name, or that a definition gives.
    pub fn of_statement(kernel: &Kernel, theorem: Thm) -> Basis {
        static WORDS: LazyLock<FxHashMap<&str, Basis>> = LazyLock::new(|| {
            let words = [(LOGIC, Basis::Logic), (ARITHMETIC, Basis::Arithmetic)].into_iter();
            words.flat_map(|(all, basis)| all.split(' ').map(move |word| (word, basis))).collect()
        });
        let basis = |term: Term| match kernel.view(term) {
            TermView::Const(constant, _) if !Symbol::Constant(constant).is_logical(kernel) => {
                WORDS.get(Symbol::Constant(constant).name(kernel)).copied().unwrap_or(Basis::Other)
            }
            _ => Basis::Logic,
        };
        let terms = kernel.sequent_terms(theorem);
        let mut bases = kernel.subterms(&terms, |_| true).map(basis);
        bases
            .try_fold(Basis::Logic, |most, it| (it != Basis::Other).then(|| most.max(it)))
            .unwrap_or(Basis::Other)
    }
}
