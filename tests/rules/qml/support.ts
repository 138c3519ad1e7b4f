import { describeFault } from "../../../lib/errors.ts";
import { faultsOf, planFiles } from "../../support/plans.ts";

/** The body starts on line 3. */
export const project = (body) => `import QmlProject 1.3\nProject {\n${body}\n}\n`;
export const module = (body) => project(`${body}\nMCU.Module { uri: "M" }`);

export const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

/** Plans app.qmlproject beside `files`: a list of paths, or paths with their contents. */
export const plan = (body, files = ["a.png"], options = {}) =>
  planFiles({ "app.qmlproject": project(body), ...Array.isArray(files) ? empty(...files) : files }, { options });

/** Plans one picture with these properties in its node (line 4) and in MCU.Config (line 3). */
export const planImage = (node, config = "") =>
  plan(`MCU.Config { ${config} }\nImageFiles { files: ["a.png"]; ${node} }`);

export const sourcesOf = ({ assets }) =>
  Object.fromEntries(assets.map(({ name, sources }) => [name, sources.join(" ")]));
export const warningsOf = ({ warnings }) => warnings.map(describeFault);
export const errorsOf = (work, code) => faultsOf(work, code).map(describeFault);
