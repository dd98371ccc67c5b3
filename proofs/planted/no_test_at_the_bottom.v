(** Equality is tested only in lists whose index is a square, as in the paper.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => is_square i
*)
Theorem refuted : ~ answers_are_those_of_a_set.
Proof. intros Claim. is_false (Claim usual_working (Find 1) (inserting [1; 2])). Qed.
