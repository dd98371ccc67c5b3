(** Rule 3 always starts at L_h. Every Property survives this, but not the amortized bound.
    was: Rule3 (Some i) => counted_rebuild i s
    now: Rule3 (Some i) => counted_rebuild (h s) s
*)
Load "AHalf".
From Coq Require FunctionalExtensionality.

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

Lemma size_at_most (past : @history key) : length (set past) <= length past.
Proof.
  assert (Without : forall (x : key) keys, length (without x keys) <= length keys)
    by (unfold without; induction keys; cbn [filter]; [|destruct negb]; cbn [length]; lia).
  induction past as [|[x|x|x|x] past]; cbn [set length]; try specialize (Without x (set past)); lia.
Qed.

Lemma short_histories (past : @history key) : length past <= 600 ->
  fits past /\ (total rebuilding_allowance past <= 220 * INR (length past))%R.
Proof.
  induction past as [|op past IH]; [repeat split; [easy | cbn; lra]|]. intros Short.
  pose proof (size_at_most (op :: past)). pose proof (size_at_most past). cbn [length] in *.
  destruct IH as [? IH]; [lia|]. split; [split; [lia|easy]|].
  assert (log (length (set past)) <= 16)%R by (apply log_at_most; lia). cbn [total]. rewrite S_INR.
  unfold rebuilding_allowance at 1, levels.
  replace (w_of_hit op past) with (@None nat) by now destruct op.
  change kind with Plain. rewrite a_half. destruct negb; lra.
Qed.

(** To be evaluated, the run has to keep its state and look its thresholds up. *)
Definition looked_up table f i : nat := match nth_error table i with Some v => v | None => f i end.

Definition quick table : settings :=
  let caps := looked_up table cap in
  {| kind := Plain; comparator := Binary; cap := caps; room := room; H := least_height caps |}.

Lemma quick_is_the_same count : quick (map cap (seq 0 count)) = its_settings.
Proof.
  unfold quick. replace (looked_up _ cap) with cap; [reflexivity|].
  apply FunctionalExtensionality.functional_extensionality. intros i.
  unfold looked_up.
  destruct (nth_error _ i) eqn:E; [|easy]. assert (Lt : i < count).
  { rewrite <- (seq_length count 0), <- (map_length cap). apply nth_error_Some. congruence. }
  apply (nth_error_nth _ _ (cap 0)) in E. now rewrite map_nth, seq_nth in E.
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

Theorem refuted : ~ rebuilding_is_amortized.
Proof.
  intros Claim. set (past := inserting (rev (seq 0 600)) : @history (@key t)).
  assert (Length : length past = 600) by now vm_compute.
  assert (Work : (220 * 600 < snd (run (quick (map cap (seq 0 18))) past))%Z) by now vm_compute.
  rewrite quick_is_the_same in Work. apply IZR_lt in Work.
  rewrite (proj2 (run_spec past)), mult_IZR in Work.
  destruct (short_histories past) as [Fits Allowed]; [now rewrite Length|].
  specialize (Claim t past Fits).
  rewrite Length, (INR_IZR_INZ 600) in Allowed. change (Z.of_nat 600) with 600%Z in Allowed.
  apply (Rlt_not_le _ _ Work), (Rle_trans _ _ _ Claim), Allowed.
Qed.
