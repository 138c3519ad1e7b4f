import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { cString } from "../../lib/text/c_text.ts";
import { fixture, ROOT, withTempFolder } from "../support/files.ts";
import { needsPrograms, runOk } from "../support/programs.ts";
import { okBytes, okJson, testService } from "../support/service.ts";
import { readFolder, tarOf, toBytes, writeFolder } from "../support/uploads.ts";

const { post } = testService();
const STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic", "-std=c++11", "-trigraphs"];

/** Compiles and runs `main.cpp` with `others`, and returns what it prints. */
const compileAndRun = (files) =>
  withTempFolder(async (folder) => {
    writeFolder(folder, files);
    await runOk("g++", [...STRICT, ...Object.keys(files), "-o", "program"], { cwd: folder });
    return (await runOk(join(folder, "program"), [])).bytes;
  });

async function assertLinksToBin(files) {
  const archive = await tarOf(files);
  const bin = await okBytes(post("/v1/build?output=bin", archive));
  const main = `#include <stdio.h>
    extern const unsigned char resource_file_data[];
    int main() { return fwrite(resource_file_data, 1, ${bin.length}, stdout) != ${bin.length}; }`;
  assert.deepEqual(
    await compileAndRun({ "main.cpp": main, "rsrc.cpp": await okBytes(post("/v1/build", archive)) }),
    bin,
  );
  return (await okJson(post("/v1/build?output=report", archive))).assets;
}

test("the example's rsrc.cpp links and equals output=bin", needsPrograms("g++"), async () => {
  assert.equal((await assertLinksToBin(readFolder(join(ROOT, "examples/kilipili")))).length, 4);
});

test("the wiki's job builds, with its numbered comments", needsPrograms("g++"), async () => {
  const picture = fixture("golden/in/truecolor.png");
  const assets = await assertLinksToBin({
    "make_rsrc.txt": "infiles #1\noutfiles #2\nrsrc #3\n*.txt copy #4\nimages/*.gif img hwcolor W12 L8 #5\n" +
      "images/*.png ham W12 L8 #6\n*594x396*png ham #7\n",
    "infiles/info.txt": "hello",
    "infiles/images/dot.gif": Uint8Array.fromBase64("R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs="),
    "infiles/images/a.png": picture,
    "infiles/big/b-594x396.png": picture,
  });
  assert.deepEqual(assets.map(({ name, encoding, compression }) => [name, encoding, compression?.windowBits]), [
    ["big/b-594x396.ham", "ham", undefined],
    ["images/a.ham", "ham", 12],
    ["images/dot.img", "img", undefined],
    ["info.txt", "raw", undefined],
  ]);
});

const HOSTILE_NAMES = ["a*/b", "c/*d", 'quote"s', "new\nline\n#error x", "tri??/graph??=", "bidi\u202e", "ü7", "%s\r"];

test("file names stay text in rsrc.cpp", needsPrograms("g++"), async () => {
  const files = Object.fromEntries(HOSTILE_NAMES.map((name) => [`in/${name}`, "x"]));
  const assets = await assertLinksToBin({ "make_rsrc.txt": "in\nout\nrsrc\n* copy", ...files });
  assert.deepEqual(assets.map(({ name }) => name).sort(), HOSTILE_NAMES.toSorted());
});

test("a C string holds exactly its text, also inside comments", needsPrograms("g++"), async () => {
  const names = [...HOSTILE_NAMES, "ends in \\"];
  const lines = names.map(cString).map((literal) => `/* ${literal} */ // ${literal}\nfputs(${literal}, stdout);`);
  const printed = await compileAndRun({ "main.cpp": `#include <stdio.h>\nint main() {\n${lines.join("\n")}\n}` });
  assert.deepEqual(printed, toBytes(names.join("")));
});
