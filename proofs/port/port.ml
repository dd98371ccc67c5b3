(* The extracted model behind the protocol of docs/porting.md.

   For the comparison on every shape there is one more request, `undo`, which takes back the latest
   operation; and two flags: --three-way for that comparator, and --work to end each operation's
   reply with the nodes and labels that its rebuild visited. *)

let flag name = Array.mem name Sys.argv
let comparator : Model.comparators = if flag "--three-way" then ThreeWay else Binary

let order a b =
  if Int64.equal a b then Model.Eq else if Int64.compare a b < 0 then Model.Lt else Model.Gt

let settings = ref (Shared.settings_for (Plain, comparator, "0.2"))
let now = ref Model.empty
let before = ref Model.empty

let start kind epsilon =
  settings := Shared.settings_for (kind, comparator, epsilon);
  now := Model.empty;
  before := Model.empty;
  "ok"

let perform operation =
  let outcome = Model.perform order !settings operation !now in
  if outcome.rule = Rule3 None then failwith "rule 3 found no list";
  before := !now;
  now := outcome.result;
  let answer =
    match outcome.answer with
    | YesOrNo yes -> if yes then "yes" else "no"
    | KeyOrNone key -> Option.fold key ~none:"none" ~some:Int64.to_string
  in
  let counts = outcome.comparisons :: (if flag "--work" then [ outcome.work ] else []) in
  String.concat " " (answer :: List.map string_of_int counts)

let reply = function
  | [ "new"; "plain"; epsilon ] -> start Plain epsilon
  | [ "new"; "working"; epsilon ] -> start Working epsilon
  | [ "insert"; key ] -> perform (Insert (Int64.of_string key))
  | [ "erase"; key ] -> perform (Erase (Int64.of_string key))
  | [ "find"; key ] -> perform (Find (Int64.of_string key))
  | [ "lower_bound"; key ] -> perform (LowerBound (Int64.of_string key))
  | [ "lists" ] ->
      let show keys = "[" ^ String.concat " " (List.map Int64.to_string keys) ^ "]" in
      String.concat " " (List.map show !now.lists)
  | [ "undo" ] -> now := !before; "ok"
  | _ -> failwith "not a request"

let () = Shared.serve reply
