(** The rule on height allows only H(n) lists.
    was: H (size s) + 2 <? in_use true s
    now: H (size s) <? in_use true s
*)
Theorem refuted : ~ no_rebuild_at_the_default_epsilon.
Proof. intros Claim. is_false (Claim usual narrow (InsertAt 0) []). Qed.
