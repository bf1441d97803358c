/** Reads a file with three.js's loaders, into one list of triangles. */

import { BufferAttribute, BufferGeometry, CatmullRomCurve3, LoadingManager, Mesh, type Object3D, TubeGeometry, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import type { Source } from "./scene.ts";

/** A glTF file may name other files anywhere. None is fetched, and no texture is read. */
async function readGltf(data: ArrayBuffer): Promise<Object3D> {
  const manager = new LoadingManager().setURLModifier((url) => {
    if (!url.startsWith("data:")) throw new Error("it refers to another file");
    return url;
  });
  const loader = new GLTFLoader(manager).register(
    (parser) => Object.assign(parser, { assignTexture: async () => null }) && { name: "no textures" },
  );
  return (await loader.parseAsync(data, "")).scene;
}

async function parse(name: string, data: Blob): Promise<Object3D> {
  switch (name.split(".").at(-1)?.toLowerCase()) {
    case "obj":
      // The loader would take all faces for lines in an object that has both.
      return new OBJLoader().parse((await data.text()).replaceAll(/^\s*[lp]\s.*$/gm, ""));
    case "ply":
      // The loader gives a cloud of points just as it gives loose triangles.
      if (!/^element\s+face\s+[1-9]/m.test(await data.slice(0, 1 << 16).text())) throw new Error("it has no faces");
      return new Mesh(new PLYLoader().parse(await data.arrayBuffer()));
    case "stl":
      return new Mesh(new STLLoader().parse(await data.arrayBuffer()));
    case "glb":
    case "gltf":
      return readGltf(await data.arrayBuffer());
    default:
      throw new Error("only OBJ, PLY, STL and GLB files are read");
  }
}

/** The positions and an index alone, so that any two such can be merged. */
function bare(mesh: Mesh): BufferGeometry {
  const { index, attributes } = mesh.geometry;
  const points = Array.from({ length: attributes.position.count }, (_, vertex) =>
    new Vector3().fromBufferAttribute(attributes.position, vertex).applyMatrix4(mesh.matrixWorld),
  );
  return new BufferGeometry().setFromPoints(points).setIndex(new BufferAttribute(Uint32Array.from(index?.array ?? points.keys()), 1));
}

function trefoil(): Mesh {
  const { sin, cos, PI } = Math;
  const at = (t: number) => new Vector3(sin(t) + 2 * sin(2 * t), cos(t) - 2 * cos(2 * t), -sin(3 * t));
  const points = Array.from({ length: 60 }, (_, step) => at((PI * step) / 30));
  return new Mesh(new TubeGeometry(new CatmullRomCurve3(points, true), 160, 0.55, 16, true));
}

export async function read({ name, data }: Source): Promise<BufferGeometry> {
  if (!data) return bare(trefoil());
  const object = await parse(name, typeof data === "string" ? await (await fetch(data)).blob() : data);
  const parts: BufferGeometry[] = [];
  object.updateMatrixWorld();
  object.traverse((part) => {
    if (part instanceof Mesh && part.geometry.attributes.position?.count > 0) parts.push(bare(part));
  });
  if (parts.length === 0) throw new Error("it has no faces");
  return mergeGeometries(parts);
}
