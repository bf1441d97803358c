/**
 * Drags an obstacle so that it pushes the wires before it.
 *
 * It moves by less than its distance from the taut wires, so it passes over none. The library then pulls those wires taut again,
 * which gives the obstacle room for its next step.
 */

import { anchor, endsAt, moved } from "./edits.ts";
import { distance, distanceToLine, rounded } from "./geometry.ts";
import type { Item, Line, Point, Scene, Taut } from "./scene.ts";

export interface Pushed {
  scene: Scene;
  taut: Taut;
}

/** After so many milliseconds the page gets a picture, even if the obstacle has not arrived. */
const FRAME = 25;
/** The directions to try, as angles from the straight way. The later ones slide round what is in the way. */
const TURNS = [0, 0.6, -0.6, 1.2, -1.2];

/** The scene with its wires replaced by the taut ones. Those that nothing holds have shrunk away. */
function tightened(scene: Scene, taut: Taut): Scene {
  const held = taut.wires.filter(({ points }) => points.length > 0);
  return { ...scene, wires: held.map((wire) => ({ ...wire, points: wire.points.map(rounded) })) };
}

/** The least distance from some points to some lines. */
function apart(points: Point[], lines: Line[]): number {
  return lines.reduce((least, line) => points.reduce((less, point) => Math.min(less, distanceToLine(point, line)), least), Infinity);
}

/** How far an item can move without passing over a wire, or sweeping the end of one over an obstacle. */
function room(scene: Scene, item: Item): number {
  const { pegs, blocks, wires } = scene;
  if (item.list === "blocks") {
    const [corners, bends] = [blocks[item.index], wires.flatMap((wire) => wire.points)];
    return Math.min(apart(corners, wires), apart(bends, [{ points: corners, closed: true }]));
  }
  const peg = pegs[item.index];
  const isElsewhere = (point: Point) => distance(point, peg) > 0;
  // The segments that end at the peg move with it, and the rest of the wires stays.
  const staying = wires.map((wire) => ({ ...wire, points: wire.points.filter(isElsewhere) }));
  const ends = wires.filter((wire) => endsAt(wire, peg)).flatMap(({ points }) => [points.slice(0, 2), points.slice(-2)]);
  const moving = ends.filter((points) => !points.every(isElsewhere)).map((points) => ({ points, closed: false }));
  return Math.min(apart([peg], staying), apart([...pegs.filter(isElsewhere), ...blocks.flat()], moving));
}

function step(now: Pushed, item: Item, target: Point, pull: (scene: Scene) => Taut | undefined): Pushed | undefined {
  const from = anchor(now.scene, item);
  const left = distance(from, target);
  if (left < 0.05) return undefined;
  // An item that was put right on a wire must still be able to leave.
  const length = Math.min(left, Math.max(0.9 * room(now.scene, item), 0.2));
  const heading = Math.atan2(target[1] - from[1], target[0] - from[0]);
  const kept = ({ clearance }: Taut) => clearance?.distance ?? Infinity;
  for (const turn of TURNS) {
    const to: Point = [from[0] + length * Math.cos(heading + turn), from[1] + length * Math.sin(heading + turn)];
    if (distance(to, target) > left - length / 10) continue;
    const scene = moved(now.scene, item, to);
    const taut = pull(scene);
    // Wires may be squeezed to a quarter of the gap, and then stop the obstacle. A plainer drawing keeps less without being squeezed.
    const hasRoom = taut && (kept(taut) >= Math.min(scene.gap / 4, kept(now.taut) - 1e-6) || !(taut.isShortest || taut.overfullCut));
    if (taut && hasRoom) return { scene: tightened(scene, taut), taut };
  }
  return undefined;
}

/** Goes towards the target for one frame. It gives nothing if the item is there already, or is stuck. */
export function push(start: Pushed, item: Item, target: Point, pull: (scene: Scene) => Taut | undefined): Pushed | undefined {
  const deadline = performance.now() + FRAME;
  let reached: Pushed | undefined;
  do {
    const next = step(reached ?? { scene: tightened(start.scene, start.taut), taut: start.taut }, item, target, pull);
    if (!next) break;
    reached = next;
  } while (performance.now() < deadline);
  return reached;
}
