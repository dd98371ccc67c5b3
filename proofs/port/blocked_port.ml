(* The extracted model of the blocked layout, answering the requests of blocked_transcript.cc.

   new B EPSILON                      ok
   insert RANK, erase RANK, bulk N    h, and the counts that changed in each band
   lists                              the lists, with ranks for keys
   weights                            the stored weights, band by band
   rebuilt                            whether there has been a rebuild since the `new` *)

let settings_for b epsilon =
  ( Shared.settings_for (Plain, Binary, epsilon),
    { Model.b; f = Model.fill_for (Shared.binary64 epsilon) b } )

let settings = ref (settings_for 2 "0.2")
let shape = ref []
let has_rebuilt = ref false
let numbers list = String.concat "" (List.rev (List.rev_map (Printf.sprintf " %d") list))
let rows lists = "[" ^ String.concat " ] [" (List.map numbers lists) ^ " ]"

(* How many counts two bands share at the front, and the rest of each. *)
let rec past_common shared (was : int list) now =
  match (was, now) with
  | x :: was, y :: now when x = y -> past_common (shared + 1) was now
  | _ -> (shared, was, now)

let change band was now =
  match past_common 0 was now with
  | _, [], [] -> ""
  | at, was, now ->
      let _, was, now = past_common 0 (List.rev was) (List.rev now) in
      Printf.sprintf " band %d at %d:%s to%s;" band at
        (numbers (List.rev was)) (numbers (List.rev now))

let update request =
  let thresholds, blocks = !settings in
  let unsettled = Model.unsettled blocks request !shape in
  let was = !shape and now, work = Model.settled thresholds blocks unsettled in
  shape := now;
  if work > 0 then has_rebuilt := true;
  let band shape k = Option.value (List.nth_opt shape k) ~default:[] in
  let bands = max (List.length was) (List.length now) in
  Printf.sprintf "h %d;" (Model.height_of thresholds blocks now)
  ^ String.concat "" (List.init bands (fun k -> change k (band was k) (band now k)))

let reply = function
  | [ "new"; b; epsilon ] ->
      settings := settings_for (int_of_string b) epsilon;
      shape := [];
      has_rebuilt := false;
      "ok"
  | [ "insert"; rank ] -> update (InsertAt (int_of_string rank))
  | [ "erase"; rank ] -> update (EraseAt (int_of_string rank))
  | [ "bulk"; n ] -> update (Bulk (int_of_string n))
  | [ "lists" ] ->
      let thresholds, blocks = !settings in
      let made = Model.lists_of thresholds blocks !shape (List.init (Model.size !shape) Fun.id) in
      rows made.lists
  | [ "weights" ] -> (
      (* lemmas/blocked/Weights.v shows that the upkeep leaves these, and it is much slower. *)
      match !shape with
      | [] -> rows []
      | leaves :: above -> rows (Model.afresh (Model.inner leaves) above))
  | [ "rebuilt" ] -> if !has_rebuilt then "yes" else "no"
  | _ -> failwith "not a request"

let () = Shared.serve reply
