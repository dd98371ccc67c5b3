(** All the floating point: cap and room are the floors of real numbers that rounding has moved
    by very little. Overflow to infinity is included, so this holds at every i. *)
From Coq Require Import Reals Lra Lia.
From Flocq Require Import Core Relative BinarySingleNaN.
From Todolist Require Import Model Binary64 Statements.
Local Open Scope R_scope.

Definition rounded := round radix2 (SpecFloat.fexp 53 1024) (round_mode mode_NE).
Definition greatest := 9223372036854775807.

Lemma rounded_close x : 1e-4 <= x -> (1 - 1e-15) * x <= rounded x <= (1 + 1e-15) * x.
Proof.
  intros Large. assert (Normal : bpow radix2 (-1074 + 53 - 1) <= Rabs x).
  { apply Rle_trans with (bpow radix2 (-20)); [now apply bpow_le|]. rewrite Rabs_pos_eq; cbn; lra. }
  apply (relative_error_N_FLT radix2 (-1074) 53 eq_refl (fun z => negb (Z.even z))) in Normal.
  change (round _ _ _ x) with (rounded x) in Normal. apply Rabs_le_inv in Normal.
  rewrite Rabs_pos_eq in Normal by lra. cbn in Normal. lra.
Qed.

Definition equals (f : binary64) r := is_finite f = true /\ B2R f = r.

Lemma overflow_bound : greatest <= bpow radix2 1024.
Proof. apply Rle_trans with (bpow radix2 63); [unfold greatest; cbn; lra | now apply bpow_le]. Qed.

Lemma no_overflow x : 1e-4 <= x <= 1e4 -> Rlt_bool (Rabs (rounded x)) (bpow radix2 1024) = true.
Proof.
  intros ?. pose proof (rounded_close x). pose proof overflow_bound. unfold greatest in *.
  apply Rlt_bool_true. rewrite Rabs_pos_eq; lra.
Qed.

(** Each operation rounds its exact result, if that is of a moderate size. *)
Lemma arithmetic {f g a b} : equals f a -> equals g b ->
  let rounds result exact := 1e-4 <= exact <= 1e4 -> equals result (rounded exact) in
  rounds (plus64 f g) (a + b) /\ rounds (minus64 f g) (a - b) /\
  (b <> 0 -> rounds (over64 f g) (a / b)).
Proof.
  intros [F <-] [G <-]. repeat apply conj; cbv beta; intros;
    [ pose proof (Bplus_correct 53 1024 _ _ mode_NE f g F G) as C
    | pose proof (Bminus_correct 53 1024 _ _ mode_NE f g F G) as C
    | pose proof (Bdiv_correct 53 1024 _ _ mode_NE f g ltac:(easy)) as C ];
    fold rounded in C; rewrite no_overflow, ?F in C by easy; split; apply C.
Qed.

Ltac by_evaluation :=
  split; [now vm_compute|]; rewrite <- SF2R_B2SF;
  match goal with |- context [B2SF ?f] => let v := eval vm_compute in (B2SF f) in
    replace (B2SF f) with v by now vm_compute end;
  unfold SF2R, F2R; cbn; lra.

Lemma one_equals : equals (whole 1) 1. Proof. by_evaluation. Qed.
Lemma two_equals : equals (whole 2) 2. Proof. by_evaluation. Qed.
Lemma least_equals : equals (thousandths 1) (4611686018427388 / 2 ^ 62). Proof. by_evaluation. Qed.
Lemma most_equals : equals (thousandths 900) (8106479329266893 / 2 ^ 53). Proof. by_evaluation. Qed.

Lemma allowed_range ε : allowed ε = true -> is_finite ε = true /\ 0.001 <= B2R ε <= 0.9001.
Proof.
  intros [Least Most]%andb_prop. assert (F : is_finite ε = true).
  { destruct ε as [|[|]| |]; try easy; now vm_compute in Least, Most. }
  destruct least_equals as [? E1], most_equals as [? E2].
  rewrite Bleb_correct in Least, Most by assumption. split; [exact F|].
  rewrite E1 in Least. rewrite E2 in Most. clear - Least Most.
  revert Least Most. do 2 case Rle_bool_spec; easy || lra.
Qed.

(** [f] is [r], unless both are too large for their floors to differ. *)
Definition stands_for (f : binary64) r := equals f r \/ is_finite f = false /\ greatest <= r.

Lemma times64_stands_for f g a b : stands_for f a -> stands_for g b -> 1 <= a -> 1 <= b ->
  1.01 <= a \/ is_finite g = true -> 1.01 <= b \/ is_finite f = true ->
  stands_for (times64 f g) (rounded (a * b)).
Proof.
  intros Sf Sg A B A' B'. pose proof (rounded_close (a * b) ltac:(nra)) as Close.
  destruct Sf as [[F <-]|[F Large]]; [destruct Sg as [[G <-]|[G Large]]|].
  2, 3: right; split; [now destruct f, g|]; destruct A', B'; try congruence;
    unfold greatest in *; nra.
  pose proof (Bmult_correct 53 1024 _ _ mode_NE f g) as C. fold rounded (times64 f g) in C.
  rewrite F, G in C. revert C. case Rlt_bool_spec; intros Size C; [left; split; apply C | right].
  split; [now destruct (times64 f g)|]. pose proof overflow_bound. rewrite Rabs_pos_eq in Size; nra.
Qed.

(** [c] is the floor of [r], or the greatest integer if that is less. *)
Definition floor_of (c : nat) r :=
  INR c <= r /\ INR c <= greatest /\ (r < INR c + 1 \/ INR c = greatest).

Lemma floor64_spec f r : stands_for f r -> 0 <= r -> floor_of (Z.to_nat (floor64 f)) r.
Proof.
  intros S Positive. unfold floor_of, floor64. rewrite INR_IZR_INZ.
  assert (G : IZR greatest_integer = greatest) by reflexivity.
  assert (0 <= greatest_integer)%Z by easy.
  destruct S as [[-> E]|[-> ?]]; [|rewrite Z2Nat.id by easy; lra].
  assert (Btrunc f = Zfloor r) as ->.
  { apply eq_IZR. rewrite Btrunc_correct, E by exact has_exponents.
    unfold round, F2R, scaled_mantissa; cbn. now rewrite !Rmult_1_r, Ztrunc_floor. }
  pose proof (Zfloor_lub 0 r Positive). pose proof (Zfloor_lb r). pose proof (Zfloor_ub r).
  rewrite Z2Nat.id by lia.
  destruct (Z.min_spec (Zfloor r) greatest_integer) as [[?%IZR_lt ->]|[?%IZR_le ->]]; lra.
Qed.

Fixpoint rounded_power e i :=
  match i with O => 1 | S i => rounded (rounded_power e i * rounded (2 - e)) end.

Lemma rounded_power_spec {ε e} : equals ε e -> 0.0004 <= e <= 0.9001 -> forall i,
  let r := rounded_power e i in (1 <= r /\ stands_for (p ε i) r) /\
  (2 - e - 1e-14) * r <= rounded_power e (S i) <= (2 - e + 1e-14) * r.
Proof.
  intros E Range. pose proof (rounded_close (2 - e) ltac:(lra)). cbn [rounded_power].
  assert (Ratio : equals (minus64 (whole 2) ε) (rounded (2 - e)))
    by (apply (arithmetic two_equals E); lra).
  assert (Step : forall r, 1 <= r ->
    (2 - e - 1e-14) * r <= rounded (r * rounded (2 - e)) <= (2 - e + 1e-14) * r).
  { intros r ?. assert (2 - e - 2e-15 <= rounded (2 - e) <= 2 - e + 2e-15) by lra.
    pose proof (rounded_close (r * rounded (2 - e)) ltac:(nra)). nra. }
  intros i. enough (Now : _ /\ _) by (split; [exact Now | apply Step, Now]).
  induction i as [|i [One IH]]; cbn [rounded_power]; split; [lra | left; exact one_equals |..].
  - specialize (Step _ One). nra.
  - apply times64_stands_for; [easy | now left | easy | lra | right; apply Ratio | left; lra].
Qed.

(** What the rest of the proof knows of binary64. [power] is p, and [scaled] is (1/ε + 1) × p. *)
Class nearly_geometric (t : any_todolist) := {
  power : nat -> R;
  scaled : nat -> R;
  e_range : 0.001 <= real_ε <= 0.9001;
  power_0 : power 0%nat = 1;
  power_positive i : 1 <= power i;
  power_step i : (2 - real_ε - 1e-14) * power i <= power (S i) <= (2 - real_ε + 1e-14) * power i;
  scaled_close i :
    (1 / real_ε + 1 - 1e-11) * power i <= scaled i <= (1 / real_ε + 1 + 1e-11) * power i;
  cap_floors i : floor_of (cap i) (power i);
  room_floors i : floor_of (room i) (scaled i) }.

Lemma inverse_range e : 0.001 <= e <= 0.9001 -> 1.1 <= 1 / e <= 1000 /\ 1 / e * e = 1.
Proof. intros ?. assert (1 / e * e = 1) by (field; lra). nra. Qed.

#[export] Instance binary64_is_nearly_geometric t : nearly_geometric t.
Proof.
  destruct (allowed_range ε ε_allowed) as [Finite Range]. assert (E : equals ε real_ε) by easy.
  fold real_ε in Range. remember real_ε as e eqn:Its. destruct (inverse_range e Range) as [Inverse].
  pose proof (rounded_close (1 / e) ltac:(lra)).
  pose proof (rounded_close (rounded (1 / e) + 1) ltac:(lra)).
  set (factor := rounded (rounded (1 / e) + 1)) in *.
  assert (FactorEquals : equals (plus64 (over64 (whole 1) ε) (whole 1)) factor).
  { apply arithmetic; [apply (arithmetic one_equals E); lra | exact one_equals | lra]. }
  assert (Factor : 1 / e + 1 - 3e-12 <= factor <= 1 / e + 1 + 3e-12) by lra.
  assert (Scaled : forall r, 1 <= r -> 0 <= rounded (factor * r) /\
    (1 / e + 1 - 1e-11) * r <= rounded (factor * r) <= (1 / e + 1 + 1e-11) * r).
  { clear - Factor Inverse. intros r ?. pose proof (rounded_close (factor * r) ltac:(nra)). nra. }
  exists (rounded_power e) (fun i => rounded (factor * rounded_power e i)); rewrite <- ?Its;
    try easy; intros i; destruct (rounded_power_spec E ltac:(lra) i) as [[One Stands] Step];
    [easy | easy | now apply Scaled | ..].
  - apply floor64_spec; [easy|lra].
  - apply floor64_spec; [|now apply Scaled]. apply times64_stands_for;
      [now left | easy | lra | easy | left; lra | right; apply FactorEquals].
Qed.
