(* The sums of the plain products in digits, in kernel/arch/x86_64/digits/. See docs/engines.md. *)

Require Import ExactSums RecordedDigits.

(* Both forms of the assembly, which the float engine's loops use too, are the step. *)
Theorem assembly_is_the_step high low x y :
  exact_product high low x y = step (high, low) x y /\ exact_product_by_one high low x y = step (high, low) x y.
Proof.
  split; [reflexivity |]. unfold exact_product_by_one, step. cbv zeta. cbn [fst snd].
  replace (fma (-1) (fma x y high) high) with (sub high (fma x y high)); [easy |]. unfold sub, fma at 2. f_equal. ring.
Qed.

(* [Sums::new] takes the first step in three operations, with the start of the low part in its constant. *)
Theorem first_step_is_the_step unit high low x y : power_of_two unit -> is_high unit high -> multiple unit low ->
  int x -> int y -> Rabs (x * y + high - ROUNDER * unit) <= RANGE * unit -> Rabs low + unit / 2 <= EXACT ->
  Rabs low <= 2 * RANGE * unit ->
  (fma x y high, fma x y (- sub (fma x y high) (high + low))) = step (high, low) x y.
Proof.
  intros Hunit Hhigh Hlow Hx Hy Hrange Hroom Hsmall. unfold step. cbn [fst snd]. f_equal. pose proof (Rabs_pos low).
  destruct (split_off unit high (x * y)) as ([[n Hn] ?] & E & Hint & Hrest); auto with int.
  fold (fma x y high) in *. set (next := fma x y high) in *. rewrite E. unfold add, sub, fma.
  rewrite (round_int (x * y + (high - next))) by (easy || lra). destruct Hhigh as [[h Hh] ?], Hlow as [l Hl].
  rewrite (round_multiple unit (next - _)); [f_equal; ring | easy | | bounds].
  apply multiple_of_int with (IZR n - IZR h - IZR l); [integer | rewrite Hn, Hh, Hl; ring].
Qed.

(* Both parts are in one binade, its ends included, so that their bits are integers plus a constant. *)
Definition stays_exact start terms := let (high, low) := steps (start, low_start) terms in
  is_high base high /\ is_high 1 low /\ (high - start) + (low - low_start) = total terms.

Lemma base_is_power : power_of_two base.
Proof. unfold base. power. Qed.

Lemma low_is_in_its_binade rest : int rest -> Rabs rest <= max_terms * (base / 2) -> is_high 1 (low_start + rest).
Proof.
  unfold low_start, max_terms, base. split;
    [apply multiple_of_int with (6755399441055744 + rest); [integer | ring] | bounds].
Qed.

(* Products of digits. In a square, a doubled one counts as two in the magnitude. *)
Theorem unsigned_sums_are_exact terms : integers terms -> Forall (fun t => 0 <= fst t * snd t) terms ->
  count terms <= max_terms -> magnitude terms <= max_terms * (base - 1) ^ 2 -> stays_exact unsigned_start terms.
Proof.
  intros Hint Hpositive Hcount Hsize. enough (H : exists high rest,
    steps (unsigned_start, low_start) terms = (high, low_start + rest) /\ is_high base high /\
    high + rest = unsigned_start + total terms /\ int rest /\ Rabs rest <= count terms * (base / 2)).
  { unfold stays_exact. destruct H as (high & rest & -> & ? & ? & ? & ?).
    split; [easy |]. split; [apply low_is_in_its_binade; [easy | unfold base in *] |]; lra. }
  induction Hint as [| [x y] terms [Hx Hy] _ IH].
  - exists unsigned_start, 0. unfold count. simpl. rewrite !Rplus_0_r. split; [easy |]. unfold unsigned_start, base.
    split; [split; [exists (2 ^ 52)%Z; simpl; lra | bounds] |]. split; [easy |]. split; [integer | bounds].
  - apply Forall_cons_iff in Hpositive as [Hxy Hpositive]. rewrite count_cons in *.
    cbn [steps total magnitude fold_right fst snd] in *. fold (magnitude terms) in Hsize.
    rewrite Rabs_pos_eq in Hsize by easy.
    fold (total terms) (steps (unsigned_start, low_start) terms). pose proof (total_le terms).
    destruct IH as (h & r & -> & Hh & Hsum & ? & Hr); try easy; try lra. pose proof (proj2 Hh).
    destruct (step_is_exact base h (low_start + r) x y) as (next & rest & -> & ? & ? & ? & ?); auto using base_is_power;
      [..| exists next, (r + rest); rewrite Rplus_assoc; do 2 (split; [easy |]); split; [| split]];
      unfold low_start, unsigned_start, max_terms, base in *; try integer; try bounds.
    pose proof (Rabs_triang 6755399441055744 r) as T. rewrite (Rabs_pos_eq 6755399441055744) in T; lra.
Qed.

(* Products of differences of digits, of which a sum has half as many. *)
Theorem signed_sums_are_exact terms : integers terms ->
  count terms <= max_terms / 2 -> magnitude terms <= max_terms / 2 * (base - 1) ^ 2 -> stays_exact signed_start terms.
Proof.
  intros Hint Hcount Hsize. unfold stays_exact.
  replace signed_start with (ROUNDER * base) by (unfold signed_start, base; lra).
  destruct (sum_is_exact base (ROUNDER * base) low_start terms) as (high & rest & -> & ? & ? & ? & ?);
    auto using base_is_power; [apply start_is_high | | rewrite Rminus_diag_eq, Rabs_R0 by easy | rewrite Rabs_pos_eq |
    ..];
    [.. | split; [easy |]; split; [apply low_is_in_its_binade; [easy |] |]];
    unfold low_start, max_terms, base in *; integer || lra.
Qed.

(* A column has four low parts and four high ones. Karatsuba's identity adds four of each for every single product. With
   the bias it is positive, it fits a word with a carry, and the bias hands the first carry on unchanged. *)
Theorem columns_fit column : Rabs column <= 4 * (RANGE + 2 * RANGE) + max_terms * 4 * (base / 2 + base) ->
  0 <= column + bias < 2 ^ 63 /\ bias + first_carry = first_carry * base.
Proof. unfold max_terms, base, bias, first_carry. intros. bounds. Qed.
