import { create } from "zustand";
import type { Book } from "./book";

interface Filter {
  words: string;
  unreadOnly: boolean;
  search(words: string): void;
  setUnreadOnly(unreadOnly: boolean): void;
}

// A store in a module of its own keeps its state when you save a component.
export const useFilter = create<Filter>((set) => ({
  words: "",
  unreadOnly: false,
  search: (words) => set({ words }),
  setUnreadOnly: (unreadOnly) => set({ unreadOnly }),
}));

export function matches({ title, author, read }: Book, { words, unreadOnly }: Filter): boolean {
  return !(unreadOnly && read) && `${title} ${author}`.toLowerCase().includes(words.trim().toLowerCase());
}
