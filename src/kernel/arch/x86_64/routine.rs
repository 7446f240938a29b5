//! The frame of the functions that are all assembly: their registers' names, their unwind tables, and how they are called.

/// The body of the naked function `$this`, which is `extern "sysv64"` and keeps a window of `$width` limbs.
///
/// Its lines may use the macros of `window.s`, these names of registers, and `$frame` bytes from
/// `rsp` up. The registers that belong to the caller are saved and restored around them.
///
/// | Name | Register | Holds |
/// |---|---|---|
/// | `out`, `a`, `third`, `fourth`, `fifth` | `rdi`, `rsi`, `rdx`, `rcx`, `r8` | the arguments, on entry |
/// | `b`, `factor` | `r8`, `rdx` | the operand that has a limb for each row, and that limb |
/// | `row` | `rcx` | in a loop, the row, which counts up to zero |
/// | `low`, `leaving` | `rax`, `r9` | the low half of a product, and the limb that leaves the window |
/// | `w0` to `w7` | `r10`, `r11`, `rbx`, `rbp`, `r12` to `r15` | the window |
macro_rules! routine {
    ($this:path, width = $width:expr, add = $add:expr, frame = $frame:expr,
     [$($line:literal,)*] $($operands:tt)*) => {
        core::arch::naked_asm!(
            concat!(
                ".macro with_names out=rdi, a=rsi, third=rdx, fourth=rcx, fifth=r8, b=r8, factor=rdx, row=rcx, ",
                "factor32=edx, low=rax, low32=eax, leaving=r9, leaving32=r9d, ",
                "w0=r10, w1=r11, w2=rbx, w3=rbp, w4=r12, w5=r13, w6=r14, w7=r15",
            ),
            include_str!("window.s"),
            "enter_routine",
            $($line,)*
            "leave_routine",
            ".endm",
            "with_names",
            ".irp name, with_names, tell_unwinders, enter_routine, leave_routine, save_register, restore_register, each_window_limb, \
                window_fill, window_slide, window_store, window_apply, first_row, later_row, all_rows, square_rows, \
                clear_low_limbs, finish_square, window_finish",
            r".purgem \name",
            ".endr",
            this = sym $this,
            seh = const cfg!(any(windows, target_os = "cygwin", target_os = "uefi")) as u8,
            width = const $width,
            add = const $add as u8,
            frame = const $frame,
            $($operands)*
        )
    };
}

/// Evaluates `$call` with `$value`, which is one of the `$width`s, as the constant `$name`.
///
/// Each call is direct. With Windows' control flow guard, one through an `extern "sysv64"` pointer is miscompiled.
macro_rules! by_width {
    ($value:expr, $name:ident in $($width:literal)* => $call:expr) => {
        match $value {
            $($width => {
                const $name: usize = $width;
                $call
            })*
            _ => unreachable!(),
        }
    };
}
