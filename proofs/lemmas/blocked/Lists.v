(** The lists of a filled shape have the Properties, and at most 4n nodes. *)
From Coq Require Import Sorted ZifyNat.
From Todolist Require Export Rebuild Repacking.

Section Lists.
Context {key : Type} {order : ordered key} {chosen : settings} {blocks_chosen : block_settings}.
Context {thresholds : sound_thresholds chosen} {sound : sound_blocks chosen blocks_chosen}.
Implicit Types A B : list key.

Lemma every_second_halves : forall A, 2 * length (every_second A) <= length A.
Proof.
  fix IH 1. intros [|x [|y A]]; [clear IH..|specialize (IH A)]; cbn [every_second length]; lia.
Qed.

Lemma halved_length times A : 2 ^ times * length (halved times A) <= length A /\
  sum (fun rise => length (halved rise A)) times + 2 * length (halved times A) <= 2 * length A.
Proof.
  induction times as [|times IH]; [cbn; lia|]. cbn [sum Nat.pow].
  pose proof (every_second_halves (halved times A) : 2 * length (halved (S times) A) <= _). nia.
Qed.

Lemma in_band_0 row : forall A, in_band 0 row A = A.
Proof.
  induction row as [|c [|d row] IH]; intros A; try easy. cbn [in_band hd] in *.
  destruct (skipn (c - 1) A) eqn:E; [easy|]. rewrite IH, <- E. apply firstn_skipn.
Qed.

Lemma in_band_thins rise row : forall A, thinned (in_band rise row A) (in_band (S rise) row A).
Proof.
  induction row as [|c [|d row] IH]; intros A; try apply every_second_thins. cbn [in_band hd] in *.
  destruct (skipn (c - 1) A) as [|closing later]; [apply every_second_thins|].
  unfold halved. simpl Nat.iter. generalize (Nat.iter rise every_second (firstn (c - 1) A)).
  fix Gap 1. intros [|x [|y gap]]; constructor; [apply IH.. | apply Gap].
Qed.

Lemma list_at_0 s A : list_at 0 s A = A.
Proof. destruct s; [easy|]. cbn [list_at]. pose proof b_at_least_2. cases. apply in_band_0. Qed.

Lemma list_at_thins s : forall rise A, thinned (list_at rise s A) (list_at (S rise) s A).
Proof.
  induction s as [|row above IH]; intros rise A; [apply every_second_thins|]. cbn [list_at].
  destruct (Nat.ltb_spec rise b), (Nat.ltb_spec (S rise) b); [apply in_band_thins | | lia |].
  - replace b with (S rise) by lia. rewrite Nat.sub_diag, list_at_0. apply in_band_thins.
  - rewrite Nat.sub_succ_l by easy. apply IH.
Qed.

(** A band of branches has a key for each entry but the last. *)
Definition has_keys leaves entries A := length A + fewest_in_root leaves = entries + 1.

Lemma gap_is_spent A : length A < W -> halved b A = [].
Proof. intros. apply length_zero_iff_nil. pose proof (halved_length b A). unfold W in *. nia. Qed.

(** The keys of a band's lowest list, block by block. *)
Inductive laid_out : list nat -> list key -> Prop :=
  | last_block c gap : length gap < W -> laid_out [c] gap
  | closed_block gap closing d row A : length gap < W -> laid_out (d :: row) A ->
      laid_out (S (length gap) :: d :: row) (gap ++ closing :: A).

Lemma in_band_block rise gap closing d row A :
  in_band rise (S (length gap) :: d :: row) (gap ++ closing :: A) =
  halved rise gap ++ closing :: in_band rise (d :: row) A.
Proof. cbn [in_band hd Nat.sub]. now rewrite Nat.sub_0_r, skipn_front, firstn_front. Qed.

Lemma lay_out leaves row : row <> [] -> sized leaves 1 row ->
  forall A, has_keys leaves (list_sum row) A -> laid_out row A.
Proof.
  pose proof (limits leaves). unfold has_keys.
  induction 2 as [|c [|d row] ? Sizes IH]; intros A Keys; [easy | constructor; cbn in *; lia|].
  apply Forall_inv in Sizes. simpl in Keys, IH.
  destruct (cut_at (c - 1) A) as (gap & [|closing later] & -> & ?); [lia | counting |].
  replace c with (S (length gap)) by lia. constructor; [lia | apply IH; [easy | counting]].
Qed.

Lemma band_lengths row A : laid_out row A -> S (length (in_band b row A)) = length row /\
  sum (fun rise => length (in_band rise row A)) b + 2 * length (in_band b row A) <=
    2 * length A + b * length (in_band b row A).
Proof.
  induction 1 as [c gap Short|gap closing d row A Short _ IH].
  { destruct (halved_length b gap) as [_ ?]. cbn. rewrite (gap_is_spent _ Short). cbn. lia. }
  destruct (halved_length b gap) as [_ ?]. erewrite sum_ext
    by (intros; now rewrite in_band_block, app_length; cbn [length]; rewrite <- Nat.add_1_l).
  rewrite !sum_plus, sum_constant, in_band_block, (gap_is_spent _ Short). counting.
Qed.

Lemma first_band leaves c row above A : Fill leaves c (row :: above) -> has_keys leaves c A ->
  laid_out row A /\ has_keys false (length row) (in_band b row A) /\
  sum (fun rise => length (in_band rise row A)) b + 4 * length (in_band b row A) <= 4 * length A.
Proof.
  intros F Keys. pose proof (limits leaves) as Limits.
  assert (laid_out row A /\ (length row - 1) * half < c) as [Laid Few].
  { destruct (Fill_cases _ _ _ _ F) as [(_ & -> & ?)|(_ & ? & <- & Sizes & _)].
    - unfold has_keys in Keys. repeat constructor; cbn; lia.
    - pose proof (sum_between _ _ _ Sizes). split; [|nia].
      apply (lay_out leaves); [now intros -> | revert Sizes; apply Forall_impl; lia | easy]. }
  destruct (band_lengths _ _ Laid) as [E ?]. rewrite <- E in *. unfold has_keys in *.
  assert (b + 2 <= W) by (unfold W; generalize b_at_least_2; clear; induction 1; cbn; lia).
  repeat split; [easy | cbn; lia | nia].
Qed.

Lemma nodes_are_linear s : forall leaves c A count, Fill leaves c s -> has_keys leaves c A ->
  sum (fun rise => length (list_at rise s A)) count <= 4 * length A.
Proof.
  induction s as [|row above IH]; intros leaves c A count F Keys.
  { pose proof (halved_length count A). cbn [list_at]. lia. }
  destruct (first_band _ _ _ _ _ F Keys) as (_ & Keys' & Space).
  specialize (IH _ _ _ count (proj2 (proj2 F)) Keys').
  rewrite (sum_longer _ count (b + count)), sum_split by lia. rewrite <- Space.
  apply Nat.add_le_mono; [|rewrite <- IH]; apply sum_le; intros rise ?; cbn [list_at];
    case Nat.ltb_spec; try lia.
  now replace (b + rise - b) with rise by lia.
Qed.

Lemma top_is_short s : forall leaves c A rise, Fill leaves c s -> has_keys leaves c A ->
  in_use leaves s <= rise + 1 -> length (list_at rise s A) <= 1.
Proof.
  induction s as [|row above IH]; intros leaves c A rise F Keys High; cbn [list_at].
  { pose proof (halved_length rise A). pose proof (Nat.pow_nonzero 2 rise). unfold has_keys in Keys.
    destruct leaves; cbn in *; nia. }
  destruct (first_band _ _ _ _ _ F Keys) as (_ & Keys' & _). destruct (Nat.ltb_spec rise b).
  - destruct (Fill_cases _ _ _ _ F) as [(-> & -> & ?)|(? & _)];
      [|destruct above as [|? [|]]; [easy | cbn in High; pose proof b_at_least_2; lia..]].
    assert (Nat.log2 (length A) < S rise /\ 0 < length A) as [Short Some].
    { unfold has_keys in Keys. replace (length A) with (if leaves then c + 0 else c + 0 - 1);
        destruct leaves; cbn in *; lia. }
    apply (Nat.log2_lt_pow2 _ _ Some) in Short. pose proof (halved_length rise A). cbn in *. nia.
  - apply (IH _ _ _ _ (proj2 (proj2 F)) Keys'). destruct above; [cbn; lia|].
    change (b + in_use false (l :: above) <= rise + 1) in High. lia.
Qed.

Lemma lists_of_height s A : h (lists_of s A) = height_of s.
Proof. unfold h. cbn [lists lists_of]. rewrite map_length, seq_length. lia. Qed.

Lemma lists_of_list s A i : i <= h (lists_of s A) ->
  L (lists_of s A) i = list_at (h (lists_of s A) - i) s A.
Proof.
  rewrite lists_of_height. intros Le. apply nth_error_nth. cbn [lists lists_of].
  rewrite nth_error_map, (nth_error_nth' _ 0), seq_nth; rewrite ?seq_length; easy || lia.
Qed.

Lemma sum_backwards g count : sum (fun i => g (count - i)) (S count) = sum g (S count).
Proof. induction count; [easy|]. rewrite sum_first. cbn [Nat.sub sum] in *. lia. Qed.

Lemma lists_are_layered s {A} : Sorted less A -> layered (lists_of s A).
Proof.
  intros ?%sorted_Sorted. split; [unfold h; cbn; rewrite map_length, seq_length; lia|..];
    intros j ?; rewrite !lists_of_list by lia.
  - induction (_ - j); [now rewrite list_at_0 | eauto using thinned_sorted, list_at_thins].
  - replace (_ - j) with (S (h (lists_of s A) - S j)) by lia. apply thinned_over, list_at_thins.
Qed.

End Lists.
