//! The choice of Montgomery's engine for an odd modulus, plain or secret.

use super::{Engine, Float, Ifma, Limbs, Montgomery, Word};
use crate::profile::{self, NEVER, reaches};
use crate::system::Limb;

/// What an engine will serve, which decides the set-up that it repays and the products that it may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Uses {
    /// About so many products.
    About(u64),
    Many,
    /// Many products, in constant time.
    Secret,
}

#[derive(Clone)]
pub enum AnyEngine {
    Word(Word<1>),
    Double(Word<2>),
    Limbs(Limbs),
    Float(Float),
    Ifma(Ifma),
}

/// The engine in `$any` behind a pointer. One that no profile picks gets no table of methods, and so is not linked.
macro_rules! erased {
    ($any:expr) => {
        match $any {
            AnyEngine::Word(engine) => engine,
            AnyEngine::Double(engine) => engine,
            AnyEngine::Limbs(engine) => engine,
            AnyEngine::Float(engine) if profile::any!(|it| it.modular.float != NEVER) => engine,
            AnyEngine::Ifma(engine) if profile::any!(|it| it.modular.ifma != NEVER) => engine,
            _ => unreachable!("no profile picks this engine"),
        }
    };
}

impl AnyEngine {
    /// The fastest engine for an odd `modulus` of up to `bits` bits.
    pub fn new(modulus: &[Limb], bits: u64, uses: Uses) -> AnyEngine {
        let (profile, len) = (profile::current(), modulus.len());
        let suits_floats = match uses {
            Uses::About(products) => products >= profile.modular.float_products as u64,
            Uses::Many => true,
            Uses::Secret => profile.can.secret_floats,
        };
        if len == 1 {
            AnyEngine::Word(Word::new(modulus))
        } else if len == 2 {
            AnyEngine::Double(Word::new(modulus))
        } else if reaches!(len, profile.modular.ifma)
            && let Some(ifma) = Ifma::new(modulus, bits)
        {
            AnyEngine::Ifma(ifma)
        } else if reaches!(len, profile.modular.float)
            && suits_floats
            && let Some(float) = Float::new(modulus, bits)
        {
            AnyEngine::Float(float)
        } else {
            AnyEngine::Limbs(Limbs::new(modulus, uses == Uses::Secret))
        }
    }

    pub fn plain(&self) -> &dyn Engine {
        erased!(self)
    }

    #[inline]
    pub fn secret(&self) -> &dyn Montgomery {
        erased!(self)
    }

    #[inline]
    pub fn secret_mut(&mut self) -> &mut dyn Montgomery {
        erased!(self)
    }
}

/// Evaluates `$body` with `$engine` bound to the engine in `$any`: as itself if it is one of the `$Short` kinds, whose
/// products would notice an indirect call, and else as `$erased` gives it.
macro_rules! with_engine {
    ($any:expr, $($Short:ident)|+ or $erased:ident, $engine:ident => $body:expr) => {
        match $any {
            $(AnyEngine::$Short($engine) if const { !cfg!(compact) } => $body,)+
            any => {
                let $engine = any.$erased();
                $body
            }
        }
    };
}
pub(in crate::limbs::modular) use with_engine;
