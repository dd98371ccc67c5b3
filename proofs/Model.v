(** The rules of docs/algorithm.md, in its order, as definitions that run. *)
From Coq Require Export Arith Bool List.
Export ListNotations.

(** Any totally ordered keys. *)
Class ordered (key : Type) := {
  compare : key -> key -> comparison;
  compare_equal : forall x y, compare x y = Eq <-> x = y;
  compare_flipped : forall x y, compare y x = CompOpp (compare x y);
  compare_transitive : forall x y z, compare x y = Lt -> compare y z = Lt -> compare x z = Lt }.

Inductive kinds := Plain | Working.
Inductive comparators := Binary | ThreeWay.

(** Binary64.v makes the last three from ε. *)
Class settings := {
  kind : kinds;
  comparator : comparators;
  cap : nat -> nat;
  room : nat -> nat;
  H : nat -> nat }.

Section Rules.
Context {key : Type} {order : ordered key} {chosen : settings}.

Definition working := match kind with Plain => false | Working => true end.

(** * Lists

    A list is its keys in order, and a node is named by its key. [same] is the identity of nodes,
    which a program gets from its links, so it is not a comparison. *)

Record todolist := { lists : list (list key); Q : list key }.

Definition empty := {| lists := [[]]; Q := [] |}.
Definition h s := length (lists s) - 1.
Definition L s i := nth i (lists s) [].
Definition n s := length (L s (h s)).
Definition nodes s := length (concat (lists s)).

Definition same x y := match compare x y with Eq => true | _ => false end.
Definition among keys x := existsb (same x) keys.
Definition without x keys := filter (fun y => negb (same x y)) keys.

Inductive node := Sentinel | Node (k : key).

Fixpoint split_after k A : list key * list key :=
  match A with
  | [] => ([], [])
  | y :: rest =>
      if same y k then ([y], rest)
      else let (front, back) := split_after k rest in (y :: front, back)
  end.

(** The keys of [A] up to node [u], and after it. To go down is to keep [u] and change [A]. *)
Definition up_to u A := match u with Sentinel => [] | Node k => fst (split_after k A) end.
Definition after u A := match u with Sentinel => A | Node k => snd (split_after k A) end.
Definition next u A := hd_error (after u A).
Definition next_is x u A := match next u A with Some y => same y x | None => false end.

(** * Search *)

(** One step from [u], or with [keep_on] as many as it takes. Returns the node reached, whether the
    last comparison met x (which only a three-way comparator tells), and the comparisons made. *)
Fixpoint advance (keep_on : bool) x u ahead : node * bool * nat :=
  match ahead with
  | [] => (u, false, 0)
  | y :: rest =>
      match compare y x with
      | Lt => if keep_on
              then let '(v, met, count) := advance keep_on x (Node y) rest in (v, met, 1 + count)
              else (Node y, false, 1)
      | Eq => (u, true, 1)
      | Gt => (u, false, 1)
      end
  end.

Inductive equality_tests := Never | AtBottom | AtSquares | ForFree.

Definition is_square i := Nat.sqrt i * Nat.sqrt i =? i.

Definition tests_in tests i (at_bottom : bool) :=
  match tests with
  | AtBottom => at_bottom
  | AtSquares => is_square i || at_bottom
  | Never | ForFree => false
  end.

(** Whether x is seen to follow [v] in L_i, and the comparisons that this takes. *)
Definition test_equality tests i at_bottom x v A (met : bool) : bool * nat :=
  match tests_in tests i at_bottom, next v A with
  | true, Some y => (match compare x y with Lt => false | _ => true end, 1)
  | _, _ => (match tests with ForFree => met | _ => false end, 0)
  end.

(** The path below the list where x was found: down, and one step unless x's own node is next. *)
Fixpoint rest_of_path x u below : list node :=
  match below with
  | [] => []
  | A :: below =>
      let v := match next u A with Some y => if same y x then u else Node y | None => u end in
      v :: rest_of_path x v below
  end.

(** The search entered the first [depth] lists. Only erase uses the path beyond them. *)
Record search_result := { found : bool; path : list node; depth : nat; compared : nat }.

Fixpoint descend tests x i u from_i : search_result :=
  match from_i with
  | [] => {| found := false; path := []; depth := 0; compared := 0 |}
  | A :: below =>
      let '(v, met, steps) := advance (working && (i =? 0)) x u (after u A) in
      let (hit, tested) := test_equality tests i (length below =? 0) x v A met in
      if hit then
        {| found := true; path := v :: rest_of_path x v below; depth := 1;
           compared := steps + tested |}
      else
        let r := descend tests x (1 + i) v below in
        {| found := found r; path := v :: path r; depth := 1 + depth r;
           compared := steps + tested + compared r |}
  end.

Definition search tests x s := descend tests x 0 Sentinel (lists s).

Definition tests_of_find :=
  match kind, comparator with
  | Plain, _ => AtBottom
  | Working, Binary => AtSquares
  | Working, ThreeWay => ForFree
  end.

(** * Splices, all of them on the path *)

Fixpoint along (splice : node -> list key -> list key) path from_top :=
  match path, from_top with
  | u :: path, A :: below => splice u A :: along splice path below
  | _, _ => from_top
  end.

Definition link x u A := if next_is x u A then A else up_to u A ++ x :: after u A.
Definition unlink x u A := if next_is x u A then up_to u A ++ tl (after u A) else A.

Definition next_at_bottom path from_top := next (last path Sentinel) (last from_top []).

(** A plain todolist never reads its Q. *)
Definition access x path s :=
  {| lists := along (link x) path (lists s); Q := x :: without x (Q s) |}.

Definition erase x path s :=
  let unlinked := along (unlink x) path (lists s) in
  {| lists := match next_at_bottom path unlinked with
              | Some successor => along (link successor) path unlinked
              | None => unlinked
              end;
     Q := without x (Q s) |}.

(** * Settle *)

Fixpoint every_second (A : list key) :=
  match A with _ :: y :: rest => y :: every_second rest | _ => [] end.

Fixpoint recent_or_needed recent (passed_over : bool) A :=
  match A with
  | [] => []
  | y :: rest =>
      if passed_over || among recent y then y :: recent_or_needed recent false rest
      else recent_or_needed recent true rest
  end.

(** The new L_j, from the list below it. *)
Definition thin queue j A :=
  if working then recent_or_needed (firstn (cap j) queue) false A else every_second A.

Fixpoint remake queue j count from_j :=
  match count, from_j with
  | S count, _ :: below =>
      let below := remake queue (1 + j) count below in thin queue j (hd [] below) :: below
  | _, _ => from_j
  end.

Definition rebuild i s := {| lists := remake (Q s) 0 i (lists s); Q := Q s |}.

Definition with_height height s := {| lists := repeat [] height ++ [L s (h s)]; Q := Q s |}.

Definition most_in_top := if working then room 0 else 1.
Definition limit i := if working then room i else cap i.

(** [Rule3 None] is rule 3 with no list to start from. *)
Inductive rules := NoRule | Rule1 (height : nat) | Rule2 | Rule3 (start : option nat).

Definition first_rule s :=
  if h s <? H (n s) then Rule1 (H (n s))
  else if H (n s) + 1 <? h s then Rule1 (H (n s) + 1)
  else if negb working && (4 * n s <? nodes s) then Rule2
  else if most_in_top <? length (L s 0)
  then Rule3 (find (fun i => length (L s i) <=? limit i) (seq 0 (h s + 1)))
  else NoRule.

(** f(0) + … + f(count − 1) *)
Fixpoint sum (f : nat -> nat) count := match count with 0 => 0 | S i => sum f i + f i end.

(** rebuild(i), and its work: it labels the front of Q, and goes through L_i, …, L_1. *)
Definition counted_rebuild i s :=
  let rebuilt := rebuild i s in
  let labels := if working && (0 <? i) then min (n s) (cap (i - 1)) else 0 in
  (rebuilt, labels + sum (fun j => length (L rebuilt (1 + j))) i).

Definition apply_rule rule s : todolist * nat :=
  match rule with
  | Rule1 height => counted_rebuild height (with_height height s)
  | Rule2 => counted_rebuild (h s) s
  | Rule3 (Some i) => counted_rebuild i s
  | Rule3 None | NoRule => (s, 0)
  end.

(** * Operations *)

Inductive operation := Insert (x : key) | Erase (x : key) | Find (x : key) | LowerBound (x : key).
Inductive answers := YesOrNo (yes : bool) | KeyOrNone (y : option key).

Record outcome := {
  result : todolist;
  answer : answers;
  comparisons : nat;
  path_nodes : nat;  (* one for each list entered *)
  rule : rules;
  work : nat }.      (* the nodes and labels that a rebuild visited *)

Definition unchanged s reply r :=
  {| result := s; answer := reply; comparisons := compared r; path_nodes := depth r;
     rule := NoRule; work := 0 |}.

Definition settle s reply r entered :=
  let first := first_rule s in
  let settled := apply_rule first s in
  {| result := fst settled; answer := reply; comparisons := compared r; path_nodes := entered;
     rule := first; work := snd settled |}.

Definition accessing x s reply r :=
  settle (access x (firstn (depth r) (path r)) s) reply r (depth r).

Definition perform op s : outcome :=
  match op with
  | LowerBound x =>
      let r := search Never x s in
      unchanged s (KeyOrNone (next_at_bottom (path r) (lists s))) r
  | Find x =>
      let r := search tests_of_find x s in
      if working && found r then accessing x s (YesOrNo true) r
      else unchanged s (YesOrNo (found r)) r
  | Insert x =>
      let r := search tests_of_find x s in
      if working || negb (found r) then accessing x s (YesOrNo (negb (found r))) r
      else unchanged s (YesOrNo false) r
  | Erase x =>
      let r := search tests_of_find x s in
      if found r then settle (erase x (path r) s) (YesOrNo true) r (h s + 1)
      else unchanged s (YesOrNo false) r
  end.

End Rules.

Arguments todolist : clear implicits.
Arguments node : clear implicits.
Arguments operation : clear implicits.
