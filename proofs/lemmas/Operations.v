(** What each operation answers and does, on any lists with Order and Properties 1 to 3. *)
From Todolist Require Export Search.

Section Operations.
Context {key : Type} {order : ordered key} {chosen : settings}.
Implicit Types (x y z : key) (A B : list key) (s : todolist key).

Definition bottom s := L s (h s).

(** Order and Properties 2 and 3, from L_i down. *)
Record layered_from i s : Prop := {
  has_a_list : length (lists s) = S (h s);
  each_sorted : forall j, i <= j <= h s -> sorted (L s j);
  each_over : forall j, i <= j < h s -> over (L s j) (L s (S j)) }.
Definition layered := layered_from 0.

Lemma in_bottom s j : layered s -> j <= h s -> incl (L s j) (bottom s).
Proof.
  intros La Le. enough (E : forall k, j <= k -> k <= h s -> incl (L s j) (L s k)) by now apply E.
  induction 1 as [|k ? IH]; intros; [apply incl_refl|].
  eapply incl_tran; [apply IH; lia | apply (each_over 0 s La); lia].
Qed.

Lemma length_le_n s j : layered s -> j <= h s -> length (L s j) <= n s.
Proof.
  intros La ?. apply NoDup_incl_length; [apply sorted_NoDup, La; lia | now apply in_bottom].
Qed.

Lemma all_sorted s : layered s -> Forall sorted (lists s).
Proof.
  intros [N S _]. apply Forall_nth. intros j d ?. rewrite (nth_indep _ d []) by easy. apply S. lia.
Qed.

Lemma stacked_intro below : forall A, Forall sorted below ->
  (forall j, j < length below -> over (nth j (A :: below) []) (nth j below [])) -> stacked A below.
Proof.
  induction below as [|B below IH]; intros A Sorted O; [easy|]. inversion_clear Sorted.
  split; [easy|]. split; [apply (O 0); cbn; lia|]. apply IH; [easy|].
  intros j ?. apply (O (S j)). cbn; lia.
Qed.

Lemma search_spec tests x s : layered s -> Property1 s ->
  searched tests x 0 (lists s) (search tests x s).
Proof.
  intros La P1. pose proof (all_sorted s La) as Sorted. destruct La as [N _ O].
  unfold search, Property1, L in *. destruct (lists s) as [|A below]; [easy|].
  inversion_clear Sorted. apply descend_spec; try easy.
  - apply stacked_intro; [easy|]. intros j ?. apply O. cbn in N; lia.
  - destruct working; [now left | right]. cbn in P1. intros a b Ia Ib _ ?.
    destruct A as [|? [|]]; cbn in *; [easy | destruct Ia, Ib; try easy; order | lia].
Qed.

Lemma found_spec x s : layered s -> Property1 s ->
  found (search tests_of_find x s) = among (bottom s) x.
Proof.
  intros La P1. destruct (search_spec tests_of_find x s La P1) as [_ D F _ Stop].
  rewrite (has_a_list 0 s La) in *. destruct (among_spec (bottom s) x) as [I|N].
  - apply (Stop (h s)); auto. rewrite Nat.eqb_refl. unfold sees, tests_of_find.
    destruct kind, comparator; cbn; auto using orb_true_r.
  - destruct (found _); [|easy]. destruct N. apply F; [easy|lia].
Qed.

Lemma path_ends x path from_top : Forall2 (last_below x) path from_top ->
  last_below x (last path Sentinel) (last from_top []).
Proof. induction 1 as [|u A path below ? F IH]; [easy|]. now destruct F. Qed.

Lemma last_is_bottom s : last (lists s) [] = bottom s.
Proof. apply last_is_nth. Qed.

(** * Splicing every list *)

Definition mapped f queue s := {| lists := map f (lists s); Q := queue |} : todolist key.

Lemma h_mapped f queue s : h (mapped f queue s) = h s.
Proof. unfold h. cbn. now rewrite map_length. Qed.

Lemma L_mapped f queue s j : layered s -> j <= h s -> L (mapped f queue s) j = f (L s j).
Proof.
  intros [N _ _] ?. unfold L. cbn. rewrite (nth_indep _ [] (f [])), map_nth; [easy|].
  rewrite map_length. lia.
Qed.

Lemma along_maps x splice f path from_top :
  (forall u A, sorted A -> last_below x u A -> splice u A = f A) ->
  Forall2 (last_below x) path from_top -> Forall sorted from_top ->
  along splice path from_top = map f from_top.
Proof. intros E. induction 1; inversion_clear 1; cbn; f_equal; auto. Qed.

Lemma along_prefix x path from_top : Forall2 (last_below x) path from_top ->
  Forall sorted from_top -> forall depth,
  (forall j, depth <= j < length from_top -> In x (nth j from_top [])) ->
  along (link x) (firstn depth path) from_top = map (add x) from_top.
Proof.
  induction 1 as [|u A path below ? ? IH]; inversion_clear 1; intros [|depth] Has; try easy; cbn.
  - rewrite add_present, <- (IH ltac:(easy) 0); try easy; [|apply (Has 0); cbn; lia].
    intros j ?. apply (Has (S j)). cbn; lia.
  - rewrite link_adds, IH; try easy. intros j ?. apply (Has (S j)). cbn; lia.
Qed.

Definition accessed x s := mapped (add x) (x :: without x (Q s)) s.
Definition erased x successor s := mapped (replace x successor) (without x (Q s)) s.

Lemma access_spec x s : layered s -> Property1 s ->
  let r := search tests_of_find x s in access x (firstn (depth r) (path r)) s = accessed x s.
Proof.
  intros La P1 r. destruct (search_spec tests_of_find x s La P1) as [P _ F M _]. fold r in P, F, M.
  unfold access. rewrite along_prefix; auto using all_sorted.
  intros j ?. destruct (found r); [apply F; [easy|lia] | specialize (M eq_refl); lia].
Qed.

Lemma erase_spec x path s : layered s -> Forall2 (last_below x) path (lists s) ->
  exists successor,
    least_from x (without x (bottom s)) successor /\ erase x path s = erased x successor s.
Proof.
  intros La P. pose proof (all_sorted s La) as Sorted. unfold erase, erased, mapped.
  rewrite (along_maps x (unlink x) (without x)); auto using unlink_removes.
  assert (Least : least_from x (without x (bottom s)) (next_at_bottom path (map (without x) (lists
    s)))).
  { unfold next_at_bottom. rewrite (last_is_nth (map _ _)), map_length, (map_nth (without x) _ []).
    fold (h s) (L s (h s)) (bottom s).
    apply next_is_least, last_below_without; [apply sorted_filter, La; lia|].
    rewrite <- last_is_bottom. now apply path_ends. }
  eexists. split; [exact Least|]. f_equal. destruct next_at_bottom as [y|]; [|easy].
  assert (Within : Forall (fun A => incl A (bottom s)) (lists s)).
  { apply Forall_nth. intros j d Lt. rewrite (nth_indep _ d []) by easy.
    rewrite (has_a_list 0 s La) in Lt. apply (in_bottom s j); [easy|lia]. }
  induction P; inversion_clear Sorted; inversion_clear Within; cbn [map along]; f_equal; auto.
  apply link_adds; [now apply sorted_filter|].
  eapply last_below_later, last_below_without; eauto using without_within.
Qed.

(** * Each operation *)

(** [edits op s m]: before it settles, [op] makes [s] into [m]. *)
Inductive edits : operation key -> todolist key -> option (todolist key) -> Prop :=
| lower_bound_stays x s : edits (LowerBound x) s None
| find_stays x s : working && among (bottom s) x = false -> edits (Find x) s None
| insert_stays x s : working = false -> In x (bottom s) -> edits (Insert x) s None
| erase_stays x s : ~ In x (bottom s) -> edits (Erase x) s None
| find_accesses x s : working = true -> In x (bottom s) -> edits (Find x) s (Some (accessed x s))
| insert_accesses x s :
    working || negb (among (bottom s) x) = true -> edits (Insert x) s (Some (accessed x s))
| erase_replaces x successor s : In x (bottom s) -> least_from x (without x (bottom s)) successor ->
    edits (Erase x) s (Some (erased x successor s)).

Definition settles s edited (o : outcome) :=
  match edited with
  | Some m => rule o = first_rule m /\ result o = fst (apply_rule (first_rule m) m) /\
              work o = snd (apply_rule (first_rule m) m)
  | None => rule o = NoRule /\ result o = s /\ work o = 0
  end.

Lemma perform_spec op s : layered s -> Property1 s ->
  exists edited, edits op s edited /\ settles s edited (perform op s).
Proof.
  intros La P1. destruct op as [x|x|x|x]; unfold perform, accessing; cbv zeta;
    rewrite ?(access_spec x s La P1), ?found_spec by easy.
  - destruct (working || _) eqn:E; [exists (Some (accessed x s)); now repeat constructor|].
    exists None. apply orb_false_elim in E as [? E].
    destruct (among_spec (bottom s) x); now repeat constructor.
  - destruct (among_spec (bottom s) x); [|exists None; now repeat constructor].
    destruct (erase_spec x (path (search tests_of_find x s)) s La) as (y & ? & ->).
    { now apply (search_spec tests_of_find). }
    exists (Some (erased x y s)). now repeat constructor.
  - destruct (working && _) eqn:E; [|exists None; now repeat constructor].
    exists (Some (accessed x s)). apply andb_prop in E as [? E].
    destruct (among_spec (bottom s) x); now repeat constructor.
  - exists None. repeat constructor.
Qed.

Lemma perform_answers op s keys : layered s -> Property1 s ->
  (forall x, In x (bottom s) <-> In x keys) -> right_answer keys op (answer (perform op s)).
Proof.
  intros La P1 Same.
  destruct op as [x|x|x|x]; unfold perform; cbv zeta; rewrite ?found_spec by easy.
  1-3: destruct working, (among_spec (bottom s) x); cbn; rewrite <- Same; intuition congruence.
  destruct (search_spec Never x s La P1) as [P%path_ends _ _ _ _].
  apply next_is_least in P; [|rewrite last_is_bottom; apply La; lia].
  cbn. unfold next_at_bottom. rewrite last_is_bottom in *.
  destruct (next _ _); cbn in P; now setoid_rewrite <- Same.
Qed.

(** * The cost of the search *)

Definition key_of (op : operation key) :=
  match op with Insert x | Erase x | Find x | LowerBound x => x end.
Definition tests_of (op : operation key) :=
  match op with LowerBound _ => Never | _ => tests_of_find end.
Definition search_of op s := search (tests_of op) (key_of op) s.

Lemma perform_counts op s :
  comparisons (perform op s) = compared (search_of op s) /\
  (path_nodes (perform op s) = depth (search_of op s) \/
   path_nodes (perform op s) = h s + 1 /\ op = Erase (key_of op)).
Proof.
  destruct op; unfold perform; cbv zeta;
    try match goal with |- context [if ?b then _ else _] => destruct b end;
    cbn; auto.
Qed.

(** A search that stops by L_j. *)
Lemma search_count tests x s j : layered s -> Property1 s -> depth (search tests x s) <= S j ->
  compared (search tests x s) <= most_in_top + j + tests_before tests (S j) + tests_at_bottom tests.
Proof.
  intros [N _ _]. unfold Property1, search, most_in_top, L.
  destruct (lists s) as [|A below]; [easy|].
  pose proof (descend_count tests x below A 0 Sentinel) as C. cbv zeta in C.
  set (r := descend _ _ _ _ _) in *. clearbody r. intros P1 D.
  assert (tests_before tests (depth r) <= tests_before tests (S j)).
  { destruct tests, (depth r); cbn -[Nat.sqrt]; try lia. apply le_n_S, Nat.sqrt_le_mono. lia. }
  destruct working; cbn [andb Nat.eqb nth Nat.add] in *; lia.
Qed.

Lemma depth_at_most tests x s : layered s -> Property1 s -> depth (search tests x s) <= S (h s).
Proof. intros La P1. rewrite <- (has_a_list 0 s La). now apply (search_spec tests). Qed.

Lemma layered_iff s : layered s <-> lists s <> [] /\ Order s /\ Property2 s /\ Property3 s.
Proof.
  unfold Order, Property2, Property3. setoid_rewrite Nat.add_1_r. split.
  - intros [N S O]. repeat split.
    + now destruct (lists s).
    + intros. apply sorted_Sorted, S. lia.
    + intros i x ?. apply O. lia.
    + intros i front x y back ?. apply covers_elim; [apply S | apply O..]; lia.
  - intros (N & S & P2 & P3). split.
    + unfold h. destruct (lists s); [easy | cbn; lia].
    + intros. now apply sorted_Sorted, S.
    + intros j [_ ?]. split; [intro; now apply P2|].
      apply covers_intro; [now apply sorted_Sorted, S | intros ? ? ? ?; now apply P3].
Qed.

End Operations.
