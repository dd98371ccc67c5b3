(** The two searches of the C++ stand where the model's does, and compare as often. *)
From Todolist Require Export Invariant Layout.

Section Searching.
Context {key : Type} {order : ordered key} (x : key).
Implicit Types (m : memory key) (A : list key) (u : node key) (rows : nat -> list key).

Definition asks u A := match next u A with Some _ => 1 | None => 0 end.
Definition passes u A := match next u A with Some y => is_less y x | None => false end.
Definition meets u A := match next u A with Some y => negb (is_less x y) | None => false end.
Definition stepped u A := match next u A with Some y => if is_less y x then Node y else u | None =>
  u end.

(** Where the search enters row i, and the comparisons that it has made by then. *)
Fixpoint entry rows i := match i with 0 => Sentinel | S i => stepped (entry rows i) (rows i) end.
Definition asked rows := sum (fun i => asks (entry rows i) (rows i)).

Lemma descend_steps {chosen : settings} (finds : bool) rows : working = false -> forall d i,
  let r := descend (if finds then AtBottom else Never) x i (entry rows i)
    (map rows (seq i (S d))) in
  let u := entry rows (S (d + i)) in
  path r = map (fun j => entry rows (S j)) (seq i (S d)) /\
  found r = finds && meets u (rows (d + i)) /\
  asked rows i + compared r = asked rows (S (d + i)) + if finds then asks u (rows (d + i)) else 0.
Proof.
  intros Plain.
  assert (Step : forall u A, exists met, advance false x u (after u A) =
    (stepped u A, met, asks u A)).
  { intros. unfold stepped, asks, next, is_less.
    destruct (after u A); cbn; [|destruct compare]; eauto. }
  induction d as [|d IH]; intros i; [|specialize (IH (S i))];
    change (seq i (S ?n)) with (i :: seq (S i) n); rewrite map_cons; cbn [descend]; rewrite Plain;
      cbn [andb];
    destruct (Step (entry rows i) (rows i)) as [met ->].
  - unfold test_equality, meets, asked, is_less. cbn. set (u := stepped _ _).
    change (asks u (rows i)) with (if next u (rows i) then 1 else 0).
    destruct finds, (next u _); cbn; try destruct (compare x k); cbn; repeat split; lia.
  - replace (test_equality _ _ _ _ _ _ _) with (false, 0) by now destruct finds.
    rewrite Nat.add_succ_r in IH. destruct IH as (Path & Found & Count).
    cbn [path found compared]. split; [cbn [map]; now f_equal|]. split; [exact Found|].
    etransitivity; [|exact Count]. unfold asked. cbn [sum entry Nat.add]. lia.
Qed.

Section Reading.
Context {m c w h rows keys place} (M : holds m c w h rows keys place).

Lemma stepped_is_a_node u A : node_of A u -> node_of A (stepped u A).
Proof. unfold stepped. destruct next eqn:E; [|easy]. apply next_in in E. now destruct is_less. Qed.

Lemma entry_is_a_node i : i <= h -> node_of (rows i) (entry rows i).
Proof. induction i; [easy|]. intros. apply (node_under M), stepped_is_a_node, IHi; lia. Qed.

Lemma comparing_spec i u : i <= h -> node_of (rows i) u ->
  let gives p b := runs (p (place (NodeIn i u)) x) m (fun b' m' =>
    b' = b /\ holds m' (c + asks u (rows i)) w h rows keys place) in
  gives cpp_next_is_less (passes u (rows i)) /\ gives cpp_next_equals (meets u (rows i)).
Proof.
  intros Le U. pose proof (holds_counted M 1 0) as Counted. rewrite Nat.add_0_r in Counted.
  unfold cpp_next_is_less, cpp_next_equals, asks, passes, meets.
  split; go; rewrite (node_ptr_is_null M) by easy;
    (destruct next as [y|] eqn:E; go; [rewrite E | now rewrite Nat.add_0_r]); cbn [node_ptr]; go;
    (apply (get_key_spec M); [eapply (row_in_keys M), next_in; eauto|]); now rewrite <- Nat.add_1_r.
Qed.

Lemma stepping_spec i u (Q : _ -> _ -> Prop) : i <= h -> node_of (rows i) u ->
  Q (place (NodeIn i (stepped u (rows i)))) m -> let p := place (NodeIn i u) in
  runs (if passes u (rows i) then q <- get its_next p ;; ret q else ret p) m Q.
Proof.
  unfold passes, stepped.
  destruct next eqn:E; [destruct is_less|]; cbv zeta; intros; go; now rewrite ?E.
Qed.

End Reading.

Lemma predecessor_spec {m c w h rows keys place} : holds m c w h rows keys place ->
  runs (cpp_predecessor x) m (fun p m' =>
    p = place (NodeIn h (entry rows (S h))) /\ holds m' (c + asked rows (S h)) w h rows keys place).
Proof.
  intros M0. unfold cpp_predecessor. go.
  apply (runs_loop (fun i => h - i) (fun i p m => i <= h /\ p = place (NodeIn i (entry rows i)) /\
    holds m (c + asked rows i) w h rows keys place) 0); [in_bounds | rewrite Nat.add_0_r;
      auto with arith|].
  intros i ? m1 (Le & -> & M1). pose proof (entry_is_a_node M1 i Le) as U.
  go. call (proj1 (comparing_spec M1 i _ Le U)). intros ? m2 [-> M]. rewrite <- Nat.add_assoc in M.
  apply runs_bind, (stepping_spec M); [easy..|]. apply stepped_is_a_node in U. go.
  unfold down_ptr at 1.
  destruct (Nat.ltb_spec i h) as [Lt|]; [|replace h with i in * by lia; now go].
  rewrite (not_null M) by (split; [easy | now apply (node_under M)]). go.
  exists (S i). unfold down_ptr. cases. split; [lia|easy].
Qed.

(** [path] points at the nodes [us], in the first [count] rows. *)
Definition is_path h count (place : name key -> pointer) us path :=
  length path = S h /\ forall j, j < count -> nth j path nullptr = place (NodeIn j (us j)).

Lemma path_at_spec {h count place us path} (P : is_path h count place us path) j m (Q : _ -> _ ->
  Prop) :
  j < count <= S h -> Q (place (NodeIn j (us j))) m -> runs (path_at path j) m Q.
Proof. destruct P as [? P]. intros. apply runs_provided; [cases | now rewrite P]. Qed.

Lemma path_back_spec {h place us path} (P : is_path h (S h) place us path) m (Q : _ -> _ -> Prop) :
  Q (place (NodeIn h (us h))) m -> runs (path_back path) m Q.
Proof. intros. unfold path_back. rewrite (proj1 P). go. now apply (path_at_spec P); [lia|]. Qed.

Lemma path_with_spec {h i place us path} (P : is_path h i place us path) m : i <= h ->
  runs (path_with path i (place (NodeIn i (us i)))) m (fun path m' =>
    is_path h (S i) place us path /\ m' = m).
Proof.
  destruct P as [Length P]. intros. apply runs_provided; [cases|]. split; [|easy].
  assert (Front : length (firstn i path) = i) by (rewrite firstn_length; lia).
  split; [rewrite app_length; cbn [length]; rewrite skipn_length; lia|].
  intros j ?. destruct (Nat.eq_dec j i) as [->|]; [rewrite <- Front at 1; apply nth_middle|].
  rewrite <- (P j) by lia. rewrite <- (firstn_skipn i path) at 3. now rewrite !app_nth1 by lia.
Qed.

Lemma path_to_spec {m c w h rows keys place} : holds m c w h rows keys place ->
  (forall i, i <= h -> passes (entry rows (S i)) (rows i) = false) ->
  runs (cpp_path_to x) m (fun path m' => is_path h (S h) place (fun j => entry rows (S j)) path /\
    holds m' (c + asked rows (S h)) w h rows keys place).
Proof.
  intros M0 Stops. unfold cpp_path_to. go.
  apply (runs_loop (fun i => S h - i) (fun i '(path, u, i') m =>
    i' = i /\ i <= S h /\ (i <= h -> u = place (NodeIn i (entry rows i))) /\
    is_path h i place (fun j => entry rows (S j)) path /\
    holds m (c + asked rows i) w h rows keys place) 0).
  { in_bounds. }
  { unfold is_path. rewrite repeat_length, Nat.add_0_r. intuition lia. }
  intros i [[path u] ?] m1 (-> & ? & At & P & M1). go.
  destruct (Nat.leb_spec i h) as [Le|]; go; [|now replace (S h) with i by lia].
  rewrite At by easy. pose proof (entry_is_a_node M1 i Le) as U.
  call (proj1 (comparing_spec M1 i _ Le U)). intros ? m2 [-> M]. rewrite <- Nat.add_assoc in M.
  apply runs_bind, (runs_weaken (P := fun b m => b = passes (entry rows i) (rows i) /\ m = m2)).
  { destruct (passes _ _) eqn:Passes; [|easy]. destruct i as [|i]; [easy|]. cbn [Nat.eqb]. go.
    apply (path_at_spec P); [lia|]. specialize (Stops i ltac:(lia)).
    pose proof (stepped_is_a_node _ _ (entry_is_a_node M i ltac:(lia))). go.
    apply (same_pointer_spec M); [intros y [E%next_in|E%next_in]; apply (row_in_keys M) in E; auto;
      lia|].
    go. split; [|easy]. unfold passes in *.
    destruct (next _ (rows (S i))) as [y|], (next _ (rows i)) as [z|]; try easy.
    cbn. destruct (same_spec y z); [congruence|easy]. }
  intros ? ? [-> ->].
  apply runs_bind, (stepping_spec M); [easy..|]. apply stepped_is_a_node in U. go.
  call (path_with_spec P m2 Le).
  intros path' ? [? ->]. go. exists (S i). repeat (split; [lia|]). split; [|easy].
  unfold down_ptr. now cases.
Qed.

Lemma all_lists (s : todolist key) : layered s -> map (L s) (seq 0 (S (h s))) = lists s.
Proof.
  intros [<- _ _]. unfold L. induction (lists s); cbn; [easy|]. f_equal.
  now rewrite <- seq_shift, map_map.
Qed.

(** What the model's search does, in the same words. *)
Lemma search_steps {chosen : settings} (finds : bool) s : working = false -> layered s ->
  Property1 s ->
  let r := search (if finds then AtBottom else Never) x s in
  let u := entry (L s) (S (h s)) in
  (forall j, j <= h s -> last_below x (entry (L s) (S j)) (L s j)) /\
  next_at_bottom (path r) (lists s) = next u (bottom s) /\
  found r = finds && meets u (bottom s) /\
  compared r = asked (L s) (S (h s)) + if finds then asks u (bottom s) else 0.
Proof.
  intros Plain La P1 r u.
  pose proof (path_is_right _ _ _ _ _ (search_spec (if finds then AtBottom
    else Never) x s La P1)) as Right.
  pose proof (all_lists s La) as Lists.
  destruct (descend_steps finds (L s) Plain (h s) 0) as (Path & ? & ?).
  rewrite Lists, Nat.add_0_r in *.
  change (descend _ _ _ _ _) with r in Path. fold r in Right. split; [|split; [|easy]].
  - rewrite Path, <- Lists in Right. intros j J.
    assert (I : In j (seq 0 (S (h s)))) by (apply in_seq; lia).
    revert Right I. generalize (seq 0 (S (h s))). intros js. induction js; [easy|].
    inversion_clear 1. intros [<-|]; auto.
  - unfold next_at_bottom. rewrite last_is_bottom, Path, seq_S, map_app. cbn [map].
    now rewrite last_last.
Qed.

End Searching.
