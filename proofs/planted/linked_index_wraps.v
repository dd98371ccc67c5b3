(** The path is read at index 0 - 1.
    was: (i == 0 || next_key(u)
    now: (next_key(u)
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Insert 2) (inserting [1]). Qed.
