import type { EntryInfo } from '../codecs/codec.js';
import { type Inspection, decodeAll, infoOf } from '../codecs/decode.js';
import { SAFER_TYPES, isRetina } from '../codecs/icns/elements.js';
import { describeGroup } from '../codecs/pe/index.js';
import { saveFrames } from '../host/files/save-frames.js';
import { checkNotSource } from '../host/files/write-file.js';
import { type Frame, formatSize } from '../image/image.js';
import { fitsSide, resolveLimits } from '../image/limits.js';
import { sizeWithin } from '../image/resample/resample.js';
import { contactSheet } from './entries-sheet.js';
import { IconError, aboutFile } from '../support/errors.js';
import { count } from '../support/printable.js';
import { type Command, UsageError } from './command.js';
import { inputOf, openInput } from './input.js';
import { PIPE, STANDARD_OUTPUT } from './pipes.js';
import { pipeSheet, sheetOf } from './sheet.js';
import { mapWithProgress, print, printJson, warn } from './terminal.js';

const VECTOR_PREVIEW = { width: 256, height: 256 };

/** Decodes too, since a header can be whole where the pixels are not. */
function examine(operand: string): Inspection & { frames: Frame[] } {
  const input = inputOf(operand, 'all');
  const limits = resolveLimits();
  const opened = openInput(input, limits);
  const skipped: Inspection['skipped'] = [];
  const [first] = opened.entries;
  const frames = aboutFile(input.file, () =>
    // An SVG's own size may be past the limit, and it is still of use at any other.
    first.render && !fitsSide(first, limits)
      ? new Map([[first, first.render(sizeWithin(first, VECTOR_PREVIEW), true)]])
      : decodeAll(opened, limits, ({ code, message }) => skipped.push({ code, message })),
  );
  return {
    format: opened.format,
    entries: [...frames.keys()].map(infoOf),
    skipped,
    frames: [...frames.values()],
  };
}

function row(entry: EntryInfo): string {
  const { depth, encoding, hotspot, step, delay = 0, nominalSize, icnsType } = entry;
  const notes = [
    encoding,
    icnsType && (isRetina(entry) ? `${icnsType} (2x)` : icnsType),
    nominalSize !== undefined && `for size ${nominalSize}`,
    hotspot && `hotspot ${hotspot.x},${hotspot.y}`,
    step !== undefined && `step ${step}, ${Number(delay.toFixed(1))} ms`,
  ];
  return `  ${formatSize(entry).padEnd(10)}${`${depth}-bit`.padStart(6)}  ${notes.filter(Boolean).join('  ')}`;
}

function describe(file: string, { format, entries }: Inspection): string[] {
  const groups = new Set(entries.map(({ group }) => group));
  const icons = format === 'pe' ? `${count(groups.size, 'icon')}, ` : '';
  const steps = new Set(entries.map(({ step = 0 }) => step)).size;
  return [
    `${file}: ${format.toUpperCase()}, ${icons}${steps > 1 ? `${steps} steps, ` : ''}${count(entries.length, 'entry', 'entries')}`,
    ...entries.flatMap((entry, index) => {
      const { group } = entry;
      if (group === undefined) return row(entry);
      return [
        ...(index > 0 && entries[index - 1].group === group ? [] : [`  ${describeGroup(group)}`]),
        `  ${row(entry)}`,
      ];
    }),
  ];
}

export const info: Command = {
  summary: 'List the pictures in icon files and programs',
  details: "It gives each entry's size, bit depth and encoding, and a cursor's hotspot and frame delays.",
  examples: ['app.ico app.exe', 'app.ico --sheet entries.png'],
  operands: ['FILE...'],
  flags: {
    json: { about: 'print JSON: an array with one object for each file' },
    sheet: { value: 'OUT.png', about: 'also write a picture of every entry, on light and dark backgrounds' },
  },
  run(files, flags) {
    const sheet = sheetOf(flags);
    if (sheet === PIPE && flags.json)
      throw new UsageError(`--json and --sheet can't both go to ${STANDARD_OUTPUT}`);
    if (sheet !== undefined && sheet !== PIPE) checkNotSource(sheet, files);
    const pictures: Frame[][] = [];
    const outcomes = mapWithProgress(files, String, (file) => {
      const { frames, ...report } = examine(file);
      if (sheet !== undefined) pictures.push(frames);
      if (!flags.json && sheet !== PIPE) print(describe(file, report));
      for (const { message } of report.skipped) warn(`${file}: skipped: ${message}`);
      const noisy = report.entries.filter(
        ({ encoding, icnsType = '' }) => encoding === 'png' && SAFER_TYPES[icnsType],
      );
      if (noisy.length > 0)
        warn(
          `${file}: Finder is reported to show a PNG in ${noisy.map(({ icnsType }) => icnsType).join(', ')} as noise. Converting the file to ICNS mends that`,
        );
      return report;
    });
    if (flags.json) {
      printJson(
        outcomes.map((outcome, index) => ({
          file: files[index],
          ...(outcome instanceof IconError
            ? { error: { code: outcome.code, message: outcome.message } }
            : outcome),
        })),
      );
    }
    if (sheet === undefined || pictures.length === 0) return;
    const picture = aboutFile(sheet, () => contactSheet(pictures));
    if (sheet === PIPE) pipeSheet(picture);
    else saveFrames(sheet, [picture]);
  },
};
