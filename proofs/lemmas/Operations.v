(** What each operation answers and does, on any lists with Order and Properties 1 to 3. *)
From Todolist Require Export Search.

Section Operations.
Context {key : Type} {order : ordered key} {chosen : settings}.
Implicit Types (x : key) (op : operation key) (s : todolist key).

Definition key_of op := match op with Insert x | Erase x | Find x | LowerBound x => x end.
Definition tests_of op := match op with LowerBound _ => Never | _ => tests_of_find end.

Definition reply op s : answers :=
  let present := among (bottom s) (key_of op) in
  match op with
  | Insert _ => YesOrNo (negb present)
  | LowerBound x => KeyOrNone (next (last_below x (bottom s)) (bottom s))
  | _ => YesOrNo present
  end.

(** Whether [op] splices, and what it then makes of [s] before it settles. *)
Definition edits op s :=
  let present := among (bottom s) (key_of op) in
  match op with
  | Insert _ => working || negb present
  | Erase _ => present
  | Find _ => working && present
  | LowerBound _ => false
  end.

Definition raised op s :=
  match op with Erase x => hd_error (above x (bottom s)) | _ => Some (key_of op) end.

Definition edited op s := {|
  lists := map (replace (key_of op) (raised op s)) (lists s);
  Q := match op with Erase _ => [] | _ => [key_of op] end ++ without (key_of op) (Q s) |}.

Lemma h_edited op s : h (edited op s) = h s.
Proof. unfold h. cbn. now rewrite map_length. Qed.

Lemma along_spec splice (path_in : list key -> node key) g f : forall rows count,
  (forall j, j < length rows -> let A := nth j rows [] in
     (if j <? count then splice (path_in A) (g A) else g A) = f A) ->
  along splice (firstn count (map path_in rows)) (map g rows) = map f rows.
Proof.
  induction rows as [|A rows IH]; intros count E; [now destruct count|]. cbn [map length] in *.
  rewrite <- (IH (pred count)), <- (E 0 ltac:(lia) : _ = f A); [now destruct count|].
  intros j ?. specialize (E (S j) ltac:(lia)). now destruct count.
Qed.

Context {s} (La : layered s) (P1 : Property1 s).

Lemma L_edited op j : j <= h s -> L (edited op s) j = replace (key_of op) (raised op s) (L s j).
Proof.
  intros ?. unfold L. cbn. rewrite <- (map_nth (replace _ _)). apply nth_indep.
  rewrite map_length, (has_a_list 0 s La). lia.
Qed.

Lemma at_bottom x g : g [] = [] ->
  next_at_bottom (map (last_below x) (lists s)) (map g (lists s)) =
  next (last_below x (bottom s)) (g (bottom s)).
Proof.
  intros E. unfold next_at_bottom, bottom, L, h.
  destruct (lists s) using rev_ind; [cbn; now rewrite E|].
  rewrite !map_app, app_length, Nat.add_sub, nth_middle. cbn [map]. now rewrite !last_last.
Qed.

(** The path to x leads to its successor too. *)
Lemma successor_is_next x j : j <= h s -> let successor := hd_error (above x (bottom s)) in
  next (last_below x (bottom s)) (without x (bottom s)) = successor /\
  forall y, y = x \/ successor = Some y -> last_below y (without x (L s j)) = last_below x (L s j).
Proof.
  intros Le. assert (Sorted : sorted (bottom s)) by now apply list_sorted. split.
  - unfold next, last_below. f_equal. rewrite without_parts by easy. apply split_at_tip.
    rewrite <- without_parts; auto.
  - intros y Y. unfold last_below. f_equal. apply sorted_ext; auto. intros z.
    generalize (first_above x _ Sorted) (in_bottom s j La Le z).
    destruct Y as [->| ->]; [members|]. intros (_ & ? & First).
    generalize (First z) (trichotomy x z). members.
Qed.

Lemma access_spec x : let r := search tests_of_find x s in
  access x (firstn (depth r) (path r)) s = edited (Insert x) s.
Proof.
  cbv zeta. rewrite search_spec by easy. unfold access, edited. cbn [depth path]. f_equal.
  rewrite <- (map_id (lists s)) at 2. apply along_spec. rewrite (has_a_list 0 s La).
  intros j ?%le_S_n. fold (L s j). cbn [raised key_of]. rewrite link_adds, replace_self by auto.
  cases. rewrite add_present; eauto using found_below.
Qed.

Lemma erase_spec x : erase x (path (search tests_of_find x s)) s = edited (Erase x) s.
Proof.
  rewrite search_spec by easy. unfold erase, edited. cbn [path key_of raised]. f_equal.
  assert (Along : forall splice g f,
    (forall j, j <= h s -> splice (last_below x (L s j)) (g (L s j)) = f (L s j)) ->
    along splice (map (last_below x) (lists s)) (map g (lists s)) = map f (lists s)).
  { intros splice g f E. rewrite <- (firstn_all (map (last_below x) _)). apply along_spec.
    rewrite map_length, (has_a_list 0 s La). intros j ?. cases. apply E. lia. }
  pose proof (Along (unlink x) (fun A => A) (without x)) as Unlinked. rewrite map_id in Unlinked.
  rewrite Unlinked by auto using unlink_removes.
  rewrite at_bottom, (proj1 (successor_is_next x _ (le_n _))) by easy.
  destruct hd_error as [y|] eqn:E; [|easy]. apply Along. intros j Le.
  rewrite <- (proj2 (successor_is_next x j Le) y) by auto. apply link_adds. auto.
Qed.

Theorem perform_spec op : let r := search (tests_of op) (key_of op) s in
  perform op s =
  if edits op s
  then settle (edited op s) (reply op s) r match op with Erase _ => h s + 1 | _ => depth r end
  else unchanged s (reply op s) r.
Proof.
  destruct op as [x|x|x|x]; unfold perform, accessing, edits, reply; cbn [key_of];
    rewrite ?access_spec, ?erase_spec, ?found_spec by easy.
  1-3: now destruct among, working.
  f_equal. rewrite search_spec, <- (at_bottom x (fun A => A)), map_id; easy.
Qed.

Lemma comparisons_spec op :
  comparisons (perform op s) = compared (search (tests_of op) (key_of op) s).
Proof. rewrite perform_spec. now destruct edits. Qed.

Lemma perform_answers op keys : (forall x, In x (bottom s) <-> In x keys) ->
  right_answer keys op (answer (perform op s)).
Proof.
  intros Same. replace (answer _) with (reply op s) by (rewrite perform_spec; now destruct edits).
  assert (Sorted : sorted (bottom s)) by now apply list_sorted.
  destruct op as [x|x|x|x]; cbn; rewrite ?next_spec by easy; destruct (among_spec (bottom s) x).
  1-7: rewrite <- Same; cbn; members.
  generalize (first_above x _ Sorted). destruct hd_error as [y|]; setoid_rewrite <- Same;
    [intros (? & ? & First); repeat split; [easy | order |] | intros First].
  all: intros z; generalize (First z) (trichotomy x z); members.
Qed.

End Operations.
