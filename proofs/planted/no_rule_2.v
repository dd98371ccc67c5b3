(** There is no rule 2.
    was: negb working && (4 * n s <? nodes s)
    now: false
*)
Theorem refuted : ~ plain_space.
Proof.
  intros Claim. specialize (Claim loose (Erase 1 :: inserting (seq 1 11))).
  apply Nat.leb_le in Claim; [revert Claim | holds..]. apply not_true_iff_false.
  vm_cast_no_check (eq_refl false).
Qed.
