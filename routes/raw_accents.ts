/** curl sends a query's accents as they are, which node:http cannot parse. They are percent-encoded before it tries. */
import { Buffer } from "node:buffer";
import type { Server } from "node:http";
import type { Socket } from "node:net";

const LINE_FEED = 0x0a;

/** Covers each connection's first request, since only the parser knows where a later one starts. */
export function acceptRawAccents(server: Server): void {
  const listeners = server.listeners("connection");
  server.removeAllListeners("connection").on("connection", (socket: Socket) => {
    const drop = (): void => void socket.destroy();
    const timer = setTimeout(drop, server.headersTimeout).unref();
    socket.on("error", drop).once("end", drop).once("close", () => clearTimeout(timer));
    socket.once("data", (first: Buffer) => {
      clearTimeout(timer);
      socket.off("error", drop).off("end", drop);
      // From here the parser reads past the stream, so whatever stayed in it, or was put back, would be overtaken.
      const chunks = [withEncodedLine(first)];
      while (socket.readableLength > 0) chunks.push(socket.read());
      for (const listener of listeners) listener.call(server, socket);
      socket.emit("data", Buffer.concat(chunks));
    });
  });
}

function withEncodedLine(chunk: Buffer): Buffer {
  const line = chunk.toString("latin1", 0, chunk.indexOf(LINE_FEED) + 1 || chunk.length);
  const encoded = line.replace(/[\x80-\xff]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return encoded === line ? chunk : Buffer.concat([Buffer.from(encoded, "latin1"), chunk.subarray(line.length)]);
}
