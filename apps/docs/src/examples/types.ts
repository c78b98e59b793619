import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../site/paths.js";

/** The faults that the compiler finds. */
export interface Faults {
  /** For each example. */
  readonly examples: string[][];
  /** In the declarations of the workspace's packages that the examples reach. */
  readonly declarations: string[];
}

/**
 * Writes examples into a sandbox, and returns a function that type-checks them there against the
 * built packages, under `strict` and any further options. Files are parsed once for all checks.
 */
export function createChecker(
  sandbox: string,
  examples: readonly { readonly code: string; readonly language: string }[],
): (options: ts.CompilerOptions) => Faults {
  const rootNames = examples.map(({ code, language }, k) => {
    const extension = `${/\brequire\(/.test(code) ? "c" : "m"}${language[0]}s`;
    const file = join(sandbox, `typed-${k}.${extension}`);
    writeFileSync(file, code);
    return file;
  });
  const common: ts.CompilerOptions = {
    strict: true,
    checkJs: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  let oldProgram: ts.Program | undefined;
  const host = ts.createCompilerHost(common);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => oldProgram?.getSourceFile(name) ?? parse(name, ...rest);

  return (options) => {
    const program = ts.createProgram({ rootNames, options: { ...common, ...options }, host });
    oldProgram = program;
    const faultsIn = (file: ts.SourceFile | undefined): string[] =>
      [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        (fault) => ts.formatDiagnostic(fault, host),
      );
    const isOurs = ({ fileName, isDeclarationFile }: ts.SourceFile): boolean =>
      isDeclarationFile && !fileName.includes("/node_modules/");
    return {
      examples: rootNames.map((name) => faultsIn(program.getSourceFile(name))),
      declarations: program.getSourceFiles().filter(isOurs).flatMap(faultsIn),
    };
  };
}
