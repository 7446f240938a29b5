(* What one rounding does: to any number, to an integer, and within one binade. *)

From Flocq Require Import Core Plus_error Relative.
From Coq Require Export Lra Lia Psatz.
Require Export Language.

Local Instance precision : Prec_gt_0 53 := eq_refl.

(* Every integer up to this is a float, and u is its reciprocal. *)
Notation EXACT := 9007199254740992 (only parsing).
(* How many of its last places a number may move from the middle of a binade, and that middle. *)
Notation RANGE := 2251799813685248 (only parsing).
Notation ROUNDER := 6755399441055744 (only parsing).

Definition u := / EXACT.

Lemma abs_le x b : Rabs x <= b <-> - b <= x <= b.
Proof. split; [apply Rabs_le_inv | apply Rabs_le]. Qed.

Lemma abs_product x y a b : Rabs x <= a -> Rabs y <= b -> Rabs (x * y) <= a * b.
Proof. intros. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. Qed.

(* Linear arithmetic with bounds on magnitudes. *)
Ltac bounds := repeat match goal with H : Rabs _ <= _ |- _ => apply abs_le in H end; rewrite ?abs_le; lra.

Lemma round_error x : Rabs (round x - x) <= u * Rabs x.
Proof. replace u with (/ 2 * bpow radix2 (-53 + 1)) by (unfold u; simpl; lra). now apply relative_error_N_FLX. Qed.

Lemma round_error_by_result x : Rabs (round x - x) <= u * Rabs (round x).
Proof.
  replace u with (/ 2 * bpow radix2 (-53 + 1)) by (unfold u; simpl; lra). now apply relative_error_N_FLX_round.
Qed.

Definition int (x : R) := exists n, x = IZR n.
Definition multiple (unit x : R) := exists n, x = IZR n * unit.
Definition power_of_two (x : R) := exists e, (0 <= e)%Z /\ x = IZR (2 ^ e).

Lemma int_IZR n : int (IZR n). Proof. now exists n. Qed.
Lemma int_plus x y : int x -> int y -> int (x + y).
Proof. intros [a ->] [b ->]. exists (a + b)%Z. now rewrite plus_IZR. Qed.
Lemma int_opp x : int x -> int (- x).
Proof. intros [a ->]. exists (- a)%Z. now rewrite opp_IZR. Qed.
Lemma int_minus x y : int x -> int y -> int (x - y).
Proof. intros. apply int_plus; auto using int_opp. Qed.
Lemma int_mult x y : int x -> int y -> int (x * y).
Proof. intros [a ->] [b ->]. exists (a * b)%Z. now rewrite mult_IZR. Qed.
Lemma int_power x : power_of_two x -> int x.
Proof. intros (e & _ & ->). apply int_IZR. Qed.
#[export] Hint Resolve int_IZR int_plus int_opp int_minus int_mult int_power : int.
Ltac integer := solve [auto 12 with int nocore].

Lemma power_positive x : power_of_two x -> 1 <= x.
Proof. intros (e & ? & ->). apply IZR_le. pose proof (Z.pow_pos_nonneg 2 e). lia. Qed.

Lemma power_one : power_of_two 1. Proof. now exists 0%Z. Qed.

Lemma power_product x y : power_of_two x -> power_of_two y -> power_of_two (x * y).
Proof. intros (e & ? & ->) (f & ? & ->). exists (e + f)%Z. rewrite Z.pow_add_r, mult_IZR; auto with zarith. Qed.

Ltac power := match goal with |- power_of_two (IZR ?n) => now exists (Z.log2 n) end.

Lemma round_scaled_int unit n : power_of_two unit -> int n -> Rabs n <= EXACT -> round (n * unit) = n * unit.
Proof.
  intros (e & He & ->) [m ->] Hm. change (IZR (2 ^ e)) with (IZR (radix2 ^ e)). rewrite IZR_Zpower by easy.
  apply round_generic; [apply valid_rnd_N |]. apply generic_format_FLX.
  rewrite <- abs_IZR in Hm. apply le_IZR in Hm.
  destruct (Z.eq_dec (Z.abs m) (2 ^ 53)) as [Hend | Hend].
  - exists (Float radix2 (m / 2) (e + 1)); [| simpl; Z.div_mod_to_equations; lia].
    unfold F2R. simpl Fnum. simpl Fexp. rewrite bpow_plus_1.
    replace m with (m / 2 * 2)%Z at 1 by (Z.div_mod_to_equations; lia). rewrite mult_IZR. simpl. ring.
  - exists (Float radix2 m e); [easy | simpl; lia].
Qed.

Lemma round_int n : int n -> Rabs n <= EXACT -> round n = n.
Proof. intros. rewrite <- (Rmult_1_r n). auto using round_scaled_int, power_one. Qed.

Lemma round_double x : round x = x -> round (x + x) = x + x.
Proof.
  intros H. assert (F : FLX_format radix2 53 x).
  { apply FLX_format_generic; [easy |]. rewrite <- H. apply generic_format_round; auto with typeclass_instances. }
  destruct F as [[m e] -> ?]. apply round_generic; [apply valid_rnd_N |]. apply generic_format_FLX.
  exists (Float radix2 m (e + 1)); [| easy]. unfold F2R. simpl Fnum. simpl Fexp. rewrite bpow_plus_1. simpl. ring.
Qed.

(* In a binade, its ends included, the floats are the multiples of its last place. *)
Lemma round_in_binade unit x : power_of_two unit -> Rabs (x - ROUNDER * unit) <= RANGE * unit ->
  exists n, int n /\ round x = n * unit /\ Rabs (x - n * unit) <= unit / 2.
Proof.
  intros Hunit Hx. pose proof (power_positive _ Hunit).
  destruct (Req_dec x (EXACT * unit)) as [-> | Hend].
  { exists EXACT. split; [integer |]. split; [apply round_scaled_int; [easy | integer |] |]; bounds. }
  destruct Hunit as (e & He & Hunit). change (IZR (2 ^ e)) with (IZR (radix2 ^ e)) in Hunit.
  rewrite IZR_Zpower in Hunit by easy. apply abs_le in Hx.
  assert (Hexp : cexp radix2 (FLX_exp 53) x = e).
  { unfold cexp, FLX_exp. rewrite (mag_unique_pos radix2 x (53 + e)); [ring |].
    replace (53 + e - 1)%Z with (52 + e)%Z by ring. rewrite !bpow_plus, <- Hunit. simpl. lra. }
  exists (IZR (ZnearestE (x / unit))). split; [integer |]. split.
  - unfold round, Generic_fmt.round, scaled_mantissa, F2R. simpl Fnum. simpl Fexp. now rewrite Hexp, bpow_opp, <- Hunit.
  - replace (x - _) with ((x / unit - IZR (ZnearestE (x / unit))) * unit) by (field; lra).
    replace (unit / 2) with (/ 2 * unit) by lra. apply abs_product; [apply Znearest_half | bounds].
Qed.

Lemma int_small n : int n -> -1 < n < 1 -> n = 0.
Proof. intros [m ->] H. now rewrite (one_IZR_lt1 m). Qed.

(* A sum of two floats of up to 2^53 is off by at most 2. *)
Lemma round_error_of_pair x : Rabs x <= 2 * EXACT -> Rabs (round x - x) <= 2.
Proof. intros. pose proof (round_error x). unfold u in *. lra. Qed.

Lemma round_twice x : round (round x) = round x.
Proof. apply round_generic; [apply valid_rnd_N | apply generic_format_round; auto with typeclass_instances]. Qed.

Lemma round_opp x : round (- x) = - round x.
Proof. apply round_NE_opp. Qed.

Lemma int_round x : int x -> int (round x).
Proof.
  intros [n ->]. destruct (round_repr_same_exp radix2 (FLX_exp 53) ZnearestE n 0) as [m H].
  unfold F2R in H. simpl in H. rewrite !Rmult_1_r in H. now exists m.
Qed.
