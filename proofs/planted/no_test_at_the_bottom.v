(** Equality is tested only in lists whose index is a square, as in the paper.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => is_square i
*)
Load "Refuting".

Theorem refuted : ~ answers_are_those_of_a_set.
Proof. intros Claim. is_false (Claim (of_kind Working 200) (Find 1) (inserting [1; 2])). Qed.
