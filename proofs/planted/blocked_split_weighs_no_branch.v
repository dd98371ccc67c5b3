(** The halves of a branch that splits are not weighed.
    was: else after_split (sums (hd [] now) opened) p higher (tl ws)
    now: else tl ws
*)
Theorem refuted : ~ blocked_weights_are_right.
Proof. intros Claim. is_false (Claim usual narrow [InsertAt 40; Bulk 48] 1 3). Qed.
