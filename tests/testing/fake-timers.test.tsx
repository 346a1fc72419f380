import { afterEach, beforeEach, expect, jest, test } from "bun:test";
import { Button, Label, sleep, useAsync, useState } from "edifice";
import { cleanup, render, screen, user, waitFor } from "edifice/testing";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

test("a query that finds nothing rejects with the tree", async () => {
  render(<Label>Still loading</Label>);
  await expect(screen.findByText("Done", { timeout: 50 })).rejects.toThrow(/no widget.*<Label> "Still loading"/s);
});

test("a check that never answers is given up", async () => {
  await expect(waitFor(() => Bun.sleep(1), { timeout: 50 })).rejects.toThrow("no answer in 50 ms");
});

test("waiting leaves the fake clock to the test", async () => {
  function Saver() {
    const [status, setStatus] = useState("Save");
    return <Button title={status} onClick={() => sleep(10).then(() => setStatus("Saved"))} />;
  }
  render(<Saver />);
  await user.click(screen.getByText("Save"));
  await expect(screen.findByText("Saved", { timeout: 50 })).rejects.toThrow("no widget");
  jest.advanceTimersByTime(10);
  expect((await screen.findByText("Saved")).visible).toBe(true);
});

test("cleaning up ends although a task waits for a fake timer", async () => {
  function Stuck() {
    useAsync(() => Bun.sleep(1));
    return <Label>Waiting</Label>;
  }
  const view = render(<Stuck />);
  await cleanup();
  expect(view.stopped).toBe(true);
});
