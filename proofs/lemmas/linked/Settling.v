(** The C++ works out the model's thresholds, takes the same rule, and rebuilds the same lists. *)
From Flocq Require BinarySingleNaN.
From Todolist Require Import Binary64.
From Todolist Require Export Searching.

#[local] Arguments Nat.ltb : simpl never.

Section Rebuilding.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (rows : nat -> list key) (place : name key -> pointer).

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
    holds m c w h (cleared j rows) keys place) 0);
    [in_bounds | auto with arith|].
  intros j ? m1 (-> & ? & M1). destruct (Nat.ltb_spec j i); go; [|now replace i with j by lia].
  apply (runs_loop (@length key) (fun A _ m =>
    holds m c w h (with_row (cleared j rows) j A) keys place) (rows j)).
  { pose proof (row_is_short M0 j). in_bounds. }
  { apply (holds_same M1); auto. intros. unfold with_row, cleared. cases. }
  intros A _ m2 M. go. unfold with_row at 1. rewrite Nat.eqb_refl.
  destruct A as [|y A]; unfold Nat.ltb; cbn [length Nat.leb]; go.
  - exists (S j). repeat (split; [lia|]). apply (holds_same M); auto. intros.
    unfold with_row, cleared. cases.
  - call (erase_after_spec j [] A y M);
      [lia | unfold with_row; now cases | intros; unfold with_row, cleared; now cases|].
    intros _ m3 M3. exists A. split; [cbn; lia|]. apply (holds_same M3); auto. intros.
    unfold with_row. now cases.
Qed.

Lemma set_height_spec {m c w h rows keys place} k : holds m c w h rows keys place -> k <= 513 ->
  runs (cpp_set_height k) m (fun _ m' => exists place',
    holds m' c w k (cleared k (fun _ => rows h)) keys place' /\ keeps h place k place').
Proof.
  intros M0 ?. unfold cpp_set_height. go. call (clear_above_spec h M0); [easy|]. clear m M0.
  intros _ m M. set (start := unused m). set (list_at i := if i <? k then start + i else bottom_).
  set (memory_at i m' :=
    (unused m', upper_start m', upper_size m', comparisons_made m', work_done m') =
    (start + k, start, k, c, w) /\
    forall p, objects m' p =
      if within start k p
      then Some (AList (Links nullptr nullptr
                   (if p - start <? i then list_at (S (p - start)) else nullptr)) 0)
      else if within (upper_start m) h p then None else objects m p).
  go. unfold runs at 1, assign_upper. go.
  apply (runs_loop (fun i => k - i) (fun i i' m => i' = i /\ i <= k /\ memory_at i m) 0); [lia|..].
  { destruct M as [_ (<- & <- & <-)]. repeat split; lia. }
  intros i ? m' (-> & ? & [= ? Start Size ? ?] & Objects). go.
  unfold runs at 1, cpp_h, bind at 1, get_upper_size, ret at 1. rewrite Size.
  assert (List : forall j (Q : _ -> _ -> Prop), Q (list_at j) m' -> runs (cpp_L j) m' Q).
  { intros j Q. unfold list_at, runs, cpp_L, cpp_h, bind, get_upper_size, upper_at, ret.
    rewrite Size.
    destruct (j <? k) eqn:E; [now rewrite Size, E, Start | easy]. }
  destruct (Nat.ltb_spec i k); go.
  { do 2 (apply List; go). replace (list_at i) with (start + i) by (unfold list_at; cases).
    assert (New : within start k (start + i) = true) by (unfold within; cases).
    eapply runs_bind, runs_read; [now rewrite Objects, New|]. unfold runs at 1, write. go.
    exists (S i). repeat (split; [lia|]). split; [cbn; now repeat f_equal|]. intros p.
    cbn [objects put]. rewrite Objects.
    destruct (Nat.eqb_spec p (start + i)) as [->|];
      [rewrite New; replace (start + i - start) with i by lia; now cases|].
    unfold within at 1 3. now cases. }
  replace i with k in * by lia. clear List.
  set (place' a :=
    match a with NodeIn j u => if j <? k then start + j else place (NodeIn h u) | _ => place a end).
  exists place'. split; [|split; intros; cbn; cases].
  pose proof (bottom_is M) as Bottom.
  destruct M as [[Contents Used Apart Others] _ Sentinels Nested []].
  assert (Rows : cleared h rows h = rows h /\ cleared k (fun _ => rows h) k = rows h)
    by (unfold cleared; now cases).
  destruct Rows as [Was Is]. set (was := live h _ keys) in *.
  set (now := live k (cleared k (fun _ => rows h)) keys).
  set (old a := match a with NodeIn _ u => NodeIn h u | KeyOf y => KeyOf (key := key) y end).
  assert (Kinds : forall a, now a -> (exists j, j < k /\ a = NodeIn j Sentinel) \/
    was (old a) /\ place' a = place (old a) /\
    a = match old a with NodeIn _ u => NodeIn k u | b => b end).
  { intros [j u|y]; cbn; [|auto]. rewrite Was. unfold cleared. cases; intros []; [left | right].
    - destruct u; [eauto|easy].
    - now replace j with k by lia. }
  split; [split|..]; try easy; fold now.
  - intros a [(j & ? & ->)|(Alive & -> & E)]%Kinds; rewrite Objects; unfold within.
    { cbn. unfold cleared, down_ptr, list_at. rewrite Bottom. cbn [place'].
      replace (if j <? k then _ else _) with (start + j) by cases.
      replace (start + j - start) with j by lia. now cases. }
    pose proof (Used _ Alive). replace (start <=? _) with false by cases. cbn [andb].
    destruct (_ && _) eqn:Upper.
    + apply andb_prop in Upper as [?%Nat.leb_le ?%Nat.ltb_lt].
      set (j := place (old a) - upper_start m).
      assert (Same : old a = NodeIn j Sentinel).
      { apply Apart; [easy | split; [lia|easy] |]. rewrite (Sentinels j) by lia. cases. }
      destruct a; inversion Same. lia.
    + rewrite (Contents _ Alive). rewrite E at 2. destruct a as [j u|]; [|easy]. cbn.
      rewrite Was, Is. unfold down_ptr, node_ptr, place'. now cases.
  - pose proof (Used (NodeIn h Sentinel) ltac:(easy)).
    intros a [(j & ? & ->)|(?%Used & -> & _)]%Kinds; cbn; cases.
  - intros a b [(i' & ? & ->)|(A & -> & Ea)]%Kinds [(j & ? & ->)|(B & -> & Eb)]%Kinds; cbn [place'];
      [cases; intros; f_equal | apply Used in B; cases | apply Used in A; cases | intros E%Apart];
        try lia; auto.
    now rewrite Ea, Eb, E.
  - intros p. rewrite Objects. destruct (within start k p) eqn:New.
    { exists (NodeIn (p - start) Sentinel). revert New. unfold within. cbn. cases. }
    destruct (within _ h p) eqn:Upper; [easy|].
    intros ([j u|y] & Alive & <-)%Others; [|now exists (KeyOf y)].
    destruct Alive as [J U]. unfold cleared in U. destruct (Nat.ltb_spec j h).
    + destruct u; [|easy]. revert Upper. rewrite Sentinels by easy. unfold within. cases.
    + replace j with h in * by lia. exists (NodeIn k u). cbn. rewrite Is. now cases.
  - intros j ?. cbn. cases.
  - intros j ?. specialize (Nested h (le_n h)). revert Nested. unfold row_under, cleared.
    cases; try easy; now repeat constructor.
Qed.

(** * rebuild *)

Fixpoint picked (take : bool) (A : list key) :=
  match A with [] => [] | y :: rest => (if take then [y] else []) ++ picked (negb take) rest end.

Lemma picked_every_second : forall A, picked false A = every_second A.
Proof. fix IH 1. intros [|x [|y A]]; cbn; [easy.. | now rewrite IH]. Qed.

Lemma rebuild_rows {m c w h rows keys place} i rows' : holds m c w h rows keys place -> i <= h ->
  (forall j, rows' j = if j <? i then every_second (rows' (S j)) else rows j) ->
  runs (cpp_rebuild i) m (fun _ m' => exists place',
    holds m' c (w + sum (fun j => length (rows' (1 + j))) i) h rows' keys place' /\
    keeps h place h place').
Proof.
  intros M0 ? Rows. set (visits := sum _). unfold cpp_rebuild. go.
  call (clear_above_spec i M0); [easy|]. intros _ m1 M1. go.
  apply (runs_loop id (fun j j' m => j' = j /\ j <= i /\
    exists w' place', w' + visits j = w + visits i /\
    holds m c w' h (cleared j rows') keys place' /\ keeps h place h place') i); unfold id;
      [in_bounds|..].
  { do 2 (split; [easy|]). exists w, place. split; [easy|]. split; [|easy].
    apply (holds_same M1); auto. intros j ?. unfold cleared. rewrite Rows. cases. }
  clear m m1 M0 M1.
  intros [|j] ? m1 (-> & ? & w1 & place1 & Work & M1 & K1); unfold Nat.ltb; cbn [Nat.leb]; go.
  { exists place1. split; [|easy]. apply (holds_same M1); auto. cbn in Work. lia. }
  set (source := rows' (S j)).
  assert (Source : forall made, with_row (cleared (S j) rows') j made (S j) = source)
    by (intros; unfold with_row, cleared; now cases).
  apply (runs_loop (@length key) (fun todo '(tail, take, u) m => exists seen made place2,
    source = seen ++ todo /\ incl made seen /\ made ++ picked take todo = rows' j /\
    tail = place2 (NodeIn j (tip Sentinel made)) /\ u = node_ptr place2 (S j) (hd_error todo) /\
    holds m c (w1 + length seen) h (with_row (cleared (S j) rows') j made) keys place2 /\
    keeps h place h place2) source).
  { pose proof (row_is_short M1 (S j)) as Short. revert Short. unfold cleared, source. cases.
    in_bounds. }
  { exists [], [], place1. rewrite (Rows j), picked_every_second. unfold cleared at 1. cases.
    do 5 (split; [easy|]).
    split; [|easy]. apply (holds_same M1); auto. intros. unfold with_row, cleared. cases. }
  clear m1 M1 K1. intros todo [[tail take] u] m (seen & made & place2 & E & Made & Rest & -> & ->
    & M & K).
  destruct todo as [|y todo]; cbn [hd_error node_ptr picked] in *.
  { rewrite app_nil_r in *. cbn [Nat.eqb nullptr negb]. go. exists j. repeat (split; [lia|]).
    exists (w1 + length seen), place2.
    split; [rewrite <- Work, <- E; unfold visits, source; cbn; lia|]. split; [|easy].
    apply (holds_same M); auto. intros. unfold with_row, cleared. cases. }
  assert (Y : forall made, In y (with_row (cleared (S j) rows') j made (S j)))
    by (intros; rewrite Source, E; apply in_elt).
  destruct (nested _ _ _ _ _ _ _ M (S j)) as [D _]; [lia|]. rewrite Source, E in D.
  rewrite (not_null M) by (split; [lia | apply Y]). go.
  apply (runs_weaken (P :=
    fun tail m => exists made' place3, made' = made ++ (if take then [y] else []) /\
    tail = place3 (NodeIn j (tip Sentinel made')) /\
    place3 (NodeIn (S j) (Node y)) = place2 (NodeIn (S j) (Node y)) /\
    holds m c (w1 + length seen) h (with_row (cleared (S j) rows') j made') keys place3 /\
    keeps h place h place3)).
  { destruct take; go; [|exists made, place2; now rewrite app_nil_r].
    replace (place2 (NodeIn (S j) (Node y))) with (down_ptr place2 h j (Node y)) at 1
      by (unfold down_ptr; cases).
    call (insert_after_spec j made [] y M); [lia | ..].
    - unfold with_row. rewrite app_nil_r. cases.
    - unfold with_row. cases. intros ?%Made. apply (NoDup_remove_2 _ _ _ D). auto using in_or_app.
    - unfold row_under. now cases.
    - intros ? m3 (place3 & -> & M3 & Same). go. exists (made ++ [y]), place3. rewrite tip_snoc.
      do 2 (split; [easy|]).
      split; [apply Same; intros [=]; lia|]. split; [|refine (keeps_others K _ Same); lia].
      apply (holds_same M3); auto. intros. unfold with_row. cases. }
  intros ? m3 (made' & place3 & Longer & -> & <- & M3 & K3). go.
  pose proof (holds_counted M3 0 1) as M4.
  unfold runs at 1, tally_work. go. exists todo. split; [cbn; lia|].
  exists (seen ++ [y]), made', place3.
  rewrite Source, E, (next_of_node _ _ _ D), Longer, <- !app_assoc. split; [easy|].
  split; [destruct take; auto using incl_app_app, incl_refl, incl_nil_l|]. do 3 (split; [easy|]).
  split; [|easy]. apply (holds_same M4); try congruence; [lia | rewrite app_length; cbn; lia].
Qed.

End Rebuilding.

Section Settling.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Context {chosen_ε : with_epsilon} (Plain : working = false).
Hypothesis cap_is : forall i, cap i = Z.to_nat (cap64 eps_ i).
Hypothesis H_at_most : forall n, Model.H n <= 512.
Implicit Types (m : memory key) (s : todolist key).

(** The list above was too long, so p(i) is not too large for an integer. *)
Lemma cap_spec i m (Q : _ -> _ -> Prop) : (forall j, i = S j -> small (cap j)) ->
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

Lemma H_spec n m (Q : _ -> _ -> Prop) : small n -> Q (Model.H n) m -> runs (cpp_H n) m Q.
Proof.
  intros Small ?. pose proof (H_at_most n). pose proof (at_H n n Small). unfold cpp_H, cpp_next_p.
  go.
  apply (runs_loop (fun i => Model.H n - i) (fun i state m' => state = (i, p eps_ i) /\
    i <= Model.H n /\ m' = m) 0); [lia | auto with arith|].
  intros i ? ? (-> & ? & ->). go. apply cap_spec.
  { intros j ->. pose proof (below_H n j). apply (small_le _ _ Small). lia. }
  pose proof (below_H n i).
  destruct (Nat.ltb_spec (cap i) n); go; [|now replace i with (Model.H n) by lia].
  assert (i <> Model.H n) by (intros ->; lia). exists (S i). repeat split; lia.
Qed.

Definition settles_to c w s0 keys place (settled : todolist key * nat) (_ : unit) m :=
  exists place',
  holds m c (w + snd settled) (h (fst settled)) (L (fst settled)) keys place' /\
  keeps (h s0) place (h (fst settled)) place'.

Lemma rebuild_follows {m c w s keys place} i : holds m c w (h s) (L s) keys place -> i <= h s ->
  lists s <> [] ->
  runs (cpp_rebuild i) m (settles_to c w s keys place (counted_rebuild i s)).
Proof.
  intros M Le ?. destruct (remake_spec (Q s) i 0 (lists s)) as [Length Nth].
  { unfold h in Le. destruct (lists s); [easy | cbn in *; lia]. }
  unfold settles_to, counted_rebuild, thin in *. rewrite Plain in *. cbn [fst snd andb Nat.add].
  replace (h (rebuild i s)) with (h s) by (unfold h; cbn; now rewrite Length).
  exact (rebuild_rows i (L (rebuild i s)) M Le Nth).
Qed.

Lemma settle_follows {m c w s keys place} : holds m c w (h s) (L s) keys place ->
  length (lists s) = S (h s) -> (Z.of_nat (nodes s) < 2 ^ 64)%Z ->
  runs cpp_settle m (settles_to c w s keys place (apply_rule (first_rule s) s)).
Proof.
  intros M Length Few. assert (lists s <> []) by now destruct (lists s).
  pose proof (row_is_short M (h s) (le_n _)) as Small. fold (n s) in Small.
  pose proof (H_at_most (n s)). pose proof (first_rule_spec s Small) as Rule. revert Rule.
  unfold first_rule, most_in_top. rewrite Plain, nodes_sum in * by easy. set (total := sum _) in *.
  unfold cpp_settle. go. intros Rule. go.
  apply (runs_loop (fun i => S (h s) - i) (fun i state m' => state = (total i, i) /\ i <= S (h s) /\
    m' = m) 0); [in_bounds | auto with arith|].
  intros i ? ? (-> & ? & ->). go. destruct (Nat.leb_spec i (h s)); go.
  { assert (total (S i) <= total (S (h s))) by (apply sum_longer; lia).
    assert (total (S i) = total i + length (L s i)) by easy.
    go. exists (S i). repeat split; lia. }
  replace i with (S (h s)) by lia. fold (n s). apply H_spec; [easy|].
  assert (Rule1 : forall k, k <= 513 ->
    runs (cpp_set_height k) m (fun _ m => runs (t <- cpp_h ;; _ <- cpp_rebuild t ;; ret tt) m
    (settles_to c w s keys place (apply_rule (Rule1 k) s)))).
  { intros k ?. call (set_height_spec k M); [easy|]. intros _ m1 (place1 & M1 & K1). go.
    assert (M2 : holds m1 c w (h (with_height k s)) (L (with_height k s)) keys place1).
    { rewrite h_with_height. apply (holds_same M1); auto. intros j ?. unfold cleared. cases.
      - unfold L. cbn. rewrite app_nth1, nth_repeat; now rewrite ?repeat_length.
      - replace j with k by lia. apply bottom_with_height. }
    call (rebuild_follows k M2); [now rewrite h_with_height | now destruct k|].
    intros ? m3 (place3 & ? & K3). rewrite h_with_height in K3. exists place3.
    eauto using keeps_on. }
  rewrite Nat.add_1_r in *. go.
  destruct (Nat.ltb_spec (h s) (Model.H (n s))); go;
    [|destruct (Nat.ltb_spec (S (Model.H (n s))) (h s)); go].
  1, 2: apply runs_provided; [cases|]; go.
  - replace (max _ _) with (Model.H (n s)) by lia. apply Rule1. lia.
  - replace (max _ _) with (S (Model.H (n s))) by lia. apply Rule1. lia.
  - fold (n s). go. cbn [negb andb] in *.
    destruct (4 * n s <? _); go; [call (rebuild_follows (h s) M); easy|].
    destruct (1 <? _); go; [|exists place; now rewrite Nat.add_0_r].
    destruct (find _ _) as [start|]; [|easy]. destruct Rule as (_ & _ & ? & Short & Long).
    unfold limit in *. rewrite Plain in *.
    apply (runs_loop (fun i => start - i) (fun i state m' => state = (i, p eps_ i) /\ i <= start /\
      m' = m) 0); [in_bounds | auto with arith|].
    intros j ? ? (-> & ? & ->). go. apply cap_spec.
    { intros k ->. specialize (Long k).
      apply (small_le _ (length (L s k))); [apply (row_is_short M)|]; lia. }
    specialize (Long j). unfold cpp_next_p. destruct (Nat.ltb_spec (cap j) (length (L s j))); go.
    + assert (j <> start) by (intros ->; lia). exists (S j). repeat split; lia.
    + replace j with start by lia. call (rebuild_follows start M); easy.
Qed.

End Settling.
