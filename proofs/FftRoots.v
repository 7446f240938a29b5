(* The accuracy of the roots of unity. The crate's test holds every root in the tables against a power of one of the
   [first_roots], which it computes as [power] does. This file shows that such a root is accurate. *)

From Interval Require Import Tactic.
Require Export FftErrors.
Require Import RecordedRoots.
Open Scope R_scope.

(* Fixed-point numbers, in units of 2^-126, and their product in fft/roots.rs. *)
Definition fixed (z : Z * Z) : C := (IZR (fst z) / 2 ^ 126, IZR (snd z) / 2 ^ 126).

Definition fixed_product (a b : Z) : Z :=
  ((a / 2 ^ 64 * (b / 2 ^ 64) + a / 2 ^ 64 * (b mod 2 ^ 64) / 2 ^ 64 + a mod 2 ^ 64 * (b / 2 ^ 64) / 2 ^ 64) * 4)%Z.

Fixpoint power (root : Z * Z) (k : nat) : Z * Z :=
  match k with
  | O => (2 ^ 126, 0)
  | S k => let (a, b) := power root k in let (c, d) := root in
           (fixed_product a c - fixed_product b d, fixed_product a d + fixed_product b c)
  end%Z.

Lemma fixed_product_error a b : Rabs (IZR (fixed_product a b) - IZR a * IZR b / 2 ^ 126) <= 12.
Proof.
  assert (H : (0 <= a * b - fixed_product a b * 2 ^ 126 <= 12 * 2 ^ 126)%Z).
  { unfold fixed_product.
    assert (0 <= a mod 2 ^ 64 * (b mod 2 ^ 64) <= 2 ^ 64 * 2 ^ 64)%Z.
    { pose proof (Z.mod_pos_bound a (2 ^ 64)). pose proof (Z.mod_pos_bound b (2 ^ 64)). nia. }
    assert (a * b = (2 ^ 64 * (a / 2 ^ 64) + a mod 2 ^ 64) * (2 ^ 64 * (b / 2 ^ 64) + b mod 2 ^ 64))%Z
      by now rewrite <- !Z.div_mod.
    revert H H0. generalize (a mod 2 ^ 64)%Z, (b mod 2 ^ 64)%Z, (a / 2 ^ 64)%Z, (b / 2 ^ 64)%Z. intros.
    Z.div_mod_to_equations. lia. }
  destruct H as [A%IZR_le B%IZR_le]. rewrite minus_IZR, !mult_IZR in *.
  change (2 ^ 126)%Z with (2 ^ Z.of_nat 126)%Z in *. rewrite <- pow_IZR in *. bounds.
Qed.

Definition is_first_root (entry : Z * (Z * Z)) := let (order, root) := entry in
  (0 < order <= 2 ^ 22)%Z /\
  Rabs (fst (fixed root) - fst (e (/ IZR order))) <= / 2 ^ 110 /\
  Rabs (snd (fixed root) - snd (e (/ IZR order))) <= / 2 ^ 110.

Theorem first_roots_are_accurate : Forall is_first_root first_roots.
Proof.
  repeat apply Forall_cons; try apply Forall_nil; (split; [easy |]); cbv [fixed e fst snd];
    split; interval with (i_prec 125).
Qed.

Lemma parts_within (z : C) b : Rabs (fst z) <= b -> Rabs (snd z) <= b -> Cmod z <= 1.41421357 * b.
Proof. intros A%abs_le B%abs_le. apply le_by_squares; [lra |]. rewrite Cmod_square. nra. Qed.

Theorem powers_are_accurate order root k : In (order, root) first_roots -> (Z.of_nat k <= order)%Z ->
  Cmod (fixed (power root k) - e (INR k / IZR order)) <= / 2 ^ 85.
Proof.
  intros (Horder & Hre & Him)%(proj1 (Forall_forall _ _) first_roots_are_accurate) Hk.
  pose proof (parts_within (fixed root - e (/ IZR order)) _ Hre Him) as Hroot. clear Hre Him.
  assert (Hmost : INR k <= 4194304) by (rewrite INR_IZR_INZ; apply IZR_le; lia). clear Hk.
  apply Rle_trans with (INR k / 2 ^ 107); [| lra]. induction k.
  - rewrite e_zero by (simpl; lra). replace (_ - _)%C with (RtoC 0); [rewrite Cmod_0; simpl; lra |].
    cbv [power fixed fst snd Cminus Cplus Copp RtoC]. change (2 ^ 126)%Z with (2 ^ Z.of_nat 126)%Z.
    rewrite <- pow_IZR. f_equal; lra.
  - rewrite S_INR in *. specialize (IHk ltac:(lra)). rewrite (e_plus (INR k / IZR order) (/ IZR order)) by lra.
    assert (Step : Cmod (fixed (power root (S k)) - fixed (power root k) * fixed root) <= 1.41421357 * (24 / 2 ^ 126)).
    { cbn [power]. destruct (power root k) as [a b], root as [c d].
      pose proof (fixed_product_error a c). pose proof (fixed_product_error b d).
      pose proof (fixed_product_error a d). pose proof (fixed_product_error b c).
      apply parts_within; cbv [fixed fst snd Cminus Cplus Copp Cmult]; rewrite ?minus_IZR, ?plus_IZR; bounds. }
    set (w := fixed (power root k)) in *. set (w' := e (INR k / IZR order)) in *.
    pose proof (Cmod_from w w') as Size. unfold w' at 2 in Size. rewrite e_modulus in Size.
    eapply Rle_trans; [apply Cmod_via with (b := (w * fixed root)%C) |].
    replace (w * fixed root - _)%C with (w * (fixed root - e (/ IZR order)) + (w - w') * e (/ IZR order))%C by ring.
    eapply Rle_trans; [apply Rplus_le_compat_l, Cmod_triangle |]. rewrite turn_modulus, Cmod_mult.
    assert (Cmod w * Cmod (fixed root - e (/ IZR order)) <= 2 * (1.41421357 * / 2 ^ 110)); [| lra].
    apply Rmult_le_compat; auto. lra.
Qed.

(* The error of a stored root, in roundings. *)
Definition ρ : Q := 0.7071069.

Theorem checked_roots_are_accurate order root k (w : C) : In (order, root) first_roots -> (Z.of_nat k <= order)%Z ->
  Rabs (fst w - fst (fixed (power root k))) <= / 2 ^ 54 + / 2 ^ 80 ->
  Rabs (snd w - snd (fixed (power root k))) <= / 2 ^ 54 + / 2 ^ 80 -> near (Q2R ρ) w (e (INR k / IZR order)).
Proof.
  intros Hroot Hk Hre Him. apply near_by_first_order. rewrite e_modulus.
  pose proof (powers_are_accurate _ _ _ Hroot Hk). pose proof (parts_within (w - fixed (power root k)) _ Hre Him).
  eapply Rle_trans; [apply Cmod_via with (b := fixed (power root k)) |]. unfold ρ, u. lra.
Qed.
