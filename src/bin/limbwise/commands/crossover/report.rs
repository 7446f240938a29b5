//! What a sweep shows, and how that reads on a terminal.

use super::fit;
use super::operands::LIMB_BITS;
use super::rung::Rung;
use super::sweep::Sweep;
use limbwise::{Algorithm, Tier, tuning::FFT_MAX_LIMBS};
use std::fmt;
use sysinfo::{CpuRefreshKind, RefreshKind, System};

/// Where one rung takes over from another as the fastest. Sizes are the bits in each operand.
pub struct Crossing {
    pub from: Rung,
    pub to: Rung,
    pub bits: u64,
    pub low_bits: u64,
    pub high_bits: u64,
    pub built_in_bits: u64,
}

/// How a rung's time grows between two sizes.
pub struct Growth {
    pub rung: Rung,
    pub fitted: f64,
    pub predicted: f64,
    pub law: &'static str,
    pub low_bits: u64,
    pub high_bits: u64,
}

impl Growth {
    /// Fits the top five octaves of the rung's sizes, where lower-order terms weigh least.
    fn fit(sweep: &Sweep, rung: Rung) -> Growth {
        let rows = sweep.rows.iter().filter(|row| rung != Rung::Product(Algorithm::Fft) || row.limbs <= FFT_MAX_LIMBS);
        let mut points: Vec<_> = rows.filter_map(|row| Some((row.bits(), row.seconds(Some(rung))?))).collect();
        let high_bits = points[points.len() - 1].0;
        points.retain(|&(bits, _)| bits > high_bits / 32);
        let (law, predicted) = rung.law(points.iter().map(|&(bits, _)| bits as f64));
        let fitted = fit::exponent(points.iter().map(|&(bits, seconds)| (bits as f64, seconds)));
        Growth { rung, fitted, predicted, law, low_bits: points[0].0, high_bits }
    }
}

pub struct Report {
    pub cpu: String,
    pub sweep: Sweep,
    pub crossings: Vec<Crossing>,
    pub growths: Vec<Growth>,
}

impl Report {
    pub fn new(sweep: Sweep) -> Report {
        let growths = sweep.rungs().map(|rung| Growth::fit(&sweep, rung)).collect();
        Report { cpu: cpu(), crossings: crossings(&sweep), growths, sweep }
    }

    /// The rungs that have no range of their own.
    pub fn never_winners(&self) -> impl Iterator<Item = Rung> {
        self.sweep.rungs().skip(1).filter(|&rung| self.crossings.iter().all(|crossing| crossing.to != rung))
    }

    /// The bits in the smallest and in the largest operands.
    pub fn range(&self) -> (u64, u64) {
        (self.sweep.rows[0].bits(), self.sweep.rows[self.sweep.rows.len() - 1].bits())
    }
}

/// A rung has a range if it overtakes the lower rungs before any higher one does.
fn crossings(sweep: &Sweep) -> Vec<Crossing> {
    let (mut crossings, bits) = (Vec::<Crossing>::new(), |limbs: usize| limbs as u64 * LIMB_BITS);
    for (to, cut) in sweep.rungs().skip(1).filter_map(|rung| Some((rung, sweep.cut(rung)?))) {
        crossings.retain(|crossing| crossing.bits < bits(cut.size));
        crossings.push(Crossing {
            from: crossings.last().map_or(sweep.operation.rungs()[0], |crossing| crossing.to),
            to,
            bits: bits(cut.size),
            low_bits: bits(cut.low),
            high_bits: bits(cut.high),
            built_in_bits: sweep.operation.built_in(to) as u64 * sweep.operation.unit_bits(),
        });
    }
    crossings
}

/// The processor's name for itself, or else its architecture.
pub fn cpu() -> String {
    let system = System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
    let brand = system.cpus().first().map(|cpu| cpu.brand().trim()).filter(|brand| !brand.is_empty());
    brand.unwrap_or(std::env::consts::ARCH).to_owned()
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (least, most) = self.range();
        writeln!(f, "CPU: {}\nTier: {}", self.cpu, Tier::current())?;
        writeln!(f, "Operation: {}, on operands of {least} to {most} bits\n", self.sweep.operation.name())?;

        if !self.crossings.is_empty() {
            writeln!(f, "{:<24}{:>10}{:>24}{:>11}", "Crossover, in bits", "measured", "uncertainty", "built in")?;
        }
        for Crossing { from, to, bits, low_bits, high_bits, built_in_bits } in &self.crossings {
            let (rungs, doubt) = (format!("{from} to {to}"), format!("{low_bits} to {high_bits}"));
            writeln!(f, "{rungs:<24}{bits:>10}{doubt:>24}{built_in_bits:>11}")?;
        }
        for rung in self.never_winners() {
            writeln!(f, "{rung} never wins a range of these sizes")?;
        }
        for rung in self.sweep.absent_rungs() {
            writeln!(f, "{rung} cannot run on this tier")?;
        }

        writeln!(f, "\n{:<16}{:>7}{:>11}{:>9}{:>26}", "Growth exponent", "fitted", "predicted", "by", "over bits")?;
        for Growth { rung, fitted, predicted, law, low_bits, high_bits } in &self.growths {
            let range = format!("{low_bits} to {high_bits}");
            writeln!(f, "{rung:<16}{fitted:>7.3}{predicted:>11.3}{law:>9}{range:>26}")?;
        }

        let (slowdown, bits) = self.sweep.worst_choice();
        writeln!(f, "\nThe automatic choice takes at most {slowdown:.2} times the fastest rung's time, at {bits} bits.")
    }
}

#[cfg(test)]
mod tests {
    use super::super::operation::Operation;
    use super::super::race::Timing;
    use super::super::sweep::{Row, scale};
    use super::*;
    use Algorithm::*;

    #[test]
    fn a_rung_that_a_higher_one_overtakes_first_never_wins() {
        let row = |limbs: usize| {
            let n = limbs as f64;
            let seconds = [n * n, 5.0 * n.powf(1.5), 20.0 * n.powf(1.3), 50.0 * n, 60.0 * n, 55.0 * n];
            let contestants = Operation::Mul.rungs().into_iter().map(Some).chain([None]);
            let timings = contestants.zip(seconds.map(|best| Timing { best, median: best }));
            // The lower rungs drop out one by one, as in a real sweep.
            Row { limbs, timings: timings.skip((limbs / 1024).min(3)).collect() }
        };
        let rows = scale(8, 4096, 1).into_iter().map(row).collect();
        let report = Report::new(Sweep { operation: Operation::Mul, rows });
        let crossings: Vec<_> = report.crossings.iter().map(|it| (it.from, it.to, it.bits / LIMB_BITS)).collect();
        let expected = [(Schoolbook, Karatsuba, 32), (Karatsuba, Fft, 128)];
        assert_eq!(crossings, expected.map(|(from, to, limbs)| (Rung::Product(from), Rung::Product(to), limbs)));
        assert_eq!(report.never_winners().collect::<Vec<_>>(), [Toom3, Ntt].map(Rung::Product));
        assert_eq!(report.sweep.worst_choice(), (55.0 / 8.0, 512));
        assert!((report.growths[2].fitted - 1.3).abs() < 1e-9);
    }
}
