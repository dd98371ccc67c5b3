(** The C++ makes the model's splices, on the path of its search. *)
From Todolist Require Export Settling.

Ltac on_path P :=
  unfold path_back; rewrite ?(proj1 P); go; repeat (apply (path_at_spec P); [lia|]; go).

Section Updating.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (x : key) (rows : nat -> list key) (place : name key -> pointer).

Lemma follows_spec {m c w h rows keys place} (M : holds m c w h rows keys place) i x A
    (Q : post _) : i <= h -> rows i = A -> sorted A -> In x keys -> Q (among A x) m ->
  runs (same_pointer (key_ptr place (next (last_below x A) A)) (place (KeyOf x))) m Q.
Proof.
  intros ? <- ? ?. rewrite <- next_is_spec by easy. apply (same_pointer_spec M _ (Some x)).
  intros y [?%next_in|[= <-]]; [now apply (row_in_keys M i) | easy].
Qed.

Lemma path_stays {h place place' path rows x i} : is_path h (S h) place x rows path ->
  (forall a, a <> NodeIn i (Node x) -> place' a = place a) -> is_path h (S h) place' x rows path.
Proof.
  intros [? P] Same. split; [easy|]. intros j ?. rewrite P, Same; auto. intros [= _ E].
  generalize (tip_is_a_node (below x (rows j)) []). fold (last_below x (rows j)).
  rewrite E, app_nil_r. cbn. members.
Qed.

(** x has been added to the [rows] from the i-th down. *)
Definition raised_to x rows i j := if j <? i then rows j else add x (rows j).

Lemma raise_next_spec {m c w h first keys place} (M1 : holds m c w h first keys place) x rows path :
  (forall j, j <= h -> raised_to x rows h j = first j) -> is_path h (S h) place x rows path ->
  (forall j, j <= h -> sorted (rows j)) ->
  runs (cpp_raise_next path) m (fun _ m' => exists place',
    holds m' c w h (raised_to x rows 0) keys place' /\ keeps h place h place').
Proof.
  intros First P0 Sorted.
  assert (M0 : holds m c w h (raised_to x rows h) keys place) by now apply (holds_same M1).
  assert (Raised : forall i, i <= h ->
    node_of (raised_to x rows i i) (last_below x (rows i)) /\ In x (raised_to x rows i i) /\
    next (last_below x (rows i)) (raised_to x rows i i) = Some x).
  { intros i ?. unfold raised_to. cases. split; [apply tip_is_a_node|]. split; [apply in_elt|].
    apply (next_tip _ (x :: _)), sorted_NoDup, sorted_add. auto. }
  destruct (Raised h (le_n h)) as (? & ?%(row_in_keys M0) & Next); [|easy].
  unfold cpp_raise_next. on_path P0. rewrite Next. cbn [key_ptr].
  apply (runs_loop id (fun i i' m => i' = i /\ i <= h /\ exists place',
    holds m c w h (raised_to x rows i) keys place' /\ is_path h (S h) place' x rows path /\
    keeps h place h place') h); unfold id; [in_bounds | now do 2 (split; [easy|]); exists place |].
  clear m M0 M1 P0 Next. intros [|i] ? m (-> & ? & place1 & M & P & K); cbn [Nat.ltb Nat.leb]; go;
    [now exists place1|].
  assert (Row : raised_to x rows (S i) i = rows i) by (unfold raised_to; cases).
  assert (node_of (raised_to x rows (S i) i) (last_below x (rows i)))
    by (rewrite Row; auto using last_is_a_node with arith).
  destruct (Raised (S i)) as (? & ? & Next); [easy|]. specialize (Sorted i ltac:(lia)).
  on_path P. rewrite <- (proj2 K), Row. apply (follows_spec M i); auto; [lia|].
  destruct (among_spec (rows i) x); on_path P.
  - again i. exists place1. split; [|easy]. same_rows M raised_to. now apply add_present.
  - rewrite Next. call (insert_after_spec i (below x (rows i)) (above x (rows i)) x M);
      rewrite ?Row, <- ?without_parts, ?without_absent; try easy; try lia;
      try (unfold row_under, down_ptr; now cases).
    intros ? m2 (place2 & _ & M2 & Same). go. again i. exists place2.
    split; [now same_rows M2 raised_to|].
    split; [exact (path_stays P Same) | refine (keeps_others K _ Same); lia].
Qed.

End Updating.
