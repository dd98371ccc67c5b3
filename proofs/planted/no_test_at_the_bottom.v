(** Equality is tested only in lists whose index is a square, as in the paper.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => is_square i
*)
Load "Refuting".

Definition t := at_epsilon Working 200 eq_refl.

Theorem refuted : ~ answers_are_those_of_a_set.
Proof.
  intros Claim.
  specialize (Claim t (Find 1) (inserting [1; 2]) ltac:(it_fits)).
  vm_compute in Claim. intuition discriminate.
Qed.
