(** Erase does not raise the successor.
    was: if (path.back()->next != nullptr) raise_next(path);
    now: // nothing
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Erase 2) (inserting [1; 2; 3; 4])). Qed.
