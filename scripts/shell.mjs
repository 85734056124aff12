// Runs commands for the scripts and the tests.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { root } from './project.mjs';

/** Resolves with the command's output. Rejects, with that output, if it is missing or fails. */
export function run(command, args, { env, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd: root,
      stdio: ['ignore', 'pipe', 'pipe'],
      ...options,
      env: { ...process.env, ...env },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name]?.setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    child.on('error', (cause) =>
      reject(new Error(`cannot run ${command}; see Checks in docs/contributing.md`, { cause })),
    );
    child.on('close', (code, signal) => {
      if (code === 0) return resolve(output);
      const message = `${command} ${args.join(' ')}\nended with ${signal ?? code}\n${output.stdout}${output.stderr}`;
      reject(new Error(message));
    });
  });
}

/** Calls `work` for each item, on as many at once as there are CPUs. */
export async function inParallel(items, work) {
  const queue = items.values();
  const drain = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
}
