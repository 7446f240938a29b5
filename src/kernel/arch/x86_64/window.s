// The steps on a window of limbs. `routine.rs` names the registers, and `strips.rs` has the method.

// Tells unwinders about the last instruction, in the tables of Windows or else in DWARF's.
.macro tell_unwinders windows, dwarf, more_dwarf
    .if {seh}; \windows; .else; \dwarf; \more_dwarf; .endif
.endm

// Saves the caller's `register` if the window reaches limb `i`.
.macro save_register i, register
    .if \i < {width}
        push \register
        tell_unwinders ".seh_pushreg \register", ".cfi_adjust_cfa_offset 8", ".cfi_rel_offset \register, 0"
    .endif
.endm

.macro restore_register i, register
    .if \i < {width}
        pop \register
        tell_unwinders "", ".cfi_adjust_cfa_offset -8", ".cfi_restore \register"
    .endif
.endm

.macro enter_routine
    .if {seh}; .seh_proc {this}; .else; .cfi_startproc; .endif
    .p2align 5
    save_register 2, \w2; save_register 3, \w3; save_register 4, \w4
    save_register 5, \w5; save_register 6, \w6; save_register 7, \w7
    .if {frame}
        sub rsp, {frame}
        tell_unwinders ".seh_stackalloc {frame}", ".cfi_adjust_cfa_offset {frame}"
    .endif
    tell_unwinders ".seh_endprologue"
.endm

.macro leave_routine
    .if {frame}
        add rsp, {frame}
        tell_unwinders "", ".cfi_adjust_cfa_offset -{frame}"
    .endif
    restore_register 7, \w7; restore_register 6, \w6; restore_register 5, \w5
    restore_register 4, \w4; restore_register 3, \w3; restore_register 2, \w2
    ret
    tell_unwinders ".seh_endproc", ".cfi_endproc"
.endm

// Expands `step i, limb i - 1, limb i, x, y` for each i from 1 to 8.
.macro each_window_limb step, x=0, y=0
    \step 1, \w0, \w1, \x, \y; \step 2, \w1, \w2, \x, \y; \step 3, \w2, \w3, \x, \y; \step 4, \w3, \w4, \x, \y
    \step 5, \w4, \w5, \x, \y; \step 6, \w5, \w6, \x, \y; \step 7, \w6, \w7, \x, \y; \step 8, \w7, none, \x, \y
.endm

// One product of the first row, which fills `count` limbs of the window, or the carry into its top.
.macro window_fill i, below, limb, count, unused
    .if \i < \count
        mulx \limb, \low, [\a + 8*\i]
        adcx \below, \low
    .elseif \i == \count
        adc \below, 0
    .endif
.endm

// One product of a later row, or both carries into the top. Only `filled` limbs of the window hold a value so far.
.macro window_slide i, below, limb, count, filled
    .if \i == \filled
        mov \leaving32, 0
        adox \below, \leaving
    .elseif \i < \filled
        adox \below, \limb
    .endif
    .if \i < \count
        mulx \limb, \low, [\a + 8*\i]
        adcx \below, \low
    .elseif \i == \count
        adcx \below, \leaving
    .endif
.endm

// Stores one limb of the window, which starts `start` limbs from `out`.
.macro window_store i, below, limb, start, unused
    .if \i <= {width}
        mov [\out + 8*(\start + \i - 1)], \below
    .endif
.endm

// Applies `instruction` to one limb of the window and its limb of the memory at `address`.
.macro window_apply i, below, limb, instruction, address
    .if \i <= {width}
        \instruction \below, [\address + 8*(\i - 1)]
    .endif
.endm

// The row of `count` limbs of `a` times the limb that `third` points to.
.macro first_row count
    mov \factor, [\third]
    mulx \w0, \leaving, [\a]
    .if {add}
        add [\out], \leaving
    .else
        mov [\out], \leaving
        xor \low32, \low32
    .endif
    each_window_limb window_fill, \count
.endm

// The row `at` limbs from `b` and `out`. When the window grows, OF ends in the high half of a product, which has room.
.macro later_row at, count, filled
    mov \factor, [\b + 8*\at]
    xor \low32, \low32
    mov \leaving, \w0
    mulx \w0, \low, [\a]
    .if {add}
        adox \leaving, [\out + 8*\at]
    .endif
    adcx \leaving, \low
    mov [\out + 8*\at], \leaving
    each_window_limb window_slide, \count, \filled
.endm

// Writes a full window of limbs of `a`, times as many at `b` and at `third` too, to `out`.
.macro all_rows
    first_row {width}
    .irp at, 1, 2, 3, 4, 5, 6, 7
        .if \at < {width}
            later_row \at, {width}, {width}
        .endif
    .endr
    each_window_limb window_store, {width}
.endm

// Doubles limb `place` of a square in CF, adds its half of a limb's square in OF, and stores it. `out` is at limb 1.
.macro finish_square place, limb
    adcx \limb, \limb
    .if \place % 2 == 0
        mov \factor, [\a + 4*\place]
        mulx \factor, \low, \factor
        adox \limb, \low
    .else
        adox \limb, \factor
    .endif
    mov [\out + 8*\place - 8], \limb
.endm

.macro window_finish i, below, limb, rows, unused
    .if \i <= \rows
        finish_square (\rows+\i), \below
    .endif
.endm

// Writes the square of `rows` + 1 limbs of `a` to the limbs from the one below `out`.
.macro square_rows rows
    // 1. The products of different limbs, in rows that grow by a limb each. Their upper half stays in the window.
    lea \b, [\a + 8]
    mov \third, \b
    first_row 1
    .irp at, 1, 2, 3, 4, 5, 6, 7
        .if \at < \rows
            later_row \at, (\at+1), \at
        .endif
    .endr
    // 2. CF doubles them, and OF adds the squares of the limbs. `b` serves as the top limb.
    mov \factor, [\a]
    xor \b, \b
    mulx \factor, \low, \factor
    mov [\out - 8], \low
    .irp at, 1, 2, 3, 4, 5, 6, 7, 8
        .if \at <= \rows
            mov \leaving, [\out + 8*\at - 8]
            finish_square \at, \leaving
        .endif
    .endr
    each_window_limb window_finish, \rows
    finish_square (2*\rows+1), \b
.endm

// Loads the window from `out`, and clears as many limbs by adding multiples of the low limbs of the modulus at `a`.
//
// A row multiplies the lowest limb by the `inverse`. That multiple of the modulus leaves a zero there, which slides out.
// If `keep`, each multiplier takes the place of the limb that it cleared.
.macro clear_low_limbs inverse, keep
    each_window_limb window_apply, mov, \out
    .irp at, 0, 1, 2, 3, 4, 5, 6, 7
        .if \at < {width}
            mov \factor, \w0
            imul \factor, \inverse
            .if \keep
                mov [\out + 8*\at], \factor
            .endif
            xor \low32, \low32
            mov \leaving, \w0
            mulx \w0, \low, [\a]
            adcx \leaving, \low
            each_window_limb window_slide, {width}, {width}
        .endif
    .endr
.endm
