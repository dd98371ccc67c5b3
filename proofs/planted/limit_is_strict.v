(** Rule 3 passes over a list that is exactly at its limit.
    was: length (L s i) <=? limit i
    now: length (L s i) <? limit i
*)
Load "Refuting".

Definition t := at_epsilon Plain 200 eq_refl.

Theorem refuted : ~ rule_3_finds_a_list.
Proof.
  intros Claim.
  apply (Claim t (Insert 10) (inserting (seq 1 9))); [it_fits|].
  now vm_compute.
Qed.
