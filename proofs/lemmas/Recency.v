(** A key's position in Q is at most its w. *)
From Todolist Require Export Operations.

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

(** Every key ahead of x in Q was accessed since x was. *)
Definition by_recency past queue := NoDup queue /\
  forall x, In x (set past) -> In x queue /\ incl (until x queue) (until x (accesses past)).

Lemma position_at_most_w past queue x count : by_recency past queue ->
  In x (set past) -> w past x <= count -> In x (firstn count queue).
Proof.
  intros [D Ahead] [I Since]%Ahead W.
  assert (Front : NoDup (x :: until x queue) /\ incl (until x queue) queue).
  { clear - D. induction D as [|a A ? _ []]; cbn; [|case same_spec]; rewrite ?NoDup_cons_iff in *;
      cbn; intuition auto using NoDup_nil, incl_nil_l with datatypes. }
  assert (Position : length (x :: until x queue) <= count).
  { rewrite <- W. apply distinct_bounds; [easy | auto with datatypes]. }
  clear - I Position. revert count Position.
  induction queue as [|a A IH]; intros [|count]; cbn in *; try easy.
  case same_spec; cbn; intuition.
Qed.

Lemma w_never_falls op past y : y <> key_of op -> w past y <= w (op :: past) y.
Proof.
  intros N. unfold w. apply distinct_bounds; [apply distinct_spec|]. intros z.
  rewrite (proj2 (distinct_spec _)). destruct op; cbn [accesses key_of] in *; [| |destruct among|].
  all: cbn; try case same_spec; cbn; intuition congruence.
Qed.

End Recency.
