import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { type Visitor, visit } from "./browser.ts";

/** Draws through points of the board, which are given as "x,y x,y ...". */
async function draw(visitor: Visitor, text: string): Promise<void> {
  await visitor.page.evaluate(() => scrollTo(0, 0));
  const spots = await visitor.page.locator("#plane-board > g").evaluate((frame: SVGGElement, it) => {
    const points = it.split(" ").map((pair) => new DOMPoint(...pair.split(",").map(Number)));
    return points.map((point) => point.matrixTransform(frame.getScreenCTM() ?? undefined)).map(({ x, y }) => ({ x, y }));
  }, text);
  await visitor.stroke(...spots);
}

async function use(visitor: Visitor, tool: string, ...strokes: string[]): Promise<void> {
  await visitor.press(tool);
  for (const stroke of strokes) await draw(visitor, stroke);
}

async function figure(visitor: Visitor, name: string): Promise<number> {
  return Number(await visitor.text(`#plane-${name}`));
}

function near(value: number, wanted: number, by = 4): void {
  assert(Math.abs(value - wanted) <= by, `${value} is not within ${by} of ${wanted}`);
}

const board = (visitor: Visitor) => visitor.page.locator("#plane-board").innerHTML();
const linkTo = (scene: unknown) => `#plane=${deflateSync(JSON.stringify(scene)).toString("base64url")}`;

visit("the plane opens tangled, and wires, pegs and blocks are drawn and dragged", ["wide", "narrow"], "", async (visitor) => {
  assert.deepEqual([await visitor.count(".sketch"), await visitor.count(".wire")], [4, 4]);
  assert.equal(await visitor.count(".crossing"), await figure(visitor, "crossings"));
  await visitor.look("plane-start");

  // Two wires that cross twice as drawn need not cross, until a peg holds them.
  await visitor.press("Empty");
  await use(visitor, "Wire", "100,200 300,200 450,500 600,200 800,200", "100,300 450,300 800,300");
  assert.equal(await figure(visitor, "crossings"), 0);
  near(await figure(visitor, "length"), 1400);
  await use(visitor, "Peg", "450,400");
  assert.deepEqual([await figure(visitor, "crossings"), await visitor.count(".crossing"), await figure(visitor, "clearance")], [2, 2, 10]);
  await use(visitor, "Block", "100,450 220,540", "650,430 760,420 790,520 680,540 640,470");
  await use(visitor, "Loop", "600,400 860,380 860,580 600,580");
  assert.deepEqual([await visitor.count(".block"), await visitor.count("polygon.wire")], [2, 1]);
  await visitor.look("plane-drawn");

  // The peg goes back up, and pushes the lower wire over the upper one's place.
  const before = await board(visitor);
  await use(visitor, "Move", "450,400 450,330 450,250 450,100");
  assert.equal(await figure(visitor, "crossings"), 2);
  assert.notEqual(await board(visitor), before);
  await visitor.look("plane-pushed");
  await visitor.press("Undo");
  assert.equal(await board(visitor), before);

  // If it does not push, it leaves the sketch and so frees the wires.
  await visitor.page.getByLabel("pushes the wires").uncheck();
  await draw(visitor, "450,400 450,380 450,250");
  assert.equal(await figure(visitor, "crossings"), 0);
  await use(visitor, "Erase", "160,500", "700,300");
  assert.deepEqual([await visitor.count(".block"), await visitor.count(".wire")], [1, 2]);

  // A wire into a block gets the library's message, beside it.
  await use(visitor, "Wire", "450,520 560,500 720,480");
  assert.match(await visitor.text("#plane-fault"), /polygon 0/);
  const [message, place] = await Promise.all(["#plane-fault", ".place"].map((it) => visitor.page.locator(it).boundingBox()));
  assert(message && place && message.x < place.x + place.width && place.x < message.x + message.width);
  near(message.y + message.height / 2, place.y, 100);
  await visitor.look("plane-fault");
  await visitor.press("Undo");
  assert.equal(await visitor.count("#plane-fault:visible"), 0);
  await visitor.press("Redo");
  assert.equal(await visitor.count("#plane-fault:visible"), 1);
});

visit("two points get the shortest routes, and a link and an SVG hold them", ["wide", "narrow"], "", async (visitor) => {
  await visitor.press("Empty");
  await use(visitor, "Block", "350,200 550,450");
  await use(visitor, "Route", "100,300", "800,300");
  await visitor.page.getByLabel("Shortest routes").fill("3");
  await visitor.settled();
  const lengths = (await visitor.text("#plane-routes small")).split("\n").map((it) => Number(it.replace("length", "")));
  // Over and under the box, with arcs of radius 15 round two corners; and once more round it.
  const over = (height: number) => 2 * Math.hypot(250, height) + 200 + 30 * Math.atan2(height, 250);
  assert.deepEqual([lengths.length, await visitor.count(".route")], [3, 3]);
  near(lengths[0], over(100));
  near(lengths[1], over(150));
  near(lengths[2], over(100) + 900 + 30 * Math.PI, 8);
  assert.equal((await visitor.saveSvg()).match(/class="route"/g)?.length, 3);

  const before = await board(visitor);
  await visitor.open(await visitor.copyLink());
  await visitor.page.locator(".route").first().waitFor();
  assert.equal(await board(visitor), before);

  await draw(visitor, "800,300 700,300 450,300");
  assert.match(await visitor.text("#plane-fault"), /goal/);
  await visitor.press("Routes");
  await visitor.look("plane-routes");
});

visit("the plane works by keyboard, and shows where there is no room", ["wide"], "", async (visitor) => {
  const { page } = visitor;
  const times = (count: number, key: string) => Array<string>(count).fill(key);
  await page.getByRole("button", { name: "Empty" }).focus();
  await visitor.keys("Enter");
  await page.getByRole("radio", { name: "Wire" }).focus();
  await visitor.keys("Tab", "Space", ...times(12, "ArrowRight"), "Space");
  const straight = await figure(visitor, "length");
  assert(straight > 150);

  // A peg under the wire is picked up and pushes it upwards.
  await visitor.keys("Shift+Tab", "ArrowRight", "ArrowRight", "Tab", ...times(6, "ArrowLeft"), ...times(3, "ArrowDown"), "Space");
  await visitor.keys("Shift+Tab", ...times(3, "ArrowLeft"), "Tab", "n", "n", "n", "Space", ...times(9, "ArrowUp"), "Space");
  assert((await figure(visitor, "length")) > Math.SQRT2 * straight);
  await visitor.look("plane-keyboard");
  await visitor.keys("Control+z");
  assert.equal(await figure(visitor, "length"), straight);
  await visitor.keys("Control+Shift+z");
  assert.notEqual(await figure(visitor, "length"), straight);

  const wire = {
    points: [
      [100, 300],
      [800, 300],
    ],
    closed: false,
    colour: 0,
  };
  const scene = { pegs: [...wire.points, [450, 275], [450, 325]], blocks: [], wires: [wire], ends: [], count: 1, gap: 10, radius: 10 };
  await visitor.open(linkTo(scene));
  await page.waitForFunction(() => document.querySelectorAll(".wire").length === 1);
  assert.equal(await figure(visitor, "clearance"), 15);
  await page.getByLabel("Gap").focus();
  await visitor.keys("End");
  assert.match(await visitor.text("#plane-note"), /No room.* 50\.0 wide.* 80\.0/);
  await visitor.look("plane-no-room");

  for (const damaged of [linkTo(scene).slice(0, -9), linkTo({ ...scene, pegs: [["<b>", 1]] }), linkTo(null), linkTo(" ".repeat(9e6))]) {
    await visitor.open(damaged);
    await page.getByText("This link is damaged").waitFor();
    assert.equal(await visitor.count(".wire"), 4);
  }
});

visit("a peg that is dragged away and back leaves the wires as they were", ["wide"], "", async (visitor) => {
  const figures = async () => [await figure(visitor, "crossings"), await figure(visitor, "length")];
  await visitor.press("Rubber bands");
  const [crossings, length] = await figures();
  await draw(visitor, "220,300 300,120 560,120 560,480");
  assert((await figure(visitor, "length")) > length + 300);
  await visitor.look("plane-bands");
  await draw(visitor, "560,480 560,120 300,120 220,300");
  assert.equal(await figure(visitor, "crossings"), crossings);
  near(await figure(visitor, "length"), length);
  await visitor.press("Crowd");
  assert.deepEqual([await visitor.count(".peg"), await visitor.count(".wire")], [240, 20]);
  await visitor.look("plane-crowd");
});
