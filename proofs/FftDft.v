(* The checker of FftLinear.v, set to the two bounds on a DFT that docs/fft.md calls (A) and (B). *)

Require Export FftInduction FftLinear FftRoots.
Require Import RecordedRoots.
Open Scope R_scope.

(* A program takes and gives the real and the imaginary part of each point in turn. *)
Definition part (b : nat) (z : C) := match b with O => fst z | _ => snd z end.
Definition flat (z : nat -> C) i := part (i mod 2) (z (i / 2)%nat).

Definition program := (list instruction * list nat)%type.
Definition output (p : program) a := nth a (snd p) O.
Definition run (p : program) r (z : nat -> C) j : C :=
  let values := execute (fst p) (r * 2) (flat z) in (values (output p (j * 2 + 0)), values (output p (j * 2 + 1))).

Lemma halves k b : (b < 2 -> (k * 2 + b) / 2 = k /\ (k * 2 + b) mod 2 = b)%nat.
Proof. split; symmetry; [apply Nat.div_unique with b | apply Nat.mod_unique with k]; lia. Qed.

Lemma flat_at z k b : (b < 2)%nat -> flat z (k * 2 + b) = part b (z k).
Proof. intros [A B]%(halves k). unfold flat. now rewrite A, B. Qed.

Lemma parts_norm z : norm 2 (fun b => part b z) = Cmod z.
Proof. unfold norm, Cmod. f_equal. simpl. ring. Qed.

Lemma flat_norm r z : norm (r * 2) (flat z) = cnorm r z.
Proof. rewrite norm_blocks. apply norm_ext. intros. rewrite <- parts_norm. apply norm_ext. apply flat_at. Qed.

(* The real matrix of a product with re + i·im. *)
Definition entry {A} (opp : A -> A) (w : A * A) (a b : nat) :=
  match a, b with O, S _ => opp (snd w) | S _, O => snd w | _, _ => fst w end.

Definition exact_matrix r a k := entry Ropp (e (INR (k / 2) * child r 0 (a / 2))) (a mod 2) (k mod 2).

Definition target_matrix r root : matrix :=
  let roots := table r (fun k => let (re, im) := power root k in (re # 2 ^ 126, im # 2 ^ 126)) in
  fun a k => entry Qopp (roots ((k / 2 * (a / 2)) mod r)%nat) (a mod 2) (k mod 2).

Lemma exact_matrix_row r z j b : (b < 2)%nat ->
  sum (r * 2) (fun k => exact_matrix r (j * 2 + b) k * flat z k) = part b (dft r 0 z j).
Proof.
  intros Hb. unfold dft, exact_matrix. destruct (halves j b Hb) as [-> ->]. rewrite RS.blocks, csum_parts.
  destruct b; apply RS.ext; intros k _; cbn [RS.sum]; rewrite !flat_at by lia;
    destruct (halves k 0 ltac:(lia)) as [-> ->]; destruct (halves k 1 ltac:(lia)) as [-> ->];
    cbv [entry part Cmult]; cbn [fst snd]; ring.
Qed.

Lemma target_is_close r root a k : (0 < r)%nat -> In (Z.of_nat r, root) first_roots ->
  Rabs (Q2R (target_matrix r root a k) - exact_matrix r a k) <= u / 2 ^ 32.
Proof.
  intros Hr Hroot. unfold target_matrix, exact_matrix. rewrite table_spec.
  generalize (k / 2)%nat (a / 2)%nat (a mod 2)%nat (k mod 2)%nat. clear a k. intros k j a b.
  pose proof (Nat.mod_upper_bound (k * j) r).
  pose proof (powers_are_accurate _ _ ((k * j) mod r) Hroot ltac:(lia)) as Close.
  rewrite (e_period (INR k * _) (INR ((k * j) mod r) / IZR (Z.of_nat r)) (Z.of_nat (k * j / r))).
  - apply (Rle_trans _ _ _ (Rmax_Cmod _)) in Close. destruct (power root _) as [re im], (e _) as [c s].
    pose proof (Rle_trans _ _ _ (Rmax_l _ _) Close) as A. pose proof (Rle_trans _ _ _ (Rmax_r _ _) Close) as B.
    cbv [fixed Cminus Cplus Copp fst snd] in A, B. clear Close.
    assert (F : forall n, Q2R (n # 2 ^ 126) = IZR n / 2 ^ 126) by (intros; now rewrite pow_IZR).
    destruct a, b; cbv [entry fst snd u]; rewrite ?Q2R_opp, F; bounds.
  - pose proof (f_equal INR (Nat.div_mod (k * j) r ltac:(lia))) as E. rewrite plus_INR, !mult_INR in E.
    rewrite <- !INR_IZR_INZ. unfold child, Rdiv. rewrite Rplus_0_l, <- Rmult_assoc, E. field. apply not_0_INR. lia.
Qed.

(* The 2 by 2 block of a matrix for point j of the output and point k of the input. *)
Definition from (k : nat) (f : nat -> Q) b := f (k * 2 + b)%nat.

Definition dft_within (β : Q) r (p : program) :=
  match find (fun entry => fst entry =? Z.of_nat r)%Z first_roots with None => false | Some (_, root) =>
    let n := (r * 2)%nat in let terms := length (fst p) in
    let m := forms n (fst p) in
    let G := fun t a => m (output p a) (n + t)%nat in
    let L := fun t => m (n + t)%nat in
    let target := target_matrix r root in
    let D := table n (fun a => table n (distances (fun a => m (output p a)) target a)) in
    let gain := (root_above (Z.of_nat r # 1) - (1 # 2 ^ 40))%Q in
    (0 <? r)%nat && Qle_bool 0 β && Qle_bool (gain * gain) (Z.of_nat r # 1)
    && are_forms n (fst p) m && all n (fun a => output p a <? n + terms)%nat
    && bilinear_within terms n G L D (β * gain)
    && all r (fun j => all r (fun k =>
         bilinear_within terms 2 (fun t => from j (G t)) (fun t => from k (L t)) (fun a =>
         from k (D (j * 2 + a)%nat)) β))
  end.

Lemma cancel_norm a b : 0 <= b -> a * a <= a * b -> a <= b.
Proof. nra. Qed.

Theorem dft_error β r p z : dft_within β r p = true ->
  forward_within (Q2R β) r 0 z (run p r z) /\
  forall j, (j < r)%nat -> Cmod (run p r z j - dft r 0 z j) <= error (Q2R β) * sum r (fun k => Cmod (z k)).
Proof.
  unfold dft_within. destruct (find _ _) as [[order root] |] eqn:Hroot; [| easy].
  apply find_some in Hroot as [Hroot E%Z.eqb_eq]. simpl in E. subst order. cbv zeta.
  generalize (forms (r * 2) (fst p)) (root_above (Z.of_nat r # 1) - (1 # 2 ^ 40))%Q. intros m gain.
  rewrite !andb_true_iff.
  intros ((((((Hr%Nat.ltb_lt & Hβ%Qle_real) & Hgain%Qle_real) & Hforms) & Houtputs) & HA) & HB).
  rewrite Q2R_int, ?Q2R_mult, <- ?INR_IZR_INZ in *. pose proof (error_lower (Q2R β)) as Herror.
  pose proof (error_nonneg _ Hβ) as Hpositive. assert (Hu : 0 <= u) by (unfold u; lra).
  pose proof (fun a H => proj1 (Nat.ltb_lt _ _) (all_spec _ _ Houtputs a H)) as Hout.
  set (off := fun j => (run p r z j - dft r 0 z j)%C).
  assert (Off : forall j b, (b < 2)%nat -> execute (fst p) (r * 2) (flat z) (output p (j * 2 + b))
    - sum (r * 2) (fun k => exact_matrix r (j * 2 + b) k * flat z k) = part b (off j)).
  { intros j b Hb. rewrite exact_matrix_row by easy. destruct b as [| [|]]; [easy | easy | lia]. }
  split.
  - unfold forward_within. fold off. apply cancel_norm; auto.
    pose proof (program_error _ _ m (r * 2) (output p) (target_matrix r root) (exact_matrix r) (flat off) (flat z)
      Hforms Hout (fun a k _ _ => target_is_close r root a k Hr Hroot)) as H.
    apply (bilinear_bound _ _ _ _ _ _ (flat off) (flat z)) in HA. rewrite !flat_norm, Q2R_mult in HA.
    apply (Rmult_le_compat_l u) in HA; auto.
    eapply Rle_trans; [| eapply Rle_trans; [apply H | eapply Rle_trans; [| eapply Rle_trans; [apply HA |]]]].
    + right. rewrite <- flat_norm, norm_square, !RS.blocks. apply RS.ext. intros. apply RS.ext. intros.
      now rewrite Off, flat_at.
    + right. unfold bilinear. do 2 f_equal. apply RS.ext. intros. f_equal. apply RS.ext. intros.
      now rewrite !table_spec.
    + assert (Q2R gain <= sqrt (INR r)) by (apply le_by_squares; rewrite ?sqrt_sqrt; auto).
      assert (B : Q2R β * u * Q2R gain <= error (Q2R β) * sqrt (INR r)).
      { apply Rle_trans with (Q2R β * u * sqrt (INR r)); [apply Rmult_le_compat_l | apply Rmult_le_compat_r]; auto. }
      apply (Rmult_le_compat_r (cnorm r off * cnorm r z)) in B; auto. lra.
  - intros j Hj. change (run p r z j - dft r 0 z j)%C with (off j). apply cancel_norm; auto.
    set (w := fun b => part b (off j)).
    pose proof (program_error _ _ m 2 (fun a => output p (j * 2 + a)) (fun a => target_matrix r root (j * 2 + a)%nat)
      (fun a => exact_matrix r (j * 2 + a)) w (flat z) Hforms ltac:(intros; apply Hout; lia)
      (fun a k _ _ => target_is_close r root _ k Hr Hroot)) as H.
    pose proof (fun k Hk => bilinear_bound _ _ _ _ _ _ w (fun b => part b (z k))
      (all_spec _ _ (all_spec _ _ HB j Hj) k Hk)) as Blocks.
    apply sum_le, (Rmult_le_compat_l u) in Blocks; auto.
    eapply Rle_trans; [| eapply Rle_trans; [apply H | eapply Rle_trans; [| eapply Rle_trans; [apply Blocks |]]]].
    + right. rewrite <- parts_norm, norm_square. apply RS.ext. intros. now rewrite Off.
    + apply Rmult_le_compat_l; auto. unfold bilinear. rewrite RS.add, !(RS.swap r). apply Rplus_le_compat.
      * apply sum_le. intros t _. rewrite <- RS.left. apply Rmult_le_compat_l; auto. unfold row. rewrite RS.blocks.
        apply sum_abs. intros. right. f_equal. apply RS.ext. intros. now rewrite flat_at.
      * apply sum_le. intros a _. rewrite <- RS.left. right. f_equal. unfold row. rewrite RS.blocks.
        apply RS.ext. intros. apply RS.ext. intros. unfold from. now rewrite flat_at, !table_spec.
    + rewrite !RS.left. apply sum_le. intros k _. unfold w. rewrite !parts_norm.
      apply (Rmult_le_compat_r (Cmod (off j) * Cmod (z k))) in Herror; auto. lra.
Qed.
