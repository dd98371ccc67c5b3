(** Erase does not raise the successor, which breaks Property 3.
    was: Some successor => along (link successor) path unlinked
    now: Some successor => unlinked
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ properties_hold.
Proof.
  intros Claim. set (past := Erase 3 :: inserting [8; 3; 11; 1]).
  destruct (Claim t past ltac:(it_fits)) as (_ & _ & _ & _ & P3 & _).
  generalize (P3 2 [] 1 8 [11]). vm_compute. intros Gap. specialize (Gap (le_n 3) eq_refl). lia.
Qed.
