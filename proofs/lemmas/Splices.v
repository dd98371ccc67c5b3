(** Sorted lists, and that a splice after the last node below x adds or removes x. *)
From Coq Require Import Sorted.
From Todolist Require Export Keys.

Section Sorted.
Context {key : Type} {order : ordered key}.
Implicit Types (x y : key) (A B : list key).

Fixpoint sorted A :=
  match A with [] => True | x :: A => (forall y, In y A -> x ≺ y) /\ sorted A end.

Lemma sorted_Sorted A : sorted A <-> Sorted less A.
Proof.
  transitivity (StronglySorted less A).
  - split; [induction A | induction 1]; constructor; cbn in *; rewrite ?Forall_forall in *; tauto.
  - split; [apply StronglySorted_Sorted | apply Sorted_StronglySorted; exact compare_transitive].
Qed.

Lemma sorted_app A B :
  sorted (A ++ B) <-> sorted A /\ sorted B /\ forall x y, In x A -> In y B -> x ≺ y.
Proof.
  induction A as [|a A IH]; cbn; [tauto|]. rewrite IH. setoid_rewrite in_app_iff.
  intuition (subst; auto).
Qed.

Lemma sorted_NoDup A : sorted A -> NoDup A.
Proof. induction A; constructor; [intros I%H; order | apply IHA, H]. Qed.

Lemma sorted_filter f A : sorted A -> sorted (filter f A).
Proof.
  induction A as [|a A IH]; cbn; [|destruct (f a); cbn; [setoid_rewrite filter_In|]]; intuition.
Qed.

Lemma sorted_ext A : forall B, sorted A -> sorted B -> (forall x, In x A <-> In x B) -> A = B.
Proof.
  induction A as [|a A IH]; intros [|b B]; cbn; intros SA SB E;
    [easy | generalize (E b); tauto | generalize (E a); tauto |]. destruct SA as [Ha], SB as [Hb].
  assert (a = b) as <- by (generalize (E a) (E b) (Ha b) (Hb a); intuition order).
  f_equal. apply IH; auto. intros x. generalize (E x) (Ha x) (Hb x). intuition order.
Qed.

Definition below x := filter (fun y => is_less y x).
Definition above x := filter (is_less x).
Definition add x A := below x A ++ x :: above x A.

(** What an update does to each list: x goes, and x itself or its successor is raised. *)
Definition replace x (raised : option key) A :=
  match raised with Some y => add y (without x A) | None => without x A end.

Lemma in_below x A y : In y (below x A) <-> In y A /\ y ≺ x.
Proof. unfold below. rewrite filter_In. now destruct (is_less_spec y x). Qed.

Lemma in_above x A y : In y (above x A) <-> In y A /\ x ≺ y.
Proof. unfold above. rewrite filter_In. now destruct (is_less_spec x y). Qed.

Lemma in_add x A y : In y (add x A) <-> x = y \/ In y A.
Proof.
  unfold add. rewrite in_app_iff. cbn. rewrite in_below, in_above. case (trichotomy x y); tauto.
Qed.

Lemma in_replace x raised A y : In y (replace x raised A) <-> raised = Some y \/ In y A /\ y <> x.
Proof. destruct raised; cbn; rewrite ?in_add, in_without; intuition congruence. Qed.

Lemma sorted_add x A : sorted A -> sorted (add x A).
Proof.
  intros. apply sorted_app. repeat split; try now apply sorted_filter.
  - now intros y ?%in_above.
  - intros y z []%in_below [|[]%in_above]; order.
Qed.

Lemma sorted_replace x raised A : sorted A -> sorted (replace x raised A).
Proof. intros. destruct raised; [apply sorted_add|]; now apply sorted_filter. Qed.

End Sorted.

#[export] Hint Resolve sorted_add sorted_replace : core.
#[export] Hint Extern 1 (NoDup _) => apply sorted_NoDup : core.
#[export] Hint Extern 1 (sorted _) => apply sorted_filter : core.
#[export] Hint Rewrite @in_below @in_above @in_add @in_replace @in_without @filter_In : members.

(** Decides which keys are in the lists above, and so whether two of them are equal. *)
Ltac members := cbn [In]; autorewrite with members; intuition (auto; congruence || order).

Section Splices.
Context {key : Type} {order : ordered key}.
Implicit Types (x y z : key) (A B front back : list key) (u : node key).

Lemma add_present x A : sorted A -> In x A -> add x A = A.
Proof. intros. apply sorted_ext; auto. intro. members. Qed.

Lemma replace_self x A : sorted A -> replace x (Some x) A = add x A.
Proof. intros. apply sorted_ext; auto. intros y. destruct (same_spec y x); members. Qed.

Lemma without_parts x A : sorted A -> without x A = below x A ++ above x A.
Proof.
  intros. apply sorted_ext; [auto | apply sorted_app; repeat split; auto; intros ? ?; members|].
  intros y. rewrite in_app_iff. generalize (trichotomy x y). members.
Qed.

Definition onward x A := if among A x then x :: above x A else above x A.

Lemma parts x A : sorted A -> below x A ++ onward x A = A.
Proof.
  intros. unfold onward. destruct (among_spec A x); [now apply add_present|].
  now rewrite <- without_parts, without_absent.
Qed.

Lemma length_add x A : sorted A -> length (add x A) + Nat.b2n (among A x) = length A + 1.
Proof.
  intros. rewrite <- (parts x A) at 3 by easy. unfold add, onward. rewrite !app_length.
  destruct among; cbn; lia.
Qed.

(** A splice never widens the difference in length between one list and the next. *)
Lemma replace_no_wider x raised A B : sorted A -> sorted B -> incl A B ->
  length (replace x raised B) + length A <= length (replace x raised A) + length B.
Proof.
  intros SA SB I. generalize (length_without x A ltac:(auto)) (length_without x B ltac:(auto)).
  assert (Among : forall y A B, incl A B -> Nat.b2n (among A y) <= Nat.b2n (among B y))
    by (intros y ? ? Within; specialize (Within y); do 2 case among_spec; cbn; tauto || lia).
  pose proof (Among x A B I). destruct raised as [y|]; cbn [replace]; [|lia].
  generalize (length_add y (without x A) ltac:(auto)) (length_add y (without x B) ltac:(auto)).
  specialize (Among y (without x A) (without x B) ltac:(intros z; members)). lia.
Qed.

Lemma length_replace x raised A : sorted A -> length (replace x raised A) <= length A + 1.
Proof. intros S%(replace_no_wider x raised [] A I); [destruct raised; cbn in *; lia | easy]. Qed.

Lemma first_above x A : sorted A ->
  match hd_error (above x A) with
  | Some y => In y A /\ x ≺ y /\ forall z, In z A -> x ≺ z -> ~ z ≺ y
  | None => forall z, In z A -> ~ x ≺ z
  end.
Proof.
  intros S%(sorted_filter (is_less x)). pose proof (in_above x A) as E. fold (above x) in S.
  destruct (above x A) as [|y rest]; cbn in *; [firstorder|]. destruct (proj1 (E y)); auto.
  repeat split; auto. intros z ? ?. destruct (proj2 (E z)) as [|?%S]; [easy | order..].
Qed.

(** * Nodes *)

(** The last node of [front], which follows [u]. *)
Fixpoint tip u front := match front with [] => u | y :: front => tip (Node y) front end.
Definition last_below x A := tip Sentinel (below x A).

Lemma tip_app front back : forall u, tip u (front ++ back) = tip (tip u front) back.
Proof. induction front; cbn; auto. Qed.

Lemma split_at_tip front back : NoDup (front ++ back) ->
  let u := tip Sentinel front in up_to u (front ++ back) = front /\ after u (front ++ back) = back.
Proof.
  destruct front as [|y front _] using rev_ind; [easy|]. rewrite tip_app, <- app_assoc. cbn.
  intros N%NoDup_remove_2. enough (split_after y _ = (front ++ [y], back)) as -> by easy.
  induction front as [|a front IH]; cbn in *; case same_spec; try tauto. rewrite IH; auto.
Qed.

Lemma around x A : sorted A ->
  up_to (last_below x A) A = below x A /\ after (last_below x A) A = onward x A.
Proof. intros. rewrite <- (parts x A) at 2 5 by easy. apply split_at_tip. rewrite parts; auto. Qed.

Lemma next_spec x A : sorted A ->
  next (last_below x A) A = if among A x then Some x else hd_error (above x A).
Proof. unfold next. intros [_ ->]%(around x). unfold onward. now destruct among. Qed.

Lemma next_is_spec x A : sorted A -> next_is x (last_below x A) A = among A x.
Proof.
  intros S. unfold next_is. rewrite next_spec by easy. generalize (first_above x A S).
  destruct among; [|destruct hd_error; [|easy]]; case same_spec; intuition order.
Qed.

Lemma link_adds x A : sorted A -> link x (last_below x A) A = add x A.
Proof.
  intros S. unfold link. rewrite next_is_spec by easy. destruct (around x A S) as [-> ->].
  unfold onward. destruct (among_spec A x); [now rewrite add_present | easy].
Qed.

Lemma unlink_removes x A : sorted A -> unlink x (last_below x A) A = without x A.
Proof.
  intros S. unfold unlink. rewrite next_is_spec by easy. destruct (around x A S) as [-> ->].
  unfold onward. case among_spec; intros; [now rewrite without_parts | now rewrite without_absent].
Qed.

(** * Properties 2 and 3 of two lists *)

(** [A] may stand directly above [B]. *)
Definition over A B := incl A B /\
  forall front x y back, B = front ++ x :: y :: back -> In x A \/ In y A.

(** Property 3 again, without speaking of adjacent keys. *)
Lemma over_iff A B : sorted B -> over A B <->
  incl A B /\ forall a b, In a B -> In b B -> a ≺ b -> exists c, In c A /\ ~ c ≺ a /\ ~ b ≺ c.
Proof.
  intros S. split; intros [I P]; (split; [easy|]).
  - intros a b (front & back & ->)%in_split Ib ?. apply sorted_app in S as (_ & [Ha S] & Sf).
    apply in_app_iff in Ib as [Ib|[|Ib]]; [specialize (Sf b a Ib (in_eq _ _)); order | order |].
    destruct back as [|y back]; [easy|]. pose proof (Ha y (in_eq _ _)).
    destruct (P front a y back eq_refl); [exists a | exists y]; destruct Ib as [|?%S]; members.
  - intros front x y back ->. apply sorted_app in S as (_ & (Hx & Hy & _) & Sf).
    destruct (P x y) as (c & Ic & ? & ?); rewrite ?in_app_iff; cbn; auto using in_eq.
    pose proof (I c Ic) as [If|[<-|[<-|?%Hy]]]%in_app_iff; auto; [|order].
    specialize (Sf c x If (in_eq _ _)). order.
Qed.

(** Some key from x up to the next one is raised, to stand in for x. *)
Definition bridges x raised B :=
  forall b, In b B -> x ≺ b -> exists y, raised = Some y /\ ~ y ≺ x /\ ~ b ≺ y.

Lemma over_replace x raised A B : sorted B -> bridges x raised B ->
  over A B -> over (replace x raised A) (replace x raised B).
Proof.
  intros S Bridge. rewrite !over_iff by auto. intros [I C]. split; [intros y; members|].
  intros a b [|[]]%in_replace [|[]]%in_replace ?; [exists a; members.. | exists b; members |].
  destruct (C a b) as (c & ? & ? & ?); auto. setoid_rewrite in_replace.
  destruct (same_spec c x); [|exists c; auto]. destruct (Bridge b) as (y & ? & ? & ?);
    [easy | order | exists y]. repeat split; auto. order.
Qed.

(** [thinned A B]: B is A without some keys, no two of them adjacent. *)
Inductive thinned : list key -> list key -> Prop :=
  | thinned_nil : thinned [] []
  | thinned_last x : thinned [x] []
  | thinned_keep x A B : thinned A B -> thinned (x :: A) (x :: B)
  | thinned_skip x y A B : thinned A B -> thinned (x :: y :: A) (y :: B).

Lemma thinned_over A B : thinned A B -> over B A.
Proof.
  intros T. split; [intros x; induction T; cbn; tauto|].
  induction T as [| |? ? ? _ IH|? ? ? ? _ IH]; intros [|u front] a b ? [= <- E]; subst; cbn; auto.
  - now destruct front.
  - destruct (IH _ _ _ _ eq_refl); auto.
  - destruct front; injection E as <- E; [|destruct (IH _ _ _ _ E)]; auto.
Qed.

Lemma thinned_sorted A B : thinned A B -> sorted A -> sorted B.
Proof. induction 1 as [| |? ? ? [I _]%thinned_over|? ? ? ? [I _]%thinned_over]; cbn; intuition. Qed.

Lemma every_second_thins : forall A, thinned A (every_second A).
Proof. fix IH 1. intros [|x [|y A]]; constructor. apply IH. Qed.

End Splices.
