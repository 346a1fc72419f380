import { Button, HBoxView, Label, lazy, Suspense, useState } from "edifice";
import { createInstance } from "i18next";
import { Component, memo } from "react";
import { I18nextProvider, initReactI18next, Trans, Translation, useTranslation, withTranslation } from "react-i18next";
import { later, scenario } from "../harness/scenario";

const words = {
  en: {
    translation: {
      hello: "Hello",
      files_one: "one file",
      files_other: "{{count}} files",
      terms: "Read <terms page='en'>the terms</terms> first",
    },
    help: { title: "Help" },
  },
  de: {
    translation: {
      hello: "Hallo",
      files_one: "eine Datei",
      files_other: "{{count}} Dateien",
      terms: "Erst <terms page='de'>die Regeln</terms> lesen",
    },
    help: { title: "Hilfe" },
  },
};

scenario("react-i18next: a backend, plurals, Trans, namespaces that load late, and changing language", async (user) => {
  const backend = { type: "backend", init() {}, read: (language, space) => later(() => words[language][space]) };
  const i18n = createInstance().use(backend).use(initReactI18next);
  i18n.init({ lng: "en", fallbackLng: false });
  const Greeting = memo(() => <Label text={useTranslation().t("hello")} />);
  const Wrapped = withTranslation()(
    class extends Component {
      render() {
        return <Label text={`class: ${this.props.t("hello")}`} />;
      }
    },
  );
  const Help = lazy(() => later(() => ({ default: () => <Label text={useTranslation("help").t("title")} /> })));
  const Link = ({ children, page, onClick }) => <Button title={`${children} (${page})`} onClick={onClick} />;
  function App() {
    const { t, i18n } = useTranslation();
    const [count, setCount] = useState(1);
    const [showsHelp, setShowsHelp] = useState(false);
    return (
      <>
        <Greeting />
        <Wrapped />
        <Translation>{(t) => <Label text={`render prop: ${t("hello")}`} />}</Translation>
        <Button title={t("files", { count })} onClick={() => setCount(count + 1)} />
        <HBoxView>
          <Trans i18nKey="terms" components={{ terms: <Link onClick={() => setShowsHelp(true)} /> }} />
        </HBoxView>
        <Button title={i18n.language} onClick={() => i18n.changeLanguage(i18n.language === "en" ? "de" : "en")} />
        <Suspense fallback="Loading help">{showsHelp && <Help />}</Suspense>
      </>
    );
  }
  await user.open(
    <I18nextProvider i18n={i18n}>
      <Suspense fallback="Loading">
        <App />
      </Suspense>
    </I18nextProvider>,
  );
  user.seesOnly("Loading");
  await user.wait(100);
  await user.click("one file");
  await user.click("the terms (en)");
  user.sees("Loading help", "[2 files]");
  await user.wait(200);
  user.sees("Help");
  await user.click("en");
  await user.wait(100);
  user.sees("Hallo", "class: Hallo", "render prop: Hallo", "[2 Dateien]", "[die Regeln (de)]", "Hilfe");
  await user.click("de");
  user.sees("Hello", "Help");
});
