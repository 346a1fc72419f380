import type { ComponentChildren, JSX } from "preact";
import type { NodeDetails } from "../../protocol";
import { Empty } from "../parts/empty";
import { Scroller } from "../parts/scroller";
import { Value } from "../parts/value";
import { set, state } from "../store";
import { Hooks } from "./hooks";

const ROLE_NAMES = {
  component: "Component",
  host: "Qt element",
  fragment: "Fragment",
  provider: "Provider",
  boundary: "Boundary",
  suspense: "Suspense",
};

function Part({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="part" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Facts({ details: { role, source, geometry, lastRender } }: { details: NodeDetails }): JSX.Element {
  return (
    <dl class="facts">
      {source && (
        <>
          <dt>Source</dt>
          <dd>
            <a href={`vscode://file/${encodeURI(source.file)}:${source.line}`} title={`Open ${source.file} in VS Code`}>
              {source.shortFile}:{source.line}
            </a>
            {role !== "component" && <span class="muted"> in {source.component}</span>}
          </dd>
        </>
      )}
      {geometry && (
        <>
          <dt>Geometry</dt>
          <dd>
            {geometry.width} × {geometry.height}
            <span class="muted">
              {" "}
              at {geometry.x}, {geometry.y}
            </span>
          </dd>
        </>
      )}
      {lastRender && (
        <>
          <dt>Last render</dt>
          <dd class="reasons">
            {lastRender.why.slice(0, 6).map((reason) => (
              <span key={reason} class="chip">
                {reason}
              </span>
            ))}
            {lastRender.entry !== null && (
              <button
                type="button"
                class="link"
                onClick={() => set({ chosenEntry: lastRender.entry, tab: "timeline" })}
              >
                entry {lastRender.entry}
              </button>
            )}
          </dd>
        </>
      )}
    </dl>
  );
}

function Stores(): JSX.Element | null {
  if (state.stores.length === 0) return null;
  return (
    <Part title="Stores">
      <ul>
        {state.stores.map((store) => (
          <Value key={store.path} value={store} />
        ))}
      </ul>
    </Part>
  );
}

export function DetailsPane(): JSX.Element {
  const { details, selected } = state;
  if (selected === null || !details) {
    const isGone = selected !== null && !state.tree.rows.has(selected);
    return (
      <section class="pane details" aria-label="Details">
        {state.stores.length > 0 && (
          <Scroller label="State of the stores">
            <Stores />
          </Scroller>
        )}
        <Empty icon="pick">
          {isGone
            ? "The selected node is not mounted at this moment."
            : "Select a node in the tree or in the picture to see its props and state."}
        </Empty>
      </section>
    );
  }
  return (
    <section class="pane details" aria-label="Details">
      <div class={`toolbar node-${details.role}`}>
        <h2 class="node-name">{details.name}</h2>
        {details.key !== null && <span class="node-key">key={details.key}</span>}
        <span class="tag">{ROLE_NAMES[details.role]}</span>
      </div>
      <Scroller key={details.id} label="Details of the node">
        <Facts details={details} />
        {details.hooks.length > 0 && (
          <Part title="Hooks">
            <Hooks hooks={details.hooks} />
          </Part>
        )}
        <Part title="Props">
          {details.props.length === 0 && <p class="muted none">None</p>}
          <ul>
            {details.props.map((prop) => (
              <Value key={prop.path} value={prop} />
            ))}
          </ul>
        </Part>
        <Stores />
      </Scroller>
    </section>
  );
}
