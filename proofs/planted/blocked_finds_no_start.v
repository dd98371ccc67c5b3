(** A boundary is held to the cap of the one above it.
    was: length band - 1 <=? cap (i - b)
    now: length band - 1 <=? cap (i - b - b)
*)
Load "Refuting".

Definition t := at_epsilon Plain 1 eq_refl.

Theorem refuted : ~ blocked_rebuild_cannot_fail.
Proof.
  intros Claim.
  destruct (Claim t (with_b 2 eq_refl) (InsertAt 90) (rising 90)
              ltac:(it_fits) ltac:(now vm_compute)) as (_ & new & work & Start & _).
  revert Start. now vm_compute.
Qed.
