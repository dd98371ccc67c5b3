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

Lemma every_second_has_no_favourites : forall A, every_second A = recent_or_needed [] false A.
Proof. fix IH 1. intros [|x [|y A]]; cbn; [easy.. | now rewrite IH]. Qed.

Lemma thin_spec queue j A : thin queue j A = recent_or_needed (firstn (favoured j) queue) false A.
Proof. unfold thin, favoured. destruct working; [easy | apply every_second_has_no_favourites]. Qed.

Lemma thin_length queue j A : sorted A ->
  length A <= 2 * length (thin queue j A) + 1 /\ 2 * length (thin queue j A) <=
    favoured j + length A.
Proof.
  intros S. rewrite thin_spec. pose proof (firstn_le_length (favoured j) queue).
  set (recent := firstn _ _) in *. pose proof (taken_length recent A false) as T. cbn in T.
  enough (length (filter (among recent) A) <= length recent) by lia.
  apply NoDup_incl_length; [now apply NoDup_filter, sorted_NoDup|].
  intros y [_ ?]%filter_In. now destruct (among_spec recent y).
Qed.

(** * All the lists *)

Lemma remake_spec queue : forall count j from_j, count < length from_j ->
  let made := remake queue j count from_j in
  length made = length from_j /\
  forall k, nth k made [] = if k <? count then thin queue (j + k) (nth (S k) made []) else nth k
    from_j [].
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
  has_queue : working = true -> by_recency (set past) (accesses past) (Q s) }.

Lemma sound_one_higher j past s : sound_from (S j) past s -> j < h s ->
  L s j = thin (Q s) j (L s (S j)) -> length (L s (S j)) <= limit (S j) -> sound_from j past s.
Proof.
  intros [[N Sorted O] P4 Close Recent Queue] Lt E Short.
  assert (SB : sorted (L s (S j))) by (apply Sorted; lia).
  pose proof (thin_length (Q s) j _ SB) as Length. rewrite <- E in Length. rewrite thin_spec in E.
  split; [split|..]; auto.
  - intros k ?. destruct (Nat.eq_dec k j) as [->|]; [|apply Sorted; lia].
    rewrite E. now apply (thinned_sorted _ _ (taken_thins _ _)).
  - intros k ?. destruct (Nat.eq_dec k j) as [->|]; [|apply O; lia].
    rewrite E. now apply thinned_over, taken_thins.
  - intros k ?. destruct (Nat.eq_dec k j) as [->|]; [lia | apply Close; lia].
  - intros W k x ? ? ?. destruct (Nat.eq_dec k j) as [->|]; [|apply Recent; auto; lia].
    rewrite E. unfold favoured. rewrite W.
    apply taken_recent; [apply (position_at_most_w past); auto|].
    pose proof (cap_never_falls j (S j)). apply Recent; auto; lia.
Qed.

Record rebuilt past i s r : Prop := {
  rebuilt_sound : sound_from 0 past r;
  rebuilt_height : h r = h s;
  rebuilt_keeps : forall j, i <= j -> L r j = L s j;
  rebuilt_within : forall j, j <= i -> length (L r j) <= limit j;
  rebuilt_halves : forall j, j < i -> 2 * length (L r j) <= favoured j + length (L r (S j)) }.

Lemma rebuild_spec past i s : sound_from i past s -> i <= h s -> length (L s i) <= limit i ->
  rebuilt past i s (rebuild i s).
Proof.
  intros [[N Sorted O] P4 Close Recent Queue] Le Short.
  destruct (remake_spec (Q s) i 0 (lists s)) as [Length Nth]; [lia|]. set (r := rebuild i s).
  assert (Eh : h r = h s) by (unfold h; cbn; now rewrite Length).
  assert (Keeps : forall j, i <= j -> L r j = L s j).
  { intros j ?. unfold L. cbn. rewrite Nth. destruct (Nat.ltb_spec j i); [lia|easy]. }
  assert (Thins : forall j, j < i -> L r j = thin (Q r) j (L r (S j))).
  { intros j ?. unfold L. cbn. rewrite Nth. destruct (Nat.ltb_spec j i); [easy|lia]. }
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
  - intros j ?. apply (Up (i - j)). lia.
  - intros j ?. rewrite (Thins j) by easy. apply thin_length, Sound. lia.
Qed.

Lemma rebuilt_n past i s r : rebuilt past i s r -> i <= h s -> n r = n s.
Proof. intros [_ Eh Keeps _ _] ?. unfold n. now rewrite Eh, Keeps. Qed.

Lemma rebuilt_nodes past s r : rebuilt past (h s) s r -> nodes r <= 2 * n r + sum favoured (h r).
Proof.
  intros [Sound Eh _ _ Halves]. rewrite nodes_sum by apply Sound. unfold n. rewrite Eh.
  induction (h s) as [|k IH] in Halves |- *; [cbn; lia|].
  specialize (IH ltac:(auto)). specialize (Halves k). cbn [sum] in *. lia.
Qed.

Lemma h_with_height k s : h (with_height k s) = k.
Proof. unfold h. cbn. rewrite app_length, repeat_length. cbn. lia. Qed.

Lemma bottom_with_height k s : L (with_height k s) k = L s (h s).
Proof.
  unfold L at 1. cbn [with_height lists]. rewrite app_nth2; rewrite repeat_length; [|lia].
  now rewrite Nat.sub_diag.
Qed.

Lemma sound_with_height past k s : sound_from 0 past s -> sound_from k past (with_height k s).
Proof.
  intros [La P4 _ _ Queue].
  split; [split|..]; unfold Property4; rewrite ?h_with_height; try lia; auto.
  - cbn. rewrite app_length, repeat_length. cbn. lia.
  - intros j ?. replace j with k by lia. rewrite bottom_with_height. apply La. lia.
  - now rewrite bottom_with_height.
  - intros _ j x ? ? _. replace j with k by lia. rewrite bottom_with_height. now apply P4.
Qed.

End Rebuild.
