(** The blocked layout's floating point: f outgrows cap by a share of ε/4, which pays for rebuilds.
    Also the sizes below which ε = 0.2 never calls for one. *)
From Coq Require Import Reals Lra.
From Flocq Require Import Core BinarySingleNaN.
From Todolist Require Import Binary64 Rounding Geometric Space.
From Todolist Require Export Repacking.
Local Open Scope R_scope.

Lemma fill_is_near ε i : allowed ε = true -> (i <= 6)%nat -> exists r,
  equals (p (over64 ε (whole 2)) i) r /\ (2 - B2R ε / 2 - 1e-14) ^ i <= r /\ 1 <= r <= 1.9996 ^ i.
Proof.
  intros [Finite Range]%allowed_range. assert (E : equals ε (B2R ε)) by easy.
  set (e := B2R ε) in *. clearbody e. pose proof (rounded_close (e / 2) ltac:(lra)).
  pose proof (over64_equals _ _ _ _ E two_equals ltac:(lra) ltac:(lra)) as Half.
  pose proof (rounded_close (2 - rounded (e / 2)) ltac:(lra)).
  pose proof (minus64_equals _ _ _ _ two_equals Half ltac:(lra)) as Ratio.
  set (ratio := rounded (2 - rounded (e / 2))) in *.
  assert (Near : 2 - e / 2 - 4e-15 <= ratio <= 1.99951) by lra. clearbody ratio.
  clear - Range Near Ratio. induction i as [|i IH]; intros Few.
  { exists 1. split; [exact one_equals | cbn; lra]. }
  destruct IH as (r & Equals & Least & Most); [lia|].
  assert (1.9996 ^ i <= 1.9996 ^ 6) by (apply Rle_pow; [lra | lia]).
  assert (Product : (2 - e / 2 - 4e-15) * r <= r * ratio <= 1.99951 * r)
    by (clear - Near Most; nra).
  assert (1.5 * r <= r * ratio) by (clear - Near Most Range; nra).
  pose proof (rounded_close (r * ratio) ltac:(lra)).
  exists (rounded (r * ratio)). split; [apply times64_equals; easy || lra|].
  rewrite <- !tech_pow_Rmult. split; [|lra].
  apply Rle_trans with ((2 - e / 2 - 1e-14) * r); [apply Rmult_le_compat_l|]; lra.
Qed.

Section Packing.
Context {t : any_todolist} {B : any_blocks} {power scaled : nat -> R}.
Hypothesis G : nearly_geometric real_ε cap room power scaled.
Let e := real_ε.
Let Range : 0.001 <= e <= 0.9001 := e_range _ _ _ _ _ G.

Lemma f_spec : (half <= f <= W)%nat /\ (2 - e / 2 - 1e-14) ^ b <= INR f.
Proof.
  pose proof b_allowed as Allowed.
  destruct (fill_is_near ε its_b ε_allowed (proj2 Allowed)) as (r & Equals & Least & Most).
  assert (Below : 1.9996 ^ its_b < 2 ^ its_b <= 2 ^ 6).
  { split; [|apply Rle_pow; [lra | easy]]. destruct its_b as [|i]; [lia|]. cbn [pow].
    pose proof (pow_incr 1.9996 2 i ltac:(lra)). pose proof (pow_lt 2 i). lra. }
  pose proof (floor64_spec _ r (or_introl Equals) ltac:(lra)) as Floor.
  unfold half, W. cbn [f b its_block_settings]. unfold fill_for, cap64, floor_of, greatest in *.
  revert Floor. generalize (Z.to_nat (floor64 (p (over64 ε (whole 2)) its_b))). intros floor ?.
  assert (floor < 2 ^ its_b)%nat by (apply INR_lt; rewrite pow_INR; change (INR 2) with 2; lra).
  pose proof (Nat.pow_le_mono_r 2 (its_b - 1) its_b). split; [lia|].
  eapply Rle_trans; [|apply le_INR, Nat.le_max_l]. rewrite plus_INR. cbn [INR].
  change (B2R ε) with e in Least. lra.
Qed.

Lemma cap_falls_short i : INR (cap (i + b)) <= (1 - e / 4) * INR f * (INR (cap i) + 1).
Proof.
  destruct f_spec as [_ Fill]. pose proof Range. pose proof (power_positive _ _ _ _ _ G i).
  assert (Steps : forall j, power (i + j) <= (2 - e + 1e-14) ^ j * power i).
  { induction j as [|j IH]; [rewrite Nat.add_0_r; cbn [pow]; lra|]. rewrite Nat.add_succ_r.
    cbn [pow].
    destruct (power_step _ _ _ _ _ G (i + j)) as [_ Step]. apply (Rle_trans _ _ _ Step).
    rewrite Rmult_assoc. apply Rmult_le_compat_l; fold e; lra. }
  assert (Share : 1 <= (2 - e + 1e-14) ^ b <= (1 - e / 4) * INR f).
  { split; [apply pow_R1_Rle; lra|].
    eapply Rle_trans; [|apply Rmult_le_compat_l, Fill; lra].
    pose proof b_allowed. cbn [b its_block_settings]. destruct its_b as [|j]; [lia|]. cbn [pow].
    rewrite <- Rmult_assoc. apply Rmult_le_compat; [lra | apply pow_le; lra | clear - Range; nra |].
    apply pow_incr. lra. }
  specialize (Steps b). revert Share Steps.
  generalize ((2 - e + 1e-14) ^ b) ((1 - e / 4) * INR f). intros exact share ? ?.
  destruct (cap_floors _ _ _ _ _ G (i + b)) as (? & ? & _).
  destruct (cap_floors _ _ _ _ _ G i) as (_ & _ & [?| ->]); unfold greatest in *; [|lra].
  apply Rle_trans with (exact * power i); [lra | apply Rmult_le_compat; lra].
Qed.

Lemma f_positive : 0 < INR f.
Proof. eapply Rlt_le_trans; [|apply f_spec]. pose proof Range. apply pow_lt. lra. Qed.

Lemma blocks_are_sound : sound_blocks its_settings its_block_settings.
Proof.
  split; [apply b_allowed | apply f_spec | intros i..].
  - apply INR_le. rewrite pow_INR. change (INR 2) with 2.
    destruct (cap_floors _ _ _ _ _ G i) as [Floor _]. apply (Rle_trans _ _ _ Floor). clear Floor.
    induction i as [|i IH]; [rewrite (power_0 _ _ _ _ _ G) | pose proof (power_grows G i)];
      cbn [pow]; lra.
  - apply INR_lt, (Rle_lt_trans _ _ _ (cap_falls_short i)). rewrite mult_INR, plus_INR. cbn [INR].
    pose proof (pos_INR (cap i)). pose proof f_positive. pose proof Range.
    apply Rmult_lt_compat_r; nra.
Qed.

(** * Amortized cost *)

#[local] Instance its_thresholds : sound_thresholds its_settings := thresholds_are_sound G eq_refl.
#[local] Existing Instance blocks_are_sound.

(** What a unit of Φ is worth. *)
Let weight := 16 * INR W / e.

Lemma weight_positive : 0 <= weight.
Proof. pose proof Range. pose proof (pos_INR W). apply Rle_mult_inv_pos; lra. Qed.

Lemma fall_pays old new work : pays old new work ->
  INR work + weight * INR (Φ new) <= weight * INR (Φ old).
Proof.
  intros (i & was & now & Over%le_INR & Within%le_INR & Falls%le_INR & Work%le_INR).
  rewrite S_INR in Over. rewrite mult_INR in Within. rewrite !mult_INR in Work.
  rewrite !plus_INR in Falls.
  pose proof Range. pose proof f_positive as Positive.
  assert (INR now <= (1 - e / 4) * INR was).
  { apply (Rmult_le_reg_r _ _ _ Positive), (Rle_trans _ _ _ Within).
    apply (Rle_trans _ _ _ (cap_falls_short i)).
    apply (Rmult_le_compat_l ((1 - e / 4) * INR f)) in Over; [lra | apply Rmult_le_pos; lra]. }
  assert (Le : e / 4 * INR was + INR (Φ new) <= INR (Φ old)) by lra.
  apply (Rmult_le_compat_l _ _ _ weight_positive) in Le.
  replace (INR 4 * INR W) with (weight * (e / 4)) in Work by (unfold weight; cbn [INR]; field; lra).
  lra.
Qed.

Lemma bands_are_few past : updates_fit past -> INR (length (shape_after past)) <= most_bands past.
Proof.
  intros Fits. assert (Small : small (keys_after past)) by (destruct past; apply Fits).
  destruct (shapes_are_sound past Fits) as [_ Short], (few_bands (shape_after past) true)
    as [Few _].
  assert (Le : (b * length (shape_after past) <= H (keys_after past) + 1 + b)%nat) by nia.
  apply le_INR in Le. rewrite mult_INR, !plus_INR in Le. cbn [INR] in Le.
  pose proof (H_is_logarithmic G eq_refl _ Small) as Log. change (logarithm real_ε) with log in Log.
  assert (Positive : 0 < INR b) by (apply lt_0_INR; pose proof b_at_least_2; lia).
  apply (Rmult_le_reg_l _ _ _ Positive). unfold most_bands.
  replace (INR b * (_ + 1)) with (log (keys_after past) + 3 + INR b) by (field; lra). lra.
Qed.

Lemma allowance_covers u past : updates_fit (u :: past) ->
  weight * INR (Φ (unsettled u (shape_after past))) <=
  weight * INR (Φ (shape_after past)) + repacking_allowance u past.
Proof.
  intros [Small Fits]. destruct (shapes_are_sound past Fits) as [F _].
  pose proof weight_positive as Positive.
  destruct u as [r|r|n]; cbn [unsettled repacking_allowance]; fold e weight.
  - rewrite <- Rmult_plus_distr_l. apply (Rmult_le_compat_l _ _ _ Positive).
    destruct (add_key_step _ _ r F) as (_ & _ & Rise%le_INR). rewrite plus_INR in Rise.
    pose proof (bands_are_few past Fits). lra.
  - rewrite Rplus_0_r. apply (Rmult_le_compat_l _ _ _ Positive), le_INR.
    destruct (drop_step _ _ _ r F) as (_ & _ & ?); [auto | lia].
  - destruct (bulk_spec n Small) as (_ & _ & Few%le_INR). rewrite !mult_INR in Few.
    cbn [INR] in Few.
    pose proof (Rmult_le_pos _ _ Positive (pos_INR (Φ (shape_after past)))). pose proof (pos_INR n).
    assert (Le : 16 * INR W * INR (Φ (bulk n)) <= 43 * INR n) by lra. pose proof Range.
    apply (Rmult_le_compat_r (/ e)) in Le;
      [unfold weight in *; lra | left; apply Rinv_0_lt_compat; lra].
Qed.

Lemma updates_are_paid past : updates_fit past ->
  total_of_updates (fun u past => INR (snd (settled (unsettled u (shape_after past))))) past +
  weight * INR (Φ (shape_after past)) <= total_of_updates repacking_allowance past.
Proof.
  induction past as [|u past IH]; intros Fits; [cbn [total_of_updates shape_after Φ INR]; lra|].
  specialize (IH (proj2 Fits)). pose proof (allowance_covers u past Fits).
  pose proof (unsettled_is_filled u past Fits) as F. cbn [total_of_updates shape_after].
  set (so_far := total_of_updates _ past) in *. unfold updated, settled.
  destruct (too_tall_spec _ _ F) as [Tall|]; [|cbn [fst snd INR]; lra].
  destruct (rebuilt_spec _ _ (proj1 Fits) F Tall)
    as (new & work & -> & _ & _ & _ & _ & ?%fall_pays).
  cbn [fst snd]. lra.
Qed.

End Packing.

(** * No rebuild at ε = 0.2 *)

Local Close Scope R_scope.

(** With up to [most] bands under the root, each thinnest shape has [quiet] keys or is short enough.
    With more, it has [quiet] keys. *)
Definition is_quiet (caps : list Z) b quiet :=
  let most := 75 / b - 1 in
  let keys bands j := ((2 ^ Z.of_nat j + 1) * (2 ^ Z.of_nat (b - 1)) ^ Z.of_nat bands)%Z in
  (quiet <=? keys (S most) 0%nat)%Z &&
  forallb (fun '(bands, j) => (Z.min quiet (nth (b * bands + j - 2) caps 0 + 1) <=? keys bands j)%Z)
    (list_prod (seq 1 most) (seq 0 b)).

Definition all_quiet caps :=
  forallb (fun b => is_quiet caps b (fewest_keys_to_rebuild b)) (seq 2 5).

Lemma each_is_quiet caps b : all_quiet caps = true -> 2 <= b <= 6 ->
  is_quiet caps b (fewest_keys_to_rebuild b) = true.
Proof. intros All ?. apply (proj1 (forallb_forall _ _) All), in_seq. lia. Qed.

Lemma quiet_at_a_fifth : all_quiet (caps_at (thousandths 200)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma quiet_suffices (cap : nat -> nat) caps b quiet bands j n : is_quiet caps b quiet = true ->
  (forall i, i < 74 -> Z.of_nat (cap i) = nth i caps 0%Z) -> j < b ->
  (2 ^ j + 1) * (2 ^ (b - 1)) ^ S bands <= n <= cap (b * S bands + j - 2) ->
  (quiet <= Z.of_nat n)%Z.
Proof.
  intros [Far%Z.leb_le All]%andb_prop Caps Lt [Least%inj_le Most].
  rewrite Nat2Z.inj_mul, Nat2Z.inj_add, !Nat2Z.inj_pow in Least.
  change (Z.of_nat 2) with 2%Z in Least. change (Z.of_nat 1) with 1%Z in Least.
  pose proof (Nat.mul_div_le 75 b ltac:(lia)) as Fit. revert Far All Fit. generalize (75 / b).
  intros most Far All Fit. destruct (Nat.le_gt_cases (S bands) (most - 1)).
  - rewrite forallb_forall in All.
    specialize (All (S bands, j) ltac:(apply in_prod; apply in_seq; lia)).
    apply Z.leb_le in All. rewrite <- Caps in All by (clear - Fit Lt H; nia). lia.
  - apply (Z.le_trans _ _ _ Far), Z.le_trans with (2 := Least).
    apply Z.mul_le_mono_nonneg; [lia | lia | lia | apply Z.pow_le_mono_r; lia].
Qed.
