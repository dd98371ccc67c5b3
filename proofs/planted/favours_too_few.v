(** A working rebuild favours the keys that the list above should have.
    was: firstn (cap j) queue
    now: firstn (cap (j - 1)) queue
*)
Load "Refuting".

Definition t := at_epsilon Working 200 eq_refl.

Theorem refuted : ~ property_5_holds.
Proof.
  intros Claim.
  specialize (Claim t (inserting [1; 2; 3;
    4]) ltac:(it_fits) eq_refl 2 3).
  vm_compute in Claim. lia.
Qed.
