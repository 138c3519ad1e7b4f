/**
 * Chooses a row's codes by beam search. The cheapest path runs alone while it hits its pixels. Where it misses one,
 * rivals are gathered for the pixel before, since a slightly worse colour there may put the missed one within reach.
 */
import { codeOfKey, costOfKey, keyOf, keysAt } from "./code_list";
import {
  ABSOLUTES,
  colorAfter,
  endPlace,
  exactCode,
  firstPlace,
  improveKey,
  nearestKey,
  reachOfCost,
  RELATIVES,
} from "./codebook";
import { choose, chosenAt, MAX_WIDTH, repeatsLeft, ROW_CODES, targetAt, width } from "./row";
import { bitsOfPoint, brightness, distance, loadPoint, nearestColor, stepCost, storePoint } from "./space";

const MAX_PATHS = 16;
const MAX_COST = 0xffffff;

// A node is one choice for one pixel. Those of a pixel are adjacent and sorted by cost, which is relative to the first.
const ERROR = 8;
const COST = 16;
const PARENT = 20;
const CODE = 24;
const NODE_BYTES = 32;
const NODES = heap.alloc((MAX_WIDTH + 2) * MAX_PATHS * NODE_BYTES);
const KEYS = memory.data(16, 16);

let paths = 1;
let slack = 0;
/** The end of the rivals being gathered, and the cost that a new one must be under. */
let rivalsEnd: usize = 0;
let bound = 0;
let rowExcess: f64 = 0;

/** `slackPercent` of a squared level is how much worse than needed a rival may be, for the sake of later pixels. */
export function configureBeam(pathCount: i32, slackPercent: i32): void {
  paths = min(pathCount, MAX_PATHS);
  slack = stepCost * slackPercent / 100;
}

function costOf(node: usize): i32 {
  return load<i32>(node, COST);
}

function targetAfter(node: usize, x: i32): v128 {
  return targetAt(x, loadPoint(node + ERROR));
}

function setNode(node: usize, parent: usize, code: i32, color: v128, target: v128, cost: i32): void {
  storePoint(node, color);
  storePoint(node + ERROR, i16x8.sub(target, color));
  store<i32>(node, cost, COST);
  store<usize>(node, parent, PARENT);
  store<i32>(node, code, CODE);
}

/** Returns how much error the row has for want of codes. */
export function chooseCodes(): f64 {
  rowExcess = 0;
  setNode(NODES, 0, 0, chosenAt(-1), chosenAt(-1), 0);
  let parents = NODES;
  let best = NODES;
  // Copies of the best node's fields, which spare the common case a trip through memory.
  let color = chosenAt(-1);
  let error = i16x8.splat(0);
  for (let x = 0, end = width; x < end; x++) {
    const target = targetAt(x, error);
    const ideal = nearestColor(target);
    const code = exactCode(color, ideal);
    let next = best + NODE_BYTES;
    if (code >= 0 && slack == 0) {
      setNode(next, best, code, ideal, target, 0);
      color = ideal;
      error = i16x8.sub(target, ideal);
    } else {
      next = searchPixel(parents, best, x, code);
      color = loadPoint(next);
      error = loadPoint(next + ERROR);
    }
    parents = best;
    best = next;
  }
  for (let x = width - 1; x >= 0; x--, best = load<usize>(best, PARENT)) {
    choose(x, loadPoint(best), loadPoint(best + ERROR));
    store<u8>(ROW_CODES + x, load<i32>(best, CODE));
  }
  return rowExcess;
}

/** Adds rivals to `best`, the node of pixel x - 1, and returns the cheapest node for x that follows any of them. */
function searchPixel(parents: usize, best: usize, x: i32, exact: i32): usize {
  let target = targetAfter(best, x);
  const least = distance(nearestColor(target), target);
  let key = exact >= 0 ? keyOf(least, exact) : nearestKey(loadPoint(best), target);
  rivalsEnd = best + NODE_BYTES;
  bound = min(costOfKey(key) - least + slack, MAX_COST);
  // A flat area gives up no pixel: the speck would show more than the error that it saves.
  if (paths > 1 && bound > 0 && x > 0 && !repeatsLeft(x - 1)) gatherRivals(parents, best, x - 1);

  let parent = best;
  let total = costOfKey(key);
  for (let rival = best + NODE_BYTES; rival < rivalsEnd; rival += NODE_BYTES) {
    const rivalTarget = targetAfter(rival, x);
    const rivalKey = keyUnder(loadPoint(rival), rivalTarget, total - costOf(rival));
    if (costOf(rival) + costOfKey(rivalKey) >= total) continue;
    total = costOf(rival) + costOfKey(rivalKey);
    parent = rival;
    key = rivalKey;
    target = rivalTarget;
  }
  rowExcess += total - least;
  setNode(rivalsEnd, parent, codeOfKey(key), colorAfter(loadPoint(parent), codeOfKey(key)), target, 0);
  return rivalsEnd;
}

/** A rival's best key, if it costs less than `limit`. */
function keyUnder(previous: v128, target: v128, limit: i32): u32 {
  const ideal = nearestColor(target);
  const least = distance(ideal, target);
  if (least >= limit) return keyOf(least, 0);
  const exact = exactCode(previous, ideal);
  return exact >= 0 ? keyOf(least, exact) : improveKey(RELATIVES, previous, target, keyOf(limit, 0));
}

function gatherRivals(parents: usize, best: usize, x: i32): void {
  const bestTotal = costOf(load<usize>(best, PARENT)) + distance(loadPoint(best + ERROR), i16x8.splat(0));
  for (let parent = parents; parent < best; parent += NODE_BYTES) {
    const head = costOf(parent) - bestTotal;
    if (head >= bound) break;
    const target = targetAfter(parent, x);
    gatherFrom(RELATIVES, loadPoint(parent), parent, target, head, best);
    // An absolute code gives the same colour after any parent.
    if (parent == parents) gatherFrom(ABSOLUTES, i16x8.splat(0), parent, target, head, best);
  }
}

function gatherFrom(index: usize, origin: v128, parent: usize, target: v128, head: i32, best: usize): void {
  const limit = min(max(bound - head, 0), MAX_COST);
  const limits = i32x4.splat(keyOf(limit, 0));
  const level = brightness(i16x8.sub(target, origin));
  const reach = reachOfCost(limit);
  for (let place = firstPlace(index, level - reach), end = endPlace(index, level + reach); place < end; place += 4) {
    const keys = inline.always(keysAt(index, place, origin, target));
    v128.store(KEYS, keys);
    for (let lanes = i32x4.bitmask(i32x4.lt_u(keys, limits)); lanes != 0; lanes &= lanes - 1) {
      const key = load<u32>(KEYS + 4 * ctz(lanes));
      const cost = max(head + costOfKey(key), 0);
      if (cost < bound) addRival(best, parent, codeOfKey(key), target, cost);
    }
  }
}

/** Keeps the cheapest paths, and only one to each colour. */
function addRival(best: usize, parent: usize, code: i32, target: v128, cost: i32): void {
  const color = colorAfter(loadPoint(parent), code);
  const full = best + paths * NODE_BYTES;
  let node = best;
  while (node < rivalsEnd && load<i64>(node) != bitsOfPoint(color)) node += NODE_BYTES;
  if (node < rivalsEnd) {
    if (costOf(node) <= cost) return;
  } else if (rivalsEnd < full) rivalsEnd += NODE_BYTES;
  else node -= NODE_BYTES;
  for (; costOf(node - NODE_BYTES) > cost; node -= NODE_BYTES) {
    v128.store(node, v128.load(node - NODE_BYTES));
    v128.store(node, v128.load(node - NODE_BYTES, 16), 16);
  }
  setNode(node, parent, code, color, target, cost);
  if (rivalsEnd == full) bound = costOf(full - NODE_BYTES);
}
