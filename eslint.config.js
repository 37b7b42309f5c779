import js from "@eslint/js";
import ts from "typescript-eslint";

export default ts.config({ ignores: ["dist/"] }, js.configs.recommended, ts.configs.recommended, {
  files: ["src/**", "bench/**"],
  rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
});
