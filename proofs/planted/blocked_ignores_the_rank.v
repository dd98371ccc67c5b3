(** Every update goes to the first leaf.
    was: if r <? c then 0 else 1 + owner (r - c) rest
    now: if r <? c then 0 else 0
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ blocked_updates_are_at_their_rank.
Proof.
  intros Claim.
  destruct (Claim t (with_b 2 eq_refl) [Bulk 4] [2] 2 [] 3 (InsertAt 3) 3 ltac:(it_fits))
    as [_ Alone]; auto.
  revert Alone. vm_compute. intros Alone. specialize (Alone ltac:(lia)). discriminate.
Qed.
