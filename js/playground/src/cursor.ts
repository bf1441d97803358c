import { html } from "./dom.ts";

const ARROWS: Record<string, [number, number]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Stands in for the pointer on a stage: the arrow keys move it, and Space or Enter presses it. */
export class Cursor {
  readonly mark = html("div", { class: "cursor", style: "left: 50%; top: 50%" });
  /** Its place, in shares of the stage's width and height. */
  #shares = [0.5, 0.5];

  constructor(
    readonly stage: HTMLElement,
    readonly on: { press(at: DOMPoint): void; move?(at: DOMPoint): void },
  ) {
    stage.append(this.mark);
    stage.addEventListener("keydown", (event) => {
      const [arrow, step] = [ARROWS[event.key], event.shiftKey ? 3 : 15];
      if (event.altKey || event.metaKey || !(arrow || event.key === " " || event.key === "Enter")) return;
      event.preventDefault();
      if (arrow) this.moveTo(new DOMPoint(this.at.x + step * arrow[0], this.at.y + step * arrow[1]));
      else if (!event.repeat) on.press(this.at);
    });
  }

  /** Its place on the screen. */
  get at(): DOMPoint {
    const { x, y, width, height } = this.stage.getBoundingClientRect();
    return new DOMPoint(x + width * this.#shares[0], y + height * this.#shares[1]);
  }

  moveTo(point: DOMPointReadOnly): void {
    const { x, y, width, height } = this.stage.getBoundingClientRect();
    this.#shares = [(point.x - x) / width, (point.y - y) / height].map((share) => Math.max(0, Math.min(share, 1)));
    [this.mark.style.left, this.mark.style.top] = this.#shares.map((share) => `${100 * share}%`);
    this.on.move?.(this.at);
  }
}
