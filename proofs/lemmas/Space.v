(** The space of a working-todolist. *)
From Coq Require Import ZArith ZifyNat.
From Todolist Require Import Binary64.
From Todolist Require Export Invariant.

Lemma list_is_bounded {key} {order : ordered key} {chosen : settings} past (s : todolist key) i :
  invariant past s -> working = true -> i <= h s -> length (L s i) <= most_in_list (n s) i.
Proof.
  intros [[La _ Close _ _] _ P1 _] W Le. apply Nat.min_glb; [now apply length_le_n|].
  unfold Property1, limit in *. rewrite W in *. induction i as [|i IH]; [lia|].
  specialize (Close i). cbn [sum]. rewrite (Nat.add_1_r i). lia.
Qed.

(** * Under 9n at ε = 0.2

    Among the n that share one H(n), the bound per key is greatest at the least. So one sum for
    each height settles it, and these are evaluated. *)

Fixpoint sumZ (f : nat -> Z) count : Z := match count with 0 => 0 | S i => sumZ f i + f i end.

Definition bound_from (rooms : nat -> Z) (size : Z) count : Z :=
  sumZ (fun i => Z.min size (rooms 0%nat + sumZ (fun j => (rooms (j + 1)%nat + 1) / 2) i))%Z count.

Lemma sum_as_Z f g count :
  (forall i, i < count -> Z.of_nat (f i) = g i) -> Z.of_nat (sum f count) = sumZ g count.
Proof. induction count; cbn; intros E; [easy|]. rewrite Nat2Z.inj_add, IHcount, E; auto. Qed.

Lemma bound_as_Z `{settings} rooms size count :
  (forall i, i < count -> Z.of_nat (room i) = rooms i) ->
  Z.of_nat (sum (most_in_list size) count) = bound_from rooms (Z.of_nat size) count.
Proof.
  intros E. apply sum_as_Z. intros i Lt. unfold most_in_list.
  rewrite Nat2Z.inj_min, Nat2Z.inj_add, E by lia. do 2 f_equal. apply sum_as_Z. intros j ?.
  now rewrite Nat2Z.inj_div, Nat2Z.inj_add, E by lia.
Qed.

Lemma bound_per_key_falls `{settings} least size count : least <= size ->
  sum (most_in_list size) count * least <= sum (most_in_list least) count * size.
Proof.
  intros Le. induction count as [|i IH]; [easy|]. cbn [sum]. unfold most_in_list at 2 4.
  generalize (room 0 + sum (fun j => (room (j + 1) + 1) / 2) i). intros most.
  enough (min size most * least <= min least most * size) by lia.
  do 2 apply Nat.min_case_strong; nia.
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

Definition caps_at ε := table ε floor64.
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
  assert (exists least, first = Z.of_nat least /\ 0 < least <= size) as (least & E & Least).
  { subst first. destruct (Model.H size) as [|i]; [exists 1; lia | exists (cap i + 1)].
    specialize (Below i). rewrite <- Caps; lia. }
  rewrite E, <- bound_as_Z in All by (intros; apply Rooms; lia).
  pose proof (bound_per_key_falls least size (Model.H size + 2) (proj2 Least)) as Falls.
  clear - All Falls Least. nia.
Qed.

Lemma under_nine_at_a_fifth :
  under_nine (caps_at (thousandths 200)) (rooms_at (thousandths 200)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
