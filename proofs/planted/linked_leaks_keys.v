(** The destructor does not free the keys.
    was: delete u->key;
    now: // nothing
*)
Theorem refuted : ~ linked_set_leaves_nothing.
Proof. leaks (inserting [1]). Qed.
