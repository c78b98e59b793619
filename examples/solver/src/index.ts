export { newtonSolver as default } from "./solver.js";
