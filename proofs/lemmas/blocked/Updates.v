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

Lemma firstn_front {T} (front back : list T) : firstn (length front) (front ++ back) = front.
Proof. induction front; cbn; congruence. Qed.

Lemma skipn_front {T} (front back : list T) : skipn (length front) (front ++ back) = back.
Proof. now induction front. Qed.

Lemma cut_at {T} k (l : list T) :
  k <= length l -> exists front back, l = front ++ back /\ length front = k.
Proof. exists (firstn k l), (skipn k l). now rewrite firstn_skipn, firstn_length_le. Qed.

Lemma count_at front c back : count (front ++ c :: back) (length front) = c.
Proof. apply nth_middle. Qed.

Lemma count_after front c d back : count (front ++ c :: d :: back) (1 + length front) = d.
Proof. now induction front. Qed.

Lemma splice_at front k new back :
  splice (length front) k new (front ++ back) = front ++ new ++ skipn k back.
Proof. unfold splice. induction front as [|c front IH]; cbn; [|now rewrite IH]. easy. Qed.

(** Works out what the model does at a place that has been named. *)
Ltac at_place := rewrite ?count_at, ?count_after, ?splice_at; cbn [app skipn].

Lemma if_any {T U} (l : list T) (x y : U) : l <> [] -> match l with [] => x | _ => y end = y.
Proof. now destruct l. Qed.

Lemma sum_parts front c back : list_sum (front ++ c :: back) = list_sum front + c + list_sum back.
Proof. rewrite list_sum_app. simpl. lia. Qed.

Lemma sum_between lo hi row : Forall (fun c => lo <= c <= hi) row ->
  length row * lo <= list_sum row <= length row * hi.
Proof. induction 1; simpl; lia. Qed.

Ltac counting := cbn [Φ length] in *; rewrite ?app_length in *; cbn [length] in *; lia.

Lemma owner_has_the_rank front c back : forall r, list_sum front <= r ->
  r < list_sum front + c \/ back = [] -> owner r (front ++ c :: back) = length front.
Proof.
  induction front as [|d front IH]; simpl; intros r From To.
  - destruct back; [easy|]. case Nat.ltb_spec; [easy | destruct To; [lia|easy]].
  - rewrite IH by intuition lia. destruct (front ++ _) eqn:E; [now destruct front | cases].
Qed.

Lemma block_with row : row <> [] -> forall r, exists front c back,
  row = front ++ c :: back /\ list_sum front <= r /\ (r < list_sum front + c \/ back = []).
Proof.
  induction row as [|c row IH]; [easy|]. intros _ r.
  destruct (Nat.lt_ge_cases r c), row; try solve [eexists [], c, _; cbn; auto with arith].
  destruct (IH ltac:(easy) (r - c)) as (front & e & back & -> & ?).
  exists (c :: front), e, back. simpl. intuition lia.
Qed.

(** The count d of a block has become c. Blocks j and j + 1 are that one and a neighbour. *)
Lemma neighbours (d c : nat) front back j : j <= length front <= 1 + j ->
  1 + j < length (front ++ d :: back) -> exists front' l r l' r' back', j = length front' /\
  front ++ d :: back = front' ++ l :: r :: back' /\
  front ++ c :: back = front' ++ l' :: r' :: back' /\
  (j = length front /\ l = d /\ l' = c /\ r' = r \/ j < length front /\ r = d /\ r' = c /\ l' = l).
Proof.
  intros ? ?. destruct (Nat.eq_dec j (length front)).
  - destruct back as [|r back]; [counting|]. exists front, d, r, c, r, back. intuition.
  - destruct front as [|l front _] using rev_ind; [counting|]. exists front, l, d, l, c, back.
    rewrite <- !app_assoc. repeat split; counting.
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

Lemma sized_parts leaves lo front c back : sized leaves lo (front ++ c :: back) ->
  sized leaves lo front /\ lo <= c <= most leaves /\ sized leaves lo back.
Proof. unfold sized. now rewrite Forall_app, Forall_cons_iff. Qed.

Lemma few_blocks s : forall c, Fill false c s -> Φ s <= blocks s < c /\ (s <> [] -> 2 <= c).
Proof.
  unfold blocks. induction s as [|row above IH]; intros c F; [cbn in *; split; [lia | easy]|].
  destruct F as (<- & Sum%sum_between & [? _]%IH). pose proof widths. cbn [Φ concat].
  rewrite app_length. destruct above; cbn [fewest_in_root concat length] in *; nia.
Qed.

(** The first band is the root alone, or has two blocks or more, all of them half full. *)
Lemma Fill_cases leaves c row above : Fill leaves c (row :: above) ->
  above = [] /\ row = [c] /\ fewest_in_root leaves <= c <= most leaves \/
  above <> [] /\ 2 <= length row /\ list_sum row = c /\ sized leaves half row /\
    Fill false (length row) above.
Proof.
  intros (<- & Sizes & F). destruct above; [left | right].
  - destruct row as [|c [|]]; try easy. inversion Sizes. cbn. now rewrite Nat.add_0_r.
  - repeat split; try easy; try apply F. now apply (few_blocks _ _ F).
Qed.

Lemma Fill_band leaves c row above : list_sum row = c -> sized leaves half row ->
  Fill false (length row) above -> Fill leaves c (row :: above).
Proof.
  intros ? Sizes ?. repeat split; try easy. eapply Forall_impl; [|exact Sizes].
  pose proof (limits leaves). destruct above; cbn beta; lia.
Qed.

Lemma Fill_size c s : Fill true c s -> size s = c.
Proof. destruct s; [easy | now intros [? _]]. Qed.

Lemma Fill_owner {leaves n row above} r : Fill leaves n (row :: above) -> exists front c back,
  row = front ++ c :: back /\ owner r row = length front /\ 1 <= c <= most leaves /\
  (r < n -> list_sum front <= r < list_sum front + c).
Proof.
  intros (<- & Sizes & [? _]%few_blocks). pose proof (limits leaves).
  destruct (block_with row ltac:(now intros ->) r) as (front & c & back & -> & ? & Within).
  exists front, c, back. apply sized_parts in Sizes. rewrite owner_has_the_rank, sum_parts by easy.
  destruct above, Within; subst; cbn; intuition lia.
Qed.

Lemma mend_at leaves front l r back : exists l' r',
  mend leaves (length front) (front ++ l :: r :: back) =
    front ++ (if l + r <=? most leaves then [l + r] else [l'; r']) ++ back /\ l' + r' = l + r /\
  (most leaves < l + r <= 2 * most leaves ->
   half <= l' <= most leaves /\ half <= r' <= most leaves).
Proof.
  unfold mend. at_place. set (kept := if _ && _ then _ else _).
  destruct (Nat.leb_spec (l + r) (most leaves)); [exists l, r | exists kept, (l + r - kept)];
    (split; [easy|]); [lia|]. pose proof (limits leaves). subst kept.
  destruct (_ && _); [|destruct (_ && _)]; try destruct (_ <? _); lia.
Qed.

Lemma sharers_at c front d back j : sharers (front ++ d :: back) (length front) = Some j ->
  exists front' l r l' r' back', j = length front' /\ j <= length front <= 1 + j /\
  front ++ d :: back = front' ++ l :: r :: back' /\
  front ++ c :: back = front' ++ l' :: r' :: back' /\
  l' + r' + d = l + r + c /\ c <= l' + r' < c + most true.
Proof.
  unfold sharers. generalize (W / 8). intros eighth E.
  assert (j <= length front <= 1 + j /\ 1 + j < length (front ++ d :: back) /\
    count (front ++ d :: back) (if j <? length front then j else 1 + j) < W - 1)
    as (Near & Two & Room).
  { revert E. rewrite app_length. cbn [length].
    do 2 (destruct (_ && _) eqn:E; [intros [= <-]; revert E; cases | clear E]). easy. }
  destruct (neighbours d c _ _ _ Near Two) as (front' & l & r & l' & r' & back' & -> & Old & ? & ?).
  exists front', l, r, l', r', back'. revert Room. rewrite Old at 1.
  case Nat.ltb_spec; at_place; cbn [most]; intuition lia.
Qed.

(** [new] is filled, differs from [old] once in each band, and has at most [rise] more in Φ. If the
    first band has a block j, that is where it differs. *)
Definition steps leaves c rise j old new :=
  Fill leaves c new /\ (forall k, differs_in_one_place (band old k) (band new k)) /\
  Φ new <= Φ old + rise /\ (j < length (band old 0) -> differs_at j (band old 0) (band new 0)).

(** What each case below comes to: [was] gives way to [now], and the bands above follow suit. *)
Lemma edit was now leaves c rise rise' j j' blocks front back above above' :
  steps false blocks rise' j' above above' -> sized leaves half front -> sized leaves half back ->
  sized leaves half now -> list_sum front + list_sum now + list_sum back = c /\
  length front + length now + length back = blocks /\ length was <= 2 /\ 1 <= length now <= 2 /\
  length now + rise' <= length was + rise /\ length front <= j < length front + length was ->
  steps leaves c rise j ((front ++ was ++ back) :: above) ((front ++ now ++ back) :: above').
Proof.
  intros (F & Above & ? & _) ? ? ? (? & <- & ?). split; [apply Fill_band | repeat apply conj].
  - rewrite !list_sum_app. lia.
  - now repeat (apply Forall_app; split).
  - now rewrite !app_length, Nat.add_assoc.
  - intros [|k]; [now exists front, was, now, back | apply Above].
  - counting.
  - now exists front, was, now, back.
Qed.

Lemma stays c s : Fill false c s -> steps false c 0 (length (band s 0)) s s.
Proof.
  split; [easy|]. split; [intros k; exists [], [], [], (band s k); cbn; auto 6 | split; lia].
Qed.

Ltac edited was now Above :=
  apply (edit was now _ _ _ _ _ _ _ _ _ _ _ Above);
  try assumption; repeat apply Forall_cons; try apply Forall_nil; simpl list_sum in *; counting.

(** There is no block but the root, if that, before and after. *)
Ltac at_root :=
  split; [cbn in *; repeat constructor; lia|]; repeat apply conj;
  [intros [|[|k]] | cbn; lia | intros ?];
  match goal with |- _ ?was ?now => exists [], was, now, [] end; cbn in *; auto 9.

(** Names the block that has entry r, first for a root and then for a band of several blocks. *)
Ltac at_owner F r :=
  cbn [band nth]; destruct (Fill_owner r F) as (front & d & back & -> & -> & ? & _); at_place;
  destruct (Fill_cases _ _ _ _ F) as [(-> & Root & ?)|(Some & ? & Sum & Sizes & Above)];
  [ destruct front as [|? []], back; try easy; injection Root as ->
  | rewrite sum_parts in Sum; destruct (sized_parts _ _ _ _ _ Sizes) as (? & ? & ?) ].

Lemma add_child_step s : forall c j, Fill false c s ->
  steps false (c + 1) (length s) (owner j (band s 0)) s (add_child j s).
Proof.
  pose proof (limits false) as Limits. cbn [fewest_in_root] in Limits.
  induction s as [|row above IH]; intros c j F; [at_root|].
  cbn [add_child]. at_owner F j; case Nat.ltb_spec; intros ?; [at_root|..].
  - specialize (IH 1 0 eq_refl). destruct (_ <? _); edited [c] uconstr:([_; _]) IH.
  - edited [d] [d + 1] (stays _ _ Above).
  - specialize (IH _ (length front) Above). destruct (_ <? _); edited [d] uconstr:([_; _]) IH.
Qed.

Lemma add_key_step s c r : Fill true c s ->
  steps true (c + 1) (length s) (owner r (band s 0)) s (add_key r s).
Proof.
  pose proof (limits true) as Limits. cbn [fewest_in_root] in Limits. intros F.
  destruct s as [|row above]; [at_root|].
  unfold add_key. at_owner F r; case Nat.ltb_spec; intros ?; [at_root|..].
  - change (sharers _ _) with (@None nat). edited [c] [half; half] (add_child_step [] 1 0 eq_refl).
  - edited [d] [d + 1] (stays _ _ Above).
  - destruct sharers as [j|] eqn:Room;
      [|edited [d] [half; half] (add_child_step _ _ (length front) Above)].
    apply (sharers_at (d + 1)) in Room as (front' & l & r0 & l' & r' & back' & -> & ? & E & -> & ?).
    rewrite <- sum_parts, E, sum_parts in Sum. rewrite E in *. clear F.
    apply sized_parts in Sizes as (? & ? & (_ & ? & ?)%(sized_parts _ _ [])).
    destruct (mend_at true front' l' r' back') as (x & y & -> & ?).
    rewrite leb_correct_conv by lia. edited [l; r0] [x; y] (stays _ _ Above).
Qed.

Lemma drop_step s : forall leaves c r, Fill leaves c s -> leaves = true \/ s <> [] ->
  steps leaves (c - 1) 0 (owner r (band s 0)) s (drop leaves r s).
Proof.
  induction s as [|row above IH]; intros leaves c r F Any.
  { destruct Any as [->|]; [at_root | easy]. }
  pose proof (limits leaves) as Limits. cbn [drop]. clear Any. at_owner F r.
  { case Nat.ltb_spec; intros ?; [destruct leaves|]; at_root. }
  rewrite if_any by easy.
  case Nat.leb_spec; intros ?; [edited [d] [d - 1] (stays _ _ Above)|].
  specialize (IH false _ (length front - 1) Above (or_intror Some)).
  destruct (neighbours d (d - 1) front back (length front - 1))
    as (front' & l & r0 & l' & r' & back' & J & E & -> & ?); [lia | counting |].
  rewrite <- sum_parts, E, sum_parts in Sum. rewrite E, J in *. clear F.
  apply sized_parts in Sizes as (? & ? & (_ & ? & ?)%(sized_parts _ _ [])).
  destruct (mend_at leaves front' l' r' back') as (x & y & -> & ?).
  case Nat.leb_spec; case Nat.ltb_spec; intros ? ?; try counting.
  - edited [l; r0] [l' + r'] IH.
  - edited [l; r0] [x; y] (stays _ _ Above).
Qed.

End Updates.
