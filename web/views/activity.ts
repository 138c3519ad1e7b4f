/** The status line, the progress bar and the button that cancels. */
import type { Job } from "../api/client.ts";
import { byId } from "../dom.ts";

const [status, activity, progress] = [byId("status"), byId("activity"), byId("progress", "progress")];
const running = new Map<string, AbortController>();

byId("cancel").addEventListener("click", cancelAll);
addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && !document.querySelector("dialog[open]")) cancelAll();
});

export function say(message: string): void {
  status.textContent = message;
}

/** Runs `work`, which returns what to say when it is done, in place of any earlier work under the same label. */
export async function runJob(
  label: string,
  work: (job: Job) => Promise<string>,
  onFailure: (error: unknown) => void,
): Promise<void> {
  stopJob(label);
  const controller = new AbortController();
  const { signal } = controller;
  const onUpload = (share: number): void => {
    if (share < 1) progress.value = share;
    else progress.removeAttribute("value");
    say(share < 1 ? "Uploading…" : `${label}…`);
  };
  running.set(label, controller);
  activity.hidden = false;
  onUpload(1);
  try {
    const message = await work({ signal, onUpload });
    if (!signal.aborted) say(message);
  } catch (error) {
    if (signal.aborted) return;
    say(`${label} failed.`);
    onFailure(error);
  } finally {
    if (running.get(label) === controller) running.delete(label);
    activity.hidden = running.size === 0;
  }
}

export function stopJob(label: string): void {
  running.get(label)?.abort();
}

function cancelAll(): void {
  if (running.size === 0) return;
  for (const controller of running.values()) controller.abort();
  say("Cancelled.");
}
