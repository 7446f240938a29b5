(* From the errors of the butterflies to that of a whole product: one level of the recursion in docs/fft.md. *)

Require Export FftErrors.
Open Scope R_scope.

(* The two senses in which y may be a butterfly on z with an error of t roundings. *)
Definition forward_within t r α (z y : nat -> C) :=
  cnorm r (fun j => y j - dft r α z j)%C <= error t * (sqrt (INR r) * cnorm r z).
Definition inverse_within t r α (y z : nat -> C) :=
  forall k, (k < r)%nat -> Cmod (z k - inverse_dft r α y k) <= error t * sum r (fun j => Cmod (y j)).

Section Products.
  Set Default Proof Using "All".
  (* The spectra of so many products are summed. Pair p has the operands x p and y p, and the sign e(sign p). *)
  Variables (pairs : nat) (sign : nat -> R).

  Definition exact_sum n α (x y : nat -> nat -> C) i :=
    csum pairs (fun p => convolution n α (x p) (y p) i * e (sign p))%C.
  Definition norms n (x y : nat -> nat -> C) := sum pairs (fun p => cnorm n (x p) * cnorm n (y p)).

  (* c is n times that sum, with an error of t roundings of n·|x|·|y|. *)
  Definition accurate t n α x y (c : nat -> C) :=
    forall i, (i < n)%nat -> Cmod (c i - INR n * exact_sum n α x y i) <= error t * INR n * norms n x y.

  Variables (r m : nat) (α δ : R).
  Hypotheses (Hr : (0 < r)%nat) (Hm : (0 < m)%nat) (Hδ : 0 <= δ).

  Definition splits x (children : nat -> nat -> C) :=
    forall i, (i < m)%nat -> forward_within δ r α (strided m i x) (fun j => children j i).

  Lemma children_norms x x' : splits x x' -> let size := sqrt (INR r) * cnorm (r * m) x in
    norm r (fun j => cnorm m (pass r m α x j)) <= size /\
    norm r (fun j => cnorm m (fun i => x' j i - pass r m α x j i)%C) <= error δ * size /\
    norm r (fun j => cnorm m (x' j)) <= (1 + error δ) * size.
  Proof.
    intros H size. pose proof (error_nonneg δ Hδ).
    assert (E : cnorm (r * m) x = norm m (fun i => cnorm r (strided m i x))).
    { unfold cnorm. rewrite norm_blocks. apply norm_swap. }
    assert (A : norm r (fun j => cnorm m (pass r m α x j)) <= size).
    { unfold size. rewrite E. unfold cnorm at 1. rewrite norm_swap. apply norm_scaled; auto.
      intros. split; auto. right. apply parseval. }
    assert (B : norm r (fun j => cnorm m (fun i => x' j i - pass r m α x j i)%C) <= error δ * size).
    { unfold size. rewrite E, <- Rmult_assoc. unfold cnorm at 1. rewrite norm_swap. apply norm_scaled; auto.
      intros. split; auto. rewrite Rmult_assoc. now apply H. }
    repeat split; auto. eapply Rle_trans; [apply norm_triangle; intros j _; split; auto |].
    - apply (cnorm_from m (x' j) (pass r m α x j)).
    - lra.
  Qed.

  Lemma children_products x y x' y' i : splits x x' -> splits y y' ->
    let size := INR r * (cnorm (r * m) x * cnorm (r * m) y) in
    let exact j := convolution m (child r α j) (pass r m α x j) (pass r m α y j) i in
    sum r (fun j => Cmod (exact j)) <= size /\
    sum r (fun j => cnorm m (x' j) * cnorm m (y' j)) <= (1 + error δ) ^ 2 * size /\
    sum r (fun j => Cmod (convolution m (child r α j) (x' j) (y' j) i - exact j)) <= ((1 + error δ) ^ 2 - 1) * size.
  Proof.
    intros (X & dX & X')%children_norms (Y & dY & Y')%children_norms size exact.
    unfold size. rewrite <- (sqrt_sqrt (INR r)) by auto. repeat split.
    - eapply Rle_trans; [apply sum_le; intros; now apply convolution_bound |].
      eapply Rle_trans; [apply (cauchy_schwarz_within _ _ _ _ _ X Y) | lra].
    - eapply Rle_trans; [apply (cauchy_schwarz_within _ _ _ _ _ X' Y') | lra].
    - eapply Rle_trans.
      { apply sum_le. intros. unfold exact. rewrite convolution_difference.
        eapply Rle_trans; [apply Cmod_triangle | apply Rplus_le_compat; now apply convolution_bound]. }
      rewrite RS.add. pose proof (cauchy_schwarz_within _ _ _ _ _ dX Y') as A.
      pose proof (cauchy_schwarz_within _ _ _ _ _ X dY) as B. cbv beta in A, B. lra.
  Qed.

  Theorem one_level t x y x' y' c' c : 0 <= t ->
    (forall p, (p < pairs)%nat -> splits (x p) (fun j => x' j p) /\ splits (y p) (fun j => y' j p)) ->
    (forall j, (j < r)%nat -> accurate t m (child r α j) (x' j) (y' j) (c' j)) ->
    (forall i, (i < m)%nat -> inverse_within δ r α (fun j => c' j i) (strided m i c)) ->
    accurate (t + δ + δ + δ) (r * m) α x y c.
  Proof.
    intros Ht Hsplit Hchildren Hjoin index Hindex.
    set (k := (index / m)%nat). set (i := (index mod m)%nat).
    assert (Hi : (i < m)%nat) by (apply Nat.mod_upper_bound; lia).
    assert (Hk : (k < r)%nat) by (apply Nat.div_lt_upper_bound; lia).
    replace index with (k * m + i)%nat by (rewrite (Nat.div_mod index m) by lia; fold k i; lia).
    pose proof (error_nonneg δ Hδ) as Eδ. pose proof (error_nonneg t Ht) as Et. pose proof (pos_INR m) as Em.
    pose proof (fun p Hp => children_products _ _ _ _ i (proj1 (Hsplit p Hp)) (proj2 (Hsplit p Hp))) as P.
    set (ideal := fun j => exact_sum m (child r α j) (fun p => pass r m α (x p) j) (fun p => pass r m α (y p) j) i).
    set (size := INR r * norms (r * m) x y).
    assert (A : sum r (fun j => Cmod (ideal j)) <= size).
    { eapply Rle_trans; [apply sum_le; intros; apply csum_abs; intros; rewrite turn_modulus; apply Rle_refl |].
      unfold size, norms. rewrite RS.swap, RS.left. apply sum_le. intros. now apply P. }
    assert (B : sum r (fun j => norms m (x' j) (y' j)) <= (1 + error δ) ^ 2 * size).
    { unfold size, norms. rewrite RS.swap, !RS.left. apply sum_le. intros. now apply P. }
    assert (factor : forall a b c, (a * c - b * c = (a - b) * c)%C) by (intros; ring).
    assert (D : sum r (fun j => Cmod (exact_sum m (child r α j) (x' j) (y' j) i - ideal j))
                <= ((1 + error δ) ^ 2 - 1) * size).
    { eapply Rle_trans.
      { apply sum_le. intros. unfold ideal, exact_sum. rewrite <- CS.sub. apply csum_abs. intros.
        rewrite factor, turn_modulus. apply Rle_refl. }
      unfold size, norms. rewrite RS.swap, !RS.left. apply sum_le. intros. now apply P. }
    assert (scaled : forall z, Cmod (INR m * z) = INR m * Cmod z).
    { intros. now rewrite Cmod_mult, Cmod_R, Rabs_pos_eq. }
    set (off := sum r (fun j => Cmod (c' j i - INR m * ideal j))).
    assert (Off : off <= ((1 + error t) * (1 + error δ) ^ 2 - 1) * INR m * size).
    { eapply Rle_trans.
      { apply sum_le. intros j Hj. eapply Rle_trans; [apply Cmod_via |]. apply Rplus_le_compat; [now apply Hchildren |].
        replace (_ * _ - _ * _)%C with (INR m * (exact_sum m (child r α j) (x' j) (y' j) i - ideal j))%C by ring.
        rewrite scaled. apply Rle_refl. }
      rewrite RS.add, <- !RS.left. apply (Rmult_le_compat_l (error t * INR m)) in B; auto.
      apply (Rmult_le_compat_l (INR m)) in D; auto. lra. }
    assert (Size : sum r (fun j => Cmod (c' j i)) <= off + INR m * size).
    { eapply Rle_trans; [apply sum_le; intros j _; apply (Cmod_from _ (INR m * ideal j)) |].
      rewrite (RS.ext _ _ _ (fun j _ => f_equal _ (scaled (ideal j)))).
      rewrite RS.add, <- RS.left. fold off. nra. }
    assert (Exact : (INR (r * m) * exact_sum (r * m) α x y (k * m + i))%C
                    = inverse_dft r α (fun j => INR m * ideal j)%C k).
    { rewrite mult_INR, RtoC_mult, <- Cmult_assoc.
      rewrite <- (dft_inverts r α (fun k => INR m * exact_sum (r * m) α x y (k * m + i))%C) by easy.
      apply CS.ext. intros j _. f_equal. unfold ideal, exact_sum.
      symmetry. erewrite (CS.ext pairs) by (intros; rewrite pass_convolves by easy; apply CS.right).
      rewrite CS.swap, CS.left. apply CS.ext. intros. rewrite <- Cmult_assoc, CS.right. f_equal.
      apply CS.ext. intros. unfold strided. ring. }
    assert (Passed : Cmod (inverse_dft r α (fun j => c' j i) k - inverse_dft r α (fun j => INR m * ideal j)%C k)
      <= off).
    { unfold inverse_dft. rewrite <- CS.sub. apply csum_abs. intros j _. right.
      rewrite <- (turn_modulus (c' j i - _) (- (INR k * child r α j))). f_equal. ring. }
    rewrite Exact. eapply Rle_trans; [apply Cmod_via with (b := inverse_dft r α (fun j => c' j i) k) |].
    specialize (Hjoin i Hi k Hk). unfold strided in Hjoin.
    replace (error (t + δ + δ + δ)) with (1 + error (t + δ + δ + δ) - 1) by ring. rewrite !error_plus, mult_INR.
    apply (Rmult_le_compat_l (error δ)) in Size; auto. apply (Rmult_le_compat_l (1 + error δ)) in Off; [| lra].
    unfold size in *. lra.
  Qed.
End Products.
