(** find returns the node before the key.
    was: next_equals(u, x) ? u->next : nullptr
    now: next_equals(u, x) ? u : nullptr
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Find 2) (inserting [1; 2])). Qed.
