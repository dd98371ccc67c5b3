(** What erases after a bulk build cost, and what they are allowed. *)
Load "AHalf".

#[local] Existing Instance narrow.

(** The shape and the work together, so that no shape is worked out twice. *)
Fixpoint run past :=
  match past with
  | [] => ([], 0)
  | u :: past =>
      let (s, so_far) := run past in
      let (new, work) := settled (unsettled u s) in (new, work + so_far)
  end.

Lemma run_spec past : fst (run past) = shape_after past /\ INR (snd (run past)) =
  total_of_updates (fun u past => INR (snd (settled (unsettled u (shape_after past))))) past.
Proof.
  induction past as [|u past [Shape Work]]; [now split|]. cbn [run shape_after total_of_updates].
  rewrite <- Work, <- Shape. unfold updated. destruct (run past) as [s so_far]. cbn [fst snd].
  destruct (settled (unsettled u s)). split; [reflexivity | apply plus_INR].
Qed.

Lemma allowance count n :
  total_of_updates repacking_allowance (repeat (EraseAt 0) count ++ [Bulk n]) = INR (86 * n).
Proof.
  induction count as [|count IH]; cbn [repeat app total_of_updates repacking_allowance]; [|lra].
  rewrite a_half, mult_INR. cbn [INR]. lra.
Qed.
