(* What port.ml and blocked_port.ml have in common. *)

let remembered f =
  let known = Hashtbl.create 64 in
  fun x ->
    if not (Hashtbl.mem known x) then Hashtbl.add known x (f x);
    Hashtbl.find known x

(* The binary64 nearest to a decimal number below 1. *)
let binary64 decimal =
  let rec positive n : Model.positive =
    if n <= 1 then XH else if n mod 2 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))
  in
  let fraction, exponent = Float.frexp (float_of_string decimal) in
  let mantissa = int_of_float (Float.ldexp fraction 53) in
  Model.of_parts (Zpos (positive mantissa)) (Zneg (positive (53 - exponent)))

(* Flocq's arithmetic is slow, so each threshold is worked out once. *)
let settings_for =
  remembered @@ fun (kind, comparator, epsilon) ->
  if not (Model.allowed (binary64 epsilon)) then failwith "epsilon must be from 0.001 to 0.9";
  let exact = Model.settings_for kind comparator (binary64 epsilon) in
  let cap = remembered exact.cap in
  { exact with cap; room = remembered exact.room; h = remembered (Model.least_height cap) }

(* Gives the words of each request to [reply], and prints what it returns. *)
let serve reply =
  try
    while true do
      let line = input_line stdin in
      let request = String.trim (List.hd (String.split_on_char '#' line)) in
      match List.filter (( <> ) "") (String.split_on_char ' ' request) with
      | [] -> ()
      | words -> (
          try print_endline (reply words)
          with Failure cause -> Printf.eprintf "port: %s: %s\n" request cause; exit 2)
    done
  with End_of_file -> ()
