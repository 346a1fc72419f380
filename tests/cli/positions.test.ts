import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { develop } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

test("the loader gives the line of a component that only returns an element, also after it has moved", async () => {
  const { project, app } = await develop({
    "app.tsx": `import { Label } from "edifice";

const Title = () => <Label>One</Label>;
export default () => <Title />;`,
  });
  const lineOfTitle = async () => {
    const { id } = (await app.nodes()).find(({ name }) => name === "Title");
    return (await app.json(`/api/nodes/${id}`)).source;
  };
  await app.shows("One");
  expect(await lineOfTitle()).toMatchObject({ file: project.path("app.tsx"), line: 3, column: 15 });
  project.edit("app.tsx", "const Title = () => <Label>One", "\n\nconst Title = () => <Label>Two");
  await app.shows("Two");
  expect((await lineOfTitle()).line).toBe(5);
});
