//! Division of any two operands, and of a dividend that the reference builds from its quotient and remainder.

#![no_main]

use limbwise::Modulus;
use limbwise_fuzz::{Input, Natural, Reference, RoundingMode};
use num_integer::Integer;

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let divisor = if input.one_in(8) { input.natural_of(1) } else { input.positive(64, 4000) };
    let (quotient, remainder) = if input.one_in(4) {
        input.natural(128, 8000).div_rem(&divisor)
    } else {
        // A short offset puts the remainder next to zero or to the divisor.
        let offset = if input.one_in(2) { Natural::from(input.below(2)) } else { input.natural(64, 4000) } % &divisor;
        (input.natural(64, 4000), if input.one_in(2) { &divisor - 1_u8 - offset } else { offset })
    };
    let multiple = &quotient * &divisor;
    let [a, d, q, r] = [&(&multiple + &remainder), &divisor, &quotient, &remainder].map(Natural::ours);
    match input.below(5) {
        0 => assert_eq!(a.div_rem(&d), (q, r)),
        1 => assert_eq!(a / d, q),
        2 => assert_eq!(a % d, r),
        3 => assert_eq!(Modulus::new(&d).unwrap().reduce(&a), r),
        _ => {
            assert_eq!(multiple.ours().div_exact(&d), q);
            // If there is a remainder, any value will do, but it must be well formed.
            assert_ne!(a.div_exact(&d).as_u64_digits().last(), Some(&0));
            let (multiple, divisor) = (input.signed(multiple), input.signed(divisor));
            assert_eq!(multiple.ours().div_exact(&divisor.ours()), (multiple / divisor).ours());
        }
    }
}

limbwise_fuzz::target!(check);
