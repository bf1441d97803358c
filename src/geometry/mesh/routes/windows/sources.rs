//! The first windows of a source: of the start, and of each vertex at which a geodesic bends.
//!
//! A geodesic has half a turn or more on both its sides at a vertex, or it could be shortened there. So
//! a path that reaches a saddle goes on only into the angle that is left between those two half turns.

use core::f64::consts::PI;

use super::{NO_PATH, Path, Search, Window};
use crate::base::{NONE, error::Stop};
use crate::geometry::{
    routes::search::Trail,
    straight::SurfacePoint,
    vector::{minus, norm},
};
use crate::map::twin;
use crate::tighten::{HOME, Tile};

impl Search<'_> {
    /// Starts the search. Trails start in the triangle of the start's corner, whose tail is at home.
    pub(super) fn set_out(&mut self, start: SurfacePoint) -> Result<(), Stop> {
        let triangles = self.triangles;
        if start.is_vertex() {
            let (vertex, path) =
                (triangles.tail(start.corner).0, Path { corner: start.corner, ..NO_PATH });
            self.offer([vertex, HOME], 0.0, path)?;
            return self.radiate(path, HOME, 0.0, true);
        }
        let mut holders = [Some((start, HOME, NONE)), None];
        if start.weights[1] == 0.0 && !triangles.is_hole(twin(start.corner)) {
            let trail = self.trails.cross(self.budget, NONE, twin(start.corner))?;
            let tile = self.after(HOME, start.corner)?;
            holders[1] =
                start.seen_from(triangles, twin(start.corner)).map(|start| (start, tile, trail));
        }
        for (start, mut tile, trail) in holders.into_iter().flatten() {
            for side in triangles.round(start.corner) {
                let (back, length) =
                    (self.position(side, start), triangles.sides[side as usize].length);
                self.offer_goal(side, tile, trail, |goal| norm(minus(goal, back)))?;
                let path = Path { corner: side, trail, back, is_final: false };
                self.offer([triangles.tail(side).0, tile], norm(back), path)?;
                let tiles = [self.after(tile, side)?, tile];
                let (ends, source) = ([0.0, length], [length - back[0], back[1]]);
                if !start.is_on(triangles, side) {
                    self.queue_window(Window {
                        side: twin(side),
                        trail,
                        tiles,
                        ends,
                        source,
                        start: 0.0,
                    })?;
                }
                tile = tiles[0];
            }
        }
        Ok(())
    }

    /// The angle of a corner.
    fn angle(&self, corner: u32) -> f64 {
        let triangles = self.triangles;
        let headings = [twin(triangles.previous(corner)), corner]
            .map(|at| triangles.sides[at as usize].heading);
        let angle = headings[0] - headings[1];
        if angle < 0.0 { angle + triangles.angles[triangles.tail(corner).index()] } else { angle }
    }

    /// Makes a source of the vertex that a path reaches. Unless it `is_start`, its windows cover only
    /// the directions that are half a turn or more from the way back, on both hands.
    pub(super) fn radiate(
        &mut self,
        path: Path,
        tile: Tile,
        length: f64,
        is_start: bool,
    ) -> Result<(), Stop> {
        let (triangles, Path { mut corner, mut trail, back, .. }) = (self.triangles, path);
        let total = triangles.angles[triangles.tail(corner).index()];
        // Angles count counter-clockwise from the way back. This is where the corner starts.
        let mut from = -libm::atan2(back[1].max(0.0), back[0]);
        while total.is_infinite() && !triangles.is_hole(twin(corner)) {
            trail = self.trails.cross(self.budget, trail, twin(corner))?;
            corner = triangles.next(twin(corner));
            from -= self.angle(corner);
        }
        let half = if is_start { 0.0 } else { PI };
        let lit = match total.is_infinite() {
            true => [[f64::NEG_INFINITY, -half], [half, f64::INFINITY]],
            false => [[0.0; 2], [half, total - half]],
        };
        let first = corner;
        loop {
            let to = from + self.angle(corner);
            if is_start {
                self.light(corner, (tile, trail, length), [None; 2])?;
            } else {
                for [low, high] in
                    lit.into_iter().filter(|&[low, high]| low < high && low <= to && from <= high)
                {
                    let borders =
                        [(high < to).then_some(to - high), (low > from).then_some(to - low)];
                    self.light(corner, (tile, trail, length), borders)?;
                }
            }
            (corner, from) = (twin(triangles.previous(corner)), to);
            if triangles.is_hole(corner)
                || if is_start { corner == first } else { from > lit[1][1] }
            {
                return Ok(());
            }
            trail = self.trails.cross(self.budget, trail, corner)?;
        }
    }

    /// From a source at the tail of a corner, sends a window through the far side. Its left and right
    /// `borders` are angles clockwise from the corner's left edge, or else the corner's own.
    fn light(
        &mut self,
        corner: u32,
        (tile, trail, start): (Tile, Trail, f64),
        borders: [Option<f64>; 2],
    ) -> Result<(), Stop> {
        let triangles = self.triangles;
        let [_, next, previous] = triangles.round(corner);
        let [near, far, left] =
            [corner, next, previous].map(|side| &triangles.sides[side as usize]);
        let tiles = [self.after(tile, twin(previous))?, self.after(tile, corner)?];
        self.offer_goal(corner, tile, trail, |goal| start + norm(goal))?;
        let path = |corner, back| Path { corner, trail, back, is_final: false };
        self.offer(
            [triangles.tail(previous).0, tiles[0]],
            start + left.length,
            path(previous, [1.0, 0.0]),
        )?;
        self.offer(
            [triangles.tail(next).0, tiles[1]],
            start + near.length,
            path(next, far.corner),
        )?;

        let meets = |angle: f64| {
            let ((sine, cosine), [along, across]) = (libm::sincos(angle), left.corner);
            (left.length * sine / (sine * along + cosine * across)).max(0.0).min(far.length)
        };
        let ends = [borders[0].map_or(0.0, meets), borders[1].map_or(far.length, meets)];
        let source = left.corner.map(|part| part * left.length);
        self.queue_window(Window { side: twin(next), trail, tiles, ends, source, start })
    }
}
