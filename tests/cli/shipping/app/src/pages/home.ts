import { visits } from "../visits";

visits.push("home");
