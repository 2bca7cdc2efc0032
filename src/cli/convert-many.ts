import { isAppPath } from '../apps/index.js';
import { path } from '../host/builtins.js';
import { isFile, realPath } from '../host/files/read-file.js';
import { makeFolder, writeFileAtomically } from '../host/files/write-file.js';
import { WorkerPool } from '../host/workers/pool/worker-pool.js';
import { FIRST_ICON } from '../sources/file.js';
import { IconLocation, namesIndex } from '../sources/location.js';
import { IconError, attempt } from '../support/errors.js';
import { prefixedOf } from './app-input.js';
import { type Command, requiredTextOf } from './command.js';
import { convertToBytes } from './conversion.js';
import { CONVERT_FLAGS, lookupOf, settingsOf, typeOf } from './convert-flags.js';
import { type Input, inputOf, themeNameOf } from './input.js';
import { PIPE } from './pipes.js';
import { print, reportInOrder, warn } from './terminal.js';
import { uniqueNames } from './unique-names.js';

/** The name that an operand's output would like, without an extension. */
function stemOf(operand: string, { file, others }: Input): string {
  if (operand === PIPE) return 'stdin';
  const index = !isFile(operand) && namesIndex(operand) ? `-${IconLocation.parse(operand).getIndex()}` : '';
  const prefixed = prefixedOf(operand);
  if (prefixed?.kind === 'app' && !isAppPath(prefixed.name)) return path.basename(prefixed.name);
  if (prefixed && prefixed.kind !== 'app')
    return `${prefixed.kind}-${prefixed.name}`.replace(/[^\w+]+/g, '-');
  return (
    themeNameOf(operand) ?? path.parse(others ? path.resolve(prefixed?.name ?? operand) : file).name + index
  );
}

/** A cursor theme's files are named by their cursors alone. */
function extensionOf(type: string): string {
  return type === 'xcursor' ? '' : `.${type}`;
}

export const convertMany: Command = {
  summary: 'With --out, convert many files in parallel',
  details: 'Each becomes DIR/NAME.TYPE.',
  examples: ['logo.svg app.exe --out converted --type png --size 64'],
  operands: ['FILE...'],
  flags: {
    out: { value: 'DIR', required: true, about: 'the folder to write into' },
    ...CONVERT_FLAGS,
    type: { ...CONVERT_FLAGS.type, required: true },
  },
  run(given, flags) {
    const [folder, type] = [requiredTextOf(flags, 'out'), String(typeOf(flags))];
    const settings = settingsOf(flags, type);
    const sources = [...new Set(given)].map((operand) => {
      const input = attempt(() => inputOf(operand, FIRST_ICON, lookupOf(flags, type)));
      return { operand, input, stem: input instanceof IconError ? '' : stemOf(operand, input) };
    });
    const unique = uniqueNames(sources.map(({ stem }) => stem));
    const sourcePaths = new Set(
      sources.flatMap(({ input }) => (input instanceof IconError || input.bytes ? [] : realPath(input.file))),
    );
    const pool = new WorkerPool(
      async () => (await import('./conversion.worker.js?source')).default,
      convertToBytes,
    );

    const convertOne = async ({
      operand,
      input,
      stem,
    }: (typeof sources)[number]): Promise<{ out: string; warnings: string[] }> => {
      if (input instanceof IconError) throw input;
      const name = unique(stem);
      const out = path.join(folder, name + extensionOf(type));
      if (isFile(out) && sourcePaths.has(realPath(out)))
        throw new IconError(
          'WRITE_FAILED',
          `this is a source, and ${operand} would overwrite it. Choose another folder`,
          { file: out },
        );
      const conversion = { ...settings, input, out, name, type };
      const { bytes, warnings } =
        sources.length > 1 ? await pool.run(conversion) : convertToBytes(conversion);
      makeFolder(folder);
      // A link in the folder is replaced, not followed, or two outputs could still be one file.
      writeFileAtomically(out, bytes, { followLink: false });
      if (name !== stem) warnings.push(`${operand}: an earlier file has its name, so it became ${out}`);
      return { out, warnings };
    };
    return reportInOrder(
      sources.map((source) => ({ label: source.operand, result: convertOne(source) })),
      ({ out, warnings }) => {
        print(out);
        warnings.forEach(warn);
      },
    );
  },
};
