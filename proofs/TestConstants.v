(** The bounds that proptests/amortized_test.cc calls proved are those of Statements.v.
    tools/prove copies them out of the C++ into from_the_tests.v. *)
From Coq Require Import Reals.
From Todolist Require Import Model Statements.
Local Open Scope R_scope.

Load "from_the_tests".

Goal forall (t : any_todolist) op past, real_ε <> 0 ->
  let logarithm := levels op past - 3 in
  rebuilding_allowance op past =
  match kind, (length (set (op :: past)) =? length (set past))%nat, w_of_hit op past with
  | Plain, false, _ => proved_plain_update real_ε logarithm
  | Working, false, _ => proved_working_update real_ε logarithm
  | Working, true, Some _ => proved_access real_ε logarithm
  | _, _, _ => 0
  end.
Proof.
  intros. unfold rebuilding_allowance, proved_plain_update, proved_working_update, proved_access,
    logarithm.
  destruct kind, Nat.eqb, (w_of_hit op past); cbn [negb]; now field.
Qed.
