(** A working search tests for equality in every list.
    was: AtSquares => is_square i || at_bottom
    now: AtSquares => 0 <=? i
*)
Theorem refuted : ~ working_search.
Proof. intros Claim. is_false (Claim loose_working (Find 0) (inserting [1; 2; 3])). Qed.
