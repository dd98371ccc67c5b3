(** What the C++ means, once cpp/translate.py has written it in these words. A program fails where
    C++ would be undefined, and also if an integer wraps around or a loop does not end. *)
From Coq Require Import ZArith.
From Flocq Require Import BinarySingleNaN.
From Todolist Require Import Model Binary64.

(** The member eps_, which no translated function can change. *)
Class with_epsilon := eps_ : binary64.

(** An address is never used twice, so a dangling pointer stays one. *)
Definition pointer := nat.
Definition nullptr : pointer := 0.
Definition bottom_ : pointer := 1.

Record links := Links { its_key : pointer; its_next : pointer; its_down : pointer }.

Section Machine.
Context {key : Type} {order : ordered key}.

(** A list has the address of its sentinel. *)
Inductive object := ANode (n : links) | AList (sentinel : links) (size : nat) | AKey (k : key).

Record memory := Memory {
  objects : pointer -> option object;
  unused : pointer;  (* this and every later address *)
  upper_start : pointer;
  upper_size : nat;
  comparisons_made : nat;
  work_done : nat }.

Definition program A := memory -> option (A * memory).
Definition ret {A} (a : A) : program A := fun m => Some (a, m).
Definition fail {A} : program A := fun _ => None.
Definition bind {A B} (first : program A) (rest : A -> program B) : program B :=
  fun m => match first m with Some (a, m) => rest a m | None => None end.
Definition provided {A} (defined : bool) (a : A) := if defined then ret a else fail.

Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, first at next level, right associativity).

(** A turn of a loop gives the variables for the next turn, or else the loop's result. *)
Inductive turned S R := Again (variables : S) | Done (result : R).
Arguments Again {S R}.
Arguments Done {S R}.

(** 2^k turns at most. *)
Fixpoint turns {S R} k (turn : S -> program (turned S R)) (s : S) : program (turned S R) :=
  match k with
  | 0 => turn s
  | Datatypes.S k => fun m =>
      (t <- turns k turn s ;; match t with Again s => turns k turn s | Done _ => ret t end) m
  end.

Definition loop {S R} (s : S) turn : program R :=
  t <- turns 64 turn s ;; match t with Again _ => fail | Done r => ret r end.

(** * std::size_t and double *)

Definition in_range n := provided (Z.of_nat n <? 2 ^ 64)%Z n.
Definition minus a b := provided (b <=? a) (a - b).
Definition clamp v low high := provided (low <=? high) (max low (min v high)).
Definition truncated (x : binary64) :=
  provided (is_finite x && (0 <=? Btrunc x) && (Btrunc x <? 2 ^ 64))%Z (Z.to_nat (Btrunc x)).

(** * Objects *)

Definition put p o m :=
  Memory (fun a => if a =? p then o else objects m a) (unused m) (upper_start m) (upper_size m)
         (comparisons_made m) (work_done m).
Definition grown o m :=
  Memory (objects (put (unused m) (Some o) m)) (1 + unused m) (upper_start m) (upper_size m)
         (comparisons_made m) (work_done m).

Definition read p : program object := fun m => option_map (fun o => (o, m)) (objects m p).
Definition write p o : program unit := fun m => Some (tt, put p o m).
Definition new o : program pointer := fun m => Some (unused m, grown o m).

Definition get (field : links -> pointer) p :=
  o <- read p ;; match o with ANode n | AList n _ => ret (field n) | AKey _ => fail end.
Definition relink p (change : links -> links) :=
  o <- read p ;;
  match o with
  | ANode n => write p (Some (ANode (change n)))
  | AList n size => write p (Some (AList (change n) size))
  | AKey _ => fail
  end.
Definition set_next p q := relink p (fun n => Links (its_key n) q (its_down n)).
Definition set_down p q := relink p (fun n => Links (its_key n) (its_next n) q).

Definition get_size p := o <- read p ;; match o with AList _ size => ret size | _ => fail end.
Definition set_size p size :=
  o <- read p ;; match o with AList n _ => write p (Some (AList n size)) | _ => fail end.
Definition get_key p := o <- read p ;; match o with AKey k => ret k | _ => fail end.

Definition delete_node p :=
  if p =? nullptr then ret tt
  else o <- read p ;; match o with ANode _ => write p None | _ => fail end.
Definition delete_key p := if p =? nullptr then ret tt else _ <- get_key p ;; write p None.

(** A dangling pointer could be equal to any other, but not to null. *)
Definition not_dangling p := if p =? nullptr then ret tt else _ <- read p ;; ret tt.
Definition same_pointer p q := _ <- not_dangling p ;; _ <- not_dangling q ;; ret (p =? q).

(** * std::vector: the member upper_, and a local path *)

Definition get_upper_size : program nat := fun m => Some (upper_size m, m).
Definition upper_at i : program pointer :=
  fun m => provided (i <? upper_size m) (upper_start m + i) m.

Definition within start count a := (start <=? a) && (a <? start + count).
Definition assign_upper count o : program unit := fun m =>
  Some (tt, Memory (fun a => if within (unused m) count a then Some o
                             else if within (upper_start m) (upper_size m) a then None
                             else objects m a)
                   (unused m + count) (unused m) count (comparisons_made m) (work_done m)).

Definition path_at (path : list pointer) i := provided (i <? length path) (nth i path nullptr).
Definition path_back (path : list pointer) := i <- minus (length path) 1 ;; path_at path i.
Definition path_with (path : list pointer) i p :=
  provided (i <? length path) (firstn i path ++ p :: skipn (1 + i) path).

(** * What is counted *)

Definition counted comparisons work m :=
  Memory (objects m) (unused m) (upper_start m) (upper_size m)
         (comparisons_made m + comparisons) (work_done m + work).

Definition is_less (x y : key) := match compare x y with Lt => true | _ => false end.
Definition before x y : program bool := fun m => Some (is_less x y, counted 1 0 m).
Definition tally_work : program unit := fun m => Some (tt, counted 0 1 m).

(** * The life of the members *)

Definition constructed (bottom : object) :=
  Memory (fun a => if a =? bottom_ then Some bottom else None) 2 2 0 0 0.
Definition destroy_members := o <- read bottom_ ;; _ <- assign_upper 0 o ;; write bottom_ None.

End Machine.

Arguments object : clear implicits.
Arguments memory : clear implicits.
Arguments program : clear implicits.
Arguments Again {S R}.
Arguments Done {S R}.

Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, first at next level, right associativity).
Notation "' x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, x pattern, first at next level, right associativity).
