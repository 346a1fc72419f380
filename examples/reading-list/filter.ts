import { create } from "zustand";
import { devtools } from "zustand/middleware";
import type { Book } from "./book";

interface Filter {
  words: string;
  unreadOnly: boolean;
  search(words: string): void;
  setUnreadOnly(unreadOnly: boolean): void;
}

// A store in a module of its own keeps its state when you save a component. With `devtools`, the inspector
// shows its actions and can set it back.
export const useFilter = create<Filter>()(
  devtools((set) => ({
    words: "",
    unreadOnly: false,
    search: (words) => set({ words }, false, "search"),
    setUnreadOnly: (unreadOnly) => set({ unreadOnly }, false, "setUnreadOnly"),
  })),
);

export function matches({ title, author, read }: Book, { words, unreadOnly }: Filter): boolean {
  return !(unreadOnly && read) && `${title} ${author}`.toLowerCase().includes(words.trim().toLowerCase());
}
