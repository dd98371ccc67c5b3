(** What 600 operations cost, and what they are allowed. *)
Load "AHalf".
From Coq Require Import FunctionalExtensionality.

#[local] Remove Hints numbers : typeclass_instances.

Lemma log_at_most m : m <= 600 -> (log m <= 16)%R.
Proof.
  intros Small%le_INR. rewrite (INR_IZR_INZ 600) in Small. cbn in Small. unfold log. rewrite a_half.
  assert (Base : (0 < ln (2 - 1 / 2))%R) by (rewrite <- ln_1; apply ln_increasing; lra).
  apply Rmult_le_reg_r with (1 := Base). unfold Rdiv at 1. rewrite Rmult_assoc, Rinv_l by lra.
  destruct (pos_INR m) as [Positive|<-]; [|unfold ln at 1; destruct Rlt_dec; [exfalso|]; lra].
  pose proof (ln_increasing _ ((2 - 1 / 2) ^ 16) Positive) as Less.
  rewrite ln_pow in Less by lra. cbn [INR] in Less. lra.
Qed.

Lemma short_histories (past : @history key) : length past <= 600 ->
  length (set past) <= length past /\ fits past /\
  (total rebuilding_allowance past <= 220 * INR (length past))%R.
Proof.
  induction past as [|op past IH]; [repeat split; [easy.. | cbn; lra]|]. cbn [length]. intros Short.
  assert (Without : forall (x : key) keys, length (without x keys) <= length keys)
    by (unfold without; induction keys; cbn [filter]; [|destruct negb]; cbn [length]; lia).
  destruct IH as (? & ? & IH); [lia|]. assert (length (set (op :: past)) <= S (length past))
    by (destruct op as [x|x|x|x]; specialize (Without x (set past)); cbn [set length]; lia).
  split; [easy|]. split; [split; [lia|easy]|]. cbn [total]. rewrite S_INR.
  pose proof (log_at_most (length (set past)) ltac:(lia)). unfold rebuilding_allowance at 1, levels.
  replace (w_of_hit op past) with (@None nat) by now destruct op.
  change kind with Plain. rewrite a_half. destruct negb; lra.
Qed.

(** To be evaluated, the run has to keep its state, and the first [count] values of cap. *)
Definition tabled count (cap : nat -> nat) := let first := map cap (seq 0 count) in
  fun i => match nth_error first i with Some known => known | None => cap i end.

Definition with_cap cap := Build_settings Plain Binary cap room (least_height cap).

Lemma tabled_is_the_same count cap : tabled count cap = cap.
Proof.
  extensionality i. unfold tabled. rewrite nth_error_map. destruct (Nat.lt_ge_cases i count).
  - now rewrite (nth_error_nth' _ 0), seq_nth by now rewrite ?seq_length.
  - now rewrite (proj2 (nth_error_None _ _)) by now rewrite seq_length.
Qed.

Fixpoint run (chosen : settings) (past : @history key) : todolist key * Z :=
  match past with
  | [] => (empty, 0%Z)
  | op :: past =>
      let (s, so_far) := run chosen past in
      let o := perform (chosen := chosen) op s in (result o, Z.of_nat (work o) + so_far)%Z
  end.

Lemma run_spec past : fst (run its_settings past) = state past /\
  IZR (snd (run its_settings past)) = total (fun op past => INR (work (outcome_of op past))) past.
Proof.
  induction past as [|op past [State Total]]; [easy|]. cbn [run total].
  destruct (run its_settings past). cbn [fst snd] in *.
  now rewrite plus_IZR, <- INR_IZR_INZ, Total, State.
Qed.
