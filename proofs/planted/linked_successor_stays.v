(** Erase does not raise the successor.
    was: if (path.back()->next != nullptr) raise_next(path);
    now: // nothing
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Erase 2) (inserting [1; 2; 3; 4]). Qed.
