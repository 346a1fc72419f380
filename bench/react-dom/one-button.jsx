/** @jsxImportSource react */
import { createRoot } from "react-dom/client";

new PerformanceObserver((entries) => {
  if (entries.getEntriesByName("first-contentful-paint").length > 0) console.log("painted");
}).observe({ type: "paint" });

createRoot(document.body.appendChild(document.createElement("main"))).render(<button type="button">Hello</button>);
