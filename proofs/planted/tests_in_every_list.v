(** A working search tests for equality in every list.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => 0 <=? i
*)
Load "Refuting".

Definition t := at_epsilon Working 900 eq_refl.

Theorem refuted : ~ working_search.
Proof.
  intros Claim.
  specialize (Claim t (Find 0) (inserting [1; 2;
    3]) ltac:(it_fits) eq_refl).
  revert Claim. vm_compute. lia.
Qed.
