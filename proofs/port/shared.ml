(* What port.ml and blocked_port.ml have in common. *)

let remembered f =
  let known = Hashtbl.create 64 in
  fun x ->
    if not (Hashtbl.mem known x) then Hashtbl.add known x (f x);
    Hashtbl.find known x

(* The m and e for which m * 2^e is the binary64 nearest to a decimal number. *)
let parts_of decimal =
  let fraction, exponent = Float.frexp (float_of_string decimal) in
  (int_of_float (Float.ldexp fraction 53), exponent - 53)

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
