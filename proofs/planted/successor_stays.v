(** Erase does not raise the successor, which breaks Property 3.
    was: Some successor => along (link successor) path unlinked
    now: Some successor => unlinked
*)
Theorem refuted : ~ properties_hold.
Proof.
  intros Claim.
  destruct (Claim usual (Erase 3 :: inserting [8; 3; 11; 1])) as (_ & _ & _ & _ & P3 & _);
    [holds | is_false (P3 2 [] 1 8 [11])].
Qed.
