/** Choosing or writing a scenario, and running it. */
import type { Fault } from "../../lib/errors.ts";
import type { SimulationResult } from "../../lib/sim/answer/result_schema.ts";
import { get, type Job, post, urlOf } from "../api/client.ts";
import { faultsOf } from "../api/problem.ts";
import { addBoard, type Built } from "../build/built.ts";
import { byId, onSubmit, setOptions } from "../dom.ts";
import { runJob, stopJob } from "../views/activity.ts";
import { Editor } from "../views/editor.ts";
import { showFaults } from "../views/faults.ts";
import { showRun, verdict } from "./run_view.ts";

const JOB = "Simulating";
const EACH_ASSET = `{
  "version": 1,
  "steps": [{ "op": "forEach", "steps": [{ "op": "show" }, { "op": "release" }] }]
}
`;

export class SimulationPanel {
  readonly #choice = byId("scenario-choice", "select");
  readonly #withAssets = byId("with-assets", "input");
  /** By the menu's value, so that looking at another scenario loses no edit. */
  readonly #texts = new Map([["", EACH_ASSET]]);
  readonly #editor = new Editor(byId("scenario"), "Scenario", (text) => this.#texts.set(this.#choice.value, text));
  #built?: Built;

  constructor() {
    this.#editor.text = EACH_ASSET;
    this.offerScenarios([]);
    this.setBuild(undefined);
    onSubmit(byId("simulation-form", "form"), () => this.#start((job) => this.#simulate(job)));
    this.#choice.addEventListener("change", () => this.#start((job) => this.#openChoice(job)));
  }

  offerScenarios(names: string[]): void {
    setOptions(this.#choice, [["", "Each asset in turn"], ...names.map((name) => [name, `Example: ${name}`] as const)]);
  }

  /** `gate` is the run that the build itself made, if its rules ask for one. */
  setBuild(built: Built | undefined, gate = built?.report.simulation ?? undefined): void {
    this.#built = built;
    this.#withAssets.disabled = !built;
    if (!gate && !this.#withAssets.checked) return;
    stopJob(JOB);
    showRun(gate);
  }

  #start(work: (job: Job) => Promise<string>): void {
    this.#showFaults([]);
    runJob(JOB, work, (error) => {
      showRun(undefined);
      this.#showFaults(faultsOf(error));
    });
  }

  async #openChoice(job: Job): Promise<string> {
    const name = this.#choice.value;
    const path = `web/examples/scenarios/${encodeURIComponent(name)}.json`;
    this.#editor.text = this.#texts.get(name) ?? await (await get(path, job.signal)).text();
    // An example declares the assets that it needs.
    this.#withAssets.checked = name === "";
    return this.#simulate(job);
  }

  async #simulate(job: Job): Promise<string> {
    const built = this.#withAssets.checked ? this.#built : undefined;
    if (!built && this.#editor.text === EACH_ASSET) throw new Error("Build something first, or choose an example.");
    const form = new FormData();
    form.append("scenario", new Blob([this.#editor.text]), "scenario");
    if (built) form.append("resources", built.bundle, "bundle.zip");
    const query = { heap: byId("heap", "input").value.trim(), ...built && addBoard(form, built.report) };
    const result: SimulationResult = JSON.parse(await (await post(urlOf("v1/simulate", query), form, job)).text());
    showRun(result);
    const lines = result.findings.filter(({ line, severity }) => line !== undefined && severity !== "note");
    this.#editor.mark(lines.map(({ line, severity }) => ({
      line: line!,
      severity: severity === "error" ? "error" : "warning",
    })));
    return `${verdict(result)}.`;
  }

  #showFaults(faults: Fault[]): void {
    const jumpTo = ({ line }: Fault): (() => void) | undefined => line ? () => this.#editor.goTo(line) : undefined;
    showFaults(byId("scenario-faults"), faults, "error", jumpTo);
    this.#editor.mark(faults.flatMap(({ line }) => line ? [{ line, severity: "error" }] : []));
  }
}
