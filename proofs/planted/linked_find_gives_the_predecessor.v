(** find returns the node before the key.
    was: next_equals(u, x) ? u->next : nullptr
    now: next_equals(u, x) ? u : nullptr
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Find 2) (inserting [1; 2]). Qed.
