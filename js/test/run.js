// Packs the package, installs it in a folder outside the checkout, and runs the tests there.
// Arguments go to `node --test`.

import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const own = resolve(import.meta.dirname, "..");
const folder = mkdtempSync(join(tmpdir(), "multicurve-"));
try {
  const npm = (command, cwd) => execSync(`npm --silent ${command}`, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  const packed = npm(`pack --pack-destination "${folder}"`, own).trim();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  npm(`install --offline --no-audit ./${packed}`, folder);
  for (const name of ["three", "typescript", "@types"]) {
    symlinkSync(join(own, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  cpSync(import.meta.dirname, folder, { recursive: true });
  const options = { cwd: folder, stdio: "inherit", env: { ...process.env, MULTICURVE_ROOT: resolve(own, "..") } };
  process.exitCode = spawnSync(process.execPath, ["--expose-gc", "--test", ...process.argv.slice(2)], options).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
