import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, withTempFolder } from "../../support/files.ts";
import { needsPrograms, runOk } from "../../support/programs.ts";
import { okBytes } from "../../support/service.ts";
import { pngOf, readFolder, tarOf, toText, writeFolder, zipOf } from "../../support/uploads.ts";
import { built, download, drop, editRules, openExample, pick } from "../browser.ts";

const DOT = await pngOf(4, 4, (x) => [60 * x, 90, 0]);
const JOB = "in\nout\nrsrc\n*.png img\n* copy\n";
const AWKWARD_COMMENT = '; it\'s $(touch oops) `touch oops` "q" \\ !x ü\n; RULES\n*.png img hwcolor';

export const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
export const needsCurl = needsPrograms("curl", "tar", "bash");

/** Runs the copied command in `cwd`, and checks that it writes the page's download and nothing else. */
export async function assertReproduces(page, cwd, env = {}) {
  const { name, bytes } = await download(page);
  await page.getByRole("button", { name: "Copy curl command" }).click();
  await page.getByText(/^Copied\./).waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const before = readFolder(cwd);
  for (const shell of ["sh", "bash"]) {
    await runOk(shell, ["-c", command], { cwd, env });
    assert.deepEqual(readFolder(cwd), { ...before, [name]: bytes }, command);
    Deno.removeSync(join(cwd, name));
  }
  return { command, bytes };
}

export function outputTests({ withPage, serviceUrl }) {
  test("every download has the API's bytes and name", () =>
    withPage(async (page) => {
      for (const example of ["kilipili", "qt"]) {
        const body = await tarOf(readFolder(join(ROOT, "examples", example)));
        await openExample(page, example);
        assert.equal(await page.inputValue("#address"), "");
        for (const output of ["cpp", "bin", "files", "bundle", "report", "uf2", "hex"]) {
          const address = output === "uf2" || output === "hex" ? "0x10100000" : "";
          await page.selectOption("#output", output);
          if (await page.isVisible("#address")) await page.fill("#address", address);
          const url = `${await serviceUrl()}/v1/build?output=${output}${address && `&address=${address}`}`;
          const response = await fetch(url, { method: "POST", body });
          const name = response.headers.get("content-disposition").match(/"(.*)"/)[1];
          assert.deepEqual(await download(page), { name, bytes: await okBytes(response) });
        }
      }
    }));

  test(
    "the copied command reproduces a download of files, folders and archives with awkward names",
    needsCurl,
    () =>
      withTempFolder((cwd) =>
        withPage(async (page) => {
          page.on("dialog", (dialog) => dialog.accept());
          const [folder, archive] = [`-it's $HOME; "a,b"`, `-x;type=a,'b' "c".zip`];
          const loose = ["make_rsrc.txt", `-a;b,'c' "$d" ü.png`, "-", "<e>@!.png"];
          const project = { "make_rsrc.txt": JOB, "in/a.png": DOT };
          writeFolder(join(cwd, folder), { ...project, ".git/HEAD": "" });
          writeFolder(cwd, {
            [archive]: zipOf(project),
            ...Object.fromEntries(loose.map((name) => [name, DOT])),
            [loose[0]]: JOB,
          });
          for (const names of [[folder], [archive], loose]) {
            await built(page, () => drop(page, names.map((name) => join(cwd, name))));
            const before = await assertReproduces(page, cwd);
            await built(page, () => editRules(page, "*.png img", AWKWARD_COMMENT));
            assert.notDeepEqual((await assertReproduces(page, cwd)).bytes, before.bytes);
          }
          await built(page, () => page.selectOption("#board", "custom"));
          await page.selectOption("#output", "report");
          assert.equal(JSON.parse(toText((await assertReproduces(page, cwd)).bytes)).board, "custom");
        }, CLIPBOARD)
      ),
  );

  test(
    "the copied command reproduces an example, also with an edited module",
    needsCurl,
    () =>
      withTempFolder((cwd) =>
        withPage(async (page) => {
          await openExample(page, "qt");
          await page.fill("#selector", "night");
          await built(page, () => editRules(page, 'MCU.base: "images"', 'MCU.resourceStorageSection: "Second"'));
          await page.selectOption("#output", "hex");
          await page.fill("#address", "0x10100000");
          await page.selectOption("#section", "Second");
          assert.equal(await page.inputValue("#address"), "");
          await page.selectOption("#output", "bin");
          const { bytes } = await assertReproduces(page, cwd);
          assert.ok(toText(bytes).includes("images/background.png\0"));

          await page.selectOption("#rule-file", "qt/status_bar/status_bar.qmlproject");
          await built(page, () => editRules(page, '"status"', '"edited"'));
          await page.selectOption("#output", "report");
          const sources = await download(page, "Save sources.zip");
          writeFolder(cwd, { [sources.name]: sources.bytes });
          assert.match(toText((await assertReproduces(page, cwd)).bytes), /"edited\/signal\.png"/);
        }, CLIPBOARD)
      ),
  );

  test("an output that the service refuses says why", () =>
    withPage(async (page) => {
      await built(page, () => pick(page, { "a.png": DOT }));
      await page.selectOption("#output", "hex");
      await page.fill("#address", "nowhere");
      await page.click("#download");
      await page.locator("#output-faults", { hasText: "address" }).waitFor();
    }));
}
