/** Choosing or writing a scenario, and running it. */
import type { Fault } from "../../lib/errors.ts";
import type { SimulationResult } from "../../lib/sim/answer/result_schema.ts";
import { get, type Job } from "../api/client.ts";
import { faultsOf } from "../api/problem.ts";
import { byId, onSubmit, setOptions } from "../dom.ts";
import type { Project } from "../project/project.ts";
import { runJob, stopJob } from "../views/activity.ts";
import { Editor } from "../views/editor.ts";
import { showFaults } from "../views/faults.ts";
import { showRun, verdict } from "./run_view.ts";
import { SCENARIO_NAME, simulate } from "./simulate.ts";

const JOB = "Simulating";
/** Starts an example's value in the menu, as no source's path does. */
const EXAMPLE = "/";
const EACH_ASSET = `{
  "version": 1,
  "steps": [{ "op": "forEach", "steps": [{ "op": "show" }, { "op": "release" }] }]
}
`;

export class SimulationPanel {
  readonly #choice = byId("scenario-choice", "select");
  readonly #withProject = byId("with-project", "input");
  readonly #outdated = byId("outdated");
  /** By the menu's value, so that looking at another scenario loses no edit. */
  readonly #texts = new Map([["", EACH_ASSET]]);
  readonly #editor = new Editor(byId("scenario"), "Scenario", (text) => this.#texts.set(this.#choice.value, text));
  #examples: string[] = [];
  #project?: Project;
  /** Where the run that is shown, or under way, comes from. A gate is the run that a build makes by itself. */
  #origin?: "scenario" | "project" | "gate";
  #changes = 0;

  constructor() {
    const form = byId("simulation-form", "form");
    this.#editor.text = EACH_ASSET;
    this.#fillMenu();
    onSubmit(form, () => this.#start((job) => this.#simulate(job)));
    form.addEventListener("input", () => this.#origin === "gate" || this.#noteChange());
    this.#choice.addEventListener("change", () => this.run(this.#choice.value));
  }

  offerExamples(names: string[]): void {
    this.#examples = names;
    this.#fillMenu();
  }

  /** Takes the user's own scenarios, by path. They stay in the menu when other sources are opened. */
  addScenarios(texts: Map<string, string>): void {
    for (const [path, text] of texts) this.#texts.set(path, text);
    this.#fillMenu();
    if (!texts.has(this.#choice.value)) return;
    this.#editor.text = texts.get(this.#choice.value)!;
    this.#noteChange();
  }

  run(path: string): void {
    this.#choice.value = path;
    this.#start((job) => this.#openChoice(job));
  }

  setProject(project: Project): void {
    this.#project = project;
    this.#withProject.disabled = false;
    this.#withProject.checked = !this.#choice.value.startsWith(EXAMPLE);
    if (this.#origin !== "scenario") this.#replaceRun(undefined);
  }

  noteProjectChange(): void {
    if (this.#origin === "project") this.#noteChange();
  }

  /** Call it after each build. */
  showGate(gate: SimulationResult | undefined): void {
    if (gate || this.#origin === "gate") this.#replaceRun(gate);
  }

  #fillMenu(): void {
    const own = [...this.#texts.keys()].filter((path) => !path.startsWith(EXAMPLE));
    setOptions(this.#choice, [
      ...own.map((path) => [path, path || "Each asset in turn"] as const),
      ...this.#examples.map((name) => [EXAMPLE + name, `Example: ${name}`] as const),
    ]);
  }

  #noteChange(): void {
    this.#changes++;
    this.#outdated.hidden = false;
  }

  #replaceRun(gate: SimulationResult | undefined): void {
    stopJob(JOB);
    this.#origin = gate && "gate";
    this.#outdated.hidden = true;
    this.#showFaults([]);
    showRun(gate, "The build's own simulation");
  }

  #start(work: (job: Job) => Promise<string>): void {
    this.#showFaults([]);
    // Until it is done, and for good if it is cancelled, the run before it is shown.
    this.#noteChange();
    runJob(JOB, work, (error) => {
      showRun(undefined);
      this.#showFaults(faultsOf(error));
    });
  }

  async #openChoice(job: Job): Promise<string> {
    const name = this.#choice.value;
    const path = `web/examples/scenarios/${encodeURIComponent(name.slice(EXAMPLE.length))}.json`;
    this.#editor.text = this.#texts.get(name) ?? await (await get(path, job.signal)).text();
    // An example declares the assets that it needs.
    this.#withProject.checked = !name.startsWith(EXAMPLE) && this.#project !== undefined;
    return this.#simulate(job);
  }

  async #simulate(job: Job): Promise<string> {
    const project = this.#withProject.checked ? this.#project : undefined;
    const { text } = this.#editor;
    if (!project && text === EACH_ASSET) {
      throw new Error("This scenario needs sources. Add some, or choose an example.");
    }
    this.#origin = project ? "project" : "scenario";
    const changesAtStart = this.#changes;
    const result = await simulate(text, byId("heap", "input").value.trim(), project, job);
    job.signal.throwIfAborted();
    this.#outdated.hidden = this.#changes === changesAtStart;
    showRun(result);
    this.#editor.mark(result.findings.flatMap(({ line, severity }) => {
      return line === undefined || severity === "note" ? [] : [{ line, severity }];
    }));
    return `${verdict(result)}.`;
  }

  #showFaults(faults: Fault[]): void {
    const lineOf = ({ file, line }: Fault): number | undefined => file === SCENARIO_NAME ? line : undefined;
    showFaults(byId("scenario-faults"), faults, "error", (fault) => {
      const line = lineOf(fault);
      return line ? () => this.#editor.goTo(line) : undefined;
    });
    this.#editor.mark(faults.flatMap((fault) => lineOf(fault) ?? []).map((line) => ({ line, severity: "error" })));
  }
}
