(** There is no rebuild, which leaves a B+-tree.
    was: if too_tall s then
    now: if false then
*)
Theorem refuted : ~ blocked_fill_and_height_hold.
Proof. intros Claim. is_false (Claim tight narrow (rising 91)). Qed.
