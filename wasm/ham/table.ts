/** The table in training: absolute and relative codes in any order, each in a slot. */
import { CODES } from "./code_list";
import { isPortableOffset, loadPoint, POINT_BYTES, step, storePoint } from "./space";

const POINTS = memory.data(CODES * POINT_BYTES, 16);
const IS_RELATIVE = memory.data(CODES);

export let slotCount = 0;
/** The first slots are never replaced. */
export let pinnedCount = 0;

export function pointInSlot(slot: i32): v128 {
  return loadPoint(POINTS + slot * POINT_BYTES);
}

export function isRelativeSlot(slot: i32): bool {
  return load<bool>(IS_RELATIVE + slot);
}

export function setSlot(slot: i32, point: v128, relative: bool): void {
  storePoint(POINTS + slot * POINT_BYTES, point);
  store<bool>(IS_RELATIVE + slot, relative);
  slotCount = max(slotCount, slot + 1);
}

/** Pins "hold" and the single steps: with them every pixel has a valid code, and a flat area settles on its colour. */
export function resetTable(): void {
  slotCount = 0;
  setSlot(0, i16x8.splat(0), true);
  for (let component = 0; component < 3; component++) {
    const up = v128.and(step, i64x2((0xffff as i64) << (16 * component), 0));
    if (!isPortableOffset(up)) continue;
    setSlot(slotCount, up, true);
    setSlot(slotCount, i16x8.neg(up), true);
  }
  pinnedCount = slotCount;
}
