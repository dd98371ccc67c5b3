(** The comparison bounds. *)
From Todolist Require Export Invariant.

Section Comparisons.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Implicit Types (s : todolist key) (past : history (key := key)).

Lemma plain_comparisons op s : kind = Plain -> layered s -> Property1 s ->
  comparisons (perform op s) <= h s + match op with LowerBound _ => 1 | _ => 2 end.
Proof.
  intros K La P1. rewrite comparisons_spec by easy.
  rewrite (compared_at_most La P1 _ _ (h s)) by auto using stop_spec.
  unfold most_in_top, working, tests_of, tests_of_find. rewrite K. destruct op; lia.
Qed.

Lemma hit_spec op past recency : w_of_hit op past = Some recency ->
  working = true /\ In (key_of op) (set past) /\ recency = w past (key_of op) /\
  tests_of op = tests_of_find.
Proof.
  destruct op as [x|x|x|x], working eqn:W; cbn -[w]; rewrite ?W; try easy;
    destruct (among_spec (set past) x); now intros [= <-].
Qed.

Lemma from_H_of_w op past recency j : fits past -> w_of_hit op past = Some recency ->
  H recency <= j <= h (state past) -> In (key_of op) (L (state past) j).
Proof.
  intros F (W & ? & -> & _)%hit_spec J. destruct (invariant_holds past F) as [Sound Tall _ _].
  apply Sound; auto; [lia|]. apply (from_H _ _ _ (n_is_small Sound F)). destruct Tall; lia.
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

Lemma search_stops op past : fits past ->
  stop (s := state past) (key_of op) (tests_of op) <= stops_by op past <= h (state past).
Proof.
  intros F. unfold stops_by. destruct w_of_hit as [recency|] eqn:Hit; [|auto using stop_spec].
  pose proof (fun j => from_H_of_w op past recency j F Hit) as Has.
  apply hit_spec in Hit as (W & _ & _ & ->). destruct (least_square_spec (H recency)) as [Square ?].
  revert W. unfold working, tests_of_find.
  destruct kind, comparator; try easy; (split; [apply stop_spec | lia]);
    (apply Nat.min_case_strong; [auto | right]); unfold hits, sees, tests_in; rewrite ?Square;
    case among_spec; intuition.
Qed.

(** How many lists an operation may add a key to, apart from L_h. *)
Definition reach op past :=
  let tallest := H (length (set past)) + 1 in
  match w_of_hit op past with Some w => min tallest (H w) | None => tallest end.

Lemma search_visits op past : fits past ->
  comparisons (outcome_of op past) + path_nodes (outcome_of op past) <=
  if working then room 0 + 5 * reach op past + 3 else 2 * reach op past + 3.
Proof.
  intros F. destruct (invariant_holds past F) as [Sound Tall P1 _]. pose proof Sound as [La].
  unfold Height in Tall. rewrite (n_is_size Sound) in Tall.
  pose proof (search_stops op past F) as Stops.
  assert (Path : path_nodes (outcome_of op past) <= S (stops_by op past)).
  { unfold outcome_of. rewrite perform_spec, search_spec by easy.
    destruct edits, op; cbn in *; lia. }
  assert (Near : stops_by op past <= (if working then 2 else 1) * reach op past).
  { unfold stops_by, reach. destruct w_of_hit as [recency|] eqn:Hit; [|destruct working; lia].
    apply hit_spec in Hit as [-> _]. destruct (least_square_spec (H recency)), comparator; lia. }
  assert (Nat.sqrt (stops_by op past) <= reach op past)
    by (pose proof (Nat.sqrt_spec' (stops_by op past)); destruct working; nia).
  apply (compared_at_most La P1) in Stops. unfold outcome_of at 1. rewrite comparisons_spec by easy.
  unfold most_in_top, working, tests_of, tests_of_find in *. destruct kind, comparator, op; lia.
Qed.

End Comparisons.
