(** A node is read after it has been freed.
    was: delete std::exchange(u->next, u->next->next);
    now: delete u->next; u->next = u->next->next;
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (Erase 1) (inserting [1])). Qed.
