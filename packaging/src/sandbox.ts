import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/workspace.js";

/** An install with a build takes about a minute, and many times that on a busy machine. */
export const INSTALL_TIMEOUT = 900_000;

/** The sandbox is made of symbolic links to programs, which Windows does not run. */
export const hasSandbox: boolean = process.platform !== "win32";

/** What pnpm, npx, git hooks and vitest put in the environment, and a user's shell does not have. */
const FROM_TOOLS =
  /^(NODE_(PATH|ENV|OPTIONS)$|INIT_CWD|VITEST|PNPM_|GIT_|npm_(?!config_)|npm_config_(user_agent|local_prefix|call|package)$)/i;
const HIDDEN_PROGRAMS = ["pnpm", "pnpx", "corepack"];

/** A folder outside the checkout, where programs run with no pnpm and no trace of the workspace. */
export interface Sandbox {
  readonly folder: string;
  /** Runs a program in `cwd`, a path in the sandbox. Gives its standard output, or rejects. */
  run(cwd: string, program: string, ...args: string[]): Promise<string>;
  /**
   * Makes an empty project, runs shell commands there, and then adds the user's programs. pnpm is
   * on the PATH only if the commands name it. Global installs go to `global/` in the project.
   */
  install(project: string, commands: string, settings?: Record<string, string>): Promise<void>;
  remove(): void;
}

/** Fills `folder` with links to the programs on the PATH, less pnpm and the workspace's tools. */
function linkPrograms(folder: string): void {
  mkdirSync(folder);
  const seen = new Set(HIDDEN_PROGRAMS);
  for (const source of (process.env.PATH ?? "").split(delimiter)) {
    if (source.includes("node_modules") || !existsSync(source)) continue;
    for (const name of readdirSync(source)) {
      if (!seen.has(name)) symlinkSync(resolve(source, name), join(folder, name));
      seen.add(name);
    }
  }
}

/** Makes `folder`, with a script that calls the pnpm that runs the tests. */
function linkPnpm(folder: string): void {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((path) => resolve(path, "pnpm"));
  mkdirSync(folder);
  const script = `#!/bin/sh\nexec "${candidates.find(existsSync)}" "$@"\n`;
  writeFileSync(join(folder, "pnpm"), script, { mode: 0o755 });
}

/** Makes a sandbox in the system's temporary folder. */
export function createSandbox(): Sandbox {
  const folder = mkdtempSync(join(tmpdir(), "ai-em-install-"));
  linkPrograms(join(folder, "bin"));
  linkPnpm(join(folder, "pnpm-bin"));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !FROM_TOOLS.test(name))),
    PATH: join(folder, "bin"),
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
  };

  async function execute(
    cwd: string,
    program: string,
    args: string[],
    settings = {},
  ): Promise<string> {
    const options = { cwd: join(folder, cwd), env: { ...env, ...settings } };
    try {
      return (await promisify(execFile)(program, args, options)).stdout;
    } catch (cause) {
      // The message holds standard error, but tsc complains on standard output.
      const { message, stdout = "" } = cause as Error & { stdout?: string };
      throw new Error(`${message}\n${stdout}`, { cause });
    }
  }

  return {
    folder,
    run: (cwd, program, ...args) => execute(cwd, program, args),
    async install(project, commands, settings) {
      mkdirSync(join(folder, project));
      writeFileSync(join(folder, project, "package.json"), "{}");
      const global = join(folder, project, "global");
      const pnpm = commands.includes("pnpm ") ? [join(folder, "pnpm-bin")] : [];
      await execute(project, "bash", ["-ec", commands], {
        PATH: [...pnpm, join(global, "bin"), env.PATH].join(delimiter),
        ...(commands.includes("--global") && {
          npm_config_prefix: global,
          npm_config_global_dir: global,
          npm_config_global_bin_dir: join(global, "bin"),
        }),
        ...settings,
      });
      cpSync(join(ROOT, "packaging/fixtures"), join(folder, project), { recursive: true });
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
