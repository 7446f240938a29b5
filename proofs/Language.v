(* The words in which the crate's tests write down its code and its tables, as the modules Recorded*. *)

From Coq Require Export ZArith QArith List Reals.
From Flocq Require Core.
Export ListNotations.
Open Scope R_scope.

(* The nearest number of 53 bits, with ties to even. The exponent has no limits: see docs/exactness.md. *)
Definition round : R -> R :=
  Generic_fmt.round Zaux.radix2 (FLX.FLX_exp 53) (Generic_fmt.Znearest (fun n => negb (Z.even n))).

Definition add (a b : R) := round (a + b).
Definition sub (a b : R) := round (a - b).
Definition mul (a b : R) := round (a * b).
Definition fma (a b c : R) := round (a * b + c).

(* As `let`, for a program that is too long for Coq to handle as one term. *)
Notation "'given' v := x 'in' rest" := (forall v : R, v = x -> rest) (at level 200, v name, only parsing).

(* A step of a linear program, on earlier values and a constant. *)
Inductive instruction := ADD (a b : nat) | SUB (a b : nat) | MUL (a : nat) (c : Q) | FMA (a : nat) (c : Q) (b : nat).

(* A format of the float engine, with the most terms that its loops put in a sum. In a product, a doubled term counts
   as two. *)
Record format := {
  in_batch : bool; digit_bits : Z; digit_bound : Z; product_terms : Z; fold_terms : Z; unsettled_terms : Z }.

(* A length of the FFT on one tier. The radices end with the two of the leaves. *)
Record shape := { is_fused : bool; points : Z; radices : list nat; norm_limit : Q; safe_digit_bits : Z }.

(* One lane of the NTT's arithmetic. *)
Record field := {
  plus : R -> R -> R; minus : R -> R -> R; times : R -> R -> R; reduce : R -> R; dot : list (R * R) -> R }.

Definition with_term (terms : list (R * R)) (a b : R) := (a, b) :: terms.
