import { box, rounded } from "./geometry.ts";
import { EMPTY, type Point, type Scene } from "./scene.ts";

/** Reads "x,y x,y ...". */
function points(text: string): Point[] {
  return text.split(" ").map((pair) => pair.split(",").map(Number) as [number, number]);
}

/** Rounds the corners of a line by Chaikin's method, so that it looks drawn by hand. */
function smoothed(line: Point[], closed: boolean, rounds = 3): Point[] {
  if (rounds === 0) return line.map(rounded);
  const cut = line.slice(0, closed ? undefined : -1).flatMap(([x, y], index) => {
    const [u, v] = line[(index + 1) % line.length];
    return [0.25, 0.75].map((share): Point => [x + share * (u - x), y + share * (v - y)]);
  });
  return smoothed(closed ? cut : [line[0], ...cut, line[line.length - 1]], closed, rounds - 1);
}

/** A scene with these wires and loops, and a peg at each end of a wire. */
function wired(scene: Partial<Scene>, open: Point[][], loops: Point[][] = []): Scene {
  const wires = [...open, ...loops].map((line, colour) => ({
    points: smoothed(line, colour >= open.length),
    closed: colour >= open.length,
    colour,
  }));
  return { ...EMPTY, ...scene, pegs: [...(scene.pegs ?? []), ...open.flatMap((line) => [line[0], line[line.length - 1]])], wires };
}

function crowd(): Scene {
  // A fixed sequence that looks random, so that the example is always the same.
  const noise = (n: number) => Math.sin(n * n * 12.9898) * 0.5;
  const pegs = Array.from({ length: 200 }, (_, n) =>
    rounded([108 + (n % 20) * 36 + 16 * noise(n), 48 + Math.floor(n / 20) * 56 + 28 * noise(n + 200)]),
  );
  const wire = (row: number) =>
    Array.from({ length: 9 }, (_, n) =>
      rounded([40 + 102.5 * n, 34 + 28 * row + (n % 8 ? 22 * Math.sin(1.3 * n + row / 4) + 30 * noise(9 * row + n) : 0)]),
    );
  return wired(
    { pegs, gap: 3, radius: 4 },
    Array.from({ length: 20 }, (_, row) => wire(row)),
  );
}

export const EXAMPLES = {
  Tangle: () =>
    wired({ pegs: points("250,130 450,250 660,140 270,440 650,450"), blocks: [points("420,400 500,385 515,470 435,490")] }, [
      points("60,130 170,420 220,250 150,60 330,20 350,380 400,120 500,90 590,400 560,60 720,20 760,330 840,130"),
      points("60,245 130,60 200,330 330,230 300,130 420,380 560,300 520,180 620,230 720,380 800,60 840,245"),
      points("60,360 120,540 190,190 290,300 380,330 330,560 560,580 560,330 620,250 760,250 700,400 780,560 840,475"),
      points("60,475 150,300 190,560 330,560 390,160 410,340 540,340 600,200 560,520 700,580 760,440 720,200 840,360"),
    ]),
  "Rubber bands": () =>
    wired(
      { pegs: points("220,300 450,300 680,300") },
      [],
      [
        points("100,300 200,130 340,260 470,120 600,290 490,470 330,360 190,480"),
        points("330,300 420,170 570,250 700,110 820,300 700,490 560,380 420,440"),
      ],
    ),
  Routes: (): Scene => ({
    ...EMPTY,
    ends: points("70,330 830,270"),
    blocks: [
      points("170,210 280,170 310,330 200,390"),
      points("390,90 520,110 490,240 410,220"),
      points("400,340 520,320 560,470 430,500"),
      box([620, 190], [720, 360]),
    ],
  }),
  Crowd: crowd,
  Empty: () => EMPTY,
} satisfies Record<string, () => Scene>;
