//! Macros that make a [`Vector`](crate::kernel::simd::Vector) of a table of intrinsics.

/// Defines methods of a vector, each as one expression on its operands seen as the given type of register.
macro_rules! instructions {
    ($(fn $name:ident($first:ident $(, $other:ident)* $(; $count:ident)?) on $register:ty = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(clippy::missing_transmute_annotations, reason = "the intrinsic gives the type")]
        fn $name(self $(, $other: Self)* $(, $count: u32)?) -> Self {
            use core::mem::transmute;
            // SAFETY: a vector exists only where the CPU has its instructions, and any bits are a register.
            unsafe {
                let $first = transmute::<Self, $register>(self);
                $(let $other = transmute::<Self, $register>($other);)*
                transmute($body)
            }
        }
    )*};
}

/// Implements operators for `$vector`, from rows of [`instructions!`].
macro_rules! operators {
    ($vector:ty; $($operator:ident $(<$count:ty>)?: fn $name:ident $operands:tt on $register:ty = $body:expr;)*) => {$(
        impl core::ops::$operator$(<$count>)? for $vector {
            type Output = Self;
            instructions!(fn $name $operands on $register = $body;);
        }
    )*};
}

/// Calls `$work` in a function of its own, which has the `$features` and a stack that suits their vectors.
macro_rules! with_features {
    ($features:literal, $work:expr) => {{
        #[inline(never)]
        #[target_feature(enable = $features)]
        fn run<R>(work: impl FnOnce() -> R) -> R {
            $crate::system::hints::align_stack();
            work()
        }
        run($work)
    }};
}
