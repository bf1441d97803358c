import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the page stand in any folder of any host.
  base: "./",
  worker: { format: "es" },
  // three.js is one large chunk, which only the mesh's tab loads.
  build: { chunkSizeWarningLimit: 1000, license: { fileName: "licenses.md" }, rolldownOptions: { checks: { bundlerTimings: false } } },
  // The package and a sample are outside this folder.
  server: { fs: { allow: ["..", "../../cli/samples"] } },
});
