(** A proof of each statement in Statements.v, under its name followed by [_proof]. *)
From Coq Require Import Reals Lra.
From Todolist Require Import Binary64 Rounding Amortized Space Calls.
From Todolist Require Import Ranks Packing Weights.

Ltac with_thresholds t :=
  destruct (binary64_is_nearly_geometric ε ε_allowed) as (power & scaled & G);
  change (nearly_geometric (@real_ε t) cap room power scaled) in G.

#[local] Instance binary64_thresholds (t : any_todolist) : sound_thresholds its_settings.
Proof. with_thresholds t. exact (thresholds_are_sound G eq_refl). Qed.

Lemma working_kind `{settings} : kind = Working -> working = true.
Proof. unfold working. now intros ->. Qed.

Theorem answers_are_those_of_a_set_proof : answers_are_those_of_a_set.
Proof. intros t op past I%invariant_holds. apply perform_answers; apply I. Qed.

Theorem H_is_the_least_height_proof : H_is_the_least_height.
Proof.
  intros t m Small. split; [apply (at_H m); [exact Small | lia]|]. split.
  - intros i. pose proof (below_H m i). lia.
  - with_thresholds t. exact (H_is_logarithmic G eq_refl m Small).
Qed.

Theorem properties_hold_proof : properties_hold.
Proof.
  intros t past [[(_ & ? & ? & ?)%layered_iff ? _ _ _] ? ? _]%invariant_holds. cbv zeta. tauto.
Qed.

Theorem property_5_holds_proof : property_5_holds.
Proof.
  intros t past I%invariant_holds W%working_kind i x ?. apply (has_recent _ _ _ I W). lia.
Qed.

Theorem rule_3_finds_a_list_proof : rule_3_finds_a_list.
Proof. intros t op past. apply never_stuck. Qed.

Theorem plain_space_proof : plain_space.
Proof. intros t past I%invariant_holds K. apply I. unfold working. now rewrite K. Qed.

Theorem working_space_proof : working_space.
Proof.
  intros t past F W%working_kind s. pose proof (invariant_holds past F) as I. fold s in I.
  apply fits_small in F. rewrite <- (n_is_size past s) in F by apply I.
  pose proof (nodes_are_bounded past s I W) as Nodes. repeat split.
  - intros i. now apply (list_is_bounded past).
  - exact Nodes.
  - intros E Positive. apply (Nat.le_lt_trans _ _ _ Nodes).
    pose proof under_nine_at_a_fifth as Nine.
    rewrite <- E in Nine.
    exact (under_nine_suffices _ _ _ Nine (table_spec _ _) (table_spec _ _) F Positive).
Qed.

Theorem plain_search_proof : plain_search.
Proof.
  intros t op s K ? ? P1 ? ?. assert (La : layered s) by (apply layered_iff; tauto).
  split; [now apply perform_answers | now apply plain_comparisons].
Qed.

Theorem working_search_proof : working_search.
Proof.
  intros t op past F K. pose proof (working_comparisons op past F K) as C. unfold stops_by in C.
  destruct comparator, (w_of_hit op past); exact C.
Qed.

Lemma reach_is_logarithmic (t : any_todolist) op past :
  fits past -> (INR (reach op past) <= levels op past)%R.
Proof.
  intros Small%fits_small. with_thresholds t. unfold levels, reach.
  change log with (logarithm real_ε).
  set (size := length (set past)) in *. pose proof (H_is_logarithmic G eq_refl) as Log.
  assert (Tallest : (INR (H size + 1) <= logarithm real_ε size + 3)%R).
  { specialize (Log size Small). rewrite plus_INR. cbn [INR]. lra. }
  destruct (w_of_hit op past) as [recency|]; [|exact Tallest].
  destruct (Nat.le_ge_cases recency size) as [Le|Ge].
  - eapply Rle_trans; [apply le_INR, Nat.le_min_r|]. specialize (Log _ (small_le _ _ Small Le)).
    lra.
  - eapply Rle_trans; [apply le_INR, Nat.le_min_l|]. apply (logarithm_monotone G) in Ge. lra.
Qed.

Theorem rebuilding_is_amortized_proof : rebuilding_is_amortized.
Proof.
  intros t past. with_thresholds t.
  apply (history_is_paid (rate real_ε) (rate_positive G) (drop_pays_for_work G eq_refl)).
  clear past. intros op past Reach%(reach_is_logarithmic t op).
  pose proof (rate_positive G) as Positive.
  unfold amortized, rebuilding_allowance, rate, working in *. fold (updates op past).
  destruct kind, (updates op past), (w_of_hit op past); nra.
Qed.

Theorem searching_is_logarithmic_proof : searching_is_logarithmic.
Proof.
  intros t op past F. eapply Rle_trans; [apply le_INR, search_visits, F|].
  pose proof (reach_is_logarithmic t op past F). with_thresholds t. pose proof (room_0_at_most G).
  destruct working; rewrite !plus_INR, mult_INR; cbn [INR]; lra.
Qed.

Theorem the_table_is_right_proof : the_table_is_right.
Proof. now vm_compute. Qed.

Theorem the_ceiling_rule_fails_proof : the_ceiling_rule_fails.
Proof. split; now vm_compute. Qed.

#[local] Instance binary64_blocks (t : any_todolist) (B : any_blocks) :
  sound_blocks its_settings its_block_settings.
Proof. with_thresholds t. exact (blocks_are_sound G). Qed.

Theorem blocked_fill_and_height_hold_proof : blocked_fill_and_height_hold.
Proof. intros t B past. apply shapes_are_sound. Qed.

Theorem blocked_properties_hold_proof : blocked_properties_hold.
Proof.
  intros t B past keys Sound%shapes_are_sound K Rising E s. rewrite <- E in Sound.
  apply (lists_have_the_properties _ _ K Rising) in Sound as [?%layered_iff ?]. tauto.
Qed.

Theorem blocked_search_proof : blocked_search.
Proof.
  intros t B past keys op Sound%shapes_are_sound K Rising E s. rewrite <- E in Sound.
  apply (lists_have_the_properties _ _ K Rising) in Sound as (La & _ & P1 & Bottom & _).
  split; [apply (perform_answers _ _ _ La P1) | exact (plain_comparisons _ _ K La P1)].
  unfold bottom. now rewrite Bottom.
Qed.

Theorem blocked_search_is_by_bands_proof : blocked_search_is_by_bands.
Proof.
  intros t B past keys x k Sound%shapes_are_sound K Rising E Lt s i. rewrite <- E in Sound.
  destruct (lists_have_the_properties _ _ K Rising Sound) as (La & _ & P1 & _).
  destruct Sound as [F _], (few_bands (shape_after past) true) as [Few _].
  assert (Deep : k * b <= h s) by (unfold s; rewrite lists_of_height; unfold height_of; nia).
  split; [exact Deep|]. rewrite (passed_by_the_path x s i La P1) by apply Nat.le_sub_l.
  unfold s. rewrite lists_of_list by apply Nat.le_sub_l. fold s.
  replace (h s - i) with (k * b) by lia.
  now apply (search_from_band x _ true _ _ _ F); [|apply sorted_Sorted|].
Qed.

Theorem blocked_updates_are_at_their_rank_proof : blocked_updates_are_at_their_rank.
Proof.
  intros t B past front c back r u c' [F _]%shapes_are_sound old new E From To.
  subst old new. destruct (shape_after past) as [|row above]; [now destruct front|].
  cbn in E. subst row. now apply (update_is_at _ _ _ _ _ _ _ _ F), owner_has_the_rank.
Qed.

Theorem blocked_rebuild_cannot_fail_proof : blocked_rebuild_cannot_fail.
Proof.
  intros t B u past Fits s. pose proof (unsettled_is_filled u past Fits) as F. fold s in F.
  destruct (too_tall_spec _ _ F) as [Tall|]; [intros _ | easy]. split.
  - intros size ->. destruct (bulk_spec size (proj1 Fits)) as (_ & Short & _).
    exact (proj1 (Nat.le_ngt _ _) Short Tall).
  - destruct (rebuilt_spec _ _ (proj1 Fits) F Tall) as (new & work & ? & _ & _ & ? & ? & _).
    now exists new, work.
Qed.

Theorem blocked_updates_are_logarithmic_proof : blocked_updates_are_logarithmic.
Proof.
  intros t B u past Fits Single s. split; [with_thresholds t; now apply (bands_are_few G)|].
  destruct (shapes_are_sound past Fits) as [F _]. destruct u as [r|r|size].
  - apply (add_key_step _ _ r F).
  - apply (drop_step _ _ _ r F). auto.
  - now destruct (Single size).
Qed.

Theorem blocked_rebuilding_is_amortized_proof : blocked_rebuilding_is_amortized.
Proof.
  intros t B past Fits. with_thresholds t.
  eapply Rle_trans; [|exact (updates_are_paid G past Fits)].
  pose proof (Rmult_le_pos _ _ (weight_positive G) (pos_INR (Φ (shape_after past)))). lra.
Qed.

Theorem blocked_rebuild_is_linear_proof : blocked_rebuild_is_linear.
Proof.
  intros t B u past F%unsettled_is_filled. unfold settled, rebuilt.
  destruct too_tall; [destruct repack as [[]|] eqn:E; [apply (repack_work _ _ _ _ _ _ F) in E|]|];
    cbn [snd]; rewrite (proj2 widths); lia.
Qed.

Theorem no_rebuild_at_the_default_epsilon_proof : no_rebuild_at_the_default_epsilon.
Proof.
  intros t B u past Fits E Few. apply not_true_is_false. intros Tall.
  apply (too_tall_needs_keys _ _ (proj1 Fits) (unsettled_is_filled u past Fits)) in Tall
    as (bands & j & Lt & Keys).
  pose proof (each_is_quiet _ b quiet_at_a_fifth b_allowed) as Quiet. rewrite <- E in Quiet.
  apply (Zlt_not_le _ _ Few).
  exact (quiet_suffices cap _ _ _ _ _ _ Quiet (table_spec ε floor64) Lt Keys).
Qed.

Theorem blocked_weights_are_right_proof : blocked_weights_are_right.
Proof.
  intros t B past k j Fits s Lower Lt. rewrite weights_are_fresh by easy. fold s.
  destruct (shapes_are_sound past Fits) as [F _]. fold s in F. rewrite <- (Fill_size _ _ F).
  destruct (fresh_weights_are_true s k Lower) as (Length & Total & <-). repeat split.
  - apply nth_error_nth'. now rewrite Length.
  - now rewrite count_at_most.
  - apply (Nat.le_lt_trans _ W), (Nat.pow_lt_mono_r 2 _ 7); [|pose proof b_allowed; cbn; lia..].
    exact (leaves_are_light _ _ j F).
Qed.

Theorem blocked_index_of_is_the_rank_proof : blocked_index_of_is_the_rank.
Proof.
  intros t B past j i Fits. rewrite weights_are_fresh by easy.
  apply shapes_are_sound in Fits as [F _].
  destruct (shape_after past) as [|row above]; [easy|]. cbn [band nth].
  intros (? & ? & ? & -> & ->)%split_at.
  unfold elements_before. cbn [band nth]. rewrite firstn_front. apply (ranks_at _ _ _ _ _ _ F).
Qed.

Theorem blocked_nth_is_its_inverse_proof : blocked_nth_is_its_inverse.
Proof.
  intros t B past r Fits Lt. rewrite weights_are_fresh by easy.
  apply shapes_are_sound in Fits as [F _].
  destruct (shape_after past) as [|row above]; [cbn in F; lia|].
  destruct (Fill_owner r F) as (front & c & back & -> & _ & _ & Range).
  exists (length front), (r - list_sum front).
  unfold elements_before. cbn [band nth]. rewrite firstn_front, count_at, app_length.
  split; [|cbn [length]; lia]. rewrite <- (proj2 (ranks_at _ _ _ _ _ _ F)) by lia. f_equal. lia.
Qed.

Lemma H_is_small (t : any_todolist) m : H m <= 512.
Proof.
  change (least_height cap m <= 512). unfold least_height.
  destruct find eqn:E; [apply find_some, proj1, in_seq in E|]; lia.
Qed.

Theorem linked_set_is_the_model_proof : linked_set_is_the_model.
Proof.
  intros t op past Fits K.
  exact (observed_is_the_model K (fun _ => eq_refl) (H_is_small t) op past Fits).
Qed.

Theorem linked_set_is_a_todolist_proof : linked_set_is_a_todolist.
Proof.
  intros t op past Fits K. split.
  - do 3 eexists. exists (state (op :: past)).
    split; [exact (linked_set_is_the_model_proof t op past Fits K)|].
    split; [apply answers_are_those_of_a_set_proof, Fits|]. split.
    + pose proof (invariant_holds past (proj2 Fits)) as I.
      pose proof (plain_comparisons op _ K I (has_short_top _ _ I)).
      rewrite <- (n_is_size _ _ I). unfold outcome_of. destruct (has_height _ _ I), op; lia.
    + pose proof (properties_hold_proof t _ Fits). pose proof (plain_space_proof t _ Fits K).
      cbv zeta in *. tauto.
  - eapply Rle_trans; [apply Req_le | now apply rebuilding_is_amortized_proof].
    induction (op :: past) as [|latest earlier IH]; [easy|]. cbn [total]. rewrite IH by apply Fits.
    unfold observed_work. now rewrite linked_set_is_the_model_proof.
Qed.

Theorem linked_set_leaves_nothing_proof : linked_set_leaves_nothing.
Proof.
  intros t past p Fits K. exact (nothing_is_left K (fun _ => eq_refl) (H_is_small t) past p Fits).
Qed.
