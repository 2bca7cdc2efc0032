import { spawnSync } from 'node:child_process';

/** Skips the running test or suite where a system tool is absent. In CI that is a failure. */
export function requireTool(context, available, missing) {
  if (available) return;
  if (process.env.CI) throw new Error(`CI may not skip this: ${missing}`);
  console.log(`      skipped: ${missing}`);
  context.skip();
}

/** Set where this machine stands in for a fresh one of another system. */
export const WITHOUT_TOOLS = !!process.env.TEST_WITHOUT_TOOLS;

/** Windows makes links only in Developer Mode. */
export const HAS_LINKS = process.platform !== 'win32';

/** Whether the command can be run, and succeeds. */
export function runs(command, ...args) {
  return !WITHOUT_TOOLS && spawnSync(command, args, { stdio: 'ignore', timeout: 60_000 }).status === 0;
}
