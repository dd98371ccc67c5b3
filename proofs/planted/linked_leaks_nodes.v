(** A change of height forgets the nodes of the old lists.
    was: clear_above(h());
    now: clear_above(0);
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_leaves_nothing.
Proof. leaks t (inserting [1; 2]). Qed.
