(** The thresholds of docs/algorithm.md, in Flocq's IEEE 754 binary64, rounding to nearest even. *)
From Coq Require Import ZArith.
From Flocq Require Import BinarySingleNaN.
From Todolist Require Import Model.

Definition binary64 := binary_float 53 1024.

#[export] Instance has_digits : FLX.Prec_gt_0 53 := eq_refl.
#[export] Instance has_exponents : Prec_lt_emax 53 1024 := eq_refl.

(** m × 2^e *)
Definition of_parts (m e : Z) : binary64 :=
  binary_normalize 53 1024 has_digits has_exponents mode_NE m e false.
Definition whole m := of_parts m 0.
Definition plus64 : binary64 -> binary64 -> binary64 := Bplus mode_NE.
Definition minus64 : binary64 -> binary64 -> binary64 := Bminus mode_NE.
Definition times64 : binary64 -> binary64 -> binary64 := Bmult mode_NE.
Definition over64 : binary64 -> binary64 -> binary64 := Bdiv mode_NE.

(** The binary64 nearest to m / 1000, which is what a compiler makes of a literal such as 0.9. *)
Definition thousandths m := over64 (whole m) (whole 1000).

Definition allowed (ε : binary64) := Bleb (thousandths 1) ε && Bleb ε (thousandths 900).

Definition greatest_integer : Z := 2 ^ 63 - 1.

(** For a positive number. *)
Definition floor64 (x : binary64) : Z :=
  if is_finite x then Z.min (Btrunc x) greatest_integer else greatest_integer.

Fixpoint p ε i :=
  match i with 0 => whole 1 | S i => times64 (p ε i) (minus64 (whole 2) ε) end.

Definition cap64 ε i := floor64 (p ε i).
Definition room64 ε i := floor64 (times64 (plus64 (over64 (whole 1) ε) (whole 1)) (p ε i)).

(** The least i with n ≤ cap(i). At every ε, cap(480) is past 2⁶⁰. *)
Definition least_height (cap : nat -> nat) n :=
  match find (fun i => n <=? cap i) (seq 0 512) with Some i => i | None => 512 end.

Definition settings_for kind comparator ε : settings :=
  let cap i := Z.to_nat (cap64 ε i) in
  {| kind := kind; comparator := comparator; cap := cap; room i := Z.to_nat (room64 ε i);
     H := least_height cap |}.

(** f of docs/blocked.md: the least whole number above (2 − ε/2)^b, and at least 2^(b−1). *)
Definition fill_for ε b := max (Z.to_nat (cap64 (over64 ε (whole 2)) b) + 1) (2 ^ (b - 1)).
