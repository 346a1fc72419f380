import { currentFrame } from "../reconciler/frame";
import { callerIn, NO_DOM, packageOf } from "../reconciler/missing-dom";
import { packageOfComponent } from "./dom-element";

type Refusal = (...args: unknown[]) => never;

/** Stands for a function or a component that Edifice lacks. Importing it is harmless, and using it throws. */
function refusing(name: string, reason: string): Refusal {
  const refuse = (): never => {
    const user = packageOf(callerIn(new Error())) ?? packageOfComponent(currentFrame()?.node);
    throw new Error(`${user ? `The package "${user}"` : "The app"} uses ${name}, ${reason}`);
  };
  return Object.defineProperty(refuse, "name", { value: name.split(" ").at(-1) });
}

export function unsupported(name: string): Refusal {
  return refusing(`React's ${name}`, "which Edifice does not support.");
}

export function needsDom(name: string): Refusal {
  return refusing(`react-dom's ${name}`, `which needs a DOM. ${NO_DOM}`);
}
