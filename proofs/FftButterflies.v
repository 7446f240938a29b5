(* The error of each recorded butterfly: its DFT, by the checker, and then with its twiddles. *)

Require Export FftComplex FftDft.
Require Import RecordedButterflies.
Open Scope R_scope.

(* The error of a DFT, in roundings. Radix 8 comes only with fused products. *)
Definition β (fused : bool) (radix : nat) : Q :=
  match radix, fused with
  | 2%nat, _ => 1.0000001 | 4%nat, _ => 2.0000001 | 8%nat, _ => 5.7
  | 3%nat, true => 5.2 | 5%nat, true => 7.9 | 7%nat, true => 11
  | 3%nat, false => 6.6 | 5%nat, false => 9.6 | _, _ => 13
  end.

Definition proved_radices (fused : bool) := [2; 3; 4; 5; 7]%nat ++ if fused then [8%nat] else [].

Theorem dfts_are_accurate fused r : In r (proved_radices fused) -> dft_within (β fused r) r (Dft fused r) = true.
Proof.
  destruct fused; simpl In; intros H; repeat destruct H as [<- | H]; try destruct H;
    abstract vm_cast_no_check (eq_refl true).
Qed.

Lemma β_positive fused r : 1 <= Q2R (β fused r).
Proof. do 9 try destruct r as [| r]; destruct fused; unfold β; lra. Qed.

(* A butterfly has twiddles w, or else turns exactly. *)
Definition forward fused (exactly : bool) r w z j : C :=
  nth j ((if exactly then ForwardExact else Forward) fused r z w) (0, 0).
Definition inverse fused (exactly : bool) r w y k : C :=
  nth k ((if exactly then InverseExact else Inverse) fused r y w) (0, 0).

Definition twiddled fused (exactly : bool) r (w z : nat -> C) k :=
  match k with O => z O | _ => if exactly then quarter_turns (r * k) (z k) else complex_product fused (z k) (w k) end.

Definition untwiddled fused (exactly : bool) r (w y : nat -> C) k :=
  match k with
  | O => y O
  | _ => if exactly then quarter_turns (3 * r * k) (y (r - k)%nat)
  else complex_conjugate_product fused (y (r - k)%nat) (w k)
  end.

Theorem butterflies_are_dfts fused (exactly : bool) r w z : In r (proved_radices fused) ->
  (if exactly then ForwardExact else Forward) fused r z w
    = map (run (Dft fused r) r (twiddled fused exactly r w z)) (seq 0 r) /\
  (if exactly then InverseExact else Inverse) fused r z w
    = map (untwiddled fused exactly r w (run (Dft fused r) r z)) (seq 0 r).
Proof.
  destruct fused, exactly; simpl In; intros H; repeat destruct H as [<- | H]; try contradiction; split;
    cbv -[add sub mul fma Ropp Rmult Rinv IZR];
    match goal with |- ?a = ?b => constr_eq a b; reflexivity end.
Qed.

Lemma nth_of_map {A} (f : nat -> A) n k default : (k < n)%nat -> nth k (map f (seq 0 n)) default = f k.
Proof. intros. rewrite (nth_indep _ _ (f O)), map_nth, seq_nth; rewrite ?map_length, ?seq_length; easy. Qed.

Lemma forward_is_rounded fused exactly r w z j : In r (proved_radices fused) -> (j < r)%nat ->
  round (fst (forward fused exactly r w z j)) = fst (forward fused exactly r w z j).
Proof.
  intros Hr Hj. unfold forward. destruct (butterflies_are_dfts fused exactly r w z Hr) as [-> _].
  rewrite nth_of_map by easy. unfold run. cbn [fst].
  assert (H : all r (fun j => (r * 2 <=? output (Dft fused r) (j * 2 + 0)) &&
                              (output (Dft fused r) (j * 2 + 0) <? r * 2 + length (fst (Dft fused r))))%nat = true).
  { clear Hj. revert r Hr. apply forallb_forall. now destruct fused. }
  apply all_spec with (k := j), andb_prop in H as [A%Nat.leb_le B%Nat.ltb_lt]; auto. revert A B.
  generalize (output (Dft fused r) (j * 2 + 0)) (r * 2)%nat (flat (twiddled fused exactly r w z)). clear.
  induction (fst (Dft fused r)) as [| i rest IH]; simpl; intros k n v A B; [lia |].
  destruct (Nat.eq_dec k n) as [-> | ?]; [| apply IH; lia].
  rewrite execute_input, Nat.eqb_refl by lia. destruct i; apply round_twice.
Qed.

(* The error of the products with twiddles that are themselves off by t. *)
Definition twiddle_cost fused (exactly : bool) (t : Q) : Q := if exactly then 0 else t + μ fused.

Theorem butterfly_error fused (exactly : bool) r α t w z : In r (proved_radices fused) -> 0 <= Q2R t ->
  (if exactly then α = INR r * INR r / 4 else forall k, near (Q2R t) (w k) (e (INR k * α / INR r))) ->
  let δ := Q2R (twiddle_cost fused exactly t + β fused r) in
  0 <= δ /\ forward_within δ r α z (forward fused exactly r w z) /\
  inverse_within δ r α z (inverse fused exactly r w z).
Proof.
  intros Hr Ht Hw δ. unfold δ. rewrite Q2R_plus. set (τ := Q2R (twiddle_cost fused exactly t)).
  pose proof (β_positive fused r) as Hβ. pose proof (μ_positive fused).
  assert (Hτ : 0 <= τ) by (destruct exactly; unfold τ, twiddle_cost; rewrite ?Q2R_plus; lra).
  assert (Hnonzero : INR r <> 0) by (apply not_0_INR; intros ->; destruct fused; simpl in Hr; lia).
  assert (Turns : forall k z, near τ (if exactly then quarter_turns (r * k) z else complex_product fused z (w k))
                                     (z * e (INR k * α / INR r)) /\
    near τ (if exactly then quarter_turns (3 * r * k) z else complex_conjugate_product fused z (w k))
           (z * e (- (INR k * α / INR r)))).
  { intros k y. destruct exactly; [| unfold τ, twiddle_cost; rewrite Q2R_plus; now apply twiddle_error].
    rewrite !quarter_turns_exact, Hw, (e_period (INR (r * k) / 4) (INR k * (INR r * INR r / 4) / INR r) 0),
      (e_period (INR (3 * r * k) / 4) (- (INR k * (INR r * INR r / 4) / INR r)) (Z.of_nat (r * k)));
      [auto using near_itself | ..]; rewrite <- ?INR_IZR_INZ, !mult_INR; simpl; now field. }
  pose proof (fun z => dft_error _ _ _ z (dfts_are_accurate fused r Hr)) as Dft_error.
  destruct (butterflies_are_dfts fused exactly r w z Hr) as [Forth Back]. split; [lra | split].
  - set (x := twiddled fused exactly r w z) in *. set (ideal := fun k => (z k * e (INR k * α / INR r))%C).
    assert (Close : cnorm r (fun k => x k - ideal k)%C <= error τ * cnorm r z).
    { apply norm_scaled; auto using error_nonneg. intros k _. split; auto.
      rewrite <- (turn_modulus (z k) (INR k * α / INR r)). destruct k; [| apply Turns].
      unfold ideal. rewrite e_zero, Cmult_1_r by (simpl; lra). now apply near_itself. }
    pose proof (cnorm_from r x ideal) as Size.
    replace (cnorm r ideal) with (cnorm r z) in Size by (apply norm_ext; intros; symmetry; apply turn_modulus).
    eapply Rle_trans.
    { apply (norm_triangle _ _ (fun j => Cmod (run (Dft fused r) r x j - dft r 0 x j))
        (fun j => Cmod (dft r 0 (fun k => x k - ideal k)%C j))).
      intros j Hj. split; auto. unfold forward. rewrite Forth, nth_of_map by easy.
      replace (dft r 0 (fun k => x k - ideal k)%C j) with (dft r 0 x j - dft r α z j)%C; [apply Cmod_via |].
      unfold dft. rewrite <- CS.sub. apply CS.ext. intros. unfold ideal.
      rewrite (e_plus (INR k * α / INR r) (INR k * child r 0 j) (INR k * child r α j)) by (unfold child; now field).
      ring. }
    eapply Rle_trans; [apply Rplus_le_compat; [apply Dft_error | right; apply parseval] |].
    replace (error (τ + _)) with ((1 + error τ) * (1 + error (Q2R (β fused r))) - 1) by (rewrite <- error_plus; ring).
    pose proof (error_nonneg (Q2R (β fused r)) ltac:(lra)).
    apply (Rmult_le_compat_l (error (Q2R (β fused r)) * sqrt (INR r))) in Size; auto.
    apply (Rmult_le_compat_l ((1 + error (Q2R (β fused r))) * sqrt (INR r))) in Close; [lra |].
    apply Rmult_le_pos; [lra | auto].
  - intros k Hk. unfold inverse. rewrite Back, nth_of_map, Rplus_comm by easy.
    set (mirror := match k with O => O | _ => (r - k)%nat end).
    apply near_after with (run (Dft fused r) r z mirror * e (- (INR k * α / INR r)))%C; auto.
    + destruct k; [| apply Turns]. rewrite e_zero, Cmult_1_r by (simpl; lra). now apply near_itself.
    + eapply Rle_trans; [right | apply (proj2 (Dft_error z) mirror); destruct k; unfold mirror; lia].
      rewrite <- (turn_modulus (_ - dft _ _ _ _) (- (INR k * α / INR r))). f_equal.
      replace (inverse_dft r α z k) with (dft r 0 z mirror * e (- (INR k * α / INR r)))%C; [ring |].
      unfold dft. rewrite CS.right. apply CS.ext. intros j _. rewrite <- Cmult_assoc, <- (e_plus _ _ _ eq_refl).
      f_equal.
      unfold child, mirror. destruct k; [f_equal; simpl; now field |].
      apply e_period with (Z.of_nat j). rewrite <- INR_IZR_INZ, minus_INR by lia. now field.
    + apply csum_abs. intros. right. apply turn_modulus.
Qed.
