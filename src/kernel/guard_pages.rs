//! The kernels on operands that touch an unmapped page, where a stray read or write ends the process.
//!
//! AddressSanitizer cannot see inside assembly or masked vector loads. Each result is also compared with that of the
//! portable tier, so the kernels are seen to have run.

use super::*;
use crate::profile::for_each_tier;
use crate::system::Limb;
use crate::testing::Operands;
use alloc::vec::Vec;
use core::ptr;

/// Which end of a slice touches the guard.
#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

/// Usable memory between two stretches that allow no access.
struct Fenced(*mut u8);

impl Fenced {
    /// Bytes in each of the three parts: a multiple of every page size.
    const PART: usize = 1 << 16;

    fn new() -> Fenced {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: the mapping is new, and the part that is opened lies within it.
        unsafe {
            let start = libc::mmap(ptr::null_mut(), 3 * Fenced::PART, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.add(Fenced::PART), Fenced::PART, libc::PROT_READ | libc::PROT_WRITE), 0);
            Fenced(start.cast())
        }
    }

    /// A copy of `limbs` at the given end.
    fn place(&mut self, limbs: &[Limb], end: End) -> &mut [Limb] {
        let len = Fenced::PART / size_of::<Limb>();
        // SAFETY: the middle part is aligned, initialised, and lent out only through `self`.
        let usable = unsafe { core::slice::from_raw_parts_mut(self.0.add(Fenced::PART).cast(), len) };
        let placed = match end {
            End::Low => &mut usable[..limbs.len()],
            End::High => &mut usable[len - limbs.len()..],
        };
        placed.copy_from_slice(limbs);
        placed
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it.
        unsafe { libc::munmap(self.0.cast(), 3 * Fenced::PART) };
    }
}

/// Runs `kernel` on hard operands of each set of lengths, at both ends and on each tier. All must leave the same limbs.
pub(super) fn check<const N: usize>(lengths: impl Iterator<Item = [usize; N]>, kernel: impl Fn([&mut [Limb]; N])) {
    let (mut operands, mut fences) = (Operands(11), [(); N].map(|()| Fenced::new()));
    for lengths in lengths {
        let inputs = lengths.map(|len| operands.hard(len));
        let mut expected: Option<Vec<Vec<Limb>>> = None;
        for_each_tier(|tier| {
            for end in [End::Low, End::High] {
                let mut inputs = inputs.iter();
                let mut placed = fences.each_mut().map(|fence| fence.place(inputs.next().unwrap(), end));
                kernel(placed.each_mut().map(|limbs| &mut **limbs));
                let found: Vec<_> = placed.iter().map(|limbs| limbs.to_vec()).collect();
                assert_eq!(*expected.get_or_insert_with(|| found.clone()), found, "{tier}, {lengths:?}");
            }
        });
    }
}

#[test]
fn the_bytes_on_both_sides_are_out_of_reach() {
    let (mut fence, mut pipe) = (Fenced::new(), [0; 2]);
    let low = fence.place(&[1], End::Low).as_ptr().cast::<u8>();
    let high = fence.place(&[1], End::High).as_ptr_range().end.cast::<u8>();
    // SAFETY: the system checks each address that it is given, and refuses a bad one.
    unsafe {
        assert_eq!(libc::pipe(pipe.as_mut_ptr()), 0);
        let bytes = [low.sub(1), low, high.sub(1), high];
        assert_eq!(bytes.map(|byte| libc::write(pipe[1], byte.cast(), 1)), [-1, 1, 1, -1]);
        assert_eq!(pipe.map(|end| libc::close(end)), [0; 2]);
    }
}

#[test]
fn linear_loops_stay_within_their_operands() {
    check((0..100).map(|len| [len; 3]), |[out, a, b]| {
        let _ = (add(out, a, b), sub_assign(a, out), sub(out, a, b), add_assign(b, out), sub_from(a, b));
        let _ = (mul_limb_assign(a, !2, 5), add_mul_limb(b, a, !4), sub_mul_limb(out, b, !6));
        let _ = (shl_assign(a, 13), shr_assign(b, 27), mix_sums(a, b, [[3, 5], [7, 11]]));
        mix_differences(out, a, [[3, 5], [7, 11]]);
    });
}

#[test]
fn products_and_squares_stay_within_their_operands() {
    let pairs = (1..=MAX_LIMBS_IN_DIGITS).flat_map(|long| (1..=long).map(move |short| (long, short)));
    let pairs = pairs.filter(|&(long, short)| long <= 34 || (long - short) % 61 == 0);
    let lengths = pairs.map(|(long, short)| [long + short, 2 * short, long, short]);
    check(lengths, |[product, squared, long, short]| {
        tests::for_each_schoolbook(long.len(), short.len(), |mul, square| {
            mul(product, long, short);
            square(squared, short);
        });
    });
}

#[test]
fn montgomery_steps_stay_within_their_operands() {
    check((1..=70).map(|len| [len, len, len, 2 * len]), |[a, b, modulus, t]| {
        modulus[0] = Limb::MAX;
        if (3..=montgomery::unrolled_limbs()).contains(&a.len()) {
            montgomery::mul_unrolled(a, b, modulus, 1);
            montgomery::square_unrolled(a, modulus, 1);
        } else {
            portable::mul(t, a, b);
            montgomery::reduce(a, t, modulus, 1);
            portable::square(t, a);
            montgomery::reduce(a, t, modulus, 1);
        }
        // What a reduction leaves here differs between the tiers.
        t.fill(0);
    });
}

#[test]
fn conversions_to_digits_and_back_stay_within_their_operands() {
    check((1..=70).map(|len| [len, ifma::montgomery::width(len).unwrap()]), |[limbs, digits]| {
        if let Some(ifma) = Ifma::current() {
            ifma.unpack(digits, limbs);
            limbs.fill(0);
            ifma.pack(limbs, digits);
        }
        digits.fill(0);
    });
}
