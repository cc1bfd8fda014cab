import js from "@eslint/js";
import globals from "globals";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "srcdoc"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...MARKUP.map((property) => ({ property, message: "Names are text." }))],
      "no-restricted-globals": ["error", "fetch", "XMLHttpRequest", "WebSocket", "DOMParser"],
    },
  },
  {
    // Only the workbench has a server to talk to.
    files: ["**/workbench-server.js"],
    rules: { "no-restricted-globals": ["error", "XMLHttpRequest", "WebSocket", "DOMParser"] },
  },
];
