(** The search of a block takes one step too few.
    was: bisect b (firstn (c - 1) A)
    now: bisect (b - 1) (firstn (c - 1) A)
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ blocked_search_is_by_bands.
Proof.
  intros Claim.
  assert (Rising : Sorted.Sorted less (seq 0 6)) by (cbn; repeat constructor).
  destruct (Claim t (with_b 2 eq_refl) [Bulk 6] _ 2 0 ltac:(it_fits) eq_refl Rising eq_refl)
    as [_ Same]; [vm_compute; lia|].
  revert Same. vm_compute. discriminate.
Qed.
