//! Agreement with num-bigint over every primitive type and every generator. It is slow to build, so `.ci/run` asks for it.

#[path = "../common/agreement.rs"]
mod agreement;
#[path = "../common/operands.rs"]
mod operands;
mod primitive_bits;
mod primitives;
#[path = "../common/support.rs"]
mod support;

#[cfg(all(feature = "arbitrary", feature = "quickcheck"))]
mod generators;
#[cfg(any(feature = "rand_0_9", feature = "rand"))]
mod random;
#[cfg(feature = "rand_0_8")]
mod random_0_8;
