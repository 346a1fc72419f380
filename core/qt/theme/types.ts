export type Scheme = "light" | "dark";

/** Colours by the names of their roles. */
export type Colors = Readonly<Record<string, string>>;
