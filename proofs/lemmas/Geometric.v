(** The facts about thresholds that the invariants, the space and the amortized cost rest on. *)
From Coq Require Import Reals Lra.
From Todolist Require Export Binary64 Rounding Thresholds.

Lemma le_by_reals a b : (INR a < INR b + 1)%R -> a <= b.
Proof. rewrite <- S_INR. intros ?%INR_lt. lia. Qed.

(** Takes INR through the sums and products of whole numbers. *)
Ltac to_reals := repeat rewrite ?plus_INR, ?mult_INR in *; cbn [INR] in *.

Lemma steps_multiply (P : nat -> R) lo hi : (0 <= lo <= hi ->
  (forall i, lo * P i <= P (S i) <= hi * P i) ->
  forall j i, lo ^ j * P i <= P (j + i)%nat <= hi ^ j * P i)%R.
Proof. intros ? Step j i. induction j; cbn; [|specialize (Step (j + i))]; nra. Qed.

Lemma small_real m : small m <-> (INR m <= 1152921504606846976)%R.
Proof. rewrite INR_IZR_INZ. split; [apply IZR_le | apply le_IZR]. Qed.

(** The most that rebuilding L_j visits, and twice the least that it takes off a long list. *)
Definition level_work `{settings} j := favoured j + limit (S j).
Definition level_drop `{settings} j := 2 * (limit j + 1) - level_work j.

#[global] Arguments its_settings : simpl never.

Section Geometric.
Context {t : any_todolist}.
Local Open Scope R_scope.
Local Notation e := (@real_ε t).

Definition rate := if working then 3 / e ^ 2 else 2 / e.

Lemma power_grows i : 1.0998 * power i <= power (S i) <= 2 * power i.
Proof. pose proof (power_step i). pose proof (power_positive i). pose proof e_range. nra. Qed.

(** This leaves the halving some slack, which outweighs all rounding. *)
Lemma scaled_step i : scaled (S i) <= (2 * (1 / e) + 1 - e + 1e-10) * power i.
Proof.
  destruct (scaled_close (S i)) as [_ Close], (power_step i) as [_ Step].
  destruct (inverse_range e e_range). pose proof (power_positive i). pose proof e_range.
  apply (Rle_trans _ _ _ Close), Rle_trans with ((1 / e + 1 + 1e-11) * (2 - e + 1e-14) * power i);
    [|apply Rmult_le_compat_r]; nra.
Qed.

Ltac floors i :=
  generalize (cap_floors i) (cap_floors (S i)) (room_floors i) (room_floors (S i))
    (power_positive i) (power_grows i); unfold floor_of, greatest in *; lra.

Lemma H_spec m :
  ((forall i, i < H m -> cap i < m) /\ H m <= 512 /\ (H m < 512 -> m <= cap (H m)))%nat.
Proof.
  change (H m) with (least_height cap m). generalize (first_index_spec (fun i => m <=? cap i) 512).
  unfold least_height, first_index. intros (? & At & Below).
  repeat split; intros; [apply Nat.leb_gt, Below | | apply Nat.leb_le, At]; assumption.
Qed.

Lemma H_at_most m : small m -> (H m <= 480)%nat.
Proof.
  intros Small%small_real. apply Nat.nlt_ge. intros Less%(proj1 (H_spec m)). revert Less.
  destruct (steps_multiply _ 1.0998 2 ltac:(lra) power_grows (8 * 60) 0) as [Large _].
  rewrite pow_mult, power_0, Rmult_1_r in Large.
  apply (Rle_trans (2 ^ 60) _ (power 480)) in Large; [|apply pow_incr; lra].
  apply Nat.le_ngt, le_by_reals. floors 480%nat.
Qed.

#[export] Instance thresholds_are_sound : sound_thresholds its_settings.
Proof.
  split.
  - generalize (cap_floors 0). rewrite power_0. unfold floor_of, greatest. intros.
    apply Nat.le_antisymm; apply le_by_reals; cbn [INR]; lra.
  - induction 1 as [|j _ IH]; [easy|]. apply (Nat.le_trans _ _ _ IH), le_by_reals. floors j.
  - intros i. apply le_by_reals. to_reals. floors i.
  - intros i. apply le_by_reals. destruct (inverse_range e e_range).
    assert (power i <= scaled i) by (generalize (scaled_close i) (power_positive i); nra). floors i.
  - intros i. apply le_by_reals. to_reals. generalize (scaled_step i) (scaled_close i).
    assert (0 <= (e - 2e-10) * power i) by (generalize (power_positive i) e_range; nra). floors i.
  - intros i ?%small_real. apply INR_lt. to_reals. floors i.
  - intros i ?%small_real. apply INR_le.
    apply Rle_trans with (12 * power i); [clear | to_reals; floors i].
    induction i as [|i IH]; cbn [sum] in *; to_reals; [floors 0%nat | floors i].
  - intros m. apply H_spec.
  - intros m. apply H_spec.
  - intros size m ?%H_at_most ?. apply H_spec. lia.
Qed.

Lemma rate_positive : 0 < rate.
Proof. pose proof e_range. unfold rate. destruct working; apply Rdiv_lt_0_compat; nra. Qed.

Lemma drop_pays_for_work j : small (limit j) -> INR (level_work j) <= rate * INR (level_drop j).
Proof.
  intros Small%small_real. pose proof (limit_halves j).
  unfold level_drop. rewrite minus_INR by (unfold level_work; lia).
  rewrite mult_INR, (plus_INR _ 1). cbn [INR]. pose proof e_range.
  assert (Pays : forall work drop a b c d, 0 < d -> 0 <= c -> work <= a * power j ->
    b * power j <= drop -> d * a <= c * b -> work <= c / d * drop).
  { clear. intros work drop a b c d ? ? ? ? ?. pose proof (power_positive j).
    apply Rmult_le_reg_l with d; [easy|].
    replace (d * (c / d * drop)) with (c * drop) by (field; lra).
    apply Rle_trans with (d * a * power j); [nra|]. apply Rle_trans with (c * b * power j); nra. }
  unfold rate, level_work, favoured, limit in *. rewrite plus_INR. destruct working.
  - apply (Pays _ _ (2 * (1 / e) + 2 - e + 1e-10) (e - 2e-10)); [nra | lra | clear Pays..].
    + pose proof (scaled_step j). floors j.
    + generalize (scaled_step j) (scaled_close j). floors j.
    + replace (e ^ 2 * _) with (3 * e - e * (1 - e) ^ 2 + 1e-10 * e ^ 2) by (field; lra).
      assert (0.009 <= (1 - e) ^ 2) by nra. nra.
  - pose proof (power_step j). cbn [INR].
    apply (Pays _ _ (2 - e + 1e-14) (e - 1e-14)); [lra | lra | clear Pays; floors j.. | nra].
Qed.

(** * Logarithms *)

Lemma power_near_exact i : (1 - INR i * 1e-14) * (2 - e) ^ i <= power i.
Proof.
  pose proof e_range. induction i as [|i IH]; [rewrite power_0; cbn [INR pow]; lra|].
  destruct (power_step i) as [Step _]. rewrite S_INR. cbn [pow].
  pose proof (pow_lt (2 - e) i ltac:(lra)). pose proof (pos_INR i).
  apply Rle_trans with ((2 - e - 1e-14) * ((1 - INR i * 1e-14) * (2 - e) ^ i)); [|nra].
  rewrite <- !Rmult_assoc. apply Rmult_le_compat_r; nra.
Qed.

Lemma ln_monotone x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros ? [| ->]; [left; now apply ln_increasing | now right]. Qed.

Lemma H_is_logarithmic m more : small m -> (m <= more)%nat -> INR (H m) <= log more + 2.
Proof.
  intros Small Le%le_INR. pose proof (H_at_most m Small). pose proof e_range.
  assert (0 < ln (2 - e)) by (rewrite <- ln_1; apply ln_increasing; lra).
  assert (Log : ln (INR more) = log more * ln (2 - e)) by (unfold log; field; lra).
  pose proof (proj1 (H_spec m)) as Below. destruct (Model.H m) as [|i].
  { enough (0 <= ln (INR more)) by (cbn [INR]; nra).
    destruct more; [cbn; unfold ln; destruct Rlt_dec; [exfalso|]; lra|].
    rewrite <- ln_1. apply ln_monotone, (le_INR 1); lra || lia. }
  specialize (Below i (le_n _)). apply le_INR in Below. apply small_real in Small.
  rewrite S_INR in *. assert (1 <= power i < INR more) by floors i.
  assert (INR i <= 480) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
  pose proof (pow_lt (2 - e) i ltac:(lra)).
  assert (0.99 * (2 - e) ^ i <= INR more) by (pose proof (power_near_exact i); nra).
  assert (Power : (2 - e) ^ i <= INR more * (2 - e)) by nra.
  apply ln_monotone in Power; [|easy]. rewrite ln_pow, ln_mult, Log in Power by lra. nra.
Qed.

End Geometric.
