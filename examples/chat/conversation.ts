// The messages, and the two requests that add to them.
import { useAsyncCall, useEffect, useState } from "edifice";
import type { Message, Page } from "./server";

export type ShownMessage = Message & { isStreaming?: boolean; note?: string };

export interface Conversation {
  messages: ShownMessage[];
  history: "idle" | "loading" | "failed" | "complete";
  loadEarlier(): void;
  send(text: string): void;
  stop(): void;
}

async function request(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
  return response;
}

export function useConversation(url: string): Conversation {
  const [messages, setMessages] = useState<ShownMessage[]>([]);
  const [history, setHistory] = useState<Conversation["history"]>("idle");
  const [before, setBefore] = useState<number>();

  // A second call aborts the first, so no page is added twice.
  const [loadEarlier] = useAsyncCall(async (signal) => {
    if (history === "complete") return;
    setHistory("loading");
    try {
      const page = (await (await request(`${url}?before=${before ?? ""}`, { signal })).json()) as Page;
      setMessages((later) => [...page.messages, ...later]);
      setBefore(page.before);
      setHistory(page.before > 0 ? "idle" : "complete");
    } catch {
      if (!signal.aborted) setHistory("failed");
    }
  });
  useEffect(() => void loadEarlier(), []);

  const [send, stop] = useAsyncCall(async (signal, text: string) => {
    const reply: ShownMessage = { id: crypto.randomUUID(), role: "assistant", text: "", isStreaming: true };
    const added: ShownMessage[] = [{ id: crypto.randomUUID(), role: "user", text }, reply];
    setMessages((earlier) => [...earlier, ...added]);
    const update = (change: Partial<ShownMessage>): void => {
      setMessages((all) => all.map((message) => (message.id === reply.id ? { ...message, ...change } : message)));
    };
    try {
      const { body } = await request(url, { method: "POST", body: text, signal });
      let answer = "";
      for await (const piece of body?.pipeThrough(new TextDecoderStream()) ?? []) {
        answer += piece;
        update({ text: answer });
      }
      update({ isStreaming: false });
    } catch (error) {
      update({ isStreaming: false, note: signal.aborted ? "Stopped." : `Failed: ${(error as Error).message}` });
    }
  });
  return { messages, history, loadEarlier, send, stop };
}
