import { request } from "../../api/deploy.ts";
import { commandFor } from "../command.ts";

// As in the other commands, a call's arguments default to {}. In batch and the library they default to none.
export const command = commandFor(request, {
  run: ({ init, ...given }, door) => door.answer({ ...given, init: init && { args: "{}", ...init } }),
});
