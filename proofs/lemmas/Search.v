(** One step in each list is enough, and what a search costs. *)
From Todolist Require Export Splices.

Section Search.
Context {key : Type} {order : ordered key} {chosen : settings}.
Implicit Types (x y z : key) (A B : list key) (u : node key).

(** Order and Properties 2 and 3, of the lists below [A]. *)
Fixpoint stacked A below :=
  match below with [] => True | B :: below => sorted B /\ over A B /\ stacked B below end.

(** No two keys after [u] are both wanted. *)
Definition one_step (wanted : key -> Prop) u A :=
  forall a b, In a A -> In b A -> behind u a -> a ≺ b -> ~ wanted b.

Lemma going_down x u A B : last_below x u A -> over A B ->
  node_of B u /\ one_step (fun b => b ≺ x \/ b = x /\ ~ In x A) u B.
Proof.
  intros (V & _ & G) [I C]. split; [destruct u; cbn; auto|].
  intros a b Ia Ib Ba ? W. destruct (C a b) as (c & Ic & ? & ?); auto.
  apply (G c Ic); [destruct u; cbn in *; [easy|order]|].
  destruct W as [|[-> ?]]; [order|]. assert (c <> x) by congruence. order.
Qed.

Lemma advance_spec keep_on x A : forall ahead u v met steps,
  sorted ahead -> (forall y, In y ahead <-> In y A /\ behind u y) -> node_of A u -> behind u x ->
  keep_on = true \/ one_step (fun b => b ≺ x) u A ->
  advance keep_on x u ahead = (v, met, steps) ->
  last_below x v A /\ (met = true -> In x A) /\
  (keep_on = true \/ one_step (fun b => b = x) u A -> In x A -> met = true).
Proof.
  induction ahead as [|y rest IH]; intros u v met steps S E V B One; cbn.
  { intros [= <- <- <-]. repeat split; try easy; intros; [intro|]; exfalso; eapply E; eauto. }
  destruct S as [Hy S]. destruct (proj1 (E y) (in_eq _ _)) as [Iy By].
  assert (First : forall z, In z A -> behind u z -> ~ z ≺ y).
  { intros z ? ?. destruct (proj2 (E z)) as [|?%Hy]; [easy|order..]. }
  destruct (compare_spec y x) as [->|Lyx|Lxy]; [| destruct keep_on |].
  - intros [= <- <- <-]. repeat split; auto.
  - destruct (advance true x (Node y) rest) as [[v' met'] c] eqn:R. intros [= <- <- <-].
    apply IH in R; auto; [tauto|]. intros z. cbn. split.
    + intros I. split; auto. apply E. now right.
    + intros [? ?]. destruct (proj2 (E z)); [|order|easy].
      split; auto. destruct u; cbn in *; [easy|order].
  - intros [= <- <- <-]. destruct One as [|One]; [easy|]. repeat split; try easy.
    + intros z ? ?. now apply (One y z).
    + intros [|One'] ?; [easy|]. now destruct (One' y x).
  - intros [= <- <- <-]. repeat split; try easy.
    + intros z I Bz. specialize (First z I Bz). order.
    + intros _ I. now destruct (First x).
Qed.

Lemma advance_steps keep_on x : forall ahead u,
  snd (advance keep_on x u ahead) <= if keep_on then length ahead else 1.
Proof.
  induction ahead as [|y rest IH]; intros u; cbn; [destruct keep_on; lia|].
  specialize (IH (Node y)). destruct (compare y x), keep_on; cbn; try lia.
  destruct (advance _ _ _ _) as [[] ?]; cbn in *; lia.
Qed.

Lemma rest_of_path_spec x : forall below u A, stacked A below -> last_below x u A -> In x A ->
  Forall2 (last_below x) (rest_of_path x u below) below /\ Forall (In x) below.
Proof.
  induction below as [|B below IH]; intros u A St Lu I; cbn; [easy|].
  destruct St as (S & O & St). destruct (going_down x u A B Lu O) as [V One].
  destruct Lu as (_ & Bu & _). apply O in I.
  set (v := match next u B with Some _ => _ | _ => _ end).
  enough (Lv : last_below x v B) by (destruct (IH v B); auto).
  pose proof (next_spec u B S V) as N. subst v. destruct (next u B) as [y|]; [|now destruct (N x)].
  destruct N as (Iy & By & N). destruct (same_spec y x) as [->|]; [easy|].
  specialize (N x I Bu). repeat split; [easy | cbn; order |].
  intros z ? ? ?. apply (One y z); auto.
Qed.

Definition sees tests i at_bottom := tests = ForFree \/ tests_in tests i at_bottom = true.

Lemma test_equality_spec tests i at_bottom x v A met hit tested :
  sorted A -> last_below x v A -> (met = true -> In x A) ->
  (tests = ForFree -> In x A -> met = true) ->
  test_equality tests i at_bottom x v A met = (hit, tested) ->
  hit = true <-> In x A /\ sees tests i at_bottom.
Proof.
  intros S Lv Sound Complete. pose proof (next_is_least x v A S Lv) as N.
  unfold test_equality, sees. destruct (tests_in tests i at_bottom) eqn:T.
  - destruct (next v A) as [y|]; intros [= <- <-]; cbn in N.
    + destruct N as (? & ? & N). destruct (compare_spec x y); [subst; tauto | | order].
      split; [easy|]. intros [I _]. apply N in I; [order|easy].
    + split; [now destruct tests|]. intros [?%N _]. order.
  - intros [= <- <-]. destruct tests; intuition congruence.
Qed.

(** What a search that enters [from_i] at L_i leaves behind. *)
Record searched tests x i from_i r : Prop := {
  path_is_right : Forall2 (last_below x) (path r) from_i;
  depth_in_range : 1 <= depth r <= length from_i;
  found_below : found r = true -> forall j, depth r <= S j <= length from_i ->
    In x (nth j from_i []);
  missed_everywhere : found r = false -> depth r = length from_i;
  stops : forall j, j < length from_i -> In x (nth j from_i []) ->
    sees tests (i + j) (S j =? length from_i) -> found r = true /\ depth r <= S j }.

Lemma descend_spec tests x : forall below A i u,
  sorted A -> stacked A below -> node_of A u -> behind u x ->
  working && (i =? 0) = true \/ one_step (fun b => b ≺ x \/ b = x /\ tests = ForFree) u A ->
  searched tests x i (A :: below) (descend tests x i u (A :: below)).
Proof.
  intros below. induction below as [below IH] using (induction_ltof1 _ (@length _)).
  intros A i u S St V Bu One. cbn [descend].
  destruct (advance _ x u (after u A)) as [[v met] steps] eqn:Adv.
  apply (advance_spec _ x A) in Adv as (Lv & Sound & Complete); auto using sorted_after, in_after;
    [|destruct One as [|One]; [auto|right; intros a b ? ? ? ? ?; apply (One a b); auto]].
  destruct (test_equality _ _ _ _ _ _ _) as [hit tested] eqn:T.
  apply test_equality_spec in T; auto.
  2: { intros ?. apply Complete.
       destruct One as [|One]; [auto|right; intros a b ? ? ? ? ?; apply (One a b); auto]. }
  assert (Bottom : (1 =? length (A :: below)) = (length below =? 0)) by now destruct below.
  destruct hit.
  - destruct (proj1 T eq_refl) as [I _].
    destruct (rest_of_path_spec x below v A St Lv I) as [P All].
    split; cbn [found path depth length]; auto; try easy; try lia.
    intros _ [|j] ?; [easy|]. apply (proj1 (Forall_nth _ _) All). lia.
  - assert (Miss : In x A ->
      ~ sees tests i (length below =? 0)) by (intros ? ?; now apply diff_false_true, T).
    destruct below as [|B below].
    { split; cbn; auto; try easy. intros [|j] ? ?; [|lia]. rewrite Nat.add_0_r. tauto. }
    destruct St as (SB & O & St). destruct (going_down x v A B Lv O) as [VB OneB].
    destruct (IH below ltac:(unfold ltof; cbn; lia) B (1 + i) v) as [P D F M Stop]; auto;
      [apply Lv| |].
    { right. intros a b ? ? ? ? W. apply (OneB a b); auto. unfold sees in Miss. tauto. }
    set (r := descend _ _ _ _ _) in *. clearbody r.
    split; cbn [found path depth]; auto; cbn [length] in *; try lia.
    + intros E [|j] ?; [lia|]. apply F; [easy|lia].
    + intros ?%M. lia.
    + intros [|j] ? I See; [rewrite Nat.add_0_r in See; now destruct Miss|].
      rewrite Nat.add_succ_r in See. destruct (Stop j); auto; try lia. split; [easy|lia].
Qed.

(** * Counting *)

Definition squares_below i := match i with 0 => 0 | S i => S (Nat.sqrt i) end.

Lemma squares_below_step i : squares_below i + Nat.b2n (is_square i) <= squares_below (S i).
Proof.
  destruct i as [|i]; [easy|]. unfold is_square, squares_below.
  pose proof (Nat.sqrt_le_mono i (S i)). pose proof (Nat.sqrt_spec' i).
  destruct (Nat.eqb_spec (Nat.sqrt (S i) * Nat.sqrt (S i)) (S i)); cbn [Nat.b2n]; nia.
Qed.

Definition tests_before tests i := match tests with AtSquares => squares_below i | _ => 0 end.
Definition tests_at_bottom tests := match tests with AtSquares | AtBottom => 1 | _ => 0 end.

Lemma test_equality_count tests i at_bottom x v A met :
  snd (test_equality tests i at_bottom x v A met) + tests_before tests i <=
  tests_before tests (S i) + if at_bottom then tests_at_bottom tests else 0.
Proof.
  pose proof (squares_below_step i). unfold test_equality.
  destruct tests, at_bottom, (next v A); cbn -[squares_below]; try lia;
    destruct (is_square i); cbn -[squares_below] in *; lia.
Qed.

Lemma descend_count tests x : forall below A i u,
  let r := descend tests x i u (A :: below) in
  compared r + tests_before tests i + 1 <=
  (if working && (i =? 0) then length A else 1) + depth r +
  tests_before tests (i + depth r) + tests_at_bottom tests.
Proof.
  intros below. induction below as [below IH] using (induction_ltof1 _ (@length _)).
  intros A i u. cbn [descend].
  pose proof (advance_steps (working && (i =? 0)) x (after u A) u) as Steps.
  pose proof (length_after u A). destruct (advance _ _ _ _) as [[v met] steps].
  pose proof (test_equality_count tests i (length below =? 0) x v A met) as Tests.
  destruct (test_equality _ _ _ _ _ _ _) as [[|] tested]; [|destruct below as [|B below]].
  1, 2: cbn -[Nat.eqb] in *; rewrite (Nat.add_1_r i);
        destruct (working && _), (_ =? 0) in *; lia.
  specialize (IH below ltac:(unfold ltof; cbn; lia) B (1 + i) v).
  set (r := descend _ _ _ _ _) in *. clearbody r. cbn in *. rewrite andb_false_r in IH.
  rewrite (Nat.add_succ_r i). destruct (working && _); lia.
Qed.

End Search.
