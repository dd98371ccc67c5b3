(** A rebuild finds a start, restores the height, needs no new block, and lowers the potential. *)
From Coq Require Import ZifyNat.
From Todolist Require Export Updates.

Lemma spread_length parts : forall total, length (spread total parts) = parts.
Proof. induction parts; cbn [spread length]; auto. Qed.

Lemma spread_even lo hi parts : forall total, parts * lo <= total <= parts * hi ->
  list_sum (spread total parts) = total /\ Forall (fun c => lo <= c <= hi) (spread total parts).
Proof.
  induction parts as [|rest IH]; intros total Range; [split; [cbn; lia | constructor]|].
  cbn [spread]. pose proof (Nat.div_mod total (S rest) ltac:(easy)) as Parts.
  pose proof (Nat.mod_upper_bound total (S rest) ltac:(easy)) as Left. revert Parts Left.
  generalize (total / S rest) (total mod S rest). intros share left ? ?.
  assert (lo <= share <= hi) by nia. destruct (IH (total - share)) as [Sum ?].
  { split; [nia|]. destruct (Nat.eq_dec share hi); nia. }
  split; [simpl; rewrite Sum; lia | now constructor].
Qed.

Inductive no_larger : shape -> shape -> Prop :=
  | no_larger_nil s : no_larger [] s
  | no_larger_cons row row' s s' :
      length row' <= length row -> no_larger s' s -> no_larger (row' :: s') (row :: s).

Lemma no_larger_spec new old : no_larger new old ->
  Φ new <= Φ old /\ forall k, length (band new k) <= length (band old k).
Proof. unfold band. induction 1 as [|? ? ? ? ? _ []]; (split; [|intros [|k]]); cbn; auto; lia. Qed.

Section Repacking.
Context {chosen : settings} {blocks_chosen : block_settings}.
Context {thresholds : sound_thresholds chosen} {sound : sound_blocks chosen blocks_chosen}.

Lemma parents_spec c : W < c -> let m := parents c in
  2 <= m < c /\ m * half <= c <= m * W /\ (m - 1) * f <= c - 1.
Proof.
  intros Many. pose proof widths. pose proof f_in_range. unfold parents. cases.
  generalize (Nat.mul_div_le c f ltac:(lia)) (Nat.mul_div_le (c + W - 1) W ltac:(lia))
    (Nat.mul_succ_div_gt (c + W - 1) W ltac:(lia)).
  generalize (c / f) ((c + W - 1) / W). intros loose tight ? ? ?. assert (2 <= tight) by nia.
  destruct (Nat.max_spec loose tight) as [[? ->]|[? ->]]; repeat split; nia.
Qed.

(** The bands that [pack] makes above c blocks. *)
Inductive packed : nat -> shape -> Prop :=
  | packed_one : packed 1 []
  | packed_root c : 2 <= c <= W -> packed c [[c]]
  | packed_band c row above : W < c -> 2 <= length row /\ (length row - 1) * f <= c - 1 ->
      list_sum row = c -> sized false half row -> packed (length row) above ->
      packed c (row :: above).

Lemma pack_spec fuel : forall c, 1 <= c <= fuel -> packed c (pack fuel c).
Proof.
  induction fuel as [|fuel IH]; intros c Range; [lia|]. cbn [pack].
  case Nat.leb_spec; intros ?; [replace c with 1 by lia; constructor|].
  destruct (Nat.le_gt_cases c W) as [|Many].
  - unfold parents. rewrite leb_correct by easy. cbn [spread]. rewrite Nat.div_1_r.
    destruct fuel; now constructor.
  - destruct (parents_spec c Many) as (? & []%spread_even & ?).
    constructor; rewrite ?spread_length; try easy. apply IH. lia.
Qed.

Lemma packed_fills c s : packed c s -> Fill false c s.
Proof. induction 1; [easy | cbn; auto | now apply Fill_band]. Qed.

Lemma in_use_above leaves row above : Fill false (length row) above -> 2 <= length row ->
  in_use leaves (row :: above) = b + in_use false above.
Proof. destruct above; [cbn; lia | easy]. Qed.

Lemma root_fits (leaves : bool) c i :
  (if leaves then c else c - 1) <= cap i -> in_use leaves [[c]] <= i + 1.
Proof.
  intros Le. pose proof (Nat.log2_le_mono _ _ (Nat.le_trans _ _ _ Le (cap_at_most_doubles i))).
  cbn. rewrite Nat.log2_pow2, Nat.add_0_r in *; lia.
Qed.

Lemma deep_enough i : half < cap i -> b <= i.
Proof.
  intros Long. pose proof (cap_at_most_doubles i). enough (b - 1 < i) by lia.
  apply (Nat.pow_lt_mono_r_iff 2); [lia|]. unfold half in Long. lia.
Qed.

Lemma parents_within_cap c m i : W < c -> (m - 1) * f <= c - 1 -> c - 1 <= cap i ->
  b <= i /\ m - 1 <= cap (i - b).
Proof.
  intros. pose proof widths. assert (b <= i) by (apply deep_enough; lia). split; [easy|].
  generalize (f_outgrows_cap (i - b)). rewrite Nat.sub_add by easy. nia.
Qed.

Lemma packed_fits c s : packed c s -> forall i, c - 1 <= cap i -> in_use false s <= i + 1.
Proof.
  induction 1 as [| |c row above Many [? Few] _ _ ?%packed_fills IH]; intros i Cap;
    [cbn; lia | now apply (root_fits false) |].
  destruct (parents_within_cap _ _ _ Many Few Cap) as [? ?%IH]. rewrite in_use_above by easy. lia.
Qed.

Lemma repack_cases i row above new work : repack i (row :: above) = Some (new, work) -> b <= i /\
  ((exists higher, repack (i - b) above = Some (higher, work) /\ new = row :: higher) \/
   repack (i - b) above = None /\ length row - 1 <= cap (i - b) /\ new = packed_over row /\
   work = blocks (row :: above) + blocks new).
Proof.
  cbn [repack]. destruct above; [easy|]. case Nat.ltb_spec; [easy | intros ?].
  destruct repack as [[]|]; [|case Nat.leb_spec; [intros ? | easy]]; intros [= <- <-]; eauto 7.
Qed.

Lemma no_start i row above : above <> [] -> b <= i -> repack i (row :: above) = None ->
  repack (i - b) above = None /\ cap (i - b) < length row - 1.
Proof.
  intros ? Deep%Nat.ltb_ge. cbn [repack]. rewrite if_any, Deep by easy.
  destruct (repack _ _) as [[]|]; [easy | now case Nat.leb_spec].
Qed.

Lemma root_is_short c : c <= W -> in_use false [[c]] <= b.
Proof.
  intros Le. pose proof b_at_least_2. cbn. rewrite Nat.add_0_r.
  destruct (Nat.eq_0_gt_0_cases (c - 1)) as [->|Positive]; [cbn; lia|].
  apply (Nat.log2_lt_pow2 _ b Positive). unfold W in Le. lia.
Qed.

(** Every boundary of [old] is over its cap, and every one that is packed is within it. *)
Lemma pack_needs_no_more c' new : packed c' new -> forall old c i, Fill false c old ->
  repack i old = None -> i + 1 < in_use false old -> c' - 1 <= cap i -> no_larger new old.
Proof.
  induction 1 as [|c'|c' row' new Many [_ Few] _ _ _ IH]; intros [|row above] c i F None Tall Cap;
    try apply no_larger_nil; try (cbn in Tall; lia).
  { apply no_larger_cons, no_larger_nil. destruct F as (_ & _ & [? _]%few_blocks). cbn. lia. }
  destruct (parents_within_cap _ _ _ Many Few Cap), (Fill_cases _ _ _ _ F)
    as [(-> & -> & _ & ?%root_is_short)|(? & ? & _ & _ & Above)]; [lia|].
  apply no_start in None as [None ?]; try easy. rewrite in_use_above in Tall by easy.
  apply no_larger_cons; [lia|]. apply (IH _ _ _ Above None); lia.
Qed.

Lemma blocks_cons row s : blocks (row :: s) = length row + blocks s.
Proof. apply app_length. Qed.

(** A boundary of [was] keys, over its cap, is left with [now], and the work is in proportion. *)
Definition pays (old new : shape) work := exists i was now,
  cap i < was /\ now * f <= cap (i + b) /\ Φ new + was <= Φ old + now /\ work <= 4 * W * was.

Lemma start_pays row above new i : Fill false (length row) above -> packed (length row) new ->
  repack i above = None -> i + 1 < in_use false above -> length row - 1 <= cap i ->
  pays (row :: above) (row :: new) (blocks (row :: above) + blocks (row :: new)).
Proof.
  unfold pays. rewrite !blocks_cons. cbn [Φ]. generalize (length row). intros c F P None Tall Cap.
  destruct (few_blocks _ _ F) as [? _], (few_blocks _ _ (packed_fills _ _ P)) as [? _], widths.
  destruct above as [|parent above]; [cbn in Tall; lia|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(? & ? & Sum & Sizes%sum_between & Above)].
  { apply (root_fits false) in Cap. lia. }
  assert (W <= c) by nia. assert (b <= i) by (apply deep_enough; lia). clear Sum Sizes F.
  apply no_start in None as [None ?]; try easy. rewrite in_use_above in Tall by easy.
  pose proof (Nat.mul_le_mono f W (cap (i - b) + 1) (length parent - 1) (proj2 f_in_range)).
  exists (i - b), (length parent - 1). generalize (f_outgrows_cap (i - b)).
  rewrite Nat.sub_add by easy.
  destruct P as [| |c row' new Many [? Few] _ _ P]; [lia | exists 0; cbn [Φ length]; lia |].
  destruct (parents_within_cap _ _ _ Many Few Cap) as [_ Cap']. exists (length row' - 1). cbn [Φ].
  apply (pack_needs_no_more _ _ P _ _ _ Above None), no_larger_spec in Cap' as [? _]; lia.
Qed.

Lemma repack_spec s : forall leaves c i new work, Fill leaves c s -> i + 1 < in_use leaves s ->
  repack i s = Some (new, work) ->
  Fill leaves c new /\ in_use leaves new <= i + 1 /\ band new 0 = band s 0 /\ no_larger new s /\
  half * work <= 4 * c /\ pays s new work.
Proof.
  induction s as [|row above IH]; intros leaves c i new work F Tall E; [easy|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & _)|(_ & ? & ? & Sizes & Above)]; [easy|].
  rewrite in_use_above in Tall by easy. destruct (sum_between _ _ _ Sizes), widths.
  apply repack_cases in E as (? & [(above' & Higher & ->)|(Higher & Cap & -> & ->)]).
  - destruct (IH _ _ (i - b) _ _ Above ltac:(lia) Higher) as (? & ? & _ & ? & ? & Pays).
    destruct Pays as (j & was & now & ?). rewrite in_use_above by easy.
    split; [now apply Fill_band | repeat split]; [lia | now constructor | nia|].
    exists j, was, now. cbn [Φ]. lia.
  - pose proof (pack_spec (length row) (length row) ltac:(lia)) as P. unfold packed_over.
    pose proof (packed_fills _ _ P). pose proof (packed_fits _ _ P _ Cap).
    rewrite in_use_above by easy. split; [now apply Fill_band | repeat apply conj]; [lia|easy|..].
    + apply no_larger_cons; [easy|]. apply (pack_needs_no_more _ _ P _ _ _ Above Higher); lia.
    + destruct (few_blocks _ _ Above) as [? _], (few_blocks _ _ (packed_fills _ _ P)) as [? _].
      rewrite !blocks_cons. nia.
    + apply (start_pays _ _ _ (i - b)); easy || lia.
Qed.

Lemma within_own_cap n : small n -> n <= cap (H n).
Proof. intros Small. apply (at_H n); [easy | lia]. Qed.

(** Leaves are half full, so the boundary above them is always within its cap. *)
Lemma lowest_boundary n m : small n -> 2 <= m -> m * half <= n ->
  b <= H n + 1 /\ m - 1 <= cap (H n + 1 - b).
Proof.
  intros Cap%within_own_cap Two Full. pose proof widths as Widths. pose proof b_at_least_2 as Wide.
  assert (Deep : b <= H n) by (apply deep_enough; nia). split; [lia|].
  assert (Halves : forall j i, cap (j + i) < 2 ^ j * (cap i + 1))
    by (induction j as [|j IH]; intros i; [|generalize (IH i) (cap_halves (j + i))]; cbn; lia).
  specialize (Halves (b - 1) (H n + 1 - b)). fold half in Halves.
  replace (b - 1 + (H n + 1 - b)) with (H n) in Halves by lia. nia.
Qed.

Lemma too_tall_spec n s : Fill true n s -> reflect (H n + 2 < in_use true s) (too_tall s).
Proof. intros <-%Fill_size. apply Nat.ltb_spec0. Qed.

Lemma rebuilt_spec n s : small n -> Fill true n s -> H n + 2 < in_use true s ->
  exists new work, rebuilt s = Some (new, work) /\ Fill true n new /\ in_use true new <= H n + 2 /\
    band new 0 = band s 0 /\ no_larger new s /\ half * work <= 4 * n /\ pays s new work.
Proof.
  intros Small F Tall. unfold rebuilt. rewrite (Fill_size _ _ F).
  destruct (repack _ s) as [[new work]|] eqn:E.
  { exists new, work. split; [easy|]. rewrite (Nat.add_succ_r _ 1), <- Nat.add_1_r.
    apply repack_spec; easy || lia. }
  exfalso. destruct s as [|row above]; [cbn in Tall; lia|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(? & Two & ? & ?%sum_between & _)].
  - apply within_own_cap, (root_fits true) in Small. lia.
  - destruct (lowest_boundary n _ Small Two); [lia|]. apply no_start in E; easy || lia.
Qed.

Lemma bulk_spec n : small n ->
  Fill true n (bulk n) /\ in_use true (bulk n) <= H n + 2 /\ 3 * W * Φ (bulk n) <= 8 * n.
Proof.
  intros Small. unfold bulk, packed_over. destruct (Nat.eqb_spec n 0) as [->|]; [cbn; lia|].
  rewrite spread_length. pose proof (limits true) as Limits. cbn [fewest_in_root] in Limits.
  pose proof (Nat.mul_div_le (n - 1) (most true) ltac:(lia)) as Lower.
  pose proof (Nat.mul_succ_div_gt (n - 1) (most true) ltac:(lia)) as Upper.
  revert Lower Upper. generalize ((n - 1) / most true). intros [|more] ? ?.
  { cbn [Nat.add spread pack Nat.leb]. rewrite Nat.div_1_r.
    split; [repeat constructor; cbn in *; lia|].
    split; [apply within_own_cap, (root_fits true) in Small | cbn]; lia. }
  remember (S more + 1) as m. pose proof (pack_spec m m ltac:(lia)) as P.
  assert (Sizes : m * half <= n <= m * most true) by nia.
  destruct (lowest_boundary n m) as [? Cap%(packed_fits _ _ P)]; try easy; [lia|].
  apply spread_even in Sizes. apply packed_fills in P. split; [|split].
  - apply Fill_band; try apply Sizes. now rewrite spread_length.
  - rewrite in_use_above; rewrite ?spread_length; easy || lia.
  - cbn [Φ]. rewrite spread_length. apply few_blocks in P as [Few _].
    transitivity (3 * W * (2 * S more)); [apply Nat.mul_le_mono_l; lia | nia].
Qed.

Lemma unsettled_fills u past : small (keys_after (u :: past)) ->
  Fill true (keys_after past) (shape_after past) ->
  Fill true (keys_after (u :: past)) (unsettled u (shape_after past)).
Proof. intros. destruct u; [apply add_key_step | apply drop_step | apply bulk_spec]; auto. Qed.

Lemma shapes_are_sound past : updates_fit past ->
  Fill true (keys_after past) (shape_after past) /\
  in_use true (shape_after past) <= H (keys_after past) + 2.
Proof.
  induction past as [|u past IH]; [cbn; lia|]. intros [Small [F _]%IH].
  apply (unsettled_fills u _ Small) in F. cbn [shape_after]. unfold updated, settled.
  destruct (too_tall_spec _ _ F) as [Tall|]; [|split; [easy | cbn [fst]; lia]].
  now destruct (rebuilt_spec _ _ Small F Tall) as (new & work & -> & ?).
Qed.

Lemma unsettled_is_filled u past : updates_fit (u :: past) ->
  Fill true (keys_after (u :: past)) (unsettled u (shape_after past)).
Proof. intros [? [? _]%shapes_are_sound]. now apply unsettled_fills. Qed.

Lemma few_bands s : forall leaves, s = [] \/ b * (length s - 1) < in_use leaves s.
Proof.
  induction s as [|row [|next above] IH]; intros leaves; [now left | right..]; [cbn; lia|].
  destruct (IH false); [easy|]. cbn [in_use length] in *. lia.
Qed.

(** The thinnest shape with so many lists: all else half full, under a root with 2^j keys. *)
Lemma thinnest s : forall c, Fill false c s -> s <> [] -> exists bands j,
  j < b /\ in_use false s = b * bands + j + 1 /\ (2 ^ j + 1) * half ^ bands <= c.
Proof.
  induction s as [|row above IH]; intros c F Some; [easy|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & Two & Short%root_is_short)|
                                      (Some' & ? & <- & ?%sum_between & Above)].
  - exists 0, (Nat.log2 (c - 1)). cbn in *. rewrite Nat.add_0_r in *.
    destruct (Nat.log2_spec (c - 1)); lia.
  - destruct (IH _ Above Some') as (bands & j & ? & ? & Least). exists (S bands), j.
    rewrite in_use_above by easy. apply (Nat.mul_le_mono_r _ _ half) in Least. cbn [Nat.pow]. lia.
Qed.

Lemma too_tall_needs_keys n s : small n -> Fill true n s -> too_tall s = true -> exists bands j,
  j < b /\ (2 ^ j + 1) * half ^ S bands <= n <= cap (b * S bands + j - 2).
Proof.
  intros Small F. destruct (too_tall_spec _ _ F) as [Tall|]; [intros _ | easy].
  destruct s as [|row above]; [cbn in Tall; lia|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(Some & Two & Sum & Sizes%sum_between & Above)].
  { apply within_own_cap, (root_fits true) in Small. lia. }
  destruct (thinnest _ _ Above Some) as (bands & j & Lt & Lists & Least). exists bands, j.
  rewrite in_use_above in Tall by easy. apply (Nat.mul_le_mono_r _ _ half) in Least.
  generalize (within_own_cap n Small) (cap_never_falls (H n) (b * S bands + j - 2)).
  cbn [Nat.pow]. lia.
Qed.

End Repacking.
