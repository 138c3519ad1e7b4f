import { readConfig } from "../lib/config.ts";
import { messageOf, RsrcError } from "../lib/errors.ts";
import { Service } from "../lib/service.ts";
import { createApp } from "../routes/app.ts";
import { UsageError } from "./command_line.ts";

export const USAGE = `Usage: rsrcd serve

Settings are environment variables, such as PORT (8080), RSRCD_HOST (127.0.0.1) and RSRCD_WORKERS.`;

export async function run(args: string[]): Promise<number> {
  if (args.length > 0) throw new UsageError(`"serve" takes no arguments.`);
  const service = new Service(readConfig());
  const server = listen(service);
  service.pool.start();
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, () => server.shutdown());
  await server.finished;
  await service.close();
  return 0;
}

function listen(service: Service): Deno.HttpServer {
  const { host, port } = service.config;
  const onListen = (address: Deno.NetAddr): void => console.log(`Listening on http://${host}:${address.port}`);
  try {
    return Deno.serve({ hostname: host, port, onListen }, createApp(service).fetch);
  } catch (error) {
    throw new RsrcError(
      "internal_error",
      `Cannot listen on ${host}:${port}: ${messageOf(error)}. Set PORT or RSRCD_HOST.`,
    );
  }
}
