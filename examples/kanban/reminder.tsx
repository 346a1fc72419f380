import { type Children, notify, Tray, useEffect, usePersistentState, useStop } from "edifice";
import type { Card } from "./cards";

export const icon = new URL("./icon.svg", import.meta.url);

/** Keeps the app in the tray, and tells the user once a day of the cards that are due. */
export function Reminder({ due, today, onShow }: { due: Card[]; today: string; onShow: () => void }): Children {
  const [remindedOn, setRemindedOn] = usePersistentState("remindedOn", "");
  const summary = due.length === 1 ? "1 card is due" : `${due.length || "No"} cards are due`;
  useEffect(() => {
    if (due.length === 0 || remindedOn === today) return;
    setRemindedOn(today);
    const titles = due.slice(0, 5).map(({ title }) => title);
    void notify({ title: summary, body: titles.join("\n"), onClick: onShow });
  }, [due, today]);
  const menu = [
    { label: "Show the board", onSelect: onShow },
    { label: "Quit", onSelect: useStop() },
  ];
  return <Tray icon={icon} toolTip={summary} menu={menu} onClick={onShow} />;
}
