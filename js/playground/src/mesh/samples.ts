import scan from "../../../../cli/samples/scan.ply?url";
import pretzel from "./pretzel.ply?url&no-inline";
import { blank, type Point, type Scene } from "./scene.ts";

/** Points of a closed curve. They need only be near the mesh, since the library lays them on it. */
function loop(at: (angle: number) => Point): Point[] {
  return Array.from({ length: 120 }, (_, step) => at((Math.PI * (step + 0.37)) / 60));
}

const { sin, cos, sign, abs } = Math;

/** Round the hole on the left (-1) or on the right (1), with waves. */
function roundHole(side: number, waves: number): Point[] {
  return loop((angle) => {
    const radius = 1.08 + 0.27 * sin(waves * angle) + 0.75 * Math.max(0, cos(angle)) ** 8;
    return [side * (1.34 - radius * cos(angle)), radius * sin(angle), 0.4];
  });
}

/** As the cosine, but flatter at its top and bottom, like the plate. */
const flat = (angle: number) => sign(cos(angle)) * abs(cos(angle)) ** 0.5;

const roundWaist = loop((angle) => [0.45 * sin(7 * angle) * cos(angle) ** 2, 1.55 * sin(angle), 0.45 * flat(angle)]);
const roundBar = loop((angle) => [2.43 + 0.47 * sin(angle), 0.35 * sin(3 * angle + 1), 0.43 * cos(angle)]);

export const SAMPLES = {
  Pretzel: { ...blank({ id: 0, name: "pretzel.ply", data: pretzel }), loops: [roundHole(-1, 7), roundHole(1, 8), roundWaist, roundBar] },
  Scan: { ...blank({ id: 1, name: "scan.ply", data: scan }), showing: "handles" },
  Knot: blank({ id: 2, name: "knot" }),
} satisfies Record<string, Scene>;
