/** The requests of the load run, made from the examples. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import { utf8 } from "../lib/bytes/bytes.ts";

export interface LoadRequest {
  name: string;
  path: string;
  status: number;
  /** `serial` differs for each call. The answer must not. */
  body(serial: number): BodyInit;
}

type Files = Record<string, Uint8Array<ArrayBuffer>>;

function readExample(name: string): Files {
  const root = join(import.meta.dirname!, "../examples", name);
  const paths = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(root, path), new Uint8Array(readFileSync(path))]));
}

/** Bytes after a PNG's end change no pixel, but the cache has not seen the file. */
function unseen(png: Uint8Array<ArrayBuffer>, serial: number): Blob {
  return new Blob([png, String(serial)]);
}

function unseenForm(files: Files, serial: number): FormData {
  const form = new FormData();
  for (const [path, bytes] of Object.entries(files)) {
    form.append("file", path.endsWith(".png") ? unseen(bytes, serial) : new Blob([bytes]), path);
  }
  return form;
}

function always(files: Files): () => BodyInit {
  const zip = zipSync(files);
  return () => zip;
}

export function loadMix(): LoadRequest[] {
  const [kilipili, qt] = [readExample("kilipili"), readExample("qt")];
  const icon = kilipili["infiles/icons/battery.png"];
  const texts = Array.from({ length: 300 }, (_, i) => [`in/${i}.txt`, utf8(`Line ${i} of many.\n`.repeat(200))]);
  const many = { "make_rsrc.txt": utf8("in\nout\nrsrc\n* copy W10"), ...Object.fromEntries(texts) };
  const broken = { ...kilipili, "infiles/icons/cut.png": icon.slice(0, 50) };
  const build = { path: "/v1/build", status: 200 };
  return [
    { name: "One icon, not cached", path: "/v1/convert?rule=img+W8", status: 200, body: (n) => unseen(icon, n) },
    { name: "Job file with a ham photo, not cached", ...build, body: (n) => unseenForm(kilipili, n) },
    { name: "The same, cached", ...build, body: always(kilipili) },
    { name: "Qt project to a bundle, not cached", ...build, body: (n) => unseenForm(qt, n) },
    { name: "300 text files, cached", ...build, body: always(many) },
    { name: "A damaged picture", ...build, status: 422, body: always(broken) },
  ];
}
