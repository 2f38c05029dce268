// Tailors pictures, so that neither a kernel's thread nor the server's has to.
import { answer, type Call } from "../../../protocol/calls.js";
import { tailor } from "./tailor.js";

const api = { tailor };
export type PictureApi = typeof api;

export default (call: Call): ReturnType<typeof answer> => answer(api, call);
