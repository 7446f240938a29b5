(* Sums of products in a high and a low part, which the float engine, the products in digits and the NTT all use. *)

Require Export Rounding.

(* The step, as every recording of it must read. *)
Definition step (sum : R * R) (x y : R) :=
  let next := fma x y (fst sum) in (next, add (snd sum) (fma x y (sub (fst sum) next))).

Lemma multiple_int unit x : power_of_two unit -> multiple unit x -> int x.
Proof. intros ? [n ->]. integer. Qed.

Lemma multiple_of_int unit n x : int n -> x = n * unit -> multiple unit x.
Proof. intros [m ->] ->. now exists m. Qed.

Lemma round_multiple unit x : power_of_two unit -> multiple unit x -> Rabs x <= EXACT * unit -> round x = x.
Proof.
  intros Hunit [n ->] H%abs_le. pose proof (power_positive _ Hunit).
  apply round_scaled_int; [easy | integer |]. apply abs_le. nra.
Qed.

(* A high part with this last place: in the binade around 1.5·2^52 of those. *)
Definition is_high (unit high : R) := multiple unit high /\ Rabs (high - ROUNDER * unit) <= RANGE * unit.

(* Adding an integer p to a high part leaves a rest of half a place at most, and the difference of the two is exact. *)
Lemma split_off unit high p : power_of_two unit -> is_high unit high -> int p ->
  Rabs (p + high - ROUNDER * unit) <= RANGE * unit -> let next := round (p + high) in
  is_high unit next /\ sub high next = high - next /\ int (p + (high - next)) /\ Rabs (p + (high - next)) <= unit / 2.
Proof.
  intros Hunit [[h ->] Hhigh] Hp Hrange. pose proof (power_positive _ Hunit).
  destruct (round_in_binade unit _ Hunit Hrange) as (n & [m ->] & -> & Hrest). cbv zeta.
  assert (Hm : Rabs (IZR m * unit - ROUNDER * unit) <= RANGE * unit).
  { apply abs_le in Hrange, Hrest. assert (A : -RANGE - 1 < IZR m - ROUNDER < RANGE + 1) by nra.
    rewrite <- minus_IZR in A. assert (B : (- 2 ^ 51 <= m - 3 * 2 ^ 51 <= 2 ^ 51)%Z).
    { assert (- 2 ^ 51 - 1 < m - 3 * 2 ^ 51 < 2 ^ 51 + 1)%Z; [| lia]. split; apply lt_IZR; simpl; lra. }
    destruct B as [B1%IZR_le B2%IZR_le]. rewrite minus_IZR in B1, B2. simpl in B1, B2. apply abs_le. nra. }
  repeat split; [now exists m | easy | | integer | bounds].
  apply (round_multiple unit); [easy | apply multiple_of_int with (IZR h - IZR m); [integer | ring] | bounds].
Qed.

(* The step adds just x·y to the two parts together, and moves the low one by half a place at most. *)
Theorem step_is_exact unit high low x y : power_of_two unit -> is_high unit high -> int low -> int x -> int y ->
  Rabs (x * y + high - ROUNDER * unit) <= RANGE * unit -> Rabs low + unit / 2 <= EXACT ->
  exists next rest, step (high, low) x y = (next, low + rest) /\
    is_high unit next /\ next + rest = high + x * y /\ int rest /\ Rabs rest <= unit / 2.
Proof.
  intros Hunit Hhigh Hlow Hx Hy Hrange Hroom. unfold step, fma, add. cbn [fst snd].
  destruct (split_off unit high (x * y)) as (Hnext & -> & Hint & Hrest); auto with int.
  set (next := round _) in *. exists next, (x * y + (high - next)). pose proof (Rabs_pos low).
  rewrite (round_int (x * y + _)), round_int; auto with int; [| eapply Rle_trans; [apply Rabs_triang |] |]; try lra.
  split; [easy |]. split; [easy |]. split; [ring | easy].
Qed.

Definition steps (sum : R * R) (terms : list (R * R)) := fold_right (fun t sum => step sum (fst t) (snd t)) sum terms.
Definition total (terms : list (R * R)) := fold_right (fun t sum => sum + fst t * snd t) 0 terms.
Definition magnitude (terms : list (R * R)) := fold_right (fun t sum => sum + Rabs (fst t * snd t)) 0 terms.
Definition integers (terms : list (R * R)) := Forall (fun t => int (fst t) /\ int (snd t)) terms.
Definition count {A} (terms : list A) := INR (length terms).

Lemma count_cons {A} (t : A) terms : count (t :: terms) = count terms + 1.
Proof. apply S_INR. Qed.

Lemma count_nonneg {A} (terms : list A) : 0 <= count terms.
Proof. apply pos_INR. Qed.

Lemma total_le terms : Rabs (total terms) <= magnitude terms.
Proof. induction terms; simpl; [bounds | eapply Rle_trans; [apply Rabs_triang | lra]]. Qed.

Lemma total_int terms : integers terms -> int (total terms).
Proof. induction 1 as [| ? ? []]; simpl; integer. Qed.

(* Any number of steps, the last of which is first in the list. *)
Theorem sum_is_exact unit high low terms : power_of_two unit -> is_high unit high -> int low -> integers terms ->
  Rabs (high - ROUNDER * unit) + magnitude terms + count terms * (unit / 2) <= RANGE * unit ->
  Rabs low + count terms * (unit / 2) <= EXACT ->
  exists next rest, steps (high, low) terms = (next, low + rest) /\
    is_high unit next /\ next + rest = high + total terms /\ int rest /\ Rabs rest <= count terms * (unit / 2).
Proof.
  intros Hunit Hhigh Hlow. pose proof (power_positive _ Hunit). induction 1 as [| [x y] terms [Hx Hy] _ IH].
  - exists high, 0. unfold count. simpl. rewrite !Rplus_0_r. do 3 (split; [easy |]). split; [integer | bounds].
  - rewrite count_cons. cbn [steps total magnitude fold_right fst snd] in *. intros Hrange Hroom.
    fold (magnitude terms) in Hrange. fold (total terms) (steps (high, low) terms). pose proof (Rabs_pos (x * y)).
    destruct IH as (h & r & -> & Hh & Hsum & Hint & Hr); try lra.
    destruct (step_is_exact unit h (low + r) x y) as (next & rest & -> & ? & ? & ? & ?); auto with int.
    + pose proof (total_le terms). pose proof (Rle_refl (Rabs (x * y))) as A.
      pose proof (Rle_refl (Rabs (high - ROUNDER * unit))) as B. apply abs_le in A, B, Hr.
      clear - A B Hr Hrange Hsum H H1.
      bounds.
    + pose proof (Rabs_triang low r). lra.
    + exists next, (r + rest). rewrite Rplus_assoc. do 2 (split; [easy |]). split; [lra |]. split; [integer |].
      pose proof (Rabs_triang r rest). lra.
Qed.

Lemma start_is_high unit : 1 <= unit -> is_high unit (ROUNDER * unit).
Proof. split; [now eexists | bounds]. Qed.

(* The nearest integer to x, by adding and subtracting 1.5·2^52. *)
Lemma nearest_integer x : Rabs x <= RANGE ->
  exists q, sub (round (x + ROUNDER)) ROUNDER = q /\ int q /\ Rabs (x - q) <= / 2.
Proof.
  intros Hx. destruct (round_in_binade 1 (x + ROUNDER) power_one) as (n & Hn & -> & H); [bounds |].
  exists (n * 1 - ROUNDER). split; [apply round_int |]; [integer | bounds | split; [integer | bounds]].
Qed.
