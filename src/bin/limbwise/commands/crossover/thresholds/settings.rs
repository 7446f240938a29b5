//! The thresholds that the library takes from a table, which can be set.
//!
//! At each size n, a setting above n, which takes no step of the higher algorithm, races one a little below n, which
//! takes one.

use super::Search;
use super::table::{Entry, Finding};
use crate::commands::crossover::operands::{self, groups, limbs};
use crate::commands::crossover::race::Contest;
use crate::failure::Failure;
use limbwise::tuning::{Engine, NEVER, Tables};

pub struct Setting {
    search: Search,
    field: fn(&mut Tables) -> &mut usize,
    /// The engine that the tier must have.
    needs: Option<Engine>,
    /// A contest of the given settings, on work that the threshold decides at this length.
    contest: fn([Tables; 2], usize) -> Result<Contest, Failure>,
}

impl Setting {
    const fn new(
        search: Search,
        field: fn(&mut Tables) -> &mut usize,
        contest: fn([Tables; 2], usize) -> Result<Contest, Failure>,
    ) -> Setting {
        Setting { search, field, needs: None, contest }
    }

    const fn needing(self, engine: Engine) -> Setting {
        Setting { needs: Some(engine), ..self }
    }

    /// Measures the threshold, and sets it in `tables`.
    pub fn measure(&self, tables: &mut Tables, max_limbs: usize) -> Result<Entry, Failure> {
        let Search { name, unit, least, .. } = self.search;
        let built_in = *(self.field)(tables);
        if self.needs.is_some_and(|engine| !engine.takes(least)) {
            return Ok(Entry::new(name, unit, Finding::CannotRun, built_in));
        }
        let cut = self.search.cut(max_limbs, |len| self.contest_at(tables, len))?;
        *(self.field)(tables) = cut.map_or(built_in, |cut| cut.size);
        Ok(Entry::new(name, unit, Finding::Cut(cut), built_in))
    }

    fn contest_at(&self, tables: &Tables, len: usize) -> Result<Contest, Failure> {
        let ways = [3 * len / 2, 3 * len / 4].map(|setting| {
            let mut tables = tables.clone();
            *(self.field)(&mut tables) = setting;
            tables
        });
        (self.contest)(ways, len)
    }
}

/// How many times longer than its parts a number is, where the threshold is for the parts.
const PARTS: usize = 16;

/// In order, since each runs with the results of those before it.
pub const ALL: &[Setting] = &[
    Setting::new(Search::limbs("div.recursive", 8, 128), |it| &mut it.div.recursive, division),
    Setting::new(Search::limbs("div.barrett", 12, 768), |it| &mut it.div.barrett, long_division),
    Setting::new(Search::limbs("div.newton", 64, 2048), |it| &mut it.div.newton, division),
    Setting::new(Search::limbs("radix.print_part", 8, 128), |it| &mut it.radix.print_part, printing::<PARTS>),
    Setting::new(Search::limbs("radix.print", 12, 192), |it| &mut it.radix.print, printing::<1>),
    Setting::new(Search::limbs("radix.parse_part", 8, 512), |it| &mut it.radix.parse_part, parsing::<PARTS>),
    Setting::new(Search::limbs("radix.parse", 24, 1536), |it| &mut it.radix.parse, parsing::<1>),
    Setting::new(Search::limbs("gcd.half", 24, 384), |it| &mut it.gcd.half, half_gcd),
    Setting::new(Search::limbs("gcd.gcd", 32, 1536), |it| &mut it.gcd.gcd, gcd),
    Setting::new(Search::limbs("gcd.extended", 32, 1024), |it| &mut it.gcd.extended, extended_gcd),
    Setting::new(Search::limbs("modular.ladder", 8, 256), |it| &mut it.modular.ladder, power_on_limbs),
    Setting::new(Search::limbs("modular.float", 3, 48), |it| &mut it.modular.float, power_without_ifma)
        .needing(Engine::Float),
    Setting::new(Search::limbs("modular.ifma", 3, 48), |it| &mut it.modular.ifma, power).needing(Engine::Ifma),
    Setting::new(Search::limbs("modular.barrett", 24, 640), |it| &mut it.modular.barrett, power),
];

fn division(ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    quotient(ways, 2 * len, len)
}

/// A long quotient uses one reciprocal many times.
fn long_division(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways.iter_mut().for_each(|tables| tables.div.newton = 2 * len);
    quotient(ways, (PARTS + 1) * len, len)
}

fn quotient(ways: [Tables; 2], len: usize, divisor_len: usize) -> Result<Contest, Failure> {
    let (a, divisor) = (limbs(3, len), limbs(7, divisor_len));
    Contest::new(&format!("a division of {len} limbs"), ways.into(), move |tables| tables.div_rem(&a, &divisor))
}

fn printing<const TIMES: usize>(ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    let a = groups(TIMES * len);
    Contest::new(&format!("the digits of {} bits", a.bits()), ways.into(), move |tables| tables.print(&a))
}

fn parsing<const TIMES: usize>(ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    let digits = groups(TIMES * len).to_radix_be(10);
    Contest::new(&format!("the value of {} digits", digits.len()), ways.into(), move |tables| tables.parse(&digits))
}

/// The half-gcd is called once, on the top half, and comes down to `len` by halving that.
fn half_gcd(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways.iter_mut().for_each(|tables| tables.gcd.gcd = 4 * len);
    common_divisor(ways, 4 * len)
}

/// A step takes off only a quarter, so a setting below `len` could take two.
fn gcd(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways[1].gcd.gcd = len;
    common_divisor(ways, len)
}

fn common_divisor(ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    let [a, b] = operands::with_common_factor(len);
    Contest::new(&format!("a gcd of {len} limbs"), ways.into(), move |tables| tables.gcd(&a, &b))
}

/// The setting also says where the half-gcd stops, so it is `len` itself.
fn extended_gcd(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways[1].gcd.extended = len;
    let [a, b] = operands::with_common_factor(len);
    Contest::new(&format!("an extended gcd of {len} limbs"), ways.into(), move |tables| tables.extended_gcd(&a, &b))
}

fn power_on_limbs(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways.iter_mut().for_each(|tables| (tables.modular.float, tables.modular.barrett) = (NEVER, NEVER));
    power_without_ifma(ways, len)
}

fn power_without_ifma(mut ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    ways.iter_mut().for_each(|tables| tables.modular.ifma = NEVER);
    power(ways, len)
}

fn power(ways: [Tables; 2], len: usize) -> Result<Contest, Failure> {
    let [base, exponent, modulus] = operands::power(len);
    let rings = ways.map(|tables| tables.ring(&modulus)).into();
    Contest::new(&format!("a power of {len} limbs"), rings, move |ring| ring.pow(&base, &exponent))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_settings_agree_at_the_ends_of_each_search() {
        for setting in ALL {
            for len in [setting.search.least, setting.search.most] {
                assert!(setting.contest_at(&Tables::current(), len).is_ok(), "{} at {len}", setting.search.name);
            }
        }
    }
}
