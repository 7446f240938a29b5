(* Each recorded step of the NTT, in any sound field, computes its formula modulo p and keeps to its bound. *)

Require Import NttFields RecordedNtt.

Section Field.
  Set Default Proof Using "All".
  Variables (p : R) (F : field).
  Hypotheses (Hint : int p) (Hp : 0 < p) (Sound : is_sound p F).

  Lemma weaken j k v x y : residue p j v x -> j <= k -> x = y -> residue p k v y.
  Proof. intros (? & ? & ?) ? <-. repeat split; auto. nra. Qed.

  Lemma zero_rule : residue p 0 0 0.
  Proof. repeat split; [integer | exists 0; split; [integer | ring] | bounds]. Qed.

  Lemma sum_rule j k a b x y : residue p j a x -> residue p k b y -> j + k <= 8 ->
    residue p (j + k) (plus F a b) (x + y) /\ residue p (j + k) (minus F a b) (x - y).
  Proof.
    intros (? & (q & ? & ?) & ?) (? & (r & ? & ?) & ?) ?. destruct (sums _ _ Sound a b) as [-> ->]; auto; [nra |].
    repeat split; try integer; try bounds; [exists (q + r) | exists (q - r)]; split; integer || lra.
  Qed.

  Lemma through k v a x : residue p k v a -> (exists q, int q /\ a = x + q * p) -> residue p k v x.
  Proof. intros (? & (q & ? & ?) & ?) (r & ? & ?). repeat split; auto. exists (q + r). split; integer || lra. Qed.

  Lemma reduce_rule k a x : residue p k a x -> k <= 8 -> residue p reduced (reduce F a) x.
  Proof. intros (? & ? & ?) ?. apply through with a; [apply Sound; [easy | nra] | easy]. Qed.

  (* A sum of n products, whose magnitudes add up to at most k·p², that is x modulo p. *)
  Definition sum_of n k terms x :=
    integers terms /\ count terms = n /\ magnitude terms <= k * p * p /\ exists q, int q /\ total terms = x + q * p.

  Lemma no_terms : sum_of 0 0 [] 0.
  Proof. repeat split; [constructor | simpl; lra | exists 0; split; [integer | simpl; ring]]. Qed.

  Lemma term_rule n i j k terms a b z x y : sum_of n i terms z -> residue p j a x -> residue p k b y ->
    sum_of (n + 1) (i + j * k) (with_term terms a b) (z + x * y).
  Proof.
    intros (? & <- & ? & s & ? & E) (? & (q & ? & ?) & A) (? & (r & ? & ?) & B). pose proof (abs_product _ _ _ _ A B).
    repeat split; [now constructor | apply count_cons | simpl; lra |].
    exists (s + q * b + r * a - q * r * p). split; [integer |]. simpl. rewrite E. subst. ring.
  Qed.

  Lemma dot_rule n k terms x : sum_of n k terms x -> n <= 8 /\ in_range k ->
    residue p (product_bound k) (dot F terms) x.
  Proof. intros (? & <- & ? & ?) [? ?]. apply through with (total terms); [now apply Sound | easy]. Qed.

  Lemma times_rule j k a b x y : residue p j a x -> residue p k b y -> in_range (j * k) ->
    residue p (product_bound (j * k)) (times F a b) (x * y).
  Proof.
    intros A B ?. destruct (term_rule _ _ _ _ _ _ _ _ _ _ no_terms A B) as (_ & _ & Size & q & ? & E). simpl in Size, E.
    apply through with (a * b); [apply Sound; [apply A | apply B | easy | lra] | exists q; split; [easy | lra]].
  Qed.

  Ltac numbers := clear; unfold in_range, product_bound, reduced, forward_bound, inverse_bound; lra.
  Ltac known := first [eassumption | apply zero_rule | apply no_terms | match goal with H : forall _ :
    nat, _ |- _ => apply H end].

  (* Finds what each value is modulo p, and its bound, and at the end compares those with the claim. *)
  Ltac walk := lazymatch goal with
    | |- Forall2 ?P (let v := ?x in @?rest v) ?claim =>
      let v := fresh in pose (v := x); change (Forall2 P (rest v) claim); cbv beta;
      lazymatch x with
      | with_term _ _ _ => eassert (sum_of _ _ v _) by (eapply term_rule; known)
      | plus _ _ _ => eassert (residue p _ v _)
      by (refine (proj1 (sum_rule _ _ _ _ _ _ _ _ _)); [known | known | numbers])
      | minus _ _ _ => eassert (residue p _ v _)
      by (refine (proj2 (sum_rule _ _ _ _ _ _ _ _ _)); [known | known | numbers])
      | times _ _ _ => eassert (residue p _ v _) by (eapply times_rule; [known | known | numbers])
      | reduce _ _ => eassert (residue p _ v _) by (eapply reduce_rule; [known | numbers])
      | dot _ _ => eassert (residue p _ v _) by (eapply dot_rule; [known | numbers])
      end; clearbody v; walk
    | |- Forall2 _ (_ :: _) _ => apply Forall2_cons; [eapply weaken; [known | numbers | clear; simpl; ring] | walk]
    | |- _ => apply Forall2_nil
    end.

  Ltac follow step := intros; cbv beta delta [step]; walk.

  Definition bounded k (x : nat -> R) := forall i, residue p k (x i) (x i).

  (* A step on values x within a bound, with twiddles w, gives the residues of its formulas within that bound. *)
  Definition computes bound (step : field -> (nat -> R) -> (nat -> R) -> list R) (formulas : _ -> _ -> list R) :=
    forall x w, bounded bound x -> bounded reduced w -> Forall2 (residue p bound) (step F x w) (formulas x w).

  Ltac check step := unfold computes, bounded; follow step.

  Notation "x .[ i ]" := (x i%nat) (at level 2, only parsing).

  Theorem forward_2_is_right : computes forward_bound forward_2 (fun x w =>
    [x.[0] + w.[0] * x.[1]; x.[0] - w.[0] * x.[1]]).
  Proof. check forward_2. Qed.

  Theorem forward_4_is_right : computes forward_bound forward_4 (fun x w =>
    [x.[0] + w.[0] * x.[2] + w.[1] * (x.[1] + w.[0] * x.[3]); x.[0] + w.[0] * x.[2] - w.[1] * (x.[1] + w.[0] * x.[3]);
     x.[0] - w.[0] * x.[2] + w.[2] * (x.[1] - w.[0] * x.[3]); x.[0] - w.[0] * x.[2] - w.[2] * (x.[1] - w.[0] * x.[3])]).
  Proof. check forward_4. Qed.

  Theorem inverse_2_is_right : computes inverse_bound inverse_2 (fun x w => [x.[0] + x.[1]; w.[0] * (x.[0] - x.[1])]).
  Proof. check inverse_2. Qed.

  Theorem inverse_4_is_right : computes inverse_bound inverse_4 (fun x w =>
    [x.[0] + x.[1] + (x.[2] + x.[3]); w.[1] * (x.[0] - x.[1]) + w.[2] * (x.[2] - x.[3]);
     w.[0] * (x.[0] + x.[1] - (x.[2] + x.[3])); w.[0] * (w.[1] * (x.[0] - x.[1]) - w.[2] * (x.[2] - x.[3]))]).
  Proof. check inverse_4. Qed.

  Theorem truncation_is_right :
    computes inverse_bound split_left_alone (fun x w => [2 * x.[0]; x.[0]]) /\
    computes inverse_bound split_left (fun x w => [2 * x.[0] - w.[0] * x.[1]; x.[0] - w.[0] * x.[1]]) /\
    computes inverse_bound descend (fun x w => [w.[1] * (x.[0] + w.[0] * x.[1]); x.[1]]) /\
    computes inverse_bound ascend (fun x w => [2 * x.[0] - w.[0] * x.[1]; x.[1]]).
  Proof. split; [check split_left_alone | split; [check split_left | split; [check descend | check ascend]]]. Qed.

  (* The coefficients of a·b modulo X^n - w. *)
  Definition wrapped_product n (a b : nat -> R) w := map (fun k => fold_right Rplus 0
    (map (fun j => a j * if j <=? k then b (k - j)%nat else w * b (n + k - j)%nat) (seq 0 n))) (seq 0 n).

  Theorem polynomial_products_are_right a b w : bounded forward_bound a -> bounded forward_bound b ->
    residue p reduced w w ->
    Forall2 (residue p inverse_bound) (even_product_4 F a b w) (wrapped_product 4 a b w) /\
    Forall2 (residue p inverse_bound) (odd_product_4 F a b w) (wrapped_product 4 a b (- w)) /\
    Forall2 (residue p inverse_bound) (even_product_8 F a b w) (wrapped_product 8 a b w) /\
    Forall2 (residue p inverse_bound) (odd_product_8 F a b w) (wrapped_product 8 a b (- w)).
  Proof.
    unfold bounded, wrapped_product. intros. cbn [map seq].
    split; [follow even_product_4 | split;
      [follow odd_product_4 | split; [follow even_product_8 | follow odd_product_8]]].
  Qed.

  (* A twiddle that is not in a table is the reduced product of two. *)
  Theorem twiddles_are_reduced v w : residue p reduced v v -> residue p reduced w w ->
    residue p reduced (reduce F (times F v w)) (v * w).
  Proof. intros. eapply reduce_rule; [eapply times_rule; [known | known |] |]; numbers. Qed.

  (* Garner's longest sum has a residue and two digits below the other primes. It ends below p, as its last step
     needs. *)
  Theorem garner_is_in_range r d d' w : residue p inverse_bound r r -> residue p 1.01 d d -> residue p 1.01 d' d' ->
    bounded reduced w ->
    residue p 0.9 (dot F (with_term (with_term (with_term [] r w.[0]) d w.[1]) d' w.[2])) (r * w.[0] + d * w.[1]
    + d' * w.[2]).
  Proof.
    unfold bounded. intros. eapply weaken; [eapply dot_rule; [repeat eapply term_rule; known |] | |]; numbers.
  Qed.
End Field.
