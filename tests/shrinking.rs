//! The heap that a small result holds. The allocator counts for the whole process, so this binary has one test.

use limbwise::{BigInt, BigUint};
use num_traits::{One, Zero};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const BITS: u64 = 1 << 23;

fn changed(mut value: BigUint, change: impl FnOnce(&mut BigUint)) -> BigUint {
    change(&mut value);
    value
}

#[test]
fn a_value_that_shrinks_gives_its_memory_back() {
    // Each takes 2^BITS + 5 and 2^BITS.
    let cases: [fn(BigUint, BigUint) -> BigUint; 20] = [
        |a, _| a >> BITS,
        |a, _| a & BigUint::from(7u8),
        |a, b| &a & &(b - 1u8),
        |a, b| a ^ b,
        |a, b| &a ^ &b,
        |a, b| a - &b,
        |a, b| &a - b,
        |a, b| &a - &b,
        |a, b| a % b,
        |a, b| a % (b + 1u8),
        |a, _| a * BigUint::ZERO,
        |a, b| (BigInt::from(b) - BigInt::from(a)).into_parts().1,
        |a, b| (-BigInt::from(a) ^ -BigInt::from(b + 1u8)).into_parts().1,
        |a, _| changed(a, |a| a.set_bit(BITS, false)),
        |a, _| changed(a, BigUint::set_zero),
        |a, _| changed(a, BigUint::set_one),
        |a, _| changed(a, |a| a.assign_from_slice(&[1, 2])),
        |a, _| BigUint::from_bytes_le(&a.to_bytes_le()[..BITS as usize / 8]),
        |a, _| BigUint::from_bytes_be(&a.to_bytes_be()[1..]),
        |a, _| BigUint::from_radix_be(&a.to_radix_be(16)[1..], 16).unwrap(),
    ];
    for (index, case) in cases.into_iter().enumerate() {
        let result = case((BigUint::ONE << BITS) + 5u8, BigUint::ONE << BITS);
        let (bits, with_result) = (result.bits(), HEAP.current_usage());
        drop(result);
        let held = with_result.saturating_sub(HEAP.current_usage());
        assert!(bits <= 64 && held <= 1024, "case {index} holds {held} bytes for {bits} bits");
    }
}
