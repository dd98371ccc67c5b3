(* The extracted model behind the protocol of docs/porting.md.

   For the comparison on every shape there is one more request, `undo`, which takes back the latest
   operation; and two flags: --three-way for that comparator, and --work to end each operation's
   reply with the nodes and labels that its rebuild visited. *)

let flag name = Array.mem name Sys.argv

let rec int_of_nat = function Model.O -> 0 | Model.S n -> 1 + int_of_nat n
let rec nat_of_int n = if n = 0 then Model.O else Model.S (nat_of_int (n - 1))

let z_of_int n =
  let rec positive n =
    if n = 1 then Model.XH
    else if n mod 2 = 0 then Model.XO (positive (n / 2))
    else Model.XI (positive (n / 2))
  in
  if n = 0 then Model.Z0 else if n > 0 then Model.Zpos (positive n) else Model.Zneg (positive (-n))

(* Flocq's arithmetic is slow, so each threshold is worked out once. *)
let settings_for =
  Shared.remembered @@ fun (kind, epsilon) ->
  let mantissa, exponent = Shared.parts_of epsilon in
  let epsilon = Model.of_parts (z_of_int mantissa) (z_of_int exponent) in
  if not (Model.allowed epsilon) then failwith "epsilon must be from 0.001 to 0.9";
  let comparator = if flag "--three-way" then Model.ThreeWay else Model.Binary in
  let exact = Model.settings_for kind comparator epsilon in
  let by_index f =
    let at = Shared.remembered (fun i -> f (nat_of_int i)) in
    fun i -> at (int_of_nat i)
  in
  let cap = by_index exact.cap in
  { exact with cap; room = by_index exact.room; h = by_index (Model.least_height cap) }

let order a b =
  if Int64.equal a b then Model.Eq else if Int64.compare a b < 0 then Model.Lt else Model.Gt

let settings = ref (settings_for (Model.Plain, "0.2"))
let now = ref Model.empty
let before = ref Model.empty

let start kind epsilon =
  settings := settings_for (kind, epsilon);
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
  String.concat " " (answer :: List.map (fun count -> string_of_int (int_of_nat count)) counts)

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
