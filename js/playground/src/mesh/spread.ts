/** Pulls the patches of a split mesh apart. */

import { Box3, BufferAttribute, Triangle, Vector3 } from "three";
import type { Patches } from "./scene.ts";

/** For each vertex, where it goes in the end. Its patch moves away from the middle, and the way that it faces. */
export function spreadVertices({ vertices, faces, patches, count }: Patches, radius: number): Float32Array {
  const sums = Array.from({ length: count }, () => ({ area: 0, moment: new Vector3() }));
  const [triangle, point, positions] = [new Triangle(), new Vector3(), new BufferAttribute(vertices, 3)];
  const middle = new Box3().setFromArray(vertices).getCenter(new Vector3());
  for (const [face, patch] of patches.entries()) {
    const area = triangle.setFromAttributeAndIndices(positions, faces[3 * face], faces[3 * face + 1], faces[3 * face + 2]).getArea();
    sums[patch].area += area;
    sums[patch].moment.addScaledVector(triangle.getMidpoint(point).sub(middle), area);
    sums[patch].moment.addScaledVector(triangle.getNormal(point), area * radius);
  }
  const spread = vertices.slice();
  for (const [corner, vertex] of faces.entries()) {
    const { area, moment } = sums[patches[Math.floor(corner / 3)]];
    // The whole also shrinks, so as to stay in view.
    point.fromBufferAttribute(positions, vertex).lerp(middle, 0.3);
    point.addScaledVector(moment, 0.4 / (area || 1)).toArray(spread, 3 * vertex);
  }
  return spread;
}

/** The ends of the edges along the cuts. Where cuts cross, one goes on in another patch, and that step is left out. */
export function cutEdges({ vertices, faces, patches, cuts }: Patches): number[] {
  const patchOf = new Uint32Array(vertices.length / 3);
  for (const [corner, vertex] of faces.entries()) patchOf[vertex] = patches[Math.floor(corner / 3)];
  const edges = cuts.flatMap((cut) => cut.map((vertex, index) => [vertex, cut[(index + 1) % cut.length]]));
  return edges.filter(([from, to]) => patchOf[from] === patchOf[to]).flat();
}
