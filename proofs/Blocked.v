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

Definition add_key r (s : shape) : shape :=
  match s with
  | [] => [[1]]
  | band :: above =>
      let j := owner r band in
      let grown := splice j 1 [count band j + 1] band in
      let has_room k := count band k <? W - 1 - W / 8 in
      if count band j <? most true then grown :: above
      else if (0 <? j) && has_room (j - 1) then mend true (j - 1) grown :: above
      else if (1 + j <? length band) && has_room (1 + j) then mend true j grown :: above
      else splice j 1 [half; half] band :: add_child j above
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

End Rules.
