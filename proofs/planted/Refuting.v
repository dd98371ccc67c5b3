(** What the counterexamples share. NAME.bugs is a table of changes to NAME.v, or to linked_set.h.
    An entry gives the statement that becomes false, the bug, the text as it was and as it is now,
    and a proof of False from that statement, which is called Claim. *)
From Coq Require Import Lia ZArith.
From Todolist Require Import Model Binary64 Blocked Machine Statements.

(** ε is m / 1000. Give the result a name, or Coq checks [ok] again at every use. *)
Definition at_epsilon kind m (ok : allowed (thousandths m) = true) : any_todolist :=
  {| key := nat; its_kind := kind; its_comparator := Binary; ε := thousandths m; ε_allowed := ok |}.
Notation of_kind kind m := (at_epsilon kind m (eq_refl true <: allowed (thousandths m) = true)).
Definition usual := of_kind Plain 200.
Definition tight := of_kind Plain 1.
Definition loose := of_kind Plain 900.
Definition usual_working := of_kind Working 200.
Definition loose_working := of_kind Working 900.

Definition blocks_of b (ok : (2 <=? b) && (b <=? 6) = true) : any_blocks.
Proof. exists b. apply andb_prop in ok. now rewrite <- !Nat.leb_le. Defined.
Definition narrow := blocks_of 2 eq_refl.

Definition inserting (keys : list nat) := rev (map Insert keys).

(** [count] inserts, each of a new greatest key. *)
Definition rising count := rev (map InsertAt (seq 0 count)).

(** Works out what is claimed of one case, whose premises must hold, and finds it false. *)
Ltac holds :=
  clear; lazymatch goal with
         | |- ε = _ => reflexivity
         | |- _ => solve [vm_compute; repeat constructor; discriminate]
         end.
Ltac is_false claimed :=
  let Case := fresh in pose proof claimed as Case;
  repeat lazymatch type of Case with
         | _ -> _ => specialize (Case ltac:(holds))
         | let _ := _ in _ -> _ => cbv zeta in Case
         end;
  exfalso; revert Case; clear; vm_compute; intuition (discriminate || lia).

(** The destructor leaves an object at one of the first addresses. *)
Ltac leaks Claim past :=
  is_false (map_ext _ _ (fun p => Claim usual past p ltac:(holds) eq_refl) (seq 0 20)).
