(* The exact algebra of the FFT: a pass turns a product modulo X^(r·m) - e(α) into r products modulo X^m - e(θ). *)

Require Export Sums.
Open Scope C_scope.

(* The point so many turns round the unit circle. *)
Definition e (turns : R) : C := (cos (2 * PI * turns), sin (2 * PI * turns)).

Lemma e_plus a b c : c = (a + b)%R -> e c = e a * e b.
Proof. intros ->. unfold e, Cmult. simpl. rewrite Rmult_plus_distr_l, cos_plus, sin_plus. f_equal. ring. Qed.

Lemma e_zero a : a = 0%R -> e a = 1.
Proof. intros ->. unfold e. now rewrite Rmult_0_r, cos_0, sin_0. Qed.

Lemma e_period a b (n : Z) : a = (b + IZR n)%R -> e a = e b.
Proof.
  assert (step : forall a, e (a + 1) = e a).
  { intros. rewrite (e_plus a0 1) by easy. unfold e at 2. rewrite Rmult_1_r, cos_2PI, sin_2PI. apply Cmult_1_r. }
  intros ->. induction n using Z.peano_ind; [f_equal; ring | |]; rewrite <- IHn.
  - rewrite succ_IZR, <- Rplus_assoc. apply step.
  - rewrite <- step. f_equal. unfold Z.pred. rewrite plus_IZR. ring.
Qed.

Lemma e_conj a : Cconj (e a) = e (- a).
Proof. unfold e, Cconj. simpl. now rewrite <- Ropp_mult_distr_r, cos_neg, sin_neg. Qed.

Lemma e_modulus a : Cmod (e a) = 1%R.
Proof. unfold Cmod, e. cbn [fst snd]. now rewrite <- !Rsqr_pow2, Rplus_comm, sin2_cos2, sqrt_1. Qed.

Lemma turn_modulus z a : Cmod (z * e a) = Cmod z.
Proof. rewrite Cmod_mult, e_modulus. ring. Qed.

Lemma e_is_one a : e a = 1 -> int a.
Proof.
  intros [= H _]. replace (2 * PI * a)%R with (2 * (PI * a))%R in H by ring. rewrite cos_2a_sin in H.
  destruct (sin_eq_0_0 (PI * a)) as [n Hn]; [nra |]. exists n. pose proof PI_RGT_0. nra.
Qed.

Lemma roots_cancel r a b : (a < r)%nat -> (b < r)%nat -> a <> b ->
  csum r (fun j => e (INR j * ((INR a - INR b) / INR r))) = 0.
Proof.
  intros Ha Hb Hab. assert (Hr : (0 < INR r)%R) by (apply lt_0_INR; lia).
  set (step := ((INR a - INR b) / INR r)%R). set (total := csum _ _).
  assert (Hstep : e step - 1 <> 0).
  { apply Cminus_eq_contra. intros [n Hn]%e_is_one.
    assert (Z.of_nat a - Z.of_nat b = n * Z.of_nat r)%Z; [| destruct (Z.lt_trichotomy n 0) as [? | [? | ?]]; nia].
    apply eq_IZR. rewrite minus_IZR, mult_IZR, <- !INR_IZR_INZ, <- Hn. unfold step. field. lra. }
  assert (H : total * e step = total).
  { unfold total at 1. rewrite CS.right, (CS.ext _ _ (fun j => e (INR (S j) * step))).
    - rewrite (CS.shift r (fun j => e (INR j * step))). fold total.
      rewrite (e_period _ (INR 0 * step) (Z.of_nat a - Z.of_nat b)); [ring |].
      rewrite minus_IZR, <- !INR_IZR_INZ. unfold step. simpl. field. lra.
    - intros. symmetry. apply e_plus. rewrite S_INR. ring. }
  replace total with ((total * e step - total) / (e step - 1)) by (now field). rewrite H. now field.
Qed.

(* The angle of child j of a block with the angle α. *)
Definition child r (α : R) j := ((α + INR j) / INR r)%R.

(* An exact butterfly of radix r, and r times its inverse. *)
Definition dft r α (z : nat -> C) j := csum r (fun k => z k * e (INR k * child r α j)).
Definition inverse_dft r α (y : nat -> C) k := csum r (fun j => y j * e (- (INR k * child r α j))).

Lemma dft_inverts r α z k : (k < r)%nat -> inverse_dft r α (dft r α z) k = INR r * z k.
Proof.
  intros Hk. assert (Hr : (0 < INR r)%R) by (apply lt_0_INR; lia). unfold inverse_dft, dft.
  rewrite (CS.ext _ _ _ (fun j _ => CS.right _ _ _)), CS.swap, (CS.single _ _ k); auto.
  - rewrite (CS.ext _ _ (fun _ => z k)).
    + rewrite csum_parts, !sum_constant. unfold Cmult. simpl. f_equal; ring.
    + intros. rewrite <- Cmult_assoc, <- (e_plus _ _ 0), e_zero; ring.
  - intros a Ha Hak. set (step := ((INR a - INR k) / INR r)%R).
    rewrite (CS.ext _ _ (fun j => z a * e (α * step) * e (INR j * step))).
    + rewrite <- CS.left. unfold step. rewrite roots_cancel; auto. ring.
    + intros. rewrite <- !Cmult_assoc, <- !(e_plus _ _ _ eq_refl). do 2 f_equal. unfold child, step. field. lra.
Qed.

Lemma parseval r α z : cnorm r (dft r α z) = (sqrt (INR r) * cnorm r z)%R.
Proof.
  assert (conj_sum : forall f, Cconj (csum r f) = csum r (fun k => Cconj (f k))).
  { intros. rewrite !csum_parts. unfold Cconj. simpl. f_equal. induction r; simpl; lra. }
  assert (H : csum r (fun j => dft r α z j * Cconj (dft r α z j)) = csum r (fun k => INR r * z k * Cconj (z k))).
  { symmetry. rewrite (CS.ext _ _ (fun k => csum r (fun j => dft r α z j * Cconj (z k * e (INR k * child r α j))))).
    - rewrite CS.swap. apply CS.ext. intros. now rewrite <- CS.left, <- conj_sum.
    - intros. rewrite <- (dft_inverts r α) by easy. unfold inverse_dft. rewrite CS.right. apply CS.ext. intros.
      rewrite <- e_conj. unfold Cconj, Cmult. simpl. f_equal; ring. }
  rewrite !csum_parts in H. apply (f_equal fst) in H. cbn [fst] in H.
  unfold cnorm, norm. rewrite <- sqrt_mult_alt, RS.left by auto. f_equal.
  etransitivity; [| etransitivity; [apply H |]]; apply RS.ext; intros; rewrite Cmod_square; simpl; ring.
Qed.

(* The coefficients y of a polynomial modulo X^n - e(α), continued to every index by X^n = e(α). *)
Definition wrap n (α : R) (y : nat -> C) (t : Z) :=
  y (Z.to_nat (t mod Z.of_nat n)) * e (- α * IZR (t / Z.of_nat n)).

(* Coefficient t of the product of x and y modulo X^n - e(α). *)
Definition convolution n α (x y : nat -> C) (t : nat) := csum n (fun a => x a * wrap n α y (Z.of_nat t - Z.of_nat a)).

Lemma wrap_inside n α y i : (i < n)%nat -> wrap n α y (Z.of_nat i) = y i.
Proof. intros. unfold wrap. rewrite Z.mod_small, Z.div_small, Nat2Z.id, e_zero by (lia || ring). ring. Qed.

Lemma wrap_period n α y t s q : (0 < n)%nat -> (s = t + q * Z.of_nat n)%Z ->
  wrap n α y s = wrap n α y t * e (- α * IZR q).
Proof.
  intros ? ->. unfold wrap. rewrite Z.mod_add, Z.div_add, plus_IZR, <- Cmult_assoc by lia. f_equal. apply e_plus. ring.
Qed.

Lemma wrap_unique n α y f : (0 < n)%nat -> (forall i, (i < n)%nat -> f (Z.of_nat i) = y i) ->
  (forall t, f (t + Z.of_nat n)%Z = f t * e (- α)) -> forall t, wrap n α y t = f t.
Proof.
  intros Hn Hinside Hperiod t. unfold wrap. pose proof (Z.mod_pos_bound t (Z.of_nat n)).
  rewrite <- Hinside, Z2Nat.id by lia. rewrite (Z.div_mod t (Z.of_nat n)) at 3 by lia.
  generalize (t mod Z.of_nat n)%Z as i, (t / Z.of_nat n)%Z as q. intros i q. induction q using Z.peano_ind.
  - rewrite e_zero, Z.mul_0_r by ring. apply Cmult_1_r.
  - rewrite (e_plus (- α * IZR q) (- α)), Cmult_assoc, IHq, <- Hperiod by (rewrite succ_IZR; ring). f_equal. lia.
  - rewrite (e_plus (- α * IZR q) α), Cmult_assoc, IHq by (unfold Z.pred; rewrite plus_IZR; ring).
    replace (Z.of_nat n * q + i)%Z with (Z.of_nat n * Z.pred q + i + Z.of_nat n)%Z by lia.
    rewrite Hperiod, <- Cmult_assoc, <- (e_plus _ _ 0), e_zero; ring.
Qed.

(* The points that butterfly i of a pass takes, and child j of an exact pass. *)
Definition strided m i (x : nat -> C) k := x (k * m + i)%nat.
Definition pass r m α x j i := dft r α (strided m i x) j.

Lemma wrap_child r m α y j t : (0 < r)%nat -> (0 < m)%nat ->
  wrap m (child r α j) (pass r m α y j) t = dft r α (fun k => wrap (r * m) α y (Z.of_nat (k * m) + t)) j.
Proof.
  intros Hr Hm. revert t. apply wrap_unique; auto.
  - intros. apply CS.ext. intros. rewrite <- Nat2Z.inj_add, wrap_inside; [easy | nia].
  - intros. unfold dft. set (θ := child r α j).
    set (f := fun k => wrap (r * m) α y (Z.of_nat (k * m) + t) * e (INR k * θ)).
    rewrite (CS.ext _ _ (fun k => f (S k) * e (- θ))), <- CS.right, CS.shift.
    + replace (f r) with (f O); [ring |]. unfold f.
      rewrite (wrap_period _ _ _ (Z.of_nat (0 * m) + t) (Z.of_nat (r * m) + t) 1), <- Cmult_assoc by nia. f_equal.
      rewrite <- (e_plus _ _ _ eq_refl). symmetry. apply e_period with (Z.of_nat j).
      rewrite <- INR_IZR_INZ. unfold θ, child. simpl. field. apply not_0_INR. lia.
    + intros. unfold f. rewrite <- Cmult_assoc. f_equal; [f_equal; lia | apply e_plus; rewrite S_INR; ring].
Qed.

Theorem pass_convolves r m α x y j i : (0 < r)%nat -> (0 < m)%nat ->
  convolution m (child r α j) (pass r m α x j) (pass r m α y j) i = pass r m α (convolution (r * m) α x y) j i.
Proof.
  intros Hr Hm. set (Y := wrap m (child r α j) (pass r m α y j)).
  transitivity (csum (r * m) (fun a => x a * Y (Z.of_nat i - Z.of_nat a)%Z)).
  - rewrite CS.blocks, CS.swap. apply CS.ext. intros a _. unfold pass at 1, dft. rewrite CS.right. apply CS.ext.
    intros k _. unfold Y, strided.
    rewrite (wrap_period _ _ _ (Z.of_nat i - Z.of_nat a) (_ - Z.of_nat (k * m + a)) (- Z.of_nat k)) by lia.
    rewrite opp_IZR, <- INR_IZR_INZ, Rmult_opp_opp, (Rmult_comm (INR k)). ring.
  - unfold pass, dft, strided, convolution. rewrite (CS.ext r _ _ (fun k _ => CS.right _ _ _)), CS.swap.
    apply CS.ext. intros. unfold Y. rewrite wrap_child by easy. unfold dft. rewrite CS.left. apply CS.ext. intros.
    rewrite Cmult_assoc. do 3 f_equal. lia.
Qed.

Lemma convolution_bound n α x y t : (0 < n)%nat -> (Cmod (convolution n α x y t) <= cnorm n x * cnorm n y)%R.
Proof.
  intros Hn. eapply Rle_trans; [apply csum_abs; intros; rewrite Cmod_mult; apply Rle_refl |].
  apply cauchy_schwarz_within; [apply Rle_refl |]. right. unfold cnorm, norm. f_equal.
  set (f := fun s => (Cmod (wrap n α y s) * Cmod (wrap n α y s))%R).
  assert (period : forall s s', (s' = s + 1 * Z.of_nat n)%Z -> f s' = f s).
  { intros. unfold f. now rewrite (wrap_period _ _ _ s s' 1), turn_modulus. }
  assert (H : forall t, sum n (fun a => f (Z.of_nat t - Z.of_nat (S a))%Z) = sum n (fun a => f (Z.of_nat a))).
  { clear t. induction t.
    - rewrite <- (RS.reverse n (fun a => f (Z.of_nat a))). apply RS.ext. intros. symmetry. apply period. lia.
    - rewrite <- IHt, (RS.shift n (fun a => f (Z.of_nat t - Z.of_nat a)%Z)).
      rewrite (period (Z.of_nat t - Z.of_nat n) (Z.of_nat t - Z.of_nat 0))%Z by lia.
      rewrite (RS.ext _ _ (fun a => f (Z.of_nat t - Z.of_nat a)%Z)); [ring | intros; f_equal; lia]. }
  etransitivity; [| etransitivity; [apply (H (S t)) |]]; apply RS.ext; intros.
  - change (f (Z.of_nat t - Z.of_nat k) = f (Z.of_nat (S t) - Z.of_nat (S k)))%Z. f_equal. lia.
  - unfold f. now rewrite wrap_inside.
Qed.

Lemma convolution_difference n α x y x' y' t : convolution n α x' y' t - convolution n α x y t =
  convolution n α (fun a => x' a - x a) y' t + convolution n α x (fun a => y' a - y a) t.
Proof. unfold convolution. rewrite <- CS.sub, <- CS.add. apply CS.ext. intros. unfold wrap. ring. Qed.
