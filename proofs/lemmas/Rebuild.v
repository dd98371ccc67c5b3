(** A rebuild from a list within its limit leaves every list above it sound and within its limit. *)
From Todolist Require Export Recency Thresholds.

Section Rebuild.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Implicit Types (x y : key) (A B recent : list key) (s : todolist key).

(** * One list from the next *)

Lemma taken_thins recent : forall A, thinned A (recent_or_needed recent false A).
Proof.
  fix IH 1. intros [|x A]; cbn; [|destruct among; [|destruct A]]; constructor; apply IH.
Qed.

Lemma taken_recent recent x A : In x recent -> In x A ->
  forall passed, In x (recent_or_needed recent passed A).
Proof.
  intros R%among_iff. induction A as [|a A IH]; [easy|].
  intros [->|I] passed; cbn; [rewrite R, orb_true_r | destruct (_ || _)]; cbn; auto.
Qed.

Lemma taken_length recent A : forall passed,
  let taken := length (recent_or_needed recent passed A) in
  length A + Nat.b2n passed <= 2 * taken + 1 /\
  2 * taken <= length (filter (among recent) A) + length A + Nat.b2n passed.
Proof.
  induction A as [|a A IH]; intros passed; [destruct passed; cbn; lia|].
  pose proof (IH true). pose proof (IH false). cbn in *.
  destruct passed, (among recent a); cbn; lia.
Qed.

Lemma thin_spec q j A : thin q j A = recent_or_needed (firstn (favoured j) q) false A.
Proof.
  unfold thin, favoured. destruct working; [easy|]. revert A. fix IH 1.
  intros [|x [|y A]]; cbn; [reflexivity.. | now rewrite IH].
Qed.

Lemma thin_length q j A : sorted A ->
  length A - 1 <= 2 * length (thin q j A) <= favoured j + length A.
Proof.
  intros S. rewrite thin_spec. pose proof (firstn_le_length (favoured j) q).
  set (recent := firstn _ _) in *. pose proof (taken_length recent A false) as T. cbn in T.
  enough (length (filter (among recent) A) <= length recent) by lia.
  apply NoDup_incl_length; [now apply NoDup_filter, sorted_NoDup|].
  intros y [_ ?]%filter_In. now destruct (among_spec recent y).
Qed.

(** * All the lists *)

Lemma remake_spec q : forall count j from_j, count < length from_j ->
  let made := remake q j count from_j in
  length made = length from_j /\ forall k,
  nth k made [] = if k <? count then thin q (j + k) (nth (S k) made []) else nth k from_j [].
Proof.
  induction count as [|count IH]; intros j [|A below] Lt; try easy.
  destruct (IH (1 + j) below) as [Length Nth]; [cbn in Lt; lia|]. cbn [remake].
  set (made := remake _ _ _ _) in *. clearbody made. split; [cbn; lia|]. intros [|k].
  - rewrite Nat.add_0_r. now destruct made.
  - rewrite Nat.add_succ_r. apply Nth.
Qed.

Lemma nodes_sum s : length (lists s) = S (h s) -> nodes s = sum (fun j => length (L s j)) (S (h s)).
Proof.
  intros <-. unfold nodes, L. induction (lists s) as [|A below IH]; [easy|].
  cbn [length concat]. now rewrite sum_first, app_length, IH.
Qed.

(** What holds from L_i down, even between a splice and its settling. *)
Record sound_from i past s : Prop := {
  is_layered :> layered_from i s;
  is_the_set : Property4 s past;
  close_sizes : forall j, i <= j < h s ->
    2 * length (L s (S j)) <= 2 * length (L s j) + limit (S j) + 1;
  has_recent : working = true -> forall j x,
    i <= j <= h s -> In x (set past) -> w past x <= cap j -> In x (L s j);
  has_queue : working = true -> by_recency past (Q s) }.

Record rebuilt past i s r : Prop := {
  rebuilt_sound : sound_from 0 past r;
  rebuilt_sizes : h r = h s /\ n r = n s;
  rebuilt_keeps : forall j, i <= j -> L r j = L s j;
  rebuilt_within : forall j, j <= i -> length (L r j) <= limit j;
  rebuilt_halves : forall j, j < i -> 2 * length (L r j) <= favoured j + length (L r (S j)) }.

Lemma rebuild_spec past i s : sound_from i past s -> i <= h s -> length (L s i) <= limit i ->
  rebuilt past i s (rebuild i s).
Proof.
  intros [[N Sorted O] P4 Close Recent Queue] Le Short.
  destruct (remake_spec (Q s) i 0 (lists s)) as [Length Nth]; [lia|]. set (r := rebuild i s).
  assert (Eh : h r = h s) by (unfold h; cbn; now rewrite Length).
  assert (Keeps : forall j, i <= j -> L r j = L s j) by (intros; unfold L; cbn; rewrite Nth; cases).
  assert (Thins : forall j, j < i -> L r j = thin (Q r) j (L r (S j)))
    by (intros; unfold L; cbn; rewrite Nth; now cases).
  assert (Up : forall j, j <= i -> sorted (L r j) /\ length (L r j) <= limit j /\
    (working = true -> forall x, In x (set past) -> w past x <= cap j -> In x (L r j))).
  { induction j as [j IH] using (induction_ltof1 _ (fun j => i - j)).
    intros [Lt| ->]%Nat.lt_eq_cases; [|rewrite Keeps; auto 7].
    destruct (IH (S j)) as (Below & ? & Has); [unfold ltof; lia | easy |].
    generalize (limit_halves j) (thin_length (Q r) j _ Below). rewrite (Thins j Lt), thin_spec.
    repeat split; [exact (thinned_sorted _ _ (taken_thins _ _) Below) | lia | intros W x ? ?].
    unfold favoured. rewrite W. pose proof (cap_never_falls j (S j)).
    apply taken_recent; [apply (position_at_most_w past); auto | apply Has; auto; lia]. }
  assert (Halves : forall j, j < i -> over (L r j) (L r (S j)) /\
    length (L r (S j)) - 1 <= 2 * length (L r j) <= favoured j + length (L r (S j))).
  { intros j Lt. rewrite (Thins j Lt). split; [rewrite thin_spec | now apply thin_length, Up].
    apply thinned_over, taken_thins. }
  split; [split; [split|..]|..]; unfold Property4, n; rewrite ?Eh, ?(Keeps _ Le); try easy;
    [cbn; lia | .. | apply Up | apply Halves]; intros.
  all: destruct (Nat.le_gt_cases i j) as [|Lt]; [rewrite !Keeps by lia; auto with zarith|].
  all: destruct (Up j) as (? & _ & ?), (Up (S j) Lt) as (_ & ? & _), (Halves j Lt); auto; lia.
Qed.

Lemma rebuilt_nodes past s r : rebuilt past (h s) s r ->
  nodes r <= 2 * n r + if working then sum cap (h s) else 0.
Proof.
  intros [Sound [Eh _] _ _ Halves]. rewrite nodes_sum by apply Sound. unfold n, favoured in *.
  rewrite Eh. induction (h s) as [|k IH] in Halves |- *; [cbn; lia|].
  specialize (IH ltac:(auto)). specialize (Halves k). cbn [sum] in *. destruct working; lia.
Qed.

Lemma with_height_spec k s : let tall := with_height k s in
  length (lists tall) = S k /\ h tall = k /\
  forall j, j <= k -> L tall j = if j <? k then [] else bottom s.
Proof.
  unfold h at 1, L. cbn [with_height lists]. rewrite app_length, repeat_length. cbn [length].
  repeat split; try lia. intros j ?. cases; [rewrite app_nth1, nth_repeat | rewrite app_nth2];
    rewrite ?repeat_length; try easy. now replace (j - k) with 0 by lia.
Qed.

End Rebuild.
