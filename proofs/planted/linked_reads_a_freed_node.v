(** A node is read after it has been freed.
    was: delete std::exchange(u->next, u->next->next);
    now: delete u->next; u->next = u->next->next;
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Erase 1) (inserting [1]). Qed.
