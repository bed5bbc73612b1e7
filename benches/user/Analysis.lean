-- A user's file over all of Multivariate.
import HOL
open HOL

theorem ball_has_fixed_point {N : Type} [Nonempty N] (f : cart real N → cart real N) (centre radius)
    (nonnegative : ¬Real_lt radius (Real_of_num 0)) (continuous : Continuous_on f (Cball (centre, radius)))
    (inside : HOL.Subset (Image f (Cball (centre, radius))) (Cball (centre, radius))) :
    ∃ x, In x (Cball (centre, radius)) ∧ f x = x :=
  BROUWER f _ ⟨COMPACT_CBALL _ _, CONVEX_CBALL _ _, mt (CBALL_EQ_EMPTY _ _).mp nonnegative, continuous, inside⟩

theorem loop_in_disc_integrates_to_zero (f g centre radius) (continuous : Continuous_on f (Cball (centre, radius)))
    (differentiable : ∀ z, Complex_differentiable f (At z)) (valid : Valid_path g)
    (inside : HOL.Subset (Path_image g) (Cball (centre, radius))) (closed : Pathfinish g = Pathstart g) :
    Has_path_integral f (Cx (Real_of_num 0)) g :=
  CAUCHY_THEOREM_CONVEX f _ hol_EMPTY g
    ⟨CONVEX_CBALL _ _, FINITE_EMPTY, continuous, fun z _ => differentiable z, valid, inside, closed⟩

/-- info: 'ball_has_fixed_point' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms ball_has_fixed_point

/-- info: 'loop_in_disc_integrates_to_zero' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms loop_in_disc_integrates_to_zero
