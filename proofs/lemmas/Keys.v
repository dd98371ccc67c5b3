(** The order of keys, lists of keys as sets, and sums. *)
From Coq Require Export Lia Permutation.
From Todolist Require Export Model Statements.

Notation "x ≺ y" := (less x y) (at level 70).
Notation is_less := Machine.is_less.

(** Splits on every test of numbers in the goal. *)
Ltac cases :=
  repeat match goal with
         | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
         | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
         | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
         end; cbn [andb negb]; try lia; try congruence.

Section Order.
Context {key : Type} {order : ordered key}.
Implicit Types x y z : key.

Lemma less_irreflexive x : ~ x ≺ x.
Proof. unfold less. now rewrite (proj2 (compare_equal x x)). Qed.

Lemma less_transitive {x y z} : x ≺ y -> y ≺ z -> x ≺ z.
Proof. apply compare_transitive. Qed.

Lemma compare_spec x y : CompareSpec (x = y) (x ≺ y) (y ≺ x) (compare x y).
Proof.
  destruct (compare x y) eqn:E; constructor; [now apply compare_equal | exact E |].
  unfold less. now rewrite compare_flipped, E.
Qed.

Lemma trichotomy x y : x ≺ y \/ x = y \/ y ≺ x.
Proof. destruct (compare_spec x y); auto. Qed.

Lemma is_less_spec x y : reflect (x ≺ y) (is_less x y).
Proof. apply iff_reflect. unfold less, is_less. now destruct compare. Qed.

End Order.

(** Decides a goal that follows from the hypotheses about ≺ and =, by finding a cycle. *)
Ltac order :=
  unfold not in *; intros;
  try match goal with
      | |- ?x ≺ ?y => destruct (trichotomy x y) as [?|[?|?]]; [assumption|..]
      | |- ?x = ?y => destruct (trichotomy x y) as [?|[?|?]]; [|assumption|]
      end;
  exfalso;
  repeat match goal with
         | N : ?x ≺ ?y -> False |- _ => destruct (trichotomy x y) as [?|[?|?]]; [easy|clear N..]
         | N : ?x = ?y -> False |- _ => destruct (trichotomy x y) as [?|[?|?]]; try easy; clear N
         end;
  subst;
  repeat match goal with
         | C : ?x ≺ ?x |- _ => exact (less_irreflexive x C)
         | A : ?x ≺ ?y, B : ?y ≺ ?z |- _ =>
             lazymatch goal with _ : x ≺ z |- _ => fail | _ => pose proof (less_transitive A B) end
         end;
  fail "the order does not give this".

Section Sets.
Context {key : Type} {order : ordered key}.
Implicit Types (x y z : key) (A B : list key).

Lemma same_spec x y : reflect (x = y) (same x y).
Proof. apply iff_reflect. rewrite <- compare_equal. unfold same. now destruct (compare x y). Qed.

Lemma among_iff A x : among A x = true <-> In x A.
Proof. induction A as [|y A IH]; cbn; [|case same_spec]; intuition congruence. Qed.

Lemma among_spec A x : reflect (In x A) (among A x).
Proof. now apply iff_reflect, iff_sym, among_iff. Qed.

Lemma in_without x A y : In y (without x A) <-> In y A /\ y <> x.
Proof. unfold without. rewrite filter_In. destruct (same_spec x y); cbn; intuition congruence. Qed.

Lemma in_fronted x A y : In y (x :: without x A) <-> y = x \/ In y A.
Proof. cbn. rewrite in_without. destruct (same_spec y x); intuition. Qed.

Lemma without_absent x A : ~ In x A -> without x A = A.
Proof.
  induction A as [|y A IH]; cbn; intros N; [easy|].
  destruct (same_spec x y); cbn; [subst; tauto|]. f_equal. apply IH. tauto.
Qed.

Lemma NoDup_fronted x A : NoDup A -> NoDup (x :: without x A).
Proof. constructor; [rewrite in_without; tauto | now apply NoDup_filter]. Qed.

Lemma fronted_permutes x A : NoDup A -> In x A -> Permutation (x :: without x A) A.
Proof.
  intros. apply NoDup_Permutation; auto using NoDup_fronted.
  intro y. rewrite in_fronted. intuition congruence.
Qed.

Lemma length_without x A : NoDup A -> length (without x A) + Nat.b2n (among A x) = length A.
Proof.
  intros D. destruct (among_spec A x) as [I|]; cbn [Nat.b2n]; [|rewrite without_absent; auto].
  rewrite Nat.add_1_r. apply (Permutation_length (fronted_permutes x A D I)).
Qed.

End Sets.

Lemma sum_ext f g k : (forall i, i < k -> f i = g i) -> sum f k = sum g k.
Proof. induction k; cbn; intros E; [easy|]. rewrite IHk, E; auto. Qed.

Lemma sum_le f g k : (forall i, i < k -> f i <= g i) -> sum f k <= sum g k.
Proof. induction k; cbn; intros E; [easy|]. apply Nat.add_le_mono; auto. Qed.

Lemma sum_plus f g k : sum (fun i => f i + g i) k = sum f k + sum g k.
Proof. induction k; cbn; lia. Qed.

Lemma sum_constant c k : sum (fun _ => c) k = k * c.
Proof. induction k; cbn; lia. Qed.

Lemma sum_first f k : sum f (S k) = f 0 + sum (fun i => f (S i)) k.
Proof. induction k; cbn in *; lia. Qed.

Lemma sum_split f a b : sum f (a + b) = sum f a + sum (fun i => f (a + i)) b.
Proof. induction b; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; cbn; lia. Qed.

Lemma sum_longer f a b : a <= b -> sum f a <= sum f b.
Proof. induction 1; cbn; lia. Qed.

(** Each of the first [raised] terms grows by at most [step], and no other grows. *)
Lemma sum_raised f g k raised step :
  (forall i, i < k -> g i <= f i + if i <? raised then step else 0) ->
  sum g k <= sum f k + step * min k raised.
Proof.
  induction k as [|k IH]; intros E; cbn [sum]; [lia|].
  generalize (IH ltac:(auto)) (E k (le_n _)). cases; rewrite ?Nat.min_l, ?Nat.min_r by lia; lia.
Qed.

Definition first_index f count := match find f (seq 0 count) with Some i => i | None => count end.

Lemma first_index_spec f count : let i := first_index f count in
  i <= count /\ (i < count -> f i = true) /\ forall j, j < i -> f j = false.
Proof.
  assert (E : forall from, (forall j, j < from -> f j = false) ->
    let i := match find f (seq from count) with Some i => i | None => count + from end in
    i <= count + from /\ (i < count + from -> f i = true) /\ forall j, j < i -> f j = false).
  { induction count as [|count IH]; intros from Before; cbn; [intuition lia|].
    destruct (f from) eqn:F; [intuition lia|]. rewrite plus_n_Sm. apply IH. inversion 1; auto. }
  specialize (E 0). rewrite Nat.add_0_r in E. now apply E.
Qed.
