(* A whole product by the FFT, from the recorded butterflies, is exact whenever the crate lets it go ahead. *)

Require Export FftButterflies.
Require Import RecordedButterflies RecordedShapes.
Open Scope R_scope.

(* What is done with the spectra, in fft/leaves.rs and for polynomials in fft/planes.rs. *)
Inductive job := Multiply | Square | Combine (subtract : bool) | Planes (count : nat).

Definition pairs job := match job with Combine _ => 2 | Planes count => count | _ => 1 end%nat.
Definition sign job (p : nat) := match job, p with Combine true, S _ => / 4 + / 4 | _, _ => 0 end.
Definition second {A} job (x y : A) := match job with Square => x | _ => y end.

Fixpoint accumulate fused n (terms : nat -> C) : C :=
  match n with O => (0, 0) | S n => complex_sum fused (accumulate fused n terms) (terms n) end.

Definition pointwise fused job (x y : nat -> C) : C :=
  let product p := complex_product fused (x p) (y p) in
  match job with
  | Multiply => product O
  | Square => complex_square fused (x O)
  | Combine subtract => complex_scale_add fused (product 1%nat) (if subtract then - (1) else 1) (product O)
  | Planes count => accumulate fused count product
  end.

Definition extra job := match job with Planes count => INR count | _ => 0 end.

Lemma pointwise_error fused job x y : round (fst (x O)) = fst (x O) ->
  Cmod (pointwise fused job x y - csum (pairs job) (fun p => x p * second job x y p * e (sign job p))%C)
  <= error (Q2R (μ fused) + 1 + extra job) * sum (pairs job) (fun p => Cmod (x p) * Cmod (second job x y p)).
Proof.
  intros Hx. pose proof (μ_positive fused).
  assert (Product : forall p, Cmod (complex_product fused (x p) (y p) - x p * y p)
                              <= error (Q2R (μ fused)) * (Cmod (x p) * Cmod (y p))).
  { intros. rewrite <- Cmod_mult. apply product_error. }
  assert (Size : forall n θ, Cmod (csum n (fun p => x p * y p * e (θ p))%C)
    <= sum n (fun p => Cmod (x p) * Cmod (y p))).
  { intros. apply csum_abs. intros. rewrite turn_modulus, Cmod_mult. lra. }
  destruct job as [| | subtract | count]; cbn [pairs second extra pointwise].
  1, 2: cbn [CS.sum RS.sum sign]; rewrite e_zero, Cplus_0_l, Rplus_0_l, Cmult_1_r, <- Cmod_mult by easy;
    eapply near_weaken; [apply product_error || now apply square_error | lra].
  - rewrite Rplus_0_r, scale_add_rounds. set (z := complex_product fused (x 1%nat) _).
    assert (Sign : RtoC (if subtract then - (1) else 1) = e (sign (Combine subtract) 1)).
    { destruct subtract; [| now rewrite e_zero]. simpl. rewrite (e_plus _ _ _ eq_refl), e_quarter.
      unfold Cmult, RtoC. simpl. f_equal; ring. }
    replace (if fused then _ else _) with (z * RtoC (if subtract then - (1) else 1))%C.
    2: { destruct fused, subtract; try easy; unfold z; unfold_parts;
           rewrite !Rmult_0_r, Rminus_0_r, Rplus_0_l, <- ?Ropp_mult_distr_r, !Rmult_1_r, ?round_opp, !round_twice;
           easy. }
    eapply near_after; [lra | apply round_parts_near | | apply Size]. rewrite Sign. cbn [CS.sum RS.sum].
    rewrite (e_zero (sign _ 0)) by now destruct subtract.
    replace (_ - _)%C with (complex_product fused (x O) (y O) - x O * y O
      + (z - x 1%nat * y 1%nat) * e (sign (Combine subtract) 1))%C by ring.
    eapply Rle_trans; [apply Cmod_triangle |]. rewrite turn_modulus.
    pose proof (Product O). pose proof (Product 1%nat). unfold z. lra.
  - cbn [sign]. induction count.
    + simpl. replace (_ - _)%C with (RtoC 0) by (unfold_parts; f_equal; ring). rewrite Cmod_0. lra.
    + rewrite S_INR, <- Rplus_assoc. eapply near_after; [lra | apply sum_error | | apply (Size _ (fun _ => 0))].
      cbn [CS.sum RS.sum]. set (done := csum _ _) in *. set (so_far := accumulate _ count _) in *.
      rewrite e_zero by easy.
      replace (so_far + _ - _)%C with (so_far - done
        + (complex_product fused (x count) (y count) - x count * y count))%C by ring.
      eapply Rle_trans; [apply Cmod_triangle |]. rewrite Rmult_plus_distr_l. apply Rplus_le_compat; [easy |].
      eapply Rle_trans; [apply Product | apply Rmult_le_compat_r; auto]. apply error_le. pose proof (pos_INR count).
      lra.
Qed.

Definition size (radices : list nat) := fold_right Nat.mul 1%nat radices.

(* The error in the twiddles of a pass that has the [rest] below it. Those of the last are products of two roots. *)
Definition root_cost fused (rest : list nat) : Q := match rest with [] => ρ + (ρ + μ fused) | _ => ρ end.

Fixpoint cost fused (exactly : bool) radices : Q :=
  match radices with
  | [] => μ fused + 1
  | r :: rest => Qred (cost fused false rest + 3 * (twiddle_cost fused exactly (root_cost fused rest) + β fused r))
  end.

Section Transform.
  Set Default Proof Using "All".
  Variables (fused : bool) (task : job).

  (* The stored root for an angle: in a shape's tables, and among the 64th roots. By FftRoots.v, all that the crate's
     test has checked are this accurate. *)
  Variables stored sixty_fourth : R -> C.
  Hypothesis roots_are_accurate : forall θ, near (Q2R ρ) (stored θ) (e θ) /\ near (Q2R ρ) (sixty_fourth θ) (e θ).

  (* The twiddles of a block with the angle α, which is child number [sibling] of its parent. *)
  Definition twiddles r (rest : list nat) sibling α k : C :=
    match rest with
    | [] => complex_product fused (stored (INR k * (α - INR sibling / INR r) / INR r))
                                  (sixty_fourth (INR k * (INR sibling / INR r) / INR r))
    | _ => stored (INR k * α / INR r)
    end.

  (* The transforms of the operands x and y, the products of their spectra, and the inverse transform. *)
  Fixpoint convolve radices (exactly : bool) sibling α (x y : nat -> nat -> C) (index : nat) : C :=
    match radices with
    | [] => pointwise fused task (fun p => x p O) (fun p => y p O)
    | r :: rest =>
      let m := size rest in let w := twiddles r rest sibling α in
      let down (x : nat -> nat -> C) j p i := forward fused exactly r w (strided m i (x p)) j in
      inverse fused exactly r w (fun j =>
      convolve rest false j (child r α j) (down x j) (down y j) (index mod m)) (index / m)
    end.

  Lemma twiddles_are_accurate r rest sibling α k :
    near (Q2R (root_cost fused rest)) (twiddles r rest sibling α k) (e (INR k * α / INR r)).
  Proof.
    destruct rest; [| apply roots_are_accurate]. unfold root_cost, twiddles. rewrite !Q2R_plus.
    eapply near_near; [pose proof (μ_positive fused); unfold ρ; lra | apply twiddle_error, roots_are_accurate |].
    rewrite Cmult_comm, (e_plus (INR k * (INR sibling / INR r) / INR r) (INR k * (α - INR sibling / INR r) / INR r)
      (INR k * α / INR r)) by lra. apply near_scaled, roots_are_accurate.
  Qed.

  Theorem convolve_is_accurate radices : incl radices (proved_radices fused) ->
    forall (exactly : bool) sibling α x y,
    (exactly = true -> α = INR (hd O radices) * INR (hd O radices) / 4) ->
    (radices = [] -> round (fst (x O O)) = fst (x O O)) ->
    (0 < size radices)%nat /\ 0 <= Q2R (cost fused exactly radices) + extra task /\
    accurate (pairs task) (sign task) (Q2R (cost fused exactly radices) + extra task) (size radices) α
      x (second task x y) (convolve radices exactly sibling α x y).
  Proof.
    pose proof (μ_positive fused) as Hμ. induction radices as [| r rest IH]; intros Hin exactly sibling α x y Hα Hx.
    - cbn [cost size fold_right]. rewrite Q2R_plus, Q2R_int. split; [lia |]. split.
      { destruct task; simpl; try pose proof (pos_INR count); lra. }
      intros i Hi. replace i with O by lia. change (INR 1) with 1. rewrite Cmult_1_l, Rmult_1_r.
      eapply Rle_trans; [| eapply Rle_trans;
        [apply (pointwise_error fused task (fun p => x p O) (fun p => y p O)); auto |]];
        right; do 2 try f_equal.
      + f_equal. apply CS.ext. intros. unfold convolution. cbn [CS.sum]. rewrite (wrap_inside 1 α _ O) by lia.
        destruct task; cbn [second]; ring.
      + apply RS.ext. intros. unfold cnorm, norm. cbn [RS.sum]. rewrite !Rplus_0_l, !sqrt_square by auto.
        now destruct task.
    - apply incl_cons_inv in Hin as [Hr Hin]. specialize (IH Hin false).
      assert (Hpositive : (0 < r)%nat) by (destruct fused; simpl in Hr; lia).
      destruct (IH O 0 (fun _ _ => (round 0, 0)) y) as (Hm & Hcost & _); [easy | intros; apply round_twice |].
      assert (Hroot : 0 <= Q2R (root_cost fused rest)) by (destruct rest; unfold root_cost, ρ; rewrite ?Q2R_plus; lra).
      assert (Hw : if exactly then α = INR r * INR r / 4 else
                   forall k, near (Q2R (root_cost fused rest)) (twiddles r rest sibling α k) (e (INR k * α / INR r))).
      { destruct exactly; auto using twiddles_are_accurate. }
      pose proof (fun z => butterfly_error fused exactly r α _ _ z Hr Hroot Hw) as Butterfly. cbv zeta in Butterfly.
      cbn [cost]. rewrite Q2R_red, Q2R_plus, Q2R_mult, Q2R_int. set (δ := Q2R (_ + _)) in *.
      pose proof (proj1 (Butterfly (x O))) as Hδ. change (size (r :: rest)) with (r * size rest)%nat.
      split; [nia |]. split; [lra |].
      replace (_ + 3 * δ + _) with (Q2R (cost fused false rest) + extra task + δ + δ + δ) by ring.
      set (down := fun (x : nat -> nat -> C) j p i =>
        forward fused exactly r (twiddles r rest sibling α) (strided (size rest) i (x p)) j).
      apply one_level with (x' := down x) (y' := down (second task x y))
        (c' := fun j => convolve rest false j (child r α j) (down x j) (down y j)); auto.
      + intros p _. split; intros i _; apply Butterfly.
      + intros j Hj. replace (down (second task x y) j) with (second task (down x j) (down y j)) by now destruct task.
        apply IH; [easy |]. intros _. now apply forward_is_rounded.
      + intros i Hi k Hk. unfold strided. cbn [convolve]. cbv zeta.
        rewrite <- (Nat.div_unique _ _ k i), <- (Nat.mod_unique _ _ k i) by lia. now apply Butterfly.
  Qed.
End Transform.

(* An odd pass at the top turns exactly. Either way, the modulus is X^N - i. *)
Definition odd_top (s : shape) := Nat.odd (hd O (radices s)).
Definition top_angle s := if odd_top s then INR (hd O (radices s)) * INR (hd O (radices s)) / 4 else / 4.

Lemma top_angle_is_i s : e (top_angle s) = Ci.
Proof.
  rewrite <- e_quarter. unfold top_angle. destruct (odd_top s) eqn:H; [| easy]. apply Nat.odd_spec in H as [h ->].
  apply e_period with (Z.of_nat (h * h + h)). rewrite <- INR_IZR_INZ, !plus_INR, !mult_INR. simpl. lra.
Qed.

(* The last step: a product with the rounded 1/N, and a sum with a constant that leaves the nearest integer. *)
Definition finish s (rounder : R) z := complex_scale_add (is_fused s) z (round (/ INR (size (radices s)))) (rounder,
  rounder).

(* Whether the crate's limit on |x|²·|y|² keeps the error below 1/2, and takes any product of its safe digits. *)
Definition is_safe (s : shape) :=
  let total := (cost (is_fused s) (odd_top s) (radices s) + 2)%Q in
  let most := ((points s + 1) * 4 ^ (safe_digit_bits s - 1))%Z in
  match radices s with [] => false | _ => true end
  && forallb (fun r => existsb (Nat.eqb r) (proved_radices (is_fused s))) (radices s)
  && (fold_right (fun r n => Z.of_nat r * n) 1 (radices s) =? points s)%Z
  && Qle_bool 32 total && Qle_bool total 512
  && Qle_bool (total * total * norm_limit s) (0.999999999 * inject_Z (2 ^ 104))
  && negb (Qle_bool (norm_limit s) (inject_Z (most * most))).

Theorem shapes_are_safe : forallb is_safe shapes = true /\ (max_planes <=? 32)%nat = true.
Proof. now vm_compute. Qed.

Lemma round_to_integer rounder n x : int rounder -> int n -> Rabs (rounder - ROUNDER) <= 2 ^ 50 -> Rabs n <= 2 ^ 49 ->
  Rabs (x - n) <= 0.49999999999 -> round (x + rounder) = n + rounder.
Proof.
  intros. destruct (round_in_binade 1 (x + rounder) power_one) as (m & ? & -> & ?); [bounds |].
  assert (m - (n + rounder) = 0); [apply int_small; [integer |] |]; bounds.
Qed.

(* If the norms pass the crate's test, which may itself round, each coefficient comes out exactly. *)
Theorem fft_is_exact s task stored sixty_fourth rounder x y index re im :
  In s shapes -> (pairs task <= max_planes)%nat ->
  (forall θ, near (Q2R ρ) (stored θ) (e θ) /\ near (Q2R ρ) (sixty_fourth θ) (e θ)) ->
  int rounder -> Rabs (rounder - ROUNDER) <= 2 ^ 50 ->
  let n := size (radices s) in
  ((1 + extra task / 32) * norms (pairs task) n x (second task x y)) ^ 2 <= Q2R (norm_limit s) * (1 + / 2 ^ 40) ->
  (index < n)%nat -> exact_sum (pairs task) (sign task) n (top_angle s) x (second task x y) index = (IZR re, IZR im) ->
  finish s rounder (convolve (is_fused s) task stored sixty_fourth (radices s) (odd_top s) O (top_angle s) x y index)
  = (IZR re + rounder, IZR im + rounder).
Proof.
  destruct shapes_are_safe as [Safe Hplanes%Nat.leb_le].
  intros Hs%(proj1 (forallb_forall _ _) Safe) Hpairs Hroots Hint Hrounder n Hnorms Hindex Hexact. clear Safe.
  unfold is_safe in Hs. rewrite !andb_true_iff in Hs.
  destruct Hs as ((((((Hsome & Hradices) & _) & Hleast%Qle_real) & Hmost%Qle_real) & Hlimit%Qle_real) & _).
  rewrite ?Q2R_mult, Q2R_plus, !Q2R_int in *. change (Q2R (inject_Z _)) with (20282409603651670423947251286016 / 1) in
    Hlimit.
  destruct (convolve_is_accurate (is_fused s) task stored sixty_fourth Hroots (radices s))
    with (exactly := odd_top s) (sibling := O) (α := top_angle s) (x := x) (y := y) as (Hn & _ & Accurate).
  { intros r (? & ? & <-%Nat.eqb_eq)%(proj1 (forallb_forall _ _) Hradices)%existsb_exists. easy. }
  { unfold top_angle. now intros ->. }
  { now destruct (radices s). }
  specialize (Accurate index Hindex). fold n in Accurate, Hn. unfold finish. fold n.
  set (z := convolve _ _ _ _ _ _ _ _ _ _ _) in *. set (t := Q2R (cost _ _ _)) in *. set (P := norms _ _ _ _) in *.
  assert (Size : Cmod (IZR re, IZR im) <= P).
  { rewrite <- Hexact. apply csum_abs. intros. rewrite turn_modulus. now apply convolution_bound. }
  change (exact_sum _ _ _ _ _ _ _) with (exact_sum (pairs task) (sign task) n (top_angle s) x (second task x y) index)
    in Accurate. rewrite Hexact in Accurate. assert (HP : 0 <= P) by (eapply Rle_trans; [| apply Size]; auto).
  assert (Hextra : 0 <= extra task <= 32).
  { destruct task; simpl; try lra. split; auto. rewrite INR_IZR_INZ. apply IZR_le. simpl in Hpairs. lia. }
  assert (Half : (t + 2 + extra task) * P <= 0.9999999996 * 2 ^ 52).
  { apply Rle_trans with ((t + 2) * ((1 + extra task / 32) * P)).
    - assert (0 <= (t + 2 - 32) * extra task * P) by (repeat apply Rmult_le_pos; lra). lra.
    - apply le_by_squares; [lra |]. apply (Rmult_le_compat_l ((t + 2) * (t + 2))) in Hnorms; [lra | nra]. }
  assert (Small : P <= 2 ^ 49) by nra. apply lt_0_INR in Hn. rewrite scale_add_rounds.
  set (scaled := if is_fused s then _ else _).
  assert (Close : Cmod (scaled - (IZR re, IZR im)) <= error (t + extra task + (1 + 1)) * P).
  { apply near_after with (z * RtoC (/ INR n))%C; [lra | | | easy].
    - apply near_near with (z * RtoC (round (/ INR n)))%C; [lra | |].
      + unfold scaled. destruct (is_fused s); [apply near_itself; lra | apply round_parts_near].
      + apply near_scaled, near_by_first_order. rewrite <- RtoC_minus, !Cmod_R, Rmult_1_l. apply round_error.
    - apply Rmult_le_reg_l with (INR n); auto. rewrite <- (Rabs_pos_eq (INR n)), <- Cmod_R, <- Cmod_mult at 1 by auto.
      replace (INR n * _)%C with (z - INR n * (IZR re, IZR im))%C; [lra |].
      destruct z. unfold_parts. f_equal; field; lra. }
  pose proof (error_upper (t + extra task + (1 + 1)) ltac:(lra)) as Upper. apply (Rmult_le_compat_r P) in Upper; auto.
  apply (Rle_trans _ _ _ (Rmax_Cmod _)) in Close, Size.
  pose proof (Rle_trans _ _ _ (Rmax_l _ _) Close) as A. pose proof (Rle_trans _ _ _ (Rmax_r _ _) Close) as B.
  pose proof (Rle_trans _ _ _ (Rmax_l _ _) Size) as A'. pose proof (Rle_trans _ _ _ (Rmax_r _ _) Size) as B'.
  clearbody scaled. destruct scaled. cbv [Cminus Cplus Copp fst snd round_parts u] in *.
  f_equal; apply round_to_integer; auto with int; unfold Rminus; lra.
Qed.
