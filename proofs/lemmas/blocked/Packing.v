(** The blocked layout's floating point: f outgrows cap by a share of ε/4, which pays for rebuilds.
    Also the sizes below which ε = 0.2 never calls for one. *)
From Coq Require Import Reals Lra.
From Todolist Require Export Geometric Space Repacking.
Local Open Scope R_scope.

Section Packing.
Context {t : any_todolist} {B : any_blocks}.
Local Notation e := (@real_ε t).

Lemma f_spec : (half <= f <= W)%nat /\ (2 - e / 2 - 2e-14) ^ b <= INR f.
Proof.
  pose proof b_allowed. pose proof e_range. pose proof (rounded_close (e / 2) ltac:(lra)).
  assert (E : equals ε e) by (split; [apply allowed_range, ε_allowed | easy]).
  assert (Half : equals (over64 ε (whole 2)) (rounded (e / 2)))
    by (apply (arithmetic E two_equals); lra).
  pose proof (rounded_power_spec Half ltac:(lra)) as Powers. set (P := rounded_power _) in Powers.
  destruct (steps_multiply P (2 - e / 2 - 2e-14) 1.9996) with (j := its_b) (i := 0%nat);
    [lra | intros i; destruct (Powers i) as [[? _] ?]; nra |].
  rewrite Nat.add_0_r in *. change (P 0%nat) with 1 in *.
  assert (Below : 1.9996 ^ its_b < 2 ^ its_b <= 2 ^ 6).
  { split; [|apply Rle_pow; [lra | easy]]. destruct its_b as [|i]; [lia|]. cbn [pow].
    pose proof (pow_incr 1.9996 2 i ltac:(lra)). pose proof (pow_lt 2 i). lra. }
  destruct (Powers its_b) as [[? Floor%floor64_spec] _]; [|lra].
  unfold half, W. cbn [f b its_block_settings]. unfold fill_for, cap64, floor_of, greatest in *.
  revert Floor. generalize (Z.to_nat (floor64 (p (over64 ε (whole 2)) its_b))). intros floor ?.
  assert (floor < 2 ^ its_b)%nat by (apply INR_lt; rewrite pow_INR; change (INR 2) with 2; lra).
  pose proof (Nat.pow_le_mono_r 2 (its_b - 1) its_b). split; [lia|].
  eapply Rle_trans; [|apply le_INR, Nat.le_max_l]. to_reals. lra.
Qed.

Lemma cap_falls_short i : INR (cap (i + b)) <= (1 - e / 4) * INR f * (INR (cap i) + 1).
Proof.
  destruct f_spec as [_ Fill]. pose proof e_range. pose proof (power_positive i).
  destruct (fun Range => steps_multiply _ _ _ Range power_step b i) as [_ Steps]; [lra|].
  assert (Share : 1 <= (2 - e + 1e-14) ^ b <= (1 - e / 4) * INR f).
  { split; [apply pow_R1_Rle; lra|]. eapply Rle_trans; [|apply Rmult_le_compat_l, Fill; lra].
    pose proof b_allowed. cbn [b its_block_settings]. destruct its_b as [|j]; [lia|]. cbn [pow].
    rewrite <- Rmult_assoc. apply Rmult_le_compat;
      [lra | apply pow_le; lra | clear; pose proof e_range; nra | apply pow_incr; lra]. }
  rewrite Nat.add_comm in Steps. revert Share Steps.
  generalize ((2 - e + 1e-14) ^ b) ((1 - e / 4) * INR f). intros exact share ? ?.
  destruct (cap_floors (i + b)) as (? & ? & _).
  destruct (cap_floors i) as (_ & _ & [?| ->]); unfold greatest in *; [|lra].
  apply Rle_trans with (exact * power i); [lra | apply Rmult_le_compat; lra].
Qed.

Lemma f_positive : 0 < INR f.
Proof. eapply Rlt_le_trans; [|apply f_spec]. pose proof e_range. apply pow_lt. lra. Qed.

#[export] Instance blocks_are_sound : sound_blocks its_settings its_block_settings.
Proof.
  split; [apply b_allowed | apply f_spec | intros i..].
  - apply INR_le. rewrite pow_INR. change (INR 2) with 2.
    apply (Rle_trans _ _ _ (proj1 (cap_floors i))).
    induction i as [|i IH]; [rewrite power_0 | pose proof (power_grows i)]; cbn [pow]; lra.
  - apply INR_lt, (Rle_lt_trans _ _ _ (cap_falls_short i)). to_reals.
    apply Rmult_lt_compat_r; generalize (pos_INR (cap i)) f_positive e_range; nra.
Qed.

(** * Amortized cost *)

(** What a unit of Φ is worth. *)
Definition weight := 16 * INR W / e.

Lemma weight_positive : 0 <= weight.
Proof. pose proof e_range. pose proof (pos_INR W). apply Rle_mult_inv_pos; lra. Qed.

Lemma fall_pays old new work : pays old new work ->
  INR work + weight * INR (Φ new) <= weight * INR (Φ old).
Proof.
  intros (i & was & now & Over%le_INR & Within%le_INR & Falls%le_INR & Work%le_INR).
  rewrite S_INR in Over. to_reals. pose proof e_range. pose proof f_positive as Positive.
  assert (INR now <= (1 - e / 4) * INR was).
  { apply (Rmult_le_reg_r _ _ _ Positive), (Rle_trans _ _ _ Within).
    apply (Rle_trans _ _ _ (cap_falls_short i)).
    apply (Rmult_le_compat_l ((1 - e / 4) * INR f)) in Over; [lra | apply Rmult_le_pos; lra]. }
  assert (Le : e / 4 * INR was + INR (Φ new) <= INR (Φ old)) by lra.
  apply (Rmult_le_compat_l _ _ _ weight_positive) in Le.
  replace (INR W) with (weight * (e / 16)) in Work by (unfold weight; field; lra). lra.
Qed.

Lemma bands_are_few past : updates_fit past -> INR (length (shape_after past)) <= most_bands past.
Proof.
  intros Fits. assert (Small : small (keys_after past)) by (destruct past; apply Fits).
  destruct (shapes_are_sound past Fits) as [_ Short].
  assert (Le : (b * length (shape_after past) <= H (keys_after past) + 1 + b)%nat)
    by (destruct (few_bands (shape_after past) true) as [->|]; cbn [length]; nia).
  apply le_INR in Le. to_reals. pose proof (H_is_logarithmic _ _ Small (le_n _)) as Log.
  assert (Positive : 0 < INR b) by (apply lt_0_INR; pose proof b_at_least_2; lia).
  apply (Rmult_le_reg_l _ _ _ Positive). unfold most_bands.
  replace (INR b * (_ + 1)) with (log (keys_after past) + 3 + INR b) by (field; lra). lra.
Qed.

Lemma allowance_covers u past : updates_fit (u :: past) ->
  weight * INR (Φ (unsettled u (shape_after past))) <=
  weight * INR (Φ (shape_after past)) + repacking_allowance u past.
Proof.
  intros [Small Fits]. pose proof weight_positive as Positive.
  destruct (shapes_are_sound past Fits) as [F _].
  destruct u as [r|r|n]; cbn [unsettled repacking_allowance]; fold weight.
  - rewrite <- Rmult_plus_distr_l. apply (Rmult_le_compat_l _ _ _ Positive).
    destruct (add_key_step _ _ r F) as (_ & _ & Rise%le_INR & _). rewrite plus_INR in Rise.
    pose proof (bands_are_few past Fits). lra.
  - rewrite Rplus_0_r. apply (Rmult_le_compat_l _ _ _ Positive), le_INR.
    destruct (drop_step _ _ _ r F) as (_ & _ & ?); [auto | lia].
  - destruct (bulk_spec n Small) as (_ & _ & Few%le_INR). to_reals.
    pose proof (Rmult_le_pos _ _ Positive (pos_INR (Φ (shape_after past)))). pose proof (pos_INR n).
    assert (Le : 16 * INR W * INR (Φ (bulk n)) <= 43 * INR n) by lra. pose proof e_range.
    apply (Rmult_le_compat_r (/ e)) in Le;
      [unfold weight in *; lra | left; apply Rinv_0_lt_compat; lra].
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

Lemma quiet_at_a_fifth : let caps := table (thousandths 200) floor64 in
  forallb (fun b => is_quiet caps b (fewest_keys_to_rebuild b)) (seq 2 5) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma quiet_suffices (cap : nat -> nat) caps b quiet bands j n : is_quiet caps b quiet = true ->
  (forall i, i < 74 -> Z.of_nat (cap i) = nth i caps 0%Z) -> j < b ->
  (2 ^ j + 1) * (2 ^ (b - 1)) ^ S bands <= n <= cap (b * S bands + j - 2) ->
  (quiet <= Z.of_nat n)%Z.
Proof.
  intros [Far%Z.leb_le All]%andb_prop Caps Lt [Least%inj_le Most].
  rewrite Nat2Z.inj_mul, Nat2Z.inj_add, !Nat2Z.inj_pow in Least. change (Z.of_nat 2) with 2%Z in *.
  pose proof (Nat.mul_div_le 75 b ltac:(lia)) as Fit. revert Far All Fit. generalize (75 / b).
  intros most Far All Fit. destruct (Nat.le_gt_cases (S bands) (most - 1)).
  - rewrite forallb_forall in All.
    specialize (All (S bands, j) ltac:(apply in_prod; apply in_seq; lia)).
    apply Z.leb_le in All. rewrite <- Caps in All by (clear - Fit Lt H; nia). lia.
  - apply (Z.le_trans _ _ _ Far), Z.le_trans with (2 := Least).
    apply Z.mul_le_mono_nonneg; [lia | lia | lia | apply Z.pow_le_mono_r; lia].
Qed.
