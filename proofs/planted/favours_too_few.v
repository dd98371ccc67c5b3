(** A working rebuild favours the keys that the list above should have.
    was: firstn (cap j) queue
    now: firstn (cap (j - 1)) queue
*)
Theorem refuted : ~ property_5_holds.
Proof.
  intros Claim.
  is_false (Claim usual_working (inserting [1; 2; 3; 4]) ltac:(holds) eq_refl 2 3).
Qed.
