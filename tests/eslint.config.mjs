import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", ".cache/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // These also hold functions that run inside the page.
  { files: ["tests/**/*.mjs", "examples/game/game.mjs"], languageOptions: { globals: globals.browser } },
];
