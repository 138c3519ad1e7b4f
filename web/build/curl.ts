/** Writes a build request as a command for a POSIX shell, to be run where the sources were picked. */
import { VERSION_CONTROL_FOLDER } from "../project/picked_files.ts";
import type { Part } from "../project/sources.ts";
import type { BuildRequest } from "./build_request.ts";

export function curlCommand({ url, parts }: BuildRequest, outputName: string, withToken: boolean): string {
  const feeder = parts.map(feederOf).find((command) => command !== undefined);
  const documents: string[] = [];
  const fields = parts.map(({ name, filename, from }) => {
    if ("folders" in from || "url" in from) return `-F ${name}=@-`;
    if ("file" in from) return field(name, `./${from.file}`, filename);
    // Standard input, while it is free, also works where there is no /dev/fd.
    const descriptor = feeder === undefined && documents.length === 0 ? 0 : 3 + documents.length;
    const end = unusedLine(name.toUpperCase(), from.text);
    documents.push(`${from.text}${end}`);
    return `${field(name, descriptor ? `/dev/fd/${descriptor}` : "-", filename)} ${descriptor || ""}<<'${end}'`;
  });
  const lines = [
    `curl --fail-with-body -o ${quoted(`./${outputName}`)}`,
    quoted(url),
    ...withToken ? ['-H "Authorization: Bearer $RSRCD_TOKEN"'] : [],
    ...fields,
  ];
  return [...feeder ? [`${feeder} |`] : [], lines.join(" \\\n  "), ...documents].join("\n");
}

function feederOf({ from }: Part): string | undefined {
  if ("url" in from) return `curl -fsS ${quoted(from.url)}`;
  if (!("folders" in from)) return undefined;
  const folders = from.folders.map((folder) => quoted(`./${folder}`));
  return `tar -chf - --exclude=${VERSION_CONTROL_FOLDER} ${folders.join(" ")}`;
}

function field(name: string, path: string, filename: string): string {
  const ending = path === `./${filename}` && isPlain(filename) ? "" : `;filename=${curlWord(filename)}`;
  return `-F ${quoted(`${name}=@${curlWord(path)}${ending}`)}`;
}

/** Inside a form field, curl gives `;`, `,` and `"` meanings of its own. */
function curlWord(word: string): string {
  return isPlain(word) ? word : `"${word.replace(/["\\]/g, "\\$&")}"`;
}

function quoted(word: string): string {
  return isPlain(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function isPlain(word: string): boolean {
  return /^[\w@+=:./-]+$/.test(word);
}

function unusedLine(word: string, text: string): string {
  while (text.includes(word)) word += "_";
  return word;
}
