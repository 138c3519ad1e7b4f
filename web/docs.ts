/// <reference lib="dom" />
/** Starts Swagger UI on /docs. */

declare const SwaggerUIBundle: (options: Record<string, unknown>) => unknown;

const dark = matchMedia("(prefers-color-scheme: dark)");
const followScheme = (): boolean => document.documentElement.classList.toggle("dark-mode", dark.matches);
dark.addEventListener("change", followScheme);
followScheme();

/** The description names the server as `/`, which is wrong behind a path prefix. */
const servers = [{ url: new URL(".", location.href).href.replace(/\/$/, "") }];
const updateJsonSpec = (update: (spec: object) => unknown) => (spec: object) => update({ ...spec, servers });

SwaggerUIBundle({
  dom_id: "#reference",
  url: "openapi.yaml",
  deepLinking: true,
  // The validator is a service on another host.
  validatorUrl: null,
  plugins: [() => ({ statePlugins: { spec: { wrapActions: { updateJsonSpec } } } })],
});
