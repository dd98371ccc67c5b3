(** There is no rule 2.
    was: negb working && (4 * n s <? nodes s)
    now: false
*)
Load "Refuting".

Definition t := at_epsilon Plain 900 eq_refl.

Theorem refuted : ~ plain_space.
Proof.
  intros Claim. set (past := Erase 1 :: inserting (seq 1 11)).
  specialize (Claim t past ltac:(it_fits) eq_refl).
  apply Nat.leb_le in Claim. revert Claim. apply not_true_iff_false.
  vm_cast_no_check (eq_refl false).
Qed.
