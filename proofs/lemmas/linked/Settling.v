(** The C++ works out the model's thresholds, takes the same rule, and rebuilds the same lists. *)
From Flocq Require BinarySingleNaN.
From Todolist Require Import Binary64.
From Todolist Require Export Searching.

#[local] Arguments Nat.ltb : simpl never.

Section Settling.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (s : todolist key) (place : name key -> pointer)
  (rows : nat -> list key).

(** The keys and the nodes of L_h have stayed where they were. *)
Definition keeps h place h' place' :=
  (forall u, place' (NodeIn h' u) = place (NodeIn h u)) /\
  forall y, place' (KeyOf y) = place (KeyOf y).

Lemma keeps_on {h place h1 place1 h2 place2} :
  keeps h place h1 place1 -> keeps h1 place1 h2 place2 -> keeps h place h2 place2.
Proof. intros [] []. split; congruence. Qed.

Lemma keeps_others {h0 place0 h place place' i u} : keeps h0 place0 h place -> i < h ->
  (forall a, a <> NodeIn i u -> place' a = place a) -> keeps h0 place0 h place'.
Proof. intros K ? Same. apply (keeps_on K). split; intros; apply Same; intros [=]; lia. Qed.

Definition cleared i rows j := if j <? i then [] else rows j.

Lemma clear_above_spec {m c w h rows keys place} i : holds m c w h rows keys place -> i <= h ->
  runs (cpp_clear_above i) m (fun _ m' => holds m' c w h (cleared i rows) keys place).
Proof.
  intros M0 ?. unfold cpp_clear_above. go.
  apply (runs_loop (fun j => i - j) (fun j j' m => j' = j /\ j <= i /\
    holds m c w h (cleared j rows) keys place) 0); [in_bounds | auto with arith|].
  intros j ? m1 (-> & ? & M1). destruct (Nat.ltb_spec j i); go; [|now replace i with j by lia].
  apply (runs_loop (@length key) (fun A _ m =>
    holds m c w h (with_row (cleared j rows) j A) keys place) (rows j));
    [pose proof (row_is_short M0 j); in_bounds | same_rows M1 cleared |].
  intros A _ m2 M. go. unfold with_row at 1. rewrite Nat.eqb_refl.
  destruct A as [|y A]; unfold Nat.ltb; cbn [length Nat.leb]; go.
  { again (S j). same_rows M cleared. }
  call (erase_after_spec j [] A y M); try (intros; unfold with_row, cleared; now cases).
  intros _ m3 M3. again A. now same_rows M3 cleared.
Qed.

(** * set_height *)

Section NewHeight.
Context {m c w h rows keys place} (M : holds m c w h (cleared h rows) keys place) (k : nat).

Let rows' := cleared k (fun _ => rows h).
Definition moved a :=
  match a with NodeIn j u => if j <? k then unused m + j else place (NodeIn h u) | _ => place a end.

(** The new lists, when the first i of them have been given their down pointers. *)
Definition half_linked i a :=
  match a with
  | NodeIn j _ => if (i <=? j) && (j <? k) then new_list else content k rows' moved a
  | _ => content k rows' moved a
  end.

Lemma assign_spec : runs (assign_upper k new_list) m (fun _ m' =>
  named m' (live k rows' keys) (half_linked 0) moved).
Proof.
  destruct M as [[Contents Used Apart Others] [Size _] Sentinels]. set (was := live h _ keys) in *.
  assert (Freed : forall a, was a ->
    within (upper_start m) h (place a) = match a with NodeIn j _ => j <? h | _ => false end).
  { intros a A. unfold within, list_address in *. rewrite Size in *. destruct (_ && _) eqn:E.
    - apply andb_prop in E as [?%Nat.leb_le ?%Nat.ltb_lt].
      rewrite (Apart a (NodeIn (place a - upper_start m) Sentinel)); repeat split;
        rewrite ?Sentinels; now cases.
    - destruct a as [j u|]; [|easy]. destruct A as [? U]. unfold cleared in U.
      destruct (Nat.ltb_spec j h), u; try easy. revert E. rewrite Sentinels by easy. cases. }
  set (in_row i a := match a with NodeIn _ u => NodeIn i u | KeyOf y => KeyOf (key := key) y end).
  assert (Kinds : forall a, live k rows' keys a -> (exists j, j < k /\ a = NodeIn j Sentinel) \/
    was (in_row h a) /\ moved a = place (in_row h a) /\ a = in_row k (in_row h a) /\
    half_linked 0 a = content h (cleared h rows) place (in_row h a)).
  { intros [j u|y]; cbn; [|auto]. unfold rows', cleared, down_ptr, node_ptr, moved.
    cases; intros []; [left; destruct u; [eauto|easy] | right; now replace j with k by lia]. }
  pose proof (Used (NodeIn h Sentinel) ltac:(easy)). split; cbn [objects unused]; rewrite ?Size.
  - intros a [(j & ? & ->)|(A & -> & _ & ->)]%Kinds; [cbn; unfold within; now cases|].
    rewrite Freed, Contents by easy. apply Used in A. unfold within.
    destruct a; cbn in *; now cases.
  - intros a [(j & ? & ->)|(?%Used & -> & _)]%Kinds; cbn; cases.
  - intros a b [(i & ? & ->)|(A & -> & Ea & _)]%Kinds [(j & ? & ->)|(B & -> & Eb & _)]%Kinds;
      cbn [moved]; [cases; intros; f_equal; lia | apply Used in B | apply Used in A |]; cases.
    intros E%Apart; [congruence | easy..].
  - intros p. unfold within at 1. cases; [exists (NodeIn (p - unused m) Sentinel); cbn; cases|..].
    all: destruct within eqn:Upper; [easy|]; intros (a & A & <-)%Others; exists (in_row k a).
    all: rewrite Freed in Upper by easy; destruct a as [j u|]; [|easy]; revert A Upper; cbn.
    all: unfold rows', cleared; cases; intros [] _; now replace j with h in * by lia.
Qed.

End NewHeight.

Lemma set_height_spec {m c w h rows keys place} k : holds m c w h rows keys place -> k <= 513 ->
  runs (cpp_set_height k) m (fun _ m' => exists place',
    holds m' c w k (cleared k (fun _ => rows h)) keys place' /\ keeps h place k place').
Proof.
  intros M0 ?. unfold cpp_set_height. go. call (clear_above_spec h M0); [easy|]. clear m M0.
  intros _ m M. go. pose proof (assign_spec M k) as Assigned. unfold runs at 1, assign_upper. go.
  set (place' := moved _) in *. set (linked := half_linked _) in *. set (now := live _ _ _) in *.
  apply (runs_loop (fun i => k - i) (fun i i' m' => i' = i /\ i <= k /\
    named m' now (linked i) place' /\ upper_start m' = unused m /\ upper_size m' = k /\
    comparisons_made m' = c /\ work_done m' = w) 0);
    [lia | destruct M as [_ (_ & <- & <-)]; auto 7 with arith | clear Assigned].
  intros i ? m' (-> & ? & N & Start & Size & ?). go.
  change (runs cpp_h m' ?Q) with (Q (upper_size m') m').
  assert (Lists : forall j, list_address m' j = place' (NodeIn j Sentinel))
    by (intros; unfold list_address; now rewrite Start, Size, (bottom_is M)).
  cbn beta. rewrite Size. destruct (Nat.ltb_spec i k); go.
  - do 2 (apply address_spec; go). rewrite !Lists.
    assert (Unlinked : linked i (NodeIn i Sentinel) = new_list) by (cbn; now cases).
    poke. rewrite Unlinked. unfold new_list. poke. again (S i). split; [|easy].
    apply (named_same N); [easy|]. intros [j u|] Alive; names; cbn -[Nat.leb] in *; [..|easy].
    + injection e as -> ->. unfold cleared, down_ptr, moved. now cases.
    + revert Alive. unfold cleared. cases; try easy. replace j with i in * by lia. now destruct u.
  - exists place'. split; [destruct M as [_ _ _ Nested []]; split | split; intros; cbn; cases];
      try easy.
    + apply (named_same N); [easy|]. intros [] _; cbn; now cases.
    + intros j ?. generalize (Nested h (le_n h)). unfold row_under, cleared.
      cases; try easy; now repeat constructor.
Qed.

(** * rebuild *)

Lemma every_second_snoc (y : key) : forall A,
  every_second (A ++ [y]) = every_second A ++ if Nat.odd (length A) then [y] else [].
Proof. fix IH 1. intros [|a [|b A]]; [reflexivity.. | cbn -[Nat.odd]; now rewrite IH]. Qed.

Lemma rebuild_rows {m c w h rows keys place} i rows' : holds m c w h rows keys place -> i <= h ->
  (forall j, rows' j = if j <? i then every_second (rows' (S j)) else rows j) ->
  runs (cpp_rebuild i) m (fun _ m' => exists place',
    holds m' c (w + sum (fun j => length (rows' (1 + j))) i) h rows' keys place' /\
    keeps h place h place').
Proof.
  intros M0 ? Rows. set (visits := sum _). unfold cpp_rebuild. go.
  call (clear_above_spec i M0); [easy|]. intros _ m1 M1. go.
  apply (runs_loop id (fun j j' m => j' = j /\ j <= i /\ exists w' place',
    w' + visits j = w + visits i /\ holds m c w' h (cleared j rows') keys place' /\
    keeps h place h place') i); unfold id; [in_bounds|..].
  { do 2 (split; [easy|]). exists w, place. split; [|split]; try easy.
    same_rows M1 cleared. rewrite Rows. cases. }
  clear m m1 M0 M1.
  intros [|j] ? m1 (-> & ? & w1 & place1 & Work & M1 & K1); unfold Nat.ltb; cbn [Nat.leb]; go.
  { exists place1. split; [apply (holds_same M1); auto; cbn in Work; lia | easy]. }
  set (so_far seen := with_row (cleared (S j) rows') j (every_second seen)).
  assert (Source : forall seen, so_far seen (S j) = rows' (S j))
    by (intros; unfold so_far, with_row, cleared; now cases).
  apply (runs_loop (@length key) (fun todo variables m => exists seen place2,
    rows' (S j) = seen ++ todo /\ variables = (place2 (NodeIn j (tip Sentinel (every_second seen))),
      Nat.odd (length seen), node_ptr place2 (S j) (hd_error todo)) /\
    holds m c (w1 + length seen) h (so_far seen) keys place2 /\ keeps h place h place2)
    (rows' (S j))).
  { generalize (row_is_short M1 (S j)). unfold cleared. cases. in_bounds. }
  { exists [], place1. unfold cleared at 1, so_far. cases. do 2 (split; [easy|]).
    split; [now same_rows M1 cleared | easy]. }
  clear m1 M1 K1. intros [|y todo] ? m (seen & place2 & E & -> & M & K); cbn [hd_error node_ptr].
  { rewrite app_nil_r in E. subst seen. cbn [Nat.eqb nullptr negb]. go. again j.
    exists (w1 + length (rows' (S j))), place2. split; [unfold visits in *; cbn in *; lia|].
    split; [|easy]. unfold so_far in M. same_rows M cleared. rewrite Rows. cases. }
  assert (Y : forall seen, In y (so_far seen (S j))) by (intros; rewrite Source, E; apply in_elt).
  destruct (nested M (S j)) as [D _]; [lia|]. rewrite Source, E in D.
  rewrite (not_null M) by (split; [lia | apply Y]). go.
  apply (runs_weaken (P := fun tail m => exists place3,
    tail = place3 (NodeIn j (tip Sentinel (every_second (seen ++ [y])))) /\
    place3 (NodeIn (S j) (Node y)) = place2 (NodeIn (S j) (Node y)) /\
    holds m c (w1 + length seen) h (so_far (seen ++ [y])) keys place3 /\ keeps h place h place3)).
  { unfold so_far in *. rewrite every_second_snoc.
    destruct Nat.odd; go; [|exists place2; now rewrite app_nil_r].
    call (insert_after_spec j (every_second seen) [] y M); rewrite ?app_nil_r;
      try (unfold row_under, down_ptr; now cases); [unfold with_row; cases..|].
    - intros ?%(thinned_over _ _ (every_second_thins _)). apply NoDup_remove_2 in D. intuition.
    - intros ? m3 (place3 & -> & M3 & Same). go. exists place3. rewrite tip_app. split; [easy|].
      split; [apply Same; intros [=]; lia|]. split; [|refine (keeps_others K _ Same); lia].
      now same_rows M3 cleared. }
  intros ? m3 (place3 & -> & <- & M3%(fun M => holds_counted M 0 1) & K3). go.
  unfold runs at 1, tally_work. go. again todo. exists (seen ++ [y]), place3.
  rewrite Source, E, (next_of_node _ _ _ D), <- app_assoc, last_length, Nat.odd_succ.
  rewrite <- Nat.negb_odd. do 2 (split; [easy|]). split; [apply (holds_same M3); auto; lia | easy].
Qed.

(** * settle *)

Context {chosen : settings} {thresholds : sound_thresholds _} {chosen_ε : with_epsilon}.
Context (Plain : working = false) (cap_is : forall i, cap i = Z.to_nat (cap64 eps_ i)).

(** The list above was too long, so p(i) is not too large for an integer. *)
Lemma cap_spec i m (Q : post _) : (forall j, i = S j -> small (cap j)) ->
  Q (cap i) m -> runs (cpp_cap (p eps_ i)) m Q.
Proof.
  intros Small. assert (Range : (1 <= Z.of_nat (cap i) <= 2 ^ 62)%Z).
  { pose proof cap_0. pose proof (cap_never_falls 0 i). destruct i as [|j]; [lia|].
    specialize (Small j eq_refl). pose proof (cap_halves j). unfold small in Small. lia. }
  revert Range. rewrite cap_is. unfold cpp_cap, truncated, cap64, floor64, greatest_integer.
  destruct BinarySingleNaN.is_finite; [|lia]. intros Range. rewrite Z.min_l by lia. intros.
  apply runs_bind, runs_provided; [|easy]. apply andb_true_intro.
  split; [apply Z.leb_le | apply Z.ltb_lt]; lia.
Qed.

Lemma H_spec n m (Q : post _) : small n -> Q (Model.H n) m -> runs (cpp_H n) m Q.
Proof.
  intros Small ?. pose proof (H_is_bounded n). pose proof (at_H n n Small).
  unfold cpp_H, cpp_next_p. go.
  apply (runs_loop (fun i => Model.H n - i) (fun i state m' => state = (i, p eps_ i) /\
    i <= Model.H n /\ m' = m) 0); [lia | auto with arith|].
  intros i ? ? (-> & ? & ->). go. apply cap_spec.
  { intros j ->. pose proof (below_H n j). apply (small_le _ _ Small). lia. }
  generalize (below_H n i). case Nat.ltb_spec; intros; go; [|now replace i with (Model.H n) by lia].
  assert (i <> Model.H n) by (intros ->; lia). now again (S i).
Qed.

Definition settles_to c w s keys place (settled : todolist key * nat) (_ : unit) m :=
  exists place', holds m c (w + snd settled) (h (fst settled)) (L (fst settled)) keys place' /\
    keeps (h s) place (h (fst settled)) place'.

Lemma rebuild_follows {m c w s keys place} i : holds m c w (h s) (L s) keys place ->
  i < length (lists s) -> runs (cpp_rebuild i) m (settles_to c w s keys place (counted_rebuild i s)).
Proof.
  intros M Lt. destruct (remake_spec (Q s) i 0 (lists s) Lt) as [Length Nth].
  unfold settles_to, counted_rebuild, thin in *. rewrite Plain in *. cbn [fst snd andb Nat.add].
  replace (h (rebuild i s)) with (h s) by (unfold h; cbn; now rewrite Length).
  apply (rebuild_rows i (L (rebuild i s)) M); [unfold h; lia | exact Nth].
Qed.

Lemma settle_follows {m c w s keys place} : holds m c w (h s) (L s) keys place ->
  length (lists s) = S (h s) -> (Z.of_nat (nodes s) < 2 ^ 64)%Z ->
  runs cpp_settle m (settles_to c w s keys place (apply_rule (first_rule s) s)).
Proof.
  intros M Length Few. pose proof (row_is_short M (h s) (le_n _)) as Small. fold (n s) in Small.
  pose proof (H_is_bounded (n s)). pose proof (first_rule_spec s Small) as Rule. revert Rule.
  unfold first_rule, most_in_top, limit. rewrite Plain, nodes_sum in * by easy.
  set (total := sum _) in *. unfold cpp_settle. go. intros Rule. go.
  apply (runs_loop (fun i => S (h s) - i) (fun i state m' => state = (total i, i) /\ i <= S (h s) /\
    m' = m) 0); [in_bounds | auto with arith|].
  intros i ? ? (-> & ? & ->). go. destruct (Nat.leb_spec i (h s)); go.
  { pose proof (sum_longer (fun j => length (L s j)) (S i) (S (h s)) ltac:(lia) :
      total i + length (L s i) <= total (S (h s))). go. now again (S i). }
  replace i with (S (h s)) by lia. fold (n s). apply H_spec; [easy|].
  assert (Rule1 : forall k k', k = k' -> k <= 513 ->
    runs (cpp_set_height k) m (fun _ m => runs (t <- cpp_h ;; _ <- cpp_rebuild t ;; ret tt) m
    (settles_to c w s keys place (apply_rule (Rule1 k') s)))).
  { intros k _ <- ?. call (set_height_spec k M); [easy|]. intros _ m1 (place1 & M1 & K1). go.
    destruct (with_height_spec k s) as (? & Eh & Lists).
    assert (M2 : holds m1 c w (h (with_height k s)) (L (with_height k s)) keys place1)
      by (rewrite Eh; now apply (holds_same M1)).
    call (rebuild_follows k M2); [lia|].
    intros ? m3 (place3 & ? & K3). rewrite Eh in K3. exists place3. eauto using keeps_on. }
  rewrite Nat.add_1_r in *. go. destruct (Nat.ltb_spec (h s) (Model.H (n s))); go;
    [|destruct (Nat.ltb_spec (S (Model.H (n s))) (h s)); go].
  1, 2: apply runs_provided; [cases|]; go; apply Rule1; lia.
  fold (n s). go. cbn [negb andb] in *.
  destruct (4 * n s <? _); go; [call (rebuild_follows (h s) M); easy || lia|].
  destruct (1 <? _); go; [|exists place; now rewrite Nat.add_0_r].
  destruct (find _ _) as [start|]; [|easy]. destruct Rule as (_ & _ & ? & Short & Long).
  apply (runs_loop (fun i => start - i) (fun i state m' => state = (i, p eps_ i) /\ i <= start /\
    m' = m) 0); [in_bounds | auto with arith|].
  intros j ? ? (-> & ? & ->). go. apply cap_spec.
  { intros k ->. generalize (Long k) (row_is_short M k). unfold small. lia. }
  specialize (Long j). unfold cpp_next_p. case Nat.ltb_spec; intros ?; go.
  - assert (j <> start) by (intros ->; lia). now again (S j).
  - replace j with start by lia. call (rebuild_follows start M); easy || lia.
Qed.

End Settling.
