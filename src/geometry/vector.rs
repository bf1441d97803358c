//! Points and vectors as arrays.
//!
//! Geometry uses only the operations that IEEE 754 rounds exactly, and `libm`, so it gives the same
//! bits on every platform.

use core::array::from_fn;

#[inline]
pub(super) fn plus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|axis| a[axis] + b[axis])
}

#[inline]
pub(super) fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|axis| a[axis] - b[axis])
}

#[inline]
pub(super) fn times<const N: usize>(a: [f64; N], factor: f64) -> [f64; N] {
    from_fn(|axis| a[axis] * factor)
}

#[inline]
pub(super) fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (0..N).fold(0.0, |sum, axis| sum + a[axis] * b[axis])
}

#[inline]
pub(super) fn norm<const N: usize>(a: [f64; N]) -> f64 {
    sqrt(dot(a, a))
}

/// The vector of length 1 along `a`, or zero.
#[inline]
pub(super) fn unit<const N: usize>(a: [f64; N]) -> [f64; N] {
    let length = norm(a);
    if length > 0.0 { times(a, 1.0 / length) } else { a }
}

/// The largest absolute value of a coordinate: the maximum norm.
#[inline]
pub(super) fn extent<const N: usize>(a: [f64; N]) -> f64 {
    a.iter().fold(0.0, |most, coordinate| most.max(coordinate.abs()))
}

/// A power of two that brings `extent` near 1, so that its powers neither overflow nor vanish.
pub(super) fn scale_for(extent: f64) -> f64 {
    libm::scalbn(1.0, (-libm::frexp(extent).1).clamp(-1000, 1000))
}

/// The distance between two points of any size.
pub(super) fn distance<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    let step = minus(a, b);
    let square = dot(step, step);
    if (1e-200..1e200).contains(&square) {
        return sqrt(square);
    }
    let scale = scale_for(extent(step));
    norm(times(step, scale)) / scale
}

/// The point a fraction `share` of the way from `a` to `b`. It is exactly `a` at 0 and `b` at 1,
/// keeps any coordinate that they have in common, and does not overflow.
#[inline]
pub(super) fn between<const N: usize>(a: [f64; N], b: [f64; N], share: f64) -> [f64; N] {
    let (near, far, share) = if share <= 0.5 { (a, b, share) } else { (b, a, 1.0 - share) };
    from_fn(|axis| near[axis] + (far[axis] * share - near[axis] * share))
}

/// How far along the segment from `a` to `b` is the point nearest to `point`.
#[inline]
pub(super) fn nearest_share<const N: usize>(a: [f64; N], b: [f64; N], point: [f64; N]) -> f64 {
    let along = minus(b, a);
    let square = dot(along, along);
    if square > 0.0 { (dot(minus(point, a), along) / square).clamp(0.0, 1.0) } else { 0.0 }
}

#[inline]
pub(super) fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The cross product in the plane. It is positive if `b` points to the left of `a`.
#[inline]
pub(super) fn wedge(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// Turns `a` counter-clockwise by the angle with this cosine and sine.
#[inline]
pub(super) fn rotate(a: [f64; 2], [cosine, sine]: [f64; 2]) -> [f64; 2] {
    [a[0] * cosine - a[1] * sine, a[0] * sine + a[1] * cosine]
}

/// The vector of length 1 at an angle.
pub(super) fn direction(angle: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [cosine, sine]
}

/// The square root. On WebAssembly `libm` finds it in software, to the same last bit.
#[inline(always)]
fn sqrt(square: f64) -> f64 {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use core::arch::wasm32::{f64x2_extract_lane, f64x2_splat, f64x2_sqrt};
        f64x2_extract_lane::<0>(f64x2_sqrt(f64x2_splat(square)))
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    libm::sqrt(square)
}
