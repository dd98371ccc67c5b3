(** Each call of the C++ is the model's operation, and the destructor frees all that is left. *)
From Todolist Require Import Binary64.
From Todolist Require Export Updating.

Section Calls.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Context {chosen_ε : with_epsilon} (Kind : kind = Plain).
Hypothesis cap_is : forall i, cap i = Z.to_nat (cap64 eps_ i).
Hypothesis H_at_most : forall n, H n <= 512.
Implicit Types (m : memory key) (s : todolist key) (x y : key) (past : history (key := key)).

Let Plain : working = false.
Proof. unfold working. now rewrite Kind. Qed.

Let Tests : tests_of_find = AtBottom.
Proof. unfold tests_of_find. now rewrite Kind. Qed.

Lemma pointed_at_spec {m c w h rows keys place} (M : holds m c w h rows keys place) target (Q : _ ->
  _ -> Prop) :
  (forall y, target = Some y -> In y (rows h)) -> Q target m ->
  runs (pointed_at (node_ptr place h target)) m Q.
Proof.
  destruct target as [y|]; [|easy]. intros Y ?. specialize (Y y eq_refl). unfold pointed_at.
  cbn [node_ptr].
  rewrite (not_null M) by easy. go. apply (get_key_spec M); [now apply (row_in_keys M h)|].
  apply runs_provided; [|easy]. unfold down_ptr. now rewrite Nat.ltb_irrefl.
Qed.

Section OneCall.
Context {m c w past s place} (Holds : invariant past s) (M :
  holds m c w (h s) (L s) (set past) place) x.
Let La : layered s := Holds.
Let us j := entry x (L s) (S j).
Let r := search AtBottom x s.

(** What [op] returns and leaves. *)
Definition performed op reply m' := let o := perform op s in
  reply = returned op (answer o) /\
  exists place', holds m' (c + comparisons o) (w + work o) (h (result o)) (L (result o))
    (set (op :: past)) place'.

Lemma leads : leads_to x (h s) (L s) us.
Proof. intros j ?.
split; [apply La; lia | apply (search_steps x true s Plain La); [apply Holds | easy]]. Qed.

Lemma last_node : node_of (L s (h s)) (us (h s)).
Proof. now apply leads. Qed.

Lemma found_is : reflect (In x (bottom s)) (found r).
Proof. unfold r. rewrite <- Tests, found_spec; [apply among_spec | easy | apply Holds]. Qed.

Lemma found_follows : In x (bottom s) -> next (us (h s)) (L s (h s)) = Some x.
Proof. apply next_if_present; now apply leads. Qed.

Lemma testing_spec {m1} : holds m1 (c + asked x (L s) (S (h s))) w (h s) (L s) (set past) place ->
  runs (cpp_next_equals (place (NodeIn (h s) (us (h s)))) x) m1 (fun b m' =>
    b = found r /\ holds m' (c + compared r) w (h s) (L s) (set past) place).
Proof.
  intros M1. destruct (search_steps x true s Plain La) as (_ & _ & Found & Count); [apply Holds|].
  unfold r. rewrite Found, Count, Nat.add_assoc. now apply (comparing_spec x M1), last_node.
Qed.

Lemma path_spec : runs (cpp_path_to x) m (fun path m' =>
  is_path (h s) (S (h s)) place us path /\
  holds m' (c + asked x (L s) (S (h s))) w (h s) (L s) (set past) place).
Proof.
  apply (path_to_spec x M). intros j [Sorted Next%(next_is_least _ _ _ Sorted)]%leads.
  unfold passes, is_less. fold (us j). destruct next as [y|]; [|easy]. destruct Next as (_ & ? & _).
  now destruct (compare_spec y x).
Qed.

Lemma lower_bound_follows : runs (call (LowerBound x)) m (performed (LowerBound x)).
Proof.
  destruct (search_steps x false s Plain La) as (_ & Next & _ & Count); [apply Holds|].
  pose proof last_node.
  unfold performed, call, cpp_lower_bound. go. call (predecessor_spec x M). intros ? m1 [-> M1]. go.
  apply (pointed_at_spec M1); [apply next_in|]. go. cbn -[search].
  rewrite Next, Count, !Nat.add_0_r. eauto.
Qed.

Lemma find_follows : runs (call (Find x)) m (performed (Find x)).
Proof.
  pose proof last_node. unfold performed, call, cpp_find, perform. rewrite Plain, Tests. fold r.
  go. call (predecessor_spec x M). intros ? m1 [-> M1]. fold (us (h s)). go. call (testing_spec M1).
  intros ? m2 [-> M2].
  destruct found_is as [I|]; go;
    [rewrite found_follows by easy | change nullptr with (node_ptr place (h s) None)];
    (apply (pointed_at_spec M2); [now inversion 1; subst|]); go; cbn -[search]; rewrite Nat.add_0_r;
      eauto.
Qed.

(** Settling, once each list has gained a key at most. *)
Lemma then_settle {m1 c1 keys place1} f queue : let edited := mapped f queue s in
  holds m1 c1 w (h s) (fun j => f (L s j)) keys place1 ->
  (forall A, sorted A -> length (f A) <= length A + 1) ->
  runs cpp_settle m1 (settles_to c1 w s keys place1 (apply_rule (first_rule edited) edited)).
Proof.
  intros edited M1 Grows. pose proof (h_mapped f queue s) as Eh. fold edited in Eh.
  assert (Length : length (lists edited) = S (h edited)) by (rewrite Eh; cbn; rewrite map_length;
    apply La).
  unfold settles_to. rewrite <- Eh. apply (settle_follows Plain cap_is H_at_most); [|easy|].
  - rewrite Eh. apply (holds_same M1); auto. intros. now apply L_mapped.
  - pose proof (is_compact _ _ Holds Plain) as Compact. pose proof (row_is_short M (h s) (le_n _)).
    fold (n s) in *. enough (nodes edited <= nodes s + S (h s) * 1) by in_bounds.
    rewrite <- sum_constant, !nodes_sum, <- sum_plus, Eh by (easy || apply La). apply sum_le.
    intros j ?. unfold edited. rewrite L_mapped by (easy || lia). apply Grows, La. lia.
Qed.

Lemma insert_follows : small (length (set (Insert x :: past))) ->
  runs (call (Insert x)) m (performed (Insert x)).
Proof.
  pose proof last_node. pose proof (is_the_set _ _ _ Holds x) as Present.
  fold (bottom s) in Present.
  unfold performed, call, cpp_insert, cpp_add, perform, accessing. cbv zeta.
  rewrite access_spec, Plain, Tests by (easy || apply Holds). fold r. cbn [set]. intros Small.
  go. call path_spec. intros path m1 [P M1]. on_path P. call (testing_spec M1). intros ? m2 [-> M2].
  destruct found_is as [I|New]; on_path P; cbn [orb].
  { rewrite found_follows by easy. apply (pointed_at_spec M2); [now intros ? [= <-]|]. go.
    split; [easy|].
    exists place. cbn -[search]. rewrite Nat.add_0_r. apply (holds_keys _ M2); [|easy].
    intros y. rewrite in_fronted. intuition congruence. }
  rewrite without_absent in * by tauto. call (new_key_spec x M2); [tauto | easy|].
  intros ? m3 (place3 & -> & M3 & Same3). go. destruct (leads (h s) (le_n _)) as [Sorted Below].
  assert (P3 : is_path (h s) (S (h s)) place3 us path)
    by (split; [apply P | intros; now rewrite Same3, <- (proj2 P)]).
  on_path P3. rewrite (bottom_is M3).
  replace nullptr with (down_ptr place3 (h s) (h s) (Node x)) at 1 by (unfold down_ptr; cases).
  call (adding_spec M3 (h s) x); auto; [unfold row_under; cases; now left|].
  intros ? m4 (place4 & -> & M4 & Same4). go.
  call (raise_next_spec x M4 (path_stays P3 leads Same4)).
  { intros j ?%leads. unfold with_row.
    cases; subst; intuition auto using sorted_add, last_below_add. }
  { unfold with_row. cases. apply in_add. auto. }
  intros _ m5 (place5 & M5 & K5). go.
  eapply runs_weaken; [eapply (then_settle (add x) (x :: without x (Q s))) | cbn beta].
  { apply (holds_same M5); auto. intros j ?. unfold with_row. cases. subst j. symmetry.
    apply add_present; [now apply sorted_add | apply in_add; auto]. }
  { intros A ?%(length_add x). lia. }
  fold (accessed x s). intros _ m6 (place6 & M6 & K6). unfold delete_key. cbn [Nat.eqb nullptr]. go.
  rewrite <- (proj1 (keeps_on K5 K6)).
  apply (pointed_at_spec M6 (Some x)); [|go; split; [easy | now exists place6]].
  intros ? [= <-]. apply (is_the_set 0 (Insert x :: past)); [|now left].
  assert (Sound : sound (Insert x :: past) (accessed x s)) by (apply (sound_accessed past);
    [apply Holds | apply in_fronted | easy]).
  apply settle_spec; [easy|]. rewrite (n_is_size _ _ Sound). cbn [set].
  now rewrite without_absent by tauto.
Qed.

Lemma erase_follows : small (length (set (Erase x :: past))) ->
  runs (call (Erase x)) m (performed (Erase x)).
Proof.
  pose proof last_node. pose proof (is_the_set _ _ _ Holds x) as Present.
  fold (bottom s) in Present.
  unfold performed, call, cpp_erase, perform. rewrite Tests. fold r. cbn [set]. intros Small.
  go. call path_spec. intros path m1 [P M1]. on_path P. call (testing_spec M1). intros ? m2 [-> M2].
  destruct found_is as [I|Absent]; on_path P.
  2: { split; [easy|]. exists place. cbn -[search].
    now rewrite Nat.add_0_r, without_absent by tauto. }
  rewrite found_follows by easy. cbn [key_ptr].
  destruct (erase_spec x (Model.path r) s La) as (successor & Least & ->);
    [apply search_spec; [easy | apply Holds]|].
  set (thinned i j := if j <? i then without x (L s j) else L s j).
  apply (runs_loop (fun i => S (h s) - i) (fun i i' m => i' = i /\ i <= S (h s) /\
    holds m (c + compared r) w (h s) (thinned i) (set past) place) 0);
      [in_bounds | auto with arith|].
  intros i ? m3 (-> & ? & M3). go. destruct (Nat.leb_spec i (h s)) as [Le|]; on_path P.
  { destruct (leads i Le) as [Sorted Below].
    assert (Row : thinned i i = L s i) by (unfold thinned; cases).
    rewrite <- Row in Sorted, Below. pose proof (proj1 Below). go.
    apply (follows_spec M3 i); try tauto.
    intros ? [There|Missing]; on_path P;
      [call (removing_spec M3 i x); auto; [|intros _ m4 M4; go]|].
    - intros j ->. unfold thinned. cases. rewrite in_without. tauto.
    - exists (S i). repeat (split; [lia|]). apply (holds_same M4); auto. intros. rewrite Row.
      unfold with_row, thinned. cases.
    - exists (S i). repeat (split; [lia|]). apply (holds_same M3); auto. intros j ?. unfold thinned.
      cases.
      replace j with i by lia. apply without_absent. now rewrite <- Row. }
  assert (M4 : holds m3 (c + compared r) w (h s) (fun j => without x (L s j)) (set past) place).
  { apply (holds_same M3); auto. intros. unfold thinned. cases. }
  clear M3. assert (Leads : leads_to x (h s) (fun j => without x (L s j)) us).
  { intros j []%leads. split; [now apply sorted_filter | now apply last_below_without]. }
  destruct (Leads (h s) (le_n _)) as [Sorted Below]. pose proof (proj1 Below). go.
  rewrite (node_ptr_is_null M4) by easy.
  rewrite <- (least_is_unique _ _ _ _ Least (next_is_least _ _ _ Sorted Below)).
  apply (runs_weaken (P := fun _ m => exists place', holds m (c + compared r) w (h s) (fun j =>
    replace x successor (L s j)) (set past) place' /\
    keeps (h s) place (h s) place')).
  { destruct successor as [y|]; go; [|now exists place].
    call (raise_next_spec y M4 P); [|apply Least | easy].
    intros j J. destruct (Leads j J). eauto 6 using last_below_later, without_within, in_bottom. }
  intros _ m5 (place5 & M5 & K5). go. call (then_settle (replace x successor) (without x (Q s)) M5);
    [apply length_replace|].
  fold (erased x successor s). intros _ m6 (place6 & M6 & K6). go.
  rewrite <- (proj2 (keeps_on K5 K6)).
  call (delete_key_spec x M6);
    [tauto | | easy | intros _ m7 M7; go; split; [easy | now exists place6]].
  pose proof (sound_erased past x successor s Holds Least) as Sound.
  rewrite (is_the_set 0 (Erase x :: past) _
      (settle_spec _ _ Sound ltac:(now rewrite (n_is_size _ _ Sound))) x).
  cbn [set]. rewrite in_without. tauto.
Qed.

End OneCall.

Lemma call_follows {m c w place} op past : fits (op :: past) ->
  holds m c w (h (state past)) (L (state past)) (set past) place ->
  runs (call op) m (performed (c := c) (w := w) (past := past) (s := state past) op).
Proof.
  intros [Small Holds%invariant_holds] M.
  destruct op; [eapply insert_follows | eapply erase_follows | eapply find_follows
     | eapply lower_bound_follows]; eauto.
Qed.

Lemma calls_follow past : fits past -> runs (calls past) (constructed new_list) (fun _ m =>
  exists c w place, holds m c w (h (state past)) (L (state past)) (set past) place).
Proof.
  induction past as [|op past IH]; intros Fits; cbn [calls]; go.
  2: { call (IH (proj2 Fits)). intros _ m (c & w & place & M). go.
    call (call_follows op past Fits M).
       intros ? m' [_ [place' ?]]. go. eauto. }
  exists 0, 0, (fun _ => bottom_).
  assert (Only : forall a, live 0 (L (state [])) [] a -> a = NodeIn 0 (@Sentinel key))
    by now intros [[|] []|] [].
  split; [split|..]; try easy.
  - now intros a ->%Only.
  - cbn. unfold bottom_. lia.
  - now intros a b ->%Only ->%Only.
  - intros p. cbn. cases. now exists (NodeIn 0 Sentinel).
  - intros [|]; [|easy]. repeat constructor. easy.
  - split; [cbn; lia | easy].
Qed.

(** * Reading the lists *)

Lemma read_lists_spec {m c w h rows keys place} (M : holds m c w h rows keys place) indexes :
  Forall (fun i => i <= h) indexes ->
  runs (read_lists indexes) m (fun all m' => all = map rows indexes /\ m' = m).
Proof.
  induction 1 as [|i later Le _ IH]; [easy|]. cbn [read_lists]. go.
  enough (Row : forall back front, rows i = front ++ back ->
    runs (keys_following (place (NodeIn i (tip Sentinel front))) (length back)) m (fun A m' =>
      A = back /\ m' = m)).
  { call (Row (rows i) [] eq_refl). intros ? ? [-> ->]. go. call IH. now intros ? ? [-> ->]. }
  destruct (nested _ _ _ _ _ _ _ M i Le) as [D _].
  induction back as [|y back IHback]; intros front E; cbn [keys_following length];
    (assert (node_of (rows i) (tip Sentinel front)) by (rewrite E; apply tip_is_a_node));
    go; rewrite E, next_tip by (now rewrite <- E); [easy|].
  assert (In y (rows i)) by (rewrite E; apply in_elt). cbn [hd_error node_ptr]. go.
  apply (get_key_spec M); [now apply (row_in_keys M i)|]. go.
  rewrite <- (tip_snoc y front Sentinel).
  call IHback; [now rewrite <- app_assoc|]. now intros ? ? [-> ->].
Qed.

Lemma after_calls_spec {A} past (last : program key A) a : fits past ->
  (forall m c w place, holds m c w (h (state past)) (L (state past)) (set past) place ->
    runs last m (fun b _ => b = a)) ->
  after_calls past last = Some a.
Proof.
  intros Fits Last.
  enough (R : runs (_ <- calls past ;; last) (constructed new_list) (fun b _ => b = a)).
  { unfold after_calls, runs in *. destruct bind as [[]|]; [now subst | easy]. }
  go. call (calls_follow past Fits). intros _ m (c & w & place & M). eauto.
Qed.

Theorem observed_is_the_model op past : fits (op :: past) -> let o := outcome_of op past in
  observed op past = Some (returned op (answer o), comparisons o, work o, lists (result o)).
Proof.
  intros Fits o. apply after_calls_spec; [apply Fits|]. intros m c w place M.
  do 2 (go; unfold runs at 1, look at 1). go. call (call_follows op past Fits M).
  intros ? m' [-> [place' M']]. do 2 (go; unfold runs at 1, look at 1). go.
  call (read_lists_spec M'); [apply Forall_forall; intros i ?%in_seq; lia|]. intros ? ? [-> ->]. go.
  destruct M as [_ (_ & -> & ->)], M' as [_ (_ & -> & ->)].
  rewrite !(Nat.add_comm c), !(Nat.add_comm w), !Nat.add_sub.
  f_equal. apply all_lists, (invariant_holds _ Fits).
Qed.

(** * The destructor *)

Lemma destructor_spec {m c w h rows keys place} : holds m c w h rows keys place ->
  incl keys (rows h) ->
  runs cpp_destructor m (fun _ m' => forall p, objects m' p = None).
Proof.
  intros M0 Owned. unfold cpp_destructor, cpp_destroy_keys, cpp_empty, cpp_size. go.
  apply (runs_loop (fun _ => 0) (fun (_ _ : unit) m' => m' = m) tt); [easy..|]. intros _ _ ? ->.
  go. call (set_height_spec 0 M0); [lia|]. clear M0. rename m into first, place into old.
  intros _ m (place & M0 & _).
  change (cleared 0 _) with (fun _ : nat => rows h) in M0. set (A := rows h) in *.
  destruct (nested _ _ _ _ _ _ _ M0 0 (le_n 0)) as [D Alive].
  pose proof (row_is_short M0 0 (le_n 0)) as Short.
  pose proof (bottom_is M0) as Bottom. unfold destroy_members. rewrite Bottom. go.
  destruct M0 as [M [Size _] _ _ _]. poke. set (contents := changed _ _ _) in M.
  apply (runs_loop (@length key) (fun rest u m => exists seen, A = seen ++ rest /\
    upper_size m = 0 /\
    u = node_ptr place 0 (hd_error rest) /\
    named m (live 0 (fun _ => rest) rest) contents place) A); [in_bounds|..].
  { exists []. do 3 (split; [easy|]). apply (named_same M); [|easy]. intros []; [easy|].
    split; [apply Alive | apply Owned]. }
  clear M Size m. intros [|y rest] ? m (seen & E & Size & -> & M); cbn [hd_error node_ptr];
    subst contents.
  - cbn [nullptr Nat.eqb]. poke. cbn [Nat.eqb]. poke. unfold runs, assign_upper, write. cbn.
    intros p.
    unfold within. rewrite Size. cases; (destruct (objects m p) eqn:Left; [|easy]);
      destruct (no_other _ _ _ _ M p) as ([[|] []|] & [] & ?); (congruence || easy).
  - assert (Used : forall a, live 0 (fun _ => y :: rest) (y :: rest) a ->
      (place a =? nullptr) = false).
    { intros a ?%(in_use _ _ _ _ M). unfold nullptr. cases. }
    unfold delete_key, delete_node. rewrite E in D. pose proof (NoDup_remove_2 _ _ _ D) as Once.
    rewrite in_app_iff in Once.
    repeat (rewrite Used by (cbn; auto); poke). exists rest. split; [cbn; lia|].
    exists (seen ++ [y]). rewrite <- app_assoc. do 2 (split; [easy|]). split.
    + now rewrite E, next_of_node.
    + apply (named_same M); [|easy]. intros [[|] [|k]|k]; cbn; intuition (congruence || lia).
Qed.

Theorem nothing_is_left past p : fits past ->
  after_calls past (_ <- cpp_destructor ;; look (fun m => objects m p)) = Some None.
Proof.
  intros Fits. apply after_calls_spec; [easy|]. intros m c w place M. go.
  call (destructor_spec M); [intros y; apply (invariant_holds _ Fits) | intros _ m' Nothing;
    apply Nothing].
Qed.

End Calls.
