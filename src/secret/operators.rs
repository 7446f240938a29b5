//! The owned and borrowed forms of an operator.

/// The other forms of an operator, given `&a op &b` and `a op= &b`.
macro_rules! other_forms {
    ($Type:ty: $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        impl $Op<&$Type> for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(mut self, other: &$Type) -> $Type {
                self.$assign(other);
                self
            }
        }

        other_forms!(@owning_the_right $Type: $Op::$op, $Assign::$assign);
    };
    (@owning_the_right $Type:ty: $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        impl $Assign for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Type) {
                self.$assign(&other);
            }
        }

        other_forms!(@owning_the_right $Type, $Type: $Op::$op);
        other_forms!(@owning_the_right $Type, &$Type: $Op::$op);
    };
    (@owning_the_right $Type:ty, $Left:ty: $Op:ident::$op:ident) => {
        impl $Op<$Type> for $Left {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Type) -> $Type {
                self.$op(&other)
            }
        }
    };
}
