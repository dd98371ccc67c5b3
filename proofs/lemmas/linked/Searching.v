(** The two searches of the C++ stand where the model's does, and compare as often. *)
From Todolist Require Export Invariant Layout.

Section Searching.
Context {key : Type} {order : ordered key} (x : key).
Implicit Types (m : memory key) (A : list key) (u : node key) (rows : nat -> list key).

Definition passes u A := match next u A with Some y => is_less y x | None => false end.
Definition meets u A := match next u A with Some y => negb (is_less x y) | None => false end.

Lemma at_last_below A : sorted A ->
  passes (last_below x A) A = false /\ meets (last_below x A) A = among A x.
Proof.
  intros S. generalize (first_above x A S). unfold passes, meets. rewrite next_spec by easy.
  destruct among; [|destruct hd_error; [|easy]]; repeat case is_less_spec; intuition order.
Qed.

Lemma comparing_spec {m c w h rows keys place} (M : holds m c w h rows keys place) i u :
  i <= h -> node_of (rows i) u ->
  let gives p b := runs (p (place (NodeIn i u)) x) m (fun b' m' =>
    b' = b /\ holds m' (c + asks u (rows i)) w h rows keys place) in
  gives cpp_next_is_less (passes u (rows i)) /\ gives cpp_next_equals (meets u (rows i)).
Proof.
  intros Le U. pose proof (holds_counted M 1 0) as Counted. rewrite Nat.add_0_r in Counted.
  unfold cpp_next_is_less, cpp_next_equals, asks, passes, meets.
  split; go; rewrite (node_ptr_is_null M) by easy;
    (destruct next as [y|] eqn:E; go; [rewrite E | now rewrite Nat.add_0_r]); cbn [node_ptr]; go;
    now rewrite <- Nat.add_1_r.
Qed.

(** [path] points at the last node below y, in each of the first [count] rows. *)
Definition is_path h count (place : name key -> pointer) y rows path := length path = S h /\
  forall j, j < count -> nth j path nullptr = place (NodeIn j (last_below y (rows j))).

Lemma path_at_spec {h count place y rows path} (P : is_path h count place y rows path) j m
    (Q : post _) : j < count <= S h ->
  Q (place (NodeIn j (last_below y (rows j)))) m -> runs (path_at path j) m Q.
Proof. destruct P as [? P]. intros. apply runs_provided; [cases | now rewrite P]. Qed.

Lemma path_with_spec {h i place rows path} (P : is_path h i place x rows path) m : i <= h ->
  runs (path_with path i (place (NodeIn i (last_below x (rows i))))) m (fun path m' =>
    is_path h (S i) place x rows path /\ m' = m).
Proof.
  destruct P as [Length P]. intros. apply runs_provided; [cases|]. split; [|easy].
  assert (Front : length (firstn i path) = i) by (rewrite firstn_length; lia).
  split; [rewrite app_length; cbn [length]; rewrite skipn_length; lia|].
  intros j ?. destruct (Nat.eq_dec j i) as [->|]; [rewrite <- Front at 1; apply nth_middle|].
  rewrite <- (P j) by lia. rewrite <- (firstn_skipn i path) at 3. now rewrite !app_nth1 by lia.
Qed.

Context {chosen : settings} {s : todolist key} (Plain : working = false).
Context (La : layered s) (P1 : Property1 s).
Notation entry := (entry (s := s) x).

(** The comparisons that a search has made when it enters L_i. *)
Definition asked := sum (fun i => asks (entry i) (L s i)).

Lemma one_step i : i <= h s -> snd (advanced (s := s) x i) = asks (entry i) (L s i) /\
  entry (S i) = match next (entry i) (L s i) with
                | Some y => if is_less y x then Node y else entry i
                | None => entry i
                end.
Proof.
  intros (met & E & _)%(advanced_spec La P1 x). revert E. unfold advanced, keeps_on, asks, next.
  rewrite Plain. unfold is_less. destruct after; cbn; [|destruct compare]; now intros [= E _].
Qed.

Lemma plain_compared (finds : bool) : compared (search (if finds then AtBottom else Never) x s) =
  asked (S (h s)) + if finds then asks (entry (S (h s))) (bottom s) else 0.
Proof.
  rewrite search_spec by easy. cbn [compared]. set (tests := if finds then _ else _).
  replace (stop x tests) with (h s).
  - unfold cost. rewrite sum_plus. f_equal; [apply sum_ext; intros; apply one_step; lia|].
    cbn [sum]. rewrite (sum_ext _ (fun _ => 0)), sum_constant, Nat.mul_0_r;
      intros; destruct finds; cbn [tests_in tests]; now cases.
  - destruct (first_index_spec (hits (s := s) x tests) (h s)) as (? & At & _). unfold stop.
    revert At. unfold hits at 2. destruct finds; cbn -[first_index]; cases; intuition lia.
Qed.

Lemma entry_is_a_node {m c w keys place} (M : holds m c w (h s) (L s) keys place) i : i <= h s ->
  node_of (L s i) (entry i) /\ node_of (L s i) (entry (S i)).
Proof.
  split; [destruct i; [easy | apply (node_under M); [lia|]]|]; apply last_is_a_node, La; lia.
Qed.

Lemma stepping_spec {m c w keys place} (M : holds m c w (h s) (L s) keys place) i (Q : post _) :
  i <= h s -> Q (place (NodeIn i (entry (S i)))) m -> let p := place (NodeIn i (entry i)) in
  runs (if passes (entry i) (L s i) then q <- get its_next p ;; ret q else ret p) m Q.
Proof.
  intros Le. destruct (entry_is_a_node M i Le), (one_step i Le) as [_ ->]. unfold passes.
  destruct next eqn:E; [destruct is_less|]; cbv zeta; intros; go; now rewrite ?E.
Qed.

Lemma predecessor_spec {m c w keys place} : holds m c w (h s) (L s) keys place ->
  runs (cpp_predecessor x) m (fun p m' => p = place (NodeIn (h s) (last_below x (bottom s))) /\
    holds m' (c + asked (S (h s))) w (h s) (L s) keys place).
Proof.
  intros M0. unfold cpp_predecessor. go.
  apply (runs_loop (fun i => h s - i) (fun i p m => i <= h s /\ p = place (NodeIn i (entry i)) /\
    holds m (c + asked i) w (h s) (L s) keys place) 0);
    [in_bounds | rewrite Nat.add_0_r; auto with arith|].
  intros i ? m1 (Le & -> & M1). destruct (entry_is_a_node M1 i Le) as [U V].
  go. call (proj1 (comparing_spec M1 i _ Le U)). intros ? m2 [-> M]. rewrite <- Nat.add_assoc in M.
  apply runs_bind, (stepping_spec M); [easy|]. go. unfold down_ptr at 1.
  destruct (Nat.ltb_spec i (h s)) as [Lt|]; [|replace i with (h s) in * by lia; now go].
  rewrite (not_null M) by (split; [easy | now apply (node_under M)]). go.
  again (S i). unfold down_ptr. now cases.
Qed.

Lemma path_to_spec {m c w keys place} : holds m c w (h s) (L s) keys place ->
  runs (cpp_path_to x) m (fun path m' => is_path (h s) (S (h s)) place x (L s) path /\
    holds m' (c + asked (S (h s))) w (h s) (L s) keys place).
Proof.
  intros M0. unfold cpp_path_to. go.
  apply (runs_loop (fun i => S (h s) - i) (fun i '(path, u, i') m =>
    i' = i /\ i <= S (h s) /\ (i <= h s -> u = place (NodeIn i (entry i))) /\
    is_path (h s) i place x (L s) path /\ holds m (c + asked i) w (h s) (L s) keys place) 0);
    [in_bounds | unfold is_path; rewrite repeat_length, Nat.add_0_r; intuition lia |].
  intros i [[path u] ?] m1 (-> & ? & At & P & M1). go.
  destruct (Nat.leb_spec i (h s)) as [Le|]; go; [|now replace (S (h s)) with i by lia].
  rewrite At by easy. destruct (entry_is_a_node M1 i Le) as [U V].
  call (proj1 (comparing_spec M1 i _ Le U)). intros ? m2 [-> M]. rewrite <- Nat.add_assoc in M.
  apply runs_bind, (runs_weaken (P := fun b m => b = passes (entry i) (L s i) /\ m = m2)).
  { destruct (passes _ _) eqn:Passes; [|easy]. destruct i as [|i]; [easy|]. cbn [Nat.eqb]. go.
    apply (path_at_spec P); [lia|]. destruct (entry_is_a_node M i); [lia|]. go.
    apply (same_pointer_spec M); [intros y []; eauto using next_in, (row_in_keys M) with arith|].
    go. destruct (at_last_below (L s i)) as [Stops _]; [auto with arith|]. unfold passes in *.
    destruct (next _ (L s (S i))), (next _ (L s i)); try easy. cbn.
    case same_spec; [congruence | easy]. }
  intros ? ? [-> ->]. apply runs_bind, (stepping_spec M); [easy|]. go.
  call (path_with_spec P m2 Le). intros ? ? [? ->]. go. again (S i).
  unfold down_ptr. split; now cases.
Qed.

End Searching.
