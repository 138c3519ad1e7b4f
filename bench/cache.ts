import { equalBytes } from "../lib/bytes/bytes.ts";
import { decodeImage } from "../lib/images/decode_image.ts";
import { encodePng } from "../lib/images/encode_png.ts";
import type { Image } from "../lib/images/image.ts";
import { DEFAULT_LIMITS } from "../lib/limits.ts";
import type { NamedFile } from "../lib/upload/file_set.ts";
import { withServer } from "./bench_server.ts";
import { jobArchive, readInputs } from "./jobs.ts";
import { median, millisecondsOf, printTable } from "./measure.ts";

const ASSETS = 200;
const RUNS = 5;
const TILE = { width: 160, height: 120 };
const RULE = "ham W12";

export async function benchCache(): Promise<void> {
  const photos = await Promise.all(
    readInputs("photos").map(({ bytes }) => decodeImage(bytes, { limits: DEFAULT_LIMITS })),
  );
  const tile = async (index: number): Promise<NamedFile> => ({
    path: `${index}.png`,
    bytes: await encodePng(cutTile(photos, index)),
  });
  const files = await Promise.all(Array.from({ length: ASSETS }, (_, index) => tile(index)));
  // Each edit has a tile that no build has seen.
  const edits = await Promise.all(
    Array.from(
      { length: RUNS },
      async (_, run) => jobArchive({ rule: RULE, files: files.with(0, await tile(ASSETS + run)) }),
    ),
  );
  const timeEdits = (cacheMb: string): Promise<{ milliseconds: number; last: Uint8Array }> =>
    withServer({ RSRCD_CACHE_MB: cacheMb }, async (server) => {
      let last = await server.build(await jobArchive({ rule: RULE, files }));
      const times: number[] = [];
      for (const edit of edits) times.push(await millisecondsOf(async () => last = await server.build(edit)));
      return { milliseconds: median(times), last };
    });
  const [cold, warm] = [await timeEdits("0"), await timeEdits("256")];
  printTable(`${ASSETS} pictures of ${TILE.width} x ${TILE.height} as "${RULE}", one of them changed`, [
    "Upload, MB",
    "Cache off, ms",
    "Cache on, ms",
    "Same bytes",
  ], [
    [
      (edits[0].length / 1e6).toFixed(1),
      cold.milliseconds.toFixed(0),
      warm.milliseconds.toFixed(0),
      equalBytes(cold.last, warm.last) ? "yes" : "NO",
    ],
  ]);
}

function cutTile(photos: readonly Image[], index: number): Image {
  const { width, height, rgba } = photos[index % photos.length];
  const [left, top] = [index * 37 % (width - TILE.width), index * 53 % (height - TILE.height)];
  const tile = new Uint8Array(TILE.width * TILE.height * 4);
  for (let y = 0; y < TILE.height; y++) {
    const start = ((top + y) * width + left) * 4;
    tile.set(rgba.subarray(start, start + TILE.width * 4), y * TILE.width * 4);
  }
  return { ...TILE, rgba: tile };
}
