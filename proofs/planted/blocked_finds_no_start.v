(** A boundary is held to the cap of the one above it.
    was: length band - 1 <=? cap (i - b)
    now: length band - 1 <=? cap (i - b - b)
*)
Theorem refuted : ~ blocked_rebuild_cannot_fail.
Proof.
  intros Claim. destruct (Claim tight narrow (InsertAt 90) (rising 90))
    as (_ & new & work & Start & _); [holds.. | is_false Start].
Qed.
