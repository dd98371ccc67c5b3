(** Rule 2 allows five nodes for each key.
    was: nodes > 4 * size()
    now: nodes > 5 * size()
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim loose (Erase 1) (inserting (seq 1 11))). Qed.
