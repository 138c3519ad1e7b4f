import type { Effort } from "../../effort.ts";
import { RsrcError } from "../../errors.ts";
import {
  type HeatshrinkSettings,
  type HeatshrinkStream,
  LITERAL_BITS,
  MIN_LENGTH_BITS,
  mostLengthBits,
  settingsFault,
} from "./parameters.ts";

const CANDIDATES: Record<Effort, number> = { fast: 16, default: 256, best: Infinity };

export function encodeHeatshrink(data: Uint8Array, settings: HeatshrinkSettings, effort: Effort): HeatshrinkStream {
  const fault = settingsFault(settings);
  if (fault) throw new RsrcError("bad_rules", fault);
  const { windowBits } = settings;
  const most = settings.lengthBits ?? mostLengthBits(windowBits);
  const matches = findMatches(data, 1 << windowBits, 1 << most, CANDIDATES[effort]);
  const results: HeatshrinkStream[] = [];
  for (let lengthBits = settings.lengthBits ?? MIN_LENGTH_BITS; lengthBits <= most; lengthBits++) {
    results.push({
      windowBits,
      lengthBits,
      rawSize: data.length,
      stream: write(data, matches, windowBits, lengthBits),
    });
  }
  return results.reduce((best, next) => next.stream.length < best.stream.length ? next : best);
}

/** For each position, its longest match as length << 16 | distance. */
function findMatches(data: Uint8Array, window: number, longest: number, candidates: number): Int32Array {
  const text = new Uint8Array(window + data.length);
  text.set(data, window);
  const latest = new Int32Array(1 << 16).fill(-1);
  const earlier = new Int32Array(text.length);
  const matches = new Int32Array(data.length);
  let length = 0, distance = 0;
  for (let at = 0; at + 1 < text.length; at++) {
    const pair = text[at] << 8 | text[at + 1];
    earlier[at] = latest[pair];
    latest[pair] = at;
    if (at < window) continue;
    const limit = Math.min(longest, text.length - at);
    length = Math.max(0, length - 1);
    while (length > 0 && length < limit && text[at + length] === text[at + length - distance]) length++;
    for (
      let from = earlier[at], n = 0;
      from >= at - window && length < limit && n++ < candidates;
      from = earlier[from]
    ) {
      if (text[from + length] !== text[at + length]) continue;
      let shared = 2;
      while (shared < limit && text[from + shared] === text[at + shared]) shared++;
      if (shared > length) [length, distance] = [shared, at - from];
    }
    matches[at - window] = length << 16 | distance;
  }
  return matches;
}

function write(data: Uint8Array, matches: Int32Array, windowBits: number, lengthBits: number): Uint8Array {
  const copyBits = 1 + windowBits + lengthBits;
  const lengthAt = (at: number): number => Math.min(matches[at] >> 16, 1 << lengthBits);
  const cost = new Uint32Array(data.length + 1);
  for (let at = data.length - 1; at >= 0; at--) {
    cost[at] = Math.min(cost[at + 1] + LITERAL_BITS, lengthAt(at) > 0 ? cost[at + lengthAt(at)] + copyBits : Infinity);
  }
  const stream = new Uint8Array(Math.ceil(cost[0] / 8));
  for (let at = 0, bit = 0; at < data.length;) {
    const literal = cost[at] === cost[at + 1] + LITERAL_BITS;
    const token = literal ? 0x100 | data[at] : (matches[at] & 0xffff) - 1 << lengthBits | lengthAt(at) - 1;
    for (let i = (literal ? LITERAL_BITS : copyBits) - 1; i >= 0; i--, bit++) {
      stream[bit >>> 3] |= (token >> i & 1) << 7 - (bit & 7);
    }
    at += literal ? 1 : lengthAt(at);
  }
  return stream;
}
