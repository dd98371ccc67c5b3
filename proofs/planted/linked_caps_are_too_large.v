(** The thresholds are those of 3 − ε.
    was: difference(2, eps_.value())
    now: difference(3, eps_.value())
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (Insert 2) (inserting [1]). Qed.
