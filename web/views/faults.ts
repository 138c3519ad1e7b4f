import type { Fault } from "../../lib/errors.ts";
import { element } from "../dom.ts";
import type { Severity } from "./editor.ts";

const MAX_SHOWN = 200;

/** `jumpTo` gives the way to a fault's line, or undefined where the page cannot show it. */
export function showFaults(
  list: HTMLElement,
  faults: Fault[],
  severity: Severity = "error",
  jumpTo: (fault: Fault) => (() => void) | undefined = () => undefined,
): void {
  const items = faults.slice(0, MAX_SHOWN).map((fault) => {
    const place = [fault.file, fault.line].filter((part) => part !== undefined).join(":");
    const onclick = jumpTo(fault);
    const label = onclick
      ? element("button", { type: "button", className: "link", onclick }, place)
      : element("b", {}, place);
    const message = severity === "warning" ? `Warning: ${fault.message}` : fault.message;
    return element("li", { className: severity }, ...place ? [label, " "] : [], message);
  });
  if (faults.length > MAX_SHOWN) items.push(element("li", {}, `And ${faults.length - MAX_SHOWN} more.`));
  list.replaceChildren(...items);
}
