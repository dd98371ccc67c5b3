(** A rebuild does not weigh the children of its new branches.
    was: | _, _, _ => afresh found now
    now: | _, _, _ => ws
*)
Load "Refuting".

Theorem refuted : ~ blocked_weights_are_right.
Proof. intros Claim. is_false (Claim (of_kind Plain 1) narrow (rising 91) 2 0). Qed.
