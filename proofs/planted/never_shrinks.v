(** Rule 1 never lowers h.
    was: else if H (n s) + 1 <? h s then
    now: else if false then
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ properties_hold.
Proof.
  intros Claim. set (past := Erase 2 :: inserting [1; 2]).
  destruct (Claim t past ltac:(it_fits)) as (_ & Tall & _).
  revert Tall. vm_compute. lia.
Qed.
