// Braids from data.

import { numbers, reals } from "./arrays.js";
import { make, scope, store } from "./call.js";
import { MulticurveError, wrong } from "./errors.js";
import { type Numbers, realArray, whole } from "./input.js";
import type { MappingClass } from "./mapping-classes.js";
import { copy, lib } from "./memory.js";
import { BraidMethods } from "./methods.js";
import { adopt, cached, own, pointer, scoped } from "./objects.js";
import { type Points, pointSpan } from "./points.js";
import { Surface } from "./surface.js";

/**
 * A word in half twists on a number of strands, as a rule taken from moving points. The letter `i` swaps the
 * strands in the places `i` and `i + 1` counter-clockwise, counted from 1 on the left, and `-i` clockwise.
 */
export class Braid extends BraidMethods {
  constructor(letters: Numbers, strands: number) {
    super();
    const word = Int32Array.from(realArray(letters, "the letters"), (letter, step) => {
      if ((letter | 0) !== letter) throw wrong(`letter ${step}`, "a whole number of 32 bits", letter, { step });
      return letter;
    });
    scope(() => own(this, "Braid", make(lib.mcv_braid_new, store(word), word.length, whole(strands, "strands")), lib.mcv_braid_free));
  }

  /** The braid of points that move in straight lines. `positions` has all those of the first sample, then of the second, and so on. */
  static fromTrajectories(positions: Points, strands: number): Braid {
    return scope(() => {
      const braid = make(lib.mcv_braid_from_trajectories, ...pointSpan(positions, 2, "the positions"), whole(strands, "strands"));
      return adopt("Braid", braid, lib.mcv_braid_free);
    });
  }

  /** The same from three columns. Each row says where one trajectory is at one time, and rows may come in any order. */
  static fromTable(times: Numbers, trajectories: Numbers, positions: Points): Braid {
    return scope(() => {
      const [clock, names, places] = [
        reals(times, "times"),
        numbers(trajectories, "trajectories"),
        pointSpan(positions, 2, "the positions"),
      ];
      if (clock[1] !== names[1] || clock[1] !== places[1]) throw new MulticurveError("INVALID_ARGUMENT", "the columns differ in length");
      return adopt("Braid", make(lib.mcv_braid_from_table, clock[0], names[0], ...places), lib.mcv_braid_free);
    });
  }

  /** The number of strands. */
  get strands(): number {
    return scope(() => lib.mcv_braid_strands(pointer(this)));
  }

  /** The letters, in the order of time. */
  get letters(): Int32Array {
    return cached(this, "letters", () => copy(Int32Array, lib.mcv_braid_letters(pointer(this)), lib.mcv_braid_letter_count(pointer(this))));
  }

  /** Its class on the disc, which has the exact answers: its type, entropy and action. */
  mappingClass(): MappingClass {
    return scope(() => scoped(Surface.disc(this.strands)).mappingClass(this.word()));
  }
}
