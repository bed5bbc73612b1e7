//! The vocabulary that every target supplies.

use crate::kernel::Connective;

/// A constant of the target's support library. It takes all its arguments explicitly, in the order
/// shown. `A` and `B` are types, `i` proves `Inhabited A`, and `p`, `q` and `r` are propositions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Logic {
    /// `A : A → A → Prop`
    Eq,
    Iff,
    And,
    Or,
    /// Unfolds to `p → False`.
    Not,
    True,
    False,
    /// `A : (A → Prop) → Prop`
    Exists,
    /// The type of individuals.
    Ind,
    /// `A : Prop`
    Inhabited,
    PropInhabited,
    IndInhabited,
    /// `A a : Inhabited A`
    Witness,
    /// `A B (Inhabited B) : Inhabited (A → B)`
    FunctionInhabited,
    /// `A i : (A → Prop) → A`
    Select,
    /// `A i : A`
    Arbitrary,
    /// `A P : Type`, the `x` such that `(∃ P) → P x`
    Subtype,
    /// `A i P : Inhabited (Subtype A P)`
    SubtypeInhabited,
    /// `A i P : A → Subtype A P`
    SubtypeAbs,
    /// `A P : Subtype A P → A`
    SubtypeRep,
    /// `A i P x : abs (rep x) = x`
    AbsRep,
    /// `A i P w (P w) x : P x = (rep (abs x) = x)`
    RepAbs,
    /// `A a : a = a`
    Refl,
    /// `A a b (a = b) : b = a`
    Sym,
    /// `A a b c (a = b) (b = c) : a = c`
    Trans,
    /// `A B f g x y (f = g) (x = y) : f x = g y`
    AppThm,
    /// `A B f g (∀ x, f x = g x) : f = g`
    AbsThm,
    /// `p q (p = q) p : q`
    EqMp,
    /// `p q (q = p) p : q`
    EqMpBack,
    /// `A a b (a = b) (M : A → Prop) (M a) : M b`
    Rewrite,
    /// `A a b (b = a) (M : A → Prop) (M a) : M b`
    RewriteBack,
    /// `p q (p → q) (q → p) : p = q`
    Antisym,
    /// A proof of `True`.
    Truth,
    /// `p q p q : p ∧ q`
    Conj,
    /// `p q (p ∧ q) : p`
    Conjunct1,
    /// `p q (p ∧ q) : q`
    Conjunct2,
    /// `p q p : p ∨ q`
    Disj1,
    /// `p q q : p ∨ q`
    Disj2,
    /// `p q r (p ∨ q) (p → r) (q → r) : r`
    DisjCases,
    /// `p False : p`
    Contr,
    /// `A P w (P w) : ∃ P`
    ExistsIntro,
    /// `A P q (∃ P) (∀ x, P x → q) : q`
    ExistsElim,
    /// `p q (p → q) (q → p) : p ↔ q`
    IffIntro,
    /// `p q (p ↔ q) p : q`
    IffForward,
    /// `p q (p ↔ q) q : p`
    IffBackward,
    /// The type of the tables of atoms that a checker takes. Only Coq has one.
    Atoms,
    NoAtoms,
    /// `Atoms p Atoms : Atoms`
    MoreAtoms,
    /// `p p : p`, with which a target spells `Node::Ascribed`.
    Ascribe,
    /// `(S : (Prop → Prop → Prop) → Prop) (S (Eq Prop)) : S Iff`
    ToIff,
    /// `S (S Iff) : S (Eq Prop)`
    FromIff,
    /// HOL's definition of the connective, as an equation about the target's. A quantifier's takes `A i`.
    Definition(Connective),
    /// `A i P x (P x) : P (Select A i P)`
    ChoiceAxiom,
    /// `∃ f : Ind → Ind, (∀ x y, f x = f y → x = y) ∧ ¬ ∀ y, ∃ x, y = f x`
    InfinityAxiom,
}
