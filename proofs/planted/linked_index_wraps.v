(** The path is read at index 0 - 1.
    was: (i == 0 || next_key(u)
    now: (next_key(u)
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Insert 2) (inserting [1])). Qed.
