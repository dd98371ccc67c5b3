(** A leaf that a merge makes the first keeps its weight.
    was: then weigh 0 1 above merged
    now: then merged
*)
Theorem refuted : ~ blocked_weights_are_right.
Proof. intros Claim. is_false (Claim usual narrow [EraseAt 0; Bulk 7] 0 0). Qed.
