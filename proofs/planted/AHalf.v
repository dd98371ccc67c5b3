(** For the counterexamples to a cost, which need the value of their ε. *)
From Coq Require Import Reals Lra.
From Flocq Require Import BinarySingleNaN.

#[local] Instance t : any_todolist := of_kind Plain 500.

Lemma a_half : real_ε = (1 / 2)%R.
Proof.
  unfold real_ε. rewrite <- SF2R_B2SF.
  replace (B2SF ε) with (SpecFloat.S754_finite false 4503599627370496 (-53)) by now vm_compute.
  unfold SF2R, Defs.F2R. cbn. lra.
Qed.
