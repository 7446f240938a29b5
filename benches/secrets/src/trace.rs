//! Single-steps each case with several secrets, which must all take the same instructions, addresses and masks.
//!
//! Unlike Valgrind, this runs on every tier. It finds only the leaks that tell its secrets apart.

use crate::cases::{CASES, Case, Moduli, Secrets, number, repeating};
use crate::stepping::{Channel, compare, stay_on_this_core, traced};
use crate::{Random, bytes, into_modulus, modulus, ordinary_decryption};
use base64ct::{Base64UrlUnpadded, Encoding};
use limbwise::Tier;
use limbwise::rsa::{Key, PrivateKey};
use std::{arch::asm, env, hint::black_box};

/// The bits of the second operand, which is also the exponent.
const SHORT_BITS: usize = 8;

/// Checks that each channel, and no other, shows a secret that is sent through it.
fn check_channels() -> Result<(), String> {
    static TABLE: [u64; 8] = [0; 8];
    /// A function that runs these instructions, with the secret in `rax` and the table in `rsi`.
    macro_rules! leaking {
        ($($line:literal),*) => {
            // SAFETY: the tier has the instructions, which read only the table. The secret is 0 or 1.
            (|secret| unsafe { asm!($($line,)* in("rax") secret, in("rsi") &TABLE, clobber_abi("C")) }) as fn(usize)
        };
    }
    use {Channel::*, Tier::*};
    let twins = [
        (Portable, Some(Branch), leaking!("test eax, eax", "jz 2f", "nop", "2:")),
        (Portable, Some(Address), leaking!("mov rax, [rsi + 8*rax]")),
        (Portable, Some(Address), leaking!("prefetcht0 [rsi + rax]")),
        (Portable, Some(Division), leaking!("xor edx, edx", "mov ecx, 3", "div rcx")),
        (Portable, None, leaking!("lea rcx, [rsi + rax]", "test eax, eax", "cmovz rcx, [rsi]")),
        (
            Avx2,
            Some(Mask),
            leaking!("neg rax", "vmovq xmm1, rax", "vpermq ymm1, ymm1, 0x15", "vpmaskmovq ymm0, ymm1, [rsi]"),
        ),
        (
            Avx2,
            Some(Address),
            leaking!("vmovq xmm1, rax", "vpcmpeqd xmm2, xmm2, xmm2", "vpgatherqq xmm0, [rsi + 8*xmm1], xmm2"),
        ),
        (Avx512, Some(Mask), leaking!("shl rax, 63", "kmovq k3, rax", "vmovdqu8 zmm0 {{k3}}, [rsi]")),
        (
            Avx512,
            Some(Address),
            leaking!("vpbroadcastq zmm17, rax", "kxnorw k1, k1, k1", "vpgatherqq zmm0 {{k1}}, [rsi + 8*zmm17]"),
        ),
        (Avx512, None, leaking!("kmovq k3, rax", "vpaddq zmm0 {{k3}}, zmm1, zmm2")),
    ];
    for (index, (_, expected, twin)) in twins.into_iter().enumerate().filter(|(_, twin)| twin.0 <= Tier::current()) {
        let found = compare(2, &Channel::ALL, &|secret| traced(&mut || twin(secret))).err().map(|leak| leak.channel);
        if found != expected {
            return Err(format!("test {index} of the channels shows {found:?}, and not {expected:?}"));
        }
    }
    Ok(())
}

/// The steps of `secret`, if its `count` runs agree and those of its `twin` do not.
///
/// A twin's inputs lie in different places, so only a branch counts against it.
fn judge(count: usize, secret: &dyn Fn(usize), twin: &dyn Fn(usize)) -> Result<usize, String> {
    let steps = compare(count, &Channel::ALL, secret).map_err(|leak| format!("a secret shows: {leak}"))?;
    compare(count, &[Channel::Branch], twin).err().map(|_| steps).ok_or("its twin is not flagged".into())
}

/// Traces `case` on random secrets, on zeros and on ones.
fn check_case(case: &Case, bits: usize, random: &mut Random) -> Result<usize, String> {
    let lengths = [bits, bits, SHORT_BITS];
    let [zeros, ones] = [0, 0xff].map(|byte| lengths.map(|bits| vec![byte; bits.div_ceil(8)]));
    let inputs = [lengths.map(|bits| bytes(bits, random)), zeros, ones].map(|[m, a, b]| [into_modulus(m, bits), a, b]);
    let public = modulus(bits, random);
    let secret = |index: usize| {
        let moduli = Moduli::new(&inputs[index][0].clone(), &public);
        let secrets = Secrets::new(&moduli, inputs[index].clone());
        traced(&mut || (case.secret)(&moduli, &secrets));
    };
    let (moduli, numbers) =
        (Moduli::new(&public, &public), inputs.each_ref().map(|it| it.each_ref().map(|it| number(it))));
    judge(inputs.len(), &secret, &|index| traced(&mut || (case.twin)(&moduli, &numbers[index])))
}

/// Traces a decryption with the primes in both orders, and with different blinding.
fn check_decryption(bits: usize, random: &mut Random) -> Result<usize, String> {
    let key = PrivateKey::generate(bits as u64, random).map_err(|error| error.to_string())?;
    let (n, [p, q]) = (key.public_key().modulus(), key.primes());
    let (ciphertext, blinding) = (n / 7u8, [(); 2].map(|()| bytes(2 * bits, random)));
    let files = [[p, q], [q, p]].map(|[p, q]| {
        let [n, d, p, q] =
            [n, key.private_exponent(), p, q].map(|n| Base64UrlUnpadded::encode_string(&n.to_bytes_be()));
        format!(r#"{{"kty":"RSA","e":"AQAB","dp":"AA","dq":"AA","qi":"AA","n":"{n}","d":"{d}","p":"{p}","q":"{q}"}}"#)
    });
    // Unlike `from_primes`, loading allocates alike for both.
    let load = |index: usize| match Key::from_bytes(files[index].as_bytes()) {
        Ok(Key::Private(key)) => key,
        _ => panic!("the key does not load"),
    };
    let secret = |index: usize| {
        let (key, blinding) = (load(index), blinding[index].clone());
        traced(&mut || drop(black_box(key.decrypt(&ciphertext, &mut repeating(&blinding)).expect("it decrypts"))));
    };
    let keys = [0, 1].map(load);
    judge(keys.len(), &secret, &|index| traced(&mut || ordinary_decryption(&keys[index], &ciphertext)))
}

/// The arguments are lengths in bits, each followed by the names of its cases. One that has none takes all but `decrypt`.
pub fn check(random: &mut Random) -> Result<(), String> {
    stay_on_this_core();
    check_channels()?;
    let arguments: Vec<String> = env::args().skip(2).collect();
    for group in arguments.chunk_by(|_, next| next.parse::<usize>().is_err()) {
        let bits = group[0].parse().ok().filter(|&bits| bits >= 2).ok_or("a length of 2 bits or more comes first")?;
        let names: Vec<&str> = match &group[1..] {
            [] => CASES.iter().map(|case| case.name).collect(),
            names => names.iter().map(String::as_str).collect(),
        };
        for name in names {
            let steps = match CASES.iter().find(|case| case.name == name) {
                Some(case) => check_case(case, bits, random),
                None if name == "decrypt" => check_decryption(bits, random),
                None => Err("there is no such case".into()),
            };
            let steps = steps.map_err(|cause| format!("`{name}` at {bits} bits: {cause}"))?;
            println!("{bits:>5}  {name:<20}{steps:>9} steps alike, and the twin flagged");
        }
    }
    Ok(())
}
