(** The destructor does not free the keys.
    was: delete u->key;
    now: // nothing
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_leaves_nothing.
Proof. leaks t (inserting [1]). Qed.
