(** A change of weight goes no higher than the parent.
    was: :: add_above more less (owner j parents) above higher
    now: :: higher
*)
Theorem refuted : ~ blocked_index_of_is_the_rank.
Proof. intros Claim. is_false (Claim usual narrow [EraseAt 4; Bulk 18] 4 0). Qed.
