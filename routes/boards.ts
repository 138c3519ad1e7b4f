import { createRoute, type OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { boardSchema } from "../lib/boards/board_schema.ts";
import { DEFAULT_BOARD, KNOWN_BOARDS } from "../lib/boards/known_boards.ts";

const route = createRoute({
  method: "get",
  path: "/v1/boards",
  operationId: "listBoards",
  summary: "List the built-in boards",
  responses: {
    200: {
      description: "Each board's colour layout and memory.",
      content: { "application/json": { schema: z.object({ default: z.string(), boards: z.array(boardSchema) }) } },
    },
  },
});

export function addBoardsRoute(app: OpenAPIHono): void {
  app.openapi(route, (c) => c.json({ default: DEFAULT_BOARD.name, boards: [...KNOWN_BOARDS] }, 200));
}
