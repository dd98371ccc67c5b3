(** What the counterexamples share. Each of the other files here names a change to Model.v, and
    proves that the change makes a statement false. tools/prove applies them one at a time. *)
From Coq Require Import Lia ZArith.
From Todolist Require Import Model Binary64 Statements.

(** ε is m / 1000. *)
Definition at_epsilon kind m (ok : allowed (thousandths m) = true) : any_todolist :=
  {| key := nat; its_kind := kind; its_comparator := Binary; ε := thousandths m; ε_allowed := ok |}.

Definition inserting (keys : list nat) := rev (map Insert keys).

Ltac it_fits := vm_compute; repeat split; discriminate.
