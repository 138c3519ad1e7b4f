import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { startService } from "../support/cli.ts";
import { findProgram, needsPrograms } from "../support/programs.ts";
import { toBytes } from "../support/uploads.ts";

export const needsBrowser = needsPrograms("chromium");

const WAIT_MS = 60_000;
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** A service and a browser for one file's tests. They start when the first test wants them. */
export function testBrowser(env = {}) {
  let started;
  const start = () =>
    started ??= Promise.all([
      startService(env),
      chromium.launch({ executablePath: findProgram("chromium"), args: QUIET }),
    ]);
  after(async () => {
    const [service, browser] = await started ?? [];
    await Promise.all([browser?.close(), service?.stop()]);
  });
  const serviceUrl = async () => (await start())[0].url;
  /** Runs `use` on a new page, and fails if that page throws, breaks its policy or asks another address. */
  const withPage = async (use, { base, path = "", ...options } = {}) => {
    const [service, browser] = await start();
    const url = base ?? `${service.url}/`;
    const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...options });
    try {
      context.setDefaultTimeout(WAIT_MS);
      const page = await context.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.stack));
      context.on("request", (request) => {
        const target = request.url();
        if (!target.startsWith(url) && !/^(blob|data):/.test(target)) faults.push(`A request to ${target}`);
      });
      page.on("response", (response) => response.status() === 404 && faults.push(`Nothing at ${response.url()}`));
      await page.exposeFunction("noteViolation", (text) => faults.push(text));
      await page.addInitScript(() =>
        addEventListener("securitypolicyviolation", (event) => {
          globalThis.noteViolation(`${event.violatedDirective} refused ${event.blockedURI}`);
        })
      );
      await page.goto(url + path);
      if (path === "") await page.getByRole("button", { name: "kilipili" }).waitFor();
      try {
        await use(page);
      } finally {
        assert.deepEqual(faults, []);
      }
    } finally {
      await context.close();
    }
  };
  return { serviceUrl, withPage };
}

/** Does `action`, waits until the page has finished what that started, and returns the status line. */
export async function settled(page, action) {
  await page.evaluate(() => document.querySelector("#status").textContent = "");
  await action();
  await page.waitForFunction(() =>
    /\.$/.test(document.querySelector("#status").textContent) && document.querySelector("#activity").hidden &&
    !document.querySelector("[aria-busy=true]")
  );
  return page.locator("#status").textContent();
}

/** Like `settled`, for an action that must end in a build. */
export async function built(page, action) {
  const status = await settled(page, action);
  assert.match(status, /^Built/, `${status} ${await page.locator(".faults").allTextContents()}`);
  return status;
}

export const openExample = (page, name) => built(page, () => page.getByRole("button", { name, exact: true }).click());

/** Picks `files` (name to text or bytes) in the file dialog. */
export function pick(page, files) {
  const picked = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(toBytes(content)),
  }));
  return page.setInputFiles("#files", picked);
}

/** Drags files or folders from the disk onto the page, through the browser's own input handling. */
export async function drop(page, paths) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: paths, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
  }
}

export const rulesOf = (page) => page.getByRole("textbox", { name: "Rules" });

/** Replaces text in the open rule file and presses Ctrl+Enter. */
export async function editRules(page, from, to) {
  const text = await rulesOf(page).inputValue();
  assert.notEqual(text.replace(from, to), text);
  await rulesOf(page).fill(text.replace(from, () => to));
  await rulesOf(page).press("Control+Enter");
}

export async function selectAsset(page, name) {
  await page.locator("#assets").getByTitle(name, { exact: true }).click();
  await page.locator("#viewer[aria-busy=false]").waitFor();
}

/** The viewer's figures by label, each with the remarks below it. */
export const factsOf = (page) =>
  page.$$eval(
    "#facts > div",
    (facts) =>
      Object.fromEntries(facts.map(({ children: [label, ...values] }) => [
        label.textContent,
        values.map((value) => value.textContent).join(", "),
      ])),
  );

export async function pixelsOf(page, id) {
  const { data, ...size } = await page.$eval(`#${id}`, (canvas) => {
    const { width, height } = canvas;
    return {
      width,
      height,
      data: new Uint8Array(canvas.getContext("2d").getImageData(0, 0, width, height).data).toBase64(),
    };
  });
  return { ...size, rgba: Uint8Array.fromBase64(data) };
}

export async function download(page, button = "Download") {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  return { name: file.suggestedFilename(), bytes: await Deno.readFile(await file.path()) };
}
