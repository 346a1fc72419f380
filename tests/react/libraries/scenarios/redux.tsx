import { configureStore, createAsyncThunk, createEntityAdapter, createSelector, createSlice } from "@reduxjs/toolkit";
import { createApi } from "@reduxjs/toolkit/query/react";
import { Button, CheckBox, Label, useEffect, useState } from "edifice";
import { connect, Provider, shallowEqual, useDispatch, useSelector } from "react-redux";
import { fail, later, scenario } from "../harness/scenario";

scenario("Redux Toolkit: slices, entities, thunks, selectors and connect", async (user) => {
  let isUp = false;
  const adapter = createEntityAdapter();
  const load = createAsyncThunk("load", () => later(() => (isUp ? [{ id: "Ada" }, { id: "Alan" }] : fail("down"))));
  const { actions, reducer } = createSlice({
    name: "people",
    initialState: adapter.getInitialState({ status: "idle" }),
    reducers: { update: adapter.updateOne, remove: adapter.removeOne },
    extraReducers: (builder) =>
      builder
        .addCase(load.pending, (state) => ({ ...state, status: "loading" }))
        .addCase(load.rejected, (state, { error }) => ({ ...state, status: error.message }))
        .addCase(load.fulfilled, (state, { payload }) => adapter.setAll({ ...state, status: "done" }, payload)),
  });
  const selectPresent = createSelector(adapter.getSelectors().selectAll, (all) => all.filter((one) => one.present));
  // It would throw for a person who has been removed, unless connect updates from the top down.
  const mapPerson = (state, { id }) => ({ present: state.entities[id].present === true });
  const Person = connect(
    mapPerson,
    actions,
  )(({ id, present, update, remove }) => (
    <>
      <CheckBox text={id} checked={present} onChange={(present) => update({ id, changes: { present } })} />
      <Button title={`Remove ${id}`} onClick={() => remove(id)} />
    </>
  ));
  const People = connect(({ ids }) => ({ ids }))(({ ids }) => ids.map((id) => <Person key={id} id={id} />));
  function Summary() {
    const dispatch = useDispatch();
    const { status } = useSelector(({ status }) => ({ status }), shallowEqual);
    useEffect(() => void dispatch(load()), [dispatch]);
    return (
      <>
        <Label text={`${status}, ${useSelector(selectPresent).length} present`} />
        <Button title="Load" onClick={() => dispatch(load())} />
      </>
    );
  }
  await user.open(
    <Provider store={configureStore({ reducer })}>
      <Summary />
      <People />
    </Provider>,
  );
  user.sees("loading, 0 present");
  await user.wait(100);
  user.sees("down, 0 present");
  isUp = true;
  await user.click("Load");
  await user.wait(100);
  await user.click("Ada");
  user.sees("done, 1 present", "☑ Ada", "☐ Alan");
  await user.click("Remove Ada");
  user.seesOnly("done, 0 present", "[Load]", "☐ Alan", "[Remove Alan]");
});

scenario("RTK Query: tags, polling and an optimistic update that is undone", async (user) => {
  const posts = ["one"];
  const api = createApi({
    baseQuery: (title) =>
      later(() => {
        if (title === "bad") return { error: "refused" };
        if (title) posts.push(title);
        return { data: [...posts] };
      }),
    tagTypes: ["Posts"],
    endpoints: (build) => ({
      posts: build.query({ query: () => "", providesTags: ["Posts"] }),
      add: build.mutation({
        query: (title) => title,
        invalidatesTags: (_, error) => (error ? [] : ["Posts"]),
        onQueryStarted(title, { dispatch, queryFulfilled }) {
          const patch = dispatch(api.util.updateQueryData("posts", undefined, (all) => void all.push(`${title}?`)));
          queryFulfilled.catch(patch.undo);
        },
      }),
    }),
  });
  function Posts() {
    const [polls, setPolls] = useState(false);
    const { data, isFetching } = api.usePostsQuery(undefined, { pollingInterval: polls ? 225 : 0 });
    const [add, { error }] = api.useAddMutation();
    return (
      <>
        <Label text={`${data ?? "nothing"}${isFetching ? " …" : ""}`} />
        {error && <Label text={error} />}
        <Button title="Good" onClick={() => add("two")} />
        <Button title="Bad" onClick={() => add("bad")} />
        <CheckBox text="Poll" checked={polls} onChange={setPolls} />
      </>
    );
  }
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (usual) => usual().concat(api.middleware),
  });
  await user.open(
    <Provider store={store}>
      <Posts />
    </Provider>,
  );
  await user.wait(150);
  await user.click("Bad");
  user.sees("one,bad?");
  await user.wait(150);
  user.sees("one", "refused");
  await user.click("Good");
  await user.wait(250);
  user.sees("one,two");
  await user.click("Poll");
  posts.push("three");
  await user.wait(400);
  user.sees("one,two,three");
});
