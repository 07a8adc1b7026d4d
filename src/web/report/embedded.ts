// The script inside a saved HTML report.
import { drawFlames } from "./flame.ts";

drawFlames(document);
