/** Reads what follows the pattern on a job line: one format, and its options in any order. */
import { type HeatshrinkSettings, settingsFault } from "../../codecs/heatshrink/parameters.ts";
import type { Origin, PlannedAsset } from "../../plan/plan.ts";
import { unknownWord } from "../../text/suggest.ts";
import type { PlanDraft } from "../plan_draft.ts";
import { JOB_FORMATS, type JobOption } from "./job_formats.ts";

export type Conversion = Pick<PlannedAsset, "recipe" | "compression">;

const PASSIVE_FORMATS = ["skip", "wav", "stsound_wav"] as const;

/** A conversion, or a format word that makes no asset. */
export type JobAction = Conversion | (typeof PASSIVE_FORMATS)[number];

const FORMAT_WORDS = [...Object.keys(JOB_FORMATS), ...PASSIVE_FORMATS];
const OPTION_WORDS = [...new Set(Object.values(JOB_FORMATS).flatMap(({ options }) => options))];
const HEATSHRINK_OPTIONS = ["w", "l"];
/** What RsrcFileWriter takes for a picture that has only an L. */
const USUAL_WINDOW_BITS = 12;

export function isFormatWord(word: string): boolean {
  return FORMAT_WORDS.includes(word.toLowerCase());
}

/** Returns undefined after a fault. */
export function parseJobAction(words: readonly string[], origin: Origin, draft: PlanDraft): JobAction | undefined {
  let valid = true;
  const fail = (message: string): void => {
    valid = false;
    draft.fail(origin, message);
  };
  const formats = words.filter(isFormatWord).map((word) => word.toLowerCase());
  const options = words.filter((word) => !isFormatWord(word)).flatMap((word) => parseOption(word, fail) ?? []);
  const format = formats.at(-1);
  if (format === undefined) {
    if (valid) fail(`The rule names no format. Add one of: ${FORMAT_WORDS.join(", ")}.`);
    return undefined;
  }
  if (new Set(formats).size > 1) draft.warn(origin, `The rule names several formats. The last, "${format}", is used.`);
  const passive = PASSIVE_FORMATS.find((word) => word === format);
  if (passive) return passive;

  const { options: ownNames, recipe } = JOB_FORMATS[format];
  const heatshrinkNames = ownNames.includes("w") ? [] : HEATSHRINK_OPTIONS;
  for (const { name } of options) {
    if (ownNames.includes(name) || heatshrinkNames.includes(name)) continue;
    draft.warn(origin, `The option "${name}" has no effect on "${format}".`);
  }
  const compression = heatshrinkSettings(options.filter(({ name }) => heatshrinkNames.includes(name)), origin, draft);
  const fault = compression && settingsFault(compression);
  if (fault) fail(fault);
  const conversion = { recipe: recipe(options.filter(({ name }) => ownNames.includes(name)), fail), compression };
  return valid ? conversion : undefined;
}

function parseOption(word: string, fail: (message: string) => void): JobOption | undefined {
  const lower = word.toLowerCase();
  const bits = lower.match(/^([wl])(\d+)$/);
  if (bits) return { name: bits[1], value: bits[2] };
  const [, name, value] = lower.match(/^([^=]*)(?:=(.*))?$/s)!;
  const known = OPTION_WORDS.filter((option) => !HEATSHRINK_OPTIONS.includes(option));
  // An option that takes a value is listed with its equals sign.
  if (known.includes(value === undefined ? name : `${name}=`)) {
    return value === undefined ? { name } : { name: `${name}=`, value };
  }
  if (/^[wl](\W?\d.*)?$/.test(lower)) fail(`Cannot read "${word}". Write compression as in "W12 L8".`);
  else fail(unknownWord("format or option", word, [...FORMAT_WORDS, ...known]));
  return undefined;
}

function heatshrinkSettings(options: JobOption[], origin: Origin, draft: PlanDraft): HeatshrinkSettings | undefined {
  const [window, length] = HEATSHRINK_OPTIONS.map((wanted) => options.findLast(({ name }) => name === wanted)?.value);
  if (length === undefined) return window === undefined ? undefined : { windowBits: Number(window) };
  if (window === undefined) draft.warn(origin, `L${length} comes without a W, so W${USUAL_WINDOW_BITS} is used.`);
  return { windowBits: Number(window ?? USUAL_WINDOW_BITS), lengthBits: Number(length) };
}
