import { spawnSync } from 'node:child_process';

/** Skips the running test or suite where a system tool is absent. In CI that is a failure. */
export function requireTool(context, available, missing) {
  if (available) return;
  if (process.env.CI) throw new Error(`CI may not skip this: ${missing}`);
  console.log(`      skipped: ${missing}`);
  context.skip();
}

/** Whether the command can be run, and succeeds. */
export function runs(command, ...args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}
