//! Bows as hyperbolic geodesics, carried to a regular polygon.
//!
//! A plain polygon is the Poincaré disc, and a pierced one the quotient of the upper half-plane by
//! a translation. Points and crossings are found there, and then moved by one homeomorphism, so the
//! curves of the picture cross exactly where the geodesics do.

use core::{
    f64::consts::{PI, TAU},
    ops::{Add, Mul, Sub},
};

use libm::{atan2, ceil, cos, floor, hypot, pow, sin, sqrt};

use super::diagram::Bow;

/// The radius of the hole in a pierced polygon, as a share of the polygon's.
pub(super) const HOLE: f64 = 0.12;

#[derive(Clone, Copy)]
pub(super) struct Point(pub f64, pub f64);

impl Point {
    fn polar(angle: f64) -> Self {
        Self(cos(angle), sin(angle))
    }

    pub fn length(self) -> f64 {
        hypot(self.0, self.1)
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    /// The product as complex numbers.
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A regular polygon in the unit circle, with its first side at the bottom. With one side or two, it
/// is the circle. Places on its rim are measured counter-clockwise, in sides.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub sides: f64,
    pub pierced: bool,
}

impl Shape {
    pub fn is_round(self) -> bool {
        self.sides < 3.0
    }

    fn on_circle(self, place: f64) -> Point {
        Point::polar(TAU * (place - 0.5) / self.sides - PI / 2.0)
    }

    /// The point of the rim at a place.
    pub fn rim(self, place: f64) -> Point {
        if self.is_round() {
            return self.on_circle(place);
        }
        let (side, share) = (floor(place), place - floor(place));
        self.on_circle(side) * (1.0 - share) + self.on_circle(side + 1.0) * share
    }

    /// Carries a point of the unit disc, by the harmonic extension of [`Self::rim`]. That is smooth,
    /// and one to one by the theorem of Radó, Kneser and Choquet. On n sides its Fourier series has
    /// the terms zᵏ / k² for k ≡ 1 (mod n), where a negative power is one of the conjugate.
    fn carry(self, place: f64, radius: f64) -> Point {
        if self.is_round() || radius > 0.9999 {
            return self.rim(place) * radius;
        }
        let power = |k: f64| Point::polar(TAU * place * k / self.sides) * pow(radius, k.abs());
        let (mut sum, scale) = (Point(0.0, 0.0), pow(self.sides * sin(PI / self.sides) / PI, 2.0));
        for step in [self.sides, -self.sides] {
            let mut k = step.min(0.0) + 1.0;
            let (mut term, factor) = (power(k), power(step));
            while term.0.abs() + term.1.abs() > 1e-7 * k * k {
                sum = sum + term * (scale / (k * k));
                (term, k) = (term.times(factor), k + step);
            }
        }
        sum.times(self.on_circle(0.0))
    }

    /// Carries a point of the Klein disc, where geodesics are straight.
    fn carry_klein(self, point: Point) -> Point {
        let radius = point.length().min(1.0);
        let place = (atan2(point.1, point.0) + PI / 2.0) * self.sides / TAU + 0.5;
        self.carry(place, radius / (1.0 + sqrt(1.0 - radius * radius)))
    }

    fn carry_half_plane(self, place: f64, height: f64) -> Point {
        self.carry(place, HOLE + (1.0 - HOLE) / (1.0 + 9.0 * height / self.sides))
    }

    /// How many straight pieces make a bow look smooth.
    pub fn pieces(self, bow: &Bow) -> u32 {
        let turns = if self.pierced { (bow.to - bow.from).abs() / self.sides } else { 0.0 };
        48 + (160.0 * turns) as u32
    }

    /// The point at a share `time` of the way along a bow.
    pub fn along(self, bow: &Bow, time: f64) -> Point {
        let share = (1.0 - cos(PI * time)) / 2.0;
        if self.pierced {
            let span = bow.to - bow.from;
            self.carry_half_plane(bow.from + span * share, span.abs() * sin(PI * time) / 2.0)
        } else {
            let (from, to) = (self.on_circle(bow.from), self.on_circle(bow.to));
            self.carry_klein(from + (to - from) * share)
        }
    }

    /// Where two bows cross, or where `first` crosses itself if there is no `second`.
    pub fn crossings(self, first: Bow, second: Option<Bow>) -> impl Iterator<Item = Point> {
        let ends = |bow: Bow| match self.pierced {
            true => (bow.from, bow.to),
            false => (self.wrap(bow.from), self.wrap(bow.to)),
        };
        let ordered = |(from, to): (f64, f64)| (from.min(to), from.max(to));
        let ((a, b), (c, d)) = (ordered(ends(first)), ordered(ends(second.unwrap_or(first))));
        // The translates of the second bow that reach the first. Only a pierced polygon has several.
        let least = if second.is_some() { ceil((a - d) / self.sides) as i32 } else { 1 };
        (least..=floor((b - c) / self.sides) as i32).filter_map(move |turns| {
            let (c, d) = (c + f64::from(turns) * self.sides, d + f64::from(turns) * self.sides);
            if (a < c && c < b) == (a < d && d < b) {
                None
            } else if self.pierced {
                let place = (a * b - c * d) / (a + b - c - d);
                Some(self.carry_half_plane(place, sqrt(((place - a) * (b - place)).max(0.0))))
            } else {
                let [a, b, c, d] = [a, b, c, d].map(|place| self.on_circle(place));
                Some(self.carry_klein(a + (b - a) * ((c - a).cross(d - c) / (b - a).cross(d - c))))
            }
        })
    }

    pub fn wrap(self, place: f64) -> f64 {
        place - self.sides * floor(place / self.sides)
    }
}
