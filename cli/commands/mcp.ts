import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { createServer } from "../mcp/server";

export async function mcp(): Promise<void> {
  // Bun would send even a request for 127.0.0.1, with the app's token, to a proxy that the environment names.
  process.env.NO_PROXY = "*";
  process.env.no_proxy = "*";
  // The client has gone while a call was on its way.
  process.stdout.on("error", () => process.exit());
  await createServer().connect(new StdioServerTransport());
}
