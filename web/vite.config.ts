import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  // The budget that counts is the gzipped first load, which a browser test holds.
  build: { outDir: "../dist/web", emptyOutDir: true, chunkSizeWarningLimit: 700 },
});
