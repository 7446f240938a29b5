//! Points on Montgomery's curves B·y² = x³ + A·x² + x, by their x = X/Z alone.
//!
//! That cannot tell P from −P, so a sum needs the difference of its terms. The formulas start from X + Z and X − Z,
//! which are called the point's *sums*.

use super::lanes::Lanes;
use crate::system::Limb;
use core::mem::swap;

pub type Element<'a> = &'a mut [Limb];

/// X and Z, or their sums.
pub type Point<'a> = [Element<'a>; 2];

/// A curve in each lane.
pub struct Curves<'a, L> {
    pub lanes: &'a L,
    /// (A + 2)/4.
    pub a24: Element<'a>,
    pub spare: [Element<'a>; 3],
    pub scratch: &'a mut [Limb],
}

impl<'a, L: Lanes> Curves<'a, L> {
    #[inline(always)]
    pub fn mul(&mut self, a: &mut [Limb], b: &[Limb]) {
        self.lanes.mul(a, b, self.scratch);
    }

    #[inline(always)]
    pub fn copy(&self, to: &mut [Limb], from: &[Limb]) {
        let width = self.lanes.width();
        to[..width].copy_from_slice(&from[..width]);
    }

    #[inline(always)]
    pub fn copy_point(&self, to: &mut Point<'_>, from: &Point<'_>) {
        self.copy(to[0], from[0]);
        self.copy(to[1], from[1]);
    }

    /// Replaces X and Z with their sums.
    #[inline(always)]
    pub fn take_sums(&mut self, [x, z]: &mut Point<'a>) {
        let [sum, difference, _] = &mut self.spare;
        self.lanes.sum(sum, x, z);
        self.lanes.difference(difference, x, z);
        swap(x, sum);
        swap(z, difference);
    }

    /// From the sums of P to 2P. With t = (X + Z)² − (X − Z)², that is (X + Z)²·(X − Z)² over t·((X − Z)² + a24·t).
    #[inline(always)]
    pub fn double(&mut self, [x, z]: &mut Point<'a>) {
        let (lanes, [t, scaled, sum]) = (self.lanes, &mut self.spare);
        lanes.square(x, self.scratch);
        lanes.square(z, self.scratch);
        lanes.difference(t, x, z);
        scaled[..lanes.width()].copy_from_slice(&t[..lanes.width()]);
        lanes.mul(scaled, self.a24, self.scratch);
        lanes.mul(x, z, self.scratch);
        lanes.sum(sum, z, scaled);
        lanes.mul(sum, t, self.scratch);
        swap(z, sum);
    }

    /// From the sums of P and Q to P + Q, given the X of P − Q, and its Z unless that is 1.
    ///
    /// With u and v for the two products of a sum of P by the other of Q, that is Z·(u + v)² over X·(u − v)².
    #[inline(always)]
    pub fn add(&mut self, p: &mut Point<'a>, q: &Point<'_>, x: &[Limb], z: Option<&[Limb]>) {
        self.mul(p[0], q[1]);
        self.mul(p[1], q[0]);
        self.take_sums(p);
        self.lanes.square(p[0], self.scratch);
        self.lanes.square(p[1], self.scratch);
        self.mul(p[1], x);
        if let Some(z) = z {
            self.mul(p[0], z);
        }
    }

    /// Montgomery's ladder: from k·P and (k + 1)·P to the same for 2k + `bit`. `x` is that of P.
    #[inline(always)]
    pub fn climb(&mut self, pair: &mut [Point<'a>; 2], bit: bool, x: &[Limb]) {
        let [low, high] = pair;
        let (doubled, summed) = if bit { (high, low) } else { (low, high) };
        self.take_sums(doubled);
        self.take_sums(summed);
        self.add(summed, doubled, x, None);
        self.double(doubled);
    }

    /// Moves two terms of an arithmetic progression on by one. `step` is the sums of their difference.
    pub fn advance(&mut self, [last, this, next]: &mut [Point<'a>; 3], step: &Point<'_>) {
        self.copy_point(next, this);
        self.take_sums(next);
        self.add(next, step, last[0], Some(last[1]));
        swap(last, this);
        swap(this, next);
    }

    /// Multiplies the X of each of `points` by the Z of all the others, so that they compare as their x do.
    pub fn share_denominator(&mut self, points: &mut [Point<'_>], one: &[Limb]) {
        let (lanes, [product, ..]) = (self.lanes, &mut self.spare);
        for _direction in 0..2 {
            product.copy_from_slice(one);
            for [x, z] in &mut *points {
                lanes.mul(x, product, self.scratch);
                lanes.mul(product, z, self.scratch);
            }
            points.reverse();
        }
    }
}
