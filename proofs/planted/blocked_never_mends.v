(** A block is mended only when it is empty.
    was: if half <=? c then shrunk
    now: if 1 <=? c then shrunk
*)
Theorem refuted : ~ blocked_properties_hold.
Proof.
  intros Claim. set (past := flat_map (fun r => repeat (EraseAt r) 6) (rev (seq 0 8)) ++ [Bulk 56]).
  destruct (Claim usual (blocks_of 3 eq_refl) past (seq 0 8)) as (_ & _ & _ & _ & _ & _ & Space);
    [holds.. | is_false Space].
Qed.
