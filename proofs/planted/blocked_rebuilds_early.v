(** The rule on height allows only H(n) lists.
    was: H (size s) + 2 <? in_use true s
    now: H (size s) <? in_use true s
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ no_rebuild_at_the_default_epsilon.
Proof.
  intros Claim.
  specialize (Claim t (with_b 2 eq_refl) (InsertAt 0) []
                ltac:(it_fits) eq_refl ltac:(now vm_compute)).
  now vm_compute in Claim.
Qed.
