const WATCH_INTERVAL_MS = 250;

/** The installed command is a Node process before this one. It passes signals on, but cannot pass on a SIGKILL. */
export function endWithLauncher(): void {
  const launcher = Deno.env.get("RSRCD_LAUNCHER_PID");
  if (launcher === undefined) return;
  Deno.unrefTimer(Number(setInterval(() => Deno.ppid !== Number(launcher) && Deno.exit(1), WATCH_INTERVAL_MS)));
}
