import figlet from "figlet";
import db from "./words.db" with { type: "sqlite" };

postMessage([figlet.textSync("W", "Banner").split("\n")[0].trim(), db.query("select word from words").get().word]);
