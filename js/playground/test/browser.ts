/** One server and one Chromium for all tests, and a page that is used as a person would use it. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium, type Page } from "playwright-core";
import { preview } from "vite";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert(executablePath, "the tests need `chromium` on PATH, or its path in CHROMIUM");

// The page is served from a subfolder, as a static host may do.
const server = await preview({ root: join(import.meta.dirname, ".."), base: "/some/folder/", preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--enable-unsafe-swiftshader"] });
after(() => Promise.all([browser.close(), server.close()]));

export const address = server.resolvedUrls?.local[0] ?? assert.fail("the server has no address");

const SCREENS = {
  wide: { viewport: { width: 1200, height: 740 } },
  narrow: { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true },
};
type Screen = keyof typeof SCREENS;
export type Spot = { x: number; y: number };

export class Visitor {
  readonly page: Page;
  readonly screen: Screen;

  constructor(page: Page, screen: Screen) {
    this.page = page;
    this.screen = screen;
  }

  async open(fragment: string): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(new URL(fragment, address).href);
    await this.settled();
  }

  /** Waits until the tab that shows has no more work. */
  async settled(): Promise<void> {
    await this.page.waitForFunction(() => document.querySelector("section:not([hidden])")?.ariaBusy === "false", undefined, {
      polling: 30,
    });
  }

  /** Presses a button, a link or a tool. */
  async press(name: string): Promise<void> {
    const role = (role: "button" | "link" | "radio") => this.page.getByRole(role, { name, exact: true });
    const control = role("button").or(role("link")).or(role("radio"));
    await (this.screen === "narrow" ? control.tap() : control.click());
    await this.settled();
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  /** Draws through some points with a finger or the mouse. One point is a tap or a click. */
  async stroke(...spots: Spot[]): Promise<void> {
    if (this.screen === "narrow") {
      const session = await this.page.context().newCDPSession(this.page);
      for (const [index, spot] of spots.entries()) {
        await session.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints: [spot] });
        await this.settled();
      }
      // A finger that lifts while it moves is a fling, and Chromium takes the next tap for stopping that.
      if (spots.length > 1) await this.page.waitForTimeout(200);
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    } else {
      for (const [index, { x, y }] of spots.entries()) {
        await this.page.mouse.move(x, y);
        await (index ? this.settled() : this.page.mouse.down());
      }
      await this.page.mouse.up();
    }
    await this.settled();
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).allInnerTexts()).join("\n");
  }

  count(selector: string): Promise<number> {
    return this.page.locator(selector).count();
  }

  async save(button: string): Promise<{ name: string; content: Buffer }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
  }

  /** Saves the picture, and checks that a browser can show it. */
  async saveSvg(): Promise<string> {
    const text = (await this.save("Save SVG")).content.toString();
    await this.page.evaluate((it) => Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(it)}` }).decode(), text);
    return text;
  }

  async copyLink(): Promise<string> {
    await this.press("Copy link");
    await this.page.getByText("Link copied.").waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Checks that the page fits the screen's width. If SCREENSHOTS names a folder, it leaves a picture there. */
  async look(name: string): Promise<void> {
    assert.equal(await this.page.evaluate(() => document.documentElement.scrollWidth), SCREENS[this.screen].viewport.width);
    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}-${this.screen}.png`), fullPage: true });
  }
}

const visitors: Partial<Record<Screen, Visitor>> = {};
const requests: string[] = [];
const complaints: string[] = [];

/** A window is costly to open, so the tests share one of each size. */
async function newVisitor(screen: Screen): Promise<Visitor> {
  const context = await browser.newContext({ ...SCREENS[screen], permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(60_000);
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => complaints.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.on("dialog", (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
  return new Visitor(await context.newPage(), screen);
}

/** A test on each of some screens. It also fails if the page reports an error, opens a dialog, or asks for anything from elsewhere. */
export function visit(title: string, screens: Screen[], fragment: string, steps: (visitor: Visitor) => Promise<void>): void {
  for (const screen of screens) {
    test(`${title} (${screen})`, async () => {
      visitors[screen] ??= await newVisitor(screen);
      requests.length = complaints.length = 0;
      await visitors[screen].open(fragment);
      await steps(visitors[screen]);
      const foreign = requests.filter((url) => !url.startsWith("data:") && new URL(url).origin !== new URL(address).origin);
      const seesWorkers = requests.some((url) => url.endsWith(".wasm"));
      assert.deepEqual({ complaints, foreign, seesWorkers }, { complaints: [], foreign: [], seesWorkers: true });
    });
  }
}

export const MARKUP = `<img src=x id=intruder onerror="alert(1)">`;
