(** A working-todolist has under 9n nodes at ε = 0.2. *)
From Coq Require Import ZArith ZifyNat.
From Todolist Require Import Binary64.
From Todolist Require Export Thresholds.

(** Among the n that share one H(n), the bound per key is greatest at the least. So one sum for
    each height settles it, and these are evaluated. *)

Fixpoint sumZ (f : nat -> Z) count : Z := match count with 0 => 0 | S i => sumZ f i + f i end.

Definition bound_from (rooms : nat -> Z) (size : Z) count : Z :=
  sumZ (fun i => Z.min size (rooms 0%nat + sumZ (fun j => (rooms (j + 1)%nat + 1) / 2) i))%Z count.

Lemma bound_per_key_falls `{settings} rooms least size count : (0 <= least <= Z.of_nat size)%Z ->
  (forall i, i < count -> Z.of_nat (room i) = rooms i) ->
  (Z.of_nat (sum (most_in_list size) count) * least <=
   bound_from rooms least count * Z.of_nat size)%Z.
Proof.
  unfold bound_from. intros Le E. induction count as [|i IH]; [easy|]. specialize (IH ltac:(auto)).
  cbn [sum sumZ]. unfold most_in_list at 2. set (most := room 0 + _).
  replace (rooms 0%nat + sumZ _ i)%Z with (Z.of_nat most).
  - rewrite Nat2Z.inj_add, Nat2Z.inj_min. do 2 apply Z.min_case_strong; nia.
  - clear - E. subst most. induction i as [|i IH]; cbn [sum sumZ]; [rewrite <- E; lia|].
    specialize (IH ltac:(auto)). rewrite <- (E (i + 1)); lia.
Qed.

(** x, x × ratio, … Making each p(i) afresh would take coqchk too long. *)
Fixpoint powers ratio x count :=
  match count with 0 => [] | S count => x :: powers ratio (times64 x ratio) count end.

Definition table ε (threshold : binary64 -> Z) :=
  map (fun x => Z.max 0 (threshold x)) (powers (minus64 (whole 2) ε) (p ε 0) 74).

Lemma table_spec ε threshold i : i < 74 ->
  Z.of_nat (Z.to_nat (threshold (p ε i))) = nth i (table ε threshold) 0%Z.
Proof.
  unfold table. generalize 74. intros count. change (p ε i) with (p ε (0 + i)). generalize 0 at 1 2.
  revert i. induction count as [|count IH]; intros [|i] from Lt; try lia; cbn [powers map nth].
  - rewrite Nat.add_0_r. lia.
  - rewrite Nat.add_succ_r. apply (IH i (S from)). lia.
Qed.

Definition rooms_at ε :=
  let factor := plus64 (over64 (whole 1) ε) (whole 1) in
  table ε (fun x => floor64 (times64 factor x)).

Definition under_nine (caps rooms : list Z) : bool :=
  (2 ^ 60 <=? nth 71 caps 0)%Z &&
  forallb (fun height =>
    let least := match height with O => 1 | S i => nth i caps 0 + 1 end%Z in
    (bound_from (fun i => nth i rooms 0) least (height + 2) <? 9 * least)%Z) (seq 0 72).

Lemma under_nine_suffices `{sound_thresholds} caps rooms size : under_nine caps rooms = true ->
  (forall i, i < 74 -> Z.of_nat (cap i) = nth i caps 0%Z) ->
  (forall i, i < 74 -> Z.of_nat (room i) = nth i rooms 0%Z) ->
  small size -> 0 < size -> sum (most_in_list size) (Model.H size + 2) < 9 * size.
Proof.
  intros [Far%Z.leb_le All]%andb_prop Caps Rooms Small Positive. pose proof (below_H size) as Below.
  assert (Low : Model.H size < 72).
  { specialize (Below 71). rewrite <- Caps in Far by lia. unfold small in Small. lia. }
  rewrite forallb_forall in All. specialize (All (Model.H size) ltac:(apply in_seq; lia)).
  apply Z.ltb_lt in All. set (first := match Model.H size with O => 1%Z | _ => _ end) in All.
  assert (Least : (0 < first <= Z.of_nat size)%Z).
  { subst first. destruct (Model.H size) as [|i]; [|specialize (Below i); rewrite <- Caps]; lia. }
  pose proof (bound_per_key_falls (fun i => nth i rooms 0%Z) first size (Model.H size + 2)
    ltac:(lia) ltac:(intros; apply Rooms; lia)) as Falls. clear - All Falls Least. nia.
Qed.

Lemma under_nine_at_a_fifth :
  under_nine (table (thousandths 200) floor64) (rooms_at (thousandths 200)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
