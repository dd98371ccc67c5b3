(** The comparison bounds. *)
From Todolist Require Export Invariant.

Section Comparisons.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Implicit Types (s : todolist key) (past : history (key := key)).

Lemma plain_comparisons op s : kind = Plain -> layered s -> Property1 s ->
  comparisons (perform op s) <= h s + match op with LowerBound _ => 1 | _ => 2 end.
Proof.
  intros K La P1. rewrite (proj1 (perform_counts op s)).
  pose proof (search_count (tests_of op) (key_of op) s (h s) La P1 (depth_at_most _ _ s La P1)) as
    C.
  unfold search_of, most_in_top, working, tests_of, tests_of_find in *. rewrite K in *.
  destruct op; cbn [tests_before tests_at_bottom] in C; lia.
Qed.

Lemma hit_spec op past recency : w_of_hit op past = Some recency ->
  working = true /\ In (key_of op) (set past) /\ recency = w past (key_of op) /\
  tests_of op = tests_of_find /\ op <> Erase (key_of op).
Proof.
  destruct op as [x|x|x|x], working eqn:W; cbn -[w]; rewrite ?W; try easy;
    destruct (among_spec (set past) x); now intros [= <-].
Qed.

Lemma from_H_of_w past s x j : invariant past s -> fits past -> working = true -> In x (set past) ->
  H (w past x) <= j <= h s -> In x (L s j).
Proof.
  intros I F%fits_small W Has J. rewrite <- (n_is_size past s) in F by apply I.
  apply (has_recent _ _ _ I); auto; [lia|]. apply (from_H (n s)); [easy|].
  destruct (has_height _ _ I); lia.
Qed.

Lemma least_square_spec i :
  is_square (least_square_from i) = true /\ i <= least_square_from i <= 2 * i.
Proof.
  unfold is_square, least_square_from. rewrite Nat.sqrt_square, Nat.eqb_refl. split; [easy|].
  destruct i as [|i]; [now cbv|]. pose proof (Nat.sqrt_up_spec (S i) ltac:(lia)).
  destruct (Nat.sqrt_up (S i)) as [|[|[|[|r]]]]; cbn [pred] in *; nia.
Qed.

(** The list by which a search has stopped. *)
Definition stops_by op past :=
  let h := h (state past) in
  match w_of_hit op past, comparator with
  | Some w, Binary => min h (least_square_from (H w))
  | Some w, ThreeWay => min h (H w)
  | None, _ => h
  end.

Lemma search_stops op past : fits past -> depth (search_of op (state past)) <= S (stops_by op past).
Proof.
  intros F. pose proof (invariant_holds past F) as I. unfold stops_by, search_of.
  set (s := state past) in *.
  assert (La : layered s) by apply I. pose proof (has_short_top _ _ I) as P1.
  pose proof (depth_at_most (tests_of op) (key_of op) s La P1) as Deepest.
  destruct (w_of_hit op past) as [recency|] eqn:Hit; [|easy].
  apply hit_spec in Hit as (W & Has & -> & Tests & _). rewrite Tests in *.
  set (x := key_of op) in *.
  assert (Stop : forall j, H (w past x) <= j -> (forall b, sees tests_of_find j b) ->
                   depth (search tests_of_find x s) <= S (min (h s) j)).
  { intros j From See. destruct (Nat.le_gt_cases j (h s)); [|lia]. rewrite Nat.min_r by easy.
    apply (search_spec tests_of_find x s La P1); [rewrite (has_a_list 0 s La); lia | | apply See].
    now apply (from_H_of_w past). }
  destruct (least_square_spec (H (w past x))) as [Square Range]. unfold working in W.
  destruct comparator eqn:C; apply Stop; try easy; intros b; unfold sees, tests_of_find;
    rewrite C; destruct kind; try easy; [right; cbn [tests_in]; now rewrite Square | now left].
Qed.

Lemma working_comparisons op past : fits past -> kind = Working ->
  let j := stops_by op past in
  comparisons (outcome_of op past) <=
  match comparator with Binary => room 0 + j + Nat.sqrt j + 2 | ThreeWay => room 0 + j end.
Proof.
  intros F K j. unfold outcome_of. rewrite (proj1 (perform_counts op _)).
  pose proof (invariant_holds past F) as I. pose proof (search_stops op past F) as C. fold j in C.
  apply search_count in C; [|apply I..].
  unfold search_of, most_in_top, working, tests_of, tests_of_find in *. rewrite K in *.
  destruct op, comparator; cbn [tests_before tests_at_bottom squares_below] in C; lia.
Qed.

(** How many lists an operation may add a key to, apart from L_h. *)
Definition reach op past :=
  let tallest := H (length (set past)) + 1 in
  match w_of_hit op past with Some w => min tallest (H w) | None => tallest end.

Lemma search_visits op past : fits past ->
  comparisons (outcome_of op past) + path_nodes (outcome_of op past) <=
  if working then room 0 + 5 * reach op past + 3 else 2 * reach op past + 3.
Proof.
  intros F. pose proof (invariant_holds past F) as I. pose proof (has_height _ _ I) as Tall.
  unfold Height in Tall. rewrite (n_is_size past) in Tall by apply I.
  assert (Path : path_nodes (outcome_of op past) <= S (stops_by op past)).
  { unfold outcome_of. destruct (perform_counts op (state past)) as [_ [->|[-> E]]];
      [now apply search_stops | rewrite E; cbn; lia]. }
  destruct working eqn:W; unfold working in W; destruct kind eqn:K; try easy.
  - assert (Stops : stops_by op past <= 2 * reach op past).
    { unfold stops_by, reach. destruct (w_of_hit op past) as [recency|]; [|lia].
      destruct (least_square_spec (H recency)), comparator; lia. }
    assert (Nat.sqrt (stops_by op past) <= reach op past)
      by (pose proof (Nat.sqrt_spec' (stops_by op past)); nia).
    pose proof (working_comparisons op past F K) as C. cbv zeta in C. destruct comparator; lia.
  - pose proof (plain_comparisons op (state past) K ltac:(apply I) ltac:(apply I)) as C.
    unfold stops_by, reach, outcome_of in *.
    destruct (w_of_hit op past) eqn:Hit; [|destruct op; lia].
    apply hit_spec in Hit as [Working _]. unfold working in Working. now rewrite K in Working.
Qed.

End Comparisons.
