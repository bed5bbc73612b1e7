/-! The part of Lean's core library that an export needs: notation classes and the natural numbers. -/
prelude
import Logic

universe u v w

inductive Nat : Type where
  | zero : Nat
  | succ (n : Nat) : Nat

/-! ## Notation -/

abbrev outParam (α : Sort u) : Sort u := α

class OfNat (α : Type u) (_ : Nat) : Type u where (ofNat : α)
class LE (α : Type u) : Type u where (le : α → α → Prop)
class LT (α : Type u) : Type u where (lt : α → α → Prop)
class Dvd (α : Type u) : Type u where (dvd : α → α → Prop)
class Min (α : Type u) : Type u where (min : α → α → α)
class Max (α : Type u) : Type u where (max : α → α → α)
class Add (α : Type u) : Type u where (add : α → α → α)
class Sub (α : Type u) : Type u where (sub : α → α → α)
class Mul (α : Type u) : Type u where (mul : α → α → α)
class Div (α : Type u) : Type u where (div : α → α → α)
class Mod (α : Type u) : Type u where (mod : α → α → α)
class NatPow (α : Type u) : Type u where (pow : α → Nat → α)
class Pow (α : Type u) (β : Type v) : Type (max u v) where (pow : α → β → α)
class HAdd (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hAdd : α → β → γ)
class HSub (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hSub : α → β → γ)
class HMul (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hMul : α → β → γ)
class HDiv (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hDiv : α → β → γ)
class HMod (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hMod : α → β → γ)
class HPow (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where (hPow : α → β → γ)

export Min (min)
export Max (max)

abbrev GE.ge {α : Type u} [LE α] (a b : α) : Prop := b ≤ a
abbrev GT.gt {α : Type u} [LT α] (a b : α) : Prop := b < a

instance instHAdd {α : Type u} [Add α] : HAdd α α α := ⟨fun a b => Add.add a b⟩
instance instHSub {α : Type u} [Sub α] : HSub α α α := ⟨fun a b => Sub.sub a b⟩
instance instHMul {α : Type u} [Mul α] : HMul α α α := ⟨fun a b => Mul.mul a b⟩
instance instHDiv {α : Type u} [Div α] : HDiv α α α := ⟨fun a b => Div.div a b⟩
instance instHMod {α : Type u} [Mod α] : HMod α α α := ⟨fun a b => Mod.mod a b⟩
instance instHPow {α : Type u} {β : Type v} [Pow α β] : HPow α β α := ⟨fun a b => Pow.pow a b⟩
instance instPowNat {α : Type u} [NatPow α] : Pow α Nat := ⟨fun a n => NatPow.pow a n⟩
instance instOfNatNat (n : Nat) : OfNat Nat n := ⟨n⟩

/-! ## What computes as Lean's does -/

def Nat.pred : Nat → Nat := @Nat.rec (fun _ => Nat) 0 (fun n _ => n)
def Nat.add (m : Nat) : Nat → Nat := @Nat.rec (fun _ => Nat) m (fun _ sum => Nat.succ sum)
def Nat.sub (m : Nat) : Nat → Nat := @Nat.rec (fun _ => Nat) m (fun _ rest => Nat.pred rest)
def Nat.mul (m : Nat) : Nat → Nat := @Nat.rec (fun _ => Nat) 0 (fun _ product => Nat.add product m)
def Nat.pow (m : Nat) : Nat → Nat := @Nat.rec (fun _ => Nat) 1 (fun _ power => Nat.mul power m)

def Nat.repeat {α : Type u} (f : α → α) (n : Nat) (a : α) : α := @Nat.rec (fun _ => α) a (fun _ b => f b) n

inductive Nat.le (n : Nat) : Nat → Prop where
  | refl : Nat.le n n
  | step {m : Nat} : Nat.le n m → Nat.le n (Nat.succ m)

def Nat.lt (n m : Nat) : Prop := Nat.le (Nat.succ n) m

instance instAddNat : Add Nat := ⟨Nat.add⟩
instance instSubNat : Sub Nat := ⟨Nat.sub⟩
instance instMulNat : Mul Nat := ⟨Nat.mul⟩
instance instNatPowNat : NatPow Nat := ⟨Nat.pow⟩
instance instLENat : LE Nat := ⟨Nat.le⟩
instance instLTNat : LT Nat := ⟨Nat.lt⟩
instance Nat.instDvd : Dvd Nat := ⟨fun a b => ∃ c : Nat, b = a * c⟩

namespace Nat

theorem succ_ne_zero (n : Nat) : succ n ≠ 0 :=
  fun h => Eq.mp (congrArg (@Nat.rec (fun _ => Prop) False (fun _ _ => True)) h) True.intro

theorem zero_add (n : Nat) : 0 + n = n := @Nat.rec (fun n => 0 + n = n) rfl (fun _ ih => congrArg succ ih) n

theorem succ_add (n m : Nat) : succ n + m = succ (n + m) :=
  @Nat.rec (fun m => succ n + m = succ (n + m)) rfl (fun _ ih => congrArg succ ih) m

theorem add_comm (n m : Nat) : n + m = m + n :=
  @Nat.rec (fun m => n + m = m + n) (zero_add n).symm
    (fun m ih => (congrArg succ ih).trans (succ_add m n).symm) m

theorem add_right_comm (n m k : Nat) : n + m + k = n + k + m :=
  @Nat.rec (fun k => n + m + k = n + k + m) rfl
    (fun k ih => (congrArg succ ih).trans (succ_add (n + k) m).symm) k

theorem zero_mul (n : Nat) : 0 * n = 0 := @Nat.rec (fun n => 0 * n = 0) rfl (fun _ ih => ih) n

theorem succ_mul (n m : Nat) : succ n * m = n * m + m :=
  @Nat.rec (fun m => succ n * m = n * m + m) rfl
    (fun m ih => congrArg succ ((congrArg (fun x => x + n) ih).trans (add_right_comm (n * m) m n))) m

theorem mul_comm (n m : Nat) : n * m = m * n :=
  @Nat.rec (fun m => n * m = m * n) (zero_mul n).symm
    (fun m ih => (congrArg (fun x => x + n) ih).trans (succ_mul m n).symm) m

/-! ## Order -/

theorem zero_le (n : Nat) : 0 ≤ n := @Nat.rec (fun n => 0 ≤ n) le.refl (fun _ ih => le.step ih) n

theorem le_trans {n m k : Nat} (h₁ : n ≤ m) (h₂ : m ≤ k) : n ≤ k :=
  @le.rec m (fun k _ => n ≤ k) h₁ (fun _ ih => le.step ih) k h₂

theorem succ_le_succ {n m : Nat} (h : n ≤ m) : succ n ≤ succ m :=
  @le.rec n (fun m _ => succ n ≤ succ m) le.refl (fun _ ih => le.step ih) m h

theorem eq_or_lt_of_le {n m : Nat} (h : n ≤ m) : n = m ∨ n < m :=
  @le.rec n (fun m _ => n = m ∨ n < m) (Or.inl rfl) (fun below _ => Or.inr (succ_le_succ below)) m h

theorem le_of_succ_le_succ {n m : Nat} (h : succ n ≤ succ m) : n ≤ m :=
  @le.rec (succ n) (fun k _ => n ≤ pred k) le.refl (fun below _ => le_trans (le.step le.refl) below) (succ m) h

theorem not_lt_zero (n : Nat) : ¬(n < 0) :=
  fun h => @le.rec (succ n) (fun k _ => k ≠ 0) (succ_ne_zero n) (fun {k} _ _ => succ_ne_zero k) 0 h rfl

theorem lt_irrefl (n : Nat) : ¬(n < n) :=
  @Nat.rec (fun n => ¬(n < n)) (not_lt_zero 0) (fun _ ih h => ih (le_of_succ_le_succ h)) n

theorem le_antisymm {n m : Nat} (h₁ : n ≤ m) (h₂ : m ≤ n) : n = m :=
  (eq_or_lt_of_le h₁).elim (fun same => same) (fun below => absurd (le_trans below h₂) (lt_irrefl n))

theorem le_total (m n : Nat) : m ≤ n ∨ n ≤ m :=
  @Nat.rec (fun n => m ≤ n ∨ n ≤ m) (Or.inr (zero_le m))
    (fun n ih => ih.elim (fun h => Or.inl (le.step h)) fun h => (eq_or_lt_of_le h).elim
      (fun same => Or.inl (@Eq.subst Nat (fun m => m ≤ succ n) n m same (le.step le.refl))) Or.inr) n

end Nat

/-! ## What computes otherwise than Lean's

These are the same functions, as they must be: kernels compute `Nat.div` and `Nat.mod` on literals by
themselves. -/

noncomputable instance instMinNat : Min Nat := ⟨fun a b => if a ≤ b then a else b⟩
noncomputable instance Nat.instMax : Max Nat := ⟨fun a b => if a ≤ b then b else a⟩

namespace Nat

theorem min_eq_left {a b : Nat} (h : a ≤ b) : min a b = a := if_pos h

theorem max_eq_right {a b : Nat} (h : a ≤ b) : max a b = b := if_pos h

theorem min_eq_right {a b : Nat} (h : b ≤ a) : min a b = b :=
  (Classical.em (a ≤ b)).elim (fun yes => (min_eq_left yes).trans (le_antisymm yes h)) (fun no => if_neg no)

theorem max_eq_left {a b : Nat} (h : b ≤ a) : max a b = a :=
  (Classical.em (a ≤ b)).elim (fun yes => (max_eq_right yes).trans (le_antisymm h yes)) (fun no => if_neg no)

noncomputable def mod (m n : Nat) : Nat :=
  @Nat.rec (fun _ => Nat) 0 (fun _ rest => if succ rest = n then 0 else succ rest) m

noncomputable def div (m n : Nat) : Nat :=
  @Nat.rec (fun _ => Nat) 0 (fun m times => if succ (mod m n) = n then succ times else times) m

noncomputable instance instMod : Mod Nat := ⟨mod⟩
noncomputable instance instDiv : Div Nat := ⟨div⟩

theorem div_zero (n : Nat) : n / 0 = 0 :=
  @Nat.rec (fun n => n / 0 = 0) rfl (fun n ih => Eq.trans (if_neg (succ_ne_zero (n % 0))) ih) n

theorem mod_zero (a : Nat) : a % 0 = a :=
  @Nat.rec (fun a => a % 0 = a) rfl (fun a ih => Eq.trans (if_neg (succ_ne_zero (a % 0))) (congrArg succ ih)) a

theorem mod_lt (x : Nat) {y : Nat} (positive : 0 < y) : x % y < y :=
  @Nat.rec (fun x => x % y < y) positive
    (fun x ih => (Classical.em (succ (x % y) = y)).elim
      (fun full => @Eq.subst Nat (fun r => r < y) 0 (succ x % y) (Eq.symm (if_pos full)) positive)
      (fun room => @Eq.subst Nat (fun r => r < y) (succ (x % y)) (succ x % y) (Eq.symm (if_neg room))
        ((eq_or_lt_of_le ih).elim (fun full => absurd full room) (fun below => below))))
    x

theorem div_add_mod (m n : Nat) : n * (m / n) + m % n = m :=
  @Nat.rec (fun m => n * (m / n) + m % n = m) rfl
    (fun m ih =>
      have through : ∀ q r : Nat, succ m / n = q → succ m % n = r → n * q + r = n * (m / n) + succ (m % n) →
          n * (succ m / n) + succ m % n = succ m :=
        fun _ _ quotient rest sum =>
          (congr (congrArg (fun q r => n * q + r) quotient) rest).trans (sum.trans (congrArg succ ih));
      (Classical.em (succ (m % n) = n)).elim
        (fun full =>
          through (succ (m / n)) 0 (if_pos full) (if_pos full) (congrArg (fun r => n * (m / n) + r) full.symm))
        (fun room => through (m / n) (succ (m % n)) (if_neg room) (if_neg room) rfl))
    m

end Nat

attribute [irreducible] instMinNat Nat.instMax Nat.mod Nat.div
