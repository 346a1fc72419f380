import { useEffect } from "edifice";
import { native } from "../../core/qt/addon";

/** Prints "painted" and the text once Qt has painted a render with that text. */
export function useReportOfPaint(text: string): void {
  useEffect(() => {
    while (native.pump());
    console.log(`painted ${text}`);
  }, [text]);
}
