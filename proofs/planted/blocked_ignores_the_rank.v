(** Every update goes to the first leaf.
    was: if r <? c then 0 else 1 + owner (r - c) rest
    now: if r <? c then 0 else 0
*)
Theorem refuted : ~ blocked_updates_are_at_their_rank.
Proof.
  intros Claim. destruct (Claim usual narrow [Bulk 4] [2] 2 [] 3 (InsertAt 3) 3) as [_ Alone];
    [holds.. | is_false Alone].
Qed.
