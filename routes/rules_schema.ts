import { createRoute, type OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { rulesSchema } from "../lib/rules/json/rules_schema.ts";

const route = createRoute({
  method: "get",
  path: "/v1/schemas/rsrcd.json",
  operationId: "rulesSchema",
  summary: "Get the JSON Schema of rsrcd.json",
  description: "Name it as `$schema` in a rule file, and editors complete and check the file.",
  responses: {
    200: {
      description: "A JSON Schema, draft 2020-12.",
      content: { "application/json": { schema: z.looseObject({}) } },
    },
  },
});

export function addRulesSchemaRoute(app: OpenAPIHono): void {
  app.openapi(route, (c) => c.json(z.toJSONSchema(rulesSchema, { io: "input" }) as Record<string, unknown>, 200));
}
