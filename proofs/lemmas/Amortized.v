(** Amortized cost. Each rule of settling is paid for by a potential of its own. *)
From Coq Require Import Reals Lra.
From Todolist Require Export Comparisons Geometric.

Section Amortized.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Implicit Types (s m r : todolist key) (past : history (key := key)).

(** Rule 1: how far n has gone from where rule 1 leaves it. *)
Definition cap_above height := match height with 0 => 0 | S i => cap i end.
Definition drift height size := (size - cap_above height - 1) + (cap_above height - size).
Definition drift_price := if working then 180 else 24.

(** Rule 2: the nodes beyond those that a full rebuild leaves. *)
Definition surplus s := if working then 0 else nodes s - 2 * n s.

(** Rule 3: twice the keys that each list has beyond the most that a rebuild leaves it. *)
Definition excess s := sum (fun j => 2 * length (L s j) - level_work j) (h s).

(** * Rule 1 *)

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
  - pose proof (from_H size size height Small Range) as Fits.
    pose proof (below_H size' height Short) as Over.
    pose proof (below_H size') as Below. destruct (Model.H size') as [|k]; [lia|].
    specialize (Below k).
    pose proof (cap_never_falls height k). cbn [cap_above] in *. repeat split; try lia.
    destruct height as [|i]; cbn [cap_above]; [lia|]. pose proof (cap_never_falls i (S i)).
    pose proof (cap_grows i (small_le (cap i) _ Small' ltac:(lia))). lia.
  - destruct height as [|[|i]]; try lia. pose proof (at_H size' size' Small') as Fits.
    pose proof (below_H size i) as Below. pose proof (cap_never_falls (Model.H size') i).
    rewrite (Nat.add_1_r (Model.H size')) in *. cbn [cap_above] in *.
    pose proof (cap_grows i (small_le (cap i) _ Small' ltac:(lia))). lia.
Qed.

(** * One rebuild *)

Lemma rebuilt_excess past i s r : rebuilt past i s r -> i <= h s ->
  excess r + sum (fun j => 2 * length (L s j) - level_work j) i = excess s.
Proof.
  intros [_ Eh Keeps Within Halves] Le. unfold excess. rewrite Eh.
  replace (h s) with (i + (h s - i)) by lia. rewrite !sum_split.
  rewrite (sum_ext _ (fun _ => 0) i), sum_constant.
  - rewrite Nat.mul_0_r, Nat.add_comm. f_equal. apply sum_ext. intros. now rewrite Keeps by lia.
  - intros j Lt. specialize (Halves j Lt). specialize (Within (S j) Lt). unfold level_work. lia.
Qed.

Lemma full_rebuild_excess past s r : rebuilt past (h s) s r -> excess r = 0.
Proof. intros R%rebuilt_excess; [fold (excess s) in R; lia | easy]. Qed.

Lemma partial_rebuild_work past i s : rebuilt past i s (rebuild i s) ->
  snd (counted_rebuild i s) <= sum level_work i.
Proof.
  intros R. cbn [counted_rebuild snd]. unfold level_work. rewrite sum_plus. apply Nat.add_le_mono.
  - destruct i as [|i]; [now rewrite andb_false_r|]. cbn [sum]. unfold favoured at 2.
    destruct working; cbn; rewrite ?Nat.sub_0_r; lia.
  - apply sum_le. intros j Lt. now apply R.
Qed.

Lemma full_rebuild_work past i s : i = h s -> rebuilt past i s (rebuild i s) ->
  snd (counted_rebuild i s) <= (if working then n s else 0) + nodes (rebuild i s).
Proof.
  intros -> R. cbn [counted_rebuild snd].
  rewrite nodes_sum, (rebuilt_height _ _ _ _ R), sum_first by apply R.
  cbn [Nat.add]. destruct working, (0 <? h s); cbn [andb]; lia.
Qed.

(** * One splice *)

Definition updates op past := negb (length (set (op :: past)) =? length (set past)).

Lemma sizes_change op past :
  length (set (op :: past)) <= length (set past) + 1 /\ length (set past) <=
    length (set (op :: past)) + 1.
Proof.
  pose proof (length_without (key_of op) _ (NoDup_set past)).
  destruct op, (among _ _); cbn [set length key_of Nat.b2n] in *; lia.
Qed.

Lemma edit_grows op past s m : invariant past s -> fits past -> edits op s (Some m) ->
  h m = h s /\
  (forall j, j < h s -> length (L m j) <= length (L s j) + if j <? reach op past then 1 else 0) /\
  (updates op past = true \/ working = true /\ w_of_hit op past <> None).
Proof.
  intros I F E. assert (La : layered s) by apply I. pose proof (has_height _ _ I) as Tall.
  unfold Height in Tall. rewrite (n_is_size past s) in Tall by apply I.
  assert (Access : forall x j, key_of op = x -> j < h s ->
            length (L (accessed x s) j) <= length (L s j) + if j <? reach op past then 1 else 0).
  { intros x j <- Lt. unfold accessed. rewrite L_mapped by (easy || lia).
    assert (S : sorted (L s j)) by (apply La; lia). pose proof (length_add (key_of op) _ S).
    destruct (Nat.ltb_spec j (reach op past)) as [|Far]; [lia|]. unfold reach in Far.
    destruct (w_of_hit op past) eqn:Hit; [|lia]. apply hit_spec in Hit as (? & ? & -> & _).
    rewrite add_present; [lia | easy | apply (from_H_of_w past); auto; lia]. }
  pose proof (length_without (key_of op) _ (NoDup_set past)) as Size.
  pose proof (among_bottom past s (key_of op) (is_sound _ _ I)) as Among.
  unfold updates. rewrite negb_true_iff, Nat.eqb_neq.
  inversion E as [| | | |x ? W Has|x ? Cause|x y ? Has]; subst; (split; [apply h_mapped|]);
    cbn [key_of set w_of_hit length] in *; rewrite <- Among in *; split; auto.
  - right. rewrite W. now destruct (among_spec (bottom s) x).
  - destruct (among (bottom s) x);
      [right; rewrite orb_false_r in Cause; now rewrite Cause | left; cbn in Size; lia].
  - intros j Lt. unfold erased. rewrite L_mapped by (easy || lia). unfold reach. cbn [w_of_hit].
    destruct (Nat.ltb_spec j (Model.H (length (set past)) + 1)); [|lia]. apply length_replace, La.
    lia.
  - left. destruct (among_spec (bottom s) x); [cbn in Size; lia | easy].
Qed.

Lemma edit_potentials past past' s m raised : sound past s -> sound past' m -> h m = h s ->
  (forall j, j < h s -> length (L m j) <= length (L s j) + if j <? raised then 1 else 0) ->
  n s <= n m + 1 ->
  excess m <= excess s + 2 * raised /\ surplus m <= surplus s + if working then 0 else raised + 1.
Proof.
  intros Ss Sm Eh Grows Size. split.
  - unfold excess. rewrite Eh. eapply Nat.le_trans; [eapply (sum_raised _ _ _ raised 2)|].
    2: apply Nat.add_le_mono; [reflexivity|lia].
    intros j ?%Grows. destruct (j <? raised); lia.
  - apply sum_raised in Grows. unfold surplus. rewrite !nodes_sum by (apply Ss || apply Sm).
    cbn [sum].
    fold (n s) (n m). rewrite Eh. destruct working; lia.
Qed.

(** * One settling *)

Context (price : R) (price_positive : (0 < price)%R)
  (pays : forall j, small (limit j) -> (INR (level_work j) <= price * INR (level_drop j))%R).

Definition others s := drift_price * drift (h s) (n s) + surplus s.
Definition potential s : R := price * INR (excess s) + INR (others s).

Lemma rule_3_is_paid m i : (forall j, j < i -> limit j < length (L m j) /\ small (limit j)) ->
  (INR (sum level_work i) <=
    price * INR (sum (fun j => 2 * length (L m j) - level_work j)%nat i))%R.
Proof.
  induction i as [|i IH]; intros Long; cbn [sum]; [cbn; lra|]. rewrite !plus_INR.
  specialize (IH ltac:(auto)). destruct (Long i) as [? Pays%pays]; [lia|].
  assert (level_drop i <=
    2 * length (L m i) - level_work i) as ?%le_INR by (unfold level_drop; lia). nra.
Qed.

(** [m] is [s] after a splice. A change of size is charged to the drift. *)
Lemma settling_is_paid past s m :
  sound past m -> small (n s) -> small (n m) -> Height s -> h m = h s ->
  n m <= n s + 1 -> n s <= n m + 1 ->
  let settled := apply_rule (first_rule m) m in
  let charge := if n m =? n s then 0 else 2 * drift_price in
  (INR (snd settled) + potential (fst settled) <=
   price * INR (excess m) + INR (drift_price * drift (h s) (n s) + surplus m + charge))%R.
Proof.
  intros S Small Small' Tall Eh Up Down settled charge.
  assert (Paid : forall cost drop, (INR cost <= price * INR drop)%R ->
            excess (fst settled) + drop <= excess m ->
            snd settled + others (fst settled) <=
              cost + (drift_price * drift (h s) (n s) + surplus m + charge) ->
            (INR (snd settled) + potential (fst settled) <=
             price * INR (excess m) + INR (drift_price * drift (h s) (n s) + surplus m +
               charge))%R).
  { intros cost drop ? Excess%le_INR Others%le_INR. unfold potential.
    rewrite plus_INR in Excess, Others. rewrite (plus_INR cost) in Others. nra. }
  assert (Free : (INR 0 <= price * INR 0)%R) by (cbn; lra).
  assert (Drift : drift_price * drift (h m) (n m) <= drift_price * drift (h s) (n s) + charge).
  { subst charge. rewrite Eh. unfold drift, drift_price.
    destruct working, (Nat.eqb_spec (n m) (n s)); lia. }
  pose proof (first_rule_spec m Small') as Rule. subst settled. unfold Height in Tall.
  destruct (first_rule m) as [|k| |[i|]]; cbn [apply_rule] in *; [..|easy];
    change (fst (counted_rebuild ?i ?s)) with (rebuild i s) in *; unfold others in Paid.
  - apply (Paid 0 0 Free); cbn [fst snd]; lia.
  - destruct (rule_1_rebuilds past m k S Small') as (R & Er & En & Nodes); [lia|].
    destruct (rule_1_is_rare (h s) (n s) (n m) k) as (Zero & Rare & Caps); try easy; try lia.
    pose proof (full_rebuild_work _ _ _ (eq_sym (h_with_height k m)) R) as Work.
    rewrite <- (rebuilt_n _ _ _ _ R), En in Work by now rewrite h_with_height.
    rewrite <- (h_with_height k m) in R at 1. apply full_rebuild_excess in R.
    apply (Paid 0 0 Free); [lia|]. unfold surplus at 1. rewrite Er, En, Zero. subst charge.
    destruct (Nat.eqb_spec (n m) (n s)) as [E|]; [rewrite E in Rule; lia|].
    unfold drift_price, favoured in *.
    destruct working; [change (sum (fun i => cap i)) with (sum cap) in Nodes
                                                         | rewrite sum_constant in Nodes]; lia.
  - destruct Rule as (Hm & W & Large). pose proof (rule_2_rebuilds past m S Small' Hm) as R.
    pose proof (full_rebuild_work _ _ _ eq_refl R) as Work.
    pose proof (rebuilt_nodes _ _ _ R) as Nodes.
    apply (Paid 0 0 Free); [apply full_rebuild_excess in R; lia|]. unfold surplus.
    rewrite none_favoured in Nodes by easy.
    rewrite W, (rebuilt_n _ _ _ _ R), (rebuilt_height _ _ _ _ R) in * by easy. lia.
  - destruct Rule as (Hm & _ & Le & Short & Long).
    pose proof (rebuild_spec past i m (sound_lower _ _ _ S) Le Short) as R.
    eapply Paid; [apply (rule_3_is_paid m i) | now rewrite (rebuilt_excess _ _ _ _ R)|].
    + intros j Lt. specialize (Long j Lt). split; [easy|]. apply (small_le _ _ Small').
      pose proof (length_le_n m j ltac:(apply S)). lia.
    + pose proof (partial_rebuild_work _ _ _ R). pose proof (rule_3_saves_space _ _ _ _ S R Long).
      unfold surplus. rewrite (rebuilt_n _ _ _ _ R), (rebuilt_height _ _ _ _ R) by easy.
      destruct working; lia.
Qed.

(** * Every history *)

Definition amortized op past : R :=
  let raised := INR (reach op past) in
  match working, updates op past, w_of_hit op past with
  | false, true, _ => (2 * price + 1) * raised + 49
  | true, true, _ => 2 * price * raised + 360
  | true, false, Some _ => 2 * price * raised
  | _, _, _ => 0
  end.

Lemma operation_is_paid op past : fits (op :: past) ->
  (INR (work (outcome_of op past)) + potential (state (op :: past)) <=
   potential (state past) + amortized op past)%R.
Proof.
  intros F. pose proof (invariant_holds past (proj2 F)) as I. cbn [state].
  fold (outcome_of op past).
  destruct (one_operation op past I F) as ([m|] & E & (_ & -> & ->) & S & Small); unfold amortized.
  2: { pose proof (pos_INR (reach op past)). cbn [INR].
       destruct working, (updates op past), (w_of_hit op past); nra. }
  set (s := state past) in *.
  destruct (edit_grows op past s m I (proj2 F) E) as (Eh & Grows & Cause).
  pose proof (sizes_change op past) as Sizes. pose proof (fits_small past (proj2 F)) as Small0.
  unfold updates in *. rewrite <- (n_is_size _ m S), <- (n_is_size past s (is_sound _ _ I)) in *.
  destruct (edit_potentials past _ s m _ (is_sound _ _ I) S Eh Grows) as [Excess%le_INR
    Surplus%le_INR]; [lia|].
  eapply Rle_trans; [apply (settling_is_paid (op :: past) s m); try easy; apply I|].
  unfold potential, others. rewrite !plus_INR in *.
  generalize (INR (drift_price * drift (h s) (n s))).
  rewrite mult_INR in Excess. unfold drift_price. intros paid.
  destruct working, (n m =? n s); cbn [negb] in *; rewrite ?plus_INR in Surplus;
    [destruct (w_of_hit op past); [|now destruct Cause] | | now destruct Cause |];
    cbn [INR Nat.mul Nat.add] in *; nra.
Qed.

Theorem history_is_paid (allowance : operation key -> history -> R) past :
  (forall op past, fits past -> (amortized op past <= allowance op past)%R) -> fits past ->
  (total (fun op past => INR (work (outcome_of op past))) past <= total allowance past)%R.
Proof.
  intros Enough F. assert (0 <= potential (state past))%R.
  { pose proof (pos_INR (excess (state past))). pose proof (pos_INR (others (state past))).
    unfold potential. nra. }
  enough (total (fun op past => INR (work (outcome_of op past))) past + potential (state past) <=
          total allowance past)%R by lra.
  clear - F Enough thresholds price_positive pays. induction past as [|op past IH]; cbn [total].
  - unfold potential, others, surplus. cbn. rewrite Nat.mul_0_r. destruct working; cbn; lra.
  - pose proof (operation_is_paid op past F). specialize (IH (proj2 F)).
    specialize (Enough op past (proj2 F)). lra.
Qed.

End Amortized.
