(** Before it settles, an insert or an erase keeps the blocks filled and changes each band once. *)
From Coq Require Import ZifyNat.
From Todolist Require Export Thresholds Blocked.

(** All that the blocked layout needs of b, f and cap. Packing.v shows that binary64 has it. *)
Class sound_blocks (chosen : settings) (blocks_chosen : block_settings) : Prop := {
  b_at_least_2 : 2 <= b;
  f_in_range : half <= f <= W;
  cap_at_most_doubles : forall i, cap i <= 2 ^ i;
  f_outgrows_cap : forall i, cap (i + b) < f * (cap i + 1) }.

(** The potential: the keys of all the boundaries. *)
Fixpoint Φ (s : shape) := match s with [] => 0 | band :: above => length band - 1 + Φ above end.

Lemma split_at (row : list nat) j : j < length row ->
  exists front c back, row = front ++ c :: back /\ j = length front.
Proof.
  intros Lt. destruct (nth_split row 0 Lt) as (front & back & ? & ?).
  now exists front, (nth j row 0), back.
Qed.

Lemma owner_in_band row : row <> [] -> forall r, owner r row < length row.
Proof.
  induction row as [|c [|d row] IH]; intros N r; [easy | cbn; lia |].
  specialize (IH ltac:(easy) (r - c)). cbn [owner length] in *. destruct (r <? c); lia.
Qed.

Lemma count_at front c back : count (front ++ c :: back) (length front) = c.
Proof. apply nth_middle. Qed.

Lemma count_after front c d back : count (front ++ c :: d :: back) (1 + length front) = d.
Proof. now induction front. Qed.

Lemma splice_at front old new back :
  splice (length front) (length old) new (front ++ old ++ back) = front ++ new ++ back.
Proof.
  unfold splice. induction front as [|c front IH]; cbn; [|now rewrite IH].
  f_equal. now induction old.
Qed.

Lemma splice_one front c new back :
  splice (length front) 1 new (front ++ c :: back) = front ++ new ++ back.
Proof. apply (splice_at front [c]). Qed.

Lemma sum_between lo hi row : Forall (fun c => lo <= c <= hi) row ->
  length row * lo <= list_sum row <= length row * hi.
Proof. induction 1; simpl; lia. Qed.

Definition local (old new : shape) := forall k, differs_in_one_place (band old k) (band new k).

Lemma one_place front was now back : length was <= 2 -> length now <= 2 ->
  differs_in_one_place (front ++ was ++ back) (front ++ now ++ back).
Proof. now exists front, was, now, back. Qed.

Lemma local_refl s : local s s.
Proof. intros k. apply (one_place [] [] []); auto. Qed.

Lemma local_cons row row' s s' :
  differs_in_one_place row row' -> local s s' -> local (row :: s) (row' :: s').
Proof. intros ? Above [|k]; [easy | apply Above]. Qed.

Lemma local_root c : local [] [[c]] /\ local [[c]] [].
Proof.
  split; intros [|[|k]]; try apply (local_refl [] 0);
    [apply (one_place [] [] [c] []) | apply (one_place [] [c] [] [])]; auto.
Qed.

Section Updates.
Context {chosen : settings} {blocks_chosen : block_settings} {sound : sound_blocks _ _}.

Lemma widths : 2 <= half /\ W = 2 * half.
Proof.
  pose proof b_at_least_2. unfold W, half. replace b with (S (S (b - 2))) by lia.
  pose proof (Nat.pow_nonzero 2 (b - 2)). cbn. lia.
Qed.

Lemma limits leaves : 2 <= half /\ W = 2 * half /\ 1 <= fewest_in_root leaves <= 2 /\
  most leaves + 2 = W + fewest_in_root leaves.
Proof. pose proof widths. destruct leaves; cbn; lia. Qed.

Definition sized leaves lo := Forall (fun c => lo <= c <= most leaves).

Lemma Fill_has_blocks s : forall c, Fill false c s -> 1 <= c /\ (s <> [] -> 2 <= c).
Proof.
  induction s as [|row above IH]; intros c F; [cbn in F; split; [lia | easy]|].
  destruct F as (<- & Sum%sum_between & [? _]%IH). pose proof widths.
  enough (2 <= list_sum row) by lia. destruct above; cbn [fewest_in_root] in Sum; nia.
Qed.

(** The first band is the root alone, or has two blocks or more, all of them half full. *)
Lemma Fill_cases leaves c row above : Fill leaves c (row :: above) ->
  above = [] /\ row = [c] /\ fewest_in_root leaves <= c <= most leaves \/
  above <> [] /\ 2 <= length row /\ list_sum row = c /\ sized leaves half row /\
    Fill false (length row) above.
Proof.
  intros (<- & Sizes & F). destruct above; [left | right].
  - destruct row as [|c [|]]; try easy. inversion Sizes. cbn. now rewrite Nat.add_0_r.
  - repeat split; try easy; try apply F. now apply (Fill_has_blocks _ _ F).
Qed.

Lemma Fill_band leaves c row above : list_sum row = c -> sized leaves half row ->
  Fill false (length row) above -> Fill leaves c (row :: above).
Proof.
  intros ? Sizes ?. repeat split; try easy. eapply Forall_impl; [|exact Sizes].
  pose proof (limits leaves). destruct above; cbn beta; lia.
Qed.

Lemma Fill_root leaves c : fewest_in_root leaves <= c <= most leaves -> Fill leaves c [[c]].
Proof. intros. cbn. auto. Qed.

Lemma Fill_size c s : Fill true c s -> size s = c.
Proof. destruct s; [easy | now intros [? _]]. Qed.

Lemma mend_at leaves front l r back : half <= l + r <= 2 * most leaves -> exists new,
  mend leaves (length front) (front ++ l :: r :: back) = front ++ new ++ back /\
  list_sum new = l + r /\ sized leaves half new /\
  length new = if l + r <=? most leaves then 1 else 2.
Proof.
  intros Total. unfold mend. rewrite count_at, count_after.
  set (kept := if _ && _ then _ else _). eexists. split; [apply (splice_at front [l; r])|].
  destruct (Nat.leb_spec (l + r) (most leaves)); [repeat constructor; cbn; lia|].
  assert (half <= kept <= most leaves /\ half <= l + r - kept <= most leaves).
  { pose proof (limits leaves). subst kept.
    destruct (_ && _); [|destruct (_ && _)]; try destruct (_ <? _); lia. }
  clearbody kept. repeat constructor; cbn; lia.
Qed.

Lemma sized_parts leaves lo front c back : sized leaves lo (front ++ c :: back) ->
  sized leaves lo front /\ lo <= c <= most leaves /\ sized leaves lo back.
Proof. unfold sized. now rewrite Forall_app, Forall_cons_iff. Qed.

Lemma sum_parts front c back : list_sum (front ++ c :: back) = list_sum front + c + list_sum back.
Proof. rewrite list_sum_app. simpl. lia. Qed.

(** What each case below comes to: [was] gives way to [now], and the bands above follow suit. *)
Lemma edit leaves c front was now back above above' :
  sized leaves half front -> sized leaves half now -> sized leaves half back ->
  list_sum front + list_sum now + list_sum back = c -> length was <= 2 -> length now <= 2 ->
  Fill false (length front + length now + length back) above' -> local above above' ->
  Fill leaves c ((front ++ now ++ back) :: above') /\
  local ((front ++ was ++ back) :: above) ((front ++ now ++ back) :: above').
Proof.
  intros. split; [apply Fill_band | now apply local_cons; [apply one_place|]].
  - rewrite !list_sum_app. lia.
  - now repeat (apply Forall_app; split).
  - now rewrite !app_length, Nat.add_assoc.
Qed.

Lemma regroup (A B C : Prop) : A /\ B -> C -> A /\ B /\ C.
Proof. tauto. Qed.

Ltac counting := cbn [Φ length] in *; rewrite ?app_length in *; cbn [length] in *; lia.
Ltac refill F := (eapply eq_ind with (P := fun c => Fill false c _); [exact F | counting]).
Ltac edited was :=
  apply regroup;
  [apply (edit _ _ _ was); try assumption; try apply local_refl;
   try (repeat apply Forall_cons; try apply Forall_nil; simpl list_sum; simpl length; lia)
  | try counting].

Lemma root_step leaves c c' : fewest_in_root leaves <= c' <= most leaves ->
  Fill leaves c' [[c']] /\ local [[c]] [[c']].
Proof.
  split; [now apply Fill_root|]. apply local_cons, local_refl.
  apply (one_place [] [c] [c'] []); auto.
Qed.

Lemma add_child_step s : forall c j, Fill false c s ->
  Fill false (c + 1) (add_child j s) /\ local s (add_child j s) /\
  Φ (add_child j s) <= Φ s + length s.
Proof.
  pose proof (limits false) as Limits. cbn [fewest_in_root] in Limits.
  induction s as [|row above IH]; intros c j F.
  { cbn in F. subst. split; [apply (Fill_root false 2); cbn [fewest_in_root]; lia|].
    split; [apply local_root | easy]. }
  cbn [add_child]. destruct (Fill_cases _ _ _ _ F) as [(-> & -> & ?)|(_ & ? & Sum & Sizes & Above)].
  - cbn [owner count nth fewest_in_root] in *. destruct (Nat.ltb_spec c W).
    + apply regroup; [apply root_step; cbn [fewest_in_root]; lia | cbn; lia].
    + destruct (IH 1 0 eq_refl) as (? & ? & ?). change [c] with ([] ++ c :: []).
      rewrite (splice_one []). assert (sized false half []) by constructor.
      destruct (_ <? _); edited [c].
  - destruct (split_at row (owner j row)) as (front & d & back & -> & ->).
    { apply owner_in_band. intros ->. easy. }
    rewrite count_at, !splice_one. rewrite sum_parts in Sum.
    apply sized_parts in Sizes as (? & ? & ?). destruct (Nat.ltb_spec d W).
    + edited [d]. refill Above.
    + destruct (IH _ (length front) Above) as (Above' & ? & ?).
      destruct (_ <? _); edited [d]; refill Above'.
Qed.

Lemma add_key_step s c r : Fill true c s ->
  Fill true (c + 1) (add_key r s) /\ local s (add_key r s) /\ Φ (add_key r s) <= Φ s + length s.
Proof.
  pose proof (limits true) as Limits. cbn [fewest_in_root] in Limits. intros F.
  destruct s as [|row above].
  { cbn in F. subst. split; [apply (Fill_root true 1); cbn [fewest_in_root]; lia|].
    split; [apply local_root | easy]. }
  unfold add_key. generalize (W / 8). intros eighth.
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & ?)|(_ & ? & Sum & Sizes & Above)].
  { cbn [owner count nth fewest_in_root] in *. destruct (Nat.ltb_spec c (most true)).
    - apply regroup; [apply root_step; cbn [fewest_in_root]; lia | cbn; lia].
    - destruct (add_child_step [] 1 0 eq_refl) as (? & ? & ?).
      cbn [Nat.ltb Nat.leb andb length Nat.add].
      change [c] with ([] ++ c :: []). rewrite (splice_one []).
      assert (sized true half []) by constructor. edited [c]. }
  destruct (split_at row (owner r row)) as (front & d & back & -> & ->).
  { apply owner_in_band. intros ->. easy. }
  rewrite count_at, !splice_one. rewrite sum_parts in Sum. clear F.
  apply sized_parts in Sizes as (Front & ? & Back).
  destruct (Nat.ltb_spec d (most true)); [edited [d]; refill Above|].
  destruct (_ && _) eqn:Left; [|clear Left; destruct (_ && _) eqn:Right].
  - apply andb_prop in Left as [Some%Nat.ltb_lt Room%Nat.ltb_lt].
    destruct front as [|l front _] using rev_ind; [easy|].
    replace (length (front ++ [l]) - 1) with (length front) in * by counting.
    apply sized_parts in Front as (? & ? & _). rewrite sum_parts in Sum. simpl in Sum.
    rewrite <- !app_assoc in *. cbn [app] in *. rewrite count_at in Room.
    destruct (mend_at true front l (d + 1) back) as (new & -> & ? & ? & Two); [lia|].
    rewrite leb_correct_conv in Two by lia. edited [l; d]. refill Above.
  - apply andb_prop in Right as [Some%Nat.ltb_lt Room%Nat.ltb_lt].
    destruct back as [|l back]; [counting|]. rewrite count_after in Room.
    apply (sized_parts _ _ []) in Back as (_ & ? & ?). simpl in Sum. cbn [app].
    destruct (mend_at true front (d + 1) l back) as (new & -> & ? & ? & Two); [lia|].
    rewrite leb_correct_conv in Two by lia. edited [d; l]. refill Above.
  - destruct (add_child_step _ _ (length front) Above) as (Above' & ? & ?).
    edited [d]. refill Above'.
Qed.

Lemma drop_step s : forall leaves c r, Fill leaves c s -> leaves = true \/ s <> [] ->
  Fill leaves (c - 1) (drop leaves r s) /\ local s (drop leaves r s) /\ Φ (drop leaves r s) <= Φ s.
Proof.
  induction s as [|row above IH]; intros leaves c r F Some.
  { destruct Some as [->|]; [|easy]. cbn in F. subst. split; [easy|].
    split; [apply local_refl | easy]. }
  pose proof (limits leaves) as Limits. cbn [drop]. clear Some.
  destruct (Fill_cases _ _ _ _ F) as [(-> & -> & ?)|(Some & ? & Sum & Sizes & Above)]; clear F.
  { cbn [owner count nth]. destruct (Nat.ltb_spec (c - 1) (fewest_in_root leaves)).
    - split; [destruct leaves; cbn in *; lia|]. split; [apply local_root | easy].
    - apply regroup; [apply root_step; lia | easy]. }
  assert (Inner : forall x y : shape, match above with [] => x | _ => y end = y)
    by now destruct above.
  rewrite Inner. clear Inner.
  destruct (split_at row (owner r row)) as (front & d & back & -> & ->).
  { apply owner_in_band. intros ->. easy. }
  rewrite count_at, !splice_one. rewrite sum_parts in Sum.
  apply sized_parts in Sizes as (Front & ? & Back).
  destruct (Nat.leb_spec half (d - 1)); [edited [d]; refill Above|].
  destruct (IH false _ (length front - 1) Above (or_intror Some)) as (Above' & Local & Less).
  clear IH. revert Above' Local Less. generalize (drop false (length front - 1) above).
  intros above' ? ? ?.
  assert (exists front' l r l' r' back', front ++ d :: back = front' ++ [l; r] ++ back' /\
    front ++ [d - 1] ++ back = front' ++ l' :: r' :: back' /\ length front - 1 = length front' /\
    sized leaves half front' /\ sized leaves half back' /\ half <= l' + r' <= 2 * most leaves /\
    list_sum front' + (l' + r') + list_sum back' = c - 1)
    as (front' & l & r0 & l' & r' & back' & E & -> & -> & ? & ? & Total & ?).
  { destruct front as [|l front _] using rev_ind.
    - destruct back as [|l back]; [counting|]. apply (sized_parts _ _ []) in Back as (_ & ? & ?).
      exists [], d, l, (d - 1), l, back. simpl in Sum. repeat split; try easy; simpl list_sum; lia.
    - apply sized_parts in Front as (? & ? & _). rewrite sum_parts in Sum. simpl in Sum.
      exists front, l, d, l, (d - 1), back. rewrite <- !app_assoc.
      repeat split; try easy; counting. }
  rewrite E in *. destruct (mend_at leaves front' l' r' back' Total) as (new & -> & ? & ? & Length).
  destruct (_ <=? _) in Length; case Nat.ltb_spec; intros ?; try counting; edited [l; r0].
  - refill Above'.
  - refill Above.
Qed.

End Updates.
