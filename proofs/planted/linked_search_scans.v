(** A lookup goes on along each list, so it gives the right answers with more comparisons.
    was: if (next_is_less(u, x)) u = u->next;
    now: while (next_is_less(u, x)) u = u->next;
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ linked_set_is_the_model.
Proof. differs t (LowerBound 3) (inserting [1; 2; 3; 4]). Qed.
