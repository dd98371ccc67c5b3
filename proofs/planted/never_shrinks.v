(** Rule 1 never lowers h.
    was: else if H (n s) + 1 <? h s then
    now: else if false then
*)
Theorem refuted : ~ properties_hold.
Proof. intros Claim. is_false (Claim usual (Erase 2 :: inserting [1; 2])). Qed.
