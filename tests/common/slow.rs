//! Crossings by trying every pair.

use std::collections::BTreeMap;

use super::{map::Map, reversed};

/// A crossing: the curve and the leaving step of each pass, the earlier first, and the sign.
pub type Crossing = ([(usize, usize); 2], i32);

/// Every crossing of a drawing, in order. Panics unless the walks close and the lanes are valid.
pub fn crossings(map: &Map, walks: &[Vec<u32>], lanes: &[u32]) -> Vec<Crossing> {
    crossings_with_paths(map, walks, walks.len(), lanes)
}

/// The same, where only the first few walks are `closed`.
pub fn crossings_with_paths(
    map: &Map,
    walks: &[Vec<u32>],
    closed: usize,
    lanes: &[u32],
) -> Vec<Crossing> {
    let mut on_edge: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    assert_eq!(walks.concat().len(), lanes.len());
    for (step, &lane) in walks.concat().iter().zip(lanes) {
        on_edge.entry(step / 2).or_default().push(lane);
    }
    for lanes in on_edge.values_mut() {
        lanes.sort_unstable();
        assert!(lanes.iter().copied().eq(0..lanes.len() as u32));
    }
    // A key that grows clockwise round a vertex: from left to right, looking away from it.
    let end = |leaving: u32, lane: u32| {
        let place = map.fan(map.tail(leaving)).iter().position(|&other| other == leaving);
        (place, if leaving.is_multiple_of(2) { i64::from(lane) } else { -i64::from(lane) })
    };
    let (mut chords, mut lanes) = (Vec::new(), lanes);
    for (curve, walk) in walks.iter().enumerate() {
        for step in usize::from(curve >= closed)..walk.len() {
            let before = (step + walk.len() - 1) % walk.len();
            assert_eq!(map.tail(walk[before] ^ 1), map.tail(walk[step]));
            let ends = [end(walk[before] ^ 1, lanes[before]), end(walk[step], lanes[step])];
            chords.push((map.tail(walk[step]), ends, (curve, step)));
        }
        lanes = &lanes[walk.len()..];
    }
    let mut found = Vec::new();
    for (index, &(vertex, [from, to], first)) in chords.iter().enumerate() {
        for &(_, ends, second) in chords[index + 1..].iter().filter(|other| other.0 == vertex) {
            let on_left = ends
                .map(|end| if from < to { from < end && end < to } else { from < end || end < to });
            if on_left[0] != on_left[1] {
                found.push(([first, second], if on_left[1] { 1 } else { -1 }));
            }
        }
    }
    found
}

/// The intersection matrix of spur-free walks when every face is a hole, by following each pair of
/// strands from where they meet to where they part.
pub fn linked_pairs(map: &Map, walks: &[Vec<u32>]) -> Vec<u64> {
    let fans: Vec<Vec<u32>> = map.half_edges().map(|half_edge| map.fan(half_edge)).collect();
    let clockwise = |from: u32, to: u32| fans[from as usize].iter().position(|&other| other == to);
    // Four times the crossings: from both ends of each shared path, and with either strand first.
    let one_way = |a: &[u32], b: &[u32]| {
        let mut count = 0;
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            let at = |word: &[u32], place: usize| word[place % word.len()];
            let (a_back, b_back) = (a[i] ^ 1, b[j] ^ 1);
            let (a_on, b_on) = (at(a, i + 1), at(b, j + 1));
            if a_back == b_back || clockwise(a_back, b_back).is_none() {
                continue;
            }
            if a_on == b_on {
                let parting = (1..).find(|k| at(a, i + k) != at(b, j + k)).unwrap();
                let back = at(a, i + parting - 1) ^ 1;
                let ends_left =
                    clockwise(back, at(a, i + parting)) < clockwise(back, at(b, j + parting));
                count +=
                    2 * u64::from(ends_left == (clockwise(a_on, a_back) < clockwise(a_on, b_back)));
            } else if a_on != b_back && b_on != a_back {
                let on_left = |end: u32| clockwise(a_back, end) < clockwise(a_back, a_on);
                count += u64::from(on_left(b_back) != on_left(b_on));
            }
        }
        count
    };
    let mut matrix = Vec::new();
    for (row, a) in walks.iter().enumerate() {
        for (column, b) in walks.iter().enumerate() {
            let both = |walk: &[u32]| [walk.to_vec(), reversed(walk)];
            let linked: u64 = both(a).iter().flat_map(|a| both(b).map(|b| one_way(a, &b))).sum();
            let rounds =
                (1..a.len()).filter(|&by| [&a[by..], &a[..by]].concat() == *a).count() as u64;
            matrix.push(if row == column { linked / 8 + rounds } else { linked / 4 });
        }
    }
    matrix
}

/// The sum of a square matrix's upper triangle, diagonal included.
pub fn upper_sum(matrix: &[u64]) -> u64 {
    let side = matrix.len().isqrt();
    (0..matrix.len()).filter(|cell| cell / side <= cell % side).map(|cell| matrix[cell]).sum()
}
