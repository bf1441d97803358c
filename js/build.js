// Builds dist/: the WebAssembly module from the Rust sources, and the JavaScript and its types from src/.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const folder = resolve(process.env.CARGO_TARGET_DIR ?? `${import.meta.dirname}/../target`, "js");
process.chdir(import.meta.dirname);

/** All output goes to stderr, since `npm pack` prints the name of the package on stdout. */
function run(program, ...parameters) {
  try {
    execFileSync(program, parameters, { stdio: ["ignore", 2, 2] });
  } catch (error) {
    console.error(error.code === "ENOENT" ? `The build needs ${program}, which is not on the path.` : "The build failed.");
    process.exit(1);
  }
}

/**
 * The profile marks every function as one to keep small, and Rust would then never unroll a loop, not even over x and y.
 * So the whole program goes through LLVM's passes for speed, which heed those marks, with these low thresholds.
 */
const THRESHOLDS = ["-inline-threshold=25", "-unroll-optsize-threshold=60", "-unroll-full-max-count=4"];

/** Returns the path of an archive that holds the whole program as LLVM's bitcode. */
function compile() {
  process.env.RUSTFLAGS = `-Ctarget-feature=+simd128 ${process.env.RUSTFLAGS ?? ""}`;
  const crate = ["--manifest-path", "wasm/Cargo.toml", "--release", "--target", TARGET, "--target-dir", folder];
  run("sh", "../.ci/bare-cargo", "rustc", ...crate, "--", "-Copt-level=3", "-Clinker-plugin-lto", `-Cllvm-args=${THRESHOLDS.join(" ")}`);
  return `${folder}/${TARGET}/release/libmulticurve_wasm.a`;
}

/** Runs a slow program on a file, unless it has already done the same work. Returns the path of its output. */
function convert(input, name, ...command) {
  const [output, stamp] = [`${folder}/${name}.wasm`, `${folder}/${name}.sha256`];
  const hash = createHash("sha256").update(readFileSync(input)).update(command.join()).digest("hex");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== hash) {
    rmSync(stamp, { force: true });
    run(...command, input, "-o", output);
    writeFileSync(stamp, hash);
  }
  return output;
}

/** Exports only the functions that the package calls, so that the code of all others is dropped. */
function link(archive) {
  const sources = readdirSync("src").map((name) => readFileSync(`src/${name}`, "utf8"));
  const called = [...new Set(sources.join().match(/(?<=\blib\.)(mcv_|js_|__)\w+/g))].sort();
  const libraries = execFileSync("rustc", ["--print", "target-libdir"], { encoding: "utf8" }).trim();
  const options = [
    ...["-flavor", "wasm", "--no-entry", "--strip-debug"],
    // With the stack first, an overflow traps rather than overwrites data, and the lowest addresses are never used.
    ...["--stack-first", "-zstack-size=262144"],
    ...[...THRESHOLDS, "-disable-lsr"].flatMap((option) => ["-mllvm", option]),
    ...called.map((name) => `--export=${name}`),
  ];
  return convert(archive, "linked", resolve(libraries, "../bin/rust-lld"), ...options);
}

function shrink(linked) {
  return convert(
    linked,
    "shrunk",
    process.execPath,
    "node_modules/binaryen/bin/wasm-opt",
    "-Oz",
    "--low-memory-unused",
    "--strip-producers",
  );
}

const module = shrink(link(compile()));
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync(module, "dist/multicurve.wasm");
run(process.execPath, "node_modules/typescript/bin/tsc");
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../${name}`, name);
