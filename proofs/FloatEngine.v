(* The float engine: its sums, settling, carries and columns are exact in every format. See docs/engines.md. *)

From Coq Require Import Bool Qreals.
Require Import ExactSums RecordedFloat.

(* The conditions (1) to (6), on the counts of terms that the loops were seen to reach. They are doubled where that
   keeps them whole, and multiplied by β where they would divide by it. *)
Definition conditions (f : format) : bool :=
  let β := (2 ^ digit_bits f)%Z in let D := digit_bound f in let E := (2 ^ 53)%Z in let square := (D * D)%Z in
  let n := product_terms f in let P := fold_terms f in let L := unsettled_terms f in
  let S := (n * β * β + n * (2 * square + β))%Z in
  ((40 <=? digit_bits f) && (digit_bits f <=? 50) && (β * β + 4 * E + 4 * β <=? 2 * D * β) && (D <=? β)
   && (n * (2 * square + β) <=? 2 ^ 52 * β)
   && (if in_batch f then S <=? 2 * E * β else (n * β <=? 2 ^ 52) && (S + β * β <=? E * β))
   && (P * 4 * square + D + E <=? E * β) && ((L + 1) * 2 * β <=? E) && (P * (2 * square + β) <=? 2 ^ 52 * β)
   && (6 * P * square + 2 * (D + E) + P * β + P * β * β + 2 * (D + β) * β <=? 2 * E * β))%Z.

Theorem formats_meet_the_conditions : forallb conditions formats = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem add_product_is_the_step base high low x y : add_product base high low x y = step (high, low) x y.
Proof. reflexivity. Qed.

Section Format.
  Set Default Proof Using "All".
  Variable f : format.
  Hypothesis is_picked : In f formats.

  Let β := IZR (2 ^ digit_bits f).
  Let D := IZR (digit_bound f).
  Let n := IZR (product_terms f).
  Let P := IZR (fold_terms f).
  Let L := IZR (unsettled_terms f).

  Definition within (bound x : R) := int x /\ Rabs x <= bound.
  Definition digit := within D.
  (* What one column carries to the next. *)
  Definition is_carry q := within (D - β / 2 - 2) q.

  Lemma in_reals : power_of_two β /\ 2 ^ 40 <= β <= 2 ^ 50 /\ 2 * EXACT <= (D - β / 2 - 2) * β /\ 0 <= D <= β /\
    n * (D * D + β / 2) <= RANGE * β /\
    (let S := n * β / 2 * β + n * (D * D + β / 2) in
     if in_batch f then S <= EXACT * β else n * β / 2 <= RANGE /\ 2 * S <= (EXACT - β) * β) /\
    P * 4 * D * D + D + EXACT <= EXACT * β /\ (L + 1) * 2 * β <= EXACT /\ P * (D * D + β / 2) <= RANGE * β /\
    3 * P * D * D + D + EXACT + P * β / 2 <= (EXACT - β - D - P * β / 2) * β.
  Proof.
    pose proof (proj1 (forallb_forall _ _) formats_meet_the_conditions f is_picked) as H. unfold conditions in H.
    cbv zeta in H. rewrite !andb_true_iff, !Z.leb_le in H.
    assert (Hbits : (40 <= digit_bits f <= 50)%Z) by (split; apply H).
    split; [exists (digit_bits f); split; [clear - Hbits; lia | easy] |].
    assert (A : (2 ^ 40 <= 2 ^ digit_bits f <= 2 ^ 50)%Z) by (clear - Hbits; split; apply Z.pow_le_mono_r; lia).
    change (2 ^ 40)%Z with 1099511627776%Z in *. change (2 ^ 50)%Z with 1125899906842624%Z in *.
    change (2 ^ 52)%Z with 4503599627370496%Z in *. change (2 ^ 53)%Z with 9007199254740992%Z in *. clear Hbits.
    destruct (in_batch f); rewrite ?andb_true_iff, ?Z.leb_le in H;
      repeat match goal with H : _ /\ _ |- _ => destruct H end;
      repeat match goal with H : (_ <= _)%Z |- _ =>
        apply IZR_le in H; repeat rewrite ?plus_IZR, ?mult_IZR in H; fold β D n P L in H end;
      assert (0 <= D) by (apply Rmult_le_reg_r with β; [| pose proof (Rle_0_sqr β); unfold Rsqr in *]; lra);
      cbv zeta; repeat split; lra.
  Qed.

  Lemma divided x bound : Rabs (x * β) <= bound * β -> Rabs x <= bound.
  Proof. destruct in_reals as (_ & ? & _). rewrite !abs_le. clear - H. nra. Qed.

  Lemma starts_are_exact : start β = ROUNDER * β /\ fold_start β = ROUNDER * (4 * β).
  Proof.
    destruct in_reals as (Hβ & _). unfold start, fold_start, mul. cbv zeta.
    split; [| replace (ROUNDER * (4 * β)) with (β * 27021597764222976) by lra]; [rewrite Rmult_comm |].
    - apply round_scaled_int; [easy | integer | bounds].
    - replace (β * _) with (ROUNDER * (4 * β)) by lra.
      apply round_scaled_int; [apply power_product; [power | easy] | integer | bounds].
  Qed.

  (* * Carries *)

  (* The q of a column whose two parts may round when they are added. *)
  Lemma quotient_of c rounded : int c -> Rabs c <= 2 * EXACT - β -> Rabs (rounded - c) <= 2 ->
    exists q, sub (fma rounded (/ β) ROUNDER) ROUNDER = q /\ is_carry q /\ Rabs (c - q * β) <= β / 2 + 2.
  Proof.
    destruct in_reals as (_ & Hβ & HD & _). intros Hc Hsize Hrounded.
    assert (E : rounded * / β * β = rounded) by (field; lra).
    destruct (nearest_integer (rounded * / β)) as (q & Hq & ? & Hclose); [apply divided; rewrite E; bounds |].
    assert (Rabs (rounded - q * β) <= β / 2).
    { rewrite <- E at 1. apply abs_le in Hclose. apply abs_le. clear - Hclose Hβ. nra. }
    exists q. repeat split; auto; [apply divided |]; bounds.
  Qed.

  Theorem carry_is_exact column below : within EXACT column -> is_carry below ->
    exists d q, carry β column below = (d, q) /\ digit d /\ is_carry q /\ d + q * β = column + below.
  Proof.
    destruct in_reals as (Hpower & Hβ & _ & HD & _). intros [? ?] [? ?]. unfold carry. cbv zeta.
    destruct (quotient_of column column) as (q & -> & [? ?] & ?); [easy | bounds | bounds |].
    exists (- q * β + column + below), q. unfold add, fma.
    rewrite (round_int (- q * β + _)), round_int by (integer || bounds). repeat split; integer || bounds.
  Qed.

  Theorem carry_of_parts_is_exact first second below : within EXACT first -> within (EXACT - β) second ->
    is_carry below ->
    exists d q, carry_parts β first second below = (d, q) /\ digit d /\ is_carry q /\
      d + q * β = first + second + below.
  Proof.
    destruct in_reals as (Hpower & Hβ & _ & HD & _). intros [? ?] [? ?] [? ?]. unfold carry_parts. cbv zeta.
    destruct (quotient_of (first + second) (add first second)) as (q & -> & [? ?] & ?);
      [integer | bounds | apply round_error_of_pair; bounds |].
    exists (- q * β + first + second + below), q. unfold add, fma.
    rewrite (round_int (- q * β + _)), (round_int (_ + second)), round_int by (integer || bounds).
    repeat split; integer || bounds.
  Qed.

  (* * The product *)

  Lemma carried_is_exact high : is_high β high -> within RANGE (carried β high) /\
    high = (carried β high + ROUNDER) * β.
  Proof.
    destruct in_reals as (_ & Hβ & _). intros [[h ->] H]. unfold carried, fma. cbv zeta.
    replace (_ * / β) with (IZR h) by (field; lra).
    assert (Rabs (IZR h + -6755399441055744) <= RANGE) by (apply divided; bounds).
    rewrite round_int by (integer || bounds). repeat split; [integer | easy | lra].
  Qed.

  (* The terms of a sum in a product or a square. *)
  Definition product_sum terms := integers terms /\ count terms <= n /\ magnitude terms <= n * (D * D).

  Lemma product_sum_is_exact terms low : product_sum terms -> int low -> Rabs low + n * β / 2 <= EXACT ->
    exists high rest, steps (start β, low) terms = (high, low + rest) /\ is_high β high /\ within (n * β / 2) rest /\
      carried β high * β + rest = total terms /\ Rabs (carried β high * β) <= n * (D * D + β / 2).
  Proof.
    destruct in_reals as (Hpower & Hβ & _ & _ & H1 & _). intros (Hint & Hcount & Hsize) Hlow Hroom.
    rewrite (proj1 starts_are_exact). apply (Rmult_le_compat_r (β / 2)) in Hcount; [| lra].
    destruct (sum_is_exact β (ROUNDER * β) low terms) as (high & rest & -> & Hhigh & Hsum & ? & ?); auto;
      [apply start_is_high; lra | rewrite Rminus_diag_eq, Rabs_R0 by easy; lra | lra |].
    exists high, rest. destruct (carried_is_exact high Hhigh) as [_ E]. pose proof (total_le terms). clear Hroom.
    do 2 (split; [easy |]). repeat split; integer || bounds.
  Qed.

  (* In a batch, a column is its low sum and the high sum of the column below. It is fit for [carry]. *)
  Theorem batch_column_is_exact terms terms_below : in_batch f = true -> product_sum terms -> product_sum terms_below ->
    let (high, low) := steps (start β, 0) terms in let raised := carried β (fst (steps (start β, 0) terms_below)) in
    carried β high * β + low = total terms /\ add low raised = low + raised /\ within EXACT (low + raised).
  Proof.
    destruct in_reals as (_ & Hβ & _ & HD & _ & H2 & _). intros Hbatch A B. rewrite Hbatch in H2. cbv zeta in H2.
    assert (0 <= n * (D * D + β / 2)).
    { destruct A as (_ & ? & _). pose proof (count_nonneg terms). clear H2. apply Rmult_le_pos; nra. }
    assert (Rabs 0 + n * β / 2 <= EXACT) by (rewrite Rabs_R0; apply Rmult_le_reg_r with β; lra).
    destruct (product_sum_is_exact terms 0) as (high & low & -> & _ & [? Hlow] & ? & _); auto with int.
    destruct (product_sum_is_exact terms_below 0) as (below & ? & -> & [[? _] _]%carried_is_exact & _ & _ & Hraised);
      auto with int.
    cbn [fst]. rewrite Rplus_0_l. assert (Rabs (low + carried β below) <= EXACT).
    { apply divided. apply abs_le in Hlow, Hraised. apply abs_le. clear - Hlow Hraised H2 Hβ. nra. }
    repeat split; auto with int. apply round_int; auto with int.
  Qed.

  (* With one modulus, a part is a low sum that started at -1.5·2^52, joined by a high sum as in [sum_diagonals]. *)
  Definition part terms terms_before :=
    fma (fst (steps (start β, - ROUNDER) terms_before)) (/ β) (snd (steps (start β, - ROUNDER) terms)).
  Definition high_share terms := carried β (fst (steps (start β, - ROUNDER) terms)).

  Theorem part_is_exact terms terms_before : in_batch f = false -> product_sum terms -> product_sum terms_before ->
    part terms terms_before = total terms - high_share terms * β + high_share terms_before /\
    within ((EXACT - β) / 2) (part terms terms_before).
  Proof.
    destruct in_reals as (_ & Hβ & _ & HD & _ & H2 & _). intros Hbatch A B. rewrite Hbatch in H2. destruct H2 as [H H2].
    assert (Rabs (- ROUNDER) + n * β / 2 <= EXACT) by (rewrite Rabs_left; lra). unfold part, high_share.
    destruct (product_sum_is_exact terms (- ROUNDER)) as (high & low & -> & _ & [? Hlow] & ? & _); auto with int.
    destruct (product_sum_is_exact terms_before (- ROUNDER))
      as (before & ? & -> & [[? _] E]%carried_is_exact & _ & _ & Hraised); auto with int.
    cbn [fst snd]. assert (Rabs (low + carried β before) <= (EXACT - β) / 2).
    { apply divided. apply abs_le in Hlow, Hraised. apply abs_le. clear - Hlow Hraised H2 Hβ. nra. }
    unfold fma. replace (before * / β + _) with (low + carried β before) by (rewrite E at 2; field; lra).
    rewrite round_int by (integer || lra). repeat split; auto with int. lra.
  Qed.

  (* Two parts make each half of a column, which is fit for [carry_parts]. *)
  Theorem half_column_is_exact a b : within ((EXACT - β) / 2) a -> within ((EXACT - β) / 2) b ->
    add a b = a + b /\ within (EXACT - β) (a + b).
  Proof.
    destruct in_reals as (_ & Hβ & _). intros [? ?] [? ?]. repeat split; [apply round_int | ..]; integer || bounds.
  Qed.

  (* * The fold *)

  Theorem settle_is_exact unit high low : power_of_two unit -> is_high unit high -> int low -> unit / 2 <= EXACT ->
    Rabs (high + low - ROUNDER * unit) <= RANGE * unit ->
    exists next rest, settle β high low = (next, rest) /\ is_high unit next /\ next + rest = high + low /\
      within (unit / 2) rest.
  Proof.
    intros Hunit Hhigh Hlow Hsmall Hrange. unfold settle, add. cbv zeta. rewrite (Rplus_comm high) in *.
    destruct (split_off unit high low) as (Hnext & -> & Hint & Hrest); auto.
    rewrite (round_int (low + (_ - _))) by (easy || lra). do 2 eexists. do 2 (split; [easy |]). split; [ring | easy].
  Qed.

  (* A column of the fold starts with a digit t. It takes the terms (x + y')·(x' + y), and is settled at any times, with
     never more than L terms between. It has taken k terms, j of them since it was settled. Of the exact sum of those
     terms, [own] is the x·x' and [wanted] is the rest. *)
  Inductive column (t : R) : forall (k j : R) (own wanted : R) (sum : R * R), Prop :=
  | started : digit t -> column t 0 0 0 0 (fold_start β, t)
  | added k j own wanted high low x x' y y' : column t k j own wanted (high, low) -> k + 1 <= P -> j + 1 <= L ->
      digit x -> digit x' -> digit y -> digit y' ->
      column t (k + 1) (j + 1) (own + x * x') (wanted + (x * y + x' * y' + y * y'))
        (add_product β high low (add x y') (add x' y))
  | settled k j own wanted high low : column t k j own wanted (high, low) ->
      column t k 0 own wanted (settle β high low).

  Lemma counts_are_positive : 0 <= P /\ 0 <= L.
  Proof.
    assert (H : forallb (fun f => (0 <=? fold_terms f) && (0 <=? unsettled_terms f))%Z formats = true)
      by now vm_compute.
    eapply forallb_forall, andb_prop in H as [?%Z.leb_le%IZR_le ?%Z.leb_le%IZR_le]; eauto.
  Qed.

  Lemma own_low_fits : P * β / 2 <= EXACT.
  Proof.
    destruct in_reals as (_ & Hβ & _ & HD & _ & _ & _ & _ & _ & H6). destruct counts_are_positive as [HP _].
    assert (0 <= P * D * D /\ 0 <= P * β /\ 0 <= D * β /\ 0 <= β * β) by (repeat split; repeat apply Rmult_le_pos; lra).
    apply Rmult_le_reg_r with β; lra.
  Qed.

  Theorem column_is_exact t k j own wanted sum : column t k j own wanted sum ->
    is_high (4 * β) (fst sum) /\ within ((j + 1) * 2 * β) (snd sum) /\
    fst sum + snd sum = ROUNDER * (4 * β) + t + own + wanted /\
    Rabs t <= D /\ Rabs own <= k * (D * D) /\ Rabs wanted <= 3 * k * (D * D) /\ 0 <= k <= P /\ 0 <= j <= L.
  Proof.
    destruct in_reals as (Hpower & Hβ & _ & HD & _ & _ & H3 & H4 & _). destruct counts_are_positive.
    assert (Hunit : power_of_two (4 * β)) by (apply power_product; [power | easy]). pose proof (Rle_0_sqr D).
    unfold Rsqr in *.
    induction 1 as [[? ?] | k j own wanted high low x x' y y' _ IH Hk Hj [? Hx] [? Hx'] [? Hy] [? Hy']
                          | k j own wanted high low _ IH]; cbn [fst snd] in *.
    - rewrite (proj2 starts_are_exact). split; [apply start_is_high; lra |]. repeat split; easy || bounds.
    - destruct IH as (Hhigh & [? Hlow] & Hsum & ? & ? & ? & ? & ?).
      rewrite add_product_is_the_step. unfold add at 1 2 3 4 5 6 7 8.
      rewrite !(round_int (_ + _)) by (integer || bounds).
      pose proof (abs_product _ _ _ _ Hx Hx'). pose proof (abs_product _ _ _ _ Hx Hy).
      pose proof (abs_product _ _ _ _ Hx' Hy'). pose proof (abs_product _ _ _ _ Hy Hy').
      assert ((k + 1) * (D * D) <= P * (D * D)) by (apply Rmult_le_compat_r; lra).
      assert ((j + 1) * β <= L * β) by (apply Rmult_le_compat_r; lra).
      destruct (step_is_exact (4 * β) high low (x + y') (x' + y)) as (next & rest & -> & ? & ? & ? & ?);
        auto with int; [bounds | lra |].
      cbn [fst snd]. split; [easy |]. repeat split; integer || bounds.
    - destruct IH as (Hhigh & [? Hlow] & Hsum & ? & ? & ? & ? & ?).
      assert (k * (D * D) <= P * (D * D)) by (apply Rmult_le_compat_r; lra).
      destruct (settle_is_exact (4 * β) high low) as (next & rest & -> & ? & ? & ? & ?); auto; [lra | bounds |].
      cbn [fst snd]. split; [easy |]. repeat split; integer || bounds.
  Qed.

  (* The sum of the x·x' of some terms, in units of β and of 1. *)
  Definition own_parts own high low := int high /\ within (P * β / 2) low /\ high * β + low = own.

  (* One lane's sum of the x·x', at two times: before the [later] terms, and after. *)
  Lemma own_lane earlier later : integers earlier -> integers later -> count earlier + count later <= P ->
    magnitude earlier + magnitude later <= P * (D * D) ->
    let before := steps (start β, 0) earlier in let after := steps before later in
    within RANGE (carried β (fst before)) /\ within RANGE (carried β (fst after)) /\
    within (count earlier * (β / 2)) (snd before) /\ within (count later * (β / 2)) (snd after - snd before) /\
    (carried β (fst after) - carried β (fst before)) * β + (snd after - snd before) = total later.
  Proof.
    destruct in_reals as (Hpower & Hβ & _ & HD & _ & _ & _ & _ & H5 & H6). destruct counts_are_positive as [HP _].
    intros A B Hcount Hsize. cbv zeta. rewrite (proj1 starts_are_exact).
    pose proof own_low_fits.
    apply (Rmult_le_compat_r (β / 2)) in Hcount; [| lra].
    assert (0 <= count later * (β / 2)) by (apply Rmult_le_pos; [apply count_nonneg | lra]).
    pose proof (Rle_trans _ _ _ (Rabs_pos _) (total_le later)). pose proof (total_le earlier).
    destruct (sum_is_exact β (ROUNDER * β) 0 earlier) as (h & l & -> & Hh & ? & ? & ?); auto with int;
      [apply start_is_high; lra | rewrite Rminus_diag_eq, Rabs_R0 by easy; lra | rewrite Rabs_R0; lra |].
    assert (Rabs (h - ROUNDER * β) <= magnitude earlier + count earlier * (β / 2)) by bounds. rewrite Rplus_0_l.
    destruct (sum_is_exact β h l later) as (h' & l' & -> & Hh' & ? & ? & ?); auto; try lra.
    apply carried_is_exact in Hh as [? ?], Hh' as [? ?]. cbn [fst snd]. replace (l + l' - l) with l' by ring.
    do 4 (split; [easy |]). lra.
  Qed.

  (* The fold adds two lanes, and subtracts what they had before the passes that reached a column. In a batch the second
     lane is empty, and for most columns the earlier terms are. *)
  Theorem own_sum_is_exact a a' b b' : integers a -> integers a' -> integers b -> integers b' ->
    count a + count a' + count b + count b' <= P ->
    magnitude a + magnitude a' <= P * (D * D) -> magnitude b + magnitude b' <= P * (D * D) ->
    let high sum := carried β (fst sum) in let a_then := steps (start β, 0) a in let b_then := steps (start β, 0) b in
    let a_now := steps a_then a' in let b_now := steps b_then b' in
    own_parts (total a' + total b') (sub (add (high a_now) (high b_now)) (add (high a_then) (high b_then)))
      (sub (add (snd a_now) (snd b_now)) (add (snd a_then) (snd b_then))).
  Proof.
    destruct in_reals as (_ & Hβ & _ & HD & _ & _ & _ & _ & _ & H6). destruct counts_are_positive as [HP _].
    intros Ha Ha' Hb Hb' Hcount Hsize Hsize'.
    pose proof own_low_fits. clear H6.
    pose proof (count_nonneg a). pose proof (count_nonneg a'). pose proof (count_nonneg b).
    pose proof (count_nonneg b').
    pose proof (own_lane a a' Ha Ha' ltac:(lra) Hsize) as A. pose proof (own_lane b b' Hb Hb' ltac:(lra) Hsize') as B.
    apply (Rmult_le_compat_r (β / 2)) in Hcount; [| lra]. cbv zeta in *.
    destruct A as ([? ?] & [? ?] & [? ?] & [Ia ?] & ?), B as ([? ?] & [? ?] & [? ?] & [Ib ?] & ?).
    assert (moved : forall x y, int (x - y) -> int y -> int x)
      by (intros x y ? ?; replace x with (x - y + y) by ring; integer).
    pose proof (moved _ _ Ia ltac:(easy)). pose proof (moved _ _ Ib ltac:(easy)). clear moved Ia Ib.
    unfold add, sub.
    rewrite !(round_int (_ + _)), !round_int by (integer || bounds). repeat split; integer || bounds.
  Qed.

  (* What a column hands to the next is small, since the x·x' cancel. *)
  Definition is_raised := within (EXACT - β - D - P * β / 2).

  (* A column becomes a digit, less its x·x' and a digit of the constant. Nothing is lost. *)
  Theorem fold_digit_is_exact t k j own wanted high low own_high own_low constant raised below :
    column t k j own wanted (high, low) -> own_parts own own_high own_low -> digit constant ->
    is_raised raised -> is_carry below ->
    exists d q, fold_digit β low high own_high (add own_low constant) raised below = (d, q) /\
      digit d /\ is_carry q /\ is_raised (fold_raised β high own_high) /\
      d + (q + fold_raised β high own_high) * β = t + wanted - constant + raised + below.
  Proof.
    destruct in_reals as (_ & Hβ & _ & HD & _ & _ & _ & H4 & _ & H6). destruct counts_are_positive as [HP _].
    intros ([[h Hh] Hrange] & [? Hlow] & Hsum & ? & _ & ? & ? & ?)%column_is_exact (? & [? ?] & Hown) [? ?] [? ?]
      Hbelow.
    cbn [fst snd] in *. subst high. assert (j * β <= L * β) by (apply Rmult_le_compat_r; lra).
    assert (0 <= P * β) by (apply Rmult_le_pos; lra).
    assert (k * (D * D) <= P * (D * D)) by (apply Rmult_le_compat_r; [apply Rle_0_sqr | lra]).
    assert (Rabs (IZR h * 4 + -27021597764222976) <= EXACT) by (apply divided; bounds).
    assert (Rabs (IZR h * 4 + -27021597764222976 - own_high) <= EXACT - β - D - P * β / 2) by (apply divided; bounds).
    assert (E : fold_raised β (IZR h * (4 * β)) own_high = IZR h * 4 + -27021597764222976 - own_high).
    { unfold fold_raised, fma, sub. cbv zeta. replace (_ * / β) with (IZR h * 4) by (field; lra).
      rewrite (round_int (_ + _)), round_int; integer || bounds. }
    change (fold_digit β low _ own_high ?own raised below) with (carry_parts β low (sub raised own) below).
    unfold add, sub. rewrite (round_int (_ + _)), (round_int (_ - _)) by (integer || bounds).
    destruct (carry_of_parts_is_exact low (raised - (own_low + constant)) below) as (d & q & -> & ? & ? & ?);
      [split; integer || bounds .. | easy |].
    exists d, q. rewrite E. do 3 (split; [easy |]). repeat split; [integer | easy | lra].
  Qed.

  (* * A step that makes a row *)

  (* The q of [divide_by_base] is a·inverse modulo β. A column is then a digit, plus q times a digit of m. *)
  Theorem single_product_is_exact x y low : digit x -> digit y -> digit low ->
    exists high rest, add_product β (start β) low x y = (high, low + rest) /\ within (β / 2) rest /\
      within (2 * D) (carried β high) /\ carried β high * β + rest = x * y.
  Proof.
    destruct in_reals as (Hpower & Hβ & Hleast & HD & _). intros [? Hx] [? Hy] [? ?].
    pose proof (abs_product _ _ _ _ Hx Hy). assert (D * D <= D * β <= 2 ^ 50 * β) by (clear - Hβ HD; nra).
    rewrite add_product_is_the_step, (proj1 starts_are_exact).
    destruct (step_is_exact β (ROUNDER * β) low x y) as (high & rest & -> & [[? _] ?]%carried_is_exact & ? & ? & ?);
      auto; [apply start_is_high; lra | bounds | lra |].
    assert (β <= D * β) by (clear - Hβ HD Hleast; nra). exists high, rest.
    repeat split; auto; [apply divided; bounds | lra].
  Qed.
End Format.
