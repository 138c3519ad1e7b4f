/** Keeps a command from outliving the processes that started it for the user. */
const WATCH_INTERVAL_MS = 250;
const NPX_ENDED = 3;

/** The installed command and `deno task` run before this process. They pass signals on, but cannot pass on SIGKILL. */
export function endWithLauncher(): void {
  const launcher = launcherPid();
  if (!launcher) return;
  Deno.unrefTimer(Number(setInterval(() => Deno.ppid !== launcher && Deno.exit(1), WATCH_INTERVAL_MS)));
}

/**
 * npx starts the launcher through `sh -c`, and Debian's shell dies of a SIGTERM without passing it on. Deno lets only
 * a process with every permission read /proc, so a small one of its own watches for that.
 */
export function onNpxEnd(listener: () => void): void {
  const launcher = launcherPid();
  if (!launcher || Deno.build.os !== "linux" || Deno.env.get("npm_command") !== "exec") return;
  const watcher = `
    const read = (pid, file) => Deno.readTextFileSync("/proc/" + pid + "/" + file);
    const parentOf = (pid) => read(pid, "status").match(/^PPid:\\s*(\\d+)/m)[1];
    const parent = parentOf(${launcher});
    const npx = [parent, parentOf(parent)].find((pid) => read(pid, "comm").startsWith("npm "));
    if (npx) setInterval(() => {
      if (Deno.ppid !== ${Deno.pid}) Deno.exit();
      if (parentOf(${launcher}) !== parent || (npx !== parent && parentOf(parent) !== npx)) Deno.exit(${NPX_ENDED});
    }, ${WATCH_INTERVAL_MS});`;
  const options = { args: ["eval", "--no-config", watcher], clearEnv: true, env: { DENO_NO_UPDATE_CHECK: "1" } };
  new Deno.Command(Deno.execPath(), options).output().then(({ code }) => code === NPX_ENDED && listener());
}

function launcherPid(): number {
  return Number(Deno.env.get("RSRCD_LAUNCHER_PID"));
}
