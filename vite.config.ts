import { join } from "node:path";
import { defineConfig } from "vite";
import { looks } from "./core/blog/settings.ts";

const client = join(import.meta.dirname, "client");

export default defineConfig({
  root: client,
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  plugins: [
    {
      name: "small-preload",
      enforce: "pre",
      resolveId(id, importer) {
        if (id !== "\0vite/preload-helper.js") return null;
        // A copy of its own makes the readers' script one file.
        return join(client, importer?.endsWith("reader.ts") ? "preload.ts?reader" : "preload.ts");
      },
    },
  ],
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    // Tells the Worker the hashed addresses of the public pages' script and stylesheet.
    manifest: "manifest.json",
    // The Content-Security-Policy allows nothing inline.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: [
        "index.html",
        ...["reader", "writer-bar"].map((name) => `reader/${name}.ts`),
        ...["occasional", "diagrams", "math", "writer-bar", "offline"].map((name) => `reader/${name}.css`),
        ...looks.flatMap((look) => [`reader/looks/${look}.css`, `reader/looks/${look}-lists.css`]),
      ].map((entry) => join(client, entry)),
    },
  },
});
