/** The two tabs, with the arrow keys that a tab list is expected to have. */
import { byId } from "../dom.ts";

const tabs = [...byId("tabs").querySelectorAll("button")];

export function showTab(name: "assets" | "simulation"): void {
  select(byId(`${name}-tab`, "button"));
}

function select(chosen: HTMLButtonElement): void {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
  }
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => select(tab));
  tab.addEventListener("keydown", ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const next = tabs.at((index + (key === "ArrowLeft" ? -1 : 1)) % tabs.length)!;
    select(next);
    next.focus();
  });
});
select(tabs[0]);
