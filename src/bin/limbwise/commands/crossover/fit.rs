//! From timings to crossovers and growth exponents.

/// Times within this ratio of each other are too close to call.
pub const TIE: f64 = 1.02;

/// The size from which a challenger is best used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    pub size: usize,
    /// The ends of the range of doubt, which noise and the steps in a transform's cost both widen.
    pub low: usize,
    pub high: usize,
}

impl Cut {
    /// The cut that loses least, given the challenger's time over the holder's at each size, smallest first. It is
    /// `None` if the challenger is best left unused.
    ///
    /// The loss is the sum of the logarithms of the ratios from the cut up. The range of doubt reaches from the last
    /// size below all of the challenger's wins and ties to the first above all of the holder's, within an octave.
    pub fn find(ratios: &[(usize, f64)]) -> Option<Cut> {
        let (mut loss, mut least, mut best) = (0.0, -TIE.ln(), None);
        for &(size, ratio) in ratios.iter().rev() {
            loss += ratio.ln();
            if loss < least {
                (least, best) = (loss, Some(size));
            }
        }
        let size = best?;
        let near: Vec<_> = ratios.iter().filter(|(other, _)| (size / 2..=2 * size).contains(other)).collect();
        let losses = near.iter().take_while(|(_, ratio)| *ratio > TIE).count();
        let wins = near.iter().rev().take_while(|(_, ratio)| *ratio < 1.0 / TIE).count();
        let (low, high) = (near[losses.saturating_sub(1)].0, near[near.len() - wins.max(1)].0);
        Some(Cut { size, low, high })
    }
}

/// The e for which y = c·x^e fits the points best, by least squares on their logarithms.
pub fn exponent(points: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.map(|(x, y)| (x.ln(), y.ln())).unzip();
    let mean = xs.iter().sum::<f64>() / xs.len() as f64;
    let moment = |values: &[f64]| xs.iter().zip(values).map(|(x, value)| (x - mean) * value).sum::<f64>();
    moment(&ys) / moment(&xs)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(ratios: &[f64]) -> Option<(usize, usize, usize)> {
        let ratios: Vec<_> = (100..).zip(ratios.iter().copied()).collect();
        Cut::find(&ratios).map(|cut| (cut.low, cut.size, cut.high))
    }

    #[test]
    fn a_clean_crossing_is_bracketed_by_its_neighbours() {
        assert_eq!(cut(&[1.5, 1.2, 0.9, 0.7]), Some((101, 102, 102)));
        assert_eq!(cut(&[0.9, 0.7]), Some((100, 100, 100)));
    }

    #[test]
    fn steps_and_ties_widen_the_doubt() {
        assert_eq!(cut(&[1.5, 0.95, 1.2, 0.8, 1.05, 0.7, 0.6]), Some((100, 103, 105)));
        assert_eq!(cut(&[1.1, 1.01, 0.99, 0.9]), Some((100, 102, 103)));
    }

    #[test]
    fn a_stray_win_is_no_crossover() {
        assert_eq!(cut(&[1.5, 0.9, 1.3, 0.99]), None);
        assert_eq!(cut(&[]), None);
    }

    #[test]
    fn a_power_law_gives_its_exponent() {
        let points = (1..20).map(f64::from).map(|x| (x, 3e-9 * x.powf(1.585)));
        assert!((exponent(points) - 1.585).abs() < 1e-9);
    }
}
