import assert from "node:assert/strict";
import { Mesh, TorusGeometry } from "three";
import { STLExporter } from "three/addons/exporters/STLExporter.js";
import { address, MARKUP, type Visitor, visit } from "./browser.ts";

async function drop(visitor: Visitor, name: string, content: Buffer): Promise<void> {
  await visitor.page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.fromBase64(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, content.toString("base64")],
  );
  await visitor.page.locator("#mesh-about, #mesh-fault").getByText(name).waitFor();
  await visitor.settled();
}

/** Clicks round the middle of the view, at a distance that is a share of its narrower side, and then on the first point again. */
async function clickRound(visitor: Visitor, share: number): Promise<void> {
  await visitor.page.evaluate(() => scrollTo(0, 0));
  const { x, y, width, height } = (await visitor.page.locator("canvas").boundingBox()) ?? assert.fail();
  const radius = share * Math.min(width, height);
  for (const sixth of [0, 1, 2, 3, 4, 5, 0]) {
    if (sixth === 5) await visitor.look("mesh-clicking");
    await visitor.stroke({
      x: x + width / 2 + radius * Math.cos((sixth * Math.PI) / 3),
      y: y + height / 2 + 0.9 * radius * Math.sin((sixth * Math.PI) / 3),
    });
  }
}

const figures = async (visitor: Visitor) => (await visitor.text("#mesh dd")).split("\n");
const lengths = async (visitor: Visitor) =>
  (await visitor.text("#mesh-loops small")).split("\n").map((it) => Number(it.replace("length", "")));

/** A torus with radii 3 and 1, as loose triangles. */
const torus = Buffer.from(new STLExporter().parse(new Mesh(new TorusGeometry(3, 1, 12, 32))));

visit("loops on a mesh are clicked, untangled and split along, and handles are found", ["wide", "narrow"], "#mesh", async (visitor) => {
  const [genus, tangled] = await figures(visitor);
  assert(genus === "2" && Number(tangled) > 5);
  await visitor.look("mesh-start");
  await visitor.press("Untangle");
  assert.deepEqual(await figures(visitor), ["2", "1", "–"]);
  await visitor.look("mesh-untangled");
  assert.match(await visitor.saveSvg(), /after: 1 crossing/);
  await visitor.press("Split");
  assert.deepEqual(await figures(visitor), ["2", "1", "2"]);
  await visitor.look("mesh-split");
  await visitor.press("Scan");
  assert.deepEqual([(await figures(visitor))[0], (await lengths(visitor)).filter((length) => length < 4).length], ["4", 6]);
  await visitor.look("mesh-handles");

  // A loop round the top of a torus slides to its inner equator.
  await drop(visitor, "torus.stl", torus);
  await clickRound(visitor, 0.35);
  await visitor.press("Untangle");
  const equator = 64 * 2 * Math.sin(Math.PI / 32);
  assert(Math.abs((await lengths(visitor))[0] - equator) < 0.1);
  await visitor.press("Undo");
  assert((await lengths(visitor))[0] > 1.3 * equator);
  await visitor.press("Find handles");
  assert.equal(await visitor.text("#mesh-loops span"), "handle\ntunnel");
});

visit("a mesh works by keyboard, what is saved opens again, and bad files get a message", ["wide"], "#words", async (visitor) => {
  const { page } = visitor;
  await drop(visitor, `${MARKUP}.stl`, torus);
  assert.deepEqual([await visitor.count("#intruder"), (await figures(visitor))[0]], [0, "1"]);

  // A small triangle on the right of the ring.
  await page.locator("#mesh-stage").focus();
  const go = (count: number, arrow: string) => [...Array<string>(count).fill(`Arrow${arrow}`), "Space"];
  await visitor.keys(...go(12, "Right"), ...go(4, "Up"), ...go(2, "Right"), "c", "a", "+");
  await visitor.look("mesh-keyboard");
  assert.match((await visitor.save("OBJ")).content.toString(), /^l \d+ \d+/m);
  await page.getByRole("button", { name: "Split" }).focus();
  await visitor.keys("Enter");
  assert.deepEqual(await figures(visitor), ["1", "0", "2"]);
  assert.match(await visitor.saveSvg(), /class="patch"/);

  // Opening a file welds its cuts shut, so each is the whole torus again, with more triangles.
  const files = [];
  for (const format of ["OBJ", "GLB", "PLY", "STL"]) files.push(await visitor.save(format));
  for (const { name, content } of files) {
    assert.match(name, /^[^<>]*-split\.\w+$/);
    await drop(visitor, name, content);
    assert.equal((await figures(visitor))[0], "1");
    assert(Number(/: (\d+) triangles/.exec(await visitor.text("#mesh-about"))?.[1]) > 768);
  }

  const strip = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\nv 0 0 1\nf 1 2 3\nf 2 3 4\nf 3 4 5\nf 4 5 1\nf 5 1 2\n";
  const accessors = [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [1, 1, 1] }];
  const parts = { scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }], meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }], accessors };
  const linked = {
    asset: { version: "2.0" },
    ...parts,
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36, uri: address }],
  };
  for (const [name, content, message] of [
    [`${MARKUP}.txt`, "", /only OBJ, PLY/],
    ["empty.obj", "# nothing", /no faces/],
    ["cloud.ply", "ply\nformat ascii 1.0\nelement vertex 0\nend_header\n", /no faces/],
    ["linked.gltf", JSON.stringify(linked), /another file/],
    ["möbius.obj", strip, /orient|Möbius/],
  ] as const) {
    await page.locator("#mesh-file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
    await visitor.settled();
    assert((await visitor.text("#mesh-fault")).startsWith(name));
    assert.match(await visitor.text("#mesh-fault"), message);
    assert.equal(await visitor.count("#intruder"), 0);
  }
  // The last message stands beside its face, and so moves as the mesh turns.
  const before = await page.locator("#mesh-fault").boundingBox();
  await visitor.look("mesh-fault");
  await page.locator("#mesh-stage").press("w");
  assert.notDeepEqual(await page.locator("#mesh-fault").boundingBox(), before);
  await visitor.press("Knot");
  assert.deepEqual(await figures(visitor), ["1", "0", "–"]);
  await visitor.look("mesh-knot");
});
