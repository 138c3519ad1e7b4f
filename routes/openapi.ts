import type { OpenAPIHono } from "@hono/zod-openapi";
import { stringify } from "yaml";
import { VERSION } from "../lib/version.ts";

/** The API description, made from the routes themselves. `deno task openapi` writes it to openapi.yaml. */
export function openApiYaml(app: OpenAPIHono): string {
  const document = app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "rsrcd",
      version: VERSION,
      description: "Compiles images and other files into what a microcontroller links or flashes.",
      license: { name: "MIT", url: "https://opensource.org/license/mit" },
    },
    servers: [{ url: "/" }],
  });
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 120 });
}

export function addOpenApiRoute(app: OpenAPIHono): void {
  let yaml: string | undefined;
  app.get("/openapi.yaml", (c) => c.body(yaml ??= openApiYaml(app), 200, { "Content-Type": "application/yaml" }));
}
