//! `limbwise rsa explain`.

use super::message::Message;
use crate::{failure::Failure, key_file::Source, output::Output, reader::Reader};
use limbwise::rsa::{Key, PrivateKey, PublicKey};
use limbwise::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

/// A longer table loses its middle.
const MAX_ROWS: usize = 20;

/// Show a key's secrets, and each step of encrypting and decrypting N: not for protecting real data
#[derive(clap::Args)]
pub struct Explain {
    #[command(flatten)]
    key: Source,
    #[command(flatten)]
    message: Message,
}

impl Explain {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load(reader, &[&self.message.n])?;
        let (public, page) = (key.public_key(), Page(output));
        let message = self.message.read(reader, public)?;
        let (encryption, ciphertext) = page.encryption(public, &message);
        let parts = match &key {
            Key::Private(key) => [page.key(key), encryption, page.decryption(key, &ciphertext)],
            Key::Public(_) => {
                let [n, e] = [public.modulus(), public.exponent()].map(|number| output.short(number));
                [
                    format!("The public key\n  n = {n}\n  e = {e}\n"),
                    encryption,
                    "Decryption needs the private key.\n".into(),
                ]
            }
        };
        let parts = parts.join("\n");
        output.write(format_args!("Textbook RSA, with no padding: not for protecting real data.\n\n{parts}"))
    }
}

/// Writes the parts of the lesson.
struct Page<'a>(&'a Output);

impl Page<'_> {
    fn key(&self, key: &PrivateKey) -> String {
        let (public, [p, q], stored) = (key.public_key(), key.primes(), key.private_exponent());
        let (phi, lambda) = ((p - 1u8) * (q - 1u8), (p - 1u8).lcm(&(q - 1u8)));
        let (table, t) = self.euclid(&lambda, &(public.exponent() % &lambda));
        let (d, by_phi) = (stored % &lambda, public.exponent().modinv(&phi).expect("φ has the primes of λ"));
        let note = if d == *stored {
            String::new()
        } else {
            format!("  The key has d = {}, which is the same modulo λ.\n", self.0.short(stored))
        };
        let [p, q, n, e, phi, lambda, d, by_phi] =
            [p, q, public.modulus(), public.exponent(), &phi, &lambda, &d, &by_phi].map(|it| self.0.short(it));
        format!(
            "The key
  p = {p}
  q = {q}
  n = p × q = {n}
  φ = (p - 1) × (q - 1) = {phi}
  λ = lcm(p - 1, q - 1) = {lambda}
  e = {e}

d is the inverse of e modulo λ, by Euclid's algorithm. In each row, r = t × e modulo λ.
{table}  d = {t} mod λ = {d}
  The inverse modulo φ, which works as well, is {by_phi}.
{note}"
        )
    }

    /// The table that ends in the remainder 1, and the cofactor in that row.
    fn euclid(&self, lambda: &BigUint, e: &BigUint) -> (String, String) {
        let row = |quotient: String, [r, t]: &[BigInt; 2]| [quotient, self.0.short(r), self.0.short(t)];
        let (mut earlier, mut last) = ([lambda.clone().into(), BigInt::ZERO], [e.clone().into(), BigInt::ONE]);
        let mut rows = vec![row(String::new(), &earlier), row(String::new(), &last)];
        while !last[0].is_one() {
            let quotient = &earlier[0] / &last[0];
            let next = [0, 1].map(|i| &earlier[i] - &quotient * &last[i]);
            earlier = std::mem::replace(&mut last, next);
            rows.push(row(self.0.short(quotient), &last));
        }
        (table(["quotient", "r", "t"], rows), self.0.short(&last[1]))
    }

    /// The steps, and the ciphertext.
    fn encryption(&self, key: &PublicKey, message: &BigUint) -> (String, BigUint) {
        let (n, e, mut power) = (key.modulus(), key.exponent(), BigUint::ONE);
        let rows = (0..e.bits()).rev().map(|place| {
            let square = power.pow(2) % n;
            power = if e.bit(place) { &square * message % n } else { square.clone() };
            let product = if e.bit(place) { self.0.short(&power) } else { String::new() };
            [u8::from(e.bit(place)).to_string(), self.0.short(e >> place), self.0.short(square), product]
        });
        let table = table(["bit", "exponent", "squared", "times m"], rows.collect());
        let [m, c] = [message, &power].map(|number| self.0.short(number));
        let steps = format!(
            "Encryption of m = {m}, modulo n. Start from 1. For each bit of e, square, and if it is 1 multiply by m.
{table}  c = m^e mod n = {c}
"
        );
        (steps, power)
    }

    fn decryption(&self, key: &PrivateKey, c: &BigUint) -> String {
        let [p, q] = key.primes();
        let [dp, dq] = [p, q].map(|prime| key.private_exponent() % (prime - 1u8));
        let (mp, mq, inverse) = (c.modpow(&dp, p), c.modpow(&dq, q), q.modinv(p).expect("the primes differ"));
        let h = (&mp + p - &mq % p) * &inverse % p;
        let m = &mq + &h * q;
        let [dp, dq, mp, mq, inverse, h, m] = [dp, dq, mp, mq, inverse, h, m].map(|number| self.0.short(number));
        format!(
            "Decryption, by the Chinese remainder theorem
  dP = d mod (p - 1) = {dp}
  dQ = d mod (q - 1) = {dq}
  qInv = q^-1 mod p = {inverse}
  mP = c^dP mod p = {mp}
  mQ = c^dQ mod q = {mq}
  h = (mP - mQ) × qInv mod p = {h}
  m = mQ + h × q = {m}
"
        )
    }
}

/// Indented lines, with each column aligned on the right.
fn table<const N: usize>(head: [&str; N], mut rows: Vec<[String; N]>) -> String {
    let left_out = if rows.len() > MAX_ROWS { rows.drain(MAX_ROWS / 4..rows.len() - MAX_ROWS / 4).count() } else { 0 };
    rows.insert(0, head.map(String::from));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &[String; N]| (0..N).map(|i| format!("  {:>1$}", row[i], width(i))).collect::<String>();
    let mut lines: Vec<_> = rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect();
    if left_out > 0 {
        lines.insert(1 + MAX_ROWS / 4, format!("  … {left_out} more rows\n"));
    }
    lines.concat()
}
