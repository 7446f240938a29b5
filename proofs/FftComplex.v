(* The errors of the recorded complex operations, fused and not. *)

Require Export FftErrors.
Require Import RecordedButterflies.
Open Scope R_scope.

Definition round_parts (z : C) : C := (round (fst z), round (snd z)).

Lemma round_parts_error z : Cmod (round_parts z - z) <= u * Cmod z.
Proof.
  assert (H : forall x, (round x - x) * (round x - x) <= u * u * (x * x)).
  { intros. pose proof (round_error x) as H. apply abs_le in H. unfold Rabs in H. destruct Rcase_abs; nra. }
  apply le_by_squares; [apply Rmult_le_pos; [unfold u; lra | auto] |].
  replace (u * _ * _) with (u * u * (Cmod z * Cmod z)) by ring. rewrite !Cmod_square. simpl.
  pose proof (H (fst z)). pose proof (H (snd z)). lra.
Qed.

Lemma round_parts_near z : near 1 (round_parts z) z.
Proof. apply near_by_first_order. rewrite Rmult_1_l. apply round_parts_error. Qed.

(* The error of a complex product, in roundings. *)
Definition μ (fused : bool) : Q := if fused then 2 else 2.4142136.

Lemma μ_positive fused : 2 <= Q2R (μ fused).
Proof. destruct fused; unfold μ; lra. Qed.

Lemma orthogonal_terms (fused : bool) p q z out :
  z = (p + q)%C -> out = round_parts (round_parts p + if fused then q else round_parts q) ->
  Cmod p * Cmod p + Cmod q * Cmod q = Cmod z * Cmod z -> near (Q2R (μ fused)) out z.
Proof.
  intros Hz -> H. replace (Q2R (μ fused)) with (Q2R (μ fused) - 1 + 1) by ring.
  eapply near_near; [lra | apply round_parts_near |]. apply near_by_first_order. rewrite Hz at 1.
  pose proof (round_parts_error p). pose proof (round_parts_error q). pose proof (Cmod_ge_0 z).
  destruct fused; unfold μ, u in *.
  - replace (_ - _)%C with (round_parts p - p)%C by ring.
    assert (Cmod p <= Cmod z) by (apply le_by_squares; nra). lra.
  - replace (_ - _)%C with (round_parts p - p + (round_parts q - q))%C by ring.
    eapply Rle_trans; [apply Cmod_triangle |]. assert (Cmod p + Cmod q <= 1.4142136 * Cmod z); [| lra].
    pose proof (Rle_0_sqr (Cmod p - Cmod q)). pose proof (Rle_0_sqr (Cmod z)). unfold Rsqr in *.
    apply le_by_squares; lra.
Qed.

Ltac unfold_parts := cbv [complex_sum complex_product complex_conjugate_product complex_square complex_scale_add
  round_parts add sub mul fma Cplus Cmult Cconj Cminus Copp RtoC fst snd].

Ltac by_terms fused p q := apply (orthogonal_terms fused p q); rewrite ?Cmod_square;
  [unfold_parts; f_equal; ring | destruct fused; unfold_parts; do 2 f_equal; ring | unfold_parts; ring].

Theorem product_error fused z w : near (Q2R (μ fused)) (complex_product fused z w) (z * w).
Proof. destruct z as [a b], w as [c d]. by_terms fused (a * c, a * d) (- b * d, b * c). Qed.

Theorem conjugate_product_error fused z w : near (Q2R (μ fused)) (complex_conjugate_product fused z w) (z * Cconj w).
Proof. destruct z as [a b], w as [c d]. by_terms fused (b * d, b * c) (a * c, - a * d). Qed.

Theorem square_error fused z : round (fst z) = fst z -> near 2 (complex_square fused z) (z * z).
Proof.
  destruct z as [a b]. simpl fst. intros Ha. set (square := if fused then a * a else round (a * a)).
  replace (complex_square fused (a, b)) with (round_parts (square + - round (b * b), (a + a) * b))
    by (destruct fused; unfold_parts; now rewrite round_double).
  replace 2 with (1 + 1) by ring. eapply near_near; [lra | apply round_parts_near |]. apply near_by_first_order.
  rewrite Cmod_mult, Cmod_square.
  replace (_ - _)%C with (RtoC (square - a * a - (round (b * b) - b * b))) by (unfold_parts; f_equal; ring).
  rewrite Cmod_R. pose proof (round_error (a * a)) as A. pose proof (round_error (b * b)) as B.
  rewrite (Rabs_pos_eq (a * a)) in A by nra. rewrite (Rabs_pos_eq (b * b)) in B by nra.
  destruct fused; unfold square; simpl; bounds.
Qed.

Theorem sum_error fused z w : near 1 (complex_sum fused z w) (z + w).
Proof. destruct fused; apply (round_parts_near (z + w)). Qed.

Lemma scale_add_rounds (fused : bool) z (factor : R) w :
  complex_scale_add fused z factor w = round_parts ((if fused then z * factor else round_parts (z * factor)) + w).
Proof. destruct z, w, fused; unfold_parts; now rewrite !Rmult_0_r, Rminus_0_r, Rplus_0_l. Qed.

Theorem twiddle_error fused t z w θ : near t w (e θ) ->
  near (t + Q2R (μ fused)) (complex_product fused z w) (z * e θ) /\
  near (t + Q2R (μ fused)) (complex_conjugate_product fused z w) (z * e (- θ)).
Proof.
  intros H. pose proof (μ_positive fused). split; (eapply near_near; [lra | |]).
  - apply product_error.
  - now apply near_scaled.
  - apply conjugate_product_error.
  - apply near_scaled. revert H. unfold near. rewrite !e_modulus, <- e_conj.
    replace (Cmod (Cconj w - Cconj (e θ))) with (Cmod (w - e θ)); [easy |]. unfold Cmod. f_equal. simpl. ring.
Qed.

Fixpoint quarter_turns (n : nat) (z : C) : C :=
  match n with
  | 0 => z | 1 => (- snd z, fst z)%R | 2 => (- fst z, - snd z)%R | 3 => (snd z, - fst z)%R
  | S (S (S (S n))) => quarter_turns n z
  end%nat.

Lemma e_quarter : e (/ 4) = Ci.
Proof. unfold e. replace (2 * PI * / 4) with (PI / 2) by field. now rewrite cos_PI2, sin_PI2. Qed.

Lemma quarter_turns_exact n z : quarter_turns n z = (z * e (INR n / 4))%C.
Proof.
  assert (step : forall n, quarter_turns (S n) z = (quarter_turns n z * Ci)%C).
  { clear n. intros n. induction n as [n IH] using lt_wf_ind.
    destruct n as [| [| [| [| n]]]]; [.. | apply (IH n); lia]; destruct z; unfold Cmult; simpl; f_equal; ring. }
  induction n; [rewrite e_zero; simpl; [ring | lra] |].
  rewrite step, IHn, S_INR, (e_plus (INR n / 4) (/ 4) ((INR n + 1) / 4)), e_quarter by lra. ring.
Qed.
