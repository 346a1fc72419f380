import { expect } from "bun:test";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { cliPath } from "../support/cli";

export type Agent = Awaited<ReturnType<typeof connect>>;

/** The official client, on the real `edifice mcp`. Like any client, it passes on HOME, PATH and little else. */
export async function connect(env: Record<string, string>, server = { args: [cliPath, "mcp"], cwd: undefined }) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, ...server, env }));
  const raw = async (name: string, args = {}) => {
    const { content, isError = false } = await client.callTool({ name, arguments: args });
    const [{ text }, ...images] = content;
    expect(text.length).toBeLessThanOrEqual(8000);
    return { text, images, isError };
  };
  const expecting =
    (isError: boolean) =>
    async (name: string, args = {}): Promise<string> => {
      const answer = await raw(name, args);
      if (answer.isError !== isError) throw new Error(`${name} ${JSON.stringify(args)} answered:\n${answer.text}`);
      return answer.text;
    };
  const call = expecting(false);
  return {
    client,
    raw,
    call,
    /** The text of a call that must fail. */
    error: expecting(true),
    click: (text: string, options = {}) => call("click", { target: { text }, ...options }),
  };
}

/** An answer without its ids, which depend on the order in which things were made. */
export const withoutIds = (text: string) => text.replace(/ #w?[\d.]*\d/g, "");
