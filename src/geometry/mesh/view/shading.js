// The normal at each corner of each triangle, three numbers each, and the ends of each crease or border.
// Shading is smooth but for those.
//
// What counts as a crease depends on the mesh. On a coarse model of a smooth shape most edges are
// bent, and only the very sharpest are meant. A machined part has planes, and gentler creases.
function shade({ points, triangles }) {
  const after = (corner) => (corner % 3 === 2 ? corner - 2 : corner + 1);
  const [flat, weights] = [new Float32Array(triangles.length), new Float32Array(triangles.length)];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b, c] = [corner, after(corner), after(after(corner))].map((at) => points[triangles[at]]);
    const [ux, uy, uz, vx, vy, vz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]];
    const normal = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const area = Math.hypot(normal[0], normal[1], normal[2]);
    flat[corner] = area && normal[corner % 3] / area;
    // Large faces keep their normals, so a narrow bevel does not bend the plane beside it.
    weights[corner] = area * Math.atan2(area, ux * vx + uy * vy + uz * vz);
  }
  const cosine = (one, other) => {
    const [a, b] = [one - (one % 3), other - (other % 3)];
    return flat[a] * flat[b] + flat[a + 1] * flat[b + 1] + flat[a + 2] * flat[b + 2];
  };

  // For each corner, the one across the edge that leaves it, at the same vertex.
  const [arriving, across] = [new Map(), new Int32Array(triangles.length).fill(-1)];
  const key = (from, to) => triangles[from] * points.length + triangles[to];
  triangles.forEach((_, corner) => arriving.set(key(after(corner), corner), after(corner)));
  triangles.forEach((_, corner) => (across[corner] = arriving.get(key(corner, after(corner))) ?? -1));

  // A triangle that is level with two neighbours is part of a plane, and not just half a square.
  const cosineOf = (degrees) => Math.cos((degrees * Math.PI) / 180);
  const isLevel = (corner) => across[corner] >= 0 && cosine(corner, across[corner]) > cosineOf(0.2);
  let [total, planes] = [0, 0];
  weights.forEach((weight, corner) => {
    total += weight;
    if (isLevel(corner) + isLevel(after(corner)) + isLevel(after(after(corner))) > 1) planes += weight;
  });
  const crease = cosineOf(planes > 0.1 * total ? 32 : 75);

  // The corners round a vertex share a normal from one crease to the next.
  const [group, creases] = [Int32Array.from(triangles, (_, corner) => corner), []];
  const root = (corner) => {
    while (group[corner] !== corner) corner = group[corner] = group[group[corner]];
    return corner;
  };
  across.forEach((other, corner) => {
    if (other >= 0 && cosine(corner, other) > crease) group[root(corner)] = root(other);
    else if (triangles[corner] < triangles[after(corner)] || other < 0) creases.push([triangles[corner], triangles[after(corner)]]);
  });
  const normals = new Float32Array(3 * triangles.length);
  weights.forEach((weight, corner) => {
    for (let axis = 0; axis < 3; axis++) normals[3 * root(corner) + axis] += weight * flat[corner - (corner % 3) + axis];
  });
  group.forEach((_, corner) => {
    const at = 3 * root(corner);
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]) || 1;
    for (let axis = 0; axis < 3; axis++) normals[3 * corner + axis] = normals[at + axis] / length;
  });
  return { normals, creases };
}
