const MOST_STEPS = 200;

/** The scenes of one tab, for undo and redo. A scene is never changed in place. Each new present fires "change". */
export class History<Scene> extends EventTarget {
  #scenes: Scene[];
  #now = 0;
  #gesture: unknown;

  constructor(first: Scene) {
    super();
    this.#scenes = [first];
  }

  get present(): Scene {
    return this.#scenes[this.#now];
  }

  /** Successive scenes of one `gesture`, such as a drag or the typing in one field, are undone together. */
  record(scene: Scene, gesture?: unknown): void {
    const continues = gesture !== undefined && gesture === this.#gesture;
    this.#scenes = [...this.#scenes.slice(0, continues ? this.#now : this.#now + 1), scene].slice(-MOST_STEPS);
    this.#moveTo(this.#scenes.length - 1, gesture);
  }

  /** Whether there is a scene so many steps ahead: -1 for undo, and 1 for redo. */
  canGo(steps: number): boolean {
    return this.#now + steps in this.#scenes;
  }

  go(steps: number): void {
    if (this.canGo(steps)) this.#moveTo(this.#now + steps);
  }

  #moveTo(now: number, gesture?: unknown): void {
    this.#now = now;
    this.#gesture = gesture;
    this.dispatchEvent(new Event("change"));
  }
}
