// Lets `edifice/testing` take the desktop's place, so that a test sends nothing to the real one.

/** What stands in for the desktop. */
export interface SimulatedDesktop {
  readonly hasTray: boolean;
  /** Returns whether it has shown the notification. */
  notify(title: string, body: string, click: () => void): boolean;
  open(url: string): void;
}

let simulated: SimulatedDesktop | undefined;

export function simulateDesktop(desktop: SimulatedDesktop): void {
  simulated = desktop;
}

export function simulatedDesktop(): SimulatedDesktop | undefined {
  return simulated;
}
