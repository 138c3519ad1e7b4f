import { type Board, colorBytes } from "../../boards/board.ts";
import { concatBytes } from "../../bytes/bytes.ts";
import type { Effort } from "../../effort.ts";
import { FormatError } from "../../errors.ts";
import { checkU16Size, type Image } from "../../images/image.ts";
import type { HamDither } from "./dither.ts";
import { type Beam, Engine, type Training } from "./engine.ts";
import { CODE_COUNT, type CodeTable, writeHeader } from "./header.ts";

export interface HamOptions {
  board: Board;
  dither: HamDither;
  effort: Effort;
}

export interface EncodedHam {
  bytes: Uint8Array;
  /** The board colour that the encoder meant each pixel to have. */
  colors: Uint16Array;
}

interface Schedule {
  /** Training on the picture's own steps. */
  first: Training;
  /** Further rounds, each on the steps that the beam takes with the table so far. */
  later: Training[];
  beam: Beam;
}

export const SCHEDULES: Record<Effort, Schedule> = {
  fast: { first: { samples: 4000, sweeps: 8 }, later: [], beam: { paths: 1, slack: 0 } },
  default: { first: { samples: 12_000, sweeps: 20 }, later: [], beam: { paths: 4, slack: 0 } },
  best: {
    first: { samples: 30_000, sweeps: 40 },
    later: Array(3).fill({ samples: 60_000, sweeps: 32 }),
    beam: { paths: 8, slack: 30 },
  },
};

/** Encodes a picture with a table of codes made for it. Alpha is ignored. */
export function encodeHam(image: Image, { board, dither, effort }: HamOptions): EncodedHam {
  if (colorBytes(board) === 1) {
    throw new FormatError(`The ham format needs two-byte colours, and those of ${board.name} are one byte. Use img.`);
  }
  checkU16Size(image, "ham");
  const { width, height } = image;
  const codes = new Uint8Array(width * height);
  const colors = new Uint16Array(width * height);
  const engine = new Engine(image, board, dither);
  const table = encodeAsPalette(engine, codes, colors) ?? encodeTrained(engine, SCHEDULES[effort], codes, colors);
  return { bytes: concatBytes([writeHeader({ width, height, layout: board, ...table }), codes]), colors };
}

/** Gives every colour an absolute code, which loses nothing, unless there are too many. */
function encodeAsPalette(engine: Engine, codes: Uint8Array, colors: Uint16Array): CodeTable | undefined {
  const codeOfColor = new Int16Array(1 << 16).fill(-1);
  const words = new Uint16Array(CODE_COUNT);
  let absoluteCodes = 0;
  let at = 0;
  for (const row of engine.freeRows()) {
    colors.set(row, at);
    for (let x = 0; x < row.length; x++) {
      const color = row[x];
      if (codeOfColor[color] < 0) {
        if (absoluteCodes === CODE_COUNT) return undefined;
        words[absoluteCodes] = color;
        codeOfColor[color] = absoluteCodes++;
      }
      codes[at++] = codeOfColor[color];
    }
  }
  return { absoluteCodes, relativeCodes: 0, words };
}

function encodeTrained(engine: Engine, schedule: Schedule, codes: Uint8Array, colors: Uint16Array): CodeTable {
  engine.train(schedule.first);
  for (const training of schedule.later) engine.train(training, schedule.beam);
  return engine.encode(schedule.beam, codes, colors);
}
