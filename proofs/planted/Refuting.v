(** What the counterexamples share. Each file with a name in lower case gives a change to Model.v,
    or to Blocked.v or linked_set.h if the name starts with blocked_ or linked_, and proves that it
    makes a statement false. tools/prove applies them one at a time. *)
From Coq Require Import Lia ZArith.
From Todolist Require Import Model Binary64 Blocked Machine Statements.

(** ε is m / 1000. Give the result a name, or Coq checks [ok] again at every use. *)
Definition at_epsilon kind m (ok : allowed (thousandths m) = true) : any_todolist :=
  {| key := nat; its_kind := kind; its_comparator := Binary; ε := thousandths m; ε_allowed := ok |}.

Definition inserting (keys : list nat) := rev (map Insert keys).

Ltac it_fits := vm_compute; repeat split; discriminate.

Definition with_b b (ok : (2 <=? b) && (b <=? 6) = true) : any_blocks.
Proof. exists b. apply andb_prop in ok. now rewrite <- !Nat.leb_le. Defined.

(** [count] inserts, each of a new greatest key. *)
Definition rising count := rev (map InsertAt (seq 0 count)).

(** The C++ fails in [op], or does not do as the model does. *)
Ltac differs t op past :=
  intros Claim; generalize (Claim t op past ltac:(it_fits) eq_refl); vm_compute; discriminate.

(** The destructor leaves an object at one of the first addresses. *)
Ltac leaks t past :=
  intros Claim;
  generalize (map_ext _ _ (fun p => Claim t past p ltac:(it_fits) eq_refl) (seq 0 20));
  vm_compute; discriminate.
