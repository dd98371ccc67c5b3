(** Splicing keeps the lists sound, and settling restores the height, Property 1 and the space. *)
From Todolist Require Export Rebuild.

Section Invariant.
Context {key : Type} {order : ordered key} {chosen : settings} {thresholds : sound_thresholds _}.
Implicit Types (x y : key) (A B : list key) (s m : todolist key) (past : history (key := key)).

Definition sound := sound_from 0.
Definition compact s := working = false -> nodes s <= 4 * n s.

Record invariant past s : Prop := {
  is_sound :> sound_from 0 past s;
  has_height : Height s;
  has_short_top : Property1 s;
  is_compact : compact s }.

Lemma n_is_size {past s} : sound past s -> n s = length (set past).
Proof. intros [La P4]. apply Permutation_length, NoDup_Permutation; auto using NoDup_set. Qed.

Lemma n_is_small {past s} : sound past s -> fits past -> small (n s).
Proof. intros ->%n_is_size. destruct past; now intros []. Qed.

Lemma among_bottom {past s} x : sound past s -> among (bottom s) x = among (set past) x.
Proof. intros S. pose proof (is_the_set _ _ _ S x). do 2 case among_spec; tauto. Qed.

(** * Splicing *)

Lemma edited_sound past op s :
  sound past s -> edits op s = true -> sound (op :: past) (edited op s).
Proof.
  intros Sound Edits. pose proof Sound as [La P4 Close Recent Queue].
  assert (First := first_above (key_of op) (bottom s) ltac:(apply La; lia)).
  assert (Bridge : bridges (key_of op) (raised op s) (bottom s)).
  { intros b ? ?. destruct op; cbn in *; try (eexists; split; [easy | split; order]).
    destruct hd_error as [y|]; [exists y | now destruct (First b)]. intuition (eauto; order). }
  assert (Keys : forall y,
    In y (set (op :: past)) <-> In y (replace (key_of op) (raised op s) (bottom s))).
  { intros y. specialize (P4 y). fold (bottom s) in P4. rewrite in_replace.
    destruct op as [x|x|x|x]; cbn [set raised key_of edits] in *; [| | |easy].
    - destruct (same_spec y x); members.
    - destruct hd_error as [z|]; [destruct (same_spec z y) as [->|]|]; members.
    - apply andb_prop in Edits as [_ ?%among_iff]. destruct (same_spec y x) as [->|]; members. }
  split; [split|..]; unfold Property4; rewrite ?h_edited; intros;
    rewrite ?L_edited by (easy || lia).
  - cbn. rewrite map_length. apply La.
  - now apply sorted_replace, La.
  - apply over_replace; [apply La; lia | | now apply La].
    intros b ?%(in_bottom s); [now apply Bridge | easy | lia].
  - now rewrite Keys.
  - generalize (Close j) (replace_no_wider (key_of op) (raised op s) (L s j) (L s (S j))
      ltac:(apply La; lia) ltac:(apply La; lia) ltac:(now apply La)). lia.
  - rewrite in_replace. destruct (same_spec x (key_of op)) as [->|].
    { destruct op; auto. cbn in *. rewrite in_without in *. tauto. }
    enough (In x (set past)) by eauto 7 using Nat.le_trans, w_never_falls.
    destruct op; cbn [set] in *; rewrite ?in_fronted, ?in_without in *; tauto.
  - destruct Queue as [D Ahead]; [easy|].
    split; [destruct op; cbn; auto using NoDup_fronted; now apply NoDup_filter|]. intros x.
    generalize (Ahead x) (until_without x (key_of op) (Q s)).
    destruct op as [y|y|y|y]; cbn [edited edits Q app key_of set accesses] in *; [..|easy].
    3: rewrite <- (among_bottom _ Sound), (proj2 (andb_prop _ _ Edits)).
    all: cbn [until]; rewrite ?in_fronted, ?in_without; destruct (same_spec y x);
      intuition (congruence || eauto using incl_tran, incl_nil_l with datatypes).
Qed.

Lemma unedited_sound past op s : sound past s -> edits op s = false -> sound (op :: past) s.
Proof.
  intros Sound. unfold edits. rewrite (among_bottom _ Sound). intros Stays.
  enough ((forall y, In y (set (op :: past)) <-> In y (set past)) /\
    (working = true -> accesses (op :: past) = accesses past)) as [Keys Same].
  { split; try apply Sound; [|intros W..]; unfold Property4, by_recency, w; rewrite ?Same by easy;
      setoid_rewrite Keys; now apply Sound. }
  destruct op as [x|x|x|x]; cbn [set accesses key_of] in *; try easy;
    destruct working, (among_spec (set past) x); try easy; (split; [intros y | easy]).
  all: destruct (same_spec y x); members.
Qed.

(** * Settling *)

Lemma first_rule_spec m : small (n m) ->
  match first_rule m with
  | Rule1 k => h m < H (n m) /\ k = H (n m) \/ H (n m) + 1 < h m /\ k = H (n m) + 1
  | Rule2 => Height m /\ working = false /\ 4 * n m < nodes m
  | Rule3 (Some i) => Height m /\ compact m /\ i <= h m /\ length (L m i) <= limit i /\
                      forall j, j < i -> limit j < length (L m j)
  | Rule3 None => False
  | NoRule => Height m /\ compact m /\ length (L m 0) <= limit 0
  end.
Proof.
  intros Small. unfold first_rule. rewrite <- limit_0.
  do 2 (case Nat.ltb_spec; intros ?; [auto|]).
  assert (Height m) by (unfold Height; lia). destruct (negb working && _) eqn:Two.
  { apply andb_prop in Two as [?%negb_true_iff ?%Nat.ltb_lt]. auto. }
  assert (compact m) by (intros W; rewrite W in Two; now apply Nat.ltb_ge).
  case Nat.ltb_spec; intros ?; [|auto]. set (within i := _ <=? _).
  destruct (first_index_spec within (h m + 1)) as (_ & _ & Long). unfold first_index in Long.
  destruct find eqn:E.
  - apply find_some in E as [?%in_seq ?%Nat.leb_le]. repeat split; auto; [lia|].
    now intros j ?%Long%Nat.leb_gt.
  - apply (Nat.le_ngt (n m) (limit (h m))), Nat.leb_gt, Long; [apply within_limit|]; easy || lia.
Qed.

(** Settling is a rebuild, of [m] or of its L_h under a new height. To do nothing is rebuild(0). *)
Lemma settling past m : sound past m -> small (n m) -> exists i base,
  apply_rule (first_rule m) m = counted_rebuild i base /\ rebuilt past i base (rebuild i base) /\
  n base = n m /\ Height base /\
  (i = h base /\ (h m < H (n m) /\ i = H (n m) \/ H (n m) + 1 < h m /\ i = H (n m) + 1) \/
   i = h base /\ i = h m /\ working = false /\ 4 * n m < nodes m \/
   base = m /\ compact m /\ i <= h m /\ forall j, j < i -> limit j < length (L m j)).
Proof.
  intros Sound Small. assert (From : forall i, sound_from i past m).
  { destruct Sound as [[]]. split; [split|..]; auto with zarith. }
  pose proof (first_rule_spec m Small) as Rule. unfold Height in *.
  destruct (first_rule m) as [|k| |[i|]]; [exists 0, m | exists k, (with_height k m)
    | exists (h m), m | exists i, m | easy]; (split; [try easy|]).
  - unfold counted_rebuild. rewrite andb_false_r. now destruct m.
  - split; [apply rebuild_spec|]; intuition lia.
  - destruct (with_height_spec k m) as (? & Eh & Lists).
    assert (En : n (with_height k m) = n m) by (unfold n; rewrite Eh, Lists; now cases).
    rewrite En, Eh. split; [|lia]. destruct Sound as [La P4 _ _ Queue].
    apply rebuild_spec; [split; [split|..]|..]; unfold Property4; rewrite ?Eh; auto; try lia.
    all: intros; rewrite Lists by lia; cases; try now apply P4.
    all: (apply La || apply (within_limit (n m))); easy || lia.
  - split; [apply rebuild_spec, within_limit; easy || (fold (n m); lia) | tauto].
  - split; [now apply rebuild_spec | tauto].
Qed.

Lemma rule_3_saves_space past i m r : sound past m -> rebuilt past i m r ->
  (forall j, j < i -> limit j < length (L m j)) -> nodes r <= nodes m.
Proof.
  intros Sm [Sr [Eh _] Keeps Within _] Long. rewrite !nodes_sum, Eh by (apply Sm || apply Sr).
  apply sum_le. intros j _. destruct (Nat.lt_ge_cases j i) as [Lt|]; [|now rewrite Keeps].
  specialize (Long j Lt). specialize (Within j). lia.
Qed.

Lemma settle_spec past m : sound past m -> small (n m) ->
  invariant past (fst (apply_rule (first_rule m) m)).
Proof.
  intros Sound (i & base & -> & R & ? & ? & Cause)%(settling past m Sound).
  destruct (rebuilt_sizes _ _ _ _ R) as [Eh En]. cbn [counted_rebuild fst].
  split; [apply R | unfold Height; now rewrite Eh, En |..].
  - unfold Property1. fold most_in_top. rewrite <- limit_0. apply R. lia.
  - intros W. destruct Cause as [[-> _]|[[-> _]|(-> & Compact & _ & Long)]].
    1, 2: apply rebuilt_nodes in R; rewrite W in R; lia.
    rewrite En, (rule_3_saves_space _ _ _ _ Sound R Long). auto.
Qed.

Theorem invariant_holds past : fits past -> invariant past (state past).
Proof.
  induction past as [|op past IH]; intros F.
  { split; [split; [split|..]|..]; cbn; try easy; try lia;
      [now intros [|[|]] | now repeat constructor | left; cbn; pose proof (below_H 0 0); lia |
       apply Nat.le_0_l]. }
  specialize (IH (proj2 F)). cbn [state]. rewrite perform_spec by apply IH. destruct edits eqn:E.
  - apply (edited_sound past) in E; [|apply IH]. exact (settle_spec _ _ E (n_is_small E F)).
  - split; [apply unedited_sound, E|..]; apply IH.
Qed.

End Invariant.
