(** Each call of the C++ is the model's operation, and the destructor frees all that is left. *)
From Todolist Require Import Binary64.
From Todolist Require Export Updating.

Section Calls.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Context {chosen_ε : with_epsilon} (Kind : kind = Plain).
Hypothesis cap_is : forall i, cap i = Z.to_nat (cap64 eps_ i).
Implicit Types (m : memory key) (s : todolist key) (x y : key) (past : history (key := key)).

Let Plain : working = false.
Proof. unfold working. now rewrite Kind. Qed.

Lemma pointed_at_spec {m c w h rows keys place} (M : holds m c w h rows keys place) target
    (Q : post _) : (forall y, target = Some y -> In y (rows h)) -> Q target m ->
  runs (pointed_at (node_ptr place h target)) m Q.
Proof.
  destruct target as [y|]; [|easy]. intros Y ?. specialize (Y y eq_refl). unfold pointed_at.
  cbn [node_ptr]. rewrite (not_null M) by easy. go. apply runs_provided; [|easy].
  unfold down_ptr. now rewrite Nat.ltb_irrefl.
Qed.

Section OneCall.
Context {past} (Fits : fits past).
Let s := state past.
Context {m c w place} (M : holds m c w (h s) (L s) (set past) place) x.
Let Holds : invariant past s := invariant_holds past Fits.
Let La : layered s := Holds.
Let P1 : Property1 s := has_short_top _ _ Holds.
Let Sorted j : j <= h s -> sorted (L s j) := list_sorted s j La.
Let u := last_below x (L s (h s)).
Let Last : node_of (L s (h s)) u := last_is_a_node x _ (Sorted _ (le_n _)).
Let r := search AtBottom x s.

(** What [op] returns and leaves. *)
Definition performed op reply m' := let o := outcome_of op past in
  reply = returned op (answer o) /\
  exists place', holds m' (c + comparisons o) (w + work o) (h (result o)) (L (result o))
    (set (op :: past)) place'.

Ltac start :=
  unfold performed, outcome_of; fold s; rewrite perform_spec by easy;
  unfold edits, reply, bottom, tests_of, tests_of_find; cbn [key_of call set];
  rewrite ?Plain, ?Kind; fold r u.

Lemma testing_spec {m1} :
  holds m1 (c + asked x (s := s) (S (h s))) w (h s) (L s) (set past) place ->
  runs (cpp_next_equals (place (NodeIn (h s) u)) x) m1 (fun b m' =>
    b = among (L s (h s)) x /\ holds m' (c + compared r) w (h s) (L s) (set past) place).
Proof.
  intros M1. unfold r. rewrite (plain_compared x Plain La P1 true), Nat.add_assoc.
  destruct (at_last_below x (L s (h s))) as [_ <-]; [auto|]. now apply (comparing_spec x M1).
Qed.

Lemma found_follows : In x (L s (h s)) -> next u (L s (h s)) = Some x.
Proof. intros I%among_iff. unfold u. rewrite next_spec, I; auto. Qed.

Lemma lower_bound_follows : runs (call (LowerBound x)) m (performed (LowerBound x)).
Proof.
  start. unfold cpp_lower_bound. go. call (predecessor_spec x Plain La P1 M). intros ? m1 [-> M1].
  go. apply (pointed_at_spec M1); [apply next_in|]. go. cbn -[search].
  rewrite (plain_compared x Plain La P1 false), !Nat.add_0_r. eauto.
Qed.

Lemma find_follows : runs (call (Find x)) m (performed (Find x)).
Proof.
  start. unfold cpp_find. go. call (predecessor_spec x Plain La P1 M). intros ? m1 [-> M1].
  unfold bottom. fold u. go. call (testing_spec M1). intros ? m2 [-> M2].
  destruct (among_spec (L s (h s)) x); go;
    [rewrite found_follows by easy | change nullptr with (node_ptr place (h s) None)];
    (apply (pointed_at_spec M2); [now inversion 1; subst|]); go; cbn -[search];
    rewrite Nat.add_0_r; eauto.
Qed.

Lemma then_settle op {m1 c1 rows keys place1} (M1 : holds m1 c1 w (h s) rows keys place1) :
  (forall j, j <= h s -> replace (key_of op) (raised op s) (L s j) = rows j) ->
  let e := edited op s in
  runs cpp_settle m1 (settles_to c1 w s keys place1 (apply_rule (first_rule e) e)).
Proof.
  intros Rows e. pose proof (h_edited op s : h e = _) as Eh.
  assert (length (lists e) = S (h e)) by (rewrite Eh; cbn; rewrite map_length; apply La).
  unfold settles_to. rewrite <- Eh. apply (settle_follows Plain cap_is); [|easy|].
  - rewrite Eh. apply (holds_same M1); auto. intros. unfold e. rewrite L_edited; auto.
  - pose proof (is_compact _ _ Holds Plain). pose proof (row_is_short M (h s) (le_n _)).
    fold (n s) in *. enough (nodes e <= nodes s + S (h s) * 1) by in_bounds.
    rewrite <- sum_constant, !nodes_sum, <- sum_plus, Eh by (easy || apply La). apply sum_le.
    intros j ?%le_S_n. unfold e. rewrite L_edited; auto using length_replace.
Qed.

(** Also notes whether x is in L_h, before the update and after it. *)
Ltac updating F := pose proof (proj1 F) as Small; pose proof (is_the_set _ _ _ Holds x) as Present;
  generalize (is_the_set _ _ _ (invariant_holds _ F) x); cbn [state]; start; cbn [set] in Small.

Lemma insert_follows : fits (Insert x :: past) -> runs (call (Insert x)) m (performed (Insert x)).
Proof.
  intros F. updating F. unfold cpp_insert, cpp_add. intros Kept. go.
  call (path_to_spec x Plain La P1 M). intros path m1 [P M1]. on_path P. call (testing_spec M1).
  intros ? m2 [-> M2]. destruct (among_spec (L s (h s)) x); on_path P; cbn [orb negb] in *.
  { fold u. rewrite found_follows by easy. apply (pointed_at_spec M2); [now intros ? [= <-]|]. go.
    split; [easy|]. exists place. cbn -[search]. rewrite Nat.add_0_r.
    apply (holds_same M2); auto. apply fronted_permutes; [apply NoDup_set | tauto]. }
  rewrite without_absent in * by tauto. call (new_key_spec x M2); [tauto | easy|].
  intros ? m3 (place3 & -> & M3 & Same3). go.
  assert (P3 : is_path (h s) (S (h s)) place3 x (L s) path)
    by (split; [apply P | intros; now rewrite Same3, <- (proj2 P)]).
  on_path P3. rewrite (bottom_is M3).
  call (insert_after_spec (h s) (below x (L s (h s))) (above x (L s (h s))) x M3);
    try (unfold row_under, down_ptr; cases; cbn; now auto).
  { rewrite <- without_parts, without_absent; auto. }
  intros ? m4 (place4 & -> & M4 & Same4). go.
  call (raise_next_spec M4 x (L s));
    [intros; unfold raised_to, with_row; cases; now subst | exact (path_stays P3 Same4) | easy |].
  intros _ m5 (place5 & M5 & K5). go. call (then_settle (Insert x) M5).
  { intros. apply replace_self. auto. }
  intros _ m6 (place6 & M6 & K6). unfold delete_key. cbn [Nat.eqb nullptr]. go.
  rewrite <- (proj1 (keeps_on K5 K6)).
  apply (pointed_at_spec M6 (Some x)); [intros ? [= <-]; apply Kept; now left|].
  go. split; [easy | now exists place6].
Qed.

Lemma erase_follows : fits (Erase x :: past) -> runs (call (Erase x)) m (performed (Erase x)).
Proof.
  intros F. updating F. unfold cpp_erase. rewrite in_without. intros Gone. go.
  call (path_to_spec x Plain La P1 M). intros path m1 [P M1]. on_path P. call (testing_spec M1).
  intros ? m2 [-> M2]. destruct (among_spec (L s (h s)) x) as [I|]; on_path P.
  2: { split; [easy|]. exists place. cbn -[search]. rewrite Nat.add_0_r, without_absent; tauto. }
  fold u. rewrite found_follows by easy. cbn [key_ptr].
  set (thinned i j := if j <? i then without x (L s j) else L s j).
  apply (runs_loop (fun i => S (h s) - i) (fun i i' m => i' = i /\ i <= S (h s) /\
    holds m (c + compared r) w (h s) (thinned i) (set past) place) 0);
    [in_bounds | auto with arith|].
  intros i ? m3 (-> & ? & M3). go. destruct (Nat.leb_spec i (h s)) as [Le|]; on_path P.
  { assert (Row : thinned i i = L s i) by (unfold thinned; cases).
    pose proof (last_is_a_node x _ (Sorted i Le)) as Node. rewrite <- Row in Node at 1. go.
    rewrite Row. apply (follows_spec M3 i); auto; [tauto|]. pose proof (parts x _ (Sorted i Le)).
    unfold onward in *. destruct (among_spec (L s i) x); on_path P.
    - call (erase_after_spec i (below x (L s i)) (above x (L s i)) x M3); [easy | congruence | ..].
      + intros j ->. unfold thinned. cases. members.
      + intros _ m4 M4. go. again (S i). same_rows M4 thinned. auto using without_parts.
    - again (S i). same_rows M3 thinned. now apply without_absent. }
  assert (M4 : holds m3 (c + compared r) w (h s) (fun j => without x (L s j)) (set past) place)
    by same_rows M3 thinned.
  clear M3. pose proof (successor_is_next La x) as Leads. cbv zeta in Leads.
  destruct (Leads (h s) (le_n _)) as [Next Same]. unfold bottom in Next at 1 2.
  assert (node_of (without x (L s (h s))) u)
    by (unfold u; rewrite <- (Same x); auto using last_is_a_node).
  go. rewrite (node_ptr_is_null M4), Next by easy.
  apply (runs_weaken (P := fun _ m => exists place', holds m (c + compared r) w (h s)
    (fun j => replace x (raised (Erase x) s) (L s j)) (set past) place' /\
    keeps (h s) place (h s) place')).
  { cbn [raised]. destruct (hd_error _) as [y|]; go; [|now exists place].
    call (raise_next_spec M4 y (fun j => without x (L s j))); [| |auto|easy].
    - intros j ?. unfold raised_to. cases. replace j with (h s) by lia.
      apply add_present; [auto | now apply next_in in Next].
    - split; [apply P|]. intros j ?. rewrite (proj2 P), (proj2 (Leads j ltac:(lia))); auto. }
  intros _ m5 (place5 & M5 & K5). go. call (then_settle (Erase x) M5); [easy|].
  intros _ m6 (place6 & M6 & K6). go. rewrite <- (proj2 (keeps_on K5 K6)).
  call (delete_key_spec x M6); [tauto | now intros ?%Gone | easy |].
  intros _ m7 M7. go. split; [easy | now exists place6].
Qed.

End OneCall.

Lemma call_follows {m c w place} op past : fits (op :: past) ->
  holds m c w (h (state past)) (L (state past)) (set past) place ->
  runs (call op) m (performed (c := c) (w := w) (past := past) op).
Proof.
  intros F M. pose proof (proj2 F).
  destruct op; eauto using insert_follows, erase_follows, find_follows, lower_bound_follows.
Qed.

Lemma calls_follow past : fits past -> runs (calls past) (constructed new_list) (fun _ m =>
  exists c w place, holds m c w (h (state past)) (L (state past)) (set past) place).
Proof.
  induction past as [|op past IH]; intros Fits; cbn [calls]; go.
  2: { call (IH (proj2 Fits)). intros _ m (c & w & place & M). go.
       call (call_follows op past Fits M). intros ? m' [_ [place' ?]]. go. eauto. }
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
  destruct (nested M i Le) as [D _].
  induction back as [|y back IHback]; intros front E; cbn [keys_following length];
    (assert (node_of (rows i) (tip Sentinel front)) by (rewrite E; apply tip_is_a_node));
    go; rewrite E, next_tip by (now rewrite <- E); [easy|].
  assert (In y (rows i)) by (rewrite E; apply in_elt). cbn [hd_error node_ptr]. go.
  rewrite <- (tip_app front [y] Sentinel : _ = Node y). call IHback; [now rewrite <- app_assoc|].
  now intros ? ? [-> ->].
Qed.

Lemma after_calls_spec {A} past (last : program key A) a : fits past ->
  (forall m c w place, holds m c w (h (state past)) (L (state past)) (set past) place ->
    runs last m (fun b _ => b = a)) ->
  after_calls past last = Some a.
Proof.
  intros Calls%calls_follow Last. unfold after_calls, runs, bind in *.
  destruct calls as [[? m]|]; [destruct Calls as (c & w & place & M%Last) | easy].
  destruct (last m) as [[]|]; now subst.
Qed.

(** * The destructor *)

Lemma destructor_spec {m c w h rows keys place} : holds m c w h rows keys place ->
  incl keys (rows h) -> runs cpp_destructor m (fun _ m' => forall p, objects m' p = None).
Proof.
  intros M0 Owned. unfold cpp_destructor, cpp_destroy_keys, cpp_empty, cpp_size. go.
  apply (runs_loop (fun _ => 0) (fun (_ _ : unit) m' => m' = m) tt); [easy..|]. intros _ _ ? ->.
  go. call (set_height_spec 0 M0); [lia|]. clear M0. rename m into first, place into old.
  intros _ m (place & M0 & _). change (cleared 0 _) with (fun _ : nat => rows h) in M0.
  destruct (nested M0 0 (le_n 0)) as [D Alive]. pose proof (row_is_short M0 0 (le_n 0)).
  unfold destroy_members. rewrite (bottom_is M0). go.
  destruct M0 as [M [Size _] _ _ _]. poke. set (contents := changed _ _ _) in M.
  apply (runs_loop (@length key) (fun rest u m => exists seen, rows h = seen ++ rest /\
    upper_size m = 0 /\ u = node_ptr place 0 (hd_error rest) /\
    named m (live 0 (fun _ => rest) rest) contents place) (rows h)); [in_bounds|..].
  { exists []. do 3 (split; [easy|]). apply (named_same M); [|easy]. intros []; [easy|].
    split; [apply Alive | apply Owned]. }
  clear M Size m. intros [|y rest] ? m (seen & E & Size & -> & M); cbn [hd_error node_ptr];
    subst contents.
  - cbn [nullptr Nat.eqb]. poke. cbn [Nat.eqb]. poke. unfold runs, assign_upper, write. cbn.
    intros p. unfold within. rewrite Size. cases; (destruct (objects m p) eqn:Left; [|easy]);
      destruct (no_other M p) as ([[|] []|] & [] & ?); (congruence || easy).
  - pose proof (named_not_null M) as Used. unfold delete_key, delete_node. rewrite E in D.
    pose proof (NoDup_remove_2 _ _ _ D) as Once. rewrite in_app_iff in Once.
    repeat (rewrite Used by (cbn; auto); poke). again rest. exists (seen ++ [y]).
    rewrite <- app_assoc. do 2 (split; [easy|]). split; [now rewrite E, next_of_node|].
    apply (named_same M); [|easy]. intros [[|] [|k]|k]; cbn; intuition (congruence || lia).
Qed.

End Calls.
