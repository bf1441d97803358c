// What the types must refuse. A test compiles this against the installed package.

import { type Count, load, type Polyline, type Surface } from "multicurve";

const library = await load();
const surface: Surface = library.Surface.standard(2, { holes: 1 });
export const count: Count = surface.intersectionNumber({ curves: ["a1", [0], new Uint32Array(1)], ends: "fixed" });
export const lines: Polyline[] = new library.Plane().untangle({ arcs: [[0, 0, 1, 1]], gap: 0 }).arcs;

// @ts-expect-error A count may be a bigint.
export const rounded: number = surface.intersectionNumber("a1");
// @ts-expect-error There is no such option.
library.Surface.standard(2, { hole: 1 });
// @ts-expect-error A surface is no drawing.
surface.picture(surface);
// @ts-expect-error Only the library makes surfaces.
new library.Surface();
// @ts-expect-error There may be no clearance.
new library.Plane().untangle([]).clearance.distance;
