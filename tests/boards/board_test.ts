import assert from "node:assert/strict";
import { test } from "node:test";
import { fromBoardColor, toBoardColor } from "../../lib/boards/board.ts";
import { parseBoard } from "../../lib/boards/board_schema.ts";
import { boardNamed, KNOWN_BOARDS } from "../../lib/boards/known_boards.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { faultsOf } from "../support/plans.ts";
import { toBytes } from "../support/uploads.ts";

const parse = (board) => parseBoard({ path: "b.json", bytes: toBytes(JSON.stringify(board)), limits: DEFAULT_LIMITS });

test("a colour drops its low bits, as the firmware does", () => {
  const expected = { vgaboard: 0x3c1f, kiboard: 0x38f, kiboard_rgbi: 0x0b, picomite: 0b1100, kiboard_grey: 4 };
  for (const [name, color] of Object.entries(expected)) {
    assert.equal(toBoardColor(boardNamed(name), 0xff, 0x87, 0x3f), color, name);
  }
});

test("a shown component spans 0 to 255", () => {
  assert.equal(fromBoardColor(boardNamed("vgaboard"), 0x3c1f), 0xff843a);
  assert.equal(fromBoardColor(boardNamed("kiboard_rgbi"), 0xff), 0xffffff);
  assert.equal(fromBoardColor(boardNamed("kiboard_grey"), 7), 0xffffff);
});

test("every listed board is a valid custom board", () => {
  for (const board of KNOWN_BOARDS) assert.deepEqual(parse(board), board);
});

test("a custom board's components must fit together", () => {
  const part = (bits, shift) => ({ bits, shift });
  const messageFor = (board) => faultsOf(() => parse(board))[0].message;
  assert.match(messageFor({ pins: 16, red: part(5, 0), green: part(6, 4), blue: part(5, 11) }), /green overlap/);
  assert.match(messageFor({ pins: 8, red: part(3, 0), green: part(3, 3), blue: part(3, 6) }), /blue do not fit/);
  assert.match(messageFor({ pins: 8, red: part(3, 0) }), /needs bits for/);
});
