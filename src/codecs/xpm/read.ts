import { type Frame, createFrame } from '../../image/image.js';
import { viewOf } from '../../support/bytes.js';
import { quote } from '../../support/printable.js';
import type { Spans } from '../c-source.js';
import { type Entry, checkNotEmpty, corrupt, truncated } from '../codec.js';
import { ColourTable } from './colour-table.js';

/** The spans are the XPM's strings: the values, the colours, the rows, and any extensions. */
export function xpmEntry({ text, starts, ends }: Spans): Entry {
  if (starts.length === 0) throw truncated('the XPM, before its values');
  const first = text.slice(starts[0], ends[0]);
  const values = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\d+)(?:\s+(\d{1,4})\s+(\d{1,4})\b)?/.exec(first);
  if (!values) throw corrupt(`the XPM starts with ${quote(first)}, not with its size and colours`);
  const [width, height, colours, keyWidth] = values.slice(1, 5).map(Number);
  checkNotEmpty({ width, height }, 'XPM');
  if (!colours || !keyWidth) throw corrupt('the XPM declares no colours');
  if (starts.length <= colours) throw truncated("the XPM's colours");

  const table = new ColourTable(text, keyWidth, colours);
  for (let line = 1; line <= colours; line++) table.define(starts[line], ends[line]);
  const { depth } = table;
  const hotspot =
    values.at(5) === undefined ? {} : { hotspot: { x: Number(values[5]), y: Number(values[6]) } };
  const decode = (): Frame => {
    const top = 1 + colours;
    if (starts.length < top + height)
      throw truncated(`the XPM's pixels, after ${starts.length - top} of ${height} rows`);
    for (let y = 0; y < height; y++) {
      if (ends[top + y] - starts[top + y] < width * keyWidth) throw truncated(`row ${y} of the XPM`);
    }
    const frame = createFrame(width, height, depth);
    const out = viewOf(frame.data);
    for (let y = 0; y < height; y++) table.readRow(starts[top + y], out, y, width);
    return Object.assign(frame, hotspot);
  };
  return { width, height, depth, encoding: 'text', decode, ...hotspot };
}
