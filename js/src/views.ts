// What a user may choose about a picture of a mesh.

import * as abi from "./abi.js";
import { numbers, strings, takeText } from "./arrays.js";
import { make, storeStructs } from "./call.js";
import { wrong } from "./errors.js";
import { each, named } from "./input.js";
import { lib } from "./memory.js";
import { pointer, type Resource } from "./objects.js";
import { flatPoints, type Point } from "./points.js";

export interface View {
  /** The direction from the middle of the mesh to the camera. */
  camera?: Point;
  /** The direction that points up on the page. */
  up?: Point;
  /** The names in the legend: of the closed curves and then the arcs, or of the patches. */
  labels?: Iterable<string>;
  /** Their colours, such as "#0072b2". */
  colours?: Iterable<string>;
}

export const VIEW: (keyof View)[] = ["camera", "up", "labels", "colours"];

function colour(text: unknown): number {
  if (typeof text !== "string" || !/^#[0-9a-f]{6}$/i.test(text)) throw wrong("it", 'written "#rrggbb"', text);
  return Number.parseInt(text.slice(1), 16);
}

export function storeView({ camera = [0, 0, 0], up = [0, 0, 0], ...legend }: View): number {
  const [labels, labelCount] = strings(legend.labels ?? [], "label");
  const [colours, colourCount] = numbers(each(legend.colours ?? [], "colour", colour), "colours");
  const directions = { camera: [...flatPoints([camera], 3, "camera")], up: [...flatPoints([up], 3, "up")] };
  return storeStructs(abi.mcv_picture_options, [{ labels, labelCount, colours, colourCount, ...directions }]);
}

export function meshPicture(mesh: number, drawn: Resource, options: unknown): string {
  const { before, ...view } = named<View & { before?: Resource }>(options, ["before", ...VIEW]);
  const both = [pointer(drawn, "Polylines"), before ? pointer(before, "Polylines") : 0] as const;
  return takeText(make(lib.mcv_mesh_picture_with, mesh, ...both, storeView(view)));
}
