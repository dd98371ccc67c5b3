(** A lookup goes on along each list, so it gives the right answers with more comparisons.
    was: if (next_is_less(u, x)) u = u->next;
    now: while (next_is_less(u, x)) u = u->next;
*)
Theorem refuted : ~ linked_set_is_the_model.
Proof. intros Claim. is_false (Claim usual (LowerBound 3) (inserting [1; 2; 3; 4])). Qed.
