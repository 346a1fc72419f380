import { Button, DateInput, NumberInput, StatusBar, Switch, ToolBar, useState, Window } from "edifice";

export function Booking() {
  const [order, setOrder] = useState({ price: 0, from: null, until: "2026-12-21", paid: false, last: "" });
  const edit = (change) => setOrder({ ...order, ...change });
  return (
    <Window sizeOpen={[260, 260]}>
      <ToolBar>
        {["Save", "Print", "Share", "Archive"].map((last) => (
          <Button key={last} title={last} onClick={() => edit({ last })} />
        ))}
      </ToolBar>
      <NumberInput value={order.price} onChange={(price) => edit({ price })} />
      <DateInput testId="from" value={order.from} onChange={(from) => edit({ from })} />
      <DateInput testId="until" value={order.until} onChange={(until) => edit({ until })} />
      <Switch text="Paid" checked={order.paid} onChange={(paid) => edit({ paid })} />
      {order.last && <StatusBar>{Object.values(order).join(" ")}</StatusBar>}
    </Window>
  );
}
