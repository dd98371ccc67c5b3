(** A block is mended only when it is empty.
    was: if half <=? c then
    now: if 1 <=? c then
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ blocked_properties_hold.
Proof.
  intros Claim. set (past := flat_map (fun r => repeat (EraseAt r) 6) (rev (seq 0 8)) ++ [Bulk 56]).
  assert (Rising : Sorted.Sorted less (seq 0 8)) by (cbn; repeat constructor).
  destruct (Claim t (with_b 3 eq_refl) past _ ltac:(it_fits) eq_refl Rising ltac:(now vm_compute))
    as (_ & _ & _ & _ & _ & _ & Space).
  revert Space. vm_compute. lia.
Qed.
