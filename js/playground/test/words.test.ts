import assert from "node:assert/strict";
import { MARKUP, type Visitor, visit } from "./browser.ts";

async function type(visitor: Visitor, fields: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(fields)) await visitor.page.locator(`[name=${name}]`).fill(text);
  await visitor.settled();
}

const figures = async (visitor: Visitor) => (await visitor.text("#words-figures dd")).split("\n");
const matrix = (visitor: Visitor, caption: string) =>
  visitor.page.getByRole("table", { name: caption }).locator("th ~ td:not(.kind)").allInnerTexts();

visit("a surface and curves, or a braid, get a picture, a matrix and a type", ["wide", "narrow"], "#words", async (visitor) => {
  const { page } = visitor;
  await visitor.look("words-start");
  await type(visitor, { surface: "abAB", curves: "aa\n\nb\nabAB" });
  assert.deepEqual(await figures(visitor), ["1", "0", "3"]);
  assert.deepEqual(await matrix(visitor, "Intersection matrix"), [..."120200000"]);
  assert.equal(await visitor.text(".kind"), "not simple, a power of 2\nsimple\ncontractible");
  assert.match(await visitor.saveSvg(), /after: 3 crossings/);

  await type(visitor, { surface: "abABc", curves: "a\nb", twists: "a1 b1" });
  assert.deepEqual((await figures(visitor)).slice(3), ["periodic", "6"]);
  await visitor.look("words-twists");

  await visitor.press("A braid");
  await type(visitor, { strands: "3", braid: "1 -2" });
  assert.deepEqual((await figures(visitor)).slice(0, 2), ["pseudo-Anosov", ((3 + Math.sqrt(5)) / 2).toPrecision(10)]);
  assert.equal((await matrix(visitor, "Matrix on homology")).length, 9);
  assert.equal(await visitor.count('#words-braid path[stroke="white"]'), 2);
  assert.equal(
    await page
      .locator("#words-pictures img")
      .evaluateAll((all: HTMLImageElement[]) => Promise.all(all.map((it) => it.decode())).then((it) => it.length)),
    2,
  );
  await visitor.look("words-braid");

  await visitor.open(await visitor.copyLink());
  await page.getByText("2.618033989").waitFor();
  assert.equal(await page.getByLabel("Braid", { exact: true }).inputValue(), "1 -2");

  await visitor.press("Torus");
  await type(visitor, { curves: "ab\nabxa" });
  assert.equal(await visitor.text("#words-curves-fault mark"), "x");
  assert.equal(await page.locator("[aria-invalid=true]").getAttribute("name"), "curves");
  await visitor.look("words-fault");
  await visitor.press("Undo");
  assert.deepEqual([await figures(visitor), await visitor.count(".fault:visible")], [["1", "0", "3"], 0]);
});

visit("typed markup stays text, counts stay exact, and long work can be stopped", ["wide"], "#words", async (visitor) => {
  const { page } = visitor;
  for (const field of ["curves", "twists", "surface"]) {
    await visitor.press("Torus");
    await type(visitor, { [field]: MARKUP });
    assert.match(await visitor.text(`#words-${field}-fault code`), /^<img src=x/);
  }
  // A comment is part of a good word, and so gets into the table.
  await type(visitor, { surface: "abAB", curves: `a # ${MARKUP}\nb` });
  await visitor.open(await visitor.copyLink());
  await page.getByRole("rowheader", { name: MARKUP }).waitFor();
  assert.doesNotMatch(await visitor.saveSvg(), /<img/);
  assert.equal(await visitor.count("#intruder"), 0);

  // These are the 101st and the 100th Fibonacci numbers. The curves are far too long to draw.
  await type(visitor, { surface: "abABc", curves: "a", twists: "(a1 B1)^50" });
  assert((await matrix(visitor, "Matrix on homology")).includes("573147844013817084101"));
  assert.deepEqual(await matrix(visitor, "each row's image"), ["354224848179261915075"]);
  assert.notEqual(await visitor.text("#words-picture-fault"), "");
  await visitor.look("words-large");

  await visitor.press("Genus 2");
  await page.locator("[name=curves]").fill("(abcdaBcDDa)^70000 (acbd)^70000\n".repeat(12));
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await visitor.look("words-busy");
  await visitor.press("Stop");
  assert.match(await visitor.text("#notice"), /Stopped/);
  assert.equal(await visitor.count("#busy:visible"), 0);
  await page.locator("[name=curves]").focus();
  await visitor.keys("Control+a", "a", "Enter", "b");
  assert.deepEqual(await figures(visitor), ["2", "0", "1"]);
});
