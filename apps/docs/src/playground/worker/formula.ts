/** Whether a formula has a left side, which then takes the place of the chosen responses. */
export function namesResponse(formula = ""): boolean {
  return /^\s*[^\s~]/.test(formula);
}
