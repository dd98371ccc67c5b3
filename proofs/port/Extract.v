(** The model as OCaml. Numbers stay Coq's own, so no arithmetic is taken on trust. *)
From Coq Require Import ExtrOcamlBasic.
From Todolist Require Import Model Binary64.

Extraction "model.ml" empty perform settings_for least_height of_parts allowed.
