(** The thresholds are those of 3 − ε.
    was: difference(2, eps_.value())
    now: difference(3, eps_.value())
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Insert 2) (inserting [1])). Qed.
