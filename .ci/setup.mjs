await import("../esbuild.mjs");
