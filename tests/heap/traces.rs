//! Secret operations leave nothing behind, in any encoding: two runs on different secrets leave the same words.
//!
//! The runs are in twin processes, so that even their addresses agree.

#[path = "../common/secret_cases.rs"]
mod cases;
#[path = "../common/children.rs"]
mod children;
#[path = "../common/stack.rs"]
mod stack;

use super::{FREED, IS_WATCHED};
use base64ct::{Base64UrlUnpadded, Encoding};
use cases::{CASES, Moduli, Secrets, number, repeating};
use limbwise::rsa::{Key, PrivateKey};
use limbwise::{BigUint, PrimeSearch};
use num_integer::Integer;
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};
use std::{hint::black_box, io, panic, slice};

const PLACES: [&str; 4] = ["stack", "freed memory", "thread-local storage", "registers"];

/// The name of a run, and the bytes that it left in each of the [`PLACES`].
type Traces = (String, [Vec<u8>; 4]);

/// This thread's storage for the program's own variables.
fn thread_locals() -> *const [u8] {
    unsafe extern "C" fn first(object: *mut libc::dl_phdr_info, _: usize, found: *mut libc::c_void) -> libc::c_int {
        // SAFETY: the loader describes the program itself first, and `found` is the caller's variable.
        unsafe {
            let headers = slice::from_raw_parts((*object).dlpi_phdr, (*object).dlpi_phnum.into());
            let len = headers.iter().find(|header| header.p_type == libc::PT_TLS).unwrap().p_memsz as usize;
            found.cast::<*const [u8]>().write(std::ptr::slice_from_raw_parts((*object).dlpi_tls_data.cast(), len));
        }
        1
    }
    let mut found: *const [u8] = &[];
    // SAFETY: the callback takes that variable.
    unsafe { libc::dl_iterate_phdr(Some(first), (&raw mut found).cast()) };
    found
}

fn traces(name: String, work: impl FnOnce() + Send) -> Traces {
    let (mut locals, mut registers) = (Vec::with_capacity(1 << 16), vec![0_u8; 4096]);
    let stack = stack::left_by(|| {
        let (storage, _area) = (thread_locals(), registers.as_mut_ptr().map_addr(|start| start.next_multiple_of(64)));
        IS_WATCHED.set(true);
        work();
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the area is aligned, and has room for the registers of SSE, AVX and AVX-512.
        unsafe {
            std::arch::asm!("xsave [{}]", in(reg) _area, in("eax") 0xe6, in("edx") 0);
            // This word tells which registers the CPU takes to be in use, and a switch of tasks may change it.
            _area.add(512).cast::<u64>().write(0);
        }
        // SAFETY: the storage lives as long as the thread, and started as zeros or constants.
        locals.extend_from_slice(unsafe { &*storage });
    });
    let stack = stack.into_iter().flat_map(u64::to_ne_bytes).collect();
    (name, [stack, std::mem::take(&mut FREED.lock().unwrap()), locals, registers])
}

/// For each run of `runs`, the places in which it leaves something else for the first of `secrets` than for the second.
fn differences<const N: usize>(
    secrets: [[Vec<u8>; N]; 2],
    runs: impl Fn([Vec<u8>; N]) -> Vec<Traces>,
) -> Vec<(String, Vec<&'static str>)> {
    let [(first, first_writer), (second, second_writer)] = [(); 2].map(|()| io::pipe().unwrap());
    // SAFETY: no other test runs in this process. The twins only compute, write and exit.
    unsafe {
        if libc::fork() == 0 {
            let is_second = libc::fork() == 0;
            let (writer, other) = if is_second { (second_writer, first_writer) } else { (first_writer, second_writer) };
            drop(other);
            let run =
                || bincode::serialize_into(io::BufWriter::new(writer), &runs(secrets[usize::from(is_second)].clone()));
            libc::_exit(panic::catch_unwind(panic::AssertUnwindSafe(run)).is_err().into());
        }
    }
    drop((first_writer, second_writer));
    let [first, second]: [Vec<Traces>; 2] =
        [first, second].map(|pipe| bincode::deserialize_from(io::BufReader::new(pipe)).unwrap());
    let compare =
        |((name, a), (_, b)): (Traces, Traces)| (name, (0..4).filter(|&i| a[i] != b[i]).map(|i| PLACES[i]).collect());
    first.into_iter().zip(second).map(compare).collect()
}

/// Checks that only the last run, which is on ordinary numbers, shows its secrets. Returns where it does.
#[track_caller]
fn assert_only_the_last_shows(mut found: Vec<(String, Vec<&'static str>)>) -> Vec<&'static str> {
    let (_, ordinary) = found.pop().unwrap();
    found.retain(|(_, places)| !places.is_empty());
    assert!(found.is_empty() && !ordinary.is_empty(), "{found:?}");
    ordinary
}

#[test]
fn secret_arithmetic_leaves_no_trace() {
    children::on_each_tier(&[], || {
        let (mut rng, mut watched) = (ChaCha20Rng::from_seed([3; 32]), Vec::new());
        for bits in [128, 320, 576, 2048, 3072, 4096, 14_000] {
            // The results that are `Choice`s are the caller's, so both sets give the same.
            let draw = || {
                [bits / 8, bits / 8, 9].map(|len| {
                    let mut bytes = vec![0; len];
                    rng.fill_bytes(&mut bytes);
                    (bytes[0], bytes[len - 1]) = (bytes[0] | 0x81, bytes[len - 1] | 1);
                    bytes
                })
            };
            let mut coprime =
                std::iter::repeat_with(draw).filter(|[m, a, _]| number(m).gcd(&number(a)) == BigUint::ONE);
            watched.extend(assert_only_the_last_shows(differences(
                [(); 2].map(|()| coprime.next().unwrap()),
                |bytes| {
                    let moduli = Moduli::new(&bytes[0], &vec![0xc3; bits / 8]);
                    let secrets = Secrets::new(&moduli, bytes);
                    let cases = CASES.iter().filter(|case| bits > 512 || !case.name.ends_with(['+', '-', '*', '?']));
                    let mut all: Vec<_> = cases
                        .map(|case| traces(format!("{} {bits}", case.name), || (case.secret)(&moduli, &secrets)))
                        .collect();
                    let (power, numbers) =
                        (CASES.iter().find(|case| case.name == "pow_public").unwrap(), secrets.numbers());
                    all.push(traces("ordinary".into(), || (power.twin)(&moduli, &numbers)));
                    all
                },
            )));
        }
        let has = [true, true, cfg!(all(feature = "std", not(compact))), cfg!(target_arch = "x86_64")];
        assert!(PLACES.iter().zip(has).all(|(place, has)| !has || watched.contains(place)), "{watched:?}");
    });
}

#[test]
fn keys_and_primes_leave_no_trace() {
    children::on_each_tier(&[], || {
        for bits in [512, 2048] {
            // One public key has two private ones: the primes may change places, and d may gain λ.
            let key = PrivateKey::generate(bits, &mut ChaCha20Rng::from_seed([3; 32])).unwrap();
            let ([p, q], d, n) = (key.primes(), key.private_exponent(), key.public_key().modulus());
            let secrets = [[p, q, d], [q, p, &(d + (p - 1u8).lcm(&(q - 1u8)))]].map(|[p, q, d]| {
                let [n, p_text, q, d] = [n, p, q, d].map(|n| Base64UrlUnpadded::encode_string(&n.to_bytes_be()));
                let rest = r#""kty":"RSA","e":"AQAB","dp":"AA","dq":"AA","qi":"AA""#;
                let whole = format!(r#"{{{rest},"n":"{n}","d":"{d}","p":"{p_text}","q":"{q}"}}"#);
                let bare = format!(r#"{{"kty":"RSA","e":"AQAB","n":"{n}","d":"{d}"}}"#);
                // These bytes make the prime the first candidate.
                let index = (p - (BigUint::ONE << (bits / 2 - 1))) >> 1u8;
                [whole.into_bytes(), bare.into_bytes(), index.to_bytes_le()]
            });
            assert!(secrets[0].iter().zip(&secrets[1]).all(|(a, b)| a.len() == b.len()));
            assert_only_the_last_shows(differences(secrets, |[whole, bare, random]| {
                let Ok(Key::Private(key)) = Key::from_bytes(&whole) else { panic!("the key is valid") };
                let ciphertext = n / 7u8;
                let runs: [(&str, &(dyn Fn() + Sync)); 6] = [
                    ("loading", &|| drop(Box::new(Key::from_bytes(&whole).unwrap()))),
                    ("finding the primes", &|| drop(Key::from_bytes(&bare).unwrap())),
                    ("cloning", &|| drop(black_box(key.clone()))),
                    ("decrypting", &|| drop(key.decrypt(&ciphertext, &mut repeating(&random)).unwrap())),
                    ("searching", &|| {
                        drop(PrimeSearch::new().random_secret(bits / 2, &mut repeating(&random)).unwrap())
                    }),
                    ("ordinary", &|| assert!(key.primes()[0].is_probable_prime())),
                ];
                runs.map(|(name, run)| traces(format!("{name} {bits}"), run)).into()
            }));
        }
    });
}
