// A mesh that has been split along curves.

import * as abi from "./abi.js";
import { readFaces, reals, takeText } from "./arrays.js";
import { fill, make, returned, scope } from "./call.js";
import { type Numbers, named, whole } from "./input.js";
import { copy, lib } from "./memory.js";
import { SplitMeshMethods } from "./methods.js";
import { cached, pointer } from "./objects.js";
import { storeView, VIEW, type View } from "./views.js";

function vertexCount(split: SplitMesh): number {
  return lib.mcv_split_mesh_vertex_count(pointer(split));
}

/**
 * The vertices and faces after `Mesh.split`. The old vertices keep their numbers, and the new ones follow.
 * The first part of each old face takes its place among the faces.
 */
export class SplitMesh extends SplitMeshMethods {
  /** The vertices of each face: one array if all are triangles, and otherwise lists. */
  get faces(): Uint32Array | number[][] {
    return cached(this, "faces", () => readFaces(returned(abi.mcv_curves, lib.mcv_split_mesh_faces, pointer(this))));
  }

  /** For each vertex in turn, three vertices of its face in `vertexFaces`, of which it is a mean. */
  get oldVertices(): Uint32Array {
    return cached(this, "oldVertices", () => copy(Uint32Array, lib.mcv_split_mesh_old_vertices(pointer(this)), 3 * vertexCount(this)));
  }

  /** For each vertex in turn, the weights of those three. The first is the largest. */
  get weights(): Float64Array {
    return cached(this, "weights", () => copy(Float64Array, lib.mcv_split_mesh_weights(pointer(this)), 3 * vertexCount(this)));
  }

  /** Carries data from the old vertices to all the vertices. `values` has `width` numbers for each in turn. */
  interpolate(values: Numbers, options?: number | { width?: number }): Float64Array {
    const { width = 1 } = named<{ width?: number }>(options, ["width"]);
    return scope(() => {
      const count = vertexCount(this) * whole(width, "width");
      return copy(Float64Array, fill(8 * count, lib.mcv_split_mesh_interpolate, pointer(this), ...reals(values, "values"), width), count);
    });
  }

  /** A line drawing in SVG, with a colour for each patch. */
  picture(view?: View): string {
    return scope(() => takeText(make(lib.mcv_split_mesh_picture, pointer(this), storeView(named<View>(view, VIEW)))));
  }
}
