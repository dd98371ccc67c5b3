(** Insert frees the key that it has added.
    was: static_cast<void>(key.release());
    now: static_cast<void>(key.get());
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Insert 1) (inserting [])). Qed.
