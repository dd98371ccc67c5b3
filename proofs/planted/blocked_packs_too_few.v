(** Packing gives every branch f children or more, even where one then overflows.
    was: max (c / f) ((c + W - 1) / W)
    now: c / f
*)
Theorem refuted : ~ blocked_fill_and_height_hold.
Proof.
  intros Claim. destruct (Claim usual narrow [Bulk 15] ltac:(holds)) as [Filled _].
  vm_compute in Filled. destruct Filled as (_ & _ & _ & Root%Forall_inv & _). lia.
Qed.
