(* IFMA's columns fit their words, and its values stay below their bounds, at every size. See docs/engines.md. *)

From Coq Require Import Bool Lia.
Require Import Language RecordedIfma.
Open Scope Z_scope.

Definition β := 2 ^ bits_in_digit.

(* A size is a count n of digits, and the most bits in a modulus that gets it. R = β^n must have [room] more bits. *)
Definition fits (room : Z -> Z) (size : Z * Z) := let (n, bits) := size in
  (2 <=? n) && (0 <=? bits) && ((6 * n + 1) * (β - 1) <? 2 ^ 64) && (bits + room n <=? bits_in_digit * n).

Theorem sizes_fit : forallb (fits (fun n => Z.log2_up n + bits_in_digit + 4)) folds = true /\
  forallb (fits (fun _ => 3)) (three_steps ++ batches) = true.
Proof. split; vm_cast_no_check (eq_refl true). Qed.

Lemma size_facts room sizes n bits : forallb (fits room) sizes = true -> In (n, bits) sizes -> 0 <= room n ->
  2 <= n /\ (6 * n + 1) * (β - 1) < 2 ^ 64 /\ 2 ^ bits * 2 ^ room n <= β ^ n.
Proof.
  intros All H Hroom. apply (proj1 (forallb_forall _ _) All) in H. unfold fits in H.
  rewrite !andb_true_iff, !Z.leb_le, Z.ltb_lt in H. destruct H as (((? & ?) & ?) & ?). repeat split; try easy.
  unfold β. rewrite <- Z.pow_add_r, <- Z.pow_mul_r by (easy || lia). now apply Z.pow_le_mono_r.
Qed.

Definition total := fold_right Z.add 0.

Lemma total_within most terms : Forall (fun t => 0 <= t <= most) terms ->
  0 <= total terms <= Z.of_nat (length terms) * most.
Proof. induction 1; cbn [total fold_right length]; fold total; lia. Qed.

(* A column has 4n halves of products for twice a square, 2n for the reduction, and a carry. *)
Theorem columns_fit n bits terms : In (n, bits) (folds ++ three_steps ++ batches) ->
  Forall (fun t => 0 <= t <= β - 1) terms -> Z.of_nat (length terms) <= 6 * n + 1 -> 0 <= total terms < 2 ^ 64.
Proof.
  intros H Hterms%total_within Hcount. assert ((6 * n + 1) * (β - 1) < 2 ^ 64); [| change β with (2 ^ 52) in *; lia].
  pose proof (Z.log2_up_nonneg n). apply in_app_or in H as [H | H];
    [apply (size_facts _ _ _ _ (proj1 sizes_fit) H) | apply (size_facts _ _ _ _ (proj2 sizes_fit) H)];
    unfold bits_in_digit; lia.
Qed.

Lemma fold_has_room n bits m : In (n, bits) folds -> 0 < m < 2 ^ bits -> 2 <= n /\ 16 * n * β * m <= β ^ n.
Proof.
  intros H Hm. pose proof (Z.log2_up_nonneg n).
  destruct (size_facts _ _ _ _ (proj1 sizes_fit) H) as (Hn & _ & Hroom); [unfold bits_in_digit; lia |].
  rewrite !Z.pow_add_r in Hroom by (unfold bits_in_digit; lia). fold β in Hroom. split; [easy |].
  pose proof (Z.log2_up_spec n ltac:(lia)).
  assert (n * m <= 2 ^ Z.log2_up n * 2 ^ bits) by (apply Z.mul_le_mono_nonneg; lia).
  revert Hroom. generalize (β ^ n). change β with (2 ^ 52). lia.
Qed.

(* Each row is the next one over β, which starts from 1. *)
Theorem rows_stay_within_the_modulus m row q next : 0 <= row <= m -> 0 <= q < β -> next * β = row + q * m ->
  0 <= next <= m.
Proof. change β with (2 ^ 52). nia. Qed.

(* t is a product, or twice a square, of elements below K. Each term is one of its low digits times a row. *)
Theorem the_fold_stays_below_its_bound n bits m K a b t terms : In (n, bits) folds -> 0 < m < 2 ^ bits ->
  β ^ n <= 8 * K -> 4 * K < β ^ n -> 0 <= a < K -> 0 <= b < K -> 0 <= t <= 2 * a * b ->
  Forall (fun term => 0 <= term <= (β - 1) * m) terms -> Z.of_nat (length terms) = n ->
  0 <= t / β ^ n + total terms < K.
Proof.
  intros H Hm. destruct (fold_has_room n bits m H Hm) as [Hn Hroom]. revert Hroom. generalize (β ^ n).
  intros R Hroom Hlow Hhigh Ha Hb Ht Hterms%total_within Hcount. rewrite Hcount in Hterms.
  assert (a * b <= K * K) by (apply Z.mul_le_mono_nonneg; lia).
  assert (4 * K * K <= R * K) by (apply Z.mul_le_mono_nonneg_r; lia).
  pose proof (Z.mul_div_le t R ltac:(lia)). pose proof (Z.div_pos t R ltac:(lia) ltac:(lia)).
  assert (2 * (t / R) <= K) by (apply Z.mul_le_mono_pos_l with R; lia).
  assert (0 < n * m) by (apply Z.mul_pos_pos; lia). lia.
Qed.

(* To leave, an element times β² is folded, and two of the steps that made the rows follow. *)
Theorem leaving_ends_below_twice_the_modulus n m folded q q' result : 0 < m -> 4 * n <= β ->
  4 * folded <= β * β + 4 * n * β * m -> 0 <= q < β -> 0 <= q' < β -> result * β * β = folded + (q + q' * β) * m ->
  result < 2 * m.
Proof.
  change β with (2 ^ 52). intros. assert ((q + q' * 2 ^ 52) * m <= 2 ^ 104 * m /\ 4 * n * m <= 2 ^ 52 * m); [| lia].
  split; apply Z.mul_le_mono_nonneg_r; lia.
Qed.

(* The three steps, and a batch, find (t + q·m)/R. *)
Theorem montgomery_stays_below_its_bound n bits m a b t q result : In (n, bits) (three_steps ++ batches) ->
  0 < m < 2 ^ bits -> 0 <= a < 2 * m -> 0 <= b < 2 * m -> 0 <= t <= 2 * a * b -> 0 <= q < β ^ n ->
  result * β ^ n = t + q * m -> 0 <= result < 2 * m.
Proof.
  intros H. destruct (size_facts _ _ _ _ (proj2 sizes_fit) H) as (_ & _ & Hroom); [easy |]. revert Hroom.
  generalize (β ^ n). intros R Hroom Hm Ha Hb Ht Hq E.
  assert (a * b <= 2 * m * (2 * m)) by (apply Z.mul_le_mono_nonneg; lia).
  assert (8 * m * m <= R * m) by (apply Z.mul_le_mono_nonneg_r; lia).
  assert (q * m < R * m) by (apply Z.mul_lt_mono_pos_r; lia).
  assert (0 <= q * m) by (apply Z.mul_nonneg_nonneg; lia).
  split; [apply Z.mul_le_mono_pos_r with R | apply Z.mul_lt_mono_pos_r with R]; lia.
Qed.

(* A sum or a difference takes K away or not, and gets it back if the top bit of its vectors says that it is
   negative. *)
Theorem sums_stay_below_their_bound K words a b first : 2 * K <= words -> 0 <= a < K -> 0 <= b < K ->
  first = a + b - K \/ first = a - b -> let bits := first mod words in
  (words <= 2 * bits <-> first < 0) /\ 0 <= (if first <? 0 then first + K else first) < K.
Proof.
  intros ? ? ? ?. cbv zeta. destruct (Z.ltb_spec first 0);
    [rewrite <- (Z.mod_unique first words (-1) (first + words)) | rewrite Z.mod_small]; lia.
Qed.
