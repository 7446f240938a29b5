(* Finite sums of real and of complex numbers, and the Euclidean norm. *)

Require Export Rounding.
From Coquelicot Require Export Complex.
Open Scope R_scope.

(* Wherever a complex number is expected, the operators are complex, however deep. *)
Bind Scope C_scope with Complex.C.
Arguments Cmod _%C.
Arguments Cconj _%C.
Arguments Cplus (_ _)%C.
Arguments Cminus (_ _)%C.
Arguments Cmult (_ _)%C.
Infix "+" := Cplus : C_scope.
Infix "-" := Cminus : C_scope.
Infix "*" := Cmult : C_scope.

Module Type Ring.
  Parameter Inline T : Type.
  Parameter Inline zero one : T.
  Parameter Inline plus times minus : T -> T -> T.
  Parameter Inline opp : T -> T.
  Parameter laws : ring_theory zero one plus times minus opp eq.
End Ring.

Module SumsIn (Import A : Ring).
  Add Ring laws : laws.
  Local Infix "+" := plus.
  Local Infix "*" := times.

  Fixpoint sum (n : nat) (f : nat -> T) : T := match n with O => zero | S n => sum n f + f n end.

  Lemma ext n f g : (forall k, (k < n)%nat -> f k = g k) -> sum n f = sum n g.
  Proof. induction n; simpl; intros H; [easy |]. rewrite IHn, H; auto. Qed.

  Lemma zeros n f : (forall k, (k < n)%nat -> f k = zero) -> sum n f = zero.
  Proof. induction n; simpl; intros H; [easy |]. rewrite IHn, H; auto. ring. Qed.

  Lemma single n f i : (i < n)%nat -> (forall k, (k < n)%nat -> k <> i -> f k = zero) -> sum n f = f i.
  Proof.
    induction n; simpl; intros Hi H; [lia |]. destruct (Nat.eq_dec i n) as [-> | ?].
    - rewrite zeros; [ring |]. intros. apply H; lia.
    - rewrite IHn, (H n); auto; [ring | lia].
  Qed.

  Lemma add n f g : sum n (fun k => f k + g k) = sum n f + sum n g.
  Proof. induction n; simpl; [| rewrite IHn]; ring. Qed.

  Lemma sub n f g : sum n (fun k => minus (f k) (g k)) = minus (sum n f) (sum n g).
  Proof. induction n; simpl; [| rewrite IHn]; ring. Qed.

  Lemma left n c f : c * sum n f = sum n (fun k => c * f k).
  Proof. induction n; simpl; [| rewrite <- IHn]; ring. Qed.

  Lemma right n c f : sum n f * c = sum n (fun k => f k * c).
  Proof. induction n; simpl; [| rewrite <- IHn]; ring. Qed.

  Lemma swap n m f : sum n (fun i => sum m (fun j => f i j)) = sum m (fun j => sum n (fun i => f i j)).
  Proof. induction n; simpl; [now rewrite zeros | now rewrite add, IHn]. Qed.

  Lemma append n m f : sum (n + m) f = sum n f + sum m (fun k => f (n + k)%nat).
  Proof. induction m; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; [| rewrite IHm]; ring. Qed.

  Lemma blocks r m f : sum (r * m) f = sum r (fun k => sum m (fun i => f (k * m + i)%nat)).
  Proof. induction r; simpl; [easy |]. now rewrite Nat.add_comm, append, IHr. Qed.

  Lemma shift n f : sum n (fun k => f (S k)) = minus (sum n f + f n) (f O).
  Proof. induction n; simpl; [| rewrite IHn]; ring. Qed.

  Lemma reverse n : forall f, sum n (fun k => f (n - S k)%nat) = sum n f.
  Proof.
    induction n; intros; [easy |]. simpl sum. rewrite Nat.sub_diag, (ext _ _ (fun k => f (S (n - S k)))).
    - rewrite (IHn (fun k => f (S k))), shift. ring.
    - intros. f_equal. lia.
  Qed.
End SumsIn.

Module Reals.
  Definition T : Type := Rdefinitions.R. Definition zero := 0. Definition one := 1.
  Definition plus := Rplus. Definition times := Rmult. Definition minus := Rminus. Definition opp := Ropp.
  Definition laws := RTheory.
End Reals.

Module Complexes.
  Definition T : Type := Complex.C. Definition zero := RtoC 0. Definition one := RtoC 1.
  Definition plus := Cplus. Definition times := Cmult. Definition minus := Cminus. Definition opp := Copp.
  Definition laws := C_ring_theory.
End Complexes.

Module RS := SumsIn Reals.
Module CS := SumsIn Complexes.
Notation sum := RS.sum.
Notation csum := CS.sum.

Lemma sum_le n f g : (forall k, (k < n)%nat -> f k <= g k) -> sum n f <= sum n g.
Proof. induction n; simpl; intros H; [lra |]. apply Rplus_le_compat; auto. Qed.

Lemma sum_constant n c : sum n (fun _ => c) = INR n * c.
Proof. induction n; [simpl | rewrite S_INR; simpl]; lra. Qed.

Lemma sum_nonneg n f : (forall k, (k < n)%nat -> 0 <= f k) -> 0 <= sum n f.
Proof. intros. rewrite <- (RS.zeros n (fun _ => 0)) by easy. now apply sum_le. Qed.

Lemma sum_abs n f g : (forall k, (k < n)%nat -> Rabs (f k) <= g k) -> Rabs (sum n f) <= sum n g.
Proof.
  induction n; simpl; intros H; [bounds |]. eapply Rle_trans; [apply Rabs_triang | apply Rplus_le_compat; auto].
Qed.

Lemma csum_abs n f g : (forall k, (k < n)%nat -> Cmod (f k) <= g k) -> Cmod (csum n f) <= sum n g.
Proof.
  induction n; simpl; intros H; [rewrite Cmod_0; lra |].
  eapply Rle_trans; [apply Cmod_triangle | apply Rplus_le_compat; auto].
Qed.

Lemma csum_parts n f : csum n f = (sum n (fun k => fst (f k)), sum n (fun k => snd (f k))).
Proof. induction n; simpl; [| rewrite IHn]; easy. Qed.

Lemma Cmod_square z : Cmod z * Cmod z = fst z * fst z + snd z * snd z.
Proof. unfold Cmod. rewrite sqrt_sqrt; nra. Qed.

Lemma Cmod_via a b c : Cmod (a - c) <= Cmod (a - b) + Cmod (b - c).
Proof. replace (a - c)%C with (a - b + (b - c))%C by ring. apply Cmod_triangle. Qed.

Lemma Cmod_from a b : Cmod a <= Cmod (a - b) + Cmod b.
Proof. replace a with (a - b + b)%C at 1 by ring. apply Cmod_triangle. Qed.

Lemma le_by_squares a b : 0 <= b -> a * a <= b * b -> a <= b.
Proof. nra. Qed.

Definition norm n f := sqrt (sum n (fun k => f k * f k)).
Definition cnorm n (x : nat -> C) := norm n (fun k => Cmod (x k)).

Lemma norm_nonneg n f : 0 <= norm n f. Proof. apply sqrt_pos. Qed.
Lemma cnorm_nonneg n f : 0 <= cnorm n f. Proof. apply sqrt_pos. Qed.
#[export] Hint Resolve norm_nonneg cnorm_nonneg Cmod_ge_0 Rabs_pos sqrt_pos pos_INR Rmult_le_pos sum_nonneg : core.

Lemma norm_square n f : norm n f * norm n f = sum n (fun k => f k * f k).
Proof. apply sqrt_sqrt, sum_nonneg. intros. nra. Qed.

Lemma norm_ext n f g : (forall k, (k < n)%nat -> f k = g k) -> norm n f = norm n g.
Proof. intros H. unfold norm. f_equal. apply RS.ext. intros. now rewrite H. Qed.

Lemma norm_abs n f : norm n (fun k => Rabs (f k)) = norm n f.
Proof. unfold norm. f_equal. apply RS.ext. intros. symmetry. apply Rsqr_abs. Qed.

Lemma cauchy_schwarz n f g : sum n (fun k => f k * g k) <= norm n f * norm n g.
Proof.
  induction n; [simpl; auto |]. unfold norm. simpl. rewrite <- (norm_square n f), <- (norm_square n g).
  eapply Rle_trans; [| apply sqrt_cauchy]. lra.
Qed.

Lemma cauchy_schwarz_within n f g a b : norm n f <= a -> norm n g <= b -> sum n (fun k => f k * g k) <= a * b.
Proof. intros. eapply Rle_trans; [apply cauchy_schwarz | apply Rmult_le_compat; auto]. Qed.

Lemma norm_scaled n f g c : 0 <= c -> (forall k, (k < n)%nat -> 0 <= f k <= c * g k) -> norm n f <= c * norm n g.
Proof.
  intros Hc H. apply le_by_squares; auto.
  replace (c * _ * _) with (c * c * (norm n g * norm n g)) by ring. rewrite !norm_square, RS.left.
  apply sum_le. intros k Hk. specialize (H k Hk). nra.
Qed.

Lemma norm_triangle n f g h : (forall k, (k < n)%nat -> 0 <= f k <= g k + h k) -> norm n f <= norm n g + norm n h.
Proof.
  intros H. apply le_by_squares; [apply Rplus_le_le_0_compat; auto |].
  apply Rle_trans with (norm n g * norm n g + norm n h * norm n h + 2 * sum n (fun k => g k * h k)).
  - rewrite !norm_square, RS.left, <- !RS.add. apply sum_le. intros k Hk. specialize (H k Hk). nra.
  - pose proof (cauchy_schwarz n g h). lra.
Qed.

Lemma cnorm_from n x y : cnorm n x <= cnorm n (fun k => x k - y k)%C + cnorm n y.
Proof. apply norm_triangle. auto using Cmod_from. Qed.

Lemma norm_swap n m f : norm n (fun i => norm m (fun j => f i j)) = norm m (fun j => norm n (fun i => f i j)).
Proof.
  unfold norm at 1 3. f_equal. rewrite (RS.ext _ _ _ (fun i _ => norm_square m _)), RS.swap.
  apply RS.ext. intros. now rewrite norm_square.
Qed.

Lemma norm_blocks r m f : norm (r * m) f = norm r (fun k => norm m (fun i => f (k * m + i)%nat)).
Proof. unfold norm at 1 2. f_equal. rewrite RS.blocks. apply RS.ext. intros. now rewrite norm_square. Qed.
