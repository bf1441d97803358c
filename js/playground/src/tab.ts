import type { History } from "./history.ts";

/** What the header needs of the plane, the mesh or the words. */
export interface Tab {
  history: Pick<History<unknown>, "present" | "canGo" | "go" | "addEventListener">;
  /** Shows the scene of a link, or throws if it is none. A tab without this has no links. */
  open?(scene: unknown): void;
  saveSvg(): void;
  stop(): void;
}
