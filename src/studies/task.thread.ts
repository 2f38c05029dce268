// What each thread of the pool does.
export { runTask as default } from "./job.js";
