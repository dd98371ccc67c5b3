(** Rule 3 passes over a list that is exactly at its limit.
    was: length (L s i) <=? limit i
    now: length (L s i) <? limit i
*)
Theorem refuted : ~ rule_3_finds_a_list.
Proof. intros Claim. is_false (Claim usual (Insert 10) (inserting (seq 1 9))). Qed.
