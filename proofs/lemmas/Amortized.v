(** Amortized cost. Each rule of settling is paid for by a potential of its own. *)
From Coq Require Import Reals Lra.
From Todolist Require Export Comparisons Geometric.

Section Amortized.
Context {t : any_todolist}.
Implicit Types (s m r : todolist key) (past : history (key := key)).

(** Rule 1: how far n has gone from where rule 1 leaves it. *)
Definition cap_above height := match height with 0 => 0 | S i => cap i end.
Definition drift height size := (size - cap_above height - 1) + (cap_above height - size).
Definition drift_price := if working then 180 else 24.

(** Rule 2: the nodes beyond those that a full rebuild leaves. *)
Definition surplus s := if working then 0 else nodes s - 2 * n s.
Definition for_rules_1_and_2 s := drift_price * drift (h s) (n s) + surplus s.

(** Rule 3: twice the keys that each list has beyond the most that a rebuild leaves it. *)
Definition excess_above s := sum (fun j => 2 * length (L s j) - level_work j).
Definition excess s := excess_above s (h s).

Lemma rule_1_is_rare height size size' k : small size -> small size' ->
  H size <= height <= H size + 1 -> size' <= size + 1 -> size <= size' + 1 ->
  height < H size' /\ k = H size' \/ H size' + 1 < height /\ k = H size' + 1 ->
  drift k size' = 0 /\ size' + 1 <= 12 * (drift height size + 2) /\ sum cap k <= 12 * (size' + 1).
Proof.
  intros Small Small' Range Up Down Rule.
  assert (Caps : cap_above k <= size' -> sum cap k <= 12 * (size' + 1)).
  { destruct k as [|k]; [cbn; lia|]. cbn [cap_above]. intros Le.
    pose proof (caps_add_up k (small_le _ _ Small' Le)). lia. }
  unfold drift. destruct Rule as [[Short ->]|[Tall ->]].
  - pose proof (from_H size size height Small Range). pose proof (below_H size' height Short).
    pose proof (below_H size') as Below. destruct (Model.H size') as [|k]; [lia|].
    specialize (Below k). pose proof (cap_never_falls height k).
    destruct height as [|i]; cbn [cap_above] in *; [lia|]. pose proof (cap_never_falls i (S i)).
    pose proof (cap_grows i (small_le (cap i) _ Small' ltac:(lia))). lia.
  - destruct height as [|[|i]]; try lia. pose proof (at_H size' size' Small') as Fits.
    pose proof (below_H size i) as Below. pose proof (cap_never_falls (Model.H size') i).
    rewrite (Nat.add_1_r (Model.H size')) in *. cbn [cap_above] in *.
    pose proof (cap_grows i (small_le (cap i) _ Small' ltac:(lia))). lia.
Qed.

Lemma rebuilt_excess past i s r : rebuilt past i s r -> i <= h s ->
  excess r + excess_above s i = excess s.
Proof.
  intros [_ [Eh _] Keeps Within Halves] Le. unfold excess, excess_above. rewrite Eh. clear Eh.
  induction Le as [|k ? IH]; [|cbn [sum]; rewrite Keeps by easy; lia].
  rewrite (sum_ext _ (fun _ => 0) i), sum_constant; [lia|].
  intros j Lt. specialize (Halves j Lt). specialize (Within (S j) Lt). unfold level_work. lia.
Qed.

Lemma rebuild_work past i s : rebuilt past i s (rebuild i s) ->
  snd (counted_rebuild i s) <= sum level_work i /\
  (i = h s -> snd (counted_rebuild i s) <= (if working then n s else 0) + nodes (rebuild i s)).
Proof.
  intros [Sound [Eh _] _ Within _]. cbn [counted_rebuild snd]. split.
  - unfold level_work. rewrite sum_plus. apply Nat.add_le_mono; [|apply sum_le; auto].
    destruct i as [|i]; [now rewrite andb_false_r|]. cbn [sum]. unfold favoured at 2.
    destruct working; cbn; rewrite ?Nat.sub_0_r; lia.
  - intros E. rewrite nodes_sum, Eh, sum_first, <- E by apply Sound. cbn [Nat.add].
    destruct working, (0 <? i); cbn [andb]; lia.
Qed.

(** [m] is [s] after a splice. A change of size is charged to the drift. *)
Lemma settling_is_paid past s m : sound past m -> small (n s) -> small (n m) -> Height s ->
  h m = h s -> n m <= n s + 1 -> n s <= n m + 1 ->
  let (r, work) := apply_rule (first_rule m) m in
  exists i, (forall j, j < i -> limit j < length (L m j) <= n m) /\
    excess r + excess_above m i <= excess m /\
    work + for_rules_1_and_2 r <= sum level_work i + drift_price * drift (h s) (n s) + surplus m +
                                  if n m =? n s then 0 else 2 * drift_price.
Proof.
  intros Sound Small Small' Tall Eh Up Down.
  destruct (settling past m Sound Small') as (i & base & -> & R & En & _ & Cause).
  destruct (rebuild_work _ _ _ R) as [Partial Full], (rebuilt_sizes _ _ _ _ R) as [Rh Rn].
  pose proof (rebuilt_excess _ _ _ _ R) as Excess. pose proof (rebuilt_nodes past base) as Nodes.
  assert (drift (h s) (n m) <= drift (h s) (n s) + if n m =? n s then 0 else 1)
    by (clear - Up Down; unfold drift; cases).
  unfold counted_rebuild, for_rules_1_and_2, surplus, drift_price, Height in *. cbn [snd] in *.
  rewrite Rh, Rn, En in *. destruct Cause as [[-> Cause]|[[-> Cause]|(-> & _ & Le & Long)]].
  1, 2: exists 0; split; [easy|]; split; [unfold excess, excess_above in *; cbn [sum]; lia|];
    specialize (Nodes _ R); specialize (Full eq_refl); rewrite Rn in Nodes.
  - destruct (rule_1_is_rare (h s) (n s) (n m) (h base)) as (-> & ?); try easy; try lia.
    destruct (Nat.eqb_spec (n m) (n s)) as [E|]; [rewrite E in Cause|destruct working]; lia.
  - destruct Cause as (E & W & ?). rewrite W, <- Eh, <- E in *. destruct (n m =? n s); lia.
  - exists i. split; [split; [auto | apply length_le_n; [apply Sound | lia]] | split; [lia|]].
    pose proof (rule_3_saves_space _ _ _ _ Sound R Long). rewrite Eh.
    clear Full Excess Tall. destruct working, (n m =? n s); lia.
Qed.

(** * One splice *)

Lemma edit_sizes op past : edits op (state past) = true -> sound past (state past) ->
  let (was, now) := (length (set past), length (set (op :: past))) in
  now <= was + 1 /\ was <= now + 1 /\ (now = was -> working = true /\ w_of_hit op past <> None).
Proof.
  intros Edits Sound. revert Edits. unfold edits, w_of_hit. rewrite (among_bottom _ Sound).
  generalize (length_without (key_of op) _ (NoDup_set past)).
  destruct op; cbn [set length key_of]; destruct among, working; cbn; intuition (easy || lia).
Qed.

Lemma edit_potentials op past : fits past -> let s := state past in let m := edited op s in
  n s <= n m + 1 -> excess m <= excess s + 2 * reach op past /\
  surplus m <= surplus s + if working then 0 else reach op past + 1.
Proof.
  intros F s m Size. destruct (invariant_holds past F : invariant past s) as [Sound Tall _ _].
  pose proof Sound as [La]. unfold Height in Tall. rewrite (n_is_size Sound) in Tall.
  assert (Grows : forall j, j < h s ->
    length (L m j) <= length (L s j) + if j <? reach op past then 1 else 0).
  { intros j Lt. assert (sorted (L s j)) by (apply La; lia). unfold m.
    rewrite L_edited by (easy || lia). case Nat.ltb_spec; [intros _; now apply length_replace|].
    unfold reach. destruct w_of_hit eqn:Hit; [intros ? | lia].
    replace (raised op s) with (Some (key_of op)) by now destruct op.
    rewrite replace_self, add_present; auto with arith.
    apply (from_H_of_w _ _ _ _ F Hit). fold s. lia. }
  pose proof (h_edited op s : h m = _) as Eh. split.
  - unfold excess, excess_above. rewrite Eh.
    rewrite (sum_raised (fun j => 2 * length (L s j) - level_work j) _ _ (reach op past) 2); [lia|].
    intros j ?%Grows. destruct (j <? _); lia.
  - apply sum_raised in Grows. unfold surplus.
    rewrite !nodes_sum by (rewrite ?Eh; cbn; rewrite ?map_length; apply La).
    cbn [sum]. fold (n s) (n m). rewrite Eh. destruct working; lia.
Qed.

(** * One operation *)

Local Open Scope R_scope.

Definition potential m := rate * INR (excess m) + INR (for_rules_1_and_2 m).

Lemma priced a b : a <= b -> rate * a <= rate * b.
Proof. apply Rmult_le_compat_l, Rlt_le, rate_positive. Qed.

Lemma rule_3_is_paid m i : small (n m) ->
  (forall j, j < i -> limit j < length (L m j) <= n m)%nat ->
  INR (sum level_work i) <= rate * INR (excess_above m i).
Proof.
  intros Small. unfold excess_above. induction i as [|i IH]; intros Long; cbn [sum]; [cbn; lra|].
  rewrite !plus_INR. specialize (IH ltac:(auto)). specialize (Long i (le_n _)).
  pose proof (drop_pays_for_work i (small_le (limit i) _ Small ltac:(lia))).
  assert (level_drop i <= 2 * length (L m i) - level_work i)%nat as ?%le_INR%priced
    by (unfold level_drop; lia). lra.
Qed.

Lemma reach_is_logarithmic op past : fits past -> INR (reach op past) <= levels op past.
Proof.
  intros F. unfold levels, reach. set (size := length (set past)).
  assert (Small : small size) by (destruct past; apply F).
  assert (Tallest : forall more, (size <= more)%nat -> INR (H size + 1) <= log more + 3).
  { intros more ?%(H_is_logarithmic _ _ Small). to_reals. lra. }
  destruct (w_of_hit op past) as [w|]; [destruct (Nat.le_ge_cases w size) as [Le|]|]; auto.
  - pose proof (H_is_logarithmic w w (small_le _ _ Small Le) (le_n w)).
    eapply Rle_trans; [apply le_INR, Nat.le_min_r | lra].
  - eapply Rle_trans; [apply le_INR, Nat.le_min_l | auto].
Qed.

Lemma operation_is_paid op past : fits (op :: past) ->
  INR (work (outcome_of op past)) + potential (state (op :: past)) <=
  potential (state past) + rebuilding_allowance op past.
Proof.
  intros F. destruct (invariant_holds past (proj2 F)) as [Sound Tall P1 _].
  pose proof (reach_is_logarithmic op past (proj2 F)) as Reach. pose proof (priced _ _ Reach).
  pose proof (pos_INR (reach op past)) as Some. pose proof (priced _ _ Some).
  cbn [state]. unfold outcome_of, rebuilding_allowance. rewrite perform_spec by now try apply Sound.
  destruct edits eqn:Edits; cbn [work result unchanged settle INR].
  2: { unfold rate, working in *. destruct kind, negb, (w_of_hit op past); lra. }
  pose proof (edited_sound _ _ _ Sound Edits) as Sound'. pose proof (n_is_small Sound' F) as Small.
  generalize (edit_sizes op past Edits Sound). rewrite <- (n_is_size Sound), <- (n_is_size Sound').
  intros (Up & Down & Hit).
  destruct (edit_potentials op past (proj2 F) Down) as [?%le_INR%priced Surplus%le_INR].
  generalize (settling_is_paid _ _ _ Sound' (n_is_small Sound (proj2 F)) Small Tall (h_edited _ _)
                Up Down).
  destruct apply_rule as [r cost].
  intros (i & ?%(rule_3_is_paid _ _ Small) & ?%le_INR%priced & ?%le_INR).
  unfold potential, for_rules_1_and_2 at 2. cbn [fst snd]. set (far := (_ * drift _ _)%nat) in *.
  clearbody far. unfold rate, drift_price, working in *. revert Hit.
  destruct kind, (Nat.eqb_spec (n (edited op (state past))) (n (state past))); intros Hit; to_reals;
    [now destruct Hit | | destruct (w_of_hit op past); [|now destruct Hit] |]; cbn [negb]; lra.
Qed.

End Amortized.
