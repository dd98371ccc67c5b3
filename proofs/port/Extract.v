(** Both models as OCaml. The blocked sets have 200,000 keys, too many for Coq's own unary numbers,
    so here they are OCaml's integers. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNatInt.
From Todolist Require Import Model Binary64 Blocked.

Extract Inlined Constant Nat.add => "(+)".
Extract Inlined Constant Nat.mul => "( * )".
Extract Inlined Constant Nat.eqb => "Int.equal".
Extract Constant Nat.leb => "fun (m : int) n -> m <= n".
Extract Constant Nat.div => "fun m n -> if n = 0 then 0 else m / n".
Extract Constant Init.Nat.sub => "fun m n -> if m > n then m - n else 0".

Extraction "port/model.ml" settings_for least_height of_parts allowed empty perform
  fill_for unsettled settled afresh inner lists_of.
