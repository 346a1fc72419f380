let dev = process.env.NODE_ENV !== "production";

/** In development, Edifice spends time on finding mistakes. `edifice run` and built apps turn that off. */
export function isDev(): boolean {
  return dev;
}

export function setDev(on: boolean): void {
  dev = on;
}

// Tells `edifice run` that it is too late to load Edifice from its cache.
Reflect.set(globalThis, Symbol.for("edifice.loaded"), true);
