/** The bearer token. It is asked for when the service first wants one, and lasts as long as the tab. */
import { byId } from "../dom.ts";

const STORAGE_KEY = `rsrcd token for ${location.pathname}`;

let token = storage()?.getItem(STORAGE_KEY) ?? undefined;
let asking: Promise<boolean> | undefined;

export function currentToken(): string | undefined {
  return token;
}

/** Call when the service has refused `refused`. False if the user gives no other. */
export function renewToken(refused: string | undefined): Promise<boolean> {
  if (token !== refused) return Promise.resolve(true);
  return asking ??= ask().finally(() => asking = undefined);
}

async function ask(): Promise<boolean> {
  const [dialog, input] = [byId("token-dialog", "dialog"), byId("token", "input")];
  byId("token-note").textContent = token === undefined
    ? "It is kept in this tab until you close it."
    : "The service did not accept that token.";
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  const typed = input.value.trim();
  input.value = "";
  if (dialog.returnValue !== "use") return false;
  storage()?.setItem(STORAGE_KEY, token = typed);
  return true;
}

/** A browser that blocks cookies throws on any use of storage. */
function storage(): Storage | undefined {
  try {
    return globalThis.sessionStorage;
  } catch {
    return undefined;
  }
}
