//! Timing that is steady on a noisy machine.
//!
//! Each round gives every contestant at every size one short turn. The turns at one size follow each other at once, so
//! they meet the same noise. A contestant's share of each round is therefore steady even when the round's pace is not,
//! and its time is its median share at the fastest pace.

use crate::failure::Failure;
use indicatif::{ProgressBar, ProgressStyle};
use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 31;

/// Long enough for the clock, and short enough that most turns see no interrupt.
const TURN: Duration = Duration::from_micros(200);

/// A shorter call would be much slowed by the caches that another contestant left, so a turn starts with untimed ones.
const WARM_UP_BELOW: Duration = Duration::from_millis(12);

/// The seconds in one call, at the fastest round's pace and in the median turn.
#[derive(Clone, Copy)]
pub struct Timing {
    pub best: f64,
    pub median: f64,
}

/// Several ways to one result.
pub struct Contest {
    /// Calls the contestant with this index so many times.
    run: Box<dyn Fn(usize, u32)>,
    /// For each contestant, the seconds in one call in each turn so far.
    turns: Vec<Vec<f64>>,
    /// For each contestant, the least time of one call so far.
    estimates: Vec<Duration>,
}

impl Contest {
    /// A contest of `work` with each of `ways`, after a check that all give the same result for `task`.
    pub fn new<W: 'static, T: PartialEq>(
        task: &str,
        ways: Vec<W>,
        work: impl Fn(&W) -> T + 'static,
    ) -> Result<Contest, Failure> {
        let (mut first, mut estimates) = (None, Vec::new());
        for way in &ways {
            let start = Instant::now();
            let result = work(way);
            estimates.push(start.elapsed());
            if first.as_ref().is_some_and(|first| *first != result) {
                return Err(Failure::NoResult(format!("the algorithms disagree on {task}: a bug, or faulty hardware")));
            }
            first = Some(result);
        }
        let run = Box::new(move |index, calls| (0..calls).for_each(|_| drop(black_box(work(black_box(&ways[index]))))));
        Ok(Contest { run, turns: vec![Vec::new(); estimates.len()], estimates })
    }

    /// One call of a slow contestant averages much noise out already, so its contest sits out some rounds.
    fn rounds_per_turn(&self) -> usize {
        match self.estimates.iter().max().map_or(0, Duration::as_millis) {
            0..4 => 1,
            4..50 => 3,
            _ => 5,
        }
    }

    fn play(&mut self) {
        for (index, estimate) in self.estimates.iter_mut().enumerate() {
            let calls = TURN.div_duration_f64(*estimate).clamp(1.0, 1e5) as u32;
            if *estimate < WARM_UP_BELOW {
                (self.run)(index, calls.div_ceil(2));
            }
            let start = Instant::now();
            (self.run)(index, calls);
            let elapsed = start.elapsed().max(Duration::from_nanos(1));
            *estimate = (elapsed / calls).min(*estimate);
            self.turns[index].push(elapsed.as_secs_f64() / f64::from(calls));
        }
    }
}

/// The timing of each contestant, from the seconds in its turns.
fn timings(turns: &[Vec<f64>]) -> Vec<Timing> {
    let geometric_mean = |round: usize| (turns.iter().map(|it| it[round].ln()).sum::<f64>() / turns.len() as f64).exp();
    let paces: Vec<f64> = (0..turns[0].len()).map(geometric_mean).collect();
    let fastest = paces.iter().copied().fold(f64::INFINITY, f64::min);
    let timing = |turns: &Vec<f64>| {
        let share = median(turns.iter().zip(&paces).map(|(turn, pace)| turn / pace).collect());
        Timing { best: share * fastest, median: median(turns.clone()) }
    };
    turns.iter().map(timing).collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The timings of each contestant in the contest of each size. A terminal shows the progress under `title`.
pub fn race(
    title: &str,
    sizes: &[usize],
    contest: impl Fn(usize) -> Result<Contest, Failure>,
) -> Result<Vec<Vec<Timing>>, Failure> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%").expect("the template is valid");
    let bar = ProgressBar::new(((1 + ROUNDS) * sizes.len()) as u64).with_style(style).with_message(title.to_owned());
    let mut contests =
        sizes.iter().map(|&size| contest(size).inspect(|_| bar.inc(1))).collect::<Result<Vec<_>, _>>()?;
    for round in 0..ROUNDS {
        for (place, contest) in contests.iter_mut().enumerate() {
            if contest.turns[0].len() * contest.rounds_per_turn() + place % contest.rounds_per_turn() <= round {
                contest.play();
            }
            bar.inc(1);
        }
    }
    bar.finish_and_clear();
    Ok(contests.iter().map(|contest| timings(&contest.turns)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contestants_that_disagree_are_refused() {
        assert!(Contest::new("parity", vec![1, 3, 5], |way| way % 2).is_ok());
        assert!(Contest::new("parity", vec![1, 3, 4], |way| way % 2).is_err());
    }

    #[test]
    fn a_quiet_moment_in_one_turn_does_not_favour_its_contestant() {
        let [a, b] = timings(&[vec![3.0, 2.0, 3.0, 4.0, 1.9], vec![6.0, 4.0, 6.0, 8.0, 6.0]])[..] else { panic!() };
        assert!((a.best - 2.0).abs() < 1e-9 && (b.best - 4.0).abs() < 1e-9);
        assert_eq!((a.median, b.median), (3.0, 6.0));
    }
}
