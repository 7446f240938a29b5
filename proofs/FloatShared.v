(* The products of kernel/float/shared.rs, recorded whole, are Montgomery's products, and no step of them rounds where
   it must not. A tactic walks through each, and keeps an exact value and a bound for everything that it meets. *)

Require Import ExactSums RecordedShared.

Notation β := 281474976710656 (only parsing).
(* The same in a bound, which is an integer that Coq can compute with. *)
Notation B := 281474976710656%Z (only parsing).

Definition within (bound : Z) x := int x /\ Rabs x <= IZR bound.
(* A high part that will carry c. *)
Definition carries bound c high := high = (c + ROUNDER) * β /\ within bound c.

Lemma within_weaken a b x : within a x -> (a <=? b)%Z = true -> within b x.
Proof. intros [? ?] ?%Z.leb_le%IZR_le. split; [easy | lra]. Qed.

Lemma within_number n : within (Z.abs n) (IZR n).
Proof. split; [integer | rewrite abs_IZR; lra]. Qed.

Lemma within_sum a b x y : within a x -> within b y -> within (a + b) (x + y).
Proof. intros [? ?] [? ?]. split; [integer | rewrite plus_IZR; bounds]. Qed.

Lemma within_product a b x y : within a x -> within b y -> within (a * b) (x * y).
Proof. intros [? ?] [? ?]. split; [integer | rewrite mult_IZR; now apply abs_product]. Qed.

Lemma within_quotient a x y : within a (x * β) -> int x -> x = y -> within (a / B) y.
Proof.
  intros [_ H] [n ->] <-. split; [integer |]. rewrite <- mult_IZR, <- abs_IZR in H. rewrite <- abs_IZR.
  apply le_IZR in H. apply IZR_le. Z.div_mod_to_equations. lia.
Qed.

Lemma exact a x v : within a x -> v = round x -> (a <=? 2 ^ 53)%Z = true -> within a v /\ v = x.
Proof. intros H -> Fits. rewrite round_int; [easy | ..]; apply (within_weaken _ _ _ H Fits). Qed.

Lemma exact_carried a c high v : carries a c high -> v = fma high (1 / β) (IZR (-6755399441055744)) ->
  (a <=? 2 ^ 53)%Z = true -> within a v /\ v = c.
Proof. intros [-> H] ->. apply exact; [easy |]. unfold fma. f_equal. field. Qed.

Lemma split_product a b size c high x y next gap rest : carries a c high -> within b (x * y) ->
  next = fma x y high -> gap = sub high next -> rest = fma x y gap ->
  (a * B + b <=? 2 ^ 51 * B)%Z = true -> size = ((a * B + b + 2 ^ 47) / B)%Z ->
  exists c', carries size c' next /\ within (2 ^ 47) rest /\ c' * β + rest = c * β + x * y.
Proof.
  intros [-> [Hc ?]] [? ?] Hnext -> -> Fits%Z.leb_le%IZR_le ->. rewrite plus_IZR, !mult_IZR in Fits.
  change (2 ^ 51)%Z with 2251799813685248%Z in Fits. pose proof (Rabs_pos (x * y)).
  change (2 ^ 47)%Z with 140737488355328%Z.
  destruct (split_off β ((c + ROUNDER) * β) (x * y)) as ([[n E] _] & Gap & ? & ?); [power | | easy | bounds |].
  { split; [apply multiple_of_int with (c + ROUNDER); [integer | easy] | bounds]. }
  unfold fma in *. rewrite <- Hnext in *. clear Hnext. rewrite Gap, round_int by (easy || lra).
  exists (IZR n - ROUNDER). split; [split; [lra |] | split; [split; [easy |] |]; lra].
  apply within_quotient with (IZR n - ROUNDER); [split | |]; try integer; try easy. rewrite !plus_IZR, mult_IZR. bounds.
Qed.

(* The multiple q of m clears a column, since q is that times -1/m, modulo β. What is left goes to the one above. *)
Lemma clear_column a b d size c k high rest q column inverse m above cleared v : int k -> inverse * m + 1 = k * β ->
  c * β + rest = 0 * β + column * inverse -> carries b c high -> q = 0 + rest -> int column -> int m ->
  within a (q * m + column) -> within d above -> cleared = fma q m column -> v = fma cleared (1 / β) above ->
  ((a / B <=? 2 ^ 53) && (a / B + d <=? 2 ^ 53))%Z%bool = true -> size = (a / B + d)%Z ->
  within size v /\ v * β = q * m + column + above * β.
Proof.
  intros ? Hk Hc (_ & ? & _) Hq ? ? Hsize Habove -> Hv [Fits Fits']%andb_prop ->. set (w := column * k - c * m).
  assert (E : q * m + column = w * β).
  { replace q with (column * inverse - c * β) by lra. apply (f_equal (Rmult column)) in Hk. unfold w. lra. }
  unfold fma in Hv. rewrite E in *. eapply within_quotient in Hsize; [| unfold w; integer | easy].
  rewrite round_scaled_int in Hv; [| power | apply (within_weaken _ _ _ Hsize Fits) ..].
  destruct (exact _ _ v (within_sum _ _ _ _ Hsize Habove)); [rewrite Hv; f_equal; field | easy |]. split; [easy | lra].
Qed.

Lemma split_column a size column rounded q opposite d : within a column ->
  rounded = fma column (1 / β) ROUNDER -> q = sub rounded ROUNDER -> opposite = - q -> d = fma opposite β column ->
  (a <=? 2 ^ 53)%Z = true -> size = ((a + 2 ^ 47) / B)%Z -> within size q /\ within (2 ^ 47) d /\ d + q * β = column.
Proof.
  intros H -> Hq -> -> Fits ->. destruct (within_weaken _ _ _ H Fits) as [? Hsize], H as [_ ?]. simpl in Hsize.
  change (2 ^ 47)%Z with 140737488355328%Z. destruct (nearest_integer (column * (1 / β))) as (n & E & ? & ?);
    [bounds |].
  unfold fma in *. rewrite E in Hq. subst n. clear E. rewrite round_int by (integer || bounds).
  split; [apply within_quotient with q; [split; [integer | rewrite plus_IZR; bounds] | easy..] |].
  split; [split; [integer | bounds] | ring].
Qed.

(* The multiple of m so far, and the place of its next digit. *)
Definition so_far (multiple : R) (place : Z) := True.

Ltac computed := vm_compute; reflexivity.

Ltac size x := lazymatch x with
  | IZR ?n => constr:(within_number n)
  | ?a + ?b => let a := size a in let b := size b in constr:(within_sum _ _ _ _ a b)
  | ?a * ?b => let a := size a in let b := size b in constr:(within_product _ _ _ _ a b)
  | _ => lazymatch goal with H : within _ x |- _ => H end
  end.

(* Takes the equation of the next operation, which is the oldest that is left. *)
Ltac take continue := lazymatch reverse goal with E : _ = _ |- _ => revert E; intro E; continue E end.

Ltac walk := take ltac:(fun E =>
  lazymatch type of E with
  | _ = add ?a ?b => let H := size (a + b) in destruct (exact _ _ _ H E ltac:(computed))
  | _ = fma ?column (1 / β) ROUNDER => take ltac:(fun E1 => take ltac:(fun E2 => take ltac:(fun E3 =>
      let H := size column in
      edestruct (fun size => split_column _ size _ _ _ _ _ H E E1 E2 E3) as (? & ? & ?); [computed .. |];
      clear E1 E2 E3)))
  | _ = fma ?high (1 / β) _ =>
      lazymatch goal with H : carries _ _ high |- _ => destruct (exact_carried _ _ _ _ H E ltac:(computed)) end
  | _ = fma ?x ?y ?addend =>
    lazymatch goal with
    | H : carries _ _ addend |- _ => take ltac:(fun E1 => take ltac:(fun E2 =>
      let S := size (x * y) in
      edestruct (fun size => split_product _ _ size _ _ _ _ _ _ _ H S E E1 E2) as (? & ? & ? & ?); [computed .. |];
      clear E1 E2))
    | Hk : int ?k, Inverse : _ * y + 1 = ?k * β, Q : so_far ?q ?place, Hx : x = 0 + ?rest,
      Hq : ?c * β + ?rest = 0 * β + addend * _, Hc : carries _ ?c _ |- _ => take ltac:(fun E1 =>
      let S := size (x * y + addend) in let A := size addend in let M := size y in
      let N := lazymatch type of E1 with _ = fma _ _ ?above => size above end in
      edestruct (fun size => clear_column _ _ _ size _ _ _ _ _ _ _ _ _ _ _ Hk Inverse Hq Hc Hx (proj1 A) (proj1 M) S N
      E E1);
      [computed .. |]; let next := eval vm_compute in (place * B)%Z in
      clear Q Hq Hx E1; assert (so_far (q + x * IZR place) next) by exact I)
    end
  end; clear E).

Definition value (digits : list R) := fold_right (fun digit above => digit + β * above) 0 digits.
Definition number n (digits : nat -> R) := value (map digits (seq 0 n)).

(* The modulus has unsigned digits. A factor is a sum of two products, which is not carried. *)
Definition is_modulus n bits inverse m :=
  (forall i, within B (m i)) /\ 0 < number n m <= 2 ^ bits /\ within (2 ^ 47) inverse /\ multiple β (inverse * m O + 1).
Definition is_factor n m a := (forall i, within (B + 32) (a i)) /\ Rabs (number n a) <= 2 * number n m.

Definition is_product n m a b (result : list R) :=
  (exists q, int q /\ value result * β ^ n = number n a * number n b + q * number n m) /\
  Rabs (value result) < number n m /\ Forall (within (2 ^ 47 + 16)) result.

Lemma result_is_small result radix a b q m : 0 < m -> 16 * m <= radix -> Rabs a <= 2 * m -> Rabs b <= 2 * m ->
  Rabs q <= 0.51 * radix -> result * radix = a * b + q * m -> Rabs result <= 0.76 * m.
Proof.
  intros Hm ? Ha Hb Q E. pose proof (abs_product _ _ _ _ Ha Hb) as AB. clear Ha Hb. apply abs_le in AB, Q.
  assert (- 0.76 * m * radix <= result * radix <= 0.76 * m * radix) by nra. apply abs_le. clear E AB Q. nra.
Qed.

Ltac prove_product recorded :=
  lazymatch goal with |- is_modulus _ _ _ _ -> is_factor _ _ _ -> is_factor _ _ _ -> _ (is_product ?n ?m ?a ?b) =>
    intros (Hm & Hmodulus & ? & Multiple) [Ha Hsize_a] [Hb Hsize_b]; cbv beta delta [recorded]; intros;
    pose proof Multiple as [k Inverse]; pose proof (int_IZR k);
    pose proof (Hm 0%nat); pose proof (Hm 1%nat); pose proof (Hm 2%nat); pose proof (Hm 3%nat);
    pose proof (Ha 0%nat); pose proof (Ha 1%nat); pose proof (Ha 2%nat); pose proof (Ha 3%nat);
    pose proof (Hb 0%nat); pose proof (Hb 1%nat); pose proof (Hb 2%nat); pose proof (Hb 3%nat);
    assert (carries 0 0 1901475900342344102245054808064) by (split; [lra | apply (within_number 0)]);
    assert (so_far 0 1) by exact I; repeat walk;
    lazymatch goal with _ : so_far ?q _ |- is_product _ _ _ _ ?result =>
      let Q := size q in let most := eval vm_compute in (B ^ Z.of_nat n * 51 / 100)%Z in
      pose proof (within_weaken _ most _ Q ltac:(computed)) as [Hq Hsize_q];
      assert (Identity : value result * β ^ n = number n a * number n b + q * number n m)
        by (clear Inverse; repeat lazymatch goal with H : _ = _ |- _ => revert H end; clear; intros;
            repeat match goal with H : ?v = ?x + ?x |- _ => subst v end; cbv [number value map seq fold_right]; lra);
      cbv [modulus_bits_3 modulus_bits_4] in Hmodulus;
      assert (Small : Rabs (value result) <= 0.76 * number n m)
        by (refine (result_is_small _ _ _ _ _ _ (proj1 Hmodulus) _ Hsize_a Hsize_b _ Identity);
        clear - Hmodulus Hsize_q; lra);
      split; [exists q; exact (conj Hq Identity) | split; [clear - Small Hmodulus; lra |]];
      repeat (apply Forall_cons; [lazymatch goal with |- within _ ?d => let H := size d in
        first [exact (within_weaken _ (2 ^ 47 + 16) _ H ltac:(computed)) | split; [exact (proj1 H) |]] end |]);
      try apply Forall_nil
    end
  end.

(* The top digit is small because the value is. *)
Ltac top_digit := lazymatch goal with Small : Rabs (value ?result) <= _, Hmodulus : 0 < _ <= _ |- _ =>
  let rec lower digits := lazymatch digits with
    | [_] => idtac
    | ?d :: ?rest => let H := size d in generalize (proj2 (within_weaken _ B _ H ltac:(computed))); lower rest
    end in
  lower result; revert Small Hmodulus; clear; cbv [value fold_right]; simpl Z.add; intros; bounds
end.

Theorem square_3_is_exact inverse m a : is_modulus 3 modulus_bits_3 inverse m -> is_factor 3 m a ->
  square_3 inverse m a (is_product 3 m a a).
Proof. intros Hm Ha. pose proof Ha as Hb. revert Hm Ha Hb. prove_product square_3. top_digit. Qed.

Theorem square_4_is_exact inverse m a : is_modulus 4 modulus_bits_4 inverse m -> is_factor 4 m a ->
  square_4 inverse m a (is_product 4 m a a).
Proof. intros Hm Ha. pose proof Ha as Hb. revert Hm Ha Hb. prove_product square_4. top_digit. Qed.

Theorem product_3_is_exact inverse m a b : is_modulus 3 modulus_bits_3 inverse m -> is_factor 3 m a ->
  is_factor 3 m b ->
  product_3 inverse m a b (is_product 3 m a b).
Proof. prove_product product_3. top_digit. Qed.

Theorem product_4_is_exact inverse m a b : is_modulus 4 modulus_bits_4 inverse m -> is_factor 4 m a ->
  is_factor 4 m b ->
  product_4 inverse m a b (is_product 4 m a b).
Proof. prove_product product_4. top_digit. Qed.
