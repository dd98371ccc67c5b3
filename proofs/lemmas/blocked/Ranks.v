(** A search of one block in each band gives the rank of a key. *)
From Todolist Require Export Lists.

Section Search.
Context {key : Type} {order : ordered key} {chosen : settings} {blocks_chosen : block_settings}.
Context {sound : sound_blocks chosen blocks_chosen} (x : key).
Implicit Types A : list key.

Definition rank A := length (below x A).

Lemma rank_at_most A : rank A <= length A.
Proof. unfold rank. induction A as [|y A]; cbn; [|destruct is_less; cbn]; auto with arith. Qed.

Lemma rank_around front y back : sorted (front ++ y :: back) -> sorted front /\ sorted back /\
  rank (front ++ y :: back) = if is_less y x then length front + 1 + rank back else rank front.
Proof.
  intros (? & [Back ?] & Front)%sorted_app. do 2 (split; [easy|]). unfold rank, below.
  rewrite filter_app, app_length. cbn. fold (below x). case is_less_spec; intros Side;
    [replace (below x front) with front | replace (below x back) with (@nil key)]; try (cbn; lia).
  all: apply sorted_ext; cbn; auto; intros z; generalize (Front z y) (Back z); cbn; members.
Qed.

Lemma bisect_spec steps : forall A, sorted A -> rank A < 2 ^ steps -> bisect x steps A = rank A.
Proof.
  induction steps as [|steps IH]; cbn [bisect Nat.pow]; intros A Sorted Few; [lia|].
  pose proof (Nat.pow_nonzero 2 steps). set (k := 2 ^ steps - 1).
  generalize (skipn_length k A) (firstn_length k A) (rank_at_most A) (rank_at_most (firstn k A)).
  pose proof (firstn_skipn k A) as Parts. destruct skipn as [|y later]; cbn [length]; intros.
  { apply IH; [easy|lia]. }
  rewrite <- Parts in Sorted. destruct (rank_around _ _ _ Sorted) as (_ & ? & Rank).
  rewrite Parts in *. unfold is_less in Rank. destruct (compare y x); rewrite IH; easy || lia.
Qed.

Lemma search_block_spec row A : laid_out row A -> sorted A -> sorted (in_band b row A) ->
  search_block x (rank (in_band b row A)) row A = rank A.
Proof.
  assert (Gap : forall A, sorted A -> length A < W -> bisect x b A = rank A).
  { intros gap ? ?. apply bisect_spec; [easy|]. pose proof (rank_at_most gap). fold W. lia. }
  induction 1 as [|gap closing d row A ? _ IH]; [cbn; rewrite gap_is_spent; cbn; auto|].
  rewrite in_band_block, gap_is_spent by easy.
  intros (? & ? & ->)%rank_around (_ & ? & ->)%rank_around. remember (d :: row) as rest.
  destruct is_less; [|subst; cbn; rewrite Nat.sub_0_r, firstn_front; auto].
  cbn [length Nat.add search_block]. rewrite <- (last_length gap closing).
  change (closing :: A) with ([closing] ++ A). rewrite app_assoc, skipn_front, IH by easy. lia.
Qed.

Lemma search_bands_spec s : forall leaves c A k, Fill leaves c s -> has_keys leaves c A ->
  sorted A -> k <= length s ->
  search_bands x (skipn k s) (list_at (k * b) s A) = rank (list_at (k * b) s A).
Proof.
  induction s as [|row above IH]; intros leaves c A k F Keys Sorted Le.
  { apply Nat.le_0_r in Le as ->. pose proof (rank_at_most A). unfold has_keys in Keys.
    destruct leaves; cbn -[rank] in *; lia. }
  destruct (first_band _ _ _ _ _ F Keys) as (Laid & Keys' & _).
  assert (Boundary : sorted (in_band b row A)).
  { clear - Sorted. induction b; rewrite ?in_band_0; eauto using thinned_sorted, in_band_thins. }
  specialize (IH _ _ _ (pred k) (proj2 (proj2 F)) Keys' Boundary ltac:(cbn in Le; lia)).
  destruct k as [|k]; cbn [Nat.mul pred skipn] in *.
  - rewrite list_at_0 in *. cbn [search_bands]. rewrite IH. now apply search_block_spec.
  - cbn [list_at]. cases. now rewrite Nat.add_comm, Nat.add_sub.
Qed.

End Search.
