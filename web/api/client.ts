/** Requests to the service. URLs are relative, so that the page works behind a path prefix. */
import { Problem, readProblem } from "./problem.ts";
import { currentToken, renewToken } from "./token.ts";

const BUSY_RETRIES = 5;
const BUSY_WAIT_MS = 1000;
const NO_ANSWER = "The service does not answer. Is it still running?";

export interface Job {
  signal: AbortSignal;
  /** Gets the share of the upload that has been sent, from 0 to 1. */
  onUpload?: (share: number) => void;
}

export type Query = Record<string, string | undefined>;

/** Leaves out the parameters that are empty. */
export function urlOf(path: string, query: Query = {}): string {
  const url = new URL(path, document.baseURI);
  // The page's own address may hold a proxy's credentials, which must not reach a copied command.
  url.username = url.password = "";
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  return url.href;
}

export async function get(path: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(urlOf(path), { signal }).catch(() => Promise.reject(new Error(NO_ANSWER)));
  if (!response.ok) throw await readProblem(response.status, await response.blob());
  return response;
}

export async function post(url: string, body: FormData, job: Job): Promise<Blob> {
  for (let retries = 0;;) {
    const token = currentToken();
    const { status, response } = await send(url, body, token, job);
    if (status === 200) return response;
    if (status === 401) {
      if (!await renewToken(token)) {
        throw new Problem([{ message: "The service needs a token. Try again to enter it." }]);
      }
    } else if (status === 429 && retries++ < BUSY_RETRIES) {
      await new Promise((resolve) => setTimeout(resolve, BUSY_WAIT_MS));
    } else throw await readProblem(status, response);
  }
}

/** Not `fetch`, which does not tell how far an upload is. */
function send(url: string, body: FormData, token: string | undefined, job: Job): Promise<XMLHttpRequest> {
  const { signal, onUpload } = job;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    request.open("POST", url);
    request.responseType = "blob";
    if (token !== undefined) request.setRequestHeader("Authorization", `Bearer ${token}`);
    request.upload.onprogress = ({ loaded, total }) => onUpload?.(loaded / total);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error(NO_ANSWER));
    request.onabort = () => reject(signal.reason);
    request.onloadend = () => signal.removeEventListener("abort", abort);
    signal.addEventListener("abort", abort);
    request.send(body);
  });
}
