(** Insert frees the key that it has added.
    was: static_cast<void>(key.release());
    now: static_cast<void>(key.get());
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Insert 1) (inserting []). Qed.
