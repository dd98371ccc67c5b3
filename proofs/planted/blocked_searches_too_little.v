(** The search of a block takes one step too few.
    was: bisect b (firstn (c - 1) A)
    now: bisect (b - 1) (firstn (c - 1) A)
*)
Theorem refuted : ~ blocked_search_is_by_bands.
Proof. intros Claim. is_false (Claim usual narrow [Bulk 6] (seq 0 6) 2 0). Qed.
