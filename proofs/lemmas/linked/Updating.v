(** The C++ makes the model's splices, on the path of its search. *)
From Todolist Require Export Settling.

Ltac on_path P :=
  go; repeat (first [apply (path_back_spec P) | apply (path_at_spec P); [lia|]]; go).

Section Updating.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (x y : key) (A : list key) (u : node key) (rows : nat -> list key)
  (place : name key -> pointer).

(** [us] has the last node below x of each row. *)
Definition leads_to x h rows us :=
  forall j, j <= h -> sorted (rows j) /\ last_below x (us j) (rows j).

Lemma least_is_unique x A a b : least_from x A a -> least_from x A b -> a = b.
Proof.
  destruct a as [y|], b as [z|]; cbn; [|firstorder..]. intros (Y & ? & Least) (Z & ? & Least').
  specialize (Least z Z). specialize (Least' y Y). f_equal. destruct (trichotomy y z); tauto.
Qed.

Lemma next_if_present x u A : sorted A -> last_below x u A -> In x A -> next u A = Some x.
Proof.
  intros S B I%(reflect_iff _ _ (next_is_spec x u A S B)). unfold next_is in I.
  destruct (next u A) as [y|]; [destruct (same_spec y x)|]; congruence.
Qed.

Section OneRow.
Context {m c w h rows keys place} (M : holds m c w h rows keys place).
Context i x u (Le : i <= h) (Sorted : sorted (rows i)) (Below : last_below x u (rows i)).

Lemma follows_spec (Q : _ -> _ -> Prop) : In x keys ->
  (forall b, reflect (In x (rows i)) b -> Q b m) ->
  runs (same_pointer (key_ptr place (next u (rows i))) (place (KeyOf x))) m Q.
Proof.
  intros ? Done. apply (same_pointer_spec M _ (Some x)); [|apply Done, (next_is_spec x u); easy].
  intros y [?%next_in|[= <-]]; [now apply (row_in_keys M i) | easy].
Qed.

Lemma adding_spec : ~ In x (rows i) -> In x (row_under h rows keys i) ->
  runs (cpp_insert_after (place (NodeIn i Sentinel)) (place (NodeIn i u)) (place (KeyOf x))
          (down_ptr place h i (Node x))) m (fun p m' =>
    exists place', p = place' (NodeIn i (Node x)) /\
      holds m' c w h (with_row rows i (add x (rows i))) keys place' /\
      forall a, a <> NodeIn i (Node x) -> place' a = place a).
Proof.
  intros. rewrite <- (link_adds x u) by easy. unfold link.
  destruct (next_is_spec x u _ Sorted Below); [easy|].
  rewrite <- (tip_up_to u (rows i)) at 1 by apply Below.
  apply (insert_after_spec i _ _ x M); auto using up_to_after.
Qed.

Lemma removing_spec : In x (rows i) -> (forall j, i = S j -> ~ In x (rows j)) ->
  runs (cpp_erase_after (place (NodeIn i Sentinel)) (place (NodeIn i u))) m (fun _ m' =>
    holds m' c w h (with_row rows i (without x (rows i))) keys place).
Proof.
  intros I ?. rewrite <- (unlink_removes x u) by easy. unfold unlink.
  destruct (next_is_spec x u _ Sorted Below); [|easy].
  rewrite <- (tip_up_to u (rows i)) at 1 by apply Below. apply (erase_after_spec i _ _ x M); auto.
  rewrite <- (up_to_after u (rows i)) at 1. apply (next_if_present x u) in I; auto.
  unfold next in I. destruct (after u _); now inversion I.
Qed.

End OneRow.

Lemma path_stays {h place place' us path rows x i} : is_path h (S h) place us path ->
  leads_to x h rows us ->
  (forall a, a <> NodeIn i (Node x) -> place' a = place a) -> is_path h (S h) place' us path.
Proof.
  intros [? P] Leads Same. split; [easy|]. intros j ?. rewrite P, Same; auto. intros [= _ E].
  destruct (Leads j) as (_ & _ & B & _); [lia|]. rewrite E in B. cbn in B. order.
Qed.

Lemma raise_next_spec {m c w h rows keys place us path} y : holds m c w h rows keys place ->
  is_path h (S h) place us path -> leads_to y h rows us -> In y (rows h) ->
  runs (cpp_raise_next path) m (fun _ m' => exists place',
    holds m' c w h (fun j => add y (rows j)) keys place' /\ keeps h place h place').
Proof.
  intros M0 P0 Leads Y. pose proof (row_in_keys M0 h y (le_n h) Y) as Alive.
  assert (Nodes : forall j, j <= h -> node_of (rows j) (us j)) by apply Leads.
  unfold cpp_raise_next. on_path P0. rewrite (next_if_present y) by (easy || now apply Leads).
  cbn [key_ptr]. set (raised i j := if j <? i then rows j else add y (rows j)).
  apply (runs_loop id (fun i i' m => i' = i /\ i <= h /\ exists place',
    holds m c w h (raised i) keys place' /\ is_path h (S h) place' us path /\
    keeps h place h place') h); unfold id; [in_bounds|..].
  { do 2 (split; [easy|]). exists place. split; [|easy]. apply (holds_same M0); auto. intros j ?.
    unfold raised. cases.
    replace j with h by lia. apply add_present; [now apply Leads | easy]. }
  clear m M0 P0. intros [|i] ? m (-> & ? & place1 & M & P & K); cbn [Nat.ltb Nat.leb]; go;
    [now exists place1|].
  assert (Row : raised (S i) i = rows i /\ raised (S i) (S i) = add y (rows (S i)))
    by (unfold raised; now cases).
  destruct Row as [Row Under], (Leads i) as [Sorted Below],
    (Leads (S i)) as [?%(sorted_add y) Below'%last_below_add]; try lia.
  rewrite <- Row in Sorted, Below. rewrite <- Under in *. pose proof (proj1 Below).
  pose proof (proj1 Below').
  assert (In y (raised (S i) (S i))) by (rewrite Under; apply in_add; auto).
  on_path P. rewrite <- (proj2 K). apply (follows_spec M i); auto; [lia|].
  intros ? [There|Missing]; on_path P.
  - exists i. repeat (split; [lia|]). exists place1. split; [|easy]. apply (holds_same M); auto.
    intros j ?. unfold raised. cases. replace j with i by lia.
    apply add_present; now rewrite <- Row.
  - rewrite (next_if_present y) by easy.
    replace (node_ptr _ _ _) with (down_ptr place1 h i (Node y)) by (unfold down_ptr; now cases).
    call (adding_spec M i y); auto; [lia | unfold row_under; now cases|].
    intros ? m2 (place2 & _ & M2 & Same). go.
    exists i. repeat (split; [lia|]). exists place2.
    split; [|split; [exact (path_stays P Leads Same) | refine (keeps_others K _ Same); lia]].
    apply (holds_same M2); auto. intros. rewrite Row. unfold with_row, raised. cases.
Qed.

End Updating.
