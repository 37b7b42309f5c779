export { execute } from "../tools/execute.js";
