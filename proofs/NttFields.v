(* The NTT's arithmetic modulo each prime, in floats and in integers, meets one specification. See docs/ntt.md. *)

From Flocq Require Import Raux.
Require Export ExactSums.
Require Import RecordedFields.

(* v is an integer that is x modulo p, and at most k·p in magnitude. *)
Definition residue p k v x := int v /\ (exists q, int q /\ v = x + q * p) /\ Rabs v <= k * p.

Definition reduced := / 2 + / 2 ^ 40.

(* The bound on the residue of a product of up to k·p², and the k that are allowed. *)
Definition product_bound k := / 2 + k * (/ 4 - / 2 ^ 18).
Definition in_range k := / 128 <= k <= 2.00001.

Record is_sound p (F : field) : Prop := {
  sums : forall a b, int a -> int b -> Rabs a + Rabs b <= 8 * p -> plus F a b = a + b /\ minus F a b = a - b;
  reductions : forall a, int a -> Rabs a <= 8 * p -> residue p reduced (reduce F a) a;
  products : forall k a b, int a -> int b -> in_range k -> Rabs (a * b) <= k * p * p ->
    residue p (product_bound k) (times F a b) (a * b);
  dots : forall k terms, integers terms -> count terms <= 8 -> in_range k -> magnitude terms <= k * p * p ->
    residue p (product_bound k) (dot F terms) (total terms) }.

Definition is_close_below_2_50 p := 2 ^ 50 - 2 ^ 37 <= p <= 2 ^ 50 - 2 ^ 35.

Theorem primes_are_close_below_2_50 p : In p primes -> is_close_below_2_50 (IZR p).
Proof. unfold is_close_below_2_50. simpl In. intuition subst; lra. Qed.

Lemma residue_intro p k v x q : int p -> int x -> int q -> v = x - q * p -> Rabs (x - q * p) <= k * p ->
  residue p k v x.
Proof. intros ? ? ? -> ?. split; [integer |]. split; [exists (- q); split; [integer | ring] | easy]. Qed.

(* * Floats *)

Definition float_field p := {|
  plus := float_plus p; minus := float_minus p; times := float_times p; reduce := float_reduce p;
  dot terms := let (high, low) :=
    fold_right (fun t sum => float_add_product p (fst sum) (snd sum) (fst t) (snd t)) (float_empty_sum p) terms in
    float_total p high low |}.

Section Floats.
  Set Default Proof Using "All".
  Variable p : R.
  Hypotheses (Hint : int p) (Hp : is_close_below_2_50 p).

  Lemma product_sizes k : in_range k ->
    k * p * p <= 2.00001 * (2 ^ 50 - 2 ^ 35) * p /\ p / 2 + k * p * p * (2.0000001 * u) <= product_bound k * p.
  Proof.
    unfold is_close_below_2_50, in_range, product_bound, u in *. intros.
    assert (k * p * p <= k * p * (2 ^ 50 - 2 ^ 35)) by (apply Rmult_le_compat_l; nra).
    assert (0 <= k * p <= 2.00001 * p) by nra. lra.
  Qed.

  (* The quotient comes from x rounded once, and is subtracted from an a near x. *)
  Lemma remainder a estimate x size : int a -> Rabs x <= size -> size <= 2.00001 * (2 ^ 50 - 2 ^ 35) * p ->
    Rabs (estimate - x) <= u * Rabs x -> Rabs (a - x) <= 2 ^ 52 ->
    exists q, fma (sub (fma estimate (round (/ p)) ROUNDER) ROUNDER) (- p) a = a - q * p /\ int q /\
      Rabs (x - q * p) <= p / 2 + size * (2.0000001 * u).
  Proof.
    unfold is_close_below_2_50 in Hp. intros Ha Hx Hsize Hestimate Hnear. pose proof (Rabs_pos x).
    assert (Reciprocal : Rabs (round (/ p) * p - 1) <= u).
    { replace (_ - 1) with ((round (/ p) - / p) * p) by (field; lra).
      replace u with (u * Rabs (/ p) * p) by (rewrite Rabs_pos_eq; [field | left; apply Rinv_0_lt_compat]; lra).
      apply abs_product; [apply round_error | bounds]. }
    assert (A : Rabs (estimate - x) <= u * size) by (unfold u in *; lra). clear Hestimate H.
    assert (B : Rabs estimate <= (1 + u) * size) by bounds. pose proof (abs_product _ _ _ _ B Reciprocal) as E.
    set (t := estimate * round (/ p)).
    assert (Close : Rabs (t * p - x) <= size * (2.0000001 * u)) by (unfold t, u in *; bounds). clear A B E Reciprocal.
    destruct (nearest_integer t) as (q & Hq & ? & Hhalf).
    { assert (T : Rabs (t * p) <= RANGE * p) by (unfold u in *; bounds). apply abs_le in T. apply abs_le. clear - T Hp.
      nra. }
    assert (Half : Rabs ((t - q) * p) <= / 2 * p) by (apply abs_product; [easy | bounds]). clear Hhalf.
    exists q. unfold fma at 2. fold t. rewrite Hq. unfold fma, u in *. clearbody t.
    rewrite round_int by (integer || bounds). repeat split; [ring | easy | bounds].
  Qed.

  Theorem float_field_is_sound : is_sound p (float_field p).
  Proof.
    pose proof Hp as Hsize. unfold is_close_below_2_50 in Hsize. split; cbn [plus minus times reduce dot float_field].
    - intros a b ? ? ?. pose proof (Rle_refl (Rabs a)) as A. pose proof (Rle_refl (Rabs b)) as B.
      apply abs_le in A, B. split; apply round_int; integer || bounds.
    - intros a Ha H. destruct (remainder a a a (8 * p)) as (q & E & ? & ?);
        rewrite ?Rminus_diag_eq, ?Rabs_R0 by easy; try easy; try (pose proof (Rabs_pos a); unfold u; lra).
      apply residue_intro with q; auto. unfold reduced, u in *. lra.
    - intros k a b ? ? [Hmost Hbound]%product_sizes Hab. pose proof (round_error (a * b)) as Hround.
      assert (int (round (a * b))) by (apply int_round; integer).
      assert (Hrest : Rabs (round (a * b) - a * b) <= 2 ^ 49) by (unfold u in *; lra).
      destruct (remainder (round (a * b)) (round (a * b)) (a * b) (k * p * p)) as (q & E & ? & Hq); auto; [lra |].
      unfold float_times, mul. cbv zeta. rewrite E. clear Hround E. unfold add, fma, u in *.
      apply residue_intro with q; auto with int; [| lra].
      rewrite (round_int (a * b + _)), (round_int (_ + _)); [ring | integer || bounds ..].
    - intros k terms Hterms Hcount [Hmost Hbound]%product_sizes Hsize'.
      change (fold_right _ _ terms) with (steps (7605903601369376408980219232256, 0) terms).
      set (unit := 1125899906842624). replace 7605903601369376408980219232256 with (ROUNDER * unit)
        by (unfold unit; lra).
      assert (Hunit : power_of_two unit) by (unfold unit; power). pose proof (total_le terms).
      pose proof (total_int _ Hterms).
      destruct (sum_is_exact unit (ROUNDER * unit) 0 terms) as (high & low & -> & [[h Hh] ?] & Hsum & ? & ?);
        auto with int; [apply start_is_high | rewrite Rminus_diag_eq, Rabs_R0 by easy | rewrite Rabs_R0 | ];
        unfold unit in *; try lra.
      assert (E : sub high 7605903601369376408980219232256 = total terms - low).
      { unfold sub. rewrite (round_multiple 1125899906842624); [lra | easy | | bounds].
        apply multiple_of_int with (IZR h - ROUNDER); [integer | lra]. }
      unfold float_total. cbv zeta. rewrite E, Rplus_0_l. unfold add at 2.
      replace (_ - low + low) with (total terms) by ring.
      destruct (remainder (total terms - low) (round (total terms)) (total terms) (k * p * p)) as (q & -> & ? & Hq);
        auto using round_error with int; [lra | bounds |].
      unfold add, u in *. apply residue_intro with q; auto; [| lra]. rewrite round_int; [ring | integer | bounds].
  Qed.

  (* [load_digits] reduces the high half of a word, which is a float, and adds the low half. *)
  Theorem float_digits_are_sound high low : int high -> int low -> Rabs high <= 2 ^ 64 -> Rabs low <= 2 ^ 32 ->
    residue p 0.51 (float_plus p (float_reduce p high) low) (high + low).
  Proof.
    pose proof Hp as Hsize. unfold is_close_below_2_50 in Hsize. intros ? ? ? ?.
    destruct (remainder high high high (2 ^ 64)) as (q & E & ? & ?);
      rewrite ?Rminus_diag_eq, ?Rabs_R0 by easy; try easy; try (pose proof (Rabs_pos high); unfold u; lra).
    unfold float_plus, float_reduce. cbv zeta. rewrite E. unfold add, u in *.
    apply residue_intro with q; auto with int; [rewrite round_int; [ring | integer |] |]; bounds.
  Qed.
End Floats.

(* * Integers *)

(* A copy of [IntegerField::remainder], whose last line wraps around to this small value. *)
Definition integer_quotient (p dropped a : Z) : Z :=
  ((a / 2 ^ dropped * (2 ^ 112 / p) / 2 ^ 64 + 2 ^ (47 - dropped)) / 2 ^ (48 - dropped))%Z.
Definition integer_remainder p dropped a := (a - integer_quotient p dropped a * p)%Z.

Theorem the_copy_agrees_with_the_code : forallb (fun '(p, a, b, word, (reduction, product, digit)) =>
  (reduction =? integer_remainder p 0 a) && (product =? integer_remainder p 38 (a * b))
  && (digit =? integer_remainder p 1 word))%Z%bool integer_samples = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem integer_remainder_is_small p dropped a : In p primes -> In dropped [0; 1; 38]%Z ->
  (Z.abs a < 2 ^ (63 + dropped) -> 2 ^ 112 / p < 2 ^ 63 /\ - 2 ^ 63 <= a / 2 ^ dropped < 2 ^ 63 /\
   2 * Z.abs (integer_remainder p dropped a) <= p + 2 ^ (dropped + 3))%Z.
Proof.
  unfold integer_remainder, integer_quotient. simpl In.
  intros [<- | [<- | [<- | []]]] [<- | [<- | [<- | []]]];
    repeat match goal with
    | |- context [(2 ^ 112 / ?p)%Z] => let n := eval vm_compute in (2 ^ 112 / p)%Z in change (2 ^ 112 / p)%Z with n
    | |- context [(2 ^ ?e)%Z] => let n := eval vm_compute in (2 ^ e)%Z in change (2 ^ e)%Z with n
    end; intros; Z.div_mod_to_equations; lia.
Qed.

Definition integer_field p := let remainder dropped x := IZR (integer_remainder p dropped (Zfloor x)) in {|
  plus := Rplus; minus := Rminus; reduce := remainder 0%Z;
  times a b := remainder 38%Z (a * b); dot terms := remainder 38%Z (total terms) |}.

Theorem integer_field_is_sound p : In p primes -> is_sound (IZR p) (integer_field p).
Proof.
  intros Hp. pose proof (primes_are_close_below_2_50 p Hp) as Hclose. pose proof Hclose as Hsize. red in Hsize.
  assert (Small : forall dropped k x, In dropped [0; 1; 38]%Z -> int x -> Rabs x < IZR (2 ^ (63 + dropped)) ->
    IZR p + IZR (2 ^ (dropped + 3)) <= 2 * k * IZR p ->
    residue (IZR p) k (IZR (integer_remainder p dropped (Zfloor x))) x).
  { intros dropped k x Hdropped [a ->] Ha Hk. rewrite Zfloor_IZR. rewrite <- abs_IZR in Ha. apply lt_IZR in Ha.
    destruct (integer_remainder_is_small p dropped a Hp Hdropped Ha) as (_ & _ & H%IZR_le).
    unfold integer_remainder in *. rewrite plus_IZR, mult_IZR, abs_IZR, minus_IZR, mult_IZR in H.
    apply residue_intro with (IZR (integer_quotient p dropped a)); auto with int;
      [now rewrite minus_IZR, mult_IZR | lra]. }
  assert (Product : forall k x, int x -> in_range k -> Rabs x <= k * IZR p * IZR p ->
    residue (IZR p) (product_bound k) (IZR (integer_remainder p 38 (Zfloor x))) x).
  { intros k x ? Hk ?. destruct (product_sizes _ (int_IZR p) Hclose k Hk) as [? _].
    apply Small; simpl; auto; [lra |]. unfold product_bound, in_range in *. nra. }
  split; cbn [plus minus times reduce dot integer_field]; intros; auto with int.
  - apply Small; simpl; auto; unfold reduced; lra.
  - pose proof (total_le terms). apply Product; auto using total_int. lra.
Qed.

Theorem fields_are_sound p : In p primes -> is_sound (IZR p) (float_field (IZR p)) /\
  is_sound (IZR p) (integer_field p).
Proof. auto using float_field_is_sound, integer_field_is_sound, primes_are_close_below_2_50 with int. Qed.
