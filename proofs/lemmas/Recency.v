(** A key's position in Q is at most its w. *)
From Todolist Require Export Keys.

Section Recency.
Context {key : Type} {order : ordered key}.
Implicit Types (x y : key) (A : list key) (past : history (key := key)).

Lemma NoDup_set past : NoDup (set past).
Proof.
  induction past as [|[] ?]; cbn [set]; auto using NoDup_nil, NoDup_fronted. now apply NoDup_filter.
Qed.

Lemma distinct_spec A : NoDup (distinct A) /\ forall y, In y (distinct A) <-> In y A.
Proof.
  induction A as [|a A [D E]]; [split; [constructor | easy]|]. split; [now apply NoDup_fronted|].
  intros y. etransitivity; [apply in_fronted|]. rewrite (E y). cbn. intuition.
Qed.

Lemma distinct_bounds A B : NoDup A -> incl A B -> length A <= length (distinct B).
Proof. intros ? I. apply NoDup_incl_length; [easy|]. intros y ?. now apply distinct_spec, I. Qed.

Lemma until_without x y A : y <> x -> incl (until x (without y A)) (until x A).
Proof.
  intros N z. induction A as [|a A IH]; cbn; [easy|].
  repeat (case same_spec; cbn); intuition congruence.
Qed.

(** The Q of a working-todolist. *)
Fixpoint queue past :=
  match past with
  | [] => []
  | Insert x :: past => x :: without x (queue past)
  | Find x :: past => if among (set past) x then x :: without x (queue past) else queue past
  | Erase x :: past => if among (set past) x then without x (queue past) else queue past
  | LowerBound _ :: past => queue past
  end.

(** Every key ahead of x in Q was accessed since x was. *)
Lemma by_recency x past : NoDup (queue past) /\
  (In x (set past) -> In x (queue past) /\ incl (until x (queue past)) (until x (accesses past))).
Proof.
  induction past as [|op past [D IH]]; [split; [constructor | easy]|].
  pose proof (fun y => until_without x y (queue past)) as Keeps.
  destruct op as [y|y|y|y]; cbn [queue set accesses]; try destruct (among _ y); try easy;
    (split; [auto using NoDup_fronted; now apply NoDup_filter|]); cbn [until];
    rewrite ?in_fronted, ?in_without; destruct (same_spec y x);
    intuition (congruence || eauto using incl_tran, incl_nil_l with datatypes).
Qed.

Lemma position_at_most_w past x count :
  In x (set past) -> w past x <= count -> In x (firstn count (queue past)).
Proof.
  destruct (by_recency x past) as [D Ahead]. intros [I Since]%Ahead W.
  assert (Front : NoDup (x :: until x (queue past)) /\ incl (until x (queue past)) (queue past)).
  { clear - D. induction D as [|a A ? _ []]; cbn; [|case same_spec]; rewrite ?NoDup_cons_iff in *;
      cbn; intuition auto using NoDup_nil, incl_nil_l with datatypes. }
  assert (Position : length (x :: until x (queue past)) <= count).
  { rewrite <- W. apply distinct_bounds; [easy | auto with datatypes]. }
  clear - I Position. revert count Position.
  induction (queue past) as [|a A IH]; intros [|count]; cbn in *; try easy.
  case same_spec; cbn; intuition.
Qed.

Lemma w_never_falls op past x y : accesses (op :: past) = x :: accesses past -> y <> x ->
  w past y <= w (op :: past) y.
Proof.
  intros E N. unfold w. rewrite E. apply distinct_bounds; [apply distinct_spec|]. intros z.
  rewrite (proj2 (distinct_spec _)). cbn. case same_spec; cbn; intuition congruence.
Qed.

End Recency.
