(** A change of height forgets the nodes of the old lists.
    was: clear_above(h());
    now: clear_above(0);
*)
Theorem refuted : ~ linked_set_leaves_nothing.
Proof. leaks (inserting [1; 2]). Qed.
