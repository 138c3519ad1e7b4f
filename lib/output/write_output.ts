import { utf8 } from "../bytes/bytes.ts";
import type { BuiltSection, Packed } from "../containers/container.ts";
import { RsrcError } from "../errors.ts";
import { unknownWord } from "../text/suggest.ts";
import type { NamedFile } from "../upload/file_set.ts";
import { writeRsrcCpp } from "./cpp.ts";
import type { OutputKind } from "./output_kind.ts";
import type { Report } from "./report_schema.ts";

export interface OutputOptions {
  output: OutputKind;
  section?: string;
}

/** The files of one kind of output. `files` and `bundle` have many, the others one. */
export function writeOutput(packed: Packed, report: Report, options: OutputOptions): NamedFile[] {
  const reportFile = (): NamedFile => ({ path: "report.json", bytes: utf8(`${JSON.stringify(report, null, 2)}\n`) });
  switch (options.output) {
    case "cpp":
      return [cppFile(chooseSection(packed, options))];
    case "bin":
      return [binFile(chooseSection(packed, options))];
    case "files":
      return packed.files;
    case "report":
      return [reportFile()];
    case "bundle":
      return [
        ...packed.sections.flatMap((section) => [cppFile(section), binFile(section)]),
        ...packed.files.map(({ path, bytes }) => ({ path: `files/${path}`, bytes })),
        reportFile(),
      ];
  }
}

function cppFile(section: BuiltSection): NamedFile {
  return { path: "rsrc.cpp", bytes: writeRsrcCpp(section) };
}

function binFile({ filename, bytes }: BuiltSection): NamedFile {
  return { path: filename, bytes };
}

function chooseSection({ sections }: Packed, { section }: OutputOptions): BuiltSection {
  const found = sections.find(({ name }) => name === (section ?? name));
  if (found) return found;
  throw new RsrcError("bad_rules", unknownWord("section", section ?? "", sections.map(({ name }) => name)));
}
