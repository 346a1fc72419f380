import { z } from "zod";

/** The form and the server check a new book by the same rules. */
export const newBook = z.object({
  title: z.string().trim().min(1, "Give the book a title."),
  author: z.string().trim().min(1, "Say who wrote it."),
  year: z.string().regex(/^\d{4}$/, "Write the year with four digits."),
});

export type NewBook = z.infer<typeof newBook>;

export interface Book extends NewBook {
  id: number;
  read: boolean;
}
