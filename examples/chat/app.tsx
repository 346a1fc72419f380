import { type JSX, useEffect, useState, useTheme, Window } from "edifice";
import { Chat } from "./chat";
import { startServer } from "./server";

export default function ChatApp(): JSX.Element {
  useTheme();
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const server = startServer();
    setUrl(server.url.href);
    return () => void server.stop(true);
  }, []);
  return (
    <Window title="Chat" sizeOpen={[640, 630]}>
      {url && <Chat url={url} />}
    </Window>
  );
}
