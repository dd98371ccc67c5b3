(** The upkeep of the weights leaves those that weighing afresh would, and they give the ranks. *)
From Coq Require Import ZifyNat.
From Todolist Require Export Repacking.

Implicit Types A B : list nat.

Lemma sums_length row : forall below, length (sums row below) = length row.
Proof. induction row; cbn; auto. Qed.

Lemma skipn_plus a c : forall below : list nat, skipn (a + c) below = skipn c (skipn a below).
Proof. induction a; intros []; cbn; auto using skipn_nil. Qed.

Lemma sum_of_sums row : forall below, list_sum (sums row below) <= list_sum below.
Proof.
  induction row as [|c row IH]; intros; simpl; [lia|]. specialize (IH (skipn c below)).
  rewrite <- (firstn_skipn c below) at 3. rewrite list_sum_app. lia.
Qed.

(** All that is needed of the parent of the block after A, whose siblings are a and c. *)
Lemma parent_of x B parents : forall A, list_sum parents = length (A ++ x :: B) ->
  exists front back a c SA SB, let row d := front ++ length a + d + length c :: back in
  parents = row 1 /\ owner (length A) parents = length front /\ length SA = length front /\
  list_sum SA + list_sum a = list_sum A /\ list_sum front + length a = length A /\
  children parents (length front) (A ++ x :: B) = a ++ x :: c /\ forall mid,
  sums (row (length mid)) (A ++ mid ++ B) = SA ++ list_sum a + list_sum mid + list_sum c :: SB.
Proof.
  induction parents as [|d rest IH]; intros A Sum; rewrite app_length in Sum; simpl in Sum; [lia|].
  cbv zeta in *. destruct (Nat.le_gt_cases d (length A)) as [(A' & A'' & -> & <-)%cut_at|].
  - destruct (IH A'') as (front & back & a & c & SA & SB & -> & _ & ? & ? & ? & Children & Sums);
      [counting|].
    exists (length A' :: front), back, a, c, (list_sum A' :: SA), SB.
    rewrite list_sum_app, app_length, app_comm_cons, owner_has_the_rank by (simpl; lia).
    repeat (split; [easy || (simpl; lia)|]). unfold children, entries_before in *. simpl.
    rewrite firstn_front in Children.
    split; intros; rewrite <- app_assoc, ?skipn_plus, ?firstn_front, skipn_front;
      [exact Children | now rewrite Sums].
  - destruct (cut_at (d - 1 - length A) B) as (c & B' & -> & ?); [lia|].
    replace d with (length A + length [x] + length c) by (cbn; lia).
    exists [], rest, A, c, [], (sums rest B').
    split; [easy|]. split; [apply (owner_has_the_rank []); cbn; lia|]. do 3 (split; [easy|]).
    unfold children.
    cbn [app sums count nth entries_before firstn list_sum fold_right skipn length].
    change (x :: c ++ B') with ([x] ++ c ++ B'). change 1 with (length [x]).
    split; intros; rewrite <- !app_length, !app_assoc, firstn_front, ?skipn_front, ?list_sum_app;
      now rewrite <- ?app_assoc.
Qed.

(** * Weighing *)

Definition but_first (row : list nat) := match row with [] => [] | _ :: rest => 0 :: rest end.

Lemma but_first_length row : length (but_first row) = length row.
Proof. now destruct row. Qed.

Lemma inner_at front c back : inner (front ++ c :: back) =
  but_first front ++ (if front then 0 else if back then 0 else c) :: but_last back.
Proof.
  destruct front as [|first front]; [easy|]. cbn. f_equal.
  induction front as [|d front IH]; [easy|]. cbn. rewrite IH. now destruct front.
Qed.

Lemma due_length leaves below row : length (due leaves below row) = length row.
Proof.
  destruct leaves; [|apply sums_length]. destruct row as [|first row]; cbn; [easy|].
  induction row; cbn; lia.
Qed.

(** Dividing t entries between two blocks affects no other weight. *)
Lemma due_parts leaves below front back t : exists A B y, length A = length front /\
  due leaves below (front ++ t :: back) =
  A ++ (if leaves && (length front =? 0) then 0 else y) :: B /\
  due leaves below (front ++ 0 :: t :: back) = A ++ 0 :: y :: B /\ forall l r, l + r = t ->
  exists x z, due leaves below (front ++ l :: r :: back) = A ++ x :: z :: B.
Proof.
  destruct leaves; cbn [due andb].
  - exists (but_first front), (but_last back), (if back then 0 else t).
    repeat split; intros; rewrite ?inner_at;
      [apply but_first_length | now destruct front.. | cbn; eauto].
  - revert below. induction front as [|c front IH]; intros below; cbn [app sums length].
    + exists []. do 2 eexists. repeat split. intros l r <-. rewrite skipn_plus. cbn. eauto.
    + destruct (IH (skipn c below)) as (A & B & y & <- & -> & -> & Two). eexists (_ :: A), B, y.
      repeat split. intros l r (x & z & ->)%Two. cbn. eauto.
Qed.

Section Weights.
Context {chosen : settings} {blocks_chosen : block_settings}.
Context {thresholds : sound_thresholds chosen} {sound : sound_blocks chosen blocks_chosen}.

Lemma Fill_sums {parents above} row : Fill false (length row) (parents :: above) ->
  list_sum parents = length row /\ Fill false (length (sums parents row)) above.
Proof. rewrite sums_length. now intros (? & _ & ?). Qed.

(** Names the parent of the block after A, in the first band that F speaks of. *)
Ltac with_parent F :=
  let Above := fresh "Above" in
  apply Fill_sums in F as [(front & back & a & c & SA & SB & Parents & Owner & Length & ? & ? &
                            Children & Sums)%parent_of Above];
  cbv beta zeta in Parents, Sums;
  pose proof (fun y => Sums [y]) as One; cbn [length app list_sum fold_right] in One;
  rewrite <- Parents in One; rewrite One in Above.

Ltac filled F := eapply eq_ind with (P := fun c => Fill false c _); [exact F | counting].

Lemma add_above_spec more less above : forall A x B, Fill false (length (A ++ x :: B)) above ->
  less <= x + more -> add_above more less (length A) above (afresh (A ++ x :: B) above) =
  afresh (A ++ x + more - less :: B) above.
Proof.
  induction above as [|parents above IH]; intros A x B F ?; [easy|]. with_parent F.
  cbn [afresh add_above]. at_place. rewrite Owner, <- Length, !One, IH by (easy || lia).
  do 4 f_equal. lia.
Qed.

Lemma weigh_spec y A x B above : Fill false (length (A ++ x :: B)) above ->
  weigh y (length A) above (afresh (A ++ x :: B) above) = afresh (A ++ y :: B) above.
Proof.
  intros F. unfold weigh. destruct above; [easy|]. cbn [afresh hd]. rewrite count_at.
  etransitivity; [apply (add_above_spec _ _ (_ :: _)); [easy|lia]|].
  now rewrite Nat.add_comm, Nat.add_sub.
Qed.

Lemma weigh_second y A x z B above : Fill false (length (A ++ x :: z :: B)) above ->
  weigh y (1 + length A) above (afresh (A ++ x :: z :: B) above) = afresh (A ++ x :: y :: B) above.
Proof. generalize (weigh_spec y (A ++ [x]) z B above). now rewrite <- !app_assoc, last_length. Qed.

Lemma weigh_two_spec A x z x' z' B above : Fill false (length (A ++ x :: z :: B)) above ->
  weigh_two (A ++ x' :: z' :: B) (length A) above (afresh (A ++ x :: z :: B) above) =
  afresh (A ++ x' :: z' :: B) above.
Proof.
  intros F. unfold weigh_two. rewrite count_at, count_after, weigh_spec by easy.
  apply weigh_second. now rewrite app_length in *.
Qed.

Lemma sharing leaves below front l r l' r' back above : l' + r' = l + r ->
  Fill false (length (front ++ l :: r :: back)) above ->
  weigh_two (due leaves below (front ++ l' :: r' :: back)) (length front) above
    (afresh (due leaves below (front ++ l :: r :: back)) above) =
  afresh (due leaves below (front ++ l' :: r' :: back)) above.
Proof.
  intros E. rewrite <- (due_length leaves below).
  destruct (due_parts leaves below front back (l + r)) as (A & B & _ & <- & _ & _ & Two).
  destruct (Two l r eq_refl) as (? & ? & ->), (Two l' r' E) as (? & ? & ->). apply weigh_two_spec.
Qed.

Lemma note_spec more less front c back above : Fill false (length (front ++ c :: back)) above ->
  less <= c + more -> note more less (front ++ c :: back) (length front) above
    (afresh (inner (front ++ c :: back)) above) =
  afresh (inner (front ++ c + more - less :: back)) above.
Proof.
  rewrite <- (due_length true []). unfold note, is_inner, due.
  rewrite !inner_at, (app_length front). destruct front as [|? front], back; cbn [length]; cases.
  apply (add_above_spec _ _ _ (0 :: front)).
Qed.

(** * Insert *)

Lemma splitting above : forall leaves below front l r back,
  Fill false (length (front ++ l + r :: back)) above ->
  after_split (due leaves below (front ++ l :: r :: back)) (length front) above
    (afresh (due leaves below (front ++ l + r :: back)) above) =
  afresh (due leaves below (front ++ l :: r :: back)) (add_child (length front) above).
Proof.
  induction above as [|parents above IH]; intros leaves below front0 l r back0;
    rewrite <- (due_length leaves below);
    destruct (due_parts leaves below front0 back0 (l + r)) as (A & B & y & <- & -> & _ & Two);
    destruct (Two l r eq_refl) as (x & z & ->);
    generalize (if leaves && (length A =? 0) then 0 else y);
    clear Two y; intros y F.
  { cbn in F. rewrite app_length in F. destruct A, B; cbn in F; try lia.
    apply (weigh_two_spec [] 0 0 x z [] [[2]]), (add_child_step [] 1 0 eq_refl). }
  destruct (add_child_step _ _ (length A) F) as [F' _]. pose proof widths.
  rewrite <- (weigh_two_spec A 0 y) by filled F'. cbn [after_split afresh hd tl add_child].
  at_place. f_equal. pose proof (proj1 (proj2 F)) as Sizes. with_parent F. rewrite Owner, One.
  subst parents. apply sized_parts in Sizes as (_ & [_ Most] & _). specialize (Sums [0; y]).
  cbn [length app list_sum fold_right Nat.add most] in Sums, Most. rewrite <- Sums in *. at_place.
  case Nat.ltb_spec; intros Full; cbn [afresh hd app]; f_equal; [do 4 f_equal; lia|].
  specialize (IH false). cbn [due] in IH. rewrite sums_length in Above.
  destruct (_ <? _); cbn [app]; (rewrite <- IH by filled Above); do 5 f_equal; lia.
Qed.

Definition weights_of leaves below (s : shape) := afresh (due leaves below (hd [] s)) (tl s).

Lemma after_add_spec r n s : Fill true n s ->
  after_add r s (weights_of true [] s) = weights_of true [] (add_key r s).
Proof.
  destruct s as [|row above]; [easy|]. intros F. pose proof widths.
  destruct (Fill_owner r F) as (front & d & back & -> & Owner & ? & _). destruct F as (_ & _ & F).
  unfold after_add, add_key, weights_of. cbn [hd tl due most] in *. rewrite Owner. at_place.
  rewrite note_spec, Nat.sub_0_r by (easy || lia). case Nat.ltb_spec; [easy | intros ?].
  destruct sharers eqn:Room; cbn [hd tl].
  - assert (F' : Fill false (length (front ++ d + 1 :: back)) above) by filled F. revert F'.
    apply (sharers_at (d + 1)) in Room
      as (front' & ? & ? & l & r' & back' & -> & _ & _ & -> & _ & ? & _).
    destruct (mend_at true front' l r' back') as (? & ? & -> & ? & _).
    rewrite leb_correct_conv by (cbn [most]; lia). now apply (sharing true []).
  - replace (d + 1) with (half + half) by lia. apply (splitting _ true []). filled F.
Qed.

(** * Erase *)

Lemma after_drop_spec above : forall leaves below r front c back, let row := front ++ c :: back in
  Fill false (length row) above -> owner r row = length front ->
  after_drop leaves below r (row :: above)
    (afresh (due leaves below (front ++ c - 1 :: back)) above) =
  weights_of leaves below (drop leaves r (row :: above)).
Proof.
  induction above as [|parents higher IH]; intros leaves below r front0 d back0 row F Its.
  { cbn [drop]. now destruct (_ <? _). }
  destruct (few_blocks _ _ F) as [_ Two]. specialize (Two ltac:(easy)).
  remember (parents :: higher) as above eqn:E. cbn [after_drop drop]. rewrite Its. subst row.
  rewrite !(if_any above) by now subst. at_place. destruct (half <=? _); [easy|].
  destruct (neighbours d (d - 1) front0 back0 (length front0 - 1))
    as (f & l0 & r0 & l & r' & bk & -> & Old & -> & _); [lia | counting |]. rewrite Old in *.
  destruct (mend_at leaves f l r' bk) as (? & ? & -> & ? & _).
  destruct (_ <=? _); case Nat.ltb_spec; intros ?; try counting;
    [|apply sharing; [easy | filled F]].
  at_place. rewrite sharing by (easy || filled F). unfold weights_of. cbn [hd tl].
  pose proof (due_length leaves below (f ++ 0 :: l + r' :: bk)) as Same. revert Same.
  destruct (due_parts leaves below f bk (l + r')) as (A & B & y & <- & -> & -> & _).
  set (z := if _ && _ then 0 else y). intros Same.
  assert (F' : forall z, Fill false (length (A ++ 0 :: z :: B)) above) by (intros; filled F).
  replace (if _ && _ then _ else _) with (afresh (A ++ 0 :: z :: B) above)
    by (subst z; destruct leaves, A; try easy; symmetry; apply (weigh_second 0 []), F').
  subst above. specialize (F' z). cbn [afresh hd tl]. at_place. with_parent F'.
  specialize (IH false (A ++ z :: B) (length A) front (length a + 1 + length c) back).
  cbv zeta in IH. rewrite <- Parents in IH. specialize (IH (proj2 (proj2 F)) Owner).
  specialize (Sums []).
  replace (_ - 1) with (length a + 0 + length c) in IH by lia. cbn [due app length] in *.
  rewrite Sums in IH. rewrite One. cbn [list_sum fold_right Nat.add] in *. rewrite IH.
  now destruct drop.
Qed.

(** * Every history *)

Lemma after_repack_spec above : forall i row now work, repack i (row :: above) = Some (now, work) ->
  exists higher, now = row :: higher /\ forall found,
  after_repack (i - b) found above higher (afresh found above) = afresh found higher.
Proof.
  induction above as [|parents above IH]; intros i row now work; [easy|]. cbn [after_repack afresh].
  intros (_ & [(? & Higher & ->)|(-> & _ & -> & _)])%repack_cases; eexists; (split; [easy|]);
    [|easy].
  rewrite Higher. apply IH in Higher as (higher & -> & Rest). intros. cbn [tl]. now rewrite Rest.
Qed.

Theorem weights_are_fresh past : updates_fit past ->
  weights_after past = weights_of true [] (shape_after past).
Proof.
  induction past as [|u past IH]; [easy|]. intros [_ Fits]. cbn [weights_after shape_after].
  rewrite (IH Fits). destruct (shapes_are_sound past Fits) as [F _].
  unfold reweighed, updated, settled. set (s := shape_after past) in *.
  replace (match u with InsertAt r => after_add r s _ | _ => _ end)
    with (weights_of true [] (unsettled u s)).
  - destruct too_tall; [|easy]. unfold rebuilt. destruct repack as [[now ?]|] eqn:E; [|easy].
    destruct (unsettled u s) as [|row above]; [easy|]. unfold weights_of. cbn [fst hd tl due].
    apply after_repack_spec in E as (higher & -> & Same). apply Same.
  - symmetry. destruct u as [r|r|n]; [now apply (after_add_spec _ _ _ F) | | easy].
    destruct s as [|row above]; [easy|]. cbn [unsettled hd tl]. unfold weights_of at 1.
    destruct (Fill_owner r F) as (front & d & back & -> & Owner & ? & _). cbn [hd tl due].
    rewrite Owner, note_spec, Nat.add_0_r by (apply F || lia).
    now apply (after_drop_spec _ true); [apply F|].
Qed.

(** * The weights are the true ones *)

Lemma count_of_sums row : forall j below,
  count (sums row below) j = sum (fun i => count below (list_sum (firstn j row) + i)) (count row j).
Proof.
  unfold count. induction row as [|c row IH]; intros [|j] below; try easy; simpl.
  - revert below. induction c as [|c IHc]; intros [|x below]; try easy;
      [|rewrite sum_first; cbn [nth]; now rewrite <- IHc].
    rewrite (sum_ext _ (fun _ => 0)), sum_constant by now intros []. now rewrite Nat.mul_0_r.
  - rewrite IH. apply sum_ext. intros i _. rewrite <- Nat.add_assoc. clear IH. revert below.
    induction c; intros []; cbn; auto. now destruct (_ + i).
Qed.

Lemma count_at_most row : forall j, count row j <= list_sum row.
Proof. unfold count. induction row as [|c row IH]; intros [|j]; simpl; rewrite ?IH; lia. Qed.

Lemma count_of_inner row j : count (inner row) j = if is_inner row j then count row j else 0.
Proof.
  destruct row as [|first row], j as [|j]; try easy. revert j.
  induction row as [|c row IH]; intros [|j]; try easy; [now destruct row | apply IH].
Qed.

Lemma next_band above : forall found k, 1 + k < length above ->
  band (afresh found above) (S k) = sums (band above k) (band (afresh found above) k).
Proof.
  induction above as [|parents [|] IH]; intros found [|k] Lt; try (cbn in Lt; lia); [easy|].
  apply IH. cbn in *. lia.
Qed.

Lemma fresh_weights_are_true s k :
  1 + k < length s -> let stored := band (weights_of true [] s) k in
  length stored = length (band s k) /\ list_sum stored <= size s /\
  forall j, count stored j = true_weight s k j.
Proof.
  destruct s as [|row above]; [easy|]. unfold weights_of. cbn [hd tl due length].
  induction k as [|k IH]; intros Lt.
  - destruct above; [cbn in Lt; lia|]. split; [apply (due_length true [])|].
    split; [|apply count_of_inner]. destruct row as [|c row]; [easy|]. unfold size. simpl.
    clear. induction row as [|d [] ?]; simpl in *; lia.
  - destruct IH as (_ & Total & Below); [lia|]. rewrite next_band, sums_length by lia.
    repeat split; [now rewrite sum_of_sums|]. intros j. rewrite count_of_sums. now apply sum_ext.
Qed.

(** * Ranks *)

Lemma pass_spec a x c i : i < x -> forall j,
  pass j (list_sum a + i) (a ++ x :: c) = Some (j + length a, i).
Proof.
  intros ?. induction a as [|y a IH]; intros j; simpl; case Nat.leb_spec; intros ?; try lia.
  - now rewrite Nat.add_0_r.
  - now rewrite <- Nat.add_assoc, Nat.add_comm with (n := y), Nat.add_sub, IH, Nat.add_succ_r.
Qed.

Lemma both_ways above : forall A x B, Fill false (length (A ++ x :: B)) above ->
  let ws := afresh (A ++ x :: B) above in
  climb (length A) above ws = (list_sum A, ancestors (length A) above) /\ forall i, i < x ->
  step_down (list_sum A + i) above ws = Some (length A, i, ancestors (length A) above).
Proof.
  induction above as [|parents above IH]; intros A x B F.
  { cbn in F. rewrite app_length in F. destruct A; [easy | cbn in F; lia]. }
  with_parent F. cbn [afresh climb step_down ancestors]. rewrite One, Owner.
  destruct (IH _ _ _ Above) as [Up Down]. rewrite Length in Up, Down. rewrite Up.
  assert (Before : entries_before parents (length front) = list_sum front).
  { unfold entries_before. now rewrite Parents, firstn_front. }
  split; [|intros i ?; replace (list_sum A + i) with (list_sum SA + (list_sum a + i)) by lia;
           rewrite Down by lia]; rewrite Children, Before.
  - replace (length A - _) with (length a) by lia. unfold entries_before. rewrite firstn_front.
    f_equal. lia.
  - rewrite pass_spec by easy. cbn. congruence.
Qed.

Lemma ranks_at n front c back above i : let s := (front ++ c :: back) :: above in Fill true n s ->
  let visited := branches_over s (length front) in
  index_of s (weights_of true [] s) (length front) i = (list_sum front + i, visited) /\
  (i < c -> nth_of s (weights_of true [] s) (list_sum front + i) = Some (length front, i, visited)).
Proof.
  intros s (_ & _ & F). rewrite <- (due_length true []) in F.
  unfold index_of, nth_of, branches_over, weights_of, size, s. cbn [hd tl due band nth] in *.
  rewrite inner_at in *. destruct (both_ways _ _ _ _ F) as [Up Down]. clear F.
  rewrite but_first_length in *. rewrite Up, count_at, sum_parts, app_length. clear Up.
  cbn [length]. rewrite Nat.add_succ_r, Nat.sub_succ, Nat.sub_0_r.
  replace (count _ (_ + _)) with (count (c :: back) (length back))
    by (symmetry; apply app_nth2_plus).
  assert (match back with [] => count (c :: back) (length back) = c
          | _ => count (c :: back) (length back) <= list_sum back end)
    by (destruct back as [|d back]; [easy | apply (count_at_most (d :: back))]).
  generalize dependent (count (c :: back) (length back)). intros last ?.
  destruct front as [|first front], back as [|next back];
    cbn [length app count nth but_first] in *; simpl list_sum in *; (split; [|intros Lt]); cases;
    try solve [repeat (lia || f_equal)].
  rewrite <- Down by easy. f_equal. lia.
Qed.

End Weights.
