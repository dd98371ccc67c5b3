(** The facts about thresholds that the invariants, the space and the amortized cost rest on. *)
From Coq Require Import Reals Lra.
From Todolist Require Import Binary64 Rounding.
From Todolist Require Export Thresholds.

Lemma le_by_reals a b : (INR a < INR b + 1)%R -> a <= b.
Proof. rewrite <- S_INR. intros ?%INR_lt. lia. Qed.

Lemma small_real m : small m <-> (INR m <= 1152921504606846976)%R.
Proof. rewrite INR_IZR_INZ. split; [apply IZR_le | apply le_IZR]. Qed.

(** The most that rebuilding L_j visits, and twice the least that it takes off a long list. *)
Definition level_work `{settings} j := favoured j + limit (S j).
Definition level_drop `{settings} j := 2 * (limit j + 1) - level_work j.
Definition rate `{settings} (e : R) : R := if working then 3 / e ^ 2 else 2 / e.

Definition logarithm (e : R) (m : nat) : R := ln (INR m) / ln (2 - e).

Section Geometric.
Context {chosen : settings} {e : R} {power scaled : nat -> R}.
Hypothesis G : nearly_geometric e cap room power scaled.
Hypothesis H_is_least : H = least_height cap.
Local Open Scope R_scope.

Let Range := e_range _ _ _ _ _ G.
Let One := power_positive _ _ _ _ _ G.
Let Cap := cap_floors _ _ _ _ _ G.
Let Room := room_floors _ _ _ _ _ G.

Lemma power_grows i : 1.0998 * power i <= power (S i) <= 2 * power i.
Proof. pose proof (power_step _ _ _ _ _ G i). pose proof (One i). pose proof Range. nra. Qed.

Lemma power_le_scaled i : power i <= scaled i.
Proof.
  pose proof (scaled_close _ _ _ _ _ G i). pose proof (One i).
  destruct (inverse_range e Range) as [? _]. nra.
Qed.

Lemma scaled_step i : scaled (S i) <= (2 * (1 / e) + 1 - e + 1e-10) * power i.
Proof.
  destruct (scaled_close _ _ _ _ _ G (S i)) as [_ Close], (power_step _ _ _ _ _ G i) as [_ Step].
  destruct (inverse_range e Range). pose proof (One i). pose proof Range.
  apply (Rle_trans _ _ _ Close), Rle_trans with ((1 / e + 1 + 1e-11) * (2 - e + 1e-14) * power i);
    [nra|].
  apply Rmult_le_compat_r; nra.
Qed.

(** The slack of the halving, which outweighs all rounding. *)
Lemma scaled_slack i : power i + scaled (S i) + (e - 2e-10) * power i <= 2 * scaled i.
Proof.
  pose proof (scaled_step i). pose proof (scaled_close _ _ _ _ _ G i). pose proof (One i). lra.
Qed.

Ltac floors i :=
  pose proof (Cap i); pose proof (Cap (S i)); pose proof (Room i); pose proof (Room (S i));
  pose proof (One i); pose proof (power_grows i); unfold floor_of, greatest in *.

Lemma geometric_sum f c i :
  (forall j, INR (f j) <= c * power j) -> INR (sum f (S i)) <= 12 * c * power i.
Proof.
  intros F. assert (0 <=
    c) by (pose proof (F 0%nat); pose proof (One 0); pose proof (pos_INR (f 0%nat)); nra).
  induction i as [|i IH]; [specialize (F 0%nat); pose proof (One 0); cbn; nra|].
  change (sum f (S (S i))) with (sum f (S i) + f (S i))%nat. rewrite plus_INR.
  specialize (F (S i)). pose proof (power_grows i). pose proof (One i). nra.
Qed.

Lemma power_doubles k : 2 ^ k <= power (k * 8).
Proof.
  induction k as [|k IH]; [apply One|]. cbn [Nat.mul Nat.add pow]. set (i := (k * 8)%nat) in *.
  pose proof (fun d => proj1 (power_grows (d + i))) as Grows. pose proof (One i).
  generalize (Grows 0%nat) (Grows 1%nat) (Grows 2%nat) (Grows 3%nat).
  generalize (Grows 4%nat) (Grows 5%nat) (Grows 6%nat) (Grows 7%nat).
  cbn [Nat.add]. lra.
Qed.

Lemma H_spec m : (forall i, i < H m -> cap i < m)%nat /\ (H m < 512 -> m <= cap (H m))%nat.
Proof.
  rewrite H_is_least. unfold least_height.
  pose proof (find_least (fun i => m <=? cap i) 512 0) as F. destruct (find _ _).
  - destruct F as (_ & ?%Nat.leb_le & F). split; [|easy]. intros. apply Nat.leb_gt, F. lia.
  - split; [|lia]. intros. apply Nat.leb_gt, F. lia.
Qed.

Lemma H_at_most m : small m -> (H m <= 480)%nat.
Proof.
  intros Small%small_real. apply Nat.nlt_ge. intros Less%(proj1 (H_spec m)). revert Less.
  apply Nat.le_ngt, le_by_reals. pose proof (power_doubles 60) as Large.
  change (60 * 8)%nat with 480%nat in Large. pose proof (Cap 480). unfold floor_of, greatest in *.
  lra.
Qed.

Lemma thresholds_are_sound : sound_thresholds chosen.
Proof.
  split.
  - pose proof (Cap 0) as C. rewrite (power_0 _ _ _ _ _ G) in C. unfold floor_of, greatest in C.
    apply Nat.le_antisymm; apply le_by_reals; cbn; lra.
  - induction 1 as [|j _ IH]; [easy|]. apply (Nat.le_trans _ _ _ IH), le_by_reals. floors j. lra.
  - intros i. apply le_by_reals. rewrite plus_INR, mult_INR. cbn [INR]. floors i. lra.
  - intros i. apply le_by_reals. pose proof (power_le_scaled i). floors i. lra.
  - intros i. apply le_by_reals. rewrite !plus_INR, mult_INR. cbn [INR].
    assert (0 <= (e - 2e-10) * power i) by (pose proof (One i); pose proof Range; nra).
    pose proof (scaled_slack i). floors i. lra.
  - intros i ?%small_real. apply INR_lt. rewrite !mult_INR, plus_INR. cbn [INR]. floors i. lra.
  - intros i ?%small_real. apply INR_le. rewrite mult_INR, plus_INR. cbn [INR].
    pose proof (geometric_sum cap 1 i) as Sum. lapply Sum; [clear Sum; floors i; lra|].
    intros j. destruct (Cap j). lra.
  - intros m. apply H_spec.
  - intros size m ?%H_at_most ?. apply H_spec. lia.
Qed.

Lemma rate_positive : 0 < rate e.
Proof. pose proof Range. unfold rate. destruct working; apply Rdiv_lt_0_compat; nra. Qed.

Lemma drop_pays_for_work j : small (limit j) -> INR (level_work j) <= rate e * INR (level_drop j).
Proof.
  intros Small%small_real. pose proof (limit_halves (thresholds := thresholds_are_sound) j).
  unfold level_drop. rewrite minus_INR by (unfold level_work; lia).
  rewrite mult_INR, (plus_INR _ 1). cbn [INR]. pose proof Range. pose proof (One j).
  assert (Pays : forall work drop a b c d, 0 < d -> 0 <= c -> work <= a * power j -> b * power j <=
    drop ->
                   d * a <= c * b -> work <= c / d * drop).
  { clear - One. intros work drop a b c d ? ? ? ? ?. pose proof (One j).
    apply Rmult_le_reg_l with d; [easy|].
    replace (d * (c / d * drop)) with (c * drop) by (field; lra).
    apply Rle_trans with (d * a * power j); [nra|]. apply Rle_trans with (c * b * power j); nra. }
  unfold rate, level_work, favoured, limit in *. rewrite plus_INR. destruct working.
  - apply (Pays _ _ (2 * (1 / e) + 2 - e + 1e-10) (e - 2e-10)); [nra | lra | clear Pays..].
    + pose proof (scaled_step j). floors j. lra.
    + pose proof (scaled_slack j). floors j. lra.
    + replace (e ^ 2 * _) with (3 * e - e * (1 - e) ^ 2 + 1e-10 * e ^ 2) by (field; lra).
      assert (0.009 <= (1 - e) ^ 2) by nra. nra.
  - pose proof (power_step _ _ _ _ _ G j). cbn [INR].
    apply (Pays _ _ (2 - e + 1e-14) (e - 1e-14)); [lra | lra | clear Pays; floors j; lra.. | nra].
Qed.

Lemma room_0_at_most : INR (room 0) <= 1 / e + 2.
Proof.
  destruct (Room 0) as [? _]. pose proof (scaled_close _ _ _ _ _ G 0) as Close.
  rewrite (power_0 _ _ _ _ _ G) in Close. lra.
Qed.

Lemma power_below m i : small m -> (i < H m)%nat -> power i < INR m.
Proof.
  intros ?%small_real Less%(proj1 (H_spec m))%le_INR. rewrite S_INR in Less. floors i. lra.
Qed.

(** * Logarithms *)

Lemma ln_base_positive : 0 < ln (2 - e).
Proof. pose proof Range. rewrite <- ln_1. apply ln_increasing; lra. Qed.

Lemma ln_monotone x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros ? [| ->]; [left; now apply ln_increasing | now right]. Qed.

Lemma logarithm_0 : logarithm e 0 = 0.
Proof. unfold logarithm. cbn [INR]. unfold ln at 1. destruct Rlt_dec; [exfalso|]; lra. Qed.

Lemma logarithm_monotone a b : (a <= b)%nat -> logarithm e a <= logarithm e b.
Proof.
  induction 1 as [|b _ IH]; [lra|]. apply (Rle_trans _ _ _ IH). destruct b as [|b].
  - rewrite logarithm_0. unfold logarithm. cbn [INR]. rewrite ln_1. lra.
  - apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat, ln_base_positive|].
    apply ln_monotone; [apply lt_0_INR | apply le_INR]; lia.
Qed.

Lemma power_near_exact i : (1 - INR i * 1e-14) * (2 - e) ^ i <= power i.
Proof.
  pose proof Range. induction i as [|i IH]; [rewrite (power_0 _ _ _ _ _ G); cbn [INR pow]; lra|].
  destruct (power_step _ _ _ _ _ G i) as [Step _]. rewrite S_INR. cbn [pow].
  pose proof (pow_lt (2 - e) i ltac:(lra)). pose proof (pos_INR i).
  apply Rle_trans with ((2 - e - 1e-14) * ((1 - INR i * 1e-14) * (2 - e) ^ i)); [|nra].
  rewrite <- !Rmult_assoc. apply Rmult_le_compat_r; nra.
Qed.

Lemma H_is_logarithmic m : small m -> INR (H m) <= logarithm e m + 2.
Proof.
  intros Small. pose proof (H_at_most m Small) as Most. pose proof (power_below m) as Below.
  destruct (H m) as [|i].
  { pose proof (logarithm_monotone 0 m ltac:(lia)) as Positive. rewrite logarithm_0 in Positive.
    cbn. lra. }
  specialize (Below i Small (le_n _)). rewrite S_INR. pose proof Range. pose proof (One i).
  assert (INR i <= 480) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
  pose proof (pow_lt (2 - e) i ltac:(lra)) as Positive.
  assert (0.99 * (2 - e) ^ i <= INR m) by (pose proof (power_near_exact i); nra).
  assert (Le : (2 - e) ^ i <= INR m * (2 - e)) by nra.
  apply ln_monotone in Le; [|easy]. rewrite ln_pow, ln_mult in Le by lra.
  pose proof ln_base_positive.
  replace (ln (INR m)) with (logarithm e m * ln (2 - e)) in Le by (unfold logarithm; field; lra).
  nra.
Qed.

End Geometric.
