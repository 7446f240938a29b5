//! Timing in interleaved turns, so that noise falls on every library alike.

use crate::answer::Answer;
use crate::libraries::{Library, Load};
use crate::operands::Set;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Long enough for the clock, and short enough that many turns see no interrupt.
const TURN: Duration = Duration::from_millis(1);

/// The turns that each entry gets at least.
const FEWEST_TURNS: usize = 3;

/// One call for each input. Their answers go to the list, if there is one.
type Pass = dyn FnMut(Option<&mut Vec<String>>);

/// One way of one library, loaded with inputs.
pub struct Entry {
    pub library: Library,
    calls: usize,
    pass: Box<Pass>,
    /// The seconds in one call, in each turn so far.
    turns: Vec<f64>,
}

impl Entry {
    pub fn new<I: 'static, O: Answer>(
        library: Library,
        inputs: Vec<I>,
        mut call: impl FnMut(&I) -> O + 'static,
    ) -> Entry {
        let calls = inputs.len();
        let pass = move |answers: Option<&mut Vec<String>>| match answers {
            Some(answers) => answers.extend(inputs.iter().map(|input| call(input).text())),
            None => inputs.iter().for_each(|input| drop(black_box(call(black_box(input))))),
        };
        Entry { library, calls, pass: Box::new(pass), turns: Vec::new() }
    }

    /// An entry whose inputs are `sets`, as numbers of the type `N`.
    pub fn on<N: Load, O: Answer>(sets: &[Set], mut call: impl FnMut(&[N]) -> O + 'static) -> Entry {
        Entry::new(N::LIBRARY, N::load_sets(sets), move |set| call(set))
    }

    /// An entry whose calls all write to one number, which starts as zero. An answer is its value after a call.
    pub fn in_place<N: Load>(sets: &[Set], call: impl Fn(&mut N, &[N]) + 'static) -> Entry {
        let (inputs, mut target) = (N::load_sets(sets), N::load(&limbwise::BigUint::ZERO));
        let pass = move |mut answers: Option<&mut Vec<String>>| {
            for input in &inputs {
                call(black_box(&mut target), black_box(input));
                answers.iter_mut().for_each(|answers| answers.push(target.text()));
            }
        };
        Entry { library: N::LIBRARY, calls: sets.len(), pass: Box::new(pass), turns: Vec::new() }
    }

    /// The answer for each input.
    pub fn answers(&mut self) -> Vec<String> {
        let mut answers = Vec::new();
        (self.pass)(Some(&mut answers));
        answers
    }

    fn take_turn(&mut self) {
        let (start, mut calls) = (Instant::now(), 0);
        while calls == 0 || start.elapsed() < TURN {
            (self.pass)(None);
            calls += self.calls;
        }
        self.turns.push(start.elapsed().as_secs_f64() / calls as f64);
    }

    /// The seconds in one call, in the best turn. Noise only adds time.
    pub fn best(&self) -> f64 {
        self.turns.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The mean seconds in one call, for work whose time is itself random.
    pub fn mean(&self) -> f64 {
        self.turns.iter().sum::<f64>() / self.turns.len() as f64
    }
}

/// Gives each entry more turns, for about as long as `budget`.
pub fn race(entries: &mut [Entry], budget: Duration) {
    let start = Instant::now();
    while entries[0].turns.len() < FEWEST_TURNS || start.elapsed() < budget {
        entries.iter_mut().for_each(Entry::take_turn);
    }
}
