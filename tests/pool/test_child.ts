import { RsrcError } from "../../lib/errors.ts";
import { serveTasks } from "../../lib/pool/serve_tasks.ts";

const tasks = {
  echo: (value) => value,
  pid: () => Deno.pid,
  spin: () => {
    while (true);
  },
  exit: () => Deno.exit(3),
  refuse: () => {
    throw new RsrcError("bad_asset", { file: "a", message: "no" }, { more: 1 });
  },
  bug: () => null.member,
};

await serveTasks(Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, () => Promise.resolve(task)])));
