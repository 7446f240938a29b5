//! `limbwise rsa show`.

use crate::{failure::Failure, key_file::Source, output::Output, reader::Reader};
use limbwise::rsa::Key;

/// Print a key's size and numbers, the secret ones of a private key included
#[derive(clap::Args)]
pub struct Show {
    #[command(flatten)]
    key: Source,
}

impl Show {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load(reader, &[])?;
        let public = key.public_key();
        let (kind, secrets) = match &key {
            Key::Private(key) => {
                let [p, q] = key.primes();
                ("private", vec![("d = ", key.private_exponent()), ("p = ", p), ("q = ", q)])
            }
            Key::Public(_) => ("public", Vec::new()),
        };
        output.write(format_args!("RSA {kind} key, {} bits\n", public.modulus().bits()))?;
        let mut numbers = [("n = ", public.modulus()), ("e = ", public.exponent())].into_iter().chain(secrets);
        numbers.try_for_each(|(label, number)| output.write(format_args!("{label}{}\n", output.text(number))))
    }
}
