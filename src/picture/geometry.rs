//! Chords as hyperbolic geodesics, carried to a regular polygon.
//!
//! A plain polygon is the Poincaré disc, and a pierced one the quotient of the upper half-plane by
//! a translation. Points and crossings are found there, and then moved by one homeomorphism, so the
//! curves of the picture cross exactly where the geodesics do.
//!
//! Arcs need a rim round the hole to end on. Beside them, a pierced polygon is the quotient by a
//! scaling instead: the positive reals are its outer rim, and the negative reals its inner one.

use core::{
    f64::consts::{PI, TAU},
    ops::{Add, Mul, Sub},
};

use libm::{
    acos, asinh, atan2, ceil, cos, cosh, exp, floor, hypot, log, pow, round, sin, sinh, sqrt,
};

use super::diagram::{Chord, corner_share};

/// The radius of the hole in a pierced polygon, as a share of the polygon's.
pub(super) const HOLE: f64 = 0.12;

/// The same where arcs may end on it.
const WIDE_HOLE: f64 = 0.17;

#[derive(Clone, Copy)]
pub(crate) struct Point(pub f64, pub f64);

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
    /// If the hole has a rim: the logarithm of the scaling that moves a point on by one side.
    pub rate: Option<f64>,
}

impl Shape {
    pub fn is_round(self) -> bool {
        self.sides < 3.0
    }

    fn on_circle(self, place: f64) -> Point {
        Point::polar(TAU * (place - 0.5) / self.sides - PI / 2.0)
    }

    /// The place on the circle in the direction of a point.
    fn place(self, point: Point) -> f64 {
        (atan2(point.1, point.0) + PI / 2.0) * self.sides / TAU + 0.5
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
        self.carry(self.place(point), radius / (1.0 + sqrt(1.0 - radius * radius)))
    }

    fn carry_half_plane(self, place: f64, height: f64) -> Point {
        self.carry(place, HOLE + (1.0 - HOLE) / (1.0 + 9.0 * height / self.sides))
    }

    /// Carries the point of the half-plane with this angle, and the modulus of this place.
    fn carry_ring(self, place: f64, angle: f64) -> Point {
        self.carry(place, 1.0 - (1.0 - WIDE_HOLE) * 3.0 * angle / (PI + 2.0 * angle))
    }

    /// The radius of the inner rim, which is all but a circle.
    pub fn inner_radius(self) -> f64 {
        self.carry_ring(0.25, PI).length()
    }

    /// The radius of a hole at a corner, which takes a share of both sides there.
    pub fn corner_radius(self) -> f64 {
        (self.rim(corner_share(self.sides)) - self.rim(0.0)).length()
    }

    /// Pushes a point towards the centre, out of the hole at the end of each side that `has_hole`.
    /// The rim within a hole goes to the rim of that hole, and no two points meet.
    pub fn clear_of_corners(self, point: Point, has_hole: impl Fn(usize) -> bool) -> Point {
        let (place, way, radius) = (self.place(point), point.unit(), self.corner_radius());
        let corner = self.on_circle(round(place));
        let (aside, ahead) = (way.cross(corner), way.0 * corner.0 + way.1 * corner.1);
        if aside.abs() >= radius || ahead < 0.0 || !has_hole(self.wrap(round(place) - 1.0) as usize)
        {
            return point;
        }
        let slant = TAU * (place - floor(place) - 0.5) / self.sides;
        let rim = if self.is_round() { 1.0 } else { cos(PI / self.sides) / cos(slant) };
        let depth = (rim - ahead + sqrt(radius * radius - aside * aside)).max(0.0);
        let share = (1.0 - (rim - point.length()) / (5.0 * radius)).max(0.0);
        point - way * (depth * share * share)
    }

    /// How many straight pieces make a chord look smooth.
    pub fn pieces(self, chord: &Chord) -> u32 {
        let turns = if self.pierced { (chord.to - chord.from).abs() / self.sides } else { 0.0 };
        48 + (160.0 * turns) as u32
    }

    /// The point at a share `time` of the way along a chord.
    pub fn along(self, chord: &Chord, time: f64) -> Point {
        let share = (1.0 - cos(PI * time)) / 2.0;
        let span = chord.to - chord.from;
        if let Some(rate) = self.rate {
            // The half circle, in polar coordinates about 0.
            let (half, [from_inside, to_inside]) = (rate * span / 2.0, chord.is_end);
            let (offset, angle) = if from_inside == to_inside {
                let offset = -half * cos(PI * time);
                (offset, acos((cosh(offset) / cosh(half)).min(1.0)))
            } else {
                (-asinh(sinh(half) * cos(PI * time)), PI * time)
            };
            let angle = if from_inside { PI - angle } else { angle };
            self.carry_ring(chord.from + span / 2.0 + offset / rate, angle)
        } else if self.pierced {
            self.carry_half_plane(chord.from + span * share, span.abs() * sin(PI * time) / 2.0)
        } else {
            let (from, to) = (self.on_circle(chord.from), self.on_circle(chord.to));
            self.carry_klein(from + (to - from) * share)
        }
    }

    /// Where two chords cross, or where `first` crosses itself if there is no `second`.
    pub fn crossings(self, first: Chord, second: Option<Chord>) -> impl Iterator<Item = Point> {
        let ends = |chord: Chord| match self.pierced {
            true => (chord.from, chord.to),
            false => (self.wrap(chord.from), self.wrap(chord.to)),
        };
        let ((a, b), (c, d)) = (ordered(ends(first)), ordered(ends(second.unwrap_or(first))));
        // The translates of the second chord that reach the first. Only a pierced polygon has several.
        let least = if second.is_some() { ceil((a - d) / self.sides) as i32 } else { 1 };
        (least..=floor((b - c) / self.sides) as i32).filter_map(move |turns| {
            let (c, d) = (c + f64::from(turns) * self.sides, d + f64::from(turns) * self.sides);
            if let Some(rate) = self.rate {
                let real =
                    |place: f64, inside| exp(rate * (place - a)) * if inside { -1.0 } else { 1.0 };
                let reals = |chord: Chord, by: f64| {
                    ordered((
                        real(chord.from + by, chord.is_end[0]),
                        real(chord.to + by, chord.is_end[1]),
                    ))
                };
                let other = reals(second.unwrap_or(first), f64::from(turns) * self.sides);
                let point = meeting(reals(first, 0.0), other)?;
                Some(self.carry_ring(a + log(point.length()) / rate, atan2(point.1, point.0)))
            } else if self.pierced {
                meeting((a, b), (c, d)).map(|Point(x, y)| self.carry_half_plane(x, y))
            } else if (a < c && c < b) == (a < d && d < b) {
                None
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

pub(super) fn ordered((from, to): (f64, f64)) -> (f64, f64) {
    (from.min(to), from.max(to))
}

/// Where the half circles over two intervals cross.
pub(super) fn meeting((a, b): (f64, f64), (c, d): (f64, f64)) -> Option<Point> {
    ((a < c && c < b) != (a < d && d < b)).then(|| {
        let x = (a * b - c * d) / (a + b - c - d);
        Point(x, sqrt(((x - a) * (b - x)).max(0.0)))
    })
}
