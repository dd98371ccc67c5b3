(** nth stays with a child whose weight it has used up.
    was: if weight <=? i then
    now: if weight <? i then
*)
Theorem refuted : ~ blocked_nth_is_its_inverse.
Proof.
  intros Claim.
  destruct (Claim usual narrow [Bulk 12] 6) as (j & i & Found & _ & Within & _); [holds..|].
  revert Found Within. vm_compute. intros [= <- <-]. lia.
Qed.
