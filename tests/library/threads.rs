//! Feature `rayon`, from inside a caller's own pool.

use crate::operands::{Operands, Pattern, assert_product};
use crate::support::big;
use limbwise::Algorithm;
use rayon::prelude::*;

#[test]
#[ignore = "a long sweep"]
fn tasks_in_pools_of_any_size_get_the_same_results() {
    let mut operands = Operands(1);
    let cases = [Pattern::Random, Pattern::AllOnes, Pattern::Runs]
        .map(|pattern| [50_000, 33_000].map(|len| operands.limbs(pattern, len)));
    let results = [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let task = |[a, b]: &[Vec<u64>; 2]| {
            let product = big(a).mul_with(&big(b), Algorithm::Ntt);
            assert_product(&product.to_u64_digits(), a, b);
            assert!(big(a).mul_with(&big(b), Algorithm::Fft) == product);
            let text = product.to_string();
            assert!(text.parse() == Ok(product));
            text
        };
        pool.install(|| cases.par_iter().map(task).collect::<Vec<_>>())
    });
    assert!(results[0] == results[1] && results[0] == results[2]);
}
