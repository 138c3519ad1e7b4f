import { withServer } from "./bench_server.ts";
import { type Job, jobArchive, readInputs, repeated } from "./jobs.ts";
import { median, millisecondsOf, printTable } from "./measure.ts";
import { runPeer } from "./peer.ts";

const WARM_UP_BUILDS = 3;
/** How often the usual job and the tenfold one are timed. */
const RUNS = new Map([[1, 9], [10, 3]]);

export async function benchSpeed(): Promise<void> {
  const rows: string[][] = [];
  for (
    const [rule, inputs] of [["ham W12 L8", "photos"], ["img hwcolor W12 L8", "photos"], [
      "copy W12 L8",
      "data",
    ]] as const
  ) {
    const files = readInputs(inputs);
    for (const [times, runs] of RUNS) {
      rows.push(await timeJob({ rule, files: repeated(files, times) }, { rule, files }, runs));
    }
  }
  const heading = [
    "Rule",
    "Files",
    "rsrcd, ms",
    "RsrcFileWriter, ms",
    "Times as fast",
    "rsrcd, peak MiB",
    "RsrcFileWriter, peak MiB",
  ];
  printTable("Whole jobs, cache off", heading, rows);
}

/** The two programs take turns, so that a slow moment of the machine hits both. */
function timeJob(job: Job, warmUp: Job, runs: number): Promise<string[]> {
  return withServer({ RSRCD_CACHE_MB: "0" }, async (server) => {
    for (let i = 0; i < WARM_UP_BUILDS; i++) await server.build(await jobArchive(warmUp));
    const archive = await jobArchive(job);
    const [ours, theirs]: number[][] = [[], []];
    let peerMemory = "";
    for (let run = 0; run < runs; run++) {
      ours.push(await millisecondsOf(() => server.build(archive)));
      const peer = await runPeer(job);
      if (!peer) continue;
      theirs.push(peer.milliseconds);
      peerMemory = peer.peakMebibytes.toFixed(0);
    }
    const comparison = theirs.length > 0
      ? [median(theirs).toFixed(0), (median(theirs) / median(ours)).toFixed(1)]
      : ["", ""];
    return [
      job.rule,
      String(job.files.length),
      median(ours).toFixed(0),
      ...comparison,
      server.peakMebibytes().toFixed(0),
      peerMemory,
    ];
  });
}
