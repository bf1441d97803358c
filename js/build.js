// Builds dist/: the WebAssembly module from the Rust sources, and the JavaScript and its types from src/.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const folder = resolve(process.env.CARGO_TARGET_DIR ?? `${import.meta.dirname}/../target`, "js");
process.chdir(import.meta.dirname);

/** All output goes to stderr, since `npm pack` prints the name of the package on stdout. */
function run(program, ...parameters) {
  try {
    execFileSync(program, parameters, { stdio: ["ignore", 2, 2] });
  } catch (error) {
    console.error(error.code === "ENOENT" ? `The build needs ${program}, which is not on the path.` : `${program} failed.`);
    process.exit(1);
  }
}

/** Links only the functions that the package calls, so that the code of all others is dropped. */
function link(archive) {
  const sources = readdirSync("src").map((name) => readFileSync(`src/${name}`, "utf8"));
  const names = new Set(sources.join().match(/(?<=\blib\.)(mcv_|js_|__)\w+/g));
  writeFileSync(`${folder}/exports`, [...names].map((name) => `--export=${name}\n`).join(""));
  const libraries = execFileSync("rustc", ["--print", "target-libdir"], { encoding: "utf8" }).trim();
  // With the stack first, an overflow traps rather than overwrites data.
  const options = ["--no-entry", "--stack-first", "-zstack-size=262144", "--gc-sections", "--strip-all", "--compress-relocations"];
  run(resolve(libraries, "../bin/rust-lld"), "-flavor", "wasm", ...options, `@${folder}/exports`, archive, "-o", "dist/multicurve.wasm");
}

process.env.RUSTFLAGS = `-Ctarget-feature=+simd128 ${process.env.RUSTFLAGS ?? ""}`;
run("sh", "../.ci/bare-cargo", "build", "--target", TARGET, "--release", "--manifest-path", "wasm/Cargo.toml", "--target-dir", folder);
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
link(`${folder}/${TARGET}/release/libmulticurve_wasm.a`);
run(process.execPath, "node_modules/typescript/bin/tsc");
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../${name}`, name);
