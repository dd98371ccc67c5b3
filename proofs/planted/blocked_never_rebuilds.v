(** There is no rebuild, which leaves a B+-tree.
    was: if too_tall s then
    now: if false then
*)
Load "Refuting".

Theorem refuted : ~ blocked_fill_and_height_hold.
Proof. intros Claim. is_false (Claim (of_kind Plain 1) narrow (rising 91)). Qed.
