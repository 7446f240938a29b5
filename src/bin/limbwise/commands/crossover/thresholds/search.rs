//! The search for one threshold.

use super::ratios;
use super::table::{Entry, Finding, Table, Unit};
use crate::commands::crossover::{fit::Cut, race::Contest, sweep::scale, ways::Ways};
use crate::failure::Failure;
use limbwise::tuning::{Profile, profile};

pub struct Search {
    /// The threshold's path in a profile.
    pub path: &'static str,
    pub field: fn(&mut Profile) -> &mut usize,
    pub unit: Unit,
    /// The least and the greatest size to try.
    pub sizes: [usize; 2],
    /// Work that the threshold decides at this size.
    pub contest: fn(Ways<'_>, usize) -> Result<Contest, Failure>,
    /// A setting at which that work takes no step of the higher method, and one at which it takes one.
    pub settings: fn(usize) -> [usize; 2],
    /// Moves other thresholds out of the way.
    pub isolate: fn(&mut Profile, usize),
    pub runs_here: fn() -> bool,
}

/// The [`Search`] for a field of a profile, with its sizes, its contest, and any other members that are not the usual.
macro_rules! search {
    ($group:ident.$name:ident, $least:literal..$most:literal, $contest:expr $(, $member:ident: $value:expr)*) => {
        Search {
            $($member: $value,)*
            ..Search {
                path: concat!(stringify!($group), ".", stringify!($name)),
                field: |profile| &mut profile.$group.$name,
                unit: Unit::Limbs,
                sizes: [$least, $most],
                contest: $contest,
                settings: |size| [3 * size / 2, 3 * size / 4],
                isolate: |_, _| {},
                runs_here: || true,
            }
        }
    };
}
pub(super) use search;

impl Search {
    /// Finds where the higher method overtakes the lower, and records that in `table`.
    pub fn measure(&self, table: &mut Table, max_limbs: usize) -> Result<(), Failure> {
        let (name, [least, most]) = (self.path.trim_start_matches("products."), self.sizes);
        let sizes = scale(least, if self.unit == Unit::Limbs { most.min(max_limbs) } else { most }, 6);
        let mut finding = Finding::CannotRun;
        if (self.runs_here)() {
            let cut = Cut::find(&ratios(name, &sizes, |size| self.contest_at(&table.measured, size))?);
            cut.inspect(|cut| *(self.field)(&mut table.measured) = cut.size);
            finding = Finding::Cut(cut);
        }
        table.entries.push(Entry::new(name, self.unit, finding, (self.field)(&mut profile().clone())));
        Ok(())
    }

    /// The contest with the thresholds that were `measured` so far, but with the built-in ones of products.
    pub fn contest_at(&self, measured: &Profile, size: usize) -> Result<Contest, Failure> {
        let Profile { mul, square, products, .. } = profile();
        let profiles = (self.settings)(size).map(|setting| {
            measured.with(|it| {
                (it.mul, it.square, it.products) = (mul.clone(), square.clone(), products.clone());
                (self.isolate)(it, size);
                *(self.field)(it) = setting;
            })
        });
        (self.contest)(Ways { task: &format!("{} at {size}", self.path), profiles: &profiles }, size)
    }
}
