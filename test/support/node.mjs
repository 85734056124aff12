import { run } from '../../scripts/shell.mjs';

/** Runs a script in a new process. Resolves with its trimmed output; rejects if it fails. */
export async function node(code, { flags = [], ...options } = {}) {
  const { stdout, stderr } = await run(process.execPath, [...flags, '-e', code], options);
  return { stdout: stdout.trim(), stderr };
}
