(** A proof of each statement in Statements.v, under its name followed by [_proof]. *)
From Coq Require Import Reals Lra.
From Todolist Require Import Amortized Calls Ranks Packing Weights.

Lemma working_kind `{settings} : kind = Working -> working = true.
Proof. unfold working. now intros ->. Qed.

Theorem answers_are_those_of_a_set_proof : answers_are_those_of_a_set.
Proof. intros t op past I%invariant_holds. apply perform_answers; apply I. Qed.

Theorem H_is_the_least_height_proof : H_is_the_least_height.
Proof.
  intros t m Small. split; [apply (at_H m); [exact Small | lia]|].
  split; [intros i; pose proof (below_H m i); lia | now apply H_is_logarithmic].
Qed.

Theorem properties_hold_proof : properties_hold.
Proof.
  intros t past [[(_ & ? & ? & ?)%layered_iff ? _ _ _] ? ? _]%invariant_holds. cbv zeta. tauto.
Qed.

Theorem property_5_holds_proof : property_5_holds.
Proof. intros t past I%invariant_holds W%working_kind i x ?. apply (has_recent _ _ _ I W). lia. Qed.

Theorem rule_3_finds_a_list_proof : rule_3_finds_a_list.
Proof.
  intros t op past F. pose proof (invariant_holds past (proj2 F)) as I. unfold outcome_of.
  rewrite perform_spec by apply I. destruct edits eqn:E; [|discriminate]. intros Stuck.
  apply (edited_sound past), n_is_small, first_rule_spec in E; [|exact F | apply I].
  cbn [rule settle] in Stuck. now rewrite Stuck in E.
Qed.

Theorem plain_space_proof : plain_space.
Proof. intros t past I%invariant_holds K. apply I. unfold working. now rewrite K. Qed.

Theorem working_space_proof : working_space.
Proof.
  intros t past F W%working_kind s. pose proof (invariant_holds past F : invariant past s) as I.
  assert (Each : forall i, i <= h s -> length (L s i) <= most_in_list (n s) i).
  { destruct I as [[La _ Close] _ P1]. intros i Le. apply Nat.min_glb; [now apply length_le_n|].
    unfold Property1, limit in *. rewrite W in *. induction i as [|i IH]; [lia|].
    specialize (Close i). cbn [sum]. rewrite (Nat.add_1_r i). lia. }
  assert (Nodes : nodes s <= sum (most_in_list (n s)) (H (n s) + 2)).
  { rewrite nodes_sum, (sum_le _ (most_in_list (n s))) by (apply I || auto with arith).
    apply sum_longer. destruct (has_height _ _ I); lia. }
  repeat split; [exact Each | exact Nodes|]. intros E Some.
  apply (Nat.le_lt_trans _ _ _ Nodes). generalize under_nine_at_a_fifth. rewrite <- E. intros Nine.
  exact (under_nine_suffices _ _ _ Nine (table_spec _ _) (table_spec _ _) (n_is_small I F) Some).
Qed.

Theorem plain_search_proof : plain_search.
Proof.
  intros t op s K ? ? P1 ? ?. assert (La : layered s) by (apply layered_iff; tauto).
  split; [now apply perform_answers | now apply plain_comparisons].
Qed.

Theorem working_search_proof : working_search.
Proof.
  intros t op past F K. destruct (invariant_holds past F) as [[La] _ P1 _]. unfold outcome_of.
  rewrite comparisons_spec, (compared_at_most La P1 _ _ _ (search_stops op past F)) by easy.
  unfold stops_by, most_in_top, working, tests_of, tests_of_find. rewrite K.
  destruct comparator, (w_of_hit op past), op; lia.
Qed.

Theorem rebuilding_is_amortized_proof : rebuilding_is_amortized.
Proof.
  intros t past F. set (spent := total _). assert (0 <= potential (state past))%R.
  { apply Rplus_le_le_0_compat; auto using Rmult_le_pos, pos_INR, Rlt_le, rate_positive. }
  enough (spent past + potential (state past) <= total rebuilding_allowance past)%R by lra.
  clear - F. subst spent. induction past as [|op past IH]; cbn [total].
  - unfold potential, for_rules_1_and_2, surplus, drift_price. destruct working; cbn; lra.
  - pose proof (operation_is_paid op past F). specialize (IH (proj2 F)). lra.
Qed.

Theorem searching_is_logarithmic_proof : searching_is_logarithmic.
Proof.
  intros t op past F. eapply Rle_trans; [apply le_INR, search_visits, F|].
  pose proof (reach_is_logarithmic op past F). generalize (proj1 (room_floors 0)).
  pose proof (scaled_close 0). rewrite power_0 in *. destruct working; to_reals; lra.
Qed.

Theorem the_table_is_right_proof : the_table_is_right.
Proof. now vm_compute. Qed.

Theorem the_ceiling_rule_fails_proof : the_ceiling_rule_fails.
Proof. split; now vm_compute. Qed.

Theorem blocked_fill_and_height_hold_proof : blocked_fill_and_height_hold.
Proof. intros t B past. apply shapes_are_sound. Qed.

Theorem blocked_properties_hold_proof : blocked_properties_hold.
Proof.
  intros t B past keys [F Short]%shapes_are_sound K Rising E. rewrite <- E in F, Short.
  set (shape := shape_after past) in *. pose proof (lists_are_layered shape Rising) as La.
  intros s. pose proof (lists_of_height shape keys) as Tall. unfold height_of in Tall.
  rewrite (Fill_size _ _ F) in Tall. pose proof (lists_of_list shape keys) as List.
  fold s in La, Tall, List. clearbody s. destruct (proj1 (layered_iff s) La) as (_ & ? & ? & ?).
  unfold Height, Property1, n, working.
  rewrite K, (nodes_sum s (has_a_list 0 s La)), !List, Nat.sub_diag, list_at_0 by lia.
  repeat (split; [easy || lia || (apply (top_is_short _ _ _ _ _ F); easy || lia)|]).
  rewrite (sum_ext _ (fun i => length (list_at (h s - i) shape keys)))
    by (intros; now rewrite List by lia).
  rewrite (sum_backwards (fun rise => length (list_at rise shape keys))).
  now apply (nodes_are_linear _ _ _ _ _ F).
Qed.

Theorem blocked_search_proof : blocked_search.
Proof.
  intros t B past keys op Fits K Rising E s.
  pose proof (lists_are_layered _ Rising : layered s) as La.
  destruct (blocked_properties_hold_proof t B _ _ Fits K Rising E) as (_ & _ & P1 & Rest).
  split; [apply (perform_answers La P1) | exact (plain_comparisons _ _ K La P1)].
  now replace (bottom _) with keys by (symmetry; apply Rest).
Qed.

Theorem blocked_search_is_by_bands_proof : blocked_search_is_by_bands.
Proof.
  intros t B past keys x k Fits K Rising E Lt s i. destruct (shapes_are_sound _ Fits) as [F _].
  pose proof (lists_are_layered _ Rising : layered s) as La.
  destruct (blocked_properties_hold_proof t B _ _ Fits K Rising E) as (_ & _ & P1 & _).
  assert (Deep : k * b <= h s).
  { unfold s. rewrite lists_of_height. unfold height_of.
    destruct (few_bands (shape_after past) true) as [None|]; [now rewrite None in Lt | nia]. }
  split; [exact Deep|]. rewrite search_spec by easy. cbn [path].
  rewrite (map_nth (last_below x) _ [] i : _ = last_below x (L s i)).
  destruct (around x (L s i)) as [-> _]; [exact (list_sorted s i La (Nat.le_sub_l _ _))|].
  unfold s. rewrite lists_of_list by apply Nat.le_sub_l. fold s.
  replace (h s - i) with (k * b) by (unfold i; lia).
  apply (search_bands_spec x _ true _ _ _ F); [now rewrite <- E | now apply sorted_Sorted | lia].
Qed.

Theorem blocked_updates_are_at_their_rank_proof : blocked_updates_are_at_their_rank.
Proof.
  intros t B past front c back r u c' [F _]%shapes_are_sound old new E From To U.
  pose proof (owner_has_the_rank _ _ _ _ From To) as Owner. subst old new. split.
  - rewrite <- Owner, <- E. destruct U as [[-> _]|[-> _]]; [eapply add_key_step | eapply drop_step];
      eauto; rewrite E, Owner; counting.
  - destruct (shape_after past) as [|row above]; [now destruct front|]. cbn in E. subst row.
    pose proof widths. destruct U as [[-> ->]|[-> ->]]; cbn [unsettled drop]; unfold add_key;
      rewrite Owner; at_place; [|destruct above; cbn [fewest_in_root]]; now cases.
Qed.

Theorem blocked_rebuild_cannot_fail_proof : blocked_rebuild_cannot_fail.
Proof.
  intros t B u past Fits s. pose proof (unsettled_is_filled u past Fits) as F. fold s in F.
  destruct (too_tall_spec _ _ F) as [Tall|]; [intros _ | easy]. split.
  - intros size ->. destruct (bulk_spec size (proj1 Fits)) as (_ & Short & _).
    exact (proj1 (Nat.le_ngt _ _) Short Tall).
  - destruct (rebuilt_spec _ _ (proj1 Fits) F Tall) as (new & work & ? & _ & _ & ? & Few & _).
    apply no_larger_spec in Few. now exists new, work.
Qed.

Theorem blocked_updates_are_logarithmic_proof : blocked_updates_are_logarithmic.
Proof.
  intros t B u past Fits Single s. split; [now apply bands_are_few|].
  destruct (shapes_are_sound past Fits) as [F _], u as [r|r|size];
    [apply (add_key_step _ _ r F) | apply (drop_step _ _ _ r F); auto | now destruct (Single size)].
Qed.

Theorem blocked_rebuilding_is_amortized_proof : blocked_rebuilding_is_amortized.
Proof.
  intros t B past Fits. set (spent := total_of_updates _).
  enough (spent past + weight * INR (Φ (shape_after past)) <=
          total_of_updates repacking_allowance past)%R.
  { pose proof (Rmult_le_pos _ _ weight_positive (pos_INR (Φ (shape_after past)))). lra. }
  subst spent. induction past as [|u past IH]; [cbn [total_of_updates shape_after Φ INR]; lra|].
  specialize (IH (proj2 Fits)). pose proof (allowance_covers u past Fits).
  pose proof (unsettled_is_filled u past Fits) as F. cbn [total_of_updates shape_after].
  set (so_far := total_of_updates _ past) in *. unfold updated, settled.
  destruct (too_tall_spec _ _ F) as [Tall|]; [|cbn [fst snd INR]; lra].
  destruct (rebuilt_spec _ _ (proj1 Fits) F Tall) as (? & ? & -> & _ & _ & _ & _ & _ & ?%fall_pays).
  cbn [fst snd]. lra.
Qed.

Theorem blocked_rebuild_is_linear_proof : blocked_rebuild_is_linear.
Proof.
  intros t B u past Fits. pose proof (unsettled_is_filled u past Fits) as F. unfold settled.
  rewrite (proj2 widths). destruct (too_tall_spec _ _ F) as [Tall|]; [|cbn [snd]; lia].
  destruct (rebuilt_spec _ _ (proj1 Fits) F Tall) as (? & ? & -> & ?). cbn [snd]. lia.
Qed.

Theorem no_rebuild_at_the_default_epsilon_proof : no_rebuild_at_the_default_epsilon.
Proof.
  intros t B u past Fits E Few. apply not_true_is_false. intros Tall.
  apply (too_tall_needs_keys _ _ (proj1 Fits) (unsettled_is_filled u past Fits)) in Tall
    as (bands & j & Lt & Keys).
  pose proof (proj1 (forallb_forall _ _) quiet_at_a_fifth b) as Quiet.
  rewrite <- E, in_seq in Quiet. specialize (Quiet ltac:(pose proof b_allowed; cbn; lia)).
  exact (Zlt_not_le _ _ Few (quiet_suffices cap _ _ _ _ _ _ Quiet (table_spec ε floor64) Lt Keys)).
Qed.

Theorem blocked_weights_are_right_proof : blocked_weights_are_right.
Proof.
  intros t B past k j Fits s Lower Lt. rewrite weights_are_fresh by easy. fold s.
  destruct (shapes_are_sound past Fits) as [F _]. fold s in F. rewrite <- (Fill_size _ _ F).
  destruct (fresh_weights_are_true s k Lower) as (Length & Total & <-). repeat split.
  - apply nth_error_nth'. now rewrite Length.
  - now rewrite count_at_most.
  - apply (Nat.le_lt_trans _ W), (Nat.pow_lt_mono_r 2 _ 7); [|pose proof b_allowed; cbn; lia..].
    destruct s as [|row above]; [easy|]. destruct F as (_ & Sizes & _). cbn [true_weight band nth].
    cases. apply Forall_nth with (i := j) (d := 0) in Sizes; [unfold count, most in *|]; lia.
Qed.

Theorem blocked_index_of_is_the_rank_proof : blocked_index_of_is_the_rank.
Proof.
  intros t B past j i Fits. rewrite weights_are_fresh by easy.
  apply shapes_are_sound in Fits as [F _].
  destruct (shape_after past) as [|row above]; [easy|]. cbn [band nth].
  intros (? & ? & E & <-)%(nth_split row 0). set (c := nth _ _ _) in E. clearbody c. subst row.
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

Theorem linked_set_is_the_model_proof : linked_set_is_the_model.
Proof.
  intros t op past Fits K o. apply (after_calls_spec K (fun _ => eq_refl)); [apply Fits|].
  intros m c w place M. do 2 (go; unfold runs at 1, look at 1). go.
  call (call_follows K (fun _ => eq_refl) op past Fits M).
  intros ? m' [-> [place' M']]. do 2 (go; unfold runs at 1, look at 1). go.
  call (read_lists_spec M'); [apply Forall_forall; intros i ?%in_seq; lia|]. intros ? ? [-> ->]. go.
  destruct M as [_ (_ & -> & ->)], M' as [_ (_ & -> & ->)].
  rewrite !(Nat.add_comm c), !(Nat.add_comm w), !Nat.add_sub.
  f_equal. fold o. cbn [Nat.add]. rewrite <- (has_a_list 0 (result o) (invariant_holds _ Fits)).
  unfold L. induction (lists _); cbn; [easy|]. f_equal. now rewrite <- seq_shift, map_map.
Qed.

Theorem linked_set_is_a_todolist_proof : linked_set_is_a_todolist.
Proof.
  intros t op past Fits K. split.
  - do 3 eexists. exists (state (op :: past)).
    split; [exact (linked_set_is_the_model_proof t op past Fits K)|].
    split; [apply answers_are_those_of_a_set_proof, Fits|]. split.
    + pose proof (invariant_holds past (proj2 Fits)) as I.
      pose proof (plain_comparisons op _ K I (has_short_top _ _ I)).
      rewrite <- (n_is_size I). unfold outcome_of. destruct (has_height _ _ I), op; lia.
    + pose proof (properties_hold_proof t _ Fits). pose proof (plain_space_proof t _ Fits K).
      cbv zeta in *. tauto.
  - eapply Rle_trans; [apply Req_le | now apply rebuilding_is_amortized_proof].
    induction (op :: past) as [|latest earlier IH]; [easy|]. cbn [total]. rewrite IH by apply Fits.
    unfold observed_work. now rewrite linked_set_is_the_model_proof.
Qed.

Theorem linked_set_leaves_nothing_proof : linked_set_leaves_nothing.
Proof.
  intros t past p Fits K. apply (after_calls_spec K (fun _ => eq_refl) _ _ _ Fits).
  intros m c w place M. go. call (destructor_spec M); [intros y; apply (invariant_holds _ Fits)|].
  intros _ m' Nothing. apply Nothing.
Qed.
