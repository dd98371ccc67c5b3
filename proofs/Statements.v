(** What is proved about the rules in Model.v and Blocked.v, and about the C++ of linked_set.h,
    which tools/prove translates into LinkedSet.v. Theorems.v proves each definition marked
    [Prop]. *)
From Coq Require Import Reals Sorted.
From Flocq Require BinarySingleNaN.
From Todolist Require Import Model Binary64 Blocked Machine LinkedSet.

(** * The words *)

Section Words.
Context {key : Type} {order : ordered key} {chosen : settings}.
Implicit Types s : todolist key.

Definition less x y := compare x y = Lt.

(** The operations since the todolist was empty, the latest first. *)
Definition history := list (operation key).

Fixpoint state (past : history) :=
  match past with [] => empty | op :: past => result (perform op (state past)) end.

Definition outcome_of op past := perform op (state past).

(** The finite set that a history makes, in no order. This and w know nothing of todolists. *)
Fixpoint set (past : history) :=
  match past with
  | [] => []
  | Insert x :: past => x :: without x (set past)
  | Erase x :: past => without x (set past)
  | _ :: past => set past
  end.

(** The set never had more than 2⁶⁰ keys. *)
Fixpoint fits (past : history) :=
  (Z.of_nat (length (set past)) <= 2 ^ 60)%Z /\
  match past with [] => True | _ :: past => fits past end.

Definition right_answer keys op reply :=
  match op, reply with
  | Insert x, YesOrNo yes => yes = true <-> ~ In x keys
  | Erase x, YesOrNo yes | Find x, YesOrNo yes => yes = true <-> In x keys
  | LowerBound x, KeyOrNone None => forall z, In z keys -> less z x
  | LowerBound x, KeyOrNone (Some y) =>
      In y keys /\ ~ less y x /\ forall z, In z keys -> less z y -> less z x
  | _, _ => False
  end.

(** An access is any insert, or a find that succeeds. *)
Fixpoint accesses (past : history) :=
  match past with
  | [] => []
  | Insert x :: past => x :: accesses past
  | Find x :: past => if among (set past) x then x :: accesses past else accesses past
  | _ :: past => accesses past
  end.

Fixpoint until x keys :=
  match keys with [] => [] | y :: rest => if same y x then [] else y :: until x rest end.
Definition distinct := fold_right (fun x seen => x :: without x seen) [].

(** The different keys accessed from x's latest access until now, x among them. *)
Definition w past x := length (distinct (x :: until x (accesses past))).

(** w(x), if [op] is an access to a key x that a working-todolist already has. *)
Definition w_of_hit op past :=
  match op with
  | Insert x | Find x => if working && among (set past) x then Some (w past x) else None
  | _ => None
  end.

Definition Order s := forall i, i <= h s -> Sorted less (L s i).
Definition Height s := h s = H (n s) \/ h s = H (n s) + 1.
Definition Property1 s := length (L s 0) <= if working then room 0 else 1.
Definition Property2 s := forall i x, i < h s -> In x (L s i) -> In x (L s (i + 1)).
Definition Property3 s := forall i front x y back,
  i < h s -> L s (i + 1) = front ++ x :: y :: back -> In x (L s i) \/ In y (L s i).
Definition Property4 s past := forall x, In x (L s (h s)) <-> In x (set past).
Definition Property5 s past := forall i x,
  i <= h s -> In x (set past) -> w past x <= cap i -> In x (L s i).

(** min(n, room(0) + ⌈room(1)/2⌉ + … + ⌈room(i)/2⌉) *)
Definition most_in_list n i := min n (room 0 + sum (fun j => (room (j + 1) + 1) / 2) i).

Definition least_square_from i := Nat.sqrt_up i * Nat.sqrt_up i.

Fixpoint total (cost : operation key -> history -> R) past : R :=
  match past with [] => 0 | op :: past => cost op past + total cost past end.

End Words.

(** Any keys, either kind, either comparator, and any binary64 ε from 0.001 to 0.9. *)
Class any_todolist := {
  key : Type; order :> ordered key; its_kind : kinds; its_comparator : comparators;
  ε : binary64; ε_allowed : allowed ε = true }.

#[export] Instance its_settings `{any_todolist} : settings :=
  settings_for its_kind its_comparator ε.

Definition real_ε `{any_todolist} : R := BinarySingleNaN.B2R ε.

(** To base 2 − ε. Coq takes the logarithm of 0 as 0. *)
Definition log `{any_todolist} (m : nat) : R := ln (INR m) / ln (2 - real_ε).

(** * 1. The answers *)

Definition answers_are_those_of_a_set : Prop := forall (t : any_todolist) op past,
  fits past -> right_answer (set past) op (answer (outcome_of op past)).

(** * 2. The Properties *)

Definition H_is_the_least_height : Prop := forall (t : any_todolist) m, (Z.of_nat m <= 2 ^ 60)%Z ->
  m <= cap (H m) /\ (forall i, m <= cap i -> H m <= i) /\ (INR (H m) <= log m + 2)%R.

Definition properties_hold : Prop := forall (t : any_todolist) past, fits past ->
  let s := state past in
  Order s /\ Height s /\ Property1 s /\ Property2 s /\ Property3 s /\ Property4 s past.

Definition property_5_holds : Prop := forall (t : any_todolist) past, fits past ->
  kind = Working -> Property5 (state past) past.

Definition rule_3_finds_a_list : Prop := forall (t : any_todolist) op past,
  fits (op :: past) -> rule (outcome_of op past) <> Rule3 None.

Definition plain_space : Prop := forall (t : any_todolist) past, fits past ->
  kind = Plain -> nodes (state past) <= 4 * n (state past).

Definition working_space : Prop := forall (t : any_todolist) past, fits past ->
  kind = Working ->
  let s := state past in
  (forall i, i <= h s -> length (L s i) <= most_in_list (n s) i) /\
  nodes s <= sum (most_in_list (n s)) (H (n s) + 2) /\
  (ε = thousandths 200 -> 0 < n s -> nodes s < 9 * n s).

(** * 3. Comparisons *)

(** [s] is any lists with the Properties, however they were made. *)
Definition plain_search : Prop := forall (t : any_todolist) op s,
  kind = Plain -> lists s <> [] -> Order s -> Property1 s -> Property2 s -> Property3 s ->
  right_answer (L s (h s)) op (answer (perform op s)) /\
  comparisons (perform op s) <= h s + match op with LowerBound _ => 1 | _ => 2 end.

Definition working_search : Prop := forall (t : any_todolist) op past, fits past ->
  kind = Working ->
  let h := h (state past) in
  comparisons (outcome_of op past) <=
    match comparator, w_of_hit op past with
    | Binary, Some w => let s := min h (least_square_from (H w)) in room 0 + s + Nat.sqrt s + 2
    | Binary, None => room 0 + h + Nat.sqrt h + 2
    | ThreeWay, Some w => room 0 + min h (H w)
    | ThreeWay, None => room 0 + h
    end.

(** * 4. Amortized cost, in nodes visited *)

(** Over log w(x) for an access to a present key, and over log n otherwise; both taken before. *)
Definition levels `{any_todolist} op past : R :=
  log (match w_of_hit op past with Some w => w | None => length (set past) end) + 3.

Definition rebuilding_allowance `{any_todolist} op past : R :=
  let updates := negb (length (set (op :: past)) =? length (set past)) in
  match kind, updates, w_of_hit op past with
  | Plain, true, _ => (4 / real_ε + 1) * levels op past + 49
  | Working, true, _ => 6 / real_ε ^ 2 * levels op past + 360
  | Working, false, Some _ => 6 / real_ε ^ 2 * levels op past
  | _, _, _ => 0
  end.

Definition rebuilding_is_amortized : Prop := forall (t : any_todolist) past, fits past ->
  (total (fun op past => INR (work (outcome_of op past))) past <=
   total rebuilding_allowance past)%R.

(** All else that an operation visits: the nodes it compares, and its path, where it splices. *)
Definition searching_is_logarithmic : Prop := forall (t : any_todolist) op past, fits past ->
  (INR (comparisons (outcome_of op past) + path_nodes (outcome_of op past)) <=
   if working then 1 / real_ε + 5 * levels op past + 5 else 2 * levels op past + 3)%R.

(** * The table of thresholds, and the paper's rule for growing *)

Definition the_table_is_right : Prop :=
  map (fun m => allowed (thousandths m)) [0; 1; 200; 900; 901]%Z =
    [false; true; true; true; false] /\
  map (cap64 (thousandths 200)) (seq 0 9) = [1; 1; 3; 5; 10; 18; 34; 61; 110]%Z /\
  map (room64 (thousandths 200)) (seq 0 9) = [6; 10; 19; 34; 62; 113; 204; 367; 661]%Z.

#[export, refine] Instance numbers : ordered nat := {| compare := Nat.compare |}.
Proof.
  - exact Nat.compare_eq_iff.
  - exact Nat.compare_antisym.
  - intros x y z. rewrite !Nat.compare_lt_iff. apply Nat.lt_trans.
Defined.

(** ε = 0.2, but h grows only when n > ⌈(9/5)^h⌉. *)
Definition with_the_ceiling : settings :=
  let ours := settings_for Plain Binary (thousandths 200) in
  {| kind := Plain; comparator := Binary; cap := @cap ours; room := @room ours;
     H := least_height (fun i => (9 ^ i + 5 ^ i - 1) / 5 ^ i) |}.

Definition the_ceiling_rule_fails : Prop :=
  let o := outcome_of (chosen := with_the_ceiling) (Insert 11) (rev (map Insert (seq 1 10))) in
  rule o = Rule3 None /\ map (@length nat) (lists (result o)) = [2; 3; 5; 7; 11].

(** * 5. The blocked layout *)

Section BlockedWords.
Context {chosen : settings} {blocks_chosen : block_settings}.

(** The updates since the container was empty, the latest first. *)
Fixpoint shape_after (past : list update) : shape :=
  match past with [] => [] | u :: past => updated u (shape_after past) end.

(** n, by counting. This knows nothing of blocks. *)
Fixpoint keys_after (past : list update) :=
  match past with
  | [] => 0
  | InsertAt _ :: past => keys_after past + 1
  | EraseAt _ :: past => keys_after past - 1
  | Bulk n :: _ => n
  end.

(** There were never more than 2⁶⁰ keys. *)
Fixpoint updates_fit (past : list update) :=
  (Z.of_nat (keys_after past) <= 2 ^ 60)%Z /\
  match past with [] => True | _ :: past => updates_fit past end.

(** The first band has so many [entries], and each other has one for each block of the band below.
    No block is too full, every block but the root is at least half full, and there is one root. *)
Fixpoint Fill leaves entries (s : shape) :=
  match s with
  | [] => entries = if leaves : bool then 0 else 1
  | band :: above =>
      let fewest := match above with [] => fewest_in_root leaves | _ => half end in
      list_sum band = entries /\ Forall (fun c => fewest <= c <= most leaves) band /\
      Fill false (length band) above
  end.

Definition band (s : shape) k := nth k s [].

(** Two neighbouring blocks at most have given way to two at most. *)
Definition differs_in_one_place (old new : list nat) := exists front was now back,
  old = front ++ was ++ back /\ new = front ++ now ++ back /\ length was <= 2 /\ length now <= 2.

(** The same, where the j-th block is one of the two. *)
Definition differs_at j (old new : list nat) := exists front was now back,
  old = front ++ was ++ back /\ new = front ++ now ++ back /\ length was <= 2 /\ length now <= 2 /\
  length front <= j < length front + length was.

Fixpoint total_of_updates (cost : update -> list update -> R) past : R :=
  match past with [] => 0 | u :: past => cost u past + total_of_updates cost past end.

Fixpoint weights_after (past : list update) : weights :=
  match past with [] => [] | u :: past => reweighed u (shape_after past) (weights_after past) end.

(** The elements under block j of band k, without those of the first leaf and the last. *)
Fixpoint true_weight (s : shape) k j :=
  let c := count (band s k) j in
  match k with
  | 0 => if (0 <? j) && (1 + j <? length (band s 0)) then c else 0
  | S below => sum (fun child => true_weight s below (list_sum (firstn j (band s k)) + child)) c
  end.

(** The elements before the i-th of leaf j. *)
Definition elements_before (s : shape) j i := list_sum (firstn j (band s 0)) + i.

(** No branch at all for a leaf at either end, and otherwise its one ancestor in each band. *)
Fixpoint ancestors j (above : shape) :=
  match above with [] => [] | row :: above => owner j row :: ancestors (owner j row) above end.
Definition branches_over (s : shape) j :=
  if (0 <? j) && (1 + j <? length (band s 0)) then ancestors j (tl s) else [].

End BlockedWords.

(** Any b from 2 to 6. *)
Class any_blocks := { its_b : nat; b_allowed : 2 <= its_b <= 6 }.

#[export] Instance its_block_settings `{any_todolist} `{any_blocks} : block_settings :=
  {| b := its_b; f := fill_for ε its_b |}.

Definition blocked_fill_and_height_hold : Prop :=
  forall (t : any_todolist) (B : any_blocks) past, updates_fit past ->
  Fill true (keys_after past) (shape_after past) /\
  in_use true (shape_after past) <= H (keys_after past) + 2.

(** Whatever the n keys are. That L_h is those keys is Property 4. *)
Definition blocked_properties_hold : Prop :=
  forall (t : any_todolist) (B : any_blocks) past (keys : list key), updates_fit past ->
  kind = Plain -> Sorted less keys -> length keys = keys_after past ->
  let s := lists_of (shape_after past) keys in
  Order s /\ Height s /\ Property1 s /\ Property2 s /\ Property3 s /\ L s (h s) = keys /\
  nodes s <= 4 * n s.

Definition blocked_search : Prop :=
  forall (t : any_todolist) (B : any_blocks) past (keys : list key) op, updates_fit past ->
  kind = Plain -> Sorted less keys -> length keys = keys_after past ->
  let s := lists_of (shape_after past) keys in
  right_answer keys op (answer (perform op s)) /\
  comparisons (perform op s) <= h s + match op with LowerBound _ => 1 | _ => 2 end.

(** In the lowest list of every band, a binary search of one block in each band from the root down
    has passed the very keys that the full search has. *)
Definition blocked_search_is_by_bands : Prop :=
  forall (t : any_todolist) (B : any_blocks) past (keys : list key) x k, updates_fit past ->
  kind = Plain -> Sorted less keys -> length keys = keys_after past ->
  k < length (shape_after past) ->
  let s := lists_of (shape_after past) keys in
  let i := h s - k * b in
  k * b <= h s /\
  search_bands x (skipn k (shape_after past)) (L s i) =
    length (up_to (nth i (path (search Never x s)) Sentinel) (L s i)).

(** The leaf of c keys has the key of rank r, or is the last if there is none. It alone changes if
    its new count is within the limits, and otherwise at most one neighbour changes with it. *)
Definition blocked_updates_are_at_their_rank : Prop :=
  forall (t : any_todolist) (B : any_blocks) past front c back r u c', updates_fit past ->
  let old := band (shape_after past) 0 in
  let new := band (unsettled u (shape_after past)) 0 in
  old = front ++ c :: back -> list_sum front <= r -> r < list_sum front + c \/ back = [] ->
  u = InsertAt r /\ c' = c + 1 \/ u = EraseAt r /\ c' = c - 1 ->
  differs_at (length front) old new /\ (half <= c' <= most true -> new = front ++ c' :: back).

(** A rebuild finds a start, keeps the leaves and so moves no element, and leaves no band with more
    blocks than it had. A bulk build never calls for one. *)
Definition blocked_rebuild_cannot_fail : Prop :=
  forall (t : any_todolist) (B : any_blocks) u past, updates_fit (u :: past) ->
  let s := unsettled u (shape_after past) in
  too_tall s = true ->
  (forall n, u <> Bulk n) /\
  exists new work, rebuilt s = Some (new, work) /\ band new 0 = band s 0 /\
    forall k, length (band new k) <= length (band s k).

Definition most_bands `{any_todolist} `{any_blocks} past : R :=
  (log (keys_after past) + 3) / INR b + 1.

(** Rebuilding apart, an insert or an erase changes each band in one place, and there are few. *)
Definition blocked_updates_are_logarithmic : Prop :=
  forall (t : any_todolist) (B : any_blocks) u past, updates_fit past -> (forall n, u <> Bulk n) ->
  let s := shape_after past in
  (INR (length s) <= most_bands past)%R /\
  forall k, differs_in_one_place (band s k) (band (unsettled u s) k).

(** In blocks visited. The inserts pay for the rebuilds that erases bring on. *)
Definition repacking_allowance `{any_todolist} `{any_blocks} u past : R :=
  match u with
  | InsertAt _ => 16 * INR W / real_ε * most_bands past
  | EraseAt _ => 0
  | Bulk n => 43 / real_ε * INR n
  end.

Definition blocked_rebuilding_is_amortized : Prop :=
  forall (t : any_todolist) (B : any_blocks) past, updates_fit past ->
  (total_of_updates (fun u past => INR (snd (settled (unsettled u (shape_after past))))) past <=
   total_of_updates repacking_allowance past)%R.

(** In a small set that allowance is far more than any one rebuild can cost. *)
Definition blocked_rebuild_is_linear : Prop :=
  forall (t : any_todolist) (B : any_blocks) u past, updates_fit (u :: past) ->
  W * snd (settled (unsettled u (shape_after past))) <= 8 * keys_after (u :: past).

(** At ε = 0.2, no update that leaves fewer keys than this rebuilds. *)
Definition fewest_keys_to_rebuild b : Z :=
  match b with 2 => 32 | 3 => 2048 | 4 => 1310720 | 5 => 5 * 2 ^ 40 | _ => 2 ^ 60 + 1 end.

Definition no_rebuild_at_the_default_epsilon : Prop :=
  forall (t : any_todolist) (B : any_blocks) u past, updates_fit (u :: past) ->
  ε = thousandths 200 -> (Z.of_nat (keys_after (u :: past)) < fewest_keys_to_rebuild b)%Z ->
  too_tall (unsettled u (shape_after past)) = false.

(** Each block but the root has its true weight stored. It is at most n, and a leaf's is so small
    that two of them add up within a byte. *)
Definition blocked_weights_are_right : Prop :=
  forall (t : any_todolist) (B : any_blocks) past k j, updates_fit past ->
  let s := shape_after past in
  1 + k < length s -> j < length (band s k) ->
  nth_error (band (weights_after past) k) j = Some (true_weight s k j) /\
  true_weight s k j <= keys_after past /\ true_weight s 0 j < 128.

(** The end is the position that is one past the entries of the last leaf. *)
Definition blocked_index_of_is_the_rank : Prop :=
  forall (t : any_todolist) (B : any_blocks) past j i, updates_fit past ->
  let s := shape_after past in
  j < length (band s 0) ->
  index_of s (weights_after past) j i = (elements_before s j i, branches_over s j).

(** [nth_of] never runs off a block, and gives the position that [index_of] takes back to r. *)
Definition blocked_nth_is_its_inverse : Prop :=
  forall (t : any_todolist) (B : any_blocks) past r, updates_fit past -> r < keys_after past ->
  let s := shape_after past in
  exists j i, nth_of s (weights_after past) r = Some (j, i, branches_over s j) /\
    j < length (band s 0) /\ i < count (band s 0) j /\ elements_before s j i = r.

(** * 6. The C++ of linked_set *)

#[export] Instance its_epsilon `{any_todolist} : with_epsilon := ε.

Section LinkedWords.
Context {key : Type} {order : ordered key} {chosen : with_epsilon}.

(** An iterator is end(), or else points at a key in L_h. *)
Definition pointed_at p : program key (option key) :=
  if p =? nullptr then ret None else
  down <- get its_down p ;; k <- get its_key p ;; x <- get_key k ;;
  provided (down =? nullptr) (Some x).

(** The key of the iterator that a member returns, and how many keys it added or erased. *)
Definition call op : program key (option key * nat) :=
  match op with
  | Insert x => '(p, added) <- cpp_insert x ;; y <- pointed_at p ;; ret (y, Nat.b2n added)
  | Erase x => count <- cpp_erase x ;; ret (None, count)
  | Find x => p <- cpp_find x ;; y <- pointed_at p ;; ret (y, 0)
  | LowerBound x => p <- cpp_lower_bound x ;; y <- pointed_at p ;; ret (y, 0)
  end.

(** An answer of the model, in that form. *)
Definition returned (op : operation key) reply : option key * nat :=
  match op, reply with
  | Insert x, YesOrNo yes => (Some x, Nat.b2n yes)
  | Find x, YesOrNo yes => (if yes then Some x else None, 0)
  | _, YesOrNo yes => (None, Nat.b2n yes)
  | _, KeyOrNone y => (y, 0)
  end.

Fixpoint calls (past : history) : program key unit :=
  match past with [] => ret tt | op :: past => _ <- calls past ;; _ <- call op ;; ret tt end.

(** What [last] gives after those calls on a new linked_set. None, if anything fails. *)
Definition after_calls {A} past (last : program key A) : option A :=
  option_map fst ((_ <- calls past ;; last) (constructed new_list)).

(** The keys after node [p], which must be [count] exactly. *)
Fixpoint keys_following p count : program key (list key) :=
  q <- get its_next p ;;
  match count with
  | 0 => provided (q =? nullptr) []
  | S count => k <- get its_key q ;; x <- get_key k ;;
               rest <- keys_following q count ;; ret (x :: rest)
  end.

Fixpoint read_lists (indexes : list nat) : program key (list (list key)) :=
  match indexes with
  | [] => ret []
  | i :: later => p <- cpp_L i ;; count <- get_size p ;; A <- keys_following p count ;;
                  below <- read_lists later ;; ret (A :: below)
  end.

Definition look {A} (part : memory key -> A) : program key A := fun m => Some (part m, m).

(** What one more call returns, its comparisons, its rebuilding work, and the lists after it. *)
Definition observed op past := after_calls past (
  c <- look comparisons_made ;; w <- look work_done ;;
  reply <- call op ;;
  c' <- look comparisons_made ;; w' <- look work_done ;;
  h <- cpp_h ;; all <- read_lists (seq 0 (1 + h)) ;;
  ret (reply, c' - c, w' - w, all)).

Definition observed_work op past : R :=
  match observed op past with Some (_, _, work, _) => INR work | None => 0 end.

End LinkedWords.

(** Nothing fails: each call ends, touches no freed node or key, and lets no integer wrap around. *)
Definition linked_set_is_the_model : Prop :=
  forall (t : any_todolist) (op : operation key) past, fits (op :: past) -> kind = Plain ->
  let o := outcome_of op past in
  observed op past = Some (returned op (answer o), comparisons o, work o, lists (result o)).

(** So the Properties and the bounds hold of the C++. The model has no part in this statement. *)
Definition linked_set_is_a_todolist : Prop :=
  forall (t : any_todolist) (op : operation key) past, fits (op :: past) -> kind = Plain ->
  (exists reply count work s, observed op past = Some (returned op reply, count, work, lists s) /\
     right_answer (set past) op reply /\ count <= H (length (set past)) + 3 /\
     Order s /\ Height s /\ Property1 s /\ Property2 s /\ Property3 s /\ Property4 s (op :: past) /\
     nodes s <= 4 * n s) /\
  (total observed_work (op :: past) <= total rebuilding_allowance (op :: past))%R.

(** After the destructor there is no object at any address. *)
Definition linked_set_leaves_nothing : Prop :=
  forall (t : any_todolist) (past : list (operation key)) p, fits past -> kind = Plain ->
  after_calls past (_ <- cpp_destructor ;; look (fun m => objects m p)) = Some None.
