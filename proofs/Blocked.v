(** The rules of docs/blocked.md, in its order, as definitions that run. *)
From Todolist Require Import Model.

(** b is the number of lists in a band. Binary64.v makes f from ε and b. *)
Class block_settings := { b : nat; f : nat }.

Section Rules.
Context {chosen : settings} {blocks_chosen : block_settings}.

(** * Bands and blocks

    A shape is the count of each block, band by band, leaves first. It holds no key: the keys fill
    the leaves in order, and an update is given the rank of its key. The argument [leaves] tells
    whether the first of the bands at hand is band 0. *)

Definition shape := list (list nat).

Definition W := 2 ^ b.
Definition half := 2 ^ (b - 1).
Definition most (leaves : bool) := if leaves then W - 1 else W.
Definition fewest_in_root (leaves : bool) := if leaves then 1 else 2.

Definition size (s : shape) := list_sum (hd [] s).
Definition blocks (s : shape) := length (concat s).

(** * The lists of a shape *)

(** d, the number of lists that have a key. A branch has one key fewer than children in its gap. *)
Fixpoint in_use (leaves : bool) (s : shape) :=
  match s with
  | [] => 0
  | [root] => 1 + Nat.log2 (if leaves then list_sum root else list_sum root - 1)
  | _ :: above => b + in_use false above
  end.

Definition height_of (s : shape) := max (H (size s)) (in_use true s - 1).

Section Lists.
Context {key : Type}.

Definition halved times (A : list key) := Nat.iter times every_second A.

(** The list that is [rise] above a band's lowest list [A]. The last block has no closing key. *)
Fixpoint in_band rise band (A : list key) :=
  match band, skipn (hd 0 band - 1) A with
  | c :: (_ :: _) as rest, closing :: later =>
      halved rise (firstn (c - 1) A) ++ closing :: in_band rise rest later
  | _, _ => halved rise A
  end.

Fixpoint list_at rise (s : shape) (A : list key) :=
  match s with
  | [] => halved rise A
  | band :: above =>
      if rise <? b then in_band rise band A else list_at (rise - b) above (in_band b band A)
  end.

Definition lists_of (s : shape) (keys : list key) : todolist key :=
  {| lists := map (fun i => list_at (height_of s - i) s keys) (seq 0 (height_of s + 1)); Q := [] |}.

End Lists.

(** * Search *)

Section Search.
Context {key : Type} {order : ordered key} (x : key).

(** A binary search, of so many [steps], for the number of keys below x in a gap. *)
Fixpoint bisect steps (gap : list key) :=
  match steps with
  | 0 => 0
  | S steps =>
      match skipn (2 ^ steps - 1) gap with
      | y :: later => match compare y x with Lt => 2 ^ steps + bisect steps later
                                           | _ => bisect steps gap end
      | [] => bisect steps gap
      end
  end.

(** The entries before the j-th block of a band, and those that it finds below x in that block. *)
Fixpoint search_block j band (A : list key) :=
  match j, band with
  | S j, c :: rest => c + search_block j rest (skipn c A)
  | 0, c :: _ :: _ => bisect b (firstn (c - 1) A)
  | _, _ => bisect b A
  end.

(** Searches the root, and then in each lower band the one block that the band above has named. *)
Fixpoint search_bands (s : shape) (A : list key) :=
  match s with
  | [] => 0
  | band :: above => search_block (search_bands above (in_band b band A)) band A
  end.

End Search.

(** * Sharing and merging *)

Definition count band j := nth j band 0.

(** Puts [new] in place of the [k] blocks from the j-th on. *)
Definition splice j k new (band : list nat) := firstn j band ++ new ++ skipn (j + k) band.

(** The block that has the r-th entry of a band, or else its last. *)
Fixpoint owner r band :=
  match band with
  | c :: (_ :: _) as rest => if r <? c then 0 else 1 + owner (r - c) rest
  | _ => 0
  end.

(** Blocks j and j + 1 merge or share. An end block that needs help is left far from needing it. *)
Definition mend leaves j band :=
  let l := count band j in
  let r := count band (1 + j) in
  let total := l + r in
  let least := max half (total - most leaves) in
  let needs_help c := (most leaves <? c) || (c <? half) in
  let far c := if most leaves <? c then least else total - least in
  let kept := if (j =? 0) && needs_help l then far l
              else if (j + 2 =? length band) && needs_help r then total - far r
              else total / 2 in
  splice j 2 (if total <=? most leaves then [total] else [kept; total - kept]) band.

(** * Insert *)

(** Block j of the band below has split. A full parent splits before it takes the new child. *)
Fixpoint add_child j (s : shape) : shape :=
  match s with
  | [] => [[2]]
  | band :: above =>
      let p := owner j band in
      if count band p <? W then splice p 1 [count band p + 1] band :: above
      else
        let goes_left := j <? list_sum (firstn p band) + half in
        splice p 1 (if goes_left then [half + 1; half] else [half; half + 1]) band
          :: add_child p above
  end.

(** The left one of the two leaves that share, if a neighbour of the j-th has room. *)
Definition sharers band j :=
  let has_room k := count band k <? W - 1 - W / 8 in
  if (0 <? j) && has_room (j - 1) then Some (j - 1)
  else if (1 + j <? length band) && has_room (1 + j) then Some j else None.

Definition add_key r (s : shape) : shape :=
  match s with
  | [] => [[1]]
  | band :: above =>
      let j := owner r band in
      let grown := splice j 1 [count band j + 1] band in
      if count band j <? most true then grown :: above else
      match sharers band j with
      | Some l => mend true l grown :: above
      | None => splice j 1 [half; half] band :: add_child j above
      end
  end.

(** * Erase *)

(** Takes the r-th entry out of the first band. A merge takes the left block out of its parent. *)
Fixpoint drop leaves r (s : shape) : shape :=
  match s with
  | [] => []
  | band :: above =>
      let j := owner r band in
      let c := count band j - 1 in
      let shrunk := splice j 1 [c] band in
      match above with
      | [] => if c <? fewest_in_root leaves then [] else [shrunk]
      | _ => if half <=? c then shrunk :: above else
             let mended := mend leaves (j - 1) shrunk in
             mended :: if length mended <? length band then drop false (j - 1) above else above
      end
  end.

(** * Packing, and bulk builds *)

Fixpoint spread total parts :=
  match parts with 0 => [] | S rest => total / parts :: spread (total - total / parts) rest end.

Definition parents c := if c <=? W then 1 else max (c / f) ((c + W - 1) / W).

(** The bands above one of c blocks. There are fewer than c of them, so c is enough [fuel]. *)
Fixpoint pack fuel c : shape :=
  match fuel with
  | S fuel => if c <=? 1 then [] else spread c (parents c) :: pack fuel (parents c)
  | 0 => []
  end.

Definition packed_over band : shape := band :: pack (length band) (length band).

Definition bulk n : shape :=
  if n =? 0 then [] else packed_over (spread n ((n - 1) / most true + 1)).

(** * Settle *)

Definition too_tall (s : shape) := H (size s) + 2 <? in_use true s.

(** Packs afresh from the highest boundary that is within its cap, if there is one. L_i is the
    lowest list of [s]. The work is the blocks, old and new, from the highest band that is kept. *)
Fixpoint repack i (s : shape) : option (shape * nat) :=
  match s with
  | band :: (_ :: _) as above =>
      if i <? b then None else
      match repack (i - b) above with
      | Some (rebuilt, work) => Some (band :: rebuilt, work)
      | None => if length band - 1 <=? cap (i - b)
                then Some (packed_over band, blocks s + blocks (packed_over band))
                else None
      end
  | _ => None
  end.

Definition rebuilt s := repack (H (size s) + 1) s.

Definition settled s : shape * nat :=
  if too_tall s then match rebuilt s with Some done => done | None => (s, 0) end else (s, 0).

(** * Updates *)

(** A rank is the number of lesser keys. A bulk build replaces all that was there. *)
Inductive update := InsertAt (rank : nat) | EraseAt (rank : nat) | Bulk (n : nat).

Definition unsettled u s :=
  match u with InsertAt r => add_key r s | EraseAt r => drop true r s | Bulk n => bulk n end.

Definition updated u s := fst (settled (unsettled u s)).

(** * Weights

    Every block but the root has a weight, which its parent stores. Like the counts, the weights are
    kept band by band, so one that moves to another parent with its block stays where it is. Below,
    j is a block of the first band of [ws], and [above] is the shape from its parent's band up. *)

Definition weights := list (list nat).

Definition entries_before band j := list_sum (firstn j band).
Definition children parents p (stored : list nat) :=
  firstn (count parents p) (skipn (entries_before parents p) stored).

(** What each block of a band is found to weigh: a leaf its count, unless it is the first or the
    last, and a branch the sum of the weights that it has stored, which are those [below]. *)
Fixpoint but_last band :=
  match band with [] => [] | c :: rest => (if rest then 0 else c) :: but_last rest end.
Definition inner band := match band with [] => [] | _ :: rest => 0 :: but_last rest end.

Fixpoint sums band (below : list nat) :=
  match band with
  | [] => []
  | c :: rest => list_sum (firstn c below) :: sums rest (skipn c below)
  end.

Definition due (leaves : bool) below band := if leaves then inner band else sums band below.

(** Block j and each of its ancestors gain [more] and lose [less]. *)
Fixpoint add_above more less j (above : shape) (ws : weights) : weights :=
  match above, ws with
  | parents :: above, stored :: higher =>
      splice j 1 [count stored j + more - less] stored
        :: add_above more less (owner j parents) above higher
  | _, _ => []
  end.

Definition is_inner (band : list nat) j := (0 <? j) && (1 + j <? length band).
Definition note more less band j above ws :=
  if is_inner band j then add_above more less j above ws else ws.

Definition weigh weight j above ws := add_above weight (count (hd [] ws) j) j above ws.
Definition weigh_two found j above ws :=
  weigh (count found (1 + j)) (1 + j) above (weigh (count found j) j above ws).

(** Block j has split. The left half joins its parent with a weight of 0, and both are weighed. *)
Fixpoint after_split found j (above : shape) (ws : weights) : weights :=
  let opened := splice j 0 [0] (hd [0] ws) in
  let now := add_child j above in
  weigh_two found j now (opened ::
    match above with
    | parents :: higher =>
        let p := owner j parents in
        if count parents p <? W then tl ws
        else after_split (sums (hd [] now) opened) p higher (tl ws)
    | [] => []
    end).

Definition after_add r (s : shape) (ws : weights) : weights :=
  match s with
  | [] => []
  | band :: above =>
      let j := owner r band in
      let noted := note 1 0 band j above ws in
      let found := inner (hd [] (add_key r s)) in
      if count band j <? most true then noted else
      match sharers band j with
      | Some l => weigh_two found l above noted
      | None => after_split found j above noted
      end
  end.

(** [ws] knows of the entry that goes. In a merge, the left block is emptied and both are weighed.
    Then it goes with its weight, and a leaf that this makes the first is weighed again. *)
Fixpoint after_drop leaves below r (s : shape) (ws : weights) : weights :=
  match s with
  | band :: (_ :: _) as above =>
      let j := owner r band in
      let c := count band j - 1 in
      let l := j - 1 in
      let mended := mend leaves l (splice j 1 [c] band) in
      if half <=? c then ws
      else if length mended <? length band then
        let merged := weigh_two (due leaves below (splice l 0 [0] mended)) l above ws in
        let ended := if leaves && (l =? 0) then weigh 0 1 above merged else merged in
        let closed := splice l 1 [] (hd [] ended) in
        if drop false l above then [] else closed :: after_drop false closed l above (tl ended)
      else weigh_two (due leaves below mended) l above ws
  | _ => []
  end.

(** New bands weigh each child as they take it. *)
Fixpoint afresh found (above : shape) : weights :=
  match above with [] => [] | parents :: above => found :: afresh (sums parents found) above end.

(** A rebuild leaves the weights in the bands that it keeps. L_i is the lowest list of [above]. *)
Fixpoint after_repack i found (above now : shape) (ws : weights) : weights :=
  match repack i above, above, ws with
  | Some _, parents :: above, stored :: higher =>
      stored :: after_repack (i - b) (sums parents stored) above (tl now) higher
  | _, _, _ => afresh found now
  end.

Definition reweighed u (s : shape) (ws : weights) : weights :=
  let edited := unsettled u s in
  let ws := match u with
            | InsertAt r => after_add r s ws
            | EraseAt r => after_drop true [] r s (note 0 1 (hd [] s) (owner r (hd [] s)) (tl s) ws)
            | Bulk _ => afresh (inner (hd [] edited)) (tl edited)
            end in
  match (if too_tall edited then rebuilt edited else None) with
  | Some (now, _) =>
      after_repack (H (size edited) + 1 - b) (inner (hd [] now)) (tl edited) (tl now) ws
  | None => ws
  end.

(** * Ranks

    A position is a leaf and an index in it. Both ways also give the branches that they visit,
    lowest first. *)

Fixpoint climb j (above : shape) (ws : weights) : nat * list nat :=
  match above, ws with
  | parents :: above, stored :: higher =>
      let p := owner j parents in
      let (total, visited) := climb p above higher in
      let index := j - entries_before parents p in
      (entries_before (children parents p stored) index + total, p :: visited)
  | _, _ => (0, [])
  end.

Definition index_of (s : shape) ws j i : nat * list nat :=
  let leaves := hd [] s in
  if j =? 0 then (i, [])
  else if 1 + j =? length leaves then (size s - count leaves j + i, [])
  else let (total, visited) := climb j (tl s) ws in (count leaves 0 + total + i, visited).

(** Passes children, from the j-th block on, while i is at least their weight. None if they end. *)
Fixpoint pass j i (stored : list nat) : option (nat * nat) :=
  match stored with
  | [] => None
  | weight :: later => if weight <=? i then pass (1 + j) (i - weight) later else Some (j, i)
  end.

Fixpoint step_down i (above : shape) (ws : weights) : option (nat * nat * list nat) :=
  match above, ws with
  | parents :: above, stored :: higher =>
      match step_down i above higher with
      | Some (p, i, visited) => option_map (fun at_child => (at_child, p :: visited))
                                  (pass (entries_before parents p) i (children parents p stored))
      | None => None
      end
  | _, _ => Some (0, i, [])
  end.

Definition nth_of (s : shape) ws r : option (nat * nat * list nat) :=
  let leaves := hd [] s in
  let last := length leaves - 1 in
  let before_last := size s - count leaves last in
  if before_last <=? r then Some (last, r - before_last, [])
  else if count leaves 0 <=? r then step_down (r - count leaves 0) (tl s) ws
  else Some (0, r, []).

End Rules.
