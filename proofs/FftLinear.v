(* A checker for the rounding errors of any linear program, and the proof that what it accepts is true.

   Let z be the inputs, and x(t) the error of step t. Every value is a linear form in those, so an output is off by
   Σ G(t)·x(t), with |x(t)| ≤ u·|L(t)·z| up to terms in u². Weighting each t, and Cauchy-Schwarz, turn that into two
   quadratic forms. The largest row sum bounds each. What the rounded constants add is bounded entry by entry. *)

From Coq Require Export Bool Qreals Qabs Qround.
Require Export Sums.
Open Scope R_scope.

(* * Programs *)

Definition compute (i : instruction) (v : nat -> R) :=
  match i with
  | ADD a b => add (v a) (v b) | SUB a b => sub (v a) (v b)
  | MUL a c => mul (v a) (Q2R c) | FMA a c b => fma (v a) (Q2R c) (v b)
  end.

(* All the values, given those below n. *)
Fixpoint execute (steps : list instruction) (n : nat) (v : nat -> R) : nat -> R :=
  match steps with
  | [] => v
  | i :: rest => let value := compute i v in execute rest (S n) (fun k => if (k =? n)%nat then value else v k)
  end.

(* Each step rounds c·v(a) + d·v(b). *)
Definition operands (i : instruction) : Q * nat * Q * nat :=
  match i with
  | ADD a b => (1%Q, a, 1%Q, b) | SUB a b => (1%Q, a, (-1)%Q, b)
  | MUL a c => (c, a, 0%Q, a) | FMA a c b => (c, a, 1%Q, b)
  end.

Lemma compute_operands i v c a d b : operands i = (c, a, d, b) -> compute i v = round (Q2R c * v a + Q2R d * v b).
Proof. destruct i; intros [= <- <- <- <-]; cbv [compute add sub mul fma]; f_equal; unfold Q2R; simpl; lra. Qed.

Lemma execute_input steps : forall n v k, (k < n)%nat -> execute steps n v k = v k.
Proof. induction steps; intros; simpl; [easy |]. rewrite IHsteps by lia. destruct (Nat.eqb_spec k n); [lia | easy]. Qed.

Lemma execute_step steps : forall n v t c a d b, (t < length steps)%nat ->
  operands (nth t steps (ADD 0 0)) = (c, a, d, b) -> (a < n + t)%nat -> (b < n + t)%nat ->
  execute steps n v (n + t) = round (Q2R c * execute steps n v a + Q2R d * execute steps n v b).
Proof.
  induction steps as [| i rest IH]; simpl; intros n v [| t] c a d b Ht H Ha Hb; try lia.
  - rewrite !execute_input, Nat.add_0_r, Nat.eqb_refl by lia.
    destruct (Nat.eqb_spec a n), (Nat.eqb_spec b n); try lia. now apply compute_operands.
  - rewrite <- Nat.add_succ_comm. apply IH; auto; lia.
Qed.

(* * Rational arithmetic that Coq can run *)

Definition all n (p : nat -> bool) := forallb p (seq 0 n).

Lemma all_spec n p : all n p = true -> forall k, (k < n)%nat -> p k = true.
Proof. intros H k Hk. eapply forallb_forall in H; [apply H | apply in_seq; lia]. Qed.

Lemma Qle_real a b : Qle_bool a b = true -> Q2R a <= Q2R b.
Proof. intros. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma Q2R_int n : Q2R (n # 1) = IZR n.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_red q : Q2R (Qred q) = Q2R q.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma Q2R_abs q : Q2R (Qabs q) = Rabs (Q2R q).
Proof.
  apply Qabs_case; intros H%Qle_Rle; rewrite Q2R_int in H; [now rewrite Rabs_pos_eq | now rewrite Q2R_opp, Rabs_left1].
Qed.

(* Most terms are zero, and cost nothing. *)
Definition qtimes (a b : Q) := match Qnum a, Qnum b with 0%Z, _ | _, 0%Z => 0%Q | _, _ => (a * b)%Q end.
Fixpoint qsum n (f : nat -> Q) : Q :=
  match n with O => 0%Q | S n => match f n with 0 # _ => qsum n f | x => Qred (qsum n f + x) end end.

Lemma Q2R_times a b : Q2R (qtimes a b) = Q2R a * Q2R b.
Proof. destruct a as [[] ?], b as [[] ?]; try apply Q2R_mult; unfold Q2R; simpl; lra. Qed.

Lemma Q2R_sum n f : Q2R (qsum n f) = sum n (fun k => Q2R (f k)).
Proof.
  induction n; [apply Q2R_int |]. cbn [qsum RS.sum]. rewrite <- IHn.
  destruct (f n) as [[] ?]; rewrite ?Q2R_red, ?Q2R_plus; try easy. unfold Q2R. simpl. lra.
Qed.

(* Guesses, which are checked where they are used: a multiple of 2^-40 above q, and one above its root. *)
Definition above (q : Q) := Qred (Qfloor (q * inject_Z (2 ^ 40)) + 1 # 2 ^ 40).
Definition root_above (q : Q) := Qred (Z.sqrt (Qfloor (q * inject_Z (2 ^ 80))) + 1 # 2 ^ 40).

(* f, with its first n values computed once. *)
Definition table {A} n (f : nat -> A) := let values := map f (seq 0 n) in
  fun k => match nth_error values k with Some x => x | None => f k end.

Lemma table_spec {A} n (f : nat -> A) k : table n f k = f k.
Proof.
  unfold table. rewrite nth_error_map. destruct (nth_error _ k) eqn:H; [simpl; f_equal | easy].
  assert (k < n)%nat by (rewrite <- (seq_length n 0); apply nth_error_Some; congruence).
  apply (nth_error_nth _ _ O) in H. now rewrite seq_nth in H.
Qed.

Definition matrix := nat -> nat -> Q.
Definition row n (m : matrix) t (z : nat -> R) := sum n (fun k => Q2R (m t k) * z k).

(* * The bound on a bilinear form *)

Definition rows_within terms n (weight : nat -> Q) (m : matrix) (bound : Q) :=
  let columns := table n (fun a => table terms (fun t => m t a)) in
  all n (fun a => Qle_bool
    (qsum n (fun b => Qabs (qsum terms (fun t => qtimes (qtimes (columns a t) (columns b t)) (weight t))))) bound).

Lemma quadratic_bound terms n weight m bound z : rows_within terms n weight m bound = true ->
  sum terms (fun t => Q2R (weight t) * (row n m t z * row n m t z)) <= Q2R bound * (norm n z * norm n z).
Proof.
  intros H. set (gram := fun a b => sum terms (fun t => Q2R (m t a) * Q2R (m t b) * Q2R (weight t))).
  set (half := fun a b => Rabs (gram a b) * (z a * z a)).
  assert (Rows : sum n (fun a => sum n (half a)) <= Q2R bound * (norm n z * norm n z)).
  { rewrite norm_square, RS.left. apply sum_le. intros a Ha. unfold half. rewrite <- RS.right.
    apply Rmult_le_compat_r; [nra |]. apply all_spec with (k := a), Qle_real in H; auto.
    eapply Rle_trans; [right | apply H]. rewrite Q2R_sum. apply RS.ext. intros. rewrite Q2R_abs, Q2R_sum. f_equal.
    apply RS.ext. intros. now rewrite !Q2R_times, !table_spec. }
  apply Rle_trans with (sum n (fun a => sum n (fun b => gram a b * (z a * z b)))).
  - right. unfold gram. rewrite (RS.ext n _ _ (fun a _ => RS.ext n _ _ (fun b _ => RS.right _ _ _))).
    rewrite (RS.ext n _ _ (fun a _ => RS.swap _ _ _)), RS.swap. apply RS.ext. intros. unfold row.
    rewrite RS.right, RS.left. apply RS.ext. intros. rewrite !RS.left. apply RS.ext. intros. ring.
  - apply Rle_trans with (/ 2 * sum n (fun a => sum n (half a) + sum n (fun b => half b a))).
    + rewrite RS.left. apply sum_le. intros a _. rewrite <- RS.add, RS.left. apply sum_le. intros b _. unfold half.
      replace (gram b a) with (gram a b) by (apply RS.ext; intros; ring).
      pose proof (Rle_0_sqr (z a - z b)). pose proof (Rle_0_sqr (z a + z b)). unfold Rsqr, Rabs in *.
      destruct Rcase_abs; nra.
    + rewrite RS.add, (RS.swap n n (fun a b => half b a)). change (fun j => sum n (fun i => half j i))
        with (fun a => sum n (half a)). lra.
Qed.

(* Whether Σ |G(t)·w|·|L(t)·z| + Σ D(a, k)·|w(a)|·|z(k)| ≤ bound·|w|·|z|, for vectors of n numbers. *)
Definition bilinear_within terms n (G L D : matrix) (bound : Q) :=
  let square (f : nat -> Q) := qsum n (fun k => qtimes (f k) (f k)) in
  let balance t := match square (G t) with 0 # _ => inject_Z (2 ^ 40) | g => root_above (square (L t) / g) end in
  let s := table terms balance in
  let s' := table terms (fun t => above (/ s t)) in
  let entries := qsum n (fun a => square (D a)) in
  let frobenius := root_above entries in
  let rest := (bound - frobenius)%Q in
  all terms (fun t => Qle_bool 0 (s t) && Qle_bool 1 (s t * s' t))%bool
  && rows_within terms n s G rest && rows_within terms n s' L rest
  && Qle_bool 0 rest && Qle_bool 0 frobenius && Qle_bool entries (frobenius * frobenius).

Definition bilinear terms n (G L D : matrix) w z :=
  sum terms (fun t => Rabs (row n G t w) * Rabs (row n L t z))
  + sum n (fun a => Rabs (w a) * row n D a (fun k => Rabs (z k))).

Lemma bilinear_bound terms n G L D bound w z : bilinear_within terms n G L D bound = true ->
  bilinear terms n G L D w z <= Q2R bound * (norm n w * norm n z).
Proof.
  unfold bilinear_within. cbv zeta. set (s := table terms _). set (s' := table terms _).
  generalize (root_above (qsum n (fun a => qsum n (fun k => qtimes (D a k) (D a k))))). intros f.
  rewrite !Bool.andb_true_iff. intros (((((Hs & HG) & HL) & Hrest%Qle_real) & Hf%Qle_real) & HD%Qle_real).
  rewrite Q2R_int in Hrest, Hf. replace (Q2R bound) with (Q2R (bound - f) + Q2R f) by (rewrite Q2R_minus; ring).
  assert (weights : forall t, (t < terms)%nat -> 0 <= Q2R (s t) /\ 0 <= Q2R (s' t) /\ 1 <= Q2R (s t) * Q2R (s' t)).
  { intros t Ht. apply all_spec with (k := t), andb_prop in Hs as [A%Qle_real B%Qle_real]; auto.
    rewrite Q2R_int, ?Q2R_mult in *. nra. }
  assert (weighted : forall s m v, rows_within terms n s m (bound - f) = true ->
    (forall t, (t < terms)%nat -> 0 <= Q2R (s t)) ->
    norm terms (fun t => sqrt (Q2R (s t)) * Rabs (row n m t v)) <= sqrt (Q2R (bound - f)) * norm n v).
  { intros s0 m v H Hs0. apply le_by_squares; auto. rewrite norm_square.
    eapply Rle_trans; [| eapply Rle_trans; [apply (quadratic_bound _ _ _ _ _ v H) |]]; right.
    - apply RS.ext. intros t Ht. rewrite <- (sqrt_sqrt _ (Hs0 t Ht)) at 3. unfold Rabs. destruct Rcase_abs; ring.
    - rewrite <- (sqrt_sqrt _ Hrest) at 1. ring. }
  rewrite Rmult_plus_distr_r. apply Rplus_le_compat.
  - eapply Rle_trans; [| eapply Rle_trans; [apply cauchy_schwarz_within |]];
      [| apply (weighted s G w HG); apply weights | apply (weighted s' L z HL); apply weights |].
    + apply sum_le. intros t Ht. destruct (weights t Ht) as (A & B & C).
      apply sqrt_le_1_alt in C. rewrite sqrt_1, sqrt_mult in C by easy.
      apply (Rmult_le_compat_r (Rabs (row n G t w) * Rabs (row n L t z))) in C; auto. lra.
    + right. rewrite <- (sqrt_sqrt _ Hrest) at 3. ring.
  - apply Rle_trans with (sum n (fun a => Rabs (w a) * norm n (fun k => Q2R (D a k))) * norm n z).
    + rewrite RS.right. apply sum_le. intros. rewrite Rmult_assoc, <- (norm_abs n z).
      apply Rmult_le_compat_l; auto. apply cauchy_schwarz.
    + rewrite <- Rmult_assoc, (Rmult_comm (Q2R f)). apply Rmult_le_compat_r; auto.
      apply cauchy_schwarz_within; [now rewrite norm_abs; right |]. apply le_by_squares; auto.
      rewrite <- Q2R_mult. eapply Rle_trans; [right | apply HD]. rewrite norm_square, Q2R_sum. apply RS.ext. intros.
      rewrite norm_square, Q2R_sum. apply RS.ext. intros. now rewrite Q2R_times.
Qed.

(* * The errors of a program *)

Definition unit_vector (i k : nat) : Q := if (k =? i)%nat then 1%Q else 0%Q.

(* A guess at each value as a linear form: place k stands for input k, or for the error in value k. *)
Definition forms n (steps : list instruction) : matrix :=
  let places := seq 0 (n + length steps) in
  let extend rows i := let '(c, a, d, b) := operands i in let (x, y) := (nth a rows [], nth b rows []) in
    rows ++ [map (fun k => Qred (qtimes c (nth k x 0) + qtimes d (nth k y 0) + unit_vector (length rows) k))%Q places]
    in
  let rows := fold_left extend steps (map (fun i => map (unit_vector i) places) (seq 0 n)) in
  fun i => let form := nth i rows [] in fun k => nth k form 0%Q.

(* Whether those are the forms. The limits on the sizes keep the terms in u² small. *)
Definition are_forms n steps (m : matrix) :=
  let size := (n + length steps)%nat in
  (length steps <=? 128)%nat
  && all size (fun i => all size (fun k => Qle_bool (Qabs (m i k)) 2))
  && all n (fun i => all size (fun k => Qeq_bool (m i k) (unit_vector i k)))
  && all (length steps) (fun t => let '(c, a, d, b) := operands (nth t steps (ADD 0 0)) in
       (a <? n + t)%nat && (b <? n + t)%nat
       && all size (fun k => Qeq_bool (m (n + t)%nat k) (qtimes c (m a k) + qtimes d (m b k) + unit_vector (n + t) k))).

Lemma unit_row n i x : (i < n)%nat -> sum n (fun k => Q2R (unit_vector i k) * x k) = x i.
Proof.
  intros. unfold unit_vector. rewrite (RS.single _ _ i), Nat.eqb_refl, Q2R_int; auto; [ring |].
  intros k _ ->%Nat.eqb_neq. rewrite Q2R_int. ring.
Qed.

Lemma first_order n steps m z : are_forms n steps m = true -> exists x : nat -> R,
  (forall t, (t < length steps)%nat -> Rabs (x t) <= u * Rabs (row n m (n + t) z)) /\
  forall i, (i < n + length steps)%nat ->
    Rabs (execute steps n z i - row n m i z - sum (length steps) (fun t => Q2R (m i (n + t)%nat) * x t))
    <= u / 2 ^ 32 * sum n (fun k => Rabs (z k)).
Proof.
  unfold are_forms. rewrite !Bool.andb_true_iff. intros (((Hcount%Nat.leb_le & Hsmall) & Hinputs) & Hsteps).
  set (count := length steps) in *. set (v := execute steps n z). set (Z := sum n _).
  assert (HZ : 0 <= Z) by (apply sum_nonneg; auto).
  assert (Hcount' : INR count <= 128) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
  set (errors := fun t => let '(c, a, d, b) := operands (nth t steps (ADD 0 0)) in
    v (n + t)%nat - (Q2R c * v a + Q2R d * v b)).
  set (places := fun k => if (k <? n)%nat then z k else errors (k - n)%nat).
  assert (Linear : forall i, (i < n + count)%nat -> v i = row (n + count) m i places).
  { intros i. induction i as [i IH] using lt_wf_ind. intros Hi. destruct (Nat.ltb_spec i n) as [Hn | Hn].
    - unfold row. rewrite (RS.ext _ _ (fun k => Q2R (unit_vector i k) * places k)), unit_row; auto.
      + unfold places, v. rewrite execute_input by easy. now apply Nat.ltb_lt in Hn as ->.
      + intros k Hk. f_equal. apply Qeq_eqR, Qeq_bool_iff. now apply (all_spec _ _ (all_spec _ _ Hinputs i Hn)).
    - pose proof (all_spec _ _ Hsteps (i - n)%nat ltac:(lia)) as H. cbv beta in H.
      pose proof (eq_refl (errors (i - n)%nat)) as E. unfold errors at 2 in E.
      replace (n + (i - n))%nat with i in * by lia. destruct (operands _) as [[[c a] d] b].
      rewrite !Bool.andb_true_iff, !Nat.ltb_lt in H. destruct H as ((Ha & Hb) & H). unfold row.
      rewrite (RS.ext _ _ (fun k => Q2R c * (Q2R (m a k) * places k) + Q2R d * (Q2R (m b k) * places k)
                                    + Q2R (unit_vector i k) * places k)).
      + rewrite !RS.add, <- !RS.left, unit_row by easy. unfold row in IH. rewrite <- !IH by lia.
        unfold places. apply Nat.ltb_ge in Hn as ->. lra.
      + intros k Hk. apply all_spec with (k := k), Qeq_bool_iff, Qeq_eqR in H; auto.
        rewrite H, !Q2R_plus, !Q2R_times. ring. }
  assert (Split : forall i, (i < n + count)%nat ->
    v i - row n m i z = sum count (fun t => Q2R (m i (n + t)%nat) * errors t)).
  { intros i Hi. rewrite Linear by easy. unfold row. rewrite RS.append, (RS.ext n _ (fun k => Q2R (m i k) * z k)).
    - ring_simplify. apply RS.ext. intros t _. unfold places. destruct (Nat.ltb_spec (n + t) n); [lia |].
      do 2 f_equal. lia.
    - now intros k Hk%Nat.ltb_lt; unfold places; rewrite Hk. }
  assert (Small : forall i size offset f, (i < n + count)%nat -> (offset + size <= n + count)%nat ->
    Rabs (sum size (fun k => Q2R (m i (offset + k)%nat) * f k)) <= 2 * sum size (fun k => Rabs (f k))).
  { intros. rewrite RS.left. apply sum_abs. intros. apply abs_product; [| lra]. rewrite <- Q2R_abs, <- (Q2R_int 2).
    apply Qle_real, (all_spec _ _ (all_spec _ _ Hsmall i ltac:(easy))). lia. }
  set (total := sum count (fun t => Rabs (errors t))).
  assert (Each : forall t, (t < count)%nat -> Rabs (errors t) <= u * (Rabs (row n m (n + t) z) + 2 * total)).
  { intros t Ht. apply Rle_trans with (u * Rabs (v (n + t)%nat)).
    - apply all_spec with (k := t) in Hsteps; auto. unfold errors. destruct (operands _) as [[[c a] d] b] eqn:E.
      rewrite !Bool.andb_true_iff, !Nat.ltb_lt in Hsteps. unfold v.
      rewrite (execute_step _ _ _ _ c a d b) by easy. apply round_error_by_result.
    - pose proof (Small (n + t)%nat count n errors ltac:(lia) ltac:(lia)) as H. rewrite <- Split in H by lia.
      pose proof (Rabs_triang_inv (v (n + t)%nat) (row n m (n + t) z)). unfold u, total. lra. }
  assert (Total : 0 <= total <= 512 * u * Z).
  { assert (0 <= total) by (apply sum_nonneg; auto).
    assert (total <= INR count * (u * (2 * Z + 2 * total))); [| unfold u in *; nra].
    rewrite <- sum_constant. apply sum_le. intros t Ht. specialize (Each t Ht).
    assert (Rabs (row n m (n + t) z) <= 2 * Z) by (apply (Small _ n O); lia). unfold u in *. lra. }
  (* Each error, cut off at its bound of first order. *)
  set (x := fun t => let most := u * Rabs (row n m (n + t) z) in Rmax (- most) (Rmin most (errors t))).
  assert (Cut : forall t, (t < count)%nat ->
    Rabs (x t) <= u * Rabs (row n m (n + t) z) /\ Rabs (errors t - x t) <= 2 * u * total).
  { intros t Ht%Each. pose proof (Rabs_pos (row n m (n + t) z)). unfold x. cbv zeta.
    generalize dependent (Rabs (row n m (n + t) z)). intros most ? ?. unfold Rmax, Rmin, u in *.
    repeat destruct Rle_dec; bounds. }
  exists x. split; [apply Cut |]. intros i Hi. fold v. rewrite Split, <- RS.sub by easy.
  rewrite (RS.ext _ _ (fun t => Q2R (m i (n + t)%nat) * (errors t - x t))) by (intros; ring).
  eapply Rle_trans; [apply Small; lia |].
  assert (sum count (fun t => Rabs (errors t - x t)) <= INR count * (2 * u * total)); [| unfold u in *; nra].
  rewrite <- sum_constant. apply sum_le, Cut.
Qed.

(* How far the forms of the outputs are from a matrix that is known to 2^-85, in units of u, with the terms in u². *)
Definition distances (outputs : matrix) (target : matrix) : matrix :=
  fun a k => (above (Qabs (outputs a k - target a k) * inject_Z (2 ^ 53)) + (1 # 2 ^ 31))%Q.

Lemma above_spec q : Q2R q <= Q2R (above q).
Proof.
  unfold above. rewrite Q2R_red. pose proof (Qlt_Rlt _ _ (Qlt_floor (q * inject_Z (2 ^ 40)))) as H.
  revert H. generalize (Qfloor (q * inject_Z (2 ^ 40)) + 1)%Z. intros f. unfold inject_Z. rewrite Q2R_mult, !Q2R_int.
  change (Q2R (f # 2 ^ 40)) with (IZR f / 1099511627776). change (2 ^ 40)%Z with 1099511627776%Z. lra.
Qed.

(* Any combination w of the errors in p outputs is within the bilinear form. *)
Theorem program_error n steps m p (output : nat -> nat) target (exact : nat -> nat -> R) w z :
  are_forms n steps m = true -> (forall a, (a < p)%nat -> (output a < n + length steps)%nat) ->
  (forall a k, (a < p)%nat -> (k < n)%nat -> Rabs (Q2R (target a k) - exact a k) <= u / 2 ^ 32) ->
  sum p (fun a => w a * (execute steps n z (output a) - sum n (fun k => exact a k * z k))) <= u * (
    sum (length steps) (fun t => Rabs (row p (fun t a => m (output a) (n + t)%nat) t w) * Rabs (row n m (n + t) z))
    + sum p (fun a => Rabs (w a) * row n (distances (fun a => m (output a)) target) a (fun k => Rabs (z k)))).
Proof.
  intros (x & Hx & Hrest)%(first_order _ _ _ z) Houtput Htarget.
  set (spread := fun a => sum (length steps) (fun t => Q2R (m (output a) (n + t)%nat) * x t)).
  rewrite (RS.ext _ _ (fun a => w a * spread a
    + w a * (execute steps n z (output a) - sum n (fun k => exact a k * z k) - spread a))) by (intros; ring).
  rewrite RS.add, Rmult_plus_distr_l, !RS.left. apply Rplus_le_compat.
  - unfold spread. rewrite (RS.ext _ _ _ (fun a _ => RS.left _ _ _)), RS.swap. apply sum_le. intros t Ht.
    rewrite (RS.ext _ _ (fun a => Q2R (m (output a) (n + t)%nat) * w a * x t)), <- RS.right by (intros; ring).
    eapply Rle_trans; [apply Rle_abs |]. eapply Rle_trans; [apply abs_product; [apply Rle_refl | now apply Hx] |].
    unfold row. lra.
  - apply sum_le. intros a Ha. rewrite <- Rmult_assoc, (Rmult_comm u), Rmult_assoc.
    eapply Rle_trans; [apply Rle_abs | apply abs_product; [lra |]]. specialize (Hrest _ (Houtput a Ha)).
    assert (H : Rabs (row n m (output a) z - sum n (fun k => exact a k * z k)) <=
      u * row n (distances (fun a => m (output a)) target) a (fun k => Rabs (z k))
      - u / 2 ^ 32 * sum n (fun k => Rabs (z k))); [| unfold spread; bounds].
    unfold row. rewrite !RS.left, <- !RS.sub. apply sum_abs. intros k Hk.
    rewrite <- Rmult_assoc, <- !Rmult_minus_distr_r. apply abs_product; [| lra]. unfold distances.
    pose proof (above_spec (Qabs (m (output a) k - target a k) * inject_Z (2 ^ 53))) as H.
    rewrite Q2R_mult, Q2R_abs, Q2R_minus in H. change (Q2R (inject_Z _)) with (EXACT / 1) in H.
    rewrite Q2R_plus. change (Q2R (1 # _)) with (1 / 2147483648). specialize (Htarget a k Ha Hk).
    pose proof (Rabs_triang (Q2R (m (output a) k) - Q2R (target a k)) (Q2R (target a k) - exact a k)) as T.
    replace (_ - _ + _) with (Q2R (m (output a) k) - exact a k) in T at 1 by ring. unfold u in *. lra.
Qed.
