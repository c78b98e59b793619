export { default } from "../../src/site/theme.js";
