//! `limbwise rsa recover`.

use super::wiener;
use crate::output::{Output, note};
use crate::{deadline, failure::Failure, key_file::Source, reader::Reader};
use limbwise::rsa::{Error, PrivateKey, PublicKey};
use limbwise::{BigUint, factor::Method};
use std::time::Duration;

/// Find the private key of a weak public one: short, or with close primes, a smooth p - 1 or a small d
#[derive(clap::Args)]
pub struct Recover {
    #[command(flatten)]
    key: Source,
    /// Give up after so long
    #[arg(long, value_name = "S", value_parser = deadline::seconds, default_value = "60")]
    seconds: Duration,
}

impl Recover {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load(reader, &[])?;
        let public = key.public_key();
        let ([q, p], weakness) = output.timed("rsa recover", || primes(public, self.seconds))?;
        let key = PrivateKey::from_primes(&p, &q, public.exponent()).map_err(|error| match error {
            Error::Invalid(cause) => Failure::NoResult(format!("there is no private key: {cause}")),
            _ => super::fault(error),
        })?;
        note(format_args!("recovered, because {weakness}"));
        output.write(&*key.to_pem())
    }
}

/// The primes of `key`, the smaller first, and what gave them away.
fn primes(key: &PublicKey, limit: Duration) -> Result<([BigUint; 2], String), Failure> {
    if let Some(primes) = wiener::primes(key) {
        return Ok((primes, "d is small (Wiener's attack)".into()));
    }
    let (factors, method) = deadline::factor(key.modulus(), Some(limit));
    let ([(q, 1), (p, 1)], []) = (&factors.primes[..], &factors.composites[..]) else {
        return Err(Failure::NoResult(match (&factors.primes[..], &factors.composites[..]) {
            ([], [(_, 1)]) => format!("no weakness was found in {limit:?}; --seconds allows longer"),
            _ => "the modulus is not the product of two different primes".into(),
        }));
    };
    let weakness = match method {
        Method::Fermat => "its primes are close",
        Method::PMinusOne => "p - 1 is smooth",
        _ if p.bits() > 2 * q.bits() => "one of its primes is short",
        _ => "the key is short",
    };
    Ok(([q.clone(), p.clone()], format!("{weakness} ({method})")))
}
