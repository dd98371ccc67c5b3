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

Lemma n_is_size past s : sound past s -> n s = length (set past).
Proof. intros S. apply same_length; [apply sorted_NoDup, S; lia | apply NoDup_set | apply S]. Qed.

Lemma fits_small past : fits past -> small (length (set past)).
Proof. destruct past; now intros []. Qed.

Lemma among_bottom past s x : sound past s -> among (bottom s) x = among (set past) x.
Proof.
  intros S. pose proof (is_the_set _ _ _ S x).
  destruct (among_spec (bottom s) x), (among_spec (set past) x); tauto.
Qed.

(** * Splicing *)

(** Splices never widen the difference in length between one list and the next. *)
Definition no_wider A B A' B' := length B' + length A <= length A' + length B.

Lemma add_no_wider x A B : sorted A -> sorted B -> incl A B -> no_wider A B (add x A) (add x B).
Proof.
  intros SA%(length_add x) SB%(length_add x) I. unfold no_wider.
  destruct (among_spec A x) as [?%I|], (among_spec B x); cbn in *; try easy; lia.
Qed.

Lemma replace_no_wider x successor A B : sorted A -> sorted B -> incl A B ->
  no_wider A B (replace x successor A) (replace x successor B).
Proof.
  intros SA SB I. assert (no_wider A B (without x A) (without x B)) as W.
  { apply sorted_NoDup, (length_without x) in SA, SB. unfold no_wider.
    destruct (among_spec A x) as [?%I|], (among_spec B x); cbn in *; try easy; lia. }
  destruct successor as [y|]; [|easy].
  enough (no_wider (without x A) (without x B) (add y (without x A)) (add y (without x B)))
    by (unfold no_wider in *; cbn; lia).
  apply add_no_wider; try now apply sorted_filter. now apply without_within.
Qed.

Lemma sound_mapped past past' f queue s : sound past s ->
  (forall A, sorted A -> sorted (f A)) ->
  (forall A B, sorted A -> sorted B -> incl B (bottom s) -> over A B ->
     over (f A) (f B) /\ no_wider A B (f A) (f B)) ->
  (forall y, In y (f (bottom s)) <-> In y (set past')) ->
  (forall y A, In y (set past') ->
     In y (f A) \/ In y (set past) /\ w past y <= w past' y /\ (In y A -> In y (f A))) ->
  (working = true -> by_recency (set past') (accesses past') queue) ->
  sound past' (mapped f queue s).
Proof.
  intros [La P4 Close Recent _] Sorts Overs Same Keeps Queue.
  assert (Pairs : forall j, 0 <= j < h s -> over (f (L s j)) (f (L s (S j))) /\
                    no_wider (L s j) (L s (S j)) (f (L s j)) (f (L s (S j)))).
  { intros j ?. apply Overs; try apply in_bottom; try apply La; try easy; lia. }
  split; [split|..]; unfold Property4; rewrite ?h_mapped; try easy.
  - cbn. rewrite map_length. apply La.
  - intros j ?. rewrite L_mapped by easy. now apply Sorts, La.
  - intros j ?. rewrite !L_mapped by (easy || lia). now apply Pairs.
  - now rewrite L_mapped.
  - intros j J. rewrite !L_mapped by (easy || lia). specialize (Close j J).
    destruct (Pairs j J) as [_ W]. unfold no_wider in W. lia.
  - intros W j y ? I ?. rewrite L_mapped by easy.
    destruct (Keeps y (L s j) I) as [|(? & ? & K)]; [easy|]. apply K, Recent; auto. lia.
Qed.

Lemma sound_accessed past past' x s : sound past s ->
  (forall y, In y (set past') <-> y = x \/ In y (set past)) ->
  accesses past' = x :: accesses past -> sound past' (accessed x s).
Proof.
  intros S Same Accesses. apply (sound_mapped past); auto using sorted_add.
  - intros A B ? ? _ O. split; [now apply over_add | apply add_no_wider, O; easy].
  - intros y. now rewrite in_add, Same, <- (is_the_set _ _ _ S y).
  - intros y A I%Same. rewrite in_add. destruct (same_spec y x); [tauto|]. right.
    split; [tauto|]. split; [now apply (w_never_falls _ _ x) | tauto].
  - intros W. rewrite Accesses. apply (by_recency_access x (set past)); [apply Same | now apply S].
Qed.

Lemma sound_erased past x successor s : sound past s ->
  least_from x (without x (bottom s)) successor -> sound (Erase x :: past) (erased x successor s).
Proof.
  intros S Least. apply (sound_mapped past); auto using sorted_replace; cbn [set accesses].
  - intros A B ? ? ? O.
    split; [now apply (over_replace _ _ _ _ (bottom s)) | apply replace_no_wider, O; easy].
  - intros y. rewrite in_replace, in_without, <- (is_the_set _ _ _ S y). split; [|tauto].
    intros [->|]; [|easy]. apply in_without, Least.
  - intros y A []%in_without. right. rewrite in_replace. auto.
  - intros W. now apply by_recency_erase, S.
Qed.

Lemma sound_unchanged past past' s :
  sound past s -> (forall y, In y (set past') <-> In y (set past)) ->
  (working = true -> accesses past' = accesses past) -> sound past' s.
Proof.
  intros [La P4 Close Recent Queue] Same Accesses. split; auto.
  - intros y. now rewrite Same.
  - intros W j y. unfold w. rewrite Same, Accesses by easy. now apply Recent.
  - intros W. rewrite Accesses by easy. destruct (Queue W) as [? R]. split; [easy|].
    intros y. rewrite Same. apply R.
Qed.

Lemma edits_sound past op s edited : sound past s -> edits op s edited ->
  sound (op :: past) match edited with Some m => m | None => s end.
Proof.
  intros S E. pose proof (is_the_set _ _ _ S) as P4.
  pose proof (fun x => among_bottom past s x S) as Among.
  destruct E as [|x s E|x s ? I|x s N|x s ? I| |]; try apply P4 in I.
  1-4: apply (sound_unchanged past); cbn [set accesses]; try easy; try congruence.
  - intros W. rewrite W, Among in E. cbn in E. now rewrite E.
  - intros y. rewrite in_fronted. intuition congruence.
  - now rewrite without_absent by now rewrite <- (P4 x).
  - apply (sound_accessed past); cbn; [easy | intuition congruence|].
    now destruct (among_spec (set past) x).
  - apply (sound_accessed past); [easy | apply in_fronted | easy].
  - now apply sound_erased.
Qed.

(** * Settling *)

Lemma bottom_within size k : small size -> H size <= k <= H size + 1 -> size <= limit k.
Proof. intros S ?. pose proof (from_H size size k S). pose proof (cap_le_limit k). lia. Qed.

Lemma first_rule_spec m : small (n m) ->
  match first_rule m with
  | Rule1 k => h m < H (n m) /\ k = H (n m) \/ H (n m) + 1 < h m /\ k = H (n m) + 1
  | Rule2 => Height m /\ working = false /\ 4 * n m < nodes m
  | Rule3 (Some i) => Height m /\ compact m /\ i <= h m /\ length (L m i) <= limit i /\
                      forall j, j < i -> limit j < length (L m j)
  | Rule3 None => False
  | NoRule => Height m /\ compact m /\ Property1 m
  end.
Proof.
  intros Small. unfold first_rule.
  destruct (Nat.ltb_spec (h m) (H (n m))) as [|Tall]; [auto|].
  destruct (Nat.ltb_spec (H (n m) + 1) (h m)); [auto|].
  assert (Height m) by (unfold Height; lia). destruct (negb working && _) eqn:Two.
  { apply andb_prop in Two as [?%negb_true_iff ?%Nat.ltb_lt]. auto. }
  assert (compact m) by (intros W; rewrite W in Two; now apply Nat.ltb_ge).
  destruct (Nat.ltb_spec most_in_top (length (L m 0))); [|auto].
  pose proof (find_least (fun i => length (L m i) <=? limit i) (h m + 1) 0) as F.
  destruct (find _ _).
  - destruct F as (? & ?%Nat.leb_le & F). repeat split; auto; [lia|]. intros j ?.
    apply Nat.leb_gt, F. lia.
  - pose proof (bottom_within (n m) (h m) Small). specialize (F (h m) ltac:(lia)).
    apply Nat.leb_gt in F. fold (n m) in F. lia.
Qed.

Lemma rule_1_rebuilds past m k : sound past m -> small (n m) -> H (n m) <= k <= H (n m) + 1 ->
  let r := rebuild k (with_height k m) in
  rebuilt past k (with_height k m) r /\ h r = k /\ n r = n m /\ nodes r <= 2 * n m + sum favoured k.
Proof.
  intros S Small K r. pose proof (h_with_height k m) as Eh.
  assert (R : rebuilt past k (with_height k m) r).
  { apply rebuild_spec; [now apply sound_with_height | lia|].
    rewrite bottom_with_height. now apply bottom_within. }
  assert (h r = k) as Er by now rewrite (rebuilt_height _ _ _ _ R).
  assert (n r = n m) as En by (unfold n;
    now rewrite Er, (rebuilt_keeps _ _ _ _ R), bottom_with_height).
  repeat (split; [easy|]). rewrite <- Eh in R at 1. apply rebuilt_nodes in R.
  now rewrite Er, En in R.
Qed.

Lemma sound_lower past i s : sound past s -> sound_from i past s.
Proof.
  intros [[N Sorted O] ? Close Recent ?]. split; [split|..]; auto; intros;
    [apply Sorted | apply O | apply Close | apply Recent]; auto; lia.
Qed.

Lemma rule_2_rebuilds past m :
  sound past m -> small (n m) -> Height m -> rebuilt past (h m) m (rebuild (h m) m).
Proof.
  intros S Small Hm. apply rebuild_spec; [now apply sound_lower | easy|].
  apply (bottom_within (n m)); [easy | unfold Height in Hm; lia].
Qed.

Lemma rule_3_saves_space past i m r : sound past m -> rebuilt past i m r ->
  (forall j, j < i -> limit j < length (L m j)) -> nodes r <= nodes m.
Proof.
  intros Sm [Sr Eh Keeps Within _] Long. rewrite !nodes_sum, Eh by (apply Sm || apply Sr).
  apply sum_le. intros j _. destruct (Nat.lt_ge_cases j i) as [Lt|]; [|now rewrite Keeps].
  specialize (Long j Lt). specialize (Within j). lia.
Qed.

Lemma none_favoured k : working = false -> sum favoured k = 0.
Proof. intros W. unfold favoured. rewrite W, sum_constant. lia. Qed.

Lemma rebuilt_top past i s r : rebuilt past i s r -> Property1 r.
Proof. intros R. unfold Property1. fold most_in_top. rewrite <- limit_0. apply R. lia. Qed.

Lemma settle_spec past m : sound past m -> small (n m) ->
  invariant past (fst (apply_rule (first_rule m) m)).
Proof.
  intros S Small. pose proof (first_rule_spec m Small) as Rule.
  destruct (first_rule m) as [|k| |[i|]]; cbn [apply_rule counted_rebuild fst]; [now split|..|easy].
  - destruct (rule_1_rebuilds past m k S Small) as (R & Eh & En & Nodes); [lia|].
    split; [apply R | unfold Height; rewrite Eh, En; lia | eapply rebuilt_top, R|].
    intros W. rewrite none_favoured in Nodes by easy. lia.
  - destruct Rule as (Hm & _). pose proof (rule_2_rebuilds past m S Small Hm) as R.
    split; [apply R | | eapply rebuilt_top, R|].
    + unfold Height. now rewrite (rebuilt_n _ _ _ _ R), (rebuilt_height _ _ _ _ R).
    + intros W. apply rebuilt_nodes in R. rewrite none_favoured in R by easy. lia.
  - destruct Rule as (Hm & Compact & Le & Short & Long).
    pose proof (rebuild_spec past i m (sound_lower _ _ _ S) Le Short) as R.
    split; [apply R | | eapply rebuilt_top, R|].
    + unfold Height. now rewrite (rebuilt_n _ _ _ _ R), (rebuilt_height _ _ _ _ R).
    + intros W%Compact. rewrite (rebuilt_n _ _ _ _ R) by easy.
      pose proof (rule_3_saves_space _ _ _ _ S R Long). lia.
Qed.

(** * Every history *)

Lemma invariant_at_first : invariant [] empty.
Proof.
  split; [split; [split|..]|..]; cbn; try easy; try lia.
  - now intros [|[|]].
  - repeat split; [constructor | easy..].
  - left. cbn. pose proof (below_H 0 0). lia.
  - apply Nat.le_0_l.
Qed.

Lemma one_operation op past : invariant past (state past) -> fits (op :: past) ->
  exists edited, edits op (state past) edited /\ settles (state past) edited (outcome_of op past) /\
    let m := match edited with Some m => m | None => state past end in
    sound (op :: past) m /\ small (n m).
Proof.
  intros I F. destruct (perform_spec op (state past)) as (edited & E & Settles); try apply I.
  exists edited. apply (edits_sound past) in E as S; [|apply I]. repeat (split; [easy|]).
  rewrite (n_is_size _ _ S). now apply fits_small.
Qed.

Theorem invariant_holds past : fits past -> invariant past (state past).
Proof.
  induction past as [|op past IH]; intros F; [apply invariant_at_first|]. specialize (IH (proj2 F)).
  destruct (one_operation op past IH F) as ([m|] & _ & (_ & Result & _) & S & Small);
    cbn [state]; unfold outcome_of in Result; rewrite Result.
  - now apply settle_spec.
  - split; [easy | apply IH..].
Qed.

Theorem never_stuck op past : fits (op :: past) -> rule (outcome_of op past) <> Rule3 None.
Proof.
  intros F. destruct (one_operation op past (invariant_holds past (proj2 F)) F)
    as ([m|] & _ & (-> & _) & _ & Small); [|easy].
  apply first_rule_spec in Small. now destruct (first_rule m) as [| | |[]].
Qed.

End Invariant.
