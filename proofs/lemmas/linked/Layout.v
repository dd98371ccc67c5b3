(** When a memory holds some lists, how they are read, and the two splices. *)
From Todolist Require Export Running LinkedSet Splices Thresholds.

Section Layout.
Context {key : Type} {order : ordered key}.
Implicit Types (m : memory key) (x y : key) (A front back : list key) (u v : node key)
  (rows : nat -> list key) (place : name key -> pointer).

(** * What follows each node after a splice *)

Definition node_of A u := match u with Sentinel => True | Node k => In k A end.

Lemma tip_is_a_node front back : node_of (front ++ back) (tip Sentinel front).
Proof. destruct front using rev_ind; [easy|]. rewrite tip_app, <- app_assoc. apply in_elt. Qed.

Lemma last_is_a_node x A : sorted A -> node_of A (last_below x A).
Proof. intros. rewrite <- (parts x A) at 1 by easy. apply tip_is_a_node. Qed.

Lemma next_tip front back : NoDup (front ++ back) ->
  next (tip Sentinel front) (front ++ back) = hd_error back.
Proof. unfold next. now intros [_ ->]%split_at_tip. Qed.

Lemma next_of_node front y back : NoDup (front ++ y :: back) ->
  next (Node y) (front ++ y :: back) = hd_error back.
Proof. generalize (next_tip (front ++ [y]) back). now rewrite tip_app, <- app_assoc. Qed.

Lemma next_cons k y A : next (Node k) (y :: A) = if same y k then hd_error A else next (Node k) A.
Proof. unfold next. cbn. now destruct same, split_after. Qed.

Lemma next_in u A y : next u A = Some y -> In y A.
Proof.
  destruct u; induction A as [|a A IH]; try easy; [intros [= ->]; now left|].
  rewrite next_cons. destruct same; [destruct A; [|intros [= ->]]|]; cbn; auto. easy.
Qed.

Lemma splice_spec front x back :
  let u := tip Sentinel front in let short := front ++ back in let long := front ++ x :: back in
  NoDup long -> node_of short u /\ ~ In x short /\ u <> Node x /\ length long = S (length short) /\
  (forall v, node_of long v <-> node_of short v \/ v = Node x) /\ next u short = hd_error back /\
  forall v, next v long =
    if node_eq v u then Some x else if node_eq v (Node x) then hd_error back else next v short.
Proof.
  cbv zeta. intros D. destruct (NoDup_remove _ _ _ D). pose proof (tip_is_a_node front back) as U.
  do 2 (split; [easy|]). split; [now intros E; rewrite E in U|].
  split; [rewrite !app_length; cbn; lia|].
  split; [intros []; cbn; rewrite ?in_app_iff; cbn; intuition congruence|].
  split; [now apply next_tip|]. intros v. destruct node_eq as [->|Tip]; [now apply next_tip|].
  destruct node_eq as [->|Other]; [now apply next_of_node|].
  destruct v as [|k]; [now destruct front|]. clear - Tip Other. revert Tip.
  generalize (@Sentinel key). induction front as [|y front IH]; intros u Tip; cbn [app];
    rewrite !next_cons; case same_spec; eauto; [congruence | intros ->; now destruct front].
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

Definition list_address m i := if i <? upper_size m then upper_start m + i else bottom_.

(** After c comparisons and w work, [m] has these h + 1 rows and these keys, and nothing else. *)
Record holds {m c w h rows keys place} : Prop := {
  is_named : named m (live h rows keys) (content h rows place) place;
  counters : upper_size m = h /\ comparisons_made m = c /\ work_done m = w;
  sentinels : forall i, i <= h -> place (NodeIn i Sentinel) = list_address m i;
  nested : forall i, i <= h -> NoDup (rows i) /\ incl (rows i) (row_under h rows keys i);
  bounded : h <= 513 /\ small (length keys) }.
Arguments holds : clear implicits.

Definition with_row rows i A j := if j =? i then A else rows j.

Lemma address_spec m i (Q : post _) : Q (list_address m i) m -> runs (cpp_L i) m Q.
Proof.
  unfold list_address, runs, cpp_L, cpp_h, upper_at. cbn -[Nat.ltb].
  destruct (i <? _) eqn:E; unfold bind; now rewrite ?E.
Qed.

Section Reading.
Context {m c w h rows keys place} (M : holds m c w h rows keys place).

Lemma row_in_keys i y : i <= h -> In y (rows i) -> In y keys.
Proof.
  induction i as [i IH] using (induction_ltof1 _ (fun i => h - i)). intros Le I%(nested M i Le).
  revert I. unfold row_under. cases. apply IH; unfold ltof; lia.
Qed.

Lemma row_is_short i : i <= h -> small (length (rows i)).
Proof.
  intros Le. apply (small_le _ (length keys)); [apply M|].
  apply NoDup_incl_length; [now apply M | intro; now apply row_in_keys].
Qed.

Lemma node_under i u : i < h -> node_of (rows i) u -> node_of (rows (S i)) u.
Proof. destruct u; [easy|]. intros ? I%M; [|lia]. revert I. unfold row_under. now cases. Qed.

Definition not_null := named_not_null (is_named M).

Lemma node_ptr_is_null i u : i <= h ->
  (node_ptr place i (next u (rows i)) =? nullptr) = if next u (rows i) then false else true.
Proof. intros. destruct next eqn:E; [|easy]. apply not_null. now apply next_in in E. Qed.

(** Only what is alive matters. *)
Lemma holds_same c' w' rows' keys' place' : c' = c -> w' = w ->
  (forall i, i <= h -> rows' i = rows i) -> Permutation keys' keys ->
  (forall a, live h rows keys a -> place' a = place a) -> holds m c' w' h rows' keys' place'.
Proof.
  intros -> -> Rows Keys Place. split; rewrite ?(Permutation_length Keys); try apply M.
  - apply (named_same (is_named M)).
    { intros [i u|]; cbn; [|now rewrite Keys].
      split; intros [Le]; [rewrite <- Rows | rewrite Rows]; auto. }
    intros [i u|] L; (split; [|auto]); [destruct L as [Le U] | easy]. cbn. rewrite Rows by easy.
    unfold down_ptr. destruct next eqn:E; [apply next_in in E|]; cases; destruct u; cbn [node_ptr];
      rewrite ?Place; cbn [live]; eauto using node_under, row_in_keys.
  - intros i ?. rewrite Place by easy. now apply M.
  - intros i Le. generalize (nested M i Le). unfold row_under, incl.
    cases; rewrite !Rows by lia; [easy | now setoid_rewrite Keys].
Qed.

Lemma holds_counted c' w' : holds (counted c' w' m) (c + c') (w + w') h rows keys place.
Proof. destruct M as [[] (? & ? & ?)]. split; auto; [now split | cbn; lia]. Qed.

Lemma h_spec (Q : post _) : Q h m -> runs cpp_h m Q.
Proof. now destruct M as [_ [<- _]]. Qed.

Lemma bottom_is : bottom_ = place (NodeIn h Sentinel).
Proof. rewrite (sentinels M) by easy. unfold list_address. destruct M as [_ [-> _]]. cases. Qed.

Lemma get_spec field i u (Q : post _) : i <= h -> node_of (rows i) u ->
  Q (field (Links (match u with Node y => place (KeyOf y) | _ => nullptr end)
                  (node_ptr place i (next u (rows i))) (down_ptr place h i u))) m ->
  runs (get field (place (NodeIn i u))) m Q.
Proof. intros. eapply runs_bind, runs_read; [now apply M | now destruct u]. Qed.

Lemma next_key_spec i u (Q : post _) : i <= h -> node_of (rows i) u ->
  Q (key_ptr place (next u (rows i))) m -> runs (cpp_next_key (place (NodeIn i u))) m Q.
Proof.
  intros ? ? Done. apply runs_bind, get_spec; auto. cbn [its_next].
  rewrite node_ptr_is_null by easy.
  destruct next eqn:E; [|easy]. apply runs_bind, runs_bind, get_spec; auto. rewrite E.
  apply next_in in E. now apply runs_bind, get_spec.
Qed.

Definition same_key (a b : option key) :=
  match a, b with Some x, Some y => same x y | None, None => true | _, _ => false end.

Lemma same_pointer_spec (a b : option key) (Q : post _) :
  (forall y, a = Some y \/ b = Some y -> In y keys) -> Q (same_key a b) m ->
  runs (same_pointer (key_ptr place a) (key_ptr place b)) m Q.
Proof.
  intros Live Done. assert (Alive : forall o (R : post _), a = o \/ b = o -> R tt m ->
    runs (not_dangling (key_ptr place o)) m R).
  { intros [y|] R Y; [apply Live in Y | easy]. unfold not_dangling. cbn [key_ptr].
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

Arguments holds {key order} m c w h rows keys place.

Ltac in_bounds :=
  repeat match goal with M : holds _ _ _ _ _ _ _ |- _ => apply bounded in M end;
  unfold small in *; lia.

Ltac reading M is_alive :=
  eapply runs_bind, runs_read; [apply (is_named M); cbn [live]; is_alive | apply runs_ret].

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
      | cpp_size => unfold cpp_size; rewrite (bottom_is M)
      | cpp_L _ => apply address_spec; rewrite <- (sentinels M) by lia
      | get _ _ => apply (get_spec M); [lia | solve [cbn [node_of]; eauto using next_in] |]
      | get_key _ => reading M ltac:(solve [eauto using next_in, (row_in_keys M)])
      | get_size _ => reading M ltac:(split; [lia | exact I])
      | cpp_next_key _ => apply (next_key_spec M); [lia | solve [cbn [node_of]; auto] |]
      end
  end.
Ltac simplify := cbn [its_key its_next its_down negb];
  rewrite ?Nat.add_1_r, ?Nat.sub_succ, ?Nat.sub_0_r.
Ltac go := simplify; repeat (step; simplify).
Ltac call spec := eapply runs_weaken; [eapply spec | cbn beta].

(** Starts the next turn of a loop. *)
Ltac again turn := exists turn; repeat (split; [reflexivity || (cbn [length]; lia)|]).

(** Compares the rows of [M] with those in the goal, where [rows] has changed one of them. *)
Tactic Notation "same_rows" constr(M) reference(rows) :=
  let j := fresh "j" in apply (holds_same M); auto; try lia; intros j ?; unfold with_row, rows;
  cases; try match goal with i : nat |- _ => progress replace j with i by lia end.

(** Runs a program that writes too, while the memory is only [named]. *)
Ltac names := unfold changed; repeat (destruct name_eq; try congruence).
Ltac alive := cbn; intuition (congruence || lia).
Ltac poke :=
  unfold get, set_next, set_down, relink, get_size, set_size, get_key;
  repeat (go; match goal with
    | M : named ?m _ _ ?place |- runs (read (?place ?a)) ?m _ =>
        eapply runs_read; [apply (contents M a); alive|]; names; cbn [content]
    | M : named ?m _ _ ?place |- runs (write (?place ?a) ?o) ?m ?Q =>
        lazymatch o with
        | Some ?new => generalize (named_write M a new ltac:(alive))
        | None => generalize (named_delete M a ltac:(alive))
        end; clear M; intros M; change (Q tt (put (place a) o m)); cbn beta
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
  pose proof (in_use (is_named M) (NodeIn h Sentinel) ltac:(easy)). names. lia.
Qed.

(** Each row is still within the next, given the [nodes] of the one that has changed. *)
Ltac still_nested nodes :=
  unfold row_under, with_row, incl; cases; subst; intros [? Within] ?; (split; [easy|]); intros y;
  generalize (Within y) (nodes (Node y)); cbn [node_of]; clear Within; intuition congruence.

Lemma insert_after_spec {m c w h rows keys place} i front back x
    (M0 : holds m c w h rows keys place) down : i <= h -> rows i = front ++ back ->
  ~ In x (rows i) -> In x (row_under h rows keys i) -> down = down_ptr place h i (Node x) ->
  runs (cpp_insert_after (place (NodeIn i Sentinel)) (place (NodeIn i (tip Sentinel front)))
          (place (KeyOf x)) down) m (fun p m' =>
    exists place', p = place' (NodeIn i (Node x)) /\
      holds m' c w h (with_row rows i (front ++ x :: back)) keys place' /\
      forall a, a <> NodeIn i (Node x) -> place' a = place a).
Proof.
  intros Le Row New Under ->.
  destruct (reserve (NodeIn i (Node x)) M0) as (place' & M & Fresh & Same); [cbn; tauto|].
  assert (D : NoDup (front ++ x :: back)).
  { apply (NoDup_Add (Add_app x front back)). rewrite <- Row. split; [now apply M | easy]. }
  destruct (splice_spec _ _ _ D) as (Tip & _ & ? & Length & In_new & Next & Nexts).
  rewrite <- Row in *. set (u := tip Sentinel front) in *.
  replace (down_ptr place h i _) with (down_ptr place' h i (Node x))
    by (unfold down_ptr; cases; apply Same; intros [=]; lia).
  rewrite <- !Same by congruence. pose proof (row_is_short M i Le). clear M0.
  unfold cpp_insert_after. go. set (o := ANode _). destruct M as [M0 ? ? Nested ?].
  pose proof (named_new M0 (NodeIn i (Node x)) o ltac:(cbn; tauto) Fresh) as M. clear M0.
  unfold runs at 1, new. rewrite <- (proj2 Fresh). subst o.
  destruct u as [|k]; cbn [node_of] in Tip; poke; exists place'; (split; [easy|]); (split; [|easy]);
    split; try easy.
  1, 3: apply (named_same M); unfold with_row;
    [ intros [j v|]; cbn [live]; cases; subst; rewrite ?In_new; intuition congruence
    | intros [j v|y] _; (split; [|easy]); [|now names]; cbn [content];
      (destruct (Nat.eqb_spec j i) as [->|]; [|now names]); rewrite Nexts, Length, ?Next;
      destruct v; repeat (destruct node_eq; try congruence); cbn [node_ptr]; now names ].
  all: intros j J; generalize (Nested j J) Under; still_nested In_new.
Qed.

Lemma erase_after_spec {m c w h rows keys place} i front back x :
  holds m c w h rows keys place -> i <= h -> rows i = front ++ x :: back ->
  (forall j, i = S j -> ~ In x (rows j)) ->
  runs (cpp_erase_after (place (NodeIn i Sentinel)) (place (NodeIn i (tip Sentinel front)))) m
    (fun _ m' => holds m' c w h (with_row rows i (front ++ back)) keys place).
Proof.
  intros M Le Row Above. pose proof (proj1 (nested M i Le)) as D. rewrite Row in D.
  destruct (splice_spec _ _ _ D) as (Tip & Gone & ? & Length & Nodes & Next & Nexts).
  apply NoDup_remove_1 in D. rewrite <- Row in *. set (u := tip Sentinel front) in *.
  assert (In_old : forall v, node_of (front ++ back) v <-> node_of (rows i) v /\ v <> Node x)
    by (intros v; rewrite Nodes; intuition (subst; auto)). clear Nodes.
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
  all: intros j J; generalize (Nested j J) (Above j); still_nested In_old.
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

Lemma delete_key_spec {m c w h rows keys place} x (M : holds m c w h rows keys place) :
  In x keys -> ~ In x (rows h) -> small (length (without x keys)) ->
  runs (delete_key (place (KeyOf x))) m (fun _ m' => holds m' c w h rows (without x keys) place).
Proof.
  intros Alive Gone ?. unfold delete_key. rewrite (not_null M) by easy.
  destruct M as [M ? ? Nested []]. poke. split; auto.
  - apply (named_same M); [|easy]. intros []; cbn [live]; rewrite ?in_without; intuition congruence.
  - intros i Le. destruct (Nested i Le) as [? I]. split; [easy|]. revert I. unfold row_under.
    cases; [easy|]. replace i with h by lia. intros I y. generalize (I y). members.
Qed.

End Splicing.
