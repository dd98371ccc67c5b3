(** A key's position in Q is at most its w. *)
From Todolist Require Export Keys.

Section Recency.
Context {key : Type} {order : ordered key}.
Implicit Types (x y : key) (A queue : list key) (past : history (key := key)).

Lemma NoDup_set past : NoDup (set past).
Proof.
  induction past as [|[] ?]; cbn [set]; auto using NoDup_nil, NoDup_fronted, NoDup_without.
Qed.

Lemma in_distinct A y : In y (distinct A) <-> In y A.
Proof.
  induction A as [|a A IH]; [easy|]. change (distinct (a :: A)) with (a :: without a (distinct A)).
  rewrite in_fronted, IH. cbn. intuition.
Qed.

Lemma NoDup_distinct A : NoDup (distinct A).
Proof. induction A; [constructor | now apply NoDup_fronted]. Qed.

Lemma distinct_bounds A B : NoDup A -> incl A B -> length A <= length (distinct B).
Proof. intros ? I. apply NoDup_incl_length; [easy|]. intros y ?. now apply in_distinct, I. Qed.

Lemma until_splits x A : In x A -> exists back, A = until x A ++ x :: back.
Proof.
  induction A as [|a A IH]; cbn; [easy|]. destruct (same_spec a x) as [->|]; [now exists A|].
  intros [|[back E]%IH]; [easy|]. exists back. cbn. now f_equal.
Qed.

Lemma until_without x y A : y <> x -> incl (until x (without y A)) (until x A).
Proof.
  intros N. induction A as [|a A IH]; cbn; [easy|].
  destruct (same_spec y a) as [<-|]; cbn; [destruct (same_spec y x); [easy | now apply incl_tl]|].
  destruct (same a x); [easy|]. apply incl_cons; [now left | now apply incl_tl].
Qed.

(** Every key ahead of x in the queue was accessed since x was. *)
Definition by_recency keys accessed queue :=
  NoDup queue /\ forall x, In x keys -> In x queue /\ incl (until x queue) (until x accessed).

Lemma by_recency_access x keys keys' accessed queue :
  (forall y, In y keys' -> y = x \/ In y keys) ->
  by_recency keys accessed queue -> by_recency keys' (x :: accessed) (x :: without x queue).
Proof.
  intros Keys [D R]. split; [now apply NoDup_fronted|]. intros y I%Keys. rewrite in_fronted. cbn.
  destruct (same_spec x y) as [->|N]; [split; [auto|easy]|].
  destruct I as [|[? I]%R]; [congruence|]. split; [auto|].
  apply incl_cons; [now left|]. apply incl_tl, (incl_tran (until_without y x queue N)), I.
Qed.

Lemma by_recency_erase x keys accessed queue :
  by_recency keys accessed queue -> by_recency (without x keys) accessed (without x queue).
Proof.
  intros [D R]. split; [now apply NoDup_without|]. intros y [[? I]%R N]%in_without.
  rewrite in_without. split; [easy|]. eapply incl_tran; [apply until_without; auto | apply I].
Qed.

Lemma position_at_most_w past queue x count : by_recency (set past) (accesses past) queue ->
  In x (set past) -> w past x <= count -> In x (firstn count queue).
Proof.
  intros [D R] [[back E]%until_splits I]%R W. set (front := until x queue) in *. clearbody front.
  subst.
  assert (length (x :: front) <= w past x) as Position.
  { apply distinct_bounds; [|apply incl_cons; [now left | now apply incl_tl]].
    clear - D. induction back as [|b back IH] using rev_ind.
    - apply NoDup_remove in D as []. rewrite app_nil_r in *. now constructor.
    - apply IH. rewrite app_comm_cons, app_assoc in D. apply NoDup_remove_1 in D.
      now rewrite app_nil_r in D. }
  rewrite firstn_app, in_app_iff. right. cbn [length] in Position.
  destruct (count - length front) eqn:?; [lia | now left].
Qed.

Lemma w_never_falls past past' x y : accesses past' = x :: accesses past -> y <> x ->
  w past y <= w past' y.
Proof.
  intros E N. unfold w. rewrite E. apply distinct_bounds; [apply NoDup_distinct|].
  intros z I%(proj1 (in_distinct _ _)). cbn in *. destruct (same_spec x y); [congruence|]. cbn.
  tauto.
Qed.

End Recency.
