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

Definition no_larger (new old : shape) := forall k, length (band new k) <= length (band old k).

Lemma no_larger_nil s : no_larger [] s.
Proof. intros [|k]; cbn; lia. Qed.

Lemma no_larger_cons row row' s s' :
  length row' <= length row -> no_larger s' s -> no_larger (row' :: s') (row :: s).
Proof. intros ? Above [|k]; [easy | apply Above]. Qed.

Lemma no_larger_Φ new : forall old, no_larger new old -> Φ new <= Φ old.
Proof.
  induction new as [|row new IH]; intros old Le; [cbn; lia|]. pose proof (Le 0) as First.
  specialize (IH (tl old)). lapply IH; [destruct old; cbn in *; lia|].
  intros k. specialize (Le (S k)). now destruct old, k.
Qed.

Section Repacking.
Context {chosen : settings} {blocks_chosen : block_settings}.
Context {thresholds : sound_thresholds chosen} {sound : sound_blocks chosen blocks_chosen}.

Lemma parents_spec c : W < c -> let m := parents c in
  2 <= m < c /\ m * half <= c <= m * W /\ (m - 1) * f <= c - 1.
Proof.
  intros Many. pose proof widths. pose proof f_in_range. unfold parents.
  rewrite leb_correct_conv by easy.
  assert (c / f * f <= c) by (rewrite Nat.mul_comm; apply Nat.mul_div_le; lia).
  pose proof (Nat.mul_div_le (c + W - 1) W ltac:(lia)).
  pose proof (Nat.mul_succ_div_gt (c + W - 1) W ltac:(lia)).
  remember (c / f) as loose eqn:E. clear E. remember ((c + W - 1) / W) as tight eqn:E. clear E.
  assert (2 <= tight) by nia. cbv zeta.
  destruct (Nat.max_spec loose tight) as [[? ->]|[? ->]]; repeat split; nia.
Qed.

Lemma pack_one fuel : pack fuel 1 = [].
Proof. now destruct fuel. Qed.

Lemma pack_cases fuel c : 1 <= c <= S fuel ->
  c = 1 /\ pack (S fuel) c = [] \/ 2 <= c <= W /\ pack (S fuel) c = [[c]] \/
  W < c /\ pack (S fuel) c = spread c (parents c) :: pack fuel (parents c).
Proof.
  intros ?. cbn [pack]. destruct (Nat.leb_spec c 1); [left; split; [lia | easy] | right].
  destruct (Nat.le_gt_cases c W); [left | now right]. unfold parents.
  rewrite leb_correct, pack_one by easy. cbn [spread]. now rewrite Nat.div_1_r.
Qed.

Lemma pack_fills fuel : forall c, 1 <= c <= fuel -> Fill false c (pack fuel c).
Proof.
  induction fuel as [|fuel IH]; intros c Range; [lia|].
  destruct (pack_cases fuel c Range) as [[? ->]|[[? ->]|[Many ->]]]; [easy | now apply Fill_root|].
  destruct (parents_spec c Many) as (? & Even%spread_even & _).
  apply Fill_band; try apply Even. rewrite spread_length. apply IH. lia.
Qed.

Lemma in_use_above leaves row above : above <> [] ->
  in_use leaves (row :: above) = b + in_use false above.
Proof. now destruct above. Qed.

Lemma Fill_many c s : Fill false c s -> 2 <= c -> s <> [].
Proof. intros F ? ->. cbn in F. lia. Qed.

Lemma log2_within_cap c i : c <= cap i -> Nat.log2 c <= i.
Proof.
  intros ?. pose proof (cap_at_most_doubles i). rewrite <- (Nat.log2_pow2 i) by lia.
  apply Nat.log2_le_mono. lia.
Qed.

Lemma root_fits c i : c - 1 <= cap i -> in_use false [[c]] <= i + 1.
Proof. intros ?%log2_within_cap. cbn. rewrite Nat.add_0_r. lia. Qed.

Lemma deep_enough i : half < cap i -> b <= i.
Proof.
  intros Long. pose proof (cap_at_most_doubles i). enough (b - 1 < i) by lia.
  apply (Nat.pow_lt_mono_r_iff 2); [lia|]. unfold half in Long. lia.
Qed.

Lemma parents_within_cap c i : W < c -> c - 1 <= cap i -> b <= i /\ parents c - 1 <= cap (i - b).
Proof.
  intros Many ?. pose proof widths. assert (b <= i) by (apply deep_enough; lia). split; [easy|].
  destruct (parents_spec c Many) as (_ & _ & ?). pose proof (f_outgrows_cap (i - b)) as Outgrows.
  replace (i - b + b) with i in Outgrows by lia. nia.
Qed.

Lemma pack_fits fuel : forall c i, 1 <= c <= fuel -> c - 1 <= cap i ->
  in_use false (pack fuel c) <= i + 1.
Proof.
  induction fuel as [|fuel IH]; intros c i Range Cap; [lia|].
  destruct (pack_cases fuel c Range) as [[? ->]|[[? ->]|[Many ->]]];
    [cbn; lia | now apply root_fits |].
  destruct (parents_spec c Many) as (? & _), (parents_within_cap c i Many Cap) as [? Cap'].
  rewrite in_use_above by (apply (Fill_many (parents c)); [apply pack_fills|]; lia).
  apply IH in Cap'; lia.
Qed.

Lemma repack_cases i row above new work : repack i (row :: above) = Some (new, work) ->
  above <> [] /\ b <= i /\
  ((exists higher, repack (i - b) above = Some (higher, work) /\ new = row :: higher) \/
   repack (i - b) above = None /\ length row - 1 <= cap (i - b) /\ new = packed_over row /\
   work = blocks (row :: above) + blocks new).
Proof.
  cbn [repack]. destruct above; [easy|]. case Nat.ltb_spec; [easy | intros ?].
  destruct repack as [[]|]; [|case Nat.leb_spec; [intros ? | easy]]; intros [= <- <-];
    do 2 (split; [easy|]); eauto 6.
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
Lemma pack_needs_no_more fuel : forall old c c' i, Fill false c old -> repack i old = None ->
  i + 1 < in_use false old -> 1 <= c' <= fuel -> c' - 1 <= cap i -> no_larger (pack fuel c') old.
Proof.
  induction fuel as [|fuel IH]; intros old c c' i F None Tall Range Cap; [lia|].
  destruct old as [|row above]; [cbn in Tall; lia|].
  destruct (pack_cases fuel c' Range) as [[? ->]|[[? ->]|[Many ->]]]; [apply no_larger_nil|..].
  { apply no_larger_cons, no_larger_nil. now destruct F as (_ & _ & [? _]%Fill_has_blocks). }
  destruct (parents_spec c' Many) as (? & _), (parents_within_cap c' i Many Cap) as [? Cap'].
  destruct (Fill_cases _ _ _ _ F)
    as [(-> & -> & _ & ?%root_is_short)|(? & _ & _ & _ & Above)]; [lia|].
  apply no_start in None as [None ?]; try easy. rewrite in_use_above in Tall by easy.
  apply no_larger_cons; [rewrite spread_length; lia|]. apply (IH _ _ _ _ Above None); lia.
Qed.

Lemma blocks_cons row s : blocks (row :: s) = length row + blocks s.
Proof. apply app_length. Qed.

Lemma few_blocks s : forall c, Fill false c s -> blocks s < c /\ Φ s < c.
Proof.
  induction s as [|row above IH]; intros c F; [cbn in *; lia|]. rewrite blocks_cons. cbn [Φ].
  destruct F as (<- & Sum%sum_between & ?%IH). pose proof widths.
  destruct above; cbn [fewest_in_root] in Sum; nia.
Qed.

(** A boundary of [was] keys, over its cap, is left with [now], and the work is in proportion. *)
Definition pays (old new : shape) work := exists i was now,
  cap i < was /\ now * f <= cap (i + b) /\ Φ new + was <= Φ old + now /\ work <= 4 * W * was.

Lemma start_pays row above i : Fill false (length row) above -> repack i above = None ->
  i + 1 < in_use false above -> length row - 1 <= cap i ->
  pays (row :: above) (packed_over row) (blocks (row :: above) + blocks (packed_over row)).
Proof.
  intros F None Tall Cap. pose proof widths. unfold pays, packed_over. rewrite !blocks_cons.
  cbn [Φ]. revert F Cap. generalize (length row). intros c F Cap.
  destruct (few_blocks _ _ F) as [? _], (few_blocks _ _ (pack_fills c c ltac:(lia))) as [Few _].
  destruct above as [|parent above]; [cbn in Tall; lia|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(? & ? & Sum & Sizes%sum_between & Above)].
  { apply root_fits in Cap. lia. }
  assert (W <= c) by nia. assert (b <= i) by (apply deep_enough; lia).
  apply no_start in None as [None ?]; try easy. rewrite in_use_above in Tall by easy.
  assert (c <= W * (length parent - 1)).
  { pose proof (f_outgrows_cap (i - b)) as Outgrows. replace (i - b + b) with i in Outgrows by lia.
    pose proof f_in_range. assert (f * (cap (i - b) + 1) <= W * (length parent - 1)); [|lia].
    apply Nat.mul_le_mono; lia. }
  exists (i - b), (length parent - 1). replace (i - b + b) with i by lia.
  clear Sum Sizes F. destruct c as [|fuel]; [lia|]. revert Few.
  destruct (pack_cases fuel (S fuel) ltac:(lia)) as [[? ->]|[[? ->]|[Many ->]]]; intros Few;
    [lia | exists 0; cbn [Φ length]; lia |].
  destruct (parents_spec _ Many) as (? & _ & ?), (parents_within_cap _ i Many Cap) as [_ Cap'].
  exists (parents (S fuel) - 1). cbn [Φ]. rewrite spread_length.
  apply (pack_needs_no_more fuel _ _ _ _ Above None), no_larger_Φ in Cap'; lia.
Qed.

Lemma Fill_over leaves c row above above' : Fill leaves c (row :: above) -> above <> [] ->
  Fill false (length row) above' -> Fill leaves c (row :: above') /\ above' <> [].
Proof.
  intros [[]|(_ & ? & ? & ? & _)]%Fill_cases ? F; [easy|].
  split; [now apply Fill_band | now apply (Fill_many _ _ F)].
Qed.

Lemma repack_spec s : forall leaves c i new work, Fill leaves c s -> i + 1 < in_use leaves s ->
  repack i s = Some (new, work) ->
  Fill leaves c new /\ in_use leaves new <= i + 1 /\ band new 0 = band s 0 /\ no_larger new s /\
  pays s new work.
Proof.
  induction s as [|row above IH]; intros leaves c i new work F Tall E; [easy|].
  apply repack_cases in E as (Some & ? & [(above' & Higher & ->)|(Higher & Cap & -> & ->)]);
    rewrite in_use_above in Tall by easy; pose proof (proj2 (proj2 F)) as Above.
  - destruct (IH _ _ (i - b) _ _ Above ltac:(lia) Higher) as (F' & ? & _ & ? & j & was & now & ?).
    destruct (Fill_over _ _ _ _ _ F Some F'). rewrite in_use_above by easy.
    repeat (split; [easy || lia || now apply no_larger_cons|]). exists j, was, now. cbn [Φ]. lia.
  - destruct (Fill_has_blocks _ _ Above) as [One _].
    assert (Range : 1 <= length row <= length row) by easy.
    destruct (Fill_over _ _ _ _ _ F Some (pack_fills _ _ Range)).
    pose proof (pack_fits _ _ _ Range Cap). split; [easy|]. split; [|split; [easy|split]].
    + unfold packed_over. rewrite in_use_above by easy. lia.
    + apply no_larger_cons; [easy|]. apply (pack_needs_no_more _ _ _ _ _ Above Higher); lia.
    + apply (start_pays _ _ (i - b)); easy || lia.
Qed.

Lemma repack_work s : forall leaves c i new work, Fill leaves c s ->
  repack i s = Some (new, work) -> half * work <= 4 * c.
Proof.
  induction s as [|row above IH]; intros leaves c i new work F E; [easy|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & _)|(Some & ? & <- & Sum%sum_between & Above)]; [easy|].
  pose proof widths. enough (work <= 4 * length row) by nia.
  apply repack_cases in E as (_ & _ & [(? & ?%(IH _ _ _ _ _ Above) & _)|(_ & _ & -> & ->)]); [nia|].
  unfold packed_over. rewrite !blocks_cons. apply few_blocks in Above.
  pose proof (few_blocks _ _ (pack_fills (length row) (length row) ltac:(lia))). lia.
Qed.

Lemma cap_halves_often j i : cap (j + i) < 2 ^ j * (cap i + 1).
Proof. induction j as [|j IH]; cbn [Nat.add Nat.pow]; [|pose proof (cap_halves (j + i))]; lia. Qed.

Lemma within_own_cap n : small n -> n <= cap (H n).
Proof. intros Small. apply (at_H n); [easy | lia]. Qed.

(** Leaves are half full, so the boundary above them is always within its cap. *)
Lemma lowest_boundary n m : small n -> 2 <= m -> m * half <= n ->
  b <= H n + 1 /\ m - 1 <= cap (H n + 1 - b).
Proof.
  intros Cap%within_own_cap Two Full. pose proof widths as Widths. pose proof b_at_least_2 as Wide.
  assert (Deep : b <= H n) by (apply deep_enough; nia). split; [lia|].
  pose proof (cap_halves_often (b - 1) (H n + 1 - b)) as Halves. fold half in Halves.
  replace (b - 1 + (H n + 1 - b)) with (H n) in Halves by lia. nia.
Qed.

Lemma lone_leaf_fits n : small n -> in_use true [[n]] <= H n + 2.
Proof. intros ?%within_own_cap%log2_within_cap. cbn. rewrite Nat.add_0_r. lia. Qed.

Lemma too_tall_spec n s : Fill true n s -> reflect (H n + 2 < in_use true s) (too_tall s).
Proof. intros <-%Fill_size. apply Nat.ltb_spec0. Qed.

Lemma rebuilt_spec n s : small n -> Fill true n s -> H n + 2 < in_use true s ->
  exists new work, rebuilt s = Some (new, work) /\ Fill true n new /\ in_use true new <= H n + 2 /\
    band new 0 = band s 0 /\ no_larger new s /\ pays s new work.
Proof.
  intros Small F Tall. unfold rebuilt. rewrite (Fill_size _ _ F).
  destruct (repack _ s) as [[new work]|] eqn:E.
  { exists new, work. split; [easy|]. rewrite (Nat.add_succ_r _ 1), <- Nat.add_1_r.
    apply repack_spec; easy || lia. }
  exfalso. destruct s as [|row above]; [cbn in Tall; lia|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(? & Two & ? & ?%sum_between & _)].
  - apply lone_leaf_fits in Small. lia.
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
    split; [apply Fill_root; cbn [fewest_in_root]; lia|].
    split; [now apply lone_leaf_fits | cbn; lia]. }
  remember (S more + 1) as m. assert (Range : 1 <= m <= m) by lia.
  assert (Sizes : m * half <= n <= m * most true) by nia.
  destruct (lowest_boundary n m) as [? Cap%(pack_fits _ _ _ Range)]; try easy; [lia|].
  apply spread_even in Sizes. apply pack_fills in Range. split; [|split].
  - apply Fill_band; try apply Sizes. now rewrite spread_length.
  - rewrite in_use_above by (apply (Fill_many m); easy || lia). lia.
  - cbn [Φ]. rewrite spread_length. apply few_blocks in Range as [_ Few].
    transitivity (3 * W * (2 * S more)); [apply Nat.mul_le_mono_l; lia | nia].
Qed.

Lemma unsettled_fills u past : small (keys_after (u :: past)) ->
  Fill true (keys_after past) (shape_after past) ->
  Fill true (keys_after (u :: past)) (unsettled u (shape_after past)).
Proof.
  intros Small F. destruct u;
    [now apply add_key_step | apply drop_step; auto | now apply bulk_spec].
Qed.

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

Lemma few_bands s : forall leaves, b * (length s - 1) <= in_use leaves s - 1 /\
  (s <> [] -> 1 <= in_use leaves s).
Proof.
  induction s as [|row [|next above] IH]; intros leaves; [cbn; split; [lia | easy] | cbn; lia |].
  rewrite in_use_above by easy. destruct (IH false) as [? Some]. specialize (Some ltac:(easy)).
  cbn [length] in *. lia.
Qed.

(** The thinnest shape with so many lists: all else half full, under a root with 2^j keys. *)
Lemma thinnest s : forall c, Fill false c s -> s <> [] -> exists bands j,
  j < b /\ in_use false s = b * bands + j + 1 /\ (2 ^ j + 1) * half ^ bands <= c.
Proof.
  induction s as [|row above IH]; intros c F Some; [easy|].
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & Two & Short%root_is_short)|
                                      (Some' & _ & <- & ?%sum_between & Above)].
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
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & _)|(Some & _ & Sum & Sizes%sum_between & Above)].
  { apply lone_leaf_fits in Small. lia. }
  destruct (thinnest _ _ Above Some) as (bands & j & Lt & Lists & Least). exists bands, j.
  rewrite in_use_above in Tall by easy. apply (Nat.mul_le_mono_r _ _ half) in Least.
  pose proof (within_own_cap n Small) as Cap.
  pose proof (cap_never_falls (H n) (b * S bands + j - 2)).
  cbn [Nat.pow]. lia.
Qed.

End Repacking.
