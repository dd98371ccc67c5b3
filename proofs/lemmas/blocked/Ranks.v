(** A search of one block in each band gives the rank of a key. *)
From Todolist Require Export Lists.

Section Search.
Context {key : Type} {order : ordered key} {chosen : settings} {blocks_chosen : block_settings}.
Context {sound : sound_blocks chosen blocks_chosen} (x : key).
Implicit Types A : list key.

Fixpoint rank A :=
  match A with y :: rest => match compare y x with Lt => S (rank rest) | _ => 0 end | [] => 0 end.

Lemma rank_at_most A : rank A <= length A.
Proof. induction A as [|y A]; cbn; [|destruct compare]; lia. Qed.

Lemma rank_past front back : (forall y, In y front -> y ≺ x) ->
  rank (front ++ back) = length front + rank back.
Proof.
  induction front as [|y front IH]; cbn; [easy|]. intros Less. rewrite (Less y), IH; auto.
Qed.

Lemma rank_around front y back : sorted (front ++ y :: back) -> sorted front /\ sorted back /\
  rank (front ++ y :: back) =
    match compare y x with Lt => length front + 1 + rank back | _ => rank front end.
Proof.
  intros (? & [_ ?] & Front)%sorted_app. do 2 (split; [easy|]). destruct (compare y x) eqn:E.
  1, 3: clear - E; induction front as [|z front IH]; cbn; now rewrite ?E, ?IH.
  rewrite rank_past; [cbn; rewrite E; lia|]. intros z I. apply (less_transitive (y := y)); auto.
  apply Front; cbn; auto.
Qed.

Lemma bisect_spec steps : forall A, sorted A -> rank A < 2 ^ steps -> bisect x steps A = rank A.
Proof.
  induction steps as [|steps IH]; cbn [bisect Nat.pow]; intros A Sorted Few; [lia|].
  pose proof (Nat.pow_nonzero 2 steps). pose proof (skipn_length (2 ^ steps - 1) A) as Later.
  pose proof (firstn_skipn (2 ^ steps - 1) A) as Parts. pose proof (rank_at_most A).
  destruct (skipn _ A) as [|y later]; cbn [length] in Later; [apply IH; [easy|lia]|].
  pose proof (rank_around (firstn (2 ^ steps - 1) A) y later) as Around. rewrite Parts in Around.
  destruct (Around Sorted) as (_ & ? & Rank). pose proof (rank_at_most (firstn (2 ^ steps - 1) A)).
  rewrite firstn_length in *. destruct (compare y x); rewrite IH; easy || lia.
Qed.

Lemma search_block_spec leaves row : row <> [] -> sized leaves 1 row -> forall A, sorted A ->
  has_keys leaves (list_sum row) A -> search_block x (rank (in_band b row A)) row A = rank A.
Proof.
  pose proof (limits leaves) as Limits. unfold has_keys.
  assert (Gap : forall A, sorted A -> length A < W -> halved b A = [] /\ bisect x b A = rank A).
  { intros A ? Short. split; [now apply length_zero_iff_nil, gap_is_spent|].
    apply bisect_spec; [easy|]. pose proof (rank_at_most A). fold W. lia. }
  induction row as [|c [|d row] IH]; intros Some Sizes A Sorted Keys; [easy|..];
    apply Forall_cons_iff in Sizes as [? Sizes].
  { cbn in *. now destruct (Gap A) as [-> ?]; [|lia|]. }
  change (list_sum (c :: d :: row)) with (c + list_sum (d :: row)) in Keys.
  assert (1 <= list_sum (d :: row)) by (apply Forall_inv in Sizes; simpl; lia).
  pose proof (skipn_length (c - 1) A) as Later. pose proof (firstn_skipn (c - 1) A) as Parts.
  pose proof (@firstn_length_le _ A (c - 1) ltac:(lia)) as Length.
  remember (d :: row) as rest. replace (in_band b (c :: rest) A) with
    match skipn (c - 1) A with
    | closing :: later => halved b (firstn (c - 1) A) ++ closing :: in_band b rest later
    | [] => halved b A
    end by now subst rest.
  destruct (skipn (c - 1) A) as [|closing later]; cbn [length] in Later; [lia|].
  pose proof (rank_around (firstn (c - 1) A) closing later) as Around. rewrite Parts in Around.
  destruct (Around Sorted) as (Front & ? & ->), (Gap _ Front ltac:(lia)) as [-> Found].
  cbn [app rank]. destruct (compare closing x); [now subst rest | | now subst rest].
  cbn [search_block]. replace (skipn c A) with later; [rewrite IH; (now subst rest) || lia|].
  rewrite <- Parts, skipn_app, skipn_all2 by lia. now replace (c - _) with 1 by lia.
Qed.

Lemma boundary_is_sorted row A : sorted A -> sorted (in_band b row A).
Proof. induction b; [now rewrite in_band_0 | eauto using thinned_sorted, in_band_thins]. Qed.

Lemma search_bands_spec s : forall leaves c A, Fill leaves c s -> has_keys leaves c A -> sorted A ->
  search_bands x s A = rank A.
Proof.
  induction s as [|row above IH]; intros leaves c A F Keys Sorted.
  { pose proof (rank_at_most A). unfold has_keys in Keys. destruct leaves; cbn in *; lia. }
  cbn [search_bands]. pose proof (limits leaves).
  destruct (first_band _ _ _ _ _ F Keys) as [Keys' _].
  destruct F as (<- & Sizes & Above).
  rewrite (IH _ _ _ Above Keys') by now apply boundary_is_sorted.
  apply (search_block_spec leaves); try easy; [intros ->; now apply Fill_has_blocks in Above|].
  eapply Forall_impl; [|exact Sizes]. destruct above; cbn beta; lia.
Qed.

Lemma search_from_band s : forall leaves c A k, Fill leaves c s -> has_keys leaves c A ->
  sorted A ->
  k < length s -> search_bands x (skipn k s) (list_at (k * b) s A) = rank (list_at (k * b) s A).
Proof.
  induction s as [|row above IH]; intros leaves c A [|k] F Keys Sorted Lt; try easy.
  { rewrite list_at_0. now apply (search_bands_spec _ leaves c). }
  cbn [list_at skipn]. rewrite (proj2 (Nat.ltb_ge _ _)) by lia.
  replace (S k * b - b) with (k * b) by lia.
  apply (IH false (length row)); auto using boundary_is_sorted with arith; [apply F|].
  apply (first_band _ _ _ _ _ F Keys).
Qed.

Lemma passed_by_the_path s i : layered s -> Property1 s -> i <= h s ->
  length (up_to (nth i (path (search Never x s)) Sentinel) (L s i)) = rank (L s i).
Proof.
  intros La P1 Le. set (u := nth i _ _). assert (Sorted : sorted (L s i)) by (apply La; lia).
  assert (Below : last_below x u (L s i)).
  { subst u. unfold L. destruct (search_spec Never x s La P1) as [P _ _ _ _]. clear - P. revert i.
    induction P; intros [|i]; cbn; auto; easy. }
  destruct (divided x u _ Sorted Below) as [Front Back].
  rewrite <- (up_to_after u (L s i)) at 2. rewrite rank_past by easy.
  destruct (after u _) as [|y]; cbn in *; [lia|]. destruct (compare_spec y x); [lia | | lia].
  now destruct (Back y); auto.
Qed.

End Search.
