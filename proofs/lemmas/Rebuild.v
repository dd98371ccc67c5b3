(** A rebuild from a list within its limit leaves every list above it sound and within its limit. *)
From Todolist Require Export Operations Recency Thresholds.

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
  intros R. induction A as [|a A IH]; [easy|]. intros [->|I] passed; cbn.
  - destruct (among_spec recent x); [|easy]. rewrite orb_true_r. now left.
  - destruct (_ || _); cbn; auto.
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
  has_queue : working = true -> Q s = queue past }.

Lemma sound_one_higher j past s : sound_from (S j) past s -> j < h s ->
  L s j = thin (Q s) j (L s (S j)) -> length (L s (S j)) <= limit (S j) -> sound_from j past s.
Proof.
  intros [[N Sorted O] P4 Close Recent Queue] Lt E Short.
  assert (SB : sorted (L s (S j))) by (apply Sorted; lia).
  pose proof (thin_length (Q s) j _ SB) as Length. rewrite <- E in Length. rewrite thin_spec in E.
  pose proof (taken_thins (firstn (favoured j) (Q s)) (L s (S j))) as Thins. rewrite <- E in Thins.
  split; [split|..]; auto; [..|intros W]; intros k; intros;
    (destruct (Nat.eq_dec k j) as [->|]; [|auto with zarith]).
  - now apply (thinned_sorted _ _ Thins).
  - now apply thinned_over.
  - lia.
  - rewrite E. unfold favoured. rewrite W.
    apply taken_recent; [rewrite Queue; auto using position_at_most_w|].
    pose proof (cap_never_falls j (S j)). apply Recent; auto; lia.
Qed.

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
  assert (Up : forall d j, d + j = i -> sound_from j past r /\ length (L r j) <= limit j).
  { induction d as [|d IH]; intros j E.
    - cbn in E. subst j. rewrite Keeps by easy. split; [|easy].
      split; [split|..]; unfold Property4; rewrite ?Eh; try easy; [cbn; lia|..];
        intros; rewrite !Keeps by lia; auto.
    - destruct (IH (S j)) as [Sound ?]; [lia|].
      split; [apply sound_one_higher; auto; try apply Thins; lia|].
      pose proof (limit_halves j). rewrite Thins by lia.
      destruct (thin_length (Q r) j (L r (S j))); [apply Sound|]; lia. }
  assert (Sound : sound_from 0 past r) by (apply (Up i); lia). split; auto.
  - unfold n. now rewrite Eh, Keeps.
  - intros j ?. apply (Up (i - j)). lia.
  - intros j ?. rewrite (Thins j) by easy. apply thin_length, Sound. lia.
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

Lemma sound_with_height past k s : sound_from 0 past s -> sound_from k past (with_height k s).
Proof.
  intros [La P4 _ _ Queue]. destruct (with_height_spec k s) as (? & Eh & Lists).
  split; [split|..]; unfold Property4; rewrite ?Eh; auto; try lia; intros; rewrite Lists by lia;
    cases; first [apply La; lia | now apply P4].
Qed.

End Rebuild.
