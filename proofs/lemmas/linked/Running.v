(** Rules for running the programs of Machine.v, on a memory whose objects have been given names. *)
From Coq Require Export ZArith.
From Todolist Require Export Keys Machine.

(** What is claimed of a result and of the memory after it. *)
Notation post A := (A -> memory _ -> Prop).

Section Running.
Context {key : Type} {order : ordered key}.
Implicit Types m : memory key.

(** [p] does not fail, and [Q] holds of its result and of the memory that it leaves. *)
Definition runs {A} (p : program key A) m (Q : A -> memory key -> Prop) :=
  match p m with Some (a, m) => Q a m | None => False end.

Lemma runs_bind {A B} (p : program key A) (f : A -> program key B) m Q :
  runs p m (fun a m => runs (f a) m Q) -> runs (bind p f) m Q.
Proof. unfold runs, bind. now destruct (p m) as [[]|]. Qed.

Lemma runs_ret {A} (a : A) m (Q : post _) : Q a m -> runs (ret a) m Q.
Proof. easy. Qed.

Lemma runs_provided {A} ok (a : A) m (Q : post _) :
  ok = true -> Q a m -> runs (provided ok a) m Q.
Proof. now intros ->. Qed.

Lemma runs_weaken {A} {p : program key A} {m P} (Q : post _) :
  runs p m P -> (forall a m, P a m -> Q a m) -> runs p m Q.
Proof. unfold runs. destruct (p m) as [[]|]; auto. Qed.

(** [I g] holds before each turn, and [left g] falls. *)
Lemma runs_loop {G S R} (left : G -> nat) (I : G -> S -> memory key -> Prop) g s turn m
    (Q : R -> memory key -> Prop) :
  (Z.of_nat (left g) < 2 ^ 64)%Z -> I g s m ->
  (forall g s m, I g s m -> runs (turn s) m (fun t m =>
     match t with Again s => exists g', left g' < left g /\ I g' s m | Done r => Q r m end)) ->
  runs (loop s turn) m Q.
Proof.
  intros Few Start Turn.
  set (falls n g t m :=
    match t with Again s => exists g', n + left g' <= left g /\ I g' s m | Done r => Q r m end).
  assert (Turns : forall k g s m, I g s m -> runs (turns k turn s) m (falls (2 ^ k) g)).
  { clear - Turn. induction k as [|k IH]; intros g s m Now; [exact (Turn _ _ _ Now)|].
    apply (runs_bind (turns k turn s)), (runs_weaken _ (IH _ _ _ Now)). intros [] ?; [|easy].
    intros (g1 & ? & Later). apply (runs_weaken _ (IH _ _ _ Later)). intros [] ?; [|easy].
    intros (g2 & ? & ?). exists g2. split; [cbn; lia | easy]. }
  rewrite <- (Nat2Z.inj_pow 2 64 : _ = (2 ^ 64)%Z) in Few. revert Few. unfold loop. generalize 64.
  intros k ?. apply runs_bind, (runs_weaken _ (Turns k _ _ _ Start)).
  intros [] ?; [intros (? & ? & _); lia | easy].
Qed.

Lemma runs_read p o m (Q : post _) : objects m p = Some o -> Q o m -> runs (read p) m Q.
Proof. unfold runs, read. now intros ->. Qed.

(** * Names *)

Inductive name := NodeIn (i : nat) (u : node key) | KeyOf (k : key).

Lemma node_eq (u v : node key) : {u = v} + {u <> v}.
Proof. decide equality. destruct (same_spec k k0); auto. Qed.

Lemma name_eq (a b : name) : {a = b} + {a <> b}.
Proof. decide equality; [apply node_eq | apply Nat.eq_dec | destruct (same_spec k k0); auto]. Qed.

Definition changed {A} (f : name -> A) a value b := if name_eq b a then value else f b.

(** Each live name has a place of its own, which holds its content. There is no other object. *)
Record named {m} {live : name -> Prop} {content} {place : name -> pointer} : Prop := {
  contents : forall a, live a -> objects m (place a) = Some (content a);
  in_use : forall a, live a -> 0 < place a < unused m;
  apart : forall a b, live a -> live b -> place a = place b -> a = b;
  no_other : forall p, objects m p <> None -> exists a, live a /\ place a = p }.
Arguments named : clear implicits.

Context {m live content place} (M : named m live content place).

Lemma named_not_null a : live a -> (place a =? nullptr) = false.
Proof. intros ?%(in_use M). unfold nullptr. cases. Qed.

Lemma named_same (live' : name -> Prop) content' place' : (forall a, live' a <-> live a) ->
  (forall a, live a -> content' a = content a /\ place' a = place a) ->
  named m live' content' place'.
Proof.
  intros Live Same. split.
  - intros a L%Live. destruct (Same a L) as [-> ->]. now apply M.
  - intros a L%Live. destruct (Same a L) as [_ ->]. now apply M.
  - intros a b A%Live B%Live. destruct (Same a A) as [_ ->], (Same b B) as [_ ->]. now apply M.
  - intros p (a & L & <-)%M. exists a. split; [now apply Live | now apply Same].
Qed.

Lemma named_write a o : live a -> named (put (place a) (Some o) m) live (changed content a o) place.
Proof.
  intros A. split; try apply M; cbn; unfold changed.
  - intros b B. pose proof (apart M b a B A).
    destruct name_eq; cases; [tauto | now apply M].
  - intros p. cases; [eauto | apply M].
Qed.

Lemma named_delete a : live a ->
  named (put (place a) None m) (fun b => live b /\ b <> a) content place.
Proof.
  intros A. split; cbn; try (intros; now apply M).
  - intros b [B ?]. pose proof (apart M b a B A). cases; [tauto | now apply M].
  - intros p. cases. intros (b & ? & ?)%M. exists b. repeat split; congruence.
Qed.

Lemma named_new a o : ~ live a -> 0 < place a /\ place a = unused m ->
  named (grown o m) (fun b => live b \/ b = a) (changed content a o) place.
Proof.
  intros Dead [? A]. pose proof (in_use M) as Old. split; cbn; unfold changed.
  - intros b [B| ->]; [specialize (Old b B)|]; destruct name_eq; cases. now apply M.
  - intros b [?%Old| ->]; lia.
  - intros b c [B| ->] [C| ->]; [now apply M | apply Old in B | apply Old in C | easy]; lia.
  - intros p. cases; [exists a; split; [auto|lia]|]. intros (b & ? & ?)%M. eauto.
Qed.

End Running.

Arguments name : clear implicits.
Arguments named {key} m live content place.
