(** There is no rebuild, which leaves a B+-tree.
    was: if too_tall s then
    now: if false then
*)
Load "Refuting".

Definition t := at_epsilon Plain 1 eq_refl.

Theorem refuted : ~ blocked_fill_and_height_hold.
Proof.
  intros Claim.
  destruct (Claim t (with_b 2 eq_refl) (rising 91) ltac:(it_fits))
    as [_ Short%Nat.leb_le].
  revert Short. now vm_compute.
Qed.
