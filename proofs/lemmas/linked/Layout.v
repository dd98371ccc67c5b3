(** When a memory holds some lists, how they are read, and the two splices. *)
From Todolist Require Export Running LinkedSet Splices Thresholds.

Section Layout.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (x y : key) (A front back : list key) (u v : node key)
  (rows : nat -> list key) (place : name key -> pointer).

(** * What follows each node after a splice *)

(** The last node of [front], which follows [u]. *)
Fixpoint tip u front := match front with [] => u | y :: front => tip (Node y) front end.

Lemma tip_in front : forall u, In (tip u front) (u :: map Node front).
Proof. induction front; [now left | right; apply IHfront]. Qed.

Lemma tip_snoc y front : forall u, tip u (front ++ [y]) = Node y.
Proof. induction front; cbn; auto. Qed.

Lemma tip_is_a_node front back : node_of (front ++ back) (tip Sentinel front).
Proof. destruct (tip_in front Sentinel) as [<-|(y & <- & ?)%in_map_iff]; cbn; auto using in_or_app.
Qed.

Lemma tip_up_to u A : node_of A u -> tip Sentinel (up_to u A) = u.
Proof.
  destruct u as [|k]; [easy|]. cbn. generalize (@Sentinel key).
  induction A as [|y A IH]; [easy|]. intros u I. cbn. destruct (same_spec y k) as [->|]; [easy|].
  destruct (split_after k A). apply IH. now destruct I.
Qed.

Fixpoint next_from u A v :=
  match A with [] => None | y :: A => if node_eq v u then Some y else next_from (Node y) A v end.

Lemma next_is_next_from v A : next v A = next_from Sentinel A v.
Proof.
  destruct v as [|k]; [destruct A; cbn; [|destruct node_eq]; easy|].
  enough (E : forall u, next_from u A (Node k) = if node_eq (Node k) u then hd_error A
    else next (Node k) A)
    by (rewrite E; now destruct node_eq).
  induction A as [|y A IH]; intros u; cbn; destruct node_eq; try easy. rewrite IH. unfold next. cbn.
  destruct node_eq, (same_spec y k), (split_after k A); cbn; congruence.
Qed.

Lemma next_spliced front x back : NoDup (front ++ x :: back) ->
  forall v, next v (front ++ x :: back) =
    if node_eq v (tip Sentinel front) then Some x
    else if node_eq v (Node x) then hd_error back else next v (front ++ back).
Proof.
  intros D v. rewrite !next_is_next_from.
  assert (N : ~ In Sentinel (map Node (front ++ x :: back))) by now intros (? & ? & _)%in_map_iff.
  revert D N. generalize (@Sentinel key).
  induction front as [|y front IH]; cbn [app tip]; intros u D N.
  { destruct back; cbn; now repeat destruct node_eq. }
  apply NoDup_cons_iff in D as [Y D].
  cbn [next_from]. rewrite (IH (Node y) D) by (intros (? & [= ->] & ?)%in_map_iff; auto).
  pose proof (tip_in front (Node y)). rewrite app_comm_cons, map_app, in_app_iff in N. cbn in *.
  repeat destruct node_eq; intuition congruence.
Qed.

Lemma next_tip front back : NoDup (front ++ back) ->
  next (tip Sentinel front) (front ++ back) = hd_error back.
Proof.
  destruct front as [|y front _] using rev_ind; [easy|]. rewrite tip_snoc, <- app_assoc. intros D.
  cbn [app]. rewrite (next_spliced _ _ _ D). destruct node_eq as [E|]; [|now destruct node_eq].
  pose proof (tip_is_a_node front back) as I. rewrite <- E in I. now apply NoDup_remove_2 in D.
Qed.

Lemma next_of_node front y back : NoDup (front ++ y :: back) ->
  next (Node y) (front ++ y :: back) = hd_error back.
Proof.
  rewrite <- (tip_snoc y front Sentinel). change (y :: back) with ([y] ++ back). rewrite app_assoc.
  apply next_tip.
Qed.

(** * The layout *)

Definition node_ptr place i (y : option key) :=
  match y with Some y => place (NodeIn i (Node y)) | None => nullptr end.
Definition key_ptr place (y : option key) :=
  match y with Some y => place (KeyOf y) | None => nullptr end.
Definition down_ptr place h i u := if i <? h then place (NodeIn (S i) u) else nullptr.

Definition content h rows place a :=
  match a with
  | NodeIn i u =>
      let links k := Links k (node_ptr place i (next u (rows i))) (down_ptr place h i u) in
      match u with
      | Sentinel => AList (links nullptr) (length (rows i))
      | Node y => ANode (links (place (KeyOf y)))
      end
  | KeyOf y => AKey y
  end.

Definition live h rows (keys : list key) a :=
  match a with NodeIn i u => i <= h /\ node_of (rows i) u | KeyOf y => In y keys end.

(** Row h + 1 stands for the keys that are alive, so that each row is within the next. *)
Definition row_under h rows keys i := if i <? h then rows (S i) else keys.

(** After c comparisons and w work, [m] has these h + 1 rows and these keys, and nothing else. *)
Record holds m c w h rows keys place : Prop := {
  is_named : named m (live h rows keys) (content h rows place) place;
  counters : upper_size m = h /\ comparisons_made m = c /\ work_done m = w;
  sentinels : forall i, i <= h -> place (NodeIn i Sentinel) = if i <? h then upper_start m + i
    else bottom_;
  nested : forall i, i <= h -> NoDup (rows i) /\ incl (rows i) (row_under h rows keys i);
  bounded : h <= 513 /\ small (length keys) }.

Definition with_row rows i A j := if j =? i then A else rows j.

Lemma next_in u A y : next u A = Some y -> In y A.
Proof.
  unfold next. rewrite <- (up_to_after u A) at 2. destruct (after u A); [easy|].
  intros [= ->]. apply in_elt.
Qed.

Section Reading.
Context {m c w h rows keys place} (M : holds m c w h rows keys place).

Lemma row_in_keys i y : i <= h -> In y (rows i) -> In y keys.
Proof.
  intros Le. remember (h - i) as d eqn:E. revert i Le E.
  induction d as [|d IH]; intros i Le E I%(nested _ _ _ _ _ _ _ M i Le); revert I; unfold row_under;
    cases.
  apply IH; lia.
Qed.

Lemma row_is_short i : i <= h -> small (length (rows i)).
Proof.
  intros Le. apply (small_le _ (length keys)); [apply M|].
  apply NoDup_incl_length; [now apply M | intro; now apply row_in_keys].
Qed.

Lemma node_under i u : i < h -> node_of (rows i) u -> node_of (rows (S i)) u.
Proof. destruct u; [easy|]. intros ? I%M; [|lia]. revert I. unfold row_under. now cases. Qed.

Lemma not_null a : live h rows keys a -> (place a =? nullptr) = false.
Proof. intros ?%(in_use _ _ _ _ (is_named _ _ _ _ _ _ _ M)). unfold nullptr. cases. Qed.

Lemma node_ptr_is_null i u : i <= h ->
  (node_ptr place i (next u (rows i)) =? nullptr) = match next u (rows i) with Some _ =>
    false | _ => true end.
Proof. intros. destruct next eqn:E; [|easy]. apply not_null. now apply next_in in E. Qed.

(** Only what is alive matters. *)
Lemma holds_same c' w' rows' keys' place' : c' = c -> w' = w ->
  (forall i, i <= h -> rows' i = rows i) -> keys' = keys ->
  (forall a, live h rows keys a -> place' a = place a) -> holds m c' w' h rows' keys' place'.
Proof.
  intros -> -> Rows -> Place. split; try apply M.
  - apply (named_same (is_named _ _ _ _ _ _ _ M)).
    { intros [i u|]; [|easy]. cbn. split; intros [Le]; [rewrite <- Rows | rewrite Rows]; auto. }
    intros a L. split; [|auto]. destruct a as [i u|]; [|easy]. destruct L as [Le U]. cbn.
    rewrite Rows by easy. replace (node_ptr place' i _) with (node_ptr place i (next u (rows i))).
    2: { destruct next eqn:E; [|easy]. apply next_in in E. symmetry. now apply Place. }
    replace (down_ptr place' h i u) with (down_ptr place h i u).
    2: { unfold down_ptr. cases. symmetry. apply Place. split; [lia | now apply node_under]. }
    destruct u; [easy|]. rewrite Place; [easy | now apply (row_in_keys i)].
  - intros i ?. rewrite Place by easy. now apply M.
  - intros i Le. pose proof (nested _ _ _ _ _ _ _ M i Le) as N. revert N. unfold row_under.
    cases; now rewrite !Rows by lia.
Qed.

Lemma holds_counted c' w' : holds (counted c' w' m) (c + c') (w + w') h rows keys place.
Proof. destruct M as [[] (? & ? & ?)]. split; auto; [now split | cbn; lia]. Qed.

Lemma h_spec (Q : _ -> _ -> Prop) : Q h m -> runs cpp_h m Q.
Proof. now destruct M as [_ [<- _]]. Qed.

Lemma L_spec i (Q : _ -> _ -> Prop) : i <= h -> Q (place (NodeIn i Sentinel)) m ->
  runs (cpp_L i) m Q.
Proof.
  intros Le. rewrite (sentinels _ _ _ _ _ _ _ M i Le). intros ?. apply runs_bind, h_spec.
  destruct (i <? h) eqn:E; [|easy]. unfold runs, bind, upper_at.
  destruct M as [_ [-> _]]. now rewrite E.
Qed.

Lemma bottom_is : bottom_ = place (NodeIn h Sentinel).
Proof. rewrite (sentinels _ _ _ _ _ _ _ M) by easy. cases. Qed.

Lemma get_spec field i u (Q : _ -> _ -> Prop) : i <= h -> node_of (rows i) u ->
  Q (field (Links (match u with Node y => place (KeyOf y) | _ => nullptr end)
                  (node_ptr place i (next u (rows i))) (down_ptr place h i u))) m ->
  runs (get field (place (NodeIn i u))) m Q.
Proof. intros. eapply runs_bind, runs_read; [now apply M | now destruct u]. Qed.

Lemma get_size_spec i (Q : _ -> _ -> Prop) : i <= h ->
  Q (length (rows i)) m -> runs (get_size (place (NodeIn i Sentinel))) m Q.
Proof. intros. eapply runs_bind, runs_read; [now apply M | easy]. Qed.

Lemma size_spec (Q : _ -> _ -> Prop) : Q (length (rows h)) m -> runs cpp_size m Q.
Proof. intros. apply runs_bind. rewrite bottom_is. now apply get_size_spec. Qed.

Lemma get_key_spec y (Q : _ -> _ -> Prop) : In y keys -> Q y m ->
  runs (get_key (place (KeyOf y))) m Q.
Proof. intros. eapply runs_bind, runs_read; [now apply M | easy]. Qed.

Lemma next_key_spec i u (Q : _ -> _ -> Prop) : i <= h -> node_of (rows i) u ->
  Q (key_ptr place (next u (rows i))) m -> runs (cpp_next_key (place (NodeIn i u))) m Q.
Proof.
  intros ? ? Done. apply runs_bind, get_spec; auto. cbn [its_next].
  rewrite node_ptr_is_null by easy.
  destruct next eqn:E; [|easy]. apply runs_bind, runs_bind, get_spec; auto. rewrite E.
  apply next_in in E. now apply runs_bind, get_spec.
Qed.

Definition same_key (a b : option key) :=
  match a, b with Some x, Some y => same x y | None, None => true | _, _ => false end.

Lemma same_pointer_spec (a b : option key) (Q : _ -> _ -> Prop) :
  (forall y, a = Some y \/ b = Some y -> In y keys) -> Q (same_key a b) m ->
  runs (same_pointer (key_ptr place a) (key_ptr place b)) m Q.
Proof.
  intros Live Done.
  assert (Alive : forall o (R : _ -> _ -> Prop), a = o \/ b = o -> R tt m ->
    runs (not_dangling (key_ptr place o)) m R).
  { intros [y|] R Y; [|easy]. apply Live in Y. unfold not_dangling. cbn [key_ptr].
    rewrite not_null by easy. intros. eapply runs_bind, runs_read; [now apply M | easy]. }
  do 2 (apply runs_bind, Alive; [auto|]). apply runs_ret.
  enough (E : (key_ptr place a =? key_ptr place b) = same_key a b) by now rewrite E.
  destruct a as [x|], b as [y|]; cbn [key_ptr same_key];
    [|apply not_null; cbn; auto | rewrite Nat.eqb_sym; apply not_null; cbn; auto | easy].
  destruct (same_spec x y) as [->|]; cases. enough (KeyOf x = KeyOf y) by congruence.
  apply M; cbn; auto.
Qed.

End Reading.
End Layout.

Ltac in_bounds :=
  repeat match goal with M : holds _ _ _ _ _ _ _ |- _ => pose proof (bounded _ _ _ _ _ _ _ M);
    clear M end;
  unfold small in *; lia.

(** Runs a program for as long as it only reads, and its tests are decided. *)
Ltac step :=
  lazymatch goal with
  | |- runs (bind _ _) _ _ => apply runs_bind
  | |- runs (ret _) _ _ => apply runs_ret
  | |- runs (in_range _) _ _ => apply runs_provided; [apply Z.ltb_lt; in_bounds|]
  | |- runs (minus _ _) _ _ => apply runs_provided; [apply Nat.leb_le; lia|]
  | M : holds ?m _ _ _ _ _ _ |- runs ?p ?m _ =>
      lazymatch p with
      | cpp_h => apply (h_spec M)
      | cpp_size => apply (size_spec M)
      | cpp_L _ => apply (L_spec M); [lia|]
      | get _ _ => apply (get_spec M); [lia | solve [cbn [node_of]; eauto using next_in] |]
      | get_size _ => apply (get_size_spec M); [lia|]
      | cpp_next_key _ => apply (next_key_spec M); [lia | solve [cbn [node_of]; auto] |]
      end
  end.
Ltac simplify := cbn [its_key its_next its_down negb];
  rewrite ?Nat.add_1_r, ?Nat.sub_succ, ?Nat.sub_0_r.
Ltac go := simplify; repeat (step; simplify).
Ltac call spec := eapply runs_weaken; [eapply spec | cbn beta].

(** Runs a program that writes too, while the memory is only [named]. *)
Ltac names := unfold changed; repeat (destruct name_eq; try congruence).
Ltac alive := cbn; intuition (congruence || lia).
Ltac poke :=
  unfold get, set_next, relink, get_size, set_size, get_key;
  repeat (go; match goal with
    | M : named ?m _ _ ?place |- runs (read (?place ?a)) ?m _ =>
        eapply runs_read; [apply (contents _ _ _ _ M a); alive|]; names; cbn [content]
    | M : named ?m _ _ ?place |- runs (write (?place ?a) (Some ?o)) ?m ?Q =>
        let N := fresh in
        unshelve epose proof (named_write M a o _) as N; [alive|];
        clear M; rename N into M;
        change (Q tt (put (place a) (Some o) m)); cbn beta
    | M : named ?m _ _ ?place |- runs (write (?place ?a) None) ?m ?Q =>
        let N := fresh in
        unshelve epose proof (named_delete M a _) as N; [alive|];
        clear M; rename N into M;
        change (Q tt (put (place a) None m)); cbn beta
    end); go.

Section Splicing.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (x : key) (rows : nat -> list key) (place : name key -> pointer).

(** A name that is not alive may be given the next address. *)
Lemma reserve {m c w h rows keys place} a : holds m c w h rows keys place -> ~ live h rows keys a ->
  exists place', holds m c w h rows keys place' /\ (0 < place' a /\ place' a = unused m) /\
    forall b, b <> a -> place' b = place b.
Proof.
  intros M Dead. exists (changed place a (unused m)).
  split; [apply (holds_same M); auto; intros; names|]. split; [|intros; names].
  pose proof (in_use _ _ _ _ (is_named _ _ _ _ _ _ _ M) (NodeIn h Sentinel) ltac:(easy)). names.
  lia.
Qed.

Lemma insert_after_spec {m c w h rows keys place} i front back x :
  holds m c w h rows keys place -> i <= h -> rows i = front ++ back ->
  ~ In x (rows i) -> In x (row_under h rows keys i) ->
  runs (cpp_insert_after (place (NodeIn i Sentinel)) (place (NodeIn i (tip Sentinel front)))
          (place (KeyOf x)) (down_ptr place h i (Node x))) m (fun p m' =>
    exists place', p = place' (NodeIn i (Node x)) /\
      holds m' c w h (with_row rows i (front ++ x :: back)) keys place' /\
      forall a, a <> NodeIn i (Node x) -> place' a = place a).
Proof.
  intros M0 Le Row New Under.
  destruct (reserve (NodeIn i (Node x)) M0) as (place' & M & Fresh & Same); [cbn; tauto|].
  pose proof (tip_is_a_node front back) as Tip. rewrite <- Row in Tip.
  assert (D : NoDup (front ++ x :: back)).
  { apply (NoDup_Add (Add_app x front back)). rewrite <- Row. split; [now apply M | easy]. }
  pose proof (next_tip _ _ (NoDup_remove_1 _ _ _ D)) as Next.
  pose proof (next_spliced _ _ _ D) as Nexts. rewrite <- Row in Next, Nexts.
  set (u := tip Sentinel front) in *. assert (u <> Node x) by now intros E; rewrite E in Tip.
  replace (down_ptr place h i _) with (down_ptr place' h i (Node x))
    by (unfold down_ptr; cases; apply Same; intros [=]; lia).
  rewrite <- !Same by congruence. pose proof (row_is_short M i Le). clear M0.
  unfold cpp_insert_after. go. set (o := ANode _).
  destruct M as [M0 ? ? Nested ?].
  pose proof (named_new M0 (NodeIn i (Node x)) o ltac:(cbn; tauto) Fresh) as M. clear M0.
  unfold runs at 1, new. rewrite <- (proj2 Fresh). subst o.
  assert (In_new : forall v, node_of (front ++ x :: back) v <-> node_of (rows i) v \/ v = Node x).
  { intros [|y]; rewrite Row; cbn; rewrite ?in_app_iff; cbn; intuition congruence. }
  assert (Length : length (front ++ x :: back) = S (length (rows i))) by (rewrite Row, !app_length;
    cbn; lia).
  destruct u as [|k]; cbn [node_of] in Tip; poke; exists place'; (split; [easy|]); (split; [|easy]);
    split; try easy.
  1, 3: apply (named_same M); unfold with_row;
    [ intros [j v|]; cbn [live]; cases; subst; rewrite ?In_new; intuition congruence
    | intros [j v|y] _; (split; [|easy]); [|now names]; cbn [content];
      (destruct (Nat.eqb_spec j i) as [->|]; [|now names]); rewrite Nexts, Length, ?Next;
      destruct v; repeat (destruct node_eq; try congruence); cbn [node_ptr]; now names ].
  all: intros j J; specialize (Nested j J); revert Nested Under; unfold row_under, with_row, incl;
    pose proof (fun y => In_new (Node y)) as Members; cbn [node_of] in Members;
    cases; subst; intros [? Within] ?; (split; [easy|]); intros y; specialize (Within y);
    rewrite ?Members; intuition congruence.
Qed.

Lemma erase_after_spec {m c w h rows keys place} i front back x :
  holds m c w h rows keys place -> i <= h -> rows i = front ++ x :: back ->
  (forall j, i = S j -> ~ In x (rows j)) ->
  runs (cpp_erase_after (place (NodeIn i Sentinel)) (place (NodeIn i (tip Sentinel front)))) m
    (fun _ m' => holds m' c w h (with_row rows i (front ++ back)) keys place).
Proof.
  intros M Le Row Above. pose proof (proj1 (nested _ _ _ _ _ _ _ M i Le)) as D. rewrite Row in D.
  pose proof (next_tip _ _ (NoDup_remove_1 _ _ _ D)) as Next.
  pose proof (next_spliced _ _ _ D) as Nexts. rewrite <- Row in Nexts.
  apply NoDup_remove in D as [D Gone]. pose proof (tip_is_a_node front back) as Tip.
  set (u := tip Sentinel front) in *. assert (u <> Node x) by now intros E; rewrite E in Tip.
  assert (In_old : forall v, node_of (front ++ back) v <-> node_of (rows i) v /\ v <> Node x).
  { intros [|y]; rewrite Row; cbn; [easy|]. rewrite !in_app_iff in *. cbn. intuition congruence. }
  assert (Length : length (rows i) = S (length (front ++ back))) by (rewrite Row, !app_length; cbn;
    lia).
  assert (In x (rows i)) by (rewrite Row; apply in_elt). apply In_old in Tip as [Tip _].
  unfold cpp_erase_after, delete_node. go. rewrite Nexts. destruct node_eq; [|easy]. cbn [node_ptr].
  go. rewrite !Nexts. repeat (destruct node_eq; try congruence). cbn [node_ptr].
  pose proof (not_null M (NodeIn i (Node x)) ltac:(easy)) as Alive. destruct M as [M ? ? Nested ?].
  destruct u as [|k]; cbn [node_of] in Tip; poke; rewrite Alive; poke; split; try easy.
  1, 3: apply (named_same M); unfold with_row;
    [ intros [j v|]; cbn [live]; cases; subst; rewrite ?In_old; intuition congruence
    | intros [j v|y] [_ ?]; (split; [|easy]); [|now names]; cbn [content];
      (destruct (Nat.eqb_spec j i) as [->|]; [|now names]); unfold changed; cbn [content];
      rewrite !Nexts, Length; simplify;
      destruct v; repeat (destruct node_eq; try congruence); now names ].
  all: intros j J; specialize (Nested j J); specialize (Above j); revert Nested;
    unfold row_under, with_row, incl;
    pose proof (fun y => In_old (Node y)) as Members; cbn [node_of] in Members;
    cases; subst; intros [? Within]; (split; [easy|]); intros y; specialize (Within y);
    rewrite ?Members; intuition congruence.
Qed.

Lemma holds_keys {m c w h rows keys place} keys' : holds m c w h rows keys place ->
  (forall y, In y keys' <-> In y keys) -> small (length keys') -> holds m c w h rows keys' place.
Proof.
  intros [M ? ? Nested []] Same ?. split; auto; [apply (named_same M); [intros []; cbn|]; easy|].
  intros i [? I]%Nested. split; [easy|]. revert I. unfold row_under. cases; [easy|].
  now intros I y ?%I%Same.
Qed.

Lemma new_key_spec {m c w h rows keys place} x :
  holds m c w h rows keys place -> ~ In x keys -> small (S (length keys)) ->
  runs (new (AKey x)) m (fun p m' => exists place', p = place' (KeyOf x) /\
    holds m' c w h rows (x :: keys) place' /\ forall a, a <> KeyOf x -> place' a = place a).
Proof.
  intros M0 New ?. destruct (reserve (KeyOf x) M0 New) as (place' & [M ? ? Nested []] & Fresh & ?).
  exists place'. split; [easy|]. split; [split|]; auto.
  - apply (named_same (named_new M (KeyOf x) (AKey x) New Fresh)).
    + intros []; cbn; intuition congruence.
    + intros a _. names; now subst.
  - intros i [? I]%Nested. split; [easy|]. revert I. unfold row_under. cases; auto using incl_tl.
Qed.

Lemma delete_key_spec {m c w h rows keys place} x :
  holds m c w h rows keys place -> In x keys -> ~ In x (rows h) ->
  small (length (without x keys)) ->
  runs (delete_key (place (KeyOf x))) m (fun _ m' => holds m' c w h rows (without x keys) place).
Proof.
  intros M Alive Gone ?. unfold delete_key. rewrite (not_null M) by easy.
  destruct M as [M ? ? Nested []]. poke. split; auto.
  - apply (named_same M); [|easy]. intros []; cbn [live]; rewrite ?in_without; intuition congruence.
  - intros i Le. destruct (Nested i Le) as [? I]. split; [easy|]. revert I. unfold row_under.
    cases; [easy|].
    replace i with h by lia. intros I y Y. apply in_without. split; [auto|congruence].
Qed.

End Splicing.
