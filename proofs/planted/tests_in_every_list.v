(** A working search tests for equality in every list.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => 0 <=? i
*)
Load "Refuting".

Theorem refuted : ~ working_search.
Proof.
  intros Claim.
  specialize (Claim (at_epsilon Working 900 eq_refl) (Find 0) (inserting [1; 2;
    3]) ltac:(it_fits) eq_refl).
  vm_compute in Claim. lia.
Qed.
