/** The inner loops of the .ham encoder. lib/codecs/ham drives them a row at a time; `startPicture` resets all state. */
import { resetProposals } from "./proposals";
import { configureRows } from "./row";
import { configureSpace } from "./space";
import { resetTable } from "./table";

export { chooseCodes, configureBeam } from "./beam";
export { absoluteCodes, buildCodebook, relativeCodes, TABLE_WORDS } from "./codebook";
export { clearPool, drawSamples, poolRow } from "./pool";
export { tryCentredCodes, tryMissingCodes } from "./proposals";
export { chooseFreely, POSITIONS, ROW_CODES, ROW_WORDS, SOURCE, startPass, startRow, writeRowWords } from "./row";
export { LAYOUT, RANGE_BITS } from "./space";
export { assignSamples } from "./trainer";

/** Call after filling `LAYOUT`. */
export function startPicture(width: i32, dither: i32): void {
  configureSpace();
  configureRows(width, dither);
  resetTable();
  resetProposals();
}
