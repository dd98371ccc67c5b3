(** Rule 2 allows five nodes for each key.
    was: nodes > 4 * size()
    now: nodes > 5 * size()
*)
Load "Refuting".

Definition t := at_epsilon Plain 900 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Erase 1) (inserting (seq 1 11)). Qed.
