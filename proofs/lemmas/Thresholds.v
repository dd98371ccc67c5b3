(** All that the invariants need of cap, room and H. Rounding.v shows that binary64 has it. *)
From Coq Require Import ZArith.
From Todolist Require Export Keys.

Definition small m := (Z.of_nat m <= 2 ^ 60)%Z.

Lemma small_le a b : small b -> a <= b -> small a.
Proof. unfold small. lia. Qed.

Class sound_thresholds (chosen : settings) : Prop := {
  cap_0 : cap 0 = 1;
  cap_never_falls : forall i j, i <= j -> cap i <= cap j;
  cap_halves : forall i, cap (S i) <= 2 * cap i + 1;
  cap_le_room : forall i, cap i <= room i;
  room_halves : forall i, cap i + room (S i) <= 2 * room i + 1;
  cap_grows : forall i, small (cap i) -> 100 * cap i < 91 * (cap (S i) + 1);
  caps_add_up : forall i, small (cap i) -> sum cap (S i) <= 12 * (cap i + 1);
  below_H : forall m i, i < H m -> cap i < m;
  H_is_bounded : forall m, H m <= 512;
  (* The second number is a w, which may be greater than any size. *)
  at_H : forall size m, small size -> H m <= H size + 1 -> m <= cap (H m) }.

Section Limits.
Context {chosen : settings} {thresholds : sound_thresholds chosen}.

Lemma from_H size m i : small size -> H m <= i <= H size + 1 -> m <= cap i.
Proof. intros S ?. generalize (at_H size m S) (cap_never_falls (Model.H m) i). lia. Qed.

(** How many keys may enter L_i for their position in Q. *)
Definition favoured i := if working then cap i else 0.

Lemma limit_halves i : favoured i + limit (S i) <= 2 * limit i + 1.
Proof. unfold favoured, limit. destruct working; [apply room_halves | apply cap_halves]. Qed.

Lemma within_limit size k : small size -> H size <= k <= H size + 1 -> size <= limit k.
Proof. intros S ->%(from_H _ _ k S). unfold limit. destruct working; auto using cap_le_room. Qed.

Lemma limit_0 : limit 0 = most_in_top.
Proof. unfold limit, most_in_top. now rewrite cap_0. Qed.

End Limits.
