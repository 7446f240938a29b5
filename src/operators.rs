//! Operator plumbing: macros that turn a few functions into every owned, borrowed and primitive form.
//!
//! A type takes part by having the methods `capacity` and `moved`, and `From` for each primitive, which must not
//! allocate.

/// Calls a macro with the given tokens followed by each unsigned primitive.
macro_rules! for_unsigned {
    ($macro:ident!($($argument:tt)*)) => {
        $macro!($($argument)* u8);
        $macro!($($argument)* u16);
        $macro!($($argument)* u32);
        $macro!($($argument)* u64);
        $macro!($($argument)* u128);
        $macro!($($argument)* usize);
    };
}

/// Calls a macro with the given tokens followed by each signed primitive.
macro_rules! for_signed {
    ($macro:ident!($($argument:tt)*)) => {
        $macro!($($argument)* i8);
        $macro!($($argument)* i16);
        $macro!($($argument)* i32);
        $macro!($($argument)* i64);
        $macro!($($argument)* i128);
        $macro!($($argument)* isize);
    };
}

/// Calls a macro with the given tokens followed by each primitive integer.
macro_rules! for_integers {
    ($($call:tt)*) => {
        for_unsigned!($($call)*);
        for_signed!($($call)*);
    };
}

/// One implementation of an operator, written like a closure. It is inlined, to keep owned values in registers.
macro_rules! form {
    ($Op:ident::$op:ident, |$a:ident: $A:ty, $b:ident: $B:ty| -> $Output:ty $body:block) => {
        impl core::ops::$Op<$B> for $A {
            type Output = $Output;

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $op(self, $b: $B) -> $Output {
                let $a = self;
                $body
            }
        }
    };
    ($Assign:ident::$assign:ident, |$a:ident: &mut $A:ty, $b:ident: $B:ty| $body:block) => {
        impl core::ops::$Assign<$B> for $A {
            #[inline]
            fn $assign(&mut self, $b: $B) {
                let $a = self;
                $body
            }
        }
    };
}

/// The owned operand `$value`, once `$change` has left the result in it.
macro_rules! reuse {
    ($value:ident, $change:expr) => {{
        let mut $value = $value.moved();
        $change;
        $value.moved()
    }};
}

/// Every form of an operator between two values of one type, from:
///
/// - `new(a, b)`, which returns the result;
/// - `left(&mut a, b)`, which leaves it in `a`;
/// - `right(&mut b, a)`, which leaves it in `b`. For a commutative operator this is `left` again.
macro_rules! binary_operator {
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, new: $new:path, left: $left:path, right: $right:path) => {
        form!($Op::$op, |a: &$T, b: &$T| -> $T { $new(a, b) });
        form!($Op::$op, |a: $T, b: &$T| -> $T { reuse!(a, $left(&mut a, b)) });
        form!($Op::$op, |a: &$T, b: $T| -> $T { reuse!(b, $right(&mut b, a)) });
        form!($Op::$op, |a: $T, b: $T| -> $T {
            if a.capacity() >= b.capacity() {
                core::ops::$Op::$op(a, &b.moved())
            } else {
                core::ops::$Op::$op(&a.moved(), b)
            }
        });
        form!($Assign::$assign, |a: &mut $T, b: &$T| { $left(a, b) });
        form!($Assign::$assign, |a: &mut $T, b: $T| { $left(a, &b) });
    };
}

/// Every form of an operator with the primitive `P` on either side, from the forms of [`binary_operator`].
macro_rules! primitive_operator {
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $P:ty) => {
        primitive_operator!(@with $T, $Op::$op, $T, $P);
        primitive_operator!(@with $T, $Op::$op, &$T, $P);
        form!($Assign::$assign, |a: &mut $T, b: $P| { core::ops::$Assign::$assign(a, &<$T>::from(b)) });
    };
    (@with $T:ty, $Op:ident::$op:ident, $Big:ty, $P:ty) => {
        form!($Op::$op, |a: $Big, b: $P| -> $T { core::ops::$Op::$op(a, &<$T>::from(b)) });
        form!($Op::$op, |a: $Big, b: &$P| -> $T { core::ops::$Op::$op(a, *b) });
        form!($Op::$op, |a: $P, b: $Big| -> $T { core::ops::$Op::$op(&<$T>::from(a), b) });
        form!($Op::$op, |a: &$P, b: $Big| -> $T { core::ops::$Op::$op(*a, b) });
    };
}

/// Every form of a shift by the primitive `P`, from a module's functions that are named as the methods are.
///
/// Counts past `u64::MAX` saturate, which changes no result, and a negative one panics with `$negative`.
macro_rules! shift_operator {
    ($T:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $module:ident, $negative:literal, $P:ty) => {
        form!($Op::$op, |a: &$T, bits: $P| -> $T { $module::$op(a, $crate::operators::shift_count(bits, $negative)) });
        form!($Op::$op, |a: $T, bits: $P| -> $T { reuse!(a, core::ops::$Assign::$assign(&mut a, bits)) });
        form!($Op::$op, |a: &$T, bits: &$P| -> $T { core::ops::$Op::$op(a, *bits) });
        form!($Op::$op, |a: $T, bits: &$P| -> $T { core::ops::$Op::$op(a, *bits) });
        form!($Assign::$assign, |a: &mut $T, bits: $P| {
            $module::$assign(a, $crate::operators::shift_count(bits, $negative))
        });
        form!($Assign::$assign, |a: &mut $T, bits: &$P| { core::ops::$Assign::$assign(a, *bits) });
    };
}

/// `+`, `-`, `*`, `/`, `%` and `Sum` from the functions of two modules, with the primitives that `$for_each` names.
macro_rules! arithmetic_operators {
    ($T:ty, $arithmetic:ident, $division:ident, $for_each:ident) => {
        arithmetic_operators!(@one $T, $for_each, Add::add, AddAssign::add_assign, $arithmetic::add_assign);
        arithmetic_operators!(@one $T, $for_each, Sub::sub, SubAssign::sub_assign, $arithmetic::sub_from);
        arithmetic_operators!(@one $T, $for_each, Mul::mul, MulAssign::mul_assign, $arithmetic::mul_assign);
        arithmetic_operators!(@one $T, $for_each, Div::div, DivAssign::div_assign, $division::div_into);
        arithmetic_operators!(@one $T, $for_each, Rem::rem, RemAssign::rem_assign, $division::rem_into);

        impl<T> core::iter::Sum<T> for $T
        where
            $T: core::ops::Add<T, Output = $T>,
        {
            fn sum<I: Iterator<Item = T>>(terms: I) -> $T {
                terms.fold(<$T>::ZERO, core::ops::Add::add)
            }
        }
    };
    (@one $T:ty, $for_each:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $module:ident::$right:ident) => {
        binary_operator!($T, $Op::$op, $Assign::$assign, new: $module::$op, left: $module::$assign, right: $module::$right);
        $for_each!(primitive_operator!($T, $Op::$op, $Assign::$assign,));
    };
}

/// `&`, `|` and `^` from a module's `combine` and `combine_assign`.
macro_rules! bit_operators {
    ($T:ty, $module:ident) => {
        bit_operators!(@one $T, $module, BitAnd::bitand, BitAndAssign::bitand_assign, $crate::limbs::bitwise::And);
        bit_operators!(@one $T, $module, BitOr::bitor, BitOrAssign::bitor_assign, $crate::limbs::bitwise::Or);
        bit_operators!(@one $T, $module, BitXor::bitxor, BitXorAssign::bitxor_assign, $crate::limbs::bitwise::Xor);
    };
    (@one $T:ty, $module:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $Operation:ty) => {
        binary_operator!(
            $T, $Op::$op, $Assign::$assign,
            new: $module::combine::<$Operation>,
            left: $module::combine_assign::<$Operation>,
            right: $module::combine_assign::<$Operation>
        );
    };
}

/// `<<` and `>>` by the primitive `P`, from the functions of a module.
macro_rules! shift_operators {
    ($T:ty, $module:ident, $P:ty) => {
        shift_operator!($T, Shl::shl, ShlAssign::shl_assign, $module, "attempt to shift left with negative", $P);
        shift_operator!($T, Shr::shr, ShrAssign::shr_assign, $module, "attempt to shift right with negative", $P);
    };
}

/// Every form of `Pow`, from the one that borrows both operands.
macro_rules! power_operator {
    ($T:ty, |$base:ident, $exponent:ident: &$E:ty| $body:block) => {
        power_operator!(@one $T, |$base: &$T, $exponent: &$E| $body);
        power_operator!(@one $T, |base: &$T, exponent: $E| { num_traits::Pow::pow(base, &exponent) });
        power_operator!(@one $T, |base: $T, exponent: &$E| { num_traits::Pow::pow(&base, exponent) });
        power_operator!(@one $T, |base: $T, exponent: $E| { num_traits::Pow::pow(&base, &exponent) });
    };
    (@one $T:ty, |$base:ident: $Base:ty, $exponent:ident: $E:ty| $body:block) => {
        impl num_traits::Pow<$E> for $Base {
            type Output = $T;

            #[inline]
            fn pow(self, $exponent: $E) -> $T {
                let $base = self;
                $body
            }
        }
    };
}

/// The `Checked*` traits, given the two functions that differ between the types.
macro_rules! checked_operators {
    ($T:ty, sub: $sub:expr, mul: $mul:expr) => {
        checked_operators!(@one $T, CheckedAdd::checked_add, |a, b| Some(a + b));
        checked_operators!(@one $T, CheckedSub::checked_sub, $sub);
        checked_operators!(@one $T, CheckedMul::checked_mul, $mul);
        checked_operators!(@one $T, CheckedDiv::checked_div, |a, b| (*b != <$T>::ZERO).then(|| a / b));

        impl num_traits::CheckedEuclid for $T {
            checked_operators!(@euclid checked_div_euclid, div_euclid -> $T);
            checked_operators!(@euclid checked_rem_euclid, rem_euclid -> $T);
            checked_operators!(@euclid checked_div_rem_euclid, div_rem_euclid -> ($T, $T));
        }
    };
    (@one $T:ty, $Checked:ident::$checked:ident, $function:expr) => {
        impl num_traits::$Checked for $T {
            #[inline]
            fn $checked(&self, v: &$T) -> Option<$T> {
                let function: fn(&$T, &$T) -> Option<$T> = $function;
                function(self, v)
            }
        }
    };
    (@euclid $checked:ident, $plain:ident -> $Output:ty) => {
        #[inline]
        fn $checked(&self, v: &Self) -> Option<$Output> {
            (*v != Self::ZERO).then(|| num_traits::Euclid::$plain(self, v))
        }
    };
}

/// The count of a [`shift_operator`].
#[inline]
#[track_caller]
pub fn shift_count(bits: impl num_traits::PrimInt, negative: &'static str) -> u64 {
    assert!(bits >= num_traits::zero(), "{negative}");
    bits.to_u64().unwrap_or(u64::MAX)
}
