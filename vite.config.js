import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src",
  plugins: [react()],
  build: {
    outDir: "../dist/web",
    emptyOutDir: false,
    reportCompressedSize: false,
    rollupOptions: { input: { console: "src/console/index.html", playground: "src/playground/index.html" } },
  },
});
