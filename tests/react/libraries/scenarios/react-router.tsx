import { Button, CheckBox, Label, Suspense, TextInput, useState } from "edifice";
import {
  Await,
  createMemoryRouter,
  data,
  MemoryRouter,
  Navigate,
  Outlet,
  Route,
  RouterProvider,
  Routes,
  redirect,
  useActionData,
  useBlocker,
  useFetcher,
  useLoaderData,
  useLocation,
  useMatch,
  useNavigate,
  useNavigation,
  useOutletContext,
  useParams,
  useRouteError,
  useSearchParams,
  useSubmit,
} from "react-router";
import { fail, later, scenario } from "../harness/scenario";

function Go({ to }) {
  const navigate = useNavigate();
  return <Button title={`Go ${to}`} onClick={() => navigate(to)} />;
}

scenario("React Router: nested routes, parameters, a redirect and the history", async (user) => {
  function Layout() {
    const [note, setNote] = useState("");
    const { pathname, search } = useLocation();
    return (
      <>
        <Label text={`at ${pathname}${search}${useMatch("/people/*") ? ", among people" : ""}`} />
        <TextInput testId="note" text={note} onChange={setNote} />
        {["/people/1", "/old", "/nowhere", -1].map((to) => (
          <Go key={to} to={to} />
        ))}
        <Outlet context={note} />
      </>
    );
  }
  function Person() {
    const [search, setSearch] = useSearchParams();
    return (
      <>
        <Label text={`person ${useParams().id}, tab ${search.get("tab")}, note ${useOutletContext()}`} />
        <Button title="Posts" onClick={() => setSearch({ tab: "posts" })} />
      </>
    );
  }
  await user.open(
    <MemoryRouter>
      <Routes>
        <Route element={<Layout />}>
          <Route index element={<Label text="Home" />} />
          <Route path="people/:id" element={<Person />} />
          <Route path="old" element={<Navigate to="/people/2" replace />} />
          <Route path="*" element={<Label text="Not found" />} />
        </Route>
      </Routes>
    </MemoryRouter>,
  );
  await user.click("Go /people/1");
  await user.type("note", "x");
  await user.click("Posts");
  user.sees("at /people/1?tab=posts, among people", "person 1, tab posts, note x");
  await user.click("Go /old");
  user.sees("person 2, tab null, note x");
  await user.click("Go /nowhere");
  user.sees("Not found");
  for (let back = 0; back < 4; back++) await user.click("Go -1");
  user.sees("Home", "note=x");
});

scenario("React Router: loaders, actions, fetchers, lazy routes, errors and a blocker", async (user) => {
  const note = { title: "first", stars: 0 };
  const asJson = { method: "post", encType: "application/json" };
  function Layout() {
    return (
      <>
        <Label text={`${useLocation().pathname} ${useNavigation().state}`} />
        {["/", "/edit", "/missing", "/broken"].map((to) => (
          <Go key={to} to={to} />
        ))}
        <Outlet />
      </>
    );
  }
  function Note() {
    const { title, stars, comments } = useLoaderData();
    const fetcher = useFetcher();
    return (
      <>
        <Label text={`${title}, ${fetcher.json?.stars ?? stars} stars, ${fetcher.state}`} />
        <Button title="Star" onClick={() => fetcher.submit({ stars: stars + 1 }, asJson)} />
        <Suspense fallback="Loading comments">
          <Await resolve={comments}>{(text) => <Label text={text} />}</Await>
        </Suspense>
      </>
    );
  }
  function Editor() {
    const [title, setTitle] = useState("");
    const [guards, setGuards] = useState(true);
    const blocker = useBlocker(({ nextLocation }) => guards && nextLocation.pathname !== "/edit");
    const submit = useSubmit();
    return (
      <>
        <TextInput testId="title" text={title} onChange={setTitle} />
        <CheckBox text="Guard" checked={guards} onChange={setGuards} />
        <Button title="Save" onClick={() => submit({ title }, { method: "post" })} />
        <Label text={`problem: ${useActionData()}`} />
        {blocker.state === "blocked" && <Button title="Stay" onClick={() => blocker.reset()} />}
      </>
    );
  }
  async function rename({ request }) {
    const title = (await request.formData()).get("title");
    return later(() => (title ? Object.assign(note, { title }) && redirect("/") : "no title"));
  }
  const Failure = () => <Label text={`failed: ${useRouteError().status ?? useRouteError().message}`} />;
  const children = [
    {
      index: true,
      Component: Note,
      loader: () => later(() => ({ ...note, comments: later(() => "no comments", 100) })),
      action: async ({ request }) => later(Object.assign.bind(null, note, await request.json())),
    },
    { path: "edit", lazy: () => later(() => ({ Component: Editor, action: rename })) },
    {
      path: "missing",
      ErrorBoundary: Failure,
      Component: Note,
      loader: () => Promise.reject(data("", { status: 404 })),
    },
    { path: "broken", ErrorBoundary: Failure, Component: () => fail("torn page") },
  ];
  const router = createMemoryRouter([{ path: "/", Component: Layout, HydrateFallback: () => "Starting", children }]);
  await user.open(<RouterProvider router={router} />);
  user.seesOnly("Starting");
  await user.wait(100);
  user.sees("Loading comments");
  await user.wait(100);
  await user.click("Star");
  user.sees("first, 1 stars, submitting");
  await user.wait(300);
  user.sees("first, 1 stars, idle", "no comments");
  await user.click("Go /edit");
  user.sees("/ loading");
  await user.wait(100);
  await user.click("Go /");
  await user.click("Stay");
  await user.click("Save");
  user.sees("/edit submitting");
  await user.wait(100);
  user.sees("problem: no title");
  await user.type("title", "new");
  await user.click("Guard");
  await user.click("Save");
  await user.wait(300);
  user.sees("new, 1 stars, idle");
  await user.click("Go /missing");
  user.sees("failed: 404");
  await user.click("Go /broken");
  user.sees("failed: torn page");
  await user.click("Go /");
  await user.wait(200);
  user.sees("/ idle", "no comments");
});
