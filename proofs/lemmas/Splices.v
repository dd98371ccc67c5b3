(** Sorted lists, and that a splice after the last node below x adds or removes x. *)
From Coq Require Import Sorted.
From Todolist Require Export Keys.

Section Splices.
Context {key : Type} {order : ordered key}.
Implicit Types (x y z : key) (A B : list key) (u : node key).

Fixpoint sorted A :=
  match A with [] => True | x :: A => (forall y, In y A -> x ≺ y) /\ sorted A end.

Lemma sorted_Sorted A : sorted A <-> Sorted less A.
Proof.
  split.
  - intros S. apply StronglySorted_Sorted.
    induction A; constructor; [apply IHA | apply Forall_forall]; apply S.
  - intros S%Sorted_StronglySorted; [|exact (@less_transitive _ _)].
    induction S; cbn; [easy|]. now rewrite <- Forall_forall.
Qed.

Lemma sorted_app A B :
  sorted (A ++ B) <-> sorted A /\ sorted B /\ forall x y, In x A -> In y B -> x ≺ y.
Proof.
  induction A as [|a A IH]; cbn; [tauto|]. rewrite IH. setoid_rewrite in_app_iff.
  intuition (subst; auto).
Qed.

Lemma sorted_NoDup A : sorted A -> NoDup A.
Proof.
  induction A; constructor; [|apply IHA, H]. intros I%H. order.
Qed.

Lemma sorted_filter f A : sorted A -> sorted (filter f A).
Proof.
  induction A as [|a A IH]; cbn; [easy|]. intros [Ha S]. destruct (f a); cbn; auto.
  split; auto. intros y I%filter_In. apply Ha, I.
Qed.

Lemma sorted_ext A : forall B, sorted A -> sorted B -> (forall x, In x A <-> In x B) -> A = B.
Proof.
  induction A as [|a A IH]; intros [|b B] SA SB E; [easy | now destruct (proj2 (E b)); left
    | now destruct (proj1 (E a)); left |].
  destruct SA as [Ha SA], SB as [Hb SB]. assert (a = b) as <-.
  { destruct (proj1 (E a)) as [|?%Hb]; [now left | easy |].
    destruct (proj2 (E b)) as [|?%Ha]; [now left | easy | order]. }
  f_equal. apply IH; auto. intros x. specialize (E x). cbn in E.
  split; intros I; [pose proof (Ha x I) | pose proof (Hb x I)]; assert (a <> x) by order; tauto.
Qed.

(** * Adding a key *)

Fixpoint add x A :=
  match A with
  | [] => [x]
  | y :: rest => match compare x y with Lt => x :: A | Eq => A | Gt => y :: add x rest end
  end.

Lemma in_add x A y : In y (add x A) <-> y = x \/ In y A.
Proof.
  induction A as [|a A IH]; cbn; [intuition|].
  destruct (compare_spec x a); cbn; rewrite ?IH; intuition congruence.
Qed.

Lemma sorted_add x A : sorted A -> sorted (add x A).
Proof.
  induction A as [|a A IH]; cbn; [easy|]. intros [Ha S]. destruct (compare_spec x a); cbn; auto.
  - repeat split; auto. intros y [|?%Ha]; order.
  - split; auto. intros y [|]%in_add; subst; auto.
Qed.

Lemma add_present x A : sorted A -> In x A -> add x A = A.
Proof.
  intros. apply sorted_ext; auto using sorted_add. intro. rewrite in_add. intuition congruence.
Qed.

Lemma length_add x A : sorted A -> length (add x A) + Nat.b2n (among A x) = length A + 1.
Proof.
  intros S. destruct (among_spec A x); [now rewrite add_present|].
  rewrite (same_length (add x A) (x :: A)); [cbn; lia | ..].
  - now apply sorted_NoDup, sorted_add.
  - constructor; auto using sorted_NoDup.
  - intro. rewrite in_add. cbn. intuition.
Qed.

(** * Nodes *)

Definition node_of A u := match u with Sentinel => True | Node k => In k A end.
Definition behind u y := match u with Sentinel => True | Node k => k ≺ y end.

(** [u] is the last node of [A] below x. *)
Definition last_below x u A :=
  node_of A u /\ behind u x /\ forall y, In y A -> behind u y -> ~ y ≺ x.

Lemma up_to_after u A : up_to u A ++ after u A = A.
Proof.
  destruct u as [|k]; [easy|]. induction A as [|a A IH]; cbn in *; [easy|].
  destruct (same a k); [easy|]. destruct (split_after k A); cbn in *. now f_equal.
Qed.

Lemma in_after u A y : sorted A -> node_of A u -> In y (after u A) <-> In y A /\ behind u y.
Proof.
  destruct u as [|k]; cbn; [tauto|]. induction A as [|a A IH]; cbn; [tauto|]. intros [Ha S] I.
  destruct (same_spec a k) as [->|N]; cbn.
  - split; [auto|]. intros [[|] ?]; [order|easy].
  - destruct I as [|I]; [easy|]. specialize (IH S I). destruct (split_after k A); cbn in *.
    rewrite IH. split; [tauto|]. intros [[|] ?]; [|easy]. apply Ha in I. order.
Qed.

Lemma sorted_after u A : sorted A -> sorted (after u A).
Proof. rewrite <- (up_to_after u A) at 1. now intros S%sorted_app. Qed.

Lemma length_after u A : length (after u A) <= length A.
Proof. rewrite <- (up_to_after u A) at 2. rewrite app_length. lia. Qed.

Lemma next_spec u A : sorted A -> node_of A u ->
  match next u A with
  | Some y => In y A /\ behind u y /\ forall z, In z A -> behind u z -> ~ z ≺ y
  | None => forall z, In z A -> ~ behind u z
  end.
Proof.
  intros S V. pose proof (fun y => in_after u A y S V) as E. apply (sorted_after u) in S.
  unfold next. destruct (after u A) as [|y rest]; cbn in *.
  - intros z ? ?. now apply (E z).
  - destruct (proj1 (E y)); auto. repeat split; auto.
    intros z ? ?. destruct (proj2 (E z)) as [|?%S]; [easy|order..].
Qed.

Definition least_from x A (result : option key) :=
  match result with
  | Some y => In y A /\ ~ y ≺ x /\ forall z, In z A -> z ≺ y -> z ≺ x
  | None => forall z, In z A -> z ≺ x
  end.

Lemma behind_or_below u x z : behind u x -> behind u z \/ z ≺ x.
Proof.
  destruct u as [|k]; cbn; [tauto|]. intros.
  destruct (trichotomy k z) as [|[|]]; auto; right; order.
Qed.

Lemma next_is_least x u A : sorted A -> last_below x u A -> least_from x A (next u A).
Proof.
  intros S (V & B & G). pose proof (next_spec u A S V) as N. destruct (next u A) as [y|]; cbn.
  - destruct N as (? & ? & N). repeat split; auto. intros z ? ?.
    destruct (behind_or_below u x z B); [|easy]. now destruct (N z).
  - intros z ?. destruct (behind_or_below u x z B); [|easy]. now destruct (N z).
Qed.

Lemma next_is_spec x u A : sorted A -> last_below x u A -> reflect (In x A) (next_is x u A).
Proof.
  intros S B. pose proof (next_is_least x u A S B) as N. unfold next_is.
  destruct (next u A) as [y|]; cbn in N.
  - destruct (same_spec y x); constructor; [now subst|]. intros I. destruct N as (_ & ? & N).
    assert (x ≺ x) by (apply N; [easy|order]). order.
  - constructor. intros ?%N. order.
Qed.

Lemma divided x u A : sorted A -> last_below x u A ->
  (forall y, In y (up_to u A) -> y ≺ x) /\ forall y, In y (after u A) -> ~ y ≺ x.
Proof.
  intros S (V & B & G). pose proof (fun y => in_after u A y S V) as E.
  split; [intros y I | intros y []%E; auto]. destruct (behind_or_below u x y B); [|easy].
  rewrite <- (up_to_after u A) in S. apply sorted_app in S as (_ & _ & Rising).
  assert (y ≺ y); [|order]. apply Rising, E; auto. rewrite <- (up_to_after u A).
  auto using in_or_app.
Qed.

Lemma link_adds x u A : sorted A -> last_below x u A -> link x u A = add x A.
Proof.
  intros S B. unfold link. destruct (next_is_spec x u A S B) as [|N]; [now rewrite add_present|].
  destruct (divided x u A S B) as [Front Back]. rewrite <- (up_to_after u A) in N.
  rewrite <- (up_to_after u A) at 3.
  induction (up_to u A) as [|y front IH]; cbn in *;
    [destruct (after u A) as [|y]; cbn in *; [easy|]|].
  - specialize (Back y). destruct (compare_spec x y); intuition congruence.
  - destruct (compare_spec x y); [specialize (Front y (or_introl eq_refl)); order..|]. f_equal.
    auto.
Qed.

Lemma last_below_add x u A : last_below x u A -> last_below x u (add x A).
Proof.
  intros (V & B & G). repeat split; auto; [destruct u; cbn; rewrite ?in_add; auto|].
  intros y [->|]%in_add; [order|auto].
Qed.

Lemma last_below_without x u A : last_below x u A -> last_below x u (without x A).
Proof.
  intros (V & B & G). repeat split; auto; [|intros y []%in_without; auto].
  destruct u; cbn in *; [easy|]. apply in_without. split; [easy|order].
Qed.

(** The path to x leads to its successor too. *)
Lemma last_below_later x y u A bottom : incl A bottom -> least_from x bottom (Some y) ->
  last_below x u A -> last_below y u A.
Proof.
  intros I (_ & ? & Least) (V & B & G). repeat split; [easy | destruct u; cbn in *; [easy|order] |].
  intros z ? ? ?. apply (G z); auto.
Qed.

Lemma unlink_removes x u A : sorted A -> last_below x u A -> unlink x u A = without x A.
Proof.
  intros S B. unfold unlink. pose proof (next_is_spec x u A S B) as R.
  destruct (next_is x u A) eqn:E; inversion R; [|now rewrite without_absent].
  unfold next_is, next in E. pose proof (up_to_after u A) as W.
  destruct (after u A) as [|y back]; cbn in *; [easy|]. destruct (same_spec y x) as [->|]; [|easy].
  apply sorted_NoDup in S. rewrite <- W in S. apply NoDup_remove_2 in S.
  rewrite <- (without_absent _ _ S). rewrite <- W at 2. unfold without. rewrite !filter_app. cbn.
  now destruct (same_spec x x).
Qed.

(** * Properties 2 and 3 of two lists *)

(** For sorted lists this says Property 3, without speaking of adjacent keys. *)
Definition covers A B :=
  forall a b, In a B -> In b B -> a ≺ b -> exists c, In c A /\ ~ c ≺ a /\ ~ b ≺ c.

Definition no_two_missing A B :=
  forall front x y back, B = front ++ x :: y :: back -> In x A \/ In y A.

Lemma covers_intro A B : sorted B -> no_two_missing A B -> covers A B.
Proof.
  intros S P a b Ia Ib Lab. apply in_split in Ia as (front & back & ->).
  apply sorted_app in S as (_ & [Ha S] & Sf). apply in_app_iff in Ib as [Ib|[|Ib]]; [|order|].
  { specialize (Sf b a Ib (in_eq _ _)). order. }
  destruct back as [|y back]; [easy|]. pose proof (Ha y (in_eq _ _)).
  assert (~ b ≺ y) by (destruct Ib as [|?%S]; order).
  destruct (P front a y back eq_refl); [exists a | exists y]; repeat split; auto; order.
Qed.

Lemma covers_elim A B : sorted B -> incl A B -> covers A B -> no_two_missing A B.
Proof.
  intros S I C front x y back ->. apply sorted_app in S as (_ & (Hx & Hy & _) & Sf).
  destruct (C x y) as (c & Ic & ? & ?); rewrite ?in_app_iff; cbn; auto using in_eq.
  pose proof (I c Ic) as [If|[<-|[<-|?%Hy]]]%in_app_iff; auto; [|order].
  specialize (Sf c x If (in_eq _ _)). order.
Qed.

(** [thinned A B]: B is A without some keys, no two of them adjacent. *)
Inductive thinned : list key -> list key -> Prop :=
  | thinned_nil : thinned [] []
  | thinned_last x : thinned [x] []
  | thinned_keep x A B : thinned A B -> thinned (x :: A) (x :: B)
  | thinned_skip x y A B : thinned A B -> thinned (x :: y :: A) (y :: B).

Lemma thinned_in A B x : thinned A B -> In x B -> In x A.
Proof. induction 1; cbn; tauto. Qed.

Lemma thinned_sorted A B : thinned A B -> sorted A -> sorted B.
Proof. induction 1; cbn; intuition eauto using thinned_in. Qed.

Lemma thinned_neighbours A B : thinned A B -> no_two_missing B A.
Proof.
  induction 1 as [|z|z A B _ IH|z z' A B _ IH]; intros [|u front] x y back E; try easy; cbn in *.
  - now destruct front.
  - injection E. auto.
  - injection E as _ E%IH. tauto.
  - injection E. auto.
  - destruct front; injection E; [auto|]. intros ?%IH. tauto.
Qed.

(** [A] may stand directly above [B]. *)
Definition over A B := incl A B /\ covers A B.

Lemma thinned_over A B : sorted A -> thinned A B -> over B A.
Proof. split; [intro; now apply thinned_in | now apply covers_intro, thinned_neighbours]. Qed.

Lemma over_add x A B : over A B -> over (add x A) (add x B).
Proof.
  intros [I C]. split; [intros y; rewrite !in_add; intuition|].
  intros a b [->|Ia]%in_add Ib ?; [exists x; rewrite in_add; repeat split; auto; order|].
  apply in_add in Ib as [->|Ib]; [exists x; rewrite in_add; repeat split; auto; order|].
  destruct (C a b) as (c & ?); auto. exists c. rewrite in_add. tauto.
Qed.

(** What erasing x does to each list. *)
Definition replace x (successor : option key) A :=
  match successor with Some y => add y (without x A) | None => without x A end.

Lemma in_replace x successor A y :
  In y (replace x successor A) <-> successor = Some y \/ In y A /\ y <> x.
Proof. destruct successor; cbn; rewrite ?in_add, in_without; intuition congruence. Qed.

Lemma sorted_replace x successor A : sorted A -> sorted (replace x successor A).
Proof. intros. destruct successor; [apply sorted_add|]; now apply sorted_filter. Qed.

Lemma length_replace x successor A : sorted A ->
  length (replace x successor A) <= length A + 1.
Proof.
  intros S. pose proof (length_without x A (sorted_NoDup A S)).
  destruct successor as [y|]; cbn; [|lia].
  pose proof (length_add y (without x A) (sorted_filter _ A S)). lia.
Qed.

Lemma over_replace x successor A B bottom :
  incl B bottom -> least_from x (without x bottom) successor ->
  over A B -> over (replace x successor A) (replace x successor B).
Proof.
  intros IB Least [I C]. split; [intros y; rewrite !in_replace; intuition|].
  intros a b [E|[Ia ?]]%in_replace Ib ?; [exists a; rewrite in_replace; repeat split; auto; order|].
  apply in_replace in Ib as [E|[Ib ?]]; [exists b; rewrite in_replace; repeat split; auto; order|].
  destruct (C a b) as (c & ? & ? & ?); auto.
  destruct (same_spec c x) as [->|]; [|exists c; rewrite in_replace; tauto].
  assert (In b (without x bottom)) as Ib' by (apply in_without; auto).
  destruct successor as [y|]; [|apply Least in Ib'; order].
  destruct Least as (_ & ? & Least). exists y. rewrite in_replace. split; [auto|]. split; [order|].
  intros ?%Least; [order|easy].
Qed.

End Splices.
