(* Relative errors, counted in roundings, and how they compose. *)

Require Export Convolution.
Open Scope R_scope.

(* The relative error of t roundings, with all terms of higher order. *)
Definition error (t : R) := exp (t * u) - 1.

Lemma error_plus s t : 1 + error (s + t) = (1 + error s) * (1 + error t).
Proof. unfold error. rewrite Rmult_plus_distr_r, exp_plus. ring. Qed.

Lemma error_lower t : t * u <= error t.
Proof. unfold error. pose proof (exp_ineq1_le (t * u)). lra. Qed.

Lemma error_nonneg t : 0 <= t -> 0 <= error t.
Proof. pose proof (error_lower t). unfold u in *. lra. Qed.

Lemma error_le s t : s <= t -> error s <= error t.
Proof.
  intros. pose proof (error_plus s (t - s)) as E. replace (s + (t - s)) with t in E by ring.
  pose proof (error_nonneg (t - s)). assert (0 < 1 + error s) by (unfold error; pose proof (exp_pos (s * u)); lra). nra.
Qed.

Lemma error_upper t : 0 <= t <= 1024 -> error t <= t * u * (1 + / 2 ^ 40).
Proof.
  intros. pose proof (error_plus t (- t)) as E. unfold error at 1 in E. rewrite Rplus_opp_r, Rmult_0_l, exp_0 in E.
  pose proof (error_lower (- t)). pose proof (error_nonneg t). unfold u in *.
  assert (error t * (1 - t / EXACT) <= t / EXACT) by nra. nra.
Qed.

(* a is b, with a relative error of t roundings. *)
Definition near t (a b : C) := Cmod (a - b) <= error t * Cmod b.

Lemma near_by_first_order t a b : Cmod (a - b) <= t * u * Cmod b -> near t a b.
Proof. intros H. eapply Rle_trans; [apply H | apply Rmult_le_compat_r; auto using error_lower]. Qed.

Lemma near_itself t a : 0 <= t -> near t a a.
Proof. intros. unfold near. replace (a - a)%C with (RtoC 0) by ring. rewrite Cmod_0. auto using error_nonneg. Qed.

Lemma near_weaken s t a b : near s a b -> s <= t -> near t a b.
Proof. intros H ?. eapply Rle_trans; [apply H | apply Rmult_le_compat_r; auto using error_le]. Qed.

Lemma near_after s t size a b c : 0 <= s -> near s a b -> Cmod (b - c) <= error t * size -> Cmod c <= size ->
  Cmod (a - c) <= error (t + s) * size.
Proof.
  unfold near. intros Hs%error_nonneg A B Hc. pose proof (Cmod_via a b c). pose proof (Cmod_from b c).
  replace (error (t + s)) with ((1 + error t) * (1 + error s) - 1) by (rewrite <- error_plus; ring).
  assert (error s * Cmod b <= error s * ((1 + error t) * size)) by (apply Rmult_le_compat_l; lra). lra.
Qed.

Lemma near_near s t a b c : 0 <= s -> near s a b -> near t b c -> near (t + s) a c.
Proof. intros. apply near_after with b; auto with real. Qed.

Lemma near_scaled t a b c : near t a b -> near t (c * a) (c * b).
Proof.
  unfold near. intros H. replace (c * a - c * b)%C with (c * (a - b))%C by ring. rewrite !Cmod_mult.
  apply (Rmult_le_compat_l (Cmod c)) in H; auto. lra.
Qed.
