(** One step in each list is enough, so a search stands on the last node below x in each. *)
From Todolist Require Export Splices.

Section Layers.
Context {key : Type} {order : ordered key}.
Implicit Types (x : key) (A B : list key) (s : todolist key).

Definition bottom s := L s (h s).

(** Order and Properties 2 and 3, from L_i down. *)
Record layered_from i s : Prop := {
  has_a_list : length (lists s) = S (h s);
  each_sorted : forall j, i <= j <= h s -> sorted (L s j);
  each_over : forall j, i <= j < h s -> over (L s j) (L s (S j)) }.
Definition layered := layered_from 0.

Lemma layered_iff s : layered s <-> lists s <> [] /\ Order s /\ Property2 s /\ Property3 s.
Proof.
  unfold Order, Property2, Property3. setoid_rewrite Nat.add_1_r. setoid_rewrite <- sorted_Sorted.
  split; [intros [N S O]; repeat split | intros (N & S & P2 & P3); split; [| |split]].
  1, 5: unfold h in *; destruct (lists s); cbn in *; congruence || lia.
  all: repeat intro; first [apply S | eapply O | apply P2 | eapply P3]; eauto; lia.
Qed.

Lemma list_sorted s j : layered s -> j <= h s -> sorted (L s j).
Proof. intros La ?. apply La. lia. Qed.

Lemma in_bottom s j : layered s -> j <= h s -> incl (L s j) (bottom s).
Proof.
  intros La Le. enough (E : forall k, j <= k -> k <= h s -> incl (L s j) (L s k)) by now apply E.
  induction 1 as [|k ? IH]; intros ? y ?; [easy|]. apply La, IH; easy || lia.
Qed.

Lemma length_le_n s j : layered s -> j <= h s -> length (L s j) <= n s.
Proof. intros. apply NoDup_incl_length; auto using list_sorted. now apply in_bottom. Qed.

Lemma going_down x A B : sorted A -> sorted B -> over A B -> exists front passed,
  below x B = front ++ passed /\ last_below x A = tip Sentinel front /\
  length passed <= 1 /\ (In x B -> ~ In x A -> passed = []).
Proof.
  intros SA SB [I P]. unfold last_below. replace (below x A) with (filter (among A) (below x B))
    by (apply sorted_ext; auto; intros y; autorewrite with members; case among_spec; members).
  rewrite <- (parts x B SB) in P. destruct (below x B) as [|b front _] using rev_ind.
  { exists [], []. auto. }
  rewrite filter_app. cbn. destruct (among_spec A b).
  { exists (front ++ [b]), []. rewrite app_nil_r, !tip_app. auto. }
  exists front, [b]. rewrite app_nil_r, <- app_assoc in *. repeat split; auto.
  - destruct front as [|a front _] using rev_ind; [easy|]. rewrite filter_app, !tip_app. cbn.
    destruct (among_spec A a); [easy|]. rewrite <- app_assoc in P. now destruct (P _ _ _ _ eq_refl).
  - unfold onward in P. destruct (among_spec B x); [now destruct (P _ _ _ _ eq_refl) | easy].
Qed.

End Layers.

#[export] Hint Resolve list_sorted : core.

Section Search.
Context {key : Type} {order : ordered key} {chosen : settings}.
Context {s : todolist key} (La : layered s) (P1 : Property1 s) (x : key).

(** The search enters L_i at the node where it left the list before. *)
Definition list_before i := match i with 0 => [] | S j => L s j end.
Definition entry i := last_below x (list_before i).
Definition keeps_on i := working && (i =? 0).

Lemma ahead_of i : i <= h s -> exists passed,
  after (entry i) (L s i) = passed ++ onward x (L s i) /\ incl passed (below x (L s i)) /\
  tip (entry i) passed = last_below x (L s i) /\ (keeps_on i = true \/
  length passed <= 1 /\ (In x (L s i) -> ~ In x (list_before i) -> passed = [])).
Proof.
  intros Le. destruct (keeps_on i) eqn:K.
  { apply andb_prop in K as [_ ->%Nat.eqb_eq]. exists (below x (L s 0)).
    rewrite parts; auto using incl_refl. }
  destruct (going_down x (list_before i) (L s i)) as (front & passed & E & U & ?); auto.
  { destruct i; cbn; auto with arith. }
  { destruct i; [split; [easy|] | apply La; lia]. intros front ? ? ? E. revert P1 K.
    unfold Property1, keeps_on. destruct working; [easy|]. rewrite E, app_length. cbn. lia. }
  exists passed. unfold entry. rewrite U, <- tip_app. unfold last_below. rewrite E.
  repeat split; auto using incl_appr, incl_refl. pose proof (parts x (L s i) ltac:(auto)) as Parts.
  rewrite E, <- app_assoc in Parts. rewrite <- Parts at 1. apply split_at_tip. rewrite Parts. auto.
Qed.

Lemma advance_spec keep_on A : forall passed u, incl passed (below x A) ->
  keep_on = true \/ length passed <= 1 ->
  fst (advance keep_on x u (passed ++ onward x A)) =
    (tip u passed, if passed then among A x else keep_on && among A x).
Proof.
  induction passed as [|y passed IH]; intros u Below One; cbn [app advance tip].
  - unfold onward. generalize (in_above x A). destruct among, (above x A) as [|y]; cbn;
      try case compare_spec; try easy; intros ? E; try specialize (E y); members.
  - apply incl_cons_inv in Below as [[_ ->]%in_below Below].
    destruct keep_on; [specialize (IH (Node y)); destruct advance as [[]]|]; destruct passed;
      cbn in *; intuition (auto; lia).
Qed.

Lemma advance_steps keep_on : forall ahead u,
  snd (advance keep_on x u ahead) <= if keep_on then length ahead else 1.
Proof.
  induction ahead as [|y rest IH]; intros u; cbn; [destruct keep_on; lia|].
  specialize (IH (Node y)). destruct (compare y x), keep_on; cbn; try lia.
  destruct advance as [[]]; cbn in *; lia.
Qed.

Definition advanced i := advance (keeps_on i) x (entry i) (after (entry i) (L s i)).

Lemma advanced_spec i : i <= h s -> exists met,
  fst (advanced i) = (entry (S i), met) /\ (~ In x (list_before i) -> met = among (L s i) x).
Proof.
  intros (passed & E & ? & U & ?)%ahead_of. unfold advanced. rewrite E, advance_spec, U by tauto.
  eexists. split; [easy|]. destruct passed, (keeps_on i), (among_spec (L s i) x); now intuition.
Qed.

Lemma lists_from i : i <= h s -> skipn i (lists s) = L s i :: skipn (S i) (lists s).
Proof.
  intros Lt%le_n_S. rewrite <- (has_a_list 0 s La) in Lt. unfold L. revert i Lt.
  induction (lists s) as [|A rest IH]; intros [|i]; try easy. now intros ?%le_S_n%IH.
Qed.

Lemma rest_of_path_spec d : forall i, d + i = h s -> In x (L s i) ->
  rest_of_path x (entry (S i)) (skipn (S i) (lists s)) = map (last_below x) (skipn (S i) (lists s)).
Proof.
  induction d as [|d IH]; intros i E I; [now rewrite skipn_all2 by (destruct La; lia)|].
  apply (each_over 0 s La) in I; [|lia]. rewrite lists_from by lia. cbn [map rest_of_path].
  rewrite <- IH by (easy || lia). set (v := match next _ _ with Some _ => _ | _ => _ end).
  enough (v = last_below x (L s (S i))) as -> by easy. subst v. unfold next.
  destruct (ahead_of (S i)) as (passed & -> & Below & <- & [K|[One _]]); [lia | |].
  { now apply andb_prop in K. }
  unfold onward. destruct (among_spec (L s (S i)) x); [|easy].
  destruct passed as [|y [|]]; cbn in *; try lia; case same_spec; try easy.
  intros ->. generalize (Below x). members.
Qed.

(** * The whole search *)

Context (tests : equality_tests).

Definition sees i := match tests with ForFree => true | _ => tests_in tests i (i =? h s) end.
Definition hits i := sees i && among (L s i) x.
Definition stop := first_index hits (h s).

Definition asks u (A : list key) := if next u A then 1 else 0.
Definition cost i := snd (advanced i) +
  if tests_in tests i (i =? h s) then asks (last_below x (L s i)) (L s i) else 0.

Lemma descend_spec d : forall i, d + i = stop ->
  descend tests x i (entry i) (skipn i (lists s)) =
  {| found := hits stop; path := map (last_below x) (skipn i (lists s)); depth := S d;
     compared := sum (fun j => cost (j + i)) (S d) |}.
Proof.
  destruct (first_index_spec hits (h s)) as (Le & Hit & Misses). fold stop in Le, Hit, Misses.
  induction d as [d IH] using lt_wf_ind. intros i E.
  rewrite sum_first, lists_from by lia. cbn [descend map Nat.add]. unfold cost at 1.
  fold (keeps_on i) (advanced i). destruct (advanced_spec i) as (met & Lands & Met); [lia|].
  destruct (advanced i) as [landed steps]. cbn [fst snd] in *. subst landed.
  set (tested := if tests_in _ _ _ then _ else 0).
  replace (test_equality _ _ _ _ _ _ _) with (hits i, tested).
  - destruct d as [|d]; cbn in E.
    + rewrite <- E in *. cbn [sum]. rewrite Nat.add_0_r. destruct (hits i) eqn:Found.
      * apply andb_prop in Found as [_ ?%among_iff].
        now rewrite (rest_of_path_spec (h s - i)) by (easy || lia).
      * rewrite skipn_all2; [cbn; f_equal; lia|]. rewrite (has_a_list 0 s La).
        apply le_n_S, Nat.nlt_ge. now intros ?%Hit.
    + rewrite Misses, (IH d) by lia. cbn [found path depth compared]. do 2 f_equal.
      apply sum_ext. intros. f_equal. lia.
  - replace (length _ =? 0) with (i =? h s) by (rewrite skipn_length, (has_a_list 0 s La); cases).
    assert (Free : tests = ForFree -> met = among (L s i) x).
    { intros T. apply Met. destruct i as [|i]; [easy|]. generalize (Misses i ltac:(lia)).
      unfold hits, sees. rewrite T. now case among_spec. }
    assert (Sorted : sorted (L s i)) by (apply La; lia). generalize (first_above x _ Sorted).
    unfold test_equality, hits, sees, tested, asks, entry, list_before. rewrite next_spec by easy.
    destruct (tests_in _ _ _) eqn:T; [|destruct tests; now rewrite ?Free].
    destruct among, hd_error; try case compare_spec; destruct tests; try easy; intuition order.
Qed.

Theorem search_spec : search tests x s =
  {| found := hits stop; path := map (last_below x) (lists s); depth := S stop;
     compared := sum cost (S stop) |}.
Proof. etransitivity; [apply (descend_spec stop 0); lia|]. f_equal. apply sum_ext. auto. Qed.

Lemma stop_spec j : j = h s \/ hits j = true -> stop <= j.
Proof.
  destruct (first_index_spec hits (h s)) as (? & _ & Misses). intros [->|Hit]; [easy|].
  apply Nat.nlt_ge. intros ?%Misses. congruence.
Qed.

Lemma found_below j : S stop <= j -> j <= h s -> In x (L s j).
Proof.
  induction 1 as [|j ? IH]; intros; (apply La; [lia|]); [|apply IH; lia].
  apply among_iff, (andb_prop (sees stop)), (first_index_spec hits). easy.
Qed.

Lemma compared_at_most j : stop <= j <= h s -> compared (search tests x s) <=
  most_in_top + j + match tests with AtSquares => Nat.sqrt j + 2 | AtBottom => 1 | _ => 0 end.
Proof.
  intros [? Le]. rewrite search_spec. cbn [compared]. rewrite (sum_longer _ _ (S j)) by lia.
  enough (sum cost (S j) <= most_in_top + j + let last := Nat.b2n (j =? h s) in
            match tests with AtSquares => Nat.sqrt j + 1 + last | AtBottom => last | _ => 0 end)
    by (destruct tests, (j =? h s); cbn in *; lia).
  assert (Steps : forall i, snd (advanced i) <= if i then most_in_top else 1).
  { intros i. unfold advanced. rewrite advance_steps. revert P1.
    unfold keeps_on, Property1, most_in_top. now destruct working, i. }
  assert (Asks : forall i, asks (last_below x (L s i)) (L s i) <= 1)
    by (intros; unfold asks; destruct next; lia).
  clear H. induction j as [|j IH]; cbv zeta in *.
  { generalize (Steps 0) (Asks 0). unfold cost. destruct tests, (h s) eqn:E; cbn; rewrite ?E; lia. }
  generalize (IH ltac:(lia)) (Steps (S j)) (Asks (S j)) (Nat.sqrt_le_mono j (S j)).
  pose proof (Nat.sqrt_spec' j). cbn [sum]. unfold cost at 5, tests_in, is_square.
  destruct tests; cases; cbn [orb Nat.b2n]; nia.
Qed.

Lemma found_spec : tests = tests_of_find -> found (search tests x s) = among (bottom s) x.
Proof.
  intros Tests. rewrite search_spec. cbn [found]. unfold stop.
  destruct (first_index_spec hits (h s)) as ([Lt| ->]%Nat.lt_eq_cases & Hit & _).
  - rewrite Hit by easy. symmetry. now apply among_iff, found_below.
  - unfold hits, sees. rewrite Tests, Nat.eqb_refl. unfold tests_of_find.
    destruct kind, comparator; cbn; now rewrite ?orb_true_r.
Qed.

End Search.
